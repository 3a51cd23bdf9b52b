// The part of power_series.hpp that works on nodes, and so needs no template.
//
// A series is one node, whose inputs are the series and the numbers that it was made from. Its one entry is always 1,
// and only makes it an object like any other to the engines, to proofs and to saved files. Its coefficients are
// polynomials of their own, which it makes when they are asked for.
#pragma once

#include "exactpadics/detail/factorization_nodes.hpp"
#include "exactpadics/newton_polygon.hpp"

namespace exactpadics {
struct CoefficientBound;
template <Engine E>
class PowerSeries;
}  // namespace exactpadics

namespace exactpadics::detail::series {

bool is_series(const Ref& node);

/// t^order times a polynomial, or a number.
Ref from_polynomial(const Ref& f, long order = 0);
Ref from_rule(const FieldPtr& field, std::function<Ref(long)> rule, const CoefficientBound* bound, const void* owner);
/// The w that is `start` modulo t^precision, and has map(w) = w.
Ref defined_by(const std::function<Ref(const Ref&)>& map, const Ref& start, std::optional<long> precision);

Ref coefficient(const Ref& f, long n);
/// The polynomial of the terms below t^n. Throws DomainError if a negative power has a coefficient that is not zero.
Ref truncation(const Ref& f, long n);
/// An exponent below which all coefficients are zero. It searches for nothing.
long weak_order(const Ref& f);
/// The exponent of the first coefficient that is not zero.
Valuation order(const Ref& f);
bool are_equal(const Ref& f, const Ref& g);
std::string format(const Ref& f, long terms, long precision, const std::string& variable);

Ref over(const Ref& f, const FieldPtr& field);
Ref series_sum(const Ref& f, const Ref& g, bool subtract = false);
Ref series_product(const Ref& f, const Ref& g);
Ref series_quotient(const Ref& f, const Ref& g);
Ref series_power(const Ref& f, const Rational& exponent);
Ref series_derivative(const Ref& f);
Ref series_integral(const Ref& f);
Ref series_log(const Ref& f);
Ref series_exp(const Ref& f);
Ref composition(const Ref& f, const Ref& g);
Ref reversion(const Ref& f);

// A disc is given by the least valuation in it, in powers of the uniformizer of the series' field.
Ref value(const Ref& f, const Ref& x);
CoefficientBound coefficient_bound(const Ref& f, const Rational& disc);
long weierstrass_degree(const Ref& f, const Rational& disc);
NewtonPolygon polygon(const Ref& f, const Rational& disc);
struct Preparation {
  Ref polynomial;
  Ref unit;
};
Preparation preparation(const Ref& f, const Rational& disc);
std::vector<NodeFactor> zeros(const Ref& f, const Rational& disc, const FieldPtr& field);

}  // namespace exactpadics::detail::series

namespace exactpadics::detail {

template <class T>
inline constexpr bool kIsSeries = false;
template <class E>
inline constexpr bool kIsSeries<PowerSeries<E>> = true;

template <class T, class F>
concept MixesWithSeries = kIsSeries<F> &&
    (Scalar<T> || ((kRank<T> > 0 || kIsSeries<T>)&&std::same_as<typename T::EngineType, typename F::EngineType>));
template <class A, class B>
concept SeriesOperands = MixesWithSeries<A, B> || MixesWithSeries<B, A>;
template <class A, class B>
using SeriesOf = std::conditional_t<kIsSeries<A>, A, B>;

template <class A, class B>
Ref series_operand(const A& a, const B& other) {
  if constexpr (kIsSeries<A>) {
    return a.node();
  } else {
    return series::from_polynomial(operand(a, other));
  }
}

}  // namespace exactpadics::detail
