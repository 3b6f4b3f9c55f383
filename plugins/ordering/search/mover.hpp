// Puts a star back at its best place; star.hpp describes the move.
#pragma once

#include <sugi/plugin/random.hpp>

#include "search/row_edits.hpp"
#include "search/sketch.hpp"
#include "search/star.hpp"

namespace sugi::search {

class Mover {
 public:
  /// With a sketch, moves take the straightest of the best places, whatever the temperature.
  Mover(Wiring& wiring, const MoveSettings& settings, Random random, Sketch* sketch);

  /// The first and last row that the star's centre may move to.
  std::pair<Id, Id> row_range(const Star& star) const;
  /// The star must have been gathered with the same settings. Returns the work done, and gives up
  /// once that passes `limit`, since a hub beside another costs the product of their degrees.
  std::int64_t move(Star& star, std::int64_t limit);

 private:
  // An arm in one row: the costs of reaching the gaps of a band from the arm's end.
  struct Stop {
    Band band;
    Id first_cost;
    GapCosts::Wires inward{};
    Id gap = none;
  };
  struct Spot {
    Id row;
    Id gap;
  };

  Band band_at(const Star& star, const Arm& arm, Id row) const;
  Band centre_band(const Star& star, Id row) const;
  const GapCost* allowed_costs(const Star& star, const Arm& arm, const Stop& stop);
  void cost_arm(const Star& star, Arm& arm);
  Cost added_length(const Star& star, Id row) const;
  void total_row(const Star& star, Id row);
  Spot choose_spot(const Star& star);
  std::size_t draw(Cost least);
  Spot straightest(const Star& star, Cost least);
  float straight_x(const Arm& arm, Id centre_row, Id row) const;
  void update_sketch(const Star& star, Spot spot);
  void trace_arm(const Star& star, const Arm& arm, Spot centre, double lean);
  bool left_of(const Arm& a, const Arm& b, Id centre_row) const;
  void put_back(Star& star, Spot spot);

  Id stop_index(const Arm& arm, Id row) const {
    return arm.first_stop + std::abs(row - arm.end_row);
  }

  Wiring& wiring_;
  MoveSettings settings_;
  Random random_;
  Sketch* sketch_;
  float centre_x_ = 0;               // in the sketch
  std::vector<std::uint32_t> odds_;  // by cost above the least
  std::int64_t work_ = 0;
  Id top_ = 0;  // the present star's row range
  Id bottom_ = 0;
  GapCosts gap_costs_{wiring_};
  std::vector<Stop> stops_;
  std::vector<GapCost> costs_, allowed_, column_;
  Id costs_used_ = 0;
  std::vector<Cost> totals_;  // for the gaps of `choices_`, end to end
  std::vector<Band> choices_;
  RowEdits edits_;
  std::vector<std::pair<Id, float>> new_x_;
};

}  // namespace sugi::search
