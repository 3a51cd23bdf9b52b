// Building fields: extensions by any irreducible polynomial, splitting fields, and completions of number fields (§9.4).
#pragma once

#include "exactpadics/detail/extension_nodes.hpp"

namespace exactpadics {

/// The options of the functions that make an extension.
template <Engine E>
struct ExtensionOptions {
  /// Of the generator, as it is printed and parsed. By default w if unramified, t if Eisenstein, and otherwise a.
  std::string name = {};
  Search<E> search = {};  ///< The options of the searches that it runs, such as their ceiling.
  /// For `unramified_extension`: a defining polynomial with a handful of terms, which makes products in a large field
  /// faster.
  bool sparse = false;
};

/// The field whose `generator` is a root of `f`. Throws DomainError, with the factors' degrees, unless `f` is
/// irreducible.
///
///     const auto L = extension(x * x + 1, {.name = "i"});
template <Engine E>
Field<E> extension(const Polynomial<E>& f, const ExtensionOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  return Field<E>(detail::extension(f.node(), options.name));
}

/// It has the same defining polynomial each time. Degree 1 gives `base` itself.
template <Engine E>
Field<E> unramified_extension(const Field<E>& base, long degree, const ExtensionOptions<E>& options = {}) {
  return Field<E>(detail::unramified_extension(base.data(), degree, options.name, options.sparse));
}

/// Conway's polynomial for the prime of the field, with coefficients from 0 to p - 1. Over Q_p its `extension` is the
/// field that Sage calls Qq. It is computed and not looked up, so a large degree can be a LimitError.
template <Engine E>
Polynomial<E> conway_polynomial(const Field<E>& field, long degree) {
  return Polynomial<E>(field, detail::conway_coefficients(field.p(), degree));
}

/// A tower over the field of `f`, made by adjoining roots until `f` splits. `roots(L(f))` then gives all of them.
template <Engine E>
Field<E> splitting_field(const Polynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Field<E>(detail::splitting_field(f.node()));
}

/// The basis over a level of the tower on which `coordinates` writes a number: the monomials in the generators.
template <Engine E>
std::vector<Element<E>> basis(const Field<E>& field, const Field<E>& over) {
  return detail::handles_of<Element<E>>(detail::monomial_basis(field.data(), over.data()));
}

/// The number with these coordinates on that basis. Throws InputError unless there is one for each, in that level.
template <Engine E>
Element<E> from_coordinates(const Field<E>& field, const std::vector<Element<E>>& coordinates, const Field<E>& over) {
  return Element<E>(detail::combination_of_monomials(field.data(), detail::nodes_of(coordinates), over.data()));
}

/// A number field Q(a), completed at one prime.
template <Engine E>
struct Completion {
  Field<E> field;        ///< The completion itself.
  Element<E> generator;  ///< the image of a

  /// The embedding: the image of the number with these coefficients on 1, a, a^2, ...
  Element<E> operator()(const detail::RationalList& coefficients) const {
    return Polynomial<E>(field, coefficients)(generator);
  }
};

/// The completions, at each prime over p, of the number field that `polynomial` defines, constant first.
/// The completion of Q itself is `Field<E>::prime(p)`, whose `operator()` is the embedding.
/// Throws DomainError unless the polynomial is irreducible over Q.
///
///     completions<EpochEngine>({1, 0, 1}, 5).size();  // 2: the prime 5 splits in Q(i)
template <Engine E>
std::vector<Completion<E>> completions(const detail::RationalList& polynomial, const Scalar auto& p,
                                       const ExtensionOptions<E>& options = {}) {
  std::vector<Completion<E>> result;
  for (const detail::Ref& image : detail::completions(Field<E>::prime(p).data(), polynomial.values(), options.name)) {
    result.push_back({Field<E>(image->field), Element<E>(image)});
  }
  return result;
}

/// The same from one of our polynomials, which must be squarefree; whether it is irreducible over its number field is
/// not asked. Over Q_p it defines an extension of Q. To extend a number field F, complete F at a prime, and map the
/// coefficients there: the result has the completions at all primes over that one.
template <Engine E>
std::vector<Completion<E>> completions(const Polynomial<E>& f, const ExtensionOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Completion<E>> result;
  for (const detail::Ref& image : detail::completions(f.node(), options.name))
    result.push_back({Field<E>(image->field), Element<E>(image)});
  return result;
}

/// The completion at one of those primes: the one that holds g(a), where a is the root of f. So the prime (p, g(a)) of
/// Kummer and Dedekind is named by its g. Throws DomainError unless exactly one prime holds g(a).
///
///     completion(x * x + 1, x - 2).generator.lift(1);  // 2, over Q_5
template <Engine E>
Completion<E> completion(const Polynomial<E>& f, const Polynomial<E>& g, const ExtensionOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  const detail::Ref image = detail::completion(f.node(), g.node(), options.name);
  return {Field<E>(image->field), Element<E>(image)};
}

}  // namespace exactpadics
