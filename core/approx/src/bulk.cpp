#include "exactpadics/detail/bulk.hpp"

#include "exactpadics/detail/divisor.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"

#include <cmath>

namespace exactpadics::detail {
namespace {

std::vector<long> precisions_of(BallSpan balls, long relative) {
  std::vector<long> result;
  result.reserve(balls.size());
  for (const Ball& a : balls)
    result.push_back(std::min(a.absolute_precision(), add_bounds(a.weak_valuation(), relative)));
  return result;
}

long count_nonnull(BallSpan balls) {
  return std::ssize(balls) - std::ranges::count_if(balls, &Ball::is_definitely_zero);
}

/// A bilinear map, as the way to pair up bounds, its product in O/p^n, and the same term by term on balls.
void bilinear_into(std::span<Ball> out, BallSpan f, BallSpan g, Reach reach, bool small, const auto& min_plus,
                   const auto& in_ring, const auto& on_balls) {
  const TowerPtr& tower = tower_of(f[0]);
  const long f_least = least_valuation(f);
  const long g_least = least_valuation(g);
  if (!reach.wanted.empty() && std::max(f_least, g_least) < kInfinity)
    reach.relative = std::max(1L, std::ranges::max(reach.wanted) - f_least - g_least);
  const auto term_by_term = [&] {
    std::ranges::move(on_balls(with_relative_precision(f, reach.relative), with_relative_precision(g, reach.relative)),
                      out.begin());
  };
  if (small || std::max(f_least, g_least) == kInfinity) return term_by_term();

  std::vector<long> precisions = min_plus(precisions_of(f, reach.relative), valuations_of(g));
  const std::vector<long> others = min_plus(valuations_of(f), precisions_of(g, reach.relative));
  long top = f_least + g_least;
  for (size_t k = 0; k < precisions.size(); ++k) {
    long& precision = precisions[k] = std::min(precisions[k], others[k]);
    if (precision == kInfinity) continue;
    if (!reach.wanted.empty()) precision = std::min(precision, std::max(reach.wanted[k], f_least + g_least + 1));
    top = std::max(top, precision);
  }
  const long f_shift = floor_div(f_least, tower->e());
  const long g_shift = floor_div(g_least, tower->e());
  const long digits = std::max(1L, ceil_div(top, tower->e()) - f_shift - g_shift);
  // One common scale would make every entry long when the valuations lie far apart.
  long relative = 1;
  for (const Ball& c : f) relative = std::max(relative, std::min(c.relative_precision(), reach.relative) / tower->e());
  const double spread = std::sqrt(real(std::ssize(f)) * real(std::ssize(g)) / real(std::ssize(out)));
  if (real(digits) > real(64 + relative) * spread || std::abs(f_least + g_least) > 1L << 24) return term_by_term();

  const Coeffs left = flatten(f, f_shift, digits);
  const bool square = f.data() == g.data() && f.size() == g.size();
  Coeffs product = square ? in_ring(*tower->ring(digits), left, left)
                          : in_ring(*tower->ring(digits), left, flatten(g, g_shift, digits));
  for (long k = 0; k < std::ssize(out); ++k) {
    if (precisions[k] == kInfinity) {
      out[k] = zero_ball(tower);
    } else {
      adopt(out[k], tower, std::span(product).subspan(k * tower->width(), tower->width()), f_shift + g_shift,
            precisions[k]);
    }
  }
}

void adopt_all(std::span<Ball> out, const TowerPtr& tower, Coeffs& coordinates, long shift, long precision) {
  for (long k = 0; k < std::ssize(out); ++k)
    adopt(out[k], tower, std::span(coordinates).subspan(k * tower->width(), tower->width()), shift, precision);
}

/// The product of x - a over the points, and the same for each half of them.
struct ProductTree {
  ProductTree(const Ring& ring, CoeffSpan points) {
    const long n = ring.length(points);
    if (n == 1) {
      product = ring.sub(Coeffs(ring.width()), points);
      std::ranges::move(ring.constant(1), std::back_inserter(product));
      return;
    }
    halves.emplace_back(ring, ring.slice(points, 0, n / 2));
    halves.emplace_back(ring, ring.slice(points, n / 2, n));
    product = ring.mul(halves[0].product, halves[1].product);
  }
  void evaluate(const RingPtr& ring, CoeffSpan f, Coeffs& values) const {
    Coeffs remainder = Divisor(ring, product).remainder(f);
    if (halves.empty()) std::ranges::move(remainder, std::back_inserter(values));
    for (const ProductTree& half : halves) half.evaluate(ring, remainder, values);
  }

