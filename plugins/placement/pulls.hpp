// How strongly edges and groups draw nodes into line.
#pragma once

#include <cstdint>
#include <sugi/placement/frame.hpp>
#include <utility>
#include <vector>

namespace sugi::placement {

/// All the edges between two nodes of different layers, as one.
struct Bond {
  Id upper;
  Id lower;
  /// One of the edges.
  Id edge;
  /// The x of `lower` less that of `upper` when the bond is vertical. Only ports make it differ
  /// from 0.
  double step;
  /// That of its heaviest edge.
  std::int64_t pull;
  /// How many clusters are around both nodes.
  Id depth;
  /// They are no more than one step of the layering apart.
  bool is_short;
  bool is_single = true;

  /// Of a node's bonds, only the foremost shape its fans.
  std::pair<std::int64_t, Id> precedence() const { return {pull, depth}; }
};

/// O(edges log edges + nodes log nodes).
struct Pulls {
  Pulls(const Graph& graph, const PlacementFrame& frame);

  /// Whether no node has two bonds upward, or none has two downward.
  bool is_forest(Id node_count) const;

  /// Per edge: its weight, much more along a group, and 0 for `constraint=false`.
  std::vector<std::int64_t> of_edge;
  /// Per vertex, how far right of its x its edge pulls; see `passing_offsets`.
  std::vector<double> passing;
  /// Those that pull.
  std::vector<Bond> bonds;
  /// The nodes that follow each other in a group that has at most one node in each layer.
  std::vector<std::pair<Id, Id>> in_group;
};

}  // namespace sugi::placement
