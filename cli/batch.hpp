// One answer a line for one request a line, in order, from any number of worker processes and in bounded memory.
#pragma once

#include "request.hpp"
#include "text_input.hpp"

namespace exactpadics::cli {

struct BatchTotals {
  long answered = 0;
  long failed = 0;
};

struct BatchOptions {
  /// Of the source, if it has one. Answers then go out while the source has nothing to read.
  int descriptor = -1;
  /// Whether the request with this id, or with none, needs no answer.
  std::function<bool(const std::optional<std::string>& id)> skip = {};
  /// If given, the source is a list of inputs for the command of the defaults, and this is the text of `--columns`.
  /// The id of an input is its place in the list, from 1. If the defaults ask for text, so are the answers.
  std::optional<std::string> list_columns = {};
};

/// Blank lines get no answer. `write` receives each answer as a whole line, and the totals with it.
/// If reading throws, the run ends with that exception once the lines in hand are done; if `write` does, at once.
BatchTotals run_batch(const ByteSource& source, const Request& defaults, long jobs,
                      const std::function<void(const std::string&, const BatchTotals&)>& write,
                      const BatchOptions& options = {});

}  // namespace exactpadics::cli
