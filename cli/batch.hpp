// One answer a line for one request a line, in order, on any number of threads and in bounded memory.
#pragma once

#include "request.hpp"
#include "text_input.hpp"

namespace exactpadics::cli {

struct BatchTotals {
  long answered = 0;
  long failed = 0;
};

/// Blank lines get no answer. `write` receives each answer as a whole line, and the totals with it, one call at a time.
/// If reading or `write` throws, the run ends with that exception once the lines in hand are done.
BatchTotals run_batch(ByteSource source, const Request& defaults, long jobs,
                      const std::function<void(const std::string&, const BatchTotals&)>& write);

}  // namespace exactpadics::cli
