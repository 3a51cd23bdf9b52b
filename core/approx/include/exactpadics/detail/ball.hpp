// The in-place kernels under `approx::Element`, and the passage between balls and plain coordinates.
#pragma once

#include <optional>

#include "exactpadics/approx/element.hpp"

namespace exactpadics::detail {

using Ball = approx::Element;
using Balls = std::vector<Ball>;
using BallSpan = std::span<const Ball>;

inline const TowerPtr& tower_of(const Ball& a) { return data(a).tower; }

/// The ball of an object that has no approximation. It holds every number, and lies in no field.
inline void set_unknown(Ball& a) {
  data(a).tower = nullptr;
  data(a).precision = data(a).valuation = -kInfinity;
}
inline bool is_unknown(const Ball& a) { return tower_of(a) == nullptr; }
/// For a ball that comes from a user.
inline void require_field(const Ball& a) {
  if (is_unknown(a)) throw InputError("an approximation has no field: it was never given a value");
}
/// Weakly zero, but not known to be zero. Its valuation is a lower bound that may be far from the truth.
inline bool is_vague(const Ball& a) { return a.is_weakly_zero() && !a.is_definitely_zero(); }

/// The precision, in powers of p, of constants that a forward rule makes from nothing.
long working_digits();
class WorkingDigits {
 public:
  explicit WorkingDigits(long digits);
  WorkingDigits(const WorkingDigits&) = delete;
  WorkingDigits& operator=(const WorkingDigits&) = delete;
  ~WorkingDigits();

 private:
  long outer_;
};

/// The precision that a weak zero is stored with. Past the largest valuation it stays there, which only widens it.
inline long bound_of_zero(long precision) {
  if (precision < -kLargest) throw_valuation_overflow();
  return precision == kInfinity ? precision : std::min(precision, kLargest);
}
/// O(pi^precision); by default the exact zero.
Ball zero_ball(const TowerPtr& tower, long precision = kInfinity);
/// p^shift * coordinates + O(pi^precision). Missing coordinates are 0.
Ball make_ball(const TowerPtr& tower, CoeffSpan coordinates, long shift, long precision);
/// The same from all of its coordinates, which it takes away.
void adopt(Ball& out, const TowerPtr& tower, std::span<Int> coordinates, long shift, long precision);
Ball rational_ball(const TowerPtr& tower, const Rational& q, long precision);
/// The j-th monomial of the tower's basis.
Ball monomial_ball(const TowerPtr& tower, long j, long precision);
Ball uniformizer_ball(const TowerPtr& tower, long precision);
/// The polynomial of the tower's top step: monic, over the level below.
Balls step_polynomial(const Tower& tower, long digits);
/// The residue of a / pi^v(a). Throws InsufficientPrecision for a weak zero.
Coeffs leading_residue(const Ball& a);
/// The numbers of valuation v >= 0 that have this leading residue.
Ball with_leading_residue(const TowerPtr& tower, const Coeffs& residue, long v);
/// In powers of the tower's uniformizer; `kInfinity` for 0.
long valuation_of(const Tower& tower, const Rational& q);

/// The coordinates of a / p^shift for each ball in turn, modulo p^digits. Requires that these are integral.
Coeffs flatten(BallSpan balls, long shift, long digits);
Balls unflatten(const TowerPtr& tower, CoeffSpan coordinates, long shift, long precision);
/// The coordinates that are not negative and least, which depend on the ball alone.
std::vector<Rational> canonical_coordinates(const Ball& a);

/// The same ball, with those coordinates as its centre. Any other centre may depend on how the ball was computed.
Ball with_canonical_centre(const Ball& a);
/// The power of p times a / b that has the digits of a number in Q_p, if one has |a| and b so small that `spare` bits
/// of the digits are left over.
std::optional<Rational> simplest_rational(const Ball& x, long spare = 0);

/// The least absolute precision, and the least weak valuation.
long least_precision(BallSpan balls);
long least_valuation(BallSpan balls);

/// Each of these computes no further than the absolute precision `cap`. The operands are in one field; only
/// `add_into` allows `out` to be one of them.
void copy_into(Ball& out, const Ball& a, long cap);
void add_general(Ball& out, const Ball& a, const Ball& b, bool subtract, long cap);
void mul_into(Ball& out, const Ball& a, const Ball& b, long cap);
Ball inverse(const Ball& a, long cap = kInfinity);
Ball power(const Ball& a, long n, long cap);
/// The weak valuation of a^n, for a ball that is not an exact zero.
long power_valuation(const Ball& a, long n);
void negate(Ball& a);
/// Reduces the coordinates to the precision, and finds the valuation.
void settle(BallData& a);
/// The valuation of a sum that has not been settled yet; see `accumulate_loosely`.
inline constexpr long kLoose = -kInfinity;
void accumulate_unaligned(Ball& total, const Ball& a, const Ball& b, bool subtract);

/// The sum of two aligned words of Q_2, which is an addition and a mask.
struct WordSum {
  long value;
  long precision;

