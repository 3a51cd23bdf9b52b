#include "table.hpp"

#include <algorithm>
#include <exactpadics/error.hpp>
#include <map>

namespace exactpadics::cli {
namespace {

constexpr const char* kDigits = "0123456789";
constexpr const char* kAskForColumns =
    "; name the input's column, or the coefficients' from the constant on, with --columns";

std::string in_lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

bool has_letter(const std::string& text) {
  return std::ranges::any_of(in_lower_case(text), [](char c) { return c >= 'a' && c <= 'z'; });
}

/// Whether a header with this name plainly holds whole inputs.
bool names_the_input(const std::string& cell) {
  const std::string name = in_lower_case(cell);
  const std::vector<std::string> names{"poly",         "polys", "pol",    "coeffs",
                                       "coefficients", "input", "inputs", "expression"};
  return std::ranges::count(names, name) > 0 || name.ends_with("polynomial") || name.ends_with("polynomials");
}

/// F3, a_3 and x^3 have the index 3.
std::optional<std::pair<std::string, long>> stem_and_index(const std::string& name) {
  const size_t end = name.find_last_not_of(kDigits) + 1;
  if (end == 0 || end == name.size() || name.size() - end > 6 || name.find_first_of("+-*") != std::string::npos)
    return std::nullopt;
  return std::pair(in_lower_case(name.substr(0, end)), std::stol(name.substr(end)));
}

bool is_formula(const std::string& cell) {
  return cell.starts_with('[') || (has_letter(cell) && cell.find_first_of("^*+") != std::string::npos);
}

bool is_a_header(const std::vector<std::string>& cells) {
  const auto is_name = [](const std::string& cell) {
    return cell.empty() || (has_letter(cell) && (!is_formula(cell) || stem_and_index(cell)));
  };
  return std::ranges::all_of(cells, is_name) && (cells.size() > 1 || names_the_input(cells[0]));
}

std::vector<std::string> cells_by(const std::string& line, char separator) {
  std::vector<std::string> cells;
  for (const std::string& cell : split_outside_brackets(line, separator)) {
    if (separator != ' ' || !cell.empty()) cells.push_back(trimmed(unquoted(trimmed(cell))));
  }
  return cells;
}

long filled_cells(const std::string& line, char separator) {
  return std::ranges::count_if(cells_by(line, separator), [](const std::string& cell) { return !cell.empty(); });
}

/// Spaces separate cells only in a row of integers, since they also stand inside expressions.
std::optional<char> separator_of(const std::string& line) {
  for (const char separator : {'\t', ';', ',', '|'}) {
    if (filled_cells(line, separator) > 1) return separator;
  }
  const std::vector<std::string> words = cells_by(line, ' ');
  return words.size() > 1 && std::ranges::all_of(words, is_number) ? std::optional(' ') : std::nullopt;
}

}  // namespace

std::string trimmed(const std::string& text) {
  constexpr const char* kBlanks = " \t\n\f\v\x1A";
  const size_t first = text.find_first_not_of(kBlanks);
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(kBlanks) + 1 - first);
}

