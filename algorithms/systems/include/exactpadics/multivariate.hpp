// Sparse polynomials in several variables (§7.1), with one precision for each monomial (§8.2).
#pragma once

#include "exactpadics/detail/multivariate_nodes.hpp"

namespace exactpadics {

///     const auto x = MultivariatePolynomial<E>::variables(K, 2);
///     const auto f = x[0] * x[0] + x[1] - 3;
///     f({K(1), K(2)});  // 0
template <Engine E>
class MultivariatePolynomial : public detail::Handle<E> {
 public:
  /// The type of its finite-precision approximations.
  using Approximation = std::map<Exponents, approx::Element>;
  /// The type of its valuations and precisions.
  using Precision = MultivariateValuation;
  using detail::Handle<E>::node;

  MultivariatePolynomial() = default;
  /// The variables of the ring of the given rank.
  static std::vector<MultivariatePolynomial> variables(const Field<E>& field, long rank) {
    std::vector<MultivariatePolynomial> result;
    for (long i = 0; i < std::max(rank, 1L); ++i) result.emplace_back(detail::sparse_variable(field.data(), rank, i));
    return result;
  }
  MultivariatePolynomial(const Field<E>& field, long rank, const std::map<Exponents, Element<E>>& terms)
      : MultivariatePolynomial(of_terms(field, rank, terms)) {}

  /// The number of variables.
  [[nodiscard]] long rank() const { return data().rank(); }
  /// Those whose coefficients may be nonzero.
  [[nodiscard]] const std::vector<Exponents>& monomials() const { return *data().monomials; }
  /// The coefficient of the monomial with these exponents.
  [[nodiscard]] Element<E> coefficient(const Exponents& exponents) const {
    return Element<E>(detail::coefficient(data(), exponents));
  }
  /// The true total degree; -1 for zero.
  [[nodiscard]] long degree(const Search<E>& search = {}) const {
    const SearchScope<E> scope(search);
    return detail::total_degree(data());
  }

  /// Evaluation. A point of the wrong length is an InputError.
  Element<E> operator()(const Tuple<E>& point) const {
    return Element<E>(detail::evaluate(data(), point.in_common_field()));
  }
  Element<E> operator()(const std::vector<Element<E>>& point) const { return (*this)(Tuple<E>(point)); }

  /// The absolute precision of each entry of the current approximation. It refines nothing.
  [[nodiscard]] MultivariateValuation absolute_precision() const {
    return detail::aggregate<Exponents>(node(), &approx::Element::absolute_precision, key());
  }
  /// A lower bound on the valuation of each entry, from the current approximation.
  [[nodiscard]] MultivariateValuation weak_valuation() const {
    return detail::aggregate<Exponents>(node(), &approx::Element::weak_valuation, key());
  }
  /// One precision for all coefficients, or one for each.
  void increase_absolute_precision(const MultivariateValuation& n) const { detail::refined(node(), demand(n)); }
  /// The best approximation found so far. It refines nothing.
  [[nodiscard]] Approximation approximation() const { return view(detail::known(node())); }
  [[nodiscard]] Approximation approximation(const MultivariateValuation& n) const {
    return view(detail::approximation(node(), demand(n)));
  }

  /// \cond
  explicit MultivariatePolynomial(const detail::Sparse& data)
      : detail::Handle<E>(data.node), monomials_(data.monomials) {}
  [[nodiscard]] detail::Sparse data() const { return {monomials_, node()}; }
  [[nodiscard]] MultivariatePolynomial with_node(detail::Ref other) const {
    return MultivariatePolynomial({monomials_, std::move(other)});
  }
  [[nodiscard]] Approximation view(detail::BallSpan balls) const {
    Approximation result;
    for (size_t i = 0; i < balls.size(); ++i) result.emplace(monomials()[i], balls[i]);
    return result;
  }
  [[nodiscard]] std::vector<long> demand(const MultivariateValuation& n) const {
    return detail::demand(node(), n, key());
  }
  [[nodiscard]] detail::Balls fit(const Approximation& a, const std::string& name) const {
    detail::Balls entries(node()->size(), detail::zero_ball(node()->field->tower));
    for (const auto& [exponents, c] : a) {
      const auto found = std::ranges::lower_bound(monomials(), exponents);
      if (found != monomials().end() && *found == exponents) {
        entries[found - monomials().begin()] = c;
      } else if (!c.is_definitely_zero()) {
        throw InputError("an approximation of '" + name + "' has a monomial that the object lacks");
      }
    }
    return detail::fitted(std::move(entries), node()->field->tower, node()->size(), name);
  }
  [[nodiscard]] auto key() const {
    return [this](long i) { return monomials()[i]; };
  }
  /// \endcond

