// Tables as spreadsheets save them: their cells, and which columns hold the input.
#pragma once

#include <vector>

#include "text_input.hpp"

namespace exactpadics::cli {

std::string trimmed(const std::string& text);
std::string unquoted(const std::string& text);
/// 1 for a bracket that opens, -1 for one that closes, and otherwise 0.
long bracket_step(char c);
/// Whether a cell has started with a quotation mark and not ended.
bool has_open_quote(const std::string& line);
/// A separator between quotation marks does not count either.
std::vector<std::string> split_outside_brackets(const std::string& text, char separator);
/// Whether it has a digit, and no name or list.
bool is_number(const std::string& cell);

class Table {
 public:
  static constexpr size_t kLinesToLookAt = 8;

  /// From the first lines of a file, and the text of `--columns`. Nothing if they are no table. Throws InputError if
  /// it is not plain which columns hold the input.
  static std::optional<Table> find(const std::vector<Line>& first, const std::string& columns, bool has_coefficients);

  /// Titles, and the header.
  [[nodiscard]] long lines_before_rows() const { return lines_before_rows_; }
  /// Files get joined, so the header may come again.
  [[nodiscard]] bool is_header(const std::string& line) const { return !header_.empty() && cells_of(line) == header_; }
  /// The one cell that holds the input, or the list of the coefficients, or a problem.
  [[nodiscard]] Line input_of(const Line& row) const;

 private:
  [[nodiscard]] std::vector<std::string> cells_of(const std::string& line) const;
  [[nodiscard]] long column_called(const std::string& name) const;
  void choose_named(const std::string& columns);
  void choose_by_header(bool has_coefficients);
  void choose_by_row(const Line& row, bool has_coefficients);

  char separator_ = ',';
  long lines_before_rows_ = 0;
  std::vector<std::string> header_;
  std::vector<long> chosen_;  // constant first; if empty, all cells of a row
};

}  // namespace exactpadics::cli
