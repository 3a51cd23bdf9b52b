// Characteristic polynomials of matrices whose valuations spread widely.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using GradedMatrices = OnBothEngines<E>;
TYPED_TEST_SUITE(GradedMatrices, Engines);

// Buzzard and Calegari proved that the slopes of U_2 in weight 0 are 1 + 2 v((3n)! / n!). A truncation has the first.
TYPED_TEST(GradedMatrices, TheSlopesOfU2NeedFewDigitsOfItsEntries) {
  std::vector<std::vector<Rational>> rows(30, std::vector<Rational>(30));
  for (long i = 1; i <= 30; ++i) {
    for (long j = (i + 1) / 2; j <= std::min(2 * i, 30L); ++j) {
      rows[i - 1][j - 1] = rational_power(2, 8 * i - 4 * j) * 3 * j * factorial(i + j - 1) /
                           (2 * factorial(2 * i - j) * factorial(2 * j - i));
    }
  }
  const Matrix<TypeParam> a(tower<TypeParam>(2), rows);
  const auto f = characteristic_polynomial(a);
  long expected = 0;
  for (long n = 1; n <= 30; ++n) {
    expected += 1 + 2 * rational_valuation(Rational(factorial(3 * n) / factorial(n)), 2);
    const Valuation found = valuation(f.coefficient(30 - n));
    EXPECT_TRUE(n > 15 || found == expected) << n;
  }
  EXPECT_LE(a.approximation()[0][0].relative_precision(), 512);  // the determinant has a valuation of about 1,900
}

// The polynomial's values are determinants, which elimination finds by another route.
TYPED_TEST(GradedMatrices, TheirPolynomialsAgreeWithDeterminants) {
  std::mt19937 random(26);
  const auto below = [&](long n) { return static_cast<long>(random() % static_cast<unsigned long>(n)); };
  for (const auto& field : {tower<TypeParam>(2), tower<TypeParam>(5), tower<TypeParam>(3, {"t^2 - 3"})}) {
    for (long shape = 0; shape < 6; ++shape) {
      std::vector<std::vector<Element<TypeParam>>> rows(13);
      for (long k = 0; k < 169; ++k) {
        const long i = k / 13;
        const long j = k % 13;
        const std::array<long, 6> exponents{5 * i, 9 * j - 4 * i, below(60) - 20, 3 * (i + j), 40 * (i - j), 0};
        const bool is_zero =
            (shape == 2 && below(2) == 0) || (shape == 3 && (i == j || i == 5)) || (shape == 5 && j > i + 1);
        rows[i].push_back(pow(field.uniformizer(), exponents.at(shape)) * (is_zero ? 0 : below(50) + 1) / 7);
      }
      const Matrix<TypeParam> a(rows);
      const auto f = characteristic_polynomial(a);
      for (const long exponent : {-3, 0, 30}) {
        const auto x = pow(field.uniformizer(), exponent);
        EXPECT_TRUE(are_close(f(x), determinant(x * Matrix<TypeParam>::identity(field, 13) - a), 600)) << shape;
      }
    }
  }
}

}  // namespace
}  // namespace exactpadics::tests
