// One question for the program, from the command line or from a line of JSON.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace exactpadics::cli {

struct Request {
  std::string command;
  std::string p;
  std::vector<std::string> extensions;
  std::vector<std::string> inputs;
  bool inputs_are_list = false;  ///< they came as a JSON array, which for one polynomial holds its coefficients
  std::vector<std::pair<std::string, std::string>> at;
  long precision = 20;
  bool asks_precision = false;  ///< otherwise a result of finite precision is shown with the digits that it has
  long max_precision = 65536;
  std::string engine = "epoch";
  std::string algorithm = "om";
  std::optional<long> degree;  ///< of a list of extensions, and its filters
  std::optional<long> e;
  std::optional<long> discriminant_valuation;
  std::optional<std::string> family;
  long max_fields = 10'000'000;
  bool with_group = true;         ///< whether the invariants include those of the Galois group
  std::optional<double> timeout;  ///< in seconds

  // What the answer holds besides its JSON.
  bool text = false;
  bool csv = false;  ///< the text is the cells of a row of invariants, after its first
  bool statistics = false;
  bool graphviz = false;
  bool drawing = false;
  /// If given, it takes a long answer piece by piece, with the share of the work that is done; the answer holds the
  /// rest.
  std::function<void(const std::string& piece, double share)> stream;
};

/// The other commands ask about the field.
inline bool takes_input(const std::string& command) {
  return command != "field" && command != "subfields" && command != "extensions" && command != "canonical" &&
         command != "invariants" && command != "families";
}

/// Decimal digits with an optional sign, spaces, and a point with zeros after it, without those extras.
/// Throws InputError, naming `what`, for anything else.
std::string integer_text(const std::string& text, const std::string& what);
/// The same as a word. Throws LimitError if it is too large for one.
long parse_integer(const std::string& text, const std::string& what);
double parse_seconds(const std::string& text);

/// The JSON text of the id, if it has one. Throws InputError if the line is whole, and is no answer.
std::optional<std::string> id_of_answer(const std::string& line, bool is_whole);

/// Reads a line of JSON over the `defaults`. Sets `id` to the JSON text of the line's id, if it has one, before it
/// throws for anything else in the line.
Request parse_request(const std::string& line, Request defaults, std::optional<std::string>& id);

}  // namespace exactpadics::cli
