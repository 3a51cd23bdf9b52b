// A bar chart of ratios on a logarithmic scale, as SVG.
#pragma once

#include <string>
#include <vector>

namespace bench {

struct BarGroup {
  std::string label;
  std::vector<double> ratios;  ///< one for each of up to three series, from 0.1 to 300
};
void write_chart(const std::string& path, const std::string& title, const std::vector<std::string>& series,
                 const std::vector<BarGroup>& groups);

}  // namespace bench
