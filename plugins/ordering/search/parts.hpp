// Splits a proper graph into parts that nothing joins, and builds the wiring of each. O(size).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

/// `spare_layers` empty node layers are added above and below, for nodes to move into.
Rules make_rules(const Graph& graph, Id spare_layers);

/// In the order of their first nodes, each with the graph's present order. Nodes are `mobile` only
/// if `move_nodes`.
std::vector<Wiring> make_parts(const Graph& graph, const Rules& rules, bool move_nodes);

}  // namespace sugi::search
