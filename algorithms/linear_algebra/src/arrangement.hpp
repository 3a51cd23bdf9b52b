// Matrices whose entries are copies of the entries of other objects.
#pragma once

#include <numeric>

#include "exactpadics/matrix.hpp"

namespace exactpadics::detail {

using Indices = std::vector<long>;

/// Where an entry comes from.
struct Source {
  static constexpr long kZero = -1;
  static constexpr long kOne = -2;
  long input;
  long entry = 0;
  long sign = 1;
};

/// `source_of` maps a row and a column to a Source. The inputs lie in `field`.
NodeMatrix arranged(const FieldPtr& field, long rows, long columns, Refs inputs, const auto& source_of) {
  check_degree(real(rows) * real(columns));
  LinearMap map;
  bool has_one = false;
  for (long k = 0; k < rows * columns; ++k) {
    const Source source = source_of(k / columns, k % columns);
    has_one = has_one || source.input == Source::kOne;
    if (source.input != Source::kZero)
      map.add(source.input == Source::kOne ? std::ssize(inputs) : source.input, source.entry, source.sign);
    map.end_entry();
  }
  if (has_one) inputs.push_back(constant(field, 1));
  return {rows, columns, linear(field, "entries", std::move(map), inputs)};
}

inline NodeMatrix submatrix(const NodeMatrix& a, std::span<const long> rows, std::span<const long> columns) {
  return arranged(a.node->field, std::ssize(rows), std::ssize(columns), {a.node}, [&](long i, long j) {
    return Source{0, rows[i] * a.columns + columns[j]};
  });
}

inline NodeMatrix zero_matrix(const FieldPtr& field, long rows, long columns) {
  return {rows, columns, constant(field, std::vector<Rational>(rows * columns))};
}

inline Indices first_indices(long count) {
  Indices result(count);
  std::iota(result.begin(), result.end(), 0);
  return result;
}

/// The inverse of a permutation.
inline Indices places_in(const Indices& order) {
  Indices result(order.size());
  for (long k = 0; k < std::ssize(order); ++k) result[order[k]] = k;
  return result;
}

}  // namespace exactpadics::detail
