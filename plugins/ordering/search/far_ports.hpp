// An edge whose port lies in the middle of the far side of its node, as a back edge from `s` to `n`
// does, passes the node in a lane on the left or on the right. There it crosses the node's other
// edges that lead further out. The router takes the side with fewer crossings, and so does this:
// the lane becomes the node's first or last port, which counts and moves then see like any other.
#pragma once

#include <sugi/model/graph.hpp>

#include "search/part.hpp"

namespace sugi::search {

/// Whether the edge may pass its upper and its lower node on either side.
std::vector<std::array<bool, 2>> find_far_ports(const Graph& graph);

/// Lists the part's lanes, and ranks the other ports of their nodes between the two sides.
/// Returns whether there are any. Their nodes then move less freely, so a search does this late.
bool open_lanes(Part& part);

/// Puts each lane on its better side for the present order. O(d log d) for a node of degree d.
void choose_lane_sides(Part& part);

}  // namespace sugi::search
