// The direction in which each segment leaves its two vertices.
//
// The two inner control points of a segment's curve lie in these directions, a third of the way
// into the gap between the rings' bands. Slopes are chosen so that these points keep the order of
// the embedding round each ring. A Bezier curve changes sign no more often than its control values
// do, so two segments then cross just as often as the embedding says.
#pragma once

#include <sugi/ordering/radial_embedding.hpp>

#include "polar.hpp"
#include "rooms.hpp"

namespace sugi::radial {

/// A placed graph.
struct Drawing {
  explicit Drawing(const Graph& graph)
      : embedding(graph),
        rooms(graph),
        angle(graph.read(vertices::angle)),
        radius(graph.read(layers::radius)),
        node_count(graph.node_count()) {}

  Polar place(Id vertex) const { return {angle[vertex], radius[embedding.ring_of(vertex)]}; }
  /// Half the thickness of the ring's band, less where a placement has left too little room.
  double band(Id ring) const;
  /// Between the bands of a ring and of the next one outside.
  double gap(Id ring) const {
    return radius[ring + 1] - band(ring + 1) - radius[ring] - band(ring);
  }
  /// The angle from a vertex to the other end of its segment. Edges leave the centre along rays.
  double sweep(Id segment, Toward way) const;

  RadialEmbedding embedding;
  Rooms rooms;
  std::span<const double> angle;
  std::span<const double> radius;
  Id node_count;
};

/// Per segment, the angle that it gains for each point of radius as it leaves a vertex.
struct Slopes {
  explicit Slopes(const Drawing& drawing);

  /// At its inner end going out, and at its outer end going in.
  std::vector<double> outward;
  std::vector<double> inward;
};

}  // namespace sugi::radial
