#include "exactpadics/operation.hpp"

namespace exactpadics::detail {
namespace {

class UserRule : public Rule {
 public:
  UserRule(OperationOptions options, ForwardFunction forward)
      : Rule("operation", {.trust = Trust::user, .is_costly = options.is_costly}),
        options_(std::move(options)),
        forward_(std::move(forward)) {}

  [[nodiscard]] std::string name() const override { return options_.name; }
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const RunningGuard guard(running_, options_.name);
    const approx::Field constants(target.tower, target.digits * target.tower->e());
    try {
      std::ranges::move(forward_(constants, in), out.begin());
    } catch (const ValuationOverflow&) {
      const auto has_zero = [](BallSpan input) { return std::ranges::any_of(input, &Ball::is_definitely_zero); };
      if (std::ranges::none_of(in, has_zero)) throw;
      throw InputError("'" + name() +
                       "' used the valuation or precision of an exact zero, which is infinite, as a number; "
                       "test is_definitely_zero() first");
    }
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    if (!options_.backward) return false;
    std::vector<long> valuations;
    for (const BallSpan input : in) valuations.push_back(least_valuation(input));
    const RunningGuard guard(running_, options_.name);
    const std::vector<long> needed = options_.backward(std::ranges::max(wanted), valuations);
    if (needed.size() != in.size())
      throw InputError("the backward rule of '" + name() + "' must give one precision for each input");
    for (long i = 0; i < std::ssize(in); ++i) {
      if (needed[i] > kLargest && valuations[i] != kInfinity)
        throw InputError("the backward rule of '" + name() + "' asks for infinite precision");
      needs.require_all(i, needed[i]);
    }
    return true;
  }
  /// The function keeps a handle on each input, to know its shape.
  [[nodiscard]] std::span<const Ref> held(const Node& node) const override { return node.inputs(); }
  [[nodiscard]] const void* owner() const override { return options_.owner; }

 private:
  OperationOptions options_;
  ForwardFunction forward_;
  mutable Runner running_;
};

}  // namespace

RunningGuard::RunningGuard(Runner& running, const std::string& name) : running_(running) {
  if (std::exchange(running_, std::this_thread::get_id()) == std::this_thread::get_id())
    throw InputError("a cycle: '" + name + "' needs a better approximation of itself");
}

Balls fitted(Balls balls, const TowerPtr& tower, long size, const std::string& name) {
  for (Ball& ball : balls) {
    if (!tower_of(ball) || !tower->contains(*tower_of(ball))) {
      throw InputError("an approximation of '" + name + "' lies in another field than the object");
    }
    ball = embed(ball, tower);
  }
  while (std::ssize(balls) > size && balls.back().is_definitely_zero()) balls.pop_back();
  if (std::ssize(balls) > size) {
    throw InputError("an approximation of '" + name + "' has " + std::to_string(balls.size()) +
                     " entries, but the object has " + std::to_string(size));
  }
  balls.resize(size, zero_ball(tower));
  return balls;
}

Balls fitted_exactly(Balls balls, const TowerPtr& tower, long size, const std::string& name) {
  if (std::ssize(balls) == size) return fitted(std::move(balls), tower, size, name);
  throw InputError("an approximation of '" + name + "' has " + std::to_string(balls.size()) +
                   " entries, but the object has " + std::to_string(size));
}

Ref operation_on_balls(const FieldPtr& field, long size, OperationOptions options, ForwardFunction forward,
                       const Refs& inputs) {
  return make_node(field, std::make_shared<const UserRule>(std::move(options), std::move(forward)), inputs, size);
}

}  // namespace exactpadics::detail
