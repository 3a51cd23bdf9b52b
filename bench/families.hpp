// Polynomials to factor: everyday ones, and the families with deep trees of types from Guàrdia, Nart and Pauli,
// "Single-factor lifting and factorization of polynomials over local fields".
#pragma once

#include <gmpxx.h>

#include <string>
#include <vector>

namespace bench {

struct Problem {
  std::string name;
  std::vector<mpq_class> coefficients;
  mpz_class p;
  long precision;
};

std::vector<Problem> hard_problems();
/// Monic, with coefficients from -100 to 100.
Problem random_problem(const mpz_class& p, long degree, long precision);

}  // namespace bench
