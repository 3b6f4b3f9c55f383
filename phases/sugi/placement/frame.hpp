// What stands in each layer from left to right, and how far apart. An item is a vertex, or the left
// or right border of a cluster, which is one item in all the layers that the cluster spans. Vertex
// i is item i, and the borders follow the vertices.
#pragma once

#include <functional>
#include <span>
#include <sugi/model/graph.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/placement/linkage.hpp>
#include <sugi/placement/spacing.hpp>
#include <vector>

namespace sugi {

/// Which items move as one: item i is at x[point[i]] + offset[i].
struct Blocks {
  explicit Blocks(Id item_count) : point(item_count, none), offset(item_count, 0) {}

  /// Gives a point of its own to each item from `first` on that has none.
  void add_the_rest(Id first) {
    for (Id item = first; item < std::ssize(point); ++item)
      if (point[item] == none) point[item] = count++;
  }

  Id count = 0;
  std::vector<Id> point;
  std::vector<double> offset;
};

class PlacementFrame {
 public:
  /// For an ordered graph. Edges that pass a layer keep `edge_gap` times the node gap between them.
  /// O(vertices + edges + clusters), apart from finding common clusters.
  PlacementFrame(const Graph& graph, double edge_gap);

  Id layer_count() const { return static_cast<Id>(first_.size()) - 1; }
  Id vertex_count() const { return vertex_count_; }
  Id cluster_count() const { return static_cast<Id>(spacings_.size()); }
  Id item_count() const { return vertex_count_ + 2 * cluster_count(); }
  bool is_vertex(Id item) const { return item < vertex_count_; }
  Id left_border(Id cluster) const { return vertex_count_ + 2 * cluster; }
  Id right_border(Id cluster) const { return left_border(cluster) + 1; }
  Id cluster_of_border(Id item) const { return (item - vertex_count_) / 2; }
  bool is_left_border(Id item) const { return !is_vertex(item) && (item - vertex_count_) % 2 == 0; }

  /// The items of a layer. It leaves out fillers and the borders of the whole graph. Of nested
  /// borders with nothing between them it has the first and the last, so depth costs nothing.
  std::span<const Id> layer(Id index) const {
    return {items_.data() + first_[index], items_.data() + first_[index + 1]};
  }
  /// Whether some layer leaves out such a border.
  bool skips_borders() const { return skips_borders_; }

  /// How far the item reaches to each side, with its loops and labels.
  double left(Id item) const {
    if (is_vertex(item)) return extents_.left[item];
    return is_left_border(item) ? spacings_[cluster_of_border(item)].beyond_left : 0;
  }
  double right(Id item) const {
    if (is_vertex(item)) return extents_.right[item];
    return is_left_border(item) ? 0 : spacings_[cluster_of_border(item)].beyond_right;
  }
  /// The least distance between the x of two neighbours.
  double distance(Id left_item, Id right_item) const;

  /// Moves vertices apart, evenly to both sides, until everything has its room, and sets the
  /// borders around them. `x` is per item. O(n log n).
  void separate(std::span<double> x) const;

  /// The struts that keep the blocks apart. Each cluster's borders need points, as in
  /// `Blocks::add_the_rest`.
  Linkage struts(const Blocks& blocks) const;

  const Extents& extents() const { return extents_; }
  std::span<const ClusterSpacing> spacings() const { return spacings_; }
  std::span<const EdgeRoom> edge_rooms() const { return edge_rooms_; }

  /// Sets the borders of every cluster around its contents, inner clusters first. After each it
  /// calls `visit(cluster)`, which may move them further out.
  void wrap_clusters(std::span<double> x, const std::function<void(Id)>& visit) const;
  /// Adds room between a cluster's borders and its contents.
  void pad(Id cluster, double on_left, double on_right);
  /// Whether `x` meets every strut.
  bool admits(std::span<const double> x) const;

 private:
  void fill(const Graph& graph);
  void keep_edges_long(const Graph& graph);
  void keep_apart(Id left_item, Id right_item, double length);
  bool in_one_bundle(Id left_vertex, Id right_vertex) const;
  double gap(Id left_item, Id right_item) const;
  Linkage item_struts() const;

  Extents extents_;
  std::vector<ClusterSpacing> spacings_;
  std::vector<EdgeRoom> edge_rooms_;
  std::span<const VertexKind> kind_;
  std::span<const Id> cluster_of_;
  std::span<const Id> parent_;
  std::span<const Id> edge_of_;
  std::span<const Id> tail_;
  std::span<const Id> head_;
  Id vertex_count_;
  /// As a share of the node gap, and in points if the input gives them.
  double edge_gap_;
  double given_edge_gap_;
  double given_edge_node_gap_;
  bool is_squeezed_;
  bool skips_borders_ = false;
  std::vector<Id> first_{0};
  std::vector<Id> items_;
  /// Struts between items that are not neighbours, or that need more than the usual gap.
  std::vector<Linkage::Link> further_;
};

}  // namespace sugi
