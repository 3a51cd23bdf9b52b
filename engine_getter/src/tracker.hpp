// The dependency tracker (§3.4 of [Doris2018]; docs/method-tracker.md).
//
// An object depends only on older ones, so the backward pass takes demands by falling id: by then every demand on a
// node has been merged into one, and its getter is made once. The forward pass is the same list in reverse.
//
// A backward rule that reads the valuation of a weak zero may ask for far too much. Such a demand, and all that follow
// from it, are tentative: they are cut to a budget of relative precision. If any was cut, the forward pass only serves
// to find better valuations, and the request starts again with twice the budget.
//
// The polynomials and matrices of a long loop let go of their balls (letting_go.hpp), which a backward rule would need.
// They and their users go *by levels* instead: all that a pass meets are computed with the digits of its budget.
#pragma once

#include "exactpadics/detail/long_sum.hpp"
#include "exactpadics/inspection.hpp"
#include "getter_node.hpp"

namespace exactpadics::detail::getters {

getter::Method current_method();

/// Throws InputError for a getter that has long given no value and asked for nothing new.
void check_idle(long rounds);

/// The lists that grow with the DAG. A thread keeps one set between requests, since fresh memory costs more than the
/// walk.
struct TrackerLists {
  /// An object, and what is wanted of it.
  struct Item {
    GetterNode* node;
    long digits = 0;                // the relative precision of the guess, or of constants
    std::uint32_t wanted = 0;       // where its precisions start in `wanted_`
    std::uint32_t needs_begin = 0;  // its part of `needs_`
    std::uint32_t needs_end = 0;
    int task = -1;  // for a user's update function, its place in `tasks_`
    int failures = 0;
    bool queued = false;
    bool tentative = false;
    bool by_levels = false;  // it then has no part of `wanted_`
  };
  struct Queued {
    long id;
    size_t item;
    bool operator<(const Queued& other) const { return id < other.id; }
  };

  struct Request {
    GetterNode* node;
    size_t wanted;  // where its precisions start in `requested_`
    bool tentative;
  };

  std::vector<Request> requests_;
  std::vector<long> requested_;
  std::vector<Item> items_;
  std::vector<long> wanted_;
  std::vector<Needs::Need> needs_;
  std::vector<size_t> order_;
  // Demands mostly arrive by falling id. Those wait in a plain queue, and only the others pay for the heap.
  std::vector<Queued> run_;
  std::vector<Queued> heap_;
  std::vector<BallSpan> in_;
  std::vector<Balls> truncated_;
  Balls fresh_;
};

/// One request. A getter may start another, so nothing here is shared.
class Tracker : TrackerLists {
 public:
  /// The first budget, in powers of p.
  static constexpr long kFirstBudget = 32;

  explicit Tracker(long budget = kFirstBudget);
  Tracker(const Tracker&) = delete;
  Tracker& operator=(const Tracker&) = delete;
  ~Tracker();

  /// Adds to the request. A node with no approximation gets one, whatever is wanted.
  void demand(Node& node, Precisions wanted, bool tentative = false);
  /// The paper's `satisfy_dependencies`.
  void run();
  /// One attempt at it, within the budget. False if it was cut short.
  bool run_once();
  /// One pass with the digits of the budget, for objects that may have fewer than are wanted.
  void run_as_far_as_possible() {
    has_stalled_ = true;
    run_once();
  }
  /// Whether `run` threw because an object cannot be refined. The others then have all the digits that it allows.
  [[nodiscard]] bool has_stalled() const { return has_stalled_; }

 private:
  struct Task {
    std::optional<getter::Getter<>> getter;
    std::vector<long> wanted;
    getter::Dependencies dependencies;
    long idle = 0;
  };

  void run_within_growing_budgets();

  // The list of dependencies, with one item for each object.
  [[nodiscard]] bool is_listed(const GetterNode& node) const {
    return node.slot < items_.size() && items_[node.slot].node == &node;
  }
  /// The node's own answer takes a look at each input, and is asked for at each entry.
  [[nodiscard]] bool goes_by_levels(const GetterNode& node) const {
    return node.load != 0 && (is_listed(node) ? items_[node.slot].by_levels : node.goes_by_levels());
  }
  Item& item_of(GetterNode& node);
  void add_dependency(GetterNode& node, long entry, long precision, bool tentative);
  void add_dependency(GetterNode& node, Precisions wanted, bool tentative);
  void add_whole_dependency(GetterNode& node);
  [[nodiscard]] int level() const { return static_cast<int>(std::bit_width(static_cast<unsigned long>(budget_))) - 1; }
  void enqueue(size_t item);
  size_t dequeue();
  void clear();
  [[nodiscard]] std::span<long> wanted_of(const Item& item) {
    return {wanted_.data() + item.wanted, item.node->balls().size()};
  }

  [[nodiscard]] std::span<long> wanted_of(const Request& request) {
    return {requested_.data() + request.wanted, request.node->balls().size()};
  }

  // The backward pass: each item's getter, and that getter's dependencies.
  void gather_dependencies();
  bool widen_if_creeping();
  void widen_if_read_by_entries(const Item& item);
  void get_dependencies(size_t index);
  void get_whole_dependencies(GetterNode& node);
  void choose_digits(Item& item, long for_constants, bool tentative, bool guesses);
  void note_demand(const Node& node, Precisions wanted);
  void get_task_dependencies(size_t index);
  void get_terms(const Item& item);
  void guess(const Item& item, Needs& needs);

  // The forward pass: each getter's value.
  void get_values(std::vector<size_t>& waiting);
  [[nodiscard]] bool is_ready(const Item& item) const;
  bool get_value(Item& item);
  bool get_task_value(Item& item);
  bool add_up(long wanted);
  void get_whole_value(const Item& item);
  void load_inputs(const Node& node);
  void truncate_inputs(const Item& item);
  void note_failure(Item& item, long shortfall, bool progress);

  ThreadState& state_ = thread_state();

  long budget_;
  bool was_cut_ = false;
  bool has_stalled_ = false;
  bool is_uniform_ = false;       // every guess takes the digits of the budget
  bool has_new_failure_ = false;  // of an item that had none before
  struct {
    double known = 0;  // the relative precisions of the items, added up
    double gain = 0;   // and what is wanted beyond them
    long most = 0;
  } digits_;
  long widened_ = 0;  // the digits that have been added to the request
  std::vector<Task> tasks_;
  Refs kept_;  // what users' getters have named
  size_t run_start_ = 0;
  GetterNode* sum_root_ = nullptr;
  std::shared_ptr<const LongSum> sum_;
};

}  // namespace exactpadics::detail::getters
