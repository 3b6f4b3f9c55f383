// What clusters, precedences and pinned layers allow. A layer is rearranged cluster by cluster,
// with each child cluster as one item (Forster, 2002), so that whoever chooses an order need know
// nothing of them. Rearranging a layer costs O(width x depth of nesting) beside the choices.
#pragma once

#include <functional>
#include <sugi/support/cluster_tree.hpp>

#include "sweep/arrangement.hpp"

namespace sugi::sweep {

/// Item i stands at the places bounds[i] .. bounds[i + 1] - 1 of its layer. `order` comes as 0, 1,
/// 2... and leaves with the items from left to right.
using Choose = std::function<void(std::span<const Id> bounds, std::span<Id> order)>;

/// The neighbouring layers whose order of clusters a layer must follow, by `Toward`. If one is left
/// out, all layers on its side must be rearranged next, moving outward and following this one.
using Follow = std::array<bool, 2>;
constexpr Follow only(Toward way) { return {way == above, way == below}; }

class Constraints {
 public:
  explicit Constraints(const Graph& graph);

  bool pinned(Id layer) const { return pinned_[layer]; }

  /// Takes the orders that `choose` gives, as far as they are allowed.
  void rearrange(Arrangement& arrangement, Id layer, Follow follow, const Choose& choose) const;

  /// The places, rising, to which the vertex can move alone. Its own is one of them.
  std::vector<Id> places_for(const Arrangement& arrangement, Id vertex) const;

 private:
  struct Items;
  /// (cluster, a place that it takes), by cluster.
  using ClusterPlaces = std::vector<std::pair<Id, Id>>;

  bool holds(Id outer, Id inner) const {
    return preorder_[inner] >= preorder_[outer] &&
           preorder_[inner] < preorder_[outer] + subtree_size_[outer];
  }
  void tie_clusters(std::span<const Id> layer);
  Items items_of(std::span<const Id> members, Id cluster, Id begin, Id end) const;
  ClusterPlaces cluster_places(std::span<const Id> members) const;
  std::vector<std::pair<Id, Id>> required_pairs(const Arrangement& arrangement, Id layer,
                                                const Items& items,
                                                std::span<const ClusterPlaces> followed) const;

  ClusterTree tree_;
  std::vector<Id> preorder_;
  std::vector<Id> subtree_size_;
  std::span<const Id> cluster_;
  std::vector<bool> pinned_;
  /// A tied cluster never passes a tied sibling: a precedence or a pinned layer, perhaps far from
  /// the layer at hand, may forbid it.
  std::vector<bool> tied_;
  /// The precedences, and for each vertex those where it is on the left and on the right.
  std::span<const Id> left_;
  std::span<const Id> right_;
  Buckets with_left_;
  Buckets with_right_;
};

}  // namespace sugi::sweep
