// Banach's theorem: a map that sends a ball into itself, and brings its points closer, has one fixed point there.
//
// The map is first applied to a number of which only the ball is known. If the DAG that this makes is a rational
// function, its Taylor expansion decides, and the fixed point is a root. Otherwise contraction.hpp gives the proof, and
// Steffensen's iteration finds the digits.
#include "exactpadics/fixed_point.hpp"

#include <unordered_map>

#include "contraction.hpp"
#include "exactpadics/detail/doubling.hpp"
#include "exactpadics/detail/user_operation.hpp"
#include "exactpadics/hensel.hpp"

namespace exactpadics::detail {
namespace {

using NodeMap = std::function<Ref(const Ref&)>;

/// Polynomials in the unknown; a null denominator is 1.
struct RationalFunction {
  Ref above;
  Ref below = {};

  [[nodiscard]] long length() const { return std::max(above->size(), below ? below->size() : 1); }
};

Ref product_of(const Ref& a, const Ref& b) { return !a ? b : !b ? a : multiply(a, b); }

RationalFunction operator*(const RationalFunction& f, const RationalFunction& g) {
  return {product_of(f.above, g.above), product_of(f.below, g.below)};
}
RationalFunction combined(const RationalFunction& f, const RationalFunction& g, bool subtract = false) {
  return {add(product_of(f.above, g.below), product_of(g.above, f.below), subtract), product_of(f.below, g.below)};
}
RationalFunction reciprocal(const RationalFunction& f) {
  return {f.below ? f.below : constant(f.above->field, 1), f.above};
}

constexpr long kLongestFunction = 1024;

/// One node as a function of the unknown, given its inputs as such; nothing if it is not rational, or too long.
std::optional<RationalFunction> function_of(const Node& node, const std::vector<RationalFunction>& in) {
  const Operation* operation = node.rule->operation();
  const Coeffs numbers = node.rule->parameters();
  const auto scalar = [&] {
    return RationalFunction{constant(in[0].above->field, Rational(numbers[0].to_mpz(), numbers[1].to_mpz()))};
  };
  if (operation == &kAdd || operation == &kSubtract) return combined(in[0], in[1], operation == &kSubtract);
  if (operation == &kMultiply || operation == &kDivide)
    return in[0] * (operation == &kDivide ? reciprocal(in[1]) : in[1]);
  if (operation == &kPlusScalar) return combined(in[0], scalar());
  if (operation == &kTimesScalar) return in[0] * scalar();
  if (operation == &kSum) {
    RationalFunction total = in[0];
    for (size_t k = 1; k < in.size() && total.length() <= kLongestFunction; ++k) total = combined(total, in[k]);
    return total;
  }
  if (operation == &kPower) {
    const double n = numbers[0].to_mpz().get_d();
    if (std::abs(n) * real(in[0].length()) > 2 * kLongestFunction) return std::nullopt;
    const RationalFunction base = n < 0 ? reciprocal(in[0]) : in[0];
    return RationalFunction{power(base.above, std::lround(std::abs(n))),
                            base.below ? power(base.below, std::lround(std::abs(n))) : Ref()};
  }
  if (operation == &kLinear && in.size() == 1 && node.inputs()[0]->size() == 1 && numbers.size() == 4)
    return in[0] * RationalFunction{constant(in[0].above->field, numbers[3].word())};
  if (operation == &kEvaluate && in[0].above.get() == node.inputs()[0].get()) {
    if (in[0].length() * (in[1].length() - 1) > kLongestFunction) return std::nullopt;
    if (!in[1].below) return RationalFunction{compose(in[0].above, in[1].above)};
    RationalFunction value{entry(in[0].above, in[0].length() - 1)};
    for (long i = in[0].length() - 2; i >= 0; --i) value = combined(value * in[1], {entry(in[0].above, i)});
    return value;
  }
  return std::nullopt;
}

std::optional<RationalFunction> as_rational_function(const Ref& value, const Ref& unknown) {
  const FieldPtr& field = unknown->field;
  std::unordered_map<const Node*, RationalFunction> functions{
      {unknown.get(), {constant(field, std::vector<Rational>{0, 1})}}};
  const auto is_dependent = [&](const Ref& node) { return functions.contains(node.get()); };
  const auto newer_inputs = [&](const Node& node) {
    return node.id > unknown->id ? node.inputs() : std::span<const Ref>();
  };
  for (const Node* node : reachable(value, newer_inputs)) {
    // What a user's object or a shortcut depends on may not be among its inputs.
    if (node->id > unknown->id && (!node->rule->hints().is_trusted() || has_moving_field(*node, *unknown)))
      return std::nullopt;
    if (std::ranges::none_of(node->inputs(), is_dependent)) continue;
    if (node->size() != 1 || !same_field(node->field, field) || node->rule->hints().trust != Trust::exact)
      return std::nullopt;
    std::vector<RationalFunction> in;
    for (const Ref& input : node->inputs())
      in.push_back(is_dependent(input) ? functions.at(input.get()) : RationalFunction{input});
    const std::optional<RationalFunction> f = function_of(*node, in);
    if (!f || f->length() > kLongestFunction) return std::nullopt;
    functions.emplace(node, *f);
  }
  return is_dependent(value) ? functions.at(value.get()) : RationalFunction{value};
}

bool are_all_divisible(const Ref& f, long first, long valuation) {
  return f->size() <= first || least_valuation(refined(f, valuation).subspan(first)) >= valuation;
}

Ref root_for(const RationalFunction& f, const Ref& start, long precision) {
  const FieldPtr& field = start->field;
  const Ref denominator = f.below ? f.below : constant(field, 1);
  const Ref line = gather(field, {start, power(uniformizer(field), precision)});
  const Ref above = compose(f.above, line);
  const Ref below = compose(denominator, line);
  if (is_zero(below, 0, "whether the map has a pole at the start")) throw_no_contraction();
  const long size = valuation(below, 0).to_long();
  const Ref first = divide(entry(above, 0), entry(below, 0));
  if (!are_all_divisible(below, 1, size + 1) || !valuation_at_least(add(first, start, true), precision) ||
      !are_all_divisible(add(above, multiply(below, first), true), 1, size + precision + 1))
    throw_no_contraction();
  const Ref equation = add(f.above, multiply(denominator, constant(field, std::vector<Rational>{0, 1})), true);
  return lift_root(equation, first);
}

class FixedPoint : public Rule {
 public:
  /// The map contracts `ball`, and has made `value` of an unknown number in it.
  FixedPoint(NodeMap map, const void* owner, Ref value, const Ball& ball, bool converges)
      : Rule("fixed_point", {.effort = Effort::resumable, .trust = converges ? Trust::library : Trust::user}),
        map_(std::move(map)),
        owner_(owner),
        value_(std::move(value)),
        ball_(ball),
        base_(ball.absolute_precision()) {
    // A contraction sends the ball into itself if it sends one point there.
    if (!overlap(value_at(ball, base_), ball)) throw_no_contraction();
  }

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const RunningGuard guard(running_, "fixed_point");
    const long wanted = target.cap(0, std::min(ball_.weak_valuation(), base_ + 1));
    try {
      while (ball_.absolute_precision() < wanted) {
        improve(base_ + next_doubling(ball_.absolute_precision() - base_, wanted - base_));
      }
    } catch (const PrecisionError&) {
      if (hints().is_trusted()) throw;  // otherwise a parameter has no more digits, which the engine reports
    }
    out[0] = ball_;
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  /// When a parameter of a contraction moves, the fixed point moves as far as the map's value there does.
  [[nodiscard]] std::optional<Spread> spread(const Node& /*node*/, BallSpan /*own*/,
                                             const MotionOf& of) const override {
    return of(value_).spread;
  }
  [[nodiscard]] std::span<const Ref> held(const Node& /*node*/) const override { return {&value_, 1}; }
  [[nodiscard]] const void* owner() const override { return owner_; }

