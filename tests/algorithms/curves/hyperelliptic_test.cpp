// Frobenius against counts of points, Coleman integrals against their defining properties, and conductors against those
// of elliptic curves.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Hyperelliptic = OnBothEngines<E>;
TYPED_TEST_SUITE(Hyperelliptic, Engines);

template <Engine E>
HyperellipticCurve<E> curve_over(const Field<E>& field, const std::string& f) {
  return HyperellipticCurve<E>(parse_polynomial(field, f));
}

/// Of the reduction of y^2 = f(x), by trying every x.
template <Engine E>
long points_of_reduction(const Polynomial<E>& f) {
  const Quotient<E> residue = residue_class_field(f.field());
  const long q = NTL::conv<long>(residue.cardinality());
  const auto roots_of = [&](const Element<E>& value) {
    return residue(value).is_zero() ? 1 : pow(residue(value), (q - 1) / 2) == residue(1) ? 2 : 0;
  };
  long count = f.degree() % 2 == 1 ? 1 : roots_of(f.leading_coefficient());
  for (long digit = 0; digit < q; ++digit) count += roots_of(f(digit_value(f.field(), digit)));
  return count;
}

TYPED_TEST(Hyperelliptic, FrobeniusCountsThePointsOverTwoFields) {
  const std::vector<Field<TypeParam>> fields{tower<TypeParam>(3), tower<TypeParam>(5), tower<TypeParam>(13),
                                             tower<TypeParam>(3, {"w^2 + 1"}), tower<TypeParam>(3, {"w^3 + 2w + 1"})};
  long tried = 0;
  for (const unsigned seed : seeds(30)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Field<TypeParam>& field = fields[seed % fields.size()];
    std::vector<Element<TypeParam>> coefficients;
    for (unsigned i = 0; i <= 3 + seed % 6; ++i)
      coefficients.push_back(random_element(field, random.between(0, 1'000'000)));
    const HyperellipticCurve curve(Polynomial<TypeParam>(field, coefficients));
    if (!curve.has_good_reduction()) continue;
    ++tried;
    const std::vector<NTL::ZZ> a = curve.frobenius_polynomial();
    const NTL::ZZ q = residue_class_field(field).cardinality();
    const NTL::ZZ first = -a[a.size() - 2];
    EXPECT_EQ(q + 1 - first, points_of_reduction(curve.polynomial()));
    if (field.absolute_degree() == 3) continue;
    EXPECT_EQ(q * q + 1 - (first * first - 2 * a[a.size() - 3]),
              points_of_reduction(unramified_extension(field, 2)(curve.polynomial())));
  }
  EXPECT_GE(tried, 10);
}

TYPED_TEST(Hyperelliptic, EveryDigitOfFrobeniusKeepsItsIntegerPolynomial) {
  for (const auto& [p, f] :
       {std::pair(3, "x^7 + x^2 - 1"), {3, "2x^6 + x^5 + x + 1"}, {5, "3x^5 + x + 1/2"}, {7, "x^4 + x + 3"}}) {
    const auto curve = curve_over(tower<TypeParam>(p), f);
    std::vector<Element<TypeParam>> coefficients;
    for (const NTL::ZZ& c : curve.frobenius_polynomial()) coefficients.push_back(curve.field()(c));
    const Polynomial<TypeParam> weil(curve.field(), coefficients);
    for (const long digits : {3, 11, 40})
      EXPECT_TRUE(are_close(characteristic_polynomial(curve.frobenius_matrix()) % weil, 0 * weil, digits)) << f;
  }
}

// On an elliptic curve the integral of dx / 2y is the logarithm, which shares no code with Frobenius.
TYPED_TEST(Hyperelliptic, IntegralsInGenusOneAreLogarithms) {
  const auto field = tower<TypeParam>(7);
  const auto curve = curve_over(field, "x^3 - x + 1");
  const EllipticCurve<TypeParam> group(field, {-1, 1});
  for (const ResidueDisc<TypeParam>& disc : residue_discs(curve)) {
    const auto point = disc.point(field(7) / 3);
    const EllipticPoint<TypeParam> same = group.lift_x(point.x());
    const auto integral = coleman_integrals_on_basis(curve.points_at_infinity()[0], point, 1)[0];
    EXPECT_TRUE(are_close(integral, (valuation_ge(same.y() / point.y() - 1, 1) ? 1 : -1) * log(same), 12));
  }
}

