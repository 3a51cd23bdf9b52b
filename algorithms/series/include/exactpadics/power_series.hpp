// Power series and Laurent series in one variable, which are lazy in both their terms and their digits.
//
// Each operation derives a bound on the valuations of its coefficients. So a value, a number of zeros or a zero is an
// ordinary exact object, and nobody picks a truncation. A *disc* is given by a valuation r, in powers of the
// uniformizer of the series' own field: it holds all numbers of valuation at least r, in every extension.
#pragma once

#include "exactpadics/detail/series_nodes.hpp"
#include "exactpadics/factorization.hpp"

namespace exactpadics {

/// Says that the coefficient of t^n has a valuation of at least offset + slope n - log log_p(n + 1).
struct CoefficientBound {
  Rational offset = 0;  ///< The bound on the constant term.
  Rational slope = 0;   ///< The series converges at every number whose valuation is above minus this.
  Rational log = 0;     ///< It is at least 0. The logarithm needs 1, and the k-th polylogarithm k.
};

/// The options of `PowerSeries::from_coefficients`.
struct CoefficientOptions {
  std::optional<CoefficientBound> bound = {};  ///< Without one, the series is formal, and has no values.
  const void* owner = nullptr;                 ///< As in `OperationOptions`.
};

/// A series with finitely many negative powers. It mixes with polynomials, numbers and scalars.
///
///     const auto t = PowerSeries<E>::variable(K);
///     log(1 + t)(K(5));  // log(6), in Q_5
template <Engine E>
class PowerSeries : public detail::Handle<E> {
 public:
  using detail::Handle<E>::Handle;
  using detail::Handle<E>::node;

  PowerSeries() = default;
  explicit PowerSeries(const Polynomial<E>& f) : PowerSeries(detail::series::from_polynomial(f.node())) {}
  explicit PowerSeries(const Element<E>& c) : PowerSeries(detail::series::from_polynomial(c.node())) {}
  /// The same series over a higher level of its tower.
  PowerSeries(const Field<E>& field, const PowerSeries& f)
      : PowerSeries(detail::series::over(f.node(), field.data())) {}
  /// The series t.
  static PowerSeries variable(const Field<E>& field) {
    return PowerSeries(detail::series::from_polynomial(field(1).node(), 1));
  }

  /// The series whose coefficient of t^n is rule(n), a number or a scalar. The rule is kept, and called once for each n
  /// that is needed, from 0 on. A coefficient that breaks the bound is an InputError that names it.
  template <std::invocable<long> Rule>
  static PowerSeries from_coefficients(const Field<E>& field, Rule rule, const CoefficientOptions& options = {}) {
    const auto on_nodes = [field, rule = std::move(rule)](long n) { return field(rule(n)).node(); };
    return PowerSeries(
        detail::series::from_rule(field.data(), on_nodes, options.bound ? &*options.bound : nullptr, options.owner));
  }

  /// The series w with map(w) = w that agrees with `start` below t^precision. By default that is tried with no known
  /// term, and then with the constant term of `start`. The map is applied to an unknown series, and is not kept. Throws
  /// DomainError unless each coefficient of its value depends only on earlier ones of w.
  ///
  ///     PowerSeries<E>::fixed_point(0 * t, [&](const auto& w) { return 1 + t * w * w; });  // of Catalan's numbers
  template <std::invocable<PowerSeries> Map>
  static PowerSeries fixed_point(const PowerSeries& start, const Map& map, std::optional<long> precision = {}) {
    const auto on_nodes = [&map](const detail::Ref& w) { return PowerSeries(map(PowerSeries(w))).node(); };
    return PowerSeries(detail::series::defined_by(on_nodes, start.node(), precision));
  }

  /// The coefficient of t^n, for any integer n.
  [[nodiscard]] Element<E> coefficient(long n) const { return Element<E>(detail::series::coefficient(node(), n)); }
  /// The polynomial of the terms below t^n. Throws DomainError if the series has a negative power.
  [[nodiscard]] Polynomial<E> truncate(long n) const { return Polynomial<E>(detail::series::truncation(node(), n)); }
  /// An exponent below which all coefficients are zero. It refines nothing.
  [[nodiscard]] long weak_valuation() const { return detail::series::weak_order(node()); }

