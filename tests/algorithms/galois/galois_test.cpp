// Galois groups and subfields. The expected values come from theory, and
// from the automorphisms of splitting fields, which share no code with the Kummer theory.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Galois = OnBothEngines<E>;
TYPED_TEST_SUITE(Galois, Engines);

template <Engine E>
GaloisGroup group_over(const Field<E>& field, const std::string& polynomial) {
  return galois_group(parse_polynomial(field, polynomial));
}

/// The cycle types in each ramification group and in the coset of Frobenius, which no renumbering changes.
std::map<std::pair<Rational, std::vector<long>>, long> filtered_census(const GaloisGroup& group) {
  std::map<std::pair<Rational, std::vector<long>>, long> census;
  for (const Rational& upper : group.upper_breaks()) {
    for (const Permutation& a : group.ramification_group(upper).elements()) ++census[{upper, a.cycle_type()}];
  }
  for (const Permutation& a : group.inertia_group().elements()) ++census[{-1, (group.frobenius() * a).cycle_type()}];
  return census;
}

template <Engine E>
Polynomial<E> random_eisenstein(Random& random, const Field<E>& field, long degree) {
  const Element<E> pi = field.uniformizer();
  std::vector<Element<E>> coefficients{pi + pi * pi * random.element(field)};
  for (long i = 1; i < degree; ++i) coefficients.push_back(pow(pi, random.between(1, 3)) * random.element(field));
  coefficients.push_back(field(1));
  return Polynomial<E>(field, coefficients);
}

TYPED_TEST(Galois, CyclotomicFieldsHaveTheUnitsWithBreaksAtTheIntegers) {
  const GaloisGroup nine = group_over(tower<TypeParam>(3), "polcyclo(27)");
  EXPECT_EQ(nine.label(), "18T1");
  EXPECT_EQ(nine.upper_breaks(), (std::vector<Rational>{1, 2, 3}));
  EXPECT_EQ(nine.lower_breaks(), (std::vector<Rational>{1, 3, 9}));
  EXPECT_EQ(nine.wild_inertia_group().order(), 9);
  const GaloisGroup two = group_over(tower<TypeParam>(2), "polcyclo(48)");
  EXPECT_TRUE(two.is_abelian());
  EXPECT_EQ(two.upper_breaks(), (std::vector<Rational>{0, 2, 3, 4}));
  EXPECT_EQ(two.inertia_degree(), 2);
  EXPECT_EQ(two.ramification_group(ratio(5, 2)).order(), 4);
}

TYPED_TEST(Galois, RootsOfTheUniformizerGiveAffineGroups) {
  for (const long p : {3, 5, 23, 101}) {
    const GaloisGroup group = group_over(tower<TypeParam>(p), "x^" + std::to_string(p) + " - " + std::to_string(p));
    EXPECT_EQ(group.order(), p * (p - 1));
    EXPECT_EQ(group.upper_breaks(), (std::vector<Rational>{1, 2 + ratio(1, p - 1)}));
  }
  EXPECT_EQ(group_over(tower<TypeParam>(3), "x^9 - 3").order(), 54);
  EXPECT_EQ(group_over(tower<TypeParam>(2), "x^16 - 2").order(), 64);  // the square root of 2 is cyclotomic
  EXPECT_EQ(group_over(tower<TypeParam>(2), "x^37 - 2").order(), 37 * 36);
  EXPECT_EQ(group_over(tower<TypeParam>((mpz_class(1) << 89) - 1), "x^7 - (2^89 - 1)").order(), 7 * 6);
}

// The slope is 9/8, and the inertia group must act on the wild one by a character of order 8, which needs dimension 2.
TYPED_TEST(Galois, AStepOfDegreePMayPassTheLimitOnDegree) {
  const long outer = std::exchange(limits().tower_degree, 40);
  const GaloisGroup group = group_over(tower<TypeParam>(5), "x^10 + 5x + 5");
  limits().tower_degree = outer;
  EXPECT_EQ(group.tame_degree(), 8);
  EXPECT_EQ(group.slopes(), std::vector(2, ratio(9, 8)));
}

