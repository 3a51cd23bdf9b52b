// The integers of an unramified field modulo p^digits, as lists of coordinates. A product with a known number is a
// small matrix, so the inner loops of Kedlaya's algorithm are the same over every such field.
#pragma once

#include "exactpadics/approx/polynomial.hpp"
#include "exactpadics/error.hpp"

namespace exactpadics::internal {

using Integers = std::vector<mpz_class>;

class FixedPointRing {
 public:
  FixedPointRing(const approx::Field& field, long digits)
      : field_(field), p_(NTL::conv<long>(field.p())), digits_(digits), modulus_(power_of_p(digits)) {
    for (long j = 0; j < degree(); ++j) {
      std::vector<Rational> coordinates(degree());
      coordinates[j] = 1;
      basis_.push_back(field.from_basis_coordinates(coordinates, digits));
    }
  }

  [[nodiscard]] long degree() const { return field_.absolute_degree(); }
  [[nodiscard]] const approx::Element& one() const { return basis_[0]; }
  [[nodiscard]] mpz_class power_of_p(long k) const {
    mpz_class result;
    mpz_ui_pow_ui(result.get_mpz_t(), p_, k);
    return result;
  }
  /// Keeps a number within two words of the modulus, which takes a division only now and then.
  void reduce(mpz_class& a) const {
    if (mpz_size(a.get_mpz_t()) > mpz_size(modulus_.get_mpz_t()) + 2)
      mpz_tdiv_r(a.get_mpz_t(), a.get_mpz_t(), modulus_.get_mpz_t());
  }

  /// Appends the coordinates of least size, so that a small coefficient makes cheap products.
  void append(Integers& list, const approx::Element& a) const {
    if (a.absolute_precision() < digits_ || a.weak_valuation() < 0)
      throw InternalError("a constant of Kedlaya's algorithm is not an integer of the full precision");
    for (const Rational& c : a.truncated(digits_).basis_coordinates())
      list.emplace_back(2 * c.get_num() > modulus_ ? mpz_class(c.get_num() - modulus_) : c.get_num());
  }
  [[nodiscard]] Integers coordinates(const std::vector<approx::Element>& numbers) const {
    Integers list;
    for (const approx::Element& a : numbers) append(list, a);
    return list;
  }
  /// Row j of it is a times basis element j.
  [[nodiscard]] Integers matrix_of(const approx::Element& a) const {
    Integers list;
    for (const approx::Element& element : basis_) append(list, a * element);
    return list;
  }
  /// The number with these coordinates, over p^shift, as a ball of the given precision.
  [[nodiscard]] approx::Element number(const mpz_class* coordinates, long shift, long precision) const {
    std::vector<Rational> scaled(coordinates, coordinates + degree());
    for (Rational& c : scaled) c /= power_of_p(shift);
    return field_.from_basis_coordinates(scaled, precision);
  }

  /// A word, prepared for division by it.
  struct Divisor {
    bool is_negative;
    unsigned long power;  ///< of p
    long unit;
    long inverse;  ///< of the modulus, modulo the unit
  };
  [[nodiscard]] Divisor divisor(long n) const {
    Divisor result{n < 0, 1, std::abs(n), 0};
    for (; result.unit % p_ == 0; result.unit /= p_) result.power *= p_;
    if (result.unit > 1)
      result.inverse = NTL::InvMod(static_cast<long>(mpz_fdiv_ui(modulus_.get_mpz_t(), result.unit)), result.unit);
    return result;
  }
  /// The division by p must be exact, and comes before any rounding. A multiple of the modulus makes the rest exact.
  void divide(mpz_class& a, const Divisor& by) const {
    mpz_ptr z = a.get_mpz_t();
    if (by.power > 1 && mpz_tdiv_q_ui(z, z, by.power) != 0)
      throw InternalError("a denominator in Kedlaya's algorithm is past its bound");
    reduce(a);
    if (by.unit > 1) {
      mpz_submul_ui(z, modulus_.get_mpz_t(),
                    NTL::MulMod(static_cast<long>(mpz_fdiv_ui(z, by.unit)), by.inverse, by.unit));
      mpz_divexact_ui(z, z, by.unit);
    }
    if (by.is_negative) mpz_neg(z, z);
  }

 private:
  approx::Field field_;
  long p_;
  long digits_;
  mpz_class modulus_;
  std::vector<approx::Element> basis_;
};

/// out += a times the matrix, for the n coordinates of a number.
inline void add_times(mpz_class* out, const mpz_class* a, const mpz_class* matrix, long n) {
  for (long j = 0; j < n; ++j) {
    for (long k = 0; k < n; ++k) mpz_addmul(out[k].get_mpz_t(), a[j].get_mpz_t(), matrix[j * n + k].get_mpz_t());
  }
}

}  // namespace exactpadics::internal
