// The zeros of a series on a disc, by the theorems of Strassmann and Weierstrass.
//
// Let t^d be the last term of the greatest size on the disc. Then the series is a monic polynomial of degree d, whose
// roots lie in the disc, times a series with no zero there. That polynomial is an exact object, and the zeros are its
// roots.
#include "bounds.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/detail/search.hpp"

namespace exactpadics::detail::series {
namespace {

DominantTerm required_dominant_term(const Series& f, const Rational& disc) {
  const Bound bound = f.required_bound(disc);
  if (f.polynomial() && !order(f).is_finite()) throw DomainError("every number is a zero of the zero series");
  const long ceiling = search_settings().max_precision.value_or(256 * f.field()->tower->e());
  const Rational cap =
      std::max<Rational>(least_term(f, bound, disc), 0) + ceil_div(std::min(ceiling, 1L << 20), f.field()->tower->e());
  if (std::optional<DominantTerm> found = dominant_term(f, bound, disc, cap)) return *std::move(found);
  throw PrecisionError(
      "could not decide which term of a series is the largest on a disc: " +
      std::string(f.node()->is_finite
                      ? "it depends on input that is known only to a finite precision"
                      : "it may be the zero series; raise the ceiling with the search option max_precision"));
}

/// The lower coefficients of the polynomial of the body.
///
/// Sizes here are those on the disc: the least v(a_n) + n disc. Let g be monic, of degree d and size d disc, and let
/// f = q g + r. If r is smaller than f by some amount, then so is the error of g beside g, since g is the polynomial of
/// f - r. Newton's iteration adds r / q modulo g, and keeps an approximation of 1 / q beside it.
class WeierstrassRule : public Rule {
 public:
  WeierstrassRule(const Series& f, Rational disc, DominantTerm term);

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const long e = target.tower->e();
    Rational wanted = 0;
    for (long i = 0; i < degree(); ++i) {
      if (target.wanted.empty() || target.wanted[i] > -kLargest)
        wanted = std::max<Rational>(
            wanted, target.wanted.empty() ? Rational(target.digits) : fraction(target.wanted[i], e) - size_of(i));
    }
    if (centre_.empty()) start();
    // It stops short only if the series has no more digits to give.
    constexpr int kMostIdleSteps = 4;
    for (int idle = 0; accuracy_ < wanted && idle < kMostIdleSteps;) {
      const Rational before = accuracy_;
      step(std::min<Rational>(std::max<Rational>(4 * accuracy_, 4), std::max<Rational>(wanted, 4)));
      idle = accuracy_ > before ? 0 : idle + 1;
    }
    if (accuracy_ < wanted && hints().is_trusted()) throw InternalError("Weierstrass preparation did not converge");
    for (long i = 0; i < degree(); ++i) out[i] = best_[i];
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  [[nodiscard]] Coeffs parameters() const override { return parameters_of(disc_); }
  [[nodiscard]] std::span<const Ref> held(const Node& /*node*/) const override { return {&f_.node(), 1}; }

 private:
  [[nodiscard]] long degree() const { return term_.index; }
  [[nodiscard]] Rational size_of(long i) const { return (degree() - i) * disc_; }
  /// The centres, as a polynomial of the given size that is known to so many more digits.
  [[nodiscard]] Balls padded(Balls f, const Rational& size, const Rational& digits) const {
    for (long i = 0; i < std::ssize(f); ++i)
      f[i] = f[i].padded(ceil((size + digits - i * disc_) * tower_of(f[i])->e()));
    return f;
  }

  void start() const {
    Balls head = head_for(f_, degree() + 1, disc_, term_.size + 1);
    inverse_ = {inverse(head.back())};
    best_.clear();
    for (long i = 0; i < degree(); ++i)
      best_.push_back(zero_ball(f_.field()->tower, ceil(size_of(i) * f_.field()->tower->e())));
    centre_ = scaled_by<Ball>(BallSpan(head).first(degree()), inverse_[0]);
  }

  void step(const Rational& digits) const {
    checkpoint();
    const TowerPtr& tower = f_.field()->tower;
    const Rational goal = term_.size + digits;
    const WorkingDigits working(ceil(digits) + 1);
    Balls g = padded(centre_, size_of(0), digits);
    g.push_back(rational_ball(tower, 1, ceil(digits * tower->e()) + 1));
    const auto [q, r] = long_division<Ball>(head_for(f_, length_for(f_, bound_, disc_, goal), disc_, goal), g);
    Rational reached = digits;
    for (long i = 0; i < degree(); ++i) reached = std::min<Rational>(reached, term_size(r[i], i, disc_) - term_.size);
    if (reached > accuracy_) {
      for (long i = 0; i < degree(); ++i) best_[i] = g[i].truncated(ceil((size_of(i) + reached) * tower->e()));
      accuracy_ = reached;
    }
    const auto times = [&](BallSpan a, BallSpan b) { return long_division<Ball>(multiply(a, b), g).remainder; };
    const Balls rest = long_division<Ball>(q, g).remainder;
    Balls u = inverse_;
    for (int twice = 0; twice < 2; ++twice) {  // so that it keeps ahead of g
      u = padded(std::move(u), size_of(0) - term_.size, digits);
      Balls factor = times(rest, u);
      std::ranges::for_each(factor, negate);
      factor[0] = factor[0] + 2;
      u = times(u, factor);
    }
    Balls next = sum<Ball>(BallSpan(g).first(degree()), times(r, u));
    centre_ = std::move(next);
    inverse_ = std::move(u);
  }

