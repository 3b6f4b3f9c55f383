// Lays out graphs with `clusters::nested` clusters. Each is laid out on its own, innermost first,
// and its parent sees it as a node with ports. Costs one run of the chain per such cluster, and one
// piece of edge per border that an edge crosses.
#pragma once

#include <functional>
#include <string_view>
#include <sugi/model/store.hpp>

namespace sugi::nested {

using RunChain = std::function<void(GraphStore&)>;
/// Whether every phase of the chain honours a feature, such as "clusters" or "ports".
using Honours = std::function<bool(std::string_view feature)>;

/// Without a nested cluster this is just `run_chain(store)`. With one, the store gets the positions
/// of nodes, ports, labels and clusters, the routes of edges and the columns that plugins add to
/// those tables, but no layers or vertices.
///
/// A chain that would drop the other clusters, or the ports at which edges cross borders, gets the
/// graph in one piece, with a warning. Under `frames_required` every cluster is nested instead.
///
/// An edge that crosses a border must be stretched as one. So if there is any, `ratio` is kept from
/// the scopes, and `run_ratio` runs the steps that serve it on the joined drawing.
void lay_out(GraphStore& store, const RunChain& run_chain, const Honours& honours = {},
             const RunChain& run_ratio = {});

}  // namespace sugi::nested
