// Constants and the arithmetic of numbers. Each backward rule asks for exactly what the forward rule loses.
#include <numeric>

#include "exactpadics/detail/fields.hpp"
#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/zero.hpp"

namespace exactpadics::detail {

extern const Operation kConstant{"constant", "", [](Parts& a) {
                                   std::vector<Rational> values;
                                   while (std::ssize(values) < a.size) values.push_back(a.rational());
                                   return a.size == 1 ? constant(a.field, values[0]) : constant(a.field, values);
                                 }};
extern const Operation kAdd{"+", "nn", [](Parts& a) { return add(a.in[0], a.in[1]); }};
extern const Operation kSubtract{"-", "nn", [](Parts& a) { return add(a.in[0], a.in[1], true); }};
extern const Operation kMultiply{"*", "nn", [](Parts& a) { return multiply(a.in[0], a.in[1]); }};
extern const Operation kDivide{"/", "nn", [](Parts& a) { return divide(a.in[0], a.in[1]); }};
extern const Operation kPower{"^", "n", [](Parts& a) { return long_power(a.in[0], a.integer().to_mpz()); }};
extern const Operation kSum{"sum", "nn*", [](Parts& a) { return sum(a.in); }};
extern const Operation kPlusScalar{
    "+ scalar", "n", [](Parts& a) { return add(a.in[0], Literal(a.field->tower->prime(), a.rational())); }};
extern const Operation kTimesScalar{
    "* scalar", "n", [](Parts& a) { return multiply(a.in[0], Literal(a.field->tower->prime(), a.rational())); }};

namespace {

/// `Literals` is a list of them; an array of one for a number.
template <class Literals>
class Constant : public AlgebraicRule {
 public:
  Constant(const Prime& prime, Literals entries)
      : AlgebraicRule(kConstant, rational_hints()), prime_(prime), entries_(std::move(entries)) {}

  [[nodiscard]] std::string name() const override {
    const bool short_number = entries_.size() == 1 && entries_[0].bits(prime_) < 64;
    return short_number ? entries_[0].value(prime_).get_str() : Rule::name();
  }
  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    for (long i = 0; i < std::ssize(out); ++i)
      literal_into(out[i], target.tower, entries_[i], target.cap(i, entries_[i].valuation(*target.tower)));
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  [[nodiscard]] Exacts exact_value(ExactInputs /*in*/) const override {
    Exacts result;
    result.reserve(entries_.size());
    for (const Literal& q : entries_) result.emplace_back(q.value(prime_));
    return result;
  }
  [[nodiscard]] std::optional<double> height(Heights /*in*/) const override {
    double bits = 0;
    for (const Literal& q : entries_) bits += q.bits(prime_);
    return bits;
  }
  [[nodiscard]] const Literals& entries() const { return entries_; }
  [[nodiscard]] Coeffs parameters() const override {
    Coeffs result;
    for (const Literal& q : entries_) std::ranges::move(parameters_of(q.value(prime_)), std::back_inserter(result));
    return result;
  }

 private:
  const Prime& prime_;  // whoever holds a rule also holds its field
  Literals entries_;
};

/// A number and a scalar, which is exact and so needs no node of its own.
class WithScalar : public AlgebraicRule {
 public:
  WithScalar(const Operation& operation, const char* name, const Prime& prime, Literal scalar)
      : AlgebraicRule(operation, rational_hints(Form::linear), name), prime_(prime), scalar_(std::move(scalar)) {}

  [[nodiscard]] std::string name() const override {
    return Rule::name() + (scalar_.bits(prime_) < 64 ? value().rational().get_str() : "constant");
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits + scalar_.bits(prime_); }
  [[nodiscard]] Coeffs parameters() const override { return parameters_of(scalar_.value(prime_)); }

 protected:
  [[nodiscard]] const Literal& scalar() const { return scalar_; }
  [[nodiscard]] Exact value() const { return Exact(scalar_.value(prime_)); }

 private:
  const Prime& prime_;
  Literal scalar_;
};

class PlusScalar : public WithScalar {
 public:
  PlusScalar(const Prime& prime, Literal scalar) : WithScalar(kPlusScalar, "+ ", prime, std::move(scalar)) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    const long cap = target.cap(0, std::min(a.weak_valuation(), scalar().valuation(*target.tower)));
    literal_into(out[0], target.tower, scalar(), std::min(cap, a.absolute_precision()));
    add_into(out[0], out[0], a, false, cap);
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0]);
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0][0] + value()}; }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override {
    return in[0] + house_of(value());
  }
};

