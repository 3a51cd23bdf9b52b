// Saving exact objects, with their fields, their shared parts and the digits that they have. docs/saving.md gives the
// format, which does not depend on the engine.
//
// What can be saved is a Field, Element, Polynomial, PowerSeries, Tuple, Matrix, MultivariatePolynomial or
// Homomorphism, and any std::vector, std::pair or std::tuple of such; a SavedValue holds any of them. Loading makes new
// fields, unless it is told of fields that exist already.
#pragma once

#include "exactpadics/detail/contents.hpp"

namespace exactpadics {

/// Throws InputError, having written nothing, if the object depends on an operation of the user's own; and if the
/// stream fails. Open a file in binary mode.
///
///     std::ofstream file("root.padic", std::ios::binary);
///     save(file, sqrt(K(2)));
template <detail::Savable T>
void save(std::ostream& out, const T& object) {
  detail::Saver saver;
  detail::Stored<T>::put(saver, object);
  saver.write(out);
}

/// Reads what one call of `save` wrote, and no further. Throws InputError if that is cut short, altered, of a later
/// version, or of another type.
///
///     const auto root = load<Element<EpochEngine>>(file);
///
/// A saved extension is loaded as a level of one of the `known` fields, if that is proved to have the same base, name
/// and polynomial. Any other is made anew.
template <detail::Savable T>
T load(std::istream& in, const std::vector<Field<typename detail::Stored<T>::EngineType>>& known) {
  std::vector<detail::FieldPtr> fields;
  for (const auto& field : known) fields.push_back(field.data());
  detail::Loader loader(in, detail::Stored<T>::EngineType::runtime(), fields);
  T object = detail::Stored<T>::get(loader);
  loader.finish();
  return object;
}
/// The same, with no known field.
template <detail::Savable T>
T load(std::istream& in) {
  return load<T>(in, {});
}

}  // namespace exactpadics
