#include "contraction.hpp"

#include <unordered_map>

#include "exactpadics/detail/algebra.hpp"
#include "exactpadics/detail/search.hpp"

namespace exactpadics::detail {
namespace {

Valuation radius_of(const Ball& ball) { return normalized(ball.absolute_precision(), ball); }

/// By how much the balls are smaller than the spread of their entries. It is minus infinity for a constant.
Valuation excess(BallSpan balls, const Spread& spread) {
  Valuation most = -Valuation::infinity();
  for (size_t i = 0; i < balls.size(); ++i) {
    if (spread[i].is_finite() && !balls[i].is_definitely_zero()) most = join(most, radius_of(balls[i]) - spread[i]);
  }
  return most;
}

class Contraction {
 public:
  /// Constants get so many digits.
  Contraction(const Ref& unknown, long digits) : unknown_(*unknown), digits_(digits) {
    motions_[&unknown_] = {{known(unknown)[0]}, {radius_of(known(unknown)[0])}};
  }

  bool holds_for(const Ref& value) {
    const WorkingDigits working(digits_);
    for (Node* node : reachable(value, [&](const Node& next) { return sources(next); })) {
      checkpoint();
      if (node != &unknown_) motions_.emplace(node, motion_of(Ref(node)));
    }
    return motions_.at(value.get()).spread[0] > motions_.at(&unknown_).spread[0];
  }

  bool converges = true;

 private:
  /// Whatever depends on the unknown is newer, and cannot be refined without end.
  [[nodiscard]] bool may_move(const Node& node) const { return node.id > unknown_.id && !node.converges; }

  [[nodiscard]] std::span<const Ref> sources(const Node& node) const {
    if (!may_move(node)) return {};
    if (node.rule->algebra() != nullptr) return operands_of(node);
    return node.inputs().empty() ? node.rule->held(node) : node.inputs();
  }

  /// The best that the engine finds with these digits.
  [[nodiscard]] Balls best_balls(const Ref& node) const {
    try {
      for (Refinement search({node}, true); search.reached() < digits_ * node->field->tower->e() && search.next();) {
      }
    } catch (const PrecisionError&) {  // NOLINT(bugprone-empty-catch): it can be refined no further
    }
    return {known(node).begin(), known(node).end()};
  }

  Motion motion_of(const Ref& node) {
    if (may_move(*node) && has_moving_field(*node, unknown_))
      throw_no_contraction("it makes a field from its argument");
    const Hints& hints = node->rule->hints();
    const auto is_still = [&](const Ref& source) {
      return std::ranges::all_of(motions_.at(source.get()).spread, [](const Valuation& v) { return !v.is_finite(); });
    };
    converges = converges && (may_move(*node) ? hints.is_trusted() : node->converges);
    if (node->size() == 0) return {};
    if (!may_move(*node) || (hints.is_trusted() && std::ranges::all_of(sources(*node), is_still)))
      return {best_balls(node), Spread(node->size(), Valuation::infinity())};

    Motion motion{hints.is_rational ? evaluated(*node, false) : best_balls(node), {}};
    const MotionOf of = [&](const Ref& source) -> const Motion& { return motions_.at(source.get()); };
    if (std::optional<Spread> own = node->rule->spread(*node, motion.balls, of)) {
      motion.spread = *std::move(own);
    } else if (hints.form >= Form::sum) {
      motion.spread = {Valuation::infinity()};
      for (const Ref& term : node->inputs()) motion.spread[0] = meet(motion.spread[0], of(term).spread[0]);
    } else if (hints.is_rational) {
      motion.spread = rational_spread(*node, motion.balls);
    } else if (!hints.is_trusted() || hints.is_analytic) {
      motion.spread = promised_spread(*node, motion.balls);
    } else {
      throw_no_contraction("no bound is known on how far '" + node->rule->name() + "' moves");
    }
    return motion;
  }

  /// The forward rule on the inputs' balls, which may first be widened to their spreads.
  [[nodiscard]] Balls evaluated(const Node& node, bool widened) const {
    std::vector<Balls> in;
    for (const Ref& input : node.inputs()) {
      const Motion& motion = motions_.at(input.get());
      Balls& balls = in.emplace_back(motion.balls);
      for (size_t i = 0; widened && i < balls.size(); ++i) {
        if (motion.spread[i].is_finite())
          balls[i] = balls[i].truncated(floor(motion.spread[i].to_rational() * tower_of(balls[i])->e()));
      }
    }
    Balls out(node.size());
    node.rule->forward(std::vector<BallSpan>(in.begin(), in.end()), out, {node.field->tower, digits_, {}});
    return out;
  }

  /// Schwarz's lemma on the balls as they are, and on balls that are as wide as their spreads, whichever says more.
  [[nodiscard]] Spread rational_spread(const Node& node, BallSpan own) const {
    Valuation most = -Valuation::infinity();
    for (const Ref& input : node.inputs())
      most = join(most, excess(motions_.at(input.get()).balls, motions_.at(input.get()).spread));
    Spread spread = less_than_radii(own, most);
    try {
      const Spread other = most > 0 ? less_than_radii(evaluated(node, true), 0) : spread;
      for (size_t i = 0; i < spread.size(); ++i) spread[i] = join(spread[i], other[i]);
    } catch (const InsufficientPrecision&) {  // NOLINT(bugprone-empty-catch): the wider balls hold a pole
    }
    return spread;
  }

  /// A user's rule promises to be analytic. It has seen the engine's balls, and may have read the unknown by itself.
  [[nodiscard]] Spread promised_spread(const Node& node, BallSpan own) const {
    Valuation most = 0;
    for (const Ref& input : node.inputs()) most = join(most, excess(known(input), motions_.at(input.get()).spread));
    return less_than_radii(own, most);
  }

  static Spread less_than_radii(BallSpan balls, const Valuation& amount) {
    Spread result;
    for (const Ball& ball : balls) result.push_back(radius_of(ball) - amount);
    return result;
  }

  const Node& unknown_;
  long digits_;
  std::unordered_map<const Node*, Motion> motions_;
};

}  // namespace

void throw_no_contraction(const std::string& reason) {
  throw DomainError("the map could not be shown to contract: " +
                    (reason.empty()
                         ? "it must send the ball, by default the integers, into itself and bring its points "
                           "closer; the options start and precision choose another ball"
                         : reason));
}

// More digits help only where constants cancel, so a few attempts are enough.
bool require_contraction(const Ref& value, const Ref& unknown) {
  const Ball& ball = known(unknown)[0];
  const long needed = (std::abs(ball.absolute_precision()) + ball.relative_precision()) / tower_of(ball)->e();
  for (const long spare : {16, 128, 1024}) {
    try {
      if (Contraction proof(unknown, needed + spare); proof.holds_for(value)) return proof.converges;
    } catch (const PrecisionError&) {  // NOLINT(bugprone-empty-catch): a divisor may show a digit next time
    }
  }
  throw_no_contraction();
}

}  // namespace exactpadics::detail
