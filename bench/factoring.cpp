// Factorization beside PARI's factorpadic, from the coefficients to the factors at the same precision.
#include <cmath>
#include <exactpadics/exactpadics.hpp>

#include "families.hpp"
#include "harness.hpp"
#include "peers.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;

constexpr unsigned kPariSeconds = 20;

template <xp::Engine E>
std::vector<xp::Factor<E>> factor(const Problem& problem) {
  auto factors = xp::factorization(xp::Polynomial<E>(xp::Field<E>::prime(problem.p), problem.coefficients));
  for (const xp::Factor<E>& factor : factors) factor.polynomial.increase_absolute_precision(problem.precision);
  return factors;
}

/// A digest that a process can pass on as a figure.
double digest(const std::vector<long>& degrees) {
  long result = 0;
  for (const long degree : degrees) result = (result * 1031 + degree) % 1'000'000'007;
  return static_cast<double>(result);
}

template <xp::Engine E>
Figures ours(const Problem& problem) {
  const double seconds = repeated_time([&] { factor<E>(problem); });
  std::vector<long> degrees;
  for (const xp::Factor<E>& found : factor<E>(problem)) degrees.push_back(found.polynomial.degree());
  return {{"time", seconds}, {"degrees", digest(degrees)}};
}

Figures pari([[maybe_unused]] const Problem& problem) {
  if constexpr (kHasPari) {
    const auto [seconds, degrees] = pari_factorization(problem.coefficients, problem.p, problem.precision);
    return {{"time", seconds}, {"degrees", digest(degrees)}};
  }
  return {};
}

void add_solver(const std::string& solver, const Problem& problem, Figures (*solve)(const Problem&), unsigned seconds) {
  const std::string name = "factoring/" + problem.name + '/' + solver;
  add_row(name, 7, [=, slow = std::make_shared<Figures>()](int /*repetition*/) {
    if (!slow->empty()) return *slow;  // a long run is its own average
    Figures figures = isolated([&] { return solve(problem); }, seconds);
    if (figures.contains("degrees")) agree(problem.name, figures.at("degrees"));
    if (figures.at("time") > 0.5) *slow = figures;
    return figures;
  });
}

/// The same polynomial at several precisions, and the refinement of its factors from the last but one.
void add_growth() {
  const long n = options().small ? 100 : 10'000;
  for (const long times : {1, 2, 10}) {
    Problem problem = random_problem(2, 32, 100'000);
    problem.precision = times * n;
    add_row("factoring/growth/" + std::to_string(times), 5,
            [=](int /*repetition*/) { return ours<xp::EpochEngine>(problem); });
    if (times > 1) continue;
    add_row("factoring/growth/refine", 15, [=](int /*repetition*/) {
      const auto factors = factor<xp::EpochEngine>(problem);
      Stopwatch watch;
      for (const auto& found : factors) found.polynomial.increase_absolute_precision(2 * n);
      return Figures{{"time", watch.lap()}};
    });
  }
}

void report(const std::vector<Problem>& problems) {
  std::vector<Cells> table;
  double logarithms = 0;
  double least = NAN;
  double getters = NAN;
  double memory = NAN;
  for (const Problem& problem : problems) {
    const std::string row = "factoring/" + problem.name;
    const double epochs = figure(row + "/epochs");
    const double speed = figure(row + "/PARI") / epochs;
    const std::string beyond = std::isnan(figure(row + "/PARI", "stopped")) ? "" : "over ";
    table.push_back({'`' + problem.name + '`', milliseconds(epochs), milliseconds(figure(row + "/getters")),
                     beyond + milliseconds(figure(row + "/PARI")), beyond + number(speed),
                     std::to_string(problem.coefficients.size() - 1)});
    logarithms += std::log(speed);
    least = std::fmin(least, speed);
    getters = std::fmax(getters, figure(row + "/getters") / epochs);
    memory = std::fmax(memory, std::fmax(figure(row + "/epochs", "megabytes"), figure(row + "/getters", "megabytes")));
  }
  print_table("Factorization", {"Polynomial", "Epochs, ms", "Getters", "PARI", "PARI / epochs", "Degree"}, table);
  print_targets(
      {at_least("PARI / epochs, geometric mean", std::exp(logarithms / static_cast<double>(problems.size())), 10),
       at_least("PARI / epochs, least", least, 1),
       at_most("our E8 / PARI's E5", figure("factoring/E8(5)/epochs") / figure("factoring/E5(5)/PARI"), 1),
       at_most("getters / epochs, greatest", getters, 1.5),
       at_most("10^5 digits / 10^4 digits", figure("factoring/growth/10") / figure("factoring/growth/1"), 25),
       at_most("refining to 2n digits / factoring afresh",
               figure("factoring/growth/refine") / figure("factoring/growth/2"), 1),
       at_most("peak memory in MB, greatest", memory, 500)});
}

}  // namespace

Report factoring() {
  std::vector<Problem> problems = hard_problems();
  if (options().small)
    std::erase_if(problems,
                  [](const Problem& problem) { return problem.coefficients.size() > 40 || problem.precision > 1000; });
  for (const Problem& problem : problems) {
    add_solver("epochs", problem, ours<xp::EpochEngine>, 600);
    add_solver("getters", problem, ours<xp::GetterEngine>, 600);
    if (kHasPari) add_solver("PARI", problem, pari, options().small ? 2 : kPariSeconds);
  }
  add_growth();
  return [problems] { report(problems); };
}

}  // namespace bench
