// The value of an expression: a sparse polynomial whose coefficients are exact values while they can be, and nodes
// after.
//
// Folding exact coefficients at once makes a polynomial one constant node, however it was written.
//
// It differs from `Sparse`, whose coefficients are one node, and from the polynomials of groebner.hpp, which are sorted
// by a term order: here a coefficient stays a plain rational for as long as it can, so that parsing makes few nodes.
#pragma once

#include <map>

#include "exactpadics/multivariate.hpp"

namespace exactpadics::detail {

struct Coefficient {
  Exact value = {};
  Ref node = {};  ///< if set, it replaces the value
};

/// Exponents end with their last nonzero one, and no term's value is 0.
using Expression = std::map<Exponents, Coefficient>;

class ExpressionRing {
 public:
  explicit ExpressionRing(FieldPtr field) : field_(std::move(field)) {}

  static Expression number(Coefficient c);
  static Expression variable(size_t index);
  static bool is_number(const Expression& a) { return a.empty() || a.rbegin()->first.empty(); }

  void add(Expression& a, Expression&& b, bool subtract) const;
  /// O(pi^precision).
  [[nodiscard]] Ref error(long precision) const {
    return finite_precision(field_, {zero_ball(field_->tower, precision)});
  }
  /// Adds such an error to a number, or one of its own to each coefficient of a polynomial but the leading one. In
  /// several variables those are the coefficients that are written, and the constant.
  void add_error(Expression& a, long precision) const;
  [[nodiscard]] Expression multiply(const Expression& a, const Expression& b) const;
  /// By a number.
  [[nodiscard]] Expression divide(const Expression& a, const Expression& b) const;
  /// By a polynomial; nothing if there is a remainder.
  [[nodiscard]] std::optional<Expression> exact_quotient(Expression a, Expression b) const;
  /// The polynomial with these coefficients, at `x`.
  [[nodiscard]] Expression evaluate(std::span<const Rational> coefficients, const Expression& x) const;
  /// A negative power requires a number.
  [[nodiscard]] Expression power(const Expression& a, long n) const;

  /// Of a number, or of a polynomial in the first variable.
  [[nodiscard]] Ref to_node(const Expression& a) const;
  /// Variable j becomes the one with index `places[j]` among `rank`.
  [[nodiscard]] Sparse to_sparse(const Expression& a, const std::vector<long>& places, long rank) const;

 private:
  [[nodiscard]] Ref to_node(const Coefficient& c) const;
  [[nodiscard]] Ref to_node(const std::vector<const Coefficient*>& entries) const;
  void add_term(Expression& a, const Exponents& exponents, Coefficient c, bool subtract) const;
  /// `fold` on the values if there are values and it does not overflow, else `lazy` on nodes.
  template <class Fold, class Lazy>
  Coefficient combine(const Coefficient& a, const Coefficient& b, Fold fold, Lazy lazy) const;

  FieldPtr field_;
};

}  // namespace exactpadics::detail
