// The invariants of the tables, against formulas that tie them to one another, and against other presentations of a
// field.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using TableRows = OnBothEngines<E>;
TYPED_TEST_SUITE(TableRows, Engines);

TYPED_TEST(TableRows, OfAQuarticWithGroupS4AreThoseOfItsRow) {
  const auto field = tower<TypeParam>(2, {"a^4 + 2a + 2"});
  const GaloisGroup group = galois_group(field.defining_polynomial());
  EXPECT_EQ(family(field), "2.1.4.4a");
  EXPECT_EQ(rams(field), std::vector(2, ratio(1, 3)));
  EXPECT_EQ(visible_slopes(field), std::vector(2, ratio(4, 3)));
  EXPECT_EQ(indices_of_inseparability(field), (std::vector<long>{1, 1, 0}));
  EXPECT_EQ(associated_inertia(field), std::vector<long>{1});
  EXPECT_TRUE(discriminant_class(field) == 5 && discriminant_root_field(field).inertia_degree() == 2);
  EXPECT_EQ(group.slope_content(), "[4/3, 4/3]_3^2");
  EXPECT_EQ(group.mean_slope(), ratio(7, 6));
  EXPECT_TRUE(group.hidden_slopes().empty());
  EXPECT_EQ(galois_group(parse_polynomial(field.base_field(), "x^4 - 2")).hidden_slopes(), std::vector(1, Rational(2)));
}

TYPED_TEST(TableRows, DoNotDependOnThePresentation) {
  for (const auto& [p, degree] : {std::pair(2, 4), {2, 6}, {3, 6}}) {
    long place = 0;
    for (const CanonicalField<TypeParam>& listed : extensions(tower<TypeParam>(p), degree)) {
      if (place++ % 5 != 0) continue;
      SCOPED_TRACE(listed.polynomials.back());
      const Field<TypeParam>& a = listed.field;
      const Element<TypeParam> generator = primitive_element(a).value;
      const Field<TypeParam> b = extension(characteristic_polynomial(1 / (generator + p + 2), a.prime_field()));
      EXPECT_EQ(family(a), family(b));
      EXPECT_EQ(indices_of_inseparability(a), indices_of_inseparability(b));
      EXPECT_EQ(associated_inertia(a), associated_inertia(b));
      EXPECT_EQ(root_number(a), root_number(b));
      EXPECT_EQ(number_of_roots_of_unity(a), number_of_roots_of_unity(b));
      EXPECT_TRUE(is_square(discriminant_class(a) * discriminant(b.defining_polynomial())));
      EXPECT_EQ(listed.discriminant_valuation, listed.f * (indices_of_inseparability(a)[0] + listed.e - 1));
    }
  }
}

TYPED_TEST(TableRows, ResidualPolynomialsAreThoseOfTheRamificationPolynomial) {
  for (const auto& field : {tower<TypeParam>(3, {"w^2 + 1", "t^18 + 3w t^6 + 3 t^13 + 3w + 3"}),
                            tower<TypeParam>(2, {"s^2 + 2", "t^4 + s t^2 + 2t + s"})}) {
    const auto x = Polynomial<TypeParam>::variable(field);
    const auto pi = field.generator();
    const auto ramification = field.defining_polynomial()(pi * x + pi) / pow(pi, field.degree());
    std::vector<std::vector<ResidueClass>> expected;
    for (const Face& face : newton_polygon(ramification, {.support = {1}}).faces())
      expected.insert(expected.begin(), residual_polynomial(ramification, face));
    EXPECT_EQ(residual_polynomials(field, field.base_field()), expected);
  }
}

TYPED_TEST(TableRows, RootNumbersMultiplyToOneOverAllPlaces) {
  for (const auto& [n, a] : {std::pair(2, -1), {3, 2}, {4, -3}, {6, 3}, {8, 6}, {5, 10}}) {
    long exponent = 3 * ((n - (n % 2 == 1 ? 1 : a > 0 ? 2 : 0)) / 2);  // each complex place gives -i
    for (const long p : {2, 3, 5}) {
      for (const auto& place : completions(pow(Polynomial<TypeParam>::variable(tower<TypeParam>(p)), n) - a))
        exponent += static_cast<long>(root_number(place.field));
    }
    EXPECT_EQ(exponent % 4, 0) << n << ' ' << a;
  }
}

