// The norms from an extension of degree n include the n-th powers. So they are the span, in K*/K*^n, of the norms of
// the generators of L*/L*^n, and a norm equation is a linear system and one n-th root.
#include "exactpadics/norms.hpp"

#include "exactpadics/factorization.hpp"

namespace exactpadics::detail {

namespace {

/// A subgroup of a product of cyclic groups, as a triangular basis of its lattice. Each row goes on to say which
/// combination of the subgroup's generators it is.
class Subgroup {
 public:
  Subgroup(const std::vector<long>& orders, long generators, long exponent) : moduli_(orders) {
    moduli_.resize(orders.size() + generators, exponent);
    for (size_t i = 0; i < orders.size(); ++i) rows_.emplace_back(moduli_.size())[i] = orders[i];
  }

  void add(std::vector<long> row, long generator) {
    row.resize(moduli_.size());
    row[rows_.size() + generator] = 1;
    for (size_t i = 0; i < rows_.size(); ++i) {
      for (checkpoint(); row[i] != 0; std::swap(row, rows_[i])) subtract(rows_[i], rows_[i][i] / row[i], row, i);
    }
  }

  /// The exponents of the generators whose product is the element.
  [[nodiscard]] std::optional<std::vector<long>> solve(std::vector<long> element) const {
    for (size_t i = 0; i < element.size(); ++i) element[i] = floor_mod(-element[i], moduli_[i]);
    element.resize(moduli_.size());
    for (size_t i = 0; i < rows_.size(); ++i) {
      subtract(element, element[i] / rows_[i][i], rows_[i], i);
      if (element[i] != 0) return std::nullopt;
    }
    return std::vector<long>(element.begin() + std::ssize(rows_), element.end());
  }

 private:
  void subtract(std::vector<long>& row, long multiple, const std::vector<long>& other, size_t first) const {
    row[first] -= multiple * other[first];
    for (size_t j = first + 1; j < row.size(); ++j)
      row[j] = floor_mod(static_cast<long>((row[j] - Wide{multiple} * other[j]) % moduli_[j]), moduli_[j]);
  }

  std::vector<long> moduli_;
  std::vector<std::vector<long>> rows_;
};

/// A number whose norm is `a` times an n-th power, or null.
Ref preimage_up_to_powers(const FieldPtr& field, const Ref& a, long n) {
  const NodePowerClassGroup below = power_class_group(a->field, n);
  const Refs generators = power_class_group(field, n).generators;
  Subgroup norms(below.orders, std::ssize(generators), n);
  for (long k = 0; k < std::ssize(generators); ++k)
    norms.add(below.log(symmetric_function(Symmetric::norm, generators[k], a->field)), k);
  const std::optional<std::vector<long>> exponents = norms.solve(below.log(a));
  if (!exponents) return {};
  Refs factors{constant(field, 1)};
  for (size_t k = 0; k < generators.size(); ++k) {
    if ((*exponents)[k] != 0) factors.push_back(power(generators[k], (*exponents)[k]));
  }
  return product(factors);
}

long degree_over(const FieldPtr& field, const FieldPtr& lower) {
  steps_over(field, lower);  // throws unless it is a level of the tower
  return field->tower->width() / lower->tower->width();
}

}  // namespace

bool is_norm(const FieldPtr& field, const Ref& a) {
  const long n = degree_over(field, a->field);
  return n == 1 || is_zero(a) || preimage_up_to_powers(field, a, n);
}

Ref norm_preimage(const FieldPtr& field, const Ref& a) {
  const long n = degree_over(field, a->field);
  if (n == 1 || is_zero(a)) return coerce(a, field);
  const Ref x = preimage_up_to_powers(field, a, n);
  return x ? multiply(x, nth_root(divide(a, symmetric_function(Symmetric::norm, x, a->field)), n)) : x;
}

}  // namespace exactpadics::detail
