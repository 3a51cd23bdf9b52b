// Between Python's numbers and the library's. Long integers pass in base 16, which takes linear time.
#include "binding.hpp"

namespace exactpadics::python {
namespace {

py::object checked(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

mpz_class integer_from(py::handle object) {
  const py::object integer = checked(PyNumber_Index(object.ptr()));
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(integer.ptr(), &overflow);
  return overflow == 0 ? mpz_class(word)
                       : mpz_class(checked(PyNumber_ToBase(integer.ptr(), 16)).cast<std::string>(), 0);
}

/// Text that cannot be read as it stands may call a generator by the variable of its polynomial.
auto parsed(const PField& field, py::handle text, const auto& parse) {
  try {
    return parse(field, text.cast<std::string>());
  } catch (const InputError&) {
    const py::object renamed = call(from_package("pickling", "with_generator_names"), field, text);
    if (renamed.equal(text)) throw;
    return parse(field, renamed.cast<std::string>());
  }
}

}  // namespace

std::optional<Rational> rational_from(py::handle object) {
  if (PyLong_Check(object.ptr())) return Rational(integer_from(object));
  if (py::isinstance<Number>(object)) return std::nullopt;
  const py::object ratio = call(from_package("foreign", "exact_ratio"), object);
  if (ratio.is_none()) return std::nullopt;
  return Rational(integer_from(py::tuple(ratio)[0]), integer_from(py::tuple(ratio)[1]));
}

std::optional<long> word_from(py::handle object) {
  const py::object integer = PyLong_Check(object.ptr()) ? py::reinterpret_borrow<py::object>(object)
                                                        : call(from_package("foreign", "exact_integer"), object);
  if (integer.is_none()) return std::nullopt;
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(integer.ptr(), &overflow);
  if (overflow != 0) throw LimitError("an integer argument is past the limit of 2^63");
  return word;
}

Items items_of(py::handle iterable) { return {call(from_package("foreign", "items_of"), iterable)}; }

void refuse_to_pickle(const py::object& object) {
  throw py::type_error(std::string("cannot pickle ") + Py_TYPE(object.ptr())->tp_name);
}

py::object to_python(const mpz_class& n) {
  return checked(n.fits_slong_p() ? PyLong_FromLong(n.get_si())
                                  : PyLong_FromString(n.get_str(16).c_str(), nullptr, 16));
}

py::object to_python(const NTL::ZZ& n) {
  std::vector<unsigned char> bytes(NTL::NumBytes(n));
  NTL::BytesFromZZ(bytes.data(), n, std::ssize(bytes));
  mpz_class size;
  mpz_import(size.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return to_python(NTL::sign(n) < 0 ? mpz_class(-size) : size);
}

py::object to_python(const Rational& q) {
  if (q.get_den() == 1) return to_python(q.get_num());
  return call(from_package("foreign", "fraction"), to_python(q.get_num()), to_python(q.get_den()));
}

py::object to_python(const Valuation& v) {
  return v.is_finite() ? to_python(v.to_rational()) : py::float_(v > 0 ? HUGE_VAL : -HUGE_VAL);
}

py::object to_python(const NewtonPolygon& polygon) {
  py::list vertices;
  for (const Vertex& vertex : polygon.vertices)
    vertices.append(py::make_tuple(vertex.abscissa, to_python(vertex.ordinate)));
  return call(from_package("polygon", "NewtonPolygon"), py::tuple(vertices));
}

py::list to_python(const std::vector<Rational>& values) {
  py::list result;
  for (const Rational& q : values) result.append(to_python(q));
  return result;
}

Number number_with(const PField& field, py::handle object) {
  if (py::isinstance<Number>(object)) {
    const auto& x = object.cast<const Number&>();
    return x.field().contains(field) ? x : field(x);
  }
  if (py::isinstance<py::str>(object)) return parsed(field, object, parse_element<Either>);
  if (const std::optional<Rational> q = rational_from(object)) return field(*q);
  throw py::type_error(std::string("a p-adic number needs an integer, a Fraction or text, which are exact, and not ") +
                       Py_TYPE(object.ptr())->tp_name);
}

Number number_in(const PField& field, py::handle object) {
  const std::optional<Number> x = descend(number_with(field, object), field);
  if (!x) throw DomainError("the number does not lie in the lower field");
  return *x;
}

Numbers numbers_with(const PField& field, const py::iterable& objects) {
  Numbers result;
  for (const py::handle object : objects) result.push_back(number_with(field, object));
  return result;
}

Polynomial<Either> polynomial_in(const PField& field, py::handle object) {
  if (py::isinstance<NamedPolynomial>(object)) {
    const auto f = descend(object.cast<const NamedPolynomial&>().value, field);
    if (!f) throw DomainError("the polynomial does not lie over the lower field");
    return *f;
  }
  if (py::isinstance<py::str>(object)) return parsed(field, object, parse_polynomial<Either>);
  const py::object listed = call(from_package("foreign", "coefficients_of"), object);
  if (listed.is_none()) return {field, Numbers{number_in(field, object)}};
  const py::list coefficients = listed;
  std::vector<Rational> rationals;
  for (const py::handle c : coefficients) {
    if (std::optional<Rational> q = rational_from(c)) rationals.push_back(*std::move(q));
  }
  if (rationals.size() == coefficients.size()) return {field, rationals};
  Numbers numbers;
  for (const py::handle c : coefficients) numbers.push_back(number_in(field, c));
  return {field, numbers};
}

py::list listed_roots(const std::vector<Root<Either>>& roots, bool multiplicities) {
  py::list result;
  for (const auto& [value, multiplicity] : roots)
    result.append(multiplicities ? py::object(py::make_tuple(value, multiplicity)) : py::cast(value));
  return result;
}

long& displayed_digits() {
  static long digits = 20;
  return digits;
}

std::string engine_of(const PField& field) {
  Either::chooses_getters = false;
  return field.prime_field() == PField::prime(field.p()) ? "epoch" : "getter";
}

}  // namespace exactpadics::python
