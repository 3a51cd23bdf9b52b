#include <numeric>

#include "exactpadics/detail/bulk.hpp"

namespace exactpadics::detail {
namespace {

/// The indices of the finite values, ascending by value. Ties are scattered, so that every range is soon met.
std::vector<long> ascending(std::span<const long> values) {
  std::vector<long> order;
  for (long i = 0; i < std::ssize(values); ++i) {
    if (values[i] < kInfinity) order.push_back(i);
  }
  std::ranges::sort(order, {},
                    [&](long i) { return std::pair(values[i], static_cast<unsigned long>(i) * 0x9E3779B97F4A7C15); });
  return order;
}

/// The first and the last index of a finite value.
std::pair<long, long> finite_range(std::span<const long> values) {
  const auto is_finite = [](long value) { return value < kInfinity; };
  return {std::ranges::find_if(values, is_finite) - values.begin(),
          values.rend() - std::find_if(values.rbegin(), values.rend(), is_finite) - 1};
}

/// The sums for one entry differ by multiples of `unit`, so one that is less than that above a lower bound is the
/// least.
std::vector<long> least_sums(std::span<const long> a, std::span<const long> b, long begin, long end, long unit) {
  constexpr long kFewTerms = 48;
  const long floor = add_bounds(std::ranges::min(a), std::ranges::min(b));
  std::vector<long> result(end - begin, kInfinity);
  const auto [a_first, a_last] = finite_range(a);
  const auto [b_first, b_last] = finite_range(b);
  std::array<std::vector<long>, 2> orders;
  long patience = 1L << 26;  // past this, the bound that holds for all keeps the product quasi-linear
  for (long k = begin; k < end && floor < kInfinity; ++k) {
    const long first = std::max(a_first, k - b_last);
    const long last = std::min(k - b_first, a_last);
    long& least = result[k - begin];
    const auto visit = [&](long i) {
      least = i < first || i > last ? least : std::min(least, add_bounds(a[i], b[k - i]));
    };
    for (long i = first; i <= std::min(last, first + kFewTerms) && least - floor >= unit; ++i) visit(i);
    if (least - floor < unit || last <= first + kFewTerms) continue;
    // Fagin's threshold algorithm: a pair that is not met among the t least of either list is at least their sum.
    if (orders[0].empty()) orders = {ascending(a), ascending(b)};
    const size_t shorter = std::min(orders[0].size(), orders[1].size());
    for (size_t t = 0; t < shorter && least - unit >= a[orders[0][t]] + b[orders[1][t]]; ++t) {
      visit(orders[0][t]);
      visit(k - orders[1][t]);
      if (--patience < 0) least = std::min(least, a[orders[0][t]] + b[orders[1][t]]);
    }
  }
  return result;
}

}  // namespace

std::vector<long> valuations_of(BallSpan balls) {
  std::vector<long> result(balls.size());
  std::ranges::transform(balls, result.begin(), &Ball::weak_valuation);
  return result;
}

std::vector<long> min_plus_convolution(std::span<const long> a, std::span<const long> b) {
  return min_plus_convolution(a, b, 0, std::ssize(a) + std::ssize(b) - 1);
}

// The valuations of a series often lie along a line. Taking that line away leaves values that are alike.
std::vector<long> min_plus_convolution(std::span<const long> a, std::span<const long> b, long begin, long end) {
  constexpr long kUnit = 1L << 20;  // slopes are multiples of its inverse
  constexpr size_t kShort = 128;
  const auto is_moderate = [](long value) { return value >= kInfinity || std::abs(value) < 1L << 30; };
  if (std::min(a.size(), b.size()) < kShort || !std::ranges::all_of(a, is_moderate) ||
      !std::ranges::all_of(b, is_moderate))
    return least_sums(a, b, begin, end, 1);
  const auto slope_of = [](std::span<const long> values) {
    const auto [first, last] = finite_range(values);
    return last - first < long{kShort} / 2 || std::abs(values[last] - values[first]) < 16
               ? 0
               : (values[last] - values[first]) * kUnit / (last - first);
  };
  const long slope = std::min(slope_of(a), slope_of(b));
  if (slope == 0 || real(std::abs(slope)) * real(std::ssize(a) + std::ssize(b)) > 0x1p56)
    return least_sums(a, b, begin, end, 1);
  const auto levelled = [slope](std::span<const long> values) {
    std::vector<long> result;
    for (const long value : values)
      result.push_back(value >= kInfinity ? kInfinity : value * kUnit - slope * std::ssize(result));
    return result;
  };
  std::vector<long> result = least_sums(levelled(a), levelled(b), begin, end, kUnit);
  for (long k = begin; k < end; ++k) {
    if (long& least = result[k - begin]; least < kInfinity) least = ceil_div(least + slope * k, kUnit);
  }
  return result;
}

std::vector<long> min_plus_product(std::span<const long> a, std::span<const long> b, long inner) {
  const long columns = std::ssize(b) / inner;
  std::vector<long> floors(columns, kInfinity);
  for (long k = 0; k < inner; ++k) {
    for (long j = 0; j < columns; ++j) floors[j] = std::min(floors[j], b[k * columns + j]);
  }
  std::vector<long> result;
  for (; !a.empty(); a = a.subspan(inner)) {
    checkpoint();
    const long lowest = std::ranges::min(a.first(inner));
    for (long j = 0; j < columns; ++j) {
      long& least = result.emplace_back(kInfinity);
      for (long k = 0; k < inner && least > add_bounds(lowest, floors[j]); ++k)
        least = std::min(least, add_bounds(a[k], b[k * columns + j]));
    }
  }
  return result;
}

}  // namespace exactpadics::detail
