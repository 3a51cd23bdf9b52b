// A number that is defined by itself.
#pragma once

#include "exactpadics/detail/fixed_point_nodes.hpp"

namespace exactpadics {

/// The ball to look in: the numbers within the absolute precision `precision` of `start`. By default the integers.
template <Engine E>
struct FixedPointOptions {
  std::optional<Element<E>> start = {};  ///< The centre of the ball; by default it is 0.
  long precision = 0;  ///< The ball holds the numbers that agree with the centre to this absolute precision.
  /// As in `OperationOptions`.
  const void* owner = nullptr;
};

/// The x in the ball with map(x) = x. Throws DomainError unless `map` is proved to send the ball into itself, and to
/// bring any two of its points closer.
///
/// An operation of your own inside `map` must be analytic: its rule must give balls that hold the result for inputs in
/// every extension of the field. A rule that uses only the arithmetic of balls, `log` and `exp` does so. One that reads
/// the digits of its input, by `rational_lift` or `padded`, may not, and the result may then be wrong.
///
/// If `map` is a rational function, it is called once, and x is a root of a polynomial: quasi-linear in the precision,
/// and algebraic if the coefficients are. Any other map is kept and called again for more digits, so it must hold what
/// it uses by value.
///
///     fixed_point(K, [](const Element<E>& y) { return 1 + 5 * y * y; }).lift(4);  // 56, in Q_5
template <Engine E, std::invocable<Element<E>> Map>
Element<E> fixed_point(const Field<E>& field, Map map, const FixedPointOptions<E>& options = {}) {
  const auto on_nodes = [field, map = std::move(map)](const detail::Ref& y) {
    return field(map(Element<E>(y))).node();
  };
  return Element<E>(detail::fixed_point(on_nodes, field(options.start.value_or(field(0))).node(),
                                        detail::checked_precision(options.precision), options.owner));
}

}  // namespace exactpadics
