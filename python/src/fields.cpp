// The class Field: making fields and numbers, and ramification.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

void bind_ramification(Definitions<py::class_<PField>>& define) {
  using Base = const std::optional<PField>&;
  const auto base = "base"_a = py::none();
  define(
      "ramification_polygon",
      [](const PField& field, Base over) { return to_python(ramification_polygon(field, over)); }, base,
      "Over a level of the tower; by default the base field.");
  define(
      "discriminant_valuation", [](const PField& field, Base over) { return discriminant_valuation(field, over); },
      base, "In powers of the uniformizer of that level.");
  define(
      "lower_breaks",
      [](const PField& field, Base over) { return to_python(transition_function(field, over).lower_breaks()); }, base,
      "Numbered one above Serre's: 0 is unramified, 1 tame, and the rest wild.");
  define(
      "upper_breaks",
      [](const PField& field, Base over) { return to_python(transition_function(field, over).upper_breaks()); }, base,
      R"(The same in the upper numbering.

>>> Qp(2).extension("x^4 + 1").upper_breaks()
[2, 3])");
  define(
      "herbrand",
      [](const PField& field, const Fraction& v, Base over) {
        return to_python(transition_function(field, over)(v.value));
      },
      "lower"_a, base, "The transition function, from the lower numbering to the upper.");
  define(
      "transition_function", [](const PField& field, Base over) { return transition_function(field, over); }, base,
      "That function as an object, which has an inverse and composes.");
  define(
      "different_valuation", [](const PField& field, Base over) { return different_valuation(field, over); }, base,
      "In powers of its own uniformizer.");
  define(
      "is_unramified", [](const PField& field, Base over) { return is_unramified(field, over); }, base,
      "Over a level of the tower; by default the base field.");
  define(
      "is_totally_ramified", [](const PField& field, Base over) { return is_totally_ramified(field, over); }, base,
      "Over a level of the tower; by default the base field.");
  define(
      "is_tamely_ramified", [](const PField& field, Base over) { return is_tamely_ramified(field, over); }, base,
      "Whether e is prime to p. An unramified field counts as tame.");
}

void bind_transition_function(py::module_& module) {
  using Phi = const TransitionFunction&;
  Definitions define(py::class_<TransitionFunction>(
      module, "TransitionFunction", R"(The function of Hasse and Herbrand, from the lower numbering to the upper.

For M/L/K, that of M/K is that of L/K times that of M/L.

>>> phi = Qp(2).extension("x^4 + 1").transition_function()
>>> phi(4), phi.inverse(3), phi.vertices()
(3, 4, [(0, 0), (2, 2), (4, 3)]))"));
  define(
      "__call__", [](Phi phi, const Fraction& v) { return to_python(phi(v.value)); }, "lower"_a);
  define(
      "__mul__", [](Phi outer, Phi inner) { return compose(outer, inner); }, py::is_operator());
  define(
      "__eq__", [](Phi a, Phi b) { return a == b; }, py::is_operator());
  define("__reduce__", [](const py::object& phi) { refuse_to_pickle(phi); });
  define.in_python("__repr__", "display", "transition_text");
  define(
      "inverse", [](Phi phi, const Fraction& u) { return to_python(phi.inverse(u.value)); }, "upper"_a,
      "The lower number that belongs to an upper one.");
  define(
      "vertices",
      [](Phi phi) {
        py::list corners;
        for (const auto& [lower, upper] : phi.vertices())
          corners.append(py::make_tuple(to_python(lower), to_python(upper)));
        return corners;
      },
      "The corners of its graph, from (0, 0).");
}

void bind_invariants(Definitions<py::class_<PField>>& define) {
  define.quick(
      "prime", [](const PField& field) { return to_python(field.p()); }, "The residue characteristic.");
  define("engine", engine_of, "'epoch' or 'getter'.");
  define.quick(
      "degree", [](const PField& field) { return field.degree(); }, "Over the base field.");
  define.quick(
      "e", [](const PField& field) { return field.ramification_degree(); }, "Over the base field.");
  define.quick(
      "f", [](const PField& field) { return field.inertia_degree(); }, "Over the base field.");
  define.quick(
      "absolute_degree", [](const PField& field) { return field.absolute_degree(); }, "Over Q_p.");
  define.quick(
      "absolute_e", [](const PField& field) { return field.absolute_ramification_degree(); }, "Over Q_p.");
  define.quick(
      "absolute_f", [](const PField& field) { return field.absolute_inertia_degree(); }, "Over Q_p.");
  for (const char* name : {"base_field", "base", "base_ring"})
    define.quick(
        name, [](const PField& field) { return field.base_field(); }, "The field that it extends; Q_p is its own.");
  define.quick(
      "prime_field", [](const PField& field) { return field.prime_field(); }, "Q_p.");
  define.quick(
      "variable_name", [](const PField& field) { return field.generator_name(); }, "Of the generator.");
  define(
      "defining_polynomial", [](const PField& field) { return NamedPolynomial{field.defining_polynomial()}; },
      "Monic, over the base field.");
}

}  // namespace

