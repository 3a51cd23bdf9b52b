// The command line: arguments in, text and files out, and the exit status.

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <exactpadics/error.hpp>
#include <exactpadics/limits.hpp>
#include <iostream>

#include <cmath>
#include <fstream>
#include "batch.hpp"
#include "census_source.hpp"
#include "commands.hpp"
#include "invariants_report.hpp"
#include "last_resort.hpp"
#include "list_reader.hpp"
#include "resume.hpp"

namespace exactpadics::cli {
namespace {

struct CommandHelp {
  const char* name;
  const char* summary;
  const char* example;
};

constexpr auto kCommands = std::to_array<CommandHelp>({
    {"eval", "The digits of a number", "-p 7 'sqrt(2) + 1/3' --prec 5"},
    {"valuation", "The valuation of a number, or inf if it is proved to be zero", "-p 7 'sqrt(2)^2 - 2'"},
    {"factor", "The irreducible factors of a polynomial", "-p 2 'x^8 + 2*x^4 + 18'"},
    {"roots", "The roots of a polynomial", "-p 2 --ext 'w^2+w+1' --ext 't^2-2*w' 'x^2 - 2' --prec 50"},
    {"newton", "The Newton polygon of a polynomial", "-p 3 'x^5 + 3x^2 + 27' --svg polygon.svg"},
    {"field", "The ramification of the top field over Q_p", "-p 2 --ext 'a^4 + 6a^2 + 3'"},
    {"split", "The degree, e and f of a splitting field", "-p 2 'x^4 - 2'"},
    {"galois", "The Galois group of a polynomial, with its ramification", "-p 2 'x^8 + 2x^2 + 2'"},
    {"subfields", "The subfields of the top field", "-p 2 --ext 'a^8 + 1' --svg lattice.svg"},
    {"extensions", "All extensions of the top field that have a degree", "-p 2 --degree 4 --e 2"},
    {"families", "The families of those extensions, with their masses", "-p 2 --degree 4 --e 4"},
    {"invariants", "All that the tables of local fields say of the top field", "-p 2 --ext 'a^4 + 2a + 2'"},
    {"canonical", "The canonical polynomials of the top field", "-p 2 --ext 'a^4 + 1'"},
    {"conductor", "The conductor exponent of the curve y^2 = f(x)", "-p 2 '-2x^6 - 15x^4 - 37x^2 - 30'"},
    {"hensel", "Lift a point to a solution of a square system", "-p 7 'x^2 + y - 3' 'x*y - 3' --at x=3 --at y=1"},
    {"solve", "All solutions of a square system", "-p 7 'x^2 + y^2 = 4' 'x = y'"},
    {"batch", "Answer one JSON request a line", "--jobs 2 requests.jsonl"},
});

struct Arguments {
  Request request;
  std::optional<std::string> precision;
  std::string max_precision = "65536";
  std::string timeout;
  bool has_timeout = false;
  std::string jobs = "1";
  std::string file = "-";
  std::vector<std::string> at;
  std::vector<std::string> limits;
  std::map<std::string, std::optional<std::string>> numbers;  ///< by option
  std::string resume;
  std::string each;
  std::string columns;
  std::string dot;
  std::string svg;
  bool json = false;
  bool census = false;  ///< `extensions --invariants`
  bool no_group = false;
  bool line_is_open = false;
};

class WriteError : public std::runtime_error {
 public:
  explicit WriteError(const std::string& target)
      : std::runtime_error("cannot write " + target + ": " + std::generic_category().message(errno)) {}
};

void print(const std::string& text) {
  const Uninterrupted whole_lines;
  if (!(std::cout << text << std::flush)) throw WriteError("the output");
}

/// A line on the terminal, unless the answers scroll by there: then they are the progress.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() {
    if (!latest_.empty()) std::cerr << '\r' << latest_ << '\n';
  }

  void show(const std::function<std::string()>& state) {
    if (!is_shown_) return;
    latest_ = state();
    if (std::chrono::steady_clock::now() - last_ < std::chrono::milliseconds(100)) return;
    last_ = std::chrono::steady_clock::now();
    std::cerr << '\r' << latest_;
  }

 private:
  bool is_shown_ = isatty(STDERR_FILENO) != 0 && isatty(STDOUT_FILENO) == 0;
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  std::string latest_;
};

void save(const std::string& path, const std::string& text) {
  if (path.empty()) return;
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) throw WriteError(path);
}

// CLI11 would take "-x^2 + 2" for an option and split "[f, g]" at its comma, so such arguments pass it under a mark.
constexpr char kMark = '\x01';

std::string marked(const std::string& argument) {
  const bool flag = argument == "-h" ||
                    (argument.starts_with("-p") && argument.find_first_not_of("0123456789", 2) == std::string::npos);
  const bool negative = argument.size() > 1 && argument[0] == '-' && argument[1] != '-' && !flag;
  return negative || argument.starts_with('[') ? kMark + argument : argument;
}

