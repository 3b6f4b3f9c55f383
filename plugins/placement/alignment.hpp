// Positions from aligning vertices with their median neighbours.
#pragma once

#include <sugi/plugin/context.hpp>

#include "stretches.hpp"

namespace sugi::placement {

/// An x for each item that meets the frame's struts and keeps the stretches straight.
std::vector<double> align_and_pack(const Graph& graph, const Context& context,
                                   const PlacementFrame& frame, const Stretches& stretches);

}  // namespace sugi::placement
