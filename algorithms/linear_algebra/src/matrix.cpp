// A minor of size n has at most n! terms of degree n in the entries, which gives every height here.
#include "exactpadics/matrix.hpp"

#include "exactpadics/detail/bulk.hpp"
#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/grading.hpp"
#include "exactpadics/detail/linear_algebra.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/rank.hpp"

namespace exactpadics::detail {

NodeMatrix saved_matrix(const Ref& entries, long columns) {
  require_fit(columns > 0 && entries->size() % columns == 0);
  return {entries->size() / columns, columns, entries};
}
NodeMatrix saved_square(const Ref& entries) {
  const long side = side_of(entries->size());
  require_fit(side * side == entries->size());
  return {side, side, entries};
}

extern const Operation kMatrixProduct{"matrix product", "aa", [](Parts& a) {
                                        const NodeMatrix left = saved_matrix(a.in[0], a.word(1, kLargest));
                                        return multiply(left, saved_matrix(a.in[1], a.size / left.rows)).node;
                                      }};
extern const Operation kSolve{"solve", "aa", [](Parts& a) {
                                const NodeMatrix left = saved_square(a.in[0]);
                                return solve(left, saved_matrix(a.in[1], a.size / left.rows)).node;
                              }};
extern const Operation kDeterminant{"determinant", "a", [](Parts& a) { return determinant(saved_square(a.in[0])); }};
extern const Operation kMatrixCharacteristicPolynomial{
    "matrix characteristic polynomial", "a", [](Parts& a) { return characteristic_polynomial(saved_square(a.in[0])); }};

namespace {

std::string shape(const NodeMatrix& a) { return std::to_string(a.rows) + " by " + std::to_string(a.columns); }

void require_matching_shapes(bool fits, const NodeMatrix& a, const NodeMatrix& b) {
  if (!fits) throw InputError("the shapes do not fit: " + shape(a) + ", and " + shape(b));
}

template <class T>
std::vector<T> determinant_of(Operands<T> in) {
  return {determinant_of_square(in[0])};
}

/// A change in one entry changes the determinant by that times a minor, which takes one entry from each other row.
void determinant_needs(Inputs in, Precisions wanted, Needs& needs) {
  if (traced_needs(in, wanted, needs, determinant_of<Traced>)) return;
  const long n = side_of(in[0].size());
  std::vector<long> rows;
  for (long i = 0; i < n; ++i) rows.push_back(least_valuation(in[0].subspan(i * n, n)));
  std::ranges::sort(rows);
  needs.require_all(0, wanted[0] - std::accumulate(rows.begin(), rows.end() - 1, 0L, add_bounds));
}

/// Each row needs as many digits past its own bound as any coefficient does past the Hodge bound.
void graded_needs(BallSpan a, Precisions wanted, Needs& needs) {
  const long n = side_of(a.size());
  const Grading grading(a, n);
  const std::vector<long> hodge = grading.hodge_bounds();
  long digits = 1;
  for (long k = 1; k <= n; ++k) digits = std::max(digits, wanted[n - k] - hodge[k]);
  for (long k = 0; k < n * n; ++k) needs.require(0, k, grading.rows[k / n] + digits - grading.gain(k / n, k % n));
  needs.require_constants(ceil_div(std::max(digits, wanted[n]), tower_of(a[0])->e()));
}

/// The coefficient of x^(n - k) is a sum of products of k entries.
void characteristic_needs(Inputs in, Precisions wanted, Needs& needs) {
  const long n = side_of(in[0].size());
  const auto small = [n](Operands<Traced> traced) { return berkowitz(traced[0], n); };
  if (!suits_hessenberg(in[0], n) && traced_needs(in, wanted, needs, small)) return;
  if (suits_hessenberg(in[0], n)) return graded_needs(in[0], wanted, needs);
  const long least = least_valuation(in[0]);
  long most = -kInfinity;
  for (long k = 1; k <= n; ++k) most = std::max(most, wanted[n - k] - scale_saturating(least, k - 1));
  needs.require_all(0, most);
  if (least != kInfinity) needs.require_constants(ceil_div(most - least, tower_of(in[0][0])->e()));
}

class MatrixProduct : public AlgebraicRule {
 public:
  explicit MatrixProduct(long inner) : AlgebraicRule(kMatrixProduct, rational_hints()), inner_(inner) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    multiply_matrices_into(out, in[0], in[1], inner_, target.reach());
  }
  /// a_ik is needed to the most, over j, of wanted(i, j) - val(b_kj); and b_kj likewise.
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    std::vector<long> negated(wanted.size());
    std::ranges::transform(wanted, negated.begin(), std::negate<>());
    const long columns = std::ssize(in[1]) / inner_;
    const std::array least{
        min_plus_product(negated, transposed(valuations_of(in[1]), columns), columns),
        min_plus_product(transposed(valuations_of(in[0]), inner_), negated, std::ssize(in[0]) / inner_)};
    for (long side = 0; side < 2; ++side) {
      for (long k = 0; k < std::ssize(in[side]); ++k) needs.require(side, k, -least.at(side)[k]);
    }
    return true;
  }

  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    return schoolbook_matrix_product(in[0], in[1], inner_);
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    return in[0].bits + in[1].bits + log2_of(inner_);
  }
  [[nodiscard]] Coeffs parameters() const override { return {inner_}; }

 private:
  static std::vector<long> transposed(const std::vector<long>& entries, long columns) {
    std::vector<long> result;
    result.reserve(entries.size());
    for (long j = 0; j < columns; ++j) {
      for (long k = j; k < std::ssize(entries); k += columns) result.push_back(entries[k]);
    }
    return result;
  }

  long inner_;
};

