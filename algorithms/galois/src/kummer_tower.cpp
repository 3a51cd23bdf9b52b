#include "kummer_tower.hpp"

#include <cmath>
#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "kummer_layer.hpp"

namespace exactpadics::detail {
namespace {

/// A stem's roots so far, in the Galois field and in the stem's own tower over the tame field.
struct Climb {
  const Stem* stem;
  std::vector<Stem::StepPolynomial> steps;
  Balls roots = {};
  Balls own_roots = {};
  std::vector<RamifiedRoot> own_steps = {};

  [[nodiscard]] long steps_left() const { return std::ssize(steps) - std::ssize(roots); }
};

class KummerTower {
 public:
  KummerTower(const TameField& tame, const std::vector<const Stem*>& stems)
      : tame_(tame), p_(tame.base->prime().value().get_si()), digits_(working_digits()) {
    build_tame_field();
    for (const Stem* stem : stems) start_climb(*stem);
  }

  std::optional<WildActions> run(long effort) {
    long layers = 0;
    for (const Climb& climb : climbs_) layers = std::max(layers, climb.steps_left());
    for (; layers > 1; --layers) {
      if (!build_layer(layers)) return std::nullopt;
    }
    return last_layer(effort);
  }

 private:
  [[nodiscard]] Ball lifted(BallSpan polynomial, const Coeffs& residue) const {
    const TowerPtr& tower = tame_.unramified;
    return root_in_ball(polynomial, with_leading_residue(tower, residue, 0), digits_ * tower->e());
  }

  void build_tame_field() {
    const TowerPtr& unramified = tame_.unramified;
    const long e = tame_.ramification_degree;
    field_ = unramified;
    if (e > 1) {
      const Ball pi = uniformizer_ball(unramified, 2 * unramified->e());
      Coeffs lower = flatten({&pi, 1}, 0, 2);
      check_degree(real(e));
      lower.resize(e * unramified->width());
      field_ = exact_step(unramified, Tower::Step::eisenstein, std::move(lower));
    }
    tame_field_ = field_;
    maps_.assign(2, TowerMap(tame_.base, field_, true));
    if (tame_.inertia_degree > 1) {
      const Ball w = step_generator(unramified, digits_);
      maps_[0].extend(unramified, lifted(step_polynomial(*unramified, digits_), tame_.frobenius(leading_residue(w))));
      maps_[1].extend(unramified, w);
    }
    if (e > 1) {
      Balls cyclotomic(e + 1, zero_ball(unramified));
      cyclotomic[0] = -(cyclotomic[e] = rational_ball(unramified, 1, digits_ * unramified->e()));
      const Ball pi = step_generator(field_, digits_);
      maps_[0].extend(field_, pi);
      maps_[1].extend(field_, pi * lifted(cyclotomic, tame_.root_of_unity));
    }
    zeta_ = pth_root_of_unity(field_, digits_ * field_->e());
  }

  void start_climb(const Stem& stem) {
    Climb climb{&stem, stem.steps(digits_)};
    TowerMap map(tame_.base, tame_.unramified);
    if (stem.f > 1)
      map.extend(stem.unramified, lifted(step_polynomial(*stem.unramified, digits_), tame_.residue_generator(stem)));
    for (Stem::StepPolynomial& step : climb.steps) {
      for (Balls& coordinates : step) coordinates = map(coordinates);
    }
    if (stem.tame_degree > 1) {
      const long valuation = tame_.ramification_degree / stem.tame_degree;
      climb.roots = {root_of_valuation(step_at(climb.steps, {}), field_, valuation, digits_ * field_->e())};
      climb.own_roots = climb.roots;
    }
    climbs_.push_back(std::move(climb));
  }

  /// Of the next step, with its numbers in the Galois field.
  RadicalForm next_form(Climb& climb) const {
    const size_t step = climb.roots.size();
    if (climb.steps[step].size() == 2) return quadratic_form(step_at(climb.steps, climb.roots));
    while (climb.own_roots.size() <= step) {
      Balls polynomial = step_at(climb.steps, climb.own_roots);
      for (Ball& c : polynomial) c = embed(c, climb.own_steps.empty() ? tame_field_ : climb.own_steps.back().tower);
      climb.own_roots.push_back(climb.own_steps.emplace_back(polynomial).root);
    }
    const RadicalForm form = radical_form(climb.own_steps.back(), zeta_);
    TowerMap map(tame_field_, field_);
    const size_t wild = climb.own_steps.size() - 1;
    for (size_t k = 0; k < wild; ++k) map.extend(climb.own_steps[k], climb.roots[step - wild + k]);
    return {map(form.radicands), map(form.coefficients)};
  }

