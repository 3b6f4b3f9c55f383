// Exact crossings of in-layer edges, with each other and with segments (Schelten, 2015, section
// 4.2). Such an edge is an arc along the top or bottom of its layer. An end without a port lies on
// the side of its vertex that faces the other end.
#pragma once

#include <sugi/ordering/counting/layer_order.hpp>

namespace sugi {

class InLayerCounter {
 public:
  InLayerCounter(const Graph& graph, const LayerOrder& order);

  bool has_arcs(Id layer) const { return !in_layer_[layer].empty(); }
  /// O(S + A log S) for A arcs.
  std::int64_t count(Id layer) const;
  /// For neighbours: those crossings that a switch can change. O(their arcs x their edges).
  PairCrossings count(Id left, Id right) const;

 private:
  struct Arc {
    Id from;
    Id to;
    double from_offset;
    double to_offset;
    Side side;
    std::int64_t weight;
  };
  /// An arc's ends from left to right.
  struct Span {
    Spot low;
    Spot high;
    std::int64_t weight;
  };

  static Span span(const Arc& arc, Id from_position, Id to_position);
  std::int64_t with_segments(Id layer, Side side, std::span<const Span> spans) const;
  static std::int64_t with_each_other(std::span<Span> spans);
  std::int64_t around(Id left, Id right, Id left_position, Id right_position) const;

  const LayerOrder* order_;
  std::vector<Arc> arcs_;
  Buckets in_layer_;
  /// Twice an arc's number for its `from` end, plus one for its `to` end.
  Buckets ends_at_;
};

}  // namespace sugi