template <class T>
std::vector<T> joined(const std::vector<std::vector<T>>& rows) {
  if (rows.empty() || rows[0].empty()) throw InputError("a matrix needs at least one entry");
  std::vector<T> entries;
  for (const std::vector<T>& row : rows) {
    check_lengths(std::ssize(row), std::ssize(rows[0]), "a row of the matrix");
    entries.insert(entries.end(), row.begin(), row.end());
  }
  return entries;
}

}  // namespace

long square_size(const NodeMatrix& a) {
  if (a.rows != a.columns) throw InputError("the matrix is " + shape(a) + ", and it must be square");
  return a.rows;
}

NodeMatrix matrix_of_rows(const std::vector<Refs>& rows) {
  Ref node = gather_in_common_field(joined(rows));
  return {std::ssize(rows), std::ssize(rows[0]), std::move(node)};
}

NodeMatrix rational_matrix(const FieldPtr& field, const std::vector<std::vector<Rational>>& rows) {
  const std::vector<Rational> entries = joined(rows);
  return {std::ssize(rows), std::ssize(rows[0]), constant(field, entries)};
}

NodeMatrix identity_matrix(const FieldPtr& field, long n) {
  if (n < 1) throw InputError("a matrix needs at least one entry");
  check_degree(real(n) * real(n));
  std::vector<Rational> entries(n * n);
  for (long i = 0; i < n; ++i) entries[i * n + i] = 1;
  return {n, n, constant(field, entries)};
}

NodeMatrix transpose(const NodeMatrix& a) {
  LinearMap map;
  for (long k = 0; k < a.rows * a.columns; ++k) map.copy(0, k % a.rows * a.columns + k / a.rows);
  return {a.columns, a.rows, linear(a.node->field, "transpose", std::move(map), {a.node})};
}

NodeMatrix add(const NodeMatrix& a, const NodeMatrix& b, bool subtract) {
  require_matching_shapes(a.rows == b.rows && a.columns == b.columns, a, b);
  return {a.rows, a.columns, add(a.node, b.node, subtract)};
}

NodeMatrix multiply(const NodeMatrix& a, const NodeMatrix& b) {
  require_matching_shapes(a.columns == b.rows, a, b);
  check_degree(real(a.rows) * real(b.columns));
  const FieldPtr& field = common_field(a.node->field, b.node->field);
  return {a.rows, b.columns,
          make_node(field, std::make_shared<const MatrixProduct>(a.columns),
                    {coerce(a.node, field), coerce(b.node, field)}, a.rows * b.columns)};
}

