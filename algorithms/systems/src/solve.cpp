// All solutions of a square system, by Stickelberger's theorem.
//
// A Gröbner basis gives the algebra A = K[x] / (system). The eigenvalues of a linear form on A are its values at the
// solutions, with their multiplicities. So every solution in K gives an eigenvalue in K, and a simple eigenvalue in K
// comes from one simple solution, in K. Its eigenvector gives the coordinates, which Hensel's lemma then certifies.
//
// The first half needs only that the basis lies in the ideal: a solution's values on the standard monomials are still
// an eigenvector. So a basis that is not proved to be complete misses nothing, and Hensel's lemma admits nothing false.

#include "exactpadics/detail/digit_order.hpp"
#include "exactpadics/detail/linear_algebra.hpp"
#include "exactpadics/detail/search.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/gcd.hpp"
#include "exactpadics/systems.hpp"
#include "groebner.hpp"
#include "square_system.hpp"

namespace exactpadics::detail {
namespace {

/// A coefficient that has no exact value, so that zero takes a proof.
struct Lazy {
  Ref node;

  friend Lazy operator+(const Lazy& a, const Lazy& b) { return {add(a.node, b.node)}; }
  friend Lazy operator-(const Lazy& a) { return {negative(a.node)}; }
  friend Lazy operator*(const Lazy& a, const Lazy& b) { return {multiply(a.node, b.node)}; }
  friend Lazy inverse(const Lazy& a) { return {power(a.node, -1)}; }
  /// Most of these are zero, and giving up on one costs no rigour, so it uses little of the ceiling.
  friend std::optional<bool> try_is_null(const Lazy& a) {
    // Digits that the coefficient loses must not count against that.
    if (a.node->converges && !valuation_at_least(a.node, 32 * a.node->field->tower->e())) return false;
    const SettingsScope scope({std::max(search_settings().max_precision.value_or(0) / 64, 100L), {}});
    return try_is_zero(a.node);
  }
  friend bool is_plainly_null(const Lazy& a) { return known(a.node)[0].is_definitely_zero(); }
};

/// Row b of matrix j holds x_j times standard monomial b, on the standard monomials. The first of them is 1.
struct QuotientAlgebra {
  long dimension = 0;
  bool proved = true;  // otherwise it may be too large
  Refs matrices;
  Monomials basis;
};

/// For a finding that a basis which is not proved to be complete cannot support.
[[noreturn]] void refuse(bool proved, const std::string& finding) {
  if (proved) throw DomainError("the system has " + finding);
  throw PrecisionError("could not decide whether coefficients in the elimination are zero, so the system may have " +
                       finding + "; raise the ceiling with the search option max_precision");
}

template <class T>
Monomials standard_monomials(const GroebnerBasis<T>& basis, long n) {
  if (!basis.is_standard(Exponents(n))) return {};
  for (long j = 0; j < n; ++j) {
    if (!basis.bounds(j))
      refuse(basis.is_proved(), "infinitely many solutions over the algebraic closure, which cannot be listed");
  }
  Monomials result{Exponents(n)};
  for (size_t k = 0; k < result.size(); ++k) {
    check_limit(real(std::ssize(result)), limits().solutions, "a number of solutions", "solutions");
    for (long j = 0; j < n; ++j) {
      Exponents next = result[k];
      ++next[j];
      if (basis.is_standard(next) && std::ranges::count(result, next) == 0) result.push_back(std::move(next));
    }
  }
  return result;
}

template <class T>
QuotientAlgebra quotient_algebra(const SquareSystem& system, const std::vector<T>& coefficients,
                                 const std::array<T, 2>& zero_and_one, const auto& to_node) {
  const long n = std::ssize(system.monomials);
  std::vector<typename GroebnerBasis<T>::Poly> generators(n);
  auto coefficient = coefficients.begin();
  for (long i = 0; i < n; ++i) {
    for (const Exponents& exponents : *system.monomials[i]) generators[i].emplace(exponents, *coefficient++);
  }
  const GroebnerBasis<T> basis(generators);
  const Monomials standard = standard_monomials(basis, n);
  QuotientAlgebra result{std::ssize(standard), basis.is_proved(), {}, standard};
  for (long j = 0; j < n && !standard.empty(); ++j) {
    std::vector<T> matrix;
    for (Exponents product : standard) {
      ++product[j];
      const auto row = basis.normal_form({{product, zero_and_one[1]}});
      for (const Exponents& column : standard)
        matrix.push_back(row.contains(column) ? row.at(column) : zero_and_one[0]);
    }
    result.matrices.push_back(to_node(matrix));
  }
  return result;
}

QuotientAlgebra quotient_algebra(const SquareSystem& system) {
  const FieldPtr& field = system.coefficients->field;
  if (const Exacts* values = exact_value(system.coefficients)) {
    try {
      return quotient_algebra<Exact>(system, *values, {Exact(), Exact(1)},
                                     [&](const Exacts& matrix) { return from_exact(field, matrix); });
    } catch (const ExactOverflow&) {
      throw LimitError("the numbers in the elimination are past the limit 'exact_bits'");
    }
  }
  std::vector<Lazy> coefficients;
  for (long i = 0; i < system.coefficients->size(); ++i) coefficients.push_back({entry(system.coefficients, i)});
  return quotient_algebra<Lazy>(system, coefficients, {Lazy{constant(field, 0)}, Lazy{constant(field, 1)}},
                                [&](const std::vector<Lazy>& matrix) {
                                  Refs entries;
                                  for (const Lazy& x : matrix) entries.push_back(x.node);
                                  return gather(field, std::move(entries));
                                });
}

/// The eigenvector holds the standard monomials' values at the solution, and the first rows give the variables in them.
Ref solution_at(const SquareSystem& system, const QuotientAlgebra& algebra, const Ref& form, const Ref& eigenvalue) {
  const long size = algebra.dimension;
  Refs first_rows;
  for (const Ref& matrix : algebra.matrices) first_rows.push_back(slice(matrix, 0, size));
  const Refs objects{system.coefficients, form, eigenvalue, gather(form->field, first_rows)};
  return refine_until_decided(Refinement(objects, algebra.proved && eigenvalue->converges), "a solution of a system",
                              [&](const Refinement& search) -> Verdict {
                                Balls shifted = search.balls(1);
                                for (long i = 0; i < size; ++i)
                                  shifted[i * size + i] = shifted[i * size + i] - search.balls(2)[0];
                                const Balls values = Elimination<Ball>(shifted, size, size).kernel_vector();
                                const Balls rows = search.balls(3);
                                Balls point(first_rows.size(), zero_like(values[0]));
                                for (long k = 0; k < std::ssize(rows); ++k)
                                  accumulate(point[k / size], rows[k], values[k % size]);
                                for (Ball& x : point) x = x / values[0];
                                const Verdict verdict = certify_solution(system, search.balls(0), point);
                                return verdict && *verdict ? verdict : std::nullopt;
                              });
}

/// The matrix of x_1 + t x_2 + t^2 x_3 + ...
Ref linear_form(const QuotientAlgebra& algebra, long t) {
  Ref form = algebra.matrices.back();
  for (size_t j = algebra.matrices.size() - 1; j-- > 0;)
    form = add(multiply(form, constant(form->field, t)), algebra.matrices[j]);
  return form;
}

/// Over the algebraic closure. By Hermite's theorem it is the rank of the form (a, b) -> Tr(a b).
long distinct_solutions(const QuotientAlgebra& algebra) {
  const long size = algebra.dimension;
  const FieldPtr& field = algebra.matrices[0]->field;
  // A vector stands for a linear map l on the algebra, by its values on the basis. This gives a -> l(monomial * a).
  const auto times = [&](const Exponents& monomial, Ref map) {
    for (size_t j = 0; j < monomial.size(); ++j) {
      for (long k = 0; k < monomial[j]; ++k)
        map = multiply(NodeMatrix{size, size, algebra.matrices[j]}, {size, 1, map}).node;
    }
    return map;
  };
  Ref trace = constant(field, std::vector<Rational>(size));
  for (long b = 0; b < size; ++b) {
    std::vector<Rational> coordinate(size);
    coordinate[b] = 1;
    trace = add(trace, times(algebra.basis[b], constant(field, coordinate)));
  }
  Refs rows;
  for (const Exponents& monomial : algebra.basis) rows.push_back(times(monomial, trace));
  return rank(NodeMatrix{size, size, gather(field, rows)});
}

long distinct_roots(const Ref& f) {
  long count = 0;
  for (const NodePower& part : squarefree_decomposition(f)) count += part.polynomial->size() - 1;
  return count;
}

}  // namespace

// Two distinct solutions give a form the same value for fewer than n values of t, so some form separates them all. A
// repeated eigenvalue of that one is a multiple solution.
Refs solve(const std::vector<Sparse>& system) {
  const SquareSystem square(system);
  const QuotientAlgebra algebra = quotient_algebra(square);
  if (algebra.dimension == 0) return {};
  std::optional<long> distinct;
  for (long t = 11;; t += std::min(3 * t + 3, 1L << 32)) {
    const Ref form = linear_form(algebra, t);
    const Ref polynomial = characteristic_polynomial({algebra.dimension, algebra.dimension, form});
    const auto eigenvalues = roots(polynomial);
    if (std::ranges::any_of(eigenvalues, [](const NodeFactor& root) { return root.multiplicity > 1; })) {
      if (t < 100) continue;  // another form is cheaper than the count
      if (!distinct) distinct = distinct_solutions(algebra);
      if (distinct_roots(polynomial) < *distinct && (algebra.proved || t < 1L << 32)) continue;
      refuse(algebra.proved, "a multiple solution, which Hensel's lemma cannot certify");
    }
    Refs solutions;
    for (const NodeFactor& root : eigenvalues) solutions.push_back(solution_at(square, algebra, form, root.node));
    for (size_t i = 0; i < solutions.size() && !algebra.proved; ++i) {
      for (size_t j = 0; j < i; ++j) {
        if (!is_definitely_nonzero(add(solutions[i], solutions[j], true)))
          refuse(false, "fewer solutions than it seems to");
      }
    }
    std::sort(solutions.begin(), solutions.end(), digits_precede);
    return solutions;
  }
}

}  // namespace exactpadics::detail
