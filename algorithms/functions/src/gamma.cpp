// Morita's gamma function, by interpolation.
//
// Dwork's expansion shows that the k-th Mahler coefficient of F(z) = gamma(-p z) has valuation at least
// k (1 - 1/p) - log_p(k + 1) - 1. So the polynomial through F(0), ..., F(K) gives F to about K (1 - 1/p) digits. The
// ratios of the terms of Lagrange's formula are rational functions, so the sum is found by binary splitting; and each
// term is integral, so a fixed relative precision is enough.
#include <cmath>

#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/functions.hpp"

namespace exactpadics::detail {

extern const Operation kGamma = function_of_number<morita_gamma>("gamma");

namespace {

/// What does not depend on the argument, modulo p^digits. It turns the p steps for each digit of a value into a few.
struct GammaTables {
  long digits = 0;
  long values = 0;  ///< found at these digits
  Coeffs blocks;    ///< entry j is the product of the units between p j and p (j + 1)
  long stride = 0;
  Coeffs factorials;  ///< the first coefficients of (t + 1) ... (t + n), for n = 0, stride, 2 stride, ... up to p / 2
};

class GammaAtRational {
 public:
  /// Modulo p^digits, at numbers with this denominator. The tables are for these digits.
  GammaAtRational(const Prime& prime, GammaTables& tables, Int denominator)
      : prime_(prime), tables_(tables), digits_(tables.digits), denominator_(std::move(denominator)) {}

  Int operator()(const Int& numerator) {
    Int rest = numerator;
    prime_.divide(rest, denominator_, 1);
    prime_.reduce_balanced(rest, 1);
    check_steps(std::abs(rest.to_mpz().get_d()));
    const long a = rest.word();
    // The argument is a - p z, and gamma(x + 1) / gamma(x) is -x, or -1 where p divides x.
    Int origin = numerator;
    add_product(origin, denominator_, a, true);
    z_ = origin;
    prime_.scale(z_, -1);
    z_.negate();
    Fraction result = z_.is_zero() || (digits_ == 1 && !prime_.is_two()) ? Fraction{1, 1} : interpolated();
    const long count = a > 0 ? a - 1 : -a;
    if (a <= 0) origin.negate();  // the product of the t - i is (-1)^count times that of the -t + i
    times(a > 0 ? result.above : result.below, shifted_factorial(origin, count));
    times(a > 0 ? result.below : result.above, power_of_denominator(count));
    if (a > 0 && a % 2 != 0) result.above.negate();
    prime_.divide(result.above, result.below, digits_);
    return std::move(result.above);
  }

 private:
  struct Fraction {
    Int above;
    Int below;
  };
  /// p^shift times a number that is known modulo p^digits.
  struct Scaled {
    Int value;
    long shift = 0;
  };
  /// Over a range of nodes j: the products of L_j and of R_j, the sum over j of the L before it times the R after it,
  /// and the product of the denominators.
  struct Sums {
    Scaled left;
    Scaled right;
    Scaled total;
    Scaled below;
  };

  static void check_steps(double steps) {
    if (steps > 0x1p36) throw LimitError("gamma takes p steps for each digit, which here is past the limit of 2^36");
  }
  void times(Int& a, const Int& b) const { prime_.multiply(a, a, b, digits_); }
  void times(Scaled& a, const Scaled& b) const {
    times(a.value, b.value);
    a.shift += b.shift;
  }
  [[nodiscard]] Scaled scaled(Int n) const {
    if (n.is_zero()) return {0, kLargest};
    const long shift = prime_.valuation(n);
    prime_.scale(n, -shift);
    return {std::move(n), shift};
  }
  [[nodiscard]] Int power_of_denominator(long n) const {
    if (n == 0 || denominator_.is_one()) return 1;
    Int result = power_of_denominator(n / 2);
    times(result, result);
    if (n % 2 == 1) times(result, denominator_);
    return result;
  }

  /// The product of start + i step, for `count` integers i from `first` on.
  [[nodiscard]] Int progression(const Int& start, const Int& step, long first, long count) const {
    if (count > 16) {
      if (count > 1024) checkpoint();
      Int result = progression(start, step, first, count / 2);
      times(result, progression(start, step, first + count / 2, count - count / 2));
      return result;
    }
    Int result = 1;
    Int term = start;
    add_product(term, step, first);
    for (long i = 0; i < count; ++i, add(term, term, step))
      term.is_word() ? mul(result, result, term) : times(result, term);
    return result;
  }

