// What the parts of the module share: the types that Python holds, the way to define a method, and conversions.
#pragma once

#include <bit>
#include <exactpadics/exactpadics.hpp>
#include <functional>
#include <sstream>

#include "calls.hpp"

namespace exactpadics::python {

using namespace py::literals;

using PField = Field<Either>;
using Number = Element<Either>;
using Numbers = std::vector<Number>;
using Map = Homomorphism<Either>;

/// With the names of their variables. A name that the user did not choose gives way to any other.
struct NamedPolynomial {
  Polynomial<Either> value;
  std::string variable = "x";
  bool is_named = false;
};
struct NamedSeries {
  PowerSeries<Either> value;
  std::string variable;
};
struct NamedMultivariate {
  MultivariatePolynomial<Either> value;
  std::vector<std::string> variables;
  bool is_named = true;
};

/// A class modulo a power of the uniformizer, with its ring.
struct Residue {
  Quotient<Either> ring;
  ResidueClass value;
  /// The number with rational coordinates that has its digits.
  [[nodiscard]] Number lift() const { return weak_approximation(ring.preimage(value), ring.precision()); }
};

/// Of two polynomials that meet, the one whose variable the result has. Two names that differ are a TypeError.
const NamedPolynomial& namer(const NamedPolynomial& f, const NamedPolynomial& g);
/// The one whose variables include the other's. If there is none, that is a TypeError.
const NamedMultivariate& namer(const NamedMultivariate& f, const NamedMultivariate& g);
/// The same polynomial in these variables, which include its own.
MultivariatePolynomial<Either> in_variables(const NamedMultivariate& f, const std::vector<std::string>& variables);

/// The items of any iterable but text or a dict. They are listed first, since a computation may start again.
struct Items {
  py::list list;
};
Items items_of(py::handle iterable);

/// An exact rational from Python.
struct Fraction {
  Rational value;
};

/// `function`, with the same signature, as a computation.
template <class Function, class Result, class... Arguments>
auto as_computation(Function function, std::function<Result(Arguments...)>* /*signature*/) {
  return [function](Arguments... arguments) { return Computation::run([&] { return function(arguments...); }); };
}
template <class Function>
auto as_computation(Function function) {
  return as_computation(function, static_cast<decltype(std::function(function))*>(nullptr));
}

/// The `__reduce__` of what cannot be pickled. With none, the oldest protocols would abort.
void refuse_to_pickle(const py::object& object);

/// Adds methods or functions, each of which runs as a computation.
template <class Scope>
class Definitions {
 public:
  explicit Definitions(Scope scope) : scope_(std::move(scope)) {}
  template <class Function, class... Extra>
  Definitions& operator()(const char* name, Function function, const Extra&... extra) {
    scope_.def(name, as_computation(function), extra...);
    return *this;
  }
  /// For what only makes a lazy object.
  template <class Function, class... Extra>
  Definitions& quick(const char* name, Function function, const Extra&... extra) {
    scope_.def(name, std::move(function), py::call_guard<Turn>(), extra...);
    return *this;
  }
  /// A method that is a function in one of the package's Python modules.
  template <class... Arguments, class... Extra>
  Definitions& in_python(const char* name, const char* module, const char* function, const Extra&... extra);
  /// Pickling by a function of pickling.py, and copying.
  Definitions& pickled_by(const char* function) {
    in_python("__copy__", "pickling", "same").template in_python<py::object>("__deepcopy__", "pickling", "same");
    return in_python("__reduce__", "pickling", function);
  }

