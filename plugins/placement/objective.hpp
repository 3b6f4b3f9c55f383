// What placement/min-length minimises.
#pragma once

#include "rows.hpp"

namespace sugi::placement {

/// The rows' struts, with springs for edges and hints, and weights on the widths of the clusters
/// and of the drawing. One point more than the blocks have stands for the origin of the hints.
Linkage weighted_length(const Graph& graph, const Rows& rows, const Blocks& blocks,
                        double compactness);

}  // namespace sugi::placement
