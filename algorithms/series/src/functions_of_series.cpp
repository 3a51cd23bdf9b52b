// Quotients, powers, logarithms, exponentials, composition and reversion.
//
// The first four come down to a function of 1 + h or of h, where h has no constant term. That converges where h is
// small enough, and `radius_for_level` finds where that is.
#include "bounds.hpp"
#include "exactpadics/functions.hpp"

namespace exactpadics::detail::series {
namespace {

/// A function of a series h whose order is at least 1. Its constant term is 1, and it is integral where h reaches a
/// level.
class UnitFunction : public Kind {
 public:
  using Kind::Kind;
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const std::optional<Rational> radius = radius_for_level(f.operand(0), disc, level(f));
    return radius ? MaybeBound({*radius, 0}) : std::nullopt;
  }
  [[nodiscard]] long delay(const Series& f, size_t /*k*/) const override { return f.operand(0).order(); }
  [[nodiscard]] bool is_unit() const override { return true; }

 protected:
  [[nodiscard]] virtual Rational level(const Series& f) const = 0;
};

/// h modulo t^n, with the given constant term.
Ref with_constant(long c, const Series& h, long n) {
  const Ref first = constant(h.field(), c);
  return n > h.order() ? joined(first, h.order(), h.head(n - h.order())) : first;
}

/// (1 + h)^(-1 / k), where k is its number.
class InverseRoot : public UnitFunction {
 public:
  InverseRoot();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    return inverse_root(with_constant(1, f.operand(0), n), f.number(), n);
  }

 private:
  /// The binomial coefficients of -1 / k are integral if p does not divide k. Otherwise the m-th has the valuation
  /// -m v(k) - v(m!).
  [[nodiscard]] Rational level(const Series& f) const override {
    const long lost = f.field()->tower->prime().valuation(f.number());
    return lost == 0 ? Rational(0) : lost + exponential_radius(f);
  }
};

class Exponential : public UnitFunction {
 public:
  Exponential();
  /// Newton's iteration: if y is right modulo t^m, then y (1 + h - log y) is modulo t^(2 m). The derivative of h - log
  /// y is (h' y - y') / y, and y' has no term from t^(m - 1) on.
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    return from_slope(derivative(with_constant(0, f.operand(0), n)), n).value;
  }

 private:
  struct Both {
    Ref value;
    Ref inverse;  // to half as many coefficients
  };
  static Both from_slope(const Ref& slope, long n) {
    if (n == 1) return {constant(slope->field, 1), constant(slope->field, 1)};
    const long m = (n + 1) / 2;
    auto [y, inverse] = from_slope(slope, m);
    if (const long half = inverse->size(); half < m)
      inverse =
          joined(inverse, half, negative(short_product(inverse, product_slice(y, inverse, half, m - half), m - half)));
    const Ref error = product_slice(cut(slope, n - 1), y, m - 1, n - m);
    const Ref change = divided_by_indices(short_product(error, inverse, n - m), m);
    return {joined(y, m, short_product(y, change, n - m)), inverse};
  }
  [[nodiscard]] Rational level(const Series& f) const override { return exponential_radius(f); }
};

/// The body of operand 0, at operand 1, whose order is at least 1.
class Composition : public Kind {
 public:
  Composition();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const Series inner = f.operand(1);
    return short_composition(f.operand(0).head(ceil_div(n, inner.order())), with_constant(0, inner, n), n);
  }
  /// If every term of g reaches the radius of f, then so does every term of g^m, and only m <= n adds to coefficient n.
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const Series inner = f.operand(1);
    const MaybeBound of_inner = inner.bound(disc);
    if (!of_inner) return std::nullopt;
    const Rational cap = std::max<Rational>(least_term(inner, *of_inner, disc), -inner.order() * disc) + 16;
    const std::optional<DominantTerm> largest = dominant_term(inner, *of_inner, disc, cap);
    const Rational image = (largest ? largest->size : least_term(inner, *of_inner, disc)) + inner.order() * disc;
    MaybeBound result = f.operand(0).bound(image);
    const std::optional<Rational> radius = result ? radius_for_level(inner, disc, result->radius) : std::nullopt;
    if (!radius) return std::nullopt;
    result->radius = *radius;
    return result;
  }
  [[nodiscard]] long delay(const Series& f, size_t k) const override { return k == 0 ? 0 : f.operand(1).order(); }
  [[nodiscard]] bool is_pointwise(size_t k) const override { return k == 1; }
  [[nodiscard]] bool passes_disc() const override { return false; }
};

