// The invariants that are read off an Eisenstein polynomial, the sum of a_h x^h, over the unramified subfield.
//
// At its root pi the terms a_h pi^h have different valuations modulo e, so no two cancel. The coefficient of x^i in the
// ramification polynomial is the sum of C(h, i) a_h pi^(h - e), and so its first digit is that of one term.
#include <numeric>

#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/invariants.hpp"

namespace exactpadics::detail {
namespace {

class EisensteinTerms {
 public:
  /// Requires a ramified extension.
  EisensteinTerms(const FieldPtr& field, const FieldPtr& lower)
      : from_(from_two_steps(field, lower, own_uniformizer(field))), e_(from_.domain->degree()) {
    // The leading term gives each coefficient a valuation of at most v(e), so a later term never counts.
    const long digits = field->tower->prime().valuation(e_) + 1;
    const Ref& polynomial = from_.domain->defining;
    for (const Ball& a : approximation(polynomial, (digits + 1) * polynomial->field->tower->e()))
      heights_.push_back(a.is_weakly_zero() ? kInfinity : e_ * a.weak_valuation() + std::ssize(heights_) - e_);
  }

  /// The valuation of a_h pi^(h - e), if it can matter.
  [[nodiscard]] long height(long h) const { return heights_[h]; }

  /// The residue of coefficient i of the ramification polynomial, over pi to a valuation that it has at least.
  [[nodiscard]] ResidueClass digit(long i, long valuation) const {
    const FieldPtr& field = from_.codomain;
    const long h = valuation % e_ == 0 ? e_ : valuation % e_;
    if (h < i || heights_[h] > valuation) return residue_class(constant(field, 0), 1);
    mpz_class binomial;
    mpz_bin_uiui(binomial.get_mpz_t(), h, i);
    const Ref term = multiply(apply(from_, entry(from_.domain->defining, h)), constant(field, binomial));
    return residue_class(multiply(term, power(from_.images.back(), h - e_ - valuation)), 1);
  }

 private:
  static Ref own_uniformizer(const FieldPtr& field) {
    const Ref root = generator(field);
    return valuation_at_least(root, 1) && !valuation_at_least(root, 2) ? root : uniformizer(field);
  }

  FieldMap from_;
  long e_;
  std::vector<long> heights_;
};

}  // namespace

std::vector<long> indices_of_inseparability(const FieldPtr& field, const FieldPtr& lower) {
  const long e = transition_function(field, lower).ramification_degree();
  const Prime& prime = field->tower->prime();
  std::vector<long> indices(prime.valuation(e) + 1);
  if (indices.size() == 1) return indices;
  const EisensteinTerms terms(field, lower);
  for (long j = std::ssize(indices) - 2; j >= 0; --j) {
    indices[j] = indices[j + 1] + field->tower->e();
    for (long h = 1; h < e; ++h) {
      if (prime.valuation(h) <= j) indices[j] = std::min(indices[j], terms.height(h));
    }
  }
  return indices;
}

// Our polygon is that of g(x + pi), whose ordinate at i is greater by e - i.
std::vector<std::vector<ResidueClass>> residual_polynomials(const FieldPtr& field, const FieldPtr& lower) {
  const TransitionFunction phi = transition_function(field, lower);
  const long e = phi.ramification_degree();
  if (e == 1) return {};
  const EisensteinTerms terms(field, lower);
  const NewtonPolygon polygon = phi.ramification_polygon();
  std::vector<std::vector<ResidueClass>> result;
  for (const Face& face : polygon.faces()) {
    if (face.right.abscissa > e) break;
    std::vector<ResidueClass>& coefficients = *result.emplace(result.begin());
    for (long i = face.left.abscissa; i <= face.right.abscissa; i += face.ramification_degree())
      coefficients.push_back(terms.digit(i, floor(polygon(i)) - (e - i)));
  }
  return result;
}

std::vector<long> associated_inertia(const FieldPtr& field, const FieldPtr& lower) {
  const Tower& tower = *field->tower;
  std::vector<long> result;
  for (const std::vector<ResidueClass>& coefficients : residual_polynomials(field, lower)) {
    Balls balls;
    for (const ResidueClass& c : coefficients) balls.push_back(c.approximation());
    long& degree = result.emplace_back(1);
    for (const FiniteField::Factor& factor : tower.residue_field()->factor(residues_of(tower, flatten(balls, 0, 1))))
      degree = std::lcm(degree, std::ssize(factor.polynomial) / tower.f() - 1);
  }
  return result;
}

}  // namespace exactpadics::detail
