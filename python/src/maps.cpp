// The class Homomorphism, and the methods of a field that give maps.

#include "binding.hpp"

namespace exactpadics::python {

void bind_maps(py::module_& module, py::class_<PField> field) {
  Definitions define(py::class_<Map>(module, "Homomorphism", R"(A map of fields that fixes a level of their towers.

>>> L = Qp(3).extension("x^2 + 1", name="i")
>>> L.frobenius_endomorphism()(L.gen()) == -L.gen()
True)"));
  define("__call__", [](const Map& map, const NamedPolynomial& f) {
    return NamedPolynomial{map(f.value), f.variable, f.is_named};
  });
  define("__call__", [](const Map& map, const py::object& x) { return map(number_in(map.domain(), x)); });
  define(
      "__mul__", [](const Map& outer, const Map& inner) { return outer * inner; }, py::is_operator());
  define(
      "__pow__", [](const Map& map, long n) { return pow(map, n); }, py::is_operator());
  define(
      "__eq__", [](const Map& a, const Map& b) { return a == b; }, py::is_operator());
  define("__repr__", [](const Map& map) {
    std::string text;
    PField level = map.domain();
    for (Numbers images = map.images(); !images.empty(); images.pop_back()) {
      text = level.generator_name() + " -> " + to_display(images.back(), displayed_digits()) +
             (text.empty() ? "" : ", ") + text;
      level = level.base_field();
    }
    return "Homomorphism(" + text + ')';
  });
  define.pickled_by("reduce_map");
  for (const char* name : {"inverse", "__invert__"})
    define(
        name, [](const Map& map) { return inverse(map); }, "Of a map that is onto.");
  define.quick(
      "domain", [](const Map& map) { return map.domain(); }, "The field that it maps.");
  define.quick(
      "codomain", [](const Map& map) { return map.codomain(); }, "The field that it maps into.");
  define.quick(
      "im_gens", [](const Map& map) { return map.images(); },
      "The images of the generators above the fixed level, from the lowest.");

  using Base = const std::optional<PField>&;
  const auto base = "base"_a = py::none();
  Definitions on_field(std::move(field));
  on_field(
      "hom",
      [](const PField& self, const Items& images, Base codomain) {
        const Numbers numbers = numbers_with(codomain.value_or(self.prime_field()), images.list);
        return Map(self, codomain.value_or(numbers.empty() ? self : numbers.back().field()), numbers);
      },
      "images"_a, "codomain"_a = py::none(),
      "The map that sends the top generators to these numbers, which are proved to fit.");
  on_field(
      "embeddings",
      [](const PField& self, const PField& codomain, Base over) { return embeddings(self, codomain, {.over = over}); },
      "codomain"_a, base, "All maps over a level; by default the highest that the towers share.");
  on_field(
      "automorphisms", [](const PField& self, Base over) { return automorphisms(self, {.over = over}); }, base,
      "Over a level of the tower; by default the base field.");
  on_field(
      "is_galois", [](const PField& self, Base over) { return is_galois(self, {.over = over}); }, base,
      "Over a level of the tower; by default the base field.");
  on_field(
      "two_step_form",
      [](const PField& self, Base over) {
        const TwoStepForm<Either> form = two_step_form(self, {.over = over});
        return std::tuple(form.field, form.to, form.from);
      },
      base, "An Eisenstein step on an unramified one, over a level or else Q_p, with the maps to it and from it.");
  on_field(
      "frobenius_endomorphism", [](const PField& self, Base over) { return frobenius(self, {.over = over}); }, base,
      "An automorphism that raises residues to the size of that level's residue field.");
  on_field(
      "is_isomorphic",
      [](const PField& self, const PField& other, Base over) {
        return is_isomorphic(self, other, {.over = over}).has_value();
      },
      "other"_a, base, "Over a level; by default the highest that the towers share.");
}

}  // namespace exactpadics::python
