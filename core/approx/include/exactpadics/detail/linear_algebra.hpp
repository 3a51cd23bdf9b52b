// Gaussian elimination with full pivoting, and characteristic polynomials, over balls or exact numbers.
//
// On balls the pivot is an entry of least valuation. Every multiplier is then integral, so the elimination loses no
// absolute precision, and a determinant is known as well as the entries determine it. Matrices are stored by rows.
#pragma once

#include <cmath>
#include <numeric>

#include "exactpadics/detail/scalars.hpp"

namespace exactpadics::detail {

template <class T>
class Elimination {
 public:
  /// Eliminates until no entry that is known to be nonzero is left.
  Elimination(std::span<const T> entries, long rows, long columns)
      : entries_(entries.begin(), entries.end()), rows_(rows), columns_(columns) {
    std::iota(rows_.begin(), rows_.end(), 0);
    std::iota(columns_.begin(), columns_.end(), 0);
    while (choose_pivot()) {
      checkpoint();
      const long k = rank();
      inverses_.push_back(inverse(at(k, k)));
      for (long j = k + 1; j < columns; ++j) tighten(at(k, j));
      for (long i = k + 1; i < rows; ++i) {
        tighten(at(i, k));
        if (is_null(at(i, k))) continue;
        at(i, k) = at(i, k) * inverses_[k];
        for (long j = k + 1; j < columns; ++j) accumulate_loosely(at(i, j), at(i, k), at(k, j), true);
      }
    }
  }

  /// The number of pivots: a lower bound on the rank.
  [[nodiscard]] long rank() const { return std::ssize(inverses_); }
  /// An entry after the permutations; past the pivots, one of the Schur complement.
  [[nodiscard]] const T& at(long i, long j) const { return entries_[rows_[i] * std::ssize(columns_) + columns_[j]]; }

  /// The rows and the columns in their new order, which starts with those of the pivots.
  [[nodiscard]] const std::vector<long>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<long>& columns() const { return columns_; }

  /// Requires a square matrix that is not empty.
  [[nodiscard]] T determinant() const {
    T result = zero_like(entries_[0]);
    for (long i = 0; i < std::ssize(rows_); ++i) {
      // A row of the complement holds weak zeros alone, and their sum bounds them all.
      T factor = at(i, i);
      for (long j = rank(); i >= rank() && j < std::ssize(columns_); ++j) factor = factor + at(i, j);
      result = i == 0 ? factor : result * factor;
    }
    return odd_ ? -result : result;
  }

  /// X with A X = B, where A is square and B has `count` columns.
  [[nodiscard]] std::vector<T> solve(std::span<const T> right, long count = 1) const {
    const long n = std::ssize(rows_);
    if (rank() < n) throw InsufficientPrecision("a matrix is singular to the precision at hand");
    std::vector<T> result(right.size());
    std::vector<T> y(n);
    for (long c = 0; c < count; ++c) {
      checkpoint();
      for (long i = 0; i < n; ++i) {
        y[i] = right[rows_[i] * count + c];
        for (long j = 0; j < i; ++j) accumulate_loosely(y[i], at(i, j), y[j], true);
        tighten(y[i]);
      }
      for (long i = n - 1; i >= 0; --i) {
        for (long j = i + 1; j < n; ++j) accumulate_loosely(y[i], at(i, j), y[j], true);
        tighten(y[i]);
        result[columns_[i] * count + c] = y[i] = y[i] * inverses_[i];
      }
    }
    return result;
  }

  /// A nonzero x with A x = 0, for a square matrix whose true rank is one less than its size.
  [[nodiscard]] std::vector<T> kernel_vector() const {
    const long n = std::ssize(rows_);
    if (rank() < n - 1) throw InsufficientPrecision("a matrix has too low a rank to the precision at hand");
    std::vector<T> result(n, zero_like(entries_[0]));
    result[columns_[n - 1]] = one_like(entries_[0]);
    for (long i = n - 2; i >= 0; --i) {
      T& x = result[columns_[i]];
      for (long j = i + 1; j < n; ++j) accumulate(x, at(i, j), result[columns_[j]], true);
      x = x * inverses_[i];
    }
    return result;
  }

