#include "scheduler.hpp"

namespace exactpadics::detail::epochs {

void Scheduler::push(EpochNode& node, int epoch) {
  if (node.min_epoch > epoch) epoch = node.min_epoch;
  if (node.max_epoch != 0 && epoch > node.max_epoch) {
    throw PrecisionError("epoch " + std::to_string(epoch) + " is past the max_epoch " + std::to_string(node.max_epoch) +
                         " of '" + node.rule->name() + "'; raise it with set_max_epoch");
  }
  stack_.push_back({&node, epoch, epoch, 0});
}

/// For a small number, setting up the general update costs more than the addition.
void Scheduler::update_sum(EpochNode& node, int epoch) {
  const Ball& a = node.inputs()[0]->balls()[0];
  const Ball& b = node.inputs()[1]->balls()[0];
  const long valuation = std::min(a.weak_valuation(), b.weak_valuation());
  add_into(sum_, a, b, node.rule->traits().sign < 0, add_bounds(valuation, digits_at(epoch) * tower_of(a)->e()));
  store(node, {&sum_, 1});
}

void Scheduler::store(EpochNode& node, std::span<Ball> fresh) const {
  if (state_.consistency_checks || !node.rule->traits().trusted) verify_update(node, fresh);
  keep_better(node.balls(), fresh);
  if (state_.statistics != nullptr) ++state_.statistics->updates;
}

bool Scheduler::update(EpochNode& node, int epoch, Precisions wanted) {
  if (!node.field) return true;
  checkpoint();
  const Rule& rule = *node.rule;
  if (rule.traits().sign != 0) {
    update_sum(node, epoch);
    return true;
  }
  const long digits = digits_at(epoch);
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
    if (rule.traits().frugal) {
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
    return false;
  }
  store(node, fresh);
  return true;
}

void Scheduler::retry(Frame& frame) const {
  const EpochNode& node = *frame.node;
  const long precision = digits_at(frame.epoch) * node.field->tower->e();
  if (!node.converges && frame.epoch > frame.first_epoch && precision >= ceiling()) {
    throw PrecisionError("'" + node.rule->name() + "' still had no approximation at precision " +
                         std::to_string(precision) + " (" + complaint_ + "); raise max_precision to try further");
  }
  frame.epoch = checked_epoch(frame.epoch + 1);
  node.field->tower->prime().check_digits(real(digits_at(frame.epoch)) / 2);
}

void Scheduler::bring(EpochNode& root, int epoch, Precisions wanted) {
  if (root.epoch >= epoch) return;
  if (root.field) root.field->tower->prime().check_digits(real(digits_at(epoch)) / 2);
  const bool partial = !wanted.empty() && root.rule->traits().resumable;
  push(root, epoch);
  while (!stack_.empty()) {
    Frame& frame = stack_.back();
    EpochNode& node = *frame.node;
    const std::span<const Ref> inputs = node.inputs();
    while (frame.next < inputs.size() && epoch_node(*inputs[frame.next]).epoch >= frame.epoch) ++frame.next;
    if (frame.next < inputs.size()) {
      if (frame.next + 2 * kLookahead < inputs.size())
        prefetch(*inputs[frame.next + 2 * kLookahead], *inputs[frame.next + kLookahead]);
      push(epoch_node(*inputs[frame.next]), frame.epoch);
    } else if (node.field && epoch_node(*node.field->anchor).epoch < frame.epoch) {
      push(epoch_node(*node.field->anchor), frame.epoch);
    } else if (const bool stops_short = partial && &node == &root;
               update(node, frame.epoch, stops_short ? wanted : Precisions())) {
      if (!stops_short) node.epoch = std::max(node.epoch, frame.epoch);
      if (frame.epoch > frame.first_epoch) node.min_epoch = frame.epoch;
      stack_.pop_back();
    } else {
      retry(frame);
      const Frame again = frame;
      stack_.pop_back();
      push(node, again.epoch);
      stack_.back().first_epoch = again.first_epoch;
    }
  }
}

void Scheduler::bring_prepared(EpochNode& node, int epoch) {
  if (node.epoch >= epoch) return;
  const bool plain =
      node.min_epoch <= epoch && node.max_epoch == 0 && node.field && epoch_node(*node.field->anchor).epoch >= epoch;
  if (plain && update(node, epoch, {})) {
    node.epoch = epoch;
  } else {
    bring(node, epoch);
  }
}

}  // namespace exactpadics::detail::epochs
