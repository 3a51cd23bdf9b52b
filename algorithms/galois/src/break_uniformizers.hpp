// The subfields that the faces of a ramification polygon stand for.
#pragma once

#include "exactpadics/hensel.hpp"

namespace exactpadics::detail {

/// For an Eisenstein step: the polynomial whose roots are the other conjugates of its generator, minus the generator.
inline Ref root_differences(const FieldPtr& step) {
  return slice(compose(step->defining, gather(step, {generator(step), constant(step, 1)})), 1, step->degree());
}

/// A uniformizer of the subfield of each face, from the smallest field up to the step itself. The roots up to a vertex
/// of the polygon are the conjugates over a subfield, and their product is a uniformizer of it, up to sign.
inline Refs break_uniformizers(const Ref& differences, long faces) {
  const Ref pi = generator(differences->field);
  Refs found{pi};
  if (faces > 1) {
    const Refs parts = newton_polygon_factorization(differences);
    for (const Ref& part : std::span(parts).first(parts.size() - 1))
      found.push_back(multiply(found.back(), compose(part, negative(pi))));
  }
  return {found.rbegin(), found.rend()};
}

}  // namespace exactpadics::detail
