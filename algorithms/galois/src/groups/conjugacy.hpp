// Which of several transitive groups differs from a given one only in how their points are numbered.
#pragma once

#include "exactpadics/permutation_group.hpp"

namespace exactpadics::detail {

/// The orbits of a group on triples of points, which may repeat.
class TripleOrbits {
 public:
  explicit TripleOrbits(const PermutationGroup& group);

  /// The least triple of the orbit, as a number below n^3.
  [[nodiscard]] long of(long a, long b, long c) const { return leaders_[(a * degree_ + b) * degree_ + c]; }
  /// By that number, and 0 for any other.
  [[nodiscard]] const std::vector<long>& sizes() const { return sizes_; }

 private:
  long degree_;
  std::vector<long> leaders_;
  std::vector<long> sizes_;
};

/// The place of a candidate that is conjugate to the group, which it proves by a renumbering. Requires that there is
/// one.
size_t conjugate_among(const PermutationGroup& group, const std::vector<PermutationGroup>& candidates);

}  // namespace exactpadics::detail
