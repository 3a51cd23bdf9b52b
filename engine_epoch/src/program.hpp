// A part of the DAG as a flat program over a few registers. It keeps the rules, and none of the nodes.
#pragma once

#include "scheduler.hpp"

namespace exactpadics::detail::epochs {

class Program {
 public:
  /// The nodes' places count up from 0 in the given order, and those of the dependencies go on from there.
  Program(const Node& root, const std::vector<EpochNode*>& nodes, const Refs& dependencies);

  /// Each of these runs the program on the dependencies' values.
  void approximate(Inputs in, std::span<Ball> out, long digits) const;
  [[nodiscard]] Exacts exact_value(ExactInputs in) const;
  [[nodiscard]] std::optional<double> height(Heights in) const;

 private:
  class Compiler;
  struct Slot {
    int first = 0;
    int size = 0;
  };
  struct Operation {
    RulePtr rule;
    FieldPtr field;
  };
  struct Step {
    int operation;
    int operands;  // how many of the next in `operands_`
    Slot result;
    int sign;  // as in the rule's traits
  };

  /// Each step goes to `execute`, unless `shortcut` has done it.
  template <class T>
  void run(std::span<T> registers, const auto& execute, const auto& shortcut) const;

  std::vector<Operation> operations_;
  std::vector<Step> steps_;
  std::vector<Slot> operands_;
  int registers_ = 0;
  Slot result_;
};

}  // namespace exactpadics::detail::epochs
