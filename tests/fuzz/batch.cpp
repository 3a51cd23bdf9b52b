// libFuzzer on the batch reader. Every answer must be JSON, and none may report a fault of the program's own.
#include "batch.hpp"

#include <exactpadics/error.hpp>
#include <exactpadics/limits.hpp>

#include "commands.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  namespace cli = exactpadics::cli;
  try {
    const exactpadics::Deadline deadline(std::chrono::milliseconds(50));
    cli::run_batch(cli::string_source({data, size}), {}, 1,
                   [](const std::string& line, const cli::BatchTotals& /*totals*/) {
                     const cli::Json answer = cli::Json::parse(line);
                     if (answer.contains("error") && answer["error"]["kind"] == "internal")
                       throw std::logic_error(line);
                   });
  } catch (const exactpadics::InputError&) {  // NOLINT(bugprone-empty-catch): the file as a whole is not text
  }
  return 0;
}
