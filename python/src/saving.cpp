// Saved files, and the bytes behind pickling.
#include <set>

#include "binding.hpp"

namespace exactpadics::python {
namespace {

using Saved = SavedValue<Either>;

Saved to_saved(py::handle object, long depth) {
  if (py::isinstance<PField>(object)) return {object.cast<PField>()};
  if (py::isinstance<Number>(object)) return {object.cast<Number>()};
  if (py::isinstance<Matrix<Either>>(object)) return {object.cast<Matrix<Either>>()};
  if (py::isinstance<Map>(object)) return {object.cast<Map>()};
  if (py::isinstance<NamedPolynomial>(object)) {
    const auto& f = object.cast<const NamedPolynomial&>();
    return {f.value, std::vector(f.is_named ? 1 : 0, f.variable)};
  }
  if (py::isinstance<NamedSeries>(object)) {
    const auto& f = object.cast<const NamedSeries&>();
    return {f.value.field(), {f.variable}, f.value};
  }
  if (py::isinstance<NamedMultivariate>(object)) {
    const auto& f = object.cast<const NamedMultivariate&>();
    return {f.value, f.is_named ? f.variables : std::vector<std::string>()};
  }
  if (!py::isinstance<py::list>(object) && !py::isinstance<py::tuple>(object)) {
    throw py::type_error(
        std::string(
            "only fields, numbers, polynomials, series, matrices, maps and lists of these can be saved, and not ") +
        Py_TYPE(object.ptr())->tp_name);
  }
  if (depth >= limits().nesting) throw LimitError("lists in lists are past the limit 'nesting'; does one hold itself?");
  Saved::List items;
  for (const py::handle item : object) items.push_back(to_saved(item, depth + 1));
  return {std::move(items)};
}

py::object from_saved(const Saved& saved) {
  const std::vector<std::string>& names = saved.variables;
  const auto require_names = [&](long count) {
    if (!names.empty() && std::ssize(std::set(names.begin(), names.end())) != count)
      throw InputError("the saved file is damaged: the names do not fit a polynomial's variables");
  };
  if (saved.series) return py::cast(NamedSeries{*saved.series, names.empty() ? "t" : names[0]});
  const auto convert = [&]<class T>(const T& value) -> py::object {
    if constexpr (std::same_as<T, Saved::List>) {
      std::vector<py::object> items;
      for (const Saved& item : value) items.push_back(from_saved(item));
      return py::cast(items);
    } else if constexpr (std::same_as<T, Tuple<Either>>) {
      return py::tuple(py::cast(value.components()));
    } else if constexpr (std::same_as<T, Polynomial<Either>>) {
      require_names(1);
      return py::cast(names.empty() ? NamedPolynomial{value} : NamedPolynomial{value, names[0], true});
    } else if constexpr (std::same_as<T, MultivariatePolynomial<Either>>) {
      require_names(value.rank());
      NamedMultivariate f{value, names, !names.empty()};
      for (long k = 0; k < value.rank() && names.empty(); ++k) f.variables.push_back('x' + std::to_string(k));
      f.variables.resize(value.rank());
      return py::cast(std::move(f));
    } else {
      return py::cast(T(value));
    }
  };
  return std::visit(convert, saved.value);
}

Numbers generators_of(const PField& field) {
  Numbers result;
  for (PField level = field; !level.is_prime_field(); level = level.base_field())
    result.insert(result.begin(), field(level.generator()));
  return result;
}

/// The map that is known to have these images.
Map map_with(const PField& domain, const PField& codomain, const Numbers& images) {
  try {
    const SearchScope<Either> scope({.max_precision = 1024});
    return {domain, codomain, images};
  } catch (const PrecisionError&) {
    // There is no short proof that they fit. But it is one of the embeddings, and digits rule out the others.
    PField fixed = domain;
    for (size_t k = 0; k < images.size(); ++k) fixed = fixed.base_field();
    std::vector<Map> maps = embeddings(domain, codomain, {.over = fixed});
    for (long precision = 8; maps.size() > 1; precision *= 2) {
      const auto is_near = [&](const Number& a, const Number& b) { return valuation_ge(a - b, precision); };
      std::erase_if(maps, [&](const Map& map) { return !std::ranges::equal(map.images(), images, is_near); });
    }
    if (maps.empty()) throw InputError("the saved object does not belong to the field");
    return maps[0];
  }
}

}  // namespace

void bind_saving(py::module_& module) {
  Definitions<py::module_> functions(module);
  functions("_dumps", [](const py::object& object) {
    std::ostringstream out;
    save(out, to_saved(object, 0));
    return py::bytes(out.str());
  });
  functions("_loads", [](const py::bytes& bytes, const std::string& engine, const std::vector<PField>& known) {
    Either::choose(engine);
    std::istringstream in(bytes);
    return from_saved(load<Saved>(in, known));
  });
  functions("_map_with", map_with);
  functions("_identification",
            [](const PField& copy, const PField& field) { return map_with(copy, field, generators_of(field)); });
}

}  // namespace exactpadics::python
