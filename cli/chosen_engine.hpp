// An object learns its engine from its field, so the commands are compiled once, for whichever engine a request names.
#pragma once

#include <exactpadics/exactpadics.hpp>

#include "request.hpp"

namespace exactpadics::cli {

struct Chosen {
  struct Search {
    std::optional<long> max_precision = {};
  };
  static inline thread_local bool is_getter = false;
  static decltype(EpochEngine::runtime()) runtime() {
    return is_getter ? GetterEngine::runtime() : EpochEngine::runtime();
  }
  static auto settings(const Search& search) {
    return is_getter ? GetterEngine::settings({.max_precision = search.max_precision})
                     : EpochEngine::settings({.max_precision = search.max_precision});
  }
  /// For the fields that this thread makes from now on.
  static void choose(const Request& request) {
    if (request.engine != "epoch" && request.engine != "getter") throw InputError("the engine must be epoch or getter");
    is_getter = request.engine == "getter";
  }
};

inline Field<Chosen> prime_field(const Request& request) {
  if (request.p.empty()) throw InputError("the prime p is missing");
  return Field<Chosen>::prime(mpz_class(integer_text(request.p, "p"), 10));
}

inline ExtensionFilter filter_of(const Request& request) {
  return {.e = request.e, .discriminant_valuation = request.discriminant_valuation, .family = request.family};
}

}  // namespace exactpadics::cli
