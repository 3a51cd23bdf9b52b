// The engines' own controls, and ways to see inside them: strategies, epochs, shortcuts, counters and drawings.
#include "arithmetic.hpp"

namespace exactpadics::python {
namespace {

using getter::Strategy;

/// The result of `use` on the library's object inside a number, a polynomial or a matrix.
auto with_object(py::handle object, const auto& use) {
  if (py::isinstance<NamedPolynomial>(object)) return use(object.cast<const NamedPolynomial&>().value);
  if (py::isinstance<NamedMultivariate>(object)) return use(object.cast<const NamedMultivariate&>().value);
  if (py::isinstance<Matrix<Either>>(object)) return use(object.cast<const Matrix<Either>&>());
  if (py::isinstance<Number>(object)) return use(object.cast<const Number&>());
  throw py::type_error(std::string("an exact number, polynomial or matrix is needed, and not ") +
                       Py_TYPE(object.ptr())->tp_name);
}

std::vector<AnyObject<Either>> objects_of(const py::iterable& objects) {
  std::vector<AnyObject<Either>> result;
  for (const py::handle object : objects)
    result.push_back(with_object(object, [](const auto& x) { return AnyObject<Either>(x); }));
  return result;
}

void require_engine(const PField& field, const std::string& engine) {
  if (engine_of(field) != engine) throw InputError("only an object of the " + engine + " engine has this");
}

/// The result of `use` on an object or a field of the epoch engine. Epochs do not depend on what the entries mean.
auto on_epochs(py::handle object, const auto& use) {
  if (py::isinstance<PField>(object)) {
    require_engine(object.cast<const PField&>(), "epoch");
    return use(Field<EpochEngine>(object.cast<const PField&>().data()));
  }
  return use(with_object(object, [](const auto& x) {
    require_engine(x.field(), "epoch");
    return Polynomial<EpochEngine>(x.node());
  }));
}

Element<GetterEngine> on_getters(const Number& x) {
  require_engine(x.field(), "getter");
  return Element<GetterEngine>(x.node());
}

void bind_epochs(Definitions<py::module_>& functions) {
  using Object = const py::object&;
  functions(
      "bring_to_epoch", [](Object x, long n) { on_epochs(x, [n](const auto& y) { epoch::bring_to_epoch(y, n); }); },
      "x"_a, "epoch"_a, R"(Computes the approximation of an epoch, at which constants have 2^epoch digits.

>>> x = Field(5)(1) / 3
>>> bring_to_epoch(x, 6)
>>> current_epoch(x), x.precision_absolute()
(6, 64))");
  functions(
      "current_epoch", [](Object x) { return on_epochs(x, [](const auto& y) { return epoch::current_epoch(y); }); },
      "x"_a, "The highest that it has reached.");
  functions(
      "min_epoch", [](Object x) { return on_epochs(x, [](const auto& y) { return epoch::min_epoch(y); }); }, "x"_a,
      "The lowest at which it is computed.");
  functions(
      "max_epoch", [](Object x) { return on_epochs(x, [](const auto& y) { return epoch::max_epoch(y); }); }, "x"_a,
      "The highest that it may reach, or None.");
  functions(
      "set_min_epoch", [](Object x, long n) { on_epochs(x, [n](const auto& y) { epoch::set_min_epoch(y, n); }); },
      "x"_a, "epoch"_a, "Lower epochs are then skipped.");
  functions(
      "set_max_epoch",
      [](Object x, std::optional<long> n) { on_epochs(x, [n](const auto& y) { epoch::set_max_epoch(y, n); }); }, "x"_a,
      "epoch"_a, "On a field it limits all of its numbers. None removes it.");
}

void bind_strategies(py::module_& module, Definitions<py::module_>& functions) {
  py::class_<Strategy> strategy(module, "Strategy",
                                R"(The precisions that a search on the getter engine tries; see `limit`.

It is made from a precision, a name, a function that gives the next precision or None, or a list of strategies.

>>> Strategy([Strategy.limit(35), 10, lambda n: n + 10]).values(9)
[10, 20, 30, 35])");
  strategy.def(py::init(as_computation([](const py::object& parts) { return strategy_from(parts); })), "parts"_a);
  strategy.def_static(
      "limit", [](long n) { return Strategy::limit(n); }, "n"_a, "Ends what follows at n.");
  strategy.def_static(
      "exp", [](const Fraction& q) { return Strategy::exp(q.value); }, "factor"_a,
      "Multiplies by the factor, for ever.");
  strategy.def_static("randomize", &Strategy::randomize,
                      "Replaces each value that follows by a random one above the value before.");
  strategy.def("__reduce__", refuse_to_pickle);
  Definitions{strategy}(
      "values", [](const Strategy& self, long count) { return self.values(count); }, "count"_a, "Its first values.");
  functions(
      "define_strategy",
      [](const std::string& name, const py::object& parts) { getter::define_strategy(name, strategy_from(parts)); },
      "name"_a, "strategy"_a, "Searches use the one that is called 'default'.");
  functions(
      "baseline_valuation", [](const Number& x) { return to_python(getter::baseline_valuation(on_getters(x))); }, "x"_a,
      "The valuation that strategies count from.");
  functions(
      "set_baseline_valuation", [](const Number& x, long n) { getter::set_baseline_valuation(on_getters(x), n); },
      "x"_a, "baseline"_a, "With 0, strategies count absolute precisions.");
}

py::object with_shortcut(const py::object& object, const Items& dependencies, const py::bool_& fast) {
  return with_object(object, [&]<class T>(const T& x) {
    const T copy = with_dependencies(x, objects_of(dependencies.list), {.fast = fast});
    if constexpr (std::same_as<T, Polynomial<Either>>) {
      return py::cast(like(object.cast<const NamedPolynomial&>(), copy));
    } else if constexpr (std::same_as<T, MultivariatePolynomial<Either>>) {
      return py::cast(like(object.cast<const NamedMultivariate&>(), copy));
    } else {
      return py::cast(T(copy));
    }
  });
}

}  // namespace

Strategy strategy_from(py::handle parts) {
  if (py::isinstance<Strategy>(parts)) return parts.cast<Strategy>();
  if (py::isinstance<py::str>(parts)) return parts.cast<std::string>();
  if (const std::optional<long> precision = word_from(parts)) return *precision;
  if (py::isinstance<py::list>(parts) || py::isinstance<py::tuple>(parts)) {
    if (Py_EnterRecursiveCall(" in a strategy") != 0) throw py::error_already_set();
    const std::unique_ptr<void, void (*)(void*)> level(parts.ptr(), [](void* /*unused*/) { Py_LeaveRecursiveCall(); });
    std::vector<Strategy> list;
    for (const py::handle part : parts) list.push_back(strategy_from(part));
    return list;
  }
  if (PyCallable_Check(parts.ptr()) == 0)
    throw py::type_error("a strategy is a precision, a name, a function or a list of strategies");
  // A named strategy outlives the interpreter.
  const std::shared_ptr<PyObject> function(parts.inc_ref().ptr(), [](PyObject* object) {
    if (Py_IsInitialized() != 0 && PyGILState_Check() != 0) Py_DECREF(object);
  });
  return Strategy::Function(
      [function](long previous) { return call(function.get(), previous).cast<std::optional<long>>(); });
}

void bind_engines(py::module_& module) {
  Definitions<py::module_> functions(module);
  bind_epochs(functions);
  bind_strategies(module, functions);
  functions("with_dependencies", with_shortcut, "x"_a, "dependencies"_a, py::kw_only(), "fast"_a = false,
            "A copy of x that depends directly on these objects, which speeds up the epoch engine.");
  functions(
      "to_graphviz", [](const py::args& objects) { return to_graphviz(objects_of(objects)); },
      "The graph of the operations below the objects, in the language DOT. It refines nothing.");
  functions(
      "set_consistency_checks", [](const py::bool_& on) { return set_consistency_checks(on); }, "on"_a,
      "Whether this thread checks new digits against the old. It returns the old setting.");
  functions.quick(
      "set_displayed_digits",
      [](long digits) {
        if (digits < 1) throw InputError("at least one digit must be displayed");
        return std::exchange(displayed_digits(), digits);
      },
      "digits"_a, "The precision of `repr` and LaTeX, which is 20 at first. It returns the old one.");
  module.def(
      "statistics",
      [](const py::function& work) {
        const StatisticsScope scope;
        const py::object result = call(work);
        const Statistics& counts = scope.statistics();
        return call(from_package("results", "Statistics"), result, counts.objects, counts.tracker_calls,
                    counts.updates);
      },
      "work"_a, R"(Calls a function, and counts what the engines do for it.

>>> statistics(lambda: (Qp(5)(1) / 3).lift(3)).result
42)");
}

}  // namespace exactpadics::python