// The zeros of y - h(x) are a principal divisor if h is of the right degree, and the integrals of regular forms over it
// vanish. Here it is taken with its opposite.
TYPED_TEST(Hyperelliptic, IntegralsVanishOnAPrincipalDivisor) {
  for (const auto& [h, zeros] :
       std::vector<std::pair<std::string, std::vector<Rational>>>{{"x^2 + 3", {0, 1, 2, 5, 8}},
                                                                  {"x^2 - 4x + 11", {0, 1, 2, 4, 7}},
                                                                  {"x^3 + x + 5", {0, 1, 2, 3, 7, ratio(1, 2)}}}) {
    const auto field = tower<TypeParam>(11);
    const auto x = Polynomial<TypeParam>::variable(field);
    Polynomial<TypeParam> product = pow(x, 0);
    for (const Rational& zero : zeros) product *= x - zero;
    const Polynomial<TypeParam> y = parse_polynomial(field, h);
    const HyperellipticCurve curve(y * y + 3 * product);
    std::vector<Element<TypeParam>> total(2, field(0));
    for (const Rational& zero : zeros) {
      const auto integrals = coleman_integrals_on_basis(-curve(zero, y(zero)), curve(zero, y(zero)));
      for (const size_t i : {0, 1}) total[i] += integrals[i];
    }
    EXPECT_TRUE(valuation_ge(total[0], 12) && valuation_ge(total[1], 12)) << h;
  }
}

// On y^2 = G^2 - 2, the function y + G has its divisor at infinity, and its logarithm has the differential G' dx / y.
TYPED_TEST(Hyperelliptic, TheIntegralOfALogarithmicFormIsALogarithmOnEveryDisc) {
  const auto field = tower<TypeParam>(7);
  const Polynomial<TypeParam> g = parse_polynomial(field, "x^3 + 2x + 3");
  const HyperellipticCurve curve(g * g - 2);
  const auto primitive = [&](const HyperellipticPoint<TypeParam>& point) { return log(point.y() + g(point.x())); };
  const std::vector<ResidueDisc<TypeParam>> discs = residue_discs(curve);
  const auto start = discs.back().point(field(14));
  for (const ResidueDisc<TypeParam>& disc : discs) {
    const auto end = disc.point(field(7) / 5);
    EXPECT_TRUE(are_close(coleman_integral(2 * derivative(g), start, end), primitive(end) - primitive(start), 10));
  }
  const auto torsion = coleman_integrals_on_basis(curve.points_at_infinity()[0], curve.points_at_infinity()[1], 2);
  EXPECT_TRUE(valuation_ge(torsion[0], 20) && valuation_ge(torsion[1], 20));
}

// The form x dx / 2y on an elliptic curve has the primitive -zeta, whose addition law is algebraic.
TYPED_TEST(Hyperelliptic, FormsWithAPoleAtInfinityKeepTheLawOfZeta) {
  const auto field = tower<TypeParam>(5);
  const auto curve = curve_over(field, "x^3 - x + 1");
  const EllipticCurve<TypeParam> group(field, {-1, 1});
  const auto x = Polynomial<TypeParam>::variable(field);
  const auto twice_primitive = [&](const EllipticPoint<TypeParam>& p) {
    return coleman_integral(x, -curve(p.x(), p.y()), curve(p.x(), p.y()));
  };
  const EllipticPoint<TypeParam> p = group(1, 1);
  for (long n = 2; n <= 8; ++n) {
    const EllipticPoint<TypeParam> q = n * p;
    EXPECT_TRUE(are_close(twice_primitive(p + q) - twice_primitive(p) - twice_primitive(q),
                          -2 * (q.y() - p.y()) / (q.x() - p.x()), 10))
        << n;
  }
  const Polynomial<TypeParam> exact =
      2 * derivative(x * x) * curve.polynomial() + x * x * derivative(curve.polynomial());
  EXPECT_TRUE(are_close(coleman_integral(exact, curve(1, 1), curve(3, 5)), field(44), 20));  // it is d(x^2 y)
}

