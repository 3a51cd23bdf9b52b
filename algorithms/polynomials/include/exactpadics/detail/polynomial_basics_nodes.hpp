// The part of polynomial_basics.hpp that works on nodes, and so needs no template.
#pragma once

#include <array>

#include "exactpadics/predicates.hpp"

namespace exactpadics::detail {

/// The gcd, and the u and v for which it is u f + v g.
std::array<Ref, 3> extended_gcd(const Ref& f, const Ref& g);
Ref power_modulo(const Ref& f, const mpz_class& n, const Ref& modulus);
Ref antiderivative(const Ref& f);
Ref reversal(const Ref& f, std::optional<long> given_degree);

}  // namespace exactpadics::detail
