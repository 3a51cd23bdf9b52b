// What the experiments share. Each registers its rows with Google Benchmark, which runs their repetitions in a random
// order, and then prints a table of ratios between the medians.
#pragma once

#include <gmpxx.h>

#include <chrono>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace bench {

/// What one run measures. "time", in seconds, is always among them.
using Figures = std::map<std::string, double>;

struct Options {
  bool small = false;  ///< one repetition at a small size: it checks the answers, and its figures mean nothing
  std::string chart;
};
const Options& options();

/// `run` receives the number of the repetition. It throws if its answer is wrong.
void add_row(const std::string& name, int repetitions, const std::function<Figures(int repetition)>& run);
/// The median; NaN for a row that did not run.
double figure(const std::string& row, const std::string& name = "time");

/// Throws unless every row that gives an answer to this question gives the same one.
void agree(const std::string& question, const mpz_class& answer);
void require(bool holds, const std::string& fact);

/// Runs in a process of its own, and adds its peak memory as "megabytes". Past `seconds` it is stopped, and gives that
/// time and "stopped".
Figures isolated(const std::function<Figures()>& run, unsigned seconds);
/// The median time of each run, over as many turns as fit in about so many seconds for each.
std::vector<double> alternating_times(const std::vector<std::function<void()>>& runs, double seconds = 0.1);
inline double repeated_time(const std::function<void()>& run) { return alternating_times({run})[0]; }

/// The most memory that this process has held.
double peak_megabytes();
double median(std::vector<double> values);
/// Undoes, for this process, the settings that let every row keep the memory that it has touched.
void use_default_allocation();

class Stopwatch {
 public:
  /// The seconds since the last lap.
  double lap();

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

using Cells = std::vector<std::string>;
/// In Markdown. A row whose second cell is empty did not run, and is left out.
void print_table(const std::string& title, const Cells& header, const std::vector<Cells>& rows);
/// Three digits or so; empty for NaN.
std::string number(double value);
std::string milliseconds(double seconds);
/// Each of these notes a target. They are judged together, after the tables.
void at_most(const std::string& what, double measured, double target);
void at_least(const std::string& what, double measured, double target);

/// Each of these registers its rows, and returns what prints its tables.
using Report = std::function<void()>;
Report additions();
Report iterations();
Report bulk();
Report large_fields();
Report paths();
Report engines();
Report conductor();
Report frobenius();
Report factoring();
Report lifting();
Report operations();
Report census();
Report degree_sixteen();
Report identities();
Report loops();
Report series();

}  // namespace bench
