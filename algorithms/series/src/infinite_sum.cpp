// A sum or a limit is an exact object that is near enough, and an error from the user's bound.
#include "exactpadics/infinite_sum.hpp"

#include "exactpadics/detail/user_operation.hpp"

namespace exactpadics::detail {
namespace {

class SequenceRule : public Rule {
 public:
  SequenceRule(const char* name, Sequence terms)
      : Rule(name, {.effort = Effort::resumable,
                    .trust = Trust::user,
                    .is_costly = true,
                    .is_finite = terms.first->is_finite}),
        terms_(std::move(terms)) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const RunningGuard guard(running_, name());
    const long start = bound(0);
    const long wanted = target.wanted.empty() ? target.cap(0, start == kInfinity ? 0 : std::max(start, 0L))
                                              : std::ranges::max(target.wanted);
    const Ref near = within(wanted);
    const BallSpan balls = refined_if_possible(near, wanted);
    for (size_t i = 0; i < out.size(); ++i) out[i] = balls[i] + zero_ball(target.tower, std::max(wanted, -kLargest));
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  [[nodiscard]] const void* owner() const override { return terms_.owner; }

 protected:
  /// An object that differs from the result by at least this valuation.
  [[nodiscard]] virtual Ref within(long precision) const = 0;

  [[nodiscard]] long bound(long n) const { return std::max(to_bound(terms_.bound(n)), -kLargest); }

  [[nodiscard]] Ref term(long n) const {
    checkpoint();
    const Ref next = n == 0 ? terms_.first : terms_.term(n);
    if (next->size() > terms_.size && !is_all_zero(slice(next, terms_.size, next->size() - terms_.size))) {
      throw InputError("term " + std::to_string(n) + " has a degree above " + std::to_string(terms_.size - 1) +
                       "; give the greatest degree of any term as the option degree");
    }
    return slice(next, 0, terms_.size);
  }

  /// An n from `first` on whose bound reaches the precision. It is the least, if the bound never falls.
  [[nodiscard]] long index_for(long first, long precision) const {
    constexpr long kMostTerms = 1L << 32;
    long low = first - 1;
    long high = first;
    for (long step = 1; bound(high) < precision; step *= 2, low = std::exchange(high, high + step)) {
      if (high > kMostTerms) {
        throw InputError("the bound of '" + name() + "' must grow without end, but is still below " +
                         std::to_string(precision) + " at term " + std::to_string(high));
      }
    }
    while (high - low > 1) (bound((low + high) / 2) < precision ? low : high) = (low + high) / 2;
    return high;
  }

  /// A valuation below `least` that an entry has, if any. Only so many digits are looked at.
  static std::optional<long> breach(const Ref& x, long least, long digits) {
    for (const Ball& entry : refined_if_possible(x, std::min(least, digits))) {
      if (!entry.is_weakly_zero() && entry.weak_valuation() < least) return entry.weak_valuation();
    }
    return std::nullopt;
  }

 private:
  Sequence terms_;
  mutable Runner running_;
};

class InfiniteSum : public SequenceRule {
 public:
  explicit InfiniteSum(Sequence terms) : SequenceRule("infinite_sum", std::move(terms)) {}

 private:
  /// It takes one term more than it needs, so that a bound that is too good from the start is also checked.
  [[nodiscard]] Ref within(long precision) const override {
    for (const long end = index_for(std::max(count_ - 1, 0L), precision) + 1; count_ < end; ++count_) {
      const Ref next = term(count_);
      promised_ = std::max(promised_, bound(count_));
      if (const std::optional<long> found = breach(next, promised_, std::max(precision, 0L) + 64)) {
        throw InputError("term " + std::to_string(count_) + " of the sum breaks the bound: it has the valuation " +
                         std::to_string(*found) + ", and should have at least " + to_string(from_bound(promised_)));
      }
      total_ = total_ ? add(total_, next) : next;
    }
    return total_;
  }

  mutable Ref total_;
  mutable long count_ = 0;
  mutable long promised_ = -kInfinity;
};

class Limit : public SequenceRule {
 public:
  explicit Limit(Sequence terms) : SequenceRule("limit_of", std::move(terms)) {}

 private:
  /// Each term that it takes is held against the one before it, and against the next.
  [[nodiscard]] Ref within(long precision) const override {
    if (last_ && bound(index_) >= precision) return last_;
    const long n = index_for(index_, precision);
    Ref next = term(n);
    const auto check = [&](long m, const Ref& other) {
      const long least = std::min(bound(m), bound(n));
      if (const std::optional<long> found = breach(add(next, other, true), least, std::max(precision, 0L) + 64)) {
        throw InputError("term " + std::to_string(m) + " and term " + std::to_string(n) +
                         " of the sequence break the bound: their difference has the valuation " +
                         std::to_string(*found) + ", and should have at least " + to_string(from_bound(least)));
      }
    };
    check(index_, last_ ? last_ : term(0));
    check(n + 1, term(n + 1));
    index_ = n;
    return last_ = std::move(next);
  }

  mutable Ref last_;
  mutable long index_ = 0;
};

template <class Kind>
Ref make_from(Sequence terms) {
  const FieldPtr field = terms.first->field;
  const long size = terms.size;
  return make_node(field, std::make_shared<const Kind>(std::move(terms)), {}, size);
}

}  // namespace

Ref infinite_sum(Sequence terms) { return make_from<InfiniteSum>(std::move(terms)); }
Ref limit_of(Sequence terms) { return make_from<Limit>(std::move(terms)); }

}  // namespace exactpadics::detail
