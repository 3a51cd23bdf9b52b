// Python's operators for a class, with another of its kind, a number or a rational on either side.
#pragma once

#include "binding.hpp"

namespace exactpadics::python {

/// The library's object inside what Python holds.
inline const Polynomial<Either>& inner(const NamedPolynomial& f) { return f.value; }
inline const MultivariatePolynomial<Either>& inner(const NamedMultivariate& f) { return f.value; }
inline const Rational& inner(const Fraction& q) { return q.value; }
inline const Number& inner(const Number& x) { return x; }
inline const approx::Element& inner(const approx::Element& a) { return a; }
inline const approx::Polynomial& inner(const approx::Polynomial& f) { return f; }

/// A result, with the names of an operand.
inline NamedPolynomial like(const NamedPolynomial& f, const Polynomial<Either>& value) {
  return {value, f.variable, f.is_named};
}
inline NamedMultivariate like(const NamedMultivariate& f, const MultivariatePolynomial<Either>& value) {
  return {value, f.variables, f.is_named};
}
inline Number like(const Number& /*x*/, const Number& value) { return value; }
inline approx::Element like(const approx::Element& /*a*/, approx::Element value) { return value; }
inline approx::Polynomial like(const approx::Polynomial& /*f*/, approx::Polynomial value) { return value; }

/// The result of an operation on two operands, one of which is a T, once their variables agree.
template <class T, class A, class B>
auto combine(const A& a, const B& b, const auto& operation) {
  const auto finish = [](const T& model, const auto& result) {
    if constexpr (std::same_as<decltype(result), const bool&>) {
      return result;
    } else {
      return like(model, result);
    }
  };
  if constexpr (std::same_as<A, B> && std::same_as<T, NamedMultivariate>) {
    const T& model = namer(a, b);
    return finish(model, operation(in_variables(a, model.variables), in_variables(b, model.variables)));
  } else if constexpr (std::same_as<A, B> && std::same_as<T, NamedPolynomial>) {
    const T& model = namer(a, b);
    return finish(model, operation(a.value, b.value));
  } else if constexpr (std::same_as<A, T>) {
    return finish(a, operation(inner(a), inner(b)));
  } else {
    return finish(b, operation(inner(a), inner(b)));
  }
}

template <class T, class Other, class Operation>
void bind_ring_operator(Definitions<py::class_<T>>& define, const char* name, const char* reflected) {
  define.quick(
      name, [](const T& a, const Other& b) { return combine<T>(a, b, Operation()); }, py::is_operator());
  if constexpr (!std::same_as<T, Other>) {
    define.quick(
        reflected, [](const T& a, const Other& b) { return combine<T>(b, a, Operation()); }, py::is_operator());
  }
}

template <class T, class Other>
void bind_ring_operators(Definitions<py::class_<T>>& define) {
  bind_ring_operator<T, Other, std::plus<>>(define, "__add__", "__radd__");
  bind_ring_operator<T, Other, std::minus<>>(define, "__sub__", "__rsub__");
  bind_ring_operator<T, Other, std::multiplies<>>(define, "__mul__", "__rmul__");
  if constexpr (requires(const T& a, const Other& b) { inner(a) / inner(b); })
    define(
        "__truediv__", [](const T& a, const Other& b) { return combine<T>(a, b, std::divides<>()); },
        py::is_operator());
  if constexpr (!std::same_as<T, approx::Element> && !std::same_as<T, approx::Polynomial>)
    define(
        "__eq__", [](const T& a, const Other& b) { return combine<T>(a, b, std::equal_to<>()); }, py::is_operator());
}

template <class T, class... Others>
void bind_arithmetic(Definitions<py::class_<T>>& define) {
  bind_ring_operators<T, T>(define);
  (bind_ring_operators<T, Others>(define), ...);
  define.quick("__neg__", [](const T& a) { return like(a, -inner(a)); });
  define.quick("__pos__", [](const T& a) { return a; });
  if constexpr (!std::same_as<T, approx::Element>) {
    define("__bool__", [](const T& a) { return !is_zero(inner(a)); });
    define(
        "is_zero", [](const T& a) { return is_zero(inner(a)); }, "A proved answer, or PrecisionError.");
    define.template in_python<py::object>("__eq__", "foreign", "compare_unknown", py::is_operator());
    define.in_python("_repr_latex_", "display", "notebook_latex").in_python("_latex_", "display", "latex");
    define.pickled_by("reduce_object");
  }
}

inline mpz_class whole_exponent(const Fraction& n) {
  if (n.value.get_den() != 1) throw DomainError("this power needs an integer exponent");
  return n.value.get_num();
}

}  // namespace exactpadics::python
