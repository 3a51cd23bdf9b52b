// Polynomials modulo t^n, as small graphs of the library's own operations.
#include <cmath>

#include "series.hpp"

namespace exactpadics::detail::series {
namespace {

Ref short_power(const Ref& f, long k, long n) {
  if (k == 1) return cut(f, n);
  const Ref half = short_power(f, k / 2, n);
  const Ref square = short_product(half, half, n);
  return k % 2 == 0 ? square : short_product(square, f, n);
}

/// Whether a division of polynomials finds the inverse sooner than Newton's iteration does. A long one gives all
/// coefficients one absolute precision, so their valuations must not rise.
bool suits_division(const Ref& f, long n) {
  constexpr long kShort = 6;
  constexpr long kLong = 64;
  if (f->size() <= kShort || std::min(n, f->size()) < kLong) return f->size() <= kShort;
  const Balls divisor(known(f).rbegin(), known(f).rend());
  return divides_in_bulk(n + f->size() - 1, divisor) &&
         least_valuation(BallSpan(divisor).first(f->size() / 4)) <= f->field->tower->e();
}

// Newton's iteration: if f y^k = 1 + t^m e, then y (1 - t^m e / k) is right to twice as many coefficients.
Ref newton_inverse_root(const Ref& f, long k, long n) {
  if (n <= 1 || f->size() == 1) return constant(f->field, 1);
  const long m = (n + 1) / 2;
  const Ref y = newton_inverse_root(f, k, m);
  const Ref error = product_slice(cut(f, n), short_power(y, k, n), m, n - m);
  const Ref change = short_product(y, error, n - m);
  return joined(y, m, k == 1 ? negative(change) : multiply(change, constant(bottom(f->field), fraction(-1, k))));
}

}  // namespace

Ref joined(const Ref& f, long m, const Ref& g) { return gather_in_common_field({slice(f, 0, m), g}); }

Ref inverse_root(const Ref& f, long k, long n) {
  const Ref head = cut(f, n);
  if (k > 1 || head->size() == 1 || !suits_division(head, n)) return newton_inverse_root(head, k, n);
  const Ref power = raised(constant(f->field, 1), n + head->size() - 2);
  return reversed(divide_with_remainder(power, reversed(head), Part::quotient).quotient);
}

// After [BrentKung1978]: f is cut into pieces of m coefficients, which are joined by Horner's rule in g^m.
Ref short_composition(const Ref& f, const Ref& g, long n) {
  const Ref outer = cut(f, n);
  const Ref inner = cut(g, n);
  if (outer->size() == 1 || inner->size() == 1) return entry(outer, 0);
  const auto root = static_cast<long>(std::ceil(std::sqrt(real(outer->size()))));
  const long whole = ceil_div(n, inner->size() - 1);  // a piece of this length needs no truncation
  const long m = std::min(std::max(root, whole), outer->size());
  Refs powers{constant(g->field, 1)};
  while (whole < root && std::ssize(powers) < m) powers.push_back(short_product(powers.back(), inner, n));
  const auto piece = [&](long first) {
    const Ref part = slice(outer, first, std::min(m, outer->size() - first));
    if (whole >= root) return cut(compose(part, inner), n - first);
    Ref total = entry(part, 0);
    for (long i = 1; i < part->size(); ++i) total = add(total, scale(cut(powers[i], n - first), entry(part, i)));
    return total;
  };
  long first = (outer->size() - 1) / m * m;
  Ref result = piece(first);
  const Ref giant = first == 0 ? Ref() : slice(short_power(inner, m, n), m, n - m);  // g^m over t^m
  for (first -= m; first >= 0; first -= m)
    result = add(raised(short_product(result, giant, n - first - m), m), piece(first));
  return result;
}

Ref divided_by_indices(const Ref& f, long first) {
  std::vector<Rational> factors;
  BilinearMap map;
  for (int i = 0; i < f->size(); ++i) {
    factors.push_back(first + i == 0 ? Rational(0) : fraction(1, first + i));
    map.push_back({{i, i}});
  }
  return bilinear("integral", std::move(map), f, constant(f->field, factors));
}

}  // namespace exactpadics::detail::series
