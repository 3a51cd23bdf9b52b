// A large part of the DAG that only adds and subtracts, as a list that is kept between refinements.
//
// An addition of small numbers costs less than finding it does, and all additions below one another want the same
// precision. So an engine treats them as one operation on their terms. Each addition is still performed, and stored in
// its node; only a partial sum that nothing else can see stays in a register.
#pragma once

#include "exactpadics/inspection.hpp"

namespace exactpadics::detail {

class LongSum {
 public:
  static bool starts_at(const Node& node) {
    return node.additions >= kFewest ||
           (node.input_count > 2 && node.rule->hints().form == Form::sum && std::ssize(node.inputs()) >= kFewest);
  }
  /// The additions below `root` that `joins` accepts; the list from the last call, if that had the same root.
  template <class Joins>
  static std::shared_ptr<const LongSum> below(Node& root, const Joins& joins);

  /// What the additions take from outside.
  [[nodiscard]] std::span<Node* const> terms() const { return terms_; }

  /// Performs the additions of which `is_due` is true, and calls `note` on each. They stop at the absolute precision
  /// `cap`, and at the relative precision `relative`.
  template <class IsDue, class Note>
  void run(long cap, long relative, const IsDue& is_due, const Note& note) const;

 private:
  static constexpr int kFewest = 64;  // a shorter chain does not repay the list
  /// A null node stands for the register.
  struct Step {
    Node* result;
    const Node* a;
    const Node* b;
    bool subtract;
  };
  /// The nodes that `below` has met, by their places.
  struct Listing {
    LongSum& sum;
    std::vector<Node*> nodes = {};
    std::vector<size_t> step_of = {};  // counting from 1; 0 for a term
    std::vector<Node*> stack = {};
    size_t held = 0;  // the register is free from this step on, which last read it

    [[nodiscard]] Node* unlisted_input(const Node& node) const {
      for (const Ref& input : node.first_inputs) {
        if (!has(*input)) return input.get();
      }
      return nullptr;
    }
    [[nodiscard]] bool has(const Node& node) const { return node.place < nodes.size() && nodes[node.place] == &node; }
    /// Lists the node after what lies below it.
    template <class Joins>
    void add_all(Node& top, const FieldPtr& field, const Joins& joins);
    void add(Node& node, size_t step) {
      node.place = static_cast<std::uint32_t>(nodes.size());
      nodes.push_back(&node);
      step_of.push_back(step);
    }
    /// An operand that nothing else can see, and that was made while the register was free, is passed in it.
    void add_step(Node& node) {
      Step step{&node, node.first_inputs[0].get(), node.first_inputs[1].get(),
                node.rule->hints().form == Form::subtract};
      for (const Node** operand : {&step.a, &step.b}) {
        const size_t maker = step_of[(*operand)->place];
        if (maker == 0 || maker < held || (*operand)->references != 1) continue;
        sum.steps_[maker - 1].result = nullptr;
        *operand = nullptr;
        held = sum.steps_.size() + 1;
      }
      sum.steps_.push_back(step);
      add(node, sum.steps_.size());
    }
  };
  static std::shared_ptr<const LongSum>& last();

  static void store(Node& node, Ball& fresh, bool check);

  long root_ = 0;
  std::vector<Step> steps_;
  std::vector<Node*> terms_;
};

template <class Joins>
void LongSum::Listing::add_all(Node& top, const FieldPtr& field, const Joins& joins) {
  for (stack.push_back(&top); !stack.empty();) {
    if ((stack.size() + nodes.size()) % 4096 == 0) checkpoint();
    Node* next = unlisted_input(*stack.back());
    if (next == nullptr) {
      add_step(*stack.back());
      stack.pop_back();
    } else if (next->additions > 0 && next->field == field && joins(*next)) {
      stack.push_back(next);
    } else {
      add(*next, 0);
      sum.terms_.push_back(next);
    }
  }
}

template <class Joins>
std::shared_ptr<const LongSum> LongSum::below(Node& root, const Joins& joins) {
  if (last() && last()->root_ == root.id) return last();
  auto sum = std::make_shared<LongSum>();
  sum->root_ = root.id;
  Listing listing{*sum};
  if (root.additions > 0) listing.add_all(root, root.field, joins);
  // A sum of many terms stays in the register, and takes each term as soon as that is ready.
  const std::span<const Ref> inputs = root.additions > 0 ? std::span<const Ref>() : root.inputs();
  listing.held = root.additions > 0 ? 0 : SIZE_MAX;
  for (size_t k = 0; k < inputs.size(); ++k) {
    Node& term = *inputs[k];
    if (!listing.has(term) && term.additions > 0 && term.field == root.field && joins(term))
      listing.add_all(term, root.field, joins);
    if (!listing.has(term)) listing.add(*sum->terms_.emplace_back(&term), 0);
    if (k > 0)
      sum->steps_.push_back(
          {k + 1 < inputs.size() ? nullptr : &root, k == 1 ? inputs[0].get() : nullptr, &term, false});
  }
  sum->steps_.resize(sum->steps_.size() + kLookahead, sum->steps_.back());  // so that looking ahead needs no test
  return last() = std::move(sum);
}

template <class IsDue, class Note>
void LongSum::run(long cap, long relative, const IsDue& is_due, const Note& note) const {
  ThreadState& state = thread_state();
  const bool check = state.consistency_checks;
  const TowerPtr& tower = steps_.back().result->field->tower;
  const bool binary = tower->width() == 1 && tower->prime().is_binary();
  const long period = std::min(cap, relative) > 4096 ? 15 : 4095;
  Ball held = zero_ball(tower);
  Ball fresh = held;
  long count = 0;
  for (const Step& step : std::span(steps_).first(steps_.size() - kLookahead)) {
    const Step& ahead = (&step)[kLookahead];
    for (const Node* node : {static_cast<const Node*>(ahead.result), ahead.a, ahead.b}) prefetch_digits(node);
    if (step.result != nullptr && !is_due(*step.result)) continue;
    if ((++count & period) == 0) checkpoint();
    const Ball& a = step.a != nullptr ? step.a->only_ball : held;
    const Ball& b = step.b != nullptr ? step.b->only_ball : held;
    Ball& result = step.result != nullptr ? step.result->only_ball : held;
    const long most = std::min(cap, std::min(a.weak_valuation(), b.weak_valuation()) + relative);  // cannot overflow
    if (step.result == nullptr) {
      if (!binary || !add_words(held, a, b, step.subtract, most)) add_into(held, a, b, step.subtract, most);
      continue;
    }
    if (!binary || !improve_by_words(result, a, b, step.subtract, most)) {
      add_into(fresh, a, b, step.subtract, most);
      store(*step.result, fresh, check);
    }
    note(*step.result);
  }
  state.count_updates(count);
}

}  // namespace exactpadics::detail
