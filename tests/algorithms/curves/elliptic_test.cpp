// Elliptic curves. The expected values are Cremona's for the curves over Q, and otherwise come from theory.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Elliptic = OnBothEngines<E>;
TYPED_TEST_SUITE(Elliptic, Engines);

TYPED_TEST(Elliptic, TheGroupLawGivesTheKnownMultiples) {
  const EllipticCurve<TypeParam> curve(tower<TypeParam>(5), {0, 0, 1, -1, 0});
  const auto p = curve(0, 0);
  EXPECT_TRUE(5 * p == curve(ratio(1, 4), ratio(-5, 8)));
  EXPECT_TRUE(-3 * p + 5 * p == curve(1, 0) && p + p == curve(1, 0) && p != -p);
  EXPECT_TRUE((p - p).is_zero() && (0 * p).is_zero());
  EXPECT_TRUE(curve.j_invariant() == ratio(110592, 37));
  EXPECT_TRUE(refuses<DomainError>([&] { curve(1, 1); }, "not on the curve"));
  EXPECT_TRUE(refuses<DomainError>([&] { EllipticCurve<TypeParam>(curve.field(), {-3, 2}); }, "singular"));
  EXPECT_TRUE(refuses<InputError>(
      [&] {
        p + EllipticCurve<TypeParam>(curve.field(), {1, 0})(0, 0);
      },
      "different curves"));
}

// For p above 3, y^2 = x^3 + pi^k and y^2 = x^3 + pi^k x run through Kodaira's list.
TYPED_TEST(Elliptic, TatesAlgorithmFindsEachFibreInAnyCoordinates) {
  const auto field = tower<TypeParam>(5, {"w^2 + 2", "t^2 - 5w"});
  const auto pi = field.uniformizer();
  const auto symbol = [&](const Element<TypeParam>& a4, const Element<TypeParam>& a6) {
    const EllipticCurve curve(field, {a4, a6});
    return local_data(curve.transformed({pi + 5, random_element(field, 1), 1 / pi, field(3)})).kodaira_symbol;
  };
  const std::vector<std::string> sextic{"I0", "II", "IV", "I0*", "IV*", "II*", "I0"};
  for (long k = 0; k <= 6; ++k) EXPECT_EQ(symbol(field(0), pow(pi, k)), sextic[k]);
  EXPECT_EQ(symbol(pi, field(0)), "III");
  EXPECT_EQ(symbol(pow(pi, 3), field(0)), "III*");
  for (long n = 1; n <= 4; ++n) {
    EXPECT_EQ(symbol(field(-3), 2 + pow(pi, n)), 'I' + std::to_string(n));
    EXPECT_EQ(symbol(-3 * pi * pi, (2 + pow(pi, n)) * pow(pi, 3)), 'I' + std::to_string(n) + '*');
  }
  const auto data = local_data(EllipticCurve<TypeParam>(tower<TypeParam>(11), {0, -1, 1, -10, -20}));
  EXPECT_TRUE(data.tamagawa_number == 5 && data.conductor_valuation == 1 && data.reduction == ReductionType::split);
}

// Ogg's formula gives the conductor from the fibre. Its wild part is also that of the field of the points of order 2.
TYPED_TEST(Elliptic, OggsFormulaAgreesWithTheRamificationOfTheTorsion) {
  for (const unsigned seed : seeds(24)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto field = seed % 2 == 0 ? tower<TypeParam>(3) : tower<TypeParam>(3, {"w^2 + 1", "t^2 + 3"});
    const auto number = [&] {
      return pow(field.uniformizer(), random.between(0, 4)) * random_element(field, random.between(0, 9999));
    };
    const std::vector<Element<TypeParam>> c{number(), number(), number(), field(1)};
    const auto data = local_data(EllipticCurve(field, {field(0), c[2], field(0), c[1], c[0]}));
    EXPECT_EQ(std::max(data.conductor_valuation - 2, 0L),
              conductor_exponent(HyperellipticCurve(Polynomial<TypeParam>(field, c))).wild);
    EXPECT_EQ(valuation(data.minimal_model.discriminant()), data.discriminant_valuation);
  }
}

TYPED_TEST(Elliptic, TheTateParameterSolvesTheSeriesOfJ) {
  for (const auto& field : {tower<TypeParam>(2), tower<TypeParam>(3, {"t^2 + 3"})}) {
    const Element<TypeParam> j = (field.generator() + 4) / pow(field.uniformizer(), 7);
    const EllipticCurve curve(field, {field(1), field(0), field(0), -36 / (j - 1728), -1 / (j - 1728)});
    const Element<TypeParam> q = tate_parameter(curve);
    EXPECT_TRUE(are_close(1 / q + 744 + 196884 * q + 21493760 * q * q, j, 3 * valuation(q).to_long()));
  }
  EXPECT_TRUE(refuses<DomainError>(
      [] {
        tate_parameter(EllipticCurve<TypeParam>(tower<TypeParam>(5), {1, 1}));
      },
      "integral"));
}

TYPED_TEST(Elliptic, TheLogarithmIsAHomomorphismForEveryReduction) {
  for (const auto& field : {tower<TypeParam>(2), tower<TypeParam>(37), tower<TypeParam>(1'000'003),
                            tower<TypeParam>(3, {"w^2 + 1", "t^3 + 3"})}) {
    for (const auto& curve :
         {EllipticCurve<TypeParam>(field, {0, 0, 1, -1, 0}), EllipticCurve<TypeParam>(field, {0, 0, 36, 72, 0})}) {
      const auto p = curve(0, 0);
      EXPECT_TRUE(are_close(log(7 * p), 7 * log(p), 25));
      EXPECT_FALSE(valuation_ge(log(p), 25));
    }
  }
  EXPECT_TRUE(log(EllipticCurve<TypeParam>(tower<TypeParam>(5), {0, -1, 1, 0, 0})(0, 0)) == 0);  // of order 5
}

TYPED_TEST(Elliptic, TheFormalGroupAgreesWithThePoints) {
  const auto field = tower<TypeParam>(3);
  const EllipticCurve<TypeParam> curve(field, {1, 2, 3, 4, 5});
  const auto twice = 2 * curve.formal_point(field(9));
  EXPECT_TRUE(are_close(-twice.x() / twice.y(), curve.formal_multiple(2)(9), 20));
  EXPECT_TRUE(are_close(log(twice), 2 * curve.formal_logarithm()(9), 20));
  EXPECT_TRUE(curve.formal_w().coefficient(5) == 3);  // a_1^2 + a_2
}

}  // namespace
}  // namespace exactpadics::tests
