// Hyperelliptic curves y^2 = f(x), their points, and Frobenius on their cohomology.
#pragma once

#include "exactpadics/factorization.hpp"
#include "exactpadics/internal/frobenius_lift.hpp"

namespace exactpadics {

template <Engine E>
class HyperellipticCurve;

/// A point of a hyperelliptic curve, over the field of the curve.
template <Engine E>
class HyperellipticPoint {
 public:
  /// The curve on which it lies.
  [[nodiscard]] const HyperellipticCurve<E>& curve() const { return curve_; }
  /// Whether x has a pole there.
  [[nodiscard]] bool is_at_infinity() const { return !x_; }
  /// Its first coordinate. Throws DomainError at infinity.
  [[nodiscard]] const Element<E>& x() const {
    if (!x_) throw DomainError("a point at infinity has no x");
    return *x_;
  }
  /// Its second coordinate. At infinity it is the value of y / x^(g + 1), which is 0 for an odd degree.
  [[nodiscard]] const Element<E>& y() const { return y_; }

  /// Its image under the hyperelliptic involution.
  HyperellipticPoint operator-() const { return {curve_, x_, -y_}; }
  /// A proved answer, or PrecisionError.
  friend bool operator==(const HyperellipticPoint& a, const HyperellipticPoint& b) {
    // The two values of y at one x are far apart, unless they are 0.
    return a.curve_ == b.curve_ && a.x_ == b.x_ && (try_is_zero(a.y_ + b.y_) == false || a.y_ == b.y_);
  }

  /// \cond
  /// The caller knows that it lies on the curve.
  HyperellipticPoint(HyperellipticCurve<E> curve, std::optional<Element<E>> x, const Element<E>& y)
      : curve_(std::move(curve)), x_(std::move(x)), y_(y) {}
  /// \endcond

 private:
  HyperellipticCurve<E> curve_;
  std::optional<Element<E>> x_;
  Element<E> y_;
};

/// The smooth curve y^2 = f(x). It is a cheap handle.
///
///     const HyperellipticCurve C(pow(x, 3) - 6 * x - 2);  // over Q_5
///     C.frobenius_polynomial();                          // 5, -3, 1
template <Engine E>
class HyperellipticCurve {
 public:
  /// The type of its points.
  using Point = HyperellipticPoint<E>;

  /// Throws DomainError unless f is squarefree, of degree at least 3.
  explicit HyperellipticCurve(const Polynomial<E>& f) : f_(f.field(), f.coefficients()), degree_(f_.degree()) {
    if (degree_ < 3) throw DomainError("a hyperelliptic curve needs a polynomial of degree at least 3");
    if (is_zero(discriminant(f_))) throw DomainError("the curve is singular: its polynomial has a repeated root");
  }

  /// The field of its coefficients.
  [[nodiscard]] Field<E> field() const { return f_.field(); }
  /// The f of y^2 = f(x).
  [[nodiscard]] const Polynomial<E>& polynomial() const { return f_; }
  /// The degree of f.
  [[nodiscard]] long degree() const { return degree_; }
  /// The genus.
  [[nodiscard]] long genus() const { return (degree_ - 1) / 2; }
  /// Whether p is odd, and f is integral with units as its leading coefficient and its discriminant. That is a property
  /// of this equation: another one of the same curve may have it.
  [[nodiscard]] bool has_good_reduction() const {
    return NTL::IsOdd(field().p()) != 0 && std::ranges::all_of(f_.coefficients(), is_integral<E>) &&
           is_unit(f_.leading_coefficient()) && is_unit(discriminant(f_));
  }

  /// The point with these coordinates. Throws DomainError unless it lies on the curve, which takes a proof.
  Point operator()(const auto& x, const auto& y) const {
    if (pow(field()(y), 2) != f_(field()(x))) throw DomainError("the point is not on the curve");
    return {*this, field()(x), field()(y)};
  }
  /// The point whose y is the `sqrt` of f(x). Throws DomainError if there is none.
  [[nodiscard]] Point lift_x(const auto& x) const {
    const std::vector<Element<E>> roots = nth_roots(f_(field()(x)), 2);
    if (roots.empty()) throw DomainError("no point of the curve has this x, since f(x) is not a square");
    return {*this, field()(x), roots[0]};
  }
  /// One point for an odd degree. For an even one there are two if the leading coefficient is a square, and else none.
  [[nodiscard]] std::vector<Point> points_at_infinity() const {
    std::vector<Point> points;
    for (const Element<E>& y : nth_roots(f_.coefficient(2 * genus() + 2), 2))
      points.emplace_back(*this, std::nullopt, y);
    return points;
  }

  /// The matrix of the p-th power Frobenius on the forms x^j dx / 2y, for j below the degree minus 1. Column j holds
  /// the image of form j. Over an extension that map is semilinear. Throws DomainError unless the field is unramified
  /// over Q_p and the curve `has_good_reduction`. The time for n digits grows with p n^2.
  [[nodiscard]] Matrix<E> frobenius_matrix() const {
    if (!cache_->matrix) cache_->matrix = frobenius_lift().matrix();
    return *cache_->matrix;
  }

  /// The characteristic polynomial of Frobenius on the Jacobian of the reduction, constant first.
  [[nodiscard]] std::vector<NTL::ZZ> frobenius_polynomial() const {
    return frobenius_lift().weil_polynomial(frobenius_matrix());
  }

  /// Whether the equations are the same.
  friend bool operator==(const HyperellipticCurve& a, const HyperellipticCurve& b) {
    return a.field() == b.field() && a.f_ == b.f_;
  }

  /// \cond
  void require_good_reduction() const {
    if (NTL::IsOdd(field().p()) == 0) throw DomainError("Frobenius and Coleman integrals need an odd p");
    if (field().absolute_ramification_degree() > 1)
      throw DomainError("Frobenius needs a field that is unramified over Q_p");
    if (!has_good_reduction())
      throw DomainError(
          "the equation has bad reduction: f must be integral, with units as its leading coefficient and its "
          "discriminant");
  }
  [[nodiscard]] const internal::FrobeniusLift<E>& frobenius_lift() const {
    if (!cache_->lift) {
      require_good_reduction();
      cache_->lift = internal::FrobeniusLift<E>(f_);
    }
    return *cache_->lift;
  }
  /// \endcond

 private:
  struct Cache {
    std::optional<internal::FrobeniusLift<E>> lift;
    std::optional<Matrix<E>> matrix;
  };

  Polynomial<E> f_;
  long degree_;
  std::shared_ptr<Cache> cache_ = std::make_shared<Cache>();
};

}  // namespace exactpadics