  /// The product of t + i times the denominator, for i from 1 to n, where p divides t.
  Int shifted_factorial(const Int& t, long n) {
    constexpr long kValuesBeforeTable = 2;  // the table costs about as much as a value does
    if (!denominator_.is_one() || n <= 4 * digits_ || tables_.values < kValuesBeforeTable)
      return progression(t, denominator_, 1, n);
    if (tables_.factorials.empty()) tabulate_factorials();
    const long row = n / tables_.stride;
    Int result;
    for (long k = digits_ - 1; k >= 0; --k) {
      times(result, t);
      prime_.add(result, result, tables_.factorials[row * digits_ + k], false, digits_);
    }
    times(result, progression(t, 1, row * tables_.stride + 1, n % tables_.stride));
    return result;
  }

  void tabulate_factorials() {
    constexpr double kMostWords = 1 << 20;
    const long last = prime_.value().get_si() / 2;
    const double words = real(last) * real(digits_) * (4 + real(digits_) * prime_.log2() / 64);
    const long stride = std::max(digits_, static_cast<long>(words / kMostWords));
    Coeffs table;
    Coeffs product(digits_);
    product[0] = 1;
    for (long n = 0; n <= last; ++n) {
      if (n % 256 == 0) checkpoint();
      if (n % stride == 0) table.insert(table.end(), product.begin(), product.end());
      for (long k = digits_ - 1; k >= 0; --k) {  // t^k needs k digits less
        prime_.multiply(product[k], product[k], n + 1, digits_ - k);
        if (k > 0) prime_.add(product[k], product[k], product[k - 1], false, digits_ - k);
      }
    }
    tables_.stride = stride;
    tables_.factorials = std::move(table);
  }

  [[nodiscard]] Int block(long j) const {
    const long p = prime_.value().get_si();
    constexpr long kShortBlock = 16;  // it then costs no more than the other products at its node
    if (p <= kShortBlock) return progression(p * j, 1, 1, p - 1);
    while (std::ssize(tables_.blocks) <= j)
      tables_.blocks.push_back(progression(p * std::ssize(tables_.blocks), 1, 1, p - 1));
    return tables_.blocks[j];
  }

  // With g the product of the units between p (j - 1) and p j: L_j = (K - j) (z - j) and R_j = j g (z - j), and the
  // denominator is (-1)^K times the product of the j^2 g.
  [[nodiscard]] Sums at_node(long j) const {
    Int distance = z_;
    add_product(distance, denominator_, j, true);
    Sums node{scaled(std::move(distance)), {1}, {1}, {1}};
    if (j > 0) {
      const Scaled index = scaled(j);
      node.right = {block(j - 1)};
      times(node.right, index);
      node.below = node.right;
      times(node.below, index);
      times(node.right, node.left);
    }
    if (j < last_) times(node.left, scaled(last_ - j));
    return node;
  }

  [[nodiscard]] Sums over_nodes(long first, long end) const {
    if (end - first == 1) return at_node(first);
    if (end - first > 16) checkpoint();
    Sums low = over_nodes(first, (first + end) / 2);
    Sums high = over_nodes((first + end) / 2, end);
    times(low.total, high.right);
    times(high.total, low.left);
    if (high.total.shift < low.total.shift) std::swap(low.total, high.total);
    if (const long gap = high.total.shift - low.total.shift; gap < digits_) {
      prime_.scale(high.total.value, gap);
      prime_.add(low.total.value, low.total.value, high.total.value, false, digits_);
    }
    if (end <= last_) times(low.left, high.left);
    if (first > 0) times(low.right, high.right);
    times(low.below, high.below);
    return low;
  }

