// An exact p-adic number: a handle on a node that remembers how it was made, and refines itself on demand.
//
// Valuations and precisions count powers of the uniformizer of the number's own field. Refining never changes a value,
// so it works on const handles.
#pragma once

#include "exactpadics/detail/handle.hpp"

namespace exactpadics {

///     const auto third = K(1) / 3;  // K is Q_2
///     third.lift(8);                // 171
template <Engine E>
class Element : public detail::Handle<E> {
 public:
  /// The type of its finite-precision approximations.
  using Approximation = approx::Element;
  /// The type of its valuations and precisions.
  using Precision = Valuation;
  using detail::Handle<E>::Handle;
  using detail::Handle<E>::node;

  Element() = default;
  Element(const Element&) = default;
  /// Only a variable can be assigned to: `a(0, 1) = x` would change a copy of the entry, so it does not compile.
  Element& operator=(const Element&) & = default;
  /// It stays in its field.
  Element& operator=(const Scalar auto& value) & {
    *this = this->field()(value);
    return *this;
  }

  /// Of the current approximation, so these can rise over time (§2.1).
  [[nodiscard]] Valuation absolute_precision() const { return detail::from_bound(ball().absolute_precision()); }
  /// The number of digits that are known from the first nonzero one on. It refines nothing.
  [[nodiscard]] Valuation relative_precision() const { return ball().relative_precision(); }
  /// A lower bound on the valuation, from the current approximation. It is the valuation once a digit is not zero.
  [[nodiscard]] Valuation weak_valuation() const { return detail::from_bound(ball().weak_valuation()); }

  /// An explicit request, so no ceiling applies.
  void increase_absolute_precision(const Valuation& n) const { detail::refined(node(), detail::to_bound(n)); }
  /// The current approximation, or the one of exactly the given absolute precision.
  [[nodiscard]] approx::Element approximation() const { return ball(); }
  [[nodiscard]] approx::Element approximation(const Valuation& n) const {
    return detail::approximation(node(), detail::to_bound(n))[0];
  }

  /// The integer in [0, p^n) that is congruent to it. Throws DomainError unless it is an integer of Q_p.
  [[nodiscard]] NTL::ZZ lift(long n) const { return detail::integer_lift(node(), detail::checked_precision(n)); }
  /// The same for any element of Q_p: a rational whose denominator is a power of p.
  [[nodiscard]] Rational rational_lift(long n) const { return approximation(n).rational_lift(); }
  /// In any field: the rational coordinates, on the monomials in the generators, of a number within precision n.
  [[nodiscard]] std::vector<Rational> coordinate_lifts(long n) const {
    return detail::coordinate_lifts(node(), detail::checked_precision(n));
  }

  /// \cond
  [[nodiscard]] Element with_node(detail::Ref other) const { return Element(std::move(other)); }
  [[nodiscard]] static approx::Element view(detail::BallSpan balls) { return balls[0]; }
  [[nodiscard]] static std::vector<long> demand(const Valuation& n) { return {detail::to_bound(n)}; }
  /// \endcond

