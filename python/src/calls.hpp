// Entering the library from Python, and calling Python from inside it.
#pragma once

#include <chrono>
#include <exactpadics/exactpadics.hpp>
#include <optional>

#include "words.hpp"

namespace exactpadics::python {

namespace py = pybind11;

/// An object learns its engine from its field, so one set of classes serves both. Only making Q_p, and loading, choose.
struct Either {
  struct Search {
    std::optional<long> max_precision = {};
    std::optional<getter::Strategy> strategy = {};
  };
  static inline thread_local bool chooses_getters = false;
  static decltype(EpochEngine::runtime()) runtime() {
    return chooses_getters ? GetterEngine::runtime() : EpochEngine::runtime();
  }
  static auto settings(const Search& search) {
    return search.strategy ? GetterEngine::settings({search.max_precision, search.strategy})
                           : EpochEngine::settings({.max_precision = search.max_precision});
  }
  /// Throws InputError unless the name is "epoch" or "getter".
  static void choose(const std::string& engine);
};

/// One thread at a time is inside the library, also while it runs Python code there. Any other waits for its turn.
/// Taking one throws CancelledError if the time of the thread's `limit` has passed.
class Turn {
 public:
  Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();
};

/// A turn for work that may be long. Meanwhile signal handlers and other threads run, and the thread's `limit` holds.
///
/// A handler that raises ends the work. One that uses the library may change what the work was reading, so the work
/// then starts again, from the digits that its objects have gained.
class Computation {
 public:
  template <class Work>
  static auto run(const Work& work) {
    for (Computation computation;;) {
      computation.begin_attempt();
      try {
        return work();
      } catch (const std::exception&) {
        if (!computation.must_start_again()) throw;
      }
    }
  }

  Computation(const Computation&) = delete;
  Computation& operator=(const Computation&) = delete;
  ~Computation();  // NOLINT(bugprone-exception-escape): as at its definition

 private:
  friend class Turn;
  using Clock = std::chrono::steady_clock;

  Computation();
  void begin_attempt();
  /// After an exception. Throws that of a handler, if it was the cause.
  bool must_start_again();
  bool poll() noexcept;

  Turn turn_;
  SearchScope<Either> search_;
  std::optional<Deadline> deadline_;
  std::optional<py::error_already_set> raised_;
  bool is_disturbed_ = false;
  Clock::time_point first_poll_;
  Clock::time_point last_pause_;
  Clock::time_point quiet_until_;
};

/// Calls a Python function. Every call that may run Python code goes through here: see `or_sleep_for_ever`.
py::object call_with(py::handle function, const py::tuple& arguments);
template <class... Arguments>
py::object call(py::handle function, Arguments&&... arguments) {
  return call_with(function, py::make_tuple<py::return_value_policy::copy>(std::forward<Arguments>(arguments)...));
}

/// Something from one of the package's Python modules.
py::object from_package(const char* module, const char* name);

/// Sets Python's exception, as pybind11 would for a bound function that throws this.
void raise_in_python(const std::exception_ptr& thrown) noexcept;

/// From a precision, a name, a function, or a list of those.
getter::Strategy strategy_from(py::handle parts);

void bind_calls(py::module_& module);

}  // namespace exactpadics::python
