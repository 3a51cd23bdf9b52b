// Text in which what is exact looks exact. A short value is only written once it is proved, so the text never misleads.
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/detail/fields.hpp"
#include "exactpadics/detail/format.hpp"
#include "exactpadics/detail/operations.hpp"
#include "exactpadics/detail/zero.hpp"
#include "exactpadics/engine.hpp"

namespace exactpadics::detail {
namespace {

/// A longer rational says less than its digits do.
constexpr long kShortBits = 100;

void append_signed(std::string& sum, const std::string& term) {
  const bool is_negative = term.starts_with('-');
  sum += sum.empty() ? term : (is_negative ? " - " : " + ") + term.substr(is_negative ? 1 : 0);
}

std::string signed_term(const std::string& coefficient, const std::string& monomial) {
  return coefficient == "-1" && !monomial.empty() ? '-' + monomial : format_term(coefficient, monomial);
}

std::optional<std::string> exact_text(const Exact& value, const FieldPtr& field) {
  const std::vector<std::string> monomials = basis_names(field);
  const Exacts coordinates = exact_coordinates(value, steps_over(field, bottom(field)));
  std::string text;
  for (long j = std::ssize(coordinates) - 1; j >= 0; --j) {
    if (coordinates[j].bits() > kShortBits) return std::nullopt;
    if (!coordinates[j].is_zero()) append_signed(text, signed_term(coordinates[j].rational().get_str(), monomials[j]));
  }
  return text.empty() ? "0" : text;
}

/// A short search, since the user has only asked to see the number.
std::optional<bool> is_zero_at_a_glance(const Ref& number, long precision) {
  const SettingsScope scope({std::max(2 * precision, 32 * number->field->tower->e()), {}});
  return try_is_zero(number);
}

/// The value that the digits suggest, if it is too short to be chance and a quick proof confirms it.
std::optional<Exact> proved_value(const Ref& number, long precision) {
  const Tower& tower = *number->field->tower;
  constexpr double kLeastBits = 48;
  precision = std::max(precision, static_cast<long>(std::ceil(kLeastBits / tower.prime().log2())) * tower.e());
  const Ball ball = refined_if_possible(number, precision)[0].truncated(precision);
  if (ball.is_definitely_zero()) return Exact();
  if (number->is_costly || ball.absolute_precision() < precision) return std::nullopt;
  constexpr long kSpareBits = 12;
  const Ball first = coordinates_over(ball, bottom(number->field)->tower)[0];
  const std::optional<Rational> guess = simplest_rational(first, kSpareBits);
  if (!guess || !overlap(ball, rational_ball(number->field->tower, *guess, precision))) return std::nullopt;
  const Ref difference = add(number, constant(number->field, *guess), true);
  return is_zero_at_a_glance(difference, precision) == true ? std::optional(Exact(*guess)) : std::nullopt;
}

}  // namespace

std::string format_for_people(const Ref& node, const std::vector<std::string>& monomials, long precision,
                              Reading reading) {
  const Exacts* values = exact_value(node, kCheapValue);
  std::vector<std::optional<std::string>> exact(node->size());
  long shared = kInfinity;  // the precision of the error term
  if (values == nullptr) refined_if_possible(node, precision);
  for (long i = 0; i < node->size(); ++i) {
    checkpoint();
    const std::optional<Exact> value = values != nullptr ? (*values)[i] : proved_value(entry(node, i), precision);
    if (value) exact[i] = exact_text(*value, node->field);
    if (!exact[i]) shared = std::min(shared, printable_precision(entry(node, i), precision));
  }
  std::string text;
  for (long k = 0; k < node->size(); ++k) {
    const long i = reading == Reading::series ? k : node->size() - 1 - k;
    const bool has_own_error = reading == Reading::series && !exact[i];
    const long digits = has_own_error ? printable_precision(entry(node, i), precision) : shared;
    std::string coefficient = exact[i] ? *exact[i] : format_value(entry(node, i), digits);
    if (has_own_error)
      coefficient = '(' + (coefficient == "0" ? "" : coefficient + " + ") + error_term(node->field, digits) + ')';
    if (coefficient != "0")
      append_signed(text,
                    has_own_error ? format_product(coefficient, monomials[i]) : signed_term(coefficient, monomials[i]));
  }
  if (reading == Reading::polynomial && shared != kInfinity) append_signed(text, error_term(node->field, shared));
  return text.empty() ? "0" : text;
}

std::string format_number_for_people(const Ref& number, long precision) {
  if (refined_if_possible(number, precision)[0].weak_valuation() >= precision) {
    const std::optional<bool> is_zero = number->is_costly ? std::nullopt : is_zero_at_a_glance(number, precision);
    const long first = known(number)[0].weak_valuation();
    if (is_zero == true || first == kInfinity) return "0";
    if (is_zero == false && !known(number)[0].is_weakly_zero()) precision = first + std::max(precision, 1L);
  }
  return number->field->base ? format_for_people(number, {""}, precision)
                             : format_series(number, printable_precision(number, precision));
}

std::string format_entry_for_people(const Ref& number, long precision) {
  const std::string text = format_for_people(number, {""}, precision);
  return text.find("O(") == std::string::npos ? text : format_number_for_people(number, precision);
}

std::string format_field_for_people(const FieldPtr& field, long precision) {
  if (!field->base) return format_field(field);
  return format_field_for_people(field->base, precision) + '[' + field->name + "]/(" +
         format_for_people(field->defining, powers_of(field->name, field->defining->size()), precision) + ')';
}

}  // namespace exactpadics::detail
