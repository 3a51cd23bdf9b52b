// The automorphisms of a field act on their own list from the left. Each is known by the first digits of its images.
#include "exactpadics/subfields.hpp"

namespace exactpadics::detail {

NodeAutomorphisms automorphism_group(const FieldPtr& field, const FieldPtr& lower) {
  const std::vector<FieldPtr> steps = steps_over(field, lower);
  std::vector<long> precisions;
  for (const FieldPtr& step : steps) precisions.push_back(step->degree() > 1 ? separating_precision(step, field) : 0);
  const auto key_of = [&](const FieldMap& map) {
    std::vector<Rational> key;
    for (size_t k = 0; k < steps.size(); ++k) {
      if (steps[k]->degree() > 1)
        std::ranges::move(coordinate_lifts(map.images[k], precisions[k]), std::back_inserter(key));
    }
    return key;
  };

  std::vector<FieldMap> maps = embeddings(field, field, lower);
  const auto identity = std::ranges::find(maps, key_of(identity_map(field, lower)), key_of);
  std::rotate(maps.begin(), identity, identity + 1);
  std::map<std::vector<Rational>, long> places;
  for (const FieldMap& map : maps) places.emplace(key_of(map), std::ssize(places));

  const long order = std::ssize(maps);
  PermutationGroup group(order, {});
  for (long k = 1; k < order; ++k) {
    if (std::ranges::binary_search(group.orbits()[0], k)) continue;
    std::vector<long> images;
    for (const FieldMap& map : maps) images.push_back(places.at(key_of(compose(maps[k], map))));
    std::vector<Permutation> generators = group.generators();
    generators.emplace_back(images);
    group = PermutationGroup(order, generators);
  }
  return {group, maps};
}

}  // namespace exactpadics::detail
