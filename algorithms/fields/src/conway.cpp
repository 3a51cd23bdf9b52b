// Conway's polynomials, from their definition. The two ways to find one are those of Heath and Loehr.
//
// That of degree n is the first primitive polynomial whose root has, as its norm to each subfield, a root of that
// subfield's polynomial. The order compares (-1)^(n - i) times the coefficient of x^i, from i = n - 1 down.
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>

#include <map>
#include <set>

#include "exactpadics/detail/ntl_turn.hpp"
#include "exactpadics/extension.hpp"

namespace exactpadics::detail {
namespace {

class ConwaySearch {
 public:
  const NTL::ZZ_pX& polynomial(long n) {
    if (found_.contains(n)) return found_.at(n);
    if (n * NTL::NumBits(p_) > kMostBits) give_up();
    NTL::ZZ compatible = units(n);  // how many elements have given norms to all subfields
    for (const long d : maximal_divisors(n)) {
      polynomial(d);
      compatible = NTL::GCD(compatible, units(n) / units(d));
    }
    const bool has_one_subfield = maximal_divisors(n).size() == 1;
    const NTL::ZZ tries =
        n == 1 ? NTL::ZZ(1) : NTL::power(p_, n - 1) / compatible / (has_one_subfield ? maximal_divisors(n)[0] : n) * n;
    if (tries > kMostSteps && compatible > kMostSteps) give_up();
    add_primes_of(units(n));
    return found_[n] =
               n <= 2 || tries <= compatible ? first_in_order(n) : least_of_compatible(n, NTL::to_long(compatible));
  }

 private:
  static constexpr long kMostBits = 1024;
  static constexpr long kMostSteps = 1L << 22;

  [[noreturn]] static void give_up() {
    throw LimitError(
        "Conway's polynomial is out of reach for this prime and degree; unramified_extension gives the "
        "same field, with another generator");
  }

  static std::vector<long> maximal_divisors(long n) {
    std::vector<long> divisors;
    for (long q = 2; q <= n; ++q) {
      if (n % q == 0 && NTL::ProbPrime(q) != 0) divisors.push_back(n / q);
    }
    return divisors;
  }

  [[nodiscard]] NTL::ZZ units(long n) const { return NTL::power(p_, n) - 1; }

  /// By Pollard's rho.
  void add_primes_of(NTL::ZZ m) {
    for (const NTL::ZZ& q : primes_) {
      while (NTL::divide(m, m, q) != 0) continue;
    }
    if (NTL::IsOne(m) != 0) return;
    if (NTL::ProbPrime(m) != 0) return void(primes_.insert(m));
    NTL::ZZ factor = NTL::IsOdd(m) != 0 ? m : NTL::ZZ(2);
    for (long c = 1, steps = 0; NTL::compare(factor, m) == 0; ++c) {
      NTL::ZZ slow(2);
      NTL::ZZ fast(2);
      for (factor = 1; NTL::IsOne(factor) != 0; factor = NTL::GCD(slow - fast, m)) {
        if (++steps > kMostSteps) give_up();
        if (steps % 1024 == 0) checkpoint();
        slow = (NTL::sqr(slow) + c) % m;
        fast = (NTL::sqr((NTL::sqr(fast) + c) % m) + c) % m;
      }
    }
    add_primes_of(factor);
    add_primes_of(m / factor);
  }

  /// Requires a^order = 1, and that the primes of the order are known.
  [[nodiscard]] bool has_order(const NTL::ZZ_pX& a, const NTL::ZZ& order, const NTL::ZZ_pXModulus& f) const {
    return NTL::IsZero(a) == 0 && std::ranges::none_of(primes_, [&](const NTL::ZZ& q) {
             return NTL::divide(order, q) != 0 && NTL::IsOne(NTL::PowerMod(a, order / q, f)) != 0;
           });
  }

  static NTL::ZZ_p sign(long n, long i) { return NTL::ZZ_p((n - i) % 2 == 0 ? 1 : -1); }

  static std::vector<NTL::ZZ> place_in_order(const NTL::ZZ_pX& f) {
    std::vector<NTL::ZZ> place;
    for (long i = NTL::deg(f) - 1; i >= 0; --i) place.push_back(NTL::rep(sign(NTL::deg(f), i) * f[i]));
    return place;
  }

