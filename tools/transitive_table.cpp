// Writes the table that label.cpp describes. Each line of its input is a degree and the generators of a group, in the
// order of their numbers.
#include <exactpadics/detail/group_fingerprint.hpp>
#include <iostream>
#include <map>
#include <sstream>

namespace exactpadics::detail {
namespace {

PermutationGroup read_group(const std::string& line) {
  std::istringstream words(line);
  long degree = 0;
  words >> degree;
  std::vector<Permutation> generators;
  for (std::string word; words >> word;) {
    std::vector<long> images;
    for (const char letter : word) images.push_back(static_cast<long>(kPointLetters.find(letter)));
    generators.emplace_back(images);
  }
  return {degree, generators};
}

std::string generators_text(const PermutationGroup& group) {
  std::string text;
  for (const Permutation& a : few_generators(group)) {
    text += ',';
    for (const long image : a.images()) text += kPointLetters[image];
  }
  return text;
}

void write_degree(long degree, const std::vector<std::string>& lines) {
  std::vector<std::string> entries(lines.size());
  // An entry grows for as long as another is equal to it.
  const auto extend = [&](const auto& more) {
    std::map<std::string, long> counts;
    for (const std::string& entry : entries) ++counts[entry];
    for (size_t k = 0; k < lines.size(); ++k) {
      if (entries[k].empty() || counts[entries[k]] > 1) entries[k] += more(read_group(lines[k]));
    }
  };
  extend([](const PermutationGroup& group) { return ' ' + coarse_fingerprint(group); });
  extend([](const PermutationGroup& group) { return '.' + fine_fingerprint(group); });
  extend(generators_text);
  constexpr size_t kLineLength = 116;
  std::cout << "// Degree " << degree << "\n\"";
  size_t length = 0;
  for (const std::string& entry : entries) {
    if (length > 0 && length + entry.size() > kLineLength) {
      std::cout << "\"\n\"";
      length = 0;
    }
    std::cout << entry;
    length += entry.size();
  }
  std::cout << "\",\n";
}

void write_table() {
  std::cout << "// Made by tools/make_transitive_groups. NOTICE has the credit for the groups and their numbers.\n";
  std::map<long, std::vector<std::string>> by_degree;
  for (std::string line; std::getline(std::cin, line);) by_degree[std::stol(line)].push_back(line);
  for (const auto& [degree, lines] : by_degree) write_degree(degree, lines);
}

}  // namespace
}  // namespace exactpadics::detail

int main() try { exactpadics::detail::write_table(); } catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
