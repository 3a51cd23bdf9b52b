// NTL's path and the accelerators give the same residues, on both sides of each crossover.
#include "exactpadics/detail/divisor.hpp"
#include "exactpadics/detail/finite_field.hpp"
#include "support.hpp"

namespace exactpadics::tests {
namespace {

using detail::Coeffs;
using detail::Divisor;
using detail::Path;

/// Signed, now and then zero or short, and now and then not reduced.
Coeffs random_coordinates(const detail::Ring& ring, long length, gmp_randclass& bits, Random& random) {
  Coeffs result;
  for (long k = 0; k < length * ring.width(); ++k) {
    const long size =
        std::array{0L, 5L, ring.modulus().bits() + 70, ring.modulus().bits()}.at(std::min(random.between(0, 30), 3L));
    result.emplace_back(mpz_class(mpz_class(bits.get_z_bits(size)) * (2 * random.between(0, 1) - 1)));
  }
  return result;
}

struct Size {
  long digits;
  long length;
};

TEST(Paths, AgreeOnProductsQuotientsAndMatrices) {
  Random random(21);
  gmp_randclass bits(gmp_randinit_default);
  std::vector<Field<EpochEngine>> fields = assorted_fields<EpochEngine>();
  fields.push_back(tower<EpochEngine>(3, {"t^7 + 3t^6 + 6t^5 + 3t^4 + 9t^3 + 3t^2 + 3t + 3/5"}));
  for (const auto& K : fields) {
    const detail::Tower& tower = *K.data()->tower;
    const auto digits_of = [&](long size) {
      return std::max(1L, std::lround(static_cast<double>(size) / tower.prime().log2()));
    };
    // Around one word, around the long moduli, and from one term to past NTL's transforms.
    for (const auto& [size, most] : {Size{1, 900}, {59, 70}, {61, 900}, {64, 9}, {400, 500}, {5000, 20}, {70'000, 4}}) {
      const detail::RingPtr ring = tower.ring(digits_of(size));
      const auto same = [&](const Coeffs& a, const Coeffs& b) { return ring->balanced(a) == ring->balanced(b); };
      for (const long length : {1L, 1 + most / tower.spread_width()}) {
        SCOPED_TRACE(testing::Message() << K << ", " << size << " bits, length " << length);
        const Coeffs a = random_coordinates(*ring, 2 * length + random.between(0, 3), bits, random);
        Coeffs b = random_coordinates(*ring, length, bits, random);
        const long begin = random.between(0, length);
        EXPECT_TRUE(
            same(ring->mul(a, b, begin, 3 * length, Path::ntl), ring->mul(a, b, begin, 3 * length, Path::accelerator)));
        EXPECT_TRUE(same(ring->mul(b, b, 0, length, Path::ntl), ring->mul(b, b, 0, length, Path::accelerator)));
        std::ranges::move(ring->constant(1), std::back_inserter(b));
        Divisor divisor(ring, b);
        const auto [quotient, remainder] = divisor.divide(a, Divisor::Method::long_division);
        EXPECT_TRUE(same(ring->add(ring->mul(quotient, b), remainder), a));
        for (const auto method : {Divisor::Method::ntl, Divisor::Method::ntl, Divisor::Method::series}) {
          const auto other = divisor.divide(a, method);
          EXPECT_TRUE(same(other.quotient, quotient) && same(other.remainder, remainder));
        }
      }
      const long n = std::min(most, 30L) / tower.width() + 1;
      const Coeffs a = random_coordinates(*ring, n * (n + 1), bits, random);
      const Coeffs b = random_coordinates(*ring, (n + 1) * n, bits, random);
      const Coeffs product = ring->matrix_product(a, b, n + 1);
      const long entry = random.between(0, n * n - 1);
      Coeffs total = ring->constant(0);
      for (long k = 0; k <= n; ++k) {
        const auto at = [&](const Coeffs& m, long i) { return ring->slice(m, i, i + 1); };
        total = ring->add(total,
                          ring->mul(at(a, entry / n * (n + 1) + k), at(b, k * n + entry % n), 0, 1, Path::accelerator));
      }
      EXPECT_TRUE(same(ring->reduced(ring->slice(product, entry, entry + 1)), total)) << K << ", " << size << " bits";
    }
  }
}

// Words of three sizes, in towers of short and long steps, with factors from every level.
TEST(Paths, AgreeInDyadicTowers) {
  Random random(24);
  gmp_randclass bits(gmp_randinit_default);
  for (const auto& steps :
       std::vector<std::vector<std::string>>{{"a^2 + 2a + 2/3", "b^2 + a b + a", "c^2 + a c + 5b", "d^2 + b d + c/7"},
                                             {"w^3 + w + 1", "a^2 + 2w a + 6", "b^3 + a w b + a"},
                                             {"a^9 + 2a^4 + 2/5", "w^2 + w + 1 + a"},
                                             {"w^2 + w + 1", "a^7 + 2w a^3 + 2w"}}) {
    const auto K = tower<EpochEngine>(2, steps);
    for (const long digits : {1, 5, 16, 17, 32, 33, 62}) {
      for (const detail::Tower* top = K.data()->tower.get(); top->base(); top = top->base().get()) {
        const detail::RingPtr ring = top->ring(digits);
        for (const Path path : {Path::ntl, Path::accelerator})
          EXPECT_EQ(ring->mul(ring->constant(1), ring->constant(1), 0, 1, path), ring->constant(1));
        for (const detail::Tower* level = top; level != nullptr; level = level->base().get()) {
          const long length = random.between(1, 3);
          const Coeffs a = random_coordinates(*ring, length + random.between(0, 2), bits, random);
          Coeffs b = random_coordinates(*ring, length, bits, random);
          for (long j = level->width(); j < ring->width(); ++j) b[j] = 0;
          const long end = random.between(1, 5);
          const long begin = random.between(0, end - 1);
          EXPECT_EQ(ring->balanced(ring->mul(a, b, begin, end, Path::ntl)),
                    ring->balanced(ring->mul(a, b, begin, end, Path::accelerator)))
              << K << ", " << digits << " digits, degrees " << top->width() << " and " << level->width();
        }
      }
    }
  }
}

TEST(Paths, AgreeWithGmpOnNumbers) {
  gmp_randclass bits(gmp_randinit_default);
  for (const long p : {2, 3, 101}) {
    const detail::Prime prime(p);
    for (const long digits : {1, 9, 10, 39, 40, 61, 62, 63, 64, 200, 580, 3000, 4000}) {
      const mpz_class modulus = prime.power(digits)->to_mpz();
      const auto congruent = [&](const detail::Int& found, const mpz_class& expected) {
        return abs(found.to_mpz()) < modulus && (found.to_mpz() - expected) % modulus == 0;
      };
      for (long round = 0; round < 12; ++round) {
        const mpz_class a = bits.get_z_range(modulus) - (round % 2) * (modulus - 1);
        const mpz_class unit = (round % 3 == 0 ? mpz_class(round) : mpz_class(bits.get_z_range(modulus))) * p + 1;
        detail::Int result;
        prime.add(result, detail::Int(a), detail::Int(unit), true, digits);
        EXPECT_TRUE(congruent(result, a - unit));
        prime.multiply(result, detail::Int(a), detail::Int(unit), digits);
        EXPECT_TRUE(congruent(result, a * unit));
        prime.divide(result, detail::Int(unit), digits);
        EXPECT_TRUE(congruent(result, a));
        EXPECT_EQ((prime.inverse(detail::Int(mpz_class(-unit)), digits).to_mpz() * unit + 1) % modulus, 0);
      }
    }
  }
}

// The value is a known integer combination of the terms. Its coefficients grow slowly or, along a chain, past any tape.
TEST(Paths, AddUpAFastShortcutOfAdditionsAlone) {
  for (const unsigned seed : seeds(6)) {
    Random random(seed);
    for (const auto& K : assorted_fields<EpochEngine>()) {
      const Element<EpochEngine> far = pow(K.uniformizer(), random.between(-70, 70));
      const std::vector terms{seed % 2 == 0 ? K(-3) : random_element(K, seed), seed % 3 == 0 ? K(0) : far * 5};
      std::vector<Element<EpochEngine>> x = terms;
      std::vector<std::array<mpz_class, 2>> counts{{1, 0}, {0, 1}};
      const long reach = seed % 4 < 2 ? 2 : 1000;
      for (long i = 2; i < (seed < 3 ? 900 : 20); ++i) {
        const long j = i - 1;
        const long k = random.between(std::max(0L, i - reach), i - 1);
        const long sign = random.between(0, 5) == 0 && j != k ? -1 : 1;
        x.push_back(sign < 0 ? x[k] - x[j] : x[k] + x[j]);
        counts.push_back({counts[k][0] + sign * counts[j][0], counts[k][1] + sign * counts[j][1]});
      }
      const auto fast = with_dependencies(x.back(), {K.generator(), terms[0], terms[1], terms[0]}, {.fast = true});
      const auto expected = terms[0] * counts.back()[0] + terms[1] * counts.back()[1];
      for (const long digits : {1L, 63L, 64L, 65L, 700L, K.degree() < 3 ? 5000L : 0L})
        EXPECT_TRUE(is_weakly_equal(fast.approximation(digits), expected.approximation(digits)))
            << K << ", seed " << seed;
    }
  }
}

TEST(Paths, InvertUnitsAndSolveQuadraticsInAnyTower) {
  std::vector<Field<EpochEngine>> fields = assorted_fields<EpochEngine>();
  for (const long p : {2, 3, 7}) {
    for (const long degree : {8, 9, 30}) fields.push_back(unramified_extension(tower<EpochEngine>(p), degree));
  }
  for (const auto& K : fields) {
    const detail::Tower& steps = *K.data()->tower;
    const detail::FiniteField& k = *steps.residue_field();
    Random random(23);
    gmp_randclass bits(gmp_randinit_default);
    for (long round = 0; round < 8; ++round) {
      const detail::RingPtr ring = steps.ring(1 + round * round * round);
      const Coeffs unit = random_coordinates(*ring, 1, bits, random);
      if (steps.valuation(unit) > 0) continue;
      EXPECT_EQ(ring->balanced(ring->mul(unit, ring->inverse(unit))), ring->balanced(ring->constant(1))) << K;
      const Coeffs a = steps.residue(unit, 0);
      const Coeffs b = k.normalized(random_coordinates(*k.ring(), 1, bits, random));
      EXPECT_EQ(k.pow(a, steps.prime().value()), k.mul(a, k.pow(a, steps.prime().value() - 1))) << K;
      Coeffs quadratic = k.mul(a, b);
      std::ranges::move(k.normalized(k.ring()->sub(k.ring()->sub({}, a), b)), std::back_inserter(quadratic));
      std::ranges::move(k.one(), std::back_inserter(quadratic));
      const std::vector<Coeffs> roots = k.roots(quadratic);
      EXPECT_EQ(roots.size(), a == b ? 1U : 2U) << K;
      EXPECT_TRUE(std::ranges::count(roots, a) == 1 && std::ranges::count(roots, b) == 1) << K;
    }
  }
}

TEST(Paths, LiftFactorsThatMultiplyBackOnBothSidesOfTheWordsReach) {
  Random random(22);
  for (const long p : {2L, 3L, 101L, (1L << 53) + 5, (1L << 54) + 159}) {
    const auto K = tower<EpochEngine>(p);
    const long word = std::max(1L, static_cast<long>(54 / std::log2(p)));
    for (const long degree : {2, 3, 9, 40}) {
      std::vector<Rational> coefficients;
      for (long i = 0; i < degree; ++i) coefficients.push_back(ratio(random.between(1, 99), 7));
      coefficients.emplace_back(degree == 9 ? 3 * p : 1);
      const auto f = Polynomial<EpochEngine>(K, coefficients) * Polynomial<EpochEngine>(K, {1, 1});
      Polynomial<EpochEngine> product(K, {coefficients.back()});
      const auto factors = factorization(f);
      for (const auto& factor : factors) product *= pow(factor.polynomial, factor.multiplicity);
      for (const long digits : {2L, word - 1, word, word + 1, 2 * word, 2 * word + 1, 3 * word, 9 * word + 2,
                                (degree < 9 ? 2100 : 40) * word}) {
        factors[random.between(0, std::ssize(factors) - 1)].polynomial.increase_absolute_precision(digits);
        if (digits > 3 * word) {
          EXPECT_TRUE(are_close(product, f, digits)) << p << ", degree " << degree << ", " << digits;
        }
      }
    }
  }
}

}  // namespace
}  // namespace exactpadics::tests
