#include <algorithm>

#include "harness.hpp"
#include "peers.hpp"

// PARI's macros clash with the standard headers, so it comes last.
#include <pari/pari.h>

namespace bench {

std::pair<double, std::vector<long>> pari_factorization(const std::vector<mpq_class>& f, const mpz_class& p,
                                                        long precision) {
  constexpr size_t kStack = 1UL << 28U;
  pari_init_opts(kStack, 1U << 16U, INIT_DFTm | INIT_noIMTm);
  paristack_setsize(kStack, 16 * kStack);
  DEBUGMEM = 0;
  GEN coefficients = cgetg(std::ssize(f) + 1, t_VEC);
  for (size_t i = 0; i < f.size(); ++i) gel(coefficients, i + 1) = gp_read_str(f[i].get_str().c_str());
  GEN polynomial = gtopolyrev(coefficients, 0);
  GEN prime = gp_read_str(p.get_str().c_str());
  const pari_sp top = avma;
  GEN factors = nullptr;
  const double seconds = repeated_time([&] {
    set_avma(top);
    factors = gel(factorpadic(polynomial, prime, precision), 1);
  });
  std::vector<long> degrees;
  for (long i = 1; i < lg(factors); ++i) degrees.push_back(degpol(gel(factors, i)));
  std::sort(degrees.begin(), degrees.end());
  return {seconds, degrees};
}

}  // namespace bench
