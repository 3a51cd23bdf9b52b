// The L-functions of Kubota and Leopoldt, by Theorem 5.11 of [Washington1997]. With q = p, or 4 for p = 2,
//
//     (s - 1) L_p(s, chi) = 1/q  sum over the units a below q  of  chi(a) <a>^(1 - s)  sum over j  of  C(1 - s, j) B_j
//     (q / a)^j.
//
// For an integral s, term j has a valuation of at least j (v(q) - 1 / (p - 1)) - 1, and that of j v(q) - 1 in Z_p. The
// right side is a power series in s - 1 whose coefficients have valuations of at least -2, so a change in s loses at
// most 2 digits.
#include "exactpadics/detail/ball_functions.hpp"
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/functions.hpp"
#include "exactpadics/special_functions.hpp"

namespace exactpadics::detail {
namespace {

constexpr long kDigitsLostByArgument = 2;

long order_of_characters(const Tower& tower) { return tower.prime().is_two() ? 2 : steps_for_residues(tower) - 1; }

/// B_0, B_2, ..., from the tangent numbers, by the recurrence of [BrentHarvey2013].
std::vector<Rational> even_bernoulli_numbers(long count) {
  check_size(real(count) * real(count) * 2 * log2_of(count));
  std::vector<mpz_class> tangent(count + 1, 1);
  for (long k = 2; k < count; ++k) tangent[k] = (k - 1) * tangent[k - 1];
  for (long k = 2; k < count; ++k) {
    checkpoint();
    for (long j = k; j < count; ++j) {
      tangent[j] *= j - k + 2;
      mpz_addmul_ui(tangent[j].get_mpz_t(), tangent[j - 1].get_mpz_t(), j - k);
    }
  }
  std::vector<Rational> result{1};
  for (long k = 1; k < count; ++k) {
    const mpz_class power = mpz_class(1) << 2 * k;
    result.push_back(canonical(Rational((k % 2 == 0 ? -2 : 2) * k * tangent[k], power * (power - 1))));
  }
  return result;
}

/// omega(a)^k <a>^exponent for each a up to `last`, of which the even ones are not used for p = 2. It is
/// multiplicative.
Balls twisted_powers(const Ball& exponent, long k, long last, long precision) {
  const TowerPtr& tower = tower_of(exponent);
  Balls result(last + 1, rational_ball(tower, 1, precision));
  for (long a = 2; a <= last; ++a) {
    checkpoint();
    long factor = 2;
    while (factor * factor <= a && a % factor != 0) ++factor;
    if (factor * factor <= a) {
      result[a] = result[factor] * result[a / factor];
      continue;
    }
    result[a] = approx::exp(exponent * approx::log(rational_ball(tower, a, precision)));
    if (k != 0) result[a] = result[a] * pow(better_teichmuller(rational_ball(tower, a, 1), precision), k);
  }
  return result;
}

class LFunction : public Rule {
 public:
  explicit LFunction(long k);

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const long lost = kDigitsLostByArgument * target.tower->e();
    if (in[0][0].weak_valuation() < 0)
      throw InsufficientPrecision("the argument of an L-function is not known to be integral");
    const long precision =
        std::max(std::min(target.cap(0, 0), add_bounds(in[0][0].absolute_precision(), -lost)), -lost);
    Ball s = in[0][0].truncated(precision + lost);
    if (k_ != 0 && (s - 1).is_weakly_zero())  // any other point of the ball will do
      s = power(uniformizer_ball(target.tower, precision + lost + 2), precision + lost, precision + lost + 1) +
          rational_ball(target.tower, 1, precision + lost + 1);
    out[0] = l_value_at_centre(s, k_, precision);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0] + kDigitsLostByArgument * tower_of(in[0][0])->e());
    return true;
  }
  [[nodiscard]] Coeffs parameters() const override { return {k_}; }

 private:
  long k_;
};

Ref l_node(const Ref& s, long k) {
  if (!valuation_at_least(s, 0)) throw DomainError("the argument of an L-function must be integral");
  refined_if_possible(s, 1);
  return make_node(s->field, std::make_shared<const LFunction>(k), {s});
}

}  // namespace

