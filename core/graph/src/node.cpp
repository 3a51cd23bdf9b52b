#include <atomic>
#include <sstream>

#include "exactpadics/detail/letting_go.hpp"
#include "exactpadics/inspection.hpp"

namespace exactpadics::detail {
namespace {
std::atomic<long> last_id = 0;  // shared, since a DAG may move between threads
thread_local Node* to_destroy = nullptr;
thread_local bool destroying = false;
}  // namespace

void release(Node* node) noexcept {
  if (node->references > 0) return let_go(*node);
  hold_inputs(*node);
  node->next_to_destroy = std::exchange(to_destroy, node);
  if (std::exchange(destroying, true)) return;
  while (to_destroy != nullptr) delete std::exchange(to_destroy, to_destroy->next_to_destroy);
  destroying = false;
}

void Node::make_room() const {
  take_memory(spill->size * static_cast<long>(sizeof(Ball)));
  spill->balls.resize(spill->size);
  std::ranges::for_each(spill->balls, set_unknown);
}

void assemble(Node& node, Blueprint&& blueprint) {
  if (blueprint.size > 1) {
    check_degree(real(blueprint.size - 1));
    check_coordinates(real(blueprint.size) * real(blueprint.field->tower->width()));
  }
  take_memory(320 + 8 * std::ssize(blueprint.inputs));
  node.id = last_id.fetch_add(1, std::memory_order_relaxed) + 1;
  node.field = blueprint.field;
  node.rule = std::move(blueprint.rule);
  node.is_number = blueprint.size == 1;
  if (!node.is_number) node.spilled().size = blueprint.size;
  set_unknown(node.only_ball);
  if (blueprint.inputs.size() > node.first_inputs.size()) {
    node.spilled().inputs.assign(blueprint.inputs.begin(), blueprint.inputs.end());
  } else {
    std::ranges::copy(blueprint.inputs, node.first_inputs.begin());
  }
  node.input_count = static_cast<std::uint8_t>(std::min<size_t>(blueprint.inputs.size(), 3));
  if (node.rule->hints().is_addition()) {
    const int longest = std::max(blueprint.inputs[0]->additions, blueprint.inputs[1]->additions);
    node.additions = static_cast<std::uint8_t>(std::min(longest + 1, UINT8_MAX));
  }
  node.converges = node.rule->hints().is_trusted() && (!node.field || node.field->anchor->converges);
  node.exact = node.rule->hints().trust == Trust::exact;
  node.is_costly = node.rule->hints().is_costly;
  node.is_finite = node.rule->hints().is_finite || (!node.converges && node.field && node.field->anchor->is_finite);
  bool has_load = !node.is_number;
  for (const Ref& input : blueprint.inputs) {
    node.converges = node.converges && input->converges;
    node.exact = node.exact && input->exact;
    node.is_costly = node.is_costly || input->is_costly;
    node.is_finite = node.is_finite || input->is_finite;
    has_load = has_load || input->load != 0;
  }
  if (has_load) weigh(node);
  if (Statistics* counters = thread_state().statistics; counters != nullptr && node.field) ++counters->objects;
}

void verify_update(const Node& node, BallSpan fresh) {
  for (long i = 0; i < node.size() && node.is_known(); ++i) {
    const Ball& old = node.balls()[i];
    if (is_unknown(old)) continue;
    if (tower_of(old) != tower_of(fresh[i]) && !tower_of(old)->same(*tower_of(fresh[i]))) {
      throw InputError("an update of '" + node.rule->name() + "' lies in another field than the object");
    }
    if (overlap(old, fresh[i])) continue;
    const long differ = (old - fresh[i]).weak_valuation();
    std::ostringstream message;
    message.imbue(std::locale::classic());
    message << "an update of '" << node.rule->name() << "' contradicts earlier digits: entry " << i
            << " changes at valuation " << differ << ", though it was known to absolute precision "
            << from_bound(old.absolute_precision());
    throw InputError(message.str());
  }
}

Recipe Rule::recipe(const Node& node) const { return {{node.inputs().begin(), node.inputs().end()}, parameters()}; }

void Runtime::restore(Node& node, std::span<Ball> balls) const {
  known(Ref(&node));
  verify_update(node, balls);
  keep_better(node.balls(), balls);
}

void check_request(const Node& node, Precisions wanted) {
  double most = 0;
  double total = 0;
  for (long i = 0; i < node.size(); ++i) {
    const Ball& ball = node.balls()[i];
    if (wanted[i] <= ball.absolute_precision() || is_unknown(ball)) continue;
    if (wanted[i] >= kInfinity)
      throw DomainError("infinite precision was asked of a number that is not known to be zero");
    const Tower& tower = *tower_of(ball);
    // The bound of a weak zero says little of how many digits there will be.
    const long lowest = ball.is_weakly_zero() ? std::max(ball.weak_valuation(), 0L) : ball.weak_valuation();
    const double digits = real(std::max(ceil_div(wanted[i] - lowest, tower.e()), 1L));
    most = std::max(most, digits);
    total += digits * real(tower.width());
  }
  if (most > 0) node.field->tower->prime().check_digits(most, total / most);
}

Ref make_node(const FieldPtr& field, RulePtr rule, std::span<const Ref> inputs, long size) {
  return field->runtime->make({field, std::move(rule), inputs, size});
}

BallSpan known(const Ref& node) {
  if (!node->is_known()) node->field->runtime->initialize(*node);
  return node->balls();
}

BallSpan refined(const Ref& node, Precisions wanted) {
  if (!node->is_known() || !satisfies(node->balls(), wanted)) node->field->runtime->refine(*node, wanted);
  return node->balls();
}

BallSpan refined(const Ref& node, long precision) {
  if (node->size() == 1) return refined(node, {&precision, 1});
  return refined(node, std::vector<long>(node->size(), precision));
}

BallSpan refined_if_possible(const Ref& node, Precisions wanted) {
  try {
    return refined(node, wanted);
  } catch (const PrecisionError&) {
    if (node->converges || !node->is_known()) throw;
    return node->balls();
  }
}

BallSpan refined_if_possible(const Ref& node, long precision) {
  return refined_if_possible(node, std::vector<long>(node->size(), precision));
}

std::string cause_of_stall(const Node& node) {
  return node.is_finite ? "it depends on input that is known only to a finite precision, and so cannot be refined"
                        : "it, or something that it depends on, cannot be refined";
}

Balls approximation(const Ref& node, long precision) {
  Balls result;
  for (const Ball& ball : refined(node, precision)) result.push_back(ball.truncated(precision));
  return result;
}

std::vector<Node*> reachable(const Ref& root, const std::function<std::span<const Ref>(const Node&)>& edges,
                             long most) {
  std::vector<Node*> found;
  std::vector<std::pair<Node*, std::span<const Ref>>> stack{{root.get(), edges(*root)}};
  for (long turns = 0; !stack.empty();) {
    if (std::ssize(found) + std::ssize(stack) > most) return {};
    if (++turns % 4096 == 0) checkpoint();
    auto& [node, rest] = stack.back();
    if (rest.empty()) {
      node->place = static_cast<std::uint32_t>(found.size());
      found.push_back(node);
      stack.pop_back();
      continue;
    }
    Node* next = rest.front().get();
    rest = rest.subspan(1);
    if (next->place >= found.size() || found[next->place] != next) stack.emplace_back(next, edges(*next));
  }
  return found;
}

}  // namespace exactpadics::detail
