// The class Element.
#include "arithmetic.hpp"

namespace exactpadics::python {
namespace {

using OptionalField = const std::optional<PField>&;

PField level_below(const Number& x, OptionalField base) { return base.value_or(x.field().base_field()); }

void bind_digits(Definitions<py::class_<Number>>& define) {
  define("__repr__", [](const Number& x) { return to_display(x, displayed_digits()); });
  define(
      "series", [](const Number& x, long n) { return to_series(x, n); }, "precision"_a, R"(The usual notation.

>>> (Qp(5)(1) / 3).series(3)
'2 + 3*5 + 5^2 + O(5^3)')");
  define(
      "to_string", [](const Number& x, long n) { return to_string(x, n); }, "precision"_a,
      "Text within the precision of the number, which its field reads back.");
  define(
      "lift", [](const Number& x, long n) { return to_python(x.rational_lift(n)); }, "precision"_a,
      R"(For a number of Q_p: the least rational, with a power of p as its denominator, that has these digits.

>>> Qp(7)(2).sqrt().lift(3)
108)");
  define(
      "coordinate_lifts", [](const Number& x, long n) { return to_python(x.coordinate_lifts(n)); }, "precision"_a,
      "The same in any field: rational coordinates on the monomials in the generators.");
  define(
      "expansion",
      [](const Number& x, long n) {
        py::list digits;
        for (const NTL::ZZ& digit : digit_expansion(x, n).digits) digits.append(to_python(digit));
        return digits;
      },
      "precision"_a, "The digits from the valuation up to the precision.");
  define(
      "rational_reconstruction",
      [](const Number& x, long n) {
        const std::optional<Rational> guess = rational_reconstruction(x, n);
        return guess ? to_python(*guess) : py::none();
      },
      "precision"_a, "A guess at a small rational with these digits, which `==` can prove; or None.");
  define(
      "algebraic_dependency",
      [](const Number& x, long degree, long n) {
        const auto guess = algebraic_dependence(x, degree, n);
        return guess ? py::object(to_python(*guess)) : py::none();
      },
      "degree"_a, "precision"_a,
      "A guess at the coefficients of the minimal polynomial over Q, constant first; or None.");
  define(
      "precision_absolute", [](const Number& x) { return to_python(x.absolute_precision()); },
      "How far it has been refined.");
  define(
      "refine", [](const Number& x, long n) { x.increase_absolute_precision(n); }, "precision"_a,
      "Computes its digits now. That is never needed.");
  define(
      "add_bigoh", [](const Number& x, long n) { return add_bigoh(x, n); }, "precision"_a,
      R"(A number of which only these digits are known. It gives every answer that holds for all of its values.

>>> (Qp(5)(1) / 3).add_bigoh(3)
2 + 3*5 + 5^2 + O(5^3))");
  define.in_python<long>("to_sage", "sage_conversions", "to_sage", "precision"_a,
                         "The number in Sage's Qp or an extension of it, to this absolute precision.");
}

void bind_functions(Definitions<py::class_<Number>>& define) {
  define(
      "valuation", [](const Number& x) { return to_python(valuation(x)); }, "It is `math.inf` for a proved zero.");
  define(
      "has_valuation_at_least", [](const Number& x, const Fraction& n) { return valuation_ge(x, n.value); }, "n"_a,
      "It is always decided, even where the valuation is not.");
  define(
      "is_unit", [](const Number& x) { return is_unit(x); }, "Whether its valuation is 0.");
  define(
      "is_integral", [](const Number& x) { return is_integral(x); }, "Whether its valuation is at least 0.");
  define(
      "unit_part", [](const Number& x) { return unit_part(x); }, "The number over a power of the uniformizer.");
  define(
      "sqrt", [](const Number& x, const py::bool_& all) { return all ? py::cast(nth_roots(x, 2)) : py::cast(sqrt(x)); },
      py::kw_only(), "all"_a = false,
      "The square root whose digits come first; or a list of all in its field, which may be empty.");
  define.in_python("__abs__", "basics", "absolute_value")
      .in_python("abs", "basics", "absolute_value", "With abs(p) = 1/p. It is a float only where it is irrational.");
  define(
      "normalized_absolute_value", [](const Number& x) { return to_python(normalized_absolute_value(x)); },
      "The size of the residue field, to the power of minus the valuation.");
  define(
      "descend", [](const Number& x, const PField& field) { return descend(x, field); }, "field"_a,
      "The same number in another level of its tower, or None if it does not lie there.");
  define(
      "is_square", [](const Number& x) { return is_square(x); }, "In its own field.");
  define(
      "nth_root", [](const Number& x, long n) { return nth_root(x, n); }, "n"_a, "The first of `nth_roots`.");
  define(
      "nth_roots", [](const Number& x, long n) { return nth_roots(x, n); }, "n"_a, "All of them in its own field.");
  define(
      "log",
      [](const Number& x, const py::object& branch) {
        return branch.is_none() ? log(x) : log(x, number_with(x.field(), branch));
      },
      "p_branch"_a = py::none(),
      "The branch that has this value at p. By default it is Iwasawa's, for which log p = 0.");
  define(
      "polylog", [](const Number& z, long k) { return polylog(k, z); }, "k"_a,
      "Coleman's polylogarithm of weight k, with log p = 0.");
  define(
      "artin_hasse_exp", [](const Number& x) { return artin_hasse_exp(x); }, "Of a number of positive valuation.");
  define(
      "exp", [](const Number& x) { return exp(x); }, "Within the disc of convergence.");
  define(
      "gamma", [](const Number& x) { return gamma(x); }, R"(Morita's gamma function on Z_p.

>>> Qp(5)(7).gamma() == -144
True)");
  define(
      "norm", [](const Number& x, OptionalField base) { return norm(x, level_below(x, base)); }, "base"_a = py::none(),
      "Down to a level of the tower; by default the base field.");
  define(
      "trace", [](const Number& x, OptionalField base) { return trace(x, level_below(x, base)); },
      "base"_a = py::none(), "Down to a level of the tower; by default the base field.");
  define(
      "charpoly",
      [](const Number& x, OptionalField base) {
        return NamedPolynomial{characteristic_polynomial(x, level_below(x, base))};
      },
      "base"_a = py::none(), "Over a level of the tower; by default the base field.");
  define(
      "minpoly",
      [](const Number& x, OptionalField base) { return NamedPolynomial{minimal_polynomial(x, level_below(x, base))}; },
      "base"_a = py::none(), "Over a level of the tower; by default the base field.");
  define(
      "coordinates", [](const Number& x, OptionalField base) { return coordinates(x, level_below(x, base)); },
      "base"_a = py::none(), "On the monomials in the generators above a level of the tower.");
}

}  // namespace

void bind_numbers(py::class_<Number> number) {
  Definitions define(std::move(number));
  bind_arithmetic<Number, Fraction>(define);
  define(
      "__rtruediv__", [](const Number& x, const Fraction& q) { return q.value / x; }, py::is_operator());
  define("__invert__", [](const Number& x) { return inverse(x); });
  define(
      "__pow__",
      [](const Number& x, const Fraction& n) {
        return n.value.get_den() == 1 ? pow(x, n.value.get_num()) : pow(x, n.value);
      },
      py::is_operator());
  define(
      "__pow__", [](const Number& x, const Number& y) { return pow(x, y); }, py::is_operator());
  define(
      "__rpow__", [](const Number& y, const Fraction& x) { return pow(y.field()(x.value), y); }, py::is_operator());
  define.quick(
      "parent", [](const Number& x) { return x.field(); }, "Its field.");
  bind_digits(define);
  bind_functions(define);
}

}  // namespace exactpadics::python
