// Exact crossings of the stubs that join ports on a node's left and right to their dummies: in the
// left-to-right frame of Schelten (2015, section 4.3), its north and south ports. A stub crosses
// the long edges that pass between dummy and node, and the edges of the nearer dummies that turn
// its way.
#pragma once

#include <sugi/ordering/counting/layer_order.hpp>

namespace sugi {

class NorthSouthCounter {
 public:
  NorthSouthCounter(const Graph& graph, const LayerOrder& order);

  /// The node that a vertex is, or is the dummy of, if that node has stubs; else `none`.
  Id unit(Id vertex) const {
    if (stub_of_[vertex] != none) return stubs_[stub_of_[vertex]].node;
    return at_node_[vertex].empty() ? none : vertex;
  }
  /// O(the vertices between each dummy and its node).
  std::int64_t count(Id layer) const;
  /// For neighbours, unless one is the other's dummy. O(their stubs).
  PairCrossings count(Id left, Id right) const {
    return {facing(left, right), facing(right, left)};
  }

 private:
  struct Stub {
    Id dummy;
    Id node;
    Side side;
    double y;
    std::int64_t up;    ///< the weight of the edges that turn up at the dummy
    std::int64_t down;  ///< and down
  };

  std::int64_t through(const Stub& stub, Id vertex) const;
  std::int64_t facing(Id left, Id right) const;

  const LayerOrder* order_;
  std::vector<Stub> stubs_;
  std::vector<Id> stub_of_;
  Buckets at_node_;
  Buckets in_layer_;
};

}  // namespace sugi
