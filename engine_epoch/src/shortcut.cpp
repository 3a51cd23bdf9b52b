// Precomputed dependencies (§9.1): the part of the DAG between an object and some of its dependencies, as a list of
// nodes to update in turn or, in the fast form, as a program over a few registers.
#include "scheduler.hpp"

namespace exactpadics::detail::epochs {
namespace {

/// The nodes that `root` reaches without passing a dependency, each after its inputs. Their places count up in that
/// order, and those of the dependencies go on from there.
std::vector<EpochNode*> between(const Ref& root, const Refs& dependencies) {
  std::vector<const Node*> stops;
  for (const Ref& dependency : dependencies) stops.push_back(dependency.get());
  std::ranges::sort(stops);
  const auto inputs = [&](const Node& node) {
    return std::ranges::binary_search(stops, &node) ? std::span<const Ref>() : node.inputs();
  };
  std::vector<EpochNode*> nodes;
  for (Node* node : reachable(root, inputs)) {
    node->place = nodes.size();
    if (!std::ranges::binary_search(stops, node)) nodes.push_back(&epoch_node(*node));
  }
  for (size_t k = 0; k < dependencies.size(); ++k) dependencies[k]->place = nodes.size() + k;
  return nodes;
}

/// A shortcut runs the shortcuts inside it by recursion, so their depth is limited.
class Shortcut : public Rule {
 public:
  Shortcut(const char* name, const std::vector<EpochNode*>& nodes, bool exact)
      : Rule(name, {.frugal = true, .trusted = std::ranges::all_of(nodes, &Node::converges), .exact = exact}) {
    for (const EpochNode* node : nodes) {
      if (!node->rule->traits().frugal || node->rule.use_count() == 0) continue;
      if (const auto* inner = dynamic_cast<const Shortcut*>(node->rule.get()))
        depth_ = std::max(depth_, inner->depth_ + 1);
    }
    check_limit(real(depth_), limits().nesting, "a depth of with_dependencies inside with_dependencies", "nesting");
  }

 private:
  long depth_ = 1;
};

class Traversal : public Shortcut {
 public:
  Traversal(Ref root, std::vector<EpochNode*> nodes)
      : Shortcut("with_dependencies", nodes, true), root_(std::move(root)), nodes_(std::move(nodes)) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const int epoch = epoch_with(target.digits);
    Scheduler scheduler;
    if (epoch_node(*root_).epoch < epoch) {
      for (size_t k = 0; k < nodes_.size(); ++k) {
        if (k + 2 * kLookahead < nodes_.size()) prefetch(*nodes_[k + 2 * kLookahead], *nodes_[k + kLookahead]);
        scheduler.bring_prepared(*nodes_[k], epoch);
      }
      scheduler.bring(epoch_node(*root_), epoch);
    }
    std::ranges::copy(root_->balls(), out.begin());
  }
  [[nodiscard]] std::span<const Ref> operands(std::span<const Ref> /*inputs*/) const override { return {&root_, 1}; }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0].begin(), in[0].end()}; }
  [[nodiscard]] std::string signature() const override { return "="; }

 private:
  Ref root_;
  std::vector<EpochNode*> nodes_;  // which the root keeps alive
};

