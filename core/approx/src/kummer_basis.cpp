#include "exactpadics/detail/kummer_basis.hpp"

#include "exactpadics/detail/ball_towers.hpp"
#include "exactpadics/detail/finite_field.hpp"

namespace exactpadics::detail {

KummerBasis::KummerBasis(TowerPtr tower, long relative)
    : tower_(std::move(tower)),
      p_(tower_->prime().value().get_si()),
      precision_(std::max(relative + tower_->e(), critical_level() + 1)),
      one_(rational_ball(tower_, 1, precision_)),
      inverse_uniformizer_(inverse(uniformizer_ball(tower_, precision_ + 1))) {}

DigitVector KummerBasis::digits_of(const Ball& a, long level) const {
  return a.weak_valuation() > level ? DigitVector(tower_->f())
                                    : digits_at(*tower_, data(a).coordinates(), level, data(a).shift);
}

Ball KummerBasis::with_digits(const DigitVector& digits, long level) const {
  Coeffs coordinates(tower_->width());
  add_digits(*tower_, coordinates, digits, level % tower_->e());
  return make_ball(tower_, coordinates, level / tower_->e(), precision_);
}

KummerBasis::Level& KummerBasis::at_level(long level) {
  const long f = tower_->f();
  const auto [found, is_new] = levels_.try_emplace(level, Level{{p_, DigitEchelon::Pivot::first, 2 * f}});
  DigitEchelon& span = found->second.span;
  if (is_new) found->second.excesses.resize(f);
  for (long i = 0; is_new && level % p_ == 0 && i < f; ++i) {
    DigitVector label(2 * f);
    label[i] = 1;
    const Ball excess = power(one_ + with_digits(label, level / p_), p_, critical_level() + 1) - one_;
    found->second.excesses[i] = first_digits(excess);
    DigitVector digits = digits_of(excess, level);
    label = plus_multiple(label, -1, span.reduce(digits), p_);
    span.add(digits, label);
  }
  return found->second;
}

void KummerBasis::absorb(Reduction& state, const Ball& factor) const {
  state.x = state.x * (p_ == 2 ? factor * factor : pow(factor, p_));
  state.scale = state.scale * factor;
}

void KummerBasis::divide(Reduction& state, long generator, long exponent) const {
  if (exponent == 0) return;
  state.x = state.x * (exponent == 1 ? basis_[generator].inverse : pow(basis_[generator].inverse, exponent));
  if (std::ssize(state.exponents) <= generator) state.exponents.resize(generator + 1);
  state.exponents[generator] = exponent;
}

void KummerBasis::adopt(Reduction& state, long level) {
  basis_.push_back({state.x, inverse(state.x), level});
  state.exponents.resize(basis_.size());
  state.exponents.back() = 1;
  state.x = one_;
}

void KummerBasis::clear_valuation(Reduction& state) {
  const auto odd = std::ranges::find(basis_, 0, &Generator::level);
  if (odd != basis_.end()) {
    const long unit = NTL::InvMod(odd->value.weak_valuation(), p_);
    divide(state, odd - basis_.begin(), NTL::MulMod(floor_mod(state.x.weak_valuation(), p_), unit, p_));
  }
  if (const long excess = floor_div(state.x.weak_valuation(), p_); excess != 0)
    absorb(state, pow(excess > 0 ? inverse_uniformizer_ : uniformizer_ball(tower_, precision_ + 1), std::abs(excess)));
  if (state.x.weak_valuation() != 0) adopt(state, 0);
}

// If a and b have level at least l, then (1 + a)(1 + b) is 1 + a + b below level 2 l. If y and z have level at least
// l / p, then (1 + y + z)^p is (1 + y)^p (1 + z)^p below level e + 2 l / p. So up to there the levels are cleared by
// linear algebra, and one product does for all of them. A level that needs a new basis element ends the run.
void KummerBasis::clear_levels(Reduction& state, const Ball& excess) {
  const long first = excess.weak_valuation();
  const long end =
      std::min({2 * first, tower_->e() + 2 * ceil_div(first, p_), critical_level() + 1, excess.absolute_precision()});
  const long f = tower_->f();
  Coeffs rest = first_digits(excess);
  Coeffs y(tower_->width());
  const auto finish = [&] {
    if (!all_zero(y)) absorb(state, one_ - make_ball(tower_, y, 0, precision_));
  };
  for (long level = first; level == first || level < end; ++level) {
    DigitVector digits = digits_at(*tower_, rest, level);
    if (is_zero_digit(digits)) continue;
    auto& [span, generators, excesses] = at_level(level);
    DigitVector label = span.reduce(digits);
    if (!is_zero_digit(digits) && level > first) break;
    for (size_t j = 0; j < generators.size(); ++j) divide(state, generators[j], label[f + j]);
    add_digits(*tower_, y, label, level / p_);
    if (!is_zero_digit(digits)) {
      finish();
      label.assign(2 * f, 0);
      label[f + generators.size()] = 1;
      span.add(digits, label);
      generators.push_back(std::ssize(basis_));
      excesses.push_back(first_digits(state.x - one_));
      return adopt(state, level);
    }
    for (size_t k = 0; k < excesses.size() && level + 1 < end; ++k) {
      const Int multiple = label[k];
      for (size_t j = 0; label[k] != 0 && j < rest.size(); ++j)
        multiple.is_one() ? add(rest[j], rest[j], excesses[k][j], true)
                          : add_product(rest[j], multiple, excesses[k][j], true);
    }
  }
  finish();
}

Radical KummerBasis::root(const Ball& x) {
  Reduction state{embed(x, tower_), one_};
  if (state.x.relative_precision() <= critical_level())
    throw InsufficientPrecision("a number has too few digits to show its class");
  state.x = state.x.truncated(state.x.weak_valuation() + precision_);
  clear_valuation(state);
  if ((state.x - one_).weak_valuation() == 0) {
    // The p-th root of a residue is its power q / p.
    const FiniteField& field = *tower_->residue_field();
    const mpz_class lower = tower_->prime().power(tower_->f() - 1)->to_mpz();
    const Coeffs residue = field.pow(field.inverse(leading_residue(state.x)), lower);
    absorb(state, with_leading_residue(tower_, residue, 0).padded(precision_));
  }
  Ball excess = state.x - one_;
  for (; !excess.is_weakly_zero(); excess = state.x - one_) {
    checkpoint();
    if (excess.weak_valuation() <= critical_level()) {
      clear_levels(state, excess);
    } else {
      absorb(state, one_ - (excess / p_).padded(precision_));
    }
  }
  if (excess.absolute_precision() <= critical_level())
    throw InsufficientPrecision("a number has too few digits to show its class");
  const long relative = excess.absolute_precision() - tower_->e();
  return {inverse(state.scale, relative - state.scale.weak_valuation()), std::move(state.exponents)};
}

Radical KummerBasis::product(Radical a, const Radical& b) const {
  a.coefficient = a.coefficient * b.coefficient;
  if (a.exponents.size() < b.exponents.size()) a.exponents.resize(b.exponents.size());
  for (size_t j = 0; j < b.exponents.size(); ++j) {
    if ((a.exponents[j] += b.exponents[j]) < p_) continue;
    a.exponents[j] -= p_;
    a.coefficient = a.coefficient * basis_[j].value;
  }
  while (!a.exponents.empty() && a.exponents.back() == 0) a.exponents.pop_back();
  return a;
}

}  // namespace exactpadics::detail
