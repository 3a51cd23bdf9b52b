// The driver of factorization and root finding. It takes the polynomial to be squarefree, which nearly all are, and
// looks for repeated factors only when the search gets long.
#include "exactpadics/factorization.hpp"

#include "exactpadics/detail/digit_order.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/written_factors.hpp"
#include "exactpadics/functions.hpp"
#include "exactpadics/gcd.hpp"
#include "factor_routes.hpp"

namespace exactpadics::detail {
namespace {

struct Question {
  Algorithm algorithm;
  bool roots_only;
};

/// Whether it is time for a squarefree decomposition, which is cheap for rational polynomials alone.
bool is_suspect(const Ref& f, const Refinement& search) {
  if (!search.is_long()) return false;
  if (search.reached() > 256 * f->field->tower->e()) return true;
  const Exacts* value = exact_value(f, kCheapValue);
  return value != nullptr && (all_rational(*value) || f->size() <= 8);
}

/// Short rational coefficients cost no more to a word's precision than to one digit, and then most searches need no
/// step.
bool take_first_word(const Ref& f) {
  constexpr double kWordBits = 30;
  if (!f->exact || !f->inputs().empty() || f->rule->algebra()->height({}) > 128 * real(f->size())) return false;
  const Tower& tower = *f->field->tower;
  const auto digits = std::bit_ceil(static_cast<size_t>(kWordBits / tower.prime().log2()));
  refined(f, static_cast<long>(digits) * tower.e());
  return true;
}

/// The factors of `f` if the search finds them all simple. Otherwise `parts` gets its `coprime_parts`.
NodeFactors simple_factors(const Ref& f, Question question, std::vector<NodePower>& parts) {
  if (f->size() == 1) return {};
  if (f->size() == 2) return {{question.roots_only ? negative(divide(entry(f, 0), entry(f, 1))) : monic(f)}};
  OmRoute om(f, question.roots_only);
  Refinement search({f}, f->squarefree && f->converges);
  for (bool head_start = question.algorithm == Algorithm::om && take_first_word(f);; head_start = false) {
    const bool stepped = head_start || search.next();
    const WorkingDigits digits(std::max(search.reached(), 1L));
    try {
      auto found = question.algorithm == Algorithm::om ? om(search)
                   : question.roots_only               ? certified_roots(f, search)
                                                       : certified_factors(f, search);
      if (found) return *std::move(found);
    } catch (const InsufficientPrecision&) {  // NOLINT(bugprone-empty-catch): the next step brings more
    }
    if (!f->squarefree && (!stepped || is_suspect(f, search))) {
      parts = coprime_parts(f);
      if (!f->squarefree) return {};
      parts.clear();
      if (f->converges) search.remove_ceiling();
    } else if (!stepped) {
      search.give_up("the factors of a polynomial");
    }
  }
}

/// The multiplicity of the root 0, and what is left of `f` without it.
std::pair<long, Ref> split_off_zero(const Ref& f) {
  if (!known(f)[0].is_definitely_zero()) return {0, trimmed(f)};
  long total = 0;
  Refs others;
  for (const auto& [factor, times] : written_factors(f)) {
    long zeros = 0;
    while (is_zero(factor, zeros, "the multiplicity of the root 0")) ++zeros;
    total += zeros * times;
    others.push_back(power(slice(factor, zeros, factor->size() - zeros), times));
  }
  return {total, product(std::move(others))};
}

NodeFactors all_factors(const Ref& f, Question question) {
  if (degree(f) < 0)
    throw DomainError(question.roots_only ? "every number is a root of the zero polynomial"
                                          : "the zero polynomial has no factorization");
  const auto [zeros, rest] = split_off_zero(f);
  rest->squarefree.inherit(f->squarefree);
  std::vector<NodePower> parts;
  NodeFactors result = simple_factors(rest, question, parts);
  for (const auto& [part, multiplicity] : std::exchange(parts, {})) {
    for (NodeFactor& factor : simple_factors(part, question, parts)) {
      factor.multiplicity = multiplicity;
      result.push_back(std::move(factor));
    }
  }
  if (zeros > 0)
    result.push_back(
        {question.roots_only ? constant(f->field, 0) : constant(f->field, std::vector<Rational>{0, 1}), zeros});
  for (size_t k = 0; k < result.size() && !question.roots_only; ++k)
    result[k].node->squarefree.prove(Because::irreducible);
  std::sort(result.begin(), result.end(), [](const NodeFactor& a, const NodeFactor& b) {
    if (a.node->size() != b.node->size()) return a.node->size() < b.node->size();
    return a.e != b.e ? a.e < b.e : digits_precede(a.node, b.node);
  });
  return result;
}

}  // namespace

NodeFactors factorization(const Ref& f, Algorithm algorithm) { return all_factors(f, {algorithm, false}); }
NodeFactors roots(const Ref& f, Algorithm algorithm) { return all_factors(f, {algorithm, true}); }

Ref root_of_order(const Refs& in) {
  const std::optional<Rational> k = plain_rational(in[1]);
  if (!k || k->get_den() != 1 || *k == 0) throw DomainError("the order of a root must be an integer other than 0");
  return rational_power(in[0], 1 / *k);
}
extern const Operation kSqrt{.spelling = {"sqrt", "a", [](const Refs& in) { return nth_root(in[0], 2); }, true}};
extern const Operation kNthRoot{.spelling = {"nth_root", "aa", root_of_order}};
extern const Operation kSqrtn{.spelling = {"sqrtn", "aa", root_of_order}};

Refs nth_roots(const Ref& a, long n) {
  if (n < 1) throw DomainError("an n-th root needs n >= 1");
  check_degree(real(n));
  if (n == 1 || is_zero(a, 0, "whether the number under a root is zero")) return {a};
  const long valuation = known(a)[0].weak_valuation();
  if (valuation % n != 0) return {};
  constexpr long kLongShift = 1024;  // the factorizer would write out so many zeros
  if (std::abs(valuation) > kLongShift) {
    const Ref pi = uniformizer(a->field);
    Refs result = nth_roots(multiply(a, power(pi, -valuation)), n);
    for (Ref& root : result) root = multiply(root, power(pi, valuation / n));
    return result;
  }
  LinearMap map;
  map.add(0, 0, -1);
  for (long i = 0; i < n; ++i) map.end_entry();
  map.copy(1, 0);
  const Ref f = linear(a->field, "x^n - a", std::move(map), {a, constant(a->field, 1)});
  f->squarefree.prove(Because::coprime);
  Refs result;
  for (const NodeFactor& root : roots(f)) result.push_back(root.node);
  return result;
}

Ref nth_root(const Ref& a, long n) {
  const Refs all = nth_roots(a, n);
  if (all.empty())
    throw DomainError(n == 2 ? "the number is not a square in its field"
                             : "the number has no root of order " + std::to_string(n) + " in its field");
  return all[0];
}

Ref rational_power(const Ref& a, const Rational& q) {
  // Of a root that is 1 modulo the uniformizer, the digits come first. The polynomial would be too long to find it.
  if (q.get_den() > limits().degree && q.get_den() % a->field->tower->prime().value() != 0 &&
      valuation_at_least(add(a, constant(a->field, 1), true), 1))
    return adic_power(a, constant(bottom(a->field), q));
  check_degree(q.get_den().get_d());
  return long_power(nth_root(a, q.get_den().get_si()), q.get_num());
}

}  // namespace exactpadics::detail
