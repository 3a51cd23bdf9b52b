// Debian's NTL multiplies long polynomials over F_2 by the gf2x library, which is under the GPL. The wheel has this in
// its place, which hands the product back to NTL's own method.
#include <NTL/GF2X.h>

#include <algorithm>

namespace {

NTL::GF2X from_words(const unsigned long* words, unsigned long count) {
  NTL::GF2X result;
  result.xrep.SetLength(static_cast<long>(count));
  std::copy_n(words, count, result.xrep.elts());
  result.normalize();
  return result;
}

}  // namespace

/// The product has room for the words of both factors, and may overlap them.
extern "C" int gf2x_mul(unsigned long* product, const unsigned long* a, unsigned long a_words, const unsigned long* b,
                        unsigned long b_words) {
  NTL::GF2X result;
  NTL::OldMul(result, from_words(a, a_words), from_words(b, b_words));
  std::fill_n(product, a_words + b_words, 0);
  std::copy_n(result.xrep.elts(), result.xrep.length(), product);
  return 0;
}
