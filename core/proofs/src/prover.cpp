#include "exactpadics/detail/prover.hpp"

#include <sstream>

namespace exactpadics::detail {
namespace {

constexpr long kLongestProof = 65536;       // in digits, when the caller has set no ceiling
constexpr long kLongestRecognition = 4096;  // in digits

/// Whether the last question to the algebra on this thread ended in a proof. It only decides what is tried first.
thread_local bool last_was_proved = false;

}  // namespace

bool Prover::next() {
  if (stage_ == Stage::last_attempt && (past_limit_ || !search_.extend(0))) return false;
  try {
    stage_ = search_.next() ? Stage::stepping : stage_ == Stage::stepping ? Stage::at_ceiling : Stage::last_attempt;
  } catch (const CancelledError&) {
    throw;
  } catch (const LimitError&) {  // the exact value may be within the limits when more digits are not
    if (!node_->is_known()) throw;
    past_limit_ = std::current_exception();
    stage_ = Stage::last_attempt;
  } catch (const PrecisionError&) {  // an input has no more digits, but an identity needs none
    if (!node_->is_known()) throw;
    past_limit_ = std::current_exception();
    stage_ = Stage::last_attempt;
  }
  return true;
}

Allowance Prover::allowance() const {
  const Tower& tower = *node_->field->tower;
  const double bits = real(search_.reached()) * real(tower.f()) * tower.prime().log2();  // of an approximation
  if (stage_ == Stage::last_attempt) {
    const bool low_ceiling = has_explicit_ceiling() && !past_limit_ && search_.reached() < kLongestProof;
    return {low_ceiling ? std::max(256 * bits, real(1L << 20)) : HUGE_VAL, kInfinity};
  }
  return {std::max(32 * bits, 4096.0), stage_ == Stage::stepping ? 256 + 8 * search_.work() : kInfinity};
}

// The work grows fourfold with the precision, so neither method holds the other up for long.
bool Prover::proves_by_algebra(const FormulaTest& test) {
  constexpr long kWorkPerDigit = 512;  // a unit takes about 0.2 microseconds, so the first attempt has milliseconds
  constexpr long kLowCeilingWork = 1L << 20;
  constexpr long kMostWork = 1L << 23;
  constexpr long kLastDigits = 1024;  // the getters' own ceiling is too low to part the roots of a large polynomial
  constexpr long kNearbyNodes = 64;
  const long e = node_->field->tower->e();
  const long digits = std::clamp(search_.reached() / e, node_->is_costly ? 16L : 64L, kLongestProof);
  const long work = kWorkPerDigit * std::max(digits, 64L);
  // In a loop of proofs the last one has done nearly all the work, and refining would go back through the whole loop.
  // A loop that only divides by numbers whose first balls are vague must not pay for that at each step.
  if (stage_ == Stage::stepping && search_.reached() == 0) {
    return last_was_proved = last_was_proved &&
                             prove_by_algebra(node_, {work, digits, kNearbyNodes, true}, test) == ProofOutcome::proved;
  }
  if (stage_ == Stage::stepping && (!search_.is_long() || search_.reached() < algebra_due_)) return false;
  algebra_due_ = 4 * search_.reached();
  ProofEffort effort{std::min(work, kMostWork), std::min(digits, kLongestRecognition)};
  if (stage_ == Stage::last_attempt || (stage_ == Stage::at_ceiling && !search_.extend(0))) {
    if (algebra_ && std::exchange(has_tried_most_, true)) return false;
    effort.work = std::max(effort.work, has_explicit_ceiling() ? kLowCeilingWork : kMostWork);
    if (!has_explicit_ceiling()) effort.digits = std::max(effort.digits, kLastDigits);
  }
  if (node_->exact) effort.work = std::min(effort.work, kWorkPerDigit * 64);  // `examine` is better at long rationals
  if (!algebra_ && prove_by_algebra(node_, {kLeastProofWork, effort.digits}, test) == ProofOutcome::proved)
    return last_was_proved = true;
  algebra_ = prove_by_algebra(node_, effort, test);
  return last_was_proved = algebra_ == ProofOutcome::proved;
}

bool Prover::examine() {
  if (stage_ == Stage::stepping && (!search_.is_long() || search_.reached() < due_)) return false;
  const Allowance allowed = allowance();
  budget_ = allowed.bits;
  due_ = 4 * search_.reached();
  if (exact_value(node_, allowed) != nullptr && entry_ != kEveryEntry) return true;
  const long e = node_->field->tower->e();
  const long digits = std::clamp(search_.reached() / e, 32L, kLongestRecognition);
  const auto bound = [&](bool recognize) {
    const auto size = algebraic_size(node_, {allowed, digits, recognize}, std::max(entry_, 0L));
    if (size && (!size_ || size->bound(size->height) < size_->bound(size_->height))) size_ = size;
  };
  bound(false);
  if (!size_) due_ = node_->converges ? 0 : kInfinity;  // it may only have had too many nodes
  // Recognizing roots costs more than a few further steps do.
  if (size_ && value() == nullptr && !node_->exact &&
      (stage_ != Stage::stepping || size_->bound(size_->height) > 4 * real(search_.reached()))) {
    bound(true);
  }
  return true;
}

void Prover::pursue(double bound) {
  bound_ = bound;
  const long longest = kLongestProof * node_->field->tower->e();
  search_.extend(bound < real(longest) ? longest : kLongestProof);
}

void Prover::give_up(const std::string& question) const {
  if (past_limit_) std::rethrow_exception(past_limit_);
  std::ostringstream remark;
  remark.imbue(std::locale::classic());
  remark.precision(15);
  remark << (algebra_ == ProofOutcome::too_large
                 ? "its formula was too large or too delicate for the algebra; "
                 : "the algebra of roots, logarithms and exponentials found no identity; ");
  if (!bound_) {
    remark << "the value is not known to be algebraic, so no precision can prove it zero, and more digits help only if "
              "it is not";
  } else if (std::isfinite(*bound_)) {
    remark << "an absolute precision above the bound " << std::floor(*bound_) << " would decide it";
  } else {
    remark << "the value is algebraic, but of too great a degree or height for any precision to prove it zero, and "
              "more digits help only if it is not";
  }
  search_.give_up(question, remark.str());
}

}  // namespace exactpadics::detail
