// Eigenvalues and eigenvectors in a matrix's own field. For all of them, take `Matrix<E>(L, a)`, where L is the
// `splitting_field` of the characteristic polynomial.
#pragma once

#include "exactpadics/factorization.hpp"
#include "exactpadics/normal_forms.hpp"

namespace exactpadics {

/// An eigenvalue of a matrix, with its eigenvectors.
template <Engine E>
struct Eigenspace {
  Element<E> value;              ///< The eigenvalue.
  long multiplicity;             ///< as a root of the characteristic polynomial
  std::vector<Vector<E>> basis;  ///< of the x with a x = value x, as `kernel` gives it
};

/// Those in the matrix's own field, each as often as it is a root of the characteristic polynomial.
template <Engine E>
std::vector<Element<E>> eigenvalues(const Matrix<E>& a, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  std::vector<Element<E>> values;
  for (const auto& [value, multiplicity] : roots(characteristic_polynomial(a)))
    values.insert(values.end(), multiplicity, value);
  return values;
}

/// In the order of `roots`. A simple eigenvalue needs no proof of zero, so the entries need not be algebraic then.
template <Engine E>
std::vector<Eigenspace<E>> eigenspaces(const Matrix<E>& a, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  std::vector<Eigenspace<E>> result;
  for (const auto& [value, multiplicity] : roots(characteristic_polynomial(a))) {
    const Matrix<E> shifted = a - value * Matrix<E>::identity(a.field(), a.rows());
    const long proved_rank = multiplicity == 1 ? a.rows() - 1 : rank(shifted);
    result.push_back({value, multiplicity, detail::vectors_of<E>(detail::kernel(shifted.data(), proved_rank))});
  }
  return result;
}

}  // namespace exactpadics
