#include "exactpadics/detail/gcd_nodes.hpp"
#include "exactpadics/detail/matrix_nodes.hpp"
#include "exactpadics/detail/polynomial_basics_nodes.hpp"

namespace exactpadics::detail {
namespace {

Ref remainder_by(const Ref& f, const Ref& g) { return divide_with_remainder(f, g, Part::remainder).remainder; }
Ref quotient_by(const Ref& f, const Ref& g) { return divide_with_remainder(f, g).quotient; }

/// Requires coprime polynomials. It solves a linear system, since Euclid's algorithm would need a proof of zero
/// wherever a degree falls by more than 1.
Ref inverse_modulo(const Ref& f, const Ref& g) {
  const long n = degree(g);
  const FieldPtr field = common_field(f->field, g->field);
  if (n == 0) return constant(field, Rational(0));
  Refs multiples{slice(remainder_by(f, g), 0, n)};
  while (std::ssize(multiples) < n) multiples.push_back(slice(remainder_by(raised(multiples.back(), 1), g), 0, n));
  const NodeMatrix one{n, 1, slice(constant(field, Rational(1)), 0, n)};
  return solve(transpose(NodeMatrix{n, n, gather(field, multiples)}), one).node;
}

}  // namespace

std::array<Ref, 3> extended_gcd(const Ref& f, const Ref& g) {
  if (degree(f) < degree(g)) {
    const auto [d, v, u] = extended_gcd(g, f);
    return {d, u, v};
  }
  const Ref d = gcd(f, g);
  const Ref zero = constant(d->field, Rational(0));
  const Ref one = constant(d->field, Rational(1));
  if (degree(g) < 0) return {d, degree(f) < 0 ? zero : divide(one, entry(f, degree(f))), zero};
  const Ref f_part = quotient_by(f, d);
  const Ref g_part = quotient_by(g, d);
  const Ref u = inverse_modulo(f_part, g_part);
  return {d, u, quotient_by(add(one, multiply(u, f_part), true), g_part)};
}

Ref power_modulo(const Ref& f, const mpz_class& n, const Ref& modulus) {
  Ref base = remainder_by(f, modulus);
  if (n < 0) {
    if (degree(gcd(f, modulus)) > 0)
      throw DivisionByZero("the polynomial has a common factor with the modulus, so it has no inverse");
    base = inverse_modulo(base, modulus);
  }
  const mpz_class size = abs(n);
  Ref result = remainder_by(constant(base->field, Rational(1)), modulus);
  for (size_t bit = mpz_sizeinbase(size.get_mpz_t(), 2); bit-- > 0;) {
    checkpoint();
    result = remainder_by(multiply(result, result), modulus);
    if (mpz_tstbit(size.get_mpz_t(), bit) != 0) result = remainder_by(multiply(result, base), modulus);
  }
  return result;
}

Ref antiderivative(const Ref& f) {
  Refs terms{constant(f->field, Rational(0))};
  for (long i = 0; i < f->size(); ++i) terms.push_back(multiply(entry(f, i), constant(f->field, Rational(1, i + 1))));
  return gather(f->field, std::move(terms));
}

Ref reversal(const Ref& f, std::optional<long> given_degree) {
  if (given_degree.value_or(0) < 0) throw InputError("the degree of a reversal must be at least 0");
  const long d = given_degree ? *given_degree : std::max(degree(f), 0L);
  check_degree(real(d));
  return reversed(slice(f, 0, d + 1));
}

}  // namespace exactpadics::detail
