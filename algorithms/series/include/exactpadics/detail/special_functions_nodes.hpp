// The part of special_functions.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/polynomial.hpp"

namespace exactpadics::detail {

Ref polylogarithm(long k, const Ref& z);
Ref artin_hasse(const Ref& x);
Ref kubota_leopoldt(const Ref& s, long k);

/// L_p(s, omega^k) at the centre of an integral ball, to an absolute precision. For the trivial character it has a
/// further factor s - 1; otherwise the centre must not be 1.
Ball l_value_at_centre(const Ball& s, long k, long precision);
/// p, for a function that takes p steps. Throws LimitError if that is too many.
long steps_for_residues(const Tower& tower);

}  // namespace exactpadics::detail
