// Hyperelliptic and elliptic curves, and their points.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

using Hyperelliptic = HyperellipticCurve<Either>;
using CurvePoint = HyperellipticPoint<Either>;
using Disc = ResidueDisc<Either>;
using Elliptic = EllipticCurve<Either>;
using GroupPoint = EllipticPoint<Either>;

NamedSeries in_t(const PowerSeries<Either>& series) { return {series, "t"}; }

const CurvePoint& on(const Hyperelliptic& curve, const CurvePoint& point) {
  if (point.curve() != curve) throw InputError("the point lies on another curve");
  return point;
}

/// What the points of both kinds of curve have.
template <class Point>
void bind_any_point(Definitions<py::class_<Point>>& define) {
  using Self = const Point&;
  define("__neg__", [](Self self) { return -self; });
  define(
      "__eq__", [](Self a, Self b) { return a == b; }, py::is_operator());
  define.in_python("__repr__", "curves", "point_text").in_python("__reduce__", "curves", "reduce_point");
  define(
      "curve", [](Self self) { return self.curve(); }, "The curve on which it lies.");
  define(
      "x", [](Self self) { return self.x(); }, "Its first coordinate.");
}

/// What both kinds of curve have.
template <class Curve>
void bind_any_curve(Definitions<py::class_<Curve>>& define) {
  using Self = const Curve&;
  define(
      "__call__",
      [](Self self, const py::object& x, const py::object& y) {
        return self(number_in(self.field(), x), number_in(self.field(), y));
      },
      "x"_a, "y"_a);
  define(
      "__eq__", [](Self a, Self b) { return a == b; }, py::is_operator());
  define.in_python("__repr__", "curves", "curve_text").in_python("__reduce__", "curves", "reduce_curve");
  define(
      "base_field", [](Self self) { return self.field(); }, "The field of its coefficients.");
}

void bind_curve_point(py::module_& module) {
  using Self = const CurvePoint&;
  Definitions define(py::class_<CurvePoint>(module, "HyperellipticPoint", "A point of a hyperelliptic curve."));
  bind_any_point(define);
  define(
      "is_at_infinity", [](Self self) { return self.is_at_infinity(); }, "Whether x has a pole there.");
  define(
      "y", [](Self self) { return self.y(); }, "Its second coordinate. At infinity it is the value of y / x^(g + 1).");
}

void bind_residue_disc(py::module_& module) {
  using Self = const Disc&;
  Definitions define(py::class_<Disc>(
      module, "ResidueDisc",
      "The points with one reduction. A parameter t takes them to the numbers of valuation at least 1."));
  define.in_python("__repr__", "curves", "disc_text").in_python("__reduce__", "curves", "reduce_disc");
  define("__contains__", [](Self self, const CurvePoint& point) { return self.contains(point); });
  define(
      "centre", [](Self self) { return self.centre(); }, "The point where t is 0.");
  define(
      "is_weierstrass", [](Self self) { return self.is_weierstrass(); }, "Whether it is its own opposite.");
  define(
      "x", [](Self self) { return in_t(self.x()); }, "The first coordinate, as a series in t.");
  define(
      "y", [](Self self) { return in_t(self.y()); }, "The second coordinate, as a series in t.");
  define(
      "form",
      [](Self self, const py::object& h) { return in_t(self.form(polynomial_in(self.centre().curve().field(), h))); },
      "h"_a, "The series whose product with dt is h(x) dx / 2y.");
  define(
      "parameter", [](Self self, const CurvePoint& point) { return self.parameter(point); }, "point"_a,
      "The t of a point.");
  define(
      "point", [](Self self, const py::object& t) { return self.point(number_in(self.centre().curve().field(), t)); },
      "t"_a, "The point with this parameter.");
}

