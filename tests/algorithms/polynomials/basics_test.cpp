// The everyday operations on polynomials, matrices and fields, and text for people.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Basics = OnBothEngines<E>;
TYPED_TEST_SUITE(Basics, Engines);

TYPED_TEST(Basics, BezoutsIdentityHoldsWithLowDegrees) {
  std::mt19937 random(28);
  for (const auto& K : {tower<TypeParam>(2), tower<TypeParam>(3, {"t^2 + 3"})}) {
    const auto x = Polynomial<TypeParam>::variable(K);
    const auto monic_of_degree = [&](long n) {
      auto f = pow(x, 0);
      while (n-- > 0) f = f * x + static_cast<long>(random() % 7) * K.generator() - 3;
      return f;
    };
    for (long trial = 0; trial < 12; ++trial) {
      const auto common = monic_of_degree(trial % 3);
      const auto f = 6 * common * monic_of_degree(trial % 4);
      const auto g = common * monic_of_degree(trial % 5);
      const auto [d, u, v] = extended_gcd(f, g);
      EXPECT_TRUE(u * f + v * g == d && is_zero(f % d) && is_zero(g % d) && is_zero(d % common));
      EXPECT_LE(u.degree(), std::max(g.degree() - d.degree() - 1, 0L));
    }
    EXPECT_TRUE(extended_gcd(0 * x, 2 * x).v == K(1) / 2 && is_zero(extended_gcd(0 * x, 0 * x).gcd));
  }
}

TYPED_TEST(Basics, PowersIntegralsAndParts) {
  const auto K = tower<TypeParam>(7);
  const auto x = Polynomial<TypeParam>::variable(K);
  EXPECT_TRUE(pow_mod(x, 30, x * x - x - 1) == 832040 * x + 514229);  // Fibonacci's numbers
  EXPECT_TRUE(pow_mod(x, -1, x * x - x - 1) == x - 1 && is_zero(pow_mod(x, 0, pow(x, 0))));
  EXPECT_TRUE(refuses<DomainError>([&] { pow_mod(x, -2, x * x); }, "common factor"));
  const auto f = pow(x, 6) + sqrt(K(2)) * x + 7;
  EXPECT_TRUE(integral(f) == pow(x, 7) / K(7) + sqrt(K(2)) * x * x / K(2) + 7 * x);
  EXPECT_TRUE(truncate(f, 1) == 7 && truncate(f, 99) == f && is_zero(truncate(f, 0)));
  EXPECT_TRUE(reverse(x * x + 2 * x) == 2 * x + 1 && reverse(x + 2, 3) == 2 * pow(x, 3) + x * x);
  EXPECT_TRUE(is_eisenstein(7 * x * x - 49) && !is_eisenstein(x * x - 49) && !is_eisenstein(f));
  EXPECT_EQ(normalized_absolute_value(K(5) / 49), 49);
  EXPECT_EQ(normalized_absolute_value(unramified_extension(K, 2)(7)), ratio(1, 49));
}

TYPED_TEST(Basics, MatricesMeetNumbersAndPolynomials) {
  const auto K = tower<TypeParam>(7);
  const auto x = Polynomial<TypeParam>::variable(K);
  const Matrix<TypeParam> a(K, {{sqrt(K(2)), 2, 0}, {1, -1, 0}, {5, 6, 3}});
  EXPECT_TRUE(is_zero(evaluate(characteristic_polynomial(a), a)) && is_zero(evaluate(0 * x, a)));
  for (long n = 0; n < 11; ++n) EXPECT_TRUE(evaluate(pow(1 - x, n), a) == pow(1 - a, n));
  EXPECT_TRUE(submatrix(a + 1, {2, 1}, {1, 2}) == Matrix<TypeParam>(K, {{6, 4}, {0, 0}}));
  EXPECT_TRUE(refuses<InputError>([&] { return submatrix(a, {0}, {0, 1}) + 1; }, "square"));
  const auto values = eigenvalues(Matrix<TypeParam>(K, {{4, 1}, {0, 4}}));
  EXPECT_TRUE(values.size() == 2 && values[0] == 4 && values[1] == 4);
}

TYPED_TEST(Basics, FieldsKnowTheirKind) {
  const auto L = tower<TypeParam>(2, {"w^2 + w + 1", "t^3 - 2"});
  EXPECT_TRUE(is_totally_ramified(L) && !is_totally_ramified(L, L.prime_field()) && is_unramified(L.base_field()));
  EXPECT_TRUE(is_tamely_ramified(L) && !is_unramified(L) && !is_tamely_ramified(tower<TypeParam>(2, {"i^2 + 1"})));
  EXPECT_TRUE(is_galois(L, {.over = L.prime_field()}) && !is_galois(tower<TypeParam>(2, {"t^3 - 2"})));
}

// The values are those of GAP's ConwayPolynomial.
TYPED_TEST(Basics, ConwaysPolynomials) {
  for (const auto& [p, text] : std::vector<std::pair<long, std::string>>{{2, "x + 1"},
                                                                         {7, "x + 4"},
                                                                         {3, "x^3 + 2x + 1"},
                                                                         {2, "x^6 + x^4 + x^3 + x + 1"},
                                                                         {5, "x^4 + 4x^2 + 4x + 2"},
                                                                         {2, "x^12 + x^7 + x^6 + x^5 + x^3 + x + 1"},
                                                                         {7, "x^6 + x^4 + 5x^3 + 4x^2 + 6x + 3"}}) {
    const auto f = parse_polynomial(tower<TypeParam>(p), text);
    EXPECT_TRUE(conway_polynomial(f.field(), f.degree()) == f) << p << ", " << text;
  }
  EXPECT_TRUE(refuses<LimitError>([] { conway_polynomial(tower<TypeParam>(2), 2000); }, "unramified_extension"));
}

TYPED_TEST(Basics, WhatIsExactLooksExact) {
  const auto K = tower<TypeParam>(7);
  const auto x = Polynomial<TypeParam>::variable(K);
  const auto r = sqrt(K(2));
  EXPECT_EQ(to_display(x * x - x / K(3) - 1), "x^2 - 1/3*x - 1");
  EXPECT_EQ(to_display((x - r) * (x + r)), "x^2 - 2");
  EXPECT_EQ(to_display(r - x, 3, "y"), "-y + 108 + O(7^3)");
  EXPECT_EQ(to_display(pow(K(7), 25) * r, 2), "3*7^25 + 7^26 + O(7^27)");
  EXPECT_EQ(to_display(r * r - 2), "0");
  EXPECT_EQ(to_display(opaque(r) - r, 5), "O(7^5)");
  EXPECT_EQ(to_display(extension(pow(x, 4) - 7, {.name = "a"})), "Q_7[a]/(a^4 - 7)");
  EXPECT_EQ(to_display(Matrix<TypeParam>(K, {{-1, r}, {0, K(1) / 2}}), 2), "[(-1, 3 + 7 + O(7^2)),\n (0, 1/2)]");
}

}  // namespace
}  // namespace exactpadics::tests
