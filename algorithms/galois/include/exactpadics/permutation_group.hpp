// Permutations of the points 0, ..., n - 1, and the groups that they generate.
#pragma once

#include <NTL/ZZ.h>

#include <compare>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exactpadics/detail/group_data.hpp"

namespace exactpadics {

/// A permutation of the points from 0 to its degree minus 1.
class Permutation {
 public:
  /// Of no points.
  Permutation() = default;
  /// Sends i to `images[i]`. Throws InputError unless each of 0, ..., n - 1 is there once.
  explicit Permutation(std::vector<long> images);
  /// The permutation that moves no point.
  static Permutation identity(long degree);

  /// The number of points.
  [[nodiscard]] long degree() const { return std::ssize(images_); }
  /// The image of each point in turn.
  [[nodiscard]] const std::vector<long>& images() const { return images_; }
  /// Throws InputError if there is no such point.
  long operator()(long point) const;
  /// Whether it moves no point.
  [[nodiscard]] bool is_identity() const;
  /// The lengths of its cycles, ascending.
  [[nodiscard]] std::vector<long> cycle_type() const;

  /// `outer` after `inner`. Throws InputError if their degrees differ.
  friend Permutation operator*(const Permutation& outer, const Permutation& inner);
  /// The permutation that undoes `a`.
  friend Permutation inverse(const Permutation& a);
  friend bool operator==(const Permutation& a, const Permutation& b) = default;
  /// By their images, so that they can be sorted and be keys.
  friend std::strong_ordering operator<=>(const Permutation& a, const Permutation& b) {
    if (a.images_ == b.images_) return std::strong_ordering::equal;
    return a.images_ < b.images_ ? std::strong_ordering::less : std::strong_ordering::greater;
  }

 private:
  std::vector<long> images_;
};
/// The permutation that undoes `a`.
Permutation inverse(const Permutation& a);
/// Its cycles, on the points 1, ..., n, as GAP and Magma read them: `(1,2,3)(4,5)`.
std::ostream& operator<<(std::ostream& out, const Permutation& a);

/// A cheap handle.
///
///     const PermutationGroup group(3, {Permutation({1, 2, 0}), Permutation({1, 0, 2})});
///     std::cout << group.order() << ' ' << *group.label();  // 6 3T2
class PermutationGroup {
 public:
  /// The trivial group on no points.
  PermutationGroup() : PermutationGroup(0, {}) {}
  /// Throws InputError if a generator has another degree.
  PermutationGroup(long degree, const std::vector<Permutation>& generators);

  /// The number of points on which it acts.
  [[nodiscard]] long degree() const;
  /// The number of its elements.
  [[nodiscard]] NTL::ZZ order() const;
  /// The given ones, without those that the earlier ones generate.
  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }
  /// Throws LimitError if they do not fit the memory.
  [[nodiscard]] std::vector<Permutation> elements() const;
  /// Whether a permutation is an element, or a group a subgroup.
  [[nodiscard]] bool contains(const Permutation& a) const;
  [[nodiscard]] bool contains(const PermutationGroup& subgroup) const;
  /// Each ascending, and by their least points.
  [[nodiscard]] std::vector<std::vector<long>> orbits() const;
  /// Whether it has one orbit.
  [[nodiscard]] bool is_transitive() const { return orbits().size() == 1; }
  /// Whether all of its elements commute.
  [[nodiscard]] bool is_abelian() const;
  /// The subgroup that fixes a point.
  [[nodiscard]] PermutationGroup stabilizer(long point) const;

  /// Its name among the transitive groups, such as "8T23". There is one for every transitive group up to degree 31.
  [[nodiscard]] std::optional<std::string> label() const;

  friend bool operator==(const PermutationGroup& a, const PermutationGroup& b) {
    return a.degree() == b.degree() && a.contains(b) && b.contains(a);
  }

  /// \cond
  [[nodiscard]] const detail::StabilizerChain& chain() const { return *chain_; }
  /// \endcond

 private:
  std::vector<Permutation> generators_;
  std::shared_ptr<const detail::StabilizerChain> chain_;
};

}  // namespace exactpadics