  Coeffs product;
  std::vector<ProductTree> halves;
};

}  // namespace

void multiply_into(std::span<Ball> out, BallSpan f, BallSpan g, Reach reach, long begin) {
  const long end = begin + std::ssize(out);
  bilinear_into(
      out, f, g, reach, std::min(f.size(), g.size()) < 6,
      [=](const auto& a, const auto& b) { return min_plus_convolution(a, b, begin, end); },
      [=](const Ring& ring, CoeffSpan a, CoeffSpan b) { return ring.mul(a, b, begin, end); },
      [=](BallSpan a, BallSpan b) { return schoolbook_product(a, b, begin, end); });
}

Balls multiply(BallSpan f, BallSpan g) {
  if (std::min(f.size(), g.size()) < 6) return schoolbook_product(f, g);
  Balls result(f.size() + g.size() - 1);
  multiply_into(result, f, g);
  return result;
}

void multiply_matrices_into(std::span<Ball> out, BallSpan a, BallSpan b, long inner, Reach reach) {
  // NTL's product gains from its small primes once there are a few dozen terms for each entry that it converts.
  const double terms = real(count_nonnull(a)) * real(count_nonnull(b)) / real(inner);
  const double entries = real(std::ssize(a) + std::ssize(b) + std::ssize(out));
  const bool small = kAccelerators && terms < entries * (tower_of(a[0])->width() == 1 ? 8 : 2);
  bilinear_into(
      out, a, b, reach, small, [&](const auto& x, const auto& y) { return min_plus_product(x, y, inner); },
      [&](const Ring& ring, CoeffSpan x, CoeffSpan y) { return ring.matrix_product(x, y, inner); },
      [&](BallSpan x, BallSpan y) { return schoolbook_matrix_product(x, y, inner); });
}

bool divides_in_bulk(long length, BallSpan g) {
  constexpr long kFewest = 32;
  const long m = std::ssize(g) - 1;
  return std::min(m, length - m) >= kFewest && 4 * count_nonnull(g) >= 3 * m && !g.back().is_weakly_zero() &&
         g.back().weak_valuation() == least_valuation(g);
}

// With g monic and integral, both parts are integral polynomials in its coefficients, and linear in those of f.
void divide_into(std::span<Ball> quotient, std::span<Ball> remainder, BallSpan f, BallSpan g, long relative) {
  const TowerPtr& tower = tower_of(f[0]);
  const long m = std::ssize(g) - 1;
  const long length = std::ssize(without_null_leaders(f));
  if (length <= m) {
    std::ranges::fill(quotient, zero_ball(tower));
    return static_cast<void>(std::ranges::copy(f.first(remainder.size()), remainder.begin()));
  }
  const long skipped = remainder.empty() ? m : 0;
  const BallSpan read = f.subspan(skipped, length - skipped);
  if (remainder.empty()) g = g.last(std::min(m + 1, std::max(length - m, 2L)));
  const long least = least_valuation(read);
  const long lead = g.back().weak_valuation();
  const long precision = least + std::min({least_precision(read) - least, least_precision(g) - lead, relative});
  const long shift = floor_div(least, tower->e());
  const long digits = std::max(1L, ceil_div(precision, tower->e()) - shift);
  const RingPtr ring = tower->ring(digits);

  const Ball scale = inverse(g.back(), digits * tower->e() - lead);
  const bool is_monic = lead == 0 && flatten({&scale, 1}, 0, digits) == ring->constant(1);
  Coeffs monic = is_monic ? flatten(g, 0, digits) : flatten(scaled_by(g, scale), 0, digits);
  std::ranges::move(ring->constant(1), monic.end() - tower->width());
  Coeffs dividend = flatten(read, shift, digits);
  if (remainder.empty()) dividend.insert(dividend.begin(), monic.size() - tower->width(), Int());
  Divisor divisor(ring, monic);
  Divisor::Division parts =
      divisor.divide(dividend, divisor.method_for(dividend), !quotient.empty(), !remainder.empty());
  adopt_all(remainder, tower, parts.remainder, shift, precision);
  if (quotient.empty()) return;
  std::ranges::fill(quotient.subspan(length - m), zero_ball(tower));
  adopt_all(quotient.first(length - m), tower, parts.quotient, shift, precision);
  if (!is_monic) std::ranges::move(scaled_by<Ball>(quotient, scale), quotient.begin());
}

bool evaluates_in_bulk(BallSpan f, BallSpan points) {
  return std::min(count_nonnull(f), count_nonnull(points)) >= 64 && least_valuation(points) >= 0;
}

Balls evaluate_in_bulk(BallSpan f, BallSpan points) {
  const TowerPtr& tower = tower_of(f[0]);
  const long precision = std::min(least_precision(f), least_valuation(f) + least_precision(points));
  const long shift = floor_div(least_valuation(f), tower->e());
  const long digits = std::max(1L, ceil_div(precision, tower->e()) - shift);
  const RingPtr ring = tower->ring(digits);
  Coeffs values;
  ProductTree(*ring, flatten(points, 0, digits)).evaluate(ring, flatten(f, shift, digits), values);
  Balls result(points.size());
  adopt_all(result, tower, values, shift, precision);
  return result;
}

}  // namespace exactpadics::detail
