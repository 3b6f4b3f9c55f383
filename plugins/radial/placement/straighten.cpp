// Makes long edges run along rays, the aim of Bachmaier, Fischer and Forster (2005). Each dummy may
// move between its neighbours, so all can share an angle if those intervals overlap. O(S).
#include "straighten.hpp"

#include <algorithm>
#include <limits>

namespace sugi::radial {
namespace {

// Edges in a bundle make room for each other from pass to pass.
constexpr int passes = 4;
// Where a straightened edge leaves its ray, it may run this far along the rings for each step
// across.
constexpr double max_slant = 2;

struct Interval {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
};

struct Straightener {
  const RadialEmbedding& embedding;
  const Separations& separation;
  std::span<const double> radius;
  std::span<double> angle;

  Interval free_interval(Id vertex) const {
    const auto ring = embedding.ring(embedding.ring_of(vertex));
    if (ring.size() == 1) return {};
    const Id at = embedding.position(vertex);
    const bool last = at + 1 == std::ssize(ring);
    const Id previous = at == 0 ? ring.back() : ring[at - 1];
    return {
        std::min(angle[vertex], angle[previous] + separation[previous] - (at == 0 ? full_turn : 0)),
        std::max(angle[vertex],
                 angle[ring[last ? 0 : at + 1]] - separation[vertex] + (last ? full_turn : 0))};
  }

  double winding(Id segment) const { return full_turn * embedding.turns(segment, Toward::outer); }

  double slant(Id segment, double sweep) const {
    const Id ring = embedding.ring_of(embedding.far_end(segment, Toward::inner));
    return std::abs(sweep) * radius[ring] / (radius[ring + 1] - radius[ring]);
  }

  /// For an edge with the segments `first` to `end`. Angles are as seen from its inner end. One
  /// that cannot keep to a ray is better left a smooth spiral than made a staircase.
  void straighten(Id first, Id end) const {
    Interval common;
    double sum = 0;
    double wound = 0;
    for (Id segment = first; segment < end; ++segment) {
      const Id dummy = embedding.far_end(segment, Toward::outer);
      const Interval own = free_interval(dummy);
      const double shift = wound + winding(segment);
      if (own.low + shift > common.high || own.high + shift < common.low) return;
      common = {std::max(common.low, own.low + shift), std::min(common.high, own.high + shift)};
      sum += angle[dummy] + shift;
      wound = shift;
    }
    const Id start = embedding.far_end(first, Toward::inner);
    const double goal = angle[embedding.far_end(end, Toward::outer)] + wound + winding(end);
    const auto bend = [&](double ray) {
      return std::max(slant(first, ray - angle[start]), slant(end, goal - ray));
    };
    double ray = std::clamp(goal, common.low, common.high);
    for (const double wish : {angle[start], sum / (end - first)})
      if (const double other = std::clamp(wish, common.low, common.high); bend(other) < bend(ray))
        ray = other;
    if (bend(ray) > max_slant) return;
    for (Id segment = first; segment < end; ++segment)
      angle[embedding.far_end(segment, Toward::outer)] = ray -= winding(segment);
  }
};

}  // namespace

void straighten_edges(const Graph& graph, const RadialEmbedding& embedding,
                      const Separations& separation, std::span<const double> radius,
                      std::span<double> angle) {
  const Straightener straightener{embedding, separation, radius, angle};
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  for (int pass = 0; pass < passes; ++pass)
    for (Id edge = 0; edge < std::ssize(first); ++edge)
      if (count[edge] > 1) straightener.straighten(first[edge], first[edge] + count[edge] - 1);
}

}  // namespace sugi::radial
