#include "relation_lattice.hpp"

#include <NTL/LLL.h>

#include <cmath>
#include <numeric>

#include "exactpadics/detail/long_step.hpp"
#include "exactpadics/detail/scalar_conversions.hpp"

namespace exactpadics::detail {
namespace {

/// A reduction cancels this many of the 53 bits of a double.
constexpr double kBitsOfStride = 20;

using Vector = std::vector<double>;

void subtract_multiple(Vector& a, double factor, const Vector& b, size_t length) {
  for (size_t j = 0; j < length; ++j) a[j] -= factor * b[j];
}

/// A basis in floating point, turned so that it is lower triangular, and the integer steps that have been taken on it.
class RoughBasis {
 public:
  explicit RoughBasis(const std::vector<Coeffs>& rows) : steps_(rows.size(), Vector(rows.size())) {
    long bits = 0;
    for (const Coeffs& row : rows) bits = std::max(bits, std::ranges::max(row, {}, &Int::bits).bits());
    for (const Coeffs& row : rows) {
      steps_[triangle_.size()][triangle_.size()] = 1;
      Vector& rough = triangle_.emplace_back();
      for (Int entry : row) {
        const long dropped = std::max(entry.bits() - 60, 0L);
        shift_right(entry, dropped);
        rough.push_back(std::ldexp(real(entry.word()), static_cast<int>(std::max(dropped - bits, -2000L))));
      }
    }
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t j = i + 1; j < rows.size(); ++j) clear(i, j);
    }
  }

  /// False if a step would not be exact in a double, or there are too many.
  bool reduce(double quality) {
    const size_t n = triangle_.size();
    long turns = static_cast<long>(256 * n * n);
    for (size_t k = 1; k < n;) {
      if (--turns % 1024 == 0) checkpoint();
      if (turns < 0 || !shorten(k)) return false;
      const double before = triangle_[k - 1][k - 1];
      const Vector& row = triangle_[k];
      if (row[k - 1] * row[k - 1] + row[k] * row[k] >= quality * before * before) {
        ++k;
        continue;
      }
      std::swap(triangle_[k - 1], triangle_[k]);
      std::swap(steps_[k - 1], steps_[k]);
      clear(k - 1, k);
      k = std::max<size_t>(k - 1, 1);
    }
    return true;
  }

  [[nodiscard]] std::vector<Coeffs> applied_to(const std::vector<Coeffs>& rows) const {
    std::vector<Coeffs> result(rows.size(), Coeffs(rows.size()));
    for (size_t i = 0; i < rows.size(); ++i) {
      checkpoint();
      for (size_t k = 0; k < rows.size(); ++k) {
        const Int step = std::lround(steps_[i][k]);
        for (size_t j = 0; j < rows.size() && !step.is_zero(); ++j) add_product(result[i][j], step, rows[k][j]);
      }
    }
    return result;
  }

 private:
  /// Makes entry (i, j) zero by a rotation of the columns i and j.
  void clear(size_t i, size_t j) {
    const double x = triangle_[i][i];
    const double y = triangle_[i][j];
    const double length = std::sqrt(x * x + y * y);
    if (length == 0) return;
    const double c = x / length;
    const double s = y / length;
    for (Vector& row : std::span(triangle_).subspan(i))
      row[j] = c * row[j] - s * std::exchange(row[i], c * row[i] + s * row[j]);
    triangle_[i][j] = 0;
  }

  bool shorten(size_t k) {
    constexpr double kLargestStep = 0x1p26;  // a product of two, plus a third, is exact
    for (size_t j = k; j-- > 0;) {
      if (std::abs(triangle_[k][j]) < 0.51 * std::abs(triangle_[j][j])) continue;
      const double factor = std::round(triangle_[k][j] / triangle_[j][j]);
      if (!(std::abs(factor) < kLargestStep)) return false;
      subtract_multiple(triangle_[k], factor, triangle_[j], j + 1);
      subtract_multiple(steps_[k], factor, steps_[j], steps_.size());
      if (std::ranges::any_of(steps_[k], [](double step) { return std::abs(step) >= kLargestStep; })) return false;
    }
    return true;
  }

  std::vector<Vector> triangle_;
  std::vector<Vector> steps_;
};

}  // namespace

Int dot_product(CoeffSpan a, CoeffSpan b) {
  Int total;
  for (size_t i = 0; i < a.size(); ++i) add_product(total, a[i], b[i]);
  return total;
}

RelationLattice::RelationLattice(const Prime& prime, long n) : prime_(prime), rows_(n, Coeffs(n)) {
  for (long i = 0; i < n; ++i) rows_[i][i] = 1;
}

long RelationLattice::stride() const { return std::max(1L, static_cast<long>(kBitsOfStride / prime_.log2())); }

// The row whose residue has the least valuation clears those of the others, and is then multiplied by a power of p.
void RelationLattice::restrict(CoeffSpan values, long known, long more) {
  Coeffs residues;
  size_t pivot = 0;
  long least = more;
  for (const Coeffs& row : rows_) {
    Int& residue = residues.emplace_back(dot_product(row, values));
    prime_.reduce(residue, known + more);
    prime_.scale(residue, -known);
    if (residue.is_zero() || prime_.valuation(residue) > least) continue;
    least = prime_.valuation(residue);
    pivot = residues.size() - 1;
  }
  if (least == more) return;
  for (Int& residue : residues) prime_.scale(residue, -least);
  const Int scale = prime_.inverse(residues[pivot], more - least);
  for (size_t i = 0; i < rows_.size(); ++i) {
    if (i == pivot) continue;
    prime_.multiply(residues[i], residues[i], scale, more - least);
    for (size_t j = 0; j < rows_.size(); ++j) add_product(rows_[i][j], residues[i], rows_[pivot][j], true);
  }
  for (Int& entry : rows_[pivot]) prime_.scale(entry, more - least);
  index_digits_ += more - least;
  if (!reduce_roughly(0.9)) reduce_exactly();
}

void RelationLattice::polish() {
  if (!reduce_roughly(0.99)) reduce_exactly();
}

bool RelationLattice::reduce_roughly(double quality) {
  // The steps that were taken are sound even if the last was too long to go on from, so a fresh start may succeed.
  constexpr int kAttempts = 4;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    RoughBasis rough(rows_);
    const bool is_reduced = rough.reduce(quality);
    rows_ = rough.applied_to(rows_);
    if (is_reduced) return true;
  }
  return false;
}

void RelationLattice::reduce_exactly() {
  const long n = std::ssize(rows_);
  NTL::mat_ZZ basis(NTL::INIT_SIZE, n, n);
  long bits = 1;
  for (long k = 0; k < n * n; ++k) {
    basis[k / n][k % n] = to_zz(rows_[k / n][k % n].to_mpz());
    bits = std::max(bits, rows_[k / n][k % n].bits());
  }
  const auto reduce = [](NTL::mat_ZZ rows) {
    NTL::ZZ determinant;
    NTL::LLL(determinant, rows, 99, 100);
    return rows;
  };
  const double size = real(n * n) * real(bits);
  basis = long_step({2 * size * real(n), size * real(n * n) * 16, true}, reduce, basis);
  for (long k = 0; k < n * n; ++k) rows_[k / n][k % n] = Int(to_mpz(basis[k / n][k % n]));
}

}  // namespace exactpadics::detail
