// Numbers that Python code defines: by a rule on approximations, or as the fixed point of a map.
#include "arithmetic.hpp"
#include "collector.hpp"

namespace exactpadics::python {
namespace {

using Ball = const approx::Element&;

/// An InsufficientPrecision that passes through Python code must reach the engine as its own.
py::object call_rule(const Callback& callback, const py::tuple& arguments) {
  try {
    return call_with(callback.function(), arguments);
  } catch (const py::error_already_set& error) {
    if (error.matches(from_package("errors", "InsufficientPrecision")))
      throw InsufficientPrecision(py::str(error.value()));
    throw;
  }
}

template <class Result>
Result returned(const py::object& result, const char* expected) {
  if (!py::isinstance<Result>(result))
    throw py::type_error(std::string("the function must return ") + expected + ", and not " +
                         Py_TYPE(result.ptr())->tp_name);
  return result.cast<Result>();
}

/// An exact number, to the digits that the running rule works to.
approx::Element ball_of(const Number& x, const approx::Field& constants) {
  const long lowest = x.weak_valuation().is_finite() ? x.weak_valuation().to_long() : 0;
  const long digits =
      constants.precision() * x.field().absolute_ramification_degree() / constants.absolute_ramification_degree();
  return x.approximation(available_precision(x, std::max(lowest, 0L) + digits + 1));
}

/// A rule may return what is exact, such as 0, where an approximation is expected.
approx::Element ball_from(const py::object& result, const approx::Field& constants) {
  if (py::isinstance<Number>(result)) return ball_of(result.cast<const Number&>(), constants);
  const std::optional<Rational> q = py::isinstance<approx::Element>(result) ? std::nullopt : rational_from(result);
  return q ? constants(*q) : returned<approx::Element>(result, "an Approximation");
}

/// The inputs of a rule, as one list of numbers, and how to part that again.
class RuleInputs {
 public:
  RuleInputs(const PField& field, const py::args& inputs) {
    for (const py::handle input : inputs) {
      const size_t before = numbers.size();
      long columns = kNumber;
      if (py::isinstance<NamedPolynomial>(input)) {
        const Polynomial<Either>& f = input.cast<const NamedPolynomial&>().value;
        for (long i = 0, last = std::max(f.weak_degree(), 0L); i <= last; ++i) numbers.push_back(f.coefficient(i));
        columns = kPolynomial;
      } else if (py::isinstance<Matrix<Either>>(input)) {
        const auto& a = input.cast<const Matrix<Either>&>();
        columns = a.columns();
        for (long k = 0; k < a.rows() * columns; ++k) numbers.push_back(a(k / columns, k % columns));
      } else {
        numbers.push_back(number_with(field, input));
      }
      shapes_.emplace_back(numbers.size() - before, columns);
    }
  }

  [[nodiscard]] py::tuple arguments(std::span<const approx::Element> balls) const {
    py::list result;
    for (const auto& [size, columns] : shapes_) {
      const std::vector<approx::Element> part(balls.begin(), balls.begin() + size);
      balls = balls.subspan(size);
      std::vector<std::vector<approx::Element>> rows;
      for (auto row = part.begin(); columns > 0 && row != part.end(); row += columns)
        rows.emplace_back(row, row + columns);
      result.append(columns > 0          ? py::cast(std::move(rows))
                    : columns == kNumber ? py::cast(approx::Element(part[0]))
                                         : py::cast(approx::Polynomial(part)));
    }
    return result;
  }

  Numbers numbers;

