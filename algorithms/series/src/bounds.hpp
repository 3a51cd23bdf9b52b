// What follows from a bound on the coefficients of a series. docs/method-series.md has the proofs.
#pragma once

#include "series.hpp"

namespace exactpadics::detail::series {

/// Stands for the valuation of zero, where a rational is needed. Many of them can be added up.
inline constexpr long kVeryHigh = 1L << 40;

/// At least log_p(n + 1).
Rational log_of_next(const Series& f, long n);
/// At least 1 / (p - 1).
Rational exponential_radius(const Series& f);

/// A length from which every term has v(a_n) + n disc >= goal. Requires a disc above the bound's radius.
long length_for(const Series& f, const Bound& bound, const Rational& disc, const Rational& goal);
/// A lower bound on all v(a_n) + n disc. It has the same requirement.
Rational least_term(const Series& f, const Bound& bound, const Rational& disc);

/// The first n coefficients, each refined so that its error in v(a_n) + n disc is at least the goal, or as far as input
/// of finite precision allows. Zeros at the end may be left out.
Balls head_for(const Series& f, long n, const Rational& disc, const Rational& goal);
/// The weak valuation of a_n, plus n disc.
Rational term_size(const Ball& a, long n, const Rational& disc);

/// A polynomial has a bound at every radius.
Bound polynomial_bound(const Series& f, const Rational& radius);
/// The bounds of all of its operands at one radius. The list is empty if one has none.
std::vector<Bound> operand_bounds(const Series& f, const Rational& disc);

/// A low radius r below `disc` at which every term c t^m of h has v(c) + m r >= level, if there is one. It looks at the
/// coefficients where the bound alone does not show it. Requires an order of at least 1.
std::optional<Rational> radius_for_level(const Series& h, const Rational& disc, const Rational& level);

/// The least v(a_n) + n disc in the body, and the last n that has it.
struct DominantTerm {
  Rational size;
  long index;
};
/// Nothing if no digit below `cap` shows it.
std::optional<DominantTerm> dominant_term(const Series& f, const Bound& bound, const Rational& disc,
                                          const Rational& cap);

}  // namespace exactpadics::detail::series
