// The paper's Table 1 (§6.7.1): the cost of tracking dependencies, against the same sums at fixed precision.
#include <NTL/ZZ_p.h>

#include <NTL/vec_ZZ_p.h>
#include <cmath>
#include <exactpadics/exactpadics.hpp>
#include <random>

#include "chart.hpp"
#include "harness.hpp"
#include "integers.hpp"
#include "peers.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;

struct Run {
  double construction = 0;  // with destruction
  double refinement = 0;
  mpz_class digits;
};

Additions workload(bool dense, long count, int seed) {
  Additions result{{1, 2}, {}, options().small ? 8 : 16};
  if (dense) result.first = {mpq_class(1, 3), mpq_class(2, 7)};
  std::mt19937_64 random(seed);
  for (long i = 2; i < count; ++i) {
    const auto j = static_cast<long>(random() % i);
    result.pairs.emplace_back(j, random() % i);
  }
  return result;
}

/// NTL's time depends on where it keeps the terms.
enum class Storage { fresh, kept, vec };

template <Storage kStorage>
mpz_class ntl_additions(const Additions& work) {
  const size_t n = work.pairs.size() + 2;
  std::vector<NTL::ZZ_p> list;
  NTL::ZZ digits;
  for (long epoch = 1; epoch <= work.last_epoch; ++epoch) {
    const NTL::ZZ_pPush modulus(NTL::power2_ZZ(1L << epoch));
    NTL::vec_ZZ_p block;
    if (kStorage == Storage::fresh) list.clear();
    kStorage == Storage::vec ? block.SetLength(static_cast<long>(n)) : list.resize(n);
    NTL::ZZ_p* x = kStorage == Storage::vec ? block.data() : list.data();
    for (size_t i = 0; i < 2; ++i)
      x[i] = NTL::ZZ_p(work.first.at(i).get_num().get_si()) / work.first.at(i).get_den().get_si();
    NTL::ZZ_p y = x[0] + x[1];
    for (size_t i = 2; i < n; ++i) {
      NTL::add(x[i], x[work.pairs[i - 2].first], x[work.pairs[i - 2].second]);
      y += x[i];
    }
    digits = NTL::rep(y);
  }
  return to_gmp(digits);
}

template <mpz_class (*kPeer)(const Additions&)>
Run fixed_precision(const Additions& work) {
  Stopwatch watch;
  mpz_class digits = kPeer(work);
  return {0, watch.lap(), std::move(digits)};
}

enum class Form { plain, one_sum, precomputed, fast };

template <xp::Engine E>
xp::Element<E> construct(const Additions& work, Form form) {
  const auto field = xp::Field<E>::prime(2);
  std::vector<xp::Element<E>> x{field(work.first[0]), field(work.first[1])};
  x.reserve(work.pairs.size() + 2);
  for (const auto& [j, k] : work.pairs) x.push_back(x[j] + x[k]);
  if (form == Form::one_sum) return xp::sum(x);
  xp::Element<E> y = x[0];
  for (size_t i = 1; i < x.size(); ++i) y = y + x[i];
  return form == Form::plain ? y : xp::with_dependencies(y, {x[0], x[1]}, {.fast = form == Form::fast});
}

template <xp::Engine E, Form kForm = Form::plain>
Run exact(const Additions& work) {
  Run run;
  Stopwatch watch;
  {
    const xp::Element<E> y = construct<E>(work, kForm);
    run.construction = watch.lap();
    for (long epoch = 1; epoch <= work.last_epoch; ++epoch) y.increase_absolute_precision(1L << epoch);
    run.digits = to_gmp(y.lift(1L << work.last_epoch));
    run.refinement = watch.lap();
  }
  run.construction += watch.lap();

  return run;
}

struct Row {
  std::string name;
  Run (*run)(const Additions&);
  double paper = NAN;  // its ratio
  double target = NAN;
};

std::vector<Row> rows() {
  std::vector<Row> result{{"NTL, fresh vector", fixed_precision<ntl_additions<Storage::fresh>>},
                          {"NTL, kept vector", fixed_precision<ntl_additions<Storage::kept>>},
                          {"NTL, vec_ZZ_p", fixed_precision<ntl_additions<Storage::vec>>}};
  if constexpr (kHasFlint) result.push_back({"FLINT", fixed_precision<flint_additions>});
  result.insert(result.end(), {{"getters", exact<xp::GetterEngine>, 184, 1.5},
                               {"epochs", exact<xp::EpochEngine>, 7.7, 1.3},
                               {"epochs, with_dependencies", exact<xp::EpochEngine, Form::precomputed>, 7.4},
                               {"epochs, fast", exact<xp::EpochEngine, Form::fast>, 2.1, 0.8},
                               {"getters, with sum", exact<xp::GetterEngine, Form::one_sum>},
                               {"epochs, with sum", exact<xp::EpochEngine, Form::one_sum>}});
  return result;
}

bool is_peer(const std::string& row) { return row.starts_with("NTL") || row == "FLINT"; }
std::string key(const std::string& variant, const std::string& row) { return "additions/" + variant + '/' + row; }
double baseline(const std::string& variant, const std::string& name = "time") {
  double least = NAN;
  for (const Row& row : rows()) {
    if (is_peer(row.name)) least = std::fmin(least, figure(key(variant, row.name), name));
  }
  return least;
}
double ratio(const std::string& variant, const std::string& row) {
  return figure(key(variant, row)) / baseline(variant);
}

