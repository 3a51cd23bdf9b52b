#include "exactpadics/detail/grading.hpp"

#include <numeric>

namespace exactpadics::detail {
namespace {

/// Raises r_i by as much as the other rows allow, up to `most`, and says by how much.
///
/// Each entry has a slack v_jk + w_j - w_k - r_j of at least 0, and the sum of the slacks around a cycle does not
/// depend on w. So r_i can rise by the length of the shortest cycle through i. Dijkstra's distances from i give the new
/// w.
long raise_row(Grading& grading, BallSpan a, long i, long most) {
  const long n = std::ssize(grading.rows);
  std::vector<long> distances(n, most);
  std::vector<char> is_done(n);
  for (long from = i, reached = 0; from >= 0;) {
    long nearest = -1;
    for (long to = 0; to < n; ++to) {
      if (is_done[to] != 0) continue;
      const long slack = add_bounds(a[from * n + to].weak_valuation(), grading.gain(from, to) - grading.rows[from]);
      distances[to] = std::min(distances[to], add_bounds(reached, slack));
      if (distances[to] < distances[nearest < 0 ? i : nearest] && distances[to] < distances[i]) nearest = to;
    }
    from = nearest >= 0 && distances[nearest] < distances[i] ? nearest : -1;
    if (from < 0) break;
    is_done[from] = 1;
    reached = distances[from];
  }
  const long rise = distances[i];
  for (long j = 0; j < n; ++j) grading.weights[j] -= is_done[j] != 0 ? rise - distances[j] : 0;
  grading.rows[i] += rise;
  return rise;
}

long greatest_valuation(BallSpan a) {
  long most = least_valuation(a);
  for (const Ball& entry : a) most = entry.is_weakly_zero() ? most : std::max(most, entry.weak_valuation());
  return most;
}

}  // namespace

bool is_graded(BallSpan a) {
  constexpr long kChanceSpread = 24;  // random digits seldom reach it
  return greatest_valuation(a) - least_valuation(a) > kChanceSpread;
}

// The rows rise together, to levels that double, so that none takes the room that a lower one could have used.
Grading::Grading(BallSpan a, long n) : weights(n), rows(n) {
  const long lowest = least_valuation(a);
  const long highest = greatest_valuation(a);
  for (long i = 0; i < n; ++i) rows[i] = std::min(least_valuation(a.subspan(i * n, n)), highest);
  if (!is_graded(a)) return;
  std::vector<char> is_final(n);
  for (long height = 1; height < 2 * (highest - lowest); height *= 2) {
    for (long i = 0; i < n; ++i) {
      checkpoint();
      const long most = std::min(lowest + height, highest) - rows[i];
      if (most > 0 && is_final[i] == 0 && raise_row(*this, a, i, most) < most) is_final[i] = 1;
    }
  }
}

std::vector<long> Grading::hodge_bounds() const {
  std::vector<long> bounds = rows;
  std::ranges::sort(bounds);
  bounds.insert(bounds.begin(), 0);
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  return bounds;
}

// An error in a minor has one row of errors, and k - 1 other rows. Those are the least k but row i, or the least k - 1.
std::vector<long> Grading::precisions_from(std::span<const long> of_rows) const {
  const std::vector<long> hodge = hodge_bounds();
  std::vector<long> result(hodge.size(), kInfinity);
  for (size_t k = 1; k < hodge.size(); ++k) {
    for (size_t i = 0; i < rows.size(); ++i)
      result[k] = std::min(result[k], of_rows[i] + std::max(hodge[k - 1], hodge[k] - rows[i]));
  }
  return result;
}

}  // namespace exactpadics::detail
