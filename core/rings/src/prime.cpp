#include "exactpadics/detail/prime.hpp"

#include <cmath>

#include "exactpadics/detail/long_step.hpp"
#include "ntl_ring.hpp"

namespace exactpadics::detail {

Prime::Prime(const mpz_class& p) : value_(p), two_(p == 2) {
  check_limit(static_cast<double>(mpz_sizeinbase(p.get_mpz_t(), 2)), limits().prime_bits, "a prime's length in bits",
              "prime_bits");
  // Baillie-PSW is a proof below 2^64. Above, it has no known exception, and gets one more Miller-Rabin round.
  const auto is_prime = [](const mpz_class& n) {
    return mpz_probab_prime_p(n.get_mpz_t(), n.fits_ulong_p() ? 24 : 25) != 0;
  };
  const double bits = real(bits_of(p));
  if (p < 2 || !(bits < 1024 ? is_prime(p) : long_step({64 * bits, bits * bits}, is_prime, p)))
    throw InputError("p = " + p.get_str() + " is not prime");
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, p.get_mpz_t());
  log2_ = std::log2(mantissa) + real(exponent);
  if (p.fits_ulong_p()) {
    const mp_limb_t word = p.get_ui();
    for (word_power_ = word; word_power_ <= GMP_NUMB_MAX / word;) word_power_ *= word;
    constexpr mp_limb_t kSmall = 1U << 28U;
    for (small_power_ = word < kSmall ? word : 0; small_power_ != 0 && small_power_ * word < kSmall;)
      small_power_ *= word;
    for (size_t i = 0; i < limb_residues_.size() && small_power_ != 0; ++i)
      limb_residues_[i] =
          i == 0 ? 1 : static_cast<mp_limb_t>((UnsignedWide{limb_residues_[i - 1]} << 64U) % small_power_);
  }
}

void Prime::check_digits(double digits, double count) const {
  check_limit(digits, limits().precision, "a precision", "precision");
  // GMP's temporaries for one large product are many times its size, so a single integer counts as four.
  check_size(std::ceil(digits * log2_ * std::max(count, 4.0)));
}

Prime::Power& Prime::find_entry(long k) const {
  auto found = powers_.find(k);
  if (found == powers_.end()) {
    check_digits(real(k) / 2);  // kernels may work to twice the precision that they return
    auto shared = std::make_shared<const Int>(integer_power(value_, k));
    constexpr long kCacheLimbs = 1L << 21;
    last_exponent_ = -1;
    if (cached_limbs_ > kCacheLimbs) {
      powers_.clear();
      cached_limbs_ = 0;
    }
    cached_limbs_ += shared->size() + 16;
    found = powers_.emplace(k, Power{std::move(shared)}).first;
  }
  last_exponent_ = k;
  return *(last_ = &found->second);
}

std::shared_ptr<const NtlRing> Prime::on_ntl(long digits) const {
  Power& power = entry(digits);
  if (!power.ring) {
    power.ring = NtlRing::integers(*power.value);
    const long limbs = power.value->size();
    cached_limbs_ += 1024 + 4 * limbs * std::min(limbs, 1024L);  // NTL's tables
  }
  return power.ring;
}

void Prime::reduce_long(Int& a, long digits) const {
  Power& power = entry(digits);
  const Int& modulus = *power.value;
  // GMP finds a reciprocal for each division. Keeping one pays for a long modulus that is used again.
  constexpr long kLongModulus = 60;
  if (!kAccelerators || modulus.size() < kLongModulus || 4 * a.size() < 7 * modulus.size() ||
      a.size() > 2 * modulus.size() + 1 || (power.reciprocal.is_zero() && ++power.reductions < 4))
    return remainder(a, modulus);
  if (power.reciprocal.is_zero()) power.reciprocal = barrett_reciprocal(modulus);
  barrett_remainder(a, modulus, power.reciprocal);
}

void Prime::add(Int& r, const Int& a, const Int& b, bool subtract, long digits) const {
  if (!kAccelerators) return on_ntl(digits)->add(r, a, b, subtract);
  detail::add(r, a, b, subtract);
  reduce(r, digits);
}

void Prime::multiply(Int& r, const Int& a, const Int& b, long digits) const {
  if (!kAccelerators) return on_ntl(digits)->multiply(r, a, b);
  // A short product is reduced before it is stored, so that a result that fits in place takes no block.
  constexpr long kShortLimbs = 6;
  const bool is_short = a.size() + b.size() > 2 && a.size() + b.size() <= kShortLimbs;
  Int& product = is_short ? scratch_ : r;
  mul(product, a, b);
  reduce(product, digits);
  if (is_short) r = product;
}

