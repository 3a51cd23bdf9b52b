// The label p.f.e.c of a family, and the letters that count the earlier families with those numbers [GJKPRR2025].
//
// Let e = eps p^w, and group the rams into runs of equal values. A run of d rams b, after s others, has the integer
// n = (p^d - 1) b. That is prime to p with b < B = eps p^(s + 1) / (p - 1), or else d = 1 and b = B. The run adds
// n p^(w - s - d) to the different, which starts at e - 1.
#include <sstream>

#include "exactpadics/census.hpp"
#include "exactpadics/ramification.hpp"

namespace exactpadics::detail {
namespace {

/// Families are ordered by the number of runs, then by their lengths from the last, then by the rams.
using FamilyKey = std::tuple<size_t, std::vector<long>, std::vector<Rational>>;

FamilyKey key_of_rams(const std::vector<Rational>& rams) {
  std::vector<long> lengths;
  for (auto ram = rams.rbegin(); ram != rams.rend(); ram += lengths.back())
    lengths.push_back(std::ranges::count(rams, *ram));
  return {lengths.size(), lengths, rams};
}

class EarlierFamilies {
 public:
  EarlierFamilies(long p, long e, const std::vector<Rational>& rams) : p_(p), e_(e), own_(key_of_rams(rams)) {}

  /// Of those that start with `rams_`, where a wild degree and a part of the different are left.
  long count(long wild, long different) {
    if (wild == 1) return different == 0 && key_of_rams(rams_) < own_ ? 1 : 0;
    const long bound = e_ / wild * p_;  // B (p - 1)
    const size_t before = rams_.size();
    long total = 0;
    for (long size = p_, d = 1; size <= wild; size *= p_, ++d) {
      const long weight = wild / size;
      const long least = weight == 1 ? different : before == 0 ? 1 : floor(rams_.back() * (size - 1)) + 1;
      for (long n = least; n * weight <= different && n * (p_ - 1) <= bound * (size - 1); ++n) {
        take_step();
        const Rational ram = fraction(n, size - 1);
        const bool exists = n * (p_ - 1) == bound * (size - 1) ? d == 1 : n % p_ != 0;
        if (!exists || (before > 0 && ram <= rams_.back())) continue;
        rams_.resize(before + d, ram);
        total += count(weight, different - n * weight);
        rams_.resize(before);
      }
    }
    return total;
  }

 private:
  void take_step() {
    checkpoint();
    constexpr long kMostSteps = 1L << 24;  // some seconds' worth
    if (++steps_ > kMostSteps) throw LimitError("the label of the family needs a count of too many other families");
  }

  long p_;
  long e_;
  FamilyKey own_;
  std::vector<Rational> rams_;
  long steps_ = 0;
};

}  // namespace

std::vector<Rational> rams(const TransitionFunction& phi, const mpz_class& p) {
  std::vector<Rational> result;
  for (const Face& face : phi.ramification_polygon().faces()) {
    for (long width = face.left.abscissa; face.slope() < -1 && width < face.right.abscissa; width *= p.get_si())
      result.insert(result.begin(), -face.slope() - 1);
  }
  return result;
}

std::string family_label(const TransitionFunction& phi, const mpz_class& p) {
  const long e = phi.ramification_degree();
  const long different = floor(phi.ramification_polygon().vertices[0].ordinate);
  const std::vector<Rational> own = rams(phi, p);
  long place =
      own.empty()
          ? 0
          : EarlierFamilies(p.get_si(), e, own).count(NTL::power_long(p.get_si(), std::ssize(own)), different - e + 1);
  std::string letters;
  for (; place > 0 || letters.empty(); place /= 26)
    letters.insert(letters.begin(), static_cast<char>('a' + place % 26));
  return p.get_str() + '.' + std::to_string(phi.inertia_degree()) + '.' + std::to_string(e) + '.' +
         std::to_string(phi.inertia_degree() * different) + letters;
}

ExtensionFilter without_label(const FieldPtr& base, long degree, ExtensionFilter filter) {
  const std::optional<std::string> label = std::exchange(filter.family, std::nullopt);
  if (!label) return filter;
  if (base->base) throw InputError("families have labels only over Q_p; filter by a ramification polygon instead");
  std::istringstream parts(*label);
  std::string ignored;
  long e = 0;
  long c = 0;
  std::getline(std::getline(parts, ignored, '.'), ignored, '.');
  (parts >> e).ignore();
  // The digits are read by hand, since a stream may take the letters after them for a part of the number.
  for (; std::isdigit(parts.peek()) != 0 && c < kLargest / 10; parts.ignore()) c = 10 * c + (parts.peek() - '0');
  for (const FieldFamily& family : families(base, degree, {.e = e, .discriminant_valuation = c})) {
    if (family.label != label) continue;
    const bool agrees =
        filter.ramification_polygon.value_or(family.ramification_polygon) == family.ramification_polygon;
    filter.ramification_polygon = agrees ? family.ramification_polygon : NewtonPolygon();
    return filter;
  }
  throw InputError("'" + label->substr(0, 64) + "' is not the label of a family of degree " + std::to_string(degree) +
                   " over this field; a label is p.f.e.c and letters, as in 2.1.4.9a");
}

}  // namespace exactpadics::detail
