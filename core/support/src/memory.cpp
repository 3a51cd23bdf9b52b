// The limit on memory. Allocations are only counted, to know when to look; what is compared with the limit is the
// system's own figure, which also covers GMP, NTL and the allocator's waste.
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "exactpadics/detail/blocks.hpp"
#include "exactpadics/detail/system.hpp"

namespace exactpadics::detail {
namespace {

constexpr double kMegabyte = 1 << 20;
constexpr long kLeastCredit = 1L << 20;
constexpr double kMostCredit = 32 * kMegabyte;
constexpr double kShareOfSystem = 0.875;  // the rest is for what is taken between two looks

double resource_limit(auto resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ? HUGE_VAL
                                                                             : static_cast<double>(limit.rlim_cur);
}

struct MemoryBound {
  double used;
  double limit;
  const char* advice;
  bool counts_addresses = false;  // so that freed blocks in the midst of the heap count too

  [[nodiscard]] double room() const { return limit - used; }
};

MemoryBound tightest_bound() {
  static const double installed = installed_memory();
  const MemoryUse use = memory_use();
  const std::array<MemoryBound, 4> bounds{
      {{use.resident, static_cast<double>(limits().memory), "; raise the limit 'memory' to allow it"},
       {use.resident, kShareOfSystem * installed, ", to which this machine holds the limit 'memory'"},
       {use.mapped, kShareOfSystem * resource_limit(RLIMIT_AS), ", to which ulimit -v holds the limit 'memory'", true},
       {use.data, kShareOfSystem * resource_limit(RLIMIT_DATA), ", to which ulimit -d holds the limit 'memory'",
        true}}};
  return std::ranges::min(bounds, {}, &MemoryBound::room);
}

}  // namespace

double resident_memory() { return memory_use().resident; }

void measure_memory(double wanted) {
  memory_credit() = kLeastCredit;
  // So a loop that only makes objects sees its deadline too.
  if (innermost_deadline() != nullptr) innermost_deadline()->check();
  memory_credit() = 0;
  MemoryBound bound = tightest_bound();
  if (wanted + kMegabyte > bound.room()) {
    release_spare_blocks();
    const double holes = release_freed_memory();
    bound = tightest_bound();
    // Holes in the heap serve small requests, and a large one may still have the share that was held back.
    if (bound.counts_addresses && wanted < (bound.limit / kShareOfSystem - bound.used) / 2) bound.used -= holes;
  }
  if (wanted + kMegabyte > bound.room()) {
    forget_peak_memory();
    const auto megabytes = [](double bytes) {
      return std::to_string(std::llround(std::ceil(bytes / kMegabyte))) + " MB";
    };
    throw LimitError("the computation needs " + megabytes(wanted + kMegabyte) + " more than the " +
                     megabytes(bound.used) + " in use, which is past the limit of " + megabytes(bound.limit) +
                     bound.advice);
  }
  memory_credit() = std::lround(std::clamp((bound.room() - wanted) / 4, kMegabyte, kMostCredit));
}

}  // namespace exactpadics::detail
