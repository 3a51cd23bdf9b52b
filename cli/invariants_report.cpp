#include "invariants_report.hpp"

#include <sstream>

#include "json_values.hpp"

namespace exactpadics::cli {
namespace {

struct Column {
  const char* key;
  const char* title;  ///< on the page
};

constexpr auto kColumns = std::to_array<Column>({{"ext", "Defining polynomials"},
                                                 {"family", "Family"},
                                                 {"degree", "Degree"},
                                                 {"e", "Ramification degree e"},
                                                 {"f", "Residue field degree f"},
                                                 {"discriminant_valuation", "Discriminant exponent c"},
                                                 {"discriminant_root_field", "Discriminant root field"},
                                                 {"root_number", "Root number"},
                                                 {"automorphisms", "Automorphisms"},
                                                 {"number_of_roots_of_unity", "Roots of unity"},
                                                 {"visible_slopes", "Visible Artin slopes"},
                                                 {"rams", "Rams"},
                                                 {"ramification_polygon", "Ramification polygon"},
                                                 {"residual_polynomials", "Residual polynomials"},
                                                 {"associated_inertia", "Associated inertia"},
                                                 {"indices_of_inseparability", "Indices of inseparability"},
                                                 {"label", "Galois group"},
                                                 {"order", "Galois degree"},
                                                 {"unramified_degree", "Galois unramified degree"},
                                                 {"tame_degree", "Galois tame degree"},
                                                 {"slopes", "Galois Artin slopes"},
                                                 {"hidden_slopes", "Hidden Artin slopes"},
                                                 {"slope_content", "Slope content"},
                                                 {"mean_slope", "Galois mean slope"}});

Json residual_polynomials_as_json(const Field<Chosen>& field) {
  Json result = Json::array();
  for (const std::vector<ResidueClass>& coefficients : residual_polynomials(field)) {
    Json& list = result.emplace_back(Json::array());
    for (const ResidueClass& c : coefficients)
      list.push_back(to_string(weak_approximation(residue_class_field(field).preimage(c), 1), 1));
  }
  return result;
}

Json group_invariants(const Field<Chosen>& field) try {
  const GaloisGroup group = galois_group(primitive_element(field).polynomial);
  Json result = Json::object();
  if (const std::optional<std::string> label = group.label()) result["label"] = *label;
  result.update(Json{{"order", count_as_json(group.order())},
                     {"unramified_degree", count_as_json(group.inertia_degree())},
                     {"tame_degree", count_as_json(group.tame_degree())},
                     {"slopes", to_json(group.slopes())},
                     {"hidden_slopes", to_json(group.hidden_slopes())},
                     {"slope_content", group.slope_content()},
                     {"mean_slope", group.mean_slope().get_str()}});
  return result;
} catch (const CancelledError&) {
  throw;
} catch (const LimitError& error) {
  throw LimitError(error.what() + std::string(", or leave out the Galois group with --no-group"));
}

std::string polynomial_in_z(const Json& coefficients) {
  std::string text;
  for (size_t k = coefficients.size(); k-- > 0;) {
    const std::string c = coefficients[k].get<std::string>();
    if (c == "0") continue;
    const std::string power = k == 0 ? "" : k == 1 ? "z" : "z^" + std::to_string(k);
    const std::string factor = c.find(' ') == std::string::npos ? c : '(' + c + ')';
    text += (text.empty() ? "" : " + ") + (k == 0 ? c : c == "1" ? power : factor + '*' + power);
  }
  return text;
}

/// A list is in brackets.
std::string text_of(const std::string& key, const Json& value) {
  if (!value.is_array()) return joined(value);
  Json items = value;
  if (key == "residual_polynomials") std::ranges::transform(value, items.begin(), polynomial_in_z);
  return '[' + joined(items) + ']';
}

std::string quoted_cell(const std::string& text) {
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char c : text) cell += c == '"' ? "\"\"" : std::string(1, c == '\n' || c == '\r' ? ' ' : c);
  return cell + '"';
}

}  // namespace

Json invariants_as_json(const Field<Chosen>& field, const Request& request) {
  const Field<Chosen> base = field.prime_field();
  const Element<Chosen> d = discriminant_class(field);
  // In Q_2 the classes are named by numbers from -10 to 10. For odd p they are positive, and below p^2.
  const Rational small = field.p() == 2 ? (d + 16).rational_lift(6) - 16 : d.rational_lift(2);
  std::ostringstream root_field;
  std::ostringstream number;
  root_field << base << (small == 1 ? "" : "(sqrt(" + small.get_str() + "))");
  number << root_number(field);
  Json result{{"ext", request.extensions},
              {"family", family(field)},
              {"degree", field.absolute_degree()},
              {"e", field.absolute_ramification_degree()},
              {"f", field.absolute_inertia_degree()},
              {"discriminant_valuation", discriminant_valuation(field, base)},
              {"discriminant_root_field", root_field.str()},
              {"root_number", number.str()},
              {"automorphisms", automorphisms(field, {.over = base}).size()},
              {"number_of_roots_of_unity", count_as_json(number_of_roots_of_unity(field))},
              {"visible_slopes", to_json(visible_slopes(field))},
              {"rams", to_json(rams(field))},
              {"ramification_polygon", to_json(ramification_polygon(field, base))},
              {"residual_polynomials", residual_polynomials_as_json(field)},
              {"associated_inertia", associated_inertia(field)},
              {"indices_of_inseparability", indices_of_inseparability(field)}};
  if (request.with_group) result.update(group_invariants(field));
  return result;
}

std::string invariants_as_page(const Json& invariants) {
  constexpr size_t kTitleWidth = 28;
  std::string page;
  for (const auto& [key, title] : kColumns) {
    if (!invariants.contains(key)) continue;
    std::string line = title + std::string(":");
    line.resize(kTitleWidth, ' ');
    page += line + text_of(key, invariants[key]) + '\n';
  }
  return page;
}

// A spreadsheet would take 3/4 for a date and -i for a formula, and would round a long integer. It keeps any of them in
// brackets.
std::string invariants_as_cells(const Json& invariants) {
  constexpr size_t kSafeDigits = 15;
  std::string cells;
  for (const Column& column : kColumns) {
    const std::string key = column.key;
    const std::string text = invariants.contains(key) ? text_of(key, invariants[key]) : "";
    const bool is_long = text.size() > kSafeDigits && text.find_first_not_of("0123456789") == std::string::npos;
    cells +=
        ',' + quoted_cell(is_long || key == "root_number" || (key == "mean_slope" && !text.empty()) ? '[' + text + ']'
                                                                                                    : text);
  }
  return cells + ",\n";
}

std::string failure_as_cells(const Failure& failure) {
  return std::string(kColumns.size() + 1, ',') + quoted_cell(failure.kind + " error: " + failure.message) + '\n';
}

std::string invariants_header() {
  std::string header = "id";
  for (const Column& column : kColumns) header += std::string(",") + column.key;
  return header + ",error\n";
}

}  // namespace exactpadics::cli
