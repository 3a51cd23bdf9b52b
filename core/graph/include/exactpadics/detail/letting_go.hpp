// When a polynomial or a matrix lets go of its digits. The steps of a loop would otherwise hold n^2 entries in all.
//
// A *user* of a node has it as an input. An engine gives each update a *level*, which rises by one when the digits
// double. A user is *served* by an input if it was updated at the input's level or above. A node lets go when all of
// its references come from users that it has served: no handle can then see it, and it is next needed at a higher
// level. So it is still computed once for each level, and refining costs what it would have cost.
//
// Only nodes that are *in a loop* let go, so that a short computation keeps everything for inspection. A node's *load*
// measures the chain of polynomials or matrices that leads to it. When that is full, the node is in a loop, and so is
// everything with a load below it.
//
// Invariant: `served_users` is never more than the number of references from served users.
#pragma once

#include "exactpadics/detail/node.hpp"

namespace exactpadics::detail {

inline bool is_in_loop(const Node& node) { return node.load == UINT8_MAX; }

/// Sets the load of a new node. Only a rational function has one, since it can be computed again from its inputs alone.
void weigh(Node& node);

void hold_loaded_inputs(Node& node) noexcept;
void note_loaded_update(Node& node, int level) noexcept;

/// For an engine that is about to update the node: its inputs keep the digits that they have, or will get, until then.
inline void hold_inputs(Node& node) noexcept {
  if (node.is_served) hold_loaded_inputs(node);
}
/// For an engine that has updated the node, at a level of at least 1. Its inputs may let go.
inline void note_update(Node& node, int level) noexcept {
  if (node.load != 0) note_loaded_update(node, level);
}

/// For a node that no handle reaches, and that has served all of its users. It does nothing outside a loop.
void let_go(Node& node) noexcept;
/// For a node whose digits came from somewhere else than its inputs, and may be hard to get from those.
inline void keep_digits(Node& node) {
  if (!node.is_number) node.spill->keeps_digits = true;
}

}  // namespace exactpadics::detail
