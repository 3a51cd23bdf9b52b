// The formula of a node, from those of its operands.
//
// A node whose formula would take too much work becomes a symbol of its own, which depends only on how it was made. So
// the walk always gets through, and equal constructions cancel however large they are. Such a value is called coarse,
// and a later attempt with more work replaces it.
#include "conjugation.hpp"
#include "exactpadics/detail/exact_value.hpp"

namespace exactpadics::detail {
namespace {

using ValuePtr = std::shared_ptr<const SymbolicValue>;

/// What it takes to make a root of a polynomial of moderate degree into a symbol.
constexpr long kWorkForSymbols = 1L << 12;
/// They show a root whose coordinates are short rationals, as those of most conjugates of a generator are.
constexpr long kRecognitionDigits = 64;
/// The walk and the test may each take the work of four nodes.
long share_of(const ProofEffort& effort) { return 4 * std::max(effort.work, kWorkForSymbols); }

/// Whether its operation and its parameters give its value from those of its operands.
bool is_function(const Node& node) {
  const Role role = node.rule->algebra() != nullptr ? node.rule->algebra()->meaning().role : Role::none;
  return node.rule->operation() != nullptr && node.rule->hints().is_trusted() && role != Role::root &&
         role != Role::factor && role != Role::solution && role != Role::root_of_unity;
}

std::string field_key(const FieldPtr& field) {
  return field->base ? std::to_string(field->anchor->id) + ' ' : tower_key(*field->tower);
}

class Evaluation {
 public:
  /// Null if the walk has more nodes than are allowed, or must meet a kept value and meets none.
  ValuePtr operator()(const Ref& root) {
    const Deeper guard;
    const ProofEffort& effort = session_.effort;
    const std::vector<Node*> order = reachable(
        root, [&](const Node& node) { return open_sources(node); }, effort.nodes);
    const auto is_kept = [&](const Node* node) { return kept(*node) != nullptr; };
    if (order.empty() || (effort.only_if_begun && std::ranges::none_of(order, is_kept))) return nullptr;
    std::vector<Slot> slots = slots_for(order);
    const long budget = session_.spent + share_of(effort) + kWorkPerNode * std::ssize(order);
    for (Slot& slot : slots) {
      if (!slot.value) slot.value = value_of(slot, slots, budget);
      for (const size_t source : slot.sources) {
        if (--slots[source].uses == 0) release(slots[source]);
      }
    }
    return slots.back().value;
  }

 private:
  /// The work of a few operations on short formulas. With it a long loop of cheap steps needs no larger effort.
  static constexpr long kWorkPerNode = 128;

  struct Slot {
    Ref node;
    ValuePtr value;
    std::vector<size_t> sources = {};
    long uses = 0;
    bool is_visible = false;  // something outside the walk holds the node
  };

  [[nodiscard]] bool is_at_home(const Node& node) const { return bottom(node.field) == session_.home; }

  [[nodiscard]] ValuePtr kept(const Node& node) const {
    if (!node.spill || !node.spill->memo || !is_at_home(node)) return nullptr;
    const ValuePtr& value = node.spill->memo->formula;
    return value && (value->coarse_at == 0 || value->coarse_at >= session_.effort.work) ? value : nullptr;
  }
  static bool is_known_rational(const Node& node) {
    return kept_value(node) != nullptr && all_rational(*kept_value(node));
  }

  [[nodiscard]] std::span<const Ref> open_sources(const Node& node) const {
    if (kept(node) || is_known_rational(node)) return {};
    if (node.rule->algebra() == nullptr) return is_function(node) ? node.inputs() : std::span<const Ref>();
    return node.rule->algebra()->meaning().role == Role::root_of_unity ? std::span<const Ref>() : operands_of(node);
  }

  [[nodiscard]] std::vector<Slot> slots_for(const std::vector<Node*>& order) const {
    need_memory(real(std::ssize(order)) * 128);
    std::vector<Slot> slots(order.size());
    for (const Node* node : order) {
      for (const Ref& source : open_sources(*node)) {
        slots[node->place].sources.push_back(source->place);
        ++slots[source->place].uses;
      }
    }
    for (size_t k = 0; k < order.size(); ++k) {
      slots[k].is_visible = order[k]->references > slots[k].uses;
      slots[k].node = Ref(order[k]);
      slots[k].value = kept(*order[k]);
    }
    return slots;
  }

  /// A node that only this walk can reach needs no value once its users have theirs. So a loop keeps only its last.
  void release(Slot& slot) const {
    if (!slot.is_visible && !slot.value->witnessed && kept(*slot.node) == slot.value)
      slot.node->spill->memo->formula = nullptr;
    slot.value = nullptr;
  }

  ValuePtr value_of(const Slot& slot, const std::vector<Slot>& slots, long budget) {
    const auto value = std::make_shared<SymbolicValue>();
    std::vector<ExactSpan> in;
    for (const size_t source : slot.sources) {
      in.emplace_back(slots[source].value->entries);
      if (slots[source].value->coarse_at > 0) value->coarse_at = session_.effort.work;
    }
    // Once the budget is used up, the walk goes on with the least work for each node.
    const long work = session_.spent < budget ? session_.effort.work : kLeastProofWork;
    const long limit = std::exchange(
        session_.limit,
        session_.spent + (slot.node->rule->hints().is_rational ? work : std::max(4 * work, kWorkForSymbols)));
    try {
      value->entries = by_meaning(slot.node, in);
    } catch (const ExactOverflow&) {
      if (session_.spent > session_.limit || in.empty() || slot.node->rule->hints().is_rational)
        value->coarse_at = session_.effort.work;
    }
    session_.limit = kInfinity;
    if (value->entries.empty()) value->entries = as_symbols(slot.node, in);
    session_.limit = limit;
    keep(slot, value);
    return value;
  }

