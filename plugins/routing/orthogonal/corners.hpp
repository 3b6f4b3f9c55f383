// The polylines of all edges, once every link has its place. O(S).
#pragma once

#include "orthogonal/channels.hpp"
#include "orthogonal/wiring.hpp"

namespace sugi::orthogonal {

/// From tail to head, by edge; empty for a merged edge. Marks the ends at ports exact.
std::vector<std::vector<Point>> trace_corners(Graph& graph, const Stems& stems,
                                              const Wiring& wiring,
                                              std::span<const BandPlace> places);

}  // namespace sugi::orthogonal