  NTL::ZZ_pX first_in_order(long n) {
    NTL::ZZ_pX f(NTL::INIT_MONO, n);
    if (n > 1) f[0] = sign(n, 1) * found_.at(1)[0];  // the norm to the prime field fixes it
    for (;;) {
      checkpoint();
      long i = n == 1 ? 0 : 1;
      const NTL::ZZ_pXModulus modulus(f);
      const NTL::ZZ_pX x = NTL::ZZ_pX(NTL::INIT_MONO, 1) % f;
      const auto has_norm = [&](long d) {
        return NTL::IsZero(NTL::CompMod(found_.at(d), NTL::PowerMod(x, units(n) / units(d), modulus), modulus)) != 0;
      };
      if (NTL::IterIrredTest(f) != 0 && std::ranges::all_of(maximal_divisors(n), has_norm) &&
          has_order(x, units(n), modulus))
        return f;
      while (i < n && NTL::IsZero(f[i] += sign(n, i)) != 0) ++i;
    }
  }

  /// The power `exponent` of the root that is wanted is `value`.
  struct KnownPower {
    NTL::ZZ exponent;
    NTL::ZZ_pE value;
  };

  /// Adds the norm to the subfield of degree d: the root of its polynomial that fits what is known.
  KnownPower with_norm(const KnownPower& known, long n, long d) {
    const NTL::ZZ exponent = units(n) / units(d);
    KnownPower both;
    NTL::ZZ u;
    NTL::ZZ v;
    NTL::XGCD(both.exponent, u, v, known.exponent, exponent);
    NTL::ZZ_pE norm = NTL::FindRoot(NTL::conv<NTL::ZZ_pEX>(found_.at(d)));
    for (long conjugate = 0; conjugate < d; ++conjugate, norm = NTL::power(norm, p_)) {
      both.value = NTL::power(known.value, u) * NTL::power(norm, v);
      if (NTL::IsZero(NTL::power(both.value, known.exponent / both.exponent) - known.value) != 0 &&
          NTL::IsZero(NTL::power(both.value, exponent / both.exponent) - norm) != 0)
        return both;
    }
    throw InternalError("Conway's polynomials of two subfields do not fit");
  }

  NTL::ZZ_pX least_of_compatible(long n, long count) {
    const NTL::ZZ_pEPush field(NTL::BuildIrred_ZZ_pX(n));
    KnownPower known{units(n), NTL::ZZ_pE(1)};
    for (const long d : maximal_divisors(n)) known = with_norm(known, n, d);
    // The exponent is now `count`. Its part that is prime to the order of the value can be inverted; the rest is small.
    const NTL::ZZ order = units(n) / count;
    long invertible = count;
    for (long common = 0; (common = NTL::GCD(invertible, order % invertible)) > 1;) invertible /= common;
    const NTL::ZZ_pE power = NTL::power(known.value, NTL::InvMod(NTL::ZZ(invertible) % order, order));
    NTL::ZZ_pE root = NTL::FindRoot(NTL::ZZ_pEX(NTL::INIT_MONO, count / invertible) - power);
    NTL::ZZ_pE step;
    while (!has_order(NTL::rep(step), NTL::ZZ(count), NTL::ZZ_pE::modulus()))
      step = NTL::power(NTL::random_ZZ_pE(), order);
    NTL::ZZ_pX best;
    for (long k = 0; k < count; ++k, root *= step) {
      checkpoint();
      const NTL::ZZ_pX f = NTL::IrredPolyMod(NTL::rep(root), NTL::ZZ_pE::modulus());
      if ((NTL::IsZero(best) != 0 || place_in_order(f) < place_in_order(best)) &&
          has_order(NTL::rep(root), units(n), NTL::ZZ_pE::modulus()))
        best = f;
    }
    return best;
  }

  NTL::ZZ p_ = NTL::ZZ_p::modulus();
  std::set<NTL::ZZ> primes_;
  std::map<long, NTL::ZZ_pX> found_;
};

}  // namespace

std::vector<Rational> conway_coefficients(const NTL::ZZ& p, long degree) {
  if (degree < 1) throw InputError("the degree of Conway's polynomial must be at least 1");
  check_degree(real(degree));
  const NtlTurn turn;
  const NTL::ZZ_pPush modulus(p);
  const NTL::RandomStreamPush stream;
  ConwaySearch search;
  std::vector<Rational> coefficients;
  for (const NTL::ZZ_p& c : search.polynomial(degree).rep) coefficients.emplace_back(to_mpz(NTL::rep(c)));
  return coefficients;
}

}  // namespace exactpadics::detail
