// Sums over all coefficients of a series: its values, its Taylor series at a point, and its quotient by a polynomial.
//
// Each is an ordinary exact object. Its rule takes a head that is long enough for the digits that are wanted, and adds
// what the bound allows for the rest as an error.
#include "bounds.hpp"
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"

namespace exactpadics::detail::series {
namespace {

/// The inputs are a series, and a point or a monic polynomial whose roots lie in the disc. If the series changes by
/// terms with v(a_n) + n disc >= goal, then entry k changes by a number of valuation at least goal - (k + degree) disc.
class SumOverCoefficients : public Rule {
 public:
  SumOverCoefficients(const Operation& operation, const Series& f, Rational disc, long degree)
      : Rule(operation, {.effort = Effort::resumable,
                         .trust = f.node()->converges ? Trust::library : Trust::user,
                         .is_analytic = true,
                         .is_costly = true}),
        f_(f),
        disc_(std::move(disc)),
        degree_(degree),
        bound_(f.required_bound(disc_)),
        least_(least_term(f, bound_, disc_)),
        least_moving_(std::min<Rational>(std::max<Rational>(least_, 0) + std::max<Rational>(disc_, 0) + 1, kVeryHigh)) {
    const Balls head = head_for(f, length_for(f, bound_, disc_, least_moving_), disc_, least_moving_);
    for (long n = 1; n < std::ssize(head); ++n) least_moving_ = std::min(least_moving_, term_size(head[n], n, disc_));
  }

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const long e = target.tower->e();
    std::vector<long> wanted;
    // Where the bound is far too low, digits that count from it would all be zero.
    for (long k = 0; k < std::ssize(out); ++k)
      wanted.push_back(target.cap(k, floor((std::max<Rational>(least_, 0) - (k + degree_) * disc_) * e)));
    const Rational goal = goal_for(target.wanted.empty() ? Precisions(wanted) : target.wanted, e);
    Balls other;
    for (long i = 0; i < std::ssize(in[1]); ++i) other.push_back(in[1][i].truncated(needed(i, goal, e)));
    if (!is_in_disc(other)) throw InsufficientPrecision("a point is not known to lie in the disc of a series");
    const WorkingDigits working(std::max(ceil(goal - least_), 1L) + 1);
    Balls head = head_for(f_, length_for(f_, bound_, disc_, goal), disc_, goal);
    for (Ball& c : head) c = embed(c, target.tower);
    Balls result = on_head(head, other, std::ssize(out));
    result.resize(out.size(), zero_ball(target.tower));
    for (long k = 0; k < std::ssize(out); ++k)
      out[k] = result[k] + zero_ball(target.tower, ceil((goal - (k + degree_) * disc_) * e));
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    const long e = tower_of(in[1][0])->e();
    const Rational goal = goal_for(wanted, e);
    for (long i = 0; i < std::ssize(in[1]); ++i) needs.require(1, i, needed(i, goal, e));
    return true;
  }
  [[nodiscard]] Coeffs parameters() const override { return parameters_of(disc_); }
  [[nodiscard]] std::span<const Ref> held(const Node& /*node*/) const override { return {&f_.node(), 1}; }

 private:
  [[nodiscard]] virtual Balls on_head(BallSpan head, BallSpan other, long count) const = 0;

  [[nodiscard]] Rational goal_for(Precisions wanted, long e) const {
    Rational goal = std::min<Rational>(least_, kVeryHigh / 2);
    for (long k = 0; k < std::ssize(wanted); ++k) {
      if (wanted[k] > -kLargest) goal = std::max<Rational>(goal, fraction(wanted[k], e) + (k + degree_) * disc_);
    }
    return goal;
  }
  /// The valuation that entry i of the second input has at least.
  [[nodiscard]] Rational size_of(long i) const { return (std::max(degree_, 1L) - i) * disc_; }
  /// A relative error in that input gives the same in each term but the constant.
  [[nodiscard]] long needed(long i, const Rational& goal, long e) const {
    return std::max(ceil((goal - least_moving_ + size_of(i)) * e), ceil(size_of(i) * e) + 1);
  }
  [[nodiscard]] bool is_in_disc(BallSpan other) const {
    for (long i = 0; i < std::ssize(other); ++i) {
      if (term_size(other[i], 0, 0) < size_of(i)) return false;
    }
    return degree_ == 0 || !other.back().is_weakly_zero();
  }

  Series f_;
  Rational disc_;
  long degree_;
  Bound bound_;
  Rational least_;         // a bound on all v(a_n) + n disc
  Rational least_moving_;  // the same for n >= 1, from the coefficients themselves
};

class TaylorHead : public SumOverCoefficients {
 public:
  TaylorHead(const Series& f, const Rational& disc);

 private:
  [[nodiscard]] Balls on_head(BallSpan head, BallSpan point, long count) const override {
    if (count == 1) return {horner(head, point[0])};
    return compose<Ball>(head, Balls{point[0], one_like(point[0])});
  }
};

class QuotientHead : public SumOverCoefficients {
 public:
  QuotientHead(const Series& f, const Rational& disc, long degree);

