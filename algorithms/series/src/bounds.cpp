#include "bounds.hpp"

#include <cmath>

#include "exactpadics/detail/ball_functions.hpp"

namespace exactpadics::detail::series {
namespace {

double natural_log_of_p(const Series& f) { return f.field()->tower->prime().log2() * std::log(2.0); }

/// Above a real number that is known to twelve digits.
Rational rounded_up(double x) { return fraction(static_cast<long>(std::ceil(64 * (x + 1e-12 * std::abs(x)))), 64); }

/// Where gap n - log log_p(n + 1), which is convex, starts to rise.
double turning_point(const Series& f, const Bound& bound, const Rational& gap) {
  return std::max(0.0, bound.log.get_d() / (gap.get_d() * natural_log_of_p(f)) - 1);
}

}  // namespace

Rational log_of_next(const Series& f, long n) { return rounded_up(std::log1p(real(n)) / natural_log_of_p(f)); }

Rational exponential_radius(const Series& f) { return fraction(1, small_p(*f.field()->tower) - 1); }

long length_for(const Series& f, const Bound& bound, const Rational& disc, const Rational& goal) {
  if (const Ref whole = f.polynomial()) return whole->size();
  const Rational gap = disc - bound.radius;
  // Each length is the least that would do if the logarithm stayed as it is, so they rise to the answer.
  for (long n = static_cast<long>(std::min(std::ceil(turning_point(f, bound, gap) * 1.001), real(kLargest)));;) {
    const Rational needed = (goal - bound.offset + bound.log * log_of_next(f, n)) / gap;
    if (needed <= n) return std::max(n, 1L);
    n = needed > kLargest ? kLargest : ceil(needed);
    if (n == kLargest) return n;
  }
}

Rational least_term(const Series& f, const Bound& bound, const Rational& disc) {
  if (f.polynomial()) return polynomial_bound(f, disc).offset;
  if (bound.log == 0) return bound.offset;
  // Past the turning point the terms rise, and before it the logarithm is at most that there.
  const double turn = std::min(turning_point(f, bound, disc - bound.radius) * 1.001, real(kLargest));
  return bound.offset - bound.log * log_of_next(f, static_cast<long>(std::ceil(turn)));
}

Rational term_size(const Ball& a, long n, const Rational& disc) {
  return a.is_definitely_zero() ? Rational(kVeryHigh) : fraction(a.weak_valuation(), tower_of(a)->e()) + n * disc;
}

Balls head_for(const Series& f, long n, const Rational& disc, const Rational& goal) {
  const Ref head = f.growing_head(n);
  const long e = head->field->tower->e();
  n = std::min(n, head->size());
  std::vector<long> wanted(head->size(), -kInfinity);
  const Rational step = disc * e;
  Rational precision = goal * e;
  for (long i = 0; i < n; ++i, precision -= step) wanted[i] = precision < -kLargest ? -kLargest : ceil(precision);
  const BallSpan balls = refined_if_possible(head, wanted);
  Balls result;
  result.reserve(n);
  for (long i = 0; i < n; ++i)
    result.push_back(
        balls[i].truncated(std::max(wanted[i], add_bounds(std::min(balls[i].weak_valuation(), kLargest - 1), 1))));
  return result;
}

Bound polynomial_bound(const Series& f, const Rational& radius) {
  const Ref whole = f.polynomial();
  std::vector<long> wanted;
  for (const Ball& a : known(whole)) wanted.push_back(is_vague(a) ? 1 : -kInfinity);  // its bound may be far too low
  Bound result{radius, kVeryHigh};
  long n = 0;
  for (const Ball& a : refined_if_possible(whole, wanted))
    result.offset = std::min(result.offset, term_size(a, n++, radius));
  return result;
}

std::vector<Bound> operand_bounds(const Series& f, const Rational& disc) {
  std::optional<Rational> radius;
  std::vector<Bound> result(f.operands().size());
  for (size_t k = 0; k < result.size(); ++k) {
    if (f.operand(k).polynomial()) continue;
    const MaybeBound bound = f.operand(k).bound(disc);
    if (!bound) return {};
    result[k] = *bound;
    radius = std::max(radius.value_or(bound->radius), bound->radius);
  }
  const Rational common = radius.value_or(std::min<Rational>(disc - 1, 0));
  for (size_t k = 0; k < result.size(); ++k) {
    if (f.operand(k).polynomial()) result[k] = polynomial_bound(f.operand(k), common);
    result[k].radius = common;
  }
  return result;
}

std::optional<Rational> radius_for_level(const Series& h, const Rational& disc, const Rational& level) {
  const MaybeBound bound = h.bound(disc);
  if (!bound) return std::nullopt;
  Rational radius = std::min<Rational>(disc, 0) - 64;  // no lower one would save a term
  long length = 0;
  if (h.polynomial()) {
    length = h.polynomial()->size();
  } else if (bound->log == 0 && bound->offset + h.order() * bound->radius >= level) {
    return bound->radius;
  } else {
    // A radius close to the bound's leaves more room for what is made from this, but needs more coefficients now.
    constexpr long kFewCoefficients = 128;
    for (const long share : {8, 2}) {
      radius = bound->radius + (disc - bound->radius) / share;
      length = length_for(h, *bound, radius, level - h.order() * radius);
      if (length <= kFewCoefficients) break;
    }
  }
  const Rational lowest = h.polynomial() ? std::min<Rational>(disc - 1, 0) : radius;
  long m = h.order();
  for (const Ball& c : head_for(h, length, lowest, level - h.order() * lowest))
    radius = std::max<Rational>(radius, (level - term_size(c, 0, 0)) / m), ++m;
  return radius < disc ? std::optional(radius) : std::nullopt;
}

// The goal rises until the least term that has a digit is below it. No later term can then match that one.
std::optional<DominantTerm> dominant_term(const Series& f, const Bound& bound, const Rational& disc,
                                          const Rational& cap) {
  const Rational lowest = least_term(f, bound, disc);
  std::optional<Rational> enough;
  for (long step = 1;; step *= 2) {
    checkpoint();
    const Rational goal = std::min<Rational>(lowest + step, enough.value_or(cap));
    std::optional<DominantTerm> best;
    std::vector<DominantTerm> vague;
    long n = 0;
    for (const Ball& a : head_for(f, length_for(f, bound, disc, goal), disc, goal)) {
      const DominantTerm term{term_size(a, n, disc), n};
      if (is_vague(a)) vague.push_back(term);
      if (!a.is_weakly_zero() && (!best || term.size <= best->size)) best = term;
      ++n;
    }
    const auto may_dominate = [&](const DominantTerm& term) {
      return term.size < best->size || (term.size == best->size && term.index > best->index);
    };
    if (best && best->size < goal) return std::ranges::any_of(vague, may_dominate) ? std::nullopt : best;
    if (best) enough = std::min<Rational>(best->size + fraction(1, 4), cap);
    if (goal >= cap) return std::nullopt;
  }
}

}  // namespace exactpadics::detail::series
