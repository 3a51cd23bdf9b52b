// The workloads on FLINT and PARI. Each is built only where its library is installed.
#pragma once

#include <gmpxx.h>

#include <array>
#include <functional>
#include <vector>

namespace bench {

/// x_i = x_j + x_k for the i-th pair, after the two given numbers. Their sum is wanted at each precision 2, 4, ...
struct Additions {
  std::array<mpq_class, 2> first;
  std::vector<std::pair<long, long>> pairs;
  long last_epoch;
};

using Integers = std::vector<mpz_class>;
/// Work that is set up in a peer's own types: `run` does it again, and `digits` gives what the last run found.
struct PeerWork {
  std::function<void()> run;
  std::function<std::vector<Integers>()> digits;
};

enum class FieldTask { product, inverse, trace, norm, teichmuller, unit_log, log, exp, square_root, automorphism };
/// An unramified field, and the coordinates of two numbers in it.
struct FieldProblem {
  long p;
  long digits;
  Integers modulus;
  Integers a;
  Integers b;
  long power = 0;  ///< of Frobenius
};

#ifdef EXACTPADICS_HAS_FLINT
inline constexpr bool kHasFlint = true;
#else
inline constexpr bool kHasFlint = false;
#endif
mpz_class flint_additions(const Additions& workload);
mpz_class flint_function(bool logarithm, long p, const mpq_class& x, long precision);
PeerWork flint_field(FieldTask task, const FieldProblem& problem);

#ifdef EXACTPADICS_HAS_PARI
inline constexpr bool kHasPari = true;
#else
inline constexpr bool kHasPari = false;
#endif
/// The monic factors of each polynomial in turn, modulo p^precision.
PeerWork pari_factorization(const std::vector<Integers>& polynomials, const mpz_class& p, long precision);
enum class MatrixTask { determinant, inverse, characteristic_polynomial, kernel };
/// On a square matrix of p-adic numbers, by rows. The result is taken modulo p^digits.
PeerWork pari_matrix(MatrixTask task, const Integers& entries, long p, long digits);
/// Of a rational that is known to so many digits.
PeerWork pari_gamma(const mpq_class& x, long p, long digits);
/// Of y^2 = f(x), by rows.
PeerWork pari_frobenius(const Integers& f, long p, long digits);
/// The length of its list of extensions.
long pari_fields(long p, long degree);
/// In GP's interpreter: lift((i + 1) * s + i) for i from 1 to `count`. The result is the last of them.
PeerWork pari_loop(const mpz_class& s, long p, long digits, long count);

}  // namespace bench
