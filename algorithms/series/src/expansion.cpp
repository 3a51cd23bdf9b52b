// A map as a power series about a point. Its coefficients show a contraction that rests on a cancellation, as that of
// Newton's map does, where the Lipschitz bound of each step by itself cannot.
#include <unordered_map>

#include "bounds.hpp"
#include "contraction.hpp"
#include "exactpadics/functions.hpp"

namespace exactpadics::detail::series {
namespace {

/// One node as a series, given its inputs as such; null for an operation that has no expansion.
Ref expanded(const Node& node, const Refs& in) {
  const Operation* operation = node.rule->operation();
  const Coeffs numbers = node.rule->parameters();
  const auto scalar = [&](const Int& above, const Int& below) {
    return from_polynomial(constant(node.field, Rational(above.to_mpz(), below.to_mpz())));
  };
  if (operation == &kAdd || operation == &kSubtract) return series_sum(in[0], in[1], operation == &kSubtract);
  if (operation == &kSum)
    return std::accumulate(in.begin() + 1, in.end(), in[0],
                           [](const Ref& f, const Ref& g) { return series_sum(f, g); });
  if (operation == &kMultiply) return series_product(in[0], in[1]);
  if (operation == &kDivide) return series_quotient(in[0], in[1]);
  if (operation == &kPlusScalar) return series_sum(in[0], scalar(numbers[0], numbers[1]));
  if (operation == &kTimesScalar) return series_product(in[0], scalar(numbers[0], numbers[1]));
  if (operation == &kLinear && in.size() == 1 && numbers.size() == 4)
    return series_product(in[0], scalar(numbers[3], 1));
  if (operation == &kPower) return series_power(in[0], numbers[0].to_mpz());
  if (operation == &kExp) return series_exp(in[0]);
  if (operation == &kLog) return series_log(in[0]);
  if (operation == &kEvaluate || operation == &kSeriesTaylor)
    return composition(shifted(in[0], -weak_order(in[0])), in[1]);
  return {};
}

}  // namespace
}  // namespace exactpadics::detail::series

namespace exactpadics::detail {

// If every term of degree n >= 1 has v(a_n) + n r > r, then the map brings the points of the disc of radius r closer.
std::optional<bool> contracts_as_series(const Ref& value, const Ref& unknown, const Ref& centre, long precision) {
  using namespace series;
  std::unordered_map<const Node*, Ref> found{
      {unknown.get(), from_polynomial(gather(centre->field, {centre, constant(centre->field, 1)}))}};
  const auto moves = [&](const Ref& node) { return found.contains(node.get()); };
  const auto newer = [&](const Node& node) { return node.id > unknown->id ? node.inputs() : std::span<const Ref>(); };
  bool converges = centre->converges;
  try {
    for (const Node* node : reachable(value, newer)) {
      // What a user's object depends on may not be among its inputs.
      if (node->id > unknown->id && (!node->rule->hints().is_trusted() || has_moving_field(*node, *unknown)))
        return std::nullopt;
      if (std::ranges::none_of(node->inputs(), moves)) continue;
      const bool is_value = node->rule->operation() == &kEvaluate || node->rule->operation() == &kSeriesTaylor;
      if (node->size() != 1 || !same_field(node->field, unknown->field) || (is_value && moves(node->inputs()[0])))
        return std::nullopt;
      Refs in;
      for (const Ref& input : node->inputs()) {
        in.push_back(moves(input) ? found.at(input.get()) : is_series(input) ? input : from_polynomial(input));
        converges = converges && (moves(input) || input->converges);
      }
      if (!(found[node] = expanded(*node, in))) return std::nullopt;
    }
    const Rational radius = fraction(precision, unknown->field->tower->e());
    if (!moves(value) || !radius_for_level(tail(found.at(value.get()), 1), radius, radius)) return std::nullopt;
  } catch (const DomainError&) {
    return std::nullopt;
  }
  return converges;
}

}  // namespace exactpadics::detail