/// Of a series c t (1 + h), with c other than 0.
class Reversion : public Kind {
 public:
  Reversion();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const Series g = f.operand(0);
    return slice(inverse_of(with_constant(0, g, n + 1), coefficient(g, 1), n + 1), 1, n);
  }
  /// Where h is integral, the series maps the disc of radius r onto that of radius r + v(c), and keeps distances in
  /// scale.
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const Series g = f.operand(0);
    const Rational size = valuation(coefficient(g, 1)).to_rational() / g.field()->tower->e();
    const std::optional<Rational> radius = radius_for_level(shifted(tail(g, 2), -1), disc - size, size);
    return radius ? MaybeBound({*radius + size, -size}) : std::nullopt;
  }
  [[nodiscard]] bool is_pointwise(size_t /*k*/) const override { return false; }
  [[nodiscard]] bool passes_disc() const override { return false; }

 private:
  /// Newton's iteration: if g(y) = t + t^m e, then y - t^m e y' is right modulo t^(2 m - 1).
  static Ref inverse_of(const Ref& g, const Ref& slope, long n) {
    if (n <= 2) return raised(power(slope, -1), 1);
    const long m = n / 2 + 1;
    const Ref y = inverse_of(g, slope, m);
    const Ref error = slice(short_composition(g, y, n), m, n - m);
    return joined(y, m, negative(short_product(error, derivative(y), n - m)));
  }
};

template <class Function>
Series function_of(const Series& h, long number = 0) {
  require_fit(h.order() >= 1);
  return {shared_kind<Function>(), 0, {h}, number};
}
Series lazy_composition(const Series& f, const Series& g) {
  require_fit(g.order() >= 1);
  return {shared_kind<Composition>(), 0, {f, g}};
}

Series scaled(const Series& f, const Ref& c) {
  return is_plainly_one(c, 0) && contains(f.field(), c->field) ? f : Series(series_product(f, from_polynomial(c)));
}

/// A series that is not zero, as c t^order (1 + h).
struct Factored {
  explicit Factored(const Series& f)
      : whole(normalized(f)),
        c(coefficient(whole, whole.order())),
        is_monomial(whole.polynomial() && whole.polynomial()->size() == 1) {}
  [[nodiscard]] Series unit() const { return scaled(shifted(whole, -whole.order()), reciprocal()); }
  [[nodiscard]] Series rest() const {
    return scaled(shifted(tail(whole, whole.order() + 1), -whole.order()), reciprocal());
  }
  [[nodiscard]] Ref reciprocal() const { return is_plainly_one(c, 0) ? c : power(c, -1); }

  Series whole;
  Ref c;
  bool is_monomial;
};

Series natural_power(const Series& f, const mpz_class& n) {
  if (n == 0) return from_polynomial(constant(f.field(), 1));
  Series result = f;
  for (long bit = bits_of(n) - 2; bit >= 0; --bit) {
    result = series_product(result, result);
    if (mpz_tstbit(n.get_mpz_t(), bit) != 0) result = series_product(result, f);
  }
  return result;
}

}  // namespace

extern const Operation kSeriesInverseRoot{
    "series inverse root", "n", [](Parts& a) {
      return as_saved(a, [&](long, long k) { return function_of<InverseRoot>(a.in[0], std::max(k, 1L)); });
    }};
extern const Operation kSeriesExp{"series exp", "n", [](Parts& a) {
                                    return as_saved(a, [&](long, long) { return function_of<Exponential>(a.in[0]); });
                                  }};
extern const Operation kSeriesComposition{
    "series composition", "NN",
    [](Parts& a) { return as_saved(a, [&](long, long) { return lazy_composition(a.in[0], a.in[1]); }); }};
