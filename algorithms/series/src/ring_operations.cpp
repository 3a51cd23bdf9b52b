// Sums, products, shifts, derivatives and integrals of series. On short polynomials they give polynomials again.
#include "bounds.hpp"

namespace exactpadics::detail::series {
namespace {

/// A longer polynomial stays a lazy series, of which only the first coefficients may ever be needed.
constexpr long kLongestPolynomial = 1024;

class OfPolynomial : public Kind {
 public:
  OfPolynomial() : Kind(&kSeriesOfPolynomial) {}
  [[nodiscard]] Ref head(const Series& f, long n) const override { return cut(f.polynomial(), n); }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    return polynomial_bound(f, std::min<Rational>(disc - 1, 0));
  }
};

/// Its number is 1 for a difference.
class Sum : public Kind {
 public:
  Sum();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const auto part = [&](size_t k) {
      return n > delay(f, k) ? raised(f.operand(k).head(n - delay(f, k)), delay(f, k)) : constant(f.field(), 0);
    };
    return add(part(0), part(1), f.number() == 1);
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const std::vector<Bound> of = operand_bounds(f, disc);
    if (of.empty()) return std::nullopt;
    const auto offset = [&](size_t k) -> Rational { return of[k].offset + delay(f, k) * of[k].radius; };
    return Bound{of[0].radius, std::min(offset(0), offset(1)), std::max(of[0].log, of[1].log)};
  }
  [[nodiscard]] long delay(const Series& f, size_t k) const override { return f.operand(k).order() - f.order(); }
};

class Product : public Kind {
 public:
  Product() : Kind(&kSeriesProduct) {}
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    return short_product(f.operand(0).head(n), f.operand(1).head(n), n);
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const std::vector<Bound> of = operand_bounds(f, disc);
    if (of.empty()) return std::nullopt;
    return Bound{of[0].radius, std::min<Rational>(of[0].offset + of[1].offset, kVeryHigh), of[0].log + of[1].log};
  }
};

/// The same body with another order.
class Shift : public Kind {
 public:
  Shift() : Kind(&kSeriesShift) {}
  [[nodiscard]] Ref head(const Series& f, long n) const override { return f.operand(0).head(n); }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    return f.operand(0).bound(disc);
  }
};

/// log_p(n + k + 1) is at most log_p(n + 1) + log_p(k + 1).
class Tail : public Kind {
 public:
  Tail() : Kind(&kSeriesTail) {}
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const long k = -delay(f, 0);
    const Ref whole = f.operand(0).head(n + k);
    return slice(whole, k, std::max(whole->size() - k, 1L));
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    MaybeBound result = f.operand(0).bound(disc);
    if (result) result->offset += delay(f, 0) * result->radius - result->log * log_of_next(f, -delay(f, 0));
    return result;
  }
  [[nodiscard]] long delay(const Series& f, size_t /*k*/) const override { return f.operand(0).order() - f.order(); }
};

class Derivative : public Kind {
 public:
  Derivative();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const Ref body = f.operand(0).head(n);
    LinearMap map;
    for (long i = 0; i < body->size(); ++i) {
      if (f.order() + 1 + i != 0) map.add(0, i, f.order() + 1 + i);
      map.end_entry();
    }
    return linear(body->field, "derivative", std::move(map), {body});
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    return f.operand(0).bound(disc);
  }
  [[nodiscard]] bool is_pointwise(size_t /*k*/) const override { return false; }
};

/// Coefficient n is divided by order + n, whose valuation is at most log_p(n + 1) + log_p(|order|).
class Integral : public Kind {
 public:
  Integral();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    return divided_by_indices(f.operand(0).head(n), f.order());
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const MaybeBound of = f.operand(0).bound(disc);
    if (!of) return std::nullopt;
    return Bound{of->radius, of->offset - log_of_next(f, std::max(std::abs(f.order()) - 1, 0L)), of->log + 1};
  }
  [[nodiscard]] bool is_pointwise(size_t /*k*/) const override { return false; }
};

/// The polynomial that it is, if its operands are polynomials and it is short.
Series folded(const Series& f, const auto& length) {
  const auto is_polynomial = [](const Ref& operand) { return static_cast<bool>(Series(operand).polynomial()); };
  if (!std::ranges::all_of(f.operands(), is_polynomial) || length() > kLongestPolynomial) return f;
  return from_polynomial(coerce(f.kind().head(f, length()), f.field()), f.order());
}
long end_of(const Series& f) { return f.order() + f.polynomial()->size(); }

