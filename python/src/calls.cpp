// Turns, signals, limits, and the library's exceptions as Python's.
//
// The interpreter's lock also guards the counts of references to nodes, so it is held except while a thread waits or
// pauses. Then another thread may drop objects, but it cannot use any without a turn.
#include <pthread.h>

#include <list>
#include <thread>

#include "binding.hpp"
#include "collector.hpp"

namespace exactpadics::python {
namespace {

using Clock = std::chrono::steady_clock;

/// A thread may take turn after turn until another has waited this long. It is the interpreter's own interval.
constexpr std::chrono::milliseconds kLongestWait(5);
/// A pause can cost that interval, so a computation pauses less often.
constexpr auto kBetweenPauses = 4 * kLongestWait;

// The interpreter's lock guards these two.
bool is_turn_taken = false;
std::list<Clock::time_point>* waiting_since = new std::list<Clock::time_point>;  // it outlives daemon threads

thread_local long nested_turns = 0;
thread_local Computation* watching = nullptr;  // the outermost, which polls for all inside it
thread_local Computation* polling = nullptr;
thread_local Either::Search search_options;
thread_local std::optional<Clock::time_point> time_limit;

/// When the interpreter exits, it ends a daemon thread that asks for its lock by unwinding that thread's stack. Our
/// frames would then free Python objects without the lock, so the thread stops here instead.
template <class Call>
auto or_sleep_for_ever(const Call& c_call) {
  struct Guard {
    bool has_returned = false;
    ~Guard() {
      while (!has_returned) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } guard;
  const auto result = c_call();
  guard.has_returned = true;
  return result;
}

void let_others_run(std::chrono::microseconds time) {
  PyThreadState* state = PyEval_SaveThread();
  std::this_thread::sleep_for(time);
  or_sleep_for_ever([state] { return PyEval_RestoreThread(state), 0; });
}

bool has_handler_raised() { return or_sleep_for_ever(PyErr_CheckSignals) != 0; }

void check_time_limit() {
  if (time_limit && Clock::now() >= *time_limit) throw CancelledError("the computation passed its deadline");
}

void wait_for_turn() {
  const auto place = waiting_since->insert(waiting_since->end(), Clock::now());
  const auto leave = [place, queue = waiting_since](void* /*unused*/) { queue->erase(place); };
  const std::unique_ptr<void, decltype(leave)> in_queue(&*place, leave);
  // Once the interpreter is exiting, no other thread will run again.
  while ((is_turn_taken || (!waiting_since->empty() && waiting_since->front() < *place)) && Py_IsInitialized() != 0) {
    if (has_handler_raised()) throw py::error_already_set();
    check_time_limit();
    let_others_run(std::chrono::milliseconds(1));
  }
}

/// The child of a fork has only the thread that forked. Any other was at a point where its objects are valid.
void forget_other_threads() {
  is_turn_taken = nested_turns > 0;
  waiting_since = new std::list<Clock::time_point>;
}

void raise_as(const char* name, const Error& error) {
  std::string message = with_advice(error, "`with xp.limit(max_precision=...)`");
  for (const auto& [theirs, ours] : {std::pair<std::string_view, const char*>{"divide_with_remainder", "divmod"},
                                     {"rational_lift", "lift"},
                                     {"raise the limit '", "in xp.limits, raise the limit '"}}) {
    if (const size_t place = message.find(theirs); place != std::string::npos)
      message.replace(place, theirs.size(), ours);
  }
  PyErr_SetString(from_package("errors", name).ptr(), message.c_str());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11 fixes the type
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const CancelledError& error) {
    raise_as("CancelledError", error);
  } catch (const LimitError& error) {
    raise_as("LimitError", error);
  } catch (const InsufficientPrecision& error) {
    raise_as("InsufficientPrecision", error);
  } catch (const PrecisionError& error) {
    raise_as("PrecisionError", error);
  } catch (const DivisionByZero& error) {
    raise_as("DivisionByZero", error);
  } catch (const DomainError& error) {
    raise_as("DomainError", error);
  } catch (const InternalError& error) {
    raise_as("Error", error);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  }
}

/// The context manager `limit`.
struct Limit {
  std::optional<long> max_precision;
  std::optional<double> seconds;
  std::optional<getter::Strategy> strategy;
  std::vector<std::pair<Either::Search, std::optional<Clock::time_point>>> outer = {};

  void enter() {
    outer.emplace_back(search_options, time_limit);
    if (max_precision) search_options.max_precision = max_precision;
    if (strategy) search_options.strategy = strategy;
    if (!seconds) return;
    const auto allowed =
        std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(std::min(*seconds, 1e9)));
    time_limit = std::min(Clock::now() + allowed, time_limit.value_or(Clock::time_point::max()));
  }
  void leave(const py::args& /*exception*/) {
    if (outer.empty()) return;
    std::tie(search_options, time_limit) = outer.back();
    outer.pop_back();
  }
};

}  // namespace

void raise_in_python(const std::exception_ptr& thrown) noexcept {
  try {
    translate(thrown);
  } catch (...) {
    pybind11::detail::translate_exception(std::current_exception());
  }
}

void Either::choose(const std::string& engine) {
  if (engine != "epoch" && engine != "getter") throw InputError("the engine must be 'epoch' or 'getter'");
  chooses_getters = engine == "getter";
}

