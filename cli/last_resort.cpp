#include "last_resort.hpp"

#include <NTL/tools.h>
#include <gmp.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <tuple>

namespace exactpadics::cli {
namespace {

LastWords without_memory;
LastWords without_time;
pid_t first_parent = 0;
volatile std::sig_atomic_t is_writing = 0;
volatile std::sig_atomic_t was_interrupted = 0;

[[noreturn]] void exit_with(const LastWords& words) {
  std::ignore = write(STDERR_FILENO, words.error.data(), words.error.size());
  std::ignore = write(STDOUT_FILENO, words.output.data(), words.output.size());
  _exit(words.status);
}

/// A shell stops its loop only if the command died of the signal, and not if it exited with some status.
[[noreturn]] void die_of_interrupt() {
  std::ignore = std::signal(SIGINT, SIG_DFL);
  sigset_t interrupt;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  sigprocmask(SIG_UNBLOCK, &interrupt, nullptr);
  std::ignore = std::raise(SIGINT);
  _exit(128 + SIGINT);  // the first process of a container outlives its own signals
}

void* resize_or_exit(void* block, size_t /*old_size*/, size_t size) {
  void* resized = std::realloc(block, size);
  if (resized == nullptr) exit_with(without_memory);
  return resized;
}

void set_timer(double seconds) {
  double whole = 0;
  const double fraction = std::modf(std::min(seconds, 1e8), &whole);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>(fraction * 1e6)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

void exit_when_out_of_memory(LastWords words) {
  without_memory = std::move(words);
  mp_set_memory_functions([](size_t size) { return resize_or_exit(nullptr, 0, size); }, resize_or_exit, nullptr);
  NTL::ErrorMsgCallback = [](const char* message) {
    if (std::string_view(message) == "out of memory") exit_with(without_memory);
    std::cerr << message << '\n';
  };
}

Watchdog::Watchdog(double seconds, LastWords words) {
  without_time = std::move(words);
  std::ignore =
      std::signal(SIGALRM, [](int /*signal*/) { exit_with(without_time); });  // NOLINT(bugprone-signal-handler)
  set_timer(seconds);
}

Watchdog::~Watchdog() { set_timer(0); }

// POSIX has no signal for the end of a parent, so a timer looks. A thread would make every allocation take a lock.
void exit_with_parent(pid_t parent) {
  first_parent = parent;
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) {
    if (getppid() != first_parent) _exit(1);
  };
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  constexpr timeval kPeriod{0, 100'000};
  const itimerval timer{kPeriod, kPeriod};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void exit_on_interrupt() {
  const auto handler = [](int /*signal*/) {
    if (is_writing == 0 || was_interrupted != 0) die_of_interrupt();
    was_interrupted = 1;
  };
  struct sigaction inherited {};
  sigaction(SIGINT, nullptr, &inherited);
  if (inherited.sa_handler != SIG_IGN) std::ignore = std::signal(SIGINT, handler);
}

Uninterrupted::Uninterrupted() { is_writing = 1; }

Uninterrupted::~Uninterrupted() {
  is_writing = 0;
  if (was_interrupted != 0) die_of_interrupt();
}

}  // namespace exactpadics::cli
