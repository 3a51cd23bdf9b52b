// Bringing nodes to an epoch: the paper's BringToEpoch (§5.6), with a stack of its own in place of the recursion.
#pragma once

#include "exactpadics/detail/letting_go.hpp"
#include "exactpadics/detail/long_sum.hpp"
#include "exactpadics/epoch_engine.hpp"
#include "exactpadics/inspection.hpp"

namespace exactpadics::detail::epochs {

/// Its level (letting_go.hpp) is its epoch.
struct EpochNode : Node, State {
  void forget() noexcept override { epoch = 0; }
};

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): this engine makes no other kind of node
inline EpochNode& epoch_node(Node& node) { return static_cast<EpochNode&>(node); }

/// In powers of p.
inline long digits_at(int epoch) { return 1L << epoch; }
inline int epoch_with(long digits) {
  return std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned long>(std::max(digits, 1L) - 1))));
}

/// The ceiling of the searches on this thread, in powers of the uniformizer.
long ceiling();

/// A thread keeps one set of these between requests, since for a few nodes fresh memory costs more than the walk.
struct SchedulerLists {
  /// One call of BringToEpoch.
  struct Call {
    EpochNode* node;
    std::int16_t epoch;
    bool retried;
    bool is_listed;      // it stands in the order of a loop, and may have been done by the time that it is reached
    std::uint32_t next;  // the dependencies before this one are at the epoch
  };
  std::vector<Call> calls_;
  std::vector<BallSpan> in_;
  std::vector<Balls> truncated_;
  Balls fresh_;
};

/// One request's walk. A forward rule may start another request, so nothing here is shared.
class Scheduler : SchedulerLists {
 public:
  Scheduler();
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler();
  enum class Outcome {
    done,
    too_coarse,  ///< the rule needs better inputs
    hopeless,    ///< its result says nothing, and nor would that of anything above it
  };

  /// With `wanted`, a resumable root goes no further than that, and so does not count as having reached the epoch.
  void bring(EpochNode& root, int epoch, Precisions wanted = {});
  /// The same, for a node whose dependencies are likely to be at the epoch already.
  void bring_prepared(EpochNode& node, int epoch);
  /// The paper's `get_approximation` and SetApproximation. It leaves the node's epoch as it is.
  Outcome update(EpochNode& node, int epoch, Precisions wanted);

 private:
  [[nodiscard]] static Call call(EpochNode& node, int epoch);
  [[nodiscard]] EpochNode* next_dependency(Call& call) const;
  [[nodiscard]] int next_epoch(const Call& call) const;
  void set_approximation(EpochNode& node, std::span<Ball> fresh, int epoch);

  void list_loop(EpochNode& last, int epoch);
  void list_additions(EpochNode& root, int epoch);
  void add_up(std::int16_t epoch);

  ThreadState& state_ = thread_state();
  EpochNode* sum_root_ = nullptr;
  std::shared_ptr<const LongSum> sum_;
  std::string complaint_;
};

/// For a node that has just got its first nonzero digit, at `epoch`: the lowest epoch above its last one that would
/// have shown a digit with the same loss of precision. It is 0 if there is no such digit.
std::int16_t first_nonzero_epoch(const Node& node, int last, int epoch);

/// `with_dependencies`.
Ref shortcut(const Ref& node, const Refs& dependencies, bool fast);

}  // namespace exactpadics::detail::epochs
