// What stands in each layer from left to right, and how far apart. An item is a vertex, or the left
// or right border of a cluster, which is one item in all the layers that the cluster spans.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/placement/linkage.hpp>
#include <sugi/plugin/options.hpp>

namespace sugi::placement {

using Link = Linkage::Link;

inline constexpr RealOption edge_gap{
    "edge-gap", 0.85, {0, 10}, "The room between edges that pass a layer, as a share of nodesep"};

/// Between a cluster's border and whatever is outside it.
inline constexpr double cluster_gap = 8;

/// The room between a cluster's border and its contents on one side: its margin and any title.
class Insets {
 public:
  explicit Insets(const Graph& graph);
  double operator()(Id cluster, Side side) const;
  /// The least size that the cluster's title needs.
  double least_width(Id cluster) const;
  double least_height(Id cluster) const;

 private:
  std::span<const double> margin_;
  std::span<const Id> title_;
  std::span<const Side> side_;
  std::span<const double> width_;
  std::span<const double> height_;
};

/// Which items move as one: item i is at x[point[i]] + offset[i].
struct Blocks {
  explicit Blocks(Id item_count) : point(item_count, none), offset(item_count, 0) {}

  Id count = 0;
  std::vector<Id> point;
  std::vector<double> offset;
};

class Rows {
 public:
  /// O(vertices + layers spanned by clusters).
  Rows(const Graph& graph, const Extents& extents, double edge_gap_share);

  Id layer_count() const { return static_cast<Id>(first_.size()) - 1; }
  Id item_count() const { return vertex_count_ + 2 * cluster_count_; }
  bool is_vertex(Id item) const { return item < vertex_count_; }
  Id left_border(Id cluster) const { return vertex_count_ + 2 * cluster; }
  Id right_border(Id cluster) const { return left_border(cluster) + 1; }
  Id cluster_of_border(Id item) const { return (item - vertex_count_) / 2; }

  /// Leaves out fillers, and the borders of the whole graph.
  std::span<const Id> operator[](Id layer) const {
    return {items_.data() + first_[layer], items_.data() + first_[layer + 1]};
  }

  /// Keeps two items at least `length` apart. `left` must be left of `right` in some layer.
  void keep_apart(Id left, Id right, double length) {
    further_.push_back({left, right, on_grid(length), 0, true});
  }

  /// The struts that keep the blocks apart.
  Linkage struts(const Blocks& blocks) const;

  /// How far the item reaches to each side.
  double left(Id item) const { return is_vertex(item) ? extents_.left[item] : 0; }
  double right(Id item) const { return is_vertex(item) ? extents_.right[item] : 0; }

 private:
  void fill(const Graph& graph);
  void keep_flat_edges_long(const Graph& graph);
  double gap(Id left_item, Id right_item) const;
  double distance(Id left_item, Id right_item) const;

  const Extents& extents_;
  Insets insets_;
  std::span<const VertexKind> kind_;
  Id vertex_count_;
  Id cluster_count_;
  double node_gap_;
  double edge_gap_;
  std::vector<Id> first_{0};
  std::vector<Id> items_;
  std::vector<Link> further_;
};

}  // namespace sugi::placement
