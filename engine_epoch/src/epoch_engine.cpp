// The epoch engine's answers to the core's requests, and its own interface.
#include "exactpadics/detail/search.hpp"
#include "exactpadics/epoch_object.hpp"
#include "scheduler.hpp"

#include <climits>

namespace exactpadics {
namespace detail::epochs {
namespace {

struct LastEpoch {
  int epoch;
};

void request(Node& node, int epoch, Precisions wanted = {}) {
  if (epoch_node(node).epoch >= epoch) return;
  if (Statistics* counters = thread_state().statistics) ++counters->tracker_calls;
  Scheduler().bring(epoch_node(node), epoch, wanted);
}

/// §5.7: a search tries each epoch in turn.
class Epochs : public Stepper {
 public:
  explicit Epochs(Refs objects) : objects_(std::move(objects)) {
    const auto* last = std::any_cast<LastEpoch>(&search_settings().plan);
    const int by_precision = epoch_with(ceil_div(ceiling(), e()));
    last_ = last == nullptr                   ? by_precision
            : search_settings().max_precision ? std::min(last->epoch, by_precision)
                                              : last->epoch;
  }
  std::optional<long> step(long reach) override {
    if (epoch_ >= last_ && digits_at(epoch_) * e() >= reach) return std::nullopt;
    epoch_ = checked_epoch(epoch_ + 1);
    for (const Ref& object : objects_) request(*object, epoch_);
    return digits_at(epoch_) * e();
  }
  [[nodiscard]] std::string advice() const override {
    return "raise the ceiling with the search option max_precision or max_epoch";
  }

 private:
  [[nodiscard]] long e() const { return objects_[0]->field->tower->e(); }
  Refs objects_;
  int epoch_ = 0;
  int last_;
};

class EpochRuntime : public Runtime {
 public:
  [[nodiscard]] Ref make(Blueprint blueprint) const override {
    Ref node(new EpochNode);
    assemble(*node, std::move(blueprint));
    return node;
  }
  void initialize(Node& node) const override { request(node, 1); }

  /// Jumps to the epoch that would do if the loss of precision stayed as it is, and repeats while it does not. A weak
  /// zero shows neither its valuation nor its loss, so for one of those the epoch only goes up by one.
  void refine(Node& node, Precisions wanted) const override {
    if (!node.is_known()) start(node, wanted);
    check_request(node, wanted);
    int epoch = epoch_node(node).epoch;
    long patience = kInfinity;
    long least = -kInfinity;
    // A factor that stopped short of an epoch may have the digits for a coefficient already.
    const auto has_digits = [](const Ref& input) {
      return input->is_known() && input->rule->hints().effort == Effort::resumable;
    };
    if (node.rule->hints().form == Form::copy && std::ranges::all_of(node.inputs(), has_digits))
      Scheduler().update(epoch_node(node), epoch, wanted);
    while (!satisfies(node.balls(), wanted)) {
      long digits = 0;
      long reached = kInfinity;
      long lossless = 0;  // the digits that would do if none were lost
      for (long i = 0; i < node.size(); ++i) {
        const Ball& ball = node.balls()[i];
        if (ball.absolute_precision() >= wanted[i]) continue;
        const long e = tower_of(ball)->e();
        reached = std::min(reached, ball.absolute_precision());
        lossless = std::max(lossless, ceil_div(wanted[i] - std::min(ball.weak_valuation(), 0L), e));
        const long jump = std::max(digits_at(epoch) + ceil_div(wanted[i] - ball.absolute_precision(), e),
                                   ceil_div(wanted[i] - ball.weak_valuation(), e));
        digits = std::max(digits, ball.is_weakly_zero() ? 2 * digits_at(epoch) : jump);
      }
      // After a failure the patience does not count from the epoch, or each new attempt would raise that further.
      const bool is_retry = node.has_stalled && node.is_finite && least == -kInfinity;
      if (reached > least) patience = 4 * (is_retry ? lossless : digits) + patience_with(node, ceiling());
      least = reached;
      if (!node.converges && digits > patience) {
        node.has_stalled = true;
        throw PrecisionError("'" + node.rule->name() + "' stays at absolute precision " + std::to_string(reached) +
                             " up to epoch " + std::to_string(epoch) + ": " + cause_of_stall(node));
      }
      epoch = checked_epoch(epoch_with(digits));
      request(node, epoch, wanted);
      epoch = std::max<int>(epoch, epoch_node(node).epoch);
    }
  }
  [[nodiscard]] std::unique_ptr<Stepper> stepper(Refs objects, long /*entry*/) const override {
    return std::make_unique<Epochs>(std::move(objects));
  }
  /// The node counts as being at the last epoch whose digits all of its entries have.
  void restore(Node& node, std::span<Ball> balls) const override {
    verify_update(node, balls);
    keep_better(node.balls(), balls);
    long digits = kInfinity;
    for (const Ball& ball : node.balls()) {
      if (!ball.is_definitely_zero()) digits = std::min(digits, ball.relative_precision() / tower_of(ball)->e());
    }
    std::int16_t& epoch = epoch_node(node).epoch;
    epoch = std::max(epoch, static_cast<std::int16_t>(digits < 2            ? 0
                                                      : digits == kInfinity ? 1
                                                                            : epoch_with(digits + 1) - 1));
  }
  [[nodiscard]] Ref shortcut(const Ref& node, const Refs& dependencies, bool fast) const override {
    return epochs::shortcut(node, dependencies, fast);
  }

