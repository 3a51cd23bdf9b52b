// Higher ramification of any extension, Galois or not (§9.6).
//
// Breaks are numbered as in the paper, one above Serre's: 0 for the unramified part, 1 for tame, above 1 for wild.
// Each function takes a field and a lower level of its tower, which by default is its base field.
#pragma once

#include "exactpadics/detail/ramification_nodes.hpp"

namespace exactpadics {

/// The Hasse-Herbrand function phi of an extension, from the lower numbering to the upper.
class TransitionFunction {
 public:
  /// A vertex of the graph of a transition function.
  struct Break {
    Rational lower;  ///< The break in the lower numbering.
    Rational upper;  ///< The break in the upper numbering.
    friend bool operator==(const Break& a, const Break& b) {
      return detail::canonical(a.lower) == detail::canonical(b.lower) &&
             detail::canonical(a.upper) == detail::canonical(b.upper);
    }
  };

  /// That of the trivial extension.
  TransitionFunction() = default;
  /// That of an extension with this ramification polygon. Throws InputError if it cannot be one.
  explicit TransitionFunction(const NewtonPolygon& polygon);

  /// They throw DomainError for a negative argument.
  Rational operator()(const detail::RationalArgument& v) const;
  /// The lower number that belongs to the upper number u.
  [[nodiscard]] Rational inverse(const detail::RationalArgument& u) const;

  /// The ramification degree of the extension.
  [[nodiscard]] long ramification_degree() const { return e_; }
  /// The inertia degree of the extension.
  [[nodiscard]] long inertia_degree() const { return f_; }
  /// The corners of the graph, from (0, 0).
  [[nodiscard]] const std::vector<Break>& vertices() const { return vertices_; }
  /// Ascending; 0 is a break only if the inertia degree is above 1.
  [[nodiscard]] std::vector<Rational> lower_breaks() const;
  /// The breaks in the upper numbering, ascending. They are one above those of Serre.
  [[nodiscard]] std::vector<Rational> upper_breaks() const;
  /// The ramification polygon, which holds the same information.
  [[nodiscard]] NewtonPolygon ramification_polygon() const;

  /// For M/L/K, the function of M/K from that of L/K and that of M/L.
  friend TransitionFunction compose(const TransitionFunction& outer, const TransitionFunction& inner);
  friend bool operator==(const TransitionFunction& a, const TransitionFunction& b) = default;

 private:
  [[nodiscard]] Rational follow(const Rational& x, Rational Break::*from, Rational Break::*to,
                                const Rational& last_slope) const;
  [[nodiscard]] std::vector<Rational> breaks(Rational Break::*numbering) const;

  long e_ = 1;
  long f_ = 1;
  std::vector<Break> vertices_{{0, 0}};
};
/// The transition function of a tower, from those of its two steps.
TransitionFunction compose(const TransitionFunction& outer, const TransitionFunction& inner);

/// The transition function of Hasse and Herbrand over a level of the tower, by default the base field.
template <Engine E>
TransitionFunction transition_function(const Field<E>& field,
                                       const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return detail::transition_function(field.data(), over.value_or(field.base_field()).data());
}

/// The Newton polygon of g(x + pi), for an Eisenstein g with the root pi, followed by a level face up to the degree.
template <Engine E>
NewtonPolygon ramification_polygon(const Field<E>& field,
                                   const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return transition_function(field, over).ramification_polygon();
}

/// In powers of the uniformizer of `field`.
template <Engine E>
long different_valuation(const Field<E>& field, const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return detail::floor(ramification_polygon(field, over).vertices[0].ordinate);
}

/// In powers of the uniformizer of `over`.
template <Engine E>
long discriminant_valuation(const Field<E>& field, const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return different_valuation(field, over) * transition_function(field, over).inertia_degree();
}

/// Whether the ramification degree over a level of the tower, by default the base field, is 1.
template <Engine E>
bool is_unramified(const Field<E>& field, const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return transition_function(field, over).ramification_degree() == 1;
}

/// Whether the inertia degree over that level is 1.
template <Engine E>
bool is_totally_ramified(const Field<E>& field, const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return transition_function(field, over).inertia_degree() == 1;
}

/// Whether the ramification degree over that level is prime to p. An unramified field counts as tame.
template <Engine E>
bool is_tamely_ramified(const Field<E>& field, const std::optional<std::type_identity_t<Field<E>>>& over = {}) {
  return NTL::divide(NTL::ZZ(transition_function(field, over).ramification_degree()), field.p()) == 0;
}

}  // namespace exactpadics
