// The characteristic polynomial through a Hessenberg form, with the precision that the matrix's grading allows.
//
// The form H comes column by column from A L = L H + R, where L is triangular up to the order of its rows, and has ones
// on its diagonal. Each pivot has the least valuation in the conjugated matrix of grading.hpp, so there L and its
// inverse are integral. The centres of L and H are taken as exact, and each row of R is below the precision of that
// row of A. So H is similar to A - R / L, which is one of the matrices that those precisions allow, and nothing is
// lost.
#include "exactpadics/detail/grading.hpp"
#include "exactpadics/detail/linear_algebra.hpp"

namespace exactpadics::detail {
namespace {

/// The absolute precision of each conjugated row. No row claims more digits than an entry has.
std::vector<long> row_precisions(BallSpan a, const Grading& grading) {
  const long n = std::ssize(grading.rows);
  long digits = 1;
  for (const Ball& entry : a) digits = std::max(digits, entry.relative_precision());
  std::vector<long> result(n);
  for (long i = 0; i < n; ++i) {
    result[i] = grading.rows[i] + digits;
    for (long j = 0; j < n; ++j)
      result[i] = std::min(result[i], add_bounds(a[i * n + j].absolute_precision(), grading.gain(i, j)));
  }
  return result;
}

/// The centre, with so many digits that it limits no product.
Ball as_exact(const Ball& x, long digits) {
  return x.is_weakly_zero() ? zero_like(x) : x.padded(x.weak_valuation() + std::max(digits, x.relative_precision()));
}

/// The columns of H, each down to the subdiagonal.
std::vector<Balls> hessenberg_columns(BallSpan a, const Grading& grading, std::span<const long> precisions) {
  const long n = std::ssize(precisions);
  const TowerPtr& tower = tower_of(a[0]);
  const long digits = std::ranges::max(precisions) - std::ranges::min(grading.rows) + 1;
  std::vector<long> order(n);  // of the rows: column k of L has its 1 in row order[k], and zeros in those before it
  std::iota(order.begin(), order.end(), 0);
  std::swap(order[0], order[std::ranges::min_element(grading.rows) - grading.rows.begin()]);
  std::vector<Balls> l(n, Balls(n, zero_ball(tower)));
  std::vector<Balls> h(n);
  for (long k = 0; k < n; ++k) {
    checkpoint();
    l[k][order[k]] = rational_ball(tower, 1, digits);
    Balls rest(n);
    long pivot = k + 1;
    const auto height = [&](long place) {
      return rest[place].is_weakly_zero() ? kInfinity : rest[place].weak_valuation() + grading.weights[order[place]];
    };
    for (long place = 0; place < n; ++place) {
      const long i = order[place];
      Ball& total = rest[place] = zero_ball(tower, precisions[i] - grading.gain(i, order[k]));
      const auto add = [&total](const Ball& x, const Ball& y, bool subtract) {
        if (add_bounds(x.weak_valuation(), y.weak_valuation()) < total.absolute_precision())
          accumulate_loosely(total, x, y, subtract);
      };
      for (long j = k; j < n; ++j) add(a[i * n + order[j]], l[k][order[j]], false);
      for (long j = 0; j < std::ssize(h[k]); ++j) add(h[k][j], l[j][i], true);
      tighten(total);
      if (total.absolute_precision() < precisions[i] - grading.gain(i, order[k]))
        throw InternalError("the Hessenberg form lost precision");
      if (place <= k) h[k].push_back(as_exact(total, digits));
      if (place > k && height(place) < height(pivot)) pivot = place;
    }
    if (k + 1 == n) break;
    std::swap(order[k + 1], order[pivot]);
    std::swap(rest[k + 1], rest[pivot]);
    const Ball& below = h[k].emplace_back(as_exact(rest[k + 1], digits));
    if (is_null(below)) continue;
    long most = 1;
    for (long place = k + 2; place < n; ++place) most = std::max(most, rest[place].relative_precision());
    const Ball scale = inverse(below, most - below.weak_valuation());
    for (long place = k + 2; place < n; ++place) l[k + 1][order[place]] = as_exact(rest[place] * scale, digits);
  }
  return h;
}

/// Expanding along the last column gives the polynomial of each leading block from those of the smaller ones.
Balls expanded(const std::vector<Balls>& h, long digits) {
  const Ball one = rational_ball(tower_of(h[0][0]), 1, digits);
  const auto cut = [digits](const Ball& x) { return is_null(x) ? x : x.padded(x.weak_valuation() + digits); };
  std::vector<Balls> leading{{one}};
  for (long k = 0; k < std::ssize(h); ++k) {
    checkpoint();
    Balls next = leading[k];
    next.insert(next.begin(), zero_like(one));
    Ball below = one;
    for (long i = k; i >= 0 && !is_null(below); --i) {
      const Ball factor = below * cut(h[k][i]);
      for (long j = 0; j <= i; ++j) accumulate_loosely(next[j], factor, leading[i][j], true);
      if (i > 0) below = below * cut(h[i - 1][i]);
    }
    for (Ball& c : next) tighten(c);
    leading.push_back(std::move(next));
  }
  return std::move(leading.back());
}

}  // namespace

bool suits_hessenberg(BallSpan a, long n) {
  if (n < 12 || least_valuation(a) == kInfinity) return false;
  // A sparse matrix may have coefficients that are plainly zero, which only Berkowitz's algorithm shows.
  return n > 48 || 2 * std::ranges::count_if(a, &Ball::is_definitely_zero) <= n * n || is_graded(a);
}

Balls hessenberg_polynomial(BallSpan a, long n) {
  const Grading grading(a, n);
  const std::vector<long> of_rows = row_precisions(a, grading);
  const std::vector<long> precisions = grading.precisions_from(of_rows);
  const std::vector<Balls> h = hessenberg_columns(a, grading, of_rows);
  long digits = 1;
  for (long i = 0; i < n; ++i) digits = std::max(digits, of_rows[i] - grading.rows[i]);
  // H need not be graded as A is, so its terms may cancel. It is exact, and more digits make up for that.
  for (long missing = 0;; digits += missing) {
    Balls result = expanded(h, digits);
    missing = 0;
    for (long k = 1; k <= n; ++k) {
      missing = std::max(missing, precisions[k] - std::min(result[n - k].absolute_precision(), precisions[k]));
      result[n - k] = result[n - k] + zero_ball(tower_of(a[0]), precisions[k]);
    }
    result[n] = one_like(result[n]);
    if (missing == 0) return result;
  }
}

}  // namespace exactpadics::detail