bool Prime::are_congruent(const Int& a, const Int& b, long digits) const {
  Int& difference = scratch_;
  detail::add(difference, a, b, true);
  if (difference.is_zero() || two_) return difference.is_zero() || difference.trailing_zeros() >= digits;
  if (real(difference.bits() + 1) < real(digits) * log2_) return false;
  const Int& modulus = *entry(digits).value;
  if (difference.is_word() && modulus.is_word()) return difference.word() % modulus.word() == 0;
  if (difference.size() > 1024) {  // only this way is a deadline seen
    remainder(difference, modulus);
    return difference.is_zero();
  }
  mpz_t dividend;
  mpz_t divisor;
  return mpz_divisible_p(mpz_roinit_n(dividend, difference.limbs(), difference.size()),
                         mpz_roinit_n(divisor, modulus.limbs(), modulus.size())) != 0;
}

void Prime::reduce_nonnegative(Int& a, long digits) const {
  reduce(a, digits);
  if (a.negative()) detail::add(a, a, *power(digits));
}

void Prime::reduce_balanced(Int& a, long digits) const {
  reduce(a, digits);
  if (real(a.bits() + 2) < real(digits) * log2_) return;
  Int other;
  detail::add(other, a, *power(digits), !a.negative());
  const int order = compare_magnitudes(other, a);
  if (order < 0 || (order == 0 && a.negative())) a.swap(other);
}

void Prime::scale(Int& a, long k) const {
  if (k == 0 || a.is_zero()) return;
  if (k > 0) {
    if (!is_binary()) return mul(a, a, *power(k));
    if (k > 4096) check_digits(real(k) / 2);
    shift_left(a, k);
  } else if (is_binary()) {
    shift_right(a, -k);
  } else {
    quotient(a, *power(-k));
  }
}

long Prime::odd_valuation(const Int& a) const {
  if (small_power_ != 0 && a.size() > 1 && a.size() <= 16) {  // a few products cost less than setting up a division
    UnsignedWide sum = 0;
    for (long i = 0; i < a.size(); ++i) sum += UnsignedWide{a.limbs()[i]} * limb_residues_[i];
    const mp_limb_t folded =
        static_cast<mp_limb_t>(sum) % small_power_ + static_cast<mp_limb_t>(sum >> 64U) * limb_residues_[1];
    if (folded % small_power_ != 0) return odd_valuation(static_cast<long>(folded % small_power_));
  }
  if (word_power_ != 0) {
    mp_limb_t low = a.size() == 1 ? a.limbs()[0] : mpn_mod_1(a.limbs(), a.size(), word_power_);
    if (low != 0) {
      const mp_limb_t p = value_.get_ui();
      long count = 0;
      for (; low % p == 0; low /= p) ++count;
      return count;
    }
  }
  const auto count = [](mpz_class n, const mpz_class& p) {
    return static_cast<long>(mpz_remove(n.get_mpz_t(), n.get_mpz_t(), p.get_mpz_t()));
  };
  return long_step(StepCost::conversion(real(a.bits())), count, a.to_mpz(), value_);
}

Int Prime::inverse(const Int& a, long digits) const {
  if (a.bits() == 1) return a;
  if (!kAccelerators) return on_ntl(digits)->inverse(a);
  Int reduced = a;
  reduce(reduced, digits);
  if (const Int& modulus = *entry(digits).value; modulus.is_word()) {
    const long magnitude = inverse_of_word(std::abs(reduced.word()), modulus.word());
    return reduced.negative() ? -magnitude : magnitude;
  }
  if (reduced.is_word()) {
    Int result = reduced.negative() ? -1 : 1;
    divide(result, std::abs(reduced.word()), digits);
    return result;
  }
  if (digits == 1) return on_ntl(1)->inverse(reduced);
  // Newton's iteration beats the extended gcd.
  checkpoint();
  const long half = (digits + 1) / 2;
  Int result = inverse(reduced, half);
  Int error = 1;
  add_product(error, reduced, result, true);
  scale(error, -half);
  reduce(error, digits - half);
  mul(error, error, result);
  reduce(error, digits - half);
  scale(error, half);
  detail::add(result, result, error);
  reduce(result, digits);
  return result;
}

void Prime::divide(Int& a, const Int& unit, long digits) const {
  reduce(a, digits);
  if (unit.is_one() || a.is_zero()) return;
  if (!kAccelerators || !unit.is_word() || unit.negative()) return multiply(a, a, inverse(unit, digits), digits);
  // Adding the right multiple of the modulus makes the division exact.
  const std::shared_ptr<const Int> modulus = power(digits);
  const auto residue = [&](const Int& n) { return mpn_mod_1(n.limbs(), n.size(), unit.word()); };
  const long step = inverse_of_word(static_cast<long>(residue(*modulus)), unit.word());
  add_product(a, *modulus, static_cast<long>(Wide{step} * residue(a) % unit.word()), !a.negative());
  quotient(a, unit);
  reduce(a, digits);
}

}  // namespace exactpadics::detail
