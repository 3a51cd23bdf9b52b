#include "exactpadics/detail/search.hpp"

#include "exactpadics/inspection.hpp"

namespace exactpadics::detail {
namespace {
thread_local const SearchSettings* innermost = nullptr;
}

SettingsScope::SettingsScope(SearchSettings settings) : settings_(std::move(settings)), outer_(innermost) {
  if (settings_.max_precision.value_or(1) < 1) throw InputError("max_precision must be at least 1");
  if (!settings_.max_precision && !settings_.plan.has_value()) return;
  if (settings_.max_precision) settings_.max_precision = std::min(*settings_.max_precision, kNoCeiling);
  if (!settings_.max_precision) settings_.max_precision = search_settings().max_precision;
  if (!settings_.plan.has_value()) settings_.plan = search_settings().plan;
  innermost = &settings_;
}

SettingsScope::~SettingsScope() { innermost = outer_; }

const SearchSettings& search_settings() {
  static const SearchSettings defaults;
  return innermost != nullptr ? *innermost : defaults;
}

bool has_explicit_ceiling() { return search_settings().max_precision || search_settings().plan.has_value(); }

Refinement::Refinement(Refs objects, bool sure_to_end, long entry)
    : objects_(std::move(objects)),

      entry_(entry),
      reach_(sure_to_end ? kInfinity : 0) {}

bool Refinement::extend(long precision) {
  if (!has_explicit_ceiling()) reach_ = std::max(reach_, precision);
  return reach_ > reached_;
}

bool Refinement::next() {
  checkpoint();
  if (!stepper_) stepper_ = objects_[0]->field->runtime->stepper(objects_, entry_);
  const long before = thread_state().updates;
  bool stepped = false;
  if (has_used_up_input() || is_too_costly()) return !(ended_ = true);
  while (const std::optional<long> reached = stepper_->step(reach_)) {
    reached_ = *reached;
    stepped = true;
    if (!is_too_vague()) break;
    checkpoint();
  }
  work_ += thread_state().updates - before;
  ended_ = !stepped;
  return stepped;
}

/// A kernel may keep the valuations that it saw, and size all later demands by them. So it is not shown a weak zero
/// whose bound has fallen far below anything that the digits so far could cancel.
bool Refinement::is_too_vague() const {
  if (entry_ != kEveryEntry) return false;
  return std::ranges::any_of(objects_, [&](const Ref& object) {
    const long lowest = -2 * reached_ - 32 * object->field->tower->e();
    return std::ranges::any_of(object->balls(),
                               [&](const Ball& a) { return a.is_weakly_zero() && a.weak_valuation() < lowest; });
  });
}

/// At the default ceiling of the epoch engine, a series would take hours.
bool Refinement::is_too_costly() const {
  constexpr long kDefaultCeiling = 65536;
  constexpr long kCostlyDigits = 512;
  return reached_ >= std::max(reach_, kCostlyDigits * objects_[0]->field->tower->e()) &&
         search_settings().max_precision.value_or(kDefaultCeiling) == kDefaultCeiling &&
         !search_settings().plan.has_value() &&
         std::ranges::any_of(objects_, [](const Ref& x) { return x->is_costly; });
}

bool Refinement::has_used_up_input() {
  if (reached_ == 0 || !std::ranges::all_of(objects_, [](const Ref& x) { return x->is_finite; })) return false;
  double total = 0;
  for (const Ref& object : objects_) {
    for (const Ball& ball : object->balls()) total += is_vague(ball) ? real(ball.absolute_precision()) : 0;
    total += real(std::min(least_precision(object->balls()), kLargest));
  }
  if (std::exchange(total_precision_, total) != total) last_gain_ = reached_;
  const long patience = 4 * last_gain_ + 256 * objects_[0]->field->tower->e();
  if (last_gain_ == reached_ && !objects_[0]->is_costly) extend(std::min(2 * reached_, 1L << 16));
  return reached_ > patience;
}

bool Refinement::is_long() const { return reached_ > 32 * objects_[0]->field->tower->e(); }

Balls Refinement::balls(long object) const {
  return with_relative_precision(known(objects_[object]), std::max(reached_, 1L));
}

void Refinement::give_up(const std::string& question, const std::string& remark) const {
  if (std::ranges::any_of(objects_, [](const Ref& x) { return x->is_finite; })) {
    throw PrecisionError("could not decide " + question + " at precision " + std::to_string(reached_) +
                         ": it depends on input that is known only to a finite precision, and cannot be refined; give "
                         "that input more digits");
  }
  throw PrecisionError("could not decide " + question + " at precision " + std::to_string(reached_) +
                       (remark.empty() ? "" : "; " + remark) + "; " + stepper_->advice());
}

}  // namespace exactpadics::detail
