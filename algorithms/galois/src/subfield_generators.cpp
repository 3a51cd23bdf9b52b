#include "subfield_generators.hpp"

#include "exactpadics/detail/linear_algebra.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/extension.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/hensel.hpp"
#include "exactpadics/residue.hpp"

namespace exactpadics::detail {

Vectors weak_relations(const Vectors& rows) {
  const long count = std::ssize(rows);
  Balls matrix;
  for (size_t i = 0; i < rows[0].size(); ++i) {
    for (const Balls& row : rows) matrix.push_back(row[i]);
  }
  const Elimination<Ball> elimination(matrix, std::ssize(rows[0]), count);
  const std::vector<long>& places = elimination.columns();
  Vectors relations;
  for (long free = elimination.rank(); free < count; ++free) {
    Balls& relation = relations.emplace_back(count, zero_like(matrix[0]));
    relation[places[free]] = one_like(matrix[0]);
    for (long i = elimination.rank() - 1; i >= 0; --i) {
      Ball& x = relation[places[i]];
      for (long j = i + 1; j < count; ++j) accumulate(x, elimination.at(i, j), relation[places[j]], true);
      x /= elimination.at(i, i);
    }
  }
  return relations;
}

// Integer combinations of the generators are tried until the conjugates of one are seen to differ.
PrimitiveElement primitive_element(const FieldPtr& field, const FieldPtr& lower) {
  const std::vector<FieldPtr> steps = steps_over(field, lower);
  if (steps.empty()) return {constant(field, 1), constant(field, std::vector<Rational>{-1, 1})};
  if (steps.size() == 1) return {generator(field), field->defining};
  for (long attempt = 1;; ++attempt) {
    Ref value = constant(field, 0);
    for (const FieldPtr& step : steps) value = add(multiply(value, constant(field, attempt)), generator(step));
    const Ref polynomial = symmetric_function(Symmetric::characteristic_polynomial, value, lower);
    const Ref slope = compose(derivative(polynomial), value);
    if (approximation(slope, 8 * attempt * polynomial->size() * field->tower->e())[0].is_weakly_zero()) continue;
    polynomial->squarefree.prove(Because::coprime);
    return {value, polynomial};
  }
}

NodeSubfield field_near(const Ref& number, const Ball& x, const FieldPtr& lower, long degree,
                        const Rational& separation) {
  const FieldPtr& field = number->field;
  Vectors powers;
  for (Ball power = one_like(x); std::ssize(powers) <= degree; power *= x)
    powers.push_back(coordinates_over(power, lower->tower));
  const Vectors relations = weak_relations(powers);
  if (relations.size() != 1) throw InsufficientPrecision("a generator of a subfield has no clear polynomial");
  const Balls polynomial = scaled_by<Ball>(relations[0], inverse(relations[0].back()));
  const Ref centre = centre_of(lower, polynomial);
  const long known = least_precision(polynomial);
  for (long wanted = 2 * lower->tower->e(); wanted < 2 * known; wanted *= 2) {
    const long kept = std::min(wanted, known);  // the centre's further digits depend on the engine
    Refs coefficients;
    for (long i = 0; i < degree; ++i) coefficients.push_back(weak_approximation(entry(centre, i), kept));
    coefficients.push_back(constant(lower, 1));
    const Ref candidate = gather(lower, coefficients);
    const Ref root = lift_root(candidate, number);
    const long precision = floor(separation) + 1;
    if (!root || !approximation(add(root, number, true), precision)[0].is_weakly_zero()) continue;
    const std::vector<NodeFactor> factors = factorization(candidate);
    if (factors[0].node->size() == degree + 1)
      return {{extension_by_factor({candidate, 1, factors[0].e, factors[0].f}, ""), field, lower, {root}}, root};
  }
  throw InsufficientPrecision("a generator of a subfield is too vague");
}

NodeSubfield lowest_subfield(const FieldPtr& field, const FieldPtr& lower) {
  return {{lower, field, lower, {}}, constant(field, 1)};
}

}  // namespace exactpadics::detail