extern const Operation kLFunction{
    "L-function",
    "n",
    [](Parts& a) { return l_node(a.in[0], a.word(0, order_of_characters(*a.field->tower) - 1)); },
    {"zeta", "a", [](const Refs& in) { return kubota_leopoldt(in[0], 0); }}};

LFunction::LFunction(long k)
    : Rule(kLFunction, {.effort = Effort::resumable, .is_analytic = true, .is_costly = true}), k_(k) {}

long steps_for_residues(const Tower& tower) {
  if (tower.prime().log2() > 24)
    throw LimitError("this function takes p steps for each digit, and p is past the limit of 2^24");
  return tower.prime().value().get_si();
}

// The terms of a and of q - a are equal for an even character, and opposite for an odd one.
Ball l_value_at_centre(const Ball& s, long k, long precision) {
  const TowerPtr& tower = tower_of(s);
  const long e = tower->e();
  const long p = steps_for_residues(*tower);
  k = floor_mod(k, order_of_characters(*tower));
  if (k % 2 != 0) return zero_ball(tower);
  const long q = p == 2 ? 4 : p;
  const long distance = k == 0 ? 0 : (s - 1).weak_valuation();
  const long needed = std::max(precision, 1L) + distance + (p == 2 ? 2 : 1) * e;  // of the sum over a
  const long working = needed + 2 * e;
  const WorkingDigits digits(ceil_div(working, e));
  const Ball exponent = rational_ball(tower, 1, working) - s.padded(working);
  const Rational gain = (p == 2 ? 2 : 1) - (tower->width() == 1 ? Rational(0) : fraction(1, p - 1));
  const std::vector<Rational> bernoulli = even_bernoulli_numbers(ceil((fraction(needed, e) + 1) / gain) / 2 + 1);

  Balls terms;  // the even ones, without their powers of a
  Ball binomial = rational_ball(tower, 1, working);
  for (const Rational& b : bernoulli) {
    const long j = 2 * std::ssize(terms);
    terms.push_back((binomial * b).truncated(needed));
    binomial = binomial * (exponent - j) * (exponent - (j + 1)) * fraction(q * q, (j + 1) * (j + 2));
  }
  const Balls powers = twisted_powers(exponent, k, q / 2 - (p == 2 ? 1 : 0), working);
  Ball total = zero_ball(tower, needed);
  for (long a = 1; a < std::ssize(powers); ++a) {
    checkpoint();
    Literal step(tower->prime(), a * a);
    step.invert();
    Ball inner = zero_ball(tower, needed);
    Ball scaled_inner;
    for (long j = std::ssize(terms) - 1; j >= 0; --j) {
      scale_into(scaled_inner, inner, step, needed);
      add_into(inner, scaled_inner, terms[j], false, needed);
    }
    total = total + powers[a] * (inner - exponent * fraction(q, 2 * a));
  }
  total = total * fraction(2, q);
  return (k == 0 ? total : total / -exponent.padded(working + distance)).truncated(precision);
}

Ref kubota_leopoldt(const Ref& s, long k) {
  const Tower& tower = *s->field->tower;
  k = floor_mod(k, order_of_characters(tower));
  if (k % 2 != 0) return constant(s->field, 0);
  // At s = 1 - n, where the character is omega^n, the value is rational, and so takes part in proofs.
  constexpr long kLastBernoulliNumber = 500;
  if (const std::optional<Rational> value = plain_rational(s);
      value && value->get_den() == 1 && *value < 0 && *value > -kLastBernoulliNumber) {
    if (const long n = 1 - floor(*value); (n - k) % order_of_characters(tower) == 0)
      return constant(s->field, Rational((tower.prime().power(n - 1)->to_mpz() - 1) *
                                         even_bernoulli_numbers(n / 2 + 1).back() / n));
  }
  if (k != 0) return l_node(s, k);
  const Ref distance = add(s, constant(s->field, 1), true);
  if (is_zero(distance, 0, "whether the argument of zeta is 1")) throw DomainError("the zeta function has a pole at 1");
  return divide(l_node(s, 0), distance);
}

}  // namespace exactpadics::detail
