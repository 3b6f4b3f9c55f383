// Finds where edges that meet a node at one point part. O(E log E) comparisons of two routes.
#pragma once

#include <sugi/routing/orthogonal/terminals.hpp>

namespace sugi::orthogonal {

/// Fills `junctions` anew. `corners` has each edge's polyline, from tail to head.
void write_junctions(Graph& graph, const Terminals& terminals,
                     std::span<const std::vector<Point>> corners);

}  // namespace sugi::orthogonal
