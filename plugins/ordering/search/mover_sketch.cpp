// The part of a move that breaks ties by the sketch, for straight edges.
#include <cmath>

#include "search/mover.hpp"

namespace sugi::search {

// Of the cheapest places, those nearest to the row that the layering chose, and of these the one
// nearest to where the arms pull.
Mover::Spot Mover::straightest(const Star& star, Cost least) {
  const Vertex& centre = wiring_.vertices[star.centre];
  double sum = 0.01 * sketch_->x(star.centre);
  double weight = 0.01;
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
      const float x = sketch_->nearest_in_gap(wiring_, band.row, gap, pull);
      const std::pair distance(std::abs(band.row - centre.home_row), std::abs(x - pull));
      if (spot.row != none && distance >= nearest) continue;
      nearest = distance;
      spot = {band.row, gap};
      centre_x_ = x;
    }
  return spot;
}

// Where the line from the centre to the arm's end meets the row. A free end hangs straight.
float Mover::straight_x(const Arm& arm, Id centre_row, Id row) const {
  if (!arm.tied) return centre_x_;
  return centre_x_ + (sketch_->x(arm.end_vertex) - centre_x_) *
                         static_cast<float>(row - centre_row) /
                         static_cast<float>(arm.end_row - centre_row);
}

// Before the rows change.
void Mover::update_sketch(const Star& star, Spot spot) {
  for (const Arm& arm : star.arms)
    for (Id distance = 1; distance <= arm.count; ++distance) {
      const Id row = spot.row + distance * step(arm.way);
      new_x_.emplace_back(star.vertex_at(arm, distance),
                          sketch_->nearest_in_gap(wiring_, row, stops_[stop_index(arm, row)].gap,
                                                  straight_x(arm, spot.row, row)));
    }
  sketch_->set(star.centre, centre_x_);
  for (const auto& [vertex, x] : new_x_) sketch_->set(vertex, x);
  new_x_.clear();
}

}  // namespace sugi::search
