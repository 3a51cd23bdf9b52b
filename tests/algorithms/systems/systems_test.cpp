// Polynomials in several variables, and square systems of them.
#include "conductor/conductor.hpp"
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Systems = OnBothEngines<E>;
TYPED_TEST_SUITE(Systems, Engines);

template <Engine E>
Tuple<E> point_of(const Field<E>& K, const std::vector<std::string>& coordinates) {
  std::vector<Element<E>> values;
  values.reserve(coordinates.size());
  for (const std::string& text : coordinates) values.push_back(parse_element(K, text));
  return Tuple<E>(values);
}

/// Whether the solutions are these, in any order.
template <Engine E>
bool has_solutions(const Field<E>& K, const std::string& system,
                   const std::vector<std::vector<std::string>>& expected) {
  const std::vector<Tuple<E>> found = solve(parse_system(K, {system}).polynomials);
  return found.size() == expected.size() && std::ranges::all_of(expected, [&](const auto& coordinates) {
           const std::vector<Element<E>> point = point_of(K, coordinates).components();
           return std::ranges::any_of(found, [&](const Tuple<E>& x) {
             return std::ranges::equal(x.components(), point, [](auto a, auto b) { return are_close(a, b, 100); });
           });
         });
}

TYPED_TEST(Systems, PolynomialsEvaluateDifferentiateAndSubstitute) {
  const auto K = tower<TypeParam>(3);
  const auto x = MultivariatePolynomial<TypeParam>::variables(K, 2);
  const auto f = pow(x[0] + 3 * x[1], 2) - x[0] * x[0] + K(1) / 9;
  EXPECT_TRUE(has_digits(f({K(2), K(1) / 5}), ratio(12, 5) + ratio(9, 25) + ratio(1, 9)));
  EXPECT_EQ(valuation(f), MultivariateValuation(Valuation::infinity(), {{{0, 0}, -2}, {{1, 1}, 1}, {{0, 2}, 2}}));
  EXPECT_TRUE(derivative(f, 1) == 6 * x[0] + 18 * x[1]);
  EXPECT_TRUE(substitute(f, {x[1] * x[1], x[0] / 3}) == 2 * x[0] * pow(x[1], 2) + pow(x[0], 2) + ratio(1, 9));
  EXPECT_TRUE(jacobian<TypeParam>({f, x[0] * x[1]}, Tuple<TypeParam>({K(1), K(2)})) ==
              Matrix<TypeParam>(K, {{12, 42}, {2, 1}}));
  EXPECT_EQ((f - 6 * x[0] * x[1] - 9 * x[1] * x[1]).degree(), 0);
  f.increase_absolute_precision(MultivariateValuation(5, {{{1, 1}, 70}}));
  EXPECT_GE((f.absolute_precision()[{1, 1}]), 70);
  EXPECT_EQ(to_series(x[0] * x[1] + 2, 1, {"u", "v"}), "u*v + 2 + O(3)");
}

TYPED_TEST(Systems, TheDefaultFindsARescalingWheneverOneWorks) {
  Random random(12);
  long rescued = 0;
  for (int round = 0; round < 20; ++round) {
    const auto K = round % 2 == 0 ? tower<TypeParam>(2) : tower<TypeParam>(3, {"t^2 + 3"});
    const Element<TypeParam> pi = K.uniformizer();
    const auto x = MultivariatePolynomial<TypeParam>::variables(K, 3);
    // In y, the system is y_i + (quadratic terms), and the point is within pi of its solution 0.
    SystemLiftOptions<TypeParam> scaling;
    std::vector<MultivariatePolynomial<TypeParam>> y;
    std::vector<Element<TypeParam>> solution;
    std::vector<Element<TypeParam>> start;
    for (size_t j = 0; j < 3; ++j) {
      const long mu = random.between(-4, 4);
      scaling.mu.emplace_back(mu);
      y.push_back((x[j] - solution.emplace_back(random.element(K) / 5)) * pow(pi, mu));
      start.push_back(solution[j] + pow(pi, 1 - mu));
    }
    std::vector<MultivariatePolynomial<TypeParam>> system;
    for (size_t i = 0; i < 3; ++i) {
      const long nu = random.between(-4, 4);
      scaling.nu.emplace_back(nu);
      system.push_back((y[i] + y[(i + 1) % 3] * (y[i] + random.between(1, 9) * y[(i + 2) % 3])) / pow(pi, nu));
    }
    for (const SystemLiftOptions<TypeParam>& options : {scaling, {.mu = scaling.mu}, {.nu = scaling.nu}, {}}) {
      const std::optional<Tuple<TypeParam>> lifted = is_hensel_liftable(system, Tuple<TypeParam>(start), options);
      ASSERT_TRUE(lifted) << round;
      for (long j = 0; j < 3; ++j) EXPECT_TRUE(are_close((*lifted)[j], solution[j], 200));
    }
    rescued += is_hensel_liftable(system, Tuple<TypeParam>(start), {.mu = {0, 0, 0}, .nu = {0, 0, 0}}) ? 0 : 1;
  }
  EXPECT_GT(rescued, 10);
}

