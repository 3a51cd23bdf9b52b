// Loops over polynomials and matrices: what they hold, how often they update, and that their digits stay right.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using LettingGo = OnBothEngines<E>;
TYPED_TEST_SUITE(LettingGo, Engines);

/// The bytes of the nodes below an object, with their lists of balls.
long bytes_below(const auto& object) {
  size_t bytes = 0;
  for (const detail::Node* node : detail::reachable(object.node(), &detail::Node::inputs))
    bytes += sizeof(*node) + (node->spill ? node->spill->balls.capacity() * sizeof(detail::Ball) : 0);
  return static_cast<long>(bytes);
}

template <Engine E>
Polynomial<E> by_horner(const Element<E>& c, long degree) {
  const auto x = Polynomial<E>::variable(c.field());
  Polynomial<E> f = x;
  for (long i = 1; i < degree; ++i) f = f * x + (c + i);
  return f;
}

TYPED_TEST(LettingGo, ALoopHoldsBytesInProportionToItsLength) {
  const auto root = sqrt(tower<TypeParam>(7)(2));
  const auto x = Polynomial<TypeParam>::variable(root.field());
  const auto held = [&](long n) {
    auto f = by_horner(root, n);
    for (long i = 0; i < n; ++i) f = root * pow(x, i) + f;
    f.increase_absolute_precision(50);
    return bytes_below(f);
  };
  EXPECT_LE(held(400), 15 * held(40));
  EXPECT_LE(held(400), 400 * 10'000);
}

TYPED_TEST(LettingGo, RefiningUpdatesEachStepOnceForEachDoubling) {
  const auto f = by_horner(tower<TypeParam>(7)(1) / 3, 200);
  const StatisticsScope scope;
  for (long digits = 1; digits <= 256; ++digits) f.increase_absolute_precision(digits);
  EXPECT_LE(scope.statistics().updates, 10 * 3 * 200);
  Rational value = 1;
  for (long i = 1; i < 200; ++i) value += ratio(1, 3) + i;
  EXPECT_TRUE(has_digits(f(1), value, 256));
}

// Each step loses a digit, and passes through a function that is not rational.
TYPED_TEST(LettingGo, ALoopThatAsksForDigitsAtEveryStepStaysLinear) {
  const auto field = tower<TypeParam>(5);
  const auto updates = [&](long n) {
    const StatisticsScope scope;
    Polynomial<TypeParam> f(field, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16});
    for (long i = 0; i < n; ++i) {
      f = ((5 * f + 1) - 1) / 5 * teichmuller(f.coefficient(0));
      f.increase_absolute_precision(20);
    }
    EXPECT_TRUE(has_digits(f.coefficient(15), 16));
    EXPECT_LE(bytes_below(f), 200'000 + 5000 * n);
    return scope.statistics().updates;
  };
  EXPECT_LE(updates(400), 25 * updates(40));
}

TYPED_TEST(LettingGo, NumbersReadFromEveryStepAreRefinedInLinearTimeInEitherOrder) {
  const auto field = tower<TypeParam>(7);
  const auto x = Polynomial<TypeParam>::variable(field);
  for (const bool backwards : {false, true}) {
    std::vector<Element<TypeParam>> slopes;
    Polynomial<TypeParam> f = x + 1;
    for (long i = 0; i < 200; ++i) slopes.push_back((f *= x / 3 + 1).coefficient(1));
    const StatisticsScope scope;
    for (long k = 0; k < 200; ++k) {
      const long i = backwards ? 199 - k : k;
      EXPECT_TRUE(has_digits(slopes[i], 1 + ratio(i + 1, 3), 100));
    }
    EXPECT_LE(scope.statistics().updates, 200 * 20);
  }
}

TYPED_TEST(LettingGo, AStepThatLetGoStillShowsItsPrecisionAndIsSaved) {
  const auto f = by_horner(tower<TypeParam>(7)(1) / 3, 100);
  f.increase_absolute_precision(20);
  EXPECT_EQ(to_graphviz(f).find("not yet computed"), std::string::npos);
  std::stringstream file;
  save(file, f);
  EXPECT_EQ(to_string(load<Polynomial<TypeParam>>(file), 90), to_string(f, 90));
}

// Handles are kept, dropped and refined at random. The values at 2 are followed in plain rationals.
TYPED_TEST(LettingGo, RandomLoopsKeepTheirDigits) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    std::mt19937 random(seed);
    const auto field = seed % 2 == 0 ? tower<TypeParam>(3) : tower<TypeParam>(2, {"t^2 - 2"});
    const auto x = Polynomial<TypeParam>::variable(field);
    std::vector<std::pair<Polynomial<TypeParam>, Rational>> live(4, {pow(x, 20) + 1, (1 << 20) + 1});
    for (long step = 0; step < 500; ++step) {
      const auto [f, a] = live[random() % 4];
      const auto [g, b] = live[random() % 4];
      const Rational c = ratio(static_cast<long>(random() % 12) + 1, static_cast<long>(random() % 6) + 1);
      auto& target = live[random() % 4];
      switch (random() % 6) {
        case 0: target = {f * (x - c), a * (2 - c)}; break;
        case 1: target = {f - c * g, a - c * b}; break;
        case 2: target = {f + g(2), a + b}; break;
        case 3: target = {with_dependencies(f + g, {}), a + b}; break;
        case 4: target = {-f, -a}; break;
        default: ASSERT_TRUE(valuation_ge(f(2) - a, static_cast<long>(random() % 150))) << seed << ' ' << step;
      }
    }
    for (const auto& [f, a] : live) EXPECT_TRUE(valuation_ge(f(2) - a, 300) && f(2) == a) << seed;
  }
}

