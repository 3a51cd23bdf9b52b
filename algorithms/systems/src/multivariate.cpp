// The monomials are worked out at once, and the coefficients lazily, as linear or bilinear maps of the operands'.
#include "exactpadics/multivariate.hpp"

#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/parts.hpp"
#include "monomial_values.hpp"

namespace exactpadics::detail {
namespace {

void check_rank(long rank) {
  if (rank < 1) throw InputError("a polynomial ring needs at least one variable");
  check_degree(real(rank) * real(rank) / 16);
}

void require_one_ring(const Sparse& f, const Sparse& g) {
  if (f.rank() != g.rank()) {
    throw InputError("polynomials in " + std::to_string(f.rank()) + " and in " + std::to_string(g.rank()) +
                     " variables do not mix");
  }
}

template <class Value>
std::shared_ptr<const Monomials> keys_of(const std::map<Exponents, Value>& terms) {
  auto monomials = std::make_shared<Monomials>();
  for (const auto& [exponents, value] : terms) monomials->push_back(exponents);
  return monomials;
}

/// Each factor of each term is needed to the relative precision that takes the term to `wanted`.
void value_needs(const Monomials& monomials, Inputs in, long wanted, Needs& needs) {
  std::vector<long> relative(in[1].size(), -kInfinity);
  for (long k = 0; k < std::ssize(monomials); ++k) {
    long term = in[0][k].weak_valuation();
    for (size_t j = 0; j < relative.size(); ++j) {
      if (monomials[k][j] == 0) continue;
      term = add_bounds(term,
                        is_null(in[1][j]) ? kInfinity : scale_saturating(in[1][j].weak_valuation(), monomials[k][j]));
    }
    if (term == kInfinity) continue;
    needs.require(0, k, in[0][k].weak_valuation() + wanted - term);
    for (size_t j = 0; j < relative.size(); ++j) {
      if (monomials[k][j] > 0) relative[j] = std::max(relative[j], wanted - term);
    }
  }
  for (long j = 0; j < std::ssize(relative); ++j) needs.require(1, j, in[1][j].weak_valuation() + relative[j]);
}

}  // namespace

Coeffs listed(const Monomials& monomials) {
  Coeffs numbers{std::ssize(monomials)};
  for (const Exponents& exponents : monomials) numbers.insert(numbers.end(), exponents.begin(), exponents.end());
  return numbers;
}

Sparse sparse_constant(const Ref& number, long rank) {
  return {std::make_shared<const Monomials>(1, Exponents(rank)), number};
}

Sparse sparse_variable(const FieldPtr& field, long rank, long index) {
  check_rank(rank);
  Exponents exponents(rank);
  exponents[index] = 1;
  return {std::make_shared<const Monomials>(1, exponents), constant(field, 1)};
}

Sparse sparse_from_terms(const FieldPtr& field, long rank, const std::map<Exponents, Ref>& terms) {
  check_rank(rank);
  if (terms.empty()) return sparse_constant(constant(field, 0), rank);
  Refs coefficients;
  for (const auto& [exponents, c] : terms) {
    check_lengths(std::ssize(exponents), rank, "a list of exponents");
    if (std::ranges::min(exponents) < 0) throw InputError("a polynomial has no negative exponents");
    check_degree(real(std::ranges::max(exponents)));
    coefficients.push_back(c);
  }
  return {keys_of(terms), gather(field, std::move(coefficients))};
}

Sparse add(const Sparse& f, const Sparse& g, bool subtract) {
  require_one_ring(f, g);
  const FieldPtr& field = common_field(f.node->field, g.node->field);
  auto monomials = std::make_shared<Monomials>();
  std::ranges::set_union(*f.monomials, *g.monomials, std::back_inserter(*monomials));
  LinearMap map;
  long i = 0;
  long j = 0;
  for (const Exponents& exponents : *monomials) {
    if (i < f.node->size() && (*f.monomials)[i] == exponents) map.add(0, i++);
    if (j < g.node->size() && (*g.monomials)[j] == exponents) map.add(1, j++, subtract ? -1 : 1);
    map.end_entry();
  }
  return {std::move(monomials),
          linear(field, subtract ? "-" : "+", std::move(map), {coerce(f.node, field), coerce(g.node, field)})};
}

Sparse multiply(const Sparse& f, const Sparse& g) {
  require_one_ring(f, g);
  if (f.node->size() == 1 && g.node->size() > 1) return multiply(g, f);
  if (f.node->size() > 1 && g.node->size() == 1) {  // one term keeps the order of the monomials
    auto monomials = std::make_shared<Monomials>(*f.monomials);
    for (Exponents& exponents : *monomials) {
      std::ranges::transform(exponents, g.monomials->front(), exponents.begin(), std::plus<>());
      check_degree(real(std::ranges::max(exponents)));
    }
    return {std::move(monomials), scale(f.node, g.node)};
  }
  check_size(real(f.node->size()) * real(g.node->size()) * 64);
  std::map<Exponents, BilinearMap::value_type> terms;
  Exponents product(f.rank());
  for (int i = 0; i < f.node->size(); ++i) {
    checkpoint();
    for (int j = 0; j < g.node->size(); ++j) {
      std::ranges::transform((*f.monomials)[i], (*g.monomials)[j], product.begin(), std::plus<>());
      terms[product].emplace_back(i, j);
    }
    check_degree(real(std::ssize(terms)));
  }
  BilinearMap map;
  for (auto& [exponents, row] : terms) {
    check_degree(real(std::ranges::max(exponents)));
    map.push_back(std::move(row));
  }
  return {keys_of(terms), bilinear("*", std::move(map), f.node, g.node)};
}

Sparse power(const Sparse& f, long n) {
  if (n < 0) throw DomainError("a polynomial has no negative powers");
  if (n <= 1) return n == 1 ? f : sparse_constant(constant(f.node->field, 1), f.rank());
  const Sparse half = power(f, n / 2);
  return n % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), f);
}

