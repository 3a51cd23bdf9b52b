// The answers of an earlier run of a batch.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace exactpadics::cli {

class EarlierAnswers {
 public:
  /// A file that does not exist holds none. A last line that was cut short is no answer, and is removed if standard
  /// output is that file or a pipe, which may lead to it. Throws InputError for any other line that is no answer.
  explicit EarlierAnswers(const std::string& path);

  /// Whether an answer with this id, or with none, is left. It then counts as used.
  bool use(const std::optional<std::string>& id);

 private:
  std::map<std::optional<std::string>, long> counts_;
};

/// The same for answers whose ids count up from 1, of which only the number and the last one are kept.
struct EarlierRows {
  long count = 0;
  std::string last = {};
  bool has_header = false;
};
/// The rows are CSV under this header, or lines of JSON if it is empty. Throws InputError for a line out of its turn.
EarlierRows earlier_rows(const std::string& path, const std::string& header);

}  // namespace exactpadics::cli
