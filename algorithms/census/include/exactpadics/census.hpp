// Which extensions a field has, and which of them a given one is. docs/extensions.md defines the canonical form.
#pragma once

#include "exactpadics/detail/census_nodes.hpp"
#include "exactpadics/homomorphism.hpp"
#include "exactpadics/newton_polygon.hpp"

namespace exactpadics {

/// A field in its canonical form, with its invariants over the base.
template <Engine E>
struct CanonicalField {
  Field<E> field;  ///< an Eisenstein step on an unramified one; a step of degree 1 is left out
  /// Of those steps, as `parse_extension` reads them. They are equal exactly when two fields are isomorphic over the
  /// base.
  std::vector<std::string> polynomials;
  long e = 1;                       ///< The ramification degree over the base.
  long f = 1;                       ///< The inertia degree over the base.
  long discriminant_valuation = 0;  ///< The valuation of the discriminant, in the base.
  long automorphisms = 1;           ///< The number of automorphisms over the base.

  /// \cond
  static CanonicalField from(detail::CanonicalField found) {
    return {Field<E>(found.field),        std::move(found.polynomials), found.e, found.f,
            found.discriminant_valuation, found.automorphisms};
  }
  /// \endcond
};

/// A canonical field together with its isomorphism to a given field.
template <Engine E>
struct CanonicalForm : CanonicalField<E> {
  Homomorphism<E> isomorphism;  ///< from the canonical field to the given one; `inverse` gives the way back
};

/// Over a level of the tower; by default over Q_p.
///
///     canonical_form(extension(x * x + 1)).polynomials;  // {"t^2 + 2*t + 2"}, over Q_2
template <Engine E>
CanonicalForm<E> canonical_form(const Field<E>& field, const MapOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  auto [found, map] = detail::canonical_form(field.data(), options.over.value_or(field.prime_field()).data());
  return {CanonicalField<E>::from(std::move(found)), Homomorphism<E>(std::move(map))};
}

/// Each is over the base, as the function of that name gives it.
struct ExtensionFilter {
  std::optional<long> e = {};                              ///< Only fields of this ramification degree.
  std::optional<long> discriminant_valuation = {};         ///< Only fields whose discriminant has this valuation.
  std::optional<NewtonPolygon> ramification_polygon = {};  ///< Only fields with this ramification polygon.
  /// Only the fields of the family with this label, such as "2.1.4.9a". The base must be Q_p.
  std::optional<std::string> family = {};
};

/// All extensions of a base that have the same inertia degree and the same ramification polygon [GJKPRR2025].
struct FieldFamily {
  std::optional<std::string> label;    ///< As in the LMFDB. There is one if the base is Q_p.
  long e;                              ///< The ramification degree.
  long f;                              ///< The inertia degree.
  long discriminant_valuation;         ///< The valuation of the discriminant, in the base.
  std::vector<Rational> rams;          ///< The wild lower breaks less 1, each once for each factor p of its step.
  NewtonPolygon ramification_polygon;  ///< It serves as a filter, over any base.
  Rational mass;                       ///< The sum over its fields of one over the number of automorphisms.
};

/// A lazy range. Each `begin` starts it afresh, and an iterator whose step threw can take that step again.
template <Engine E>
class Extensions {
 public:
  /// An input iterator, which finds the next field when it is advanced.
  class Iterator {
   public:
    /// What the iterator points to.
    using value_type = CanonicalField<E>;
    /// What the standard library requires of an iterator.
    using difference_type = std::ptrdiff_t;

    const value_type& operator*() const {
      if (!current_) throw InputError("the list of extensions has ended");
      return *current_;
    }
    const value_type* operator->() const { return &**this; }
    Iterator& operator++() {
      std::optional<detail::CanonicalField> next = source_();
      current_ = next ? std::optional(value_type::from(*std::move(next))) : std::nullopt;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !current_; }

    /// \cond
    explicit Iterator(detail::FieldSource source) : source_(std::move(source)) { ++*this; }
    /// \endcond

   private:
    detail::FieldSource source_;
    std::optional<value_type> current_;
  };

  /// An iterator at the next field that has not been read.
  [[nodiscard]] Iterator begin() const { return Iterator(detail::extensions(base_.data(), degree_, filter_)); }
  /// What an iterator equals when no field is left.
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

  /// \cond
  Extensions(const Field<E>& base, long degree, ExtensionFilter filter)
      : base_(base), degree_(degree), filter_(std::move(filter)) {
    detail::extensions(base.data(), degree, filter_);  // throws for bad arguments
  }
  /// \endcond

 private:
  Field<E> base_;
  long degree_;
  ExtensionFilter filter_;
};

/// One field for each isomorphism class, by e and then by discriminant. Throws DomainError for a degree below 1.
///
///     for (const auto& L : extensions(K, 4, {.e = 2})) std::cout << L.discriminant_valuation;
template <Engine E>
Extensions<E> extensions(const Field<E>& base, long degree, const ExtensionFilter& filter = {}) {
  return {base, degree, filter};
}

/// The number of such fields in an algebraic closure, by Krasner's formula. A class counts its degree over its number
/// of automorphisms.
template <Engine E>
NTL::ZZ count_extensions(const Field<E>& base, long degree, const ExtensionFilter& filter = {}) {
  return detail::count_extensions(base.data(), degree, filter);
}

/// The families of a degree that pass the filter: by e, then by discriminant, then by label. It lists no field.
///
///     *families(K, 4, {.discriminant_valuation = 9})[0].label;  // "2.1.4.9a", over Q_2
template <Engine E>
std::vector<FieldFamily> families(const Field<E>& base, long degree, const ExtensionFilter& filter = {}) {
  return detail::families(base.data(), degree, filter);
}

}  // namespace exactpadics
