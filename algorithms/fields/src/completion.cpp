// The completions of a number field at the primes over p are the fields of the local factors of its polynomial.
#include "exactpadics/detail/digit_order.hpp"
#include "exactpadics/detail/integer_polynomial.hpp"
#include "exactpadics/extension.hpp"

namespace exactpadics::detail {
namespace {

std::vector<NodeFactor> local_factors(const Ref& f) {
  if (degree(f) < 1) throw DomainError("a constant polynomial defines no number field");
  std::vector<NodeFactor> factors = factorization(f);
  if (std::ranges::any_of(factors, [](const NodeFactor& factor) { return factor.multiplicity > 1; }))
    throw DomainError("the polynomial has a repeated factor, so it defines no number field");
  return factors;
}

Ref root_of_factor(const NodeFactor& factor, const std::string& name) {
  return factor.node->size() == 2 ? negative(entry(factor.node, 0)) : generator(extension_by_factor(factor, name));
}

}  // namespace

Refs completions(const FieldPtr& base, const std::vector<Rational>& coefficients, const std::string& name) {
  check_limit(real(std::ssize(coefficients) - 1), limits().tower_degree, "a field's degree", "tower_degree");
  const NTL::ZZX integers = primitive_multiple(Exacts(coefficients.begin(), coefficients.end()));
  if (NTL::MaxBits(integers) > 4 * kMostBitsForNtlGcd)
    throw LimitError("a number field's polynomial has a coefficient past the limit of 2^19 bits, which is NTL's");
  const auto is_irreducible = [](const NTL::ZZX& g) {
    NTL::ZZ content;
    NTL::vec_pair_ZZX_long factors;
    NTL::factor(content, factors, g);
    return factors.length() == 1 && factors[0].b == 1;
  };
  if (!over_rationals(is_irreducible, integers))
    throw DomainError("the polynomial is not irreducible over Q, so it defines no number field");
  return completions(constant(base, coefficients), name);
}

Refs completions(const Ref& f, const std::string& name) {
  Refs images;
  for (const NodeFactor& factor : local_factors(f)) images.push_back(root_of_factor(factor, name));
  const auto is_extension = [&](const Ref& image) { return !same_field(image->field, f->field); };
  std::ranges::sort(images.begin(), std::ranges::find_if(images, is_extension), digits_precede);
  return images;
}

// The resultant is the norm of the member, so only the chosen field is built.
Ref completion(const Ref& f, const Ref& member, const std::string& name) {
  std::vector<NodeFactor> factors = local_factors(f);
  const Ref g = coerce(member, f->field);
  std::erase_if(factors, [&](const NodeFactor& factor) { return !valuation_at_least(resultant(factor.node, g), 1); });
  if (factors.size() != 1)
    throw DomainError("the number that names the prime lies in " + std::to_string(factors.size()) +
                      " primes, and not in one");
  return root_of_factor(factors[0], name);
}

}  // namespace exactpadics::detail
