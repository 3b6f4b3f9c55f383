// The loops of an orthogonal drawing. O(V + E).
#pragma once

#include <sugi/routing/loops.hpp>

namespace sugi {

/// As `plan_loops`, and in the same room. But a loop that is taller than its node leaves by the
/// side and only then widens, so that it does not cross the edges at the node's top and bottom.
/// A loop whose label is `labels::on_edge` reaches out to it.
std::vector<Loop> plan_orthogonal_loops(const Graph& graph);

}  // namespace sugi