void bind_fields(py::module_& module, py::class_<PField> field) {
  bind_transition_function(module);
  const auto make = [](const Fraction& p, const std::string& engine) {
    Either::choose(engine);
    return PField::prime(p.value);
  };
  field.def(py::init(as_computation(make)), "p"_a, py::kw_only(), "engine"_a = "epoch");
  Definitions define(std::move(field));
  define.quick(
      "__call__", [](const PField& self, const Fraction& q) { return self(q.value); }, "value"_a);
  define(
      "__call__",
      [](const PField& self, const py::object& value) {
        return py::isinstance<Residue>(value) ? self(value.cast<const Residue&>().lift()) : number_in(self, value);
      },
      "value"_a,
      "From a rational, from text, from a residue, which it lifts, or from a number of its tower that lies in it.");
  define.quick(
      "__eq__", [](const PField& a, const PField& b) { return a == b; }, py::is_operator());
  define.quick("__hash__", [](const PField& self) {
    return py::hash(py::make_tuple(to_python(self.p()), self.absolute_degree()));
  });
  define.quick("_identity", [](const PField& self) { return std::bit_cast<long>(self.data().get()); });
  define("__repr__", [](const PField& self) { return to_display(self, displayed_digits()); });
  define.in_python("_repr_latex_", "display", "notebook_latex").in_python("_latex_", "display", "latex");
  define.pickled_by("reduce_field");
  define.in_python<py::object>("__contains__", "basics", "lies_in");
  define.in_python<py::object>("__getitem__", "rings", "polynomial_ring");
  define(
      "gen", [](const PField& self) { return self.generator(); }, "The root of the defining polynomial; 1 for Q_p.");
  define(
      "uniformizer", [](const PField& self) { return self.uniformizer(); }, "A number of valuation 1.");
  define(
      "teichmuller", [](const PField& self, const py::object& x) { return teichmuller(number_in(self, x)); }, "x"_a,
      "The root of unity of order prime to p that has the residue of x, or 0.");
  define(
      "random_element",
      [](const PField& self, const Fraction& seed) {
        if (seed.value.get_den() != 1 || !seed.value.get_num().fits_ulong_p())
          throw py::type_error("a seed is an integer from 0 to 2^64 - 1");
        return random_element(self, seed.value.get_num().get_ui());
      },
      "seed"_a, "An integer whose endless digits depend on the seed alone.");
  define.in_python<py::object, std::string, py::object>(
      "extension", "pickling", "named_extension", "polynomial"_a, "name"_a = "", py::kw_only(), "names"_a = py::none(),
      R"(By a root of an irreducible polynomial. The same polynomial and name give the same field.

>>> L = Qp(2).extension("x^4 + 1", name="z")
>>> L.e(), (L.gen() - 1).valuation()
(4, 1))");
  define("_new_extension", [](const PField& self, const NamedPolynomial& f, const std::string& name) {
    return extension(self(f.value), {.name = name});
  });
  define(
      "unramified_extension",
      [](const PField& self, long degree, const std::string& name, bool sparse) {
        return call(from_package("pickling", "unique"),
                    unramified_extension(self, degree, {.name = name, .sparse = sparse}));
      },
      "degree"_a, "name"_a = "", py::kw_only(), "sparse"_a = false,
      "A sparse polynomial makes products in a large field faster.");
  define(
      "completions",
      [](const PField& self, const NamedPolynomial& f, const std::string& name) {
        Numbers images;
        for (const auto& completion : completions(self(f.value), {.name = name}))
          images.push_back(completion.generator);
        return images;
      },
      "polynomial"_a, "name"_a = "", "From a squarefree polynomial over this field, which may be a completion itself.");
  define(
      "completions",
      [](const PField& self, const std::vector<Fraction>& polynomial, const std::string& name) {
        std::vector<Rational> coefficients;
        for (const Fraction& c : polynomial) coefficients.push_back(c.value);
        Either::choose(engine_of(self));
        Numbers images;
        for (const auto& completion : completions<Either>(coefficients, self.p(), {.name = name}))
          images.push_back(completion.generator);
        return images;
      },
      "coefficients"_a, "name"_a = "", "The image of a number field's generator in each of its completions over p.");
  bind_invariants(define);
  bind_ramification(define);
}

}  // namespace exactpadics::python
