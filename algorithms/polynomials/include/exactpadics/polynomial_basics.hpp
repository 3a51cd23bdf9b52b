// Everyday operations on polynomials: Bezout's identity, powers modulo a polynomial, integrals, parts, and values at
// matrices.
#pragma once

#include "exactpadics/detail/polynomial_basics_nodes.hpp"
#include "exactpadics/matrix.hpp"

namespace exactpadics {

/// Bezout's identity for two polynomials f and g.
template <Engine E>
struct Bezout {
  Polynomial<E> gcd;  ///< Monic, or zero if both are.
  Polynomial<E> u;    ///< The u of gcd = u f + v g. Its degree is as low as can be.
  Polynomial<E> v;    ///< The v of that identity.
};

/// As for `gcd`, a common factor takes a proof of zero, and coprime polynomials need none.
template <Engine E>
Bezout<E> extended_gcd(const Polynomial<E>& f, const Polynomial<E>& g, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  const auto [d, u, v] = detail::extended_gcd(f.node(), g.node());
  return {Polynomial<E>(d), Polynomial<E>(u), Polynomial<E>(v)};
}

/// The remainder of f^n by the modulus, for an integer of any size. A negative n needs an f that is prime to the
/// modulus.
template <Engine E, Scalar N>
requires(std::integral<N> || detail::LongInteger<N>) Polynomial<E> pow_mod(const Polynomial<E>& f, const N& n,
                                                                           const Polynomial<E>& modulus) {
  return Polynomial<E>(detail::power_modulo(f.node(), detail::to_rational(n).get_num(), modulus.node()));
}

/// The antiderivative that is 0 at 0.
template <Engine E>
Polynomial<E> integral(const Polynomial<E>& f) {
  return Polynomial<E>(detail::antiderivative(f.node()));
}

/// The terms of degree below n.
template <Engine E>
Polynomial<E> truncate(const Polynomial<E>& f, long n) {
  return Polynomial<E>(n < 1 ? f.field()(0).node() : detail::slice(f.node(), 0, std::min(n, f.node()->size())));
}

/// x^d f(1/x), where d is the true degree unless it is given. Terms of a degree above d are dropped.
template <Engine E>
Polynomial<E> reverse(const Polynomial<E>& f, std::optional<long> degree = {}) {
  return Polynomial<E>(detail::reversal(f.node(), degree));
}

/// Whether, against its leading coefficient, the others have positive valuations and the constant has valuation 1.
template <Engine E>
bool is_eisenstein(const Polynomial<E>& f, const Search<E>& search = {}) {
  const long n = f.degree(search);
  if (n < 1) return false;
  const Polynomial<E> g = monic(f);
  for (long i = 0; i < n; ++i) {
    if (!valuation_ge(g.coefficient(i), 1)) return false;
  }
  return !valuation_ge(g.coefficient(0), 2);
}

/// f at a square matrix. It takes about twice the square root of the degree in products, after Paterson and Stockmeyer.
template <Engine E>
Matrix<E> evaluate(const Polynomial<E>& f, const Matrix<E>& a) {
  const long size = f.weak_degree() + 1;
  std::vector<Matrix<E>> powers{pow(a, 0), a};
  while ((std::ssize(powers) - 1) * (std::ssize(powers) - 1) < size) powers.push_back(powers.back() * a);
  const long step = std::ssize(powers) - 1;
  Matrix<E> value = f.field()(0) * powers[0];
  for (long first = std::max(size - 1, 0L) / step * step; first >= 0; first -= step) {
    for (long i = 0; i < step && first + i < size; ++i) value = value + f.coefficient(first + i) * powers[i];
    if (first > 0) value = value * powers.back();
  }
  return value;
}

}  // namespace exactpadics
