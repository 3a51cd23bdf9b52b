#include "harness.hpp"
#include "peers.hpp"

// FLINT's macros clash with the standard headers, so it comes last.
#include <flint/padic.h>

namespace bench {
namespace {

/// Some numbers of Q_p at one precision.
class Numbers {
 public:
  Numbers(long p, size_t count, long precision) : values_(count) {
    fmpz prime = p;
    padic_ctx_init(&context_, &prime, precision, precision + 1, PADIC_TERSE);
    for (padic_struct& x : values_) padic_init2(&x, precision);
  }
  Numbers(const Numbers&) = delete;
  Numbers& operator=(const Numbers&) = delete;
  ~Numbers() {
    for (padic_struct& x : values_) padic_clear(&x);
    padic_ctx_clear(&context_);
  }

  padic_struct* operator[](size_t i) { return &values_[i]; }
  padic_ctx_struct* context() { return &context_; }
  mpz_class lift(size_t i) {
    mpz_class result;
    padic_get_mpz(result.get_mpz_t(), &values_[i], &context_);
    return result;
  }

 private:
  padic_ctx_struct context_{};
  std::vector<padic_struct> values_;
};

}  // namespace

mpz_class flint_additions(const Additions& workload) {
  const size_t n = workload.pairs.size() + 2;
  mpz_class result;
  for (long epoch = 1; epoch <= workload.last_epoch; ++epoch) {
    Numbers x(2, n + 1, 1L << epoch);
    for (size_t i = 0; i < 2; ++i) padic_set_mpq(x[i], workload.first.at(i).get_mpq_t(), x.context());
    for (size_t i = 2; i < n; ++i)
      padic_add(x[i], x[workload.pairs[i - 2].first], x[workload.pairs[i - 2].second], x.context());
    for (size_t i = 0; i < n; ++i) padic_add(x[n], x[n], x[i], x.context());
    result = x.lift(n);
  }
  return result;
}

mpz_class flint_function(bool logarithm, long p, const mpq_class& x, long precision) {
  Numbers numbers(p, 2, precision);
  padic_set_mpq(numbers[0], x.get_mpq_t(), numbers.context());
  require((logarithm ? padic_log : padic_exp)(numbers[1], numbers[0], numbers.context()) != 0, "the series converges");
  return numbers.lift(1);
}

}  // namespace bench
