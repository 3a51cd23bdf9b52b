// The DAG: nodes, the fields that they lie in, and what an engine does for them.
//
// Invariant: a node's inputs have smaller ids than it has, and each of its balls holds the true value. Nothing here
// recurses over the DAG; even destruction works from a list.
#pragma once

#include <map>
#include <typeindex>
#include <utility>

#include "exactpadics/detail/rule.hpp"

namespace exactpadics::detail {

struct Node;
struct FieldData;
class Runtime;
using FieldPtr = std::shared_ptr<const FieldData>;

/// A shared owner of a node. The count is not atomic: a DAG belongs to one thread at a time.
class Ref {
 public:
  Ref() = default;
  explicit Ref(Node* node);
  Ref(const Ref& other) : Ref(other.node_) {}
  Ref(Ref&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Ref& operator=(Ref other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Ref();

  Node& operator*() const { return *node_; }
  Node* operator->() const { return node_; }
  [[nodiscard]] Node* get() const { return node_; }
  explicit operator bool() const { return node_ != nullptr; }

 private:
  Node* node_ = nullptr;
};
using Refs = std::vector<Ref>;

/// What proofs have found out about a node; they define it.
struct ExactMemo;
struct NumberField;
struct SymbolTable;
struct DeleteMemo {
  void operator()(ExactMemo* memo) const;
};

/// Whether a polynomial is proved to have no repeated root. That lifts the ceiling from the searches that factor it, so
/// a wrong mark would make them hang. It can be set only with a reason, or copied from a polynomial with the same
/// roots.
class Squarefreeness {
 public:
  enum class Because : std::uint8_t {
    irreducible = 2,  ///< in characteristic 0 that suffices; so does being a conjugate of an irreducible polynomial
    coprime,          ///< it is proved to be prime to its derivative
  };
  void prove(Because reason) { state_ = static_cast<std::uint8_t>(reason); }
  /// For a divisor of `other`, or a multiple of that by a constant.
  void inherit(const Squarefreeness& other) { state_ = std::max(state_, other.state_); }
  /// A saved file says so. That is no proof, but it is a reason to look for one with many digits.
  void claim() { state_ = std::max(state_, kClaimed); }
  [[nodiscard]] bool is_claimed() const { return state_ == kClaimed; }
  explicit operator bool() const { return state_ > kClaimed; }

 private:
  static constexpr std::uint8_t kClaimed = 1;
  std::uint8_t state_ = 0;
};
using Because = Squarefreeness::Because;

/// An exact object. An engine derives its own kind, whose fields then share a cache line with the digits of a number.
struct Node {
  /// What does not fit a number with up to two inputs.
  struct Spill {
    Refs inputs;
    Balls balls;  ///< empty until they are first asked for, and again once the node has let go of them
    std::unique_ptr<ExactMemo, DeleteMemo> memo;
    long size = 1;
    long former_precision = 0;  ///< the least among the balls that it let go of
    bool has_let_go = false;    ///< and has not been updated since
    bool keeps_digits = false;  ///< it will never let go of them
  };

  Node() = default;
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  virtual ~Node() = default;
  /// An engine drops what it knew of the balls that the node has just let go of.
  virtual void forget() noexcept {}
  /// Freed nodes lie all over the memory, so the next one starts to load while this one is filled.
  static void* operator new(size_t size) {
    void* block = take_block(size);
    const auto* next =
        static_cast<const char*>(static_cast<const void*>(spare_blocks().by_class[SpareBlocks::class_of(size)].top));
    for (size_t offset = 0; next != nullptr && offset < size + 64; offset += 64) __builtin_prefetch(next + offset, 1);
    return block;
  }
  /// Many are kept, since a DAG is freed all at once.
  static void operator delete(void* block, size_t size) noexcept { return_block(block, size, 1U << 24U); }

  [[nodiscard]] std::span<const Ref> inputs() const {
    if (input_count > first_inputs.size()) return spill->inputs;
    return {first_inputs.data(), input_count};
  }
  /// The best approximation so far. Until there is one, every ball is unknown.
  [[nodiscard]] std::span<Ball> balls() const {
    if (is_number) return {&only_ball, 1};
    if (spill->balls.empty()) make_room();
    return spill->balls;
  }
  [[nodiscard]] long size() const { return is_number ? 1 : spill->size; }
  [[nodiscard]] bool is_known() const {
    if (is_number) return !is_unknown(only_ball);
    return spill->balls.empty() ? spill->size == 0 : !is_unknown(spill->balls[0]);
  }
  void make_room() const;
  Spill& spilled() { return *(spill ? spill : spill = std::make_unique<Spill>()); }

  int references = 0;
  std::uint32_t place = 0;       ///< its index in the last list that a walk put it in
  std::uint8_t input_count = 0;  ///< up to 3, which stands for more than two
  std::uint8_t additions = 0;    ///< the longest chain of them that ends here, up to 255
  bool is_number = true;         ///< it has one entry
  bool exact : 1 = false;        ///< its value can be worked out as `Exact` numbers
  bool converges : 1 = false;    ///< only trusted rules lie below it
  bool is_costly : 1 = false;    ///< this and the next say that a rule with that hint lies below it
  bool is_finite : 1 = false;
  bool has_stalled : 1 = false;  ///< an engine has given up on refining it
  bool is_served : 1 = false;    ///< this and the next three are for letting_go.hpp
  std::uint8_t load = 0;
  std::uint8_t level = 0;
  std::uint8_t served_users = 0;
  Squarefreeness squarefree;
  union {
    long id = 0;
    Node* next_to_destroy;
  };
  std::array<Ref, 2> first_inputs;
  RulePtr rule;
  FieldPtr field;
  std::unique_ptr<Spill> spill;
  mutable Ball only_ball;
};

/// A node as a saved file holds it, beside its operation and its field.
struct Recipe {
  Refs inputs = {};
  Coeffs numbers = {};
};
inline Coeffs parameters_of(const Rational& q) { return {Int(q.get_num()), Int(q.get_den())}; }

/// For a walk that knows what lies ahead: starts to load a node that it will reach later, and the approximations of
/// the inputs of one that it will reach sooner. A large DAG is otherwise as slow as the memory.
[[gnu::always_inline]] inline void prefetch(const Node& later, const Node& sooner) {  // GCC drops it unless inlined
  const auto* start = static_cast<const char*>(static_cast<const void*>(&later));
  for (size_t offset = 0; offset <= sizeof(Node); offset += 64) __builtin_prefetch(start + offset);
  for (const Ref& input : sooner.first_inputs) {
    if (!input) continue;
    __builtin_prefetch(&data(input->only_ball).tower);
    __builtin_prefetch(&data(input->only_ball).single);
  }
}
[[gnu::always_inline]] inline void prefetch_digits(const Node* node) {
  if (node != nullptr) __builtin_prefetch(&data(node->only_ball).single);
}
inline constexpr size_t kLookahead = 8;

/// For a node whose only references, if it has any, come from users that are up to date.
void release(Node* node) noexcept;

inline Ref::Ref(Node* node) : node_(node) {
  if (node_ != nullptr) ++node_->references;
}

inline Ref::~Ref() {
  if (node_ != nullptr && --node_->references <= node_->served_users) release(node_);
}

/// A field as the user made it. It owns no element of its own, so that elements can own it.
struct FieldData {
  const Runtime* runtime = nullptr;
  TowerPtr tower;
  FieldPtr base = {};     ///< null for Q_p
  Ref defining = {};      ///< monic, over `base`
  std::string name = {};  ///< of the generator
  Ref root = {};          ///< unless the generator is the tower's own: its value, in an unnamed copy of this field
  Ref line = {};          ///< the tower's own generator as a linear polynomial in the root, if it is one
  Ref anchor = {};        ///< the field as a lazy object (§5.2): no entries, and the defining polynomials as inputs
  mutable std::shared_ptr<const NumberField> numbers =
      {};                               ///< set when the generator's exact value is first worked out
  mutable long recognition_digits = 0;  ///< the most at which that value was looked for
  /// By the number of steps down: the matrix from the tower's basis to the generators' monomials, once needed.
  mutable std::map<size_t, Ref> to_power_basis = {};
  mutable std::map<std::type_index, RulePtr> own_rules = {};  ///< see `rule_of_field`
  /// Recent rules for arithmetic with a small integer, by a key. A loop uses the same few again and again.
  mutable std::vector<std::pair<long, RulePtr>> scalar_rules = {};
  mutable std::shared_ptr<SymbolTable> symbols = {};  ///< for Q_p, those that proofs have made in its extensions

  /// Over the base.
  [[nodiscard]] long degree() const { return base ? defining->size() - 1 : 1; }
};

/// The field's one instance of a rule that keeps tables between its nodes. The rule must hold no node of the field.
template <class Keeper>
RulePtr rule_of_field(const FieldData& field) {
  RulePtr& rule = field.own_rules[typeid(Keeper)];
  return rule ? rule : rule = std::make_shared<const Keeper>();
}

/// The Q_p of its tower.
inline const FieldPtr& bottom(const FieldPtr& field) { return field->base ? bottom(field->base) : field; }

inline constexpr long kEveryEntry = -1;

/// The successive precisions of one open-ended search.
class Stepper {
 public:
  virtual ~Stepper() = default;
  /// Refines the objects once more. Returns the precision reached, or nothing at the ceiling. If `reach` is above the
  /// ceiling, the search goes on to that.
  virtual std::optional<long> step(long reach) = 0;
  /// Tells the user how to raise the ceiling.
  [[nodiscard]] virtual std::string advice() const = 0;
};

struct Blueprint {
  const FieldPtr& field;  ///< null for a field's anchor
  RulePtr rule;
  std::span<const Ref> inputs;
  long size;
};

/// An engine, as the core and the algorithms see it.
class Runtime {
 public:
  virtual ~Runtime() = default;
  [[nodiscard]] virtual Ref make(Blueprint blueprint) const = 0;
  /// Makes sure that the node has some approximation.
  virtual void initialize(Node& node) const = 0;
  /// Raises each entry to the wanted absolute precision. The node may have no approximation yet.
  virtual void refine(Node& node, Precisions wanted) const = 0;
  /// The search is about one entry of one object, or about all entries if that is `kEveryEntry`.
  [[nodiscard]] virtual std::unique_ptr<Stepper> stepper(Refs objects, long entry) const = 0;
  /// Gives a node balls that were found earlier. Throws InputError if they contradict its own.
  virtual void restore(Node& node, std::span<Ball> balls) const;
  /// An object of the same value whose inputs are `dependencies` (§9.1).
  [[nodiscard]] virtual Ref shortcut(const Ref& node, const Refs& dependencies, bool fast) const = 0;
};

/// For an engine's `make`: gives a new node its id, its inputs and room for its entries.
void assemble(Node& node, Blueprint&& blueprint);
/// For an engine: checks that `fresh` fits the node and agrees with its balls, and throws InputError if not.
void verify_update(const Node& node, BallSpan fresh);
/// For an engine: keeps the better ball of each pair. `fresh` is left with the others.
inline void keep_better(std::span<Ball> balls, std::span<Ball> fresh) {
  if (!balls.empty() && is_unknown(balls[0])) {
    size_t coordinates = 0;
    for (const Ball& ball : fresh) coordinates += data(ball).many.size();
    if (coordinates > 0) reserve_memory(static_cast<long>(coordinates * sizeof(Int)));
  }
  for (size_t i = 0; i < balls.size(); ++i) {
    BallData& old = data(balls[i]);
    BallData& better = data(fresh[i]);
    if (old.tower && better.precision <= old.precision) continue;
    old.precision = better.precision;
    old.valuation = better.valuation;
    old.shift = better.shift;
    old.single.swap(better.single);
    if (old.tower != better.tower) old.tower = better.tower;
    if (!better.many.empty()) {
      old.many.resize(better.many.size());
      old.many.swap(better.many);
    }
  }
}
inline bool satisfies(BallSpan balls, Precisions wanted) {
  for (size_t i = 0; i < balls.size(); ++i) {
    if (balls[i].absolute_precision() < wanted[i]) return false;
  }
  return true;
}
/// For an engine: how many more digits of its inputs to try, at most `usual`, on a node that has stopped improving.
inline long patience_with(const Node& node, long usual) {
  return std::min(usual, node.is_finite ? 64L : node.is_costly ? 256L : usual);
}
/// For an engine: the end of the message that says so.
std::string cause_of_stall(const Node& node);
/// For an engine: throws unless the request is finite and within the limits.
void check_request(const Node& node, Precisions wanted);

Ref make_node(const FieldPtr& field, RulePtr rule, std::span<const Ref> inputs, long size = 1);
inline Ref make_node(const FieldPtr& field, RulePtr rule, std::initializer_list<Ref> inputs, long size = 1) {
  return make_node(field, std::move(rule), std::span(inputs.begin(), inputs.size()), size);
}
/// The node's best balls. They last until it is next refined.
BallSpan known(const Ref& node);
/// The same, after raising the precision of every entry.
BallSpan refined(const Ref& node, long precision);
BallSpan refined(const Ref& node, Precisions wanted);
/// The same, or as near to that as input of finite precision allows.
BallSpan refined_if_possible(const Ref& node, Precisions wanted);
BallSpan refined_if_possible(const Ref& node, long precision);
/// Exactly the given absolute precision, so that it does not depend on the node's history.
Balls approximation(const Ref& node, long precision);

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): no node is made const, and refining keeps its value
inline Ref owner_of(const Node& node) { return Ref(const_cast<Node*>(&node)); }

/// The nodes that `root` reaches through `edges`, itself included, each after all that it reaches. Their places count
/// up in that order. The list is empty if there are more than `most`.
std::vector<Node*> reachable(const Ref& root, const std::function<std::span<const Ref>(const Node&)>& edges,
                             long most = kInfinity);

}  // namespace exactpadics::detail
