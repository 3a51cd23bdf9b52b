// Recursive descent, which evaluates as it goes. Where two readings are plausible it refuses, and says how to write it.
//
//     equation = sum ["=" sum]          sum   = product {("+" | "-") product}
//     product  = signed {["*" | "/"] signed}     signed = {"+" | "-"} atom ["^" signed | superscript]
#include "exactpadics/detail/long_step.hpp"

#include "exactpadics/functions.hpp"

#include "exactpadics/detail/catalogue.hpp"
#include "exactpadics/detail/exact_value.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/parse.hpp"
#include "expression.hpp"
#include "lexer.hpp"

namespace exactpadics::detail {
namespace {

/// What the part of the text that is being read may hold.
struct Scope {
  std::vector<std::string> variables = {};
  size_t most_variables = 0;
  bool fold = true;           // otherwise even literals are nodes, so that a number's DAG is the one that was written
  bool pi_is_number = false;  // even where it could be a new variable
};

/// The variable of a polynomial that does not name it.
constexpr const char* kNameless = "$";

bool is_pi(const std::string& name) { return name == "pi" || name == "π"; }

class Parser {
 public:
  Parser(const FieldPtr& field, std::string_view text, Scope scope)
      : field_(field), ring_(field), lexer_(text), scope_(std::move(scope)), pi_in_arguments_(scope_.pi_is_number) {
    for (const FieldPtr& step : steps_over(field, bottom(field))) generators_[step->name].step = step;
  }

  Scope& scope() { return scope_; }

  /// Passes over "f =" or "f(x) =", if the text starts so, and gives the name.
  std::optional<std::string> label() {
    const Token name = lexer_.take();
    if (name.kind != Token::Kind::name || generators_.contains(name.text)) return std::nullopt;
    if (lexer_.accept('(')) {
      const Token variable = lexer_.take();
      if (variable.kind != Token::Kind::name || is_known(variable.text) || !lexer_.accept(')')) return std::nullopt;
      scope_.variables = {variable.text};
    }
    return lexer_.accept('=') ? std::optional(name.text) : std::nullopt;
  }

  Expression single() {
    Expression result = polynomial();
    finish();
    return result;
  }

