// Searches that ask whether a number is zero.
#include "exactpadics/detail/zero.hpp"

#include "exactpadics/detail/letting_go.hpp"
#include "exactpadics/detail/prover.hpp"

namespace exactpadics::detail {
namespace {

/// Gives an entry the first digit of its exact value, if that is zero or rational.
bool take_digit(const Ref& node, long entry, const Exact& value) {
  if (value.field()) return false;
  Ball& ball = node->balls()[entry];
  const TowerPtr tower = tower_of(ball);
  ball = rational_ball(tower, value.rational(), add_bounds(valuation_of(*tower, value.rational()), 1));
  if (!ball.is_definitely_zero()) keep_digits(*node);
  return true;
}

/// Whether a product has a factor that is proved to be zero. That proof does not grow with the other factors.
bool has_zero_factor(const Ref& node) {
  Ref factor = node;
  while (factor->rule->algebra() != nullptr && factor->rule->algebra()->is_product()) {
    const auto has_no_digit = [](const Ref& input) { return known(input)[0].is_weakly_zero(); };
    const auto found = std::ranges::find_if(factor->inputs(), has_no_digit);
    if (found == factor->inputs().end()) return false;
    factor = *found;
  }
  return factor.get() != node.get() && try_is_zero(factor) == true;
}

/// Afterwards the entry is an exact zero, or has a nonzero digit.
void decide(const Ref& node, long entry, const char* question) {
  if (const Exacts* value = kept_value(*node); value != nullptr && take_digit(node, entry, (*value)[entry])) return;
  const auto by_formula = [&](ExactSpan values) {
    const Exact& value = values[entry];
    return value.is_rational() ? take_digit(node, entry, value)
                               : is_proved_zero(value) && take_digit(node, entry, Exact());
  };
  Prover prover(node, entry);
  if (prover.proves_by_algebra(by_formula)) return;
  bool tried_factors = false;
  for (;;) {
    if (!prover.next()) prover.give_up(question);
    if (!is_vague(node->balls()[entry]) || prover.proves_by_algebra(by_formula)) return;
    if (prover.search().is_long() && !std::exchange(tried_factors, true) && has_zero_factor(node)) {
      node->balls()[entry] = zero_ball(node->field->tower);
      return;
    }
    prover.examine();
    if (const Exacts* value = prover.value()) {
      if (take_digit(node, entry, (*value)[entry])) return;
      prover.search().remove_ceiling();
    } else if (const std::optional<AlgebraicSize>& size = prover.size()) {
      Ball& ball = node->balls()[entry];
      if (!is_vague(ball)) return;
      if (real(ball.absolute_precision()) > size->bound(size->height)) {
        ball = zero_ball(tower_of(ball));
        return;
      }
      prover.pursue(size->bound(size->height));
    }
  }
}

}  // namespace

bool is_zero(const Ref& node, long entry, const char* question) {
  if (is_vague(known(node)[entry])) decide(node, entry, question);
  return node->balls()[entry].is_definitely_zero();
}

std::optional<bool> try_is_zero(const Ref& node, long entry) {
  try {
    return is_zero(node, entry);
  } catch (const PrecisionError&) {
    return std::nullopt;
  }
}

std::optional<bool> try_is_all_zero(const Ref& node) {
  if (!std::ranges::all_of(known(node), &Ball::is_weakly_zero)) return false;
  std::optional<bool> result = true;
  for (long i = 0; i < node->size() && result != false; ++i) {
    if (const auto zero = try_is_zero(node, i); zero != true) result = zero;
  }
  return result;
}

bool is_all_zero(const Ref& node) {
  if (node->size() > 1) {
    if (const auto zero = try_is_all_zero(node)) return *zero;
  }
  for (long i = 0; i < node->size(); ++i) {
    if (!is_zero(node, i)) return false;
  }
  return true;
}

bool is_definitely_nonzero(const Ref& node) {
  Refinement search({node});
  try {
    while (std::ranges::all_of(known(node), &Ball::is_weakly_zero)) {
      if (least_valuation(known(node)) == kInfinity || !search.next()) return false;
    }
  } catch (const PrecisionError&) {
    return false;
  }
  return true;
}

Valuation valuation(const Ref& node, long entry) {
  is_zero(node, entry, "the valuation of a number, which may be zero,");
  return from_bound(node->balls()[entry].weak_valuation());
}

bool valuation_at_least(const Ref& node, const Valuation& bound) {
  const long n = to_bound(bound);
  if (n == kInfinity) return is_zero(node);
  // A nonzero digit may come long before precision n.
  const Ball& ball = known(node)[0];
  for (long more = 64 * tower_of(ball)->e(); ball.is_weakly_zero() && ball.absolute_precision() < n; more *= 4) {
    refined(node, std::min(n, std::max(ball.absolute_precision(), 0L) + more));
  }
  return ball.weak_valuation() >= n;
}

bool valuation_above(const Ref& node, const Valuation& bound) {
  if (!bound.is_finite()) return bound < 0;
  return valuation_at_least(node, floor(bound.to_rational()) + 1);
}

}  // namespace exactpadics::detail
