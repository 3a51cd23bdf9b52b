// Every operation of the catalogue is saved and loaded, and its backward rule is held against its forward rule: what it
// asks for suffices, and for a linear or bilinear map one digit fewer of any entry does not.
#include <set>

#include "exactpadics/detail/catalogue.hpp"
#include "saved_objects.hpp"
#include "support.hpp"

namespace exactpadics::tests {
namespace {

using E = GetterEngine;
using Number = Element<E>;
using detail::Balls;

/// Random operands whose valuations lie far apart.
class Operands {
 public:
  explicit Operands(unsigned seed) : random(seed), K(assorted_fields<E>().at(std::array{0, 1, 3, 4, 6}.at(seed % 5))) {}

  Number number() {
    return random.nonzero(K) * pow(K.uniformizer(), random.between(0, 2) == 0 ? random.between(-9, 40) : 0);
  }
  Number integer() { return random.nonzero(K.prime_field()) * K(1); }
  std::vector<Number> numbers(long count) {
    std::vector<Number> result;
    for (long k = 0; k < count; ++k) result.push_back(number());
    return result;
  }
  Polynomial<E> polynomial(long degree) { return {K, numbers(degree + 1)}; }
  Polynomial<E> monic_integral(long degree) {
    std::vector<Number> coefficients(degree + 1, K(1));
    std::generate_n(coefficients.begin(), degree, [&] { return integer(); });
    return {K, coefficients};
  }
  Matrix<E> matrix(long rows, long columns) {
    std::vector<std::vector<Number>> entries;
    for (long i = 0; i < rows; ++i) entries.push_back(numbers(columns));
    return Matrix<E>(entries);
  }
  MultivariatePolynomial<E> sparse() {
    return {K, 3, {{{0, 0, 0}, number()}, {{2, 0, 1}, number()}, {{0, 3, 0}, number()}, {{1, 1, 5}, number()}}};
  }