void bind_integrals(Definitions<py::class_<Hyperelliptic>>& define) {
  using Self = const Hyperelliptic&;
  using Point = const CurvePoint&;
  define(
      "residue_disc", [](Self self, Point point) { return Disc(on(self, point)); }, "point"_a, "That of a point.");
  define(
      "residue_discs", [](Self self) { return residue_discs(self); }, "One for each point of the reduction.");
  define(
      "coleman_integral",
      [](Self self, const py::object& h, Point from, Point to) {
        return coleman_integral(polynomial_in(self.field(), h), on(self, from), to);
      },
      "h"_a, "start"_a, "end"_a, "The integral of h(x) dx / 2y.");
  define(
      "coleman_integrals_on_basis",
      [](Self self, Point from, Point to, std::optional<long> count) {
        return coleman_integrals_on_basis(on(self, from), to, count);
      },
      "start"_a, "end"_a, "count"_a = py::none(),
      "Those of x^i dx / 2y for i below the count, by default the degree less 1.");
  define(
      "coleman_series",
      [](Self self, const py::object& h, Point from, const Disc& disc) {
        return in_t(coleman_series(polynomial_in(self.field(), h), on(self, from), disc));
      },
      "h"_a, "start"_a, "disc"_a, "The integral of h(x) dx / 2y to the point of the disc with the parameter t.");
}

void bind_hyperelliptic(py::module_& module) {
  using Self = const Hyperelliptic&;
  py::class_<Hyperelliptic> curve(module, "HyperellipticCurve",
                                  R"(The smooth curve y^2 = f(x). Calling it makes a point.

>>> HyperellipticCurve(Qp(5)["x"]("x^3 - 6x - 2")).frobenius_polynomial()
[5, -3, 1])");
  bind_curve_point(module);
  bind_residue_disc(module);
  curve.def(py::init(as_computation([](const NamedPolynomial& f) { return Hyperelliptic(f.value); })), "f"_a);
  Definitions define(curve);
  bind_any_curve(define);
  define("_known_point",
         [](Self self, const std::optional<Number>& x, const Number& y) { return CurvePoint(self, x, y); });
  define(
      "polynomial", [](Self self) { return NamedPolynomial{self.polynomial()}; }, "The f of y^2 = f(x).");
  define(
      "genus", [](Self self) { return self.genus(); }, "Its genus.");
  define(
      "has_good_reduction", [](Self self) { return self.has_good_reduction(); },
      "Whether p is odd and this equation stays smooth.");
  define(
      "lift_x", [](Self self, const py::object& x) { return self.lift_x(number_in(self.field(), x)); }, "x"_a,
      "The point whose y is the square root of f(x).");
  define(
      "points_at_infinity", [](Self self) { return self.points_at_infinity(); },
      "One for an odd degree, and else two or none.");
  define(
      "frobenius_matrix", [](Self self) { return self.frobenius_matrix(); },
      "Column j holds the image of x^j dx / 2y.");
  define(
      "frobenius_polynomial",
      [](Self self) {
        py::list coefficients;
        for (const NTL::ZZ& c : self.frobenius_polynomial()) coefficients.append(to_python(c));
        return coefficients;
      },
      "The characteristic polynomial of Frobenius on the Jacobian of the reduction, constant first.");
  define(
      "wild_conductor_valuation", [](Self self) { return conductor_exponent(self).wild; },
      "The wild part of the exponent of the conductor. For p = 2 the genus must be 2.");
  define(
      "conductor_valuation",
      [](Self self) {
        const ConductorExponent exponent = conductor_exponent(self);
        return exponent.tame ? std::optional(exponent.wild + *exponent.tame) : std::nullopt;
      },
      "The whole exponent, or None if its tame part would take a regular model.");
  bind_integrals(define);
}

void bind_group_point(py::module_& module) {
  using Self = const GroupPoint&;
  Definitions define(py::class_<GroupPoint>(module, "EllipticPoint", "A point of an elliptic curve."));
  bind_any_point(define);
  define(
      "__add__", [](Self a, Self b) { return a + b; }, py::is_operator());
  define(
      "__sub__", [](Self a, Self b) { return a - b; }, py::is_operator());
  for (const char* name : {"__mul__", "__rmul__"}) {
    define(
        name,
        [](Self self, const Fraction& n) {
          if (n.value.get_den() != 1) throw py::type_error("a point can be multiplied only by an integer");
          return NTL::conv<NTL::ZZ>(n.value.get_str().c_str()) * self;
        },
        py::is_operator());
  }
  define(
      "is_zero", [](Self self) { return self.is_zero(); }, "Whether it is the point at infinity.");
  define(
      "y", [](Self self) { return self.y(); }, "Its second coordinate.");
  define(
      "log", [](Self self) { return log(self); }, "The integral of the invariant differential from the zero to it.");
}

