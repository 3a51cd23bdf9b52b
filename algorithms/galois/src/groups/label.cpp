// The name of a transitive group. Conjugate groups have the same fingerprints, and the table has those of every group
// in its range. So fingerprints that are there once prove the name, and among several groups a renumbering does.
#include <algorithm>
#include <array>

#include "conjugacy.hpp"
#include "exactpadics/detail/group_fingerprint.hpp"
#include "exactpadics/error.hpp"

namespace exactpadics {
namespace {

/// A line for each degree, with an entry for each group in turn, and a space before each. An entry is the coarse
/// fingerprint. If another group shares that, a point and the fine one follow. If that is shared too, generators
/// follow: each is a comma and the images of the points, as letters.
constexpr auto kTransitiveGroups = std::to_array<const char*>({
#include "transitive_groups.inc"
});

PermutationGroup tabulated_group(long degree, std::string_view entry) {
  std::vector<Permutation> generators;
  for (size_t comma = entry.find(','); comma < entry.size(); comma += degree + 1) {
    std::vector<long> images;
    for (const char letter : entry.substr(comma + 1, degree))
      images.push_back(static_cast<long>(detail::kPointLetters.find(letter)));
    generators.emplace_back(images);
  }
  return {degree, generators};
}

}  // namespace

std::optional<std::string> PermutationGroup::label() const {
  if (degree() > std::ssize(kTransitiveGroups) || !is_transitive()) return std::nullopt;
  const std::string_view table = kTransitiveGroups.at(degree() - 1);
  std::string key = ' ' + detail::coarse_fingerprint(*this);
  if (table.find(key + '.') != std::string_view::npos) key += '.' + detail::fine_fingerprint(*this);
  std::vector<size_t> places;
  std::vector<PermutationGroup> candidates;
  for (size_t place = table.find(key); place != std::string_view::npos; place = table.find(key, place + 1)) {
    places.push_back(place);
    candidates.push_back(tabulated_group(degree(), table.substr(place, table.find(' ', place + 1) - place)));
  }
  if (places.empty()) throw InternalError("a transitive group is not in the table");
  const size_t place = places[places.size() == 1 ? 0 : detail::conjugate_among(*this, candidates)];
  return std::to_string(degree()) + 'T' + std::to_string(std::ranges::count(table.substr(0, place + 1), ' '));
}

}  // namespace exactpadics
