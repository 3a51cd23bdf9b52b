// The workloads on FLINT and PARI. Each is built only where its library is installed.
#pragma once

#include <gmpxx.h>

#include <array>
#include <vector>

namespace bench {

/// x_i = x_j + x_k for the i-th pair, after the two given numbers. Their sum is wanted at each precision 2, 4, ...
struct Additions {
  std::array<mpq_class, 2> first;
  std::vector<std::pair<long, long>> pairs;
  long last_epoch;
};

#ifdef EXACTPADICS_HAS_FLINT
inline constexpr bool kHasFlint = true;
#else
inline constexpr bool kHasFlint = false;
#endif
mpz_class flint_additions(const Additions& workload);
mpz_class flint_function(bool logarithm, long p, const mpq_class& x, long precision);

#ifdef EXACTPADICS_HAS_PARI
inline constexpr bool kHasPari = true;
#else
inline constexpr bool kHasPari = false;
#endif
/// The seconds that `factorpadic` takes, and the degrees of the factors, ascending. Call it once in a process.
std::pair<double, std::vector<long>> pari_factorization(const std::vector<mpq_class>& f, const mpz_class& p,
                                                        long precision);

}  // namespace bench
