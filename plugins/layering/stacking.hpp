// The constraints of `settings::stack_clusters`. O(V + E depth).
#pragma once

#include <sugi/layering/dag.hpp>
#include <vector>

namespace sugi::layering {

/// `arcs` join `size` nodes: the units, and then a top and a bottom for each cluster but the root.
/// Adds an arc from the bottom of one sibling to the top of another wherever an edge joins them,
/// except for those that would lie on a cycle.
void stack_clusters(const Graph& graph, const Dag& dag, Id size, std::vector<Arc>& arcs);

}  // namespace sugi::layering
