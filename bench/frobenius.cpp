// The matrix of Frobenius on a hyperelliptic curve, beside PARI's hyperellpadicfrobenius.
#include <cmath>
#include <exactpadics/exactpadics.hpp>

#include "harness.hpp"
#include "integers.hpp"
#include "peers.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;

struct FrobeniusProblem {
  long genus;
  long p;
  long digits;

  [[nodiscard]] std::string name() const {
    return "genus " + std::to_string(genus) + ", p = " + std::to_string(p) + ", " + std::to_string(digits) + " digits";
  }
  /// The first dense polynomial of a fixed sequence that has good reduction.
  [[nodiscard]] Integers coefficients() const {
    for (long constant = 1;; ++constant) {
      Integers result{constant};
      for (long i = 1; i <= 2 * genus; ++i) result.emplace_back(7 * i * i % 19 - 9);
      result.emplace_back(1);
      if (is_unit(discriminant(polynomial<xp::EpochEngine>(result)))) return result;
    }
  }
  template <xp::Engine E>
  [[nodiscard]] xp::Polynomial<E> polynomial(const Integers& f) const {
    return {xp::Field<E>::prime(p), std::vector<xp::Rational>(f.begin(), f.end())};
  }
};

template <xp::Engine E>
Integers our_frobenius(const FrobeniusProblem& problem, const Integers& f) {
  const xp::Matrix<E> matrix = xp::HyperellipticCurve<E>(problem.polynomial<E>(f)).frobenius_matrix();
  Integers entries;
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j) entries.push_back(to_gmp(matrix(i, j).lift(problem.digits)));
  }
  return entries;
}

/// The memory of each side is that of a process which runs only that side.
Figures compare_frobenius(const FrobeniusProblem& problem) {
  const Integers f = problem.coefficients();
  const auto megabytes = [](const auto& run) {
    return isolated([&] { return run(), Figures{{"time", 0}}; }, 600).at("megabytes");
  };
  Figures figures{{"time", 0}};
  if constexpr (kHasPari) {
    const double memory = std::max(megabytes([&] { our_frobenius<xp::EpochEngine>(problem, f); }),
                                   megabytes([&] { our_frobenius<xp::GetterEngine>(problem, f); })) /
                          megabytes([&] { pari_frobenius(f, problem.p, problem.digits).run(); });
    const PeerWork peer = pari_frobenius(f, problem.p, problem.digits);
    std::array<Integers, 2> ours;
    const std::vector<double> times =
        alternating_times({peer.run, [&] { ours[0] = our_frobenius<xp::EpochEngine>(problem, f); },
                           [&] { ours[1] = our_frobenius<xp::GetterEngine>(problem, f); }});
    require(ours[0] == ours[1] && ours[0] == peer.digits()[0], "the matrix has PARI's digits");
    figures = {
        {"time", times[0]}, {"epochs", times[1] / times[0]}, {"getters", times[2] / times[0]}, {"memory", memory}};
  }
  return figures;
}

}  // namespace

Report frobenius() {
  std::vector<FrobeniusProblem> problems;
  for (const long genus : {2, 3}) {
    for (const long p : {11, 31, 101}) {
      for (const long digits : {5, 50}) problems.push_back({genus, p, digits});
    }
  }
  problems.resize(!kHasPari ? 0 : options().small ? 1 : problems.size());
  for (const FrobeniusProblem& problem : problems) {
    add_row("frobenius/" + problem.name(), 1,
            [=](int /*repetition*/) { return isolated([=] { return compare_frobenius(problem); }, 600); });
  }
  return [problems] {
    std::vector<Cells> table;
    for (const FrobeniusProblem& problem : problems) {
      const std::string row = "frobenius/" + problem.name();
      table.push_back({problem.name(), milliseconds(figure(row)), number(figure(row, "epochs")),
                       number(figure(row, "getters")), number(figure(row, "memory"))});
      at_most("Frobenius, " + problem.name() + ", slower engine / PARI",
              std::fmax(figure(row, "epochs"), figure(row, "getters")), 1.5);
      at_most("Frobenius, " + problem.name() + ", memory / PARI's", figure(row, "memory"), 3);
    }
    print_table("Frobenius", {"Curve", "PARI, ms", "Epochs / PARI", "Getters / PARI", "Memory / PARI's"}, table);
  };
}

}  // namespace bench
