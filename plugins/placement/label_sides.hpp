// The room of an edge's label lies on one side of its dummy, always the same. A router may run the
// edge along either side of that room, though, and a fork looks best with its labels outside.
#pragma once

#include <sugi/placement/frame.hpp>
#include <vector>

namespace sugi::placement {

/// Per vertex, how far right of its x the edge is expected to pass. Among neighbouring edges that
/// share nodes, the short ones in one half pass on the far side of their labels. O(vertices).
std::vector<double> passing_offsets(const Graph& graph, const PlacementFrame& frame);

}  // namespace sugi::placement
