// The paper's second experiment (§6.7.2), on its curve and on others, from the equation to the exponent.
#include <exactpadics/exactpadics.hpp>

#include "harness.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;

/// Each Jacobian is isogenous to a product of two elliptic curves, whose exponents are from PARI's `ellglobalred`.
struct KnownConductor {
  std::string equation;
  long wild;
  long exponent;
};

template <xp::Engine E>
Figures measure(const KnownConductor& curve) {
  Stopwatch watch;
  const xp::ConductorExponent found =
      conductor_exponent(xp::HyperellipticCurve<E>(parse_polynomial(xp::Field<E>::prime(2), curve.equation)));
  const double seconds = watch.lap();
  require(found.wild == curve.wild, "the wild exponent is PARI's");
  require(found.tame == curve.exponent - curve.wild, "the tame exponent is PARI's");
  return {{"time", seconds}};
}

}  // namespace

Report conductor() {
  std::vector<KnownConductor> curves{{"-2*x^6 - 15*x^4 - 37*x^2 - 30", 6, 10},
                                     {"x^6 - x^2 - 1", 3, 7},
                                     {"x^6 - 2*x^4 - 2", 5, 9},
                                     {"x^6 - x^4 - x^2 - 1", 8, 12},
                                     {"x^6 - x^4 - 2*x^2 - 2", 11, 15}};
  if (options().small) curves.resize(1);
  for (const KnownConductor& curve : curves) {
    add_row("conductor/epochs/" + curve.equation, 3,
            [curve](int /*repetition*/) { return measure<xp::EpochEngine>(curve); });
    add_row("conductor/getters/" + curve.equation, 3,
            [curve](int /*repetition*/) { return measure<xp::GetterEngine>(curve); });
  }
  return [curves] {
    std::vector<Cells> table;
    table.reserve(curves.size());
    for (const KnownConductor& curve : curves) {
      table.push_back({'`' + curve.equation + '`', milliseconds(figure("conductor/epochs/" + curve.equation)),
                       milliseconds(figure("conductor/getters/" + curve.equation)), std::to_string(curve.wild),
                       std::to_string(curve.exponent)});
    }
    print_table("The conductor at 2 of y^2 = f(x)", {"f", "Epochs, ms", "Getters", "Wild", "Exponent"}, table);
    constexpr double kSingularSeconds = 5;  // for the Gröbner basis that the paper's method starts from
    for (const std::string engine : {"epochs", "getters"}) {
      at_most("the paper's curve on " + engine + ", seconds", figure("conductor/" + engine + '/' + curves[0].equation),
              kSingularSeconds);
    }
  };
}

}  // namespace bench
