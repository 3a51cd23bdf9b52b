// All that the library asks of the operating system beyond POSIX, which is how much memory is in use.
//
// Linux says that in /proc. Elsewhere the portable fallback takes the process's peak, which never falls. So that a
// LimitError is not final, a peak counts only until it has caused one.
#pragma once

#include <atomic>

namespace exactpadics::detail {

/// In bytes. A figure that the system does not give is 0.
struct MemoryUse {
  double mapped;
  double resident;
  double data;
};
MemoryUse memory_use();
/// In the fallback, memory then counts as free until the process passes its present peak.
void forget_peak_memory();
/// The machine's memory, or that of the process's control groups if that is less.
double installed_memory();
/// Returns freed memory to the system, where the allocator can. The result is what stays mapped though it is free.
double release_freed_memory();

/// Tests set this, to run the fallback on Linux too.
std::atomic<bool>& uses_portable_fallback();

}  // namespace exactpadics::detail
