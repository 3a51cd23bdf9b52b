// Kedlaya's algorithm on approximations. docs/method-curves.md has its bounds.
#pragma once

#include "exactpadics/approx/polynomial.hpp"

namespace exactpadics::internal {

/// The curve y^2 = f(x), of good reduction over an unramified field with odd p.
struct KedlayaCurve {
  approx::Polynomial f;          ///< Its last coefficient is the leading one.
  approx::Polynomial conjugate;  ///< The image of f under Frobenius.
  approx::Polynomial u;          ///< u f + v f' = 1, with the least degrees.
  approx::Polynomial v;
};

/// Frobenius takes the form w_j = x^j dx / 2y to the sum of M_ij w_i, plus the differential of an odd function g_j.
enum class KedlayaResult {
  matrix,       ///< M, by rows.
  at_point,     ///< Each y g_j, at a point with the given integral x and a unit as y. The field must be Q_p.
  at_infinity,  ///< For an even degree over Q_p: the constant term of each g_j, times the root of f's leading
                ///< coefficient.
};

/// The absolute precision of the input that gives the result to the wanted one.
long kedlaya_input_precision(long p, long degree, long wanted);
/// To as many digits as the input allows. Throws InsufficientPrecision if that is none.
std::vector<approx::Element> kedlaya(const KedlayaCurve& curve, KedlayaResult wanted, const approx::Element& x);

}  // namespace exactpadics::internal
