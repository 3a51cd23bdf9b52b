// The class Polynomial.
#include "arithmetic.hpp"

namespace exactpadics::python {
namespace {

using Poly = const NamedPolynomial&;

/// `g` as a polynomial that can meet `f`. Text and Sage's polynomials have a variable too.
NamedPolynomial beside(Poly f, const py::object& g) {
  NamedPolynomial other =
      py::isinstance<NamedPolynomial>(g) ? g.cast<Poly>() : NamedPolynomial{polynomial_in(f.value.field(), g)};
  if (py::hasattr(g, "variable_name") && !py::isinstance<NamedPolynomial>(g)) {
    other = {other.value, call(g.attr("variable_name")).cast<std::string>(), true};
  } else if (py::isinstance<py::str>(g) && other.value.weak_degree() > 0) {
    try {
      const auto names = parse_system(f.value.field(), {g.cast<std::string>()}).variables;
      if (names.size() == 1) other = {other.value, names[0], true};
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a list of coefficients has no variable
    }
  }
  return like(namer(f, other), other.value);
}

void bind_factoring(Definitions<py::class_<NamedPolynomial>>& define) {
  define(
      "factor",
      [](Poly f) {
        std::vector<std::pair<NamedPolynomial, long>> result;
        for (const auto& factor : factorization(f.value))
          result.emplace_back(like(f, factor.polynomial), factor.multiplicity);
        return result;
      },
      "The monic irreducible factors, by degree, each with its multiplicity.");
  define(
      "roots",
      [](Poly f, const std::optional<PField>& field, bool multiplicities) {
        return listed_roots(roots(field ? (*field)(f.value) : f.value), multiplicities);
      },
      "field"_a = py::none(), py::kw_only(), "multiplicities"_a = true,
      R"(In its own field, or in a higher level of the tower.

>>> [r.lift(3) for r, multiplicity in Qp(7)["x"]("x^2 - 2").roots()]
[108, 235])");
  define(
      "is_irreducible", [](Poly f) { return is_irreducible(f.value); }, "False for a constant.");
  define(
      "squarefree_decomposition",
      [](Poly f) {
        std::vector<std::pair<NamedPolynomial, long>> result;
        for (const auto& [part, multiplicity] : squarefree_decomposition(f.value))
          result.emplace_back(like(f, part), multiplicity);
        return result;
      },
      "The monic squarefree parts, each with its multiplicity.");
  define(
      "gcd",
      [](Poly f, const py::object& g) {
        const NamedPolynomial h = beside(f, g);
        return like(h, gcd(f.value, h.value));
      },
      "other"_a, "Monic, or zero.");
  define(
      "newton_polygon", [](Poly f) { return to_python(newton_polygon(f.value)); },
      R"(From its first nonzero coefficient.

>>> Qp(3)["x"]([27, 0, 3, 0, 0, 1]).newton_polygon().vertices
((0, 3), (2, 1), (5, 0)))");
  define(
      "hensel_lift",
      [](Poly f, Poly g) {
        Poly model = namer(f, g);
        const auto factor = is_hensel_liftable(f.value, g.value);
        if (!factor) throw DomainError("Hensel's lemma does not lift this polynomial to a factor");
        return like(model, *factor);
      },
      "start"_a);
  define(
      "hensel_lift",
      [](Poly f, const py::object& a) {
        const auto root = is_hensel_liftable(f.value, number_with(f.value.field(), a));
        if (!root) throw DomainError("no root is closer to the point than all the others are");
        return *root;
      },
      "start"_a, "The root that is nearest to a number, or the factor that a polynomial lifts to.");
  define(
      "splitting_field", [](Poly f) { return splitting_field(f.value); }, "A tower over its field.");
}

void bind_basics(Definitions<py::class_<NamedPolynomial>>& define) {
  define(
      "xgcd",
      [](Poly f, const py::object& g) {
        const NamedPolynomial h = beside(f, g);
        const auto [d, u, v] = extended_gcd(f.value, h.value);
        return std::tuple(like(h, d), like(h, u), like(h, v));
      },
      "other"_a, "The gcd d, and u and v with d = u self + v other.");
  define(
      "__pow__",
      [](Poly f, const Fraction& n, const py::object& modulus) {
        const NamedPolynomial h = beside(f, modulus);
        return like(h, pow_mod(f.value, whole_exponent(n), h.value));
      },
      py::is_operator());
  define(
      "integral", [](Poly f) { return like(f, integral(f.value)); }, "The antiderivative that is 0 at 0.");
  define(
      "truncate", [](Poly f, long n) { return like(f, truncate(f.value, n)); }, "n"_a, "The terms of degree below n.");
  define(
      "reverse", [](Poly f, std::optional<long> degree) { return like(f, reverse(f.value, degree)); },
      "degree"_a = py::none(), "x^degree f(1/x); by default for its own degree.");
  define(
      "is_eisenstein", [](Poly f) { return is_eisenstein(f.value); }, "Whether its monic multiple is.");
  define(
      "descend",
      [](Poly f, const PField& field) {
        const auto g = descend(f.value, field);
        return g ? std::optional(like(f, *g)) : std::nullopt;
      },
      "field"_a, "The same polynomial over another level of its tower, or None if it does not lie there.");
  define(
      "newton_polygon_factorization",
      [](Poly f) {
        std::vector<NamedPolynomial> factors;
        for (const auto& factor : newton_polygon_factorization(f.value)) factors.push_back(like(f, factor));
        return factors;
      },
      "One monic factor for each face of the Newton polygon, after the power of the variable that divides it.");
}

}  // namespace

void bind_polynomials(py::module_& module, py::class_<NamedPolynomial> polynomial) {
  const auto make = [](const PField& field, const py::object& value, const std::optional<std::string>& variable) {
    return NamedPolynomial{polynomial_in(field, value), variable.value_or("x"), variable.has_value()};
  };
  polynomial.def(py::init(as_computation(make)), "field"_a, "value"_a, "variable"_a = py::none());
  Definitions define(std::move(polynomial));
  bind_arithmetic<NamedPolynomial, Number, Fraction>(define);
  define(
      "__pow__", [](Poly f, const Fraction& n) { return like(f, pow(f.value, whole_exponent(n))); }, py::is_operator());
  define("__mod__", [](Poly f, const py::object& g) {
    const NamedPolynomial h = beside(f, g);
    return like(h, f.value % h.value);
  });
  define("__floordiv__", [](Poly f, const py::object& g) {
    const NamedPolynomial h = beside(f, g);
    return like(h, divide_with_remainder(f.value, h.value).quotient);
  });
  define("__divmod__", [](Poly f, const py::object& g) {
    const NamedPolynomial h = beside(f, g);
    const auto [quotient, remainder] = divide_with_remainder(f.value, h.value);
    return std::pair(like(h, quotient), like(h, remainder));
  });
  define("__call__", [](Poly f, Poly g) { return like(g, f.value(g.value)); });
  define("__call__", [](Poly f, const NamedSeries& g) {
    return NamedSeries{PowerSeries<Either>(f.value)(g.value), g.variable};
  });
  define("__call__", [](Poly f, const Matrix<Either>& a) { return evaluate(f.value, a); });
  define("__call__", [](Poly f, const py::object& x) { return f.value(number_with(f.value.field(), x)); });
  define("__getitem__", [](Poly f, long i) { return f.value.coefficient(i); });
  define("__iter__", [](Poly f) { return py::iter(py::cast(f.value.coefficients())); });
  define("__repr__", [](Poly f) { return to_display(f.value, displayed_digits(), f.variable); });
  define(
      "series", [](Poly f, long n) { return to_series(f.value, n, f.variable); }, "precision"_a,
      "With an error term for all coefficients.");
  define(
      "to_string", [](Poly f, long n) { return to_string(f.value, n, f.variable); }, "precision"_a,
      "With no error term, so that its ring reads it back.");
  define.in_python<long>("to_sage", "sage_conversions", "to_sage", "precision"_a,
                         "The polynomial over Sage's Qp, to this absolute precision.");
  define.in_python("parent", "rings", "ring_of", "Its ring.");
  define.quick(
      "base_ring", [](Poly f) { return f.value.field(); }, "The field of its coefficients.");
  define.quick(
      "variable_name", [](Poly f) { return f.variable; },
      "Two polynomials whose variables you named differently do not mix.");
  define.quick("_is_named", [](Poly f) { return f.is_named; });
  define(
      "list", [](Poly f) { return f.value.coefficients(); }, "Its coefficients, constant first.");
  define(
      "degree", [](Poly f) { return f.value.degree(); }, "-1 for zero.");
  define(
      "leading_coefficient", [](Poly f) { return f.value.leading_coefficient(); }, "That of its degree.");
  define(
      "monic", [](Poly f) { return like(f, monic(f.value)); }, "Over its leading coefficient.");
  define(
      "derivative", [](Poly f, long order) { return like(f, derivative(f.value, order)); }, "order"_a = 1,
      "Of any order from 0.");
  define(
      "resultant", [](Poly f, const py::object& g) { return resultant(f.value, beside(f, g).value); }, "other"_a,
      "At their true degrees.");
  define(
      "discriminant", [](Poly f) { return discriminant(f.value); }, "Of a polynomial that is not constant.");
  define(
      "refine", [](Poly f, long n) { f.value.increase_absolute_precision(n); }, "precision"_a,
      "Computes its digits now. That is never needed.");
  define(
      "add_bigoh", [](Poly f, long n) { return like(f, add_bigoh(f.value, n)); }, "precision"_a,
      "Each coefficient is then known only to this precision.");
  define("_try_equals", [](Poly f, Poly g) { return try_is_zero(f.value - g.value, {.max_precision = 4096}); });
  bind_basics(define);
  bind_factoring(define);
  Definitions<py::module_> functions(module);
  functions(
      "conway_polynomial", [](const PField& field, long n) { return NamedPolynomial{conway_polynomial(field, n)}; },
      "field"_a, "degree"_a, "For the prime of the field, with coefficients from 0 to p - 1.");
  functions(
      "cyclotomic_polynomial",
      [](const PField& field, long n) { return NamedPolynomial{cyclotomic_polynomial(field, n)}; }, "field"_a, "n"_a,
      "Its roots are the primitive n-th roots of unity.");
}

}  // namespace exactpadics::python