template <class T>
CLI::Option* option_for(CLI::App& command, const std::string& name, T& target, const std::string& help) {
  return command.add_option(name, target, help);
}
/// Newer versions of CLI11 would read an empty value as no option at all.
CLI::Option* option_for(CLI::App& command, const std::string& name, std::optional<std::string>& target,
                        const std::string& help) {
  return command.add_option_function<std::string>(
      name, [&target](const std::string& value) { target = value; }, help);
}

template <class T>
CLI::Option* add(CLI::App& command, const std::string& name, T& target, const std::string& type,
                 const std::string& help) {
  CLI::Option* option = option_for(command, name, target, help)->type_name(type);
  if (name[0] == '-') option->allow_extra_args(false);
  if (name[0] == '-' && type == "FILE") {
    option->check([](const std::string& value) {
      return value.starts_with("--") ? "a file name is missing before " + value : "";
    });
  }
  return option->transform([](const std::string& value) { return value.substr(value.starts_with(kMark) ? 1 : 0); });
}

void describe(CLI::App& command, Arguments& arguments) {
  const std::string& name = command.get_name();
  Request& request = arguments.request;
  if (name == "batch") {
    add(command, "FILE", arguments.file, "", "The requests; by default standard input");
  } else {
    if (takes_input(name)) add(command, "INPUT", request.inputs, "", "An expression, - for standard input, or @file");
    add(command, "--each", arguments.each, "FILE", "Answer for each input of a list or a table; - is standard input");
    add(command, "--columns", arguments.columns, "NAMES",
        "The table's column of inputs, or its coefficients from the constant on, as in F0-F8");
    add(command, "-p", request.p, "P", "The prime")->required();
    add(command, "--ext", request.extensions, "POLY",
        "Extend the field; the polynomial's new symbol names the generator");
    command.add_flag("--json", arguments.json, "Print the answer as JSON");
    add(command, "--dot", arguments.dot, "FILE", "Write the DAG of the answer for Graphviz");
  }
  add(command, "--jobs", arguments.jobs, "N", "The number of worker processes for a batch or a list (1)");
  add(command, "--resume", arguments.resume, "FILE", "Skip what is answered in this file of JSON or CSV");
  if (name == "extensions") command.add_flag("--invariants", arguments.census, "Answer `invariants` for each field");
  if (name == "extensions" || name == "invariants") {
    command.add_flag("--csv", request.csv, "Print the invariants of a list as a table");
    command.add_flag("--no-group", arguments.no_group, "Leave out the invariants of the Galois group");
  }
  if (name == "extensions" || name == "families") {
    add(command, "--family", request.family, "LABEL", "Only those of this family, such as 2.1.4.9a");
    add(command, "--degree", arguments.numbers["--degree"], "N", "The degree over the top field")->required();
    add(command, "--e", arguments.numbers["--e"], "N", "Only those with this ramification degree");
    add(command, "--discriminant-valuation", arguments.numbers["--discriminant-valuation"], "N",
        "Only those with this discriminant");
    add(command, "--max-fields", arguments.numbers["--max-fields"], "N",
        "Refuse a list with more fields in an algebraic closure (10000000)");
  }
  if (name == "hensel") add(command, "--at", arguments.at, "NAME=VALUE", "One coordinate of the point");
  if (name == "newton" || name == "field" || name == "subfields")
    add(command, "--svg", arguments.svg, "FILE", "Write a drawing");
  if (name == "factor" || name == "roots" || name == "batch")
    add(command, "--algorithm", request.algorithm, "NAME", "om (the default) or finite-precision");
  add(command, "--prec", arguments.precision, "N", "The absolute precision of what is printed (20)");
  add(command, "--max-prec", arguments.max_precision, "N", "The ceiling of open-ended searches (65536)");
  add(command, "--engine", request.engine, "NAME", "epoch (the default) or getter")
      ->check(CLI::IsMember({"epoch", "getter"}).description(""));
  add(command, "--timeout", arguments.timeout, "SECONDS", "Give up on a question after this time");
  add(command, "--limit", arguments.limits, "NAME=N", "Change a limit on size, such as degree=1000000");
  command.add_flag("--stats", request.statistics, "Count the objects, tracker calls and updates");
}

std::pair<std::string, std::string> assignment(const std::string& text, const std::string& option) {
  const size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError(option + " takes NAME=VALUE, not '" + text + "'");
  return {CLI::detail::trim_copy(text.substr(0, equals)), text.substr(equals + 1)};
}

