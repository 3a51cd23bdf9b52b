// The fields between a field and a lower level of its tower.
#pragma once

#include "exactpadics/galois_group.hpp"

namespace exactpadics {

/// A subfield, with its map into the larger field.
template <Engine E>
struct Subfield {
  Field<E> field;             ///< an extension of the lower level, or that level, or the whole field
  Homomorphism<E> embedding;  ///< of `field`, into the whole field
  Element<E> generator;       ///< of the image, over the lower level
  /// In a list from `subfields`: the places of those that it contains with nothing between.
  std::vector<long> maximal_subfields = {};

  /// \cond
  static Subfield from(const detail::NodeSubfield& found) {
    return {Field<E>(found.embedding.domain), Homomorphism<E>(found.embedding), Element<E>(found.generator),
            found.maximal_subfields};
  }
  /// \endcond
};

/// All of them, by degree, with both ends; conjugates count apart. By default they contain the base field.
///
///     subfields(extension(pow(x, 4) + 1)).size();  // 5, over Q_2
template <Engine E>
std::vector<Subfield<E>> subfields(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Subfield<E>> result;
  for (const auto& found : detail::subfields(field.data(), options.over.value_or(field.base_field()).data()))
    result.push_back(Subfield<E>::from(found));
  return result;
}

/// The tower of subfields that has one step for each break, from `options.over` up to the field. By default it starts
/// at Q_p. It needs none of the other subfields.
///
///     ramification_filtration(extension(pow(x, 4) + 1)).size();  // 3, over Q_2
template <Engine E>
std::vector<Subfield<E>> ramification_filtration(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Subfield<E>> result;
  for (const auto& found :
       detail::ramification_filtration(field.data(), options.over.value_or(field.prime_field()).data()))
    result.push_back(Subfield<E>::from(found));
  return result;
}

/// The largest subfield that is unramified over a level of the tower; by default over Q_p.
template <Engine E>
Subfield<E> maximal_unramified_subextension(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  return Subfield<E>::from(
      detail::maximal_unramified_subfield(field.data(), options.over.value_or(field.prime_field()).data()));
}

/// One generator for a whole tower.
template <Engine E>
struct PrimitiveElement {
  Element<E> value;          ///< The generator.
  Polynomial<E> polynomial;  ///< Its minimal polynomial, whose `extension` is isomorphic to the field.
};

/// Over a level of the tower; by default over Q_p. For one step it is that step's generator, and otherwise an integer
/// combination of the generators.
template <Engine E>
PrimitiveElement<E> primitive_element(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  const auto found = detail::primitive_element(field.data(), options.over.value_or(field.prime_field()).data());
  return {Element<E>(found.value), Polynomial<E>(found.polynomial)};
}

/// The automorphisms of a field, as the permutations by which they act on their own list from the left.
template <Engine E>
struct AutomorphismGroup {
  PermutationGroup group;             ///< It is regular, so its order is its degree.
  std::vector<Homomorphism<E>> maps;  ///< The list. The identity comes first.

  /// The map of a permutation. Throws DomainError if the group does not contain it.
  const Homomorphism<E>& operator()(const Permutation& a) const {
    if (!group.contains(a)) throw DomainError("the permutation is not in the group of automorphisms");
    return maps[a(0)];
  }
};

/// Over a level of the tower; by default the base field, as for `automorphisms`.
template <Engine E>
AutomorphismGroup<E> automorphism_group(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  const auto found = detail::automorphism_group(field.data(), options.over.value_or(field.base_field()).data());
  return {found.group, std::vector<Homomorphism<E>>(found.maps.begin(), found.maps.end())};
}

/// The numbers that all of the automorphisms fix, as an extension of the highest level that each is a map over.
/// Throws InputError unless they are automorphisms of `field`.
template <Engine E>
Subfield<E> fixed_field(const Field<E>& field, const std::vector<Homomorphism<E>>& automorphisms,
                        const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  std::vector<detail::FieldMap> maps;
  for (const Homomorphism<E>& map : automorphisms) maps.push_back(map.data());
  return Subfield<E>::from(detail::fixed_field(field.data(), maps));
}

/// In the splitting field. Throws DomainError unless the Galois group contains the subgroup.
template <Engine E>
Subfield<E> fixed_field(const GaloisAction<E>& action, const PermutationGroup& subgroup, const Search<E>& search = {}) {
  std::vector<Homomorphism<E>> maps{action(Permutation::identity(subgroup.degree()))};
  for (const Permutation& generator : subgroup.generators()) maps.push_back(action(generator));
  return fixed_field(action.field, maps, search);
}

}  // namespace exactpadics
