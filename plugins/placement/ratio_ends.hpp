// After a stretch along the layers, an end on a wide node lies far from where its route was taken.
// Bending the route's whole last piece to it may lead through another node; such a route makes up
// the distance in the gap beside its node's layer instead. O(size of the drawing).
#pragma once

#include <span>
#include <sugi/model/graph.hpp>

namespace sugi::placement {

/// `stretched_x` is `points::x` as it was before the ends were pinned to their nodes.
void keep_pinned_ends_off_nodes(Graph& graph, std::span<const double> stretched_x);

}  // namespace sugi::placement
