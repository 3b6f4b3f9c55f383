// Leads edges into their node along one line, for `samehead`, `sametail` and `concentrate`.
// O(E log E + points).
#pragma once

#include <span>
#include <sugi/routing/routes.hpp>
#include <vector>

namespace sugi::radial {

/// The end of an edge, and the angle from which it comes to its node.
struct Arrival {
  Id edge;
  bool at_tail;
  double angle;
};

/// Ends that are to meet their node along one line, by rising angle.
struct Fan {
  Id node;
  std::vector<Arrival> ends;
  /// It lacks some ends of its `samehead` or `sametail`, which come from the far side.
  bool incomplete;
  /// `concentrate` only allows edges to join, where the other two ask for it.
  bool asked;
};

/// For routes that run into their nodes, one per edge.
std::vector<Fan> find_fans(const Graph& graph, std::span<const Route> routes);

/// Changes the ends of the routes, one per edge. Returns the nodes at which a `samehead` or
/// `sametail` could not be met, because its edges come from opposite sides or round another node.
std::vector<Id> share_ends(const Graph& graph, std::span<Route> routes);

}  // namespace sugi::radial
