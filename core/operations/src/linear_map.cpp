#include "exactpadics/detail/linear_map.hpp"

#include <algorithm>

#include "exactpadics/detail/int.hpp"

namespace exactpadics::detail {

bool LinearMap::continues(const Run& run) {
  if (std::ssize(terms_) != run.first_term + 2 * run.length) return false;
  const std::span<Progression> pattern = std::span(terms_).subspan(run.first_term, run.length);
  for (int t = 0; t < run.length; ++t) {
    const Term& next = terms_[run.first_term + run.length + t].first;
    const Wide gap = Wide{next.coefficient} - pattern[t].first.coefficient;
    if (next.input != pattern[t].first.input) return false;
    if (run.rows == 1 && gap >= -1 && gap <= 1) {
      pattern[t].entry_step = next.entry - pattern[t].first.entry;
      pattern[t].coefficient_step = static_cast<int>(gap);
    }
    if (next.entry != pattern[t].first.entry + long{run.rows} * pattern[t].entry_step ||
        gap != Wide{run.rows} * pattern[t].coefficient_step)
      return false;
  }
  return true;
}

void LinearMap::end_entry(long count) {
  check_degree(real(size_) + real(count) - 1);
  const int first = runs_.empty() ? 0 : runs_.back().first_term + runs_.back().length;
  if (count > 1 || (count == 1 && (runs_.empty() || !continues(runs_.back())))) {
    runs_.push_back({first, static_cast<int>(terms_.size()) - first, static_cast<int>(count)});
  } else {
    terms_.resize(first);
    if (count == 1) ++runs_.back().rows;
  }
  size_ += std::max(count, 0L);
}

long LinearMap::longest_row() const { return runs_.empty() ? 0 : std::ranges::max(runs_, {}, &Run::length).length; }

}  // namespace exactpadics::detail
