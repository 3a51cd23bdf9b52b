#include "newton_lift.hpp"

#include "exactpadics/limits.hpp"

namespace exactpadics::detail {

NewtonLift::NewtonLift(const char* name, Start start)
    : Rule(name, {.frugal = true, .resumable = true}), state_(std::move(start)) {
  for (size_t j = 0; j < state_.centre.size(); ++j)
    state_.centre[j] = state_.centre[j].padded(ceil(state_.radius + state_.offsets[j]));
}

Rational NewtonLift::radius_for(Precisions wanted) const {
  Rational radius = state_.radius;
  for (size_t j = 0; j < wanted.size(); ++j) {
    if (wanted[j] > state_.centre[j].absolute_precision())
      radius = std::max<Rational>(radius, wanted[j] - state_.offsets[j]);
  }
  return radius;
}

bool NewtonLift::step(BallSpan input, const Rational& next) const {
  const size_t n = state_.centre.size();
  const Rational before = state_.radius;
  Balls point(n);
  Balls coarse(n);
  Rational slack = state_.slack;
  // The last attempt fell short by this much. If more slack does not change that, the input is to blame.
  for (std::optional<Rational> shortfall;;) {
    checkpoint();
    for (size_t j = 0; j < n; ++j) {
      point[j] = state_.centre[j].padded(ceil(next + slack + state_.offsets[j]));
      coarse[j] = point[j].truncated(ceil(next - before + state_.base + slack + state_.offsets[j]) + 1);
    }
    const WorkingDigits digits(ceil(next - state_.base + 2 * slack) / tower_of(point[0])->e() + 2);
    std::optional<Rational> reached;
    try {
      const Balls change = correction(input, point, coarse);
      for (size_t j = 0; j < n; ++j) {
        point[j] = (point[j] - change[j]).truncated(ceil(next + state_.offsets[j]));
        const Rational radius = point[j].absolute_precision() - state_.offsets[j];
        reached = std::min(reached.value_or(radius), radius);
      }
    } catch (const InsufficientPrecision&) {
      if (slack > 4 * (state_.slack + next - state_.base) + 64) return false;
      slack = 2 * slack + 1;
      continue;
    }
    if (*reached > state_.radius) {
      state_.centre = point;
      state_.radius = *reached;
    }
    if (shortfall && next - *reached >= *shortfall) return false;
    state_.slack = slack;
    if (*reached >= next) return true;
    shortfall = next - *reached;
    slack += ceil(*shortfall);
  }
}

void NewtonLift::forward(Inputs in, std::span<Ball> out, const Target& target) const {
  std::vector<long> wanted;
  for (const Ball& x : state_.centre) wanted.push_back(target.cap(std::ssize(wanted), x.weak_valuation()));
  Rational goal = radius_for(wanted);
  for (size_t i = 0; i < in[0].size(); ++i) {
    if (!in[0][i].is_definitely_zero())
      goal = std::min<Rational>(goal, in[0][i].absolute_precision() - state_.input_offsets[i]);
  }
  while (state_.radius < goal) {
    Rational gain = goal - state_.base;
    while (gain > 2 * (state_.radius - state_.base)) gain /= 2;
    if (!step(in[0], state_.base + gain)) break;
  }
  std::ranges::copy(state_.centre, out.begin());
}

bool NewtonLift::backward(Inputs in, Precisions wanted, Needs& needs) const {
  const Rational radius = radius_for(wanted);
  for (long i = 0; i < std::ssize(in[0]) && radius > state_.radius; ++i)
    needs.require(0, i, ceil(radius + state_.input_offsets[i]));
  return true;
}

}  // namespace exactpadics::detail
