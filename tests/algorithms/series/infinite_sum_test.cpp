// Infinite sums, limits, and the functions that they define, against closed forms and functional equations.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using InfiniteSums = OnBothEngines<E>;
TYPED_TEST_SUITE(InfiniteSums, Engines);

long itself(long n) { return n; }

TYPED_TEST(InfiniteSums, OfNumbersPolynomialsAndMatrices) {
  const auto K = tower<TypeParam>(5);
  const auto fifth = [](long n) { return n / 5; };
  EXPECT_TRUE(has_digits(infinite_sum(
                             K, [](long n) { return mpz_class(n * factorial(n)); }, fifth),
                         -1, 200));
  const Matrix<TypeParam> a(K, {{5, 10}, {15, 20}});
  const auto geometric = infinite_sum(
      K, [=](long n) { return pow(a, n); }, itself);
  EXPECT_TRUE(are_close(geometric(1, 0), inverse(Matrix<TypeParam>::identity(K, 2) - a)(1, 0)));
  const auto x = Polynomial<TypeParam>::variable(K);
  const auto term = [=](long n) { return pow(5 * x, n) % (x * x - 2); };
  EXPECT_TRUE(are_close(infinite_sum(K, term, itself, {.degree = 1}), (1 + 5 * x) / -49));
  EXPECT_TRUE(refuses<InputError>(
      [&] {
        infinite_sum(
            K, [=](long n) { return pow(5 * x, n); }, itself)
            .increase_absolute_precision(9);
      },
      "term 1 has a degree"));
  const auto finite = [](long n) { return n < 4 ? Valuation(0) : Valuation::infinity(); };
  EXPECT_TRUE(has_digits(infinite_sum(
                             K, [](long n) { return n < 4 ? n : 0; }, finite),
                         6, 500));
  EXPECT_TRUE(are_close(limit_of(
                            K, [=](long n) { return pow(K(2), NTL::power_ZZ(5, n)); }, itself),
                        teichmuller(K(2)), 200));
}

TYPED_TEST(InfiniteSums, ATermThatBreaksTheBoundIsNamed) {
  const auto K = tower<TypeParam>(5);
  const auto late = [](long n) { return n == 30 ? Rational(1) : rational_power(5, n); };
  const auto total = infinite_sum(K, late, itself);
  EXPECT_TRUE(refuses<InputError>([&] { std::ignore = total.lift(40); }, "term 30"));
  EXPECT_TRUE(refuses<InputError>([&] { std::ignore = limit_of(K, itself, itself).lift(9); }, "break the bound"));
  EXPECT_TRUE(
      refuses<InputError>([&] { std::ignore = infinite_sum(K, itself, [](long) { return 0; }).lift(9); }, "grow"));
}

TYPED_TEST(InfiniteSums, AnEndlessSumKeepsItsDeadline) {
  const auto K = tower<TypeParam>(5);
  const Deadline deadline(std::chrono::milliseconds(50));
  const auto slow = [](long n) { return n / 1'000'000; };
  EXPECT_TRUE(refuses<CancelledError>([&] {
    std::ignore = infinite_sum(
                      K, [](long) { return 0; }, slow)
                      .lift(99);
  }));
}

TYPED_TEST(InfiniteSums, PolylogarithmsHaveTheirFunctionalEquations) {
  for (const auto& K : {tower<TypeParam>(2), tower<TypeParam>(7), tower<TypeParam>(2, {"w^2 + w + 1"}),
                        tower<TypeParam>(3, {"t^3 - 3"})}) {
    const auto pi = K.uniformizer();
    for (const auto& z : {pi, 1 / pi, 1 + pi, 11 - pi * pi, K.generator() + 4, K(-1) + pow(pi, 9)}) {
      const auto reflected = polylog(2, z) + polylog(2, 1 - z) + log(z) * log(1 - z);
      EXPECT_TRUE(valuation_ge(reflected, 30)) << K << z;
      for (const long k : {-2, 1, 3, 4})
        EXPECT_TRUE(are_close(polylog(k, z) + polylog(k, -z), polylog(k, z * z) * rational_power(2, 1 - k), 30))
            << K << z << k;
    }
    EXPECT_TRUE(are_close(polylog(3, K(1)) * -3, 4 * polylog(3, K(-1)), 30)) << K;
    EXPECT_TRUE(refuses<DomainError>([&] { polylog(1, K(1)); }, "infinite"));
  }
}

// The coefficients of E come from E' = E S', which the series finds by its own route.
TYPED_TEST(InfiniteSums, TheArtinHasseExponentialIsItsSeries) {
  for (const auto& K : {tower<TypeParam>(2), tower<TypeParam>(3, {"t^5 - 3"})}) {
    const long p = NTL::conv<long>(K.p());
    auto exponent = 0 * PowerSeries<TypeParam>::variable(K);
    for (long n = 1; n < 60; n *= p) exponent += pow(PowerSeries<TypeParam>::variable(K), n) / n;
    EXPECT_TRUE(are_close(artin_hasse_exp(7 * K.uniformizer()), exp(exponent).truncate(60)(7 * K.uniformizer()), 60));
    EXPECT_TRUE(refuses<DomainError>([&] { artin_hasse_exp(K(1)); }));
  }
}

// Bernoulli's numbers B_4 = -1/30 and B_12 = -691/2730 give the values; `opaque` hides that the argument is an integer.
TYPED_TEST(InfiniteSums, LFunctionsInterpolateZetaValues) {
  for (const long p : {2, 3, 5, 13, 37}) {
    const auto K = tower<TypeParam>(p);
    for (const auto& [n, b] : {std::pair{4L, ratio(-1, 30)}, {12L, ratio(-691, 2730)}}) {
      const Rational expected = (rational_power(p, n - 1) - 1) * b / n;
      EXPECT_EQ(kubota_leopoldt(K(1 - n), n), expected);
      EXPECT_TRUE(has_digits(kubota_leopoldt(opaque(K(1 - n)), n), expected, 50)) << p;
    }
    EXPECT_TRUE(refuses<DomainError>([&] { kubota_leopoldt(K(1)); }, "pole"));
    EXPECT_EQ(kubota_leopoldt(K(7), 3), 0);
  }
  // The class number formula, for the field of the square root of 5, whose character is omega^2.
  const auto L = tower<TypeParam>(5, {"r^2 - 5"});
  EXPECT_TRUE(are_close(kubota_leopoldt(L(1), 2), 2 * log((1 + L.generator()) / 2) / L.generator()));
}

TYPED_TEST(InfiniteSums, ALogarithmTakesABranch) {
  const auto K = tower<TypeParam>(7, {"t^2 - 7"});
  EXPECT_EQ(log(2 * K.generator(), K(3)), log(K(2)) + ratio(3, 2));
}

}  // namespace
}  // namespace exactpadics::tests
