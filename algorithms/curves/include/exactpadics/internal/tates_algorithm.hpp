// Tate's algorithm [Tate1975], over any residue field. Each change of coordinates moves a multiple root to 0. Its
// numbers are cut to the digits that matter, so they stay short, and every test is of a few digits.
#pragma once

#include "exactpadics/elliptic_curve.hpp"
#include "exactpadics/residue.hpp"

namespace exactpadics::internal {

template <Engine E>
class TatesAlgorithm {
 public:
  struct Fibre {
    std::string symbol;
    long components;  ///< over the algebraic closure
    long tamagawa_number;
  };

  explicit TatesAlgorithm(const EllipticCurve<E>& given)
      : curve(given),
        change{given.field()(1), given.field()(0), given.field()(0), given.field()(0)},
        field_(given.field()),
        pi_(field_.uniformizer()),
        zero_(field_(0)),
        p_(NTL::compare(field_.p(), 3) <= 0 ? NTL::conv<long>(field_.p()) : 0) {
    long scale = 0;
    for (const long i : {1, 2, 3, 4, 6}) {
      if (!valuation_ge(curve.a(i), -i * scale)) scale = (i - 1 - valuation(curve.a(i)).to_long()) / i;
    }
    apply(pow(pi_, -scale), zero_, zero_, zero_);
    for (order = valuation(curve.discriminant()).to_long(); !find_fibre(); order -= 12) apply(pi_, zero_, zero_, zero_);
  }

  EllipticCurve<E> curve;       ///< The minimal model. A singular point of its reduction is at the origin.
  WeierstrassChange<E> change;  ///< It leads there.
  long order = 0;               ///< The valuation of the minimal discriminant.
  Fibre fibre = {};
  bool is_split = false;

 private:
  void apply(const Element<E>& u, const Element<E>& r, const Element<E>& s, const Element<E>& t) {
    curve = curve.transformed({u, r, s, t});
    const WeierstrassChange<E> old = change;
    change = {old.u * u, old.r + pow(old.u, 2) * r, old.s + old.u * s, old.t + pow(old.u, 2) * (old.s * r + old.u * t)};
  }
  void shift(const Element<E>& r, const Element<E>& s, const Element<E>& t) { apply(field_(1), r, s, t); }

  /// a_i over pi^k.
  [[nodiscard]] Element<E> a(long i, long k = 0) const { return curve.a(i) / pow(pi_, k); }
  static bool vanishes(const Element<E>& x) { return valuation_ge(x, 1); }
  static Element<E> reduced(const Element<E>& x) { return weak_approximation(x, 1); }
  /// In the residue field, for p = 2 or 3.
  [[nodiscard]] Element<E> pth_root(const Element<E>& x) const {
    Element<E> root = reduced(x);
    for (long k = 1; k < field_.absolute_inertia_degree(); ++k) root = reduced(pow(root, p_));
    return root;
  }
  /// The number of roots in the residue field of a separable polynomial, constant first.
  [[nodiscard]] long count_roots(std::vector<Element<E>> coefficients) const {
    for (Element<E>& c : coefficients) c = reduced(c);
    return std::ssize(roots(Polynomial<E>(field_, coefficients)));
  }

  /// c0 + c1 T + c2 T^2, with a unit c2.
  struct Quadratic {
    Element<E> c0, c1, c2;
    [[nodiscard]] bool is_separable() const { return !vanishes(c1 * c1 - 4 * c0 * c2); }
  };
  [[nodiscard]] bool splits(const Quadratic& q) const { return count_roots({q.c0, q.c1, q.c2}) > 0; }
  [[nodiscard]] Element<E> double_root(const Quadratic& q) const {
    return p_ == 2 ? pth_root(q.c0 / q.c2) : reduced(-q.c1 / (2 * q.c2));
  }
  /// The equation in y / pi^k, where the terms in x vanish.
  [[nodiscard]] Quadratic in_y(long k) const { return {-a(6, 2 * k), a(3, k), field_(1)}; }
  [[nodiscard]] Quadratic tangents() const { return {-a(2), a(1), field_(1)}; }

  void move_singular_point() {
    const std::array<Element<E>, 4> b = curve.b_invariants();
    const std::array<Element<E>, 2> c = curve.c_invariants();
    Element<E> r = zero_;
    if (p_ == 2) {
      r = vanishes(a(1)) ? pth_root(a(4)) : reduced(a(3) / a(1));
    } else if (p_ == 3) {
      r = vanishes(b[0]) ? pth_root(-b[2]) : reduced(-b[1] / b[0]);
    } else {
      r = reduced(vanishes(c[0]) ? -b[0] / 12 : -(c[1] + b[0] * c[0]) / (12 * c[0]));
    }
    shift(r, zero_, zero_);
    shift(zero_, zero_, double_root(in_y(0)));
  }

  /// False if the model is not minimal. It can then be divided by pi.
  bool find_fibre() {
    if (order == 0) return found("I0", 1, 1);
    move_singular_point();
    if (tangents().is_separable()) {
      is_split = splits(tangents());
      return found('I' + std::to_string(order), order, is_split ? order : 2 - order % 2);
    }
    if (!valuation_ge(a(6), 2)) return found("II", 1, 1);
    if (!valuation_ge(curve.b_invariants()[3], 3)) return found("III", 2, 2);
    if (in_y(1).is_separable()) return found("IV", 3, splits(in_y(1)) ? 3 : 1);
    shift(zero_, double_root(tangents()), pi_ * double_root(in_y(1)));

    // The right side is now pi^3 times the cubic T^3 + b T^2 + c T + d, in T = x / pi.
    const Element<E> b = a(2, 1);
    const Element<E> c = a(4, 2);
    const Element<E> d = a(6, 3);
    if (!vanishes(c * c * (b * b - 4 * c) + d * (18 * b * c - 4 * pow(b, 3) - 27 * d)))
      return found("I0*", 5, 1 + count_roots({d, c, b, field_(1)}));
    if (const Element<E> spread = 3 * c - b * b; !vanishes(spread)) {
      shift(pi_ * (p_ == 2 ? pth_root(c) : reduced((b * c - 9 * d) / (2 * spread))), zero_, zero_);
      return find_chain();
    }
    shift(pi_ * (p_ == 3 ? pth_root(-d) : reduced(-b / 3)), zero_, zero_);
    if (in_y(2).is_separable()) return found("IV*", 7, splits(in_y(2)) ? 3 : 1);
    shift(zero_, zero_, pow(pi_, 2) * double_root(in_y(2)));
    if (!valuation_ge(a(4), 4)) return found("III*", 8, 2);
    return !valuation_ge(a(6), 6) && found("II*", 9, 1);
  }

  /// After a double root of the cubic, quadratics in y and in x take turns until one is separable.
  bool find_chain() {
    for (long n = 1;; ++n) {
      const long k = (n + 3) / 2;
      const Quadratic q = n % 2 == 1 ? in_y(k) : Quadratic{a(6, 2 * k + 1), a(4, k + 1), a(2, 1)};
      if (q.is_separable()) return found('I' + std::to_string(n) + '*', n + 5, splits(q) ? 4 : 2);
      const Element<E> root = pow(pi_, k) * double_root(q);
      n % 2 == 1 ? shift(zero_, zero_, root) : shift(root, zero_, zero_);
    }
  }

  bool found(const std::string& symbol, long components, long tamagawa_number) {
    fibre = {symbol, components, tamagawa_number};
    return true;
  }

  Field<E> field_;
  Element<E> pi_;
  Element<E> zero_;
  long p_;  // 2, 3, or 0 for any other prime
};

}  // namespace exactpadics::internal
