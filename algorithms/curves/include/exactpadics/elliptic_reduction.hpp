// What the reduction of an elliptic curve gives: its special fibre, its Tate parameter, and the logarithm of any point.
#pragma once

#include "exactpadics/internal/reduced_points.hpp"
#include "exactpadics/internal/tates_algorithm.hpp"

namespace exactpadics {

/// The kinds of reduction of a minimal model.
enum class ReductionType {
  good,      ///< It is smooth.
  split,     ///< It has a node whose tangents are rational.
  nonsplit,  ///< It has a node whose tangents are conjugate.
  additive,  ///< It has a cusp.
};

/// The result of Tate's algorithm.
template <Engine E>
struct LocalData {
  std::string kodaira_symbol;      ///< Such as "I0", "I3", "II", "I1*" or "IV*".
  long conductor_valuation;        ///< The exponent of the conductor, by Ogg's formula.
  long tamagawa_number;            ///< The number of components that are defined over the residue field.
  long discriminant_valuation;     ///< That of the minimal model.
  ReductionType reduction;         ///< The kind of reduction.
  EllipticCurve<E> minimal_model;  ///< An integral equation of least discriminant.
  WeierstrassChange<E> change;     ///< The change of coordinates that leads to it.
};

/// Tate's algorithm, over any field.
///
///     local_data(EllipticCurve<E>(K, {0, -1, 1, -10, -20})).kodaira_symbol;  // "I5", over Q_11
template <Engine E>
LocalData<E> local_data(const EllipticCurve<E>& curve) {
  const internal::TatesAlgorithm<E> tate(curve);
  const long conductor = tate.order + 1 - tate.fibre.components;
  const ReductionType node = tate.is_split ? ReductionType::split : ReductionType::nonsplit;
  const ReductionType reduction = conductor == 0   ? ReductionType::good
                                  : conductor == 1 ? node
                                                   : ReductionType::additive;
  return {tate.fibre.symbol, conductor, tate.fibre.tamagawa_number, tate.order, reduction, tate.curve, tate.change};
}

/// The q of positive valuation with j(q) = j. Throws DomainError if the j-invariant is integral.
template <Engine E>
Element<E> tate_parameter(const EllipticCurve<E>& curve) {
  const Field<E> field = curve.field();
  if (is_integral(curve.j_invariant()))
    throw DomainError("the j-invariant is integral, so the curve has no Tate parameter");
  // j is E_4^3 over Delta, and by Jacobi's identity Delta is q times the eighth power of the sum of
  // (-1)^k (2k + 1) q^(k (k + 1) / 2).
  const auto eisenstein = [](long n) {
    mpz_class total = n == 0 ? 1 : 0;
    for (long d = 1; d <= n; ++d) {
      if (n % d == 0) total += mpz_class(240 * d) * d * d;
    }
    return total;
  };
  const auto jacobi = [](long n) {
    const long odd = NTL::SqrRoot(8 * n + 1);
    return odd * odd != 8 * n + 1 ? 0 : odd % 4 == 1 ? odd : -odd;
  };
  const CoefficientOptions integral{.bound = CoefficientBound{}};
  const PowerSeries<E> delta =
      PowerSeries<E>::variable(field) * pow(PowerSeries<E>::from_coefficients(field, jacobi, integral), 8);
  const Element<E> reciprocal = inverse(curve.j_invariant());
  const PowerSeries<E> equation =
      delta - reciprocal * pow(PowerSeries<E>::from_coefficients(field, eisenstein, integral), 3);
  return roots(equation, valuation(reciprocal).to_long()).at(0).value;
}

/// The integral of dx / (2y + a_1 x + a_3) from the zero to the point. It is the `formal_logarithm` of a multiple of
/// the point, over that multiple. So it is a homomorphism, whose kernel is the torsion.
template <Engine E>
Element<E> log(const EllipticPoint<E>& point) {
  const Field<E> field = point.curve().field();
  if (point.is_zero()) return field(0);
  const LocalData<E> data = local_data(point.curve());
  const EllipticCurve<E>& model = data.minimal_model;
  const WeierstrassChange<E>& change = data.change;
  const Element<E> x = point.x() - change.r;
  NTL::ZZ n(data.tamagawa_number);
  EllipticPoint<E> multiple =
      n * EllipticPoint<E>(model, x / pow(change.u, 2), (point.y() - change.s * x - change.t) / pow(change.u, 3));
  if (!multiple.is_zero() && is_integral(multiple.x())) {  // it reduces to a smooth point other than the zero
    const Quotient<E> residue = residue_class_field(field);
    const NTL::ZZ q = residue.cardinality();
    NTL::ZZ order =
        data.reduction == ReductionType::additive ? field.p() : q + (data.reduction == ReductionType::split ? -1 : 1);
    if (data.reduction == ReductionType::good) {
      order = internal::multiple_of_order(
          {residue(model.a(1)), residue(model.a(2)), residue(model.a(3)), residue(model.a(4))}, residue(multiple.x()),
          residue(multiple.y()), q);
    }
    multiple = order * multiple;
    n *= order;
  }
  if (multiple.is_zero()) return field(0);
  return model.formal_logarithm()(-multiple.x() / multiple.y()) / (change.u * n);
}

}  // namespace exactpadics