class TimesScalar : public WithScalar {
 public:
  TimesScalar(const Prime& prime, Literal scalar) : WithScalar(kTimesScalar, "* ", prime, std::move(scalar)) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    scale_into(out[0], a, scalar(), target.cap(0, add_bounds(a.weak_valuation(), scalar().valuation(*target.tower))));
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0] - scalar().valuation(*tower_of(in[0][0])));
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0][0] * value()}; }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override {
    return in[0] * house_of(value());
  }
  [[nodiscard]] bool is_product() const override { return true; }
};

/// A rule on numbers, whose height is by default the sum of those of two inputs.
class Arithmetic : public AlgebraicRule {
 public:
  explicit Arithmetic(const Operation& operation, Form form = Form::general)
      : AlgebraicRule(operation, rational_hints(form)) {}
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits + in[1].bits; }
};

template <bool kMinus>
class Add : public Arithmetic {
 public:
  Add() : Arithmetic(kMinus ? kSubtract : kAdd, kMinus ? Form::subtract : Form::add) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    const Ball& b = in[1][0];
    add_into(out[0], a, b, kMinus, target.cap(0, std::min(a.weak_valuation(), b.weak_valuation())));
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0]);
    needs.require(1, 0, wanted[0]);
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    return {kMinus ? in[0][0] - in[1][0] : in[0][0] + in[1][0]};
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits + in[1].bits + 1; }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override { return in[0] + in[1]; }
};

class Sum : public Arithmetic {
 public:
  Sum() : Arithmetic(kSum, Form::sum) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    long valuation = kInfinity;
    for (const BallSpan term : in) valuation = std::min(valuation, term[0].weak_valuation());
    const long cap = target.cap(0, valuation);
    copy_into(out[0], in[0][0], cap);
    for (const BallSpan term : in.subspan(1)) add_into(out[0], out[0], term[0], false, cap);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    for (long i = 0; i < std::ssize(in); ++i) needs.require(i, 0, wanted[0]);
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exact total;
    for (const ExactSpan term : in) total = total + term[0];
    return {total};
  }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override {
    return std::accumulate(in.begin() + 1, in.end(), in[0]);
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    double bits = log2_of(std::ssize(in));
    for (const Height& term : in) bits += term.bits;
    return bits;
  }
};

class Multiply : public Arithmetic {
 public:
  Multiply() : Arithmetic(kMultiply) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    const Ball& b = in[1][0];
    mul_into(out[0], a, b, target.cap(0, add_bounds(a.weak_valuation(), b.weak_valuation())));
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    needs.require(0, 0, wanted[0] - in[1][0].weak_valuation());
    needs.require(1, 0, wanted[0] - in[0][0].weak_valuation());
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0][0] * in[1][0]}; }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override { return in[0] * in[1]; }
  [[nodiscard]] bool is_product() const override { return true; }
};

class Divide : public Arithmetic {
 public:
  Divide() : Arithmetic(kDivide) {}
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    const Ball& b = in[1][0];
    if (b.is_weakly_zero()) throw InsufficientPrecision("division by a number that is weakly zero");
    const long cap = target.cap(0, add_bounds(a.weak_valuation(), -b.weak_valuation()));
    const long useful = std::min(cap - a.weak_valuation(), a.relative_precision() - b.weak_valuation());
    mul_into(out[0], a, inverse(b, useful), cap);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    const long divisor = in[1][0].weak_valuation();
    needs.require(0, 0, wanted[0] + divisor);
    needs.require(1, 0, wanted[0] + 2 * divisor - in[0][0].weak_valuation());
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0][0] / in[1][0]}; }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override { return in[0] * inverse(in[1]); }
  [[nodiscard]] bool is_product() const override { return true; }
};

