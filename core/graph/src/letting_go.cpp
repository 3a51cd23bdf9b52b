#include "exactpadics/detail/letting_go.hpp"

namespace exactpadics::detail {
namespace {

/// Fewer entries take less memory than the node itself does.
constexpr long kFewestEntries = 4;
/// A chain is a loop after 16 objects of 64 entries, or 255 of four. It then holds about 100 kB.
constexpr long kMostLoadOfOneStep = 16;

bool serves(const Node& input, const Node& user) { return input.level != 0 && user.level >= input.level; }

void enter_loop(Node& node) {
  node.load = UINT8_MAX;
  for (std::vector<Node*> stack{&node}; !stack.empty();) {
    const Node& user = *stack.back();
    stack.pop_back();
    for (const Ref& input : user.inputs()) {
      if (input->load == 0 || is_in_loop(*input)) continue;
      stack.push_back(input.get());
      input->load = UINT8_MAX;
      if (input->served_users == input->references) let_go(*input);
    }
  }
}

}  // namespace

void weigh(Node& node) {
  if (!node.rule->hints().is_rational || node.inputs().empty()) return;
  long heaviest = 0;
  long loaded = 0;
  bool has_stragglers = false;
  for (const Ref& input : node.inputs()) {
    heaviest = std::max<long>(heaviest, input->load);
    loaded += input->load != 0 ? 1 : 0;
    has_stragglers = has_stragglers || (input->load != 0 && !is_in_loop(*input));
  }
  // A sum of numbers, each read from a polynomial of its own, is a loop too.
  const long load = heaviest + std::max(loaded - 1, 0L) + std::min(node.size() / kFewestEntries, kMostLoadOfOneStep);
  if (load >= UINT8_MAX && has_stragglers) return enter_loop(node);
  node.load = static_cast<std::uint8_t>(std::min<long>(load, UINT8_MAX));
}

void hold_loaded_inputs(Node& node) noexcept {
  node.is_served = false;
  for (const Ref& input : node.inputs()) {
    if (serves(*input, node) && input->served_users > 0) --input->served_users;
  }
}

void note_loaded_update(Node& node, int level) noexcept {
  hold_inputs(node);
  // Proofs reach below handles. One that goes down a whole chain must not compute it again for each link.
  if (!node.is_number && std::exchange(node.spill->has_let_go, false) && level <= node.level) keep_digits(node);
  if (level > node.level) {
    node.level = static_cast<std::uint8_t>(level);
    node.served_users = 0;
  }
  node.is_served = true;
  for (const Ref& input : node.inputs()) {
    if (input->is_number || !serves(*input, node) || input->served_users == UINT8_MAX) continue;
    if (++input->served_users == input->references) let_go(*input);
  }
}

void let_go(Node& node) noexcept {
  if (!is_in_loop(node) || node.size() < kFewestEntries || node.spill->keeps_digits || !node.is_known()) return;
  node.spill->former_precision = least_precision(node.spill->balls);
  node.spill->has_let_go = true;
  Balls().swap(node.spill->balls);
  node.forget();
}

}  // namespace exactpadics::detail
