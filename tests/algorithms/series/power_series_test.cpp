// Power series against closed forms and functional equations.
#include <cmath>
#include <set>

#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Series = OnBothEngines<E>;
TYPED_TEST_SUITE(Series, Engines);

Rational binomial(long n, long k) {
  mpz_class result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

TYPED_TEST(Series, CoefficientsComeOnDemandAndTakePartInProofs) {
  const auto K = tower<TypeParam>(7);
  const auto t = PowerSeries<TypeParam>::variable(K);
  EXPECT_EQ(reversion(t - t * t).coefficient(300), binomial(598, 299) / 300);
  EXPECT_EQ((1 / sqrt(1 - 4 * t)).coefficient(200), binomial(400, 200));
  EXPECT_EQ(exp(exp(t) - 1).coefficient(10), Rational(115975) / factorial(10));
  EXPECT_EQ(log(1 + t)(exp(t) - 1).truncate(30), Polynomial<TypeParam>::variable(K));
  const auto r = sqrt(K(2));
  const auto f = 1 / (1 - r * t);
  EXPECT_EQ(derivative(f).coefficient(9), 320);
  EXPECT_EQ(integral(f).coefficient(5), ratio(4, 5));
  EXPECT_EQ(valuation(f - 1 - r * t), 2);
  EXPECT_EQ((1 / (t * t - pow(t, 3))).coefficient(-2), 1);
  EXPECT_EQ(pow(pow(t, 7) * (1 + t), ratio(-3, 7)).coefficient(-1), ratio(15, 49));
  EXPECT_EQ(pow(1 + t, 1'000'000).coefficient(3), binomial(1'000'000, 3));
  EXPECT_EQ(to_display(exp(-t) / t), "t^-1 - 1 + 1/2*t - 1/6*t^2 + 1/24*t^3 - 1/120*t^4 + ...");
  EXPECT_EQ(to_display(f, 3, "s", 3), "1 + (108 + O(7^3))*s + 2*s^2 + ...");
}

TYPED_TEST(Series, EqualityIsProvedOrRefused) {
  const auto t = PowerSeries<TypeParam>::variable(tower<TypeParam>(5));
  EXPECT_TRUE((1 + t) * (1 - t) == 1 - t * t && exp(t) == exp(t));
  EXPECT_FALSE(exp(t) == exp(t) + pow(t, 100));
  EXPECT_FALSE(exp(t)(5) == exp(t + pow(t, 40))(5));
  EXPECT_TRUE(refuses<PrecisionError>([&] { std::ignore = 1 / (1 - t) == 1 / (1 - t) + pow(t, 1000); }, "truncations"));
}

TYPED_TEST(Series, WhatIsUndefinedIsRefused) {
  const auto t = PowerSeries<TypeParam>::variable(tower<TypeParam>(5));
  EXPECT_TRUE(refuses<DivisionByZero>([&] { t / (t - t); }));
  EXPECT_TRUE(refuses<DomainError>([&] { integral(1 / t); }, "1/t"));
  EXPECT_TRUE(refuses<DomainError>([&] { log(t); }, "constant term"));
  EXPECT_TRUE(refuses<DomainError>([&] { exp(1 + t); }, "diverges"));
  EXPECT_TRUE(refuses<DomainError>([&] { sqrt(t); }, "multiple"));
  EXPECT_TRUE(refuses<DomainError>([&] { sqrt(2 + t); }, "not a square"));
  EXPECT_TRUE(refuses<DomainError>([&] { reversion(t * t); }, "reversed"));
  EXPECT_TRUE(refuses<DomainError>([&] { (1 / t)(0); }, "pole"));
  EXPECT_TRUE(refuses<DomainError>([&] { exp(t)(1 + t); }, "above the valuation 1/4"));
  EXPECT_TRUE(refuses<DomainError>([&] { std::ignore = (1 / t).truncate(3); }, "negative power"));
}

TYPED_TEST(Series, ValuesNeedNoTruncation) {
  const auto K = tower<TypeParam>(5);
  const auto t = PowerSeries<TypeParam>::variable(K);
  EXPECT_TRUE(are_close(log(1 + t)(5), log(K(6)), 200));
  EXPECT_TRUE(are_close(exp(t)(10), exp(K(10)), 200));
  EXPECT_TRUE(has_digits(pow((sqrt(1 + t * t) / (1 - t))(5), 2), ratio(26, 16), 200));
  const auto i = sqrt(K(-1));
  EXPECT_TRUE(are_close(integral(1 / (1 + t * t))(15), log((1 + 15 * i) / (1 - 15 * i)) / (2 * i), 200));
  const auto pi = parse_extension(K, "x^8 - 5").generator();
  EXPECT_TRUE(are_close(log(1 + t)(pi), log(1 + pi), 200));
  EXPECT_TRUE(are_close(exp(t)(pow(pi, 3)), exp(pow(pi, 3)), 200));
  EXPECT_TRUE(refuses<DomainError>([&] { exp(t)(pi * pi); }));
  EXPECT_TRUE(refuses<DomainError>([&] { (1 / (1 - t))(2); }));
  EXPECT_TRUE(has_digits((1 / (t - 125 * t * t))(ratio(1, 25)), ratio(-25, 4)));
  EXPECT_TRUE(are_close(log(1 + t)(5 + t).coefficient(7), 1 / (7 * pow(K(6), 7))));
}

TYPED_TEST(Series, ARuleForTheCoefficientsHasItsBoundChecked) {
  using F = PowerSeries<TypeParam>;
  const auto K = tower<TypeParam>(3);
  const F dilogarithm = F::from_coefficients(K, [](long n) { return n == 0 ? 0 : ratio(1, n * n); }, {{{0, 0, 2}}});
  const auto x = K(3) / 5;
  EXPECT_TRUE(are_close(dilogarithm(x) + dilogarithm(x / (x - 1)), -pow(log(1 - x), 2) / 2, 200));
  const F formal = F::from_coefficients(K, factorial);
  EXPECT_EQ((formal * formal).coefficient(3), 16);
  EXPECT_TRUE(refuses<DomainError>([&] { formal(3); }, "formal"));
  const F wrong = F::from_coefficients(K, [](long n) { return ratio(1, n + 1); }, {CoefficientBound{}});
  EXPECT_TRUE(refuses<InputError>([&] { std::ignore = wrong(3).lift(20); }, "coefficient 2"));
  EXPECT_EQ(wrong.coefficient(1), ratio(1, 2));
  std::stringstream file;
  EXPECT_TRUE(refuses<InputError>([&] { save(file, formal + 1); }, "cannot be saved"));
}

TYPED_TEST(Series, AnEquationDefinesASeries) {
  using F = PowerSeries<TypeParam>;
  const auto K = tower<TypeParam>(5);
  const F t = F::variable(K);
  const F catalan = F::fixed_point(0 * t, [&](const F& w) { return 1 + t * w * w; });
  EXPECT_TRUE(has_digits(catalan.coefficient(500), binomial(1000, 500) / 501));
  EXPECT_TRUE(are_close(catalan(5), (1 - sqrt(K(-19))) / 10));
  const F w = F::fixed_point(0 * t, [&](const F& u) { return pow(t, 3) + t * u * u / 5 + 2 * pow(u, 3); });
  EXPECT_EQ(w.truncate(12), parse_polynomial(K, "t^3 + t^7/5 + 2t^9 + 2t^11/25"));
  EXPECT_TRUE(are_close(w(5), 125 + pow(w(5), 2) + 2 * pow(w(5), 3)));
  const F tangent = F::fixed_point(0 * t, [](const F& y) { return integral(1 + y * y); });
  EXPECT_EQ(tangent.coefficient(9), ratio(62, 2835));
  const F trees = F::fixed_point(0 * t, [&](const F& u) { return t * exp(u); });
  EXPECT_EQ(trees.coefficient(12), rational_power(12, 11) / factorial(12));
  EXPECT_TRUE(are_close(trees(5), 5 * exp(trees(5))));
  EXPECT_TRUE(refuses<DomainError>([&] { F::fixed_point(0 * t, [&](const F& u) { return t + 2 * u; }); }, "earlier"));
}

TYPED_TEST(Series, WeierstrassPreparationFindsTheZerosOnADisc) {
  const auto K = tower<TypeParam>(5);
  const auto t = PowerSeries<TypeParam>::variable(K);
  const auto x = Polynomial<TypeParam>::variable(K);
  const auto f = (t * t - 5) * (t + 25) * (t - 3) * exp(5 * t) / (1 - 5 * t) + 0;
  EXPECT_EQ(weierstrass_degree(f, 0), 4);
  EXPECT_EQ(weierstrass_degree(f, 1), 1);
  EXPECT_EQ(weierstrass_degree(f, 3), 0);
  EXPECT_EQ(newton_polygon(f, 0), (NewtonPolygon{{{0, 3}, {1, 1}, {3, 0}, {4, 0}}}));
  const auto [g, unit] = weierstrass_preparation(f, ratio(1, 2));
  EXPECT_TRUE(are_close(g, (x * x - 5) * (x + 25), 200));
  EXPECT_TRUE(are_close(unit(10), 7 * exp(K(50)) / -49));
  const auto found = roots(f, 0);
  ASSERT_EQ(found.size(), 2U);
  EXPECT_TRUE(has_digits(found[0].value, -25, 100) && has_digits(found[1].value, 3, 100));
  EXPECT_EQ(roots(f, ratio(1, 2), {.field = parse_extension(K, "s^2 - 5")}).size(), 3U);
  // The zeros of the logarithm are the roots of unity of order 1, 5 and 25, less 1.
  EXPECT_EQ(weierstrass_degree(log(1 + t), ratio(1, 20)), 25);
  EXPECT_TRUE(are_close(weierstrass_preparation(log(1 + t), ratio(1, 4)).polynomial, pow(1 + x, 5) - 1));
}

TYPED_TEST(Series, AMultipleZeroIsProvedOrRefused) {
  const auto t = PowerSeries<TypeParam>::variable(tower<TypeParam>(5));
  const auto g = exp(t) - 6;
  const auto found = roots(pow(t - 10, 2) * pow(g, 3) * (exp(t) - 1 - t), 1);
  ASSERT_EQ(found.size(), 3U);
  EXPECT_TRUE(found[0].value == 0 && found[0].multiplicity == 2);
  EXPECT_TRUE(are_close(found[1].value, log(t.field()(6))) && found[1].multiplicity == 3);
  EXPECT_TRUE(found[2].value == 10 && found[2].multiplicity == 2);
  EXPECT_TRUE(
      refuses<PrecisionError>([&] { roots(exp(2 * t) - 12 * exp(t) + 36, 1, {.search = {.max_precision = 60}}); }));
}

TYPED_TEST(Series, SkolemsMethodFindsTheZerosOfBerstelsSequence) {
  const auto K = tower<TypeParam>(53);
  const auto t = PowerSeries<TypeParam>::variable(K);
  const auto f = parse_polynomial(K, "x^3 - 2x^2 + 4x - 4");
  std::vector<PowerSeries<TypeParam>> classes(52, 0 * t);
  for (const auto& [r, multiplicity] : roots(f)) {
    const auto power = exp(log(pow(r, 52)) * t) / derivative(f)(r);
    for (long n = 0; n < 52; ++n) classes[n] += pow(r, n) * power;
  }
  std::set<long> zeros;
  for (long n = 0; n < 52; ++n) {
    for (const auto& [z, multiplicity] : roots(classes[n], 0)) zeros.insert(n + 52 * NTL::conv<long>(z.lift(30)));
  }
  EXPECT_EQ(zeros, (std::set<long>{0, 1, 4, 6, 13, 52}));
}

TYPED_TEST(Series, NewtonsMapIsAContraction) {
  const auto K = tower<TypeParam>(5);
  const auto newton = [](const Element<TypeParam>& s) { return s - (exp(s) - 6) / exp(s); };
  EXPECT_TRUE(are_close(fixed_point(K, newton, {.start = K(5), .precision = 2}), log(K(6)), 200));
  const auto f = log(1 + PowerSeries<TypeParam>::variable(K));
  const auto on_series = [=](const Element<TypeParam>& s) { return s - (f(s) - 5) / derivative(f)(s); };
  EXPECT_TRUE(are_close(fixed_point(K, on_series, {.start = K(5), .precision = 2}), exp(K(5)) - 1));
  // Its derivative is small, but it moves the points of the ball by as much as they are apart.
  const auto isometry = [](const Element<TypeParam>& s) { return pow(s, 5) / 625 * exp(25 * s); };
  EXPECT_TRUE(refuses<DomainError>([&] { fixed_point(K, isometry, {.precision = 1}); }));
}

TYPED_TEST(Series, ALongChainNeedsNoDeepStack) {
  const auto t = PowerSeries<TypeParam>::variable(tower<TypeParam>(5));
  auto f = 1 / (1 - t);
  for (long i = 0; i < 20'000; ++i) f += t;
  EXPECT_TRUE(has_digits(f(5), ratio(-1, 4) + 100'000, 8));
}

TYPED_TEST(Series, AreSavedWithTheirValuesAndZeros) {
  using F = PowerSeries<TypeParam>;
  const auto K = tower<TypeParam>(5, {"w^2 + 2"});
  const F t = F::variable(K);
  const F f = F::fixed_point(0 * t, [&](const F& w) { return t + K.generator() * w * w; }) / t - exp(t) - 25;
  std::stringstream file;
  save(file, std::pair(f, roots(f, 1).at(0).value));
  const auto [g, zero] = load<std::pair<F, Element<TypeParam>>>(file);
  EXPECT_EQ(g.coefficient(2), ratio(-9, 2));
  EXPECT_TRUE(valuation(zero) == 2 && valuation_ge(g(zero), 100));
}

/// Random expressions in series, beside the same expression in the value at a point.
template <Engine E>
void check_random_series(unsigned seed) {
  Random random(seed);
  const Field<E> K = std::array{tower<E>(2), tower<E>(3), tower<E>(7), tower<E>(3, {"s^2 - 3"})}.at(seed % 4);
  const long p = NTL::conv<long>(K.p());
  const long e = K.absolute_ramification_degree();
  const auto t = PowerSeries<E>::variable(K);
  const Element<E> x = pow(K.uniformizer(), 6 * e) * random.nonzero(K);
  std::vector<std::pair<PowerSeries<E>, Element<E>>> pool{{t, x}, {1 + t, 1 + x}};
  for (long step = 0; step < 12; ++step) {
    const auto [f, a] = pool[random.between(0, std::ssize(pool) - 1)];
    const auto [g, b] = pool[random.between(0, std::ssize(pool) - 1)];
    const Element<E> c = random.nonzero(K) * rational_power(p, random.between(-1, 1));
    try {
      switch (random.between(0, 7)) {
        case 0: pool.emplace_back(c * f + g, c * a + b); break;
        case 1: pool.emplace_back(f * g, a * b); break;
        case 2: pool.emplace_back(f / (c + t * g), a / (c + x * b)); break;
        case 3: pool.emplace_back(exp(t * f), exp(x * a)); break;
        case 4: pool.emplace_back(log(c + t * f), log(c + x * a)); break;
        case 5: pool.emplace_back(pow(sqrt(1 + t * f), 2), 1 + x * a); break;
        case 6: pool.emplace_back(integral(derivative(f)), a - f.coefficient(0)); break;
        default: pool.emplace_back(reversion(c * t + t * t * f)(c * t + t * t * f) + g, x + b);
      }
      const auto& [h, expected] = pool.back();
      const Element<E> value = h(x);
      const std::string first = to_string(value, 15);
      EXPECT_TRUE(are_close(value, expected, 60) && first == to_string(expected, 15)) << seed << ' ' << step;
    } catch (const DomainError&) {  // NOLINT(bugprone-empty-catch): the point is outside its disc
    }
  }
  const PowerSeries<E>& last = pool.back().first;
  const CoefficientBound bound = coefficient_bound(last, 40 * e);
  const long count = seed % 4 == 2 ? 200 : 60;
  const Polynomial<E> head = last.truncate(count);
  for (long n = 0; n < count; ++n) {
    const Rational log(std::log(static_cast<double>(n + 1)) / std::log(static_cast<double>(p)) + 1e-9);
    ASSERT_TRUE(valuation_ge(head.coefficient(n), Rational(bound.offset + bound.slope * n - bound.log * log)))
        << seed << ' ' << n;
  }
}

TYPED_TEST(Series, RandomExpressionsHaveTheirValuesAndKeepTheirBounds) {
  for (const unsigned seed : seeds(8)) check_random_series<TypeParam>(seed);
}

TYPED_TEST(Series, DerivedBoundsHoldForAThousandCoefficients) {
  const auto t = PowerSeries<TypeParam>::variable(tower<TypeParam>(3));
  for (const auto& f : {log(1 + t) * log(1 - t), 1 / (3 + t + t * t), nth_root(1 + 9 * t, 3), exp(log(1 + 3 * t) / 2),
                        integral(integral(1 / sqrt(1 - t))), reversion(t + t * t / 3), log(1 + t)(3 + t)}) {
    const auto [offset, slope, log] = coefficient_bound(f, ratio(9, 8));
    const auto head = f.truncate(1000);
    for (long n = 0; n < 1000; ++n) {
      const Rational digits(std::log(static_cast<double>(n + 1)) / std::log(3.0) + 1e-9);
      ASSERT_TRUE(valuation_ge(head.coefficient(n), Rational(offset + slope * n - log * digits))) << f << ' ' << n;
    }
  }
}

}  // namespace
}  // namespace exactpadics::tests