/// a^n, for an n of any size.
///
/// The p-th power takes 1 + O(pi^r) to 1 + O(pi^s), where s is the lesser of r + e and p r. So if p divides n, the
/// power of the centre is right to more digits than the ball has.
class Power : public Arithmetic {
 public:
  explicit Power(Int n) : Arithmetic(kPower), n_(std::move(n)) {}
  [[nodiscard]] std::string name() const override {
    return Rule::name() + (n_.bits() <= 64 ? n_.to_mpz().get_str() : "constant");
  }

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& a = in[0][0];
    if (a.is_definitely_zero()) return static_cast<void>(out[0] = a);
    const long valuation = power_valuation(a, clamped());
    const long cap = target.cap(0, valuation);
    if (a.is_weakly_zero()) return static_cast<void>(out[0] = power(a, clamped(), cap));
    const long relative = relative_after(a, cap - valuation);
    if (n_ == Int(2) && relative <= a.relative_precision()) return mul_into(out[0], a, a, cap);
    out[0] = relative > a.relative_precision() ? raised(a.padded(a.weak_valuation() + relative), cap) : raised(a, cap);
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    const long valuation = in[0][0].weak_valuation();
    if (valuation != kInfinity) needs.require(0, 0, wanted[0] - scale_saturating(valuation, clamped()) + valuation);
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    if (n_.is_word()) return {pow(in[0][0], n_.word())};
    const Exact base = n_.negative() ? inverse(in[0][0]) : in[0][0];
    return {by_squaring(base)};
  }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override {
    return n_.is_word() ? std::optional(pow(in[0], n_.word())) : std::nullopt;
  }
  [[nodiscard]] bool is_product() const override { return true; }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    return in[0].bits == 0 ? 0 : in[0].bits * (n_.is_word() ? std::abs(real(n_.word())) : std::exp2(n_.bits()));
  }
  [[nodiscard]] Coeffs parameters() const override { return {n_}; }

 private:
  /// A longer exponent gives the same valuation: 0 for a unit, and otherwise one past every limit.
  [[nodiscard]] long clamped() const { return n_.is_word() ? n_.word() : n_.negative() ? -kInfinity : kInfinity; }

  /// The relative precision of the power, or `wanted` if that is less.
  [[nodiscard]] long relative_after(const Ball& a, long wanted) const {
    const Tower& tower = *tower_of(a);
    long r = a.relative_precision();
    for (long k = r < wanted ? tower.prime().valuation(n_) : 0; k > 0 && r < wanted; --k)
      r = tower.prime().value() > tower.e() / r + 1 ? r + tower.e() : r * tower.prime().value().get_si();
    return std::min(r, wanted);
  }

  [[nodiscard]] Ball raised(const Ball& a, long cap) const {
    if (n_.is_word()) return power(a, n_.word(), cap);
    return by_squaring(n_.negative() ? inverse(a, cap) : a.truncated(cap));
  }

  template <class T>
  [[nodiscard]] T by_squaring(const T& base) const {
    T result = base;
    for (long bit = n_.bits() - 2; bit >= 0; --bit) {
      checkpoint();
      result = result * result;
      if ((n_.limbs()[bit / 64] >> bit % 64 & 1U) != 0) result = result * base;
    }
    return result;
  }

  Int n_;
};

/// The rule that `make` gives for an integer. A field shares it among its nodes if the integer is small and was met
/// lately. `kind` tells the operations apart, and is below 4.
RulePtr rule_with_integer(const FieldData& field, long kind, const Int& unit, long shift, const auto& make) {
  constexpr long kSlots = 61;
  constexpr long kMostShift = 32;
  if (unit.bits() > 32 || shift < 0 || shift >= kMostShift) return make();
  const long key = 4 * (unit.word() * kMostShift + shift) + kind;
  if (field.scalar_rules.empty()) field.scalar_rules.resize(kSlots);
  auto& [known, rule] = field.scalar_rules[std::abs(key) % kSlots];
  if (known != key) {
    rule = make();
    known = key;
  }
  return rule;
}

template <class WithThis>
RulePtr scalar_rule(const FieldData& field, const Literal& q) {
  const auto make = [&]() -> RulePtr { return std::make_shared<const WithThis>(field.tower->prime(), q); };
  if (!q.denominator.is_one()) return make();
  return rule_with_integer(field, std::same_as<WithThis, PlusScalar> ? 1 : 2, q.numerator, q.shift, make);
}

Ref power_of_number(const Ref& a, const Int& n) {
  if (n.negative() && is_zero(a, 0, "whether a divisor is zero"))
    throw DivisionByZero("division by zero: a negative power of 0");
  const auto make = [&]() -> RulePtr { return std::make_shared<const Power>(n); };
  return make_node(a->field, rule_with_integer(*a->field, 3, n, 0, make), {&a, 1});
}

Ref binary(RulePtr rule, const Ref& a, const Ref& b) {
  if (a->field == b->field) return make_node(a->field, std::move(rule), {a, b});
  const FieldPtr& field = common_field(a->field, b->field);
  return make_node(field, std::move(rule), {coerce(a, field), coerce(b, field)});
}

}  // namespace

Ref constant(const FieldPtr& field, const std::vector<Rational>& entries) {
  const Prime& prime = field->tower->prime();
  std::vector<Literal> literals;
  literals.reserve(entries.size());
  for (const Rational& q : entries)
    q.get_den() == 1 ? literals.emplace_back(prime, q) : literals.emplace_back(prime, canonical(q));
  return make_node(field, std::make_shared<const Constant<std::vector<Literal>>>(prime, std::move(literals)), {},
                   std::ssize(entries));
}

