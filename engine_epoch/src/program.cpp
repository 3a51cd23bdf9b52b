#include "program.hpp"

#include <climits>

namespace exactpadics::detail::epochs {
namespace {
constexpr auto kNoShortcut = [](const auto& /*step*/, const auto* /*operands*/) { return false; };
}

/// Orders the steps depth first, which computes each value just before its first use, and hands a number's register
/// on after its last use. A long sum is added up term by term, so its terms need not all be alive at once.
class Program::Compiler {
 public:
  Compiler(Program& program, const std::vector<EpochNode*>& nodes, const Refs& dependencies)
      : program_(program), values_(nodes.size() + dependencies.size()) {
    size_t edges = 0;
    for (const EpochNode* node : nodes) {
      for (const Ref& input : node->inputs()) ++values_[input->place].uses;
      edges += node->inputs().size();
    }
    for (const Ref& dependency : dependencies) values_[dependency->place] = {fresh(dependency->size()), kKept};
    program.steps_.reserve(nodes.size() + edges / 2);
    program.operands_.reserve(2 * (edges + kLookahead));
  }

  void compile(const Node& root) {
    std::vector<Frame> stack;
    if (!is_ready(root)) stack.push_back(frame_of(root));
    while (!stack.empty()) {
      Frame& frame = stack.back();
      const std::span<const Ref> inputs = frame.node->inputs();
      if (frame.next == inputs.size()) {
        values_[frame.node->place].slot = frame.folds ? frame.partial : emit(frame, inputs);
        stack.pop_back();
      } else if (!is_ready(*inputs[frame.next])) {
        stack.push_back(frame_of(*inputs[frame.next]));
      } else if (++frame.next > 1 && frame.folds) {
        frame.partial = emit(frame, frame.next == 2 ? inputs.first(2) : inputs.subspan(frame.next - 1, 1));
      }
    }
    program_.result_ = values_[root.place].slot;
  }

 private:
  static constexpr int kKept = INT_MAX;
  struct Value {
    Slot slot = {-1, 0};
    int uses = 0;
  };
  struct Frame {
    const Node* node;
    int operation;
    bool folds;
    size_t next = 0;
    Slot partial = {};
  };

  [[nodiscard]] bool is_ready(const Node& node) const { return values_[node.place].slot.first >= 0; }

  Frame frame_of(const Node& node) {
    const RulePtr fold = node.inputs().size() > 2 ? node.rule->binary_form() : nullptr;
    const RulePtr& rule = fold ? fold : node.rule;
    std::vector<Operation>& known = program_.operations_;
    if (known.empty() || known.back().rule != rule || known.back().field != node.field)
      known.push_back({rule, node.field});
    return {&node, static_cast<int>(known.size() - 1), fold != nullptr};
  }

  Slot fresh(long size) {
    if (size != 1 || free_.empty()) {
      return {std::exchange(program_.registers_, program_.registers_ + static_cast<int>(size)), static_cast<int>(size)};
    }
    const Slot slot = free_.back();
    free_.pop_back();
    return slot;
  }

  Slot emit(const Frame& frame, std::span<const Ref> inputs) {
    const int sign = program_.operations_[frame.operation].rule->traits().sign;
    const bool in_place = sign != 0;
    Step step{frame.operation, static_cast<int>(inputs.size()) + frame.partial.size,
              in_place ? Slot() : fresh(frame.node->size()), sign};
    if (frame.partial.size != 0) program_.operands_.push_back(frame.partial);
    for (const Ref& input : inputs) {
      Value& value = values_[input->place];
      program_.operands_.push_back(value.slot);
      if (--value.uses == 0 && value.slot.size == 1) free_.push_back(value.slot);
    }
    if (frame.partial.size != 0) free_.push_back(frame.partial);
    if (in_place) step.result = fresh(1);
    return program_.steps_.emplace_back(step).result;
  }

  Program& program_;
  std::vector<Value> values_;
  std::vector<Slot> free_;
};

Program::Program(const Node& root, const std::vector<EpochNode*>& nodes, const Refs& dependencies) {
  Compiler(*this, nodes, dependencies).compile(root);
  operands_.resize(operands_.size() + 2 * kLookahead);  // so that looking ahead needs no test
}

template <class T>
void Program::run(std::span<T> registers, const auto& execute, const auto& shortcut) const {
  std::vector<std::span<const T>> in;
  const Slot* operands = operands_.data();
  for (const Step& step : steps_) {
    if (!shortcut(step, operands)) {
      checkpoint();
      in.clear();
      for (const Slot& slot : std::span(operands, step.operands))
        in.push_back(registers.subspan(slot.first, slot.size));
      execute(operations_[step.operation], in, registers.subspan(step.result.first, step.result.size));
    }
    operands += step.operands;
  }
}

void Program::approximate(Inputs in, std::span<Ball> out, long digits) const {
  const WorkingDigits working(digits);
  Balls storage(registers_, operations_.empty() ? Ball() : zero_ball(operations_[0].field->tower));
  Ball* const registers = storage.data();
  Ball* next = registers;
  for (const BallSpan input : in) {
    for (const Ball& ball : input)
      copy_into(*next++, ball, add_bounds(ball.weak_valuation(), digits * tower_of(ball)->e()));
  }
  const auto forward = [&](const Operation& operation, Inputs operands, std::span<Ball> result) {
    operation.rule->forward(operands, result, {operation.field->tower, digits, {}});
  };
  run<Ball>(storage, forward, [registers, poll = digits > 4096](const Step& step, const Slot* slots) {
    if (step.sign == 0) return false;
    if (poll) checkpoint();
    // The operands of the steps ahead lie all over the registers.
    for (const size_t ahead : {2 * kLookahead, 2 * kLookahead + 1}) {
      __builtin_prefetch(&registers[slots[ahead].first]);
      __builtin_prefetch(&data(registers[slots[ahead].first]).tower);
    }
    add_into(registers[step.result.first], registers[slots[0].first], registers[slots[1].first], step.sign < 0,
             kInfinity);
    return true;
  });
  std::move(registers + result_.first, registers + result_.first + result_.size, out.begin());
}

Exacts Program::exact_value(ExactInputs in) const {
  Exacts registers;
  for (const ExactSpan input : in) registers.insert(registers.end(), input.begin(), input.end());
  registers.resize(registers_);
  const auto compute = [](const Operation& operation, ExactInputs operands, std::span<Exact> result) {
    std::ranges::move(operation.rule->exact_value(operands), result.begin());
  };
  run<Exact>(registers, compute, kNoShortcut);
  return {registers.begin() + result_.first, registers.begin() + result_.first + result_.size};
}

std::optional<double> Program::height(Heights in) const {
  std::vector<double> registers;
  for (const Height& input : in) registers.insert(registers.end(), input.entries, input.bits);
  registers.resize(registers_);
  bool known = true;
  const auto bound = [&](const Operation& operation, const auto& operands, std::span<double> result) {
    std::vector<Height> heights;
    for (const auto& operand : operands) heights.push_back({operand.empty() ? 0 : operand[0], std::ssize(operand)});
    const std::optional<double> bits = operation.rule->height(heights);
    known = known && bits && operation.rule->adjunction().kind == Adjunction::Kind::none;
    std::ranges::fill(result, bits.value_or(0));
  };
  run<double>(registers, bound, kNoShortcut);
  return known ? std::optional(registers[result_.first]) : std::nullopt;
}

}  // namespace exactpadics::detail::epochs