 private:
  [[nodiscard]] Ball value_at(const Ball& x, long precision) const {
    return approximation(map_(centre_of(value_->field, x)), precision)[0].padded(precision);
  }

  /// A point of the ball is as far from the fixed point as from its own image, and that image is closer. So the checks
  /// here fail only if a user's rule has broken its promise.
  void improve(long goal) const {
    const Ball x = ball_.padded(goal);
    const Ball y = value_at(x, goal);
    const Ball step = y - x;
    if (step.weak_valuation() < ball_.absolute_precision()) throw_no_contraction();
    Ball better = y.truncated(step.weak_valuation() + 1);
    if (better.absolute_precision() < goal) {
      const Ball bend = value_at(y, goal) - y - step;
      if (bend.weak_valuation() != step.weak_valuation()) throw_no_contraction();
      const Ball z = (x - step * step / bend).padded(goal);
      const Ball image = value_at(z, goal);
      const Ball near = image.truncated((image - z).weak_valuation() + 1);
      if (!overlap(near, better)) throw_no_contraction();
      if (near.absolute_precision() > better.absolute_precision()) better = near;
    }
    ball_ = std::move(better);
  }

  NodeMap map_;
  const void* owner_;
  Ref value_;
  mutable Ball ball_;
  long base_;  // the precision of the first ball
  mutable Runner running_;
};

}  // namespace

Ref fixed_point(const NodeMap& map, const Ref& start, long precision, const void* owner) {
  const FieldPtr& field = start->field;
  const Ball ball = approximation(start, precision)[0].padded(precision);
  const Ref unknown = finite_precision(field, {ball});
  Ref value;
  try {
    value = map(unknown);
  } catch (const PrecisionError&) {
    throw_no_contraction();
  }
  try {
    if (const std::optional<RationalFunction> f = as_rational_function(value, unknown)) {
      if (Ref root = root_for(*f, start, precision)) return root;
    }
  } catch (const PrecisionError&) {  // NOLINT(bugprone-empty-catch): the polynomial's degree is undecided
  }
  std::optional<bool> converges;
  try {
    converges = require_contraction(value, unknown);
  } catch (const DomainError&) {
    if (!(converges = contracts_as_series(value, unknown, start, precision))) throw;
  }
  return make_node(field, std::make_shared<const FixedPoint>(map, owner, value, ball, *converges), {});
}

}  // namespace exactpadics::detail
