// The integer polynomials that vanish at a ball form a lattice, and the true minimal polynomial divides its
// shortest vector once the precision is high enough.
#include "exactpadics/algebraic_dependence.hpp"

#include "exactpadics/detail/integer_polynomial.hpp"
#include "exactpadics/detail/ntl_turn.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "relation_lattice.hpp"

namespace exactpadics::detail {
namespace {

/// By chance there are about (2 h)^n / index relations of height h.
bool is_too_short_for_chance(const RelationLattice& lattice, const Prime& prime) {
  const double index = real(lattice.index_digits()) * prime.log2();
  const long height = std::ranges::max(lattice.shortest(), {}, &Int::bits).bits();
  return real((height + 1) * std::ssize(lattice.shortest())) <= index + 1 - std::max(6.0, index / 10);
}

/// It stops as soon as some of the digits have shown a relation that all of them satisfy.
std::optional<Coeffs> short_relation(const Ball& x, long degree) {
  const Tower& tower = *tower_of(x);
  const Prime& prime = tower.prime();
  const long precision = x.absolute_precision();
  Balls powers{rational_ball(tower_of(x), 1, precision)};
  while (std::ssize(powers) <= degree) powers.push_back(powers.back() * x);
  const Coeffs coordinates = flatten(powers, 0, ceil_div(precision, tower.e()));
  std::vector<Coeffs> values(tower.width());
  for (size_t k = 0; k < coordinates.size(); ++k) values[k % values.size()].push_back(coordinates[k]);
  const auto digits_of = [&](long j) { return ceil_div(precision - tower.weight(j), tower.e()); };
  const auto is_relation = [&](const Coeffs& row) {
    for (long j = 0; j < tower.width(); ++j) {
      if (digits_of(j) > 0 && !prime.are_congruent(dot_product(row, values[j]), 0, digits_of(j))) return false;
    }
    return true;
  };
  RelationLattice lattice(prime, degree + 1);
  for (long j = 0; j < tower.width(); ++j) {
    for (long done = 0; done < digits_of(j); done += lattice.stride()) {
      lattice.restrict(values[j], done, std::min(lattice.stride(), digits_of(j) - done));
      if (is_too_short_for_chance(lattice, prime) && is_relation(lattice.shortest())) return lattice.shortest();
    }
  }
  lattice.polish();
  return is_too_short_for_chance(lattice, prime) ? std::optional(lattice.shortest()) : std::nullopt;
}

}  // namespace

std::optional<std::vector<Rational>> algebraic_dependence(const Ref& x, long degree, long precision) {
  if (degree < 1) throw DomainError("an algebraic dependence has a degree of at least 1");
  check_degree(real(degree) * real(degree));
  Ball ball = approximation(x, precision)[0];
  const bool inverted = !ball.is_weakly_zero() && ball.weak_valuation() < 0;
  if (inverted) ball = inverse(ball);
  if (ball.is_definitely_zero()) return std::vector<Rational>{0, 1};
  if (ball.absolute_precision() < 1) return std::nullopt;
  const NtlTurn turn;
  const std::optional<Coeffs> relation = short_relation(ball, degree);
  if (!relation) return std::nullopt;
  NTL::ZZX shortest;
  for (long i = 0; i <= degree; ++i) NTL::SetCoeff(shortest, i, to_zz((*relation)[i].to_mpz()));
  const auto factors_of = [](const NTL::ZZX& f) {
    NTL::ZZ content;
    NTL::vec_pair_ZZX_long factors;
    NTL::factor(content, factors, f);
    return factors;
  };
  if (NTL::MaxBits(shortest) > 4 * kMostBitsForNtlGcd)
    throw LimitError("a relation has a coefficient past the limit of 2^19 bits, which is NTL's");
  for (const auto& factor : over_rationals(factors_of, shortest)) {
    std::vector<Rational> result;
    Balls balls;
    for (const NTL::ZZ& c : factor.a.rep)
      balls.push_back(rational_ball(tower_of(ball), result.emplace_back(to_mpz(c)), ball.absolute_precision()));
    if (!evaluate<Ball>(balls, ball).is_weakly_zero() || (inverted && result[0] == 0)) continue;
    if (inverted) std::ranges::reverse(result);
    const int sign = sgn(result.back());
    for (Rational& c : result) c *= sign;
    return result;
  }
  return std::nullopt;
}

}  // namespace exactpadics::detail
