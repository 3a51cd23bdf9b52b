// The roots of unity of a field are the Teichmüller lifts of its residues, times those whose order is a power of p.
#include "exactpadics/detail/residue_roots.hpp"
#include "exactpadics/functions.hpp"
#include "exactpadics/invariants.hpp"

namespace exactpadics::detail {
namespace {

/// A root of unity whose order is the greatest power of p, and that order. One of order p^k needs that
/// (p - 1) p^(k - 1) divides e.
std::pair<Ref, long> wild_root_of_unity(const FieldPtr& field) {
  const mpz_class& p = field->tower->prime().value();
  std::pair<Ref, long> found{constant(field, 1), 1};
  while (field->tower->e() % ((p - 1) * found.second) == 0) {
    const long order = found.second * p.get_si();
    const std::vector<NodeFactor> primitive = roots(constant(field, cyclotomic_coefficients(order)));
    if (primitive.empty()) break;
    found = {primitive[0].node, order};
  }
  return found;
}

}  // namespace

mpz_class number_of_roots_of_unity(const FieldPtr& field) {
  return field->tower->residue_units() * wild_root_of_unity(field).second;
}

Ref primitive_root_of_unity(const FieldPtr& field) {
  const Tower& tower = *field->tower;
  const mpz_class units = tower.residue_units();
  if ((units >> 50) != 0)
    throw LimitError("a primitive root of unity needs the prime factors of q - 1, and q is past the limit of 2^50");
  const Ref residue = tower_constant(field, tower.with_residue(non_power_residue(tower, units.get_si()), 0));
  return multiply(teichmuller(weak_approximation(residue, 1)), wild_root_of_unity(field).first);
}

}  // namespace exactpadics::detail