TYPED_TEST(Galois, FactorsShareTheirSubfields) {
  const Field<TypeParam> field = tower<TypeParam>(2);
  EXPECT_EQ(group_over(field, "(x^2 + 1)(x^2 - 2)(x^2 + 2)(x - 1)").order(), 4);
  EXPECT_EQ(group_over(field, "(x^2 + 1)(x^2 - 3)(x^2 + x + 1)").order(), 4);
  EXPECT_EQ(group_over(field, "(x^2 + 1)(x^2 - 3)(x^3 + x + 1)").inertia_degree(), 6);
  EXPECT_EQ(group_over(field, "(x^3 - 2)(x^4 + 2x + 2)").order(), 24);
  EXPECT_EQ(group_over(field, "(x^3 - 2)(x^4 + 2x + 2)").label(), std::nullopt);
  EXPECT_EQ(group_over(tower<TypeParam>(5), "(x^4 - 5)(x^4 - 10)").inertia_degree(), 4);
  EXPECT_EQ(group_over(field, "7").order(), 1);
}

TYPED_TEST(Galois, KummerTheoryAgreesWithTheSplittingField) {
  const std::vector<std::pair<Field<TypeParam>, std::vector<long>>> kinds{
      {tower<TypeParam>(2), {4}},
      {tower<TypeParam>(2), {6}},
      {tower<TypeParam>(2), {2, 4}},
      {tower<TypeParam>(2), {2, 2, 3}},
      {tower<TypeParam>(3), {3, 3}},
      {tower<TypeParam>(3), {2, 3}},
      {tower<TypeParam>(2, {"w^2 + w + 1"}), {4}},
      {tower<TypeParam>(2, {"t^2 + 2t + 2"}), {2, 2, 2}},
      {tower<TypeParam>(3, {"t^2 - 3"}), {3, 3}},
      {tower<TypeParam>(5, {"w^2 + 2", "t^2 - 5w"}), {3, 4}}};
  for (const unsigned seed : seeds(20)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto& [field, degrees] = kinds[seed % kinds.size()];
    const Polynomial<TypeParam> x = parse_polynomial(field, "x");
    Polynomial<TypeParam> f = pow(x, 0);
    for (size_t k = 0; k < degrees.size(); ++k)
      f = f * random_eisenstein(random, field, degrees[k])(x + ratio(static_cast<long>(k), 30));
    const GaloisGroup group = galois_group(f);
    const GaloisAction<TypeParam> action = galois_action(f);
    EXPECT_EQ(group.order() * field.absolute_degree(), action.field.absolute_degree());
    EXPECT_EQ(group.lower_breaks(), transition_function(action.field, field).lower_breaks());
    EXPECT_EQ(filtered_census(group), filtered_census(action.group));
  }
}

TYPED_TEST(Galois, AnotherGeneratorOfTheFieldGivesTheSameLabel) {
  const std::vector<std::pair<long, long>> kinds{{2, 4}, {2, 8}, {2, 12}, {3, 9}, {3, 6}, {5, 10}, {2, 10}, {7, 12}};
  for (const unsigned seed : seeds(16)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const long p = kinds[seed % kinds.size()].first;
    const long degree = kinds[seed % kinds.size()].second;
    const Field<TypeParam> base = tower<TypeParam>(p);
    const Field<TypeParam> lower = unramified_extension(base, degree % 4 == 0 && seed / 8 % 2 == 1 ? 2 : 1);
    const Field<TypeParam> field = extension(random_eisenstein(random, lower, degree / lower.absolute_degree()));
    const auto group = [&] {
      for (;;) {
        const auto f = characteristic_polynomial(random.element(field) / p + sqrt(base(1 + 8 * p)), base);
        if (!valuation_ge(discriminant(f), 200)) return galois_group(f);
      }
    };
    const GaloisGroup first = group();
    const GaloisGroup second = group();
    EXPECT_EQ(first.label().value(), second.label().value());
    EXPECT_EQ(filtered_census(first), filtered_census(second));
    // The conductor of the permutation character is the discriminant's valuation.
    Rational conductor = 0;
    Rational previous = 0;
    for (const Rational& upper : first.upper_breaks())
      conductor +=
          (upper - std::exchange(previous, upper)) * (degree - std::ssize(first.ramification_group(upper).orbits()));
    EXPECT_EQ(conductor, discriminant_valuation(field, base));
  }
}