Sparse derivative(const Sparse& f, long index) {
  checked_index(index, f.rank());
  auto monomials = std::make_shared<Monomials>();
  LinearMap map;
  for (long i = 0; i < f.node->size(); ++i) {
    if ((*f.monomials)[i][index] == 0) continue;
    map.add(0, i, monomials->emplace_back((*f.monomials)[i])[index]--);
    map.end_entry();
  }
  if (monomials->empty()) return sparse_constant(constant(f.node->field, 0), f.rank());
  return {std::move(monomials), linear(f.node->field, "derivative", std::move(map), {f.node})};
}

Sparse substitute(const Sparse& f, const std::vector<Sparse>& values) {
  check_lengths(std::ssize(values), f.rank(), "the list of values");
  std::vector<std::map<long, Sparse>> powers(values.size());
  std::vector<Sparse> terms;
  for (const Exponents& exponents : *f.monomials) {
    Sparse term = sparse_constant(entry(f.node, std::ssize(terms)), values[0].rank());
    for (size_t j = 0; j < values.size(); ++j) {
      if (!powers[j].contains(exponents[j])) powers[j].emplace(exponents[j], power(values[j], exponents[j]));
      term = multiply(term, powers[j].at(exponents[j]));
    }
    terms.push_back(std::move(term));
  }
  for (size_t k = 0; k + 1 < terms.size(); k += 2) terms.push_back(add(terms[k], terms[k + 1], false));  // in pairs
  return terms.back();
}

std::shared_ptr<const Monomials> read_monomials(long count, long rank, const std::function<long(long, long)>& next) {
  require_sound(count > 0 && rank > 0, "a polynomial has no term or no variable");
  auto result = std::make_shared<Monomials>();
  for (long k = 0; k < count; ++k) {
    Exponents& exponents = result->emplace_back();
    while (std::ssize(exponents) < rank) check_degree(real(exponents.emplace_back(next(0, kLargest))));
    require_sound(k == 0 || (*result)[k - 1] < exponents, "the terms of a polynomial are out of order");
  }
  return result;
}

std::shared_ptr<const Monomials> saved_monomials(Parts& a, long rank) {
  return read_monomials(a.count(), rank, [&](long low, long high) { return a.word(low, high); });
}

extern const Operation kMultivariateValue{"multivariate value", "aa", [](Parts& a) {
                                            const Sparse f{saved_monomials(a, a.in[1]->size()), a.in[0]};
                                            require_fit(std::ssize(*f.monomials) == f.node->size());
                                            return evaluate(f, a.in[1]);
                                          }};

Ref evaluate(const Sparse& f, const Ref& point) {
  check_lengths(point->size(), f.rank(), "the point");
  const FieldPtr& field = common_field(f.node->field, point->field);
  long most = 0;
  for (const Exponents& exponents : *f.monomials) most = std::max(most, degree_of(exponents));
  const RulePtr rule = generic_rule(
      kMultivariateValue, listed(*f.monomials),
      [monomials = f.monomials]<class T>(Operands<T> in) {
        return std::vector{MonomialValues<T>(in[1]).evaluate(in[0], *monomials)};
      },
      [most](Heights in) { return in[0].bits + real(most) * in[1].bits + log2_of(in[0].entries); },
      [monomials = f.monomials](Inputs in, Precisions wanted, Needs& needs) {
        value_needs(*monomials, in, wanted[0], needs);
      });
  return make_node(field, rule, {coerce(f.node, field), coerce(point, field)});
}

Ref coefficient(const Sparse& f, const Exponents& exponents) {
  check_lengths(std::ssize(exponents), f.rank(), "the list of exponents");
  const auto found = std::ranges::lower_bound(*f.monomials, exponents);
  return found != f.monomials->end() && *found == exponents ? entry(f.node, found - f.monomials->begin())
                                                            : constant(f.node->field, 0);
}

long total_degree(const Sparse& f) {
  std::map<long, std::vector<long>, std::greater<>> by_degree;
  for (long i = 0; i < f.node->size(); ++i) by_degree[degree_of((*f.monomials)[i])].push_back(i);
  for (const auto& [degree, entries] : by_degree) {
    LinearMap map;
    for (const long i : entries) map.copy(0, i);
    if (!is_all_zero(linear(f.node->field, "entries", std::move(map), {f.node}))) return degree;
  }
  return -1;
}

std::vector<std::string> monomial_names(const Sparse& f, const std::vector<std::string>& names) {
  if (!names.empty()) check_lengths(std::ssize(names), f.rank(), "the list of names");
  const std::string unnamed = "x";
  std::vector<std::string> monomials;
  for (const Exponents& exponents : *f.monomials) {
    std::string& text = monomials.emplace_back();
    for (long j = 0; j < f.rank(); ++j)
      text =
          format_product(text, format_power(names.empty() ? unnamed + std::to_string(j + 1) : names[j], exponents[j]));
  }
  return monomials;
}

}  // namespace exactpadics::detail
