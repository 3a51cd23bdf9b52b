// Coleman integrals on a hyperelliptic curve of good reduction over Q_p, as exact numbers and series.
//
// The ends may be any points over Q_p at which the form is regular. Only the forms whose h has a degree below the genus
// are regular at infinity. In even degree the others can have a residue there, and then log p is taken to be 0.
#pragma once

#include "exactpadics/internal/odd_primitives.hpp"

namespace exactpadics {

/// The integral of h(x) dx / 2y. Throws DomainError if it has a pole at an end, or if the curve has no `ResidueDisc`.
template <Engine E>
Element<E> coleman_integral(const Polynomial<E>& h, const HyperellipticPoint<E>& from,
                            const HyperellipticPoint<E>& to) {
  return internal::Path<E>(from, to).integral(h);
}

/// Those of x^i dx / 2y for each i below `count`; by default for the whole basis of `frobenius_matrix`. With the genus
/// as the count they are the regular forms.
template <Engine E>
std::vector<Element<E>> coleman_integrals_on_basis(const HyperellipticPoint<E>& from, const HyperellipticPoint<E>& to,
                                                   std::optional<long> count = {}) {
  if (count.value_or(0) < 0) throw InputError("a number of forms cannot be negative");
  const internal::Path<E> path(from, to);
  std::vector<Element<E>> result;
  for (long i = 0; i < count.value_or(from.curve().degree() - 1); ++i)
    result.push_back(path.integral(pow(Polynomial<E>::variable(from.curve().field()), i)));
  return result;
}

/// The integral from a point to the point of the disc that has the parameter t, as a series in t. So its `roots` on the
/// disc 1 are the parameters of the points where the integral vanishes. The form must be regular on the whole disc.
template <Engine E>
PowerSeries<E> coleman_series(const Polynomial<E>& h, const HyperellipticPoint<E>& from, const ResidueDisc<E>& disc) {
  const Element<E> constant = coleman_integral(h, from, disc.centre());
  return constant + integral(disc.form(from.curve().field()(h)));
}

}  // namespace exactpadics
