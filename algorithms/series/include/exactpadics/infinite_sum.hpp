// Infinite sums and limits of numbers, polynomials and matrices. Each takes as many terms as the digits that are asked
// for need.
#pragma once

#include "exactpadics/detail/infinite_sum_nodes.hpp"

namespace exactpadics {

/// The options of `infinite_sum` and `limit_of`.
struct SequenceOptions {
  /// For polynomials: the greatest degree of any term. By default it is the weak degree of term 0.
  std::optional<long> degree = {};
  const void* owner = nullptr;  ///< As in `OperationOptions`.
};

/// The sum of term(n) over all n >= 0. bound(n) is a valuation that every entry of every term from the n-th on has, and
/// it must grow without end. A term that breaks it is an InputError that names the term, when that term is needed.
///
/// Both functions are kept, so they must hold what they use by value.
///
///     infinite_sum(K, [=](long n) { return pow(K(5), n); }, [](long n) { return n; });  // -1/4, in Q_5
template <Engine E, std::invocable<long> Term, std::invocable<long> Bound>
auto infinite_sum(const Field<E>& field, Term term, Bound bound, const SequenceOptions& options = {}) {
  return detail::from_sequence(detail::infinite_sum, field, std::move(term), std::move(bound), options.degree,
                               options.owner);
}

/// The limit of term(n). bound(n) is a valuation that the distance from term(n) to the limit has, and it must grow
/// without end. Two terms that lie further apart than that allows are an InputError that names them.
template <Engine E, std::invocable<long> Term, std::invocable<long> Bound>
auto limit_of(const Field<E>& field, Term term, Bound bound, const SequenceOptions& options = {}) {
  return detail::from_sequence(detail::limit_of, field, std::move(term), std::move(bound), options.degree,
                               options.owner);
}

}  // namespace exactpadics
