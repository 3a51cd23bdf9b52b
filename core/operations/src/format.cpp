#include "exactpadics/detail/format.hpp"

#include "exactpadics/detail/fields.hpp"
#include "exactpadics/detail/long_step.hpp"
#include "exactpadics/detail/operations.hpp"

namespace exactpadics::detail {
namespace {

void append_term(std::string& sum, const std::string& term) {
  if (sum.size() + term.size() + 3 > sum.capacity()) need_memory(4 * real(std::ssize(sum) + std::ssize(term)));
  if (!sum.empty()) sum += " + ";
  sum += term;
}

std::string uniformizer_name(const FieldPtr& field) {
  if (field->tower->e() == 1) return field->tower->prime().value().get_str();
  if (field->tower->e() == field->base->tower->e()) return uniformizer_name(field->base);
  return field->root ? "pi" : field->name;
}

/// By halves, since peeling one digit at a time is quadratic.
void split_digits(const Prime& prime, Int n, long first, long count, const DigitVisitor& visit) {
  if (n.is_zero()) return;
  if (count == 1) return visit(first, n.to_mpz());
  if (count > 64) checkpoint();
  const std::shared_ptr<const Int> unit = prime.power(count / 2);
  Int high = n;
  quotient(high, *unit);
  add_product(n, high, *unit, true);
  split_digits(prime, std::move(n), first, count / 2, visit);
  split_digits(prime, std::move(high), first + count / 2, count - count / 2, visit);
}

std::string known_terms(const Ref& node, const std::vector<std::string>& monomials, long precision) {
  refined(node, precision);
  std::string text;
  for (long i = node->size() - 1; i >= 0; --i) {
    if (node->balls()[i].weak_valuation() >= precision) continue;
    checkpoint();
    append_term(text, format_term(format_value(entry(node, i), precision), monomials[i]));
  }
  return text;
}

}  // namespace

std::vector<std::string> powers_of(const std::string& variable, long count) {
  std::vector<std::string> monomials;
  for (long i = 0; i < count; ++i) monomials.push_back(format_power(variable, i));
  return monomials;
}

std::string format_term(const std::string& coefficient, const std::string& monomial) {
  if (monomial.empty()) return coefficient;
  if (coefficient == "1") return monomial;
  return (coefficient.find(' ') == std::string::npos ? coefficient : "(" + coefficient + ")") + "*" + monomial;
}

std::string error_term(const FieldPtr& field, long precision) {
  const std::string name = uniformizer_name(field);
  const std::string power = precision == 0 ? name + "^0" : format_power(name, precision);
  return "O(" + power + ")";
}

std::string format_power(const std::string& name, long k) {
  if (k == 0) return "";
  return k == 1 ? name : name + "^" + std::to_string(k);
}

std::string format_product(const std::string& a, const std::string& b) {
  return a.empty() || b.empty() ? a + b : a + "*" + b;
}

void for_each_digit(const Ball& a, long precision, const DigitVisitor& visit) {
  const long first = a.weak_valuation();
  if (precision <= first) return;
  const Prime& prime = tower_of(a)->prime();
  Int n = flatten({&a, 1}, first, precision - first)[0];
  prime.reduce_nonnegative(n, precision - first);
  split_digits(prime, std::move(n), first, precision - first, visit);
}

std::vector<std::string> basis_names(const FieldPtr& field) {
  std::vector<std::string> monomials{""};
  for (const FieldPtr& step : steps_over(field, bottom(field))) {
    const long below = std::ssize(monomials);
    for (long j = below; j < below * step->degree(); ++j) {
      monomials.push_back(format_product(monomials[j % below], format_power(step->name, j / below)));
    }
  }
  return monomials;
}

std::string format_value(const Ref& number, long precision) {
  const std::vector<std::string> monomials = basis_names(number->field);
  const std::vector<Rational> coordinates = coordinate_lifts(number, precision);
  std::string text;
  for (long j = std::ssize(coordinates) - 1; j >= 0; --j) {
    if (coordinates[j] != 0) append_term(text, format_term(to_decimal(coordinates[j]), monomials[j]));
  }
  return text.empty() ? "0" : text;
}

std::string format_series(const Ref& number, long precision) {
  if (number->field->base) return format_combination(number, {""}, precision);
  const Ball ball = approximation(number, precision)[0];
  const std::string p = uniformizer_name(number->field);
  std::string text;
  for_each_digit(ball, precision, [&](long exponent, const mpz_class& digit) {
    append_term(text, format_term(digit.get_str(), format_power(p, exponent)));
  });
  append_term(text, error_term(number->field, precision));
  return text;
}

std::string format_combination(const Ref& node, const std::vector<std::string>& monomials, long precision) {
  std::string text = known_terms(node, monomials, precision);
  append_term(text, error_term(node->field, precision));
  return text;
}

std::string format_polynomial(const Ref& f, long precision, const std::string& variable) {
  return format_combination(f, powers_of(variable, f->size()), precision);
}

std::string format_polynomial_value(const Ref& f, long precision, const std::string& variable) {
  const std::string text = known_terms(f, powers_of(variable, f->size()), precision);
  return text.empty() ? "0" : text;
}

std::string format_field(const FieldPtr& field) {
  if (!field->base) return "Q_" + uniformizer_name(field);
  return format_field(field->base) + "[" + field->name + "]/(" +
         format_polynomial(field->defining, printable_precision(field->defining), field->name) + ")";
}

long printable_precision(const Ref& node, long wanted) {
  return std::min(wanted, least_precision(refined_if_possible(node, wanted)));
}

}  // namespace exactpadics::detail
