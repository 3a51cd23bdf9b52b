// What the tables of local fields read off the ramification groups [GJKPRR2025].
#include <sstream>

#include "exactpadics/galois_group.hpp"

namespace exactpadics {

std::vector<Rational> GaloisGroup::wild_drops(const std::function<NTL::ZZ(const PermutationGroup&)>& size) const {
  std::vector<Rational> result;
  for (auto next = filtration_.begin(); next != filtration_.end();) {
    const auto& [upper, group] = *next++;
    if (upper <= 1) continue;
    NTL::ZZ drop = next == filtration_.end() ? size(group) : size(group) / size(next->second);
    for (long prime = 2; NTL::IsOne(drop) == 0; ++prime) {  // it is p, which is at most the degree
      while (NTL::divide(drop, drop, prime) != 0) result.push_back(upper);
    }
  }
  return result;
}

std::vector<Rational> GaloisGroup::slopes() const { return wild_drops(&PermutationGroup::order); }

// The orbits of a ramification group are the conjugates over the subfield of a root's field that the group fixes.
std::vector<Rational> GaloisGroup::hidden_slopes() const {
  if (!is_transitive()) throw DomainError("hidden slopes need an irreducible polynomial");
  const auto orbit = [](const PermutationGroup& group) { return NTL::ZZ(std::ssize(group.orbits()[0])); };
  std::vector<Rational> hidden;
  std::ranges::set_difference(slopes(), wild_drops(orbit), std::back_inserter(hidden));
  return hidden;
}

// It is the integral of 1 - 1 / |G^u| over u > 0.
Rational GaloisGroup::mean_slope() const {
  Rational total = 0;
  Rational previous = 0;
  for (const auto& [upper, group] : filtration_) {
    total += (upper - previous) * (1 - Rational(1, detail::to_mpz(group.order())));
    previous = upper;
  }
  return total;
}

std::string GaloisGroup::slope_content() const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << '[';
  for (const Rational& slope : slopes()) text << (text.tellp() > 1 ? ", " : "") << slope.get_str();
  text << ']';
  if (NTL::IsOne(tame_degree()) == 0) text << '_' << tame_degree();
  if (NTL::IsOne(inertia_degree()) == 0) text << '^' << inertia_degree();
  return text.str();
}

}  // namespace exactpadics