void bind_formal_group(Definitions<py::class_<Elliptic>>& define) {
  using Self = const Elliptic&;
  define(
      "formal_w", [](Self self) { return in_t(self.formal_w()); }, "w = -1 / y, as a series in t = -x / y.");
  define(
      "formal_logarithm", [](Self self) { return in_t(self.formal_logarithm()); },
      "The integral of the invariant differential.");
  define(
      "formal_exponential", [](Self self) { return in_t(self.formal_exponential()); }, "The series that undoes that.");
  define(
      "formal_multiple", [](Self self, long n) { return in_t(self.formal_multiple(n)); }, "n"_a,
      "The parameter of n times the point with the parameter t.");
  define(
      "formal_point", [](Self self, const py::object& t) { return self.formal_point(number_in(self.field(), t)); },
      "t"_a, "The point with this parameter.");
}

py::object as_local_data(const LocalData<Either>& data) {
  const char* reduction = std::array{"good", "split", "nonsplit", "additive"}.at(static_cast<size_t>(data.reduction));
  return call(from_package("results", "LocalData"), data.kodaira_symbol, data.conductor_valuation, data.tamagawa_number,
              data.discriminant_valuation, std::string(reduction), data.minimal_model,
              std::tuple(data.change.u, data.change.r, data.change.s, data.change.t));
}

void bind_elliptic(py::module_& module) {
  using Self = const Elliptic&;
  using Value = const py::object&;
  py::class_<Elliptic> curve(module, "EllipticCurve",
                             R"(The curve with the coefficients a1, a2, a3, a4, a6, or the last two.

Calling it makes a point.

>>> E = EllipticCurve(Qp(11), [0, -1, 1, -10, -20])
>>> (5 * E(5, 5)).is_zero(), E.local_data().kodaira_symbol
(True, 'I5'))");
  bind_group_point(module);
  curve.def(py::init(as_computation(
                [](const PField& field, const Items& a) { return Elliptic(field, numbers_with(field, a.list)); })),
            "field"_a, "coefficients"_a);
  Definitions define(curve);
  bind_any_curve(define);
  define("_known_point", [](Self self, const Number& x, const Number& y) { return GroupPoint(self, x, y); });
  define(
      "a_invariants", [](Self self) { return self.a_invariants(); }, "a1, a2, a3, a4 and a6.");
  define(
      "b_invariants", [](Self self) { return self.b_invariants(); }, "b2, b4, b6 and b8.");
  define(
      "c_invariants", [](Self self) { return self.c_invariants(); }, "c4 and c6.");
  define(
      "discriminant", [](Self self) { return self.discriminant(); }, "That of this equation.");
  define(
      "j_invariant", [](Self self) { return self.j_invariant(); }, "The j-invariant.");
  define(
      "zero", [](Self self) { return self.zero(); }, "The point at infinity.");
  define(
      "lift_x", [](Self self, Value x) { return self.lift_x(number_in(self.field(), x)); }, "x"_a,
      "A point with this x.");
  define(
      "change_weierstrass_model",
      [](Self self, Value u, Value r, Value s, Value t) {
        const PField field = self.field();
        return self.transformed({number_in(field, u), number_in(field, r), number_in(field, s), number_in(field, t)});
      },
      "u"_a, "r"_a, "s"_a, "t"_a, "The equation in x' and y', where x = u^2 x' + r and y = u^3 y' + s u^2 x' + t.");
  define(
      "local_data", [](Self self) { return as_local_data(local_data(self)); }, "The result of Tate's algorithm.");
  define(
      "tate_parameter", [](Self self) { return tate_parameter(self); },
      "The q of a curve whose j-invariant is not integral.");
  bind_formal_group(define);
}

}  // namespace

void bind_curves(py::module_& module) {
  bind_hyperelliptic(module);
  bind_elliptic(module);
}

}  // namespace exactpadics::python
