#include "exactpadics/detail/ball_towers.hpp"

#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"

namespace exactpadics::detail {
namespace {

[[noreturn]] void throw_too_coarse() { throw InsufficientPrecision("a root is not isolated at the precision at hand"); }

/// The monic polynomial whose roots are those of f times c.
Balls with_roots_times(BallSpan f, const Ball& c) {
  Balls g(f.begin(), f.end());
  Ball factor = c;
  for (long i = std::ssize(f) - 2; i >= 0; --i, factor *= c) g[i] *= factor;
  return g;
}

TowerPtr step_of_any_degree(const TowerPtr& base, Tower::Step step, Coeffs lower) {
  const long degree = std::ssize(lower) / base->width();
  return std::make_shared<const Tower>(base, step, degree,
                                       [lower = std::move(lower)](long /*digits*/) { return lower; });
}

}  // namespace

// In that ball the distance to the root is |f / f'|, and the valuation of f' is constant.
Ball root_in_ball(BallSpan f, const Ball& isolating, long relative) {
  const Balls slope = derivative(f);
  const long wanted = std::max(isolating.weak_valuation() + relative, isolating.absolute_precision());
  Ball x = isolating.padded(wanted);
  Ball reciprocal;
  for (long reached = -kInfinity;;) {
    checkpoint();
    const Ball value = evaluate(f, x);
    const Ball derived = evaluate<Ball>(slope, x);
    if (derived.is_weakly_zero() || !overlap(x, isolating)) throw_too_coarse();
    const long radius = value.weak_valuation() - derived.weak_valuation();
    if (value.is_weakly_zero() || radius >= wanted || radius <= reached)
      return x.truncated(std::max(radius, isolating.absolute_precision()));
    reached = radius;
    if (is_unknown(reciprocal)) {
      reciprocal = inverse(derived, radius - isolating.weak_valuation() - derived.weak_valuation());
    }
    reciprocal = reciprocal.padded(relative - derived.weak_valuation());
    reciprocal = reciprocal - reciprocal * (derived * reciprocal - 1);
    x = (x - value * reciprocal).padded(wanted);
  }
}

Ball root_of_valuation(BallSpan f, const TowerPtr& tower, long v, long relative) {
  Balls terms;
  std::vector<long> heights;
  for (const Ball& c : f) {
    terms.push_back(embed(c, tower));
    heights.push_back(add_bounds(terms.back().weak_valuation(), v * std::ssize(heights)));
  }
  const long least = std::ranges::min(heights);
  Coeffs residual;
  for (size_t i = 0; i < f.size(); ++i) {
    if (heights[i] > least) continue;
    residual.resize(i * tower->f());
    std::ranges::move(leading_residue(terms[i]), std::back_inserter(residual));
  }
  for (const Coeffs& digit : tower->residue_field()->roots(residual)) {
    if (!all_zero(digit)) return root_in_ball(terms, with_leading_residue(tower, digit, v), relative);
  }
  throw InternalError("a residual polynomial has no root");
}

Ball pth_root_of_unity(const TowerPtr& tower, long precision) {
  const long p = tower->prime().value().get_si();
  const Ball one = rational_ball(tower, 1, precision + 2 * tower->e());
  if (p == 2) return -one;
  return root_of_valuation(shifted<Ball>(Balls(p, one), one), tower, tower->e() / (p - 1), precision) + 1;
}

TowerPtr exact_step(const TowerPtr& base, Tower::Step step, Coeffs lower) {
  check_limit(real(std::ssize(lower)), limits().tower_degree, "an auxiliary field's degree", "tower_degree");
  return step_of_any_degree(base, step, std::move(lower));
}

TowerPtr unramified_step(const TowerPtr& base, long degree) {
  if (degree == 1) return base;
  check_limit(real(degree) * real(base->width()), limits().tower_degree, "an auxiliary field's degree", "tower_degree");
  Coeffs lower = lift_residues(*base, base->residue_field()->irreducible(degree, true));
  lower.resize(degree * base->width());
  return exact_step(base, Tower::Step::unramified, std::move(lower));
}

Ball step_generator(const TowerPtr& tower, long digits) {
  return monomial_ball(tower, tower->base()->width(), digits * tower->e());
}

// With y = x / pi^s of valuation t / n in (0, 1), and a t = 1 + b n, a uniformizer is y^a / pi^b.
RamifiedRoot::RamifiedRoot(BallSpan f) {
  const long n = std::ssize(f) - 1;
  const TowerPtr& base = tower_of(f[0]);
  if (f[0].is_weakly_zero()) throw_too_coarse();
  const long s = floor_div(f[0].weak_valuation(), n);
  const long t = f[0].weak_valuation() - s * n;
  const long a = NTL::InvMod(t, n);
  const Ball pi = uniformizer_ball(base, working_digits() * base->e() + 1);
  const Ball down = pow(pi, -s);
  Balls g = s == 0 ? Balls(f.begin(), f.end()) : with_roots_times(f, down);  // the polynomial of y, at first
  Balls y{zero_ball(base), g.back()};                                        // as a polynomial in the uniformizer
  uniformizer.assign(a + 1, zero_ball(base));
  uniformizer[a] = pow(pi, -(a * t / n));
  if (a > 1) {
    const Balls solved = on_powers_of<Ball>(g, uniformizer);
    y.assign(solved.begin(), solved.begin() + n);
    std::copy(solved.begin() + n, solved.end(), g.begin());
  }
  uniformizer[a] *= pow(down, a);
  root = evaluate<Ball>(y, adjoin_root(g)) * pow(pi, s);
}

// The tower's polynomial is g cut to `known` digits, so g has valuation at least n known at its generator. No other
// root is closer than the different allows, so Hensel's lemma applies if n known is past twice the different.
Ball RamifiedRoot::adjoin_root(BallSpan g) {
  const TowerPtr& base = tower_of(g[0]);
  const BallSpan lower = g.first(g.size() - 1);
  const long known = std::min(least_precision(lower), working_digits() * base->e());
  if (known < 2) throw_too_coarse();
  const long digits = ceil_div(known, base->e());
  // Only a few products are made in such a field, unless the caller builds on it, and then the caller checks its
  // degree.
  check_limit(real(std::ssize(lower) * base->width()) / 4, limits().tower_degree,
              "a quarter of an auxiliary field's degree", "tower_degree");
  tower = step_of_any_degree(base, Tower::Step::eisenstein, base->ring(digits)->balanced(flatten(lower, 0, digits)));
  const Ball generator = step_generator(tower, digits + 1);
  const Ball different = evaluate<Ball>(derivative<Ball>(g), generator);
  accuracy = std::ssize(lower) * known - different.weak_valuation();
  if (different.is_weakly_zero() || accuracy <= different.weak_valuation() + 1) throw_too_coarse();
  return generator.truncated(accuracy);
}

TowerMap::TowerMap(const TowerPtr& fixed, TowerPtr codomain, bool used_often)
    : fixed_(fixed), codomain_(std::move(codomain)), used_often_(used_often) {
  for (long j = 0; used_often && j < fixed->width(); ++j)
    basis_.push_back(monomial_ball(fixed, j, (working_digits() + 1) * fixed->e()));
}

void TowerMap::extend(const TowerPtr& step, const Ball& image) { images_.emplace_back(step, image); }

void TowerMap::extend(const RamifiedRoot& step, const Ball& root) {
  const Ball image = embed(evaluate<Ball>((*this)(step.uniformizer), root), codomain_);
  extend(step.tower, image.truncated(step.accuracy * (codomain_->e() / step.tower->e())));
}

TowerMap TowerMap::into(const TowerPtr& codomain) const {
  TowerMap result = *this;
  result.codomain_ = codomain;
  result.table_ = {};
  return result;
}

void TowerMap::tabulate(const Tower& level) const {
  for (const auto& [step, image] : images_) {
    const long below = step->base()->width();
    while (std::ssize(basis_) < std::min(step->width(), level.width()))
      basis_.push_back(basis_[basis_.size() - below] * image);
  }
  const long e = codomain_->e();
  const bool in_words = table_.rows > 0 ? table_.integers.empty()
                                        : codomain_->prime().is_binary() && working_digits() < kMostDyadicWordDigits;
  for (; table_.rows < level.width(); ++table_.rows) {
    const Ball row = embed(basis_[table_.rows], codomain_);
    table_.precision = std::min({table_.precision, row.relative_precision(), working_digits() * e});
    Coeffs coordinates = flatten({&row, 1}, 0, working_digits() + 1);
    if (in_words) {
      table_.words.append(coordinates);
    } else {
      std::ranges::move(coordinates, std::back_inserter(table_.integers));
    }
  }
}

// The basis is orthogonal, and the map keeps valuations, so the least relative precision of the table bounds the error.
Ball TowerMap::by_table(const Ball& x) const {
  const long e = codomain_->e();
  const Tower& domain = *tower_of(x);
  if (table_.rows < domain.width()) tabulate(domain);
  const long ratio = e / domain.e();
  const long shift = floor_div(x.weak_valuation(), domain.e());
  const long precision = std::min(x.absolute_precision() * ratio, x.weak_valuation() * ratio + table_.precision);
  const long digits = std::max(1L, ceil_div(precision, e) - shift);
  const Coeffs coordinates = flatten({&x, 1}, shift, digits);
  const Coeffs& rows = table_.integers;
  Coeffs image =
      rows.empty() ? table_.words.combination(coordinates, codomain_->width(), digits) : Coeffs(codomain_->width());
  for (long i = 0; !rows.empty() && i < domain.width(); ++i) {
    if (coordinates[i].is_zero()) continue;
    for (long j = 0; j < std::ssize(image); ++j)
      add_product(image[j], coordinates[i], rows[i * image.size() + j], false);
  }
  Ball result;
  adopt(result, codomain_, image, shift, precision);
  return result;
}

Ball TowerMap::operator()(const Ball& x) const {
  const TowerPtr& domain = tower_of(x);
  if (x.is_definitely_zero()) return zero_ball(codomain_);
  if (x.is_weakly_zero()) return zero_ball(codomain_, x.absolute_precision() * (codomain_->e() / domain->e()));
  if (fixed_->contains(*domain)) return embed(x, codomain_);
  checkpoint();
  // A row of the table costs a product, and so does each use of a step above it. A Galois group uses a map 40 times.
  constexpr long kMostTabulated = 100;
  if (used_often_ && domain->width() <= kMostTabulated) return by_table(x);
  const Ball& image = std::ranges::find(images_, domain, &std::pair<TowerPtr, Ball>::first)->second;
  return evaluate<Ball>((*this)(coordinates_over(x, domain->base())), image);
}

Balls TowerMap::operator()(BallSpan f) const {
  Balls result;
  for (const Ball& c : f) result.push_back((*this)(c));
  return result;
}

}  // namespace exactpadics::detail