// Gordon and Grant's curve has rank 1, and ten rational points.
TYPED_TEST(Hyperelliptic, ChabautysMethodFindsTheRationalPoints) {
  const auto field = tower<TypeParam>(7);
  const auto curve = curve_over(field, "x (x - 1)(x - 2)(x - 5)(x - 6)");
  const auto infinity = curve.points_at_infinity()[0];
  const auto periods = coleman_integrals_on_basis(infinity, curve(3, 6), 2);
  const Polynomial<TypeParam> h(field, {periods[1], -periods[0]});
  std::multiset<Rational> found;
  for (const ResidueDisc<TypeParam>& disc : residue_discs(curve)) {
    for (const Root<TypeParam>& root : roots(coleman_series(h, infinity, disc), 1))
      found.insert(disc.centre().is_at_infinity() ? Rational(-1) : disc.point(root.value).x().rational_lift(15));
  }
  EXPECT_EQ(found, (std::multiset<Rational>{-1, 0, 1, 2, 3, 3, 5, 6, 10, 10}));
}

// The Jacobian of y^2 = a x^6 + b x^4 + c x^2 + d is isogenous to the product of two elliptic curves.
TYPED_TEST(Hyperelliptic, TheWildConductorOfASplitJacobianIsThatOfItsFactors) {
  EXPECT_EQ(conductor_exponent(curve_over(tower<TypeParam>(2), "-2x^6 - 15x^4 - 37x^2 - 30")).tame, 4);
  const std::vector<Field<TypeParam>> fields{tower<TypeParam>(2), tower<TypeParam>(3),
                                             tower<TypeParam>(2, {"t^2 + 2"})};
  for (const unsigned seed : seeds(4)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Field<TypeParam>& field = fields[seed % fields.size()];
    std::vector<Element<TypeParam>> c;
    for (long i = 0; i < 4; ++i) c.push_back(random_element(field, random.between(0, 1'000'000)));
    const auto wild = [&](const auto& a3, const auto& a2, const auto& a1, const auto& a0) {
      return std::max(
          local_data(EllipticCurve(field, {field(0), a2, field(0), a3 * a1, a3 * a3 * a0})).conductor_valuation - 2,
          0L);
    };
    const Polynomial<TypeParam> x = Polynomial<TypeParam>::variable(field);
    const HyperellipticCurve curve(Polynomial<TypeParam>(field, c)(pow(x + seed, 2)));
    EXPECT_EQ(conductor_exponent(curve).wild, wild(c[3], c[2], c[1], c[0]) + wild(c[0], c[1], c[2], c[3]));
  }
}

TYPED_TEST(Hyperelliptic, EachRefusalSaysWhatIsWrong) {
  const auto field = tower<TypeParam>(7);
  const auto curve = curve_over(field, "x^5 + x + 4");
  EXPECT_TRUE(refuses<DomainError>([&] { curve_over(field, "x^2 (x - 1)"); }, "singular"));
  EXPECT_TRUE(refuses<DomainError>([&] { curve_over(field, "x^2 - 1"); }, "degree"));
  EXPECT_TRUE(
      refuses<DomainError>([&] { std::ignore = curve_over(field, "x^3 - 7").frobenius_matrix(); }, "bad reduction"));
  EXPECT_TRUE(refuses<DomainError>(
      [&] { std::ignore = curve_over(tower<TypeParam>(2), "x^3 + x + 1").frobenius_matrix(); }, "odd p"));
  EXPECT_TRUE(refuses<DomainError>(
      [&] { std::ignore = curve_over(tower<TypeParam>(3, {"t^2 - 3"}), "x^3 - x").frobenius_matrix(); }, "unramified"));
  EXPECT_TRUE(refuses<DomainError>([&] { curve(1, 1); }, "not on the curve"));
  EXPECT_TRUE(
      refuses<DomainError>([&] { coleman_integrals_on_basis(curve(0, 2), curve.points_at_infinity()[0]); }, "pole"));
  EXPECT_TRUE(refuses<InputError>([&] { coleman_integrals_on_basis(curve(0, 2), curve_over(field, "x^3 + 4")(0, 2)); },
                                  "different curves"));
  EXPECT_TRUE(refuses<DomainError>([&] { conductor_exponent(curve_over(tower<TypeParam>(2), "x^7 + 1")); }, "genus 2"));
  {
    const Deadline deadline(std::chrono::milliseconds(30));
    EXPECT_TRUE(refuses<CancelledError>([&] { std::ignore = curve.frobenius_matrix()(0, 0).rational_lift(2000); }));
  }
  EXPECT_TRUE(are_close(determinant(curve.frobenius_matrix()), field(49), 20));
}

}  // namespace
}  // namespace exactpadics::tests
