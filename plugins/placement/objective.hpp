// What placement/min-length minimises.
#pragma once

#include <sugi/placement/frame.hpp>

#include "pulls.hpp"

namespace sugi::placement {

/// The frame's struts, with springs for edges, groups and hints, and weights on the widths of the
/// clusters and of the drawing. One point more than the blocks have stands for the hints' origin.
Linkage weighted_length(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls,
                        const Blocks& blocks, double compactness);

/// Adds weak springs where edges that pull no node meet their nodes. False if there is none.
bool add_slack_edges(const Graph& graph, const Pulls& pulls, const Blocks& blocks,
                     Linkage& linkage);

}  // namespace sugi::placement
