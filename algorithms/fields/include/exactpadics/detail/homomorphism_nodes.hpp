// The part of homomorphism.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/polynomial.hpp"

namespace exactpadics::detail {

struct FieldMap {
  FieldPtr domain;
  FieldPtr codomain;
  FieldPtr fixed;
  Refs images;  // of the generators above `fixed`, from the bottom
};
Ref apply(const FieldMap& map, const Ref& x);
/// The defining polynomial of the first step that `map` does not cover yet, in the codomain; and the map that covers
/// it.
Ref next_polynomial(const FieldMap& map, const FieldPtr& step);
FieldMap extended(FieldMap map, const FieldPtr& step, const Ref& image);
/// Throws unless the images are proved to define a homomorphism.
FieldMap checked_map(const FieldPtr& domain, const FieldPtr& codomain, const Refs& images);
FieldMap compose(const FieldMap& outer, const FieldMap& inner);
/// A precision in `field` at which the conjugates of a step's generator differ. Requires a degree above 1.
long separating_precision(const FieldPtr& step, const FieldPtr& field);
FieldMap identity_map(const FieldPtr& field, const FieldPtr& fixed);
bool same_map(const FieldMap& a, const FieldMap& b);
FieldMap inverse_map(const FieldMap& map);
FieldMap map_power(const FieldMap& map, long n);
FieldMap frobenius(const FieldPtr& field, const FieldPtr& fixed);
/// At most `most` of them.
std::vector<FieldMap> embeddings(const FieldPtr& domain, const FieldPtr& codomain, const FieldPtr& fixed,
                                 long most = kLargest);
/// The highest level that the two towers share. Throws InputError if their primes differ.
FieldPtr shared_level(const FieldPtr& a, const FieldPtr& b);
/// The maps to the two-step form, and back. Its top generator goes to the given uniformizer, or to the field's own.
std::array<FieldMap, 2> two_step_form(const FieldPtr& field, const FieldPtr& lower, const Ref& chosen = {});
/// The map back alone. A tower that has that form already is its own, with its own generator.
FieldMap from_two_steps(const FieldPtr& field, const FieldPtr& lower, const Ref& chosen = {});

}  // namespace exactpadics::detail
