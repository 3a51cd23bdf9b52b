// The Artin-Hasse exponential E. On the open unit disc, log E(x) is the sum S of the x^(p^k) / p^k. A few terms of the
// series give a y so near to E(x) that exp undoes the logarithm of their ratio, and then E(x) = y exp(S - log y).
// The coefficients of E are integral, so it loses no precision.
#include "exactpadics/detail/ball_functions.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/functions.hpp"
#include "exactpadics/special_functions.hpp"

namespace exactpadics::detail {

extern const Operation kArtinHasse = function_of_number<artin_hasse>("artin_hasse");

namespace {

/// From E' = E S': n u_n is the sum of the u_(n - p^k).
Balls first_coefficients(const TowerPtr& tower, long count, long precision) {
  std::vector<Rational> exact{1};
  Balls result{rational_ball(tower, 1, precision)};
  for (long n = 1; n < count; ++n) {
    checkpoint();
    Rational total = 0;
    for (long step = 1; step <= n; step = scale_saturating(step, small_p(*tower))) total += exact[n - step];
    result.push_back(rational_ball(tower, exact.emplace_back(total / n), precision));
  }
  return result;
}

class ArtinHasse : public Rule {
 public:
  ArtinHasse() : Rule(kArtinHasse, {.effort = Effort::resumable, .is_analytic = true}) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Tower& tower = *target.tower;
    if (in[0][0].weak_valuation() < 1)
      throw InsufficientPrecision("the valuation of a number is not known to be positive");
    const long precision = std::min(in[0][0].absolute_precision(), target.cap(0, 0));
    const long radius = convergence_radius(tower);
    const long working = std::max(precision, radius);
    const Ball x = in[0][0].truncated(precision);
    if (x.is_weakly_zero()) return static_cast<void>(out[0] = rational_ball(target.tower, 1, precision));
    const Ball y = horner<Ball>(first_coefficients(target.tower, ceil_div(radius, x.weak_valuation()) + 1, working),
                                x.padded(working))
                       .padded(working);
    // Term k has the valuation p^k v(x) - k e, which stays above the precision once it is there.
    long last = 0;
    for (long size = x.weak_valuation(); size - last * tower.e() < working; ++last)
      size = scale_saturating(size, small_p(tower));
    Ball total = zero_ball(target.tower, working);
    Ball term = x.padded(working + last * tower.e());
    for (long k = 0; k < last; ++k) {
      if (k > 0) term = pow(term, small_p(tower));
      total = total + term / tower.prime().power(k)->to_mpz();
    }
    out[0] = (y * approx::exp(total - principal_log(y, working))).truncated(precision);
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0]);
    return true;
  }
};

}  // namespace

Ref artin_hasse(const Ref& x) {
  if (!valuation_at_least(x, 1)) throw DomainError("the Artin-Hasse exponential needs a number of positive valuation");
  return known(x)[0].is_definitely_zero() ? constant(x->field, 1) : make_node(x->field, shared_rule<ArtinHasse>(), {x});
}

}  // namespace exactpadics::detail
