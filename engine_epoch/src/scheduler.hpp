// Bringing nodes to an epoch (§5.6): a depth-first walk with its own stack, which computes each node once.
#pragma once

#include "exactpadics/epoch_engine.hpp"
#include "exactpadics/inspection.hpp"

namespace exactpadics::detail::epochs {

struct EpochNode : Node, State {};
static_assert(sizeof(EpochNode) <= kNodeBytes);

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): this engine makes no other kind of node
inline EpochNode& epoch_node(Node& node) { return static_cast<EpochNode&>(node); }

/// In powers of p.
inline long digits_at(int epoch) { return 1L << epoch; }
inline int epoch_with(long digits) {
  return std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned long>(std::max(digits, 1L) - 1))));
}

/// The ceiling of the searches on this thread, in powers of the uniformizer.
long ceiling();

/// One request's walk and workspace. A forward rule may start another request, so nothing here is shared.
class Scheduler {
 public:
  /// With `wanted`, a resumable root goes no further than that, and so does not count as having reached the epoch.
  void bring(EpochNode& root, int epoch, Precisions wanted = {});
  /// The same for a node whose dependencies are at the epoch already.
  void bring_prepared(EpochNode& node, int epoch);
  /// False if the forward rule found its inputs too coarse. It leaves the node's epoch as it is.
  bool update(EpochNode& node, int epoch, Precisions wanted);

 private:
  struct Frame {
    EpochNode* node;
    int epoch;
    int first_epoch;
    size_t next;
  };
  void push(EpochNode& node, int epoch);
  void update_sum(EpochNode& node, int epoch);
  void store(EpochNode& node, std::span<Ball> fresh) const;
  void retry(Frame& frame) const;

  const ThreadState& state_ = thread_state();
  std::vector<Frame> stack_;
  std::vector<BallSpan> in_;
  std::vector<Balls> truncated_;
  Balls fresh_;
  Ball sum_;
  std::string complaint_;
};

/// `with_dependencies`.
Ref shortcut(const Ref& node, const Refs& dependencies, bool fast);

}  // namespace exactpadics::detail::epochs