  /// From the lower numbering of the Galois field, in which each wild generator so far stands for a factor p.
  [[nodiscard]] Rational upper_break(Rational lower) const {
    std::vector<Rational> corners = breaks_;
    std::ranges::sort(corners);
    Rational upper = 0;
    Rational index = tame_.ramification_degree;
    for (const Rational& corner : corners) {
      if ((corner - upper) * index >= lower) break;
      lower -= (corner - upper) * index;
      upper = corner;
      index *= p_;
    }
    return upper + lower / index;
  }

  /// Returns the radicals that give new generators.
  std::vector<long> add_breaks(const KummerLayer& layer) {
    std::vector<long> ramified;
    std::vector<Rational> breaks = breaks_;
    for (long j = 0; j < std::ssize(layer.basis()); ++j) {
      if (layer.break_of(j) == 0) continue;
      ramified.push_back(j);
      breaks.push_back(upper_break(layer.break_of(j)));
    }
    breaks_ = std::move(breaks);
    return ramified;
  }

  /// A radical is `scale` times the step's root, or times 1 plus that root.
  struct Adjoined {
    RamifiedRoot step;
    Ball scale;
    long offset;
  };

  Adjoined adjoin_radical(const Ball& radicand) {
    KummerBasis classes(field_, digits_ * field_->e());
    const Ball scale = classes.root(radicand).coefficient;
    const KummerBasis::Generator& reduced = classes.basis().at(0);
    const long offset = reduced.level > 0 ? 1 : 0;
    Balls polynomial(p_ + 1, zero_ball(field_));
    polynomial[p_] = one_like(scale);
    if (offset != 0) polynomial = shifted<Ball>(polynomial, polynomial[p_]);
    polynomial[0] -= reduced.value;
    Adjoined result{RamifiedRoot(polynomial), scale, offset};
    field_ = result.step.tower;
    return result;
  }

  /// The radicals of a layer as numbers of the Galois field, which now contains them.
  struct Radicals {
    std::vector<Adjoined> steps;
    Balls values;
  };

  Radicals adjoin_radicals(const KummerLayer& layer) {
    check_limit(real(field_->width()) * std::pow(real(p_), real(std::ssize(layer.basis()))), limits().tower_degree,
                "the degree of the Galois closure of a subfield, which the group needs,", "tower_degree");
    Radicals radicals;
    for (const KummerBasis::Generator& generator : layer.basis()) {
      const Adjoined& step = radicals.steps.emplace_back(adjoin_radical(generator.value));
      radicals.values.push_back(step.scale * (step.step.root + step.offset));
    }
    return radicals;
  }

  [[nodiscard]] Ball value_of(const Radicals& radicals, const Exponents& exponents, Ball coefficient) const {
    for (size_t j = 0; j < exponents.size(); ++j) {
      if (exponents[j] != 0) coefficient *= pow(radicals.values[j], exponents[j]);
    }
    return embed(coefficient, field_);
  }

  /// Lifts each automorphism of the field `below`, and adds one for each radical, which multiplies it by zeta.
  void extend_maps(const TowerPtr& below, const KummerLayer& layer, const Radicals& radicals) {
    const long lifted = std::ssize(maps_);
    const long rank = std::ssize(radicals.values);
    std::vector<TowerMap> maps;
    for (long k = 0; k < lifted + rank; ++k) {
      if (k == 1 && tame_.ramification_degree == 1) {  // there is no tame inertia
        maps.emplace_back(field_, field_);
        continue;
      }
      TowerMap& map = maps.emplace_back(k < lifted ? maps_[k].into(field_) : TowerMap(below, field_, true));
      for (long j = 0; j < rank; ++j) {
        Ball image = k < lifted ? value_of(radicals, layer.lift(k, j).exponents, layer.lift(k, j).coefficient)
                                : radicals.values[j];
        if (k == lifted + j) image *= zeta_;
        const Adjoined& step = radicals.steps[j];
        map.extend(step.step, image / map(step.scale) - step.offset);
      }
    }
    maps_ = std::move(maps);
  }

