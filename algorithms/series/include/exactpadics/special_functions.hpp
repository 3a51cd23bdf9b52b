// Functions that are defined by infinite sums: Coleman's polylogarithm, the Artin-Hasse exponential, and the
// L-functions of Kubota and Leopoldt. Each is an exact number in any field. Their time grows with the square of the
// digits.
#pragma once

#include "exactpadics/detail/special_functions_nodes.hpp"

namespace exactpadics {

/// Coleman's Li_k(z), for any integer k and the branch with log p = 0. At z = 1 it is the limit, which is a DomainError
/// for k <= 1. At a unit its time grows with p.
template <Engine E>
Element<E> polylog(long k, const Element<E>& z, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::polylogarithm(k, z.node()));
}

/// exp(x + x^p / p + x^(p^2) / p^2 + ...), as a power series with integral coefficients. Throws DomainError unless the
/// valuation of x is positive.
template <Engine E>
Element<E> artin_hasse_exp(const Element<E>& x) {
  return Element<E>(detail::artin_hasse(x.node()));
}

/// L_p(s, omega^k), where omega is the Teichmüller character, for an integral s. It is 0 for an odd k. Throws
/// DomainError at the pole, where s is 1 and the character is trivial. Its time grows with p.
///
///     kubota_leopoldt(K(-3), 0);  // (1 - 5^3) / 120, in Q_5
template <Engine E>
Element<E> kubota_leopoldt(const Element<E>& s, long k = 0, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::kubota_leopoldt(s.node(), k));
}

}  // namespace exactpadics
