// The public face of the ball kernels.
#include <ostream>

#include "exactpadics/detail/ball.hpp"

namespace exactpadics::approx {
namespace {

using detail::require_field;
using detail::tower_of;

/// Applies `kernel` to the two operands in their common field.
template <class Kernel>
auto in_common_field(const Element& a, const Element& b, const Kernel& kernel) {
  require_field(a);
  require_field(b);
  if (tower_of(a)->same(*tower_of(b))) return kernel(a, b);
  if (tower_of(a)->contains(*tower_of(b))) return kernel(a, detail::embed(b, tower_of(a)));
  if (tower_of(b)->contains(*tower_of(a))) return kernel(detail::embed(a, tower_of(b)), b);
  throw InputError("the approximations lie in unrelated fields");
}

Element sum(const Element& a, const Element& b, bool subtract) {
  return in_common_field(a, b, [&](const Element& x, const Element& y) {
    Element result;
    detail::add_general(result, x, y, subtract, kInfinity);
    return result;
  });
}

/// A rule may have added to the precision of an exact zero, or doubled it.
long bounded(long precision) { return precision > kInfinity / 2 ? kInfinity : precision; }

}  // namespace

Element Field::constant(const Rational& value) const {
  return detail::rational_ball(tower_, value, detail::add_bounds(detail::valuation_of(*tower_, value), precision_));
}

Element Field::weak_zero(long absolute_precision) const {
  return detail::zero_ball(tower_, bounded(absolute_precision));
}

Element Field::from_basis_coordinates(const std::vector<Rational>& coordinates, long absolute_precision) const {
  if (std::ssize(coordinates) != tower_->width())
    throw InputError("a number of this field has " + std::to_string(tower_->width()) + " coordinates");
  if (bounded(absolute_precision) == kInfinity) detail::throw_valuation_overflow();
  Element total = detail::zero_ball(tower_, absolute_precision);
  for (long j = 0; j < tower_->width(); ++j) {
    const Rational q = detail::canonical(coordinates[j]);
    if (q != 0) total += detail::monomial_ball(tower_, j, absolute_precision - detail::valuation_of(*tower_, q)) * q;
  }
  return total;
}

Field Element::field() const {
  require_field(*this);
  return {data_.tower, detail::working_digits() * data_.tower->e()};
}

Element Element::truncated(long absolute_precision) const {
  require_field(*this);
  Element result;
  detail::copy_into(result, *this, std::max(bounded(absolute_precision), -detail::kLargest));
  return result;
}

Element Element::padded(long absolute_precision) const {
  require_field(*this);
  if (is_weakly_zero()) return detail::zero_ball(data_.tower, bounded(absolute_precision));
  if (bounded(absolute_precision) == kInfinity) detail::throw_valuation_overflow();
  data_.tower->prime().check_digits(detail::real(absolute_precision / data_.tower->e() - data_.shift) / 2);
  return detail::make_ball(data_.tower, data_.coordinates(), data_.shift, absolute_precision);
}

Rational Element::rational_lift() const {
  require_field(*this);
  if (data_.tower->width() > 1) throw DomainError("only an element of Q_p has a rational lift");
  return detail::canonical_coordinates(*this)[0];
}

std::vector<Rational> Element::basis_coordinates() const {
  require_field(*this);
  return detail::canonical_coordinates(*this);
}

Element operator+(const Element& a, const Element& b) { return sum(a, b, false); }
Element operator-(const Element& a, const Element& b) { return sum(a, b, true); }

Element operator*(const Element& a, const Element& b) {
  return in_common_field(a, b, [](const Element& x, const Element& y) {
    Element result;
    detail::mul_into(result, x, y, kInfinity);
    return result;
  });
}

Element operator/(const Element& a, const Element& b) {
  return in_common_field(a, b, [](const Element& x, const Element& y) {
    return x * detail::inverse(y, y.is_weakly_zero() ? kInfinity : x.relative_precision() - y.weak_valuation());
  });
}

Element operator-(const Element& a) {
  Element result = a;
  detail::negate(result);
  return result;
}

Element pow(const Element& a, long n) {
  require_field(a);
  return detail::power(a, n, kInfinity);
}

Valuation valuation(const Element& a) {
  if (detail::is_vague(a)) throw InsufficientPrecision("the valuation of a number that is weakly zero");
  return detail::from_bound(a.weak_valuation());
}

bool is_weakly_equal(const Element& a, const Element& b) { return in_common_field(a, b, detail::overlap); }

std::ostream& operator<<(std::ostream& out, const Element& a) {
  if (a.is_definitely_zero()) return out << 0;
  require_field(a);
  const std::vector<Rational> coordinates = detail::canonical_coordinates(a);
  if (coordinates.size() == 1) {
    out << coordinates[0] << " + O(" << tower_of(a)->prime().value();
  } else {
    for (size_t j = 0; j < coordinates.size(); ++j) out << (j == 0 ? "[" : ", ") << coordinates[j];
    out << "] + O(pi";
  }
  return out << '^' << a.absolute_precision() << ')';
}

}  // namespace exactpadics::approx
