// Which edges `concentrate` may draw as one.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi::routing {

/// Sets `edges::merged_into` for edges that join the same two places as an earlier one, either way
/// round, look like it and have no text. O(E log E).
void merge_parallel_edges(Graph& graph);

/// Per edge, a number that is equal for edges that may share a trunk, or `none`. Sharing would hide
/// whose end label is whose, and which edges are drawn for an opposite one too, and a trunk
/// that is cut at a cluster could lose its branches.
std::vector<Id> mergeable_looks(const Graph& graph);

}  // namespace sugi::routing
