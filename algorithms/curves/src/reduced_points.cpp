// Shanks's baby steps and giant steps, through Hasse's interval for the order of the group.
#include "exactpadics/internal/reduced_points.hpp"

#include <sstream>

#include "exactpadics/limits.hpp"

namespace exactpadics::internal {
namespace {

using ReducedPoint = std::optional<std::pair<ResidueClass, ResidueClass>>;

ReducedPoint sum_of_points(const std::array<ResidueClass, 4>& a, const ReducedPoint& p, const ReducedPoint& q) {
  if (!p || !q) return p ? p : q;
  const auto& [x, y] = *p;
  const bool is_tangent = x == q->first;
  const ResidueClass run = is_tangent ? y + q->second + a[0] * x + a[2] : q->first - x;
  if (run.is_zero()) return std::nullopt;
  const ResidueClass slope = (is_tangent ? (x + x + x + a[1] + a[1]) * x + a[3] - a[0] * y : q->second - y) / run;
  const ResidueClass third = slope * (slope + a[0]) - a[1] - x - q->first;
  return std::pair(third, -(y + slope * (third - x)) - a[0] * third - a[2]);
}

std::string key_of_point(const ReducedPoint& point) {
  std::ostringstream text;
  if (point) text << point->first << point->second;
  return text.str();
}

}  // namespace

NTL::ZZ multiple_of_order(const std::array<ResidueClass, 4>& a, const ResidueClass& x, const ResidueClass& y,
                          const NTL::ZZ& q) {
  constexpr long kMostBits = 80;
  if (NTL::NumBits(q) > kMostBits)
    throw LimitError(
        "the logarithm needs the order of a point over the residue field, whose size is past the limit of 2^80");
  const Deadline deadline;  // it has no time of its own, and sees those around it
  const ReducedPoint point = std::pair(x, y);
  const NTL::ZZ radius = NTL::SqrRoot(4 * q);
  const long stride = NTL::conv<long>(NTL::SqrRoot(2 * radius)) + 1;
  std::map<std::string, long> babies;
  ReducedPoint giant_step;
  for (long j = 0; j < stride; ++j, giant_step = sum_of_points(a, giant_step, point)) {
    deadline.check();
    if (!babies.emplace(key_of_point(giant_step), j).second) return NTL::ZZ(j);
  }
  NTL::ZZ n = q - radius + stride;
  ReducedPoint giant;
  for (long k = NTL::NumBits(n) - 1; k >= 0; --k) {
    giant = sum_of_points(a, giant, giant);
    if (NTL::bit(n, k) != 0) giant = sum_of_points(a, giant, point);
  }
  for (long i = 0; i <= stride; ++i, n += stride, giant = sum_of_points(a, giant, giant_step)) {
    deadline.check();
    if (const auto baby = babies.find(key_of_point(giant)); baby != babies.end()) return n - baby->second;
  }
  throw InternalError("a point has no order in Hasse's interval");
}

}  // namespace exactpadics::internal
