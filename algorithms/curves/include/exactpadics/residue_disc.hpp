// The residue discs of a hyperelliptic curve of good reduction over Q_p, each with its local parameter.
#pragma once

#include "exactpadics/hensel.hpp"
#include "exactpadics/hyperelliptic_curve.hpp"
#include "exactpadics/power_series.hpp"

namespace exactpadics {

/// All points that have one reduction. Its parameter t takes them one to one to the numbers of valuation at least 1.
///
/// In the disc of a finite Weierstrass point, that point is the centre and t is y. At infinity the point there is the
/// centre, and t is x^g / y for an odd degree and 1 / x for an even one. Any other disc has the point from which it was
/// made as its centre, and t is x less the x of the centre.
template <Engine E>
class ResidueDisc {
 public:
  /// The type of its points.
  using Point = HyperellipticPoint<E>;

  /// The disc of a point. Throws DomainError unless the curve is over Q_p and `has_good_reduction`.
  explicit ResidueDisc(const Point& point) : centre_(centre_near(point)) {
    const HyperellipticCurve<E>& curve = point.curve();
    const Polynomial<E>& f = curve.polynomial();
    const PowerSeries<E> t = PowerSeries<E>::variable(curve.field());
    const PowerSeries<E> square(pow(Polynomial<E>::variable(curve.field()), 2));
    const long g = curve.genus();
    if (!centre_.is_at_infinity()) {
      const Polynomial<E> line = Polynomial<E>::variable(curve.field()) + centre_.x();
      if (is_weierstrass()) {
        // x is the root plus s(t^2), where s undoes f at the root plus t.
        const PowerSeries<E> s =
            reversion(t * divide_with_remainder(f(line), Polynomial<E>::variable(curve.field())).quotient);
        series_ = {centre_.x() + s(square), t, derivative(s)(square)};
      } else {
        const PowerSeries<E> ratio(f(line) / f(centre_.x()));
        series_ = {PowerSeries<E>(line), centre_.y() * sqrt(ratio), pow(ratio, Rational(-1, 2)) / (2 * centre_.y())};
      }
    } else if (is_weierstrass()) {
      // With u = 1 / x, t^2 is u over the reverse of f at u.
      const PowerSeries<E> u = reversion(t / reverse(f));
      const PowerSeries<E> x = inverse(u(square));
      series_ = {x, pow(x, g) / t, -square * derivative(u)(square) * pow(u(square), g - 2)};
    } else {
      const PowerSeries<E> ratio(reverse(monic(f)));
      series_ = {inverse(t), centre_.y() * sqrt(ratio) / pow(t, g + 1),
                 pow(t, g - 1) * pow(ratio, Rational(-1, 2)) / (-2 * centre_.y())};
    }
  }

  /// The point where the parameter is 0.
  [[nodiscard]] const Point& centre() const { return centre_; }
  /// Whether the hyperelliptic involution takes the disc to itself.
  [[nodiscard]] bool is_weierstrass() const { return valuation_ge(centre_.y(), 1); }
  /// The first coordinate, as a series in the parameter.
  [[nodiscard]] const PowerSeries<E>& x() const { return series_.x; }
  /// The second coordinate, likewise.
  [[nodiscard]] const PowerSeries<E>& y() const { return series_.y; }
  /// The series whose product with dt is the form h(x) dx / 2y.
  [[nodiscard]] PowerSeries<E> form(const Polynomial<E>& h) const {
    const long degree = h.degree();
    PowerSeries<E> value(h.coefficient(degree));
    for (long k = degree - 1; k >= 0; --k) value = value * series_.x + h.coefficient(k);
    return value * series_.differential;
  }

  /// Whether a point has the same reduction. Throws InputError if it lies on another curve.
  [[nodiscard]] bool contains(const Point& point) const {
    if (point.curve() != centre_.curve()) throw InputError("the points lie on different curves");
    const Point other = centre_near(point);
    return other.is_at_infinity() == centre_.is_at_infinity() && valuation_ge(other.y() - centre_.y(), 1) &&
           (other.is_at_infinity() || valuation_ge(other.x() - centre_.x(), 1));
  }
  /// The parameter of a point. Throws DomainError unless the disc contains it.
  [[nodiscard]] Element<E> parameter(const Point& point) const {
    if (!contains(point)) throw DomainError("the point lies in another residue disc");
    if (point.is_at_infinity()) return point.curve().field()(0);
    if (!centre_.is_at_infinity()) return is_weierstrass() ? point.y() : point.x() - centre_.x();
    return is_weierstrass() ? pow(point.x(), point.curve().genus()) / point.y() : 1 / point.x();
  }
  /// The point with this parameter. Throws DomainError unless that has a valuation of at least 1. At infinity it must
  /// decide whether the parameter is 0.
  [[nodiscard]] Point point(const Element<E>& t) const {
    const Element<E> value = centre_.curve().field()(t);
    if (!valuation_ge(value, 1)) throw DomainError("the parameter of a residue disc has a valuation of at least 1");
    if (centre_.is_at_infinity() && is_zero(value)) return centre_;
    return {centre_.curve(), series_.x(value), series_.y(value)};
  }

 private:
  static Point centre_near(const Point& point) {
    const HyperellipticCurve<E>& curve = point.curve();
    if (curve.field().absolute_degree() > 1)
      throw DomainError("residue discs and Coleman integrals need a curve over Q_p");
    curve.require_good_reduction();
    if (point.is_at_infinity()) return point;
    if (!is_integral(point.x())) {
      const Element<E> limit = point.y() / pow(point.x(), curve.genus() + 1);
      const std::vector<Point> points = curve.points_at_infinity();
      return valuation_ge(points.at(0).y() - limit, 1) ? points[0] : points.at(1);
    }
    if (is_unit(point.y())) return point;
    return {curve, is_hensel_liftable(curve.polynomial(), point.x()).value(), curve.field()(0)};
  }

  struct Series {
    PowerSeries<E> x;
    PowerSeries<E> y;
    PowerSeries<E> differential;  // dx / 2y over dt
  };

  Point centre_;
  Series series_;
};

/// One for each point of the reduction over F_p: by rising x from 0 to p - 1, and then those at infinity.
template <Engine E>
std::vector<ResidueDisc<E>> residue_discs(const HyperellipticCurve<E>& curve) {
  const Field<E> field = curve.field();
  if (field.absolute_degree() > 1) throw DomainError("residue discs and Coleman integrals need a curve over Q_p");
  curve.require_good_reduction();
  if (NTL::compare(field.p(), limits().degree) > 0)
    throw LimitError("there are about p residue discs, which is past the limit 'degree'");
  std::vector<ResidueDisc<E>> discs;
  for (long a = 0; NTL::compare(a, field.p()) < 0; ++a) {
    const Element<E> value = curve.polynomial()(a);
    if (!is_unit(value)) {
      discs.emplace_back(
          HyperellipticPoint<E>(curve, is_hensel_liftable(curve.polynomial(), field(a)).value(), field(0)));
      continue;
    }
    for (const Element<E>& y : nth_roots(value, 2)) discs.emplace_back(HyperellipticPoint<E>(curve, field(a), y));
  }
  for (const HyperellipticPoint<E>& point : curve.points_at_infinity()) discs.emplace_back(point);
  return discs;
}

}  // namespace exactpadics