extern const Operation kSeriesReversion{"series reversion", "n", [](Parts& a) {
                                          return as_saved(a, [&](long, long) -> Series {
                                            require_fit(Series(a.in[0]).order() == 1);
                                            return {shared_kind<Reversion>(), 1, {a.in[0]}};
                                          });
                                        }};

InverseRoot::InverseRoot() : UnitFunction(&kSeriesInverseRoot) {}
Exponential::Exponential() : UnitFunction(&kSeriesExp) {}
Composition::Composition() : Kind(&kSeriesComposition) {}
Reversion::Reversion() : Kind(&kSeriesReversion) {}

// With y = (1 + h)^(-1 / k), the power a / k is y^(-a), or (1 + h)^m y^(k m - a) for the least m that will do.
Ref series_power(const Ref& f, const Rational& exponent) {
  const mpz_class& above = exponent.get_num();
  if (exponent.get_den() == 1 && above >= 0) return natural_power(f, above);
  if (above > 0 && !order(f).is_finite()) return f;
  check_degree(exponent.get_den().get_d());
  const Factored parts(f);
  const Rational start = parts.whole.order() * exponent;
  if (start.get_den() != 1)
    throw DomainError(
        "the series has no such root: the exponent of its first term is not a multiple of the root's order");
  const Ref first = is_plainly_one(parts.c, 0) ? parts.c : rational_power(parts.c, exponent);
  if (parts.is_monomial) return from_polynomial(first, floor(start));
  const long k = exponent.get_den().get_si();
  const mpz_class whole = above > 0 ? mpz_class((above + k - 1) / k) : mpz_class(0);
  Series result = natural_power(function_of<InverseRoot>(parts.rest(), k), whole * k - above);
  if (whole > 0) result = series_product(result, natural_power(parts.unit(), whole));
  return shifted(scaled(result, first), floor(start));
}

Ref series_quotient(const Ref& f, const Ref& g) { return series_product(f, series_power(g, -1)); }

Ref series_log(const Ref& f) {
  const char* const problem = "the logarithm of a series needs a constant term that is not zero, and no negative power";
  const Series whole = starting_at(f, 0, problem);
  const Ref c = coefficient(whole, 0);
  if (is_zero(c, 0, "whether a series has a constant term")) throw DomainError(problem);
  const Ref rest = series_integral(series_quotient(series_derivative(whole), whole));
  return is_plainly_one(c, 0) ? rest : series_sum(from_polynomial(logarithm(c)), rest);
}

Ref series_exp(const Ref& f) {
  const Series whole = starting_at(f, 0, "a series with a negative power has no exponential");
  const Series unit = function_of<Exponential>(tail(whole, 1));
  return whole.order() > 0 ? unit : scaled(unit, exponential(coefficient(whole, 0)));
}

Ref composition(const Ref& f, const Ref& g) {
  const Series outer(f);
  const auto times_power = [&](const Ref& body) {
    return outer.order() == 0 ? body : series_product(body, series_power(g, outer.order()));
  };
  if (const Ref whole = outer.polynomial(); whole && (whole->size() <= 8 || weak_order(g) < 0)) {
    Ref result = from_polynomial(entry(whole, whole->size() - 1));
    for (long i = whole->size() - 2; i >= 0; --i)
      result = series_sum(series_product(result, g), from_polynomial(entry(whole, i)));
    return times_power(over(result, common_field(f->field, g->field)));
  }
  const Series inner = starting_at(g, 0, "a series cannot be evaluated at one that has a negative power");
  const Series body = shifted(outer, -outer.order());
  const Ref c = coefficient(inner, 0);
  const bool is_centred = inner.order() > 0 || is_plainly_zero(c);
  return times_power(lazy_composition(is_centred ? body : recentred(body, c), tail(inner, 1)));
}

Ref reversion(const Ref& f) {
  const char* const problem = "only a series that starts with a term in t can be reversed";
  const Series whole = starting_at(f, 1, problem);
  if (whole.order() != 1 || is_zero(coefficient(whole, 1), 0, "whether a series has a term in t"))
    throw DomainError(problem);
  return Series(shared_kind<Reversion>(), 1, {whole});
}

}  // namespace exactpadics::detail::series
