// Operations on polynomials in one variable. The heights follow from each result being an integer polynomial in the
// inputs' entries: its degree in each input, times that input's height, plus the logarithm of its length.
#include "exactpadics/detail/fields.hpp"
#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/detail/polynomial_needs.hpp"
#include "exactpadics/detail/zero.hpp"

namespace exactpadics::detail {

extern const Operation kPolynomialProduct{"polynomial product", "aa",
                                          [](Parts& a) { return multiply(a.in[0], a.in[1]); }};
extern const Operation kProductSlice{
    "product slice", "aa", [](Parts& a) { return product_slice(a.in[0], a.in[1], a.word(0, kLargest), a.size); }};
extern const Operation kQuotient{
    "quotient", "aa", [](Parts& a) { return divide_with_remainder(a.in[0], a.in[1], Part::quotient).quotient; }};
extern const Operation kRemainder{
    "remainder", "aa", [](Parts& a) { return divide_with_remainder(a.in[0], a.in[1], Part::remainder).remainder; }};
extern const Operation kEvaluate{"evaluate", "An", [](Parts& a) { return compose(a.in[0], a.in[1]); }};
extern const Operation kCompose{"compose", "aa", [](Parts& a) { return compose(a.in[0], a.in[1]); }};
extern const Operation kEvaluateAtPoints{"evaluate at points", "aa",
                                         [](Parts& a) { return evaluate_at_all(a.in[0], a.in[1]); }};
extern const Operation kResultant{"resultant",
                                  "aa",
                                  [](Parts& a) { return resultant(a.in[0], a.in[1]); },
                                  {"res", "ff", [](const Refs& in) { return resultant(in[0], in[1]); }, true}};
extern const Operation kDiscriminant{
    .spelling = {"disc", "f", [](const Refs& in) { return discriminant(in[0]); }, true}};

namespace {

class PolynomialProduct : public AlgebraicRule {
 public:
  PolynomialProduct() : AlgebraicRule(kPolynomialProduct, rational_hints()) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    multiply_into(out, in[0], in[1], target.reach());
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    product_needs(in, wanted, needs);
    return true;
  }

  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return multiply(in[0], in[1]); }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    return in[0].bits + in[1].bits + log2_of(std::min(in[0].entries, in[1].entries));
  }
  [[nodiscard]] bool multiplies_inputs(const Node& /*node*/) const override { return true; }
};

/// Some coefficients of a product, from `first` on.
class ProductSlice : public AlgebraicRule {
 public:
  ProductSlice(long first, long count) : AlgebraicRule(kProductSlice, rational_hints()), first_(first), count_(count) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    multiply_into(out, in[0], in[1], target.reach(), first_);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    std::vector<long> all(in[0].size() + in[1].size() - 1, -kInfinity);
    std::ranges::copy(wanted, all.begin() + first_);
    product_needs(in, all, needs);
    return true;
  }

  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts all = multiply(in[0], in[1]);
    return {std::move_iterator(all.begin() + first_), std::move_iterator(all.begin() + first_ + count_)};
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return PolynomialProduct().height(in); }
  [[nodiscard]] Coeffs parameters() const override { return {first_}; }

 private:
  long first_;
  long count_;
};

/// One part of f divided by g, whose last coefficient is not zero.
template <bool kIsRemainder>
class DivisionPart : public AlgebraicRule {
 public:
  DivisionPart() : AlgebraicRule(kIsRemainder ? kRemainder : kQuotient, rational_hints()) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const long e = target.tower->e();
    if (divides_in_bulk(std::ssize(in[0]), in[1])) {
      const long relative =
          target.wanted.empty() ? target.digits * e : bulk_division_digits(in, target.wanted, kIsRemainder);
      return divide_into(kIsRemainder ? std::span<Ball>() : out, kIsRemainder ? out : std::span<Ball>(), in[0], in[1],
                         relative);
    }
    const long relative = target.wanted.empty() ? target.digits * e : most_needed(in, target.wanted);
    const std::array<Balls, 2> cut{with_relative_precision(in[0], relative), with_relative_precision(in[1], relative)};
    std::ranges::move(part<Ball>(cut[0], cut[1]), out.begin());
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    division_needs(in, kIsRemainder ? Precisions() : wanted, kIsRemainder ? wanted : Precisions(), needs);
    return true;
  }

  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return part<Exact>(in[0], in[1]); }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    return in[0].bits + real(std::max(in[0].entries - in[1].entries + 1, 0L)) * (in[1].bits + 1);
  }

 private:
  template <class T>
  static std::vector<T> part(std::span<const T> f, std::span<const T> g) {
    PolynomialDivision<T> both = divide(f, g, kIsRemainder);
    return std::move(kIsRemainder ? both.remainder : both.quotient);
  }
  /// The highest relative precision that any input entry needs.
  [[nodiscard]] long most_needed(Inputs in, Precisions wanted) const {
    std::vector<Needs::Need> list;
    Needs needs(in, list);
    backward(in, wanted, needs);
    long most = 1;
    for (const auto& [input, entry, precision] : list)
      most = std::max(most, precision - in[input][entry].weak_valuation());
    return most;
  }
};

double composition_height(Heights in) {
  return in[0].bits + real(in[0].entries - 1) * (in[1].bits + log2_of(in[1].entries)) + log2_of(in[0].entries);
}

Ref apply(RulePtr rule, const Ref& f, const Ref& g, long size) {
  const FieldPtr& field = common_field(f->field, g->field);
  return make_node(field, std::move(rule), {coerce(f, field), coerce(g, field)}, size);
}

}  // namespace

