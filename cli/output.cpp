#include "output.hpp"

#include <exactpadics/error.hpp>

namespace exactpadics::cli {

Failure out_of_memory() { return {"limit", "out of memory: the request is past the system's limit on memory", 2}; }
Failure past_deadline() { return {"limit", "the computation passed its deadline", 2}; }

Failure current_failure() {
  try {
    throw;
  } catch (const InputError& error) {
    return {"input", error.what(), 2};
  } catch (const LimitError& error) {
    return {"limit", error.what(), 2};
  } catch (const DomainError& error) {
    return {"domain", error.what(), 3};
  } catch (const PrecisionError& error) {
    return {"precision", with_advice(error, "--max-prec, or max_prec in a request"), 4};
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    return {"internal", std::string("a fault in exactpadics: ") + error.what(), 1};
  }
}

Json to_json(const Failure& failure) { return {{"error", {{"kind", failure.kind}, {"message", failure.message}}}}; }

std::string to_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n'; }

}  // namespace exactpadics::cli
