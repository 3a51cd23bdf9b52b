#include "exactpadics/detail/system.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <string>
#include <tuple>

#include "exactpadics/detail/checks.hpp"

namespace exactpadics::detail {
namespace {

/// The integers at the start of one of the system's files; 0 for each that is not there.
std::array<double, 6> numbers_in(const char* path) {
  std::array<char, 256> text{};
  if (const int file = open(path, O_RDONLY | O_CLOEXEC); file >= 0) {
    std::ignore = read(file, text.data(), text.size() - 1);
    close(file);
  }
  std::array<double, 6> result{};
  char* next = text.data();
  for (double& n : result) n = static_cast<double>(std::strtoull(next, &next, 10));
  return result;
}

double page_size() { return static_cast<double>(sysconf(_SC_PAGESIZE)); }

double peak_memory() {
#ifdef __APPLE__
  constexpr double kUnit = 1;
#else
  constexpr double kUnit = 1024;
#endif
  rusage usage{};
  return getrusage(RUSAGE_SELF, &usage) == 0 ? kUnit * static_cast<double>(usage.ru_maxrss) : 0;
}

std::atomic<double> forgotten_peak = 0;

}  // namespace

std::atomic<bool>& uses_portable_fallback() {
  static std::atomic<bool> uses = access("/proc/self/statm", R_OK) != 0;
  return uses;
}

MemoryUse memory_use() {
  if (uses_portable_fallback()) {
    const double peak = peak_memory();
    return {0, peak > forgotten_peak ? peak : 0, 0};
  }
  const std::array<double, 6> pages = numbers_in("/proc/self/statm");
  return {pages[0] * page_size(), pages[1] * page_size(), pages[5] * page_size()};
}

// Unwinding and reporting the error may still touch a few pages.
void forget_peak_memory() { forgotten_peak = peak_memory() + (1 << 22); }

double installed_memory() {
  const double machine = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * page_size();
  return std::min(machine > 0 ? machine : HUGE_VAL, control_group_memory("/proc/self/cgroup", "/sys/fs/cgroup"));
}

double release_freed_memory() {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  if (uses_portable_fallback()) return 0;
  malloc_trim(0);
  return static_cast<double>(mallinfo2().fordblks);
#else
  return 0;
#endif
}

// A line is "0::PATH" in version 2, and "ID:CONTROLLERS:PATH" in version 1. A container may show its own group as the
// root of the mount, so the root always counts, and a folder that is missing is passed over.
double control_group_memory(const std::string& membership, const std::string& mount) {
  double least = HUGE_VAL;
  const auto climb = [&](const std::string& hierarchy, std::string group, const char* file) {
    for (;; group.resize(group.rfind('/'))) {
      if (const double bytes = numbers_in((hierarchy + group + file).c_str())[0]; bytes > 0)
        least = std::min(least, bytes);
      if (!group.starts_with('/')) return;
    }
  };
  std::string unified;
  std::string own;
  std::ifstream lines(membership);
  for (std::string id, controllers, group;
       std::getline(lines, id, ':') && std::getline(lines, controllers, ':') && std::getline(lines, group);) {
    if (controllers.empty()) unified = group;
    if ((',' + controllers + ',').find(",memory,") != std::string::npos) own = group;
  }
  climb(mount, unified, "/memory.max");
  climb(mount + "/memory", own, "/memory.limit_in_bytes");
  return least;
}

}  // namespace exactpadics::detail
