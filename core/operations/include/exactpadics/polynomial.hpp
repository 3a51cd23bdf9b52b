// An exact polynomial in one variable. Its precision is an aggregate, with one entry for each coefficient (§8.2).
#pragma once

#include "exactpadics/approx/polynomial.hpp"
#include "exactpadics/detail/listed_number.hpp"

namespace exactpadics {

///     const auto x = Polynomial<E>::variable(K);
///     const auto f = pow(x, 3) - 2 * x + K(1) / 3;
template <Engine E>
class Polynomial : public detail::Handle<E> {
 public:
  /// The type of its finite-precision approximations.
  using Approximation = approx::Polynomial;
  /// The type of its valuations and precisions.
  using Precision = PolynomialValuation;
  using detail::Handle<E>::Handle;
  using detail::Handle<E>::node;

  Polynomial() = default;
  /// The polynomial x.
  static Polynomial variable(const Field<E>& field) { return Polynomial(field, {0, 1}); }
  /// From its coefficients, constant first.
  Polynomial(const Field<E>& field, const std::vector<Rational>& coefficients)
      : Polynomial(rational_node(field, coefficients)) {}
  Polynomial(const Field<E>& field, std::initializer_list<detail::RationalArgument> coefficients)
      : Polynomial(rational_node(field, detail::RationalList(coefficients))) {}
  Polynomial(const Field<E>& field, const std::vector<Element<E>>& coefficients)
      : Polynomial(coefficients.empty() ? field(0).node()
                                        : detail::gather(field.data(), detail::nodes_of(coefficients))) {}

  /// From a list that mixes numbers and scalars, such as `{-r, 1}`.
  template <class = void>  // a list of scalars alone then prefers the constructor above
  Polynomial(const Field<E>& field, std::initializer_list<detail::ListedNumber<E>> coefficients)
      : Polynomial(detail::gather(field.data(), detail::ListedNumber<E>::nodes_in(field, coefficients))) {}
  /// A constant, over the same field.
  Polynomial& operator=(const Scalar auto& value) & {
    *this = Polynomial(this->field()(value).node());
    return *this;
  }

  /// From NTL's `ZZX`, exactly, or from its polynomials of residues; see ntl.hpp.
  template <class Source>
  requires(detail::NtlPolynomial<Source> || std::same_as<Source, NTL::ZZX>)
      Polynomial(const Field<E>& field, const Source& f)
      : Polynomial(detail::from_ntl<typename Source::coeff_type>(field.data(), {f.rep.begin(), f.rep.end()})) {}

  /// The true degree; -1 for zero. It searches if the leading coefficient is weakly zero.
  [[nodiscard]] long degree(const Search<E>& search = {}) const {
    const SearchScope<E> scope(search);
    return detail::degree(node());
  }
  /// An upper bound on the degree (§1.2).
  [[nodiscard]] long weak_degree() const { return approximation().weak_degree(); }
  /// The coefficient of x^i, which is 0 past the degree.
  [[nodiscard]] Element<E> coefficient(long i) const {
    return i < 0 ? this->field()(0) : Element<E>(detail::entry(node(), i));
  }
  /// Up to the true degree, constant first.
  [[nodiscard]] std::vector<Element<E>> coefficients(const Search<E>& search = {}) const {
    if (degree(search) < 0) return {};
    return detail::entries_of<Element<E>>(detail::trimmed(node()));
  }
  /// The last coefficient that is not zero. Finding it is a search.
  [[nodiscard]] Element<E> leading_coefficient(const Search<E>& search = {}) const {
    return coefficient(degree(search));
  }

  /// Evaluation and composition.
  Element<E> operator()(const Element<E>& x) const { return Element<E>(detail::compose(node(), x.node())); }
  Element<E> operator()(const Scalar auto& x) const { return (*this)(this->field()(x)); }
  Polynomial operator()(const Polynomial& g) const { return Polynomial(detail::compose(node(), g.node())); }

  /// The absolute precision of each entry of the current approximation. It refines nothing.
  [[nodiscard]] PolynomialValuation absolute_precision() const {
    return detail::aggregate<long>(node(), &approx::Element::absolute_precision, std::identity());
  }
  /// A lower bound on the valuation of each entry, from the current approximation.
  [[nodiscard]] PolynomialValuation weak_valuation() const {
    return detail::aggregate<long>(node(), &approx::Element::weak_valuation, std::identity());
  }
  /// The absolute precision of each coefficient minus its weak valuation.
  [[nodiscard]] PolynomialValuation relative_precision() const { return absolute_precision() - weak_valuation(); }
  /// One precision for all coefficients, or one for each.
  void increase_absolute_precision(const PolynomialValuation& n) const { detail::refined(node(), demand(n)); }
  /// The best approximation found so far. It refines nothing.
  [[nodiscard]] approx::Polynomial approximation() const { return view(detail::known(node())); }
  [[nodiscard]] approx::Polynomial approximation(const PolynomialValuation& n) const {
    return view(detail::approximation(node(), demand(n)));
  }

  /// \cond
  [[nodiscard]] Polynomial with_node(detail::Ref other) const { return Polynomial(std::move(other)); }
  [[nodiscard]] static approx::Polynomial view(detail::BallSpan balls) {
    return approx::Polynomial({balls.begin(), balls.end()});
  }
  [[nodiscard]] std::vector<long> demand(const PolynomialValuation& n) const {
    return detail::demand(node(), n, std::identity());
  }
  /// \endcond

