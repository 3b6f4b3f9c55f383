// The y of everything that is placed.
#pragma once

#include <sugi/placement/frame.hpp>

namespace sugi {

/// Stacks the layers, and sets the y columns of layers, nodes and clusters' borders.
/// O(vertices + edges + clusters log clusters).
void place_heights(Graph& graph, const PlacementFrame& frame);

}  // namespace sugi
