// Ending the process where no exception can be thrown: inside GMP's or NTL's allocator, or in a signal handler.
#pragma once

#include <sys/types.h>

#include <string>

namespace exactpadics::cli {

/// How long after its deadline a step that cannot be interrupted may run.
inline constexpr double kGraceSeconds = 0.5;

/// What the process prints before it ends, and its exit status.
struct LastWords {
  std::string output = {};
  std::string error = {};
  int status = 0;
};

/// From now on, when GMP or NTL cannot allocate. Neither survives an exception from there.
void exit_when_out_of_memory(LastWords words);

/// While it lives, the process ends after so many seconds.
class Watchdog {
 public:
  Watchdog(double seconds, LastWords words);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();
};

/// From now on the process ends within a tenth of a second of its parent. It takes the timer that a Watchdog would use.
void exit_with_parent(pid_t parent);

/// From now on the process dies of SIGINT, unless it was started with that signal ignored.
void exit_on_interrupt();
/// While it lives that waits, so that no line is cut; but not for a second Ctrl-C.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

}  // namespace exactpadics::cli