Ref polynomial_product(const Ref& f, const Ref& g) {
  return apply(shared_rule<PolynomialProduct>(), f, g, f->size() + g->size() - 1);
}

Ref product_slice(const Ref& f, const Ref& g, long first, long count) {
  const long length = f->size() + g->size() - 1;
  if (std::min(f->size(), g->size()) == 1 || first >= length || (first == 0 && count >= length))
    return slice(multiply(f, g), first, count);
  const long within = std::min(count, length - first);
  return slice(apply(std::make_shared<const ProductSlice>(first, within), f, g, within), 0, count);
}

Ref derivative(const Ref& f) {
  LinearMap map;
  for (long i = 1; i < f->size(); ++i) {
    map.add(0, i, i);
    map.end_entry();
  }
  if (f->size() == 1) map.end_entry();
  return linear(f->field, "derivative", std::move(map), {f});
}

Ref derivative(const Ref& f, long order) {
  if (order < 0) throw DomainError("a derivative has an order of at least 0");
  if (order >= f->size()) return constant(f->field, 0);
  if (order <= 1) return order == 0 ? f : derivative(f);
  check_size(real(f->size() - order) * real(order) * log2_of(f->size()));
  mpz_class falling;
  mpz_fac_ui(falling.get_mpz_t(), order);
  std::vector<Rational> factors;
  BilinearMap map;
  for (long i = order; i < f->size(); ++i) {
    checkpoint();
    map.push_back({{static_cast<int>(i), static_cast<int>(i - order)}});
    factors.emplace_back(falling);
    falling = falling * (i + 1) / (i + 1 - order);
  }
  return bilinear("derivative", std::move(map), f, constant(f->field, factors));
}

Ref compose(const Ref& f, const Ref& g) {
  static const RulePtr evaluation = generic_rule(
      kEvaluate, {}, []<class T>(Operands<T> in) { return std::vector{evaluate(in[0], in[1][0])}; }, composition_height,
      evaluation_needs);
  static const RulePtr composition = generic_rule(
      kCompose, {}, [](auto in) { return compose(in[0], in[1]); }, composition_height, composition_needs);
  constexpr long kLong = 12;  // coercing each coefficient would then cost more than the value
  if (g->size() == 1 && f->size() >= kLong && contains(g->field, f->field))
    return make_node(g->field, evaluation, {f, g});
  return apply(g->size() == 1 ? evaluation : composition, f, g, (f->size() - 1) * (g->size() - 1) + 1);
}

Ref evaluate_at_all(const Ref& f, const Ref& points) {
  static const RulePtr rule = generic_rule(
      kEvaluateAtPoints, {},
      []<class T>(Operands<T> in) {
        if constexpr (std::same_as<T, Ball>) {
          if (evaluates_in_bulk(in[0], in[1])) return evaluate_in_bulk(in[0], in[1]);
        }
        std::vector<T> values;
        for (const T& x : in[1]) values.push_back(evaluate(in[0], x));
        return values;
      },
      [](Heights in) { return in[0].bits + real(in[0].entries - 1) * in[1].bits + log2_of(in[0].entries); },
      evaluation_needs);
  return apply(rule, f, points, points->size());
}

long degree(const Ref& f) {
  long n = f->size() - 1;
  while (n >= 0 && is_zero(f, n, "the degree of a polynomial")) --n;
  return n;
}

Ref trimmed(const Ref& f) {
  Ref result = slice(f, 0, std::max(degree(f), 0L) + 1);
  result->squarefree.inherit(f->squarefree);
  return result;
}

Ref monic(const Ref& f) {
  const long n = degree(f);
  if (n < 0) throw DomainError("the zero polynomial has no monic multiple");
  Ref one = constant(f->field, 1);
  if (n == 0) return one;
  const Ref leading = entry(f, n);
  // Dividing by an exact 1 would only hide the polynomial from proofs that two roots are the same.
  if (is_plainly_one(f, n)) return trimmed(f);
  Ref result = gather(f->field, {divide(slice(f, 0, n), leading), one});
  result->squarefree.inherit(f->squarefree);
  return result;
}

NodeDivision divide_with_remainder(const Ref& f, const Ref& g, Part wanted) {
  const long m = degree(g);
  if (m < 0) throw DivisionByZero("division by the zero polynomial");
  const Ref divisor = trimmed(g);
  return {wanted == Part::remainder
              ? Ref()
              : apply(shared_rule<DivisionPart<false>>(), f, divisor, std::max(f->size() - m, 1L)),
          wanted == Part::quotient ? Ref() : apply(shared_rule<DivisionPart<true>>(), f, divisor, std::max(m, 1L))};
}

Ref resultant(const Ref& f, const Ref& g) {
  static const RulePtr rule = generic_rule(
      kResultant, {},
      []<class T>(Operands<T> in) {
        if (!is_invertible(in[0].back())) throw InsufficientPrecision("a leading coefficient is weakly zero");
        return std::vector{resultant(in[0], in[1])};
      },
      [](Heights in) {
        return real(in[1].entries - 1) * in[0].bits + real(in[0].entries - 1) * in[1].bits +
               log2_factorial(in[0].entries + in[1].entries - 2);
      });
  if (degree(f) < 0 || degree(g) < 0) return constant(common_field(f->field, g->field), 0);
  return apply(rule, trimmed(f), trimmed(g), 1);
}

Ref discriminant(const Ref& f) {
  const long n = degree(f);
  if (n < 1) throw DomainError("a constant polynomial has no discriminant");
  const Ref full = trimmed(f);
  const Ref result = divide(resultant(full, derivative(full)), entry(f, n));
  return n * (n - 1) / 2 % 2 == 0 ? result : negative(result);
}

}  // namespace exactpadics::detail
