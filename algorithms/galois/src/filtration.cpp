// The tower of subfields that has one step for each break. It comes from the ramification polygon, so it needs no other
// subfield.
#include "break_uniformizers.hpp"
#include "exactpadics/subfields.hpp"
#include "subfield_generators.hpp"

namespace exactpadics::detail {

NodeSubfield maximal_unramified_subfield(const FieldPtr& field, const FieldPtr& lower) {
  const long f = transition_function(field, lower).inertia_degree();
  if (f == 1) return lowest_subfield(field, lower);
  const FieldPtr first = steps_over(field, lower)[0];
  const bool is_level = first->degree() == f && first->tower->e() == lower->tower->e();
  const FieldMap map = is_level ? FieldMap{first, field, lower, {coerce(generator(first), field)}}
                                : embeddings(unramified_extension(lower, f, ""), field, lower, 1)[0];
  return {map, map.images[0]};
}

std::vector<NodeSubfield> ramification_filtration(const FieldPtr& field, const FieldPtr& lower) {
  const TransitionFunction phi = transition_function(field, lower);
  const long faces = std::ssize(phi.vertices()) - 1;
  std::vector<NodeSubfield> result{lowest_subfield(field, lower)};
  if (phi.inertia_degree() > 1 && faces > 0) result.push_back(maximal_unramified_subfield(field, lower));
  if (faces > 1) {
    const FieldMap from = from_two_steps(field, lower);
    const Refs uniformizers = break_uniformizers(root_differences(from.domain), faces);
    // A uniformizer plus a generator of the unramified step generates its subfield. Two of its conjugates differ by a
    // unit, or by a factor of the different of that subfield.
    const Rational separation = phi.ramification_polygon().vertices[0].ordinate;
    for (const Ref& pi : std::span(uniformizers).first(faces - 1)) {
      const Ref number = apply(from, phi.inertia_degree() > 1 ? add(pi, generator(from.domain->base)) : pi);
      const long degree = phi.inertia_degree() * phi.ramification_degree() / valuation(pi, 0).to_long();
      result.push_back(with_enough_digits(*field->tower, kFirstSubfieldDigits, [&](long digits) {
        const Ball x = approximation(number, floor(separation) + digits * field->tower->e())[0];
        return field_near(centre_of(field, x), x, lower, degree, separation);
      }));
    }
  }
  if (phi.inertia_degree() > 1 || faces > 0)
    result.push_back({identity_map(field, lower), primitive_element(field, lower).value});
  return result;
}

}  // namespace exactpadics::detail