  /// The value at a number of any level of the tower. Throws DomainError unless the series is proved to converge there.
  Element<E> operator()(const Element<E>& x) const { return Element<E>(detail::series::value(node(), x.node())); }
  Element<E> operator()(const Scalar auto& x) const { return (*this)(this->field()(x)); }
  /// Composition. If g has a constant term, the series must converge at that.
  PowerSeries operator()(const PowerSeries& g) const {
    return PowerSeries(detail::series::composition(node(), g.node()));
  }
  PowerSeries operator()(const Polynomial<E>& g) const { return (*this)(PowerSeries(g)); }
};

template <class A, class B>
requires detail::SeriesOperands<A, B>
auto operator+(const A& a, const B& b) {
  return detail::SeriesOf<A, B>(detail::series::series_sum(detail::series_operand(a, b), detail::series_operand(b, a)));
}
template <class A, class B>
requires detail::SeriesOperands<A, B>
auto operator-(const A& a, const B& b) {
  return detail::SeriesOf<A, B>(
      detail::series::series_sum(detail::series_operand(a, b), detail::series_operand(b, a), true));
}
template <class A, class B>
requires detail::SeriesOperands<A, B>
auto operator*(const A& a, const B& b) {
  return detail::SeriesOf<A, B>(
      detail::series::series_product(detail::series_operand(a, b), detail::series_operand(b, a)));
}
/// It finds the first term of the divisor, which is a search.
template <class A, class B>
requires detail::SeriesOperands<A, B>
auto operator/(const A& a, const B& b) {
  return detail::SeriesOf<A, B>(
      detail::series::series_quotient(detail::series_operand(a, b), detail::series_operand(b, a)));
}
/// False if a coefficient differs, and true for equal polynomials and for series that were made alike. Any other
/// equality is a PrecisionError, since no number of coefficients proves it.
template <class A, class B>
requires detail::SeriesOperands<A, B>
bool operator==(const A& a, const B& b) {
  return detail::series::are_equal(detail::series_operand(a, b), detail::series_operand(b, a));
}
template <Engine E>
PowerSeries<E> operator-(const PowerSeries<E>& f) {
  return -1 * f;
}
template <Engine E, class B>
PowerSeries<E>& operator+=(PowerSeries<E>& f, const B& g) {
  return f = f + g;
}
template <Engine E, class B>
PowerSeries<E>& operator-=(PowerSeries<E>& f, const B& g) {
  return f = f - g;
}
template <Engine E, class B>
PowerSeries<E>& operator*=(PowerSeries<E>& f, const B& g) {
  return f = f * g;
}
template <Engine E, class B>
PowerSeries<E>& operator/=(PowerSeries<E>& f, const B& g) {
  return f = f / g;
}

/// By an integer or a rational. The first coefficient of a root is the `nth_root` of that of f. Throws DomainError if
/// the first term has no such root.
template <Engine E>
PowerSeries<E> pow(const PowerSeries<E>& f, const Scalar auto& exponent) {
  return PowerSeries<E>(detail::series::series_power(f.node(), detail::to_rational(exponent)));
}
/// The power 1/2.
template <Engine E>
PowerSeries<E> sqrt(const PowerSeries<E>& f) {
  return pow(f, Rational(1, 2));
}
/// The power 1/n. Throws DomainError unless n is at least 1.
template <Engine E>
PowerSeries<E> nth_root(const PowerSeries<E>& f, long n) {
  if (n < 1) throw DomainError("an n-th root needs n >= 1");
  return pow(f, Rational(1, n));
}
/// 1 / f.
template <Engine E>
PowerSeries<E> inverse(const PowerSeries<E>& f) {
  return pow(f, -1);
}
/// The derivative.
template <Engine E>
PowerSeries<E> derivative(const PowerSeries<E>& f) {
  return PowerSeries<E>(detail::series::series_derivative(f.node()));
}
/// The integral with no constant term. Throws DomainError if f has a term in 1/t.
template <Engine E>
PowerSeries<E> integral(const PowerSeries<E>& f) {
  return PowerSeries<E>(detail::series::series_integral(f.node()));
}
/// Requires a constant term that is not zero, of which it takes Iwasawa's logarithm.
template <Engine E>
PowerSeries<E> log(const PowerSeries<E>& f) {
  return PowerSeries<E>(detail::series::series_log(f.node()));
}
/// Requires a constant term at which `exp` converges.
template <Engine E>
PowerSeries<E> exp(const PowerSeries<E>& f) {
  return PowerSeries<E>(detail::series::series_exp(f.node()));
}
/// The series g with f(g) = t. Throws DomainError unless f starts with a term in t.
template <Engine E>
PowerSeries<E> reversion(const PowerSeries<E>& f) {
  return PowerSeries<E>(detail::series::reversion(f.node()));
}
/// The exponent of the first term; infinity for the zero polynomial. Throws PrecisionError if the first 256 are zero.
template <Engine E>
Valuation valuation(const PowerSeries<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::series::order(f.node());
}

/// A proved bound that shows convergence on the disc. This function, and all below that take a disc, throw a
/// DomainError that says what is known if there is none.
template <Engine E>
CoefficientBound coefficient_bound(const PowerSeries<E>& f, const detail::RationalArgument& disc) {
  return detail::series::coefficient_bound(f.node(), disc.value());
}

/// The number of zeros in the disc, over the algebraic closure and with multiplicities. So it is Strassmann's bound on
/// those in any one field.
template <Engine E>
long weierstrass_degree(const PowerSeries<E>& f, const detail::RationalArgument& disc, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::series::weierstrass_degree(f.node(), disc.value());
}

/// The faces of the Newton polygon that stand for the zeros in the disc.
template <Engine E>
NewtonPolygon newton_polygon(const PowerSeries<E>& f, const detail::RationalArgument& disc,
                             const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::series::polygon(f.node(), disc.value());
}

/// A series as the product of a polynomial and a unit.
template <Engine E>
struct WeierstrassPreparation {
  Polynomial<E> polynomial;  ///< It is monic, and its roots are the zeros in the disc.
  PowerSeries<E> unit;       ///< It converges on the disc, and has no zero there.
};

/// Weierstrass preparation on a disc.
template <Engine E>
WeierstrassPreparation<E> weierstrass_preparation(const PowerSeries<E>& f, const detail::RationalArgument& disc,
                                                  const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  const detail::series::Preparation found = detail::series::preparation(f.node(), disc.value());
  return {Polynomial<E>(found.polynomial), PowerSeries<E>(found.unit)};
}

/// The options of `roots` for a series.
template <Engine E>
struct ZeroOptions {
  std::optional<Field<E>> field = {};  ///< A higher level of the tower to look in; by default the series' own field.
  Search<E> search = {};               ///< The options of the searches that it runs, such as their ceiling.
};

/// All zeros in the disc. A multiple zero is proved if it is 0, or comes from a factor that is a polynomial or is
/// repeated as the series was written. Any other is a PrecisionError.
template <Engine E>
std::vector<Root<E>> roots(const PowerSeries<E>& f, const detail::RationalArgument& disc,
                           const ZeroOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Root<E>> result;
  for (const detail::NodeFactor& found :
       detail::series::zeros(f.node(), disc.value(), options.field.value_or(f.field()).data()))
    result.push_back({Element<E>(found.node), found.multiplicity});
  return result;
}

/// The first terms, such as "1 + t + 1/2*t^2 + ...". A coefficient that is not a short rational gets the precision.
template <Engine E>
std::string to_display(const PowerSeries<E>& f, long precision = 20, const std::string& variable = "t",
                       long terms = 6) {
  return detail::series::format(f.node(), terms, detail::checked_precision(precision), variable);
}
template <Engine E>
std::ostream& operator<<(std::ostream& out, const PowerSeries<E>& f) {
  return out << to_display(f);
}

}  // namespace exactpadics