 private:
  [[nodiscard]] const approx::Element& ball() const { return detail::known(node())[0]; }
};

/// The sum of at least one number, as a single node.
template <Engine E>
Element<E> sum(const std::vector<Element<E>>& terms) {
  return Element<E>(detail::sum(detail::nodes_of(terms)));
}

/// The product of at least one number, as a balanced tree.
template <Engine E>
Element<E> product(const std::vector<Element<E>>& factors) {
  return Element<E>(detail::product(detail::nodes_of(factors)));
}

/// x + O(pi^precision): a number of which only those digits are known. It gives every answer that holds for all of its
/// values, and a PrecisionError for any other. A polynomial or a matrix gets that error in each entry.
///
///     add_bigoh(K(1) / 3, 5).lift(6);  // throws PrecisionError
template <ExactObject T>
T add_bigoh(const T& x, long precision) {
  return x.with_node(detail::with_finite_precision(x.node(), detail::checked_precision(precision)));
}

/// Throws DomainError for zero.
template <Engine E>
Element<E> inverse(const Element<E>& x, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Element<E>(detail::power(x.node(), -1));
}

/// The true valuation; infinity for a proved zero. Throws PrecisionError if the search ends first.
template <Engine E>
Valuation valuation(const Element<E>& x, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::valuation(x.node());
}

/// Comparisons of the valuation (§9.2). They need no search: precision n decides them.
template <Engine E>
bool valuation_ge(const Element<E>& x, const Valuation& n) {
  return detail::valuation_at_least(x.node(), n);
}
/// Whether the valuation is above n. For a finite n it needs no search.
template <Engine E>
bool valuation_gt(const Element<E>& x, const Valuation& n) {
  return detail::valuation_above(x.node(), n);
}
/// Whether the valuation is at most n.
template <Engine E>
bool valuation_le(const Element<E>& x, const Valuation& n) {
  return !valuation_gt(x, n);
}
/// Whether the valuation is below n.
template <Engine E>
bool valuation_lt(const Element<E>& x, const Valuation& n) {
  return !valuation_ge(x, n);
}
/// Whether the valuation is n.
template <Engine E>
bool valuation_eq(const Element<E>& x, const Valuation& n) {
  return valuation_ge(x, n) && valuation_le(x, n);
}
/// Whether the valuation is other than n.
template <Engine E>
bool valuation_ne(const Element<E>& x, const Valuation& n) {
  return !valuation_eq(x, n);
}

/// Whether the valuation is at least 0, and whether it is 0.
template <Engine E>
bool is_integral(const Element<E>& x) {
  return valuation_ge(x, 0);
}
/// Whether the valuation is 0.
template <Engine E>
bool is_unit(const Element<E>& x) {
  return valuation_eq(x, 0);
}

/// x over the power of its field's `uniformizer` that has its valuation. Throws DomainError for zero.
template <Engine E>
Element<E> unit_part(const Element<E>& x, const Search<E>& search = {}) {
  const Valuation v = valuation(x, search);
  if (!v.is_finite()) throw DomainError("0 has no unit part");
  return Element<E>(detail::multiply(x.node(), detail::power(x.field().uniformizer().node(), -v.to_long())));
}

/// The same number in another level of its tower, or nothing if it does not lie there. That it does takes a proof of
/// zero (docs/equality.md), and is a PrecisionError without one.
///
///     descend((2 + i) * (2 - i), K);  // 5, in K
template <Engine E>
std::optional<Element<E>> descend(const Element<E>& x, const Field<E>& field, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::optional_handle<Element<E>>(detail::descend(x.node(), field.data()));
}

/// Down to a lower level of the tower; by default the base field.
template <Engine E>
Element<E> norm(const Element<E>& x, const Field<E>& down_to) {
  return Element<E>(detail::symmetric_function(detail::Symmetric::norm, x.node(), down_to.data()));
}
template <Engine E>
Element<E> norm(const Element<E>& x) {
  return norm(x, x.field().base_field());
}
/// The sum of the conjugates over a level of the tower, by default the base field.
template <Engine E>
Element<E> trace(const Element<E>& x, const Field<E>& down_to) {
  return Element<E>(detail::symmetric_function(detail::Symmetric::trace, x.node(), down_to.data()));
}
template <Engine E>
Element<E> trace(const Element<E>& x) {
  return trace(x, x.field().base_field());
}

/// The coordinates over a lower level of the tower, on the monomials in the generators; the top one varies slowest.
template <Engine E>
std::vector<Element<E>> coordinates(const Element<E>& x, const Field<E>& over) {
  return detail::entries_of<Element<E>>(detail::coordinates(x.node(), over.data()));
}

/// A rational, or a polynomial in the generators, within `precision` of x. `parse_element` reads it back.
template <Engine E>
std::string to_string(const Element<E>& x, long precision) {
  return detail::format_value(x.node(), detail::checked_precision(precision));
}

/// The usual notation, such as "3 + 2*5 + O(5^2)".
template <Engine E>
std::string to_series(const Element<E>& x, long precision) {
  return detail::format_series(x.node(), detail::checked_precision(precision));
}

/// The absolute precision `wanted`, or less if the object depends on input that has no more digits. It refines the
/// object.
template <ExactObject T>
long available_precision(const T& x, long wanted) {
  return detail::printable_precision(x.node(), detail::checked_precision(wanted));
}

/// Text for people: the usual notation, but a proved zero is 0, and a number that is smaller than the precision gets
/// that many digits from its first.
template <Engine E>
std::string to_display(const Element<E>& x, long precision = 20) {
  return detail::format_number_for_people(x.node(), detail::checked_precision(precision));
}
/// Such as "Q_7[a]/(a^4 - 7)".
template <Engine E>
std::string to_display(const Field<E>& field, long precision = 20) {
  return detail::format_field_for_people(field.data(), detail::checked_precision(precision));
}

/// The usual notation, to absolute precision 20.
template <Engine E>
std::ostream& operator<<(std::ostream& out, const Element<E>& x) {
  return out << to_series(x, detail::printable_precision(x.node()));
}

}  // namespace exactpadics
