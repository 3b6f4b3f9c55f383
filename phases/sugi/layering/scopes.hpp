// The graph as dot sees it when it cuts cycles and chooses layers. Each cluster is a scope that is
// layered alone, so only an edge between two nodes of one scope is hard; the others are soft.
// O(V + E log E).
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/digraph.hpp>
#include <vector>

namespace sugi {

/// All edges by tail, then head, then row: the order in which dot meets them.
std::vector<Id> edges_by_ends(const Graph& graph);

/// False under `settings::global_ranks`, and if a rank set reaches across a cluster's border.
bool clusters_can_be_rigid(const Graph& graph);

/// A unit is a node or a whole rank set, and is named by its first node.
struct Scopes {
  /// Unless `rigid`, all nodes are in scope 0.
  Scopes(const Graph& graph, bool rigid);

  /// Per node: its cluster, and its unit.
  std::vector<Id> scope;
  std::vector<Id> unit;
  /// Per node: -1 if it asks for the first layer of its scope, 1 for the last, otherwise 0.
  std::vector<int> side;
};

/// The connected parts that hold `starts`, each in the order of a depth-first walk that tries a
/// node's outgoing arcs and then its incoming ones, each in the given order.
std::vector<std::vector<Id>> parts_as_walked(Id size, std::span<const Arc> arcs,
                                             std::span<const Id> starts);

}  // namespace sugi
