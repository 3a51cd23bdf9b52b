#include <queue>

#include "scheduler.hpp"

namespace exactpadics::detail::epochs {

namespace {
thread_local SchedulerLists spare_scheduler_lists;
}

Scheduler::Scheduler() : SchedulerLists(std::move(spare_scheduler_lists)) {}

Scheduler::~Scheduler() {
  constexpr size_t kMostKept = 1U << 16U;
  if (calls_.capacity() + in_.capacity() + fresh_.capacity() > kMostKept) return;
  [](auto&... lists) { (lists.clear(), ...); }(calls_, truncated_, fresh_);  // a ball would keep its field alive
  spare_scheduler_lists = std::move(*static_cast<SchedulerLists*>(this));
}

void Scheduler::bring(EpochNode& root, int epoch, Precisions wanted) {
  if (root.epoch >= epoch) return;
  if (root.field) root.field->tower->prime().check_digits(real(digits_at(epoch)) / 2);
  const bool partial = !wanted.empty() && root.rule->hints().effort == Effort::resumable;
  int least = epoch;  // below this, the root is known to be hopeless
  for (calls_.push_back(call(root, epoch)); !calls_.empty();) {
    Call& current = calls_.back();
    EpochNode& node = *current.node;
    if (current.is_listed && node.level >= std::max<int>(current.epoch, least)) {
      calls_.pop_back();  // if it has let go, and is needed, its user calls for it again
      continue;
    }
    if (current.epoch < least) current = call(node, least);
    hold_inputs(node);
    if (!sum_ && LongSum::starts_at(node) && !is_in_loop(node)) list_additions(node, current.epoch);
    if (EpochNode* dependency = next_dependency(current)) {
      if (calls_.size() % 4096 == 0) checkpoint();
      is_in_loop(*dependency) ? list_loop(*dependency, current.epoch)
                              : calls_.push_back(call(*dependency, current.epoch));
      continue;
    }
    if (&node == sum_root_) {
      add_up(current.epoch);
      calls_.pop_back();
      continue;
    }
    const bool stops_short = partial && &node == &root;
    switch (update(node, current.epoch, stops_short ? wanted : Precisions())) {
      case Outcome::done:
        if (!stops_short) node.epoch = std::max(node.epoch, current.epoch);
        note_update(node, node.epoch);
        if (current.retried) node.min_epoch = current.epoch;
        calls_.pop_back();
        break;
      case Outcome::too_coarse:
        current = call(node, next_epoch(current));
        current.retried = true;
        break;
      case Outcome::hopeless: least = next_epoch(current);
    }
  }
}

/// §5.6.2 and §5.6.3.
Scheduler::Call Scheduler::call(EpochNode& node, int epoch) {
  epoch = std::max<int>(epoch, node.min_epoch);
  if (node.max_epoch != 0 && epoch > node.max_epoch) {
    throw PrecisionError("epoch " + std::to_string(epoch) + " is past the max_epoch " + std::to_string(node.max_epoch) +
                         " of '" + node.rule->name() + "'; raise it with set_max_epoch");
  }
  return {&node, static_cast<std::int16_t>(epoch), false, false, 0};
}

/// The first that is not at the epoch yet. An object depends on its inputs and on its field.
EpochNode* Scheduler::next_dependency(Call& call) const {
  for (; call.node == sum_root_ && call.next < sum_->terms().size(); ++call.next) {
    if (EpochNode& term = epoch_node(*sum_->terms()[call.next]); term.epoch < call.epoch) return &term;
  }
  const std::span<const Ref> inputs = call.node == sum_root_ ? std::span<const Ref>() : call.node->inputs();
  for (; call.next < inputs.size(); ++call.next) {
    if (call.next + 2 * kLookahead < inputs.size())
      prefetch(*inputs[call.next + 2 * kLookahead], *inputs[call.next + kLookahead]);
    if (EpochNode& input = epoch_node(*inputs[call.next]); input.epoch < call.epoch) return &input;
  }
  EpochNode* field = call.node->field ? &epoch_node(*call.node->field->anchor) : nullptr;
  return field != nullptr && field->epoch < call.epoch ? field : nullptr;
}

int Scheduler::next_epoch(const Call& call) const {
  const EpochNode& node = *call.node;
  const long precision = digits_at(call.epoch) * node.field->tower->e();
  if (!node.converges && precision >= ceiling() && (call.retried || precision >= 2 * ceiling())) {
    throw PrecisionError("'" + node.rule->name() + "' still had no approximation at precision " +
                         std::to_string(precision) + " (" + complaint_ +
                         "); raise the ceiling with the search option max_precision");
  }
  node.field->tower->prime().check_digits(real(digits_at(call.epoch)));
  return checked_epoch(call.epoch + 1);
}

Scheduler::Outcome Scheduler::update(EpochNode& node, int epoch, Precisions wanted) {
  if (!node.field) return Outcome::done;
  const Rule& rule = *node.rule;
  const long digits = digits_at(epoch);
  checkpoint_before_update(node, digits);
  const std::span<const Ref> inputs = node.inputs();
  const std::span<Ball> balls = node.balls();
  if (balls.size() > 4 && node.epoch > 0 && wanted.empty()) {
    const auto live = std::ranges::count_if(balls, [](const Ball& ball) { return !ball.is_definitely_zero(); });
    node.field->tower->prime().check_digits(real(digits) / 2, real(live * node.field->tower->width()));
  }
  in_.resize(inputs.size());
  for (size_t i = 0; i < inputs.size(); ++i) in_[i] = inputs[i]->balls();
  if (fresh_.size() < balls.size()) fresh_.resize(balls.size());
  const std::span<Ball> fresh(fresh_.data(), balls.size());
  const Target target{node.field->tower, digits, wanted};
  try {
    if (rule.hints().is_frugal()) {
      rule.forward(in_, fresh, target);
    } else {
      truncated_.resize(inputs.size());
      for (size_t i = 0; i < inputs.size(); ++i) {
        in_[i] = truncated_[i] = with_relative_precision(in_[i], digits * inputs[i]->field->tower->e());
      }
      const WorkingDigits working(digits);
      rule.forward(in_, fresh, target);
    }
  } catch (const InsufficientPrecision& error) {
    complaint_ = error.what();
    return dynamic_cast<const Hopeless*>(&error) != nullptr ? Outcome::hopeless : Outcome::too_coarse;
  }
  set_approximation(node, fresh, epoch);
  return Outcome::done;
}

void Scheduler::set_approximation(EpochNode& node, std::span<Ball> fresh, int epoch) {
  if (state_.consistency_checks || !node.rule->hints().is_trusted()) verify_update(node, fresh);
  keep_better(node.balls(), fresh);
  if (node.nonzero_epoch == 0) node.nonzero_epoch = first_nonzero_epoch(node, node.epoch, epoch);
  state_.count_updates();
}

std::int16_t first_nonzero_epoch(const Node& node, int last, int epoch) {
  long digits = 0;
  for (const Ball& ball : node.balls())
    digits = std::max(digits, ceil_div(ball.relative_precision(), tower_of(ball)->e()));
  if (digits == 0) return 0;
  return static_cast<std::int16_t>(
      std::max(1, std::min(epoch, std::max(last + 1, epoch_with(digits_at(epoch) - digits + 1)))));
}

/// Calls for the steps of a loop in the order in which they were made, so that no more of them hold digits at once than
/// did handles. Going depth first could compute every term of a sum before it adds any.
void Scheduler::list_loop(EpochNode& last, int epoch) {
  const size_t first = calls_.size();
  std::priority_queue<std::pair<long, EpochNode*>> by_id;
  for (by_id.emplace(last.id, &last); !by_id.empty();) {
    EpochNode& node = *by_id.top().second;
    by_id.pop();
    if (calls_.size() > first && calls_.back().node == &node) continue;
    if (calls_.size() % 4096 == 0) checkpoint();
    calls_.push_back(call(node, epoch));
    calls_.back().is_listed = node.level < calls_.back().epoch;
    for (const Ref& input : node.inputs()) {
      if (is_in_loop(*input) && epoch_node(*input).epoch < epoch) by_id.emplace(input->id, &epoch_node(*input));
    }
  }
}

/// A request takes one long sum, so that sums inside one another's terms are not listed again and again.
void Scheduler::list_additions(EpochNode& root, int epoch) {
  sum_root_ = &root;
  sum_ = LongSum::below(root, [&](Node& node) {
    const State& state = epoch_node(node);
    return state.epoch < epoch && state.min_epoch == 1 && state.max_epoch == 0;
  });
}

void Scheduler::add_up(std::int16_t epoch) {
  const auto is_due = [epoch](Node& node) {
    if (epoch_node(node).max_epoch != 0 && epoch_node(node).epoch < epoch) std::ignore = call(epoch_node(node), epoch);
    return epoch_node(node).epoch < epoch;
  };
  sum_->run(kInfinity, digits_at(epoch) * sum_root_->field->tower->e(), is_due,
            [epoch](Node& node) { epoch_node(node).epoch = epoch; });
}

void Scheduler::bring_prepared(EpochNode& node, int epoch) {
  if (node.epoch >= epoch) return;
  Call plain = call(node, epoch);
  hold_inputs(node);
  if (&node != sum_root_ && next_dependency(plain) == nullptr && update(node, plain.epoch, {}) == Outcome::done) {
    node.epoch = plain.epoch;
    note_update(node, node.epoch);
  } else {
    bring(node, epoch);
  }
}

}  // namespace exactpadics::detail::epochs
