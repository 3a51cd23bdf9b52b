// Input that is known only so far gives the answers that hold for all of its values, and blames the input for any
// other.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using FinitePrecision = OnBothEngines<E>;
TYPED_TEST_SUITE(FinitePrecision, Engines);

TYPED_TEST(FinitePrecision, ANumberHasTheDigitsThatItWasGiven) {
  const auto K = tower<TypeParam>(7);
  for (const auto& x : {add_bigoh(K(1) / 3, 5), parse_element(K, "5 + 4*7 + 4*7^2 + 4*7^3 + 4*7^4 + O(7^5)")}) {
    EXPECT_EQ((21 * x).lift(6), 7);
    EXPECT_FALSE(x == 5);
    for (long again = 0; again < 30; ++again)
      EXPECT_TRUE(refuses<PrecisionError>([&] { std::ignore = x.lift(6); }, "finite precision"));
    EXPECT_TRUE(refuses<PrecisionError>([&] { std::ignore = 3 * x == 1; }, "finite precision"));
    EXPECT_EQ(available_precision(add_bigoh(x, 9) / 7, 20), 4);
  }
  EXPECT_EQ(available_precision(add_bigoh(K(0), 3), 20), 3);
  EXPECT_EQ(valuation(parse_element(K, "7^900 + O(7^1000)") + 1 - K(1)), 900);
}

TYPED_TEST(FinitePrecision, WhatIsPrintedIsReadBack) {
  for (const auto& K : assorted_fields<TypeParam>()) {
    const auto x = (K.generator() + 3) / K.uniformizer() / 11;
    const auto read = parse_element(K, to_series(x, 9));
    EXPECT_TRUE(available_precision(read, 20) == 9 && are_close(read, x, 9)) << to_series(x, 9);
  }
  const auto K = tower<TypeParam>(7);
  const auto f = parse_polynomial(K, "x^3 + 3x + 1 + O(7^4)");
  EXPECT_EQ(available_precision(f.coefficient(2), 20), 4);
  EXPECT_EQ(available_precision(f.coefficient(3), 20), 20);
  EXPECT_EQ(available_precision(parse_polynomial(K, "x^2 + O(7^2)*x + 1").coefficient(0), 20), 20);
  EXPECT_TRUE(refuses<InputError>([&] { parse_element(K, "1 + O(5^3)"); }, "power of p = 7"));
  EXPECT_TRUE(refuses<InputError>([&] { parse_polynomial(K, "1 + x + O(x^3)"); }));
}

TYPED_TEST(FinitePrecision, APolynomialHasItsFactorsAndItsGroup) {
  const auto K = tower<TypeParam>(2);
  const auto f = parse_polynomial(K, "(1 + O(2^30))*x^4 + (2 + O(2^31))*x + 2 + O(2^31)");
  EXPECT_TRUE(is_irreducible(f));
  EXPECT_EQ(galois_group(f).order(), 24);
  EXPECT_EQ(roots(parse_polynomial(K, "x^2 + 7 + O(2^5)")).size(), 2U);
  EXPECT_TRUE(refuses<PrecisionError>([&] { roots(parse_polynomial(K, "x^2 + 7 + O(2^2)")); }, "finite precision"));
  const auto t = PowerSeries<TypeParam>::variable(K);
  EXPECT_EQ(available_precision(exp(t)(add_bigoh(K(4), 9)), 20), 9);
  EXPECT_EQ(available_precision(roots(exp(t) - add_bigoh(K(5), 9), 2).at(0).value, 20), 9);
}

}  // namespace
}  // namespace exactpadics::tests
