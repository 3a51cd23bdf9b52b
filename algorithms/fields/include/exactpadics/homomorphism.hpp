// Maps between fields that fix a common lower level of their towers, and the two-step form of a tower.
#pragma once

#include "exactpadics/detail/homomorphism_nodes.hpp"

namespace exactpadics {

/// A map of fields, which is given by the images of the generators above a level that it fixes.
template <Engine E>
class Homomorphism {
 public:
  /// Empty, until a map is assigned to it. Any other use is an InputError.
  Homomorphism() = default;
  /// It counts as a map over the base field, as those of `automorphisms` do.
  static Homomorphism identity(const Field<E>& field) {
    return Homomorphism(detail::identity_map(field.data(), field.base_field().data()));
  }
  /// Sends the top generators of `domain` to `images`, from the lowest one up, and fixes the level below them.
  /// Throws DomainError unless each image is a root of its generator's mapped polynomial, and PrecisionError if that
  /// cannot be proved; `embeddings` needs no such proof.
  Homomorphism(const Field<E>& domain, const Field<E>& codomain, const std::vector<Element<E>>& images)
      : map_(detail::checked_map(domain.data(), codomain.data(), detail::nodes_of(images))) {}

  /// The field on which it is defined.
  [[nodiscard]] Field<E> domain() const { return Field<E>(data().domain); }
  /// The field in which its values lie.
  [[nodiscard]] Field<E> codomain() const { return Field<E>(data().codomain); }
  /// The level of the tower that it was made to fix. It may fix a larger field too.
  [[nodiscard]] Field<E> fixed_field() const { return Field<E>(data().fixed); }
  /// The images of the generators above the fixed level, from the lowest.
  [[nodiscard]] std::vector<Element<E>> images() const { return detail::handles_of<Element<E>>(data().images); }

  Element<E> operator()(const Element<E>& x) const { return Element<E>(detail::apply(data(), x.node())); }
  Polynomial<E> operator()(const Polynomial<E>& f) const { return Polynomial<E>(detail::apply(data(), f.node())); }
  /// This map after `inner`.
  Homomorphism operator()(const Homomorphism& inner) const {
    return Homomorphism(detail::compose(data(), inner.data()));
  }

  /// Equal maps have one domain and one codomain. Conjugates lie a known distance apart, so this is always decided.
  friend bool operator==(const Homomorphism& a, const Homomorphism& b) { return detail::same_map(a.data(), b.data()); }
  /// `outer` after `inner`.
  friend Homomorphism operator*(const Homomorphism& outer, const Homomorphism& inner) { return outer(inner); }

  /// \cond
  explicit Homomorphism(detail::FieldMap map) : map_(std::move(map)) {}
  [[nodiscard]] const detail::FieldMap& data() const {
    if (!map_.domain) detail::throw_empty();
    return map_;
  }
  /// \endcond

 private:
  detail::FieldMap map_;
};

/// Throws DomainError unless the map is onto.
template <Engine E>
Homomorphism<E> inverse(const Homomorphism<E>& map) {
  return Homomorphism<E>(detail::inverse_map(map.data()));
}

/// Of an automorphism.
template <Engine E>
Homomorphism<E> pow(const Homomorphism<E>& map, long n) {
  return Homomorphism<E>(detail::map_power(map.data(), n));
}

/// The options of the functions that look for maps.
template <Engine E>
struct MapOptions {
  /// The level that the maps fix. By default the highest that both towers share, or for one field its base field.
  std::optional<Field<E>> over = {};
  Search<E> search = {};  ///< The options of the searches that it runs, such as their ceiling.
};

/// All homomorphisms.
template <Engine E>
std::vector<Homomorphism<E>> embeddings(const Field<E>& domain, const Field<E>& codomain,
                                        const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  const auto maps =
      detail::embeddings(domain.data(), codomain.data(),
                         options.over ? options.over->data() : detail::shared_level(domain.data(), codomain.data()));
  return std::vector<Homomorphism<E>>(maps.begin(), maps.end());
}

/// All maps of the field to itself that fix the level `options.over`.
template <Engine E>
std::vector<Homomorphism<E>> automorphisms(const Field<E>& field, const MapOptions<E>& options = {}) {
  return embeddings(field, field, {options.over.value_or(field.base_field()), options.search});
}

/// The automorphism that raises residues to the power q, the size of the residue field that it fixes; by default that
/// of the base field. A ramified field may have several, and then this is the first of `automorphisms`, or the identity
/// if that is one. Throws DomainError if there is none.
template <Engine E>
Homomorphism<E> frobenius(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  return Homomorphism<E>(detail::frobenius(field.data(), options.over.value_or(field.base_field()).data()));
}

/// An isomorphism from `a` to `b`, if there is one.
template <Engine E>
std::optional<Homomorphism<E>> is_isomorphic(const Field<E>& a, const Field<E>& b, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  if (a.p() != b.p() || a.absolute_degree() != b.absolute_degree()) return std::nullopt;
  auto maps = detail::embeddings(a.data(), b.data(),
                                 options.over ? options.over->data() : detail::shared_level(a.data(), b.data()), 1);
  return maps.empty() ? std::nullopt : std::optional(Homomorphism<E>(std::move(maps[0])));
}

/// Whether the field has as many automorphisms as its degree, over a level of its tower; by default the base field.
template <Engine E>
bool is_galois(const Field<E>& field, const MapOptions<E>& options = {}) {
  return std::ssize(automorphisms(field, options)) * options.over.value_or(field.base_field()).absolute_degree() ==
         field.absolute_degree();
}

/// A field as an unramified step and then an Eisenstein one.
template <Engine E>
struct TwoStepForm {
  Field<E> field;        ///< an Eisenstein step on an unramified one; a step of degree 1 is left out
  Homomorphism<E> to;    ///< The isomorphism from the given field to the two steps.
  Homomorphism<E> from;  ///< Its inverse.
};

/// The standard form of a tower over one of its levels; by default over Q_p.
template <Engine E>
TwoStepForm<E> two_step_form(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  const auto [to, from] = detail::two_step_form(field.data(), options.over.value_or(field.prime_field()).data());
  return {Field<E>(to.codomain), Homomorphism<E>(to), Homomorphism<E>(from)};
}

}  // namespace exactpadics
