// A polynomial of degree 40 whose roots stand for the pairs of opposite points of order 3, on the Jacobian of a curve
// of genus 2. docs/method-curves.md proves the construction.
#pragma once

#include "exactpadics/factorization.hpp"
#include "exactpadics/internal/kummer_equations.hpp"
#include "exactpadics/matrix.hpp"
#include "exactpadics/predicates.hpp"

namespace exactpadics::internal {

/// The multiples of the equations up to degree 6, on `kummer_monomials`.
template <Engine E>
std::vector<std::vector<Element<E>>> kummer_relations(const Polynomial<E>& f) {
  const std::vector<KummerMonomial>& monomials = kummer_monomials();
  std::map<std::vector<long>, Element<E>> products{{{}, f.field()(1)}};
  const auto product_of = [&](const std::vector<long>& indices) {
    std::vector<long> prefix;
    for (const long i : indices) {
      const Element<E> known = products.at(prefix);
      prefix.push_back(i);
      if (!products.contains(prefix)) products.emplace(prefix, known * f.coefficient(i));
    }
    return products.at(indices);
  };
  std::vector<std::vector<Element<E>>> rows;
  for (const KummerEquation& equation : kummer_equations()) {
    std::map<KummerMonomial, Element<E>> coefficients;
    long degree = 0;
    for (const auto& [monomial, terms] : equation) {
      std::vector<Element<E>> values;
      for (const auto& term : terms) values.push_back(term.first * product_of(term.second));
      coefficients.emplace(monomial, sum(values));
      degree = std::max(degree, monomial[0] + monomial[1] + monomial[2]);
    }
    for (const KummerMonomial& factor : monomials) {
      if (degree + factor[0] + factor[1] + factor[2] > 6) continue;
      std::vector<Element<E>>& row = rows.emplace_back(monomials.size(), f.field()(0));
      for (const auto& [m, c] : coefficients) {
        const KummerMonomial shifted{m[0] + factor[0], m[1] + factor[1], m[2] + factor[2]};
        row.at(std::ranges::find(monomials, shifted) - monomials.begin()) = c;
      }
    }
  }
  return rows;
}

/// The matrices that multiply by s, p and k, on 40 monomials that the others are combinations of. Nothing if the
/// relations do not show that at this precision.
template <Engine E>
std::optional<std::vector<Matrix<E>>> kummer_multiplications(const Polynomial<E>& f, long precision) {
  const std::vector<KummerMonomial>& monomials = kummer_monomials();
  const Matrix<E> relations(kummer_relations(f));
  const std::optional<Pivots> pivots =
      kummer_pivots(relations.approximation(available_precision(relations, precision)));
  if (!pivots) return std::nullopt;
  std::vector<long> basis;
  for (long j = 0; j < std::ssize(monomials); ++j) {
    if (std::ranges::count(pivots->columns, j) == 0) basis.push_back(j);
  }
  const Matrix<E> reduced =
      solve(submatrix(relations, pivots->rows, pivots->columns), -submatrix(relations, pivots->rows, basis));
  std::map<KummerMonomial, std::vector<Element<E>>> on_basis;
  for (long i = 0; i < reduced.rows(); ++i) on_basis[monomials[pivots->columns[i]]] = reduced.row(i).components();
  for (long i = 0; i < kKummerPoints; ++i) {
    std::vector<Element<E>>& row = on_basis[monomials[basis[i]]] = std::vector(kKummerPoints, f.field()(0));
    row[i] = 1;
  }
  std::vector<Matrix<E>> result;
  for (const size_t variable : {0, 1, 2}) {
    std::vector<std::vector<Element<E>>> rows;
    for (const long j : basis) {
      KummerMonomial product = monomials[j];
      ++product[variable];
      rows.push_back(on_basis.at(product));
    }
    result.emplace_back(rows);
  }
  return result;
}

/// Whether the digits show that a polynomial has distinct roots, none of which is 0.
inline bool has_simple_nonzero_roots(const approx::Polynomial& f) {
  try {
    return !f.coefficient(0).is_weakly_zero() && !approx::factorization(f).empty();
  } catch (const InsufficientPrecision&) {
    return false;
  }
}

/// It is squarefree. A root is the square of the slope of the line through the two points of a divisor of order 3, so
/// the field of that divisor is that of a square root of the root.
///
/// That needs a coordinate in which no such divisor meets infinity, and the slopes differ. All but finitely many of
/// x / (m x + 1) serve, so each attempt takes the next one, and more digits.
template <Engine E>
Polynomial<E> three_torsion_polynomial(const Polynomial<E>& given) {
  const Polynomial<E> x = Polynomial<E>::variable(given.field());
  constexpr long kFirstDigits = 400;  // a guess, which only affects the time
  constexpr long kAttemptsOnFewDigits = 4;
  long precision = kFirstDigits * given.field().absolute_ramification_degree();
  for (long m = 1, short_attempts = 0;; ++m, precision += precision / 2) {
    Polynomial<E> f = 0 * x;
    for (long i = 0; i <= 6; ++i) f += given.coefficient(i) * pow(x, i) * pow(m * x + 1, 6 - i);
    if (const auto matrices = kummer_multiplications(f, precision)) {
      const Matrix<E>& s = (*matrices)[0];
      const Matrix<E> square = s * s;
      const Matrix<E> h = square - (*matrices)[1];
      Polynomial<E> result =
          characteristic_polynomial((*matrices)[2] + f.coefficient(2) + f.coefficient(3) * s +
                                    f.coefficient(4) * square + (f.coefficient(5) * s + f.coefficient(6) * h) * h);
      if (has_simple_nonzero_roots(result.approximation(available_precision(result, precision)))) return result;
    }
    if (available_precision(f, precision) < precision && ++short_attempts == kAttemptsOnFewDigits)
      throw PrecisionError("the conductor depends on more digits than the curve's coefficients have");
  }
}

}  // namespace exactpadics::internal