TYPED_TEST(Systems, APointFarFromASimpleSolutionDoesNotLift) {
  const auto K = tower<TypeParam>(5);
  const auto lifts = [&](const char* system, const std::vector<std::string>& at) {
    return is_hensel_liftable(parse_system(K, {system}).polynomials, point_of(K, at)).has_value();
  };
  EXPECT_FALSE(lifts("x^2 - 2, y - 1", {"1", "1"}));
  EXPECT_FALSE(lifts("(x - 1/3)^2, y - x", {"1/3", "1/3"}));
  EXPECT_FALSE(lifts("x + y, 2x + 2y", {"1", "-1"}));
  EXPECT_TRUE(lifts("x + y^2, y + x^2", {"0", "0"}));
  EXPECT_TRUE(lifts("x + y - 1/25, x - y", {"7", "3"}));  // a linear system lifts from anywhere
}

TYPED_TEST(Systems, AllSolutionsAreFound) {
  EXPECT_TRUE(has_solutions(tower<TypeParam>(2), "x + y + z = 7/4, x*y + y*z + z*x = 7/8, x*y*z = 1/8",
                            {{"1", "1/2", "1/4"},
                             {"1", "1/4", "1/2"},
                             {"1/2", "1", "1/4"},
                             {"1/2", "1/4", "1"},
                             {"1/4", "1", "1/2"},
                             {"1/4", "1/2", "1"}}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(2, {"t^2 - 2"}), "x^2 + y^2 = 5/2, x*y = 1",
                            {{"t", "1/t"}, {"1/t", "t"}, {"-t", "-1/t"}, {"-1/t", "-t"}}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(3, {"t^3 - 3"}), "x^3 = 3, y*x = t + 1", {{"t", "1 + 1/t"}}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(2), "x^2 + y^2 = 5/2, x*y = 1", {}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(5), "x*y = 1, x*y = 2", {}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(5), "(x^2 - 2)^2 (x - 3), y - x",
                            {{"3", "3"}}));  // the multiple ones are outside Q_5
  EXPECT_TRUE(has_solutions(tower<TypeParam>(7), "(x - 1)(x - 1 - 7^50), y^2 - y",
                            {{"1", "0"}, {"1", "1"}, {"1 + 7^50", "0"}, {"1 + 7^50", "1"}}));
  EXPECT_TRUE(has_solutions(tower<TypeParam>(7), "x*y = sqrt(2), x - y = log(8) - sqrt(2)/log(8)",
                            {{"log(8)", "sqrt(2)/log(8)"}, {"-sqrt(2)/log(8)", "-log(8)"}}));
}

TYPED_TEST(Systems, CoefficientsNeedNotBeAlgebraic) {
  // Two conics through (+-a, +-b), mixed so that the Gröbner basis meets a zero that cannot be proved.
  const auto K = tower<TypeParam>(7);
  const auto x = MultivariatePolynomial<TypeParam>::variables(K, 2);
  const Element<TypeParam> a = log(K(8));
  const Element<TypeParam> b = exp(K(7));
  const auto f = pow(x[0] + 2 * x[1], 2) - a * a;
  const auto g = pow(3 * x[0] - x[1], 2) - b * b;
  const auto found = solve<TypeParam>({f + a * g, b * f - g});
  ASSERT_EQ(found.size(), 4U);
  const auto is_expected = [&](const Tuple<TypeParam>& point) {
    return are_close(7 * point[0], a + 2 * b) && are_close(7 * point[1], 3 * a - b);
  };
  EXPECT_EQ(std::ranges::count_if(found, is_expected), 1);
  EXPECT_TRUE(refuses<PrecisionError>(
      [&] {
        solve<TypeParam>({a * f, b * (pow(x[0] + 2 * x[1], 2) - a * opaque(a))});
      },
      "may have infinitely many"));
}

TYPED_TEST(Systems, APartialListIsNeverReturned) {
  const auto K = tower<TypeParam>(5);
  const auto solving = [&](const char* system) { return [=] { solve(parse_system(K, {system}).polynomials); }; };
  EXPECT_TRUE(refuses<DomainError>(solving("(x - y)(x - 1), (x - y)(y - 2)"), "infinitely many"));
  EXPECT_TRUE(refuses<DomainError>(solving("y - x^2, y*(x - 1)"), "multiple solution"));
  EXPECT_TRUE(refuses<LimitError>(solving("x^20 - 2, y^20 - 3"), "solutions"));
  EXPECT_TRUE(refuses<InputError>(solving("x + y"), "not square"));
  EXPECT_TRUE(
      refuses<InputError>([&] { is_hensel_liftable(parse_system(K, {"x, y"}).polynomials, Tuple<TypeParam>({K(0)})); },
                          "length 1 where 2"));
}

TYPED_TEST(Systems, ThePapersCurveHasConductorExponentTen) {
  const conductor::Curve curve =
      conductor::read_curve(EXACTPADICS_SOURCE "/tests/algorithms/systems/conductor/paper.txt");
  const conductor::Exponent exponent = conductor::exponent_at_2(conductor::Torsion<TypeParam>(curve));
  EXPECT_EQ(exponent.wild, 6);
  EXPECT_EQ(exponent.tame, 4);
}

}  // namespace
}  // namespace exactpadics::tests
