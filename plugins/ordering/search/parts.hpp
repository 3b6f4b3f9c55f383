// Builds the wiring of each part of a proper graph. O(size).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

/// In the order of their first nodes, each with the graph's present order. Nodes are `mobile` only
/// if `move_nodes`.
std::vector<Wiring> make_parts(const Graph& graph, const Rules& rules, bool move_nodes);

}  // namespace sugi::search