std::string unquoted(const std::string& text) {
  if (text.starts_with("=\"")) return unquoted(text.substr(1));  // how a spreadsheet is made to keep text
  const bool is_quoted = text.size() > 1 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

long bracket_step(char c) { return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0; }

bool has_open_quote(const std::string& line) {
  if (std::ranges::count(line, '"') % 2 == 0) return false;
  const size_t quote = line.find('"');
  return quote > 0 && std::string_view(",;\t").find(line[quote - 1]) != std::string_view::npos;
}

std::vector<std::string> split_outside_brackets(const std::string& text, char separator) {
  std::vector<std::string> pieces(1);
  long depth = 0;
  bool is_quoted = false;
  for (const char c : text) {
    is_quoted = is_quoted != (c == '"');
    if (!is_quoted) depth = std::max(depth + bracket_step(c), 0L);
    if (c == separator && depth == 0 && !is_quoted) {
      pieces.emplace_back();
    } else {
      pieces.back() += c;
    }
  }
  return pieces;
}

bool is_number(const std::string& cell) {
  return cell.find_first_of(kDigits) != std::string::npos && !has_letter(cell) &&
         cell.find_first_of("[$") == std::string::npos;
}

std::vector<std::string> Table::cells_of(const std::string& line) const { return cells_by(line, separator_); }

std::optional<Table> Table::find(const std::vector<Line>& first, const std::string& columns, bool has_coefficients) {
  Table table;
  // The last of these lines is a row, or a row that is bad; any title stands above the header.
  const auto separated =
      std::ranges::count_if(first, [](const Line& line) { return separator_of(line.text).has_value(); });
  const auto row =
      std::find_if(first.rbegin(), first.rend(), [](const Line& line) { return separator_of(line.text).has_value(); });
  const bool has_columns = separated > 0 && (2 * separated > std::ssize(first) || row == first.rbegin());
  table.separator_ = has_columns ? separator_of(row->text).value_or(',') : ',';
  for (long i = 0; i < std::ssize(first); ++i) {
    const std::vector<std::string> cells = table.cells_of(first[i].text);
    const long filled = filled_cells(first[i].text, table.separator_);
    if (is_a_header(cells) && (filled > 1 || !has_columns || names_the_input(cells[0]))) {
      table.header_ = cells;
      table.lines_before_rows_ = i + 1;
    } else if (!has_columns || std::ranges::any_of(cells, is_number) || std::ranges::any_of(cells, is_formula)) {
      break;
    }
  }
  if (!has_columns && table.header_.empty() && columns.empty()) return std::nullopt;
  if (!columns.empty()) {
    table.choose_named(columns);
  } else if (!table.header_.empty()) {
    table.choose_by_header(has_coefficients);
  } else {
    table.choose_by_row(separator_of(first[0].text) ? first[0] : *row, has_coefficients);
  }
  return table;
}

long Table::column_called(const std::string& name) const {
  const auto is_it = [&](const std::string& cell) { return in_lower_case(cell) == in_lower_case(name); };
  if (std::ranges::count_if(header_, is_it) > 1)
    throw InputError("two columns are called '" + name + "'; give its number, counted from 1");
  if (const auto found = std::ranges::find_if(header_, is_it); found != header_.end()) return found - header_.begin();
  const bool is_position = !name.empty() && name.size() < 7 && name.find_first_not_of(kDigits) == std::string::npos;
  const long position = is_position ? std::stol(name) : 0;
  if (position < 1 || (!header_.empty() && position > std::ssize(header_)))
    throw InputError("--columns names '" + name + "', and the table has no such column");
  return position - 1;
}

void Table::choose_named(const std::string& columns) {
  for (const std::string& part : cells_by(columns, ',')) {
    const size_t dash = std::ranges::count(header_, part) > 0 ? std::string::npos : part.find('-');
    const long from = column_called(trimmed(part.substr(0, dash)));
    const long to = dash == std::string::npos ? from : column_called(trimmed(part.substr(dash + 1)));
    for (long j = from; j != to; j += from < to ? 1 : -1) chosen_.push_back(j);
    chosen_.push_back(to);
  }
}

void Table::choose_by_header(bool has_coefficients) {
  std::vector<std::vector<long>> candidates;
  std::map<std::string, std::multimap<long, long>> families;
  std::string names;
  for (long j = 0; j < std::ssize(header_); ++j) {
    if (names_the_input(header_[j])) candidates.push_back({j});
    if (const auto parts = stem_and_index(header_[j])) families[parts->first].emplace(parts->second, j);
    if (j < 40) names += (j == 0 ? "" : ", ") + header_[j].substr(0, 40);
  }
  for (const auto& [stem, members] : families) {
    std::vector<long> columns;
    for (const auto& [index, j] : members) {
      if (index == std::ssize(columns)) columns.push_back(j);
    }
    if (has_coefficients && columns.size() > 1 && columns.size() == members.size()) candidates.push_back(columns);
  }
  if (candidates.size() != 1)
    throw InputError("it is ambiguous which of the columns " + names + " hold the input" + kAskForColumns);
  chosen_ = candidates[0];
}

void Table::choose_by_row(const Line& row, bool has_coefficients) {
  const std::vector<std::string> cells = cells_of(row.text);
  if (has_coefficients &&
      std::ranges::all_of(cells, [](const std::string& cell) { return cell.empty() || is_number(cell); }))
    return;
  if (std::ranges::count_if(cells, is_formula) != 1) {
    throw InputError("line " + std::to_string(row.number) +
                     " has several cells and the table has no header, so it is ambiguous which hold the input" +
                     kAskForColumns + ", or put a list in brackets");
  }
  chosen_ = {std::ranges::find_if(cells, is_formula) - cells.begin()};
}

Line Table::input_of(const Line& row) const {
  const auto bad = [&](const std::string& problem) { return Line{row.number, trimmed(row.text), false, problem}; };
  std::vector<std::string> cells = cells_of(row.text);
  while (!header_.empty() && cells.size() > header_.size() && cells.back().empty()) cells.pop_back();
  const auto named =
      std::find_if(header_.rbegin(), header_.rend(), [](const std::string& name) { return !name.empty(); });
  const long least = std::max(header_.rend() - named, chosen_.empty() ? 2 : std::ranges::max(chosen_) + 1);
  if (std::ssize(cells) < least || (!header_.empty() && cells.size() > header_.size()))
    return bad("the row has " + std::to_string(cells.size()) + " cells where the table has " + std::to_string(least));
  std::vector<std::string> parts = chosen_.empty() ? cells : std::vector<std::string>();
  for (const long j : chosen_) parts.push_back(cells[j]);
  while (!parts.empty() && parts.back().empty()) parts.pop_back();
  if (parts.empty() || std::ranges::count(parts, "") > 0) return bad("a cell of the input is empty");
  for (const std::string& part : parts) {
    if (part.starts_with('#')) return bad("the cell '" + part.substr(0, 40) + "' is an error of a spreadsheet");
    if (part.starts_with('(') && part.ends_with(')') && part.find_first_not_of("0123456789.,", 1) == part.size() - 1)
      return bad("the cell '" + part.substr(0, 40) + "' may be a negative number; write it with its sign, or plainly");
  }
  if (chosen_.size() == 1) return {row.number, parts[0]};
  std::string list;
  for (const std::string& part : parts) {
    if (split_outside_brackets(part, ',').size() > 1 ||
        (part.find(' ') != std::string::npos && is_number(part) && part.find_first_of("+-*/^", 1) == std::string::npos))
      return bad("the cell '" + part.substr(0, 40) +
                 "' is not one number; save the table without separators of thousands");
    list += (list.empty() ? "[" : ", ") + part;
  }
  return {row.number, list + ']'};
}

}  // namespace exactpadics::cli
