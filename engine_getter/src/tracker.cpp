#include "tracker.hpp"

namespace exactpadics::detail::getters {
namespace {

/// What relative precisions count from. The weak valuation of a weak zero would move with every update (§4.5).
long origin(GetterNode& node, long entry) {
  const Ball& ball = node.balls()[entry];
  return ball.is_weakly_zero() ? node.baseline()[entry] : ball.weak_valuation();
}

thread_local TrackerLists spare_lists;

constexpr const char* kUserName = "a user-defined object";

}  // namespace

void check_idle(long rounds) {
  constexpr long kMostIdleRounds = 10'000;
  if (rounds > kMostIdleRounds)
    throw InputError("a getter gives no value, though all of its dependencies are satisfied");
}

Tracker::Tracker() : TrackerLists(std::move(spare_lists)) {
  if (state_.statistics != nullptr) ++state_.statistics->tracker_calls;
}

Tracker::~Tracker() {
  constexpr size_t kMostKept = 1U << 21U;
  if (needs_.capacity() + items_.capacity() > 2 * kMostKept) return;
  [](auto&... lists) { (lists.clear(), ...); }(items_, wanted_, needs_, order_, run_, heap_);
  spare_lists = std::move(*static_cast<TrackerLists*>(this));
}

void Tracker::enqueue(size_t item) {
  items_[item].queued = true;
  const Queued entry{items_[item].node->id, item};
  if (run_start_ == run_.size() || entry < run_.back()) {
    run_.push_back(entry);
  } else {
    heap_.push_back(entry);
    std::push_heap(heap_.begin(), heap_.end());
  }
}

size_t Tracker::dequeue() {
  if (heap_.empty() || (run_start_ < run_.size() && heap_.front() < run_[run_start_])) return run_[run_start_++].item;
  std::pop_heap(heap_.begin(), heap_.end());
  const size_t item = heap_.back().item;
  heap_.pop_back();
  return item;
}

void Tracker::demand(GetterNode& node, long entry, long precision) {
  if (node.balls()[entry].absolute_precision() >= precision) return;
  if (node.slot >= items_.size() || items_[node.slot].node != &node) {
    if (node.busy) throw InputError(std::string("a cycle: ") + kUserName + " needs a better approximation of itself");
    node.slot = items_.size();
    items_.push_back({&node, wanted_.size()});
    node.size() == 1 ? wanted_.push_back(-kInfinity) : wanted_.resize(wanted_.size() + node.size(), -kInfinity);
  }
  const Item& item = items_[node.slot];
  long& wanted = wanted_[item.wanted + entry];
  wanted = std::max(wanted, precision);
  if (!item.queued) enqueue(node.slot);
}

void Tracker::demand(Node& node, Precisions wanted) {
  check_request(node, wanted);
  for (long i = 0; i < node.size(); ++i) demand(getter_node(node), i, wanted[i]);
}

void Tracker::load_inputs(const Node& node) {
  in_.resize(node.inputs().size());
  for (size_t i = 0; i < in_.size(); ++i) in_[i] = node.inputs()[i]->balls();
}

/// The generic getter: every input to the relative precision that is wanted of the output, plus the loss seen so far.
void Tracker::guess(const Item& item, Needs& needs) {
  for (long k = 0; k < std::ssize(in_); ++k) {
    GetterNode& input = getter_node(*item.node->inputs()[k]);
    for (long i = 0; i < input.size(); ++i)
      needs.require(k, i, origin(input, i) + item.digits * tower_of(in_[k][i])->e());
  }
}

void Tracker::expand(size_t index) {
  Item& item = items_[index];
  GetterNode& node = *item.node;
  if (node.is_user_defined()) return expand_task(index);
  const Precisions wanted = wanted_of(item);
  const bool frugal = node.rule->traits().frugal;
  if (!frugal || item.failures > 0) {
    item.digits = 1;
    for (long i = 0; i < node.size(); ++i) {
      if (wanted[i] != -kInfinity)
        item.digits = std::max(item.digits, ceil_div(wanted[i] - origin(node, i), tower_of(node.balls()[i])->e()));
    }
    item.digits += node.loss;
    node.field->tower->prime().check_digits(real(item.digits) / 2);
  }
  if (wanted.size() > 1 || wanted[0] - node.balls()[0].weak_valuation() > 4096) check_request(node, wanted);
  load_inputs(node);
  const size_t begin = item.needs_begin = needs_.size();
  Needs needs(in_, needs_);
  if (!node.rule->backward(in_, wanted, needs) || item.failures > 0) guess(item, needs);
  item.needs_end = needs_.size();
  for (size_t k = needs_.size(); k-- > begin;) {  // `item` may move from here on
    demand(getter_node(*node.inputs()[needs_[k].input]), needs_[k].entry, needs_[k].precision);
  }
}

void Tracker::expand_task(size_t index) {
  GetterNode& node = *items_[index].node;
  if (items_[index].task < 0) {
    items_[index].task = static_cast<int>(tasks_.size());
    tasks_.emplace_back();
  }
  Task& task = tasks_[items_[index].task];
  const Precisions wanted = wanted_of(items_[index]);
  const RunningGuard guard(node.busy, kUserName);
  if (!task.getter || !std::ranges::equal(task.wanted, wanted)) {
    task.wanted.assign(wanted.begin(), wanted.end());
    task.getter = node.extras().update(task.wanted);
  }
  task.dependencies = task.getter->get_dependencies();
  task.idle = std::ranges::all_of(task.dependencies, &getter::Dependency::is_satisfied) ? task.idle + 1 : 0;
  check_idle(task.idle);
  getter::Dependencies younger;  // made inside the update function, or part of a cycle
  for (const getter::Dependency& dependency : task.dependencies) {
    if (dependency.node()->id >= node.id) younger.push_back(dependency);
  }
  getter::satisfy_dependencies(younger);
  for (const getter::Dependency& dependency : task.dependencies) {
    kept_.push_back(dependency.node());
    demand(*dependency.node(), dependency.wanted());
  }
}

bool Tracker::is_ready(const Item& item) const {
  if (item.task >= 0) return std::ranges::all_of(tasks_[item.task].dependencies, &getter::Dependency::is_satisfied);
  return std::all_of(needs_.data() + item.needs_begin, needs_.data() + item.needs_end, [&](const Needs::Need& need) {
    return item.node->inputs()[need.input]->balls()[need.entry].absolute_precision() >= need.precision;
  });
}

/// Each input entry at the precision that was asked of it, but never too coarse to show its valuation.
void Tracker::truncate_inputs(const Item& item) {
  std::vector<std::vector<long>> asked;
  for (const BallSpan input : in_) asked.emplace_back(input.size(), -kInfinity);
  for (size_t k = item.needs_begin; k < item.needs_end; ++k) {
    long& most = asked[needs_[k].input][needs_[k].entry];
    most = std::max(most, needs_[k].precision);
  }
  truncated_.resize(in_.size());
  for (size_t k = 0; k < in_.size(); ++k) {
    truncated_[k].resize(in_[k].size());
    for (size_t i = 0; i < in_[k].size(); ++i) {
      copy_into(truncated_[k][i], in_[k][i], std::max(asked[k][i], add_bounds(in_[k][i].weak_valuation(), 1)));
    }
    in_[k] = truncated_[k];
  }
}

void Tracker::note_failure(Item& item, long shortfall, bool progress) {
  GetterNode& node = *item.node;
  const long patience = 4 * (item.digits - node.loss) + std::max(search_settings().max_precision.value_or(0), 4096L);
  // A constant loss is made up at once. Growing by half otherwise keeps the number of retries logarithmic.
  node.loss += item.failures++ == 0 || progress ? std::max(shortfall, node.loss / 2) : std::max(item.digits, 1L);
  if (node.rule->traits().trusted || progress || node.loss <= patience) return;
  node.loss = 0;
  throw PrecisionError("'" + node.rule->name() + "' stays at absolute precision " +
                       std::to_string(least_precision(node.balls())) +
                       " however precise its inputs are, so it cannot be refined");
}

bool Tracker::update(Item& item) {
  if (item.task >= 0) return update_task(item);
  GetterNode& node = *item.node;
  const Rule& rule = *node.rule;
  const std::span<Ball> balls = node.balls();
  const Precisions wanted = wanted_of(item);
  load_inputs(node);
  if (fresh_.size() < balls.size()) fresh_.resize(balls.size());
  const std::span<Ball> fresh(fresh_.data(), balls.size());
  const Target target{node.field->tower, item.digits, wanted};
  try {
    if (rule.traits().frugal) {
      rule.forward(in_, fresh, target);
    } else {
      truncate_inputs(item);
      const WorkingDigits working(item.digits);
      rule.forward(in_, fresh, target);
    }
  } catch (const InsufficientPrecision&) {
    note_failure(item, item.digits, false);
    return false;
  }
  if (state_.consistency_checks || !rule.traits().trusted) verify_update(node, fresh);
  long shortfall = 0;
  bool progress = false;
  for (size_t i = 0; i < balls.size(); ++i) {
    const long reached = fresh[i].absolute_precision();
    if (std::max(reached, balls[i].absolute_precision()) >= wanted[i]) continue;
    shortfall = std::max(shortfall, ceil_div(wanted[i] - reached, tower_of(balls[i])->e()));
    progress = progress || reached > balls[i].absolute_precision();
  }
  keep_better(balls, fresh);
  if (state_.statistics != nullptr) ++state_.statistics->updates;
  if (shortfall > 0) note_failure(item, shortfall, progress);
  return shortfall == 0;
}

bool Tracker::update_task(Item& item) {
  GetterNode& node = *item.node;
  const RunningGuard guard(node.busy, kUserName);
  if (!tasks_[item.task].getter->get_value()) return false;
  const Precisions wanted = wanted_of(item);
  for (long i = 0; i < node.size(); ++i) {
    if (node.balls()[i].absolute_precision() >= wanted[i]) continue;
    throw InputError(std::string("an update of ") + kUserName + " falls short: it was asked for absolute precision " +
                     std::to_string(wanted[i]) + " and reached " +
                     std::to_string(node.balls()[i].absolute_precision()));
  }
  return true;
}

void Tracker::gather_demands() {
  while (run_start_ < run_.size() || !heap_.empty()) {
    if (run_start_ + 2 * kLookahead < run_.size()) {
      prefetch(*items_[run_[run_start_ + 2 * kLookahead].item].node, *items_[run_[run_start_ + kLookahead].item].node);
    }
    order_.push_back(dequeue());
    expand(order_.back());
  }
}

void Tracker::run() {
  const bool restart = current_method() == getter::Method::restart;
  std::vector<size_t> waiting;
  while (!run_.empty()) {
    gather_demands();
    for (auto next = order_.rbegin(); next != order_.rend(); ++next) {
      checkpoint();
      if (std::cmp_less(2 * kLookahead, order_.rend() - next))
        prefetch(*items_[next[2 * kLookahead]].node, *items_[next[kLookahead]].node);
      Item& item = items_[*next];
      item.queued = false;
      if (satisfies(item.node->balls(), wanted_of(item))) continue;
      const bool ready = waiting.empty() || (!restart && is_ready(item));
      if (!ready || !update(item)) waiting.push_back(*next);
    }
    order_.clear();
    needs_.clear();
    run_.clear();
    run_start_ = 0;
    for (; !waiting.empty(); waiting.pop_back()) {
      items_[waiting.back()].node->slot = waiting.back();  // an inner request may have taken the slot
      enqueue(waiting.back());
    }
  }
}

}  // namespace exactpadics::detail::getters
