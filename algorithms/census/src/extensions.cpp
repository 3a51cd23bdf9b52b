// The list of extensions: by e, by different, by the first digit of the constant term, by family, and then by digits.
#include "exact_fields.hpp"
#include "exactpadics/census.hpp"
#include "exactpadics/detail/ball_towers.hpp"
#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/ramification.hpp"
#include "orderly.hpp"

namespace exactpadics::detail {
namespace {

/// A ramification degree, and the different of the totally ramified part.
struct Stratum {
  long e;
  long different;
};

/// Those that hold a field and pass the filter.
std::vector<Stratum> strata(const Tower& base, long degree, const ExtensionFilter& filter) {
  if (degree < 1) throw DomainError("an extension has degree at least 1");
  check_degree(real(degree));
  std::vector<Stratum> result;
  for (long e = 1; e <= degree; ++e) {
    if (degree % e != 0 || filter.e.value_or(e) != e) continue;
    const Family family(base, e);
    for (long different = e - 1; different <= family.different(); ++different) {
      checkpoint();
      if (filter.discriminant_valuation && *filter.discriminant_valuation != degree / e * different) continue;
      const auto& polygon = filter.ramification_polygon;
      if (polygon && (polygon->vertices.empty() || polygon->vertices[0] != Vertex{1, different})) continue;
      if (family.has_fields(different)) result.push_back({e, different});
    }
  }
  return result;
}

/// The families of a stratum that pass the filter.
class Families {
 public:
  Families(const Tower& base, long degree, const Stratum& stratum, const ExtensionFilter& filter)
      : family(base, stratum.e), f_(degree / stratum.e), different_(stratum.different), filter_(filter) {}

  bool next() {
    const bool is_first = !std::exchange(has_started_, true);
    for (bool found = (is_first && family.different() == different_) || family.advance(different_); found;
         found = family.advance(different_)) {
      if (!filter_.ramification_polygon || *filter_.ramification_polygon == family.polygon(f_)) return true;
    }
    return false;
  }

  Family family;

 private:
  long f_;
  long different_;
  const ExtensionFilter& filter_;
  bool has_started_ = false;
};

/// One for each class of first digits under the n-th powers and Frobenius.
std::vector<Symmetries> all_symmetries(const TowerPtr& base, const TowerPtr& unramified, long n,
                                       const DigitOrder& order) {
  const FiniteField& residues = *unramified->residue_field();
  const mpz_class units = unramified->residue_units();
  const mpz_class classes = gcd(units, mpz_class(n));
  const Embeddings embeddings =
      unramified_embeddings(base, unramified, unramified, Family(*base, n).indices()[0] / (n * base->e()) + 2);
  std::vector<Coeffs> seen;
  std::vector<Symmetries> result;
  order.search([&](const Coeffs& first_digit) {
    const Eisenstein binomial(unramified, n, first_digit);
    Coeffs character = residues.pow(unramified->residue(binomial.lower, 1), units / classes);
    if (std::ranges::count(seen, character) > 0) return false;
    do {
      seen.push_back(character);
      character = residues.pow(character, base->prime().power(base->f())->to_mpz());
    } while (std::ranges::count(seen, character) == 0);
    const TowerPtr model = binomial.tower();
    result.push_back({binomial, model, frames_with(unramified, model, embeddings, first_digit)});
    return std::ssize(seen) == classes;
  });
  return result;
}

/// Nested loops, from the outermost, that stop at each field.
class Census {
 public:
  Census(FieldPtr base, long degree, ExtensionFilter filter)
      : base_(std::move(base)),
        degree_(degree),
        filter_(std::move(filter)),
        strata_(strata(*base_->tower, degree, filter_)) {
    check_limit(real(degree) * real(base_->tower->width()), limits().tower_degree, "a field's degree", "tower_degree");
  }
  Census(const Census&) = delete;
  Census& operator=(const Census&) = delete;

  bool next() {
    while (!search_ || !search_->next()) {
      search_.reset();
      while (!families_ || !families_->next()) {
        if (!next_first_digit()) return false;
      }
      if (strata_[stratum_].e == 1) return true;
      search_.emplace(symmetries_[first_digit_], families_->family, *order_);
    }
    return true;
  }

  [[nodiscard]] CanonicalField field() const {
    return search_ ? exact_ramified(*unramified_, search_->polynomial(), families_->family, search_->automorphisms())
                   : *unramified_;
  }

