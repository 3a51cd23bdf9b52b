#include "list_reader.hpp"

#include <algorithm>
#include <exactpadics/error.hpp>
#include <exactpadics/limits.hpp>
#include <utility>

namespace exactpadics::cli {
namespace {

/// A row of a spreadsheet can start with an error, such as #N/A or #DIV/0!.
bool starts_with_error_cell(const std::string& text) {
  const std::string cell = text.substr(0, text.find_first_of(",;\t"));
  const bool is_in_capitals = cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?", 1) == std::string::npos;
  return cell == "#N/A" || (cell.size() > 2 && is_in_capitals && (cell.ends_with('!') || cell.ends_with('?')));
}

bool is_comment(const std::string& text) {
  return (text.starts_with('#') && !starts_with_error_cell(text)) || text.starts_with("//") || text.starts_with("\\\\");
}

long depth_after(std::string_view text) {
  long depth = 0;
  for (const char c : text) depth += bracket_step(c);
  return depth;
}

/// Without `name =` or `name :=` before a list, and without what ends a statement or an item.
std::string bare(const std::string& line) {
  std::string text = line.substr(0, line.find_last_not_of(" \t\n,;~") + 1);
  const size_t open = text.find('[');
  const std::string head = trimmed(text.substr(0, open));
  const bool is_assignment =
      open != std::string::npos && head.ends_with('=') && head.find_first_of("+-*/^(") == std::string::npos;
  return is_assignment ? text.substr(open) : text;
}

/// Whether the bracket that starts the text closes at its end.
bool is_one_list(const std::string& text) {
  long depth = 0;
  const auto end = std::ranges::find_if(text, [&](char c) { return (depth += bracket_step(c)) == 0; });
  return text.starts_with('[') && end + 1 == text.end();
}

}  // namespace

std::optional<Line> ListReader::next_line() {
  if (!ahead_.empty()) {
    Line line = std::move(ahead_.front());
    ahead_.pop_front();
    return line;
  }
  while (std::optional<Line> line = lines_.next()) {
    if (is_comment(trimmed(line->text)) || line->text.find_first_not_of(" \t\f\v\x1A,;\"") == std::string::npos)
      continue;
    while (!line->too_long && (line->text.ends_with('\\') || has_open_quote(line->text))) {
      const std::optional<Line> more = lines_.next();
      if (!more) break;
      if (line->text.ends_with('\\')) line->text.pop_back();
      line->text += more->text;
      line->too_long = std::ssize(line->text) > limits().line_length;
    }
    return line;
  }
  return std::nullopt;
}

void ListReader::start() {
  std::vector<Line> first;
  for (std::optional<Line> line; first.size() < Table::kLinesToLookAt && (line = next_line());) first.push_back(*line);
  ahead_.assign(first.begin(), first.end());
  if (first.empty()) throw InputError("the list holds no input");
  const std::string opening = bare(trimmed(first[0].text));
  if (opening.starts_with('[') && columns_.empty()) {
    if (depth_after(opening) == 0) return;
    ahead_.pop_front();
    return take_long_list(first[0]);
  }
  if (kind_ == ItemKind::system && columns_.empty()) return;
  table_ = Table::find(first, columns_, kind_ == ItemKind::polynomial);
  if (table_) ahead_.erase(ahead_.begin(), ahead_.begin() + table_->lines_before_rows());
}

void ListReader::take_long_list(Line first) {
  std::vector<long> numbers;
  for (long depth = depth_after(first.text); depth > 0;) {
    const std::optional<Line> line = next_line();
    if (!line)
      throw InputError("the list that starts in line " + std::to_string(first.number) + " has no closing bracket");
    first.too_long = first.too_long || line->too_long;
    first.text += '\n' + line->text;
    numbers.push_back(line->number);
    depth += depth_after(line->text);
  }
  first.text = bare(trimmed(first.text));
  if (first.too_long || !is_one_list(first.text)) return ready_.push_back(first);
  take_list(first, numbers);
}

void ListReader::take_list(const Line& list, const std::vector<long>& lines) {
  std::string inside = list.text.substr(1, list.text.size() - 2);
  if (inside.starts_with('*') && inside.ends_with('*')) inside.front() = inside.back() = ' ';  // Magma's [* a, b *]
  const std::vector<std::string> items = split_outside_brackets(inside, ',');
  const bool is_one_system = kind_ == ItemKind::system && !trimmed(inside).starts_with('[');
  if (is_one_system || (kind_ == ItemKind::polynomial && std::ranges::all_of(items, is_number)))
    return ready_.push_back(list);
  long feeds = 0;
  for (const std::string& item : items) {
    const std::string blanks = item.substr(0, item.find_first_not_of(" \t\n"));
    const long before = feeds + std::ranges::count(blanks, '\n');
    if (blanks != item) ready_.push_back({before == 0 ? list.number : lines[before - 1], unquoted(trimmed(item))});
    feeds += std::ranges::count(item, '\n');
  }
}

void ListReader::take(Line line) {
  if (line.too_long) return ready_.push_back(line);
  if (table_) {
    if (!table_->is_header(line.text)) ready_.push_back(table_->input_of(line));
    return;
  }
  line.text = bare(unquoted(trimmed(line.text)));
  if (is_one_list(line.text)) return take_list(line);
  ready_.push_back(std::move(line));
}

std::optional<Line> ListReader::next() {
  if (!std::exchange(has_started_, true)) start();
  while (ready_.empty()) {
    std::optional<Line> line = next_line();
    if (!line) return std::nullopt;
    take(*std::move(line));
  }
  Line item = std::move(ready_.front());
  ready_.pop_front();
  return item;
}

bool may_be_a_list(const std::string& text) {
  bool is_whole = false;
  for (const std::string& piece : split_outside_brackets(text, '\n')) {
    const std::string line = trimmed(piece);
    if (line.empty() || is_comment(line)) continue;
    if (is_whole && line.find_first_of("+*/^=") != 0) return true;
    is_whole = line.find_last_of("+-*/^=\\") != line.size() - 1;
  }
  return false;
}

}  // namespace exactpadics::cli
