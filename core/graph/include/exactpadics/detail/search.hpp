// The driver of every open-ended search: refine, ask a kernel, repeat.
#pragma once

#include "exactpadics/engine.hpp"

namespace exactpadics::detail {

/// Whether the caller has said where searches end, by any of the engine's options.
bool has_explicit_ceiling();

class Refinement {
 public:
  explicit Refinement(Refs objects, bool sure_to_end = false, long entry = kEveryEntry);

  /// Refines every object one step. False at the ceiling.
  bool next();
  /// Ignores the ceiling from now on, because the search is proved to end.
  void remove_ceiling() { reach_ = kInfinity; }
  /// Goes on to this precision, unless the caller has set a ceiling. True if that leaves a step to take.
  bool extend(long precision);
  /// The number of updates that its steps have made.
  [[nodiscard]] long work() const { return work_; }
  /// Whether the last step met the ceiling.
  [[nodiscard]] bool has_ended() const { return ended_; }
  /// The precision of the last step, in powers of the first object's uniformizer.
  [[nodiscard]] long reached() const { return reached_; }
  /// Whether the cheap steps are over, so that exact work, or a bound, is worth its cost.
  [[nodiscard]] bool is_long() const;
  /// An object's balls, cut to the last step's precision, so that a kernel pays for no more.
  [[nodiscard]] Balls balls(long object = 0) const;
  /// Throws the PrecisionError, after at least one step. `question` completes "could not decide".
  [[noreturn]] void give_up(const std::string& question, const std::string& remark = {}) const;

 private:
  [[nodiscard]] bool is_too_vague() const;
  [[nodiscard]] bool is_too_costly() const;
  /// Follows input of finite precision to its last digit, and says whether that has been passed.
  bool has_used_up_input();

  Refs objects_;
  std::unique_ptr<Stepper> stepper_;
  long reached_ = 0;
  long entry_;
  long reach_;
  long work_ = 0;
  long last_gain_ = 0;  // the step at which an object of finite precision last got better
  double total_precision_ = 0;
  bool ended_ = false;
};

/// The first answer that `kernel` gives as the objects are refined. It declines with an empty optional or with
/// InsufficientPrecision. If the search gets long and passes `patience` digits, or meets its ceiling, `examine` runs
/// once, and may remove the ceiling.
template <class Kernel>
auto refine_until_decided(Refinement search, const std::string& question, const Kernel& kernel,
                          std::function<void(Refinement&)> examine = {}, long patience = 0) {
  for (;;) {
    const bool stepped = search.next();
    if (!stepped && !examine) search.give_up(question);
    if (examine && (!stepped || (search.is_long() && search.reached() > patience)))
      std::exchange(examine, nullptr)(search);
    const WorkingDigits digits(std::max(search.reached(), 1L));
    try {
      if (auto answer = kernel(search)) return *std::move(answer);
    } catch (const InsufficientPrecision&) {  // NOLINT(bugprone-empty-catch): the next step brings more
    }
  }
}

}  // namespace exactpadics::detail
