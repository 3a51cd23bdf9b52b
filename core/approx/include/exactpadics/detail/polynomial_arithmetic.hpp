// Polynomials as lists of balls or of exact numbers, constant first. Lengths are formal and at least one.
#pragma once

#include "exactpadics/detail/bulk.hpp"
#include "exactpadics/detail/conjugates.hpp"
#include "exactpadics/detail/linear_algebra.hpp"

namespace exactpadics::detail {

Balls multiply(BallSpan f, BallSpan g);

template <class T>
std::span<const T> without_null_leaders(std::span<const T> f) {
  while (!f.empty() && is_null(f.back())) f = f.first(f.size() - 1);
  return f;
}

template <class T>
std::vector<T> sum(std::span<const T> f, std::span<const T> g) {
  if (f.size() < g.size()) std::swap(f, g);
  std::vector<T> result(f.begin(), f.end());
  for (size_t i = 0; i < g.size(); ++i) result[i] = result[i] + g[i];
  return result;
}

template <class T>
std::vector<T> scaled_by(std::span<const T> f, const T& factor) {
  std::vector<T> result;
  result.reserve(f.size());
  for (const T& c : f) result.push_back(c * factor);
  return result;
}

/// The coefficients of f g from `begin` up to `end`.
template <class T>
std::vector<T> schoolbook_product(std::span<const T> f, std::span<const T> g, long begin, long end) {
  std::vector<T> result(end - begin, zero_like(f[0]));
  for (long i = 0; i < std::ssize(f); ++i) {
    if (is_null(f[i])) continue;
    if (i % 16 == 0 || g.size() > 4) checkpoint();
    for (long j = std::max(begin - i, 0L); j < std::min(end - i, std::ssize(g)); ++j)
      accumulate_loosely(result[i + j - begin], f[i], g[j]);
  }
  for (T& total : result) tighten(total);
  return result;
}
template <class T>
std::vector<T> schoolbook_product(std::span<const T> f, std::span<const T> g) {
  return schoolbook_product(f, g, 0, std::ssize(f) + std::ssize(g) - 1);
}

/// On balls it loses no more than each term does, however the valuations of the coefficients differ.
template <class T>
T horner(std::span<const T> f, const T& x) {
  T result = f.back();
  for (long i = std::ssize(f) - 2; i >= 0; --i) {
    if ((i & 15) == 15) checkpoint();
    result = result * x + f[i];
  }
  return result;
}

template <class T>
T evaluate(std::span<const T> f, const T& x) {
  if constexpr (std::same_as<T, Ball>) {
    if (std::optional<Ball> value = evaluate_by_blocks(f, x)) return *std::move(value);
  }
  return horner(f, x);
}

template <class T>
std::vector<T> compose(std::span<const T> f, std::span<const T> g) {
  // Neighbours are joined by g, then pairs of them by g^2, and so on, which keeps the products balanced.
  std::vector<std::vector<T>> parts;
  for (const T& c : f) parts.push_back({c});
  for (std::vector<T> power(g.begin(), g.end()); parts.size() > 1;) {
    for (size_t i = 0; i < parts.size(); i += 2)
      parts[i / 2] = i + 1 == parts.size() ? parts[i] : sum<T>(parts[i], multiply(parts[i + 1], power));
    parts.resize((parts.size() + 1) / 2);
    if (parts.size() > 1) power = multiply(power, power);
  }
  return parts[0];
}

/// f(x + a).
template <class T>
std::vector<T> shifted(std::span<const T> f, const T& a) {
  std::vector<T> result(f.begin(), f.end());
  for (long start = 0; start < std::ssize(f) - 1 && !is_null(a); ++start) {
    checkpoint();
    for (long i = std::ssize(f) - 2; i >= start; --i) accumulate(result[i], result[i + 1], a);
  }
  return result;
}

template <class T>
std::vector<T> derivative(std::span<const T> f) {
  std::vector<T> result;
  for (long i = 1; i < std::ssize(f); ++i) result.push_back(f[i] * i);
  if (result.empty()) result.push_back(zero_like(f[0]));
  return result;
}

template <class T>
struct PolynomialDivision {
  std::vector<T> quotient;
  std::vector<T> remainder;
};

/// Requires that the last coefficient of `g` is invertible. The quotient alone does not read the low coefficients.
template <class T>
PolynomialDivision<T> long_division(std::span<const T> f, std::span<const T> g, bool with_remainder = true) {
  const long m = std::ssize(g) - 1;
  const T zero = zero_like(f[0]);
  PolynomialDivision<T> result{std::vector<T>(std::max(std::ssize(f) - m, 1L), zero), {}};
  std::vector<T>& rest = result.remainder;
  const T scale = inverse(g.back());
  rest.assign(f.begin(), f.end());
  std::vector<long> support;
  for (long j = m - 1; j >= 0; --j) {
    if (!is_null(g[j])) support.push_back(j);
  }
  for (long i = std::ssize(f) - 1 - m; i >= 0; --i) {
    tighten(rest[i + m]);
    if (is_null(rest[i + m])) continue;
    checkpoint();
    result.quotient[i] = rest[i + m] * scale;
    for (const long j : support) {
      if (!with_remainder && i + j < m) break;
      accumulate_loosely(rest[i + j], result.quotient[i], g[j], true);
    }
  }
  rest.resize(m, zero);
  for (T& c : rest) tighten(c);
  if (m == 0) rest.push_back(zero);
  return result;
}

/// The same, but long polynomials of balls may get one precision for all coefficients, which is much faster.
template <class T>
PolynomialDivision<T> divide(std::span<const T> f, std::span<const T> g, bool with_remainder = true) {
  if constexpr (std::same_as<T, Ball>) {
    if (divides_in_bulk(std::ssize(f), g)) {
      PolynomialDivision<T> result{Balls(f.size() - g.size() + 1), Balls(with_remainder ? g.size() - 1 : 0)};
      divide_into(result.quotient, result.remainder, f, g);
      return result;
    }
  }
  return long_division(f, g, with_remainder);
}

/// The matrix of multiplication by `f` modulo `g`: column j holds x^j f. Requires deg g >= 1.
template <class T>
std::vector<T> multiplication_matrix(std::span<const T> f, std::span<const T> g) {
  const long m = std::ssize(g) - 1;
  check_degree(real(m) * real(m) / 16);
  std::vector<T> matrix(m * m);
  std::vector<T> column(f.begin(), f.end());
  for (long j = 0; j < m; ++j) {
    column = divide<T>(column, g).remainder;
    for (long i = 0; i < m; ++i) matrix[i * m + j] = column[i];
    column.insert(column.begin(), zero_like(g[0]));
  }
  return matrix;
}

/// lc(f)^deg(g) times the product of g over the roots of f. Requires that lc(f) is invertible, unless f = 0.
template <class T>
T resultant(std::span<const T> f, std::span<const T> g) {
  T zero = zero_like(f[0]);
  f = without_null_leaders(f);
  g = without_null_leaders(g);
  if (f.empty() || g.empty()) return zero;
  if (f.size() == 1) return pow(f[0], std::ssize(g) - 1);
  // Euclid's algorithm, for as long as the degrees are certain. Invariant: the answer is the product of `factors` and
  // of the resultant of a and b, at the formal degree of b. No leading coefficient is divided out again.
  std::vector<T> factors;
  std::vector<T> a(f.begin(), f.end());
  std::vector<T> b(g.begin(), g.end());
  bool negative = false;
  for (;;) {
    const long n = std::ssize(a) - 1;
    const long formal = std::ssize(b) - 1;
    if (formal >= n) b = divide<T>(b, a).remainder;
    b.resize(without_null_leaders<T>(b).size());
    const long m = std::ssize(b) - 1;
    if (m < 0) return zero;
    if (formal > m) factors.push_back(pow(a.back(), formal - m));
    if (m == 0 || !is_invertible(b.back())) {
      T result =
          m == 0 ? pow(b[0], n) : pow(a.back(), m) * Elimination<T>(multiplication_matrix<T>(b, a), n, n).determinant();
      for (const T& factor : factors) result = result * factor;
      return negative ? -result : result;
    }
    negative = negative != (n * m % 2 == 1);
    std::swap(a, b);
  }
}

/// For a monic g of degree n > 1, and a u(x) that generates the field of its root: the coordinates of x, and then those
/// of -u^n, on the powers of u. The last n are the lower coefficients of u's polynomial, which is Eisenstein if u is a
/// uniformizer.
template <class T>
std::vector<T> on_powers_of(std::span<const T> g, std::span<const T> u) {
  const long n = std::ssize(g) - 1;
  std::vector<T> matrix(n * n, zero_like(g[0]));
  std::vector<T> power{g.back()};
  for (long j = 0; j < n; ++j) {
    for (long i = 0; i < std::ssize(power); ++i) matrix[i * n + j] = power[i];
    power = divide<T>(multiply(power, without_null_leaders(u)), g).remainder;
  }
  const Elimination<T> basis(matrix, n, n);
  std::vector<T> x(n, zero_like(g[0]));
  x[1] = g.back();
  std::vector<T> result = basis.solve(x);
  for (const T& c : basis.solve(power)) result.push_back(-c);
  return result;
}

}  // namespace exactpadics::detail
