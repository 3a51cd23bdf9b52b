// The Galois group of a polynomial, with its ramification filtration. Every answer is proved; docs/galois.md says how.
#pragma once

#include <map>
#include "exactpadics/detail/galois_nodes.hpp"
#include "exactpadics/homomorphism.hpp"
#include "exactpadics/permutation_group.hpp"
#include "exactpadics/ramification.hpp"

namespace exactpadics {

/// A group of permutations of the roots. Breaks are numbered as in ramification.hpp, one above Serre's.
class GaloisGroup : public PermutationGroup {
 public:
  /// That of a constant.
  GaloisGroup() = default;

  /// It raises the residues of the splitting field to the power q. So do its products with the inertia group.
  [[nodiscard]] const Permutation& frobenius() const { return frobenius_; }
  /// In the upper numbering: the whole group at 0, then the inertia group up to 1, and above 1 the wild groups.
  /// Throws DomainError for a negative argument.
  [[nodiscard]] PermutationGroup ramification_group(const detail::RationalArgument& upper) const;
  /// The subgroup that acts trivially on the residue field.
  [[nodiscard]] PermutationGroup inertia_group() const { return ramification_group(1); }
  /// The Sylow p-subgroup of the inertia group.
  [[nodiscard]] PermutationGroup wild_inertia_group() const;
  /// Ascending: the last numbers at which each ramification group holds.
  [[nodiscard]] std::vector<Rational> upper_breaks() const;
  /// The breaks in the lower numbering, ascending.
  [[nodiscard]] std::vector<Rational> lower_breaks() const;
  /// Of the splitting field.
  [[nodiscard]] NTL::ZZ ramification_degree() const { return inertia_group().order(); }
  /// The inertia degree of the splitting field.
  [[nodiscard]] NTL::ZZ inertia_degree() const { return order() / ramification_degree(); }

  /// Ascending: the upper breaks above 1, each m times where the group drops by p^m.
  [[nodiscard]] std::vector<Rational> slopes() const;
  /// Those less the visible slopes of the field of a root. Throws DomainError unless the group is transitive.
  [[nodiscard]] std::vector<Rational> hidden_slopes() const;
  /// The index of the wild inertia group in the inertia group.
  [[nodiscard]] NTL::ZZ tame_degree() const { return ramification_degree() / wild_inertia_group().order(); }
  /// The valuation of the discriminant of the splitting field, over its degree.
  [[nodiscard]] Rational mean_slope() const;
  /// The slopes, the tame degree and the inertia degree, as in "[4/3, 4/3]_3^2". A degree of 1 is left out.
  [[nodiscard]] std::string slope_content() const;

  /// From its parts. Those of the `inertial` elements that have at least some break generate the ramification group
  /// there.
  GaloisGroup(const Permutation& frobenius, std::vector<std::pair<Rational, Permutation>> inertial);

 private:
  /// Each wild break, once for each prime factor by which a size of the ramification group falls there.
  [[nodiscard]] std::vector<Rational> wild_drops(const std::function<NTL::ZZ(const PermutationGroup&)>& size) const;

  Permutation frobenius_;
  std::vector<std::pair<Rational, PermutationGroup>> filtration_;  // at the breaks above 0, ascending
};

/// Over the field of `f`. The roots of each irreducible factor are numbered together, in the order of `factorization`.
/// Throws DomainError for zero or a repeated factor, and LimitError if the group is out of reach.
///
///     *galois_group(pow(x, 4) + 2 * x + 2).label();  // "4T5", over Q_2
template <Engine E>
GaloisGroup galois_group(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::galois_group(f.node());
}

/// A splitting field, with its automorphisms as permutations of the roots.
template <Engine E>
struct GaloisAction {
  Field<E> field;                 ///< The splitting field.
  std::vector<Element<E>> roots;  ///< The roots of the polynomial in it.
  /// On these roots. `galois_group` gives the same group, but may number the roots of a factor differently.
  GaloisGroup group;
  /// The map of the splitting field for each element of the group.
  std::map<Permutation, Homomorphism<E>> automorphisms;

  /// The map that takes `roots[i]` to `roots[a(i)]`. Throws DomainError if the group does not contain `a`.
  const Homomorphism<E>& operator()(const Permutation& a) const {
    if (!group.contains(a)) throw DomainError("the permutation is not in the Galois group");
    return automorphisms.at(a);
  }
};

/// It builds the splitting field, so it suits groups of order up to about a hundred.
template <Engine E>
GaloisAction<E> galois_action(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  detail::Splitting splitting = detail::split_explicitly(f.node());
  GaloisAction<E> result{
      Field<E>(splitting.field), detail::handles_of<Element<E>>(splitting.roots), detail::group_of(splitting), {}};
  for (auto& [permutation, map] : splitting.maps) result.automorphisms.emplace(permutation, std::move(map));
  return result;
}

}  // namespace exactpadics