 private:
  static detail::Ref rational_node(const Field<E>& field, const std::vector<Rational>& coefficients) {
    return coefficients.empty() ? field(0).node() : detail::constant(field.data(), coefficients);
  }
};

/// The valuation of every coefficient.
template <Engine E>
PolynomialValuation valuation(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::aggregate_valuation<long>(f.node(), std::identity());
}

template <Engine E>
Polynomial<E> derivative(const Polynomial<E>& f) {
  return Polynomial<E>(detail::derivative(f.node()));
}

/// The derivative of the given order, which is at least 0.
template <Engine E>
Polynomial<E> derivative(const Polynomial<E>& f, long order) {
  return Polynomial<E>(detail::derivative(f.node(), order));
}

/// The product of at least one polynomial, as a balanced tree.
template <Engine E>
Polynomial<E> product(const std::vector<Polynomial<E>>& factors) {
  return Polynomial<E>(detail::product(detail::nodes_of(factors)));
}

/// The same polynomial over another level of its tower, or nothing if a coefficient does not lie there.
template <Engine E>
std::optional<Polynomial<E>> descend(const Polynomial<E>& f, const Field<E>& field, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::optional_handle<Polynomial<E>>(detail::descend(f.node(), field.data()));
}

/// f divided by its leading coefficient. Throws DomainError for zero.
template <Engine E>
Polynomial<E> monic(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Polynomial<E>(detail::monic(f.node()));
}

/// The result of a division with remainder.
template <Engine E>
struct Division {
  Polynomial<E> quotient;   ///< The q of f = q g + r.
  Polynomial<E> remainder;  ///< The r, whose degree is below that of g.
};

/// Throws DomainError if g is zero.
template <Engine E>
Division<E> divide_with_remainder(const Polynomial<E>& f, const Polynomial<E>& g, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  const detail::NodeDivision result = detail::divide_with_remainder(f.node(), g.node());
  return {Polynomial<E>(result.quotient), Polynomial<E>(result.remainder)};
}

/// Exact division. Throws DomainError if there is a remainder, and PrecisionError if that cannot be decided.
template <Engine E>
Polynomial<E> operator/(const Polynomial<E>& f, const Polynomial<E>& g) {
  const detail::NodeDivision result = detail::divide_with_remainder(f.node(), g.node());
  if (!detail::is_all_zero(result.remainder))
    throw DomainError("the division of polynomials leaves a remainder; divide_with_remainder gives it");
  return Polynomial<E>(result.quotient);
}

template <Engine E>
Polynomial<E> operator%(const Polynomial<E>& f, const Polynomial<E>& g) {
  return Polynomial<E>(detail::divide_with_remainder(f.node(), g.node(), detail::Part::remainder).remainder);
}

/// f at each of the points. For many integral points that is quasi-linear, where one at a time is quadratic.
template <Engine E>
std::vector<Element<E>> evaluate(const Polynomial<E>& f, const std::vector<Element<E>>& points) {
  if (points.empty()) return {};
  return detail::entries_of<Element<E>>(
      detail::evaluate_at_all(f.node(), detail::gather_in_common_field(detail::nodes_of(points))));
}

/// It depends on the true degrees, so it decides those first.
template <Engine E>
Element<E> resultant(const Polynomial<E>& f, const Polynomial<E>& g, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::resultant(f.node(), g.node()));
}

/// Throws DomainError for a constant.
template <Engine E>
Element<E> discriminant(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::discriminant(f.node()));
}

/// Of multiplication by x, over a lower level of the tower; by default the base field.
template <Engine E>
Polynomial<E> characteristic_polynomial(const Element<E>& x, const Field<E>& over) {
  return Polynomial<E>(detail::symmetric_function(detail::Symmetric::characteristic_polynomial, x.node(), over.data()));
}
template <Engine E>
Polynomial<E> characteristic_polynomial(const Element<E>& x) {
  return characteristic_polynomial(x, x.field().base_field());
}

/// Such as "x^2 + 108*x + 3", which is within the precision of f, and which `parse_polynomial` reads.
template <Engine E>
std::string to_string(const Polynomial<E>& f, long precision, const std::string& variable = "x") {
  return detail::format_polynomial_value(f.node(), detail::checked_precision(precision), variable);
}

/// Such as "x^2 + 108*x + 3 + O(7^3)"; the error term applies to every coefficient.
template <Engine E>
std::string to_series(const Polynomial<E>& f, long precision, const std::string& variable = "x") {
  return detail::format_polynomial(f.node(), detail::checked_precision(precision), variable);
}

/// Such as "x^2 - 1/3*x - 1". Only coefficients that are not proved to be short rationals get digits and an error term.
template <Engine E>
std::string to_display(const Polynomial<E>& f, long precision = 20, const std::string& variable = "x") {
  return detail::format_for_people(f.node(), detail::powers_of(variable, f.node()->size()),
                                   detail::checked_precision(precision));
}

template <Engine E>
std::ostream& operator<<(std::ostream& out, const Polynomial<E>& f) {
  return out << to_series(f, detail::printable_precision(f.node()));
}

}  // namespace exactpadics
