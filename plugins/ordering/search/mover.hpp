// Puts a star back at its best place; star.hpp describes the move.
#pragma once

#include <sugi/plugin/random.hpp>

#include "search/layer_edits.hpp"
#include "search/sketch.hpp"
#include "search/star.hpp"

namespace sugi::search {

class Mover {
 public:
  /// With a sketch, moves take the straightest of the best places, whatever the temperature.
  Mover(Part& part, const MoveSettings& settings, Random random, Sketch* sketch);

  /// The first and last layer that the star's centre may move to.
  std::pair<Id, Id> layer_range(const Star& star) const;
  /// The star must have been gathered with the same settings. Returns the work done, and gives up
  /// once that passes `limit`, since a hub beside another costs the product of their degrees.
  std::int64_t move(Star& star, std::int64_t limit);

 private:
  // An arm in one layer: the costs of reaching the gaps of a band from the arm's end.
  struct Stop {
    Band band;
    Id first_cost;
    GapCosts::Segments inward{};
    Id gap = none;
  };
  struct Spot {
    Id layer;
    Id gap;
  };

  Band band_at(const Star& star, const Arm& arm, Id layer) const;
  Band centre_band(const Star& star, Id layer) const;
  const GapCost* allowed_costs(const Star& star, const Arm& arm, const Stop& stop);
  void cost_arm(const Star& star, Arm& arm);
  Cost added_length(const Star& star, Id layer) const;
  void total_layer(const Star& star, Id layer);
  Spot choose_spot(const Star& star);
  std::size_t draw(Cost least);
  Spot straightest(const Star& star, Cost least);
  float straight_x(const Arm& arm, Id centre_layer, Id layer) const;
  void update_sketch(const Star& star, Spot spot);
  void trace_arm(const Star& star, const Arm& arm, Spot centre, double lean);
  bool left_of(const Arm& a, const Arm& b, Id centre_layer) const;
  void put_back(Star& star, Spot spot);

  Id stop_index(const Arm& arm, Id layer) const {
    return arm.first_stop + std::abs(layer - arm.end_layer);
  }

  Part& part_;
  MoveSettings settings_;
  Random random_;
  Sketch* sketch_;
  float centre_x_ = 0;               // in the sketch
  std::vector<std::uint32_t> odds_;  // by steps of cost above the least
  std::int64_t work_ = 0;
  Id top_ = 0;  // the present star's layer range
  Id bottom_ = 0;
  GapCosts gap_costs_{part_};
  std::vector<Stop> stops_;
  std::vector<GapCost> costs_, allowed_, column_;
  Id costs_used_ = 0;
  std::vector<Cost> totals_;  // for the gaps of `choices_`, end to end
  std::vector<Band> choices_;
  LayerEdits edits_;
  std::vector<std::pair<Id, float>> new_x_;
};

}  // namespace sugi::search
