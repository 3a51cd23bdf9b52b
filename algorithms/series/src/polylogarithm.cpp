// Coleman's polylogarithm, after [BesserDeJeu2008]: a power series on each residue disc, whose constants are the values
// at roots of unity. With z = w (1 + t) for a root of unity w, the series of Li_k has the derivative Li_(k - 1) / (1 +
// t).
//
// About 1 the series is that of Li_k(z) + log(z)^(k - 1) log(1 - z) / (k - 1)!, whose constant is a value of an
// L-function. In every case coefficient n has a valuation of at least c - k log_p(n + 1), where c is the least among
// the constants and 0.
#include <cmath>

#include "exactpadics/detail/ball_functions.hpp"
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/functions.hpp"
#include "exactpadics/special_functions.hpp"

namespace exactpadics::detail {
namespace {

constexpr long kHighestWeight = 1000;

/// A length from which n size - k e log_p(n + 1) is at least the precision. It rises from n = k e / (size log p) on.
long terms_for(const Tower& tower, long k, long size, long precision) {
  const double scale = real(k * tower.e()) / tower.prime().log2();
  long n = static_cast<long>(scale / std::log(2.0) / real(size)) + 1;
  while (real(n) * real(size) - scale * std::log2(real(n + 1)) < real(precision) + 1e-6) n += 1 + n / 64;
  check_degree(real(n) / 16);
  return n;
}

/// The series with this constant term, whose derivative is f / (1 + t).
Balls next_weight(const Ball& constant, BallSpan f) {
  Balls result{constant};
  Ball slope = zero_like(constant);
  for (long n = 1; n < std::ssize(f); ++n) {
    if (n % 64 == 0) checkpoint();
    slope = f[n - 1] - slope;
    result.push_back(slope / n);
  }
  return result;
}

/// Li_j(z) - Li_j(z^p) / p^j for j from 1 to k, at a unit z that is not 1 modulo the uniformizer.
///
/// It is the sum of z^a w^m (a + p m)^(-j) over 0 < a < p and m >= 0, with w = z^p. Expanding in p m / a leaves the
/// sums of m^i w^m. Those are integral, and are i! times the coefficients of 1 / (1 - w e^x).
Balls without_multiples_of_p(const Ball& z, long k, long digits) {
  const long p = steps_for_residues(*tower_of(z));
  const Ball w = pow(z, p);
  Balls moments{inverse(1 - w)};
  const Ball ratio = w * moments[0];
  Balls inverse_factorials{one_like(z)};
  for (long i = 1; i < digits; ++i) {
    checkpoint();
    inverse_factorials.push_back(inverse_factorials.back() / i);
    Ball total = zero_like(z);
    for (long l = 0; l < i; ++l) accumulate(total, moments[l], inverse_factorials[i - l]);
    moments.push_back(total * ratio);
  }
  Balls result;
  for (long j = 1; j <= k; ++j) {
    Balls terms;
    Ball falling = one_like(z);
    for (long i = 0; i < digits; falling = falling * (-(j + i++) * p)) terms.push_back(falling * moments[i]);
    Ball total = zero_like(z);
    for (long a = p - 1; a > 0; --a) {
      const Ball reciprocal = one_like(z) / a;
      total = (total + horner<Ball>(terms, reciprocal) * pow(reciprocal, j)) * z;
    }
    result.push_back(total + zero_ball(tower_of(z), digits * tower_of(z)->e()));
  }
  return result;
}

/// Li_1 to Li_k at a root of unity of order prime to p. Its p-th powers come round to it, which closes the equations.
Balls at_root_of_unity(const Ball& root, long k, long digits) {
  const Rational p(tower_of(root)->prime().value());
  Balls result(k, zero_like(root));
  std::vector<Rational> scales(k, 1);
  Ball z = root;
  do {
    const Balls parts = without_multiples_of_p(z, k, digits);
    for (long j = 0; j < k; ++j) {
      result[j] = result[j] + parts[j] * scales[j];
      scales[j] /= tower_of(root)->prime().power(j + 1)->to_mpz();
    }
    z = pow(z, floor(p));
  } while ((z - root).weak_valuation() == 0);
  for (long j = 0; j < k; ++j) result[j] = result[j] / Rational(1 - scales[j]);
  return result;
}

/// Li_1 to Li_k at 1, with 0 for the first. Coleman showed that (1 - p^(-j)) Li_j(1) = L_p(j, omega^(1 - j)).
Balls at_one(const TowerPtr& tower, long k, long precision) {
  Balls result{zero_ball(tower)};
  for (long j = 2; j <= k; ++j) {
    const bool is_trivial = (j - 1) % (tower->prime().is_two() ? 2 : steps_for_residues(*tower) - 1) == 0;
    const Ball value = l_value_at_centre(rational_ball(tower, j, precision + 64 * tower->e()), 1 - j, precision);
    const Rational factor = 1 - 1 / Rational(tower->prime().power(j)->to_mpz());
    result.push_back(value / Rational(factor * (is_trivial ? j - 1 : 1)));
  }
  return result;
}

/// The series on the residue disc of an integral number.
class Polylogarithm : public Rule {
 public:
  explicit Polylogarithm(long k);

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& z = in[0][0];
    if (z.absolute_precision() < 1) throw InsufficientPrecision("the residue of a number is not known yet");
    const long precision = target.digits * target.tower->e();
    if (z.is_definitely_zero()) return static_cast<void>(out[0] = z);
    if (z.weak_valuation() > 0) {
      Balls terms{zero_like(z)};
      for (const long end = terms_for(*target.tower, k_, z.weak_valuation(), z.weak_valuation() + precision);
           std::ssize(terms) < end;)
        terms.push_back(pow(z.field()(std::ssize(terms)), -k_));
      out[0] = horner<Ball>(terms, z) + zero_ball(target.tower, z.weak_valuation() + precision);
      return;
    }
    const bool is_near_one = (z - 1).weak_valuation() > 0;
    const Ball root = is_near_one ? one_like(z) : better_teichmuller(z.truncated(1), precision);
    const Ball t = z / root - 1;
    const Balls constants =
        is_near_one ? at_one(target.tower, k_, precision) : at_root_of_unity(root, k_, target.digits);
    const long length =
        terms_for(*target.tower, k_, t.weak_valuation(), precision - std::min(least_valuation(constants), 0L));
    out[0] = horner<Ball>(is_near_one ? about_one(constants, length) : about_root(root, constants, length), t) +
             zero_ball(target.tower, precision);
  }
  [[nodiscard]] Coeffs parameters() const override { return {k_}; }