  Random random;
  Field<E> K;
};

struct Operation {
  std::string name;
  bool is_tight;
  std::function<AnyObject<E>(Operands&)> make;
};

/// The operation that the last step of an entry's computation reads from.
AnyObject<E> source_of(const Number& entry) { return AnyObject<E>(entry.node()->inputs()[0]); }

std::vector<Operation> operations() {
  const auto lower = [](Operands& o) { return o.K.prime_field(); };
  return {
      {"sum", true, [](Operands& o) { return o.number() + o.number(); }},
      {"long sum", true, [](Operands& o) { return sum(o.numbers(5)); }},
      {"product", true, [](Operands& o) { return o.number() * o.number(); }},
      {"scalar sum", true, [](Operands& o) { return o.number() - ratio(5, 6); }},
      {"scalar product", true, [](Operands& o) { return o.number() * ratio(5, 6); }},
      {"quotient", true, [](Operands& o) { return o.number() / o.number(); }},
      {"power", false, [](Operands& o) { return pow(o.number(), o.random.between(0, 1) == 0 ? -3 : 6); }},
      {"coercion", true, [](Operands& o) { return unramified_extension(o.K, 2)(o.polynomial(2)); }},
      {"log", false, [](Operands& o) { return log(o.number() * 7 + pow(o.K.uniformizer(), -20)); }},
      {"exp", true, [](Operands& o) { return exp(o.number() * pow(o.K.uniformizer(), 20)); }},
      {"norm", false, [=](Operands& o) { return norm(o.number(), lower(o)); }},
      {"trace", false, [=](Operands& o) { return trace(o.number(), lower(o)); }},
      {"polynomial of a number", false, [=](Operands& o) { return characteristic_polynomial(o.number(), lower(o)); }},
      {"coordinates", false,
       [=](Operands& o) {
         return o.K.is_prime_field() ? o.number() : source_of(coordinates(o.number(), lower(o))[0]);
       }},
      {"polynomial sum", true, [](Operands& o) { return o.polynomial(3) - o.polynomial(5); }},
      {"polynomial product", true, [](Operands& o) { return o.polynomial(3) * o.polynomial(4); }},
      {"long product", true, [](Operands& o) { return o.polynomial(9) * o.polynomial(7); }},
      {"scaling", true, [](Operands& o) { return o.polynomial(3) * o.number(); }},
      {"derivative", true, [](Operands& o) { return derivative(o.polynomial(7)); }},
      {"value", false, [](Operands& o) { return o.polynomial(5)(o.number()); }},
      {"values", false, [](Operands& o) { return source_of(evaluate(o.polynomial(4), o.numbers(3))[0]); }},
      {"composition", false, [](Operands& o) { return o.polynomial(o.random.between(1, 7))(o.polynomial(2)); }},
      {"polynomial quotient", false,
       [](Operands& o) { return divide_with_remainder(o.polynomial(7), o.polynomial(3)).quotient; }},
      {"remainder", false, [](Operands& o) { return o.polynomial(o.random.between(1, 7)) % o.polynomial(3); }},
      {"long quotient", false,
       [](Operands& o) { return divide_with_remainder(o.polynomial(70), o.monic_integral(33)).quotient; }},
      {"long remainder", false, [](Operands& o) { return o.polynomial(70) % o.monic_integral(33); }},
      {"resultant", false, [](Operands& o) { return resultant(o.polynomial(4), o.polynomial(3)); }},
      {"transpose", true, [](Operands& o) { return transpose(o.matrix(2, 3)); }},
      {"matrix product", true, [](Operands& o) { return o.matrix(2, 3) * o.matrix(3, 4); }},
      {"matrix trace", true, [](Operands& o) { return trace(o.matrix(3, 3)); }},
      {"determinant", false, [](Operands& o) { return determinant(o.matrix(4, 4)); }},
      {"solve", false, [](Operands& o) { return solve(o.matrix(4, 4), o.matrix(4, 2)); }},
      {"characteristic polynomial", false, [](Operands& o) { return characteristic_polynomial(o.matrix(4, 4)); }},
      {"Hessenberg", false, [](Operands& o) { return characteristic_polynomial(o.matrix(12, 12)); }},
      {"sparse product", true, [](Operands& o) { return o.sparse() * o.sparse(); }},
      {"sparse derivative", true, [](Operands& o) { return derivative(o.sparse(), 2); }},
      {"sparse value", false, [](Operands& o) { return o.sparse()(o.numbers(3)); }},
      {"factor", false,
       [](Operands& o) {
         const auto x = Polynomial<E>::variable(o.K);
         return factorization((x * x - o.K.uniformizer()) * (x - log(o.K(7)) - 1)).back().polynomial;
       }},
  };
}

/// Whether the forward rule gives what is wanted from inputs of exactly these precisions.
bool suffices(const detail::Node& node, const std::vector<std::vector<long>>& precisions,
              const std::vector<long>& wanted, long constants) {
  std::vector<Balls> in;
  for (const detail::Ref& input : node.inputs()) in.push_back(detail::approximation(input, precisions[in.size()]));
  Balls out(wanted.size());
  const detail::WorkingDigits working(constants);
  node.rule->forward(std::vector<detail::BallSpan>(in.begin(), in.end()), out, {node.field->tower, constants, wanted});
  return detail::satisfies(out, wanted);
}

void check(const detail::Ref& node, bool is_tight, Operands& operands) {
  std::vector<detail::BallSpan> in;
  std::vector<std::vector<long>> precisions;  // at least a first digit, as the tracker gives
  for (const detail::Ref& input : node->inputs()) {
    in.push_back(detail::refined(input, 400));
    precisions.emplace_back();
    for (const approx::Element& ball : in.back())
      precisions.back().push_back(std::min(ball.weak_valuation() + 1, 400L));
  }
  std::vector<long> wanted;
  for (const approx::Element& ball : node->balls()) {
    const bool skipped = !wanted.empty() && operands.random.between(0, 2) == 0;
    wanted.push_back(skipped ? -approx::kInfinity
                             : std::clamp(ball.weak_valuation(), -400L, 400L) + operands.random.between(1, 200));
  }
  std::vector<detail::Needs::Need> list;
  detail::Needs needs(in, list);
  ASSERT_TRUE(node->rule->backward(in, wanted, needs));
  const auto first_digits = precisions;
  for (const auto& [k, i, precision] : list) precisions[k][i] = std::max(precisions[k][i], precision);
  const long constants = std::max(needs.constants(), 200L);
  ASSERT_TRUE(suffices(*node, precisions, wanted, constants));
  for (size_t k = 0; k < in.size() && is_tight; ++k) {
    for (size_t i = 0; i < in[k].size(); ++i) {
      if (precisions[k][i] == first_digits[k][i]) continue;
      --precisions[k][i];
      EXPECT_FALSE(suffices(*node, precisions, wanted, constants)) << "entry " << i << " of input " << k;
      ++precisions[k][i];
    }
  }
}

TEST(BackwardRules, AskForEnoughAndLinearMapsForNoMore) {
  for (const unsigned seed : seeds(10)) {
    Operands operands(seed);
    for (const Operation& operation : operations()) {
      SCOPED_TRACE(operation.name + ", seed " + std::to_string(seed));
      check(operation.make(operands).node(), operation.is_tight, operands);
    }
  }
}

/// Some nodes of each operation, from a list of objects that between them use them all.
std::multimap<const detail::Operation*, detail::Ref> samples() {
  const auto [numbers, field, f, tuple, a, g, map] = saved_objects<E>();
  detail::Refs open{detail::finite_precision(numbers[0].field().data(), {numbers[0].approximation(400)}), g.node()};
  for (const Number& x : numbers) open.push_back(x.node());
  const auto x = Polynomial<E>::variable(numbers[0].field());
  const Number r = numbers[0];
  open.push_back(gcd(x * x - (r + 1) * x + r, x * x - (r + 2) * x + 2 * r).node());
  const auto t = PowerSeries<E>::variable(r.field());
  const auto catalan = PowerSeries<E>::fixed_point(0 * t, [&](const PowerSeries<E>& w) { return 1 + t * w * w; });
  const auto h =
      derivative(integral(exp(t))) * reversion(t * catalan) / (t * catalan) - 1 - pow(t.field().uniformizer(), 9) * r;
  const Number small = pow(t.field().uniformizer(), 3) * r;
  const auto [polynomial, unit] = weierstrass_preparation(h, 3);
  for (const Number& y : {polynomial(r), exp(r * t).coefficient(9), unit.coefficient(0), h(small + t * t)(small),
                          polylog(2, r), artin_hasse_exp(small), kubota_leopoldt(r, 2)})
    open.push_back(y.node());
  open.push_back(unit.node());
  std::multimap<const detail::Operation*, detail::Ref> found;
  for (std::set<long> seen; !open.empty();) {
    const detail::Ref node = open.back();
    open.pop_back();
    if (!seen.insert(node->id).second) continue;
    if (found.count(node->rule->operation()) < 3) found.emplace(node->rule->operation(), node);
    for (const detail::Ref& input : node->rule->recipe(*node).inputs) open.push_back(input);
  }
  return found;
}

TEST(Catalogue, EveryOperationIsSavedAndLoadedAndAsksForEnough) {
  const auto all = samples();
  Operands operands(1);
  std::set<std::string> opcodes;
  for (const detail::Operation* operation : detail::all_operations()) {
    SCOPED_TRACE(operation->opcode);
    if (operation->rebuild == nullptr) continue;
    EXPECT_TRUE(opcodes.insert(operation->opcode).second);
    const auto [first, last] = all.equal_range(operation);
    EXPECT_NE(first, last) << "add an object that uses it to `samples`";
    for (auto sample = first; sample != last; ++sample) {
      const detail::Ref& node = sample->second;
      std::stringstream file;
      if (detail::series::is_series(node)) {
        save(file, PowerSeries<E>(node));
        const auto loaded = load<PowerSeries<EpochEngine>>(file);
        const bool has_unknown = refuses<PrecisionError>([&] { std::ignore = loaded.coefficient(5); }, "unknown");
        EXPECT_TRUE(has_unknown ||
                    to_string(loaded.coefficient(5), 30) == to_string(PowerSeries<E>(node).coefficient(5), 30));
        continue;
      }
      save(file, Polynomial<E>(node));
      const detail::Ref loaded = load<Polynomial<EpochEngine>>(file).node();
      const Balls before = detail::approximation(node, 60);
      const Balls after = detail::approximation(loaded, 60);
      for (size_t i = 0; i < before.size(); ++i)
        EXPECT_EQ(detail::canonical_coordinates(after.at(i)), detail::canonical_coordinates(before[i]));
      // The first cannot be refined, and the second learns what it needs by trying.
      if (operation != &detail::kFinitePrecision && operation->spelling.name != "polylog") check(node, false, operands);
    }
  }
}

TEST(Catalogue, EverySpellingIsParsedAndOnlyTheFirstAreReserved) {
  const auto K = tower<E>(7);
  const std::set<std::string_view> reserved{"root", "sqrt", "norm", "trace",      "disc",
                                            "res",  "log",  "exp",  "teichmuller"};
  for (const detail::Operation* operation : detail::all_operations()) {
    const detail::Spelling& spelling = operation->spelling;
    if (spelling.name.empty()) continue;
    EXPECT_EQ(spelling.is_reserved, reserved.contains(spelling.name)) << spelling.name;
    std::string call = std::string(spelling.name) + '(';
    detail::Refs arguments;
    for (const char kind : spelling.arguments) {
      const std::string text = kind == 'f' ? "x^2 - 50" : arguments.empty() ? "49" : "1";
      call += (arguments.empty() ? "" : ", ") + text;
      arguments.push_back(parse_polynomial(K, text).node());
    }
    EXPECT_TRUE(are_close(parse_element(K, call + ')'), Number(spelling.apply(arguments)), 20)) << call;
  }
}

std::vector<Number> irrationals(const Field<E>& K, long count) {
  std::vector<Number> result;
  for (long i = 0; i < count; ++i) result.push_back(sqrt(K(49 * i + 2)));
  return result;
}

TEST(BackwardRules, LeaveAloneWhatTheResultBarelyDependsOn) {
  const auto K = tower<E>(7);
  const Number tiny = pow(K(7), 900);
  const auto x = Polynomial<E>::variable(K);
  // Each has c[0] only as a multiple of 7^900, or not at all.
  const std::vector<std::function<Number(const std::vector<Number>&)>> results{
      [&](const auto& c) { return Polynomial<E>(K, c)(x * x + c[1]).coefficient(2); },
      [&](const auto& c) { return divide_with_remainder(Polynomial<E>(K, c), x * x + c[1]).quotient(1); },
      [&](const auto& c) { return (Polynomial<E>(K, c) % (x * x + c[2] * x + c[1])).coefficient(1); },
      [&](const auto& c) {
        return resultant(Polynomial<E>(K, {c[1], c[0], c[2]}), x - tiny);
      },
      [&](const auto& c) {
        return resultant(Polynomial<E>(K, {c[1], c[2], c[0]}), x - tiny);
      },
      [&](const auto& c) {
        return resultant(x - tiny, Polynomial<E>(K, {c[1], c[2], c[0]}));
      },
      [&](const auto& c) {
        return determinant(Matrix<E>({{c[1], tiny}, {c[0], c[2]}}));
      },
      [&](const auto& c) {
        return solve(Matrix<E>({{c[1], tiny}, {c[3], c[2]}}), Vector<E>({c[4], c[0]}))[0];
      },
      [&](const auto& c) {
        return characteristic_polynomial(Matrix<E>({{c[1], tiny}, {c[0], c[2]}}))(1);
      },
      [&](const auto& c) {
        return evaluate(x * x + 1, {c[0], c[1]})[1];
      },
      [&](const auto& c) {
        const auto v = MultivariatePolynomial<E>::variables(K, 2);
        return (pow(v[1], 3) + tiny * v[0] * v[1])({c[0], c[1]});
      }};
  for (size_t k = 0; k < results.size(); ++k) {
    const std::vector<Number> c = irrationals(K, 6);
    results[k](c).increase_absolute_precision(1000);
    EXPECT_LE(c[0].absolute_precision(), 128) << k;
    EXPECT_GE(c[1].absolute_precision(), 1000) << k;
  }
}

TEST(BackwardRules, ReadingEveryEntryInTurnComputesTheWholeOnlyAFewTimes) {
  const auto K = tower<E>(7);
  const Polynomial<E> shifted = Polynomial<E>(K, irrationals(K, 200))(Polynomial<E>::variable(K) + 1);
  long evaluations = 0;
  for (long i = 199; i >= 0; --i) {
    evaluations += shifted.absolute_precision()[i] < 50 ? 1 : 0;
    shifted.coefficient(i).increase_absolute_precision(50);
  }
  EXPECT_LE(evaluations, 10);
}

}  // namespace
}  // namespace exactpadics::tests