Turn::Turn() {
  check_time_limit();
  if (polling != nullptr) polling->is_disturbed_ = true;
  if (nested_turns == 0 &&
      (is_turn_taken || (!waiting_since->empty() && Clock::now() - waiting_since->front() > kLongestWait)))
    wait_for_turn();
  forget_who_holds_callbacks();
  is_turn_taken = true;
  ++nested_turns;
}

Turn::~Turn() { is_turn_taken = --nested_turns > 0; }

Computation::Computation() : search_(search_options) {
  if (watching == nullptr) watching = this;
}

// NOLINTNEXTLINE(bugprone-exception-escape): the function that may throw is only handed to Python here
Computation::~Computation() {
  if (watching == this) watching = nullptr;
  if (!raised_) return;
  // The work ended before it saw the cancellation. Python raises this once the call has returned.
  const auto raise = [](void* error) {
    std::unique_ptr<py::error_already_set>(static_cast<py::error_already_set*>(error))->restore();
    return -1;
  };
  if (auto* error = new (std::nothrow) py::error_already_set(*raised_)) Py_AddPendingCall(raise, error);
}

void Computation::begin_attempt() {
  deadline_.reset();
  time_limit ? deadline_.emplace(std::max(*time_limit - Clock::now(), Clock::duration())) : deadline_.emplace();
  if (watching == this) deadline_->poll([this] { return poll(); });
}

bool Computation::must_start_again() {
  if (raised_) throw py::error_already_set(*std::exchange(raised_, std::nullopt));
  if (!std::exchange(is_disturbed_, false)) return false;
  // Each attempt is left alone twice as long as all before it took, so that a timer cannot keep it from ending.
  quiet_until_ = Clock::now() + 2 * (Clock::now() - first_poll_);
  return true;
}

bool Computation::poll() noexcept {
  const Clock::time_point now = Clock::now();
  if (first_poll_ == Clock::time_point()) first_poll_ = last_pause_ = now;
  if (now - last_pause_ > kBetweenPauses) {
    let_others_run({});
    last_pause_ = Clock::now();
  }
  if (now < quiet_until_) return false;
  Computation* const outer = std::exchange(polling, this);
  watching = nullptr;
  if (has_handler_raised()) raised_.emplace();
  watching = this;
  polling = outer;
  return raised_ || is_disturbed_;
}

py::object call_with(py::handle function, const py::tuple& arguments) {
  PyObject* result = or_sleep_for_ever([&] { return PyObject_Call(function.ptr(), arguments.ptr(), nullptr); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

py::object from_package(const char* module, const char* name) {
  static const py::handle import = py::object(py::module_::import("importlib").attr("import_module")).release();
  const std::string path = std::string("exactpadics.") + module;
  const py::handle loaded = PyDict_GetItemString(PyImport_GetModuleDict(), path.c_str());
  return (loaded ? py::reinterpret_borrow<py::object>(loaded) : call(import, path)).attr(name);
}

void bind_calls(py::module_& module) {
  py::register_local_exception_translator(translate);
  pthread_atfork(nullptr, nullptr, forget_other_threads);
  py::class_<Limit>(module, "limit",
                    R"(Within `with limit(...)`, this thread's searches end at a precision, and its work at a time.

On the getter engine, searches follow the `Strategy` if one is given.

>>> with limit(max_precision=50):
...     (Qp(5)(1) / 2).gamma()**2 == -1
Traceback (most recent call last):
exactpadics.errors.PrecisionError: ...)")
      .def(py::init([](std::optional<long> max_precision, std::optional<double> seconds, const py::object& strategy) {
             if (seconds && !(*seconds > 0)) throw InputError("a time limit must be a positive number of seconds");
             return Limit{max_precision, seconds,
                          strategy.is_none() ? std::nullopt : std::optional(strategy_from(strategy))};
           }),
           py::kw_only(), "max_precision"_a = py::none(), "seconds"_a = py::none(), "strategy"_a = py::none())
      .def("__enter__", &Limit::enter)
      .def("__exit__", &Limit::leave)
      .def("__reduce__", refuse_to_pickle);
  py::class_<Limits> all(module, "Limits",
                         "The largest sizes that the library accepts. `limits` is the one of this process.");
  all.def("__reduce__", refuse_to_pickle);
  for (const auto& [name, member] :
       std::initializer_list<std::pair<const char*, long Limits::*>>{{"degree", &Limits::degree},
                                                                     {"precision", &Limits::precision},
                                                                     {"size_bits", &Limits::size_bits},
                                                                     {"exact_bits", &Limits::exact_bits},
                                                                     {"prime_bits", &Limits::prime_bits},
                                                                     {"tower_degree", &Limits::tower_degree},
                                                                     {"nesting", &Limits::nesting},
                                                                     {"line_length", &Limits::line_length},
                                                                     {"solutions", &Limits::solutions},
                                                                     {"memory", &Limits::memory}}) {
    all.def_property(
        name, [member = member](const Limits& self) { return self.*member; },
        [member = member](Limits& self, long value) {
          if (value < 1) throw InputError("a limit must be at least 1");
          self.*member = value;
        });
  }
  module.attr("limits") = py::cast(&limits(), py::return_value_policy::reference);
}

}  // namespace exactpadics::python