TYPED_TEST(Galois, EachPermutationIsAnAutomorphismAndEachSubgroupFixesAField) {
  const Field<TypeParam> field = tower<TypeParam>(2);
  const GaloisAction<TypeParam> action = galois_action(parse_polynomial(field, "x^4 - 2"));
  ASSERT_EQ(action.group.label(), "4T3");
  for (const Permutation& a : action.group.elements()) {
    for (long i = 0; i < 4; ++i) EXPECT_TRUE(are_close(action(a)(action.roots[i]), action.roots[a(i)]));
  }
  const Subfield<TypeParam> stem = fixed_field(action, action.group.stabilizer(2));
  EXPECT_EQ(roots(parse_polynomial(stem.field, "x^4 - 2")).size(), 2);
  EXPECT_EQ(stem.field.absolute_degree(), 4);
  const Permutation reflection = action.group.stabilizer(2).generators()[0];
  EXPECT_TRUE(are_close(action(reflection)(stem.generator), stem.generator));
  EXPECT_EQ(fixed_field(action, action.group).field, field);
  EXPECT_EQ(fixed_field(action, PermutationGroup(4, {})).field, action.field);
  EXPECT_EQ(subfields(action.field, {.over = field}).size(), 10);  // the subgroups of the dihedral group
  EXPECT_TRUE(refuses<DomainError>([&] { action(Permutation({1, 2, 0, 3})); }, "not in the Galois group"));
}

TYPED_TEST(Galois, SubfieldsComeWithEmbeddingsAndTheirLattice) {
  const auto degrees = [](const Field<TypeParam>& field) {
    std::vector<long> result;
    for (const Subfield<TypeParam>& subfield : subfields(field, {.over = field.prime_field()})) {
      result.push_back(subfield.field.absolute_degree());
      if (subfield.field.is_prime_field() || subfield.field == field) continue;
      EXPECT_TRUE(are_close(subfield.embedding(subfield.field.generator()), subfield.generator));
      EXPECT_TRUE(are_close(subfield.field.defining_polynomial()(subfield.generator), field(0)));
    }
    return result;
  };
  EXPECT_EQ(degrees(tower<TypeParam>(2, {"a^8 + 1"})), (std::vector<long>{1, 2, 2, 2, 4, 4, 4, 8}));
  EXPECT_EQ(degrees(tower<TypeParam>(2, {"w^2 + w + 1", "t^3 - 2"})), (std::vector<long>{1, 2, 3, 3, 3, 6}));
  EXPECT_EQ(degrees(tower<TypeParam>(2, {"a^4 + 2a + 2"})), (std::vector<long>{1, 4}));
  EXPECT_EQ(degrees(tower<TypeParam>(2, {"a^2 + 1/4", "b^2 - 2", "c^2 - 5"})).size(), 16);
  EXPECT_EQ(degrees(tower<TypeParam>(5)), std::vector<long>{1});
  const auto cyclic = subfields(unramified_extension(tower<TypeParam>(7, {"t^2 - 7"}), 12));
  ASSERT_EQ(cyclic.size(), 6);  // of degrees 1, 2, 3, 4, 6 and 12
  EXPECT_EQ(cyclic[5].maximal_subfields, (std::vector<long>{3, 4}));
  EXPECT_EQ(cyclic[4].maximal_subfields, (std::vector<long>{1, 2}));
}

TEST(Subfields, HaveTheSameGeneratorsOnBothEngines) {
  const auto generators = []<Engine E>(E /*engine*/) {
    std::vector<std::string> texts;
    for (const Subfield<E>& subfield : subfields(tower<E>(2, {"a^12 - 4a^10 + a^8 + 7a^4 - 4a^2 - 5"})))
      texts.push_back(to_string(subfield.generator, 40));
    return texts;
  };
  EXPECT_EQ(generators(EpochEngine()), generators(GetterEngine()));
}

TYPED_TEST(Galois, WhatHasNoGroupOrIsOutOfReachIsRefused) {
  const Field<TypeParam> field = tower<TypeParam>(2);
  EXPECT_TRUE(refuses<DomainError>([&] { group_over(field, "(x^2 + 1)^2 (x - 1)"); }, "squarefree"));
  EXPECT_TRUE(refuses<DomainError>([&] { group_over(field, "0"); }));
  EXPECT_TRUE(refuses<LimitError>([&] { group_over(field, "x^118 + 2x + 2"); }, "tower_degree"));
  const Polynomial<TypeParam> f = parse_polynomial(field, "x^8 + 2x^2 + 2");
  factorization(f);
  {
    Deadline deadline;
    deadline.cancel();
    EXPECT_TRUE(refuses<CancelledError>([&] { galois_group(f); }));
  }
  EXPECT_TRUE(galois_group(f).is_transitive());
}

}  // namespace
}  // namespace exactpadics::tests
