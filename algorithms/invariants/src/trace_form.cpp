// The invariants of the quadratic form Tr(x^2): its discriminant, and the root number, which by Deligne's theorem is
// that of the discriminant times Hilbert symbols.
#include "exactpadics/detail/retry.hpp"
#include "exactpadics/detail/scalars.hpp"
#include "exactpadics/invariants.hpp"
#include "exactpadics/norms.hpp"
#include "exactpadics/subfields.hpp"

namespace exactpadics {

std::ostream& operator<<(std::ostream& out, RootNumber number) {
  return out << std::array{"1", "i", "-1", "-i"}.at(static_cast<size_t>(number));
}

namespace detail {
namespace {

/// The form on the powers of a root of a monic polynomial, by Newton's identities for their traces.
std::vector<Balls> trace_matrix(BallSpan f) {
  const long n = std::ssize(f) - 1;
  Balls traces{f[n] * n};
  for (long k = 1; k <= 2 * n - 2; ++k) {
    Ball total = k <= n ? -f[n - k] * k : zero_like(f[0]);
    for (long i = 1; i < k && i <= n; ++i) accumulate(total, f[n - i], traces[k - i], true);
    traces.push_back(total);
  }
  std::vector<Balls> rows;
  for (long i = 0; i < n; ++i) rows.emplace_back(traces.begin() + i, traces.begin() + i + n);
  return rows;
}

/// Makes the last diagonal entry of a symmetric matrix as large as any entry, up to a factor 2, by a change of basis.
void move_pivot_to_the_end(std::vector<Balls>& a) {
  const long n = std::ssize(a);
  const long of_two = valuation_of(*tower_of(a[0][0]), 2);
  std::tuple<long, bool, long, long> best{kInfinity, true, 0, 0};
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j <= i; ++j)
      best = std::min(best, {add_bounds(a[i][j].weak_valuation(), i == j ? 0 : of_two), i != j, i, j});
  }
  const long i = std::get<2>(best);
  if (const long j = std::get<3>(best); i != j) {
    for (long k = 0; k < n; ++k) a[i][k] += a[j][k];
    for (long k = 0; k < n; ++k) a[k][i] += a[k][j];
  }
  std::swap(a[i], a.back());
  for (Balls& row : a) std::swap(row[i], row.back());
}

/// A diagonal form of the trace form, with each entry exact, and right up to a square.
Refs diagonal_trace_form(const FieldPtr& field, const FieldPtr& lower) {
  const Ref polynomial = primitive_element(field, lower).polynomial;
  const long squares = 2 * valuation_of(*lower->tower, 2) + 1;  // a unit that is 1 so far is a square
  constexpr long kFirstDigits = 16;
  long tried = -kInfinity;
  return with_enough_digits(*lower->tower, kFirstDigits, [&](long digits) {
    Refs diagonal;
    // Input of finite precision is tried with the digits that it has, before more are asked for.
    const long available = printable_precision(polynomial, digits * lower->tower->e());
    const long precision = std::exchange(tried, available) == available ? available + 1 : available;
    for (std::vector<Balls> a = trace_matrix(approximation(polynomial, precision)); !a.empty();) {
      checkpoint();
      move_pivot_to_the_end(a);
      const Balls last = std::move(a.back());
      a.pop_back();
      if (last.back().relative_precision() < squares)
        throw InsufficientPrecision("a class of squares is not yet known");
      diagonal.push_back(centre_of(lower, last.back().truncated(last.back().weak_valuation() + squares)));
      for (size_t i = 0; i < a.size(); ++i) {
        const Ball multiple = last[i] / last.back();
        a[i].pop_back();
        for (size_t j = 0; j < a.size(); ++j) accumulate(a[i][j], multiple, last[j], true);
      }
    }
    return diagonal;
  });
}

/// The representative in Q_p that `discriminant_class` describes.
mpz_class rational_square_class(const Ref& d) {
  const mpz_class& p = d->field->tower->prime().value();
  const long v = valuation(d, 0).to_long();
  mpz_class unit = to_mpz(integer_lift(multiply(d, power(uniformizer(d->field), -v)), 3));
  if (p == 2) {
    unit = std::array{1, -5, 5, -1}.at(unit.get_ui() / 2);
  } else {
    const int symbol = mpz_legendre(unit.get_mpz_t(), p.get_mpz_t());
    for (unit = 1; mpz_legendre(unit.get_mpz_t(), p.get_mpz_t()) != symbol;) ++unit;
  }
  return v % 2 == 0 ? unit : unit * p;
}

/// The root number of the field of the square root of such a representative, as a power of i.
long quadratic_root_number(const mpz_class& d, const mpz_class& p) {
  if (p == 2) {
    const std::map<long, long> exponents{{1, 0}, {5, 0}, {-1, 1}, {-5, 1}, {2, 0}, {10, 2}, {-2, 1}, {-10, 3}};
    return exponents.at(d.get_si());
  }
  if (d % p != 0) return 0;
  return p % 4 == 1 ? (d == p ? 0 : 2) : (d == p ? 3 : 1);
}

}  // namespace

Ref discriminant_class(const FieldPtr& field, const FieldPtr& lower) {
  const Ref d = product(diagonal_trace_form(field, lower));
  if (!lower->base) return constant(lower, rational_square_class(d));
  const NodePowerClassGroup squares = power_class_group(lower, 2);
  const std::vector<long> exponents = squares.log(d);
  Refs factors{constant(lower, 1)};
  for (size_t j = 0; j < exponents.size(); ++j) {
    if (exponents[j] != 0) factors.push_back(squares.generators[j]);
  }
  return product(std::move(factors));
}

RootNumber root_number(const FieldPtr& field) {
  const FieldPtr base = bottom(field);
  mpz_class d = 1;  // the product of the entries so far
  int sign = 1;
  for (const Ref& b : diagonal_trace_form(field, base)) {
    const Ref earlier = constant(base, d);
    sign *= hilbert_symbol(earlier, constant(base, rational_square_class(b)));
    d = rational_square_class(multiply(earlier, b));
  }
  sign *= hilbert_symbol(constant(base, 2), constant(base, d));
  return static_cast<RootNumber>((quadratic_root_number(d, base->tower->prime().value()) + 1 - sign) % 4);
}

}  // namespace detail
}  // namespace exactpadics
