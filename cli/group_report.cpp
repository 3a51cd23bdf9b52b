#include "group_report.hpp"

#include <sstream>

#include "json_values.hpp"

namespace exactpadics::cli {

Json group_as_json(const GaloisGroup& group) {
  Json generators = Json::array();
  for (const Permutation& generator : group.generators()) {
    Json& images = generators.emplace_back(Json::array());
    for (const long image : generator.images()) images.push_back(image + 1);
  }
  Json breaks = Json::array();
  for (const Rational& upper : group.upper_breaks()) breaks.push_back(upper.get_str());
  Json result{{"order", count_as_json(group.order())},
              {"generators", std::move(generators)},
              {"e", count_as_json(group.ramification_degree())},
              {"f", count_as_json(group.inertia_degree())},
              {"upper_breaks", std::move(breaks)}};
  if (const std::optional<std::string> label = group.label()) result["label"] = *label;
  return result;
}

std::string group_as_text(const GaloisGroup& group) {
  std::ostringstream text;
  if (const std::optional<std::string> label = group.label()) text << "group: " << *label << '\n';
  text << "order: " << group.order() << "\ne: " << group.ramification_degree() << "\nf: " << group.inertia_degree();
  text << "\ngenerators:" << (group.generators().empty() ? " none" : "");
  for (const Permutation& generator : group.generators()) text << ' ' << generator;
  text << "\nFrobenius: " << group.frobenius() << '\n';
  for (const Rational& upper : group.upper_breaks())
    text << "upper break " << upper << ": order " << group.ramification_group(upper).order() << '\n';
  return text.str();
}

}  // namespace exactpadics::cli