Ref constant(const FieldPtr& field, Literal value) {
  using Single = std::array<Literal, 1>;
  return make_node(field, std::make_shared<const Constant<Single>>(field->tower->prime(), Single{std::move(value)}),
                   {});
}

bool is_plainly_one(const Ref& node, long entry) {
  if (const auto* rule = dynamic_cast<const Constant<std::vector<Literal>>*>(node->rule.get())) {
    const Literal& q = rule->entries()[entry];
    return q.numerator.is_one() && q.denominator.is_one() && q.shift == 0;
  }
  if (!node->exact) return false;
  const Ball& ball = known(node)[entry];
  if (ball.weak_valuation() != 0 || !overlap(ball, monomial_ball(tower_of(ball), 0, ball.absolute_precision())))
    return false;
  const Exacts* value = exact_value(node, kCheapValue);
  return value != nullptr && (*value)[entry].is_one();
}

Ref add(const Ref& a, Literal q, bool subtract) {
  if (a->size() != 1 || q.is_zero()) return add(a, constant(a->field, std::move(q)), subtract);
  if (subtract) q.numerator.negate();
  return make_node(a->field, scalar_rule<PlusScalar>(*a->field, q), {&a, 1});
}

Ref multiply(const Ref& a, Literal q) {
  if (a->size() != 1 || q.is_zero()) return multiply(a, constant(a->field, std::move(q)));
  return make_node(a->field, scalar_rule<TimesScalar>(*a->field, q), {&a, 1});
}

Ref divide(const Ref& a, Literal q) {
  if (q.is_zero()) throw DivisionByZero("division by zero");
  q.invert();
  return multiply(a, std::move(q));
}

Ref add(const Ref& a, const Ref& b, bool subtract) {
  if (a->size() == 1 && b->size() == 1)
    return binary(subtract ? shared_rule<Add<true>>() : shared_rule<Add<false>>(), a, b);
  LinearMap map;
  const long shared = std::min(a->size(), b->size());
  map.add(0, 0);
  map.add(1, 0, subtract ? -1 : 1);
  map.end_entry(shared);
  map.copy(0, shared, a->size() - shared);
  map.add(1, shared, subtract ? -1 : 1);
  map.end_entry(b->size() - shared);
  const FieldPtr& field = common_field(a->field, b->field);
  return linear(field, subtract ? "-" : "+", std::move(map), {coerce(a, field), coerce(b, field)});
}

Ref negative(const Ref& a) {
  LinearMap map;
  map.add(0, 0, -1);
  map.end_entry(a->size());
  return linear(a->field, "negate", std::move(map), {a});
}

Ref multiply(const Ref& a, const Ref& b) {
  if (b->size() == 1) return a->size() == 1 ? binary(shared_rule<Multiply>(), a, b) : scale(a, b);
  return a->size() == 1 ? scale(b, a) : polynomial_product(a, b);
}

Ref divide(const Ref& a, const Ref& b) {
  const FieldPtr& field = common_field(a->field, b->field);
  if (is_zero(b, 0, "whether a divisor is zero")) throw DivisionByZero("division by zero");
  if (a->size() > 1) return scale(a, power(b, -1));
  if (same_field(b->field, field)) return binary(shared_rule<Divide>(), a, b);
  return multiply(a, power(b, -1));  // the inverse is cheaper in the smaller field
}

Ref power(const Ref& a, long n) {
  if (n == 0) return constant(a->field, 1);
  if (n == 1) return a;
  if (a->size() == 1) return power_of_number(a, n);
  if (n < 0) throw DomainError("a polynomial has no negative powers");
  check_degree(real(a->size() - 1) * real(n));
  const Ref half = power(a, n / 2);
  const Ref square = multiply(half, half);
  return n % 2 == 0 ? square : multiply(square, a);
}

Ref long_power(const Ref& a, const mpz_class& n) {
  if (n.fits_slong_p()) return power(a, n.get_si());
  return a->size() == 1 ? power_of_number(a, Int(n)) : power(a, sgn(n) * LONG_MAX);  // the second throws
}

Ref product(Refs factors) {
  if (factors.empty()) throw InputError("a product needs at least one factor, to know its field");
  for (size_t k = 0; k + 1 < factors.size(); k += 2) factors.push_back(multiply(factors[k], factors[k + 1]));
  return factors.back();
}

Ref sum(Refs terms) {
  if (terms.empty()) throw InputError("a sum needs at least one term, to know its field");
  FieldPtr field = terms[0]->field;
  for (const Ref& term : terms) {
    if (term->field != field) field = common_field(field, term->field);
  }
  for (Ref& term : terms) {
    if (term->field != field) term = coerce(term, field);
  }
  return make_node(field, shared_rule<Sum>(), terms);
}

}  // namespace exactpadics::detail
