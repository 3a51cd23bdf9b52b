// The library's plain values as JSON, and JSON's lists as text.
#pragma once

#include <exactpadics/newton_polygon.hpp>

#include "output.hpp"

namespace exactpadics::cli {

/// Its vertices.
Json to_json(const NewtonPolygon& polygon);
Json to_json(const std::vector<Rational>& values);
/// A JSON integer where one holds it, and otherwise its digits as a string.
Json count_as_json(const NTL::ZZ& n);

/// A list as "1, 2", and a list of pairs as "(1, 2), (3, 4)". Anything else is its own text.
std::string joined(const Json& value);
/// The same, but an empty list is "none".
inline std::string plain(const Json& value) { return value.is_array() && value.empty() ? "none" : joined(value); }

}  // namespace exactpadics::cli
