#include "exactpadics/detail/long_step.hpp"
#include "exactpadics/detail/ntl_turn.hpp"

#include <pthread.h>

#include <atomic>
#include <cmath>
#include <cstdlib>
#include <future>
#include <mutex>
#include <thread>

namespace exactpadics::detail {
namespace {

/// The steps in NTL that are running aside, on any thread's behalf.
std::atomic<long> ntl_steps_aside = 0;

/// NTL frees its tables when the process ends, so a step that may read them is waited for.
void wait_for_ntl_steps() {
  while (ntl_steps_aside > 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

/// Lets one thread give up the step that another runs, before that has started or after it has ended too.
class StopSignal {
 public:
  void stop() {
    const std::lock_guard lock(mutex_);
    is_stopped_ = true;
    if (deadline_ != nullptr) deadline_->cancel();
  }
  /// The deadline of the step, or null when it is over.
  void watch(Deadline* deadline) {
    const std::lock_guard lock(mutex_);
    deadline_ = deadline;
    if (is_stopped_ && deadline_ != nullptr) deadline_->cancel();
  }

 private:
  std::mutex mutex_;
  Deadline* deadline_ = nullptr;
  bool is_stopped_ = false;
};

/// A thread's last step aside.
struct Helper {
  Helper() = default;
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() {
    if (thread.joinable() && !on_ntl) thread.detach();
    join();
  }

  void wait() const {
    while (end.valid() && end.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready)
      innermost_deadline()->check();
  }
  void join() {
    if (!thread.joinable()) return;
    signal->stop();
    thread.join();
  }

  std::future<void> end;
  std::thread thread;
  std::shared_ptr<StopSignal> signal;
  bool on_ntl = false;
};
thread_local Helper helper;

}  // namespace

void run_aside(std::function<void()> step, bool on_ntl) {
  if (on_ntl && !kNtlHasThreads) return step();
  // The child of a fork would wait for ever for a thread that it does not have.
  [[maybe_unused]] static const int before_fork =
      pthread_atfork([] { helper.join(); }, nullptr, [] { ntl_steps_aside = 0; });
  [[maybe_unused]] static const int before_exit = std::atexit(wait_for_ntl_steps);
  helper.wait();
  helper.join();
  const std::function<void()> restore_moduli = on_ntl ? current_ntl_moduli() : [] {};
  const auto task = std::make_shared<std::packaged_task<void()>>(std::move(step));
  helper.end = task->get_future();
  helper.on_ntl = on_ntl;
  helper.signal = std::make_shared<StopSignal>();
  try {
    helper.thread = std::thread([task, restore_moduli, on_ntl, signal = helper.signal] {
      least_work_aside() = HUGE_VAL;
      Deadline own;
      signal->watch(&own);
      restore_moduli();
      ntl_steps_aside += on_ntl ? 1 : 0;
      (*task)();
      ntl_steps_aside -= on_ntl ? 1 : 0;
      signal->watch(nullptr);
    });
  } catch (const std::system_error&) {  // where there is no thread to be had, the deadline waits for the step
    (*task)();
  }
  try {
    helper.wait();
  } catch (const CancelledError&) {
    helper.signal->stop();
    throw;
  }
  helper.join();
  helper.end.get();
}

mpz_class integer_power(const mpz_class& n, long k) {
  const auto power = [](const mpz_class& base, long exponent) {
    mpz_class result;
    mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
    return result;
  };
  return long_step(StepCost::product(real(bits_of(n)) * real(k)), power, n, k);
}

std::string to_decimal(const Rational& q) {
  return long_step(
      StepCost::conversion(real(bits_of(q))), [](const Rational& x) { return x.get_str(); }, q);
}

mpz_class from_decimal(const std::string& digits) {
  return long_step(
      StepCost::conversion(3.4 * real(std::ssize(digits))), [](const std::string& text) { return mpz_class(text, 10); },
      digits);
}

}  // namespace exactpadics::detail
