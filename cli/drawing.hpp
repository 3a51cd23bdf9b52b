// Polygons and transition functions as SVG. A title is the user's text, and stays text.
#pragma once

#include <exactpadics/ramification.hpp>

namespace exactpadics::cli {

/// `points` are those of the coefficients.
std::string draw_newton_polygon(const std::string& title, const NewtonPolygon& polygon,
                                const std::vector<Vertex>& points);
/// The ramification polygon beside the transition function.
std::string draw_ramification(const std::string& title, const TransitionFunction& phi);

}  // namespace exactpadics::cli
