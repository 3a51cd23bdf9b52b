// Expressions as people type and paste them.
#include "support.hpp"

namespace exactpadics::tests {
namespace {

TEST(Parsing, EverySpellingGivesTheSamePolynomial) {
  const auto K = tower<EpochEngine>(5);
  const Polynomial<EpochEngine> expected(K, {-12, -2, 2});
  for (const char* text :
       {"2x^2-2x-12", "2*x**2 - 2*x - 12;", "2x² − 2x − 12", "2(x+2)(x-3)", "2·x^{2} − 2×x − 12", "2x^2 = 2x + 12",
        "2*X^2 == 2*X + 12", " 2 * theta ^ 2\u00A0- 2 * theta - 12\r\n", "(x^2/4 - 0.25*x - 1.5)*8",
        "-12 - 2*α + 2α^2 + 0*α^5", "%12 = 2*x^2 - 2*x - 12", "f := 2*$.1^2 -\n    2*$.1 - 1\\\n2;",
        "2 \\, x^{2} - 2 \\, x - 12", R"($\frac{4}{2} \cdot \left(\alpha_{1} + 2\right)\left(\alpha_1 - 3\right)$)",
        "--2x(x - 1) - +12", "\uFEFF2x^2 - 2x - 012"}) {
    EXPECT_TRUE(parse_polynomial(K, text) == expected) << text;
  }
}

TEST(Parsing, OperatorsBindAsInMathematics) {
  const auto K = tower<EpochEngine>(7);
  const std::map<std::string, Rational> values{{"-2^2", -4},
                                               {"2^3^2", 512},
                                               {"7^-2", ratio(1, 49)},
                                               {"1-2-3", -4},
                                               {"12/2/3", 2},
                                               {"2*-3", -6},
                                               {".5", ratio(1, 2)},
                                               {"2⁻¹", ratio(1, 2)},
                                               {"2^(1+2)", 8},
                                               {"0^0", 1},
                                               {"disc(x^2 + x + 1)", -3},
                                               {"res(y - 2, y^2 + 1)", 5},
                                               {"root(x^2 - 9, 4)", -3},
                                               {"\\sqrt{4}", 2},
                                               {"2^-1^2", ratio(1, 2)}};
  for (const auto& [text, value] : values) EXPECT_TRUE(parse_element(K, text) == value) << text;
  EXPECT_TRUE(parse_polynomial(K, "-x^2 + 2x^3 + 1/2x") == Polynomial<EpochEngine>(K, {0, ratio(1, 2), -1, 2}));
  EXPECT_TRUE(parse_polynomial(K, "x root(x^2 - 9, 4) + 1") == Polynomial<EpochEngine>(K, {1, -3}));
}

TEST(Parsing, GeneratorsGoByTheirNames) {
  const auto L = tower<GetterEngine>(2, {"w^2 + w + 1", "t^2 - 2w"});
  EXPECT_TRUE(parse_element(L, "t^6/8") == 1);
  EXPECT_TRUE(parse_element(L, "norm(t) + trace(w)") == 2);
  EXPECT_TRUE(parse_polynomial(L, "(x - t)(x + t)/w") == parse_polynomial(L, "w^2 x^2 - 2"));
  EXPECT_TRUE(refuses<InputError>([&] { parse_extension(L, "t^2 + 1"); }, "one new symbol"));
}

TEST(Parsing, WhatIsMalformedOrAmbiguousIsRefusedWithItsPlace) {
  const auto K = tower<EpochEngine>(5);
  const std::map<std::string, std::string> messages{{"x^2 +", "at column 6"},
                                                    {"", "expected a number"},
                                                    {"x² + y", "'y' in a polynomial in x at column 6"},
                                                    {"(x + 1", "expected ')'"},
                                                    {"x + 1)", "never opened"},
                                                    {"1/x", "denominator"},
                                                    {"x^-1", "negative power"},
                                                    {"x^(1/2)", "integer"},
                                                    {"x^x", "unknown symbol"},
                                                    {"1 000", "operator"},
                                                    {"1e5", "scientific"},
                                                    {"2.5E-3", "scientific"},
                                                    {"sin(2) + 1", "unknown function"},
                                                    {"x + 1\nx - 1", "line 2, column 1"},
                                                    {"3 + O(3^2)", "power of p"},
                                                    {"x # 2", "unexpected character"},
                                                    {"x\xB2", "UTF-8"},
                                                    {"1,5", "operator"},
                                                    {"\\int x", "LaTeX"},
                                                    {"sqrt 2", "brackets"}};
  for (const auto& example : messages)
    EXPECT_TRUE(refuses<InputError>([&] { parse_polynomial(K, example.first); }, example.second)) << example.first;
  EXPECT_TRUE(refuses<DomainError>([&] { parse_polynomial(K, "x/(2 - 2)"); }));
}

TEST(Parsing, ASystemIsAListOrSeveralTexts) {
  const auto K = tower<EpochEngine>(5);
  const System<EpochEngine> expected = parse_system(K, {"y - 1", "x*y"});
  EXPECT_EQ(expected.variables, (std::vector<std::string>{"x", "y"}));
  for (const char* text : {"y - 1, x*y", "[y - 1, x y];", "y = 1\n\nx*\ny\n", "y - 1; x*y;"})
    EXPECT_TRUE(parse_system(K, {text}).polynomials == expected.polynomials) << text;
  EXPECT_EQ(parse_system(K, {"x"}, {"y", "x"}).polynomials[0].monomials(), (std::vector<Exponents>{{0, 1}}));
}

template <class E>
using Pasted = OnBothEngines<E>;
TYPED_TEST_SUITE(Pasted, Engines);

TYPED_TEST(Pasted, EachFormOfAPolynomialHasTheSameValue) {
  const auto K = tower<TypeParam>(7);
  for (const char* text :
       {"f = x^2 - x + 1", "f(t) = t^2 - t + 1;", "[1, -1, 1]", "g = [1, -2//2, 1,]", "(x^3 + 1)/(x + 1)",
        "polcyclo(6)", "cyclotomic(3, -y)", "x^2 - x + 1/3//3",
        "(x^3 + x^2 sqrt(2) - x^2 - x sqrt(2) + x + sqrt(2))/(x + sqrt(2))", "x^2 - x + pi/7", "pi/7 - x + x^2",
        "pi^2 - pi + 1", "gamma^2 - gamma + 1", "x^2 + gamma(1) x + 1", "x^2 = x - 1"}) {
    EXPECT_EQ(parse_polynomial(K, text), Polynomial<TypeParam>(K, {1, -1, 1})) << text;
  }
  EXPECT_EQ(parse_polynomial(K, "x = pi"), Polynomial<TypeParam>(K, {-7, 1}));
  EXPECT_EQ(parse_extension(K, "polcyclo(7)").generator_name(), "x");
  EXPECT_EQ(parse_extension(parse_extension(K, "polcyclo(7)"), "polcyclo(4)").absolute_degree(), 12);
  EXPECT_EQ(parse_system(K, {"(x^2 - y^2)/(x + y) - x"}).polynomials[0].coefficient({0, 1}), -1);
  for (const char* text :
       {"(x^3 + 2)/(x + 1)", "f = x + y", "f(x) = y", "x = x + y", "[1, x]", "x^(1/2)", "polcyclo(1/2)"})
    EXPECT_TRUE(refuses<InputError>([&] { parse_polynomial(K, text); })) << text;
}

TYPED_TEST(Pasted, RootsAndPowersHaveManySpellings) {
  const auto K = tower<TypeParam>(5);
  for (const char* text : {"nth_root(8, 3)", "sqrtn(1/8, -3)", "8^(1/3)", "\\sqrt[3]{8}", "(2^(3/7))^(7/3)",
                           "2 (-1)^(10^30)", "disc([-1/2, 0, 1])", "2 pi/5"})
    EXPECT_EQ(parse_element(K, text), 2) << text;
  EXPECT_TRUE(are_close(parse_element(K, "(6^sqrt(11))^sqrt(11)"), pow(K(6), 11)));
  EXPECT_TRUE(are_close(pow(parse_element(K, "6^(1/1000001)"), 1'000'001), K(6)));
  for (const char* text : {"2^(1/2)", "nth_root(2, 0)", "nth_root(2, 1/2)", "2^sqrt(11)", "polcyclo(0, 2)"})
    EXPECT_TRUE(refuses<DomainError>([&] { parse_element(K, text); })) << text;
}

}  // namespace
}  // namespace exactpadics::tests
