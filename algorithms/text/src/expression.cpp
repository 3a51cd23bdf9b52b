#include <set>

#include "expression.hpp"

#include "exactpadics/detail/polynomial_arithmetic.hpp"

namespace exactpadics::detail {
namespace {

long first_exponent(const Exponents& exponents) { return exponents.empty() ? 0 : exponents[0]; }

/// The coefficients, if the polynomial is rational, in the first variable, and dense enough for one integer product.
std::optional<Exacts> dense_rationals(const Expression& a) {
  const long length = a.empty() ? 0 : first_exponent(a.rbegin()->first) + 1;
  if (a.size() < 6 || length > 8 * std::ssize(a)) return std::nullopt;
  Exacts result(length);
  for (const auto& [exponents, c] : a) {
    if (exponents.size() > 1 || c.node || c.value.field()) return std::nullopt;
    result[first_exponent(exponents)] = c.value;
  }
  return result;
}

Expression from_dense(Exacts coefficients) {
  Expression result;
  for (long i = 0; i < std::ssize(coefficients); ++i) {
    if (!coefficients[i].is_zero())
      result.emplace_hint(result.end(), i == 0 ? Exponents() : Exponents{i}, Coefficient{std::move(coefficients[i])});
  }
  return result;
}

long greatest_exponent(const Expression& a) {
  long most = 0;
  for (const auto& [exponents, c] : a) most = exponents.empty() ? most : std::max(most, std::ranges::max(exponents));
  return most;
}

/// What a product's size and cost grow with: a node counts as much as a long rational.
double weight(const Expression& a) {
  double total = 0;
  for (const auto& [exponents, c] : a)
    total += c.node ? 2048 : real(64 + c.value.bits() / 16 + 8 * std::ssize(exponents));
  return total;
}

[[noreturn]] void throw_too_long() {
  throw LimitError("the coefficients of a polynomial are past the limit 'exact_bits'; raise it to allow them");
}

/// Refuses at once the n-th power of a sum of rational terms that squaring would refuse after much work.
void check_power(const Expression& a, long n) {
  Rational length = 0;
  for (const auto& [exponents, c] : a) length += abs(c.value.rational());
  const double bits = std::max(1.0, real(Exact(length).bits() - 2)) * real(n);
  if (bits * real(n) / 16 > real(limits().exact_bits)) throw_too_long();
}

}  // namespace

Expression ExpressionRing::number(Coefficient c) {
  Expression result;
  if (c.node || !c.value.is_zero()) result.emplace(Exponents(), std::move(c));
  return result;
}

Expression ExpressionRing::variable(size_t index) {
  Exponents exponents(index + 1);
  exponents[index] = 1;
  return {{exponents, {Exact(1)}}};
}

template <class Fold, class Lazy>
Coefficient ExpressionRing::combine(const Coefficient& a, const Coefficient& b, Fold fold, Lazy lazy) const {
  try {
    if (!a.node && !b.node) return {fold(a.value, b.value)};
  } catch (const ExactOverflow&) {  // NOLINT(bugprone-empty-catch): a node holds a number of any size
  }
  return {{}, lazy(to_node(a), to_node(b))};
}

void ExpressionRing::add_term(Expression& a, const Exponents& exponents, Coefficient c, bool subtract) const {
  const auto [term, fresh] = a.try_emplace(exponents);
  if (fresh) {
    term->second = !subtract ? std::move(c)
                   : c.node  ? Coefficient{{}, negative(c.node)}
                             : Coefficient{-std::move(c.value)};
    check_degree(real(std::ssize(a) - 1));
    return;
  }
  term->second = combine(
      term->second, c, [&](const Exact& x, const Exact& y) { return subtract ? x - y : x + y; },
      [&](const Ref& x, const Ref& y) { return detail::add(x, y, subtract); });
  if (!term->second.node && term->second.value.is_zero()) a.erase(term);
}

void ExpressionRing::add(Expression& a, Expression&& b, bool subtract) const {
  for (auto& [exponents, c] : b) add_term(a, exponents, std::move(c), subtract);
}

void ExpressionRing::add_error(Expression& a, long precision) const {
  std::set<Exponents> places{Exponents()};
  bool is_univariate = true;
  for (const auto& [exponents, c] : a) {
    if (exponents != a.rbegin()->first) places.insert(exponents);
    is_univariate = is_univariate && exponents.size() <= 1;
  }
  for (long i = 1; is_univariate && !a.empty() && i < first_exponent(a.rbegin()->first); ++i)
    places.insert(Exponents{i});
  for (const Exponents& exponents : places) add_term(a, exponents, {{}, error(precision)}, false);
}

Expression ExpressionRing::multiply(const Expression& a, const Expression& b) const {
  if (const auto left = dense_rationals(a), right = left ? dense_rationals(b) : std::nullopt; right) {
    check_degree(real(std::ssize(*left) + std::ssize(*right) - 2));
    try {
      return from_dense(detail::multiply(*left, *right));
    } catch (const ExactOverflow&) {
      throw_too_long();
    }
  }
  check_size(4 * (weight(a) * real(std::ssize(b)) + weight(b) * real(std::ssize(a))));
  Expression result;
  for (const auto& [i, x] : a) {
    checkpoint();
    for (const auto& [j, y] : b) {
      Exponents sum = i.size() >= j.size() ? i : j;
      for (size_t k = 0; k < std::min(i.size(), j.size()); ++k) check_degree(real(sum[k] = i[k] + j[k]));
      add_term(result, sum,
               combine(x, y, std::multiplies<>(), [](const Ref& u, const Ref& v) { return detail::multiply(u, v); }),
               false);
    }
  }
  return result;
}

Expression ExpressionRing::divide(const Expression& a, const Expression& b) const {
  if (b.empty()) throw DivisionByZero("division by zero");
  if (a.size() != 1) return multiply(a, power(b, -1));
  const auto lazy = [](const Ref& x, const Ref& y) { return detail::divide(x, y); };
  return {{a.begin()->first, combine(a.begin()->second, b.begin()->second, std::divides<>(), lazy)}};
}

std::optional<Expression> ExpressionRing::exact_quotient(Expression a, Expression b) const {
  const auto drop_zero_leaders = [](Expression& f) {
    while (!f.empty() && f.rbegin()->second.node &&
           is_zero(f.rbegin()->second.node, 0, "whether a quotient of polynomials is exact"))
      f.erase(std::prev(f.end()));
  };
  drop_zero_leaders(b);
  if (is_number(b)) return divide(a, b);
  const auto leader = b.extract(std::prev(b.end()));
  Expression quotient;
  for (drop_zero_leaders(a); !a.empty(); drop_zero_leaders(a)) {
    checkpoint();
    auto term = a.extract(std::prev(a.end()));
    Exponents& exponents = term.key();
    if (exponents.size() < leader.key().size()) return std::nullopt;
    for (size_t j = 0; j < leader.key().size(); ++j) {
      if ((exponents[j] -= leader.key()[j]) < 0) return std::nullopt;
    }
    while (!exponents.empty() && exponents.back() == 0) exponents.pop_back();
    Expression step = divide({{exponents, term.mapped()}}, number(leader.mapped()));
    add(a, multiply(step, b), true);
    add(quotient, std::move(step), false);
  }
  return quotient;
}

Expression ExpressionRing::evaluate(std::span<const Rational> coefficients, const Expression& x) const {
  if (coefficients.size() == 1) return number({Exact(coefficients[0])});
  const size_t half = coefficients.size() / 2;
  Expression result = evaluate(coefficients.first(half), x);
  if (const Expression high = evaluate(coefficients.subspan(half), x); !high.empty())
    add(result, multiply(high, power(x, static_cast<long>(half))), false);
  return result;
}

Expression ExpressionRing::power(const Expression& a, long n) const {
  if (n == 0) return number({Exact(1)});
  if (a.empty() && n < 0) throw DivisionByZero("division by zero: a negative power of 0");
  if (a.empty() || n == 1) return a;
  check_degree(real(greatest_exponent(a)) * real(n));
  if (a.size() > 1) {
    check_power(a, n);
    const Expression half = power(a, n / 2);
    return n % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), a);
  }
  Exponents exponents = a.begin()->first;
  for (long& k : exponents) k *= n;
  return {{exponents,
           combine(
               a.begin()->second, a.begin()->second, [&](const Exact& x, const Exact& /*same*/) { return pow(x, n); },
               [&](const Ref& x, const Ref& /*same*/) { return detail::power(x, n); })}};
}