  /// Nothing unless the balls are such words, and the sum has digits.
  [[gnu::always_inline]] static std::optional<WordSum> of(const BallData& x, const BallData& y, bool subtract,
                                                          long cap) {
    const long precision = std::min({x.precision, y.precision, cap});
    if (x.shift != y.shift || precision <= x.shift || precision >= kInfinity || !x.single.is_word() ||
        !y.single.is_word())
      return std::nullopt;
    const long sum = x.single.word() + (subtract ? -y.single.word() : y.single.word());
    const long mask = low_bits(precision - x.shift);
    return WordSum{sum < 0 ? -(-sum & mask) : sum & mask, precision};
  }
  static long low_bits(long count) { return count < 63 ? (1L << count) - 1 : -1; }
  void store(BallData& z, long shift) const {
    z.single.set_word(value);
    z.valuation = value == 0 ? precision : shift + std::countr_zero(static_cast<unsigned long>(value));
    z.shift = shift;
    z.precision = precision;
  }
};

/// These two require that all three balls lie in Q_2, and do nothing if they say false. The second keeps `out` unless
/// the sum is more precise and agrees with it.
[[gnu::always_inline]] inline bool add_words(Ball& out, const Ball& a, const Ball& b, bool subtract, long cap) {
  const std::optional<WordSum> sum = WordSum::of(data(a), data(b), subtract, cap);
  if (sum) sum->store(data(out), data(a).shift);
  return sum.has_value();
}
[[gnu::always_inline]] inline bool improve_by_words(Ball& out, const Ball& a, const Ball& b, bool subtract, long cap) {
  BallData& z = data(out);
  const long shift = data(a).shift;
  const std::optional<WordSum> sum = WordSum::of(data(a), data(b), subtract, cap);
  if (!sum || sum->precision < z.precision || z.precision <= shift || !z.single.is_word() ||
      (z.shift != shift && !z.single.is_zero()) ||
      ((z.single.word() ^ sum->value) & WordSum::low_bits(z.precision - shift)) != 0)
    return false;
  sum->store(z, shift);
  return true;
}

inline void add_into(Ball& out, const Ball& a, const Ball& b, bool subtract, long cap) {
  const BallData& x = data(a);
  const BallData& y = data(b);
  BallData& z = data(out);
  if (x.shift != y.shift || !x.many.empty() || !x.tower->prime().is_binary())
    return add_general(out, a, b, subtract, cap);
  if (z.tower != x.tower) {
    z.tower = x.tower;
    z.many.clear();
  }
  if (add_words(out, a, b, subtract, cap)) return;
  const long precision = std::min({x.precision, y.precision, cap});
  if (precision <= x.shift || precision == kInfinity) return add_general(out, a, b, subtract, cap);
  add_limbs(z.single, x.single, y.single, subtract);
  z.single.keep_bits(precision - x.shift);
  z.valuation = z.single.is_zero() ? precision : x.shift + z.single.trailing_zeros();
  z.shift = x.shift;
  z.precision = precision;
}

/// Whether two balls of one field meet.
bool overlap(const Ball& a, const Ball& b);
/// The same number in a tower that contains its own.
Ball embed(const Ball& a, const TowerPtr& tower);
/// The coordinates of `a` over a lower level of its tower.
Balls coordinates_over(const Ball& a, const TowerPtr& lower);
/// Each ball, known to at most the given relative precision.
Balls with_relative_precision(BallSpan balls, long precision);

}  // namespace exactpadics::detail
