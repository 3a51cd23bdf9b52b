// pybind11 writes C++ types into docstrings, and a list of signatures into a TypeError. wording.py rewrites both.
#include <cstring>

#include "binding.hpp"

namespace exactpadics::python {
namespace {

/// All of pybind11's functions enter through one, which takes a tuple and a dict, or in later versions an array.
PyCFunction dispatcher = nullptr;

void reword_error() noexcept {
  if (PyErr_ExceptionMatches(PyExc_TypeError) == 0 && PyErr_ExceptionMatches(PyExc_RuntimeError) == 0) return;
  try {
    py::error_already_set error;
    const py::object message = call(from_package("wording", "type_error"), error.value());
    message.is_none() ? error.restore() : PyErr_SetObject(PyExc_TypeError, message.ptr());
  } catch (const std::exception&) {
    raise_in_python(std::current_exception());
  }
}

template <class... Arguments>
PyObject* dispatch(Arguments... arguments) {
  PyObject* result = std::bit_cast<PyObject* (*)(Arguments...)>(dispatcher)(arguments...);
  if (result == nullptr) reword_error();
  return result;
}

void reword_function(py::handle member) {
  const py::object unwrapped = py::getattr(member, "__func__", member);
  if (PyCFunction_Check(unwrapped.ptr()) == 0) return;
  PyMethodDef& method = *static_cast<PyCFunctionObject*>(static_cast<void*>(unwrapped.ptr()))->m_ml;
  if (method.ml_meth != dispatcher) return;
  if (method.ml_flags == (METH_VARARGS | METH_KEYWORDS))
    method.ml_meth = std::bit_cast<PyCFunction>(&dispatch<PyObject*, PyObject*, PyObject*>);
  if (method.ml_flags == (METH_FASTCALL | METH_KEYWORDS))
    method.ml_meth = std::bit_cast<PyCFunction>(&dispatch<PyObject*, PyObject* const*, Py_ssize_t, PyObject*>);
  if (method.ml_doc == nullptr) return;
  // pybind11 will free the new text in place of the old, which stays.
  method.ml_doc = strdup(call(from_package("wording", "docstring"), method.ml_doc).cast<std::string>().c_str());
}

}  // namespace

void speak_python(py::module_& module) {
  dispatcher = PyCFunction_GetFunction(py::object(module.attr("solve")).ptr());
  for (const auto& [name, member] : py::dict(module.attr("__dict__"))) {
    reword_function(member);
    if (PyType_Check(member.ptr()) == 0) continue;
    static_cast<PyTypeObject*>(static_cast<void*>(member.ptr()))->tp_name =
        strdup(("exactpadics." + name.cast<std::string>()).c_str());
    for (const py::handle method : member.attr("__dict__").attr("values")()) reword_function(method);
  }
}

}  // namespace exactpadics::python
