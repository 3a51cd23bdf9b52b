// The shape of the valuations in a square matrix, which bounds its characteristic polynomial.
//
// Conjugating by the diagonal matrix of the pi^w_i takes the valuation of entry (i, j) to v_ij + w_i - w_j. If row i
// then has valuation at least r_i, a minor of size k has at least H_k, the sum of the k least r_i. This is the Hodge
// bound on the coefficient of x^(n - k). Any w gives a true bound, and `Grading` looks for one that gives a high one.
#pragma once

#include "exactpadics/detail/ball.hpp"

namespace exactpadics::detail {

struct Grading {
  /// Requires an entry that is not an exact zero.
  Grading(BallSpan a, long n);

  /// What the conjugation adds to the valuation of entry (i, j).
  [[nodiscard]] long gain(long i, long j) const { return weights[i] - weights[j]; }
  /// H_0, ..., H_n.
  [[nodiscard]] std::vector<long> hodge_bounds() const;
  /// For each k, the precision of the coefficient of x^(n - k), if the conjugated rows have these absolute precisions.
  [[nodiscard]] std::vector<long> precisions_from(std::span<const long> of_rows) const;

  std::vector<long> weights;  ///< the w_i
  std::vector<long> rows;     ///< the r_i
};

/// Whether the valuations of the digits that are known lie so far apart that one bound for all would waste many digits.
bool is_graded(BallSpan a);

}  // namespace exactpadics::detail
