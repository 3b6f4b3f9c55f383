// The part of a move that breaks ties by the sketch, for straight edges.
#include <cmath>

#include "search/mover.hpp"

namespace sugi::search {

// Of the cheapest places, those nearest to the layer that the layering chose, and of these the one
// nearest to where the arms pull.
Mover::Spot Mover::straightest(const Star& star, Cost least) {
  const Vertex& centre = part_.vertices[star.centre];
  double sum = inertia * sketch_->x(star.centre);
  double weight = inertia;
  for (const Arm& arm : star.arms) {
    if (!arm.tied) continue;
    sum += sketch_->x(arm.end_vertex) / static_cast<double>(arm.count + 1);
    weight += 1.0 / (arm.count + 1);
  }
  const auto pull = static_cast<float>(sum / weight);
  Spot spot{none, none};
  std::pair<Id, float> nearest;
  const Cost* total = totals_.data();
  for (const Band& band : choices_)
    for (Id gap = band.first; gap <= band.last; ++gap) {
      if (*total++ != least) continue;
      const float x = sketch_->nearest_in_gap(part_, band.layer, gap, pull);
      const std::pair distance(std::abs(band.layer - centre.home_layer), std::abs(x - pull));
      if (spot.layer != none && distance >= nearest) continue;
      nearest = distance;
      spot = {band.layer, gap};
      centre_x_ = x;
    }
  return spot;
}

// Where the line from the centre to the arm's end meets the layer. A free end hangs straight.
float Mover::straight_x(const Arm& arm, Id centre_layer, Id layer) const {
  if (!arm.tied) return centre_x_;
  return centre_x_ + (sketch_->x(arm.end_vertex) - centre_x_) *
                         static_cast<float>(layer - centre_layer) /
                         static_cast<float>(arm.end_layer - centre_layer);
}

// Before the layers change.
void Mover::update_sketch(const Star& star, Spot spot) {
  for (const Arm& arm : star.arms)
    for (Id distance = 1; distance <= arm.count; ++distance) {
      const Id layer = spot.layer + distance * step(arm.way);
      new_x_.emplace_back(star.vertex_at(arm, distance),
                          sketch_->nearest_in_gap(part_, layer, stops_[stop_index(arm, layer)].gap,
                                                  straight_x(arm, spot.layer, layer)));
    }
  sketch_->set(star.centre, centre_x_);
  for (const auto& [vertex, x] : new_x_) sketch_->set(vertex, x);
  new_x_.clear();
}

}  // namespace sugi::search
