// A subgroup of F*/F*^p that grows as numbers are met, with a basis in echelon form along the filtration by units.
//
// The p-th power map takes level i to level p i below the critical level p e / (p - 1), and is onto above it. So a
// class shows at the valuation, at a level prime to p, or at the critical level if F has the p-th roots of unity. By
// Kummer theory, the p-th root of a basis element then has its break at the critical level minus its own.
#pragma once

#include <map>

#include "exactpadics/detail/ball.hpp"
#include "exactpadics/detail/digits_mod_p.hpp"

namespace exactpadics::detail {

/// Each in [0, p), with no zero at the end.
using Exponents = std::vector<long>;

/// A number of F times powers of the basis elements' p-th roots.
struct Radical {
  Ball coefficient;
  Exponents exponents;
};

class KummerBasis {
 public:
  struct Generator {
    Ball value;
    Ball inverse;
    long level;  ///< 0 if its valuation is prime to p, and otherwise that of value - 1
  };

  /// Roots get at most the given relative precision. Requires that p fits a word.
  KummerBasis(TowerPtr tower, long relative);

  /// A p-th root of x. The basis gains an element if it must. If x over the product of the basis elements is 1 past the
  /// critical level, then the coefficient is its root nearest to 1.
  Radical root(const Ball& x);
  [[nodiscard]] Radical product(Radical a, const Radical& b) const;

  [[nodiscard]] const std::vector<Generator>& basis() const { return basis_; }
  /// p e / (p - 1), rounded down. The product p e itself need not fit a word.
  [[nodiscard]] long critical_level() const { return tower_->e() + tower_->e() / (p_ - 1); }

 private:
  /// The leading digits that are accounted for at one level. The first f places of a label are the digits of a y for
  /// which (1 + y)^p has those leading digits, and the others are the exponents of the level's basis elements.
  struct Level {
    DigitEchelon span;
    std::vector<long> generators = {};
    std::vector<Coeffs> excesses = {};  ///< for each place of a label, the first digits of what it stands for, minus 1
  };
  /// x is the number so far, over the basis elements with these exponents, times the p-th power of `scale`.
  struct Reduction {
    Ball x;
    Ball scale;
    Exponents exponents = {};
  };

  [[nodiscard]] DigitVector digits_of(const Ball& a, long level) const;
  /// From the first f digits.
  [[nodiscard]] Ball with_digits(const DigitVector& digits, long level) const;
  /// The coordinates of an integer, as far as the critical level.
  [[nodiscard]] Coeffs first_digits(const Ball& a) const { return flatten({&a, 1}, 0, 3); }
  Level& at_level(long level);
  void absorb(Reduction& state, const Ball& factor) const;
  void divide(Reduction& state, long generator, long exponent) const;
  void adopt(Reduction& state, long level);
  void clear_valuation(Reduction& state);
  void clear_levels(Reduction& state, const Ball& excess);

  TowerPtr tower_;
  long p_;
  long precision_;  // relative, of the numbers themselves
  Ball one_;
  Ball inverse_uniformizer_;
  std::vector<Generator> basis_;
  std::map<long, Level> levels_;
};

}  // namespace exactpadics::detail
