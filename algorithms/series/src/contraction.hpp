// Proving that a map contracts a ball, from the DAG that it makes of a number of which only the ball is known.
//
// Each node gets a `Motion` (rule.hpp), which is a Lipschitz bound. A rule that is not a rational function, such as a
// trace or the gamma function, states its own bound. For the others there is Schwarz's lemma: if an analytic function
// takes balls of radii R_i into one of radius R, over every extension, then it moves by at most R plus the least of
// v(a_i - b_i) - R_i when its arguments move from the a_i to the b_i. Radii are valuations here.
#pragma once

#include "exactpadics/detail/node.hpp"

namespace exactpadics::detail {

/// Throws the DomainError of `fixed_point`. The reason completes "the map could not be shown to contract:".
[[noreturn]] void throw_no_contraction(const std::string& reason = {});

/// Throws that error unless `value`, as a function of `unknown`, brings any two points of its ball closer. Returns
/// whether the function is made only of what can be refined without end.
bool require_contraction(const Ref& value, const Ref& unknown);

/// The same from the map's power series about the centre of the ball, in expansion.cpp. Nothing if that does not show
/// it.
std::optional<bool> contracts_as_series(const Ref& value, const Ref& unknown, const Ref& centre, long precision);

/// Whether the node lies in a field that may have been made from the unknown, and so is no fixed function of it.
inline bool has_moving_field(const Node& node, const Node& unknown) {
  return node.field && node.field->anchor->id > unknown.id && !node.field->anchor->converges;
}

}  // namespace exactpadics::detail
