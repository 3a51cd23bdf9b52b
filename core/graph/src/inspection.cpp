#include "exactpadics/inspection.hpp"

#include <sstream>

namespace exactpadics {

StatisticsScope::StatisticsScope() : outer_(std::exchange(detail::thread_state().statistics, &counters_)) {}

StatisticsScope::~StatisticsScope() {
  detail::thread_state().statistics = outer_;
  if (outer_ == nullptr) return;
  outer_->objects += counters_.objects;
  outer_->tracker_calls += counters_.tracker_calls;
  outer_->updates += counters_.updates;
}

bool set_consistency_checks(bool on) { return std::exchange(detail::thread_state().consistency_checks, on); }

namespace {

/// As the inside of a DOT string. Graphviz reads both backslash escapes and HTML entities there.
std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    if (c == '&') result += "amp;";
  }
  return result;
}

std::string label(const detail::Node& node) {
  std::string text = escaped(node.rule->name());
  if (node.size() > 1) text += " [" + std::to_string(node.size()) + "]";
  if (node.size() == 0) return text;
  if (node.size() > 1 && node.spill->has_let_go)
    return text + "\\nprecision " + to_string(detail::from_bound(node.spill->former_precision));
  if (!node.is_known()) return text + "\\nnot yet computed";
  return text + "\\nprecision " + to_string(detail::from_bound(detail::least_precision(node.balls())));
}

}  // namespace

std::string detail::to_graphviz(const Refs& roots) {
  std::map<long, const Node*> nodes;
  for (const Ref& root : roots) {
    for (const Node* node : reachable(root, &Node::inputs)) nodes[node->id] = node;
  }
  std::map<long, size_t> numbers;  // ids depend on the whole process, and the drawing should not
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out << "digraph exactpadics {\n  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n";
  for (const auto& [id, node] : nodes) {
    const size_t number = numbers.emplace(id, numbers.size()).first->second;
    out << "  n" << number << " [label=\"" << label(*node) << "\"];\n";
    for (const Ref& input : node->inputs()) out << "  n" << number << " -> n" << numbers.at(input->id) << ";\n";
  }
  out << "}\n";
  return out.str();
}

}  // namespace exactpadics
