// A form h(x) dx / 2y changes sign under the hyperelliptic involution, and so it has one Coleman primitive that does
// too. An integral is a difference of two of its values [BBK2010].
#pragma once

#include "exactpadics/functions.hpp"
#include "exactpadics/infinite_sum.hpp"
#include "exactpadics/residue_disc.hpp"

namespace exactpadics::internal {

/// The values of those primitives on one residue disc.
template <Engine E>
class OddPrimitives {
 public:
  // Let I be the primitives of the basis, and let Frobenius give the matrix M and the functions g. Then I at the image
  // of a point is g + M^T I. No eigenvalue of M is 1, by Weil's bounds, so that determines I at a point whose image is
  // near. At infinity it holds for the constant terms. At a Weierstrass point an odd function has none.
  explicit OddPrimitives(const ResidueDisc<E>& disc) : disc_(disc), curve_(disc.centre().curve()) {
    if (disc.is_weierstrass()) return;
    const HyperellipticPoint<E>& centre = disc.centre();
    const Field<E> field = curve_.field();
    const bool is_finite = !centre.is_at_infinity();
    const KedlayaResult wanted = is_finite ? KedlayaResult::at_point : KedlayaResult::at_infinity;
    std::vector<Element<E>> known =
        (curve_.frobenius_lift().result(wanted, is_finite ? centre.x() : field(0)) / centre.y()).components();
    for (long i = 0; is_finite && i < std::ssize(known); ++i)
      known[i] -= from_centre(pow(Polynomial<E>::variable(field), i), pow(centre.x(), field.p()) - centre.x());
    at_centre_ = solve(1 - transpose(curve_.frobenius_matrix()), Vector<E>(known)).components();
  }

  /// At a point of the disc. Throws DomainError if the form has a pole there.
  Element<E> operator()(const Polynomial<E>& numerator, const HyperellipticPoint<E>& point) const {
    Polynomial<E> h = curve_.field()(numerator);
    if (point.is_at_infinity() && h.degree() >= curve_.genus())
      throw DomainError(
          "the form has a pole at infinity, which is an end point; only those of degree below the genus are regular");
    // The differential of x^s y is (2s x^(s - 1) f + x^s f') dx / 2y, which clears a term of high degree.
    const Polynomial<E>& f = curve_.polynomial();
    const Polynomial<E> x = Polynomial<E>::variable(curve_.field());
    Element<E> total = curve_.field()(0);
    for (long s = h.degree() - curve_.degree() + 1; s >= 0; --s) {
      const Element<E> c =
          h.coefficient(s + curve_.degree() - 1) / ((2 * s + curve_.degree()) * f.leading_coefficient());
      h = truncate(h - c * (2 * derivative(pow(x, s)) * f + pow(x, s) * derivative(f)), s + curve_.degree() - 1);
      total += c * pow(point.x(), s) * point.y();
    }
    for (long i = 0; i < std::ssize(at_centre_); ++i) total += h.coefficient(i) * at_centre_[i];
    if (point.is_at_infinity()) return total;
    const Element<E> t = disc_.parameter(point);
    for (long i = 0; i <= h.weak_degree(); ++i) {
      if (!is_definitely_zero(h.coefficient(i))) total += h.coefficient(i) * from_centre(pow(x, i), t);
    }
    return total;
  }

 private:
  /// The primitive with no constant term of the form of a monomial, at a parameter.
  [[nodiscard]] Element<E> from_centre(const Polynomial<E>& monomial, const Element<E>& t) const {
    const PowerSeries<E> form = disc_.form(monomial);
    if (!disc_.centre().is_at_infinity() || monomial.degree() < curve_.genus()) return integral(form)(t);
    // The form is integral, and v_p(n + 1) <= (n + 1) / 3 for odd p. So term n has a valuation of at least 2n / 3.
    Element<E> total = infinite_sum(
        curve_.field(), [=](long n) { return form.coefficient(n) * pow(t, n + 1) / (n + 1); },
        [](long n) { return 2 * n / 3; });
    for (long n = form.weak_valuation(); n < -1; ++n) total += form.coefficient(n) * pow(t, n + 1) / (n + 1);
    return disc_.is_weierstrass() ? total : total + form.coefficient(-1) * log(t);
  }

  ResidueDisc<E> disc_;
  HyperellipticCurve<E> curve_;
  std::vector<Element<E>> at_centre_;
};

/// Those at the two ends of an integral.
template <Engine E>
class Path {
 public:
  Path(const HyperellipticPoint<E>& from, const HyperellipticPoint<E>& to)
      : from_(from),
        to_(to),
        first_(ResidueDisc<E>(from)),
        second_(ResidueDisc<E>(from).contains(to) ? first_ : OddPrimitives<E>(ResidueDisc<E>(to))) {}

  [[nodiscard]] Element<E> integral(const Polynomial<E>& h) const { return second_(h, to_) - first_(h, from_); }

 private:
  HyperellipticPoint<E> from_;
  HyperellipticPoint<E> to_;
  OddPrimitives<E> first_;
  OddPrimitives<E> second_;
};

}  // namespace exactpadics::internal
