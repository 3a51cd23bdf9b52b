// The integer vectors that satisfy some congruences, as a reduced basis [LLL1982].
//
// The congruences are fed in a few digits at a time, so that each reduction starts from a basis that is nearly reduced.
// Floating point can then choose the steps. They are unimodular whatever it chooses, so rounding can only cost time,
// and NTL's exact reduction takes over if it gets nowhere.
#pragma once

#include "exactpadics/detail/prime.hpp"

namespace exactpadics::detail {

class RelationLattice {
 public:
  /// All of Z^n.
  RelationLattice(const Prime& prime, long n);

  /// How many digits `restrict` should be given at a time.
  [[nodiscard]] long stride() const;
  /// Keeps the vectors whose product with `values` is 0 modulo p^(known + more). All have it 0 modulo p^known already.
  void restrict(CoeffSpan values, long known, long more);
  /// Reduces the basis as far as it can be.
  void polish();

  [[nodiscard]] const Coeffs& shortest() const { return rows_[0]; }
  /// The exponent of p in its index.
  [[nodiscard]] long index_digits() const { return index_digits_; }

 private:
  /// False if it gave up. `quality` is Lovasz's constant.
  bool reduce_roughly(double quality);
  void reduce_exactly();

  const Prime& prime_;
  std::vector<Coeffs> rows_;
  long index_digits_ = 0;
};

Int dot_product(CoeffSpan a, CoeffSpan b);

}  // namespace exactpadics::detail