 private:
  /// Li_0 is 1 / (1 - z) - 1.
  static Balls about_root(const Ball& root, BallSpan constants, long length) {
    Balls series{inverse(1 - root)};
    const Ball ratio = root * series[0];
    while (std::ssize(series) < length) series.push_back(series.back() * ratio);
    series[0] = ratio;
    for (const Ball& constant : constants) series = next_weight(constant, series);
    return series;
  }

  /// The derivative has the further term log(1 + t)^(j - 1) / ((j - 1)! t).
  static Balls about_one(BallSpan constants, long length) {
    Balls series(length, constants[0]);
    Balls logarithms = series;
    logarithms[0] = one_like(constants[0]);
    for (const Ball& constant : constants.subspan(1)) {
      logarithms = next_weight(constants[0], logarithms);
      series = next_weight(constant, series);
      for (long n = 1; n < length; ++n) series[n] = series[n] + logarithms[n] / n;
    }
    return series;
  }

  long k_;
};

Ref on_residue_disc(long k, const Ref& z) {
  require_fit(valuation_at_least(z, 0));
  refined_if_possible(z, 1);
  return make_node(z->field, std::make_shared<const Polylogarithm>(k), {z});
}

/// For k <= 0 it is a polynomial over (1 - z)^(1 - k), and z d/dz lowers k.
Ref rational_polylogarithm(long k, const Ref& z) {
  std::vector<Rational> numerator{0, 1};
  for (long n = 1; n <= -k; ++n) {
    checkpoint();
    numerator.emplace_back(0);
    for (long i = std::ssize(numerator) - 1; i > 0; --i)
      numerator[i] = i * numerator[i] + (n - i + 1) * numerator[i - 1];
  }
  return divide(compose(constant(z->field, numerator), z), power(add(constant(z->field, 1), z, true), 1 - k));
}

/// log(z)^k / k!.
Ref divided_logarithm(const Ref& z, long k) {
  mpz_class factorial;
  mpz_fac_ui(factorial.get_mpz_t(), k);
  return divide(power(logarithm(z), k), constant(z->field, factorial));
}

Ref of_expression(const Refs& in) {
  const std::optional<Rational> k = plain_rational(in[0]);
  if (!k || k->get_den() != 1) throw DomainError("the weight of a polylogarithm must be an integer");
  return polylogarithm(floor(*k), in[1]);
}

}  // namespace

extern const Operation kPolylogarithm{"polylog series",
                                      "n",
                                      [](Parts& a) { return on_residue_disc(a.word(2, kHighestWeight), a.in[0]); },
                                      {"polylog", "aa", of_expression}};

Polylogarithm::Polylogarithm(long k) : Rule(kPolylogarithm, {.is_analytic = true, .is_costly = true}), k_(k) {}

Ref polylogarithm(long k, const Ref& z) {
  if (k > kHighestWeight || k < -kHighestWeight)
    throw LimitError("the weight of a polylogarithm is past the limit of 1000");
  const Ref rest = add(constant(z->field, 1), z, true);
  const bool is_near_one = valuation_at_least(rest, 1);
  const bool is_one = is_near_one && is_zero(rest, 0, "whether the argument of a polylogarithm is 1");
  if (is_one && k <= 1) throw DomainError("a polylogarithm of weight at most 1 is infinite at 1");
  if (k <= 1) return k == 1 ? negative(logarithm(rest)) : rational_polylogarithm(k, z);
  if (!valuation_at_least(z, 0))
    return negative(add(divided_logarithm(z, k), on_residue_disc(k, power(z, -1)), k % 2 != 0));
  const Ref series = on_residue_disc(k, z);
  return is_near_one && !is_one ? add(series, multiply(divided_logarithm(z, k - 1), logarithm(rest)), true) : series;
}

}  // namespace exactpadics::detail
