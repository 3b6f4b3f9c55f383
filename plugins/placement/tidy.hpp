// Of the many placements of equal length, finds the one that looks best.
#pragma once

#include <span>
#include <sugi/placement/frame.hpp>

#include "pulls.hpp"

namespace sugi::placement {

/// Centres each body among its neighbours, as far as that adds no length.
void centre_bodies(const Linkage& linkage, std::span<const Id> bodies, std::span<double> x);

/// Moves the parts that nothing pulls together, each as a whole: first to shorten the edges that
/// pull no node, and then toward the largest part. It adds those edges to the linkage.
void gather_parts(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls,
                  const Blocks& blocks, Linkage& linkage, std::span<double> x);

}  // namespace sugi::placement