Figures measure(const Row& row, const Additions& work) {
  row.run(work);  // so that no row pays for the first touch of its memory
  const Run run = row.run(work);
  // The same sum is a x_1 + b x_2, where a and b count paths in the DAG.
  std::vector<mpz_class> paths(work.pairs.size() + 2, 1);
  for (size_t i = paths.size() - 1; i >= 2; --i) {
    paths[work.pairs[i - 2].first] += paths[i];
    paths[work.pairs[i - 2].second] += paths[i];
  }
  const mpq_class error = paths[0] * work.first[0] + paths[1] * work.first[1] - run.digits;
  require(mpz_divisible_2exp_p(error.get_num_mpz_t(), 1L << work.last_epoch) != 0, "the digits are those of the sum");
  return {
      {"time", run.construction + run.refinement}, {"construction", run.construction}, {"refinement", run.refinement}};
}

/// As in a user's own program: the rows take turns in one process, with the system's own settings for memory.
Figures taking_turns(long count) {
  use_default_allocation();
  std::map<std::string, std::vector<double>> times;
  for (int seed = 0; seed < (options().small ? 1 : 10); ++seed) {
    const Additions work = workload(false, count, seed);
    for (const Row& row : rows()) {
      const Run run = row.run(work);
      times[row.name].push_back(run.construction + run.refinement);
    }
  }
  Figures figures{{"time", HUGE_VAL}};
  for (const auto& [name, seconds] : times) {
    figures[name] = median(seconds);
    if (is_peer(name)) figures["time"] = std::min(figures["time"], figures[name]);
  }
  return figures;
}

void report_turns() {
  std::vector<Cells> table;
  for (const Row& row : rows()) {
    const double ratio = figure("additions/turns", row.name) / figure("additions/turns");
    table.push_back({row.name, milliseconds(figure("additions/turns", row.name)), number(ratio)});
    if (!std::isnan(row.target)) at_most(row.name + " / peer, taking turns", ratio, row.target);
  }
  print_table("Table 1, the paper's input, with the rows taking turns in one process", {"Row", "ms", "Ratio"}, table);
}

void report_growth() {
  std::vector<Cells> table;
  for (const Row& row : rows()) {
    const auto growth = [&](const char* from, const char* to) {
      return number(figure(key(to, row.name)) / figure(key(from, row.name)));
    };
    table.push_back({row.name, growth("tenth", "paper"), growth("paper", "tenfold")});
  }
  print_table("The time for ten times the nodes, on the paper's input", {"Row", "From 10^3", "From 10^4"}, table);
}

void report() {
  std::vector<BarGroup> bars;
  for (const std::string variant : {"paper", "dense"}) {
    std::vector<Cells> table;
    for (const Row& row : rows()) {
      const std::string name = key(variant, row.name);
      table.push_back({row.name, milliseconds(figure(name)), milliseconds(figure(name, "construction")),
                       milliseconds(figure(name, "refinement")), number(ratio(variant, row.name))});
      table.back().push_back(
          variant == "paper" ? number(row.paper)
                             : number(figure(key("memory", row.name), "megabytes") / baseline("memory", "megabytes")));
      if (!std::isnan(row.target))
        at_most(row.name + " / peer, " + variant + " input", ratio(variant, row.name), row.target);
    }
    print_table("Table 1, " + variant + " input",
                {"Row", "Total, ms", "Construction", "Refinement", "Ratio",
                 variant == "paper" ? "The paper's ratio" : "Memory"},
                table);
  }
  for (const Row& row : rows()) {
    if (std::isnan(row.paper)) continue;
    bars.push_back({row.name, {row.paper, ratio("paper", row.name), ratio("dense", row.name)}});
    at_most(row.name + " / peer, peak memory",
            figure(key("memory", row.name), "megabytes") / baseline("memory", "megabytes"), 2.5);
  }
  report_turns();
  report_growth();
  if (options().chart.empty()) return;
  write_chart(options().chart, "Time over that of fixed precision, on 10,000 additions",
              {"the paper (Magma)", "ours, the paper's input", "ours, dense input"}, bars);
}

}  // namespace

Report additions() {
  const long count = options().small ? 500 : 10'000;
  for (const Row& row : rows()) {
    for (const auto& size :
         {std::pair{"paper", count}, {"dense", count}, {"tenth", count / 10}, {"tenfold", 10 * count}}) {
      // Ten seeds; three times over where a run is short, and so noisy.
      add_row(key(size.first, row.name), std::string(size.first) == "paper" ? 30 : 10, [=](int repetition) {
        const int seed = repetition % 10;
        const Additions work = workload(std::string(size.first) == "dense", size.second, seed);
        return isolated([&] { return measure(row, work); }, 600);
      });
    }
    add_row(key("memory", row.name), 1, [=](int seed) {
      const Additions work = workload(true, count, seed);
      return isolated([&] { return Figures{{"time", row.run(work).refinement}}; }, 600);
    });
  }
  add_row("additions/turns", 7, [=](int /*repetition*/) { return isolated([&] { return taking_turns(count); }, 600); });
  return report;
}

}  // namespace bench
