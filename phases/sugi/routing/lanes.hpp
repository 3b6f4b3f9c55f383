// Which edges pass beside their own node, and on which side. This follows from the order alone, so
// that placement and routing agree. O(E log E).
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

/// An edge whose port lies in the middle of the far side of its node can go round either way.
/// Per edge, for its upper and its lower end: the side on which it crosses fewer of its node's
/// other segments, or `Side::any` if that makes no difference or the end has no such port. An edge
/// of one segment keeps to one side of both its nodes. Empty if the graph has no ports.
std::vector<std::array<Side, 2>> far_port_sides(const Graph& graph);

/// Ends that share a point by `same_tail` or `same_head` meet the side of their node that most of
/// them face; on a tie, tails take the bottom and heads the top. Per edge, whether its tail, or
/// else its head, has to go round the node to get there. Empty if no such ends share a point.
std::vector<bool> ends_going_round(const Graph& graph, bool at_tail);

}  // namespace sugi
