#include "collector.hpp"

#include <unordered_map>
#include <unordered_set>

#include "binding.hpp"

namespace exactpadics::python {
namespace {

long live_callbacks = 0;

/// A reference that an object holds during a collection. One object also answers for the rule's own reference.
struct Loan {
  py::object function;
  int references;
};
using Loans = std::unordered_map<PyObject*, std::vector<Loan>>;
Loans& loans = *new Loans;  // never freed, since the interpreter ends first
bool are_loans_current = false;

int traverse(PyObject* self, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(self));
  const auto found = are_loans_current ? loans.find(self) : loans.end();
  if (found == loans.end()) return 0;
  for (const Loan& loan : found->second) {
    for (int k = 0; k < loan.references; ++k) Py_VISIT(loan.function.ptr());
  }
  return 0;
}

template <class T>
const T* constructed(py::handle object) {
  if (!py::isinstance<T>(object)) return nullptr;
  auto* instance = static_cast<pybind11::detail::instance*>(static_cast<void*>(object.ptr()));
  return instance->get_value_and_holder().holder_constructed() ? object.cast<const T*>() : nullptr;
}

void lend_callbacks() {
  static const py::handle base = py::type::of<Number>().attr("__base__").ptr();
  forget_rows_of_matrices();
  std::vector<PyObject*> holders;
  std::vector<AnyObject<Either>> objects;
  const py::list everything = py::module_::import("gc").attr("get_objects")();
  for (const py::handle object : everything) {
    if (PyObject_TypeCheck(object.ptr(), static_cast<PyTypeObject*>(static_cast<void*>(base.ptr()))) == 0) continue;
    if (const auto* x = constructed<Number>(object)) objects.emplace_back(*x);
    if (const auto* f = constructed<NamedPolynomial>(object)) objects.emplace_back(f->value);
    if (const auto* f = constructed<NamedMultivariate>(object)) objects.emplace_back(f->value);
    if (const auto* f = constructed<NamedSeries>(object)) objects.emplace_back(AnyObject<Either>(f->value.node()));
    if (const auto* a = constructed<Matrix<Either>>(object)) objects.emplace_back(*a);
    holders.resize(objects.size(), object.ptr());
  }
  std::unordered_set<const void*> seen;
  const auto owners = owners_held_by(objects);
  for (size_t k = 0; k < holders.size(); ++k) {
    for (const void* owner : owners[k])
      loans[holders[k]].push_back({static_cast<const Callback*>(owner)->function(), seen.insert(owner).second ? 2 : 1});
  }
  are_loans_current = true;
}

}  // namespace

Callback::Callback(py::function function) : function_(std::move(function)) { ++live_callbacks; }
Callback::~Callback() { --live_callbacks; }

py::custom_type_setup seen_by_collector() {
  return py::custom_type_setup([](PyHeapTypeObject* heap_type) {
    static const destructor inherited = heap_type->ht_type.tp_base->tp_dealloc;
    heap_type->ht_type.tp_flags |= Py_TPFLAGS_HAVE_GC;
    heap_type->ht_type.tp_traverse = traverse;
    heap_type->ht_type.tp_dealloc = [](PyObject* self) {
      PyObject_GC_UnTrack(self);
      inherited(self);
    };
  });
}

void forget_who_holds_callbacks() { are_loans_current = false; }

void bind_collector() {
  const auto around_collection = [](const std::string& phase, const py::dict& information) {
    constexpr long kOldestGeneration = 2;
    are_loans_current = false;
    std::exchange(loans, {}).clear();
    if (phase == "start" && live_callbacks > 0 && information["generation"].cast<long>() == kOldestGeneration)
      lend_callbacks();
  };
  py::module_::import("gc").attr("callbacks").attr("append")(py::cpp_function(around_collection));
}

}  // namespace exactpadics::python