 private:
  [[nodiscard]] Balls on_head(BallSpan head, BallSpan divisor, long /*count*/) const override {
    return long_division(head, divisor, false).quotient;
  }
};

/// The smallest disc about 0 that is known to hold x, without a search.
Rational disc_of(const Ref& x) {
  const long e = x->field->tower->e();
  if (known(x)[0].is_weakly_zero()) refined_if_possible(x, 1);
  if (known(x)[0].is_weakly_zero()) refined_if_possible(x, (x->is_costly ? 12 : 64) * e);
  return fraction(std::min(known(x)[0].weak_valuation(), e << 20), e);
}

/// Of the body.
Ref taylor_head(const Series& f, const Ref& x, const Rational& disc, long count) {
  const FieldPtr& field = common_field(f.field(), x->field);
  return make_node(field, std::make_shared<const TaylorHead>(f, disc), {f, coerce(x, field)}, count);
}

Ref quotient_head(const Series& f, const Ref& divisor, const Rational& disc, long count) {
  return make_node(f.field(), std::make_shared<const QuotientHead>(f, disc, divisor->size() - 1), {f, divisor}, count);
}

/// The inputs are a series, the point or the divisor, and the radius of the disc as a number. Coefficient k is a sum
/// over j of a_(k + j + degree) times a number of valuation at least j disc.
class Moved : public Kind {
 public:
  using Kind::Kind;
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const Ref& other = f.node()->inputs()[1];
    return other->size() == 1 ? taylor_head(f.operand(0), other, disc(f), n)
                              : quotient_head(f.operand(0), other, disc(f), n);
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& wanted) const override {
    MaybeBound result = f.operand(0).bound(std::min(wanted, disc(f)));
    if (!result) return std::nullopt;
    const long degree = f.node()->inputs()[1]->size() - 1;
    if (result->log != 0) result->offset = least_term(f.operand(0), *result, disc(f));
    result->offset -= degree * result->radius + result->log * log_of_next(f, degree);
    return result;
  }
  [[nodiscard]] long delay(const Series& /*f*/, size_t /*k*/) const override { return kUnlimited; }
  [[nodiscard]] bool passes_disc() const override { return false; }

 private:
  static Rational disc(const Series& f) {
    const std::optional<Rational> radius = plain_rational(f.node()->inputs()[2]);
    require_fit(radius.has_value());
    return *radius;
  }
};

Series moved(const Series& f, const Ref& other, const Ref& disc);

}  // namespace

extern const Operation kSeriesTaylor{"series at a point", "Nn",
                                     [](Parts& a) { return taylor_head(a.in[0], a.in[1], a.rational(), a.size); }};
extern const Operation kSeriesQuotient{"series over a polynomial", "na", [](Parts& a) {
                                         require_fit(a.in[1]->size() > 1);
                                         return quotient_head(a.in[0], a.in[1], a.rational(), a.size);
                                       }};
extern const Operation kSeriesMoved{"series moved", "NAN", [](Parts& a) {
                                      return as_saved(a, [&](long, long) { return moved(a.in[0], a.in[1], a.in[2]); });
                                    }};

namespace {

TaylorHead::TaylorHead(const Series& f, const Rational& disc) : SumOverCoefficients(kSeriesTaylor, f, disc, 0) {}
QuotientHead::QuotientHead(const Series& f, const Rational& disc, long degree)
    : SumOverCoefficients(kSeriesQuotient, f, disc, degree) {}

Series moved(const Series& f, const Ref& other, const Ref& disc) {
  static const Moved kind(&kSeriesMoved);
  return {{KindPtr(), &kind}, 0, {f, other, disc}};
}

}  // namespace

Ref value(const Ref& f, const Ref& x) {
  const Series whole(f);
  const FieldPtr& field = common_field(f->field, x->field);
  const Rational disc = whole.polynomial() ? Rational(0) : disc_of(x);
  if (whole.order() < 0 && is_zero(x, 0, "whether a Laurent series is evaluated at 0"))
    return coerce(coefficient(starting_at(whole, 0, "the series has a pole at 0"), 0), field);
  if (!whole.polynomial() && known(x)[0].is_definitely_zero()) return coerce(coefficient(f, 0), field);
  const Ref body = whole.polynomial() ? compose(whole.polynomial(), x) : taylor_head(whole, x, disc, 1);
  return whole.order() == 0 ? body : multiply(body, power(x, whole.order()));
}

Series recentred(const Series& f, const Ref& c) {
  if (const Ref whole = f.polynomial())
    return from_polynomial(compose(whole, gather_in_common_field({c, constant(c->field, 1)})));
  const Rational disc = disc_of(c);
  std::ignore = f.required_bound(disc);
  return moved(f, c, constant(bottom(c->field), disc));
}

Series cofactor(const Series& f, const Ref& divisor, const Rational& disc) {
  if (divisor->size() == 1) return shifted(f, -f.order());
  if (const Ref whole = f.polynomial())
    return from_polynomial(divide_with_remainder(whole, divisor, Part::quotient).quotient);
  return moved(f, divisor, constant(bottom(f.field()), disc));
}

CoefficientBound coefficient_bound(const Ref& f, const Rational& disc) {
  const long e = f->field->tower->e();
  const Series whole = starting_at(f, 0, "a series with a negative power has no bound of this form");
  const Bound bound = whole.required_bound(disc / e);
  return {(bound.offset + whole.order() * bound.radius) * e, -bound.radius * e, bound.log * e};
}

}  // namespace exactpadics::detail::series