  Fraction interpolated() {
    const double p = prime_.value().get_d();
    last_ = digits_;
    const auto guaranteed = [&] {
      return real(last_ + 1) * (1 - 1 / p) - std::log2(real(last_ + 2)) / prime_.log2() - 1.001;
    };
    while (guaranteed() < real(digits_)) last_ += 1 + static_cast<long>(real(digits_) - guaranteed());
    check_steps(p * real(last_));
    Sums all = over_nodes(0, last_ + 1);
    prime_.scale(all.total.value, std::min(all.total.shift - all.below.shift, digits_));
    times(all.below.value, power_of_denominator(last_));
    if (last_ % 2 == 1) all.below.value.negate();
    return {std::move(all.total.value), std::move(all.below.value)};
  }

  const Prime& prime_;
  GammaTables& tables_;
  long digits_;
  Int denominator_;
  Int z_;          // its numerator
  long last_ = 0;  // K
};

/// Congruent arguments have congruent values, except modulo 4.
class Gamma : public Rule {
 public:
  Gamma() : Rule(kGamma, {Effort::resumable}) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Prime& prime = target.tower->prime();
    const Ball x = in[0][0].truncated(needed(prime, target.cap(0, 0)));
    const long digits = x.is_definitely_zero() ? target.cap(0, 0) : x.absolute_precision();
    if (digits < 1) return static_cast<void>(out[0] = zero_ball(target.tower, 0));  // every value is an integer
    // Any rational in the ball will do. A short one is the cheapest, unless the digits are few or the tables pay.
    constexpr double kFewBits = 256;
    GammaTables& tables = tables_for(digits);
    const bool is_long = real(digits) * prime.log2() > kFewBits && (tables.values < 2 || prime.value() < 16 * digits);
    const std::optional<Rational> simplest = is_long ? simplest_rational(x) : std::nullopt;
    const Int numerator = simplest ? Int(simplest->get_num()) : flatten({&x, 1}, 0, digits)[0];
    const Int value = GammaAtRational(prime, tables, simplest ? Int(simplest->get_den()) : 1)(numerator);
    ++tables.values;
    out[0] = make_ball(target.tower, {&value, 1}, 0, prime.is_two() && digits == 2 ? 1 : digits);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, needed(tower_of(in[0][0])->prime(), wanted[0]));
    return true;
  }
  /// In Z_2, arguments at the distance |4| may have values at the distance |2|.
  [[nodiscard]] std::optional<Spread> spread(const Node& node, BallSpan own, const MotionOf& of) const override {
    const Motion& x = of(node.inputs()[0]);
    return Spread{x.spread[0] - (tower_of(own[0])->prime().is_two() && x.balls[0].absolute_precision() <= 2 ? 1 : 0)};
  }

 private:
  static long needed(const Prime& prime, long digits) { return prime.is_two() && digits == 2 ? 3 : digits; }
  /// An engine takes each argument through the same few precisions, so the tables of the last few are kept.
  GammaTables& tables_for(long digits) const {
    constexpr size_t kKept = 4;
    const auto found = std::ranges::find(tables_, digits, &GammaTables::digits);
    if (found != tables_.end()) return *found;
    if (tables_.size() == kKept) tables_.erase(tables_.begin());
    tables_.emplace_back().digits = digits;
    return tables_.back();
  }

  mutable std::vector<GammaTables> tables_;
};

/// A signed product of the integers prime to p between n and 0.
Rational gamma_of_integer(const mpz_class& p, long n) {
  mpz_class product = n % 2 == 0 ? 1 : -1;
  for (long k = std::min(n, 0L); k < std::max(n, 0L); ++k) {
    if (k % p != 0) product *= k;
  }
  return n < 0 ? canonical(Rational(mpz_class(1), product)) : Rational(product);
}

}  // namespace

Ref morita_gamma(const Ref& x) {
  const Ref argument = descend(x, bottom(x->field));
  if (!argument || !valuation_at_least(argument, 0)) throw DomainError("the argument of gamma must lie in Z_p");
  constexpr long kMostFactors = 1000;  // up to there the value is kept rational, so that it takes part in proofs
  if (const std::optional<Rational> n = plain_rational(argument); n && n->get_den() == 1 && abs(*n) <= kMostFactors)
    return constant(x->field, gamma_of_integer(x->field->tower->prime().value(), n->get_num().get_si()));
  return coerce(make_node(argument->field, rule_of_field<Gamma>(*argument->field), {argument}), x->field);
}

}  // namespace exactpadics::detail
