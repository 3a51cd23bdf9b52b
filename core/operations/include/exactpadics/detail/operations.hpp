// The built-in operations, on untyped nodes. Each makes one node and computes nothing that a precondition does not
// need.
#pragma once

#include "exactpadics/detail/linear_map.hpp"
#include "exactpadics/detail/literal.hpp"
#include "exactpadics/detail/node.hpp"

namespace exactpadics::detail {

/// The operations that other files need to tell apart.
extern const Operation kAdd, kSubtract, kMultiply, kDivide, kPower, kPlusScalar, kTimesScalar, kSum, kLinear, kCoerce,
    kEvaluate, kTowerConstant, kFinitePrecision;
/// Whether it is an object of a lower field, moved up. A shortcut is saved as `kCoerce` too, but stays in its field.
inline bool is_coercion(const Ref& node) {
  return node->rule->operation() == &kCoerce && node->rule->hints().is_rational;
}
inline bool is_made_by(const Ref& node, const Operation& operation) { return node->rule->operation() == &operation; }

// Numbers and polynomials. A number is a polynomial of one entry; operands meet in their common field.

Ref constant(const FieldPtr& field, const std::vector<Rational>& entries);
Ref constant(const FieldPtr& field, Literal value);
Ref constant(const FieldPtr& field, const Scalar auto& value) {
  return constant(field, literal_of(field->tower->prime(), value));
}
Ref add(const Ref& a, const Ref& b, bool subtract = false);
Ref add(const Ref& a, Literal q, bool subtract = false);
Ref multiply(const Ref& a, Literal q);
Ref divide(const Ref& a, Literal q);
Ref negative(const Ref& a);
Ref multiply(const Ref& a, const Ref& b);
/// Throws DomainError if the number `b` is zero.
Ref divide(const Ref& a, const Ref& b);
Ref power(const Ref& a, long n);
Ref long_power(const Ref& a, const mpz_class& n);
/// Of at least one number.
Ref sum(Refs terms);
Ref product(Refs factors);
/// Whether an entry is 1, if that costs little to see; otherwise false.
bool is_plainly_one(const Ref& node, long entry);

// Entries.

Ref linear(const FieldPtr& field, const char* name, LinearMap map, const Refs& inputs);

/// Each output entry as a sum of products of an entry of `a` and an entry of `b`.
using BilinearMap = std::vector<std::vector<std::pair<int, int>>>;
Ref bilinear(const char* name, BilinearMap map, const Ref& a, const Ref& b);

/// `count` entries from `first` on; those past the end are zero. `field` is theirs, if it is not the node's.
Ref slice(const Ref& a, long first, long count, const FieldPtr& field = nullptr);
inline Ref entry(const Ref& a, long i) { return slice(a, i, 1); }
/// The entries after k zeros: x^k times a polynomial.
Ref raised(const Ref& a, long k);
/// The entries from the last to the first.
Ref reversed(const Ref& a);
/// All entries of the parts in turn, each left in its own field.
Ref concatenate(const FieldPtr& field, const Refs& parts);
/// The same, brought into `field`.
Ref gather(const FieldPtr& field, Refs parts);
/// The same in the largest of their fields. Requires at least one part.
Ref gather_in_common_field(const Refs& parts);
/// Every entry times a number.
Ref scale(const Ref& a, const Ref& factor);
/// The same value in a higher level of its tower.
Ref embed(const Ref& a, const FieldPtr& field);
/// The constant with these coordinates on the tower's basis. It is exact, but not known to be algebraic.
Ref tower_constant(const FieldPtr& field, Coeffs coordinates, long shift = 0);
/// That constant at the canonical centres of balls of the field, so it depends on the balls alone.
Ref centre_of(const FieldPtr& field, BallSpan balls);
inline Ref centre_of(const FieldPtr& field, const Ball& ball) { return centre_of(field, {&ball, 1}); }
/// An object that is known to these balls, and can never be refined.
Ref finite_precision(const FieldPtr& field, Balls balls);
/// The same for the digits of an object up to an absolute precision.
Ref with_finite_precision(const Ref& a, long precision);

// Polynomials.
Ref polynomial_product(const Ref& f, const Ref& g);
/// `slice` of the product, without the work for its other coefficients.
Ref product_slice(const Ref& f, const Ref& g, long first, long count);
Ref derivative(const Ref& f);
Ref derivative(const Ref& f, long order);
/// f(g), where g is a number or a polynomial.
Ref compose(const Ref& f, const Ref& g);
/// -1 for zero. Decides whether the leading coefficients are zero.
long degree(const Ref& f);
/// `f` with no entry past its degree; zero keeps one.
Ref trimmed(const Ref& f);
/// Throws DomainError for zero.
Ref monic(const Ref& f);
struct NodeDivision {
  Ref quotient;
  Ref remainder;
};
enum class Part { both, quotient, remainder };
NodeDivision divide_with_remainder(const Ref& f, const Ref& g, Part wanted = Part::both);
/// f at each entry of `points`.
Ref evaluate_at_all(const Ref& f, const Ref& points);
Ref resultant(const Ref& f, const Ref& g);
Ref discriminant(const Ref& f);

}  // namespace exactpadics::detail
