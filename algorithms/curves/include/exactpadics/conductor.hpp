// The exponent of the conductor of a hyperelliptic curve, from the ramification of torsion points of its Jacobian.
#pragma once

#include "exactpadics/extension.hpp"
#include "exactpadics/hyperelliptic_curve.hpp"
#include "exactpadics/internal/three_torsion.hpp"
#include "exactpadics/ramification.hpp"

namespace exactpadics {

/// The parts of the exponent.
struct ConductorExponent {
  long wild;                 ///< The wild part.
  std::optional<long> tame;  ///< The tame part, if the torsion shows it. In general it takes a regular model.
};

/// For p = 2 the genus must be 2, and the wild part comes from the points of order 3 [DokchitserDoris2019]. The tame
/// part is then known to be 4 if inertia fixes none of them. For odd p the genus may be any, and the wild part is that
/// of the roots of f. The field may be any, and the reduction as bad as it likes.
///
///     conductor_exponent(HyperellipticCurve(parse_polynomial(K, "-2x^6 - 15x^4 - 37x^2 - 30"))).wild;  // 6, over Q_2
template <Engine E>
ConductorExponent conductor_exponent(const HyperellipticCurve<E>& curve) {
  const Field<E> base = curve.field();
  const SearchScope<E> scope({.max_precision = kNoCeiling});  // every polynomial here is known to be squarefree
  if (NTL::IsOdd(base.p()) != 0) {
    long wild = 0;
    for (const Factor<E>& factor : factorization(curve.polynomial())) {
      if (factor.e > 1) wild += discriminant_valuation(extension(factor.polynomial)) - (factor.e - 1) * factor.f;
    }
    return {wild, curve.has_good_reduction() ? std::optional(0L) : std::nullopt};
  }
  if (curve.genus() != 2)
    throw DomainError("the conductor at 2 needs a curve of genus 2; local_data has that of an elliptic curve");

  std::map<Rational, long> points;  // by the last break of their fields
  bool has_fixed_point = false;
  for (const Factor<E>& factor : factorization(internal::three_torsion_polynomial(curve.polynomial()))) {
    Field<E> field = extension(factor.polynomial);
    const Element<E> root = field.generator();
    if (!is_square(root)) field = extension(Polynomial<E>(field, {-root, 0, 1}));
    const TransitionFunction phi = transition_function(field, base);
    points[phi.vertices().back().upper] += 2 * factor.e * factor.f;
    has_fixed_point = has_fixed_point || phi.ramification_degree() == 1;
  }
  // The integral, from 1 up, of the codimension of the points that the ramification group fixes.
  Rational wild = 0;
  Rational previous = 1;
  long fixed = 1;
  for (const auto& [last, count] : points) {
    if (last > previous) {
      if (81 % fixed != 0) throw InternalError("the points that a ramification group fixes are no subgroup");
      for (long index = 81 / fixed; index > 1; index /= 3) wild += last - previous;
      previous = last;
    }
    fixed += count;
  }
  if (wild.get_den() != 1) throw InternalError("a wild exponent is not an integer");
  return {wild.get_num().get_si(), has_fixed_point ? std::nullopt : std::optional(4L)};
}

}  // namespace exactpadics
