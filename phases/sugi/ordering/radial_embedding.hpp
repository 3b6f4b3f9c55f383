// A working copy of a radial embedding: the order of each ring and the winding of each segment.
//
// It helps to unroll the rings into lines that repeat for ever. Seen from a vertex, the other end
// of a segment is then at one place on such a line, its `far_position`.
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <sugi/model/radial.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {

enum class Toward : std::uint8_t { inner, outer };
inline constexpr std::array both_ways{Toward::inner, Toward::outer};

/// The crossings of two segments between the same rings, by Lemma 1 of Bachmaier and Forster
/// (2006). Each argument is the second segment's value less the first one's.
std::int32_t radial_pair_crossings(Id upper_order, Id lower_order, std::int32_t winding);

/// Of a graph that is `radial-ordered`.
Crossings count_radial_crossings(const Graph& graph);

class RadialEmbedding {
 public:
  /// Of a proper graph, whose tables must keep their sizes while this lives.
  explicit RadialEmbedding(const Graph& graph);
  void write(Graph& graph) const;

  Id ring_count() const { return rings_.size(); }
  Id vertex_count() const { return static_cast<Id>(order_.size()); }
  Id segment_count() const { return static_cast<Id>(winding_.size()); }
  std::span<const Id> ring(Id index) const { return rings_[index]; }
  Id ring_of(Id vertex) const { return layer_[vertex]; }
  Id position(Id vertex) const { return order_[vertex]; }

  std::span<const Id> segments(Id vertex, Toward way) const {
    return (way == Toward::inner ? inward_ : outward_)[vertex];
  }
  /// The segment's `edges::crossing_weight`.
  std::int32_t weight(Id segment) const { return weight_[segment]; }
  Id far_end(Id segment, Toward way) const {
    return (way == Toward::inner ? upper_ : lower_)[segment];
  }
  /// The winding of a segment for one who follows it this way.
  std::int32_t turns(Id segment, Toward way) const {
    return way == Toward::inner ? -winding_[segment] : winding_[segment];
  }
  std::int64_t far_position(Id segment, Toward way) const {
    const Id end = far_end(segment, way);
    return order_[end] + turns(segment, way) * std::ssize(rings_[layer_[end]]);
  }

  void set_turns(Id segment, Toward way, std::int32_t turns) {
    winding_[segment] = way == Toward::inner ? -turns : turns;
  }
  /// Gives a ring's vertices this order, and leaves the windings as they are.
  void set_ring(Id index, std::span<const Id> vertices);
  /// Swaps the vertex at a position with the next one round the ring. Their segments follow them.
  void swap_with_next(Id index, Id at);
  /// Turns a ring so that the vertex at this position, unrolled, comes first. The crossings stay.
  void rotate(Id index, std::int64_t first);

  /// The sum of `radial_pair_crossings` times both weights over all pairs. O(S K log S) for S
  /// segments with K different windings between two rings.
  std::int64_t crossings() const;

 private:
  void carry_over_ray(Id vertex, std::int32_t turns);

  std::span<const Id> layer_;
  std::span<const Id> upper_;
  std::span<const Id> lower_;
  Buckets inward_;
  Buckets outward_;
  std::vector<std::int32_t> weight_;
  Buckets rings_;
  std::vector<Id> order_;
  std::vector<std::int32_t> winding_;
};

}  // namespace sugi