 private:
  /// A first approximation at epoch 1 would mostly be wasted. A few words cost no more, and nor does any epoch that the
  /// inputs have reached, so it starts as near the wanted precision as those allow.
  static void start(Node& node, Precisions wanted) {
    int cheap = node.inputs().empty() ? 0 : INT_MAX;
    for (const Ref& input : node.inputs()) cheap = std::min<int>(cheap, epoch_node(*input).epoch);
    const Tower& tower = *node.field->tower;
    if (node.converges && tower.prime().log2() * real(tower.width()) < 16) cheap = std::max(cheap, 5);
    if (node.rule->hints().effort == Effort::resumable) cheap = std::min(cheap, 5);  // it can stop short of an epoch
    const int epoch = node.converges ? std::min(cheap, epoch_with(ceil_div(std::ranges::max(wanted), tower.e()))) : 1;
    try {
      request(node, std::max(epoch, 1));
    } catch (const PrecisionError&) {  // a max_epoch may allow a lower one
      if (epoch <= 1) throw;
      request(node, 1);
    }
  }
};

class UserRule : public Rule {
 public:
  UserRule(std::string name, std::function<Balls(long)> compute)
      : Rule("object", {.effort = Effort::frugal, .trust = Trust::user}),
        name_(std::move(name)),
        compute_(std::move(compute)) {}

  [[nodiscard]] std::string name() const override { return name_; }
  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const RunningGuard guard(running_, name_);
    const WorkingDigits working(target.digits);
    std::ranges::move(fitted(compute_(epoch_with(target.digits)), target.tower, std::ssize(out), name_), out.begin());
  }

 private:
  std::string name_;
  std::function<Balls(long)> compute_;
  mutable Runner running_;
};

}  // namespace

long ceiling() { return search_settings().max_precision.value_or(EpochEngine::kDefaultMaxPrecision); }

State& state_of(const Ref& node) { return epoch_node(*node); }

std::int16_t checked_epoch(long epoch) {
  if (epoch < 1) throw InputError("epochs start at 1, and " + std::to_string(epoch) + " is not one");
  constexpr long kLastEpoch = 48;
  if (epoch > kLastEpoch) throw LimitError("epoch " + std::to_string(epoch) + " is past the limit of 48");
  return static_cast<std::int16_t>(epoch);
}

void bring(const Ref& node, long epoch) { request(*node, checked_epoch(epoch)); }

Balls balls_at(const Ref& node, long epoch) {
  bring(node, epoch);
  Balls result;
  for (const Ball& ball : node->balls()) {
    result.push_back(with_relative_precision({&ball, 1}, digits_at(checked_epoch(epoch)) * tower_of(ball)->e())[0]);
  }
  return result;
}

std::optional<long> nonzero_epoch(const Ref& node) {
  if (!detail::is_definitely_nonzero(node)) return std::nullopt;
  State& state = state_of(node);  // long sums and proofs give digits without passing through the scheduler's update
  if (state.nonzero_epoch == 0) state.nonzero_epoch = first_nonzero_epoch(*node, 0, state.epoch);
  return state.nonzero_epoch;
}

Ref user_node(const FieldPtr& field, long size, std::string name, std::function<Balls(long)> compute,
              const Refs& inputs) {
  return make_node(field, std::make_shared<const UserRule>(std::move(name), std::move(compute)), inputs, size);
}

}  // namespace detail::epochs

const detail::Runtime& EpochEngine::runtime() {
  static const detail::epochs::EpochRuntime instance;
  return instance;
}

detail::SearchSettings EpochEngine::settings(const Search& search) {
  if (!search.max_epoch) return {search.max_precision, {}};
  return {search.max_precision, detail::epochs::LastEpoch{detail::epochs::checked_epoch(*search.max_epoch)}};
}

namespace epoch {

approx::Field epoch_approximation(const Field<EpochEngine>& field, long epoch) {
  bring_to_epoch(field, epoch);
  const long digits = detail::epochs::digits_at(detail::epochs::checked_epoch(epoch));
  field.data()->tower->prime().check_digits(detail::real(digits) / 2);
  return {field.data()->tower, digits * field.absolute_ramification_degree()};
}

// Interpolation keeps the valuation of the best approximation, so in both of these it is enough to find that.

void ensure_all_approximations_are_nonzero(const Element<EpochEngine>& x, const EpochEngine::Search& search) {
  if (!valuation(x, search).is_finite()) throw DomainError("the number is zero, so it has no nonzero approximation");
}

void ensure_all_approximations_are_full_degree(const Polynomial<EpochEngine>& f, const EpochEngine::Search& search) {
  static_cast<void>(f.degree(search));
}

Element<EpochEngine> divide(const Element<EpochEngine>& x, const Element<EpochEngine>& y, DivisionOptions options) {
  Element<EpochEngine> quotient(detail::divide(x.node(), y.node()));
  if (options.safe) set_min_epoch(quotient, definitely_nonzero_epoch(y).value_or(1));
  return quotient;
}

}  // namespace epoch
}  // namespace exactpadics
