// Each function is evaluated at the centre of its argument's ball, and the result is cut to what the ball determines.
#include "exactpadics/functions.hpp"

#include <numeric>

#include "exactpadics/detail/ball_functions.hpp"
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/ring.hpp"
#include "exactpadics/detail/series_sums.hpp"

namespace exactpadics::detail {

extern const Operation kLog = function_of_number<logarithm>("log", true);
extern const Operation kExp = function_of_number<exponential>("exp", true);
extern const Operation kTeichmuller = function_of_number<teichmuller>("teichmuller", true);

namespace {

constexpr Hints kFunction{Effort::resumable};

/// The least valuation of a term of log(1 + y), for v(y) = r > 0: that of the term of some exponent p^j.
long log_valuation(const Tower& tower, long r) {
  long lost = 0;
  for (; r < convergence_radius(tower); r *= small_p(tower)) lost += tower.e();
  return r - lost;
}

/// The least r whose `log_valuation` reaches n.
long log_precision_for(const Tower& tower, long n) {
  long r = std::max(n, 1L);
  while (log_valuation(tower, r) < n) ++r;
  return r;
}

/// It has relations, which proofs use, but no height.
class Transcendental : public AlgebraicRule {
 public:
  Transcendental(const Operation& operation, Role role) : AlgebraicRule(operation, kFunction), role_(role) {}
  [[nodiscard]] std::optional<double> height(Heights /*in*/) const override { return std::nullopt; }
  [[nodiscard]] Meaning meaning() const override { return {role_}; }

 private:
  Role role_;
};

class Logarithm : public Transcendental {
 public:
  Logarithm() : Transcendental(kLog, Role::logarithm) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& x = in[0][0];
    const Tower& tower = *target.tower;
    if (x.is_weakly_zero()) throw InsufficientPrecision("the logarithm of a number that is weakly zero");
    const long precision = std::min(log_valuation(tower, x.relative_precision()), std::max(target.cap(0, 0), 1L));
    // The logarithm of x^k over a power of p, which is a unit, and then of a power of that which is 1 modulo pi.
    const long k = tower.e() / std::gcd(tower.e(), x.weak_valuation());
    const long wanted = precision + valuation_of(tower, k);
    const long relative = log_precision_for(tower, wanted);
    const Ball product = power(x.padded(x.weak_valuation() + relative), k, kInfinity);
    const long digits = ceil_div(relative, tower.e());
    const RingPtr ring = tower.ring(digits);
    Coeffs unit = flatten({&product, 1}, product.weak_valuation() / tower.e(), digits);
    mpz_class order = tower.valuation(ring->sub(unit, ring->constant(1))) > 0 ? 1 : tower.residue_units();
    if (order > 1 && tower.f() > 3 && digits < 2 * tower.f()) {  // dividing by the Teichmüller lift is cheaper
      const Ball root = better_teichmuller(inverse(make_ball(target.tower, unit, 0, 1)), relative);
      unit = ring->mul(unit, flatten({&root, 1}, 0, digits));
      order = 1;
    }
    unit = ring->pow(unit, order);
    out[0] = principal_log(make_ball(target.tower, unit, 0, relative), wanted) / Rational(order * k);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, in[0][0].weak_valuation() + log_precision_for(*tower_of(in[0][0]), wanted[0]));
    return true;
  }
  /// log(y) - log(x) = log(1 + h) for h = (y - x) / x. The ratio log(1 + h) / h is largest where h is.
  [[nodiscard]] std::optional<Spread> spread(const Node& node, BallSpan /*own*/, const MotionOf& of) const override {
    const Motion& x = of(node.inputs()[0]);
    const Ball& ball = x.balls[0];
    if (ball.is_weakly_zero()) return std::nullopt;
    const long loss = ball.absolute_precision() - log_valuation(*tower_of(ball), ball.relative_precision());
    return Spread{x.spread[0] - normalized(loss, ball)};
  }
};

/// On its disc the exponential is an isometry.
class Exponential : public Transcendental {
 public:
  Exponential() : Transcendental(kExp, Role::exponential) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& x = in[0][0];
    const Tower& tower = *target.tower;
    const long radius = convergence_radius(tower);
    const long precision = std::max(std::min(x.absolute_precision(), target.cap(0, 0)), radius);
    if (tower.width() == 1) {
      out[0] = make_ball(target.tower, Coeffs{integer_exp(tower.prime(), flatten({&x, 1}, 0, precision)[0], precision)},
                         0, precision);
      return;
    }
    out[0] = exponential_of(x, precision);
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0]);
    return true;
  }
  [[nodiscard]] std::optional<Spread> spread(const Node& node, BallSpan /*own*/, const MotionOf& of) const override {
    return of(node.inputs()[0]).spread;
  }
};

/// Its one input, if it has any, is x^(q - 1) - 1. That only tells proofs of zero that the lift is algebraic.
class Teichmuller : public AlgebraicRule {
 public:
  explicit Teichmuller(Ball residue) : AlgebraicRule(kTeichmuller, kFunction), lift_(std::move(residue)) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    out[0] = lift_ = better_teichmuller(lift_, target.cap(0, 0));
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    return in.empty() ? std::nullopt : std::optional(0.0);
  }
  [[nodiscard]] Adjunction adjunction(Heights /*in*/) const override { return {Adjunction::Kind::root}; }
  [[nodiscard]] Meaning meaning() const override { return {Role::root_of_unity}; }
  [[nodiscard]] Recipe recipe(const Node& node) const override { return {{centre_of(node.field, lift_.truncated(1))}}; }

 private:
  mutable Ball lift_;
};

