// Arithmetic on balls. A sum is known to the lesser absolute precision, and a product or quotient to the lesser
// relative precision; both rules are sharp.
#include "exactpadics/detail/literal.hpp"
#include "exactpadics/detail/ring.hpp"

namespace exactpadics::detail {
namespace {

/// Gives `z` the field and the number of coordinates of `x`.
void shape_like(BallData& z, const BallData& x) {
  if (z.tower == x.tower) return;
  z.tower = x.tower;
  z.many.resize(x.many.size());
}

void set_zero(BallData& z, long precision) {
  precision = bound_of_zero(precision);
  for (Int& c : z.coordinates()) c.clear();
  z.precision = z.valuation = precision;
  z.shift = precision == kInfinity ? 0 : floor_div(precision, z.tower->e());
}

/// Each product doubles the bound of a weak zero, so an iteration soon takes it past any precision that could help.
long vague_product(long bound) {
  constexpr long kHopeless = -(1L << 30);
  if (bound < kHopeless) throw Hopeless();
  return std::min(bound, kLargest);
}

/// Moves whole powers of p from the coordinates into the shift.
void normalize(BallData& z) {
  const long slack = floor_div(z.valuation, z.tower->e()) - z.shift;
  if (slack == 0) return;
  for (Int& c : z.coordinates()) z.tower->prime().scale(c, -slack);
  z.shift += slack;
}

/// `x` itself if it has no slack and no digits far beyond `relative`; otherwise such a copy, made in `storage`.
const BallData& trimmed(const Ball& x, long relative, Ball& storage) {
  const BallData& a = data(x);
  if (x.relative_precision() <= relative + 64 && a.valuation - a.shift * a.tower->e() < a.tower->e()) return a;
  copy_into(storage, x, a.valuation + relative);
  normalize(data(storage));
  return data(storage);
}

}  // namespace

void copy_into(Ball& out, const Ball& a, long cap) {
  const BallData& x = data(a);
  BallData& z = data(out);
  shape_like(z, x);
  const long precision = a.is_definitely_zero() ? kInfinity : std::min(x.precision, cap);
  if (x.valuation >= precision) return set_zero(z, precision);
  std::ranges::copy(x.coordinates(), z.coordinates().begin());
  z.shift = x.shift;
  z.valuation = x.valuation;
  z.precision = precision;
  if (precision == x.precision) return;
  const long digits = ceil_div(precision, x.tower->e()) - x.shift;
  for (Int& c : z.coordinates()) x.tower->prime().reduce(c, digits);
}

void negate(Ball& a) {
  for (Int& c : data(a).coordinates()) c.negate();
}

void add_general(Ball& out, const Ball& a, const Ball& b, bool subtract, long cap) {
  const BallData& x = data(a);
  const BallData& y = data(b);
  BallData& z = data(out);
  const long precision = std::min({x.precision, y.precision, cap});
  if (x.valuation >= precision && y.valuation >= precision) {
    shape_like(z, x);
    return set_zero(z, a.is_definitely_zero() && b.is_definitely_zero() ? kInfinity : precision);
  }
  if (y.valuation >= precision) return copy_into(out, a, precision);
  if (x.valuation >= precision) {
    copy_into(out, b, precision);
    if (subtract) negate(out);
    return;
  }
  shape_like(z, x);
  const Prime& prime = x.tower->prime();
  const long gap = x.shift - y.shift;
  const long shift = std::min(x.shift, y.shift);
  const long valuation = x.valuation == y.valuation ? kInfinity : std::min(x.valuation, y.valuation);
  const long digits = ceil_div(precision, z.tower->e()) - shift;
  const std::span<Int> result = z.coordinates();
  Int aligned;
  for (size_t j = 0; j < result.size(); ++j) {
    const Int& left = x.coordinates()[j];
    const Int& right = y.coordinates()[j];
    if (gap != 0) prime.scale(aligned = gap > 0 ? left : right, std::abs(gap));
    prime.add(result[j], gap > 0 ? aligned : left, gap < 0 ? aligned : right, subtract, digits);
  }
  z.shift = shift;
  z.precision = precision;
  if (valuation == kInfinity) return settle(z);
  z.valuation = valuation;
}

void mul_into(Ball& out, const Ball& a, const Ball& b, long cap) {
  BallData& z = data(out);
  shape_like(z, data(a));
  const long valuation = add_bounds(a.weak_valuation(), b.weak_valuation());
  if (valuation == kInfinity) return set_zero(z, kInfinity);
  if (a.is_weakly_zero() || b.is_weakly_zero()) return set_zero(z, vague_product(valuation));
  if (std::abs(valuation) > kLargest) throw_valuation_overflow();
  const long precision = std::min(valuation + std::min(a.relative_precision(), b.relative_precision()), cap);
  if (precision <= valuation) return set_zero(z, valuation);
  Ball left_storage;
  Ball right_storage;
  const BallData& x = trimmed(a, precision - valuation, left_storage);
  const BallData& y = &a == &b ? x : trimmed(b, precision - valuation, right_storage);
  const Tower& tower = *x.tower;
  const long digits = ceil_div(precision, tower.e()) - x.shift - y.shift;
  if (x.many.empty()) {
    tower.prime().multiply(z.single, x.single, y.single, digits);
  } else {
    z.many = tower.ring(digits)->mul(x.many, y.many);
  }
  z.shift = x.shift + y.shift;
  z.valuation = valuation;
  z.precision = precision;
  normalize(z);
}

void accumulate_unaligned(Ball& total, const Ball& a, const Ball& b, bool subtract) {
  BallData& z = data(total);
  const BallData& x = data(a);
  const BallData& y = data(b);
  const long shift = x.shift + y.shift;
  const long gap = z.single.is_zero() ? 0 : shift - z.shift;
  if (!kAccelerators || !z.many.empty() || std::abs(gap) > 16 || std::abs(shift) > 1L << 20) {
    if (z.valuation == kLoose) settle(z);
    Ball product;
    mul_into(product, a, b, z.precision);
    return add_into(total, total, product, subtract, kInfinity);
  }
  z.precision = std::min({z.precision, x.precision + y.valuation, y.precision + x.valuation});
  z.valuation = kLoose;
  if (gap > 0) {
    Int aligned = x.single;
    z.tower->prime().scale(aligned, gap);
    return add_product(z.single, aligned, y.single, subtract);
  }
  z.tower->prime().scale(z.single, -gap);
  z.shift = shift;
  add_product(z.single, x.single, y.single, subtract);
}

Ball inverse(const Ball& a, long cap) {
  if (a.is_definitely_zero()) throw DivisionByZero("division by zero");
  if (a.is_weakly_zero()) throw InsufficientPrecision("division by a number that is weakly zero");
  const long valuation = -a.weak_valuation();
  const long relative = std::max(1L, std::min(a.relative_precision(), cap - valuation));
  Ball storage;
  const BallData& x = trimmed(a, relative, storage);
  const Tower& tower = *x.tower;
  const long digits = ceil_div(relative, tower.e());
  if (x.many.empty()) {
    return make_ball(x.tower, Coeffs{tower.prime().inverse(x.single, digits)}, -x.shift, valuation + relative);
  }
  const long weight = x.valuation - x.shift * tower.e();
  if (weight == 0) return make_ball(x.tower, tower.ring(digits)->inverse(x.many), -x.shift, valuation + relative);
  // A monomial of the complementary weight turns the number into p times a unit.
  const RingPtr ring = tower.ring(digits + 1);
  Coeffs monomial(tower.width());
  monomial[tower.monomial(tower.e() - weight, 0)] = 1;
  const Coeffs unit = scaled(tower.prime(), ring->mul(x.many, monomial), -1);
  return make_ball(x.tower, ring->mul(tower.ring(digits)->inverse(unit), monomial), -x.shift - 1, valuation + relative);
}

long power_valuation(const Ball& a, long n) {
  if (!a.is_weakly_zero()) return scale_bound(a.weak_valuation(), n);
  if (n < 0) throw InsufficientPrecision("division by a number that is weakly zero");
  return vague_product(scale_saturating(a.weak_valuation(), n));
}

Ball power(const Ball& a, long n, long cap) {
  if (n == 0) return rational_ball(tower_of(a), 1, std::min(cap, working_digits() * tower_of(a)->e()));
  if (n > 0 && a.is_definitely_zero()) return a;
  if (a.is_weakly_zero()) return n < 0 ? inverse(a) : zero_ball(tower_of(a), power_valuation(a, n));
  const long relative = std::max(1L, std::min(a.relative_precision(), cap - scale_bound(a.weak_valuation(), n)));
  const Ball base = n > 0 ? a.truncated(a.weak_valuation() + relative) : inverse(a, relative - a.weak_valuation());
  const unsigned long count = n > 0 ? n : -static_cast<unsigned long>(n);
  Ball result = base;
  Ball other;
  for (int bit = static_cast<int>(std::bit_width(count)) - 2; bit >= 0; --bit) {
    checkpoint();
    mul_into(other, result, result, kInfinity);
    if ((count >> bit & 1U) != 0) {
      mul_into(result, other, base, kInfinity);
    } else {
      std::swap(result, other);
    }
  }
  return result;
}

bool overlap(const Ball& a, const Ball& b) {
  const BallData& x = data(a);
  const BallData& y = data(b);
  const long precision = std::min(x.precision, y.precision);
  if (x.valuation >= precision || y.valuation >= precision) return std::min(x.valuation, y.valuation) >= precision;
  if (x.valuation != y.valuation) return false;
  if (x.shift == y.shift && x.many.empty() && x.single.negative() == y.single.negative() &&
      x.tower->prime().is_binary()) {
    // The low bits of the magnitudes decide, without arithmetic.
    const long bits = precision - x.shift;
    const long whole = std::min({bits >> 6, x.single.size(), y.single.size()});
    if (!std::equal(x.single.limbs(), x.single.limbs() + whole, y.single.limbs())) return false;
    const auto limb = [](const Int& n, long i) { return i < n.size() ? n.limbs()[i] : 0; };
    for (long i = whole; i <= bits >> 6 && i < std::max(x.single.size(), y.single.size()); ++i) {
      const mp_limb_t mask = i < bits >> 6 ? GMP_NUMB_MAX : (mp_limb_t{1} << (bits & 63)) - 1;
      if (((limb(x.single, i) ^ limb(y.single, i)) & mask) != 0) return false;
    }
    return true;
  }
  if (kAccelerators && x.shift == y.shift) {
    const Tower& tower = *x.tower;
    const long whole = floor_div(precision, tower.e());
    for (long j = 0; j < tower.width(); ++j) {
      const long digits = whole - x.shift + (tower.weight(j) < precision - whole * tower.e() ? 1 : 0);
      const Int& left = x.coordinates()[j];
      const Int& right = y.coordinates()[j];
      if (digits <= 0) continue;
      if (tower.prime().is_two() && left.is_word() && right.is_word()
              ? ((left.word() - right.word()) & WordSum::low_bits(digits)) != 0
              : !tower.prime().are_congruent(left, right, digits))
        return false;
    }
    return true;
  }
  Ball difference;
  add_general(difference, a, b, true, precision);
  return difference.is_weakly_zero();
}

Ball plus(const Ball& a, const Rational& q) {
  require_field(a);
  if (q == 0) return a;
  if (a.is_definitely_zero()) return a.field()(q);
  // Beside a scalar of much lower valuation, all of the ball's precision would mean a needlessly long number.
  const long useful =
      valuation_of(*tower_of(a), q) + std::max(a.relative_precision(), working_digits() * tower_of(a)->e());
  return a + rational_ball(tower_of(a), q, std::min(a.absolute_precision(), useful));
}

Ball times(const Ball& a, const Rational& q) {
  require_field(a);
  Ball result;
  scale_into(result, a, Literal(tower_of(a)->prime(), q), kInfinity);
  return result;
}

void literal_into(Ball& out, const TowerPtr& tower, const Literal& q, long precision) {
  BallData& z = data(out);
  if (z.tower != tower) {
    z.tower = tower;
    z.many.resize(tower->width() > 1 ? tower->width() : 0);
  }
  const long valuation = q.valuation(*tower);
  if (valuation >= precision) return set_zero(z, q.is_zero() ? kInfinity : precision);
  if (precision > kLargest) throw_valuation_overflow();
  for (Int& c : z.many) c.clear();
  Int& first = z.coordinates()[0] = q.numerator;
  tower->prime().divide(first, q.denominator, ceil_div(precision, tower->e()) - q.shift);
  // Small integers keep one scale, so that their sums need no aligning.
  const long folded = q.shift > 0 && q.shift <= 8 ? q.shift : 0;
  tower->prime().scale(first, folded);
  z.shift = q.shift - folded;
  z.valuation = valuation;
  z.precision = precision;
}

void scale_into(Ball& out, const Ball& a, const Literal& q, long cap) {
  BallData& z = data(out);
  shape_like(z, data(a));
  if (q.is_zero() || a.is_definitely_zero()) return set_zero(z, kInfinity);
  const Prime& prime = z.tower->prime();
  const long gain = q.valuation(*z.tower);
  copy_into(out, a, add_bounds(cap, -gain));
  if (out.is_weakly_zero()) return set_zero(z, z.precision + gain);
  if (std::abs(z.valuation + gain) > kLargest) throw_valuation_overflow();
  // A rational has one coordinate, so this needs no defining polynomial.
  const long digits = ceil_div(z.precision, z.tower->e()) - z.shift;
  if (!q.numerator.is_one() || !q.denominator.is_one()) {
    Int factor = q.numerator;
    const bool short_divisor = q.denominator.is_word();
    prime.divide(factor, short_divisor ? Int(1) : q.denominator, digits);
    for (Int& c : z.coordinates()) {
      prime.multiply(c, c, factor, digits);
      if (short_divisor) prime.divide(c, q.denominator, digits);
    }
  }
  z.shift += q.shift;
  z.valuation += gain;
  z.precision += gain;
}

}  // namespace exactpadics::detail