TYPED_TEST(LettingGo, FillingAMatrixMakesOneNodeAndLeavesCopiesAlone) {
  const auto field = tower<TypeParam>(7);
  const auto above = parse_extension(field, "t^2 - 7");
  auto a = Matrix<TypeParam>::identity(field, 40);
  const auto before = a;
  for (long k = 0; k < 1600; ++k) a.set(k / 40, k % 40, a(k / 40, k % 40) + k);
  const auto filled = a;
  a.set(0, 0, 5);
  EXPECT_EQ(trace(filled), 40 + 41 * 780);
  EXPECT_LE(bytes_below(filled), 1600 * 1000);
  a.set(1, 1, above.generator());
  EXPECT_EQ(trace(a), 40 + 41 * 780 + 4 - 42 + above.generator());
  EXPECT_EQ(filled(0, 0), 1);
  EXPECT_EQ(trace(before), 40);
}

TYPED_TEST(LettingGo, AChainOfOperationsThatEachLoseADigitIsNotQuadratic) {
  const auto field = tower<TypeParam>(5);
  long calls = 0;
  Element<TypeParam> z = field(1) / 3;
  const auto lossy = [&calls](const approx::Element& a) { return ++calls, ((a * 5 + 1) - 1 + (a + -a)) / 5; };
  for (long i = 0; i < 500; ++i) z = make_element(field, {}, lossy, z);
  EXPECT_TRUE(has_digits(z, ratio(1, 3), 20));
  EXPECT_LE(calls, 500 * 25);
}

TYPED_TEST(LettingGo, ASumOfManyTermsHasTheDigitsOfItsLoop) {
  const auto field = tower<TypeParam>(2);
  std::vector<Element<TypeParam>> terms{field(1) / 3, field(2) / 7};
  std::vector<Rational> values{ratio(1, 3), ratio(2, 7)};
  for (size_t i = 2; i < 300; ++i) {
    terms.push_back(i % 7 == 0 ? terms[i / 2] / 4 : i % 11 == 0 ? terms[i / 2] : terms[i / 2] - terms[i / 3]);
    values.push_back(i % 7 == 0    ? Rational(values[i / 2] / 4)
                     : i % 11 == 0 ? values[i / 2]
                                   : Rational(values[i / 2] - values[i / 3]));
  }
  const auto total = sum(terms);
  for (const long digits : {10, 100, 1000})
    EXPECT_TRUE(has_digits(total, std::accumulate(values.begin(), values.end(), Rational(0)), digits));
}

}  // namespace
}  // namespace exactpadics::tests
