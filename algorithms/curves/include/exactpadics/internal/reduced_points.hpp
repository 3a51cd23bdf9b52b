// The order of a point of an elliptic curve over a residue field.
#pragma once

#include <array>

#include "exactpadics/residue.hpp"

namespace exactpadics::internal {

/// A positive multiple of the order of the point (x, y), on the smooth curve with the coefficients a_1, a_2, a_3 and
/// a_4 over the field of q elements. Throws LimitError if q is past 2^80.
NTL::ZZ multiple_of_order(const std::array<ResidueClass, 4>& a, const ResidueClass& x, const ResidueClass& y,
                          const NTL::ZZ& q);

}  // namespace exactpadics::internal
