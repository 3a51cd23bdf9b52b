#include "harness.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <span>
#include <sstream>
#include <utility>

namespace bench {
namespace {

Options chosen;
std::map<std::string, std::map<std::string, std::vector<double>>> samples;
bool failed = false;

/// The tables replace Google Benchmark's own listing; --benchmark_out still gives that.
class Progress : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&std::cerr, context);
    return true;
  }
  void ReportRuns(const std::vector<Run>& /*runs*/) override { std::cerr << '.'; }
  void Finalize() override { std::cerr << '\n'; }
};

[[noreturn]] void run_child(const std::function<Figures()>& run, unsigned seconds, int output) {
  alarm(seconds);
  std::ostringstream text;
  try {
    for (const auto& [name, value] : run()) text << std::quoted(name) << ' ' << std::setprecision(17) << value << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    _exit(1);
  }
  _exit(write(output, text.str().data(), text.str().size()) < 0 ? 1 : 0);
}

std::vector<Cells> targets;

void note_target(const std::string& what, double measured, const std::string& target, bool met) {
  targets.push_back({what, number(measured), target, chosen.small ? "" : met ? "met" : "MISSED"});
}

}  // namespace

const Options& options() { return chosen; }

double Stopwatch::lap() {
  const auto now = std::chrono::steady_clock::now();
  return std::chrono::duration<double>(now - std::exchange(start_, now)).count();
}

void add_row(const std::string& name, int repetitions, const std::function<Figures(int)>& run) {
  const auto measure = [name, run](benchmark::State& state) {
    while (state.KeepRunning()) {
      try {
        const Figures figures = run(static_cast<int>(samples[name]["time"].size()));
        state.SetIterationTime(figures.at("time"));
        for (const auto& [key, value] : figures) samples[name][key].push_back(state.counters[key] = value);
      } catch (const std::exception& error) {
        std::cerr << name << " FAILED: " << error.what() << '\n';
        state.SkipWithError(error.what());
        failed = true;
      }
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): Google Benchmark owns it
  benchmark::RegisterBenchmark(name.c_str(), measure)
      ->UseManualTime()
      ->Iterations(1)
      ->Repetitions(chosen.small ? 1 : repetitions);
}

double figure(const std::string& row, const std::string& name) {
  const std::vector<double>& values = samples[row][name];
  return values.empty() ? NAN : median(values);
}

void require(bool holds, const std::string& fact) {
  if (!holds) throw std::runtime_error("it is false that " + fact);
}

void agree(const std::string& question, const mpz_class& answer) {
  static std::map<std::string, mpz_class> answers;
  require(answers.try_emplace(question, answer).first->second == answer, "all rows agree on " + question);
}

Figures isolated(const std::function<Figures()>& run, unsigned seconds) {
  std::array<int, 2> ends{};
  require(pipe(ends.data()) == 0, "a pipe can be made");
  const pid_t child = fork();
  if (child == 0) run_child(run, seconds, ends[1]);
  close(ends[1]);
  std::string text(4096, '\0');
  text.resize(std::max<ssize_t>(read(ends[0], text.data(), text.size()), 0));
  close(ends[0]);
  int status = 0;
  rusage usage{};
  require(child > 0 && wait4(child, &status, 0, &usage) == child, "a process can be started");
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return {{"time", seconds}, {"stopped", 1}};
  require(status == 0, "the run ended well");
  Figures figures{{"megabytes", static_cast<double>(usage.ru_maxrss) / 1024}};
  std::istringstream lines(text);
  for (std::string name; lines >> std::quoted(name);) lines >> figures[name];
  return figures;
}

std::vector<double> alternating_times(const std::vector<std::function<void()>>& runs, double seconds) {
  std::vector<std::vector<double>> times(runs.size());
  Stopwatch watch;
  for (double total = 0; total < (chosen.small ? 1e-9 : seconds * static_cast<double>(runs.size()));) {
    for (size_t k = 0; k < runs.size(); ++k) {
      runs[k]();
      total += times[k].emplace_back(watch.lap());
    }
  }
  std::vector<double> medians;
  std::transform(times.begin(), times.end(), std::back_inserter(medians), median);
  return medians;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

void use_default_allocation() {
#ifdef __GLIBC__
  // These are what the system's own thresholds become once a program has freed a list of a megabyte.
  mallopt(M_TRIM_THRESHOLD, 1 << 21);
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
}

std::string number(double value) {
  if (std::isnan(value)) return "";
  std::ostringstream text;
  text << std::fixed
       << std::setprecision(value >= 100 || value == std::floor(value) ? 0
                            : value >= 10                              ? 1
                            : value >= 0.1                             ? 2
                                                                       : 4)
       << value;
  return text.str();
}

std::string milliseconds(double seconds) { return number(1000 * seconds); }

void print_table(const std::string& title, const Cells& header, const std::vector<Cells>& rows) {
  std::vector<Cells> lines{header, Cells(header.size(), "---")};
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(lines), [](const Cells& row) { return !row[1].empty(); });
  if (lines.size() == 2) return;
  std::vector<size_t> widths(header.size());
  for (const Cells& line : lines) {
    for (size_t j = 0; j < line.size(); ++j) widths[j] = std::max(widths[j], line[j].size());
  }
  std::cout << '\n' << title << (title.empty() ? "" : "\n\n");
  for (const Cells& line : lines) {
    for (size_t j = 0; j < line.size(); ++j)
      std::cout << "| " << line[j] << std::string(widths[j] - line[j].size() + 1, ' ');
    std::cout << "|\n";
  }
}

void at_most(const std::string& what, double measured, double target) {
  note_target(what, measured, "at most " + number(target), measured <= target);
}
void at_least(const std::string& what, double measured, double target) {
  note_target(what, measured, "at least " + number(target), measured >= target);
}

}  // namespace bench

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // A page fault can cost as much as a thousand additions, so every row gets to keep the memory that it has touched.
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_MMAP_THRESHOLD, 1 << 25);
#endif
  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> arguments{argv[0], interleave.data()};
  for (char* argument : std::span(argv + 1, argv + argc)) {
    const std::string word = argument;
    if (word == "--small") {
      bench::chosen.small = true;
    } else if (word.starts_with("--chart=")) {
      bench::chosen.chart = word.substr(word.find('=') + 1);
    } else {
      arguments.push_back(argument);
    }
  }
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;
  const std::vector reports{bench::additions(),    bench::iterations(), bench::engines(),   bench::bulk(),
                            bench::large_fields(), bench::paths(),      bench::conductor(), bench::factoring(),
                            bench::lifting(),      bench::operations(), bench::census(),    bench::identities(),
                            bench::loops(),        bench::series(),     bench::frobenius(), bench::degree_sixteen()};
  bench::Progress progress;
  benchmark::RunSpecifiedBenchmarks(&progress);
  for (const bench::Report& report : reports) report();
  bench::print_table("Targets", {"Quantity", "Measured", "Target", ""}, bench::targets);
  return bench::failed ? 1 : 0;
}
