// What a user may say about an operation of their own.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace exactpadics {

/// The options of an operation of your own.
struct OperationOptions {
  /// Appears in messages and drawings.
  std::string name = "operation";
  /// The backward rule, for the getter engine: from the absolute precision wanted of the result and the least weak
  /// valuation of each input, the absolute precision that each input needs. Without it the engine guesses and retries.
  /// The valuation of an exact zero is `approx::kInfinity`.
  std::function<std::vector<long>(long wanted, const std::vector<long>& valuations)> backward = {};
  /// For bindings to a language that collects garbage: any address, which `owners_held_by` reports.
  const void* owner = nullptr;
  /// Whether doubling the precision takes many times longer. A search on such a number stops at a few hundred digits
  /// unless it is given a ceiling.
  bool is_costly = false;
};

}  // namespace exactpadics
