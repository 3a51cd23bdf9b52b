// Lists of extensions beside PARI's padicfields, and the Galois groups of the fields in them.
#include <cmath>
#include <exactpadics/exactpadics.hpp>
#include <numeric>
#include <random>

#include "harness.hpp"
#include "peers.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;

struct List {
  long p;
  long degree;
  long length;  // in Jones and Roberts's tables

  [[nodiscard]] std::string name() const { return "degree " + std::to_string(degree) + " over Q_" + std::to_string(p); }
};

template <xp::Engine E>
void list_fields(const List& list) {
  require(std::ranges::distance(xp::extensions(xp::Field<E>::prime(list.p), list.degree)) == list.length,
          "the list has its published length");
}

Figures our_lists(const List& list) {
  const std::vector<double> seconds = alternating_times(
      {[&] { list_fields<xp::EpochEngine>(list); }, [&] { list_fields<xp::GetterEngine>(list); }}, 0.5);
  return {{"time", seconds[0]}, {"getters", seconds[1]}};
}

Figures peer_list([[maybe_unused]] const List& list) {
  Stopwatch watch;
  if constexpr (kHasPari) require(pari_fields(list.p, list.degree) == list.length, "PARI's list has that length");
  return {{"time", watch.lap()}};
}

/// Of up to about 200 of the fields, each from a polynomial over Q_p.
template <xp::Engine E>
std::vector<double> group_times(const List& list) {
  const auto base = xp::Field<E>::prime(list.p);
  std::vector<double> seconds;
  long place = 0;
  for (const xp::CanonicalField<E>& listed : xp::extensions(base, list.degree)) {
    if (place++ % (list.length / (options().small ? 4 : 200) + 1) != 0) continue;
    const xp::Element<E> generator =
        listed.field.generator() + (listed.e > 1 && listed.f > 1 ? listed.field.base_field().generator() : base(0));
    const std::string text = xp::to_string(xp::characteristic_polynomial(generator, base), 40);
    Stopwatch watch;
    const xp::GaloisGroup group = xp::galois_group(xp::parse_polynomial(base, text));
    require(group.label().has_value(), "the group is transitive");
    seconds.push_back(watch.lap());
    require(std::ranges::count(group.stabilizer(0).orbits(), 1U, &std::vector<long>::size) == listed.automorphisms,
            "a root's stabilizer fixes as many roots as there are automorphisms");
  }
  return seconds;
}

Figures groups(const List& list) {
  const auto mean = [](const std::vector<double>& seconds) {
    return std::accumulate(seconds.begin(), seconds.end(), 0.0) / static_cast<double>(seconds.size());
  };
  const std::vector<double> epochs = group_times<xp::EpochEngine>(list);
  return {{"time", mean(epochs)},
          {"slowest", std::ranges::max(epochs)},
          {"getters", mean(group_times<xp::GetterEngine>(list))}};
}

/// The polynomials of so many totally ramified fields over Q_2, with the same chance for each isomorphism class.
std::vector<std::string> random_fields(long degree, long count) {
  std::mt19937_64 random(degree);
  std::vector<std::string> sample;
  unsigned long seen = 0;
  for (const auto& listed : xp::extensions(xp::Field<xp::EpochEngine>::prime(2), degree, {.e = degree})) {
    const unsigned long place = random() % ++seen;
    if (std::ssize(sample) < count) {
      sample.push_back(listed.polynomials[0]);
    } else if (place < sample.size()) {
      sample[place] = listed.polynomials[0];
    }
  }
  return sample;
}

/// Each field starts from a new Q_2, so no work is shared. PARI's list of degree 10 is the unit of time.
Figures random_groups(long degree, long count) {
  std::vector<double> seconds;
  std::vector<double> units;
  for (const std::string& text : random_fields(degree, count)) {
    if (seconds.size() % 250 == 0)
      units.push_back(peer_list(options().small ? List{2, 4, 59} : List{2, 10, 158}).at("time"));
    Stopwatch watch;
    const xp::GaloisGroup group = xp::galois_group(xp::parse_polynomial(xp::Field<xp::EpochEngine>::prime(2), text));
    require(group.label().has_value(), "the group is transitive");
    seconds.push_back(watch.lap());
  }
  return {{"time", std::accumulate(seconds.begin(), seconds.end(), 0.0) / static_cast<double>(count)},
          {"median", median(seconds)},
          {"slowest", std::ranges::max(seconds)},
          {"unit", kHasPari ? median(units) : std::nan("")}};
}

}  // namespace

Report degree_sixteen() {
  const std::string row = "1,000 fields of degree 16";
  add_row(row, 1, [](int /*repetition*/) { return options().small ? random_groups(8, 4) : random_groups(16, 1000); });
  return [row] {
    print_table("Galois groups of random totally ramified fields over Q_2",
                {"Fields", "Mean, ms", "Median", "Slowest", "PARI's padicfields(2, 10)"},
                {{row, milliseconds(figure(row)), milliseconds(figure(row, "median")),
                  milliseconds(figure(row, "slowest")), milliseconds(figure(row, "unit"))}});
    at_most("a group in degree 16, mean / PARI's list of degree 10", figure(row) / figure(row, "unit"), 0.01);
    at_most("a group in degree 16, most seconds", figure(row, "slowest"), 10);
  };
}

Report census() {
  constexpr unsigned kPeerSeconds = 30;
  const std::vector<List> lists =
      options().small ? std::vector<List>{{2, 4, 59}, {3, 6, 75}}
                      : std::vector<List>{{2, 10, 158}, {5, 10, 258}, {3, 9, 795}, {2, 8, 1823}, {2, 12, 5493}};
  for (const List& list : lists) {
    add_row("census/ours/" + list.name(), 1,
            [=](int /*repetition*/) { return isolated([=] { return our_lists(list); }, 600); });
    add_row("census/groups/" + list.name(), 1,
            [=](int /*repetition*/) { return isolated([=] { return groups(list); }, 600); });
    if (kHasPari)
      add_row("census/PARI/" + list.name(), 1,
              [=](int /*repetition*/) { return isolated([=] { return peer_list(list); }, kPeerSeconds); });
  }
  return [lists] {
    std::vector<Cells> table;
    std::vector<Cells> group_table;
    for (const List& list : lists) {
      const std::string ours = "census/ours/" + list.name();
      const std::string peer = "census/PARI/" + list.name();
      const std::string over = figure(peer, "stopped") > 0 ? "over " : "";
      const double ratio = figure(peer) / std::fmax(figure(ours), figure(ours, "getters"));
      table.push_back({list.name(), milliseconds(figure(ours)), milliseconds(figure(ours, "getters")),
                       over + milliseconds(figure(peer)), over + number(ratio), std::to_string(list.length)});
      at_least(list.name() + ", PARI / slower engine", ratio, 20);
      const std::string row = "census/groups/" + list.name();
      group_table.push_back({list.name(), milliseconds(figure(row)), milliseconds(figure(row, "getters")),
                             milliseconds(figure(row, "slowest"))});
      at_most(list.name() + ", mean ms for a Galois group", 1000 * std::fmax(figure(row), figure(row, "getters")), 50);
    }
    print_table("Lists of extensions", {"List", "Epochs, ms", "Getters", "PARI", "PARI / slower engine", "Fields"},
                table);
    print_table("Galois groups", {"Fields", "Epochs, mean ms", "Getters", "Slowest on epochs"}, group_table);
  };
}

}  // namespace bench
