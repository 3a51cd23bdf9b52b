#include "tracker.hpp"

namespace exactpadics::detail::getters {
namespace {

/// What relative precisions count from. The weak valuation of a weak zero would move with every update (§4.5).
long origin(GetterNode& node, long entry) {
  const Ball& ball = node.balls()[entry];
  if (!ball.is_weakly_zero()) return ball.weak_valuation();
  return node.has_loose_baseline(entry) ? 0 : node.baseline()[entry];
}

bool has_vague_entry(BallSpan balls) { return std::ranges::any_of(balls, is_vague); }

thread_local TrackerLists spare_lists;

constexpr const char* kUserName = "a user-defined object";

}  // namespace

void check_idle(long rounds) {
  constexpr long kMostIdleRounds = 10'000;
  if (rounds > kMostIdleRounds)
    throw InputError("a getter gives no value, though all of its dependencies are satisfied");
}

Tracker::Tracker(long budget) : TrackerLists(std::move(spare_lists)), budget_(budget) {
  if (state_.statistics != nullptr) ++state_.statistics->tracker_calls;
}

Tracker::~Tracker() {
  constexpr size_t kMostKept = 1U << 21U;
  if (needs_.capacity() + items_.capacity() + 8 * fresh_.capacity() > 2 * kMostKept) return;
  clear();
  [](auto&... lists) { (lists.clear(), ...); }(requests_, requested_, truncated_, fresh_);
  spare_lists = std::move(*static_cast<TrackerLists*>(this));
}

void Tracker::demand(Node& node, Precisions wanted, bool tentative) {
  if (!tentative && node.is_known()) check_request(node, wanted);
  requests_.push_back({&getter_node(node), requested_.size(), tentative});
  requested_.insert(requested_.end(), wanted.begin(), wanted.end());
  // Any method needs the relative precision that is wanted of a number, so tentative demands may have twice that.
  for (long i = 0; i < node.size() && node.is_known(); ++i) {
    const Ball& ball = node.balls()[i];
    if (!ball.is_weakly_zero() && wanted[i] > ball.absolute_precision())
      budget_ = std::max(budget_, 2 * ceil_div(wanted[i] - ball.weak_valuation(), tower_of(ball)->e()));
  }
}

// A backward rule asks for what suffices, which may be more than is necessary. So when an input cannot be refined, one
// last pass computes everything from the digits that there are.
void Tracker::run() {
  try {
    run_within_growing_budgets();
  } catch (const PrecisionError&) {
    if (!has_stalled_ || !run_once()) throw;
  }
}

void Tracker::run_within_growing_budgets() {
  const long patience =
      4 * budget_ + patience_with(*requests_[0].node, std::max(search_settings().max_precision.value_or(0), 65536L));
  long reached = -kInfinity;
  for (long stalled_from = 0; !run_once(); budget_ *= 2) {
    const GetterNode& node = *requests_[0].node;
    node.field->tower->prime().check_digits(real(budget_));
    const long before = std::exchange(reached, least_precision(node.balls()));
    if (reached > before) stalled_from = budget_;
    if (!node.converges && budget_ > 4 * stalled_from + patience) {
      has_stalled_ = is_uniform_;
      throw PrecisionError("'" + node.rule->name() + "' gets no better from inputs of " + std::to_string(budget_) +
                           " digits: " + cause_of_stall(node));
    }
  }
}

bool Tracker::run_once() {
  do {
    clear();
    for (const Request& request : requests_) add_dependency(*request.node, wanted_of(request), request.tentative);
    gather_dependencies();
  } while (widen_if_creeping());
  // In a chain of guesses, each round teaches only the next one its loss. Doubling the budget for all is then quicker.
  constexpr int kMostLessons = 6;
  int lessons = 0;
  for (std::vector<size_t> waiting;; gather_dependencies()) {
    get_values(waiting);
    if (std::exchange(has_new_failure_, false) && ++lessons > kMostLessons) was_cut_ = is_uniform_ = true;
    if (was_cut_ || waiting.empty()) break;
    [](auto&... lists) { (lists.clear(), ...); }(order_, needs_, run_);
    run_start_ = 0;
    for (; !waiting.empty(); waiting.pop_back()) {
      items_[waiting.back()].node->slot =
          static_cast<std::uint32_t>(waiting.back());  // an inner request may have taken it
      enqueue(waiting.back());
    }
  }
  return !was_cut_ || std::ranges::all_of(requests_, [&](const Request& request) {
    return request.node->is_known() && satisfies(request.node->balls(), wanted_of(request));
  });
}

// The list of dependencies.

void Tracker::clear() {
  [](auto&... lists) { (lists.clear(), ...); }(items_, wanted_, needs_, order_, run_, heap_, tasks_);
  run_start_ = 0;
  sum_root_ = nullptr;
  was_cut_ = has_stalled_ || is_uniform_;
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

Tracker::Item& Tracker::item_of(GetterNode& node) {
  if (!is_listed(node)) {
    if (node.rare && node.rare->busy == std::this_thread::get_id())
      throw InputError(std::string("a cycle: ") + kUserName + " needs a better approximation of itself");
    node.slot = static_cast<std::uint32_t>(items_.size());
    items_.push_back({.node = &node, .wanted = static_cast<std::uint32_t>(wanted_.size())});
    hold_inputs(node);
    items_.back().by_levels = node.goes_by_levels();
    if (!items_.back().by_levels)
      node.is_number ? wanted_.push_back(-kInfinity) : wanted_.resize(wanted_.size() + node.size(), -kInfinity);
  }
  if (!items_[node.slot].queued) enqueue(node.slot);
  return items_[node.slot];
}

void Tracker::add_dependency(GetterNode& node, long entry, long precision, bool tentative) {
  const Ball& ball = node.balls()[entry];
  if (ball.absolute_precision() >= precision) return;
  if (goes_by_levels(node)) return add_whole_dependency(node);
  if (tentative) {
    const long lowest = ball.is_weakly_zero() ? std::max(ball.weak_valuation(), 0L) : ball.weak_valuation();
    const long most = lowest + budget_ * tower_of(ball)->e();
    was_cut_ = was_cut_ || precision > most;
    precision = std::min(precision, most);
    if (ball.absolute_precision() >= precision) return;
  }
  Item& item = item_of(node);
  long& wanted = wanted_[item.wanted + entry];
  if (precision > wanted) item.tentative = tentative || (item.tentative && !node.is_number);
  wanted = std::max(wanted, precision);
}

void Tracker::add_dependency(GetterNode& node, Precisions wanted, bool tentative) {
  if (!node.is_known()) return add_whole_dependency(node);
  for (long i = 0; i < node.size(); ++i) add_dependency(node, i, wanted[i], tentative);
}

/// All that the budget allows.
void Tracker::add_whole_dependency(GetterNode& node) {
  was_cut_ = true;
  if (node.is_known() && !goes_by_levels(node)) {
    for (long i = 0; i < node.size(); ++i) add_dependency(node, i, kInfinity, true);
  } else if (!node.is_known() || node.level < level()) {
    item_of(node);
  }
}

// The backward pass.

void Tracker::gather_dependencies() {
  digits_ = {};
  while (run_start_ < run_.size() || !heap_.empty()) {
    if (run_start_ + 2 * kLookahead < run_.size()) {
      prefetch(*items_[run_[run_start_ + 2 * kLookahead].item].node, *items_[run_[run_start_ + kLookahead].item].node);
    }
    order_.push_back(dequeue());
    get_dependencies(order_.back());
  }
}

/// A loop that asks each new term of an iteration for its digits wants a little more of all terms before it, every
/// time. Asking for half as many digits again as the oldest needs keeps the number of such passes logarithmic.
bool Tracker::widen_if_creeping() {
  constexpr size_t kManyItems = 64;
  const bool creeping = widened_ > 0 ? digits_.most > 4 * widened_ : 8 * digits_.gain < digits_.known;
  if (was_cut_ || order_.size() < kManyItems || !creeping ||
      !std::ranges::all_of(requests_, [](const Request& request) { return request.node->converges; }))
    return false;
  const long more = digits_.most / 2 - widened_;
  if (more < 1) return false;
  widened_ += more;
  for (Request& request : requests_) {
    for (long i = 0; i < request.node->size(); ++i) {
      long& wanted = wanted_of(request)[i];
      if (std::abs(wanted) < kLargest) wanted += more * tower_of(request.node->balls()[i])->e();
    }
  }
  return true;
}

/// A loop that reads a large object one entry at a time would compute the whole object for each.
void Tracker::widen_if_read_by_entries(const Item& item) {
  constexpr int kPatience = 8;
  Extras& extras = item.node->extras();
  const long most = std::ranges::max(wanted_of(item));
  const long before = std::exchange(extras.last_wanted, most);
  if (item.failures > 0 || item.tentative) return;
  extras.like_requests = std::abs(most - before) <= std::abs(before) / 4 + 2 ? extras.like_requests + 1 : 0;
  if (extras.like_requests < kPatience) return;
  extras.like_requests = 0;
  // An entry of much lower valuation than those that are read gets no more digits than they do, or twice as many.
  const std::span<long> wanted = wanted_of(item);
  long relative = 0;
  for (long i = 0; i < std::ssize(wanted); ++i) {
    if (wanted[i] != -kInfinity) relative = std::max(relative, wanted[i] - origin(*item.node, i));
  }
  for (long i = 0; i < std::ssize(wanted); ++i)
    wanted[i] = std::max(wanted[i], std::min(most, add_bounds(origin(*item.node, i), 2 * relative)));
}

void Tracker::get_dependencies(size_t index) {
  Item& item = items_[index];
  GetterNode& node = *item.node;
  if (item.by_levels || !node.is_known()) return get_whole_dependencies(node);
  if (node.is_user_defined()) return get_task_dependencies(index);
  if (LongSum::starts_at(node) && (sum_root_ == nullptr || sum_root_ == &node)) return get_terms(item);
  const Hints& hints = node.rule->hints();
  // Below these sizes, computing the whole object again costs about as little as noticing that a loop reads it.
  constexpr long kLargeGeneral = 16;
  constexpr long kLargeLinear = 1024;
  if (node.converges && node.size() > (hints.form == Form::general ? kLargeGeneral : kLargeLinear))
    widen_if_read_by_entries(item);
  load_inputs(node);
  const size_t begin = item.needs_begin = static_cast<std::uint32_t>(needs_.size());
  Needs needs(in_, needs_);
  const bool guesses = !node.rule->backward(in_, wanted_of(item), needs) || item.failures > 0 || has_stalled_;
  const bool tentative = item.tentative || (hints.form == Form::general && std::ranges::any_of(in_, has_vague_entry));
  if (!hints.is_frugal() || guesses) choose_digits(item, needs.constants(), tentative, guesses);
  note_demand(node, wanted_of(item));
  if (guesses) guess(item, needs);
  item.needs_end = static_cast<std::uint32_t>(needs_.size());
  for (size_t k = needs_.size(); k-- > begin;) {  // `item` may move from here on
    add_dependency(getter_node(*node.inputs()[needs_[k].input]), needs_[k].entry, needs_[k].precision, tentative);
  }
}

/// With no approximation there is no backward rule to apply.
void Tracker::get_whole_dependencies(GetterNode& node) {
  was_cut_ = true;
  for (const Ref& input : node.inputs()) add_whole_dependency(getter_node(*input));
}

/// The relative precision at which the forward rule works: what is wanted, plus what it has been seen to lose.
void Tracker::choose_digits(Item& item, long for_constants, bool tentative, bool guesses) {
  GetterNode& node = *item.node;
  const Precisions wanted = wanted_of(item);
  item.digits = tentative ? std::min(for_constants, budget_) : for_constants;
  was_cut_ = was_cut_ || item.digits < for_constants;
  for (long i = 0; i < node.size(); ++i) {
    if (wanted[i] != -kInfinity)
      item.digits = std::max(item.digits, ceil_div(wanted[i] - origin(node, i), tower_of(node.balls()[i])->e()));
  }
  if (has_stalled_) item.digits = budget_;
  if (is_uniform_ && guesses) return static_cast<void>(item.digits = budget_);
  // A large guess gets a little to spare, since a loss of a digit or two would cost a second evaluation.
  constexpr long kManyEntries = 64;
  constexpr long kSpareDigits = 4;
  const bool large = !node.inputs().empty() && node.inputs()[0]->size() > kManyEntries;
  item.digits += node.loss() + (guesses && large ? kSpareDigits : 0);
  node.field->tower->prime().check_digits(real(item.digits) / 2);
}

/// Checks a demand against the limits, and counts it for `widen_if_creeping`.
void Tracker::note_demand(const Node& node, Precisions wanted) {
  constexpr long kSurelyWithinLimits = 4096;  // digits of one number; the check would cost more than its update
  const Ball& first = node.balls()[0];
  if (wanted.size() > 1 || wanted[0] - first.weak_valuation() > kSurelyWithinLimits) check_request(node, wanted);
  if (first.is_weakly_zero() || wanted[0] <= first.absolute_precision()) return;
  const double e = real(tower_of(first)->e());
  digits_.known += real(first.relative_precision()) / e;
  digits_.gain += real(wanted[0] - first.absolute_precision()) / e;
  digits_.most = std::max(digits_.most, static_cast<long>(real(wanted[0] - first.weak_valuation()) / e));
}

/// A request takes one long sum, so that sums inside one another's terms are not listed again and again.
void Tracker::get_terms(const Item& item) {
  const long wanted = wanted_of(item)[0];
  const bool tentative = item.tentative;
  check_request(*item.node, wanted_of(item));
  sum_root_ = item.node;
  sum_ = LongSum::below(*sum_root_, [&](Node& node) {
    return node.only_ball.absolute_precision() < wanted && !getter_node(node).goes_by_levels();
  });
  for (Node* term : sum_->terms()) add_dependency(getter_node(*term), 0, wanted, tentative);
}

/// The generic getter: every input to the relative precision that is wanted of the output, plus the loss seen so far.
void Tracker::guess(const Item& item, Needs& needs) {
  for (long k = 0; k < std::ssize(in_); ++k) {
    GetterNode& input = getter_node(*item.node->inputs()[k]);
    for (long i = 0; i < input.size(); ++i)
      needs.require(k, i, origin(input, i) + item.digits * tower_of(in_[k][i])->e());
  }
}

void Tracker::get_task_dependencies(size_t index) {
  GetterNode& node = *items_[index].node;
  if (items_[index].task < 0) {
    items_[index].task = static_cast<int>(tasks_.size());
    tasks_.emplace_back();
  }
  Task& task = tasks_[items_[index].task];
  const Precisions wanted = wanted_of(items_[index]);
  const RunningGuard guard(node.extras().busy, kUserName);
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
    check_request(*dependency.node(), dependency.wanted());
    add_dependency(getter_node(*dependency.node()), dependency.wanted(), false);
  }
}

// The forward pass.

void Tracker::get_values(std::vector<size_t>& waiting) {
  const bool restart = current_method() == getter::Method::restart;
  for (auto next = order_.rbegin(); next != order_.rend(); ++next) {
    if (std::cmp_less(2 * kLookahead, order_.rend() - next))
      prefetch(*items_[next[2 * kLookahead]].node, *items_[next[kLookahead]].node);
    Item& item = items_[*next];
    item.queued = false;
    checkpoint_before_update(*item.node, budget_);
    if (item.by_levels || !item.node->is_known()) {
      get_whole_value(item);
    } else if (satisfies(item.node->balls(), wanted_of(item))) {
      continue;
    } else if (was_cut_) {  // each does what it can
      if (item.task < 0 || is_ready(item)) get_value(item);
    } else if (!(waiting.empty() || (!restart && is_ready(item))) || !get_value(item)) {
      waiting.push_back(*next);
    }
  }
}

bool Tracker::is_ready(const Item& item) const {
  if (item.task >= 0) return std::ranges::all_of(tasks_[item.task].dependencies, &getter::Dependency::is_satisfied);
  return std::all_of(needs_.data() + item.needs_begin, needs_.data() + item.needs_end, [&](const Needs::Need& need) {
    return item.node->inputs()[need.input]->balls()[need.entry].absolute_precision() >= need.precision;
  });
}

void Tracker::load_inputs(const Node& node) {
  in_.resize(node.inputs().size());
  for (size_t i = 0; i < in_.size(); ++i) in_[i] = node.inputs()[i]->balls();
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

void Tracker::get_whole_value(const Item& item) {
  GetterNode& node = *item.node;
  const long digits = item.by_levels ? 1L << level() : budget_;
  if (!std::ranges::all_of(node.inputs(), [](const Ref& input) { return input->is_known(); })) return;
  load_inputs(node);
  truncated_.resize(in_.size());
  for (size_t k = 0; k < in_.size() && !node.rule->hints().is_frugal(); ++k)
    in_[k] = truncated_[k] = with_relative_precision(in_[k], digits * node.inputs()[k]->field->tower->e());
  if (std::ssize(fresh_) < node.size()) fresh_.resize(node.size());
  const std::span<Ball> fresh = std::span(fresh_).first(node.size());
  try {
    const WorkingDigits working(digits);
    node.rule->forward(in_, fresh, {node.field->tower, digits, {}});
  } catch (const InsufficientPrecision&) {
    return;
  }
  const bool is_first = !node.is_known();
  if (state_.consistency_checks) verify_update(node, fresh);
  keep_better(node.balls(), fresh);
  if (is_first) set_first_baseline(node);
  if (is_first && node.vagueness > 0) node.vagueness = UINT8_MAX;
  if (!is_first) node.has_risen = node.has_risen || has_vague_entry(node.balls());
  if (item.by_levels) note_update(node, level());
  state_.count_updates();
}

bool Tracker::get_value(Item& item) {
  if (item.task >= 0) return get_task_value(item);
  if (item.node == sum_root_) return add_up(wanted_of(item)[0]);
  GetterNode& node = *item.node;
  const Rule& rule = *node.rule;
  const std::span<Ball> balls = node.balls();
  const Precisions wanted = wanted_of(item);
  load_inputs(node);
  if (fresh_.size() < balls.size()) fresh_.resize(balls.size());
  const std::span<Ball> fresh(fresh_.data(), balls.size());
  const Target target{node.field->tower, item.digits, wanted};
  try {
    if (rule.hints().is_frugal()) {
      rule.forward(in_, fresh, target);
    } else {
      truncate_inputs(item);
      const WorkingDigits working(target.digits);
      rule.forward(in_, fresh, target);
    }
  } catch (const InsufficientPrecision&) {
    note_failure(item, item.digits, false);
    return false;
  }
  if (state_.consistency_checks || !rule.hints().is_trusted()) verify_update(node, fresh);
  long shortfall = 0;
  bool progress = false;
  for (size_t i = 0; i < balls.size(); ++i) {
    const long reached = fresh[i].absolute_precision();
    node.has_risen = node.has_risen || is_vague(fresh[i]);
    if (std::max(reached, balls[i].absolute_precision()) >= wanted[i]) continue;
    shortfall = std::max(shortfall, ceil_div(wanted[i] - std::max(reached, origin(node, i)), tower_of(balls[i])->e()));
    shortfall = std::max(shortfall, 1L);
    progress = progress || reached > balls[i].absolute_precision();
  }
  keep_better(balls, fresh);
  state_.count_updates();
  if (shortfall > 0) note_failure(item, shortfall, progress);
  return shortfall == 0;
}

bool Tracker::add_up(long wanted) {
  const auto is_due = [wanted](const Node& node) { return node.only_ball.absolute_precision() < wanted; };
  sum_->run(wanted, kInfinity, is_due, [](Node& node) {
    if (is_vague(node.only_ball)) getter_node(node).has_risen = true;
  });
  return !is_due(*sum_root_);
}

void Tracker::note_failure(Item& item, long shortfall, bool progress) {
  if (was_cut_) return;
  GetterNode& node = *item.node;
  has_new_failure_ = has_new_failure_ || item.failures == 0;
  long& loss = node.extras().loss;
  const long patience =
      4 * (item.digits - loss) + patience_with(node, std::max(search_settings().max_precision.value_or(0), 4096L));
  // A constant loss is made up at once. Growing by half otherwise keeps the number of retries logarithmic.
  loss += item.failures++ == 0 || progress ? std::max(shortfall, loss / 2) : std::max(item.digits, 1L);
  if (node.rule->hints().is_trusted() || progress || loss <= patience) return;
  loss = 0;
  has_stalled_ = true;
  throw PrecisionError("'" + node.rule->name() + "' stays at absolute precision " +
                       std::to_string(least_precision(node.balls())) +
                       " however precise its inputs are: " + cause_of_stall(node));
}

bool Tracker::get_task_value(Item& item) {
  GetterNode& node = *item.node;
  const RunningGuard guard(node.extras().busy, kUserName);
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

}  // namespace exactpadics::detail::getters
