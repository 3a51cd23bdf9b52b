// The residue field and the higher quotients O / pi^n of a field, with their maps (§9.3).
#pragma once

#include "exactpadics/detail/residue_nodes.hpp"

namespace exactpadics {

/// An element of O / pi^n. Its arithmetic is exact. Classes of different quotients do not mix: that is an InputError.
class ResidueClass {
 public:
  /// The class of an integral approximation modulo pi^n. Throws InsufficientPrecision if that is not determined.
  ResidueClass(const approx::Element& x, long n);

  /// The n of the ring O/pi^n in which it lies.
  [[nodiscard]] long precision() const { return ball_.absolute_precision(); }
  /// The class as a ball of that precision.
  [[nodiscard]] const approx::Element& approximation() const { return ball_; }
  /// Whether it is the zero class.
  [[nodiscard]] bool is_zero() const { return ball_.is_weakly_zero(); }
  /// Whether it has an inverse.
  [[nodiscard]] bool is_unit() const { return ball_.weak_valuation() == 0; }

 private:
  approx::Element ball_;
};

ResidueClass operator+(const ResidueClass& a, const ResidueClass& b);
ResidueClass operator-(const ResidueClass& a, const ResidueClass& b);
ResidueClass operator-(const ResidueClass& a);
ResidueClass operator*(const ResidueClass& a, const ResidueClass& b);
/// These two throw DomainError when they would invert a class that is not a unit.
ResidueClass operator/(const ResidueClass& a, const ResidueClass& b);
/// The n-th power. A negative n needs a unit.
ResidueClass pow(const ResidueClass& a, long n);
bool operator==(const ResidueClass& a, const ResidueClass& b);
std::ostream& operator<<(std::ostream& out, const ResidueClass& a);

/// The ring O / pi^n of a field.
///
///     const auto F = residue_class_field(K);  // K is Q_5
///     F(K(1) / 3) == F(2);                    // true
template <Engine E>
class Quotient {
 public:
  /// Requires n >= 1.
  Quotient(const Field<E>& field, long n) : field_(field), n_(detail::checked_quotient(field.data(), n)) {}

  /// The field whose integers these are a quotient of.
  [[nodiscard]] const Field<E>& field() const { return field_; }
  /// The n of O/pi^n.
  [[nodiscard]] long precision() const { return n_; }
  /// Whether it is the residue field.
  [[nodiscard]] bool is_field() const { return n_ == 1; }
  /// The number of its elements.
  [[nodiscard]] NTL::ZZ cardinality() const {
    return detail::to_zz(detail::integer_power(detail::to_mpz(field_.p()), n_ * field_.absolute_inertia_degree()));
  }

  /// The quotient map. Throws DomainError unless x is integral.
  ResidueClass operator()(const Element<E>& x) const { return detail::residue_class(field_(x).node(), n_); }
  ResidueClass operator()(const Scalar auto& x) const { return (*this)(field_(x)); }
  /// A number that is known modulo pi^n and can never be refined: it does not choose among the preimages.
  /// `weak_approximation` chooses one.
  [[nodiscard]] Element<E> preimage(const ResidueClass& a) const {
    return Element<E>(detail::preimage(field_.data(), n_, a));
  }

 private:
  Field<E> field_;
  long n_;
};

/// The residue field O/pi.
template <Engine E>
Quotient<E> residue_class_field(const Field<E>& field) {
  return {field, 1};
}

/// q^-v, for the valuation v of x and the size q of the residue field. On Q_p it is the usual absolute value, and on a
/// field of degree n it is the n-th power of the one that extends that.
template <Engine E>
Rational normalized_absolute_value(const Element<E>& x, const Search<E>& search = {}) {
  const Valuation v = valuation(x, search);
  if (!v.is_finite()) return 0;
  const long exponent = detail::to_bound(v);
  const Rational size =
      detail::integer_power(detail::to_mpz(residue_class_field(x.field()).cardinality()), std::abs(exponent));
  return exponent > 0 ? Rational(1 / size) : size;
}

/// An exact number with rational coordinates that agrees with x to the given precision; by default the present one.
/// It depends only on the digits of x below that precision.
template <Engine E>
Element<E> weak_approximation(const Element<E>& x, const Valuation& precision) {
  return Element<E>(detail::weak_approximation(x.node(), detail::to_bound(precision)));
}
template <Engine E>
Element<E> weak_approximation(const Element<E>& x) {
  return weak_approximation(x, x.absolute_precision());
}

}  // namespace exactpadics
