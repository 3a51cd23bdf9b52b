// An irreducible polynomial that is neither inertial nor Eisenstein gets a hidden field with one step of each kind.
//
// The Okutsu-Montes algorithm gives a uniformizer, and linear algebra its Eisenstein polynomial. That is cut to a few
// digits, which keeps the field's arithmetic cheap; by Krasner's lemma enough digits give the same field, and a Hensel
// lift of the user's generator in it proves that they do. A uniformizer that is linear in the generator needs none of
// that: the polynomial is Eisenstein after a shift.
#include "exactpadics/extension.hpp"

#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/detail/retry.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/hensel.hpp"
#include "exactpadics/residue.hpp"

namespace exactpadics::detail {
namespace {

void check_tower_degree(const FieldPtr& base, long degree) {
  check_limit(real(degree) * real(base->tower->width()), limits().tower_degree, "a field's degree", "tower_degree");
}

Ref inertial_polynomial(const FieldPtr& base, long degree, bool sparse = false) {
  return tower_constant(base, lift_residues(*base->tower, base->tower->residue_field()->irreducible(degree, sparse)));
}

/// `on_powers_of`, as an exact object.
Ref on_powers_of_uniformizer(const Ref& g, const Ref& uniformizer) {
  static const RulePtr rule = generic_rule(
      "Eisenstein polynomial", {}, [](auto in) { return on_powers_of(in[0], in[1]); },
      [](Heights /*in*/) { return std::nullopt; });
  return make_node(g->field, rule, {g, uniformizer}, 2 * (g->size() - 1));
}

/// The smallest coordinates of integral balls modulo p^digits, which depend on the values alone.
Coeffs canonical_integers(BallSpan balls, long digits) {
  const Tower& tower = *tower_of(balls[0]);
  return tower.ring(digits)->balanced(flatten(balls, 0, digits));
}

struct HiddenRoot {
  Ref root;
  Ref line = {};  // as in FieldData
};

/// `line` takes a root of `f`, which is monic, to a uniformizer.
HiddenRoot shifted_root(const Ref& f, const Ref& line) {
  const Ref slope = entry(line, 1);
  const Ref inverse = divide(gather(f->field, {negative(entry(line, 0)), constant(f->field, 1)}), slope);
  const FieldPtr field = simple_extension(scale(compose(f, inverse), power(slope, f->size() - 1)), "");
  return {compose(inverse, generator(field)), line};
}

/// A root of `f` in a new Eisenstein extension of its field, over which its factors are totally ramified.
HiddenRoot ramified_root(const Ref& f) {
  const FieldPtr& base = f->field;
  const long n = f->size() - 1;
  const long shift = std::min(0L, floor_div(valuation(f, 0).to_long(), n * base->tower->e()));
  const Ref p = constant(base, Rational(base->tower->prime().value()));
  const Ref integral =
      shift == 0 ? f : scale(compose(f, gather(base, {constant(base, 0), power(p, shift)})), power(p, -shift * n));
  auto [g, numerator, exponent] = first_factor_with_uniformizer(integral);
  const long width = base->tower->width();
  // A small polynomial is better off with the short coefficients that the general method gives.
  constexpr long kLeastShifted = 16;
  if (n >= kLeastShifted && g->size() == n + 1 && f->converges &&
      all_zero(CoeffSpan(numerator).subspan(std::min<size_t>(2 * width, numerator.size())))) {
    const auto part = [width, first = numerator.begin()](long i) {
      return Coeffs(first + i * width, first + (i + 1) * width);
    };
    return shifted_root(
        f, gather(base, {tower_constant(base, part(0), exponent), tower_constant(base, part(1), exponent - shift)}));
  }
  const Ref solved = on_powers_of_uniformizer(g, tower_constant(base, std::move(numerator), exponent));
  const long e = g->size() - 1;
  constexpr long kFirstDigits = 4;  // few, since the polynomial that works is kept, and short ones are cheap
  return with_enough_digits(*base->tower, kFirstDigits, [&](long digits) -> HiddenRoot {
    const Balls balls = approximation(solved, digits * base->tower->e());
    Coeffs eisenstein = canonical_integers(BallSpan(balls).subspan(e), digits);
    eisenstein.resize((e + 1) * base->tower->width());
    eisenstein[e * base->tower->width()] = 1;
    const FieldPtr field = simple_extension(tower_constant(base, std::move(eisenstein)), "");
    if (Ref root = lift_root(f, tower_constant(field, canonical_integers(BallSpan(balls).first(e), digits), shift)))
      return {root};
    throw InsufficientPrecision("the Eisenstein polynomial is cut too short to give the same field");
  });
}

}  // namespace

FieldPtr extension_by_factor(const NodeFactor& factor, const std::string& name) {
  const Ref& f = factor.node;
  if (f->size() == 2) return extension_with_root(f, negative(entry(f, 0)), name);
  if (FieldPtr simple = simple_extension(f, name)) return simple;
  const Ref above = factor.f == 1 ? f : coerce(f, inertial_extension(inertial_polynomial(f->field, factor.f), ""));
  const HiddenRoot found = factor.e == 1 ? HiddenRoot{roots(above)[0].node} : ramified_root(above);
  return extension_with_root(f, found.root, name, found.line);
}

FieldPtr extension(const Ref& f, const std::string& name) {
  const long n = degree(f);
  if (n < 1) throw DomainError("a constant polynomial defines no extension");
  check_tower_degree(f->field, n);
  const Ref defining = monic(f);
  if (FieldPtr simple = n > 1 ? simple_extension(defining, name) : nullptr) return simple;
  const std::vector<NodeFactor> factors = factorization(defining);
  if (factors[0].node->size() == n + 1) return extension_by_factor(factors[0], name);
  std::string degrees;
  for (const NodeFactor& factor : factors) {
    for (long k = 0; k < factor.multiplicity; ++k)
      degrees += (degrees.empty() ? "" : ", ") + std::to_string(factor.node->size() - 1);
  }
  throw DomainError("the polynomial is reducible, so it defines no field: its factors have degrees " + degrees);
}

FieldPtr unramified_extension(const FieldPtr& base, long degree, const std::string& name, bool sparse) {
  if (degree < 1) throw DomainError("an extension has degree at least 1");
  if (degree == 1) return base;
  check_tower_degree(base, degree);
  const Ref inertial = inertial_polynomial(base, degree, sparse);
  Refs coefficients;
  for (long i = 0; i < degree; ++i) coefficients.push_back(weak_approximation(entry(inertial, i), 1));
  coefficients.push_back(constant(base, 1));
  return inertial_extension(gather(base, std::move(coefficients)), name);
}

FieldPtr splitting_field(const Ref& f) {
  for (FieldPtr field = f->field;;) {
    const std::vector<NodeFactor> factors = factorization(coerce(f, field));
    if (factors.empty() || factors.back().node->size() == 2) return field;
    check_tower_degree(field, factors.back().node->size() - 1);
    field = extension_by_factor(factors.back(), "");
  }
}

Refs monomial_basis(const FieldPtr& field, const FieldPtr& lower) {
  Refs basis{constant(field, 1)};
  for (const FieldPtr& step : steps_over(field, lower)) {
    const long count = std::ssize(basis) * (step->degree() - 1);
    for (long j = 0; j < count; ++j) basis.push_back(multiply(basis[j], generator(step)));
  }
  return basis;
}

Ref combination_of_monomials(const FieldPtr& field, const Refs& coordinates, const FieldPtr& lower) {
  Refs terms = monomial_basis(field, lower);
  check_lengths(std::ssize(coordinates), std::ssize(terms), "the list of coordinates");
  for (size_t j = 0; j < terms.size(); ++j) terms[j] = multiply(terms[j], coerce(coordinates[j], lower));
  return sum(std::move(terms));
}

NodeCertificate certificate(const NodeFactor& factor) {
  const FieldPtr& base = factor.node->field;
  check_tower_degree(base, factor.node->size() - 1);
  const FieldPtr field = extension_by_factor(factor, "");
  return {field, coordinates(uniformizer(field), base), coordinates(residue_generator(field), base)};
}

}  // namespace exactpadics::detail
