// Sims's chain of stabilizers. Level k is the subgroup that fixes the points below k, and holds one of its elements for
// each place that k can go. Every element of the group is one product of these, from level 0 on.
#pragma once

#include <functional>
#include <random>

#include "exactpadics/permutation_group.hpp"

namespace exactpadics::detail {

class StabilizerChain {
 public:
  explicit StabilizerChain(long degree) : levels_(degree) {}

  /// False if the group has it already.
  bool add(const Permutation& a) { return add(a, 0); }
  [[nodiscard]] bool contains(const Permutation& a) const { return contains(a, 0); }
  [[nodiscard]] long degree() const { return std::ssize(levels_); }
  /// The places that k can go at level k, besides k itself.
  [[nodiscard]] const std::vector<long>& places(long k) const { return levels_[k].places; }
  [[nodiscard]] const std::vector<Permutation>& generators(long k) const { return levels_[k].generators; }
  /// Uniformly distributed, but for a bias that no use here can see.
  [[nodiscard]] Permutation random_element(std::mt19937_64& random) const;
  void for_each_element(const std::function<void(const Permutation&)>& visit) const;

 private:
  struct Level {
    std::vector<Permutation> generators;
    std::vector<long> places;
    std::vector<Permutation> returns;  // by place: an element that takes it back to k, or none
  };
  bool add(const Permutation& a, long k);
  [[nodiscard]] bool contains(Permutation a, long k) const;

  std::vector<Level> levels_;
};

/// For each point, the least point of its orbit under so many maps.
std::vector<long> orbit_leaders(long points, long maps, const auto& image) {
  std::vector<long> leaders(points, -1);
  std::vector<long> waiting;
  for (long first = 0; first < points; ++first) {
    if (leaders[first] >= 0) continue;
    waiting.push_back(leaders[first] = first);
    while (!waiting.empty()) {
      const long point = waiting.back();
      waiting.pop_back();
      for (long map = 0; map < maps; ++map) {
        const long next = image(map, point);
        if (leaders[next] >= 0) continue;
        leaders[next] = first;
        waiting.push_back(next);
      }
    }
  }
  return leaders;
}

}  // namespace exactpadics::detail
