// The inputs of `--each`: one on each line, the items of a bracketed list, or the rows of a table. docs/program.md has
// the rules. What they leave ambiguous is an InputError that says so.
#pragma once

#include <deque>
#include <vector>

#include "table.hpp"
#include "text_input.hpp"

namespace exactpadics::cli {

/// What one input is. That decides what a comma or a list of numbers means.
enum class ItemKind { number, polynomial, system };

class ListReader {
 public:
  /// `columns` is the text of `--columns`, or empty.
  ListReader(ByteSource source, ItemKind kind, std::string columns)
      : lines_(std::move(source)), kind_(kind), columns_(std::move(columns)) {}
  /// The text of the next input, or its `problem`, with the number of the line where it starts.
  std::optional<Line> next();

 private:
  /// The next line that is neither blank nor a comment, joined to those that continue it.
  std::optional<Line> next_line();
  void start();
  void take(Line line);
  /// Reads on to the end of the list that this line opens.
  void take_long_list(Line first);
  /// `lines` has the number of the line that each line feed of the text leads to.
  void take_list(const Line& list, const std::vector<long>& lines = {});

  LineReader lines_;
  ItemKind kind_;
  std::string columns_;
  bool has_started_ = false;
  std::optional<Table> table_;
  std::deque<Line> ahead_;  // lines that were read to find the layout
  std::deque<Line> ready_;
};

/// Whether the text of an `@file` has a line that starts anew after a whole expression.
bool may_be_a_list(const std::string& text);

}  // namespace exactpadics::cli
