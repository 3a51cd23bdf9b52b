#include "resume.hpp"

#include <sys/stat.h>
#include <unistd.h>
#include <exactpadics/error.hpp>
#include <filesystem>
#include <fstream>

#include "request.hpp"
#include "text_input.hpp"

namespace exactpadics::cli {
namespace {

/// Whether what this run prints may be added to the file, directly or through a pipe such as `| tee -a`.
bool may_be_added_to(const std::string& path) {
  struct stat output {};
  struct stat file {};
  if (fstat(STDOUT_FILENO, &output) != 0 || stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) return false;
  return (output.st_dev == file.st_dev && output.st_ino == file.st_ino) ||
         ((S_ISFIFO(output.st_mode) || S_ISSOCK(output.st_mode)) && access(path.c_str(), W_OK) == 0);
}

/// Makes the file end with a line feed. A last line without one is completed if it is an answer, and otherwise removed.
void end_at_whole_line(const std::string& path, bool is_cut) {
  std::ifstream file(path, std::ios::binary);
  std::uintmax_t whole = 0;
  std::string line;
  while (std::getline(file, line) && !file.eof()) whole += line.size() + 1;
  if (whole == std::filesystem::file_size(path)) return;
  if (is_cut) return std::filesystem::resize_file(path, whole);
  std::ofstream(path, std::ios::binary | std::ios::app) << '\n';
}

}  // namespace

EarlierAnswers::EarlierAnswers(const std::string& path) {
  std::error_code unused;
  if (!std::filesystem::exists(path, unused)) return;
  LineReader reader(file_source(path));
  std::string problem;
  while (const std::optional<Line> line = reader.next()) {
    if (line->text.find_first_not_of(" \t") == std::string::npos) continue;
    if (!problem.empty()) throw InputError(problem);
    try {
      ++counts_[id_of_answer(line->text, !line->too_long)];
    } catch (const InputError& error) {
      problem = "cannot resume from " + path + ", line " + std::to_string(line->number) + ": " + error.what();
      if (!std::string_view(error.what()).starts_with("not valid JSON") || !line->text.starts_with('{'))
        throw InputError(problem);
    }
  }
  if (may_be_added_to(path)) end_at_whole_line(path, !problem.empty());
}

EarlierRows earlier_rows(const std::string& path, const std::string& header) {
  EarlierRows rows;
  std::error_code unused;
  if (!std::filesystem::exists(path, unused)) return rows;
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("cannot read " + path);
  for (std::string line; std::getline(file, line);) {
    if (line.ends_with('\r')) line.pop_back();
    const bool is_header = !header.empty() && !rows.has_header;
    const std::string start = is_header ? header.substr(0, header.size() - 1)
                                        : (header.empty() ? "{\"id\":" : "") + std::to_string(rows.count + 1) + ',';
    if (!line.starts_with(start) && !(file.eof() && start.starts_with(line)))
      throw InputError("cannot resume from " + path + ": a line should start with " + start.substr(0, 40));
    if (file.eof()) break;  // it was cut short
    rows = {rows.count + (is_header ? 0 : 1), line, !header.empty()};
  }
  if (may_be_added_to(path)) end_at_whole_line(path, true);
  return rows;
}

bool EarlierAnswers::use(const std::optional<std::string>& id) {
  const auto found = counts_.find(id);
  return found != counts_.end() && found->second-- > 0;
}

}  // namespace exactpadics::cli
