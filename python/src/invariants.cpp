// What tables of local fields list, and the structure of a tower.
#include <pybind11/complex.h>

#include "binding.hpp"

namespace exactpadics::python {
namespace {

using Level = const std::optional<PField>&;

/// In Python it is a group itself.
struct MapGroup : PermutationGroup {
  explicit MapGroup(const AutomorphismGroup<Either>& found) : PermutationGroup(found.group), whole(found) {}
  AutomorphismGroup<Either> whole;
};

void bind_table_entries(Definitions<py::class_<PField>>& define) {
  const auto base = "base"_a = py::none();
  define(
      "family", [](const PField& self) { return family(self); }, R"(The label of its family over Q_p in the LMFDB.

>>> Qp(2).extension("x^4 + 2x^3 + 2").family()
'2.1.4.6a')");
  define(
      "rams", [](const PField& self, Level over) { return to_python(rams(self, over)); }, base,
      "The wild lower breaks less 1, with repetitions; by default over Q_p.");
  define(
      "visible_slopes", [](const PField& self, Level over) { return to_python(visible_slopes(self, over)); }, base,
      "The wild upper breaks, with repetitions; by default over Q_p.");
  define(
      "indices_of_inseparability", [](const PField& self, Level over) { return indices_of_inseparability(self, over); },
      base, "From i_0 to the last, which is 0; by default over Q_p.");
  define(
      "residual_polynomials",
      [](const PField& self, Level over) {
        std::vector<std::vector<Residue>> result;
        for (const std::vector<ResidueClass>& coefficients : residual_polynomials(self, over)) {
          result.emplace_back();
          for (const ResidueClass& c : coefficients) result.back().push_back({residue_class_field(self), c});
        }
        return result;
      },
      base, "The coefficients for each face of the ramification polygon, from the tame one on; by default over Q_p.");
  define(
      "associated_inertia", [](const PField& self, Level over) { return associated_inertia(self, over); }, base,
      "The degrees of the splitting fields of the residual polynomials.");
  define(
      "discriminant_class", [](const PField& self, Level over) { return discriminant_class(self, over); }, base,
      "A short number of the base, by default Q_p, that is the discriminant times a square.");
  define(
      "discriminant_root_field", [](const PField& self, Level over) { return discriminant_root_field(self, over); },
      base, "The base with a square root of the discriminant.");
  define(
      "root_number",
      [](const PField& self) {
        const auto exponent = static_cast<long>(root_number(self));
        return exponent % 2 == 0 ? py::cast(1 - exponent) : py::cast(std::complex<double>(0, exponent == 1 ? 1 : -1));
      },
      "Tate's root number over Q_p: 1, -1, 1j or -1j.");
}

void bind_structure(Definitions<py::class_<PField>>& define) {
  const auto base = "base"_a = py::none();
  define(
      "number_of_roots_of_unity", [](const PField& self) { return to_python(number_of_roots_of_unity(self)); },
      "The order of their group.");
  define(
      "primitive_root_of_unity", [](const PField& self) { return primitive_root_of_unity(self); },
      "A generator of all of its roots of unity.");
  define(
      "roots_of_unity", [](const PField& self) { return roots_of_unity(self); }, "The powers of that generator.");
  define(
      "primitive_element", [](const PField& self, Level over) { return primitive_element(self, {.over = over}).value; },
      base, "One generator over a level of the tower, by default Q_p.");
  define(
      "primitive_polynomial",
      [](const PField& self, Level over) {
        return NamedPolynomial{primitive_element(self, {.over = over}).polynomial};
      },
      base, "The minimal polynomial of that generator.");
  define(
      "maximal_unramified_subextension",
      [](const PField& self, Level over) { return maximal_unramified_subextension(self, {.over = over}).field; }, base,
      "Over a level of the tower, by default Q_p. `ramification_filtration` also has its embedding.");
  define(
      "ramification_filtration",
      [](const PField& self, Level over) { return listed_subfields(ramification_filtration(self, {.over = over})); },
      base, "The tower of subfields with one step for each break; by default from Q_p.");
  define(
      "automorphism_group",
      [](const PField& self, Level over) { return MapGroup(automorphism_group(self, {.over = over})); }, base,
      "Over a level of the tower; by default the base field.");
  define(
      "basis", [](const PField& self, Level over) { return basis(self, over.value_or(self.base_field())); }, base,
      "The monomials in the generators, on which `coordinates` writes a number; by default over the base field.");
  define(
      "from_coordinates",
      [](const PField& self, const Items& items, Level over) {
        const PField level = over.value_or(self.base_field());
        return from_coordinates(self, numbers_with(level, items.list), level);
      },
      "coordinates"_a, base, "The number with these coordinates on that basis.");
  define(
      "completion",
      [](const PField& self, const py::object& f, const py::object& g, const std::string& name) {
        return completion(polynomial_in(self, f), polynomial_in(self, g), {.name = name}).generator;
      },
      "polynomial"_a, "member"_a, "name"_a = "",
      R"(The image of a root a of the polynomial, in the completion at the one prime that holds member(a).

>>> Qp(5).completion("x^2 + 1", "x - 2").lift(2)
7)");
}

}  // namespace

void bind_tables(py::module_& module, py::class_<PField> field) {
  Definitions on_group(py::class_<MapGroup, PermutationGroup>(
      module, "AutomorphismGroup", R"(The automorphisms of a field, as permutations of their own list.

Calling it on a permutation gives the map.

>>> L = Qp(2).extension("x^4 + 1")
>>> G = L.automorphism_group()
>>> G.label(), G(G.gens()[0])(L.gen())**4 == -1
('4T2', True))"));
  on_group(
      "__call__", [](const MapGroup& self, const std::vector<long>& a) { return self.whole(Permutation(a)); },
      "permutation"_a);
  on_group(
      "maps", [](const MapGroup& self) { return self.whole.maps; }, "The list, with the identity first.");
  on_group.in_python("__reduce__", "pickling", "reduce_automorphism_group");
  Definitions define(std::move(field));
  bind_table_entries(define);
  bind_structure(define);
}

}  // namespace exactpadics::python
