// Elliptic curves over any field: points with their group law, and the formal group. The notation is that of
// [Silverman2009].
#pragma once

#include <array>

#include "exactpadics/power_series.hpp"
#include "exactpadics/predicates.hpp"

namespace exactpadics {

template <Engine E>
class EllipticCurve;

/// A point over the field of its curve. A sum must decide whether two coordinates are equal, so it throws
/// PrecisionError if they are equal and that has no proof.
template <Engine E>
class EllipticPoint {
 public:
  /// The curve on which it lies.
  [[nodiscard]] const EllipticCurve<E>& curve() const { return curve_; }
  /// Whether it is the point at infinity, which is the zero of the group.
  [[nodiscard]] bool is_zero() const { return !coordinates_; }
  /// Its first coordinate. Throws DomainError for the zero.
  [[nodiscard]] const Element<E>& x() const { return finite().first; }
  /// Its second coordinate, likewise.
  [[nodiscard]] const Element<E>& y() const { return finite().second; }

  EllipticPoint operator-() const {
    return is_zero() ? *this : EllipticPoint(curve_, x(), -y() - curve_.a(1) * x() - curve_.a(3));
  }
  /// Throws InputError if the curves differ.
  friend EllipticPoint operator+(const EllipticPoint& p, const EllipticPoint& q) {
    if (p.curve_ != q.curve_) throw InputError("the points lie on different curves");
    if (p.is_zero() || q.is_zero()) return p.is_zero() ? q : p;
    if (p.x() != q.x()) return p.third_point((q.y() - p.y()) / (q.x() - p.x()), q.x());
    return (-p).y() == q.y() ? EllipticPoint(p.curve_) : p.doubled();
  }
  friend EllipticPoint operator-(const EllipticPoint& p, const EllipticPoint& q) { return p + -q; }
  /// By an integer, which may be one of NTL's.
  friend EllipticPoint operator*(const NTL::ZZ& n, const EllipticPoint& p) {
    EllipticPoint total(p.curve_);
    for (long k = NTL::NumBits(n) - 1; k >= 0; --k) total = NTL::bit(n, k) != 0 ? total.doubled() + p : total.doubled();
    return NTL::sign(n) < 0 ? -total : total;
  }
  friend EllipticPoint operator*(std::integral auto n, const EllipticPoint& p) { return NTL::conv<NTL::ZZ>(n) * p; }
  /// A proved answer, or PrecisionError.
  friend bool operator==(const EllipticPoint& p, const EllipticPoint& q) {
    if (p.curve_ != q.curve_ || p.is_zero() != q.is_zero()) return false;
    return p.is_zero() || (p.x() == q.x() && (try_is_zero((-p).y() - q.y()) == false || p.y() == q.y()));
  }

  /// \cond
  explicit EllipticPoint(EllipticCurve<E> curve) : curve_(std::move(curve)) {}
  /// The caller knows that it lies on the curve.
  EllipticPoint(EllipticCurve<E> curve, const Element<E>& x, const Element<E>& y)
      : curve_(std::move(curve)), coordinates_(std::pair(x, y)) {}
  /// \endcond

 private:
  [[nodiscard]] const std::pair<Element<E>, Element<E>>& finite() const {
    if (!coordinates_) throw DomainError("the point at infinity has no coordinates");
    return *coordinates_;
  }
  [[nodiscard]] EllipticPoint doubled() const {
    if (is_zero()) return *this;
    const Element<E> run = 2 * y() + curve_.a(1) * x() + curve_.a(3);
    if (run == 0) return EllipticPoint(curve_);
    return third_point(((3 * x() + 2 * curve_.a(2)) * x() + curve_.a(4) - curve_.a(1) * y()) / run, x());
  }
  /// The sum with the point that has this x, on the line of this slope.
  [[nodiscard]] EllipticPoint third_point(const Element<E>& slope, const Element<E>& other) const {
    const Element<E> third = slope * (slope + curve_.a(1)) - curve_.a(2) - x() - other;
    return -EllipticPoint(curve_, third, y() + slope * (third - x()));
  }