  void keep(const Slot& slot, const std::shared_ptr<SymbolicValue>& value) {
    const auto guest = session_.guests.find(slot.node.get());
    if (!is_at_home(*slot.node) || (!slot.is_visible && guest == session_.guests.end())) return;
    ValuePtr& kept = memo_of(*slot.node).formula;
    if (guest != session_.guests.end()) {
      value->witnessed = guest->second.second;
      value->node = slot.node.get();
      session_.guests.erase(guest);
    } else if (kept && kept->witnessed && kept->witnessed->witness == slot.node.get()) {
      value->witnessed = kept->witnessed;
      value->node = slot.node.get();
    }
    kept = value;
    if (value->witnessed) value->witnessed->witness = slot.node.get();  // the old value may have given it up
  }

  /// Empty if the node's rule says nothing of its value.
  Exacts by_meaning(const Ref& node, ExactInputs in) {
    if (in.empty() && is_known_rational(*node)) return *kept_value(*node);
    const Algebra* algebra = node->rule->algebra();
    if (algebra == nullptr) return {};
    if (algebra->keeps_value()) return {in[0].begin(), in[0].end()};
    const Meaning meaning = algebra->meaning();
    switch (meaning.role) {
      case Role::none: return node->rule->hints().is_rational ? algebra->exact_value(in) : Exacts();
      case Role::root:
        if (const Ref plain = algebra->in_generators(node, kRecognitionDigits)) return nested(plain);
        [[fallthrough]];
      case Role::factor: return adjoin_divisor(node, in[0], meaning);
      case Role::root_of_unity: return {as_exact(root_of_unity(refined(node, 1)[0]))};
      case Role::logarithm:
      case Role::exponential: return adjoin(node, meaning.role, {in[0][0]}, "");
      case Role::solution: return solution(node, in[0]);
      default: return across_fields(node, in, meaning.role);
    }
  }

  /// The point that it was lifted from tells it from the other solutions.
  static Exacts solution(const Ref& node, ExactSpan coefficients) {
    const Recipe recipe = node->rule->recipe(*node);
    const Ref& point = recipe.inputs[1];
    return adjoin(node, Role::solution, {coefficients.begin(), coefficients.end()},
                  field_key(node->field) + integers_key(recipe.numbers) + point->rule->operation()->opcode +
                      integers_key(point->rule->parameters()),
                  node->rule);
  }

  /// The formulas of a node that the walk has made by itself.
  Exacts nested(const Ref& node) {
    session_.effort = {session_.effort.work, session_.effort.digits};
    return (*this)(node)->entries;
  }

  Exacts across_fields(const Ref& node, ExactInputs in, Role role) {
    std::vector<SymbolicStep> steps;
    Exacts generators;
    for (const Ref& generator : node->rule->algebra()->generators()) {
      generators.push_back(nested(generator)[0]);
      steps.push_back({generators.back(), generator->field->degree()});
    }
    return role == Role::image ? mapped(*node, in, generators) : over_lower_field(node, in[0][0], steps);
  }

  static Exacts as_symbols(const Ref& node, ExactInputs in) {
    const bool is_long_constant = in.empty() && node->rule->hints().is_rational;
    if (!is_function(*node) || is_long_constant)
      return adjoin(node, Role::none, {}, "node " + std::to_string(node->id));
    std::string key = node->rule->operation()->opcode + (' ' + std::to_string(node->size())) + ' ' +
                      field_key(node->field) + integers_key(node->rule->parameters());
    for (const Ball& ball : known(node)) {  // the entries of a tuple may lie in other fields
      key += tower_of(ball) == node->field->tower ? "," : tower_key(*tower_of(ball));
    }
    if (const Algebra* algebra = node->rule->algebra(); algebra != nullptr && !node->rule->hints().is_rational) {
      const Adjunction how = algebra->adjunction({});
      if (how.upper != nullptr) key += std::to_string(how.upper->anchor->id) + ' ' + std::to_string(in.size());
    }
    for (const ExactSpan operand : in) key += described(operand);
    return adjoin(node, Role::none, {}, key);
  }

  Session& session_ = Session::current();
};

}  // namespace

ProofOutcome prove_by_algebra(const Ref& node, const ProofEffort& effort, const FormulaTest& test) {
  // An iteration on rationals doubles their length at each step, and the prover has a better method for long ones.
  const long bits_per_work = node->exact ? 8 : 256;
  const ExactBudget budget(real(bits_per_work * effort.work));
  const WorkingDigits working(effort.digits);
  Session session(node->field, effort);
  try {
    const ValuePtr value = Evaluation()(node);
    if (!value) return ProofOutcome::too_large;
    session.limit = session.spent + share_of(effort);
    if (test(value->entries)) return ProofOutcome::proved;
    return value->coarse_at > 0 ? ProofOutcome::too_large : ProofOutcome::unproved;
  } catch (const ExactOverflow&) {
    return ProofOutcome::too_large;
  } catch (const ValuationOverflow&) {
    return ProofOutcome::too_large;
  } catch (const PrecisionError&) {
    return ProofOutcome::unproved;
  }
}

}  // namespace exactpadics::detail
