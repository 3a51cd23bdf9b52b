// The ring O/p^n of a tower, and polynomials and matrices over it. Every operation is exact in that ring, so no
// precision is lost.
//
// A polynomial is the list of its coefficients' coordinates, and an element is a polynomial of length one. Lengths are
// formal: leading zeros stay. NTL multiplies over Z/p^n and over the first step of a tower, and each higher step is
// polynomials over the one below. The accelerator makes a product at any depth one convolution, and reduces it once.
#pragma once

#include "exactpadics/detail/convolution.hpp"
#include "exactpadics/detail/tower.hpp"

namespace exactpadics::detail {

class Divisor;
class DyadicTower;

/// Both give the same residues.
enum class Path { ntl, accelerator };

class Ring {
 public:
  Ring(const Tower& tower, long digits);
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;

  [[nodiscard]] const Tower& tower() const { return tower_; }
  [[nodiscard]] long digits() const { return digits_; }
  [[nodiscard]] const Int& modulus() const { return *modulus_; }
  [[nodiscard]] long width() const { return tower_.width(); }
  [[nodiscard]] long length(CoeffSpan a) const { return width() == 1 ? std::ssize(a) : std::ssize(a) / width(); }
  /// The coefficients of `a` with indices in [begin, end), as far as there are any.
  [[nodiscard]] CoeffSpan slice(CoeffSpan a, long begin, long end) const;
  /// The constant polynomial n.
  [[nodiscard]] Coeffs constant(const Int& n) const;

  void reduce(Int& a) const {
    if (binary_) return a.keep_bits(digits_);
    a.size() < 100 ? remainder(a, *modulus_) : tower_.prime().reduce(a, digits_);
  }
  [[nodiscard]] Coeffs reduced(CoeffSpan a) const;
  /// The smallest representative, which depends on the residue class alone.
  [[nodiscard]] Coeffs balanced(Coeffs a) const;
  [[nodiscard]] Coeffs reversed(CoeffSpan a) const;

  [[nodiscard]] Coeffs add(Coeffs a, CoeffSpan b, bool subtract = false) const;
  [[nodiscard]] Coeffs sub(Coeffs a, CoeffSpan b) const { return add(std::move(a), b, true); }
  [[nodiscard]] Coeffs mul(CoeffSpan a, CoeffSpan b) const { return mul(a, b, 0, length(a) + length(b) - 1); }
  /// The coefficients of a * b with indices in [begin, end), by the faster path or by the given one. On every path 1
  /// times 1 is the integer 1, so a product of monic polynomials is monic to any number of digits.
  [[nodiscard]] Coeffs mul(CoeffSpan a, CoeffSpan b, long begin, long end) const {
    return mul(a, b, begin, end, path_for(slice(a, 0, end), slice(b, 0, end)));
  }
  [[nodiscard]] Coeffs mul(CoeffSpan a, CoeffSpan b, long begin, long end, Path path) const;
  [[nodiscard]] Path path_for(CoeffSpan a, CoeffSpan b) const;
  /// Matrices are stored by rows, and `inner` is the number of columns of `a`.
  [[nodiscard]] Coeffs matrix_product(CoeffSpan a, CoeffSpan b, long inner) const;
  /// Requires n >= 0.
  [[nodiscard]] Coeffs pow(CoeffSpan a, const mpz_class& n) const;
  /// The inverse of an element of valuation 0.
  [[nodiscard]] Coeffs inverse(CoeffSpan unit) const;
  /// The traces, to the level below, of at least so many powers of the top generator, from the 0th.
  [[nodiscard]] CoeffSpan power_sums(long count) const;
  /// The ring as one of NTL's own, if it is one.
  [[nodiscard]] const NtlRing* on_ntl() const;

  // For the accelerators.

  /// The terms of `a` as an integer polynomial, with room for products. They may point into `storage`.
  [[nodiscard]] Terms terms(CoeffSpan a, Coeffs& storage) const;
  /// Reduces one coefficient of such a product, in place; its j-th coordinate is then at `tower().spread(j)`.
  void collapse(Int* spread) const { collapse(spread, std::ssize(steps_)); }
  /// The estimated cost of `collapse`, and the shape of a dense polynomial.
  [[nodiscard]] double collapse_cost() const { return collapse_cost_; }
  [[nodiscard]] Shape dense_shape(long length) const;

  /// By the top step's polynomial, over the level below.
  [[nodiscard]] Divisor& top_divisor() const;

 private:
  struct Step {
    const Tower* tower;
    Coeffs defining;
    Terms terms;
    std::shared_ptr<Divisor> divisor;  // for a dense polynomial over Q_p
  };
  [[nodiscard]] Coeffs product_over_base(CoeffSpan a, CoeffSpan b, long begin, long end, Path path) const;
  /// The elements that so many polynomials in the top generator stand for, each of the length of a product.
  [[nodiscard]] Coeffs remainders(CoeffSpan products) const;

  [[nodiscard]] Coeffs quadratic_inverse(CoeffSpan unit) const;

  void prepare_accelerator();
  [[nodiscard]] Coeffs accelerated_product(CoeffSpan a, CoeffSpan b, long begin, long end) const;
  void collapse(Int* spread, long steps) const;
  [[nodiscard]] const std::shared_ptr<const DyadicTower>& dyadic() const;

  const Tower& tower_;
  long digits_;
  bool binary_;
  std::shared_ptr<const Int> modulus_;
  std::vector<Step> steps_;  // from the bottom up
  double collapse_cost_ = 0;
  mutable std::shared_ptr<const NtlRing> ntl_;
  mutable std::shared_ptr<Divisor> top_divisor_;
  mutable Coeffs power_sums_;
  mutable std::shared_ptr<const DyadicTower> dyadic_;
};

using RingPtr = std::shared_ptr<const Ring>;

/// Multiplies every coordinate by p^k; for k < 0 the caller knows that the division is exact.
Coeffs scaled(const Prime& prime, Coeffs a, long k);

}  // namespace exactpadics::detail
