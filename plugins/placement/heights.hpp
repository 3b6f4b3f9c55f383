// The y of everything that is placed.
#pragma once

#include <sugi/placement/extents.hpp>

namespace sugi::placement {

/// Stacks the layers, and sets the y columns of layers, nodes and clusters' borders.
/// O(vertices + clusters).
void place_heights(Graph& graph, const Extents& extents);

}  // namespace sugi::placement
