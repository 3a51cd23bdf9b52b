// A renumbering that takes one group to another takes an element g of the first to an element h of the second, cycle by
// cycle. So we take a g with few cycles, guess h at random, and search the few renumberings that take g to h. The
// search keeps to those that take orbits of triples to such orbits.
//
// No candidate is ever shown not to be conjugate, which can take far longer. They take turns until one succeeds.
#include "conjugacy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exactpadics/detail/checks.hpp"
#include "stabilizer_chain.hpp"

namespace exactpadics::detail {
namespace {

using Cycles = std::vector<std::vector<long>>;

/// The longest first.
Cycles cycles_of(const Permutation& a) {
  Cycles cycles;
  std::vector<bool> seen(a.degree());
  for (long first = 0; first < a.degree(); ++first) {
    if (!seen[first]) cycles.emplace_back();
    for (long i = first; !seen[i]; i = a(i)) {
      seen[i] = true;
      cycles.back().push_back(i);
    }
  }
  std::ranges::stable_sort(cycles, std::greater(), &std::vector<long>::size);
  return cycles;
}

/// The number of permutations that commute with it.
double centralizer_order(const Permutation& a) {
  const std::vector<long> type = a.cycle_type();
  double order = 1;
  for (auto length = type.begin(); length != type.end(); ++length)
    order *= real(*length * std::count(type.begin(), length + 1, *length));
  return order;
}

class Renumbering {
 public:
  Renumbering(const PermutationGroup& from, const TripleOrbits& from_orbits, const PermutationGroup& to)
      : from_(from),
        to_(to),
        from_orbits_(from_orbits),
        to_orbits_(to),
        partners_(from_orbits_.sizes().size(), -1),
        is_taken_(partners_.size()),
        numbers_(from.degree()) {}

  /// Whether one is found that takes g to h, within so many steps. They have the same cycle type.
  bool search(const Permutation& g, const Permutation& h, long steps) {
    sources_ = cycles_of(g);
    targets_ = cycles_of(h);
    steps_ = steps;
    return map_cycle(0);
  }

 private:
  // Invariant: the first k cycles of g go to the first k of `targets_`.
  bool map_cycle(size_t k) {
    if (k == sources_.size()) return conjugates();
    checkpoint();
    const size_t length = sources_[k].size();
    for (size_t other = k; other < targets_.size() && targets_[other].size() == length; ++other) {
      std::swap(targets_[k], targets_[other]);
      // The powers of h keep its group, so the first cycle needs no turn.
      for (size_t turn = 0; turn < (k == 0 ? 1 : length) && steps_-- > 0; ++turn) {
        const size_t known = points_.size();
        const size_t settled = paired_.size();
        for (size_t i = 0; i < length; ++i) numbers_[sources_[k][i]] = targets_[k][(i + turn) % length];
        points_.insert(points_.end(), sources_[k].begin(), sources_[k].end());
        if (pair_orbits(sources_[k][0]) && map_cycle(k + 1)) return true;
        points_.resize(known);
        for (; paired_.size() > settled; paired_.pop_back())
          is_taken_[std::exchange(partners_[paired_.back()], -1)] = false;
      }
      std::swap(targets_[k], targets_[other]);
    }
    return false;
  }

  /// Powers of g take any triple that meets the new cycle to one that holds this point of it.
  bool pair_orbits(long point) {
    for (const long i : points_) {
      for (const long j : points_) {
        if (!pair(i, j, point) || !pair(i, point, j) || !pair(point, i, j)) return false;
      }
    }
    return true;
  }

  bool pair(long a, long b, long c) {
    const long orbit = from_orbits_.of(a, b, c);
    const long image = to_orbits_.of(numbers_[a], numbers_[b], numbers_[c]);
    if (partners_[orbit] >= 0) return partners_[orbit] == image;
    if (is_taken_[image] || from_orbits_.sizes()[orbit] != to_orbits_.sizes()[image]) return false;
    partners_[orbit] = image;
    is_taken_[image] = true;
    paired_.push_back(orbit);
    return true;
  }

  [[nodiscard]] bool conjugates() const {
    const Permutation forth(numbers_);
    const Permutation back = inverse(forth);
    return std::ranges::all_of(from_.generators(),
                               [&](const Permutation& a) { return to_.contains(forth * a * back); });
  }

  const PermutationGroup& from_;
  const PermutationGroup& to_;
  const TripleOrbits& from_orbits_;
  TripleOrbits to_orbits_;
  std::vector<long> partners_;
  std::vector<bool> is_taken_;
  std::vector<long> paired_;
  std::vector<long> numbers_;
  std::vector<long> points_;  // those that have their numbers
  Cycles sources_;
  Cycles targets_;
  long steps_ = 0;
};

}  // namespace

TripleOrbits::TripleOrbits(const PermutationGroup& group) : degree_(group.degree()) {
  const long n = degree_;
  std::vector<std::vector<long>> moves;
  for (const Permutation& generator : group.generators()) {
    std::vector<long>& move = moves.emplace_back();
    for (const long a : generator.images()) {
      for (const long b : generator.images()) {
        for (const long c : generator.images()) move.push_back((a * n + b) * n + c);
      }
    }
  }
  leaders_ = orbit_leaders(n * n * n, std::ssize(moves), [&](long k, long triple) { return moves[k][triple]; });
  sizes_.resize(leaders_.size());
  for (const long leader : leaders_) ++sizes_[leader];
}

size_t conjugate_among(const PermutationGroup& group, const std::vector<PermutationGroup>& candidates) {
  constexpr long kSamples = 24;  // of elements, for one g or one h
  constexpr long kGuesses = 4;   // of h, for each g and each candidate
  constexpr long kFirstSteps = 256;
  std::mt19937_64 random(group.degree());
  const TripleOrbits orbits(group);
  std::vector<std::optional<Renumbering>> searches(candidates.size());
  // The steps grow without end, and any h can come up, so the right candidate succeeds at last.
  for (long steps = kFirstSteps;; steps += steps / 8) {
    Permutation g = group.chain().random_element(random);
    for (long i = 0; i < kSamples; ++i)
      g = std::ranges::min(g, group.chain().random_element(random), {}, centralizer_order);
    const std::vector<long> type = g.cycle_type();
    for (size_t k = 0; k < candidates.size(); ++k) {
      if (NTL::compare(candidates[k].order(), group.order()) != 0) continue;
      for (long i = 0, guesses = 0; i < kGuesses * kSamples && guesses < kGuesses; ++i) {
        const Permutation h = candidates[k].chain().random_element(random);
        if (h.cycle_type() != type) continue;
        ++guesses;
        if (!searches[k]) searches[k].emplace(group, orbits, candidates[k]);
        if (searches[k]->search(g, h, steps)) return k;
      }
    }
    steps = std::min(steps, kLargest / 2);
  }
}

}  // namespace exactpadics::detail