Ref ExpressionRing::to_node(const Coefficient& c) const { return c.node ? c.node : from_exact(field_, {&c.value, 1}); }

Ref ExpressionRing::to_node(const std::vector<const Coefficient*>& entries) const {
  if (entries.size() == 1 && entries[0] != nullptr) return to_node(*entries[0]);
  Exacts values;
  Refs inputs{{}};
  LinearMap map;
  for (const Coefficient* c : entries) {
    if (c != nullptr && c->node) {
      map.copy(std::ssize(inputs), 0);
      inputs.push_back(c->node);
    } else {
      map.copy(0, std::ssize(values));
    }
    values.push_back(c != nullptr ? c->value : Exact());
  }
  inputs[0] = from_exact(field_, values);
  return inputs.size() == 1 ? inputs[0] : linear(field_, "gather", std::move(map), inputs);
}

Ref ExpressionRing::to_node(const Expression& a) const {
  std::vector<const Coefficient*> entries(a.empty() ? 1 : first_exponent(a.rbegin()->first) + 1);
  for (const auto& [exponents, c] : a) entries[first_exponent(exponents)] = &c;
  return to_node(entries);
}

Sparse ExpressionRing::to_sparse(const Expression& a, const std::vector<long>& places, long rank) const {
  if (a.empty()) return sparse_constant(constant(field_, 0), rank);
  std::map<Exponents, const Coefficient*> terms;
  for (const auto& [exponents, c] : a) {
    Exponents placed(rank);
    for (size_t j = 0; j < exponents.size(); ++j) placed[places[j]] = exponents[j];
    terms.emplace(std::move(placed), &c);
  }
  auto monomials = std::make_shared<Monomials>();
  std::vector<const Coefficient*> entries;
  for (const auto& [exponents, c] : terms) {
    monomials->push_back(exponents);
    entries.push_back(c);
  }
  return {monomials, to_node(entries)};
}

}  // namespace exactpadics::detail
