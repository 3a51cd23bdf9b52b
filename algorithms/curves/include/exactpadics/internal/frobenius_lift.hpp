// Kedlaya's algorithm as an operation on exact objects. Its truncation follows from the digits that an engine gives it.
#pragma once

#include "exactpadics/factorization.hpp"
#include "exactpadics/homomorphism.hpp"
#include "exactpadics/internal/kedlaya.hpp"
#include "exactpadics/operation.hpp"
#include "exactpadics/polynomial_basics.hpp"
#include "exactpadics/predicates.hpp"

namespace exactpadics::internal {

/// The lift of Frobenius to y^2 = f(x) that takes x to x^p. Requires good reduction.
template <Engine E>
class FrobeniusLift {
 public:
  explicit FrobeniusLift(const Polynomial<E>& f)
      : f_(f), degree_(f.degree()), bezout_(extended_gcd(f, derivative(f))), conjugate_(f) {
    constexpr long kMostPrimeBits = 30;
    if (NTL::NumBits(f.field().p()) > kMostPrimeBits)
      throw LimitError("Kedlaya's algorithm takes time in proportion to p, and p is past the limit of 2^30");
    if (f.field().absolute_degree() == 1) return;
    sigma_ = frobenius(f.field(), {.over = f.field().prime_field()});
    conjugate_ = (*sigma_)(f);
  }

  /// As `KedlayaResult` describes it.
  [[nodiscard]] Vector<E> result(KedlayaResult wanted, const Element<E>& x) const {
    const auto backward = [p = NTL::conv<long>(f_.field().p()), d = degree_](long digits,
                                                                             const std::vector<long>& inputs) {
      return std::vector(inputs.size(), kedlaya_input_precision(p, d, digits));
    };
    const auto forward = [wanted](const approx::Polynomial& f, const approx::Polynomial& conjugate,
                                  const approx::Polynomial& u, const approx::Polynomial& v, const approx::Element& at) {
      return kedlaya({f, conjugate, u, v}, wanted, at);
    };
    const long size = (degree_ - 1) * (wanted == KedlayaResult::matrix ? degree_ - 1 : 1);
    return make_vector(f_.field(), size, {.name = "Frobenius", .backward = backward, .is_costly = true}, forward, f_,
                       conjugate_, bezout_.u, bezout_.v, x);
  }

  [[nodiscard]] Matrix<E> matrix() const {
    const std::vector<Element<E>> entries = result(KedlayaResult::matrix, f_.field()(0)).components();
    std::vector<std::vector<Element<E>>> rows;
    for (auto row = entries.begin(); row != entries.end(); row += degree_ - 1)
      rows.emplace_back(row, row + degree_ - 1);
    return Matrix<E>(rows);
  }

  // By Weil's bounds the coefficient of x^(2g - k) is an integer of size at most C(2g, k) q^(k/2), so for k <= g it is
  // below 4^g q^(g/2). The others follow from the functional equation. In even degree the residues at infinity add an
  // eigenvalue, which is q or -q as the two points there are rational or not.
  [[nodiscard]] std::vector<NTL::ZZ> weil_polynomial(const Matrix<E>& matrix) const {
    const Field<E> field = f_.field();
    const long genus = (degree_ - 1) / 2;
    const NTL::ZZ q = NTL::power(field.p(), field.absolute_degree());
    Polynomial<E> polynomial = characteristic_polynomial(linear_frobenius(matrix));
    if (degree_ % 2 == 0) {
      const Element<E> eigenvalue = field(q) * (is_square(f_.leading_coefficient()) ? 1 : -1);
      polynomial = divide_with_remainder(polynomial, Polynomial<E>::variable(field) - eigenvalue).quotient;
    }
    long digits = 1;
    while (NTL::compare(NTL::power(field.p(), 2 * digits), NTL::power(q, genus) << (4 * genus + 2)) <= 0) ++digits;
    const NTL::ZZ modulus = NTL::power(field.p(), digits);
    std::vector<NTL::ZZ> coefficients(2 * genus + 1);
    for (long k = 0; k <= genus; ++k) {
      NTL::ZZ c =
          (trace(polynomial.coefficient(2 * genus - k), field.prime_field()) / field.absolute_degree()).lift(digits);
      if (NTL::compare(2 * c, modulus) > 0) c -= modulus;
      coefficients[k] = c * NTL::power(q, genus - k);
      coefficients[2 * genus - k] = c;
    }
    return coefficients;
  }

 private:
  /// The matrix times all of its conjugates, which is that of the q-th power.
  [[nodiscard]] Matrix<E> linear_frobenius(const Matrix<E>& matrix) const {
    Matrix<E> product = matrix;
    Matrix<E> conjugate = matrix;
    for (long k = 1; k < f_.field().absolute_degree(); ++k) {
      for (long i = 0; i < matrix.rows(); ++i) {
        for (long j = 0; j < matrix.columns(); ++j) conjugate.set(i, j, (*sigma_)(conjugate(i, j)));
      }
      product = product * conjugate;
    }
    return product;
  }

  Polynomial<E> f_;
  long degree_;
  Bezout<E> bezout_;
  Polynomial<E> conjugate_;
  std::optional<Homomorphism<E>> sigma_;
};

}  // namespace exactpadics::internal
