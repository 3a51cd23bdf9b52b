// The class Residue, and the methods that give residues. Their rings are in residues.py.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

using Class = const Residue&;

Residue residue_of(const Number& x, long precision) {
  const Quotient<Either> ring(x.field(), precision);
  return {ring, ring(x)};
}

ResidueClass beside(Class /*a*/, Class b) { return b.value; }
ResidueClass beside(Class a, const Fraction& q) { return a.ring(q.value); }

template <class Other, class Operation>
void bind_operator(Definitions<py::class_<Residue>>& define, const char* name, const char* reflected) {
  define(
      name,
      [](Class a, const Other& b) {
        return Residue{a.ring, Operation()(a.value, beside(a, b))};
      },
      py::is_operator());
  define(
      reflected,
      [](Class a, const Other& b) {
        return Residue{a.ring, Operation()(beside(a, b), a.value)};
      },
      py::is_operator());
}

template <class Other>
void bind_operators(Definitions<py::class_<Residue>>& define) {
  bind_operator<Other, std::plus<>>(define, "__add__", "__radd__");
  bind_operator<Other, std::minus<>>(define, "__sub__", "__rsub__");
  bind_operator<Other, std::multiplies<>>(define, "__mul__", "__rmul__");
  bind_operator<Other, std::divides<>>(define, "__truediv__", "__rtruediv__");
  define(
      "__eq__", [](Class a, const Other& b) { return a.value == beside(a, b); }, py::is_operator());
}

}  // namespace

void bind_residues(py::module_& module, py::class_<PField> field, py::class_<Number> number,
                   py::class_<NamedPolynomial> polynomial) {
  Definitions define(py::class_<Residue>(module, "Residue", R"(A class of integers modulo a power of the uniformizer.

>>> r = Qp(5)(Fraction(1, 3)).residue(3)
>>> r, 3 * r == 1, r**-1
(42, True, 3))"));
  bind_operators<Residue>(define);
  bind_operators<Fraction>(define);
  define.in_python<py::object>("__eq__", "foreign", "compare_unknown", py::is_operator());
  define("__neg__", [](Class a) { return Residue{a.ring, -a.value}; });
  define("__bool__", [](Class a) { return !a.value.is_zero(); });
  define("__repr__", [](Class a) { return to_string(a.lift(), a.ring.precision()); });
  define.in_python<py::object>("__pow__", "residues", "power", py::is_operator());
  define.in_python("__hash__", "residues", "hash_of").in_python("parent", "residues", "ring_of", "Its ring.");
  define.in_python("__int__", "residues", "integer_of").pickled_by("reduce_residue");
  define(
      "precision", [](Class a) { return a.ring.precision(); }, "The exponent of the modulus.");
  define(
      "is_unit", [](Class a) { return a.value.is_unit(); }, "Whether it has an inverse.");
  define(
      "lift", [](Class a) { return a.lift(); }, "A number of the field that has this residue.");

  Definitions(std::move(number))(
      "residue", [](const Number& x, long n) { return residue_of(x, n); }, "precision"_a = 1,
      "Its class modulo this power of the uniformizer. The number must be integral.");
  Definitions(std::move(field))
      .in_python("residue_field", "residues", "ResidueRing", "The integers modulo the uniformizer.")
      .in_python<long>("residue_ring", "residues", "ResidueRing", "precision"_a,
                       "The integers modulo this power of the uniformizer.");
  Definitions(std::move(polynomial))(
      "residual_polynomials",
      [](const NamedPolynomial& f) {
        std::vector<std::vector<Residue>> result;
        for (const Face& face : newton_polygon(f.value).faces()) {
          result.emplace_back();
          for (const ResidueClass& c : residual_polynomial(f.value, face))
            result.back().push_back({residue_class_field(f.value.field()), c});
        }
        return result;
      },
      "For each face of the Newton polygon, the coefficients of its residual polynomial, constant first.");
}

}  // namespace exactpadics::python
