// What the tables of local fields list for a field, in the terms of [GJKPRR2025]. docs/invariants.md defines them.
//
// None of these needs a Galois group; the slopes of the normal closure are members of `GaloisGroup`. A function that
// takes a level of the tower as its base has Q_p as the default, as the tables do.
#pragma once

#include "exactpadics/census.hpp"
#include "exactpadics/detail/invariants_nodes.hpp"
#include "exactpadics/extension.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/ramification.hpp"

namespace exactpadics {

/// A level of a field's tower, or nothing for Q_p.
template <Engine E>
using OptionalLevel = std::optional<std::type_identity_t<Field<E>>>;

/// The label of the field's family over Q_p in the LMFDB, such as "2.1.4.9a". From a wild degree of about 2^7 on it can
/// be a LimitError, since its letters count other families.
template <Engine E>
std::string family(const Field<E>& field) {
  return detail::family_label(transition_function(field, field.prime_field()), detail::to_mpz(field.p()));
}

/// Ascending: the wild lower breaks less 1, each once for each factor p in the degree of its step.
template <Engine E>
std::vector<Rational> rams(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  return detail::rams(transition_function(field, over.value_or(field.prime_field())), detail::to_mpz(field.p()));
}

/// The upper breaks that belong to those.
template <Engine E>
std::vector<Rational> visible_slopes(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  const TransitionFunction phi = transition_function(field, over.value_or(field.prime_field()));
  std::vector<Rational> slopes = rams(field, over);
  for (Rational& slope : slopes) slope = phi(Rational(slope + 1));
  return slopes;
}

/// Heiermann's indices i_0, ..., i_w, where p^w is the wild degree.
///
///     indices_of_inseparability(extension(pow(x, 4) + 2 * x + 2));  // 1, 1, 0 over Q_2
template <Engine E>
std::vector<long> indices_of_inseparability(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  return detail::indices_of_inseparability(field.data(), over.value_or(field.prime_field()).data());
}

/// For each face of the ramification polygon, from the tame one to the steepest: the coefficients of its residual
/// polynomial, constant first. They depend on a uniformizer, which is the field's generator if that is one.
template <Engine E>
std::vector<std::vector<ResidueClass>> residual_polynomials(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  return detail::residual_polynomials(field.data(), over.value_or(field.prime_field()).data());
}

/// For each of those, the degree of its splitting field over the residue field.
template <Engine E>
std::vector<long> associated_inertia(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  return detail::associated_inertia(field.data(), over.value_or(field.prime_field()).data());
}

/// A number of the base that is the discriminant times a square. It depends on that class alone. In Q_2 it is one of 1,
/// -1, 2, -2, 5, -5, 10 and -10. In any other Q_p it is one of 1, n, p and p n, for the least non-residue n.
template <Engine E>
Element<E> discriminant_class(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  return Element<E>(detail::discriminant_class(field.data(), over.value_or(field.prime_field()).data()));
}

/// The base with a square root of that number. It is the base itself if the number is 1.
template <Engine E>
Field<E> discriminant_root_field(const Field<E>& field, const OptionalLevel<E>& over = {}) {
  const Element<E> d = discriminant_class(field, over);
  return is_square(d) ? d.field() : extension(Polynomial<E>(d.field(), {-d, 0, 1}));
}

/// A fourth root of unity. The value of each is its exponent as a power of i.
enum class RootNumber {
  one,        ///< 1
  i,          ///< i
  minus_one,  ///< -1
  minus_i,    ///< -i
};
/// As "1", "i", "-1" or "-i".
std::ostream& operator<<(std::ostream& out, RootNumber number);

/// Tate's local root number of the permutation representation of the field over Q_p.
template <Engine E>
RootNumber root_number(const Field<E>& field) {
  return detail::root_number(field.data());
}

/// The order of the group of all roots of unity in the field.
template <Engine E>
NTL::ZZ number_of_roots_of_unity(const Field<E>& field) {
  return detail::to_zz(detail::number_of_roots_of_unity(field.data()));
}

/// A generator of that group. Throws LimitError if the residue field has over 2^50 elements.
template <Engine E>
Element<E> primitive_root_of_unity(const Field<E>& field) {
  return Element<E>(detail::primitive_root_of_unity(field.data()));
}

/// All of them, as the powers of that generator from 1 on. Their number counts against the limit `degree`.
template <Engine E>
std::vector<Element<E>> roots_of_unity(const Field<E>& field) {
  const mpz_class count = detail::number_of_roots_of_unity(field.data());
  detail::check_degree(count.get_d());
  const Element<E> generator = primitive_root_of_unity(field);
  std::vector<Element<E>> result;
  for (long k = 0; k < count; ++k) result.push_back(pow(generator, k));
  return result;
}

}  // namespace exactpadics
