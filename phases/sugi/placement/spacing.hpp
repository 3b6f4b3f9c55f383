// The room around clusters' borders and along edges, which every placement leaves.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

/// Between a cluster's border and what is above or below it, or the edge of the drawing, as in dot.
inline constexpr double cluster_gap = 8;

/// Under `settings::max_width`, edges that share an end pass a layer this close to each other, as a
/// share of the node gap.
inline constexpr double bundle_gap = 0.35;

/// What the input says about the room in and around one cluster, with every default filled in.
struct ClusterSpacing {
  /// Between each border and the contents: the margin, and the title on its side.
  double left = 0;
  double right = 0;
  double top = 0;
  double bottom = 0;
  /// The least size of the border, which holds the title.
  double least_width = 0;
  double least_height = 0;
  /// Between what stands directly in the cluster.
  double node_gap = 0;
  double layer_gap = 0;
  /// Between the border and what is outside: a vertex or a cluster beside it, or another layer.
  double to_vertex = 0;
  double to_sibling = 0;
  double to_layer = 0;
  /// What the cluster's own loops take outside its left and right border.
  double beyond_left = 0;
  double beyond_right = 0;
};

/// Per cluster. That of the root has only the gaps between nodes and between layers.
std::vector<ClusterSpacing> cluster_spacings(const Graph& graph);

/// One end of an edge as it is drawn: on the border of `cluster`, or if that is `none` on `node`.
struct DrawnEnd {
  Id node;
  Id cluster;
  Id first_layer;
  Id last_layer;
};

/// The least distance between the two ends of an edge. The ends share no layer, and then `first` is
/// the upper one; or they stand side by side, in either order.
struct EdgeRoom {
  DrawnEnd first;
  DrawnEnd second;
  double length;

  bool side_by_side() const { return first.last_layer >= second.first_layer; }
};

/// The room that keeps edges longer than their arrowheads, and flat edges at their `min_length`.
/// O(edges), times the depth of clusters for those that end on a border.
std::vector<EdgeRoom> edge_rooms(const Graph& graph);

}  // namespace sugi
