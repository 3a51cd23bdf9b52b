// The field of one irreducible factor, as a chain: an unramified step, a tame one, and a wild one for each further face
// of the ramification polygon. Over a large enough tame field, each wild step is elementary abelian [GrevePauli2012].
#pragma once

#include <map>

#include "exactpadics/factorization.hpp"
#include "exactpadics/newton_polygon.hpp"

namespace exactpadics::detail {

class Stem {
 public:
  /// A wild face of the polygon, with the leading terms of the coefficients on it.
  struct WildFace {
    struct Term {
      long exponent;  ///< from the face's left end
      Coeffs residue;
      long valuation;
    };
    Rational slope;  ///< the valuation of its differences of roots
    std::vector<Term> terms;
  };
  /// The coefficients of a step's polynomial below the leading 1. Each is its coordinates over the unramified level, on
  /// the monomials in the lower steps' roots, of which the top one varies slowest.
  using StepPolynomial = std::vector<Balls>;

  explicit Stem(const NodeFactor& factor);

  long e;
  long f;
  long tame_degree;
  TowerPtr unramified = {};  ///< null if e = 1, and so is all that follows
  Coeffs unit = {};          ///< the residue of -pi^e over the uniformizer of the base field
  std::vector<WildFace> faces = {};

  /// From the bottom. The first is the tame one, unless that has degree 1.
  [[nodiscard]] std::vector<StepPolynomial> steps(long digits) const;

 private:
  FieldPtr field_;
  Ref differences_;                                            // the polynomial of the other roots minus the first
  mutable Refs uniformizers_;                                  // of the steps, from the bottom
  mutable std::map<long, std::vector<StepPolynomial>> steps_;  // by their digits
};

/// The polynomial of a step, at roots of all the steps below it.
Balls step_at(const std::vector<Stem::StepPolynomial>& steps, BallSpan roots);

}  // namespace exactpadics::detail
