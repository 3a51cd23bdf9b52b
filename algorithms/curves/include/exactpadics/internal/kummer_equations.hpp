// The equations of the points of order 3 on the Kummer surface of y^2 = f_6 x^6 + ... + f_0, as linear algebra.
//
// The divisor of two points (x1, y1) and (x2, y2) has the coordinates s = x1 + x2, p = x1 x2 and k of
// [CasselsFlynn1996].
#pragma once

#include <array>
#include <map>
#include <optional>

#include "exactpadics/approx/element.hpp"

namespace exactpadics::internal {

/// The exponents of s, p and k.
using KummerMonomial = std::array<long, 3>;

/// For each monomial, the terms of its coefficient: an integer, and the indices of the f_i that multiply it.
using KummerEquation = std::map<KummerMonomial, std::vector<std::pair<long, std::vector<long>>>>;
/// The quartic of the surface, and eleven quintics.
const std::vector<KummerEquation>& kummer_equations();

/// All monomials up to degree 6, but for k^6, which no multiple of an equation holds. The `kForcedMonomials` come
/// first: those of degree 6, and k^5.
const std::vector<KummerMonomial>& kummer_monomials();
inline constexpr long kForcedMonomials = 28;
/// The pairs of opposite points of order 3.
inline constexpr long kKummerPoints = 40;

struct Pivots {
  std::vector<long> rows;
  std::vector<long> columns;
};
/// A square part of a matrix on those monomials that is seen to be invertible. It has the forced columns, and leaves
/// `kKummerPoints` others. Nothing if the digits show none.
std::optional<Pivots> kummer_pivots(std::vector<std::vector<approx::Element>> rows);

}  // namespace exactpadics::internal