 private:
  static constexpr long kNumber = 0;
  static constexpr long kPolynomial = -1;
  std::vector<std::pair<long, long>> shapes_;  // the number of entries, and the columns of a matrix or one of the above
};

/// An object of the shape of `model`. `convert` makes its approximation from what the rule returns.
template <class T>
T operation_like(const T& model, const OperationOptions& options, const std::shared_ptr<const Callback>& callback,
                 RuleInputs inputs, const auto& convert) {
  if (inputs.numbers.empty()) {
    return make_like(model, options, [=](const approx::Field& constants) {
      return convert(call_rule(*callback, py::make_tuple(approx::Field(constants))), constants);
    });
  }
  const Tuple<Either> all(std::exchange(inputs.numbers, {}));
  const auto rule = [=](const approx::Field& constants, const std::vector<approx::Element>& balls) {
    return convert(call_rule(*callback, inputs.arguments(balls)), constants);
  };
  return make_like(model, options, rule, all);
}

py::object operation(const PField& field, const py::function& forward, const py::args& inputs, const std::string& name,
                     std::optional<long> degree, std::optional<std::pair<long, long>> shape) {
  const auto callback = std::make_shared<const Callback>(forward);
  const auto make = [&](const auto& model, const auto& convert) {
    return operation_like(model, {.name = name, .owner = callback.get()}, callback, RuleInputs(field, inputs), convert);
  };
  const auto balls_from = [](const py::handle& items, const approx::Field& constants) {
    std::vector<approx::Element> balls;
    for (const py::handle item : items_of(items).list)
      balls.push_back(ball_from(py::reinterpret_borrow<py::object>(item), constants));
    return balls;
  };
  if (degree && shape) throw InputError("the result of an operation has a degree or a shape, and not both");
  if (degree) {
    return py::cast(NamedPolynomial{make(pow(Polynomial<Either>::variable(field), *degree),
                                         [=](const py::object& result, const approx::Field& constants) {
                                           return py::isinstance<approx::Polynomial>(result)
                                                      ? result.cast<approx::Polynomial>()
                                                      : approx::Polynomial(balls_from(result, constants));
                                         })});
  }
  if (!shape) return py::cast(make(field(0), ball_from));
  if (std::min(shape->first, shape->second) < 1 || shape->first > limits().degree / shape->second)
    throw InputError("a shape needs at least one entry, and at most the limit 'degree'");
  const Matrix<Either> model(field, std::vector(shape->first, std::vector<Rational>(shape->second)));
  return py::cast(make(model, [=](const py::object& result, const approx::Field& constants) {
    std::vector<std::vector<approx::Element>> rows;
    for (const py::handle row : items_of(result).list) rows.push_back(balls_from(row, constants));
    return rows;
  }));
}

template <class T, class Operation>
void bind_with_exact(Definitions<py::class_<T>>& define, const char* name, const char* reflected,
                     approx::Field (*constants_of)(const T&)) {
  define(
      name, [=](const T& a, const Number& x) { return Operation()(a, ball_of(x, constants_of(a))); },
      py::is_operator());
  if constexpr (std::invocable<Operation, approx::Element, T>)
    define(
        reflected, [=](const T& a, const Number& x) { return Operation()(ball_of(x, constants_of(a)), a); },
        py::is_operator());
}
template <class T>
void bind_with_exact(Definitions<py::class_<T>>& define, approx::Field (*constants_of)(const T&)) {
  bind_with_exact<T, std::plus<>>(define, "__add__", "__radd__", constants_of);
  bind_with_exact<T, std::minus<>>(define, "__sub__", "__rsub__", constants_of);
  bind_with_exact<T, std::multiplies<>>(define, "__mul__", "__rmul__", constants_of);
  bind_with_exact<T, std::divides<>>(define, "__truediv__", "__rtruediv__", constants_of);
}

void bind_approximate_polynomials(py::module_& module) {
  using Poly = const approx::Polynomial&;
  py::class_<approx::Polynomial> type(module, "ApproximatePolynomial",
                                      "A polynomial of approximations, from the constant on.");
  type.def(py::init<std::vector<approx::Element>>(), "coefficients"_a, py::call_guard<Turn>());
  Definitions define(type);
  bind_ring_operators<approx::Polynomial, approx::Polynomial>(define);
  bind_ring_operators<approx::Polynomial, approx::Element>(define);
  bind_ring_operators<approx::Polynomial, Fraction>(define);
  bind_with_exact<approx::Polynomial>(define, [](Poly f) { return f.coefficients()[0].field(); });
  define("__neg__", [](Poly f) { return -f; });
  define("__call__", [](Poly f, const py::object& x) { return f(ball_from(x, f.coefficients()[0].field())); });
  define("__getitem__", [](Poly f, long i) { return f.coefficient(i); });
  define("__iter__", [](Poly f) { return py::iter(py::cast(std::vector(f.coefficients()))); });
  define("__repr__", [](Poly f) { return text_of(f); });
  define.in_python<py::object>("__eq__", "foreign", "compare_unknown", py::is_operator());
  define.quick("__reduce__", refuse_to_pickle);
  define(
      "list", [](Poly f) { return f.coefficients(); }, "Its coefficients, constant first.");
  define(
      "weak_degree", [](Poly f) { return f.weak_degree(); },
      "The place of its last coefficient that is not an exact zero.");
  define(
      "derivative", [](Poly f) { return derivative(f); }, "Term by term.");
  define(
      "resultant", [](Poly f, Poly g) { return resultant(f, g); }, "other"_a,
      "Both leading coefficients need a digit.");
}

/// That of an exact zero is infinite, and a rule may have added to it.
long precision_from(const py::object& n) {
  if (py::isinstance<py::float_>(n) && n.cast<double>() == HUGE_VAL) return approx::kInfinity;
  if (const std::optional<long> word = word_from(n)) return *word;
  throw py::type_error(
      "a precision must be an integer or math.inf; test is_definitely_zero() before you compute with that of a ball");
}

void bind_approximations(py::module_& module) {
  Definitions constants(py::class_<approx::Field>(module, "ApproximateField",
                                                  "Makes approximations, at the precision that a rule works to."));
  constants.quick("__reduce__", refuse_to_pickle);
  constants("__call__", [](const approx::Field& field, const py::object& x) { return ball_from(x, field); });
  constants(
      "precision", [](const approx::Field& field) { return field.precision(); },
      "The relative precision of its constants.");
  constants(
      "O", [](const approx::Field& field, const py::object& n) { return field.weak_zero(precision_from(n)); },
      "precision"_a, "Zero, to this absolute precision.");

  Definitions define(
      py::class_<approx::Element>(module, "Approximation", "A ball that is sure to hold a number, as a rule sees it."));
  bind_arithmetic<approx::Element, Fraction>(define);
  bind_with_exact<approx::Element>(define, [](Ball a) { return a.field(); });
  define(
      "__rtruediv__", [](Ball a, const Fraction& q) { return q.value / a; }, py::is_operator());
  define(
      "__pow__", [](Ball a, long n) { return pow(a, n); }, py::is_operator());
  // A ball stands for any of its points, so no answer would be right for all.
  const auto refuse = [](Ball /*a*/) -> bool {
    throw py::type_error("an approximation does not know whether it is zero; is_weakly_zero() says whether it may be");
  };
  define.quick("__bool__", refuse).quick("__reduce__", refuse_to_pickle);
  define.in_python<py::object>("__eq__", "foreign", "compare_unknown", py::is_operator());
  define.quick("__hash__", [](const py::object& self) { return std::bit_cast<long>(self.ptr()); });
  define("__repr__", [](Ball a) { return text_of(a); });
  define(
      "parent", [](Ball a) { return a.field(); }, "It makes constants.");
  define(
      "precision_absolute", [](Ball a) { return to_python(Valuation(a.absolute_precision())); },
      "The radius, as a valuation.");
  define(
      "weak_valuation", [](Ball a) { return to_python(Valuation(a.weak_valuation())); },
      "A lower bound, which is exact unless the ball holds 0.");
  define(
      "is_weakly_zero", [](Ball a) { return a.is_weakly_zero(); }, "Whether the ball holds 0.");
  define(
      "is_definitely_zero", [](Ball a) { return a.is_definitely_zero(); },
      "Whether it is an exact zero, whose precision and valuation are `math.inf`. A rule may be called on one.");
  define(
      "sqrt", [](Ball a) { return approx::sqrt(a); }, "It holds the `sqrt` of each number in the ball.");
  define(
      "add_bigoh", [](Ball a, const py::object& n) { return a.truncated(precision_from(n)); }, "precision"_a,
      "The same, to at most this precision.");
  define(
      "lift_to_precision", [](Ball a, const py::object& n) { return a.padded(precision_from(n)); }, "precision"_a,
      "Its centre, claimed to this precision.");
  define(
      "lift", [](Ball a) { return to_python(a.rational_lift()); },
      "In Q_p: the least rational in it that is not negative.");
  define(
      "log", [](Ball a) { return approx::log(a); }, "Iwasawa's logarithm.");
  define(
      "exp", [](Ball a) { return approx::exp(a); }, "Within the disc of convergence.");
}

}  // namespace

py::object call_map(const py::function& map, const py::object& unknown) {
  try {
    return call(map, unknown);
  } catch (const py::error_already_set& error) {
    if (error.matches(from_package("errors", "PrecisionError"))) throw PrecisionError(py::str(error.value()));
    throw;
  }
}

void bind_operations(py::module_& module) {
  bind_approximations(module);
  bind_approximate_polynomials(module);
  Definitions<py::module_> functions(module);
  functions("operation", operation, "field"_a, "forward"_a, "name"_a = "operation", "degree"_a = py::none(),
            "shape"_a = py::none(),
            R"(The number that `forward` computes from approximations of the inputs.

It must return a ball that holds the true value, or raise InsufficientPrecision to be called again with better inputs.
A polynomial arrives as an ApproximatePolynomial, and a matrix as a list of rows. With no inputs it gets an
ApproximateField. An input that is known to be 0 arrives as an exact zero, whose precision is `math.inf`. With a `degree`
the result is a polynomial, and with a `shape` of rows and columns it is a matrix.

>>> K = Qp(5)
>>> operation(K, lambda a, b: a / (1 - b), 3, 5).lift(3)
93)");
  functions(
      "fixed_point",
      [](const PField& field, const py::function& map, const py::object& start, long precision) {
        const auto callback = std::make_shared<const Callback>(map);
        const auto step = [callback](const Number& x) {
          return returned<Number>(call_map(callback->function(), py::cast(Number(x))), "an Element");
        };
        const auto centre = start.is_none() ? std::nullopt : std::optional(number_in(field, start));
        return fixed_point(field, step, {.start = centre, .precision = precision, .owner = callback.get()});
      },
      "field"_a, "map"_a, "start"_a = py::none(), "precision"_a = 0,
      R"(The x with map(x) = x, in a ball that the map is shown to contract; by default the integers.

An `operation` inside the map must be analytic: its rule may use arithmetic, `log` and `exp`, but not read digits.

>>> fixed_point(Qp(5), lambda x: 1 + 5 * x**2).lift(4)
56)");
}

}  // namespace exactpadics::python
