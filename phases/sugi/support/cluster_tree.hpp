// Ancestry among clusters. Each query costs at most the depth of nesting.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

class ClusterTree {
 public:
  explicit ClusterTree(const Graph& graph) {
    const auto parents = graph.read(clusters::parent);
    parent_.assign(parents.begin(), parents.end());
    depth_.assign(parent_.size(), 0);
    for (Id cluster = 1; cluster < size(); ++cluster)
      depth_[cluster] = depth_[parent_[cluster]] + 1;
  }

  /// Counts the root.
  Id size() const { return static_cast<Id>(parent_.size()); }
  Id parent(Id cluster) const { return parent_[cluster]; }
  Id depth(Id cluster) const { return depth_[cluster]; }

  /// The innermost cluster that is or holds both.
  Id common(Id a, Id b) const {
    while (a != b) (a > b ? a : b) = parent_[std::max(a, b)];
    return a;
  }

  /// Whether `inner` is `outer` or lies inside it.
  bool holds(Id outer, Id inner) const {
    while (inner > outer) inner = parent_[inner];
    return inner == outer;
  }

  /// The child of `outer` that is or holds `inner`; `none` if they are the same cluster.
  Id child_toward(Id outer, Id inner) const {
    if (inner == outer) return none;
    while (parent_[inner] != outer) inner = parent_[inner];
    return inner;
  }

 private:
  std::vector<Id> parent_;
  std::vector<Id> depth_;
};

}  // namespace sugi
