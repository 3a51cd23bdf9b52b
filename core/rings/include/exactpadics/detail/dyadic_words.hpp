// Accelerators for p = 2 at few digits, where arithmetic modulo 2^digits is that of unsigned words, and a vector
// register holds several of them. Galois groups spend their time here, in towers of many quadratic steps.
#pragma once

#include <cstdint>

#include "exactpadics/detail/tower.hpp"

namespace exactpadics::detail {

inline constexpr long kMostDyadicWordDigits = 62;
/// Polynomials are multiplied term by term if one has at most so many terms.
inline constexpr long kMostDyadicLength = 8;

/// The products of a tower's integers, modulo a power of 2.
class DyadicTower {
 public:
  /// Whether this is the faster way. Its tables grow with the square of the degree.
  static bool suits(const Tower& tower, long digits);
  /// The most digits that words of the same size hold, and that need no more of the defining polynomials.
  static long rounded_digits(const Tower& tower, long digits);
  /// `base` is that of the level below at the same digits, or null for Q_2.
  static std::shared_ptr<const DyadicTower> make(const Tower& tower, long digits,
                                                 const std::shared_ptr<const DyadicTower>& base);

  virtual ~DyadicTower() = default;
  /// Of two elements, to at most the digits that it was made for.
  [[nodiscard]] virtual Coeffs product(CoeffSpan a, CoeffSpan b, long digits) const = 0;
};

/// A matrix modulo 2^62.
class DyadicRows {
 public:
  /// Its rows, one after the other.
  void append(CoeffSpan entries);
  /// The sum of the first rows times the weights.
  [[nodiscard]] Coeffs combination(CoeffSpan weights, long columns, long digits) const;

 private:
  std::vector<std::uint64_t> long_;
  std::vector<std::uint16_t> short_;
};

}  // namespace exactpadics::detail