Series lazy_sum(const Series& f, const Series& g, bool subtract) {
  return {shared_kind<Sum>(), std::min(f.order(), g.order()), {f, g}, subtract ? 1 : 0};
}
Series lazy_product(const Series& f, const Series& g) {
  return {shared_kind<Product>(), f.order() + g.order(), {f, g}};
}
Series lazy_derivative(const Series& f) { return {shared_kind<Derivative>(), f.order() - 1, {f}}; }
Series lazy_integral(const Series& f) { return {shared_kind<Integral>(), f.order() + 1, {f}}; }

}  // namespace

extern const Operation kSeriesOfPolynomial{
    "series of polynomial", "a",
    [](Parts& a) { return as_saved(a, [&](long order, long) { return from_polynomial(a.in[0], order); }); }};
extern const Operation kSeriesSum{
    "series sum", "NN",
    [](Parts& a) { return as_saved(a, [&](long, long number) { return lazy_sum(a.in[0], a.in[1], number == 1); }); }};
extern const Operation kSeriesProduct{"series product", "NN", [](Parts& a) {
                                        return as_saved(a, [&](long, long) { return lazy_product(a.in[0], a.in[1]); });
                                      }};
extern const Operation kSeriesShift{
    "series shift", "n", [](Parts& a) {
      return as_saved(a, [&](long order, long) { return shifted(a.in[0], order - Series(a.in[0]).order()); });
    }};
extern const Operation kSeriesTail{
    "series tail", "n", [](Parts& a) { return as_saved(a, [&](long order, long) { return tail(a.in[0], order); }); }};
extern const Operation kSeriesDerivative{"series derivative", "n", [](Parts& a) {
                                           return as_saved(a, [&](long, long) { return lazy_derivative(a.in[0]); });
                                         }};
extern const Operation kSeriesIntegral{
    "series integral", "n", [](Parts& a) { return as_saved(a, [&](long, long) { return lazy_integral(a.in[0]); }); }};

Sum::Sum() : Kind(&kSeriesSum) {}
Derivative::Derivative() : Kind(&kSeriesDerivative) {}
Integral::Integral() : Kind(&kSeriesIntegral) {}

Ref from_polynomial(const Ref& f, long order) {
  require_fit(!is_series(f));
  return Series(shared_kind<OfPolynomial>(), order, {f});
}

Series shifted(const Series& f, long k) {
  if (k == 0) return f;
  if (const Ref body = f.polynomial()) return from_polynomial(body, f.order() + k);
  return {shared_kind<Shift>(), f.order() + k, {f}};
}

Series tail(const Series& f, long k) {
  if (k <= f.order()) return f;
  if (const Ref body = f.polynomial())
    return from_polynomial(slice(body, k - f.order(), std::max(end_of(f) - k, 1L)), k);
  return {shared_kind<Tail>(), k, {f}};
}

Ref over(const Ref& f, const FieldPtr& field) {
  steps_over(field, f->field);  // throws unless it is a level of the tower
  return same_field(f->field, field) ? f : series_product(f, from_polynomial(constant(field, 1)));
}

Ref series_sum(const Ref& f, const Ref& g, bool subtract) {
  const Series result = lazy_sum(f, g, subtract);
  return folded(result, [&] { return std::max(end_of(f), end_of(g)) - result.order(); });
}

Ref series_product(const Ref& f, const Ref& g) {
  const Series result = lazy_product(f, g);
  return folded(result, [&] { return end_of(f) + end_of(g) - 1 - result.order(); });
}

Ref series_derivative(const Ref& f) {
  const Series from = Series(f).order() == 0 ? tail(f, 1) : Series(f);
  return folded(lazy_derivative(from), [&] { return from.polynomial()->size(); });
}

Ref series_integral(const Ref& f) {
  if (Series(f).order() < 0 && !is_zero(coefficient(f, -1), 0, "whether a series has a residue"))
    throw DomainError("a series with a term in 1/t has no integral");
  return folded(lazy_integral(f), [&] { return Series(f).polynomial()->size(); });
}

}  // namespace exactpadics::detail::series