  /// Takes the next step of the stems that have so many left. False if the layer is not totally ramified.
  bool build_layer(long steps_left) {
    KummerLayer layer(field_, maps_, zeta_, digits_ * field_->e());
    std::vector<std::pair<Climb*, RadicalSum>> next;
    for (Climb& climb : climbs_) {
      if (climb.steps_left() == steps_left) next.emplace_back(&climb, layer.root(next_form(climb), true));
    }
    layer.close(tame_.base->f());
    if (add_breaks(layer).size() < layer.basis().size()) return false;

    const TowerPtr below = field_;
    const Radicals radicals = adjoin_radicals(layer);
    for (const auto& [climb, sum] : next) {
      Ball& root = climb->roots.emplace_back(zero_ball(field_));
      for (const auto& [exponents, coefficient] : sum) root += value_of(radicals, exponents, coefficient);
    }
    extend_maps(below, layer, radicals);
    return true;
  }

  // A root is the power of Frobenius by which it embeds the unramified step, its root of the step below, and its
  // radicals.
  struct Point {
    long frobenius;
    Ball below;
    RadicalSum radicals;
  };

  /// Of the lifted automorphisms, and then of those that turn the `ramified` radicals.
  [[nodiscard]] Action action_on_roots(const Stem& stem, const Point& start, const KummerLayer& layer,
                                       const std::vector<long>& ramified) const {
    const long lifted = std::ssize(maps_);
    // Many roots share the one below. Balls that meet have the same image, to the lesser of their precisions.
    std::vector<std::vector<std::pair<Ball, Ball>>> known(lifted);
    const auto image_below = [&](long k, const Ball& x) {
      for (const auto& [other, value] : known[k]) {
        if (overlap(x, other)) return value.truncated(std::min(x.absolute_precision(), other.absolute_precision()));
      }
      return known[k].emplace_back(x, maps_[k](x)).second;
    };
    const auto image = [&](long k, const Point& point) -> Point {
      if (k >= lifted) return {point.frobenius, point.below, layer.turned(ramified[k - lifted], point.radicals)};
      return {(point.frobenius + (k == 0 ? 1 : 0)) % stem.f, image_below(k, point.below),
              layer.image(k, point.radicals)};
    };
    const auto alike = [](const Point& a, const Point& b) {
      return a.frobenius == b.frobenius && overlap(a.below, b.below) && may_be_equal(a.radicals, b.radicals);
    };
    return action_on_orbit(start, stem.e * stem.f, lifted + std::ssize(ramified), image, alike);
  }

  /// The top layer is never built as a field: its roots stay formal sums of radicals, which need only be told apart.
  /// Two p-th roots of a unit differ at e / (p - 1), and each further radical of a form may cost e more.
  WildActions last_layer(long effort) {
    std::vector<RadicalForm> forms;
    long most = 0;
    for (Climb& climb : climbs_) most = std::max(most, std::ssize(forms.emplace_back(next_form(climb)).radicands));
    const long e = field_->e();
    KummerLayer layer(field_, maps_, zeta_, effort * (e / (p_ - 1) + 1 + (most - 1) * e));
    std::vector<Point> starts;
    for (size_t i = 0; i < forms.size(); ++i) {
      const Balls& roots = climbs_[i].roots;
      starts.push_back(
          {0, roots.empty() ? zero_ball(field_) : embed(roots.back(), field_), layer.root(forms[i], false)});
    }
    layer.close(tame_.base->f());
    const std::vector<long> ramified = add_breaks(layer);
    WildActions result{breaks_, {}};
    for (size_t i = 0; i < starts.size(); ++i)
      result.actions.push_back(action_on_roots(*climbs_[i].stem, starts[i], layer, ramified));
    return result;
  }

  const TameField& tame_;
  long p_;
  long digits_;
  TowerPtr tame_field_;
  TowerPtr field_;
  Ball zeta_;
  std::vector<TowerMap> maps_;  // Frobenius, tame inertia, and then one for each break
  std::vector<Rational> breaks_;
  std::vector<Climb> climbs_;
};

}  // namespace

std::optional<WildActions> wild_actions(const TameField& tame, const std::vector<const Stem*>& stems, long effort) {
  return KummerTower(tame, stems).run(effort);
}

}  // namespace exactpadics::detail
