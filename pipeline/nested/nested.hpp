// Lays out graphs with `clusters::nested` clusters. Each is laid out on its own, innermost first,
// and its parent sees it as a node with ports. Costs one run of the chain per such cluster, and one
// piece of edge per border that an edge crosses.
#pragma once

#include <functional>
#include <sugi/model/store.hpp>

namespace sugi::nested {

/// Without a nested cluster this is just `run_chain(store)`. With one, the store gets the positions
/// of nodes, ports, labels and clusters and the routes of edges, but no layers or vertices.
void lay_out(GraphStore& store, const std::function<void(GraphStore&)>& run_chain);

}  // namespace sugi::nested