 private:
  static detail::Sparse of_terms(const Field<E>& field, long rank, const std::map<Exponents, Element<E>>& terms) {
    std::map<Exponents, detail::Ref> nodes;
    for (const auto& [exponents, c] : terms) nodes.emplace(exponents, c.node());
    return detail::sparse_from_terms(field.data(), rank, nodes);
  }
  std::shared_ptr<const detail::Monomials> monomials_;
};

// They mix with numbers and scalars. Polynomials of different ranks are an InputError.

template <class A, class B>
requires detail::MultivariateOperands<A, B> detail::MultivariateOf<A, B>
operator+(const A& a, const B& b) {
  return detail::MultivariateOf<A, B>(detail::add(detail::sparse_operand(a, b), detail::sparse_operand(b, a), false));
}
template <class A, class B>
requires detail::MultivariateOperands<A, B> detail::MultivariateOf<A, B>
operator-(const A& a, const B& b) {
  return detail::MultivariateOf<A, B>(detail::add(detail::sparse_operand(a, b), detail::sparse_operand(b, a), true));
}
template <class A, class B>
requires detail::MultivariateOperands<A, B> detail::MultivariateOf<A, B>
operator*(const A& a, const B& b) {
  return detail::MultivariateOf<A, B>(detail::multiply(detail::sparse_operand(a, b), detail::sparse_operand(b, a)));
}
/// A proved answer, or PrecisionError.
template <class A, class B>
requires detail::MultivariateOperands<A, B>
bool operator==(const A& a, const B& b) { return is_zero(a - b); }
template <Engine E, detail::CoefficientOf<MultivariatePolynomial<E>> Number>
MultivariatePolynomial<E> operator/(const MultivariatePolynomial<E>& f, const Number& c) {
  return f.with_node(detail::divide(f.node(), detail::operand(c, f)));
}
template <Engine E>
MultivariatePolynomial<E> operator-(const MultivariatePolynomial<E>& f) {
  return f.with_node(detail::negative(f.node()));
}
/// The n-th power, for n >= 0.
template <Engine E>
MultivariatePolynomial<E> pow(const MultivariatePolynomial<E>& f, long n) {
  return MultivariatePolynomial<E>(detail::power(f.data(), n));
}

/// The true valuation of each entry. Throws PrecisionError if one is undecided.
template <Engine E>
MultivariateValuation valuation(const MultivariatePolynomial<E>& f, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::aggregate_valuation<Exponents>(f.node(), f.key());
}

/// With respect to the variable of the given index, from 0.
template <Engine E>
MultivariatePolynomial<E> derivative(const MultivariatePolynomial<E>& f, long index) {
  return MultivariatePolynomial<E>(detail::derivative(f.data(), index));
}

/// Puts one polynomial in place of each variable.
template <Engine E>
MultivariatePolynomial<E> substitute(const MultivariatePolynomial<E>& f,
                                     const std::vector<MultivariatePolynomial<E>>& values) {
  return MultivariatePolynomial<E>(detail::substitute(f.data(), detail::sparse_of(values)));
}

/// Row i holds the derivatives of polynomial i.
template <Engine E>
std::vector<std::vector<MultivariatePolynomial<E>>> jacobian(const std::vector<MultivariatePolynomial<E>>& system) {
  std::vector<std::vector<MultivariatePolynomial<E>>> rows(system.size());
  for (size_t i = 0; i < system.size(); ++i) {
    for (long j = 0; j < system[i].rank(); ++j) rows[i].push_back(derivative(system[i], j));
  }
  return rows;
}

/// The same at a point.
template <Engine E>
Matrix<E> jacobian(const std::vector<MultivariatePolynomial<E>>& system, const Tuple<E>& point) {
  std::vector<std::vector<Element<E>>> rows;
  for (const auto& derivatives : jacobian(system)) {
    rows.emplace_back();
    for (const auto& f : derivatives) rows.back().push_back(f(point));
  }
  return Matrix<E>(rows);
}

/// The variables are x1, x2, ... unless they are named.
template <Engine E>
std::string to_series(const MultivariatePolynomial<E>& f, long precision, const std::vector<std::string>& names = {}) {
  return detail::format_combination(f.node(), detail::monomial_names(f.data(), names),
                                    detail::checked_precision(precision));
}
/// The same for people: only coefficients that are not proved to be short rationals get digits and an error term.
template <Engine E>
std::string to_display(const MultivariatePolynomial<E>& f, long precision = 20,
                       const std::vector<std::string>& names = {}) {
  return detail::format_for_people(f.node(), detail::monomial_names(f.data(), names),
                                   detail::checked_precision(precision));
}

template <Engine E>
std::ostream& operator<<(std::ostream& out, const MultivariatePolynomial<E>& f) {
  return out << to_series(f, detail::printable_precision(f.node()));
}

}  // namespace exactpadics
