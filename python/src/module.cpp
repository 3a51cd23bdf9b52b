// The extension module. The package's Python files hold the errors, the plain results, and display.
#include <fstream>
#include <set>

#include "binding.hpp"
#include "collector.hpp"

namespace {

/// Two NTLs share some of their variables and not others, which ends in a crash.
void require_one_ntl() {
  std::ifstream mappings("/proc/self/maps");
  std::set<std::string> paths;
  for (std::string line; std::getline(mappings, line);) {
    if (line.find("/libntl.") != std::string::npos) paths.insert(line.substr(line.find('/')));
  }
  if (paths.size() < 2) return;
  throw pybind11::import_error("two NTL libraries are loaded, " + *paths.begin() + " and " + *paths.rbegin() +
                               ": build exactpadics from its source with this Python's pip");
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  using namespace exactpadics::python;
  require_one_ntl();
  module.attr("__version__") = EXACTPADICS_VERSION;
  const py::class_<PField> field(module, "Field", R"(Q_p, from `Qp`, or a finite extension of a field.

Calling it makes a number, and indexing it a polynomial ring.

>>> K = Qp(5)
>>> K(Fraction(1, 3)).lift(3), K["x"].gen().degree()
(42, 1))");
  const py::class_<Number> number(module, "Element", seen_by_collector(),
                                  R"(An exact p-adic number, which refines itself on demand.

`==` is proved, or raises PrecisionError. Valuations and precisions count powers of the field's own uniformizer.

>>> r = Qp(7)(2).sqrt()
>>> r * r == 2, (r * r - 2 + 7**3000).valuation()
(True, 3000))");
  const py::class_<NamedPolynomial> polynomial(module, "Polynomial", seen_by_collector(),
                                               R"(An exact polynomial in one variable.

>>> x = Qp(2)["x"].gen()
>>> [(g.degree(), m) for g, m in ((x**2 + 2) * (x - 1)**2).factor()]
[(1, 2), (2, 1)])");
  bind_calls(module);
  bind_maps(module, field);
  bind_polynomials(module, polynomial);
  bind_series(module);
  bind_systems(module);
  bind_fields(module, field);
  bind_residues(module, field, number, polynomial);
  bind_numbers(number);
  bind_matrices(module);
  bind_groups(module, field, polynomial);
  bind_census(module, field);
  bind_tables(module, field);
  bind_curves(module);
  bind_operations(module);
  bind_saving(module);
  bind_engines(module);
  bind_collector();
  speak_python(module);
  install_shortcuts();
}
