// The counters and switches of this thread, and walks that show a DAG.
#pragma once

#include "exactpadics/detail/node.hpp"
#include "exactpadics/statistics.hpp"

namespace exactpadics::detail {

struct ThreadState {
  Statistics* statistics = nullptr;
  bool consistency_checks = true;
  long updates = 0;  ///< ever, on this thread; searches measure their own work by it

  void count_updates(long count = 1) {
    updates += count;
    if (statistics != nullptr) statistics->updates += count;
  }
};
inline ThreadState& thread_state() {
  static constinit thread_local ThreadState state;
  return state;
}
/// Reading the clock for a deadline costs as much as arithmetic on short numbers does, so only some of that reads it.
inline void checkpoint_before_update(const Node& node, long digits) {
  constexpr long kShort = 256;
  constexpr long kPeriod = 16;
  if (!node.is_number || !node.rule->hints().is_rational || digits > kShort || thread_state().updates % kPeriod == 0)
    checkpoint();
}
std::string to_graphviz(const Refs& roots);
std::vector<std::vector<const void*>> owners_held_by(const Refs& roots);

}  // namespace exactpadics::detail
