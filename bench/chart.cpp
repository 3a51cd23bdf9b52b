#include "chart.hpp"

#include <array>
#include <cmath>
#include <fstream>

#include "harness.hpp"

namespace bench {

void write_chart(const std::string& path, const std::string& title, const std::vector<std::string>& series,
                 const std::vector<BarGroup>& groups) {
  constexpr std::array kColours{"#9a9a9a", "#1f5fa8", "#e08a1e"};
  const auto x = [](double ratio) { return std::lround(320 + 130 * std::log10(ratio)); };
  const long bottom = 70 + 68 * std::ssize(groups);
  std::ofstream out(path);
  const auto text = [&](long at_x, long at_y, const char* anchor, const std::string& content) {
    out << "<text x='" << at_x << "' y='" << at_y << "' text-anchor='" << anchor << "'>" << content << "</text>\n";
  };
  const auto bar = [&](long left, long top, long width, size_t colour) {
    out << "<rect x='" << left << "' y='" << top << "' width='" << width << "' height='15' fill='"
        << kColours.at(colour) << "'/>\n";
  };
  out << "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='" << bottom + 30
      << "' font-family='sans-serif' font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n";
  text(350, 20, "middle", title);
  for (size_t s = 0; s < series.size(); ++s) {
    bar(110 + 190 * static_cast<long>(s), 35, 15, s);
    text(131 + 190 * static_cast<long>(s), 47, "start", series[s]);
  }
  for (const double tick : {0.1, 1.0, 10.0, 100.0}) {
    out << "<path d='M" << x(tick) << " 62V" << bottom << "' stroke='" << (tick == 1 ? "#444" : "#e2e2e2") << "'/>\n";
    text(x(tick), bottom + 16, "middle", number(tick));
  }
  long top = 72;
  for (const BarGroup& group : groups) {
    text(170, top + 29, "end", group.label);
    for (size_t s = 0; s < group.ratios.size(); ++s, top += 17) {
      const double ratio = group.ratios[s];
      bar(std::min(x(1), x(ratio)), top, std::abs(x(ratio) - x(1)), s);
      text(x(ratio) + (ratio < 1 ? -5 : 5), top + 12, ratio < 1 ? "end" : "start", number(ratio));
    }
    top += 17;
  }
  require(static_cast<bool>(out << "</svg>\n" << std::flush), path + " can be written");
}

}  // namespace bench
