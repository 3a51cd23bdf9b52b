// 2,000 coefficients of a product and of an inverse, to 100 digits over Q_7, against NTL's MulTrunc and InvTrunc.
#include <NTL/ZZ_pX.h>

#include <exactpadics/exactpadics.hpp>

#include "harness.hpp"
#include "integers.hpp"

namespace bench {
namespace {

namespace xp = exactpadics;
constexpr long kDigits = 100;

template <xp::Engine E>
class Operands {
 public:
  explicit Operands(long length) : length_(length) {
    const auto root = sqrt(xp::Field<E>::prime(7)(2));
    std::vector<xp::Rational> coefficients;
    for (long i = 0; i < length; ++i) coefficients.emplace_back(i * i + 1);
    f = xp::Polynomial<E>(root.field(), coefficients) * root;
    g = f * root + root;
    for (const auto& operand : {f, g}) operand.increase_absolute_precision(2 * kDigits);
  }

  [[nodiscard]] mpz_class last_digits(bool inverts) const {
    const auto head = (inverts ? 1 / xp::PowerSeries<E>(f) : xp::PowerSeries<E>(f) * g).truncate(length_);
    head.increase_absolute_precision(kDigits);
    return to_gmp(head.coefficient(length_ - 1).lift(kDigits));
  }

  xp::Polynomial<E> f;
  xp::Polynomial<E> g;

 private:
  long length_;
};

Figures measure(bool inverts) {
  const long length = options().small ? 100 : 2000;
  const Operands<xp::EpochEngine> on_epochs(length);
  const Operands<xp::GetterEngine> on_getters(length);
  const NTL::ZZ_pPush modulus(NTL::power_ZZ(7, kDigits));
  std::array<NTL::ZZ_pX, 3> plain;
  conv(plain[0], on_epochs.f);
  conv(plain[1], on_epochs.g);
  std::array<mpz_class, 2> ours;
  const std::vector<double> times = alternating_times(
      {[&] {
         inverts ? NTL::InvTrunc(plain[2], plain[0], length) : NTL::MulTrunc(plain[2], plain[0], plain[1], length);
       },
       [&] { ours[0] = on_epochs.last_digits(inverts); }, [&] { ours[1] = on_getters.last_digits(inverts); }});
  require(ours[0] == ours[1] && ours[0] == to_gmp(NTL::rep(NTL::coeff(plain[2], length - 1))),
          "the series has NTL's digits");
  return {{"time", times[0]}, {"epochs", times[1] / times[0]}, {"getters", times[2] / times[0]}};
}

}  // namespace

Report series() {
  for (const bool inverts : {false, true})
    add_row(inverts ? "series/inverse" : "series/product", 5, [=](int /*repetition*/) { return measure(inverts); });
  return [] {
    std::vector<Cells> table;
    for (const std::string name : {"product", "inverse"}) {
      const std::string row = "series/" + name;
      table.push_back({name, milliseconds(figure(row)), number(figure(row, "epochs")), number(figure(row, "getters"))});
      at_most("the slower engine / NTL, " + name + " of series",
              std::max(figure(row, "epochs"), figure(row, "getters")), 3);
    }
    print_table("2,000 coefficients of a series", {"Work", "NTL, ms", "Epochs / NTL", "Getters / NTL"}, table);
  };
}

}  // namespace bench