void set_limit(const std::string& text) {
  Limits& all = limits();
  const std::map<std::string, long*> table{{"degree", &all.degree},         {"precision", &all.precision},
                                           {"size_bits", &all.size_bits},   {"exact_bits", &all.exact_bits},
                                           {"prime_bits", &all.prime_bits}, {"tower_degree", &all.tower_degree},
                                           {"nesting", &all.nesting},       {"line_length", &all.line_length},
                                           {"solutions", &all.solutions},   {"memory", &all.memory}};
  const auto [name, value] = assignment(text, "--limit");
  if (!table.contains(name)) {
    std::string names;
    for (const auto& [known, limit] : table) names += ' ' + known;
    throw InputError("unknown limit '" + name + "'; the limits are:" + names);
  }
  if ((*table.at(name) = parse_integer(value, name)) < 1) throw InputError("a limit must be at least 1");
}

int batch(const Arguments& arguments) {
  const long jobs = parse_integer(arguments.jobs, "--jobs");
  constexpr long kMostJobs = 1024;
  if (jobs < 1 || jobs > kMostJobs) throw InputError("--jobs must be from 1 to 1024");
  Progress progress;
  double share = 0;
  const auto write = [&](const std::string& line, const BatchTotals& now) {
    print(line);
    progress.show([&] {
      return std::to_string(now.answered) + " answered, " + std::to_string(now.failed) + " failed" +
             (arguments.census ? ", " + std::to_string(std::lround(100 * share)) + "% of the fields listed" : "");
    });
  };
  Request defaults = arguments.request;
  BatchOptions options;
  if (!arguments.each.empty()) options.list_columns = arguments.columns;
  ByteSource source;
  if (!arguments.census)
    source = file_source(arguments.each.empty() ? arguments.file : arguments.each, &options.descriptor);
  EarlierRows done;
  if (!arguments.resume.empty() && (arguments.census || defaults.csv)) {
    done = earlier_rows(arguments.resume, defaults.csv ? invariants_header() : "");
    if (!arguments.census) options.skip = [left = done.count](const auto& /*id*/) mutable { return left-- > 0; };
  } else if (!arguments.resume.empty()) {
    options.skip = [earlier = EarlierAnswers(arguments.resume)](const auto& id) mutable { return earlier.use(id); };
  }
  if (arguments.census) {
    source = census_source(arguments.request, done, share);
    defaults.command = "invariants";
    defaults.degree = defaults.e = defaults.discriminant_valuation = std::nullopt;
    defaults.family.reset();
  }
  if (defaults.csv && !done.has_header) print(invariants_header());
  const BatchTotals totals = run_batch(source, defaults, jobs, write, options);
  return totals.failed == 0 ? 0 : 1;
}

LastWords words_for(const Failure& failure, bool json) {
  return {json ? to_line(to_json(failure)) : "", "exactpadics: " + failure.kind + " error: " + failure.message + '\n',
          failure.status};
}

int report(const Failure& failure, bool json) {
  const LastWords words = words_for(failure, json);
  std::cerr << words.error;
  print(words.output);
  return words.status;
}

Answer answer_in_time(const Request& request, bool json) {
  exit_when_out_of_memory(words_for(out_of_memory(), json));
  std::optional<Watchdog> watchdog;
  if (request.timeout) watchdog.emplace(*request.timeout + kGraceSeconds, words_for(past_deadline(), json));
  return answer(request);
}

/// Refuses options that do not go with the way in which the inputs are given.
void check_inputs(const Arguments& arguments) {
  const Request& request = arguments.request;
  if (request.csv && (arguments.json || request.statistics))
    throw InputError("--csv does not go with --json or --stats");
  if (request.command == "extensions" && !arguments.census && (request.csv || arguments.no_group))
    throw InputError("--csv and --no-group need --invariants");
  if (arguments.census && !arguments.each.empty())
    throw InputError("--invariants makes its own list, so it does not go with --each");
  if (arguments.each.empty() && !arguments.census) {
    if (takes_input(request.command) && request.inputs.empty())
      throw InputError("INPUT is required, or --each with a list; --help lists the options");
    if (!arguments.columns.empty() || !arguments.resume.empty() || arguments.jobs != "1" || request.csv)
      throw InputError("--columns, --csv, --jobs and --resume need a list, from --each");
    return;
  }
  if (!request.inputs.empty()) throw InputError("--each takes the inputs from its file, so give no other");
  if (!arguments.dot.empty() || !arguments.svg.empty())
    throw InputError("--dot and --svg draw one answer, so they do not go with --each");
  if (!arguments.resume.empty() && !arguments.json && !request.csv) throw InputError("--resume needs --json or --csv");
}

std::string text_of_file(const std::string& path) {
  std::string text = read_text(file_source(path));
  if (may_be_a_list(text))
    std::cerr << "exactpadics: " << (path == "-" ? "standard input" : path)
              << " may be a list, but all of its lines are read as one input; --each answers for each\n";
  return text;
}

