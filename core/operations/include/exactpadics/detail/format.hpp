// Numbers and polynomials as text. The text depends on the value and the precision alone, not on what was refined.
#pragma once

#include "exactpadics/detail/node.hpp"

namespace exactpadics::detail {

/// The absolute precision that `operator<<` prints.
inline constexpr long kPrintedPrecision = 20;

/// A rational, or a polynomial in the generators, within `precision` of the number: "3/2*w*t + 1".
std::string format_value(const Ref& number, long precision);
/// The usual notation: "3 + 2*5 + O(5^2)".
std::string format_series(const Ref& number, long precision);
/// The sum of the entries times the given monomials, from the last to the first, with one error term.
std::string format_combination(const Ref& node, const std::vector<std::string>& monomials, long precision);
std::string format_polynomial(const Ref& f, long precision, const std::string& variable);
/// With no error term, so that it can be parsed.
std::string format_polynomial_value(const Ref& f, long precision, const std::string& variable);
/// How the terms of a sum are written. A series starts at its first, and gives each coefficient its own error term.
enum class Reading { polynomial, series };
/// Like `format_combination`, but an entry that is proved to be a short rational, or a short polynomial in the
/// generators, is written as that. Only the other entries need an error term. In display.cpp.
std::string format_for_people(const Ref& node, const std::vector<std::string>& monomials, long precision,
                              Reading reading = Reading::polynomial);
/// The usual notation, but a proved zero is 0, and a number that is smaller than the precision gets its first digits.
std::string format_number_for_people(const Ref& number, long precision);
/// The same, or a short exact value if it has one.
std::string format_entry_for_people(const Ref& number, long precision);
std::string format_field_for_people(const FieldPtr& field, long precision);
/// 1, x, x^2 and so on.
std::vector<std::string> powers_of(const std::string& variable, long count);
/// coefficient * monomial, without a needless "1*".
std::string format_term(const std::string& coefficient, const std::string& monomial);
std::string error_term(const FieldPtr& field, long precision);
/// The monomials in the generators, in the order of `coordinate_lifts`.
std::vector<std::string> basis_names(const FieldPtr& field);
std::string format_field(const FieldPtr& field);
/// The wanted precision, or less if the object cannot be refined that far.
long printable_precision(const Ref& node, long wanted = kPrintedPrecision);

/// "x^k", "x" or "", and the product of two such.
std::string format_power(const std::string& name, long k);
std::string format_product(const std::string& a, const std::string& b);
/// Visits the nonzero base-p digits of a number in Q_p, by rising exponent, up to `precision`.
using DigitVisitor = std::function<void(long exponent, const mpz_class& digit)>;
void for_each_digit(const Ball& a, long precision, const DigitVisitor& visit);

}  // namespace exactpadics::detail
