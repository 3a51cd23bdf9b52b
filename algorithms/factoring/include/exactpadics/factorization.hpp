// Irreducible factors and roots (§9.8, §9.12, §9.13). They are exact objects, which refine by going on with a Hensel
// lift.
//
// Results come in one order on both engines and with both algorithms: by degree, then e, then the first digit that
// differs. A repeated factor needs a proof of zero (docs/equality.md), and is a PrecisionError without one.
#pragma once

#include "exactpadics/detail/factorization_nodes.hpp"

namespace exactpadics {

/// The two ways to find factors and roots. They give the same answers.
enum class Algorithm {
  om,                ///< Okutsu-Montes, with single-factor lifting
  finite_precision,  ///< the paper's first method: solve an approximation, then certify each answer by Hensel's lemma
};

/// The options of `factorization` and `roots`.
template <Engine E>
struct FactorOptions {
  Algorithm algorithm = Algorithm::om;  ///< The method that finds the answer.
  /// Whether each factor gets its `Certificate`.
  bool certificates = false;
  Search<E> search = {};  ///< The options of the searches that it runs, such as their ceiling.
};

/// What proves a factor irreducible: the field that it defines has e f equal to its degree.
template <Engine E>
struct Certificate {
  Field<E> extension;               ///< its generator is a root of the factor
  Polynomial<E> uniformizer;        ///< at that root, it has valuation 1 in the extension
  Polynomial<E> residue_generator;  ///< at that root, its residue generates the residue extension
};

/// An irreducible factor of a polynomial.
template <Engine E>
struct Factor {
  Polynomial<E> polynomial;                        ///< monic and irreducible
  long multiplicity;                               ///< The highest power of it that divides the polynomial.
  long e;                                          ///< the ramification degree of the extension that it defines
  long f;                                          ///< and the inertia degree
  std::optional<Certificate<E>> certificate = {};  ///< Present if the options asked for certificates.
};

/// A root of a polynomial.
template <Engine E>
struct Root {
  Element<E> value;   ///< The root itself.
  long multiplicity;  ///< The order to which the polynomial vanishes there.
};

/// The monic irreducible factors. Throws DomainError for zero.
///
///     factorization(pow(x, 4) - 1).size();  // 3, over Q_2
template <Engine E>
std::vector<Factor<E>> factorization(const Polynomial<E>& f, const FactorOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Factor<E>> result;
  for (const detail::NodeFactor& found : detail::factorization(f.node(), options.algorithm)) {
    result.push_back({Polynomial<E>(found.node), found.multiplicity, found.e, found.f});
    if (!options.certificates) continue;
    const auto [extension, uniformizer, residue_generator] = detail::certificate(found);
    result.back().certificate = {Field<E>(extension), Polynomial<E>(uniformizer), Polynomial<E>(residue_generator)};
  }
  return result;
}

/// The roots in the polynomial's own field. Throws DomainError for zero.
template <Engine E>
std::vector<Root<E>> roots(const Polynomial<E>& f, const FactorOptions<E>& options = {}) {
  const SearchScope<E> scope(options.search);
  std::vector<Root<E>> result;
  for (const detail::NodeFactor& found : detail::roots(f.node(), options.algorithm))
    result.push_back({Element<E>(found.node), found.multiplicity});
  return result;
}

/// Whether the polynomial has a root in its own field.
template <Engine E>
bool has_root(const Polynomial<E>& f, const FactorOptions<E>& options = {}) {
  return !roots(f, options).empty();
}

/// False for a constant.
template <Engine E>
bool is_irreducible(const Polynomial<E>& f, const FactorOptions<E>& options = {}) {
  if (f.degree(options.search) < 1) return false;
  const std::vector<Factor<E>> factors = factorization(f, options);
  return factors.size() == 1 && factors[0].multiplicity == 1;
}

/// The distinct n-th roots of x in its field, for n >= 1.
template <Engine E>
std::vector<Element<E>> nth_roots(const Element<E>& x, long n, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::handles_of<Element<E>>(detail::nth_roots(x.node(), n));
}

/// The first of them, which depends on the value of x alone. Throws DomainError if there is none.
template <Engine E>
Element<E> nth_root(const Element<E>& x, long n, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::nth_root(x.node(), n));
}
/// The square root whose digits come first. Throws DomainError if x is not a square in its field.
template <Engine E>
Element<E> sqrt(const Element<E>& x, const Search<E>& search = {}) {
  return nth_root(x, 2, search);
}
/// x^(r/s) is the r-th power of `nth_root(x, s)`.
template <Engine E, Scalar Q>
requires(!std::integral<Q> && !detail::LongInteger<Q>) Element<E> pow(const Element<E>& x, const Q& exponent,
                                                                      const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::rational_power(x.node(), detail::to_rational(exponent)));
}
/// Whether x is a square in its field.
template <Engine E>
bool is_square(const Element<E>& x, const Search<E>& search = {}) {
  return !nth_roots(x, 2, search).empty();
}

namespace approx {

/// An irreducible factor of a polynomial that is known to finite precision.
struct Factor {
  Polynomial polynomial;  ///< monic; it holds one irreducible factor of every polynomial in the input's balls
  long e;                 ///< The ramification degree of the extension that it defines.
  long f;                 ///< The inertia degree of that extension.
};

/// The Okutsu-Montes algorithm on an inexact polynomial, with each factor to the precision that the input gives it.
/// Throws InsufficientPrecision if the precision does not determine the factors, as it never does for repeated ones.
/// It uses the precision of the least precise coefficient, rounded down to a whole power of p.
std::vector<Factor> factorization(const Polynomial& f);
/// A ball that holds the `sqrt` of each of its points. Throws InsufficientPrecision while the digits do not show that.
Element sqrt(const Element& a);

}  // namespace approx
}  // namespace exactpadics
