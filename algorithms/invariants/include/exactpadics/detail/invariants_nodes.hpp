// The part of invariants.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/residue.hpp"

namespace exactpadics {
enum class RootNumber;
}

namespace exactpadics::detail {

std::vector<long> indices_of_inseparability(const FieldPtr& field, const FieldPtr& lower);
std::vector<std::vector<ResidueClass>> residual_polynomials(const FieldPtr& field, const FieldPtr& lower);
std::vector<long> associated_inertia(const FieldPtr& field, const FieldPtr& lower);

Ref discriminant_class(const FieldPtr& field, const FieldPtr& lower);
RootNumber root_number(const FieldPtr& field);

mpz_class number_of_roots_of_unity(const FieldPtr& field);
Ref primitive_root_of_unity(const FieldPtr& field);

}  // namespace exactpadics::detail