  EllipticCurve<E> curve_;
  std::optional<std::pair<Element<E>, Element<E>>> coordinates_;
};

/// The change of coordinates x = u^2 x' + r, y = u^3 y' + s u^2 x' + t.
template <Engine E>
struct WeierstrassChange {
  Element<E> u;  ///< The scale, which is not zero.
  Element<E> r;  ///< The shift of x.
  Element<E> s;  ///< The shear.
  Element<E> t;  ///< The shift of y.
};

/// The curve y^2 + a_1 x y + a_3 y = x^3 + a_2 x^2 + a_4 x + a_6. It is a cheap handle.
///
///     const EllipticCurve<E> C(K, {0, 0, 1, -1, 0});
///     (5 * C(0, 0)).x() == Rational(1, 4);  // true
template <Engine E>
class EllipticCurve {
 public:
  /// The type of its points.
  using Point = EllipticPoint<E>;

  /// From a_1, a_2, a_3, a_4 and a_6, or from the last two alone. Throws DomainError if the curve is singular.
  EllipticCurve(const Field<E>& field, const std::vector<Element<E>>& coefficients) {
    if (coefficients.size() != 2 && coefficients.size() != 5)
      throw InputError("an elliptic curve has the five coefficients a1, a2, a3, a4, a6, or the last two");
    std::vector<Element<E>> all(5 - coefficients.size(), field(0));
    for (const Element<E>& c : coefficients) all.push_back(field(c));
    a_ = std::make_shared<const std::vector<Element<E>>>(std::move(all));
    if (discriminant() == 0) throw DomainError("the curve is singular: its discriminant is 0");
  }
  template <Scalar Number>
  EllipticCurve(const Field<E>& field, std::initializer_list<Number> coefficients)
      : EllipticCurve(field, numbers_of(field, coefficients)) {}

  /// The field of its coefficients.
  [[nodiscard]] Field<E> field() const { return a(1).field(); }
  /// The five coefficients.
  [[nodiscard]] const std::vector<Element<E>>& a_invariants() const { return *a_; }
  /// The coefficient a_i. Throws InputError unless i is 1, 2, 3, 4 or 6.
  [[nodiscard]] const Element<E>& a(long i) const {
    if (i < 1 || i > 6 || i == 5) throw InputError("the coefficients of an elliptic curve are a1, a2, a3, a4 and a6");
    return (*a_)[std::min(i, 5L) - 1];
  }
  /// b_2, b_4, b_6 and b_8.
  [[nodiscard]] std::array<Element<E>, 4> b_invariants() const {
    const Element<E> b2 = a(1) * a(1) + 4 * a(2);
    return {b2, a(1) * a(3) + 2 * a(4), a(3) * a(3) + 4 * a(6),
            b2 * a(6) + a(3) * (a(2) * a(3) - a(1) * a(4)) - a(4) * a(4)};
  }
  /// c_4 and c_6.
  [[nodiscard]] std::array<Element<E>, 2> c_invariants() const {
    const std::array<Element<E>, 4> b = b_invariants();
    return {b[0] * b[0] - 24 * b[1], b[0] * (36 * b[1] - b[0] * b[0]) - 216 * b[2]};
  }
  /// The discriminant of the equation.
  [[nodiscard]] Element<E> discriminant() const {
    const std::array<Element<E>, 4> b = b_invariants();
    return b[0] * (9 * b[1] * b[2] - b[0] * b[3]) - 8 * pow(b[1], 3) - 27 * b[2] * b[2];
  }
  /// The j-invariant.
  [[nodiscard]] Element<E> j_invariant() const { return pow(c_invariants()[0], 3) / discriminant(); }

