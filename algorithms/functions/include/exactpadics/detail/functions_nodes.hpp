// The part of functions.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/polynomial.hpp"

namespace exactpadics::detail {

extern const Operation kLog, kExp;

Ref logarithm(const Ref& x);
Ref logarithm(const Ref& x, const Ref& value_at_p);
Ref exponential(const Ref& x);
Ref teichmuller(const Ref& x);
Ref adic_power(const Ref& x, const Ref& y);
Ref morita_gamma(const Ref& x);
std::vector<Rational> cyclotomic_coefficients(long n);

}  // namespace exactpadics::detail
