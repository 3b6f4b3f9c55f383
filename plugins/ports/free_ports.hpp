// Moves the ports that may move, so that their edges do not cross at the node. O(E log E).
#pragma once

#include <sugi/model/graph.hpp>

namespace sugi {

/// Turns each `free` port to the side that most of its edges go to, then sorts the `free` and
/// `fixed_side` ports of each side by the barycenter of their edges' other ends. Ports that came
/// with distinct places on that side exchange them; others are spread evenly.
void sort_free_ports(Graph& graph);

}  // namespace sugi
