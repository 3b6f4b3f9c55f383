// Sees an edge from the innermost cluster that holds both its ends. There it joins two siblings,
// each a node or a child cluster. A query costs the depth of nesting.
#pragma once

#include <span>
#include <sugi/support/cluster_tree.hpp>
#include <utility>

namespace sugi {

/// Items are the nodes, and after them the clusters.
class Siblings {
 public:
  explicit Siblings(const Graph& graph) : tree_(graph), cluster_(graph.read(nodes::cluster)) {}

  Id size() const { return node_count() + tree_.size(); }
  Id item_of_cluster(Id cluster) const { return node_count() + cluster; }
  /// `none` for a node.
  Id cluster_of_item(Id item) const { return item < node_count() ? none : item - node_count(); }
  /// The cluster that an item stands in; `none` for the root.
  Id parent(Id item) const {
    return item < node_count() ? cluster_[item] : tree_.parent(item - node_count());
  }

  /// The two siblings that are or hold these nodes.
  std::pair<Id, Id> around(Id a, Id b) const {
    const Id common = tree_.common(cluster_[a], cluster_[b]);
    const auto item = [&](Id node) {
      const Id child = tree_.child_toward(common, cluster_[node]);
      return child == none ? node : item_of_cluster(child);
    };
    return {item(a), item(b)};
  }

 private:
  Id node_count() const { return static_cast<Id>(cluster_.size()); }

  ClusterTree tree_;
  std::span<const Id> cluster_;
};

}  // namespace sugi
