// Reading the coefficients of a series, and series whose coefficients come from a user's rule.
#include <cmath>

#include "bounds.hpp"
#include "exactpadics/detail/format.hpp"
#include "exactpadics/detail/search.hpp"
#include "exactpadics/detail/symbolic.hpp"
#include "exactpadics/detail/user_operation.hpp"

namespace exactpadics::detail::series {
namespace {

/// No number of zeros proves that a series is zero, so a search for a coefficient that is not has a ceiling.
long most_zeros() {
  return has_explicit_ceiling() ? std::clamp(search_settings().max_precision.value_or(0), 256L, 8192L) : 256;
}

class FromRule : public Kind {
 public:
  FromRule(std::function<Ref(long)> rule, const CoefficientBound* bound, const void* owner)
      : Kind(nullptr), rule_(std::move(rule)), owner_(owner) {
    if (bound != nullptr)
      stated_ = CoefficientBound{canonical(bound->offset), canonical(bound->slope), canonical(bound->log)};
    if (stated_ && stated_->log < 0) throw InputError("the log in a bound on coefficients must not be negative");
  }

  [[nodiscard]] Ref head(const Series& f, long n) const override {
    while (std::ssize(terms_) < n) {
      const RunningGuard guard(running_, "the rule for the coefficients of a series");
      checkpoint();
      Ref term = coerce(rule_(std::ssize(terms_)), f.field());
      check(term, std::ssize(terms_));
      terms_.push_back(std::move(term));
    }
    return gather(f.field(), {terms_.begin(), terms_.begin() + n});
  }
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    const long e = f.field()->tower->e();
    if (!stated_ || -stated_->slope / e >= disc) return std::nullopt;
    return Bound{-stated_->slope / e, stated_->offset / e, stated_->log / e};
  }
  [[nodiscard]] const void* owner() const override { return owner_; }

 private:
  /// The logarithm is rounded up by a hair, so that a term that meets the bound exactly passes.
  void check(const Ref& term, long n) const {
    if (!stated_) return;
    const double log = std::log2(real(n + 1)) / term->field->tower->prime().log2() * (1 + 1e-13);
    const long least = ceil(stated_->offset + stated_->slope * n - stated_->log * Rational(log));
    if (valuation_at_least(term, least)) return;
    throw InputError("coefficient " + std::to_string(n) + " breaks the bound: its valuation is " +
                     to_string(valuation(term)) + ", and should be at least " + std::to_string(least));
  }

  std::function<Ref(long)> rule_;
  std::optional<CoefficientBound> stated_;
  const void* owner_;
  mutable Refs terms_;
  mutable Runner running_;
};

bool has_zero_at(const Series& f, long n) {
  const Ref head = f.growing_head(n - f.order() + 1);
  return n - f.order() >= head->size() || is_zero(head, n - f.order(), "whether a coefficient of a series is zero");
}

}  // namespace

Ref from_rule(const FieldPtr& field, std::function<Ref(long)> rule, const CoefficientBound* bound, const void* owner) {
  return Series(std::make_shared<const FromRule>(std::move(rule), bound, owner), 0, {}, 0, field);
}

bool is_plainly_zero(const Ref& x) {
  const SettingsScope scope({(x->is_costly ? 16 : 128) * x->field->tower->e(), {}});
  return try_is_zero(x) == true;
}

long weak_order(const Ref& f) { return Series(f).order(); }

Ref coefficient(const Ref& f, long n) {
  const long i = checked_precision(n) - weak_order(f);
  return i < 0 ? constant(f->field, 0) : entry(Series(f).growing_head(i + 1), i);
}

Series starting_at(const Series& f, long k, const char* problem) {
  const long end = f.polynomial() ? std::min(k, f.order() + f.polynomial()->size()) : k;
  for (long n = f.order(); n < end; ++n) {
    if (!has_zero_at(f, n)) throw DomainError(problem);
  }
  return tail(f, k);
}

Ref truncation(const Ref& f, long n) {
  const Series whole = starting_at(
      f, 0, "a series with a negative power has no truncation to a polynomial; multiply it by a power of its variable");
  return checked_precision(n) > whole.order() ? raised(whole.head(n - whole.order()), whole.order())
                                              : constant(f->field, 0);
}

Valuation order(const Ref& f) {
  const Series whole(f);
  const long count = whole.polynomial() ? whole.polynomial()->size() : most_zeros();
  for (long n = whole.order(); n < whole.order() + count; ++n) {
    if (!has_zero_at(whole, n)) return n;
  }
  if (whole.polynomial()) return Valuation::infinity();
  throw PrecisionError("could not decide whether a series is zero: its first " + std::to_string(count) +
                       " coefficients are, which proves nothing of the others; compare truncations instead");
}

Series normalized(const Series& f) {
  const Valuation first = order(f);
  if (!first.is_finite()) throw DivisionByZero("division by the zero series");
  return tail(f, first.to_long());
}

// The entry of a series is a symbol that stands for how it was made, so two that were made alike have a difference of
// 0.
bool are_equal(const Ref& f, const Ref& g) {
  const Ref difference = series_sum(f, g, true);
  const auto is_same = [](ExactSpan values) { return values[0].is_zero(); };
  constexpr ProofEffort kEffort{1L << 14, 64};
  if (f.get() == g.get() ||
      (!Series(difference).polynomial() && prove_by_algebra(add(f, g, true), kEffort, is_same) == ProofOutcome::proved))
    return true;
  return !order(difference).is_finite();
}

std::string format(const Ref& f, long terms, long precision, const std::string& variable) {
  const Series whole(f);
  const Ref head = whole.head(std::max(terms, 1L));
  std::vector<std::string> monomials;
  for (long i = 0; i < head->size(); ++i) monomials.push_back(format_power(variable, whole.order() + i));
  std::string text = format_for_people(head, monomials, precision, Reading::series);
  if (whole.polynomial() && whole.polynomial()->size() <= terms) return text;
  return (text == "0" ? "0*" + format_power(variable, whole.order() + std::max(terms, 2L) - 1) : text) + " + ...";
}

}  // namespace exactpadics::detail::series
