// The group is the image of the absolute Galois group. So it is enough to know how the same few elements of that act on
// the roots of each factor: a Frobenius element, a generator of tame inertia, and wild elements.
#include "exactpadics/galois_group.hpp"

#include "exactpadics/detail/retry.hpp"
#include "kummer_tower.hpp"
#include "squarefree_factors.hpp"

namespace exactpadics {
namespace {

std::vector<Permutation> all_generators(const Permutation& frobenius,
                                        std::vector<std::pair<Rational, Permutation>>& inertial) {
  std::ranges::stable_sort(inertial, {}, &std::pair<Rational, Permutation>::first);
  std::vector<Permutation> result{frobenius};
  for (const auto& [upper, element] : inertial) result.push_back(element);
  return result;
}

}  // namespace

GaloisGroup::GaloisGroup(const Permutation& frobenius, std::vector<std::pair<Rational, Permutation>> inertial)
    : PermutationGroup(frobenius.degree(), all_generators(frobenius, inertial)), frobenius_(frobenius) {
  PermutationGroup deeper(degree(), {});
  for (auto next = inertial.rbegin(); next != inertial.rend();) {
    const Rational& upper = next->first;
    std::vector<Permutation> generators = deeper.generators();
    for (; next != inertial.rend() && next->first == upper; ++next) {
      if (!deeper.contains(next->second)) generators.push_back(next->second);
    }
    if (generators.size() == deeper.generators().size()) continue;
    deeper = PermutationGroup(degree(), generators);
    filtration_.emplace(filtration_.begin(), upper, deeper);
  }
}

PermutationGroup GaloisGroup::ramification_group(const detail::RationalArgument& upper) const {
  if (upper.value() < 0) throw DomainError("ramification groups are numbered from 0 up");
  if (upper.value() == 0) return {degree(), generators()};
  for (const auto& [last, group] : filtration_) {
    if (upper.value() <= last) return group;
  }
  return {degree(), {}};
}

PermutationGroup GaloisGroup::wild_inertia_group() const {
  for (const auto& [last, group] : filtration_) {
    if (last > 1) return group;
  }
  return {degree(), {}};
}

std::vector<Rational> GaloisGroup::upper_breaks() const {
  std::vector<Rational> result;
  if (!inertia_group().contains(frobenius_)) result.emplace_back(0);
  for (const auto& [last, group] : filtration_) result.push_back(last);
  return result;
}

std::vector<Rational> GaloisGroup::lower_breaks() const {
  std::vector<Rational> result = upper_breaks();
  Rational lower = 0;
  Rational previous = 0;
  for (Rational& entry : result) {
    if (entry == 0) continue;
    lower +=
        (entry - previous) * detail::to_mpz(ramification_degree()) / detail::to_mpz(ramification_group(entry).order());
    previous = std::exchange(entry, lower);
  }
  return result;
}

namespace detail {
namespace {

/// For all stems, of which the `wild` ones need Kummer theory. If a layer turns out to be unramified in part,
/// the tame field is made larger, and all starts again.
WildActions actions_by_kummer(std::optional<TameField>& tame, const TowerPtr& base, std::span<const Stem> stems,
                              const std::vector<const Stem*>& wild) {
  // A guess, which only affects the time: each wild step takes p-th roots, and so loses a few digits. With four steps
  // over Q_2, 10 digits sufficed for 58 of 60 random fields, and 12 for all.
  constexpr long kBaseDigits = 5;
  const long per_step = base->prime().is_two() ? 2 : 3;
  long first = 0;
  for (const Stem* stem : wild) first = std::max(first, kBaseDigits + per_step * std::ssize(stem->faces));
  tame.emplace(base, stems, true, 1);
  return with_enough_digits(*base, first, [&](long digits) {
    for (;;) {
      if (std::optional<WildActions> found = wild_actions(*tame, wild, digits / first)) return *std::move(found);
      const long degree = tame->inertia_degree * base->prime().value().get_si();
      tame.emplace(base, stems, true, degree);
    }
  });
}

}  // namespace

GaloisGroup galois_group(const Ref& f) {
  const TowerPtr& base = f->field->tower;
  std::vector<Stem> stems;
  for (const NodeFactor& factor : squarefree_factors(f)) stems.emplace_back(factor);
  std::vector<const Stem*> wild;
  for (const Stem& stem : stems) {
    if (!stem.faces.empty()) wild.push_back(&stem);
  }
  std::optional<TameField> tame;
  WildActions found;
  if (wild.size() > 1 || (wild.size() == 1 && wild[0]->f * wild[0]->tame_degree * wild[0]->faces.size() > 1)) {
    found = actions_by_kummer(tame, base, stems, wild);
  } else {
    tame.emplace(base, stems, false, 1);
    for (const Stem* stem : wild) {
      const size_t translations = found.actions.emplace_back(tame->affine_action(*stem)).size() - 2;
      found.breaks.assign(translations, stem->faces[0].slope - 1);
    }
  }

  Action whole(2 + found.breaks.size());
  auto next_wild = found.actions.begin();
  for (const Stem& stem : stems) {
    const Action action = stem.faces.empty() ? tame->tame_action(stem) : *next_wild++;
    const long first = std::ssize(whole[0]);
    for (size_t k = 0; k < whole.size(); ++k) {
      for (long i = 0; i < stem.e * stem.f; ++i) whole[k].push_back(first + (k < action.size() ? action[k][i] : i));
    }
  }
  std::vector<std::pair<Rational, Permutation>> inertial;
  for (size_t k = 1; k < whole.size(); ++k)
    inertial.emplace_back(k == 1 ? Rational(1) : found.breaks[k - 2] + 1, Permutation(whole[k]));
  return {Permutation(whole[0]), std::move(inertial)};
}

}  // namespace detail
}  // namespace exactpadics
