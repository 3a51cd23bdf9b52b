// Permutation groups and their labels. GAP is the oracle.
#include <cstdio>
#include <set>

#include "support.hpp"

namespace exactpadics::tests {
namespace {

Permutation cycle_on(long degree, const std::vector<long>& points) {
  std::vector<long> images = Permutation::identity(degree).images();
  for (size_t k = 0; k < points.size(); ++k) images[points[k]] = points[(k + 1) % points.size()];
  return Permutation(images);
}

TEST(PermutationGroups, AProductAppliesItsRightFactorFirst) {
  const Permutation a = cycle_on(4, {0, 1, 2});
  const Permutation b = cycle_on(4, {2, 3});
  EXPECT_EQ((a * b).images(), (std::vector<long>{1, 2, 3, 0}));
  EXPECT_TRUE((inverse(a) * a).is_identity());
  EXPECT_EQ(b.cycle_type(), (std::vector<long>{1, 1, 2}));
  EXPECT_EQ(testing::PrintToString(a), "(1,2,3)");
}

TEST(PermutationGroups, TheSymmetricGroupHasItsOrderAndItsStabilizers) {
  std::vector<long> all(23);
  std::iota(all.begin(), all.end(), 0);
  const PermutationGroup group(23, {cycle_on(23, all), cycle_on(23, {0, 1}), cycle_on(23, {4, 5})});
  EXPECT_EQ(group.order(), NTL::conv<NTL::ZZ>("25852016738884976640000"));
  EXPECT_EQ(group.generators().size(), 2);
  EXPECT_EQ(group.label(), "23T7");
  EXPECT_EQ(group.stabilizer(7).order() * 23, group.order());
  EXPECT_EQ(group.stabilizer(7).orbits()[1], std::vector<long>{7});
  EXPECT_EQ(group.stabilizer(7).label(), std::nullopt);
  EXPECT_TRUE(refuses<LimitError>([&] { static_cast<void>(group.elements()); }, "memory"));
}

TEST(PermutationGroups, ElementsAreListedOnce) {
  const PermutationGroup dihedral(4, {cycle_on(4, {0, 1, 2, 3}), cycle_on(4, {1, 3})});
  const std::vector<Permutation> elements = dihedral.elements();
  EXPECT_EQ(std::set(elements.begin(), elements.end()).size(), 8);
  for (const Permutation& a : elements) EXPECT_EQ((a(0) + a(2)) % 2, 0);
  EXPECT_FALSE(dihedral.contains(cycle_on(4, {0, 1})));
  EXPECT_FALSE(dihedral.is_abelian());
  EXPECT_TRUE(dihedral.stabilizer(0).is_abelian());
}

TEST(PermutationGroups, BadInputIsRefused) {
  EXPECT_TRUE(refuses<InputError>([] { Permutation({1, 2, 3}); }, "0, ..., 2"));
  EXPECT_TRUE(refuses<InputError>([] { Permutation({0, 0}); }, "once"));
  EXPECT_TRUE(refuses<InputError>([] { Permutation::identity(2) * Permutation::identity(3); }, "points"));
  EXPECT_TRUE(refuses<InputError>([] { PermutationGroup(3, {Permutation::identity(2)}); }, "points"));
  EXPECT_TRUE(refuses<InputError>([] { static_cast<void>(PermutationGroup(3, {}).stabilizer(3)); }, "no point 3"));
}

// EXACTPADICS_EVERY_GROUP asks for all of them.
TEST(PermutationGroups, RenumberedGroupsGetGapsLabels) {
  const std::string step = std::getenv("EXACTPADICS_EVERY_GROUP") != nullptr ? "1" : "97";
  const std::string command = R"gap(gap -q -b -r --quitonbreak <<'END'
SetPrintFormattingStatus("*stdout*", false);;
for n in [2 .. 31] do for k in [1 .. NrTransitiveGroups(n)] do
  if n > 10 and k mod )gap" + step +
                              R"gap( <> 0 then continue; fi;
  group := TransitiveGroup(n, k) ^ Random(SymmetricGroup(n));
  Print(n, " ", n, "T", k, " ", Size(group));
  for g in GeneratorsOfGroup(group) do for i in ListPerm(g, n) do Print(" ", i - 1); od; od;
  Print("\n");
od; od;
END)gap";
  const std::unique_ptr<FILE, int (*)(FILE*)> gap(popen(command.c_str(), "r"), pclose);
  long count = 0;
  for (std::array<char, 4096> buffer{}; std::fgets(buffer.data(), buffer.size(), gap.get()) != nullptr; ++count) {
    std::istringstream line(buffer.data());
    long degree = 0;
    std::string label;
    NTL::ZZ order;
    ASSERT_TRUE(line >> degree >> label >> order) << buffer.data();
    std::vector<Permutation> generators;
    for (std::vector<long> images(degree); line >> images[0]; generators.emplace_back(images)) {
      for (long i = 1; i < degree; ++i) line >> images[i];
    }
    const PermutationGroup group(degree, generators);
    EXPECT_EQ(group.order(), order);
    EXPECT_EQ(group.label(), label);
  }
  EXPECT_GT(count, 500) << "this needs GAP, with its transitive groups";
}

}  // namespace
}  // namespace exactpadics::tests
