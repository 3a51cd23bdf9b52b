#include <cmath>
#include <memory>

#include "harness.hpp"
#include "peers.hpp"

// PARI's macros clash with the standard headers, so it comes last.
#include <pari/pari.h>

namespace bench {
namespace {

void start_pari() {
  constexpr size_t kStack = 1UL << 28U;
  static bool started = false;
  if (started) return;
  started = true;
  pari_init_opts(kStack, 1U << 16U, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
  paristack_setsize(kStack, 16 * kStack);
  DEBUGMEM = 0;
}

GEN to_pari(const mpz_class& n) { return gp_read_str(n.get_str().c_str()); }

/// Of integers or p-adic numbers in a vector, modulo p^digits.
Integers from_pari(GEN numbers, GEN p, long digits) {
  Integers result;
  for (long i = 1; i < lg(numbers); ++i) result.emplace_back(itostr(modii(liftall(gel(numbers, i)), powiu(p, digits))));
  return result;
}

/// Each run starts from the same place on the stack.
PeerWork work_of(const std::function<GEN()>& compute, const std::function<std::vector<Integers>(GEN)>& read) {
  const auto last = std::make_shared<GEN>();
  return {[=, top = avma] {
            set_avma(top);
            *last = compute();
          },
          [=] { return read(*last); }};
}

}  // namespace

PeerWork pari_factorization(const std::vector<Integers>& polynomials, const mpz_class& p, long precision) {
  start_pari();
  GEN inputs = cgetg(std::ssize(polynomials) + 1, t_VEC);
  for (size_t k = 0; k < polynomials.size(); ++k) {
    GEN coefficients = cgetg(std::ssize(polynomials[k]) + 1, t_VEC);
    for (size_t i = 0; i < polynomials[k].size(); ++i) gel(coefficients, i + 1) = to_pari(polynomials[k][i]);
    gel(inputs, k + 1) = gtopolyrev(coefficients, 0);
  }
  GEN prime = to_pari(p);
  const auto compute = [=] {
    GEN all = cgetg(lg(inputs), t_VEC);
    for (long k = 1; k < lg(inputs); ++k) gel(all, k) = gel(factorpadic(gel(inputs, k), prime, precision), 1);
    return all;
  };
  return work_of(compute, [=](GEN all) {
    std::vector<Integers> result;
    for (long k = 1; k < lg(all); ++k) {
      for (long i = 1; i < lg(gel(all, k)); ++i)
        result.push_back(from_pari(gtovecrev0(gmael(all, k, i), 0), prime, precision));
    }
    return result;
  });
}

PeerWork pari_matrix(MatrixTask task, const Integers& entries, long p, long digits) {
  start_pari();
  const long n = std::lround(std::sqrt(entries.size()));
  GEN prime = stoi(p);
  GEN a = zeromatcopy(n, n);
  for (long k = 0; k < n * n; ++k)
    gcoeff(a, k / n + 1, k % n + 1) = gadd(to_pari(entries[k]), zeropadic(prime, digits));
  const auto compute = [=] {
    if (task == MatrixTask::kernel) return ker(a);
    return task == MatrixTask::determinant ? det(a) : task == MatrixTask::inverse ? ginv(a) : charpoly(a, 0);
  };
  return work_of(compute, [=](GEN result) {
    if (task == MatrixTask::kernel) return std::vector<Integers>(lg(result) - 1);  // a basis is not unique
    GEN numbers = task == MatrixTask::determinant ? mkvec(result)
                  : task == MatrixTask::inverse   ? shallowconcat1(gtovec(shallowtrans(result)))
                                                  : gtovecrev0(result, 0);
    return std::vector<Integers>{from_pari(numbers, prime, digits)};
  });
}

PeerWork pari_gamma(const mpq_class& x, long p, long digits) {
  start_pari();
  GEN prime = stoi(p);
  GEN number = gadd(gdiv(to_pari(x.get_num()), to_pari(x.get_den())), zeropadic(prime, digits));
  return work_of([=] { return Qp_gamma(number); },
                 [=](GEN value) { return std::vector<Integers>{from_pari(mkvec(value), prime, digits - 1)}; });
}

PeerWork pari_frobenius(const Integers& f, long p, long digits) {
  start_pari();
  GEN prime = stoi(p);
  GEN coefficients = cgetg(std::ssize(f) + 1, t_VEC);
  for (size_t i = 0; i < f.size(); ++i) gel(coefficients, i + 1) = to_pari(f[i]);
  GEN polynomial = gtopolyrev(coefficients, 0);
  return work_of([=] { return hyperellpadicfrobenius(polynomial, p, digits); },
                 [=](GEN matrix) {
                   return std::vector<Integers>{from_pari(shallowconcat1(gtovec(shallowtrans(matrix))), prime, digits)};
                 });
}

long pari_fields(long p, long degree) {
  start_pari();
  return lg(padicfields0(stoi(p), stoi(degree), 0)) - 1;
}

PeerWork pari_loop(const mpz_class& s, long p, long digits, long count) {
  start_pari();
  GEN prime = stoi(p);
  GEN loop = gp_read_str("(s, n) -> my(last); for(i = 1, n, last = lift((i + 1) * s + i)); last");
  GEN number = gadd(to_pari(s), zeropadic(prime, digits));
  return work_of([=] { return closure_callgen2(loop, number, stoi(count)); },
                 [=](GEN last) { return std::vector<Integers>{from_pari(mkvec(last), prime, digits)}; });
}

}  // namespace bench
