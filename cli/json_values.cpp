#include "json_values.hpp"

#include <sstream>

namespace exactpadics::cli {

Json to_json(const NewtonPolygon& polygon) {
  Json vertices = Json::array();
  for (const Vertex& vertex : polygon.vertices)
    vertices.push_back(Json::array({vertex.abscissa, vertex.ordinate.get_str()}));
  return vertices;
}

Json to_json(const std::vector<Rational>& values) {
  Json list = Json::array();
  for (const Rational& q : values) list.push_back(q.get_str());
  return list;
}

std::string joined(const Json& value) {
  if (!value.is_array()) return value.is_string() ? value.get<std::string>() : value.dump();
  std::string text;
  for (const Json& item : value)
    text.append(text.empty() ? "" : ", ").append(item.is_array() ? '(' + joined(item) + ')' : joined(item));
  return text;
}

Json count_as_json(const NTL::ZZ& n) {
  if (NTL::NumBits(n) < 63) return NTL::conv<long>(n);
  std::ostringstream digits;
  digits << n;
  return digits.str();
}

}  // namespace exactpadics::cli
