// The getter engine's answers to the core's requests, and its own interface.
#include "exactpadics/detail/search.hpp"
#include "tracker.hpp"

namespace exactpadics {
namespace detail::getters {
namespace {

thread_local getter::Method method = getter::Method::carry_on;

constexpr const char* kAdvice =
    "raise the ceiling with the search option max_precision or strategy, or redefine the strategy \"default\"";

getter::Strategy current_strategy() {
  const SearchSettings& settings = search_settings();
  const auto* chosen = std::any_cast<getter::Strategy>(&settings.plan);
  if (!settings.max_precision) return chosen != nullptr ? *chosen : getter::Strategy("default");
  return {getter::Strategy::limit(*settings.max_precision),
          chosen != nullptr ? *chosen : getter::Strategy("unlimitedDefault")};
}

/// Example 4.1: the values of the strategy are baseline precisions.
class StrategySteps : public Stepper {
 public:
  StrategySteps(Refs objects, long entry) : objects_(std::move(objects)), entry_(entry), cursor_(current_strategy()) {}

  std::optional<long> step(long reach) override {
    if (settling_) {
      const std::optional<long> spent = settle(reach);
      if (settling_) return spent;
    }
    std::optional<long> next = exhausted_ ? std::nullopt : cursor_.next();
    exhausted_ = !next;
    if (exhausted_ && reached_ >= reach) return std::nullopt;
    reached_ = next.value_or(std::min(2 * reached_ + 1, reach));
    std::optional<Tracker> tracker;
    for (const Ref& object : objects_) {
      const long precision = ceil_div(reached_ * object->field->tower->e(), e());
      const std::span<long> baseline = baseline_of(object);
      wanted_.assign(baseline.size(), -kInfinity);
      for (long i = first_entry(); i < end_entry(*object); ++i) wanted_[i] = add_bounds(baseline[i], precision);
      if (satisfies(object->balls(), wanted_)) continue;
      if (!tracker) tracker.emplace(std::max(Tracker::kFirstBudget, 2 * reached_ / e()));
      tracker->demand(*object, wanted_);
    }
    try {
      const bool is_finite = std::ranges::any_of(objects_, [](const Ref& x) { return x->is_finite; });
      if (tracker) is_finite ? tracker->run_as_far_as_possible() : tracker->run();
    } catch (const PrecisionError&) {  // the digits that there are may still decide
      if (!tracker->has_stalled() || std::exchange(has_stalled_, true)) throw;
    }
    return reached_;
  }
  [[nodiscard]] std::string advice() const override { return kAdvice; }

 private:
  [[nodiscard]] long e() const { return objects_[0]->field->tower->e(); }
  [[nodiscard]] long first_entry() const { return std::max(entry_, 0L); }
  [[nodiscard]] long end_entry(const Node& node) const { return entry_ == kEveryEntry ? node.size() : entry_ + 1; }

  /// A loose baseline is no place to count from. It is replaced once the entry has a digit or is known to be integral,
  /// and until then each step spends twice the digits of the last on that.
  std::optional<long> settle(long reach) {
    std::optional<Tracker> tracker;
    for (const Ref& object : objects_) {
      const BallSpan balls = known(object);
      GetterNode& node = getter_node(*object);
      if (node.vagueness == 0) continue;
      wanted_.assign(balls.size(), -kInfinity);
      for (long i = first_entry(); i < end_entry(node); ++i) {
        if (!node.has_loose_baseline(i)) continue;
        if (balls[i].is_weakly_zero() && balls[i].absolute_precision() < 0) {
          wanted_[i] = 1;
        } else {
          node.baseline()[i] = std::min(balls[i].weak_valuation(), 0L);
        }
      }
      if (satisfies(balls, wanted_)) continue;
      if (!tracker) tracker.emplace(budget_);
      tracker->demand(node, wanted_, true);
    }
    settling_ = tracker.has_value();
    constexpr long kMostDigits = 65536;
    const long spent = budget_ / 2 * e();
    if (!tracker || (budget_ > Tracker::kFirstBudget &&
                     spent >= std::max(reach, search_settings().max_precision.value_or(kMostDigits))))
      return std::nullopt;
    objects_[0]->field->tower->prime().check_digits(real(budget_) / 2);
    tracker->run_once();
    return std::exchange(budget_, 2 * budget_) * e();
  }

