#include "exactpadics/digits.hpp"

#include <random>

#include "exactpadics/detail/parts.hpp"

namespace exactpadics::detail {

extern const Operation kRandom{"random", "",
                               [](Parts& a) { return random_element(a.field, a.integer().to_mpz().get_ui()); }};

namespace {

/// The digits of a coordinate come in blocks of doubling length, each from a generator of its own.
class RandomDigits : public Rule {
 public:
  explicit RandomDigits(std::uint64_t seed) : Rule(kRandom, {Effort::frugal}), seed_(seed) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const Tower& tower = *target.tower;
    const long precision = std::max(target.cap(0, 0), 1L);
    Coeffs coordinates(tower.width());
    for (long j = 0; j < tower.width(); ++j) {
      for (long first = 0; first * tower.e() < precision; first += first + kFirstBlock) {
        add(coordinates[j], coordinates[j], block(tower.prime(), j, first));
      }
    }
    out[0] = make_ball(target.tower, coordinates, 0, precision);
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }

  [[nodiscard]] Coeffs parameters() const override { return {Int(mpz_class(static_cast<unsigned long>(seed_)))}; }

 private:
  static constexpr long kFirstBlock = 64;

  [[nodiscard]] Int block(const Prime& prime, long coordinate, long first) const {
    checkpoint();
    std::seed_seq seeds{seed_ & UINT32_MAX, seed_ >> 32U, static_cast<std::uint64_t>(coordinate),
                        static_cast<std::uint64_t>(first)};
    std::mt19937_64 random(seeds);
    const long limbs = prime.power(first + kFirstBlock)->size() + 1;  // the spare one makes the remainder uniform
    Int result;
    std::generate_n(result.overwrite(limbs), limbs, random);
    result.finish(limbs, false);
    prime.reduce(result, first + kFirstBlock);
    prime.scale(result, first);
    return result;
  }

  std::uint64_t seed_;
};

/// The coordinates of a digit's value.
Coeffs representative(const Tower& tower, const Coeffs& residue) {
  Coeffs result(tower.width());
  for (long i = 0; i < tower.f(); ++i) result[tower.monomial(0, i)] = residue[i];
  return result;
}

}  // namespace

DigitExpansion digit_expansion(const Ref& x, long precision) {
  const TowerPtr& tower = x->field->tower;
  Ball rest = approximation(x, precision)[0];
  DigitExpansion result{std::min(rest.weak_valuation(), precision), {}};
  if (tower->width() == 1) {
    take_memory(8 * (precision - result.first));
    result.digits.resize(precision - result.first);
    for_each_digit(rest, precision, [&](long exponent, const mpz_class& digit) {
      take_memory(64);
      result.digits[exponent - result.first] = to_zz(digit);
    });
    return result;
  }
  const long count = precision - result.first;
  if (count == 0) return result;
  const Ball over_pi = inverse(approximation(uniformizer(x->field), count + 1)[0]);
  if (result.first != 0) rest = rest * pow(over_pi, result.first);
  for (long k = 0; k < count; ++k) {
    checkpoint();
    const Coeffs residue = residues_of(*tower, flatten({&rest, 1}, 0, 1));
    mpz_class digit = 0;
    for (long i = tower->f() - 1; i >= 0; --i) digit = digit * tower->prime().value() + residue[i].to_mpz();
    result.digits.push_back(to_zz(digit));
    rest = (rest - make_ball(tower, representative(*tower, residue), 0, count)) * over_pi;
  }
  return result;
}

Ref digit_value(const FieldPtr& field, const Rational& digit) {
  const Tower& tower = *field->tower;
  if (digit.get_den() != 1 || digit < 0 || digit >= tower.prime().power(tower.f())->to_mpz()) {
    throw InputError("a digit is an integer from 0 to one less than the size of the residue field");
  }
  if (digit < tower.prime().value()) return constant(field, digit);
  Coeffs residue;
  for (mpz_class rest = digit.get_num(); std::ssize(residue) < tower.f(); rest /= tower.prime().value()) {
    residue.emplace_back(mpz_class(rest % tower.prime().value()));
  }
  return tower_constant(field, representative(tower, residue));
}

std::optional<Rational> rational_reconstruction(const Ref& x, long precision) {
  const Tower& tower = *x->field->tower;
  if (tower.width() > 1)
    throw DomainError("only an element of Q_p has a rational reconstruction; take its coordinates first");
  return simplest_rational(approximation(x, precision)[0]);
}

Ref random_element(const FieldPtr& field, std::uint64_t seed) {
  return make_node(field, std::make_shared<const RandomDigits>(seed), {});
}

}  // namespace exactpadics::detail
