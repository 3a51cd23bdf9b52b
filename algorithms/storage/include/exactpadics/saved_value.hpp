// The contents of a saved file, for a program that does not know their type in advance.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "exactpadics/homomorphism.hpp"
#include "exactpadics/multivariate.hpp"
#include "exactpadics/power_series.hpp"

namespace exactpadics {

/// Anything that `save` takes. A `std::vector`, `std::pair` or `std::tuple` is loaded as a list.
///
///     const auto contents = load<SavedValue<EpochEngine>>(file);
///     if (const auto* x = std::get_if<Element<EpochEngine>>(&contents.value)) std::cout << *x;
template <Engine E>
struct SavedValue {
  /// A list of further values.
  using List = std::vector<SavedValue>;
  /// The object.
  std::variant<Field<E>, Element<E>, Polynomial<E>, Tuple<E>, Matrix<E>, MultivariatePolynomial<E>, Homomorphism<E>,
               List>
      value;
  /// The names of a polynomial's variables, if it has any. Loading it as any other type ignores them.
  std::vector<std::string> variables = {};
  /// Set for a series, whose field is then the `value`. It is kept apart, so that a visitor of `value` needs no new
  /// case.
  std::optional<PowerSeries<E>> series = {};
};

}  // namespace exactpadics
