// Large products, quotients and evaluations on balls. The digits come from one operation in O/p^n, and the precisions
// from word arithmetic beside it, which stops as soon as an entry meets the bound that holds for all.
#pragma once

#include "exactpadics/detail/ball.hpp"

namespace exactpadics::detail {

/// Entry k is the least a[i] + b[k - i], leaving out infinite terms. It is quasi-linear when the values are alike.
std::vector<long> min_plus_convolution(std::span<const long> a, std::span<const long> b);
/// Its entries from `begin` up to `end`.
std::vector<long> min_plus_convolution(std::span<const long> a, std::span<const long> b, long begin, long end);
/// The same for matrices by rows; `inner` is the number of columns of `a`.
std::vector<long> min_plus_product(std::span<const long> a, std::span<const long> b, long inner);
std::vector<long> valuations_of(BallSpan balls);

/// How far a product need go: the inputs count as known to a relative precision, and each entry stops at its own.
struct Reach {
  long relative = kInfinity;
  std::span<const long> wanted = {};
};
/// As many coefficients of the product as `out` holds, from `begin` on. They lie within its length.
void multiply_into(std::span<Ball> out, BallSpan f, BallSpan g, Reach reach = {}, long begin = 0);
void multiply_matrices_into(std::span<Ball> out, BallSpan a, BallSpan b, long inner, Reach reach = {});

/// Whether f is long, and g long, dense and integral once monic. Division then has one precision for all coefficients.
bool divides_in_bulk(long length, BallSpan g);
/// Requires that. A part that is not wanted is an empty span; the quotient alone does not read the low coefficients.
void divide_into(std::span<Ball> quotient, std::span<Ball> remainder, BallSpan f, BallSpan g,
                 long relative = kInfinity);

/// Whether there are many coefficients and many points, all integral.
bool evaluates_in_bulk(BallSpan f, BallSpan points);
/// Requires that. It goes down a tree of remainders.
Balls evaluate_in_bulk(BallSpan f, BallSpan points);

}  // namespace exactpadics::detail
