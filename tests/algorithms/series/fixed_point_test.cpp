// Which maps `fixed_point` proves to be contractions, and which it must refuse.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using FixedPoints = OnBothEngines<E>;
TYPED_TEST_SUITE(FixedPoints, Engines);

template <class E>
using SelfMap = std::function<Element<E>(const Element<E>&)>;

/// A composition of steps that keep the integers, each of which may gain or lose a digit.
template <class E>
SelfMap<E> random_map(const Field<E>& L, Random& random, long depth) {
  using Number = Element<E>;
  if (depth == 0) return [](const Number& y) { return y; };
  const SelfMap<E> f = random_map(L, random, depth - 1);
  const SelfMap<E> g = random_map(L, random, random.between(0, depth - 1));
  const Field<E> K = L.prime_field();
  const Number pi = L.uniformizer();
  const Number c = random.nonzero(L);
  const Number small = pow(pi, random.between(1, L.absolute_ramification_degree() + 2));
  const long j = random.between(0, L.absolute_degree() - 1);
  const auto sigma = automorphisms(L).back();
  const std::vector<SelfMap<E>> steps{[=](const Number& y) { return f(y) + c; },
                                      [=](const Number& y) { return f(y) * g(y); },
                                      [=](const Number& y) { return f(y) * small + g(y) * pi; },
                                      [=](const Number& y) { return f(y) / pi; },
                                      [=](const Number& y) { return pow(f(y), K.p()); },
                                      [=](const Number& y) { return L(trace(f(y) / c, K)) * c; },
                                      [=](const Number& y) { return L(norm(1 + f(y) * pi, K) - 1) / pi; },
                                      [=](const Number& y) { return coordinates(f(y), K)[j] * small; },
                                      [=](const Number& y) { return L(gamma(trace(f(y), K))); },
                                      [=](const Number& y) { return sigma(f(y)); },
                                      [=](const Number& y) { return log(1 + f(y) * small); },
                                      [=](const Number& y) { return exp(f(y) * small * L(K.p())); },
                                      [=](const Number& y) { return sqrt(1 + 4 * f(y) * small); }};
  return steps[random.between(0, std::ssize(steps) - 1)];
}

TYPED_TEST(FixedPoints, EveryMapThatIsAcceptedBringsPointsCloser) {
  using Number = Element<TypeParam>;
  const std::vector fields{tower<TypeParam>(2), tower<TypeParam>(3, {"t^4 - 3"}), tower<TypeParam>(2, {"a^2 + 1"}),
                           tower<TypeParam>(3, {"w^2 + 1", "t^2 - 3w"}), tower<TypeParam>(2, {"a^4 - a^2 + 5"})};
  long accepted = 0;
  const std::vector<unsigned> all = seeds(150);
  for (const unsigned seed : all) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto& L = fields[seed % fields.size()];
    const SelfMap<TypeParam> inner = random_map(L, random, random.between(1, 3));
    const Number scale = pow(L.uniformizer(), random.between(0, 1));
    const auto map = [=](const Number& y) { return inner(y) * scale; };
    const long radius = random.between(0, 2);
    Number x;
    try {
      x = fixed_point(L, map, {.precision = radius});
    } catch (const DomainError&) {
      continue;
    }
    ++accepted;
    EXPECT_TRUE(are_close(map(x), x, 12));
    for (long k = radius; k < radius + 2 * L.absolute_ramification_degree() + 2; ++k) {
      const Number a = random_element(L, seed + k) * pow(L.uniformizer(), radius);
      EXPECT_TRUE(are_close(map(a), map(a + pow(L.uniformizer(), k)), k + 1)) << k;
    }
  }
  EXPECT_GT(4 * accepted, std::ssize(all));
}

TYPED_TEST(FixedPoints, ADigitThatComesFromRoundingIsNoContraction) {
  using Number = Element<TypeParam>;
  const auto L = tower<TypeParam>(3, {"t^4 - 3"});
  const auto K = L.base_field();
  const Number u = pow(L.generator(), 3);
  const auto Q2 = tower<TypeParam>(2);
  // Each of these keeps the distance between two points of the ball.
  const std::vector<SelfMap<TypeParam>> maps{[=](const Number& y) { return u * trace(y / u) / 4; },
                                             [=](const Number& y) { return u * coordinates(y, K)[3]; },
                                             [=](const Number& y) { return u * (norm(1 + 3 * y / u) - 1) / 3; }};
  for (const auto& map : maps) EXPECT_TRUE(refuses<DomainError>([&] { fixed_point(L, map); }, "contract"));
  const auto twice_gamma = [](const Number& y) { return 2 * gamma(y); };  // it fixes both 2 and -2 times a unit
  EXPECT_TRUE(refuses<DomainError>([&] { fixed_point(Q2, twice_gamma, {.precision = 1}); }, "contract"));
  const auto in_own_field = [](const Number& y) {
    return 5 * norm(extension(Polynomial<TypeParam>(y.field(), {-5 - 25 * y, 0, 1})).generator());
  };
  EXPECT_TRUE(refuses<DomainError>([&] { fixed_point(tower<TypeParam>(5), in_own_field); }, "makes a field"));
}

TYPED_TEST(FixedPoints, ThePthPowerLeadsToTheTeichmullerLiftAtAnyPrime) {
  for (const mpz_class& p : {mpz_class(1031), mpz_class(2147483647), mpz_class((mpz_class(1) << 89) - 1)}) {
    const auto K = tower<TypeParam>(p);
    const auto x =
        fixed_point(K, [=](const Element<TypeParam>& y) { return pow(y, p); }, {.start = K(3), .precision = 1});
    mpz_class lift;
    mpz_powm(lift.get_mpz_t(), mpz_class(3).get_mpz_t(), mpz_class(p * p * p).get_mpz_t(),
             mpz_class(p * p * p * p).get_mpz_t());
    EXPECT_EQ(x.rational_lift(4), lift);
  }
}

TYPED_TEST(FixedPoints, ContractionsThroughEveryKindOfOperationAreAccepted) {
  using Number = Element<TypeParam>;
  const auto L = tower<TypeParam>(2, {"t^2 - 2"});
  const auto K = L.base_field();
  const Number t = L.generator();
  const auto sigma = automorphisms(L).back();
  const auto cubic = [=](const Number& y) { return Polynomial<TypeParam>(L, {2 * y, 1, 1, 1}); };
  const std::vector<SelfMap<TypeParam>> maps{
      [=](const Number& y) { return 1 + t * sigma(y); },
      [=](const Number& y) { return 1 + t * trace(y); },
      [=](const Number& y) { return 1 + 2 * norm(y); },
      [=](const Number& y) { return 4 * gamma(trace(y)) + t; },
      [=](const Number& y) { return sqrt(1 + 8 * y); },
      [=](const Number& y) { return factorization(cubic(y)).back().polynomial.coefficient(0); },
      [=](const Number& y) { return 1 + 2 * make_element(L, {}, std::multiplies<approx::Element>(), y, y); },
      [=](const Number& y) { return 2 * fixed_point(L, [=](const Number& z) { return y + exp(4 * z); }); }};
  for (size_t k = 0; k < maps.size(); ++k) {
    SCOPED_TRACE(k);
    const Number x = fixed_point(L, maps[k]);
    EXPECT_TRUE(are_close(maps[k](x), x, 20));
  }
}

}  // namespace
}  // namespace exactpadics::tests
