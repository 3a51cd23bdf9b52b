// The arithmetic of numbers, straight from the interpreter's slots.
//
// pybind11 looks an operator up by name, tries its overloads in turn, and enters each result in a table of instances.
// That takes several times as long as the operation. These slots serve numbers and machine integers, and leave all
// other operands to the methods that numbers.cpp binds.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

using Instance = pybind11::detail::instance;

pybind11::detail::type_info* number_type = nullptr;
pybind11::detail::type_info* field_type = nullptr;
ternaryfunc call_field_by_name = nullptr;

Instance* instance_of(PyObject* object) { return static_cast<Instance*>(static_cast<void*>(object)); }

/// Null for another type, a subclass too, and for an object that was never initialized.
template <class T>
const T* plain(PyObject* object, const pybind11::detail::type_info* type) {
  if (Py_TYPE(object) != type->type || !instance_of(object)->simple_holder_constructed) return nullptr;
  return static_cast<const T*>(instance_of(object)->simple_value_holder[0]);
}

std::optional<long> machine_integer(PyObject* object) {
  int overflow = 1;
  const long n = PyLong_CheckExact(object) ? PyLong_AsLongAndOverflow(object, &overflow) : 0;
  return overflow == 0 ? std::optional(n) : std::nullopt;
}

/// What a slot returns for the work: a new reference, or null with Python's exception set.
PyObject* guarded(const auto& work) {
  try {
    return work().release().ptr();
  } catch (const std::exception&) {
    raise_in_python(std::current_exception());
    return nullptr;
  }
}

py::object by_name(PyObject* a, PyObject* b, const char* name, const char* reflected) {
  auto result = py::reinterpret_borrow<py::object>(Py_NotImplemented);
  if (py::isinstance<Number>(a)) result = call(py::type::of<Number>().attr(name), py::handle(a), py::handle(b));
  if (result.ptr() != Py_NotImplemented || !py::isinstance<Number>(b) || !py::hasattr(b, reflected)) return result;
  return call(py::type::of<Number>().attr(reflected), py::handle(b), py::handle(a));
}

/// `kDecides` says whether the operation may search, and so must run as a computation.
template <bool kDecides>
py::object result_of(const auto& operation) {
  if constexpr (kDecides) return new_number(Computation::run(operation));
  const Turn turn;
  return new_number(operation());
}

template <class Operation, bool kDecides = false>
PyObject* binary(PyObject* a, PyObject* b, const char* name, const char* reflected) {
  return guarded([&] {
    const auto* x = plain<Number>(a, number_type);
    const auto* y = plain<Number>(b, number_type);
    if (x != nullptr && y != nullptr) return result_of<kDecides>([&] { return Operation()(*x, *y); });
    const std::optional<long> n = machine_integer(x != nullptr ? b : a);
    if (n && x != nullptr) return result_of<false>([&] { return Operation()(*x, *n); });
    if (n && y != nullptr) return result_of<kDecides>([&] { return Operation()(*n, *y); });
    return by_name(a, b, name, reflected);
  });
}

PyObject* power(PyObject* a, PyObject* b, PyObject* modulus) {
  if (modulus != Py_None) Py_RETURN_NOTIMPLEMENTED;
  return guarded([&] {
    const auto* x = plain<Number>(a, number_type);
    const long n = machine_integer(b).value_or(-1);
    if (x == nullptr || n < 0) return by_name(a, b, "__pow__", "__rpow__");
    return result_of<false>([&] { return pow(*x, n); });
  });
}

PyObject* call_field(PyObject* self, PyObject* arguments, PyObject* keywords) {
  const auto* field = plain<PField>(self, field_type);
  const bool is_plain = field != nullptr && keywords == nullptr && PyTuple_Size(arguments) == 1;
  const std::optional<long> n = is_plain ? machine_integer(PyTuple_GetItem(arguments, 0)) : std::nullopt;
  if (!n) return call_field_by_name(self, arguments, keywords);
  return guarded([&] { return result_of<false>([&] { return (*field)(*n); }); });
}

}  // namespace

py::object new_number(const Number& x) {
  if (number_type == nullptr) number_type = pybind11::detail::get_type_info(typeid(Number));
  auto value = std::make_unique<Number>(x);
  auto object = py::reinterpret_steal<py::object>(PyType_GenericAlloc(number_type->type, 0));
  if (!object) throw py::error_already_set();
  Instance* instance = instance_of(object.ptr());
  instance->simple_layout = instance->owned = instance->simple_holder_constructed = true;
  instance->simple_value_holder[0] = value.get();
  new (&instance->simple_value_holder[1]) std::unique_ptr<Number>(std::move(value));
  return object;
}

void install_shortcuts() {
  number_type = pybind11::detail::get_type_info(typeid(Number));
  field_type = pybind11::detail::get_type_info(typeid(PField));
  PyNumberMethods& slots = *number_type->type->tp_as_number;
  slots.nb_add = [](PyObject* a, PyObject* b) { return binary<std::plus<>>(a, b, "__add__", "__radd__"); };
  slots.nb_subtract = [](PyObject* a, PyObject* b) { return binary<std::minus<>>(a, b, "__sub__", "__rsub__"); };
  slots.nb_multiply = [](PyObject* a, PyObject* b) { return binary<std::multiplies<>>(a, b, "__mul__", "__rmul__"); };
  slots.nb_true_divide = [](PyObject* a, PyObject* b) {
    return binary<std::divides<>, true>(a, b, "__truediv__", "__rtruediv__");
  };
  slots.nb_power = power;
  call_field_by_name = std::exchange(field_type->type->tp_call, call_field);

  static const destructor general = number_type->type->tp_dealloc;
  number_type->type->tp_dealloc = [](PyObject* self) {
    const Instance& instance = *instance_of(self);
    const auto* x = plain<Number>(self, number_type);
    if (x == nullptr || instance.simple_instance_registered || instance.weakrefs != nullptr || instance.has_patients)
      return general(self);
    PyObject_GC_UnTrack(self);
    delete x;
    PyObject_GC_Del(self);
    Py_DECREF(number_type->type);
  };
}

}  // namespace exactpadics::python
