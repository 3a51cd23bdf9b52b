// The 2-part of the conductor of a genus-2 curve, from the ramification of the 80 nonzero 3-torsion points of its
// Jacobian (T. Dokchitser and C. Doris). Unlike `conductor_exponent` it starts from a Gröbner basis, as the
// paper does, so it tests the lifting of a system in seven variables over large fields.
#pragma once

#include <exactpadics/exactpadics.hpp>
#include <fstream>

namespace conductor {

namespace xp = exactpadics;

/// One file of `make_data`.
struct Curve {
  std::string equation;
  long exponent = 0;  ///< this and `wild` are from PARI
  long wild = 0;
  std::string sextic;
  std::vector<std::string> basis;
};

inline Curve read_curve(const std::string& path) {
  std::ifstream file(path);
  Curve curve;
  std::getline(file, curve.equation);
  file >> curve.exponent >> curve.wild >> curve.sextic;
  for (std::string line; file >> line;) curve.basis.push_back(line);
  if (curve.basis.size() != 7) throw std::runtime_error("cannot read the curve in " + path);
  return curve;
}

template <xp::Engine E>
struct Torsion {
  using Polynomials = std::vector<xp::MultivariatePolynomial<E>>;
  Polynomials equations;  ///< the coefficients of (b3 x^3 + ... + b0)^2 - c2 (x^2 + c1 x + c0)^3 - f
  Polynomials basis;      ///< member k brings in variable 6 - k

  explicit Torsion(const Curve& curve) {
    const auto field = xp::Field<E>::prime(2);
    const std::vector<std::string> names{"b0", "b1", "b2", "b3", "c0", "c1", "c2"};
    basis = xp::parse_system(field, curve.basis, names).polynomials;
    const xp::Polynomial<E> f = xp::parse_polynomial(field, curve.sextic);
    equations = xp::parse_system(field,
                                 {"b0^2 - c2*c0^3", "2*b0*b1 - 3*c2*c0^2*c1", "2*b0*b2 + b1^2 - 3*c2*c0*(c0 + c1^2)",
                                  "2*b0*b3 + 2*b1*b2 - c2*c1*(6*c0 + c1^2)", "2*b1*b3 + b2^2 - 3*c2*(c0 + c1^2)",
                                  "2*b2*b3 - 3*c2*c1", "b3^2 - c2"},
                                 names)
                    .polynomials;
    for (long i = 0; i < 7; ++i) equations[i] = equations[i] - f.coefficient(i);
  }
};

/// `f` as a polynomial in variable j, at a point whose coordinate j is 0.
template <xp::Engine E>
xp::Polynomial<E> in_variable(xp::MultivariatePolynomial<E> f, long j, const std::vector<xp::Element<E>>& point) {
  long degree = 0;
  for (const xp::Exponents& monomial : f.monomials()) degree = std::max(degree, monomial[j]);
  std::vector<xp::Element<E>> coefficients{f(point)};
  for (long k = 1; k <= degree; ++k) {
    f = xp::derivative(f, j) / k;
    coefficients.push_back(f(point));
  }
  return {coefficients[0].field(), coefficients};
}

struct Orbit {
  long size;
  long e;
  xp::Rational largest_break;
};

/// Extends a partial point by each Galois orbit of values for variable j, and so on down to a whole point.
template <xp::Engine E>
void find_orbits(const Torsion<E>& torsion, std::vector<xp::Element<E>> point, long j, std::vector<Orbit>& orbits) {
  if (j < 0) {
    if (!xp::is_hensel_liftable(torsion.equations, xp::Tuple<E>(point)))
      throw std::runtime_error("a point is not 3-torsion");
    const xp::Field<E> field = point[0].field();
    const xp::TransitionFunction phi = xp::transition_function(field, field.prime_field());
    orbits.push_back({field.absolute_degree(), phi.ramification_degree(), phi.vertices().back().upper});
    return;
  }
  for (const xp::Factor<E>& factor : xp::factorization(in_variable(torsion.basis[6 - j], j, point))) {
    const xp::Polynomial<E>& g = factor.polynomial;
    std::vector<xp::Element<E>> longer = point;
    longer[j] = g.degree() == 1 ? -g.coefficient(0) : xp::extension(g).generator();
    find_orbits(torsion, longer, j - 1, orbits);
  }
}

struct Exponent {
  xp::Rational wild;
  std::optional<long> tame;  ///< unknown if inertia fixes a point: that takes a regular model
};

template <xp::Engine E>
Exponent exponent_at_2(const Torsion<E>& torsion) {
  const xp::SearchScope<E> scope({.max_precision = xp::kNoCeiling});  // the points are simple, so every search ends
  std::vector<Orbit> orbits;
  find_orbits(torsion, std::vector(7, torsion.basis[0].field()(0)), 6, orbits);
  std::ranges::sort(orbits, std::less<>(), &Orbit::largest_break);
  // The integral from 1 up of the codimension of the points that the ramification group at u fixes.
  Exponent result{0, 4};
  xp::Rational u = 1;
  long fixed = 1;
  for (const Orbit& orbit : orbits) {
    if (orbit.largest_break > u) {
      long codimension = 4;
      for (long n = fixed; n > 1; n /= 3) --codimension;
      result.wild += (orbit.largest_break - u) * codimension;
      u = orbit.largest_break;
    }
    fixed += orbit.size;
    if (orbit.e == 1) result.tame.reset();
  }
  if (fixed != 81) throw std::runtime_error("there are not 81 points of 3-torsion");
  return result;
}

}  // namespace conductor
