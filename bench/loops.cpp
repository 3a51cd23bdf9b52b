// The loops that only C++ can write. Those of Python are in programs/.
#include <exactpadics/exactpadics.hpp>

#include "harness.hpp"

namespace bench {
namespace {

/// It reads each entry back as it goes, and asks for digits at the end.
template <exactpadics::Engine E>
Figures fill_matrix(long n) {
  const double before = peak_megabytes();
  Stopwatch watch;
  const auto root = sqrt(exactpadics::Field<E>::prime(7)(2));
  auto a = exactpadics::Matrix<E>::identity(root.field(), n);
  for (long k = 0; k < n * n; ++k) a.set(k / n, k % n, a(k / n, k % n) + k * root);
  a.increase_absolute_precision(20);
  require(valuation_ge(trace(a) - n - (n + 1) * n * (n - 1) / 2 * root, 20),
          "the matrix has the entries that were set");
  return {{"time", watch.lap()}, {"growth", std::max(peak_megabytes() - before, 1.0)}};
}

}  // namespace

Report loops() {
  for (const long n : {32, 100}) {
    for (const auto& [engine, fill] : {std::pair{"epochs", &fill_matrix<exactpadics::EpochEngine>},
                                       {"getters", &fill_matrix<exactpadics::GetterEngine>}}) {
      add_row("loops/" + std::to_string(n) + engine, 9,
              [n, fill = fill](int /*repetition*/) { return isolated([&] { return fill(n); }, 600); });
    }
  }
  return [] {
    std::vector<Cells> table;
    for (const std::string engine : {"epochs", "getters"}) {
      const std::string large = "loops/100" + engine;
      const auto growth = [&](const char* name) { return figure(large, name) / figure("loops/32" + engine, name); };
      table.push_back({engine, milliseconds(figure(large)), number(figure(large, "growth")), number(growth("time")),
                       number(growth("growth"))});
      at_most("filling a matrix on " + engine + ", growth of time and memory",
              std::max(growth("time"), growth("growth")), 15);
    }
    print_table("Filling a 100 by 100 matrix with set", {"Engine", "ms", "MB", "Growth of time", "Growth of memory"},
                table);
  };
}

}  // namespace bench
