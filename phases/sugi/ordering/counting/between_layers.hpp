// Exact crossings of segments, with ports by their offsets (Schelten, 2015, section 4.1).
#pragma once

#include <sugi/ordering/counting/layer_order.hpp>

namespace sugi {

/// Between `layer` and the next, by Barth, Juenger and Mutzel. O(S log S).
std::int64_t between_layer_crossings(const LayerOrder& order, Id layer);

/// Counts for two vertices of one layer against the layer on one side, by merging their sorted
/// adjacency lists (Eades and Kelly, 1986).
class BetweenLayerPairs {
 public:
  explicit BetweenLayerPairs(const LayerOrder& order) : order_(&order), first_(1) {}

  /// Sorts the lists. They hold until the layer on `side` changes.
  void prepare(Id layer, Side side);
  /// Takes vertices by the positions that they had at `prepare`. O(their segments).
  PairCrossings count(Id left, Id right) const;
  Id degree(Id position) const { return first_[position + 1] - first_[position]; }

 private:
  struct Adjacency {
    Spot spot;
    std::int64_t weight;
  };

  const LayerOrder* order_;
  std::vector<Id> first_;
  std::vector<Adjacency> lists_;
};

}  // namespace sugi
