// Finite-precision p-adic numbers: a ball x + O(pi^k) that is sure to hold the true value (§1.1).
//
// These are what the forward rule of an operation sees. Each carries its own absolute precision, and every operation
// returns a ball that holds the result for all values in its inputs' balls.
#pragma once

#include <iosfwd>
#include <span>

#include "exactpadics/detail/ball_data.hpp"
#include "exactpadics/detail/tower.hpp"
#include "exactpadics/valuation.hpp"

namespace exactpadics {
namespace approx {

/// The precision and the valuation of an exact zero.
inline constexpr long kInfinity = detail::kInfinity;

/// The finite-precision counterpart of a field. Its `operator()` makes constants.
class Field {
 public:
  Field(detail::TowerPtr tower, long precision) : tower_(std::move(tower)), precision_(precision) {}

  /// The relative precision of the constants that it makes.
  [[nodiscard]] long precision() const { return precision_; }
  /// The ramification degree over Q_p.
  [[nodiscard]] long absolute_ramification_degree() const { return tower_->e(); }
  /// The degree over Q_p.
  [[nodiscard]] long absolute_degree() const { return tower_->width(); }
  /// The residue characteristic.
  [[nodiscard]] NTL::ZZ p() const { return detail::to_zz(tower_->prime().value()); }
  template <Scalar T>
  Element operator()(const T& value) const;
  /// O(pi^k).
  [[nodiscard]] Element weak_zero(long absolute_precision) const;
  /// The ball round the number that has these `basis_coordinates`. Throws InputError unless there is one for each.
  [[nodiscard]] Element from_basis_coordinates(const std::vector<Rational>& coordinates, long absolute_precision) const;

 private:
  [[nodiscard]] Element constant(const Rational& value) const;
  detail::TowerPtr tower_;
  long precision_;
};

/// A ball: all numbers of a field that agree with a centre up to an absolute precision.
class Element {
 public:
  /// The field, at the precision that the running forward rule works to.
  [[nodiscard]] Field field() const;
  /// The k of x + O(pi^k).
  [[nodiscard]] long absolute_precision() const { return data_.precision; }
  /// The valuation if a digit is not zero, and otherwise the absolute precision.
  [[nodiscard]] long weak_valuation() const { return data_.valuation; }
  /// The absolute precision minus the weak valuation.
  [[nodiscard]] long relative_precision() const { return data_.precision - data_.valuation; }
  /// Whether every known digit is zero.
  [[nodiscard]] bool is_weakly_zero() const { return data_.valuation == data_.precision; }
  /// Whether this is an exact zero.
  [[nodiscard]] bool is_definitely_zero() const { return data_.valuation == kInfinity; }

  /// The same, known to at most the given absolute precision.
  [[nodiscard]] Element truncated(long absolute_precision) const;
  /// The centre of the ball, claimed to the given absolute precision. For iterations that correct themselves.
  [[nodiscard]] Element padded(long absolute_precision) const;
  /// The least representative that is not negative. Throws DomainError outside Q_p.
  [[nodiscard]] Rational rational_lift() const;
  /// In any field: the least coordinates of a centre that are not negative. They are on a basis of the field's integers
  /// over Z_p, which starts with 1 and is fixed for the field. So a rule can do arithmetic of its own on them.
  [[nodiscard]] std::vector<Rational> basis_coordinates() const;

 private:
  friend detail::BallData& detail::data(Element& x);
  friend const detail::BallData& detail::data(const Element& x);
  detail::BallData data_;
};

template <Scalar T>
Element Field::operator()(const T& value) const {
  return constant(detail::to_rational(value));
}

/// Operands from two levels of a tower meet in the higher one. Division by a weak zero throws InsufficientPrecision.
Element operator+(const Element& a, const Element& b);
Element operator-(const Element& a, const Element& b);
Element operator*(const Element& a, const Element& b);
Element operator/(const Element& a, const Element& b);
Element operator-(const Element& a);
/// A ball that holds the n-th power of every point.
Element pow(const Element& a, long n);
/// Infinite for an exact zero. Throws InsufficientPrecision for any other weak zero.
Valuation valuation(const Element& a);
/// Whether the two balls meet.
bool is_weakly_equal(const Element& a, const Element& b);
std::ostream& operator<<(std::ostream& out, const Element& a);

}  // namespace approx

/// \cond
inline detail::BallData& detail::data(approx::Element& x) { return x.data_; }
inline const detail::BallData& detail::data(const approx::Element& x) { return x.data_; }
/// \endcond

namespace approx {

// A scalar is exact, so it costs no precision.
Element operator+(const Element& a, const Scalar auto& q) { return detail::plus(a, detail::to_rational(q)); }
Element operator+(const Scalar auto& q, const Element& a) { return a + q; }
Element operator-(const Element& a, const Scalar auto& q) { return detail::plus(a, -detail::to_rational(q)); }
Element operator-(const Scalar auto& q, const Element& a) { return -a + q; }
Element operator*(const Element& a, const Scalar auto& q) { return detail::times(a, detail::to_rational(q)); }
Element operator*(const Scalar auto& q, const Element& a) { return a * q; }
Element operator/(const Scalar auto& q, const Element& a) { return pow(a, -1) * q; }
Element operator/(const Element& a, const Scalar auto& q) {
  const Rational divisor = detail::to_rational(q);
  return a * Rational(divisor.get_den(), divisor.get_num());
}

/// What may stand on the right of a ball in a compound assignment.
template <class T>
concept Operand = Scalar<T> || std::same_as<T, Element>;

Element& operator+=(Element& a, const Operand auto& b) { return a = a + b; }
Element& operator-=(Element& a, const Operand auto& b) { return a = a - b; }
Element& operator*=(Element& a, const Operand auto& b) { return a = a * b; }
Element& operator/=(Element& a, const Operand auto& b) { return a = a / b; }

}  // namespace approx
}  // namespace exactpadics
