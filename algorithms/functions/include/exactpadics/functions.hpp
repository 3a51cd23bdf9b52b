// The logarithm, the exponential, p-adic powers, Teichmüller lifts and the gamma function, in any field; and cyclotomic
// polynomials.
#pragma once

#include "exactpadics/detail/functions_nodes.hpp"

namespace exactpadics {

/// Iwasawa's logarithm, for which log p = 0. Throws DomainError for 0.
template <Engine E>
Element<E> log(const Element<E>& x, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::logarithm(x.node()));
}

/// The branch of the logarithm that has the given value at p.
template <Engine E>
Element<E> log(const Element<E>& x, const Element<E>& value_at_p, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::logarithm(x.node(), value_at_p.node()));
}

/// Throws DomainError unless the valuation of x is above e / (p - 1), where the series converges.
template <Engine E>
Element<E> exp(const Element<E>& x) {
  return Element<E>(detail::exponential(x.node()));
}

/// x^y, for a y in Z_p and an x that is 1 modulo the uniformizer; otherwise a DomainError. If y is plainly an integer,
/// x may be any number.
template <Engine E>
Element<E> pow(const Element<E>& x, const Element<E>& y, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::adic_power(x.node(), y.node()));
}

/// Morita's gamma function. Throws DomainError unless x lies in Z_p. Its time for n digits grows with p n.
///
///     gamma(K(7));  // -144 = -(1 * 2 * 3 * 4 * 6), in Q_5
template <Engine E>
Element<E> gamma(const Element<E>& x, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::morita_gamma(x.node()));
}

/// The polynomial whose roots are the primitive n-th roots of unity, for n >= 1.
template <Engine E>
Polynomial<E> cyclotomic_polynomial(const Field<E>& field, long n) {
  return Polynomial<E>(field, detail::cyclotomic_coefficients(n));
}

namespace approx {
/// The same on balls. They throw InsufficientPrecision while a ball leaves it open whether it is in their domain.
Element log(const Element& x);
/// The exponential of a ball. Throws DomainError where the series diverges.
Element exp(const Element& x);
}  // namespace approx

/// The root of unity of order prime to p that has the residue of x, or 0. Throws DomainError unless x is integral.
template <Engine E>
Element<E> teichmuller(const Element<E>& x) {
  return Element<E>(detail::teichmuller(x.node()));
}

}  // namespace exactpadics
