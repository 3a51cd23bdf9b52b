// The part of census.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/detail/homomorphism_nodes.hpp"

namespace exactpadics {
struct ExtensionFilter;
struct FieldFamily;
class TransitionFunction;
}  // namespace exactpadics

namespace exactpadics::detail {

struct CanonicalField {
  FieldPtr field;
  std::vector<std::string> polynomials;
  long e;
  long f;
  long discriminant_valuation;
  long automorphisms;
};
/// With its map to the field that it stands for.
std::pair<CanonicalField, FieldMap> canonical_form(const FieldPtr& field, const FieldPtr& lower);

/// Each call gives the next field, or nothing. After an exception the same field comes again.
using FieldSource = std::function<std::optional<CanonicalField>()>;
FieldSource extensions(const FieldPtr& base, long degree, const ExtensionFilter& filter);
NTL::ZZ count_extensions(const FieldPtr& base, long degree, const ExtensionFilter& given);
std::vector<FieldFamily> families(const FieldPtr& base, long degree, const ExtensionFilter& given);

std::vector<Rational> rams(const TransitionFunction& phi, const mpz_class& p);
/// For the function of a field over Q_p.
std::string family_label(const TransitionFunction& phi, const mpz_class& p);
/// The same filter, with a family given by its polygon. Throws InputError if the degree has no such family.
ExtensionFilter without_label(const FieldPtr& base, long degree, ExtensionFilter filter);

}  // namespace exactpadics::detail