NodeMatrix power(const NodeMatrix& a, const mpz_class& n) {
  const long size = square_size(a);
  if (n == 0) return identity_matrix(a.node->field, size);
  if (n < 0) return power(solve(a, identity_matrix(a.node->field, size)), -n);
  NodeMatrix result = a;
  for (long bit = bits_of(n) - 2; bit >= 0; --bit) {
    result = multiply(result, result);
    if (mpz_tstbit(n.get_mpz_t(), bit) != 0) result = multiply(result, a);
  }
  return result;
}

const Ref& ChangedEntries::applied_to(const Ref& original) {
  if (whole) return whole;
  std::vector<long> places;
  places.reserve(entries.size());
  for (const auto& [place, x] : entries) places.push_back(place);
  std::ranges::sort(places);
  Refs inputs;
  if (std::ssize(places) < original->size()) inputs.push_back(original);
  LinearMap map;
  for (const long place : places) {
    map.copy(0, map.size(), place - map.size());
    map.copy(std::ssize(inputs), 0);
    inputs.push_back(entries.at(place));
  }
  map.copy(0, map.size(), original->size() - map.size());
  return whole = linear(original->field, "gather", std::move(map), inputs);
}

void change_entry(std::shared_ptr<ChangedEntries>& changes, long place, const Ref& x) {
  if (changes.use_count() != 1)
    changes = changes ? std::make_shared<ChangedEntries>(*changes) : std::make_shared<ChangedEntries>();
  changes->entries.insert_or_assign(place, x);
}

Ref column(const NodeMatrix& a, long j) {
  LinearMap map;
  for (long k = checked_index(j, a.columns); k < a.node->size(); k += a.columns) map.copy(0, k);
  return linear(a.node->field, "entries", std::move(map), {a.node});
}

NodeMatrix solve(const NodeMatrix& a, const NodeMatrix& b) {
  const long n = square_size(a);
  require_matching_shapes(n == b.rows, a, b);
  common_field(a.node->field, b.node->field);  // throws if they are unrelated
  if (rank(a.node, n, n, "whether a matrix is singular") < n) throw DivisionByZero("the matrix is singular");
  return solve_invertible(a, b);
}

NodeMatrix solve_invertible(const NodeMatrix& a, const NodeMatrix& b) {
  const long n = a.rows;
  const FieldPtr& field = common_field(a.node->field, b.node->field);
  const RulePtr rule = generic_rule(
      kSolve, {}, [count = b.columns](auto in) { return solve_square(in[0], in[1], count); },
      [n](Heights in) { return minor_height(in[0].bits, n) + in[1].bits; });
  return {n, b.columns, make_node(field, rule, {coerce(a.node, field), coerce(b.node, field)}, n * b.columns)};
}

Ref determinant(const NodeMatrix& a) {
  const long n = square_size(a);
  const RulePtr rule = generic_rule(
      kDeterminant, {}, [](auto in) { return determinant_of(in); },
      [n](Heights in) { return minor_height(in[0].bits, n); }, determinant_needs);
  return make_node(a.node->field, rule, {a.node});
}

Ref trace(const NodeMatrix& a) {
  LinearMap map;
  for (long i = 0; i < square_size(a); ++i) map.add(0, i * a.rows + i);
  map.end_entry();
  return linear(a.node->field, "trace", std::move(map), {a.node});
}

Ref characteristic_polynomial(const NodeMatrix& a) {
  const long n = square_size(a);
  const RulePtr rule = generic_rule(
      kMatrixCharacteristicPolynomial, {}, [n](auto in) { return characteristic_polynomial(in[0], n); },
      [n](Heights in) { return minor_height(in[0].bits, n); }, characteristic_needs);
  return make_node(a.node->field, rule, {a.node}, n + 1);
}

long rank(const NodeMatrix& a) { return rank(a.node, a.rows, a.columns, "the rank of a matrix"); }

}  // namespace exactpadics::detail
