// A changeable copy of a graph's order, with what the exact counters need to know of each vertex.
// O(V + S log S) to build.
#pragma once

#include <compare>
#include <sugi/model/graph.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {

/// A point along a layer: a vertex's place in the order, and an offset on that vertex.
struct Spot {
  Id position = 0;
  double offset = 0;

  friend auto operator<=>(const Spot&, const Spot&) = default;
};

/// The weighted crossings among the edges of two neighbours, as they stand and when switched.
struct PairCrossings {
  std::int64_t kept = 0;
  std::int64_t switched = 0;

  std::int64_t gain() const { return kept - switched; }
  PairCrossings& operator+=(const PairCrossings& other) {
    kept += other.kept;
    switched += other.switched;
    return *this;
  }
};

/// `Side` is `top` or `bottom` throughout: the side of a layer on which segments end.
class LayerOrder {
 public:
  /// The graph must be ordered, and keep its tables while this lives.
  explicit LayerOrder(const Graph& graph);

  Id layer_count() const { return layers_.size(); }
  Id vertex_count() const { return static_cast<Id>(position_.size()); }
  const Buckets& layers() const { return layers_; }
  std::span<const Id> layer(Id index) const { return layers_[index]; }
  Id position(Id vertex) const { return position_[vertex]; }

  /// Exchanges the vertices at `position` and `position + 1`.
  void switch_neighbours(Id layer, Id position);
  void assign(const Buckets& layers);

  /// The segments on one side of a vertex, by rising offset there.
  std::span<const Id> segments(Id vertex, Side side) const { return end(side).segments[vertex]; }
  /// For a segment on `side` of a layer: its end in that layer, and its end in the other.
  Spot near(Id segment, Side side) const {
    return {position_[end(side).vertex[segment]], end(side).offset[segment]};
  }
  Spot far(Id segment, Side side) const {
    return near(segment, side == Side::top ? Side::bottom : Side::top);
  }
  std::int64_t weight(Id segment) const { return weight_[edge_[segment]]; }
  /// Of all segments on one side of a vertex.
  std::int64_t load(Id vertex, Side side) const;

 private:
  struct Ends {
    std::span<const Id> vertex;
    std::span<const double> offset;
    Buckets segments;
  };
  const Ends& end(Side side) const { return side == Side::top ? lower_ : upper_; }

  Buckets layers_;
  std::vector<Id> position_;
  Ends upper_;
  Ends lower_;
  std::span<const Id> edge_;
  std::span<const std::int32_t> weight_;
};

}  // namespace sugi
