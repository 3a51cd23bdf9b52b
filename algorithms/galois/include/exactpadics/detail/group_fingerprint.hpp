// Numbers that conjugate permutation groups share. The table of transitive groups is made of them, so a change here
// needs a new table, from tools/make_transitive_groups.
#pragma once

#include "exactpadics/permutation_group.hpp"

namespace exactpadics::detail {

/// The letters for the points of a permutation in that table.
inline constexpr std::string_view kPointLetters = "abcdefghijklmnopqrstuvwxyzABCDE";

/// Four letters or digits, from the order and the sizes of the orbits on triples.
std::string coarse_fingerprint(const PermutationGroup& group);
/// The same from some characteristic subgroups and, in a small group, the cycle types. It takes longer.
std::string fine_fingerprint(const PermutationGroup& group);
/// A short list of generators, which is the same each time.
std::vector<Permutation> few_generators(const PermutationGroup& group);

}  // namespace exactpadics::detail
