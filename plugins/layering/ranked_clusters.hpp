// The constraints of `clusters::rank`. O(V + E).
#pragma once

#include <sugi/layering/dag.hpp>
#include <vector>

namespace sugi::layering {

/// The arcs join `size` nodes: the units, then the top and the bottom of each cluster but the root,
/// then any others. Adds to both.
void rank_clusters(const Graph& graph, const Dag& dag, Id& size, std::vector<Arc>& arcs);

}  // namespace sugi::layering