 private:
  bool next_first_digit() {
    families_.reset();
    if (++first_digit_ >= std::ssize(symmetries_)) {
      if (stratum_ + 1 == std::ssize(strata_)) return false;
      first_digit_ = 0;
      const long e = strata_[++stratum_].e;
      if (!unramified_ || unramified_->f != degree_ / e) {
        unramified_ = exact_unramified(base_, degree_ / e);
        order_.emplace(*unramified_->field->tower);
        if (e > 1) symmetries_ = all_symmetries(base_->tower, unramified_->field->tower, e, *order_);
      }
    }
    families_.emplace(*base_->tower, degree_, strata_[stratum_], filter_);
    return true;
  }

  FieldPtr base_;
  long degree_;
  ExtensionFilter filter_;
  std::vector<Stratum> strata_;
  long stratum_ = -1;
  std::optional<CanonicalField> unramified_;
  std::optional<DigitOrder> order_;
  std::vector<Symmetries> symmetries_;
  long first_digit_ = 0;
  std::optional<Families> families_;
  std::optional<OrderlySearch> search_;
};

/// A census that an exception has interrupted starts again, and passes over the fields that it has given. A copy does
/// so too.
class ResumableCensus {
 public:
  ResumableCensus(const FieldPtr& base, long degree, const ExtensionFilter& filter)
      : start_([=] { return std::make_unique<Census>(base, degree, filter); }), census_(start_()) {}
  ResumableCensus(const ResumableCensus& other) : start_(other.start_), given_(other.given_) {}
  ResumableCensus(ResumableCensus&&) = default;

  std::optional<CanonicalField> operator()() {
    std::unique_ptr<Census> census = std::move(census_);
    if (!census) {
      census = start_();
      for (long k = 0; k < given_; ++k) census->next();
    }
    std::optional<CanonicalField> field = census->next() ? std::optional(census->field()) : std::nullopt;
    given_ += field ? 1 : 0;
    census_ = std::move(census);
    return field;
  }

 private:
  std::function<std::unique_ptr<Census>()> start_;
  std::unique_ptr<Census> census_;
  long given_ = 0;
};

}  // namespace

FieldSource extensions(const FieldPtr& base, long degree, const ExtensionFilter& filter) {
  return ResumableCensus(base, degree, without_label(base, degree, filter));
}

NTL::ZZ count_extensions(const FieldPtr& base, long degree, const ExtensionFilter& given) {
  const Tower& tower = *base->tower;
  const ExtensionFilter filter = without_label(base, degree, given);
  mpz_class total = 0;
  for (const Stratum& stratum : strata(tower, degree, filter)) {
    checkpoint();
    const mpz_class q = tower.prime().power(tower.f() * degree / stratum.e)->to_mpz();
    Families families(tower, degree, stratum, filter);
    if (!filter.ramification_polygon) total += families.family.count_with_different(stratum.different, q);
    while (filter.ramification_polygon && families.next()) total += families.family.count(q);
  }
  return to_zz(total);
}

// A family of the tables joins all of ours that have one polygon.
std::vector<FieldFamily> families(const FieldPtr& base, long degree, const ExtensionFilter& given) {
  const Tower& tower = *base->tower;
  const mpz_class& p = tower.prime().value();
  const ExtensionFilter filter = without_label(base, degree, given);
  std::vector<FieldFamily> result;
  for (const auto& [e, different] : strata(tower, degree, filter)) {
    const long f = degree / e;
    const mpz_class q = tower.prime().power(tower.f() * f)->to_mpz();
    const long first = std::ssize(result);
    for (Families finer(tower, degree, {e, different}, filter); finer.next();) {
      const NewtonPolygon polygon = finer.family.polygon(f);
      auto found = std::ranges::find(result.begin() + first, result.end(), polygon, &FieldFamily::ramification_polygon);
      if (found == result.end()) {
        const TransitionFunction phi(polygon);
        const std::optional<std::string> label = base->base ? std::nullopt : std::optional(family_label(phi, p));
        found = result.insert(found, {label, e, f, f * different, rams(phi, p), polygon, 0});
      }
      found->mass += Rational(finer.family.count(q)) / degree;
    }
    std::ranges::sort(result.begin() + first, result.end(), {}, [](const FieldFamily& family) {
      return std::tuple(family.label.value_or("").size(), family.label, family.rams);
    });
  }
  return result;
}

}  // namespace exactpadics::detail
