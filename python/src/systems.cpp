// Polynomials in several variables, and square systems of them.
#include "arithmetic.hpp"
#include "collector.hpp"

namespace exactpadics::python {
namespace {

using Multi = const NamedMultivariate&;

std::vector<MultivariatePolynomial<Either>> equations_of(const std::vector<NamedMultivariate>& system) {
  if (system.empty()) throw InputError("a system needs at least one equation");
  std::vector<MultivariatePolynomial<Either>> result;
  const NamedMultivariate* model = system.data();
  for (Multi f : system) model = &namer(*model, f);
  for (Multi f : system) result.push_back(in_variables(f, model->variables));
  return result;
}

NamedMultivariate multivariate_in(const PField& field, const py::object& value,
                                  const std::vector<std::string>& variables) {
  const MultivariatePolynomialRing<Either> ring(field, std::ssize(variables));
  // Names that are all new rename the variables in order. Otherwise each variable keeps its own.
  const auto converted = [&](NamedMultivariate f) -> NamedMultivariate {
    f.is_named = f.is_named && std::ranges::find_first_of(variables, f.variables) != variables.end();
    return {ring(in_variables(f, variables)), variables};
  };
  if (py::isinstance<NamedMultivariate>(value)) return converted(value.cast<Multi>());
  if (py::isinstance<py::str>(value)) {
    const auto parsed = parse_system(field, {value.cast<std::string>()}, variables).polynomials;
    if (parsed.size() != 1) throw InputError("the text must be one polynomial");
    return {parsed[0], variables};
  }
  const py::object listed = call(from_package("foreign", "terms_of"), value, variables);
  if (listed.is_none()) return {ring(number_in(field, value)), variables};
  const auto [names, items] = listed.cast<std::pair<std::vector<std::string>, std::map<Exponents, py::object>>>();
  std::map<Exponents, Number> terms;
  for (const auto& [exponents, c] : items) terms.emplace(exponents, number_in(field, c));
  return converted({{field, std::ssize(names), terms}, names});
}

/// At numbers, or with polynomials in place of some of the variables.
py::object value_at(Multi f, const py::args& point) {
  const PField field = f.value.field();
  const NamedMultivariate* model = nullptr;
  const NamedPolynomial* univariate = nullptr;
  for (const py::handle x : point) {
    if (py::isinstance<NamedMultivariate>(x))
      model = &namer(model != nullptr ? *model : x.cast<Multi>(), x.cast<Multi>());
    if (py::isinstance<NamedPolynomial>(x)) univariate = &x.cast<const NamedPolynomial&>();
  }
  if (model == nullptr && univariate != nullptr)
    return call(from_package("rings", "substituted"), f, point, *univariate);
  if (model == nullptr) return py::cast(f.value(numbers_with(field, point)));
  const long rank = model->value.rank();
  std::vector<MultivariatePolynomial<Either>> values;
  for (const py::handle x : point) {
    if (py::isinstance<NamedMultivariate>(x)) {
      values.push_back(in_variables(x.cast<Multi>(), model->variables));
    } else {
      const Number c = number_with(field, x);
      values.push_back(MultivariatePolynomialRing<Either>(c.field(), rank)(c));
    }
  }
  return py::cast(like(*model, substitute(f.value, values)));
}

}  // namespace

void bind_systems(py::module_& module) {
  py::class_<NamedMultivariate> multivariate(module, "MultivariatePolynomial", seen_by_collector(),
                                             R"(An exact polynomial in several variables.

>>> x, y = Qp(7)["x, y"].gens()
>>> (x**2 + y - 3)(1, 2) == 0
True)");
  multivariate.def(py::init(as_computation(multivariate_in)), "field"_a, "value"_a, "variables"_a);
  Definitions define(multivariate);
  bind_arithmetic<NamedMultivariate, Number, Fraction>(define);
  define(
      "__pow__", [](Multi f, long n) { return like(f, pow(f.value, n)); }, py::is_operator());
  define("__call__", value_at);
  define("__repr__", [](Multi f) { return to_display(f.value, displayed_digits(), f.variables); });
  define(
      "series", [](Multi f, long n) { return to_series(f.value, n, f.variables); }, "precision"_a,
      "With an error term for all coefficients.");
  define.in_python("parent", "rings", "ring_of", "Its ring.");
  define.quick(
      "base_ring", [](Multi f) { return f.value.field(); }, "The field of its coefficients.");
  define.quick(
      "variable_names", [](Multi f) { return f.variables; },
      "When two polynomials meet, their variables match by name.");
  define(
      "degree", [](Multi f) { return f.value.degree(); }, "The total degree; -1 for zero.");
  define(
      "dict",
      [](Multi f) {
        py::dict terms;
        for (const Exponents& exponents : f.value.monomials())
          terms[py::tuple(py::cast(exponents))] = f.value.coefficient(exponents);
        return terms;
      },
      "The coefficients that may be nonzero, by their exponents.");
  define(
      "derivative", [](Multi f, long index) { return like(f, derivative(f.value, index)); }, "index"_a,
      "With respect to a variable, counted from 0.");

  Definitions<py::module_> functions(module);
  functions(
      "solve",
      [](const std::vector<NamedMultivariate>& system) {
        std::vector<Numbers> points;
        for (const auto& point : solve(equations_of(system))) points.push_back(point.components());
        return points;
      },
      "system"_a, R"(All solutions of a square system in its own field.

>>> x, y = Qp(7)["x, y"].gens()
>>> sorted(a.lift(2) for a, b in solve([x**2 + y**2 - 4, x - y]))
[10, 39])");
  functions(
      "hensel_lift",
      [](const std::vector<NamedMultivariate>& system, const Items& point) {
        const auto equations = equations_of(system);
        const auto solution =
            is_hensel_liftable(equations, Tuple<Either>(numbers_with(equations[0].field(), point.list)));
        if (!solution) throw DomainError("Hensel's lemma does not apply at this point under any rescaling");
        return solution->components();
      },
      "system"_a, "point"_a, "The solution of a square system that Newton's iteration takes the point to.");
}

}  // namespace exactpadics::python
