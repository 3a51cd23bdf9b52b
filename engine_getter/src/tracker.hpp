// The dependency tracker (§3.4).
//
// An object depends only on older ones, so the backward pass takes demands by falling id: by then every demand on a
// node has been merged into one, and its getter is made once. The forward pass is the same list in reverse.
#pragma once

#include "exactpadics/getter_object.hpp"
#include "exactpadics/inspection.hpp"

namespace exactpadics::detail::getters {

struct Extras : Attachment {
  Extras() = default;
  Extras(const Extras&) = delete;
  Extras& operator=(const Extras&) = delete;
  ~Extras() override {
    if (self) *self = nullptr;
  }

  std::vector<long> baselines;  ///< of an object with several entries
  WeakNode self;                ///< this and `update` are for a user-defined object
  UpdateFunction update;
};

struct GetterNode : Node {
  size_t slot = 0;         ///< its place in the last tracker that saw it
  long only_baseline = 0;  ///< of an object with one entry

  [[nodiscard]] Extras& extras() {
    if (!attachment) attachment = std::make_unique<Extras>();
    return static_cast<Extras&>(*attachment);  // NOLINT(cppcoreguidelines-pro-type-static-cast-downcast)
  }
  [[nodiscard]] bool is_user_defined() { return attachment && extras().self; }
  [[nodiscard]] std::span<long> baseline() { return size() == 1 ? std::span(&only_baseline, 1) : extras().baselines; }
};
static_assert(sizeof(GetterNode) <= kNodeBytes);

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): this engine makes no other kind of node
inline GetterNode& getter_node(Node& node) { return static_cast<GetterNode&>(node); }

getter::Method current_method();

/// Throws InputError for a getter that has long given no value and asked for nothing new.
void check_idle(long rounds);

/// The lists that grow with the DAG. A thread keeps one set between requests, since fresh memory costs more than the
/// walk.
struct TrackerLists {
  struct Item {
    GetterNode* node;
    size_t wanted;           // where its precisions start in `wanted_`
    size_t needs_begin = 0;  // its part of `needs_`
    size_t needs_end = 0;
    long digits = 0;  // the relative precision of the guess, or of constants
    int failures = 0;
    int task = -1;  // for a user's update function, its place in `tasks_`
    bool queued = false;
  };
  struct Task {
    std::optional<getter::Getter<>> getter;
    std::vector<long> wanted;
    getter::Dependencies dependencies;
    long idle = 0;
  };
  struct Queued {
    long id;
    size_t item;
    bool operator<(const Queued& other) const { return id < other.id; }
  };

  std::vector<Item> items_;
  std::vector<long> wanted_;
  std::vector<Needs::Need> needs_;
  std::vector<size_t> order_;
  // Demands mostly arrive by falling id. Those wait in a plain queue, and only the others pay for the heap.
  std::vector<Queued> run_;
  std::vector<Queued> heap_;
};

/// One request. A getter may start another, so nothing here is shared.
class Tracker : TrackerLists {
 public:
  Tracker();
  Tracker(const Tracker&) = delete;
  Tracker& operator=(const Tracker&) = delete;
  ~Tracker();

  void demand(Node& node, Precisions wanted);
  void run();

 private:
  void demand(GetterNode& node, long entry, long precision);
  void enqueue(size_t item);
  size_t dequeue();
  [[nodiscard]] std::span<long> wanted_of(const Item& item) {
    return {&wanted_[item.wanted], item.node->balls().size()};
  }
  void load_inputs(const Node& node);

  void gather_demands();
  void expand(size_t index);
  void guess(const Item& item, Needs& needs);
  void expand_task(size_t index);
  [[nodiscard]] bool is_ready(const Item& item) const;
  bool update(Item& item);
  void truncate_inputs(const Item& item);
  void note_failure(Item& item, long shortfall, bool progress);
  bool update_task(Item& item);

  const ThreadState& state_ = thread_state();
  std::vector<Task> tasks_;
  Refs kept_;  // what users' getters have named
  size_t run_start_ = 0;
  std::vector<BallSpan> in_;
  std::vector<Balls> truncated_;
  Balls fresh_;
};

}  // namespace exactpadics::detail::getters
