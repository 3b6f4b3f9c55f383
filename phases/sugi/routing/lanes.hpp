// An edge whose port lies in the middle of the far side of its node can go round the node either
// way. The order decides which, so that placement and routing agree. O(E log E).
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

/// Per edge, for its upper and its lower end: the side on which it crosses fewer of its node's
/// other segments, or `Side::any` if that makes no difference or the end has no such port. An edge
/// of one segment keeps to one side of both its nodes. Empty if the graph has no ports.
std::vector<std::array<Side, 2>> far_port_sides(const Graph& graph);

}  // namespace sugi
