// Reads from a proper graph what the search must respect. O(size).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

/// `spare_layers` empty node layers are added above and below, for nodes to move into.
Rules make_rules(const Graph& graph, Id spare_layers);

/// Numbers the parts that no edge, cluster or precedence joins, in the order of their first nodes.
std::vector<Id> part_of_vertices(const Graph& graph, const ClusterTree& tree, Id& part_count);

/// A node keeps its layer if anything but the lengths of its edges speaks about it.
std::vector<bool> mobile_nodes(const Graph& graph);

}  // namespace sugi::search