class Program : public Shortcut {
 public:
  Program(const Ref& root, const std::vector<EpochNode*>& nodes, const Refs& dependencies)
      : Shortcut("with_dependencies (fast)", nodes, std::ranges::all_of(nodes, &Node::exact) && is_plain(nodes)),
        plain_(is_plain(nodes)) {
    Compiler(*this, nodes, dependencies).compile(*root);
  }

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const WorkingDigits working(target.digits);
    Balls registers(registers_);
    auto next = registers.begin();
    for (const BallSpan input : in) {
      for (const Ball& ball : input)
        copy_into(*next++, ball, add_bounds(ball.weak_valuation(), target.digits * tower_of(ball)->e()));
    }
    const long poll = target.digits > 4096 ? 0 : 255;
    long count = 0;
    run<Ball>(registers, [&](const Step& step, Inputs operands, std::span<Ball> result) {
      if ((count++ & poll) == 0) checkpoint();
      step.rule->forward(operands, result, {*step.tower, target.digits, {}});
    });
    std::copy_n(registers.begin() + result_.first, out.size(), out.begin());
  }

  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts registers;
    for (const ExactSpan input : in) registers.insert(registers.end(), input.begin(), input.end());
    registers.resize(registers_);
    run<Exact>(registers, [](const Step& step, ExactInputs operands, std::span<Exact> result) {
      checkpoint();
      std::ranges::move(step.rule->exact_value(operands), result.begin());
    });
    return {registers.begin() + result_.first, registers.begin() + result_.first + result_.size};
  }

  [[nodiscard]] std::optional<double> height(Heights in) const override {
    std::vector<double> registers;
    for (const Height& input : in) registers.insert(registers.end(), input.entries, input.bits);
    registers.resize(registers_);
    if (!plain_) return std::nullopt;
    bool known = true;
    run<double>(registers,
                [&](const Step& step, std::span<const std::span<const double>> operands, std::span<double> result) {
                  std::vector<Height> heights;
                  for (const auto& operand : operands)
                    heights.push_back({operand.empty() ? 0 : operand[0], std::ssize(operand)});
                  const std::optional<double> bits = step.rule->height(heights);
                  known = known && bits && step.rule->adjunction().kind == Adjunction::Kind::none;
                  std::ranges::fill(result, bits.value_or(0));
                });
    return known ? std::optional(registers[result_.first]) : std::nullopt;
  }

 private:
  struct Slot {
    int first = 0;
    int size = 0;
  };
  struct Step {
    const Rule* rule;
    const TowerPtr* tower;
    Slot result;
    size_t operands_end;
  };

  /// Whether each node's value follows from its own inputs, which are all that a program keeps.
  static bool is_plain(const std::vector<EpochNode*>& nodes) {
    return std::ranges::all_of(
        nodes, [](const Node* node) { return node->rule->operands(node->inputs()).data() == node->inputs().data(); });
  }

  /// Orders the steps depth first, which computes each value just before its first use, and hands a number's register
  /// on after its last use. A long sum is added up term by term, so its terms need not all be alive at once.
  class Compiler {
   public:
    Compiler(Program& program, const std::vector<EpochNode*>& nodes, const Refs& dependencies) : program_(program) {
      values_.resize(nodes.size() + dependencies.size());
      program.steps_.reserve(2 * nodes.size());
      program.operands_.reserve(4 * nodes.size());
      for (const Ref& dependency : dependencies)
        values_[dependency->place] = {fresh(dependency->size()), kInfinity, true};
      for (const EpochNode* node : nodes) {
        for (const Ref& input : node->inputs()) ++values_[input->place].uses;
      }
    }

    void compile(const Node& root) {
      struct Frame {
        const Node* node;
        RulePtr fold;
        size_t next = 0;
        Slot partial = {};
      };
      const auto frame_of = [](const Node& node) {
        return Frame{&node, node.inputs().size() > 2 ? node.rule->binary_form() : nullptr};
      };
      std::vector<Frame> stack;
      if (!values_[root.place].ready) stack.push_back(frame_of(root));
      while (!stack.empty()) {
        Frame& frame = stack.back();
        const std::span<const Ref> inputs = frame.node->inputs();
        if (frame.next == inputs.size()) {
          Value& value = values_[frame.node->place];
          value.slot = frame.fold ? frame.partial : emit(frame.node->rule, *frame.node, {}, inputs);
          value.ready = true;
          stack.pop_back();
        } else if (!values_[inputs[frame.next]->place].ready) {
          stack.push_back(frame_of(*inputs[frame.next]));
        } else if (++frame.next > 1 && frame.fold) {
          frame.partial = emit(frame.fold, *frame.node, frame.partial,
                               frame.next == 2 ? inputs.first(2) : inputs.subspan(frame.next - 1, 1));
        }
      }
      program_.result_ = values_[root.place].slot;
    }

   private:
    struct Value {
      Slot slot;
      long uses = 0;
      bool ready = false;
    };

    Slot fresh(long size) {
      if (size != 1 || free_.empty())
        return {std::exchange(program_.registers_, program_.registers_ + static_cast<int>(size)),
                static_cast<int>(size)};
      const Slot slot = free_.back();
      free_.pop_back();
      return slot;
    }

    Slot emit(const RulePtr& rule, const Node& node, Slot partial, std::span<const Ref> inputs) {
      const Slot result = fresh(node.size());
      if (partial.size != 0) {
        program_.operands_.push_back(partial);
        free_.push_back(partial);
      }
      for (const Ref& input : inputs) {
        Value& value = values_[input->place];
        program_.operands_.push_back(value.slot);
        if (--value.uses == 0 && value.slot.size == 1) free_.push_back(value.slot);
      }
      if (rule.use_count() != 0) program_.rules_.push_back(rule);
      if (program_.fields_.empty() || program_.fields_.back() != node.field) program_.fields_.push_back(node.field);
      program_.steps_.push_back({rule.get(), &node.field->tower, result, program_.operands_.size()});
      return result;
    }

    Program& program_;
    std::vector<Value> values_;
    std::vector<Slot> free_;
  };

  template <class T>
  void run(std::span<T> registers, const auto& execute) const {
    std::vector<std::span<const T>> in(2);
    size_t begin = 0;
    for (const Step& step : steps_) {
      const size_t count = step.operands_end - begin;
      if (count > in.size()) in.resize(count);
      for (size_t i = 0; i < count; ++i)
        in[i] = registers.subspan(operands_[begin + i].first, operands_[begin + i].size);
      execute(step, std::span(in.data(), count), registers.subspan(step.result.first, step.result.size));
      begin = step.operands_end;
    }
  }

  bool plain_;
  std::vector<Step> steps_;
  std::vector<Slot> operands_;
  std::vector<RulePtr> rules_;  // these two own what the steps point at
  std::vector<FieldPtr> fields_;
  int registers_ = 0;
  Slot result_;
};

}  // namespace

Ref shortcut(const Ref& node, const Refs& dependencies, bool fast) {
  std::vector<EpochNode*> nodes = between(node, dependencies);
  // Objects without entries read their dependencies by themselves, so a program could not do without their nodes.
  if (!fast || std::ranges::any_of(nodes, [](const Node* inner) { return inner->size() == 0; })) {
    return make_node(node->field, std::make_shared<const Traversal>(node, std::move(nodes)), dependencies,
                     node->size());
  }
  Ref result =
      make_node(node->field, std::make_shared<const Program>(node, nodes, dependencies), dependencies, node->size());
  State& limits = state_of(result);
  for (const EpochNode* inner : nodes) {
    limits.min_epoch = std::max(limits.min_epoch, inner->min_epoch);
    if (inner->max_epoch != 0 && (limits.max_epoch == 0 || inner->max_epoch < limits.max_epoch))
      limits.max_epoch = inner->max_epoch;
  }
  return result;
}

}  // namespace exactpadics::detail::epochs
