// Lists of extensions, canonical forms, and norms.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

py::object as_result(const CanonicalField<Either>& found) {
  return call(from_package("results", "CanonicalField"), found.field, py::tuple(py::cast(found.polynomials)), found.e,
              found.f, found.discriminant_valuation, found.automorphisms);
}

/// It moves on from a field only once that has been handed over, so that an interruption loses none.
struct ExtensionIterator {
  Extensions<Either> range;
  std::optional<Extensions<Either>::Iterator> place = {};
  bool is_handed_over = false;

  py::object next() {
    if (!place) place.emplace(range.begin());
    if (is_handed_over) ++*place;
    is_handed_over = false;
    if (*place == range.end()) throw py::stop_iteration();
    py::object result = as_result(**place);
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    is_handed_over = true;
    return result;
  }
};

ExtensionFilter filter_of(std::optional<long> e, std::optional<long> discriminant, const py::object& polygon,
                          const std::optional<std::string>& family) {
  ExtensionFilter filter{e, discriminant, {}, family};
  if (polygon.is_none()) return filter;
  filter.ramification_polygon.emplace();
  for (const auto& [abscissa, ordinate] :
       call(from_package("polygon", "vertices_of"), polygon).cast<std::vector<std::pair<long, Fraction>>>())
    filter.ramification_polygon->vertices.push_back({abscissa, ordinate.value});
  return filter;
}

void bind_norms(py::module_& module, Definitions<py::class_<PField>>& on_field) {
  struct Classes {
    PField field;
    long n;
    PowerClassGroup<Either> group;
  };
  Definitions define(py::class_<Classes>(module, "PowerClassGroup", R"(K*/K*^n, as a product of cyclic groups.

>>> squares = Qp(2).power_classes(2)
>>> [g.lift(5) for g in squares.gens()], squares.log(12)
([2, 3, 5], [0, 1, 0]))"));
  define.quick(
      "__eq__", [](const Classes& a, const Classes& b) { return a.field == b.field && a.n == b.n; }, py::is_operator());
  define.quick("__hash__", [](const Classes& self) { return self.n; });
  define.quick("_definition", [](const Classes& self) { return std::pair(self.field, self.n); });
  define.pickled_by("reduce_power_classes");
  define(
      "gens", [](const Classes& self) { return self.group.generators(); },
      "A uniformizer, a root of unity, and 1-units.");
  define(
      "gens_orders", [](const Classes& self) { return self.group.orders(); }, "Each is above 1.");
  define(
      "order", [](const Classes& self) { return to_python(self.group.order()); }, "The product of those.");
  define(
      "log", [](const Classes& self, const py::object& x) { return self.group.log(number_in(self.field, x)); }, "x"_a,
      "The exponents whose product is x times an n-th power.");
  on_field(
      "power_classes",
      [](const PField& self, long n) {
        return Classes{self, n, {self, n}};
      },
      "n"_a, "Its units and uniformizer, modulo n-th powers.");
  on_field(
      "hilbert_symbol",
      [](const PField& self, const py::object& a, const py::object& b) {
        return hilbert_symbol(number_in(self, a), number_in(self, b));
      },
      "a"_a, "b"_a, R"(1 if a x^2 + b y^2 = z^2 has a nonzero solution, and otherwise -1.

>>> Qp(2).hilbert_symbol(-1, -1)
-1)");
  const auto below = [](const PField& self, const py::object& a) {
    return py::isinstance<Number>(a) ? a.cast<Number>() : number_in(self.base_field(), a);
  };
  on_field(
      "is_norm", [below](const PField& self, const py::object& a) { return is_norm(self, below(self, a)); }, "a"_a,
      "Whether it is a norm from this field. A rational counts as a number of the base field.");
  on_field(
      "solve_norm_equation",
      [below](const PField& self, const py::object& a) { return solve_norm_equation(self, below(self, a)); }, "a"_a,
      "A number whose norm it is, or None.");
}

}  // namespace

void bind_census(py::module_& module, py::class_<PField> field) {
  Definitions(py::class_<ExtensionIterator>(
      module, "ExtensionIterator", "What `Field.extensions` returns."))("__next__", [](ExtensionIterator& self) {
    return self.next();
  }).quick("__iter__", [](const py::object& self) {
      return self;
    }).quick("__reduce__", refuse_to_pickle);
  using Optional = std::optional<long>;
  Definitions define(std::move(field));
  const auto with_filter = [&](const char* name, const auto& function, const char* text) {
    define(
        name,
        [function](const PField& self, long degree, Optional e, Optional discriminant, const py::object& polygon,
                   const std::optional<std::string>& family) {
          return function(self, degree, filter_of(e, discriminant, polygon, family));
        },
        "degree"_a, py::kw_only(), "e"_a = py::none(), "discriminant_valuation"_a = py::none(),
        "ramification_polygon"_a = py::none(), "family"_a = py::none(), text);
  };
  with_filter(
      "extensions", [](const auto&... arguments) { return ExtensionIterator{extensions(arguments...)}; },
      R"(One field for each isomorphism class, lazily.

>>> [L.polynomials for L in Qp(3).extensions(2)]
[('w^2 + 2*w + 2',), ('t^2 + 3',), ('t^2 + 6',)])");
  with_filter(
      "count_extensions", [](const auto&... arguments) { return to_python(count_extensions(arguments...)); },
      "The number of such fields in an algebraic closure, by Krasner's formula.");
  with_filter(
      "families",
      [](const auto&... arguments) {
        py::list result;
        for (const FieldFamily& found : families(arguments...)) {
          result.append(call(from_package("results", "FieldFamily"), found.label, found.e, found.f,
                             found.discriminant_valuation, to_python(found.rams), to_python(found.ramification_polygon),
                             to_python(found.mass)));
        }
        return result;
      },
      R"(The families of extensions of a degree, with their masses.

>>> [(F.label, F.mass) for F in Qp(2).families(2)]
[('2.2.1.0a', Fraction(1, 2)), ('2.1.2.2a', 1), ('2.1.2.3a', 2)])");
  define(
      "canonical_form",
      [](const PField& self, const std::optional<PField>& over) {
        const CanonicalForm<Either> form = canonical_form(self, {.over = over});
        return py::make_tuple(as_result(form), form.isomorphism);
      },
      "base"_a = py::none(), R"(The canonical field over a level, by default Q_p, and its isomorphism to this one.

>>> form, isomorphism = Qp(2).extension("x^2 + 1").canonical_form()
>>> form.polynomials
('t^2 + 2*t + 2',))");
  bind_norms(module, define);
}

}  // namespace exactpadics::python
