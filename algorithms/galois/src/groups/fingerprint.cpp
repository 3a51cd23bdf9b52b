#include "conjugacy.hpp"
#include "exactpadics/detail/checks.hpp"
#include "exactpadics/detail/group_fingerprint.hpp"
#include "stabilizer_chain.hpp"

namespace exactpadics::detail {
namespace {

class Fingerprint {
 public:
  void add(unsigned long n) { value_ = (value_ * kRadix + n % kModulus + 1) % kModulus; }
  void add(const NTL::ZZ& n) { add(NTL::rem(n, kModulus)); }
  /// The numbers count without their order, and zeros do not count.
  void add(std::vector<long> numbers) {
    std::erase(numbers, 0);
    std::ranges::sort(numbers);
    for (const long n : numbers) add(n);
  }
  [[nodiscard]] unsigned long value() const { return value_ * value_ % kModulus * value_ % kModulus; }

  [[nodiscard]] std::string text() const {
    constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    std::string text;
    for (unsigned long rest = value(); text.size() < 4; rest /= kDigits.size()) text += kDigits[rest % kDigits.size()];
    return text;
  }

 private:
  static constexpr long kModulus = 2'147'483'647;
  static constexpr unsigned long kRadix = 1'000'003;
  unsigned long value_ = 1;
};

std::vector<long> sizes_of_pair_orbits(const PermutationGroup& group) {
  const long n = group.degree();
  const auto image = [&](long k, long pair) {
    const std::vector<long>& a = group.generators()[k].images();
    return a[pair / n] * n + a[pair % n];
  };
  std::vector<long> sizes(n * n);
  for (const long leader : orbit_leaders(n * n, std::ssize(group.generators()), image)) ++sizes[leader];
  return sizes;
}

/// The subgroup that the commutators of a group with a normal subgroup generate.
PermutationGroup commutators(const PermutationGroup& group, const PermutationGroup& normal) {
  StabilizerChain chain(group.degree());
  std::vector<Permutation> found;
  const auto add = [&](const Permutation& a) {
    if (chain.add(a)) found.push_back(a);
  };
  for (const Permutation& a : normal.generators()) {
    for (const Permutation& b : group.generators()) add(a * b * inverse(b * a));
  }
  for (size_t k = 0; k < found.size(); ++k) {  // NOLINT(modernize-loop-convert): the list grows
    for (const Permutation& b : group.generators()) add(b * found[k] * inverse(b));
  }
  return {group.degree(), found};
}

}  // namespace

std::string coarse_fingerprint(const PermutationGroup& group) {
  Fingerprint print;
  print.add(group.order());
  print.add(TripleOrbits(group).sizes());
  return print.text();
}

std::string fine_fingerprint(const PermutationGroup& group) {
  Fingerprint print;
  const auto add = [&](const PermutationGroup& subgroup) {
    print.add(subgroup.order());
    print.add(sizes_of_pair_orbits(subgroup));
    return subgroup;
  };
  const PermutationGroup derived = add(commutators(group, group));
  add(commutators(derived, derived));
  add(commutators(group, derived));
  constexpr long kMostCounted = 1024;
  if (NTL::compare(group.order(), kMostCounted) > 0) return print.text();
  unsigned long total = 0;
  group.chain().for_each_element([&](const Permutation& a) {
    Fingerprint type;
    type.add(a.cycle_type());
    total += type.value();
  });
  print.add(total);
  return print.text();
}

std::vector<Permutation> few_generators(const PermutationGroup& group) {
  std::mt19937_64 random(group.degree());
  constexpr long kTries = 4;
  for (size_t attempt = 2 * kTries; attempt / kTries < group.generators().size(); ++attempt) {
    std::vector<Permutation> chosen;
    while (chosen.size() < attempt / kTries) chosen.push_back(group.chain().random_element(random));
    if (NTL::compare(PermutationGroup(group.degree(), chosen).order(), group.order()) == 0) return chosen;
  }
  return group.generators();
}

}  // namespace exactpadics::detail
