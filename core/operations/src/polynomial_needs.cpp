#include "exactpadics/detail/polynomial_needs.hpp"

namespace exactpadics::detail {
namespace {

using Bounds = std::vector<long>;

/// The precision that a factor needs when another has the given valuation.
long less_gain(long wanted, long gain) {
  return wanted == -kInfinity || gain == kInfinity ? -kInfinity : wanted - gain;
}
void raise(long& bound, long value) { bound = std::max(bound, value); }

/// Entry i is the most, over j, of wanted(i + j) - others(j).
Bounds needs_of_factor(Precisions wanted, Bounds others) {
  Bounds negated(wanted.size());
  std::ranges::transform(wanted, negated.begin(), std::negate<>());
  std::ranges::reverse(others);
  Bounds result = min_plus_convolution(negated, others, std::ssize(others) - 1, std::ssize(wanted));
  std::ranges::transform(result, result.begin(), std::negate<>());
  return result;
}

void require_each(Needs& needs, long input, const Bounds& precisions) {
  for (long i = 0; i < std::ssize(precisions); ++i) needs.require(input, i, precisions[i]);
}

/// For f at a point of the given valuation: raises what the coefficients need, and returns what the point does. The
/// point's field is ramified over that of f by `ratio`.
long needs_of_value(BallSpan f, long point, long wanted, Bounds& of_f, long ratio = 1) {
  if (wanted == -kInfinity) return -kInfinity;
  raise(of_f[0], ceil_div(wanted, ratio));
  if (point == kInfinity) return -kInfinity;
  long slope = kInfinity;  // a bound on the valuation of the derivative
  for (long i = 1; i < std::ssize(f); ++i) {
    if (f[i].is_definitely_zero()) continue;
    raise(of_f[i], ceil_div(wanted - scale_saturating(point, i), ratio));
    slope = std::min(slope, scale_saturating(f[i].weak_valuation(), ratio) + scale_saturating(point, i - 1));
  }
  return less_gain(wanted, slope);
}

void bulk_division_needs(Inputs in, Precisions wanted, bool remainder, Needs& needs) {
  const long m = std::ssize(in[1]) - 1;
  const long relative = bulk_division_digits(in, wanted, remainder);
  const long first = remainder ? 0 : m;
  const long least = least_valuation(in[0].subspan(first));
  for (long i = first; i < std::ssize(in[0]); ++i) needs.require(0, i, least + relative);
  for (long j = remainder ? 0 : std::max(0L, 2 * m + 1 - std::ssize(in[0])); j <= m; ++j)
    needs.require(1, j, in[1].back().weak_valuation() + relative);
}

}  // namespace

void product_needs(Inputs in, Precisions wanted, Needs& needs) {
  for (long side = 0; side < 2; ++side) require_each(needs, side, needs_of_factor(wanted, valuations_of(in[1 - side])));
}

void evaluation_needs(Inputs in, Precisions wanted, Needs& needs) {
  if (evaluates_in_bulk(in[0], in[1])) {
    needs.require_all(0, std::ranges::max(wanted));
    return needs.require_all(1, std::ranges::max(wanted) - least_valuation(in[0]));
  }
  Bounds of_f(in[0].size(), -kInfinity);
  const long ratio = tower_of(in[1][0])->e() / tower_of(in[0][0])->e();
  for (long k = 0; k < std::ssize(wanted); ++k)
    needs.require(1, k, needs_of_value(in[0], in[1][k].weak_valuation(), wanted[k], of_f, ratio));
  require_each(needs, 0, of_f);
}

void composition_needs(Inputs in, Precisions wanted, Needs& needs) {
  const BallSpan f = in[0];
  Bounds of_f(f.size(), -kInfinity);
  constexpr size_t kMostTerms = 1U << 24U;  // past this, the bounds would cost more than the composition
  if (f.size() == 1 || f.size() * wanted.size() > kMostTerms) {
    needs.require_all(1, needs_of_value(f, least_valuation(in[1]), std::ranges::max(wanted), of_f));
    return require_each(needs, 0, of_f);
  }
  // Horner's rule, backwards for f; and forwards for the valuations of f'(g), which an error in g is multiplied by.
  const Bounds g = valuations_of(in[1]);
  Bounds rest(wanted.begin(), wanted.end());
  Bounds derivative{f.back().weak_valuation()};
  for (size_t i = 0; i < f.size(); ++i) {
    checkpoint();
    of_f[i] = rest[0];
    if (i + 1 < f.size()) rest = needs_of_factor(rest, g);
    if (i + 2 >= f.size()) continue;
    derivative = min_plus_convolution(derivative, g);
    derivative[0] = std::min(derivative[0], f[f.size() - 2 - i].weak_valuation());
  }
  require_each(needs, 0, of_f);
  require_each(needs, 1, needs_of_factor(wanted, derivative));
}

long bulk_division_digits(Inputs in, Precisions wanted, bool remainder) {
  const long least = least_valuation(in[0].subspan(remainder ? 0 : in[1].size() - 1));
  if (least == kInfinity) return 1;
  return std::max(1L, std::ranges::max(wanted) - least + (remainder ? 0 : in[1].back().weak_valuation()));
}

/// Long division on valuations. It leaves a bound for coefficient i of the quotient in place i + deg g.
static Bounds divided_valuations(Bounds f, const Bounds& g, const Bounds& support) {
  const long m = std::ssize(g) - 1;
  for (long i = std::ssize(f) - 1 - m; i >= 0; --i) {
    const long q = f[i + m] = std::max(add_bounds(f[i + m], -g[m]), -kLargest);
    for (const long j : support) f[i + j] = std::min(f[i + j], add_bounds(q, g[j]));
  }
  return f;
}

// Long division sets q_i = f_(i + m) / g_m, and subtracts q_i g_j from f_(i + j). Going through its steps backwards,
// each factor of a product is needed to what the product is, less the valuation of the other factor.
void division_needs(Inputs in, Precisions quotient, Precisions remainder, Needs& needs) {
  const long n = std::ssize(in[0]);
  const long m = std::ssize(in[1]) - 1;
  if (divides_in_bulk(n, in[1]))
    return bulk_division_needs(in, quotient.empty() ? remainder : quotient, quotient.empty(), needs);
  const Bounds g = valuations_of(in[1]);
  Bounds support;
  for (long j = 0; j < m; ++j) {
    if (g[j] != kInfinity) support.push_back(j);
  }
  const Bounds valuations = divided_valuations(valuations_of(in[0]), g, support);
  Bounds of_f(n, -kInfinity);
  Bounds of_g(m + 1, -kInfinity);
  std::copy_n(remainder.begin(), std::min({std::ssize(remainder), n, m}), of_f.begin());
  for (long i = 0; i < n - m; ++i) {
    if (i % 256 == 255) checkpoint();
    long wanted = quotient.empty() ? -kInfinity : quotient[i];
    for (const long j : support) {
      raise(wanted, less_gain(of_f[i + j], g[j]));
      raise(of_g[j], less_gain(of_f[i + j], valuations[i + m]));
    }
    of_f[i + m] = less_gain(wanted, -g[m]);
    raise(of_g[m], less_gain(of_f[i + m], valuations[i + m]));
  }
  require_each(needs, 0, of_f);
  require_each(needs, 1, of_g);
}

}  // namespace exactpadics::detail