  Series f_;
  Rational disc_;
  DominantTerm term_;
  Bound bound_;
  mutable Balls centre_;
  mutable Balls inverse_;
  mutable Balls best_;
  mutable Rational accuracy_ = 0;  // by how much the error of `best_` is smaller than the polynomial
};

Ref lower_coefficients(const Series& f, const Rational& disc) {
  const DominantTerm term = required_dominant_term(f, disc);
  return term.index == 0
             ? Ref()
             : make_node(f.field(), std::make_shared<const WeierstrassRule>(f, disc, term), {f}, term.index);
}

Ref polynomial_of_body(const Series& f, const Rational& disc) {
  if (const Ref whole = f.polynomial(); whole && required_dominant_term(f, disc).index == whole->size() - 1)
    return monic(whole);
  const Ref lower = lower_coefficients(f, disc);
  return lower ? gather(f.field(), {lower, constant(f.field(), 1)}) : constant(f.field(), 1);
}

/// Zeros at 0 that are proved come out exactly, with their multiplicity.
Series without_plain_zeros(const Series& f, const Rational& disc) {
  const long end = f.order() + required_dominant_term(f, disc).index;
  long first = f.order();
  while (first < end && is_plainly_zero(coefficient(f, first))) ++first;
  return tail(f, first);
}

Series power_series(const Ref& f) {
  return starting_at(f, 0,
                     "a series with a pole at 0 has no Weierstrass polynomial; multiply it by a power of its variable");
}

/// The series whose bodies multiply to that of f, with their multiplicities. Those with no zeros are left out.
std::vector<std::pair<Series, long>> factors_as_written(const Series& f) {
  std::vector<std::pair<Series, long>> result;
  std::map<long, std::pair<Ref, long>> open{{f.node()->id, {f, 1}}};
  while (!open.empty()) {
    const auto [node, times] = open.extract(std::prev(open.end())).mapped();
    const Series factor(node);
    if (is_made_by(node, kSeriesProduct) || is_made_by(node, kSeriesShift)) {
      for (const Ref& operand : factor.operands()) {
        long& total = open.try_emplace(operand->id, operand, 0).first->second.second;
        total = std::min(total + times, kLargest);
      }
    } else if (!factor.kind().is_unit()) {
      result.emplace_back(factor, times);
    }
  }
  return result;
}

}  // namespace

extern const Operation kWeierstrass{"weierstrass polynomial", "n",
                                    [](Parts& a) { return lower_coefficients(a.in[0], a.rational()); }};

WeierstrassRule::WeierstrassRule(const Series& f, Rational disc, DominantTerm term)
    : Rule(kWeierstrass, {.effort = Effort::resumable,
                          .trust = f.node()->converges ? Trust::library : Trust::user,
                          .is_costly = true}),
      f_(f),
      disc_(std::move(disc)),
      term_(std::move(term)),
      bound_(f.required_bound(disc_)) {}

long weierstrass_degree(const Ref& f, const Rational& disc) {
  const Series whole = power_series(f);
  return whole.order() + required_dominant_term(whole, disc / f->field->tower->e()).index;
}

NewtonPolygon polygon(const Ref& f, const Rational& disc) {
  const Series whole(f);
  NewtonPolygon result =
      detail::newton_polygon(whole.head(required_dominant_term(whole, disc / f->field->tower->e()).index + 1), {});
  for (Vertex& vertex : result.vertices) vertex.abscissa += whole.order();
  return result;
}

Preparation preparation(const Ref& f, const Rational& disc) {
  const Rational radius = disc / f->field->tower->e();
  const Series whole = without_plain_zeros(power_series(f), radius);
  const Ref g = polynomial_of_body(whole, radius);
  return {raised(g, whole.order()), cofactor(whole, g, radius)};
}

// The polynomials among the factors stay exact, so their roots are algebraic, and have proved multiplicities.
std::vector<NodeFactor> zeros(const Ref& f, const Rational& disc, const FieldPtr& field) {
  const Rational radius = disc / f->field->tower->e();
  std::ignore = Series(f).required_bound(radius);
  long at_origin = weak_order(f);
  Refs factors{constant(field, 1)};
  for (const auto& [factor, times] : factors_as_written(f)) {
    const Series rest = without_plain_zeros(factor, radius);
    at_origin += scale_bound(rest.order() - factor.order(), times);
    if (required_dominant_term(rest, radius).index > 0)
      factors.push_back(power(rest.polynomial() ? rest.polynomial() : polynomial_of_body(rest, radius), times));
  }
  if (at_origin < 0) {  // a root at 0 would only lower the pole, so it must be known to be one
    for (const Ref& factor : factors) std::ignore = is_zero(factor, 0, "whether a series has a pole at 0");
  }
  const Ref whole = raised(product(std::move(factors)), std::max(at_origin, 0L));
  std::vector<NodeFactor> result;
  for (NodeFactor& root : roots(coerce(whole, field))) {
    if (at_origin < 0 && known(root.node)[0].is_definitely_zero()) root.multiplicity += at_origin;
    if (root.multiplicity > 0 && valuation_at_least(root.node, Rational(radius * field->tower->e())))
      result.push_back(std::move(root));
  }
  return result;
}

}  // namespace exactpadics::detail::series
