// The points at which orthogonal edges meet their nodes. Ends at one port share a terminal; ends
// without a port are spread along the node's side, in an order in which they do not cross.
// O(E log E).
#pragma once

#include <sugi/routing/orthogonal/edge_ends.hpp>

namespace sugi {

struct Terminal {
  Id node;
  Side side;
  /// From the node's centre. Without a port, it lies inside the node, which clips the edge.
  Point at;
  bool at_port;
  /// How far from the centre it may slide along its side; 0 if it must stay.
  double reach = 0;
  /// How many ends meet here.
  Id ends = 0;
};

struct Terminals {
  /// By node, then side, then position along the side.
  std::vector<Terminal> all;
  /// By end; `none` where `EdgeEnd::node` is.
  std::vector<Id> of_end;
};

/// Keeps clear of where the loops meet their nodes.
Terminals plan_terminals(const Graph& graph, std::span<const EdgeEnd> ends,
                         std::span<const Loop> loops);

}  // namespace sugi
