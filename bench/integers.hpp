// Between NTL's integers and GMP's.
#pragma once

#include <NTL/ZZ.h>
#include <gmpxx.h>

#include <vector>

namespace bench {

inline mpz_class to_gmp(const NTL::ZZ& n) {
  std::vector<unsigned char> bytes(NTL::NumBytes(n));
  NTL::BytesFromZZ(bytes.data(), n, std::ssize(bytes));
  mpz_class result;
  mpz_import(result.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return NTL::sign(n) < 0 ? mpz_class(-result) : result;
}

}  // namespace bench
