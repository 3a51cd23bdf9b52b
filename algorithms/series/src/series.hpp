// What every kind of series says of itself: how to make its first coefficients, and how to bound all of them.
//
// A series is t^order times its *body*, a power series whose constant term may be zero. A *head* is an exact polynomial
// of the first coefficients of the body. So the engines refine it, and proofs see into it, as they do any other.
// Valuations here have v(p) = 1, and a *radius* r stands for the disc of the numbers of valuation at least r.
#pragma once

#include "exactpadics/detail/parts.hpp"
#include "exactpadics/power_series.hpp"

namespace exactpadics::detail::series {

/// Coefficient n of the body has v(a_n) + n radius >= offset - log log_p(n + 1). So the series converges wherever the
/// valuation is above the radius. The same holds for any greater radius.
struct Bound {
  Rational radius;
  Rational offset;
  Rational log = 0;
};
using MaybeBound = std::optional<Bound>;

class Series;

/// One operation on series. Its operands come first among the inputs of its node, and any other objects after them.
class Kind {
 public:
  static constexpr long kUnlimited = -kLargest;

  explicit Kind(const Operation* operation) : operation_(operation) {}
  Kind(const Kind&) = delete;
  Kind& operator=(const Kind&) = delete;
  virtual ~Kind() = default;

  /// The first n > 0 coefficients of the body. Zeros at the end may be left out.
  [[nodiscard]] virtual Ref head(const Series& f, long n) const = 0;
  /// A bound whose radius is below `disc`, if one can be proved.
  [[nodiscard]] virtual MaybeBound bound(const Series& f, const Rational& disc) const = 0;
  /// Coefficient n of the body depends only on those of operand k up to n - delay. `kUnlimited` says on all of them.
  [[nodiscard]] virtual long delay(const Series& /*f*/, size_t /*k*/) const { return 0; }
  /// Whether it is a power series in operand k, with coefficients that are series in t. A derivative is not.
  [[nodiscard]] virtual bool is_pointwise(size_t /*k*/) const { return true; }
  /// Whether its bound on a disc needs those of its operands on the same disc.
  [[nodiscard]] virtual bool passes_disc() const { return true; }
  /// Whether it is 1 plus a series, and has no zero on any disc on which it has a bound.
  [[nodiscard]] virtual bool is_unit() const { return false; }
  [[nodiscard]] virtual const void* owner() const { return nullptr; }
  /// Null if it runs a user's code.
  [[nodiscard]] const Operation* operation() const { return operation_; }

 private:
  const Operation* operation_;
};
using KindPtr = std::shared_ptr<const Kind>;

template <class Stateless>
KindPtr shared_kind() {
  static const Stateless kind;
  return {KindPtr(), &kind};
}

class SeriesRule;

/// A handle on the node of a series.
class Series {
 public:
  /// Throws InputError for any other node, which only a damaged file can give.
  Series(Ref node);  // NOLINT(google-explicit-constructor)
  /// `number` is an integer of the operation's own.
  Series(KindPtr kind, long order, const Refs& inputs, long number = 0, const FieldPtr& field = nullptr);

  operator const Ref&() const { return node_; }  // NOLINT(google-explicit-constructor)
  [[nodiscard]] const Ref& node() const { return node_; }
  [[nodiscard]] const FieldPtr& field() const { return node_->field; }
  [[nodiscard]] const Kind& kind() const;
  [[nodiscard]] long order() const;
  [[nodiscard]] long number() const;
  [[nodiscard]] Series operand(size_t k) const { return node_->inputs()[k]; }
  [[nodiscard]] std::span<const Ref> operands() const;
  /// The same operation on other inputs, which have the same orders.
  [[nodiscard]] Series with_inputs(const Refs& inputs) const;

  /// The body, if it is known to be a polynomial; otherwise null.
  [[nodiscard]] Ref polynomial() const;
  /// At most n entries. Those that it lacks are zero.
  [[nodiscard]] Ref head(long n) const;
  /// A head of at least n coefficients, for a caller that may soon want more. Its length then doubles.
  [[nodiscard]] Ref growing_head(long n) const;
  /// The longest head that has been made.
  [[nodiscard]] long longest_head() const;
  [[nodiscard]] MaybeBound bound(const Rational& disc) const;
  /// Throws a DomainError that says what is known, if there is none.
  [[nodiscard]] Bound required_bound(const Rational& disc) const;

 private:
  [[nodiscard]] const SeriesRule& rule() const;
  [[nodiscard]] Ref kept_head(long n) const;
  /// An operand that nothing else can reach need not keep the head that has served for this one's, of length n. The
  /// polynomials of a long chain can then let go of their digits.
  void release_operands(long n) const;
  [[nodiscard]] MaybeBound own_bound(const Rational& disc) const;

  Ref node_;
};

/// For an operation's `rebuild`: checks that the series has the order and the number that the file says.
Ref as_saved(Parts& a, const std::function<Series(long order, long number)>& make);

extern const Operation kSeriesOfPolynomial, kSeriesProduct, kSeriesShift, kSeriesTail, kSeriesTaylor;

/// Whether a number is proved to be zero with little work. For where that only saves time, or adds to what can be
/// proved.
bool is_plainly_zero(const Ref& x);

/// t^k f.
Series shifted(const Series& f, long k);
/// The terms of f from t^k on, for a k that is at least its order.
Series tail(const Series& f, long k);
/// f without the coefficients at its start that are zero. Throws DivisionByZero for the zero series.
Series normalized(const Series& f);
/// Requires that no power below t^k has a coefficient other than zero, and throws DomainError with `problem` if one
/// has.
Series starting_at(const Series& f, long k, const char* problem);
/// f(c + t), for a power series that converges at c.
Series recentred(const Series& f, const Ref& c);
/// f over a monic polynomial that divides it, and whose roots lie in the disc.
Series cofactor(const Series& f, const Ref& divisor, const Rational& disc);

// Polynomials modulo t^n. A result may have fewer than n entries.
inline Ref cut(const Ref& f, long n) { return f->size() > n ? slice(f, 0, n) : f; }
inline Ref short_product(const Ref& f, const Ref& g, long n) {
  return product_slice(cut(f, n), cut(g, n), 0, std::min(n, f->size() + g->size() - 1));
}
/// f to exactly m entries, followed by g.
Ref joined(const Ref& f, long m, const Ref& g);
/// f^(-1 / k), for an f whose constant term is 1.
Ref inverse_root(const Ref& f, long k, long n);
/// f(g), for a g whose constant term is 0.
Ref short_composition(const Ref& f, const Ref& g, long n);
/// Coefficient i over first + i. Where that is 0, the result is 0.
Ref divided_by_indices(const Ref& f, long first);

}  // namespace exactpadics::detail::series
