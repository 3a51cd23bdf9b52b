// The getter engine's answers to the core's requests, and its own interface.
#include "exactpadics/detail/search.hpp"
#include "tracker.hpp"

namespace exactpadics {
namespace detail::getters {
namespace {

thread_local getter::Method method = getter::Method::carry_on;

constexpr const char* kAdvice =
    "raise the ceiling with the search option max_precision or strategy, or redefine the strategy \"default\" (in the "
    "program, --max-prec)";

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
  explicit StrategySteps(Refs objects) : objects_(std::move(objects)), cursor_(current_strategy()) {}

  std::optional<long> step(bool ignore_ceiling) override {
    std::optional<long> next = exhausted_ ? std::nullopt : cursor_.next();
    exhausted_ = !next;
    if (exhausted_ && !ignore_ceiling) return std::nullopt;
    reached_ = next.value_or(2 * reached_ + 1);
    std::optional<Tracker> tracker;
    std::vector<long> wanted;
    for (const Ref& object : objects_) {
      const std::span<long> baseline = baseline_of(object);
      const long precision = ceil_div(reached_ * object->field->tower->e(), objects_[0]->field->tower->e());
      wanted.assign(baseline.begin(), baseline.end());
      for (long& n : wanted) n = add_bounds(n, precision);
      if (satisfies(object->balls(), wanted)) continue;
      if (!tracker) tracker.emplace();
      tracker->demand(*object, wanted);
    }
    if (tracker) tracker->run();
    return reached_;
  }
  [[nodiscard]] std::string advice() const override { return kAdvice; }

 private:
  Refs objects_;
  getter::Strategy::Cursor cursor_;
  long reached_ = 0;
  bool exhausted_ = false;
};

/// The forward rule, on inputs of the given relative precision in powers of p.
void first_approximation(Node& node, long digits) {
  const Target target{node.field->tower, digits, {}};
  const std::span<const Ref> inputs = node.inputs();
  if (node.rule->traits().frugal && inputs.size() == 2) {
    const std::array<BallSpan, 2> in{inputs[0]->balls(), inputs[1]->balls()};
    return node.rule->forward(in, node.balls(), target);
  }
  std::vector<Balls> truncated(node.rule->traits().frugal ? 0 : inputs.size());
  std::vector<BallSpan> in;
  for (const Ref& input : inputs) {
    if (!truncated.empty())
      truncated[in.size()] = with_relative_precision(input->balls(), digits * input->field->tower->e());
    in.emplace_back(truncated.empty() ? input->balls() : truncated[in.size()]);
  }
  const WorkingDigits working(digits);
  node.rule->forward(in, node.balls(), target);
}

/// Example 2.1: from the inputs at first precision, or else at the first precision that suffices.
void set_initial_approximation(Node& node) {
  try {
    first_approximation(node, 1);
  } catch (const InsufficientPrecision&) {
    if (node.inputs().empty()) {
      try_strategy([&](long precision) { first_approximation(node, std::max(precision, 1L)); });
      return;
    }
    refine_until_decided(Refinement({node.inputs().begin(), node.inputs().end()}, node.rule->traits().trusted),
                         "a first approximation of '" + node.rule->name() + "'", [&](const Refinement& search) {
                           first_approximation(
                               node, ceil_div(std::max(search.reached(), 1L), node.inputs()[0]->field->tower->e()));
                           return std::optional(true);
                         });
  }
}

class GetterRuntime : public Runtime {
 public:
  [[nodiscard]] Ref make(Blueprint blueprint) const override {
    Ref node(new GetterNode);
    assemble(*node, std::move(blueprint));
    if (!node->field) return node;
    set_initial_approximation(*node);
    if (node->size() != 1) getter_node(*node).extras().baselines.resize(node->size());
    std::ranges::transform(node->balls(), baseline_of(node).begin(), &Ball::weak_valuation);
    return node;
  }
  void initialize(Node& /*node*/) const override {}
  void refine(Node& node, Precisions wanted) const override {
    Tracker tracker;
    tracker.demand(node, wanted);
    tracker.run();
  }
  [[nodiscard]] std::unique_ptr<Stepper> stepper(Refs objects) const override {
    return std::make_unique<StrategySteps>(std::move(objects));
  }
  /// §6.5: the backward pass is needed whatever is laid out in advance.
  [[nodiscard]] Ref shortcut(const Ref& node, const Refs& /*dependencies*/, bool /*fast*/) const override {
    return node;
  }
};

}  // namespace

getter::Method current_method() { return method; }

std::span<long> baseline_of(const Ref& node) { return getter_node(*node).baseline(); }

void run(const getter::Getter<>& getter) {
  for (long idle = 0;; check_idle(idle)) {
    checkpoint();
    const getter::Dependencies dependencies = getter.get_dependencies();
    idle = std::ranges::all_of(dependencies, &getter::Dependency::is_satisfied) ? idle + 1 : 0;
    getter::satisfy_dependencies(dependencies);
    if (getter.get_value()) return;
  }
}

Ref user_node(const FieldPtr& field, long size, Balls initial,
              const std::function<UpdateFunction(const WeakNode&)>& make_update) {
  const Balls balls = fitted(std::move(initial), field->tower, size, "user-defined");
  Ref node = user_operation(field, size, {.name = "user-defined"},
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
  if (Statistics* counters = thread_state().statistics) ++counters->updates;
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

Valuation baseline_valuation(const Element<GetterEngine>& x) {
  return detail::from_bound(detail::getters::baseline_of(x.node())[0]);
}

PolynomialValuation baseline_valuation(const Polynomial<GetterEngine>& f) {
  std::map<long, Valuation> entries;
  for (const long value : detail::getters::baseline_of(f.node()))
    entries.emplace(std::ssize(entries), detail::from_bound(value));
  return {Valuation::infinity(), entries};
}

}  // namespace getter
}  // namespace exactpadics
