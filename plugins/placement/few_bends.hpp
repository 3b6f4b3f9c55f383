// An orthogonal edge bends twice wherever a segment is not exactly vertical, however slightly, so
// the least length is not the fewest bends. Segments that neither cross nor share a vertex can all
// be vertical at once (Brandes and Koepf, 2002); the best such set in each gap is a heaviest
// increasing subsequence. O(S log S).
#pragma once

#include <sugi/placement/frame.hpp>

namespace sugi::placement {

/// Adds stiff springs for that set. Of segments that exclude each other, it prefers those that are
/// nearly vertical in `x`, which holds the blocks' points.
void stiffen_segments(const Graph& graph, const PlacementFrame& frame, const Blocks& blocks,
                      std::span<const double> x, Linkage& linkage);

}  // namespace sugi::placement
