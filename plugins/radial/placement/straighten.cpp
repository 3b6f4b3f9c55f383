// Makes long edges run along rays, the aim of Bachmaier, Fischer and Forster (2005). Each dummy may
// move between its neighbours, so all can share an angle if those intervals overlap. O(S).
#include <algorithm>
#include <limits>

#include "angles.hpp"

namespace sugi::radial {
namespace {

// Edges in a bundle make room for each other from pass to pass.
constexpr int passes = 4;

struct Interval {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
};

struct Straightener {
  const RadialEmbedding& embedding;
  const Separations& separation;
  bool centred;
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
    double ray = std::clamp(sum / (end - first), common.low, common.high);
    const Id start = embedding.far_end(first, Toward::inner);
    const double goal = angle[embedding.far_end(end, Toward::outer)] + wound + winding(end);
    const auto fits = [&](double wish) { return wish >= common.low && wish <= common.high; };
    if (fits(goal))
      ray = goal;
    else if (fits(angle[start]) && !(centred && embedding.ring_of(start) == 0))
      ray = angle[start];
    for (Id segment = first; segment < end; ++segment)
      angle[embedding.far_end(segment, Toward::outer)] = ray -= winding(segment);
  }
};

}  // namespace

void straighten_edges(const Graph& graph, const RadialEmbedding& embedding,
                      const Separations& separation, bool centred, std::span<double> angle) {
  const Straightener straightener{embedding, separation, centred, angle};
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  for (int pass = 0; pass < passes; ++pass)
    for (Id edge = 0; edge < std::ssize(first); ++edge)
      if (count[edge] > 1) straightener.straighten(first[edge], first[edge] + count[edge] - 1);
}

}  // namespace sugi::radial