// The labels come from a count of sequences of rams, and the list from one of indices of inseparability.
TYPED_TEST(TableRows, FamiliesHaveConsecutiveLabelsAndSerresMass) {
  for (const auto& [p, degree] : {std::pair(2, 16), {2, 24}, {3, 27}}) {
    std::map<std::pair<long, long>, long> seen;
    Rational mass = 0;
    for (const FieldFamily& found : families(tower<TypeParam>(p), degree)) {
      const long place = seen[{found.e, found.discriminant_valuation}]++;
      ASSERT_LT(place, 26);
      EXPECT_EQ(found.label->back(), 'a' + place);
      if (found.f == 1) mass += found.mass / rational_power(p, found.discriminant_valuation - degree + 1);
    }
    EXPECT_EQ(mass, 1);
  }
  const auto base = tower<TypeParam>(2);
  for (const FieldFamily& found : families(base, 8, {.discriminant_valuation = 16})) {
    Rational mass = 0;
    for (const auto& listed : extensions(base, 8, {.family = found.label})) {
      EXPECT_EQ(family(listed.field), found.label);
      mass += ratio(1, listed.automorphisms);
    }
    EXPECT_EQ(mass, found.mass);
  }
  EXPECT_TRUE(refuses<InputError>([&] { extensions(base, 4, {.family = "2.1.4.9z"}); }, "not the label"));
  EXPECT_TRUE(refuses<InputError>([&] { extensions(base, 4, {.family = "junk"}); }, "not the label"));
}

TYPED_TEST(TableRows, ACyclotomicTowerShowsItsStructure) {
  const auto field = tower<TypeParam>(2, {"z^4 + 1", "w^2 + w + 1", "s^3 - 2"});
  const auto base = field.prime_field();
  std::vector<long> degrees;
  for (const Subfield<TypeParam>& step : ramification_filtration(field)) {
    degrees.push_back(step.field.absolute_degree());
    if (degrees.size() > 1 && step.field != field) {
      EXPECT_TRUE(valuation_ge(step.field.defining_polynomial()(step.embedding(step.field.generator())), 200));
    }
  }
  EXPECT_EQ(degrees, (std::vector<long>{1, 2, 6, 12, 24}));
  EXPECT_EQ(maximal_unramified_subextension(field).field.absolute_inertia_degree(), 2);
  const Element<TypeParam> zeta = primitive_root_of_unity(field);
  EXPECT_TRUE(roots_of_unity(field).size() == 24 && pow(zeta, 12) != 1 && pow(zeta, 8) != 1 &&
              are_close(pow(zeta, 24), field(1)));
  EXPECT_TRUE(are_close(from_coordinates(field, coordinates(zeta, base), base), zeta));
  EXPECT_TRUE(refuses<InputError>([&] { from_coordinates(field, {base(1)}, base); }, "coordinates"));

  const AutomorphismGroup<TypeParam> symmetries = automorphism_group(field, {.over = base});
  EXPECT_TRUE(symmetries.group.order() == 24 && !symmetries.group.is_abelian());
  for (const Permutation& a : symmetries.group.generators()) {
    for (const Permutation& b : symmetries.group.generators())
      EXPECT_TRUE(symmetries(a * b) == symmetries(a) * symmetries(b));
  }
}

TYPED_TEST(TableRows, ACompletionIsTakenAtOnePrimeAndOverANumberField) {
  const auto x = Polynomial<TypeParam>::variable(tower<TypeParam>(5));
  const Completion<TypeParam> gaussian = completion(x * x + 1, x - 2);
  EXPECT_EQ(gaussian.generator.lift(2), 7);
  EXPECT_EQ(completions(x * x - gaussian({-2, 1})).at(0).field.ramification_degree(), 2);
  EXPECT_EQ(completions(x * x - gaussian({2, 1})).size(), 2);
  EXPECT_TRUE(refuses<DomainError>([&] { completion(x * x + 1, 5 * x); }, "2 primes"));
  EXPECT_TRUE(refuses<DomainError>([&] { completions(x * x); }, "repeated"));
}

}  // namespace
}  // namespace exactpadics::tests
