// The part of extension.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/detail/factorization_nodes.hpp"

namespace exactpadics::detail {

FieldPtr extension(const Ref& f, const std::string& name);
/// Its tower is an unramified step and then an Eisenstein one.
FieldPtr extension_by_factor(const NodeFactor& factor, const std::string& name);
FieldPtr unramified_extension(const FieldPtr& base, long degree, const std::string& name, bool sparse = false);
FieldPtr splitting_field(const Ref& f);
/// The image of the number field's generator in each completion.
Refs completions(const FieldPtr& base, const std::vector<Rational>& coefficients, const std::string& name);
Refs completions(const Ref& f, const std::string& name);
Ref completion(const Ref& f, const Ref& member, const std::string& name);
Refs monomial_basis(const FieldPtr& field, const FieldPtr& lower);
Ref combination_of_monomials(const FieldPtr& field, const Refs& coordinates, const FieldPtr& lower);
/// Constant first, each from 0 to p - 1.
std::vector<Rational> conway_coefficients(const NTL::ZZ& p, long degree);

}  // namespace exactpadics::detail