  /// Separated by commas, semicolons or line breaks, and perhaps in square brackets.
  void list(std::vector<Expression>& out) {
    const bool bracketed = lexer_.accept('[');
    do {
      out.push_back(equation());
    } while ((lexer_.accept(',') || lexer_.accept(';') || lexer_.peek().starts_line) &&
             lexer_.peek().kind != Token::Kind::end && !lexer_.peek().is(']'));
    if (bracketed) expect(']');
    finish();
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const { lexer_.fail(lexer_.peek().offset, problem); }

  void expect(char symbol) {
    if (!lexer_.accept(symbol)) fail(std::string("expected '") + symbol + "'");
  }

  void finish() {
    while (lexer_.accept(';')) {
    }
    if (lexer_.peek().is(')') || lexer_.peek().is('}')) fail("a bracket closes that was never opened");
    if (lexer_.peek().kind != Token::Kind::end) fail("expected an operator or the end");
  }

  /// Where one variable is expected, it may also be the list of the coefficients.
  Expression polynomial() {
    if (scope_.most_variables != 1 || !lexer_.accept('[')) return equation();
    Expression result;
    long degree = 0;
    do {
      ring_.add(result, ring_.multiply(number_from(&Parser::sum), ring_.power(ExpressionRing::variable(0), degree++)),
                false);
    } while (lexer_.accept(',') && !lexer_.peek().is(']'));
    expect(']');
    if (scope_.variables.empty()) scope_.variables = {kNameless};
    return result;
  }

  Expression equation() {
    Expression result = sum();
    if (lexer_.accept('=')) {
      lexer_.accept('=');  // Sage writes ==
      ring_.add(result, sum(), true);
    }
    return result;
  }

  Expression sum() {
    Expression result = product();
    while (lexer_.peek().is('+') || lexer_.peek().is('-')) {
      const bool subtract = lexer_.take().is('-');
      const bool may_be_error = lexer_.peek().text == "O" && !is_known("O");
      Expression term = product();
      if (may_be_error && last_error_ && term.size() == 1 && term.begin()->first.empty() &&
          term.begin()->second.node.get() == last_error_.get()) {
        ring_.add_error(result, known(last_error_)[0].absolute_precision());
      } else {
        ring_.add(result, std::move(term), subtract);
      }
    }
    return result;
  }

  /// After the name in O(p^n). The argument must be a power of p, or of something else that is not a unit.
  Expression error() {
    const size_t offset = lexer_.peek().offset;
    const Expression argument = number_from(&Parser::atom);
    const std::optional<Rational> q = rational_of(argument);
    const Prime& prime = field_->tower->prime();
    if (q && (*q == 0 || Literal(prime, *q).numerator.bits() + Literal(prime, *q).denominator.bits() > 2))
      lexer_.fail(offset, "O(...) needs a power of p = " + prime.value().get_str() + ", or of the uniformizer");
    const Ref number = ring_.to_node(argument);
    const long precision = valuation(number).to_long();
    if (!q && precision == 0) lexer_.fail(offset, "O(...) needs a power of the uniformizer, and this is a unit");
    last_error_ = ring_.error(precision);
    return ExpressionRing::number({{}, last_error_});
  }

  /// A product without its sign never spans lines, where it could as well be two expressions.
  [[nodiscard]] bool factor_follows() const {
    const Token& next = lexer_.peek();
    return !next.starts_line &&
           (next.kind == Token::Kind::name || next.kind == Token::Kind::fraction || next.is('(') || next.is('{'));
  }

  Expression product() {
    Expression result = signed_power();
    for (;;) {
      checkpoint();
      if (const bool is_julia = lexer_.peek().text == "//"; lexer_.accept('/')) {
        const size_t offset = lexer_.peek().offset;
        Expression divisor = signed_power();
        while (!is_julia && lexer_.peek().text == "//") {  // it binds more tightly than a single stroke
          lexer_.take();
          divisor = quotient(divisor, signed_power(), offset);
        }
        result = quotient(result, divisor, offset);
      } else if (lexer_.accept('*') || factor_follows()) {
        result = ring_.multiply(result, signed_power());
      } else {
        return result;
      }
    }
  }

  [[nodiscard]] Expression quotient(const Expression& a, const Expression& b, size_t offset) const {
    if (ExpressionRing::is_number(b)) return ring_.divide(a, b);
    std::optional<Expression> result = ring_.exact_quotient(a, b);
    if (!result)
      lexer_.fail(offset, "the division leaves a remainder, and a polynomial cannot have a variable in a denominator");
    return *std::move(result);
  }

  Expression signed_power() {
    const NestingGuard depth("a depth of brackets and powers");
    bool negative = false;
    while (lexer_.peek().is('+') || lexer_.peek().is('-')) negative = negative != lexer_.take().is('-');
    Expression result = atom();
    if (lexer_.peek().kind == Token::Kind::superscript || lexer_.peek().is('^')) result = raised(result);
    if (negative) ring_.add(result, std::exchange(result, {}), true);
    return result;
  }

  /// A number, whatever variables the text around it has.
  Expression number_from(Expression (Parser::*read)()) {
    Scope outer = std::exchange(scope_, {});
    Expression result = (this->*read)();
    scope_ = std::move(outer);
    return result;
  }
  static std::optional<Rational> rational_of(const Expression& number) {
    if (number.empty()) return 0;
    const Coefficient& c = number.begin()->second;
    return c.node ? plain_rational(c.node) : c.value.field() ? std::nullopt : std::optional(c.value.rational());
  }

  Expression raised(const Expression& base) {
    constexpr long kLongestExponent = 65537;  // in bits, with that of the denominator 1
    const Token mark = lexer_.take();
    const size_t offset = mark.is('^') ? lexer_.peek().offset : mark.offset;
    const Expression exponent =
        mark.is('^') ? number_from(&Parser::signed_power) : ExpressionRing::number({Exact(from_decimal(mark.text))});
    const bool is_number = ExpressionRing::is_number(base);
    const std::optional<Rational> n = rational_of(exponent);
    if (n && n->get_den() == 1 && abs(*n) < kInfinity) {
      if (*n < 0 && !is_number) lexer_.fail(mark.offset, "a polynomial cannot have a negative power of a variable");
      return ring_.power(base, n->get_num().get_si());
    }
    const Ref power = ring_.to_node(exponent);
    if (n ? n->get_den() == 1 && (!is_number || bits_of(*n) > kLongestExponent)
          : power->exact && exact_value(power, kCheapValue) == nullptr)
      throw LimitError("an exponent is past the limit, which is 2^61 for a polynomial and 2^65536 for a number");
    if (!is_number) lexer_.fail(offset, "in a polynomial, an exponent must be an integer");
    const Ref number = ring_.to_node(base);
    const std::optional<Rational> fraction = plain_rational(power);
    return ExpressionRing::number({{}, fraction ? rational_power(number, *fraction) : adic_power(number, power)});
  }

  Expression atom() {
    switch (lexer_.peek().kind) {
      case Token::Kind::number: return literal();
      case Token::Kind::name: return named();
      case Token::Kind::fraction: {
        lexer_.take();
        const Expression numerator = bracketed('{', '}');
        const size_t offset = lexer_.peek().offset;
        return quotient(numerator, bracketed('{', '}'), offset);
      }
      default:
        if (!lexer_.peek().is('(') && !lexer_.peek().is('{')) fail("expected a number, a name or '('");
        return lexer_.peek().is('(') ? bracketed('(', ')') : bracketed('{', '}');
    }
  }

  Expression bracketed(char open, char close) {
    expect(open);
    Expression result = sum();
    expect(close);
    return result;
  }

  Expression literal() {
    Token token = lexer_.take();
    const Token& next = lexer_.peek();
    if (next.offset == token.offset + token.text.size() && next.kind == Token::Kind::name && !is_known(next.text)) {
      const std::string after = next.text.substr(1) + std::string(lexer_.rest().substr(0, 2));
      const size_t digit = after.starts_with('-') || after.starts_with('+') ? 1 : 0;
      if ((next.text[0] == 'e' || next.text[0] == 'E') && after.size() > digit && after[digit] >= '0' &&
          after[digit] <= '9') {
        fail("this could be scientific notation or a product: write *10^ or *");
      }
    }
    mpz_class denominator = 1;
    if (const size_t point = token.text.find('.'); point != std::string::npos) {
      token.text.erase(point, 1);
      denominator = integer_power(10, static_cast<long>(token.text.size() - point));
    }
    const Rational value = canonical(Rational(from_decimal(token.text), denominator));
    return ExpressionRing::number(scope_.fold ? Coefficient{Exact(value)} : Coefficient{{}, constant(field_, value)});
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return generators_.contains(name) || std::ranges::count(scope_.variables, name) > 0;
  }

  Expression named() {
    const Token name = lexer_.take();
    const bool called = lexer_.peek().is('(') || lexer_.peek().is('{');
    if (const auto found = generators_.find(name.text); found != generators_.end())
      return generator_value(found->second);
    if (name.text == "sqrt" && lexer_.accept('[')) return indexed_root();
    const Operation* function = find_operation([&](const Operation& f) { return f.spelling.name == name.text; });
    if (function != nullptr && (function->spelling.is_reserved || (called && !is_known(name.text)))) {
      if (!called) fail(name.text + " needs its argument in brackets");
      return call(function->spelling);
    }
    if ((name.text == "polcyclo" || name.text == "cyclotomic") && !is_known(name.text) && lexer_.accept('('))
      return cyclotomic(name);
    return symbol(name, called);
  }

  /// After the bracket that opens LaTeX's index of a root.
  Expression indexed_root() {
    const Ref order = ring_.to_node(number_from(&Parser::sum));
    expect(']');
    const Ref number = ring_.to_node(number_from(&Parser::atom));
    return ExpressionRing::number({{}, root_of_order({number, order})});
  }

  Expression cyclotomic(Token name) {
    const std::optional<Rational> n = rational_of(number_from(&Parser::sum));
    if (!n || n->get_den() != 1) lexer_.fail(name.offset, "the index of a cyclotomic polynomial must be an integer");
    if (*n > kLargest) check_degree(real(kLargest));
    name.text = generators_.contains("x") ? kNameless : "x";
    const Expression x = lexer_.accept(',') ? sum() : symbol(name, false);
    expect(')');
    return ring_.evaluate(cyclotomic_coefficients(*n < 0 ? 0 : floor(*n)), x);
  }

  Expression symbol(const Token& name, bool called) {
    std::vector<std::string>& variables = scope_.variables;
    const size_t index = std::ranges::find(variables, name.text) - variables.begin();
    if (index < variables.size()) return ExpressionRing::variable(index);
    if (is_pi(name.text) && (scope_.pi_is_number || scope_.most_variables == 0)) return value_of(uniformizer(field_));
    const std::string quoted = '\'' + name.text.substr(0, 64) + '\'';
    if (called && name.text == "O") return error();
    if (called && name.text.size() > 2 && name.text[0] != '$')
      lexer_.fail(name.offset, "unknown function " + quoted + " (for a product, write *)");
    if (index >= scope_.most_variables) {
      std::string known;
      for (const std::string& variable : variables) known += (known.empty() ? "" : ", ") + variable;
      lexer_.fail(name.offset, "unknown symbol " + quoted +
                                   (known.empty() ? " where a number is needed" : " in a polynomial in " + known));
    }
    check_degree(real(std::ssize(variables)) * real(std::ssize(variables)) / 16);
    variables.push_back(name.text);
    return ExpressionRing::variable(index);
  }

  struct Generator {
    FieldPtr step;
    Ref node;
  };
  Expression generator_value(Generator& known) const {
    if (!known.node) known.node = coerce(generator(known.step), field_);
    return value_of(known.node);
  }
  [[nodiscard]] Expression value_of(const Ref& number) const {
    const Exacts* value = scope_.fold ? exact_value(number) : nullptr;
    return ExpressionRing::number(value != nullptr ? Coefficient{value->front()} : Coefficient{{}, number});
  }

  /// The polynomials among the arguments share a variable of their own.
  Expression call(const Spelling& function) {
    const char close = lexer_.take().is('(') ? ')' : '}';
    Scope outer = std::exchange(scope_, {.most_variables = 1, .pi_is_number = pi_in_arguments_});
    Refs arguments;
    for (const char kind : function.arguments) {
      if (!arguments.empty()) expect(',');
      if (kind == 'a') scope_ = {.fold = outer.fold};
      arguments.push_back(ring_.to_node(polynomial()));
    }
    expect(close);
    scope_ = std::move(outer);
    return ExpressionRing::number({{}, coerce(function.apply(arguments), field_)});
  }

  FieldPtr field_;
  ExpressionRing ring_;
  Lexer lexer_;
  Scope scope_;
  bool pi_in_arguments_;
  Ref last_error_;  // the latest O(...)
  std::map<std::string, Generator> generators_;
};

/// The first reading that has no error: as it stands, with pi as a number, and both again after a label.
ParsedPolynomial parse_single(const FieldPtr& field, std::string_view text, Scope scope) {
  const bool has_pi = text.find("pi") != std::string_view::npos || text.find("π") != std::string_view::npos;
  std::exception_ptr failure;
  for (const bool labelled : {false, true}) {
    for (const bool pi_is_number : {false, true}) {
      if ((pi_is_number && !has_pi) || (labelled && scope.most_variables == 0)) continue;
      scope.pi_is_number = pi_is_number;
      try {
        Parser parser(field, text, scope);
        const std::optional<std::string> label = labelled ? parser.label() : std::nullopt;
        if (labelled && !label) break;
        Ref node = ExpressionRing(field).to_node(parser.single());
        const std::vector<std::string>& variables = parser.scope().variables;
        if (!labelled || (!variables.empty() && variables[0] != label))
          return {std::move(node), variables.empty() ? "" : variables[0]};
      } catch (const InputError&) {
        failure = std::current_exception();
      }
    }
  }
  std::rethrow_exception(failure);
}

}  // namespace

Ref parse_element(const FieldPtr& field, std::string_view text) {
  return parse_single(field, text, {.fold = false}).node;
}

ParsedPolynomial parse_polynomial(const FieldPtr& field, std::string_view text) {
  return parse_single(field, text, {.most_variables = 1});
}

FieldPtr parse_extension(const FieldPtr& field, std::string_view text) {
  const auto [polynomial, variable] = parse_polynomial(field, text);
  if (variable.empty()) throw InputError("the polynomial of an extension needs one new symbol, to name its generator");
  return extension(polynomial, variable.starts_with('$') ? "" : variable);
}

ParsedSystem parse_system(const FieldPtr& field, const std::vector<std::string>& texts,
                          std::vector<std::string> variables) {
  Scope scope{variables, variables.empty() ? SIZE_MAX : variables.size()};
  for (const FieldPtr& step : steps_over(field, bottom(field))) {
    if (std::ranges::count(variables, step->name) > 0)
      throw InputError(step->name + " is a generator, so it cannot be a variable");
  }
  for (const std::string& name : variables) {
    if (std::ranges::count(variables, name) > 1) throw InputError("the variable " + name + " is given twice");
  }
  std::vector<Expression> expressions;
  for (const std::string& text : texts) {
    Parser parser(field, text, std::move(scope));
    parser.list(expressions);
    scope = std::move(parser.scope());
  }
  if (variables.empty()) std::ranges::sort(variables = scope.variables);
  if (variables.empty()) throw InputError("a system needs at least one variable");
  std::vector<long> places;
  for (const std::string& name : scope.variables)
    places.push_back(std::ranges::find(variables, name) - variables.begin());
  ParsedSystem result{{}, variables};
  for (const Expression& f : expressions)
    result.polynomials.push_back(ExpressionRing(field).to_sparse(f, places, std::ssize(variables)));
  return result;
}

}  // namespace exactpadics::detail
