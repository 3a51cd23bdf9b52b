// The part of multivariate.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/matrix.hpp"

namespace exactpadics {
template <Engine E>
class MultivariatePolynomial;
}

namespace exactpadics::detail {

using Monomials = std::vector<Exponents>;

/// Entry i of the node is the coefficient of monomial i. There is at least one, and they are distinct and sorted.
struct Sparse {
  std::shared_ptr<const Monomials> monomials;
  Ref node;

  [[nodiscard]] long rank() const { return std::ssize(monomials->front()); }
};

/// For a saved file: their number, and then all exponents.
Coeffs listed(const Monomials& monomials);

Sparse sparse_constant(const Ref& number, long rank);
Sparse sparse_variable(const FieldPtr& field, long rank, long index);
Sparse sparse_from_terms(const FieldPtr& field, long rank, const std::map<Exponents, Ref>& terms);
Sparse add(const Sparse& f, const Sparse& g, bool subtract);
Sparse multiply(const Sparse& f, const Sparse& g);
Sparse power(const Sparse& f, long n);
Sparse derivative(const Sparse& f, long index);
Sparse substitute(const Sparse& f, const std::vector<Sparse>& values);
/// `point` has one entry for each variable.
Ref evaluate(const Sparse& f, const Ref& point);
Ref coefficient(const Sparse& f, const Exponents& exponents);
long total_degree(const Sparse& f);
std::vector<std::string> monomial_names(const Sparse& f, const std::vector<std::string>& names);

/// So many sorted monomials in `rank` variables, from what `next` reads of a saved file within two bounds.
std::shared_ptr<const Monomials> read_monomials(long count, long rank, const std::function<long(long, long)>& next);
std::shared_ptr<const Monomials> saved_monomials(Parts& a, long rank);

template <class T>
inline constexpr bool kIsMultivariate = false;
template <class E>
inline constexpr bool kIsMultivariate<MultivariatePolynomial<E>> = true;

template <class T, class F>
concept CoefficientOf = kIsMultivariate<F> &&(Scalar<T> || std::same_as<T, Element<typename F::EngineType>>);
template <class A, class B>
concept MultivariateOperands = (kIsMultivariate<A> && std::same_as<A, B>) || CoefficientOf<A, B> || CoefficientOf<B, A>;
template <class A, class B>
using MultivariateOf = std::conditional_t<kIsMultivariate<A>, A, B>;

template <class A, class B>
Sparse sparse_operand(const A& a, const B& other) {
  if constexpr (kIsMultivariate<A>) {
    return a.data();
  } else {
    return sparse_constant(operand(a, other), other.rank());
  }
}

template <Engine E>
std::vector<Sparse> sparse_of(const std::vector<MultivariatePolynomial<E>>& polynomials) {
  std::vector<Sparse> result;
  result.reserve(polynomials.size());
  for (const auto& f : polynomials) result.push_back(f.data());
  return result;
}

}  // namespace exactpadics::detail