  Refs objects_;
  long entry_;
  getter::Strategy::Cursor cursor_;
  std::vector<long> wanted_;
  long reached_ = 0;
  long budget_ = Tracker::kFirstBudget;
  bool settling_ = true;
  bool exhausted_ = false;
  bool has_stalled_ = false;
};

class GetterRuntime : public Runtime {
 public:
  [[nodiscard]] Ref make(Blueprint blueprint) const override {
    Ref node(new GetterNode);
    assemble(*node, std::move(blueprint));
    if (node->field) start(getter_node(*node));
    if (node->load != 0 && node->converges && node->is_known()) note_update(*node, 1);
    return node;
  }
  void initialize(Node& node) const override { refine(node, std::vector(node.size(), -kInfinity)); }
  void refine(Node& node, Precisions wanted) const override {
    Tracker tracker;
    tracker.demand(node, wanted);
    tracker.run();
  }
  [[nodiscard]] std::unique_ptr<Stepper> stepper(Refs objects, long entry) const override {
    return std::make_unique<StrategySteps>(std::move(objects), entry);
  }
  void restore(Node& node, std::span<Ball> balls) const override {
    if (!node.is_known()) return;  // without a first approximation it has no baseline
    Runtime::restore(node, balls);
    getter_node(node).has_risen = std::ranges::any_of(node.balls(), is_vague);
  }
  /// §6.5: the backward pass is needed whatever is laid out in advance.
  [[nodiscard]] Ref shortcut(const Ref& node, const Refs& /*dependencies*/, bool /*fast*/) const override {
    return node;
  }
};

}  // namespace

getter::Method current_method() { return method; }

std::span<long> baseline_of(const Ref& node) {
  known(node);
  return getter_node(*node).baseline();
}

void set_baseline(const Ref& node, Precisions values) {
  for (const long value : values) {
    if (std::abs(value) > kLargest) throw DomainError("a baseline valuation must be finite");
  }
  std::ranges::copy(values, baseline_of(node).begin());
  getter_node(*node).vagueness = 0;
}

Ref user_node(const FieldPtr& field, long size, Balls initial,
              const std::function<UpdateFunction(const WeakNode&)>& make_update) {
  const Balls balls = fitted(std::move(initial), field->tower, size, "user-defined");
  Ref node = operation_on_balls(field, size, {.name = "user-defined"},
                                [balls](const approx::Field&, Inputs) { return Balls(balls); }, {});
  Extras& extras = getter_node(*node).extras();
  extras.self = std::make_shared<Node*>(node.get());
  extras.update = make_update(extras.self);
  return node;
}

const Node& alive(const WeakNode& node) {
  if (*node == nullptr) throw InputError("the object that this update function belonged to no longer exists");
  return **node;
}

void update(const WeakNode& node, Balls fresh) {
  const Node& target = alive(node);
  fresh = fitted(std::move(fresh), target.field->tower, target.size(), target.rule->name());
  verify_update(target, fresh);
  keep_better(target.balls(), fresh);
  getter_node(**node).has_risen = std::ranges::any_of(target.balls(), is_vague);
  thread_state().count_updates();
}

void try_strategy(const std::function<void(long)>& attempt) {
  getter::Strategy::Cursor cursor(current_strategy());
  long last = 0;
  while (const std::optional<long> precision = cursor.next()) {
    checkpoint();
    check_limit(real(*precision), limits().precision, "a precision", "precision");
    try {
      const WorkingDigits working(std::max(*precision, 1L));
      return attempt(last = *precision);
    } catch (const InsufficientPrecision&) {  // NOLINT(bugprone-empty-catch): the next precision is higher
    }
  }
  throw PrecisionError("no precision up to " + std::to_string(last) + " gave a first approximation; " + kAdvice);
}

}  // namespace detail::getters

const detail::Runtime& GetterEngine::runtime() {
  static const detail::getters::GetterRuntime instance;
  return instance;
}

detail::SearchSettings GetterEngine::settings(const Search& search) {
  return {search.max_precision, search.strategy ? std::any(*search.strategy) : std::any()};
}

namespace getter {

Method set_method(Method method) { return std::exchange(detail::getters::method, method); }

void satisfy_dependencies(const Dependencies& dependencies) {
  if (std::ranges::all_of(dependencies, &Dependency::is_satisfied)) return;
  detail::getters::Tracker tracker;
  for (const Dependency& dependency : dependencies) tracker.demand(*dependency.node(), dependency.wanted());
  tracker.run();
}

Nothing evaluate(const Getter<>& getter) {
  for (long idle = 0;; detail::getters::check_idle(idle)) {
    detail::checkpoint();
    const Dependencies dependencies = getter.get_dependencies();
    idle = std::ranges::all_of(dependencies, &Dependency::is_satisfied) ? idle + 1 : 0;
    satisfy_dependencies(dependencies);
    if (getter.get_value()) return {};
  }
}

}  // namespace getter
}  // namespace exactpadics