[[noreturn]] void throw_divergence(const Tower& tower) {
  throw DomainError("exp diverges here: its argument needs valuation at least " +
                    std::to_string(convergence_radius(tower)));
}

Ball apply_to_ball(const Rule& rule, const Ball& x, long precision) {
  Ball result;
  rule.forward(std::array{BallSpan(&x, 1)}, {&result, 1}, {tower_of(x), 1, {&precision, 1}});
  return result;
}

}  // namespace

Ref logarithm(const Ref& x) {
  if (is_zero(x, 0, "whether the argument of a logarithm is zero")) throw DomainError("0 has no logarithm");
  if (is_plainly_one(x, 0)) return constant(x->field, 0);
  return make_node(x->field, shared_rule<Logarithm>(), {x});
}

Ref logarithm(const Ref& x, const Ref& value_at_p) {
  const Ref plain = logarithm(x);
  const Rational size = valuation(x).to_rational() / x->field->tower->e();
  return add(plain, multiply(value_at_p, literal_of(x->field->tower->prime(), size)));
}

Ref exponential(const Ref& x) {
  if (!valuation_at_least(x, convergence_radius(*x->field->tower))) throw_divergence(*x->field->tower);
  return known(x)[0].is_definitely_zero() ? constant(x->field, 1)
                                          : make_node(x->field, shared_rule<Exponential>(), {x});
}

// With y = low + p^k high, where x^(p^k) is close enough to 1, it is x^low exp(high log x^(p^k)).
Ref adic_power(const Ref& x, const Ref& y) {
  const FieldPtr& field = common_field(x->field, y->field);
  if (const std::optional<Rational> n = plain_rational(y); n && n->get_den() == 1)
    return coerce(long_power(x, n->get_num()), field);
  const Tower& tower = *x->field->tower;
  const Ref one = constant(x->field, 1);
  if (!valuation_at_least(add(x, one, true), 1))
    throw DomainError("a power with a p-adic exponent needs a base that is 1 modulo the uniformizer");
  Ref exponent = y;
  try {
    const SettingsScope scope({256 * y->field->tower->e(), {}});
    exponent = descend(y, bottom(y->field));
  } catch (const PrecisionError&) {  // NOLINT(bugprone-empty-catch): the formula holds all round Z_p too
  }
  if (!exponent || !valuation_at_least(exponent, 0)) throw DomainError("a p-adic exponent must lie in Z_p");
  Ref close = x;
  long k = 0;
  for (; !valuation_at_least(add(close, one, true), convergence_radius(tower)); ++k)
    close = power(close, small_p(tower));
  if (k == 0) return coerce(exponential(multiply(exponent, logarithm(x))), field);
  const mpz_class low = canonical_coordinates(approximation(exponent, k * exponent->field->tower->e())[0])[0].get_num();
  const Ref high = divide(add(exponent, constant(exponent->field, low), true),
                          constant(exponent->field, tower.prime().power(k)->to_mpz()));
  return coerce(multiply(long_power(x, low), exponential(multiply(high, logarithm(close)))), field);
}

Ref teichmuller(const Ref& x) {
  Ball residue = approximation(x, 1)[0];
  if (residue.weak_valuation() < 0) throw DomainError("a number that is not integral has no Teichmüller lift");
  if (residue.is_weakly_zero()) return constant(x->field, 0);
  for (const long sign : {1, -1}) {
    if ((residue - sign).is_weakly_zero()) return constant(x->field, sign);
  }
  Refs inputs;
  constexpr long kMostRootsOfUnity = 1024;  // with more, the bound that proves zero is out of reach
  if (const mpz_class order = x->field->tower->residue_units(); order <= kMostRootsOfUnity) {
    std::vector<Rational> coefficients(order.get_si() + 1);
    coefficients.front() = -1;
    coefficients.back() = 1;
    inputs.push_back(constant(x->field, coefficients));
  }
  return make_node(x->field, std::make_shared<const Teichmuller>(std::move(residue)), inputs);
}

}  // namespace exactpadics::detail

namespace exactpadics::approx {

Element log(const Element& x) {
  detail::require_field(x);
  if (x.is_definitely_zero()) throw DomainError("0 has no logarithm");
  return detail::apply_to_ball(detail::Logarithm(), x, x.relative_precision());
}

Element exp(const Element& x) {
  if (x.is_definitely_zero()) return x.field()(1);
  detail::require_field(x);
  if (x.weak_valuation() < detail::convergence_radius(*detail::tower_of(x))) {
    if (x.is_weakly_zero()) throw InsufficientPrecision("whether exp converges is not known yet");
    detail::throw_divergence(*detail::tower_of(x));
  }
  return detail::apply_to_ball(detail::Exponential(), x, x.absolute_precision());
}

}  // namespace exactpadics::approx
