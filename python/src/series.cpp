// The class PowerSeries, infinite sums and limits, and the functions that need them.
#include "arithmetic.hpp"
#include "collector.hpp"

namespace exactpadics::python {
namespace {

using Plain = PowerSeries<Either>;
using Series = const NamedSeries&;

void require_variable(Series f, const std::string& other) {
  if (f.variable != other)
    throw py::type_error("a series in " + f.variable + " does not mix with the variable " + other);
}

/// `other` as a series that can meet `f`; nothing if it is of a kind that cannot.
std::optional<Plain> beside(Series f, py::handle other) {
  if (py::isinstance<NamedSeries>(other)) {
    require_variable(f, other.cast<Series>().variable);
    return other.cast<Series>().value;
  }
  if (py::isinstance<NamedPolynomial>(other)) {
    const auto& g = other.cast<const NamedPolynomial&>();
    if (g.is_named) require_variable(f, g.variable);
    return Plain(g.value);
  }
  if (py::isinstance<Number>(other)) return Plain(other.cast<const Number&>());
  const std::optional<Rational> q = rational_from(other);
  return q ? std::optional(Plain(f.value.field()(*q))) : std::nullopt;
}

template <class Operation>
void bind_operator(Definitions<py::class_<NamedSeries>>& define, const char* name, const char* reflected) {
  for (const bool is_reflected : {false, true}) {
    const auto apply = [is_reflected](Series f, const py::object& other) {
      const std::optional<Plain> g = beside(f, other);
      if (!g) return py::reinterpret_borrow<py::object>(Py_NotImplemented);
      return py::cast(NamedSeries{is_reflected ? Operation()(*g, f.value) : Operation()(f.value, *g), f.variable});
    };
    define(is_reflected ? reflected : name, apply, py::is_operator());
  }
}

void bind_functions(Definitions<py::class_<NamedSeries>>& define) {
  const auto unary = [&](const char* name, Plain (*function)(const Plain&), const char* text) {
    define(
        name,
        [function](Series f) {
          return NamedSeries{function(f.value), f.variable};
        },
        text);
  };
  unary("__neg__", operator-, "");
  unary(
      "__pos__", [](const Plain& f) { return f; }, "");
  unary("__invert__", inverse, "");
  unary("inverse", inverse, "1 over the series.");
  unary("sqrt", sqrt, "Its first coefficient is the `sqrt` of that of the series.");
  unary("derivative", derivative, "Term by term.");
  unary("integral", integral, "With no constant term.");
  unary("log", log, "The constant term must not be zero.");
  unary("exp", exp, "It must converge at the constant term.");
  unary("reverse", reversion, R"(The inverse under composition.

>>> t = Qp(7)[["t"]].gen()
>>> (t - t**2).reverse()
t + t^2 + 2*t^3 + 5*t^4 + 14*t^5 + 42*t^6 + ...)");
  define(
      "nth_root",
      [](Series f, long n) {
        return NamedSeries{nth_root(f.value, n), f.variable};
      },
      "n"_a, "The power 1/n.");
  define(
      "__pow__",
      [](Series f, const Fraction& n) {
        return NamedSeries{pow(f.value, n.value), f.variable};
      },
      py::is_operator());
  define("__call__", [](Series f, Series g) { return NamedSeries{f.value(g.value), g.variable}; });
  define("__call__", [](Series f, const NamedPolynomial& g) {
    return NamedSeries{f.value(g.value), g.is_named ? g.variable : f.variable};
  });
  define("__call__", [](Series f, const py::object& x) { return f.value(number_with(f.value.field(), x)); });
}

void bind_zeros(Definitions<py::class_<NamedSeries>>& define) {
  define(
      "coefficient_bound",
      [](Series f, const Fraction& disc) {
        const auto [offset, slope, log] = coefficient_bound(f.value, disc.value);
        return py::make_tuple(to_python(offset), to_python(slope), to_python(log));
      },
      "disc"_a, "An offset, a slope and a log, as in `from_coefficients`, that show convergence on the disc.");
  define(
      "weierstrass_degree", [](Series f, const Fraction& disc) { return weierstrass_degree(f.value, disc.value); },
      "disc"_a, "The number of its zeros of valuation at least `disc`, in all extensions. It is Strassmann's bound.");
  define(
      "newton_polygon", [](Series f, const Fraction& disc) { return to_python(newton_polygon(f.value, disc.value)); },
      "disc"_a, "The faces that stand for its zeros of valuation at least `disc`.");
  define(
      "weierstrass_preparation",
      [](Series f, const Fraction& disc) {
        const auto [polynomial, unit] = weierstrass_preparation(f.value, disc.value);
        return std::pair(NamedPolynomial{polynomial, f.variable, true}, NamedSeries{unit, f.variable});
      },
      "disc"_a, "The monic polynomial of those zeros, and the series over it.");
  define(
      "roots",
      [](Series f, const std::optional<PField>& field, const Fraction& disc, bool multiplicities) {
        return listed_roots(roots(f.value, disc.value, {.field = field}), multiplicities);
      },
      "field"_a = py::none(), py::kw_only(), "disc"_a, "multiplicities"_a = true,
      R"(Its zeros of valuation at least `disc`, in its own field or in a higher level of the tower.

>>> t = Qp(5)[["t"]].gen()
>>> [r.lift(4) for r in (t.exp() - 6).roots(disc=1, multiplicities=False)]
[555])");
}

Valuation valuation_from(const py::object& bound) {
  if (py::isinstance<py::float_>(bound) && bound.cast<double>() == HUGE_VAL) return Valuation::infinity();
  if (const std::optional<Rational> q = rational_from(bound)) return *q;
  throw py::type_error(std::string("a bound must be an integer, a Fraction or math.inf, and not ") +
                       Py_TYPE(bound.ptr())->tp_name);
}

/// `make` is `infinite_sum` or `limit_of`. The first term says what kind of object the result is.
py::object of_sequence(const auto& make, const PField& field, const py::function& term, const py::function& bound,
                       std::optional<long> degree) {
  const auto callback = std::make_shared<const Callback>(call(from_package("rings", "both"), term, bound));
  const auto bound_at = [callback](long n) { return valuation_from(call(callback->function(), n, true)); };
  const py::object first = call(term, 0);
  const auto with = [&](const auto& convert) {
    const auto start = std::make_shared<std::optional<decltype(convert(first))>>(convert(first));
    const auto terms = [=](long n) {
      return n == 0 && *start ? *std::exchange(*start, std::nullopt) : convert(call(callback->function(), n, false));
    };
    return make(field, terms, bound_at, SequenceOptions{degree, callback.get()});
  };
  if (py::isinstance<Matrix<Either>>(first)) {
    return py::cast(with([](const py::object& x) {
      if (!py::isinstance<Matrix<Either>>(x)) throw py::type_error("if the first term is a matrix, then all must be");
      return x.cast<Matrix<Either>>();
    }));
  }
  if (!py::isinstance<NamedPolynomial>(first) && !degree)
    return py::cast(with([field](const py::object& x) { return number_in(field, x); }));
  const Polynomial<Either> result = with([field](const py::object& x) { return polynomial_in(field, x); });
  return py::cast(py::isinstance<NamedPolynomial>(first) ? like(first.cast<NamedPolynomial>(), result)
                                                         : NamedPolynomial{result});
}

void bind_sequences(Definitions<py::module_>& functions) {
  functions(
      "infinite_sum",
      [](const PField& field, const py::function& term, const py::function& bound, std::optional<long> degree) {
        return of_sequence([](const auto&... all) { return infinite_sum(all...); }, field, term, bound, degree);
      },
      "field"_a, "term"_a, "bound"_a, py::kw_only(), "degree"_a = py::none(),
      R"(The sum of term(n) over n >= 0. bound(n) is a valuation that every term from the n-th on has.

The terms are numbers, matrices, or polynomials of at most the given degree, by default that of the first.

>>> infinite_sum(Qp(5), lambda n: 5**n, bound=lambda n: n).lift(3)
31)");
  functions(
      "limit_of",
      [](const PField& field, const py::function& term, const py::function& bound, std::optional<long> degree) {
        return of_sequence([](const auto&... all) { return limit_of(all...); }, field, term, bound, degree);
      },
      "field"_a, "term"_a, "bound"_a, py::kw_only(), "degree"_a = py::none(),
      "The limit of term(n). bound(n) is a valuation that the distance from term(n) to the limit has.");
  functions(
      "kubota_leopoldt", [](const Number& s, long k) { return kubota_leopoldt(s, k); }, "s"_a, "k"_a = 0,
      R"(L_p(s, omega^k), where omega is the Teichmüller character, for an integral s.

>>> kubota_leopoldt(Qp(5)(-3)) == Fraction(1 - 5**3, 120)
True)");
}

void bind_constructors(Definitions<py::module_>& functions) {
  functions("_series_variable", [](const PField& field, const std::string& name) {
    return NamedSeries{Plain::variable(field), name};
  });
  functions("_series_from_rule", [](const PField& field, const std::string& name, const py::function& rule,
                                    const std::optional<std::array<Fraction, 3>>& bound) {
    const auto callback = std::make_shared<const Callback>(rule);
    CoefficientOptions options{.owner = callback.get()};
    if (bound) options.bound = {(*bound)[0].value, (*bound)[1].value, (*bound)[2].value};
    const auto term = [field, callback](long n) { return number_in(field, call(callback->function(), n)); };
    return NamedSeries{Plain::from_coefficients(field, term, options), name};
  });
  functions("_series_fixed_point", [](Series start, const py::function& map, std::optional<long> precision) {
    const auto step = [&](const Plain& w) {
      const std::optional<Plain> image = beside(start, call_map(map, py::cast(NamedSeries{w, start.variable})));
      if (!image) throw py::type_error("the map must return a series");
      return *image;
    };
    return NamedSeries{Plain::fixed_point(start.value, step, precision), start.variable};
  });
}

}  // namespace

void bind_series(py::module_& module) {
  py::class_<NamedSeries> series(module, "PowerSeries", seen_by_collector(),
                                 R"(An exact power series or Laurent series, whose terms and digits both come on demand.

>>> t = Qp(5)[["t"]].gen()
>>> 1 / (t - 2 * t**2)
t^-1 + 2 + 4*t + 8*t^2 + 16*t^3 + 32*t^4 + ...)");
  const auto make = [](const PField& field, const py::object& value, const std::string& variable) {
    if (py::isinstance<NamedSeries>(value)) return NamedSeries{Plain(field, value.cast<Series>().value), variable};
    return NamedSeries{Plain(polynomial_in(field, value)), variable};
  };
  series.def(py::init(as_computation(make)), "field"_a, "value"_a, "variable"_a = "t");
  Definitions define(series);
  bind_operator<std::plus<>>(define, "__add__", "__radd__");
  bind_operator<std::minus<>>(define, "__sub__", "__rsub__");
  bind_operator<std::multiplies<>>(define, "__mul__", "__rmul__");
  bind_operator<std::divides<>>(define, "__truediv__", "__rtruediv__");
  define(
      "__eq__",
      [](const py::object& self, const py::object& other) {
        const std::optional<Plain> g = beside(self.cast<Series>(), other);
        return g ? py::bool_(self.cast<Series>().value == *g)
                 : call(from_package("foreign", "compare_unknown"), self, other);
      },
      py::is_operator());
  define("__bool__", [](Series f) { return valuation(f.value).is_finite(); });
  define("__getitem__", [](Series f, long n) { return f.value.coefficient(n); });
  define.quick("__iter__", [](Series /*f*/) {
    throw py::type_error("a series has no last coefficient; truncate(n) gives the first n");
  });
  define("__repr__", [](Series f) { return to_display(f.value, displayed_digits(), f.variable); });
  define(
      "series", [](Series f, long precision, long terms) { return to_display(f.value, precision, f.variable, terms); },
      "precision"_a, "terms"_a = 6, "Its first terms. A coefficient that is not a short rational gets the precision.");
  define.in_python("_repr_latex_", "display", "notebook_latex").in_python("_latex_", "display", "latex");
  define.pickled_by("reduce_object");
  define.in_python("parent", "rings", "ring_of", "Its ring.");
  define.quick(
      "base_ring", [](Series f) { return f.value.field(); }, "The field of its coefficients.");
  define.quick(
      "variable_name", [](Series f) { return f.variable; }, "Series in different variables do not mix.");
  define(
      "truncate",
      [](Series f, long n) {
        return NamedPolynomial{f.value.truncate(n), f.variable, true};
      },
      "n"_a, "The polynomial of its terms of degree below n.");
  define(
      "valuation", [](Series f) { return to_python(valuation(f.value)); }, "The exponent of its first term.");
  bind_functions(define);
  bind_zeros(define);
  Definitions<py::module_> functions(module);
  bind_constructors(functions);
  bind_sequences(functions);
}

}  // namespace exactpadics::python
