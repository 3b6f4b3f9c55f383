// The polylines of all edges, once every jog has its place. O(S).
#pragma once

#include "orthogonal/channels.hpp"
#include "orthogonal/plans.hpp"

namespace sugi::orthogonal {

/// From tail to head, by edge; empty for a merged edge. Marks the ends at ports exact.
std::vector<std::vector<Point>> trace_corners(Graph& graph, const Stems& stems, const Plans& plans,
                                              std::span<const BandPlace> places);

}  // namespace sugi::orthogonal
