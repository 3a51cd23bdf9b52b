// From a number that generates a subfield, known as a ball, to that subfield as an exact object.
#pragma once

#include "exactpadics/detail/galois_nodes.hpp"
#include "exactpadics/detail/retry.hpp"

namespace exactpadics::detail {

using Vectors = std::vector<Balls>;

/// A basis of the relations among the rows that the balls allow. Each has a 1, and otherwise integers.
Vectors weak_relations(const Vectors& rows);

/// The field of a root of a short irreducible polynomial of the given degree, which is suggested by the ball `x` of
/// `number`. The valuation of their distance is above `separation`, and Krasner's lemma puts the root in the field that
/// `number` generates. Throws InsufficientPrecision if it finds none.
NodeSubfield field_near(const Ref& number, const Ball& x, const FieldPtr& lower, long degree,
                        const Rational& separation);
NodeSubfield lowest_subfield(const FieldPtr& field, const FieldPtr& lower);

/// Where the search for a subfield starts. It is a guess, which only affects the time.
inline constexpr long kFirstSubfieldDigits = 24;

}  // namespace exactpadics::detail