 private:
  Scope scope_;
};

template <class Scope>
template <class... Arguments, class... Extra>
Definitions<Scope>& Definitions<Scope>::in_python(const char* name, const char* module, const char* function,
                                                  const Extra&... extra) {
  scope_.def(
      name,
      [=](const py::object& self, const Arguments&... arguments) {
        return call(from_package(module, function), self, arguments...);
      },
      extra...);
  return *this;
}

/// Nothing unless it is an exact integer or rational, of Python or of another library.
std::optional<Rational> rational_from(py::handle object);
py::object to_python(const mpz_class& n);
py::object to_python(const NTL::ZZ& n);
/// An int or a Fraction.
py::object to_python(const Rational& q);
/// The same, or `math.inf`.
py::object to_python(const Valuation& v);
py::object to_python(const NewtonPolygon& polygon);
py::list to_python(const std::vector<Rational>& values);

/// A number of the field, from a rational, a number of a lower level, or text. Anything else is a TypeError.
Number number_in(const PField& field, py::handle object);
/// The same, but a number of a higher level stays there.
Number number_with(const PField& field, py::handle object);
Numbers numbers_with(const PField& field, const py::iterable& objects);
/// From a polynomial, a number, text, a list of coefficients, or a polynomial of Sage.
Polynomial<Either> polynomial_in(const PField& field, py::handle object);
py::list listed_roots(const std::vector<Root<Either>>& roots, bool multiplicities);
py::list listed_subfields(const std::vector<Subfield<Either>>& subfields);
/// Calls the map of a fixed point on an unknown. A PrecisionError there says that too little is known of that.
py::object call_map(const py::function& map, const py::object& unknown);
/// The precision that `repr` shows.
long& displayed_digits();
std::string engine_of(const PField& field);

std::string text_of(const auto& object) {
  std::ostringstream out;
  out << object;
  return out.str();
}

/// A new Python object for the number. It is in no table of instances, so it is quick to make and to free.
py::object new_number(const Number& x);
/// Rewrites the docstrings and the TypeErrors that pybind11 makes, which name C++ types. Requires that all is bound.
void speak_python(py::module_& module);
/// Requires that all methods are bound, since binding one resets its slot.
void install_shortcuts();

void bind_fields(py::module_& module, py::class_<PField> field);
void bind_residues(py::module_& module, py::class_<PField> field, py::class_<Number> number,
                   py::class_<NamedPolynomial> polynomial);
void bind_engines(py::module_& module);
void bind_numbers(py::class_<Number> number);
void bind_polynomials(py::module_& module, py::class_<NamedPolynomial> polynomial);
void bind_series(py::module_& module);
void bind_systems(py::module_& module);
/// They would hide from the garbage collector that a matrix is all that keeps its entries alive.
void forget_rows_of_matrices();
void bind_matrices(py::module_& module);
void bind_maps(py::module_& module, py::class_<PField> field);
void bind_groups(py::module_& module, py::class_<PField> field, py::class_<NamedPolynomial> polynomial);
void bind_census(py::module_& module, py::class_<PField> field);
void bind_tables(py::module_& module, py::class_<PField> field);
void bind_curves(py::module_& module);
void bind_operations(py::module_& module);
void bind_saving(py::module_& module);

}  // namespace exactpadics::python

template <>
struct pybind11::detail::type_caster<exactpadics::python::Number> : type_caster_base<exactpadics::python::Number> {
  using type_caster_base::cast;
  static handle cast(exactpadics::python::Number&& x, return_value_policy /*policy*/, handle /*parent*/) {
    return exactpadics::python::new_number(x).release();
  }
};

template <>
struct pybind11::detail::type_caster<exactpadics::python::Fraction> {
  PYBIND11_TYPE_CASTER(exactpadics::python::Fraction, const_name("int | Fraction"));

  bool load(handle source, bool /*convert*/) {
    std::optional<exactpadics::Rational> q = exactpadics::python::rational_from(source);
    if (q) value.value.swap(*q);
    return q.has_value();
  }
};

template <>
struct pybind11::detail::type_caster<exactpadics::python::Items> {
  PYBIND11_TYPE_CASTER(exactpadics::python::Items, const_name("Iterable"));

  bool load(handle source, bool /*convert*/) {
    value = exactpadics::python::items_of(source);
    return true;
  }
};
