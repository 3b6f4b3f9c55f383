// What both cycle breakers share: cycles lie within strongly connected components, so each
// component is ordered on its own.
#pragma once

#include <sugi/layering/dag.hpp>

namespace sugi::cycles {

struct Component {
  /// Strongly connected, with its nodes in input order. An arc's weight is the cost of reversing
  /// it.
  Digraph graph;
  /// Where a reader comes in: the nodes with an arc from outside, in the order in which a
  /// depth-first search from the graph's sources meets them; else the first node.
  std::vector<Id> entries;
};

/// Returns the component's nodes in an order that few arcs run against.
using OrderComponent = std::vector<Id> (*)(const Component&);

/// Sets `edges::reversed`. An edge of a cycle keeps the direction that it has in the hint.
void break_cycles(Graph& graph, OrderComponent order_component);

}  // namespace sugi::cycles
