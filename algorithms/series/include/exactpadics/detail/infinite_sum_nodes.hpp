// The part of infinite_sum.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/matrix.hpp"

namespace exactpadics::detail {

/// Terms of the shape of the first, and what the user has promised of them.
struct Sequence {
  Ref first;
  std::function<Ref(long)> term;
  std::function<Valuation(long)> bound;
  long size;
  const void* owner;
};
Ref infinite_sum(Sequence terms);
Ref limit_of(Sequence terms);

template <Engine E, class T>
auto as_term(const Field<E>& field, const T& term) {
  if constexpr (Scalar<T>) {
    return field(term);
  } else {
    return term.with_node(coerce(term.node(), field.data()));
  }
}

/// Runs one of the two functions above on a user's terms.
template <Engine E, class Term, class Bound>
auto from_sequence(Ref (*make)(Sequence), const Field<E>& field, Term term, Bound bound, std::optional<long> degree,
                   const void* owner) {
  const auto first = as_term(field, term(0L));
  using T = std::remove_const_t<decltype(first)>;
  static_assert(kRank<T> > 0 || std::same_as<T, Matrix<E>>, "the terms must be numbers, polynomials or matrices");
  const auto on_nodes = [field, first, term = std::move(term)](long n) {
    const T next = as_term(field, term(n));
    if constexpr (std::same_as<T, Matrix<E>>) parent_of(first)(next);  // throws unless the shapes agree
    return next.node();
  };
  const long size =
      degree && std::same_as<T, Polynomial<E>> ? std::clamp(*degree, 0L, kLargest) + 1 : first.node()->size();
  return first.with_node(make({first.node(), on_nodes, std::move(bound), size, owner}));
}

}  // namespace exactpadics::detail