 private:
  T& at(long i, long j) { return entries_[rows_[i] * std::ssize(columns_) + columns_[j]]; }

  bool choose_pivot() {
    const long k = rank();
    long row = -1;
    long column = -1;
    bool best = false;
    for (long i = k; i < std::ssize(rows_) && !best; ++i) {
      for (long j = k; j < std::ssize(columns_) && !best; ++j) {
        tighten(at(i, j));
        if (!is_invertible(at(i, j)) || (row >= 0 && pivot_cost(at(i, j)) >= pivot_cost(at(row, column)))) continue;
        best = k > 0 && is_best_pivot(at(i, j), at(k - 1, k - 1));
        row = i;
        column = j;
      }
    }
    if (row < 0) return false;
    std::swap(rows_[k], rows_[row]);
    std::swap(columns_[k], columns_[column]);
    odd_ = odd_ != ((row != k) != (column != k));
    return true;
  }

  std::vector<T> entries_;
  std::vector<long> rows_;
  std::vector<long> columns_;
  std::vector<T> inverses_;
  bool odd_ = false;
};

/// The number of rows of a square matrix with so many entries.
inline long side_of(size_t entries) { return std::lround(std::sqrt(entries)); }

/// X with A X = B, where A is square and invertible, and B has `count` columns.
template <class T>
std::vector<T> solve_square(std::span<const T> a, std::span<const T> b, long count) {
  return Elimination<T>(a, std::ssize(b) / count, std::ssize(b) / count).solve(b, count);
}
template <class T>
T determinant_of_square(std::span<const T> a) {
  const long n = side_of(a.size());
  return Elimination<T>(a, n, n).determinant();
}

/// det(x - A), constant first, by Berkowitz's algorithm. It never divides, so it needs no entry to be nonzero.
template <class T>
std::vector<T> berkowitz(std::span<const T> a, long n) {
  const T zero = zero_like(a[0]);
  std::vector<T> result{one_like(a[0])};  // leading coefficient first
  for (long k = 0; k < n; ++k) {
    // With R, C the k-th row and column beside the leading block M: the entries a_kk, R C, R M C, R M^2 C, ...
    std::vector<T> toeplitz{a[k * n + k]};
    std::vector<T> column;
    for (long i = 0; i < k; ++i) column.push_back(a[i * n + k]);
    for (long step = 0; step < k; ++step) {
      checkpoint();
      std::vector<T> next(k + 1, zero);
      for (long i = step + 1 < k ? 0 : k; i <= k; ++i) {
        for (long j = 0; j < k; ++j) accumulate_loosely(next[i], a[i * n + j], column[j]);
        tighten(next[i]);
      }
      toeplitz.push_back(next[k]);
      column = std::move(next);
    }
    result.push_back(zero);
    for (long i = k + 1; i > 0; --i) {
      for (long j = 0; j < i; ++j) accumulate(result[i], toeplitz[i - 1 - j], result[j], true);
    }
  }
  std::reverse(result.begin(), result.end());
  return result;
}

/// Whether the matrix is neither small nor sparse.
bool suits_hessenberg(BallSpan a, long n);
/// Requires that. It takes O(n^3) operations, and tracks precision by the rows of the `Grading`.
Balls hessenberg_polynomial(BallSpan a, long n);

template <class T>
std::vector<T> characteristic_polynomial(std::span<const T> a, long n) {
  if constexpr (std::same_as<T, Ball>) {
    if (suits_hessenberg(a, n)) return hessenberg_polynomial(a, n);
  }
  return berkowitz(a, n);
}

/// `inner` is the number of columns of `a`.
template <class T>
std::vector<T> schoolbook_matrix_product(std::span<const T> a, std::span<const T> b, long inner) {
  const long columns = std::ssize(b) / inner;
  std::vector<T> result(a.size() / inner * columns, zero_like(a[0]));
  for (long k = 0; k < std::ssize(a); ++k) {
    if (is_null(a[k])) continue;
    if (k % 16 == 0) checkpoint();
    for (long j = 0; j < columns; ++j)
      accumulate_loosely(result[k / inner * columns + j], a[k], b[k % inner * columns + j]);
  }
  for (T& total : result) tighten(total);
  return result;
}

}  // namespace exactpadics::detail