  /// The point at infinity.
  [[nodiscard]] Point zero() const { return Point(*this); }
  /// The point with these coordinates. Throws DomainError unless it lies on the curve, which takes a proof.
  Point operator()(const auto& x, const auto& y) const {
    if (equation_at(field()(x))(field()(y)) != 0) throw DomainError("the point is not on the curve");
    return {*this, field()(x), field()(y)};
  }
  /// The first point with this x, in the order of `roots`. Throws DomainError if there is none.
  [[nodiscard]] Point lift_x(const auto& x) const {
    const std::vector<Root<E>> found = roots(equation_at(field()(x)));
    if (found.empty()) throw DomainError("no point of the curve has this x");
    return {*this, field()(x), found[0].value};
  }

  /// The same curve in the new coordinates.
  [[nodiscard]] EllipticCurve transformed(const WeierstrassChange<E>& change) const {
    const Element<E> v = inverse(field()(change.u));
    const Element<E> r = field()(change.r);
    const Element<E> s = field()(change.s);
    const Element<E> t = field()(change.t);
    EllipticCurve result = *this;
    result.a_ = std::make_shared<const std::vector<Element<E>>>(std::vector<Element<E>>{
        (a(1) + 2 * s) * v, (a(2) - s * (a(1) + s) + 3 * r) * pow(v, 2), (a(3) + r * a(1) + 2 * t) * pow(v, 3),
        (a(4) - s * (a(3) + 2 * t) + r * (2 * a(2) + 3 * r) - (t + r * s) * a(1)) * pow(v, 4),
        -equation_at(r)(t) * pow(v, 6)});
    return result;
  }

  /// The formal group has the parameter t = -x / y, and this is w = -1 / y as a series in it.
  [[nodiscard]] PowerSeries<E> formal_w() const {
    const PowerSeries<E> t = PowerSeries<E>::variable(field());
    return PowerSeries<E>::fixed_point(0 * t, [&](const PowerSeries<E>& w) {
      return pow(t, 3) + w * (t * (a(1) + a(2) * t) + w * (a(3) + a(4) * t + a(6) * w));
    });
  }
  /// The integral of the invariant differential dx / (2y + a_1 x + a_3), as a series in t.
  [[nodiscard]] PowerSeries<E> formal_logarithm() const {
    const PowerSeries<E> t = PowerSeries<E>::variable(field());
    const PowerSeries<E> w = formal_w();
    return integral(inverse(1 - t * (a(1) + a(2) * t) - w * (2 * a(3) + 2 * a(4) * t + 3 * a(6) * w)));
  }
  /// The series that undoes that.
  [[nodiscard]] PowerSeries<E> formal_exponential() const { return reversion(formal_logarithm()); }
  /// The parameter of n times the point with the parameter t.
  [[nodiscard]] PowerSeries<E> formal_multiple(long n) const { return formal_exponential()(n * formal_logarithm()); }
  /// The point with this parameter, so the formal group law is the sum of two of these. Throws DomainError unless
  /// `formal_w` converges there.
  [[nodiscard]] Point formal_point(const Element<E>& t) const {
    if (t == 0) return zero();
    const Element<E> w = formal_w()(field()(t));
    return {*this, t / w, -1 / w};
  }

  /// Whether the equations are the same.
  friend bool operator==(const EllipticCurve& a, const EllipticCurve& b) {
    return a.a_ == b.a_ || (a.field() == b.field() && *a.a_ == *b.a_);
  }

 private:
  static std::vector<Element<E>> numbers_of(const Field<E>& field, const auto& values) {
    std::vector<Element<E>> numbers;
    for (const auto& value : values) numbers.push_back(field(value));
    return numbers;
  }
  /// The left side less the right, as a polynomial in y.
  [[nodiscard]] Polynomial<E> equation_at(const Element<E>& x) const {
    return Polynomial<E>(field(), {-(((x + a(2)) * x + a(4)) * x + a(6)), a(1) * x + a(3), 1});
  }

  std::shared_ptr<const std::vector<Element<E>>> a_;
};

}  // namespace exactpadics