void complete_request(Arguments& arguments) {
  Request& request = arguments.request;
  for (auto* texts : {&request.extensions, &request.inputs}) {
    for (std::string& text : *texts) {
      if (text == "-" || text.starts_with('@')) text = text_of_file(text == "-" ? text : text.substr(1));
    }
  }
  for (const std::string& text : arguments.at) request.at.push_back(assignment(text, "--at"));
  const auto number = [&](const std::string& option) {
    const std::optional<std::string>& text = arguments.numbers[option];
    return text ? std::optional(parse_integer(*text, option)) : std::nullopt;
  };
  request.degree = number("--degree");
  request.e = number("--e");
  request.discriminant_valuation = number("--discriminant-valuation");
  request.max_fields = number("--max-fields").value_or(request.max_fields);
  request.text = !arguments.json;
  request.with_group = !arguments.no_group;
}

int single(Arguments& arguments) {
  Request& request = arguments.request;
  Progress progress;
  request.stream = [&](const std::string& piece, double share) {
    print(piece);
    arguments.line_is_open = !piece.ends_with('\n');
    progress.show([&] { return std::to_string(std::lround(100 * share)) + "% of the fields"; });
  };
  request.graphviz = !arguments.dot.empty();
  request.drawing = !arguments.svg.empty();
  const Answer result = answer_in_time(request, arguments.json);
  const std::string line = to_line(result.json);
  print(!arguments.json ? result.text : result.continues_array ? "]," + line.substr(1) : line);
  save(arguments.dot, result.graphviz);
  save(arguments.svg, result.svg);
  return 0;
}

int execute(Arguments& arguments) {
  try {
    Request& request = arguments.request;
    for (const std::string& text : arguments.limits) set_limit(text);
    request.asks_precision = arguments.precision.has_value();
    if (arguments.precision) request.precision = parse_integer(*arguments.precision, "--prec");
    request.max_precision = parse_integer(arguments.max_precision, "--max-prec");
    if (arguments.has_timeout) request.timeout = parse_seconds(arguments.timeout);
    if (request.command == "batch") return batch(arguments);
    check_inputs(arguments);
    complete_request(arguments);
    return arguments.each.empty() && !arguments.census ? single(arguments) : batch(arguments);
  } catch (const WriteError&) {
    throw;
  } catch (const std::exception&) {
    if (arguments.line_is_open) print("\n");
    return report(current_failure(), arguments.json);
  }
}

int run(std::span<char*> words) {
  CLI::App app("Exact p-adic numbers: no working precision to choose, and no wrong digit.", "exactpadics");
  app.set_version_flag("--version", "exactpadics " EXACTPADICS_VERSION);
  app.require_subcommand(1);
  Arguments arguments;
  std::string examples = "Examples:\n";
  for (const CommandHelp& help : kCommands) {
    const std::string example = std::string("  exactpadics ") + help.name + ' ' + help.example;
    examples += example + '\n';
    describe(*app.add_subcommand(help.name, help.summary)->footer("Example:\n" + example), arguments);
  }
  app.footer(examples + "\nexactpadics COMMAND --help lists a command's options.");
  std::vector<std::string> reversed;
  for (size_t i = words.size(); i-- > 1;) reversed.push_back(marked(words[i]));
  const bool json = std::ranges::count(reversed, "--json") > 0;
  const auto misuse = [&](const std::string& message) { return report({"input", message, 2}, json); };
  if (!reversed.empty() && !reversed.back().starts_with('-')) {
    if (std::ranges::count(kCommands, reversed.back(), &CommandHelp::name) == 0)
      return misuse("unknown command '" + std::string(words[1]) + "'; --help lists the commands");
    // As an expression, -json would be a polynomial in a variable of that name.
    for (const std::string word : words.subspan(2)) {
      if (word.size() > 3 && word[0] == '-' &&
          app.get_subcommand(reversed.back())->get_option_no_throw('-' + word) != nullptr)
        return misuse("unknown option " + word + "; write -" + word);
    }
  }
  try {
    app.parse(reversed);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) return misuse(error.what() + std::string("; --help lists the options"));
    app.exit(error);
    print("");
    return 0;
  }
  const CLI::App& command = *app.get_subcommands()[0];
  arguments.request.command = command.get_name();
  arguments.has_timeout = command.count("--timeout") > 0;
  return execute(arguments);
}

}  // namespace
}  // namespace exactpadics::cli

int main(int argc, char** argv) {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));  // a closed pipe is then an error like a full disk
  exactpadics::cli::exit_on_interrupt();
  try {
    const int status = exactpadics::cli::run({argv, argv + argc});
    if (status != 0) std::_Exit(status);  // all is written, and a step that was given up is not waited for
    return status;
  } catch (const std::exception& error) {
    std::cerr << "exactpadics: " << error.what() << '\n';
    return 1;
  }
}
