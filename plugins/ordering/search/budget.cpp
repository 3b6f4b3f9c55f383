#include "search/budget.hpp"

#include <algorithm>
#include <cmath>

namespace sugi::search {

namespace {

// The longest reach at which a round of moves costs about `work`.
Id affordable_reach(const Wiring& wiring, double work) {
  // Each wire is routed from both its ends, at some work per wire in its band.
  constexpr double work_per_pair = 16;
  constexpr Id shortest = 8;
  std::vector<double> wires(wiring.rows.size(), 0);
  for (const Vertex& vertex : wiring.vertices) wires[vertex.row] += vertex.degree(down);
  for (Id reach = shortest;; reach *= 2) {
    double round = 0;
    bool whole = true;
    for (Id row = 0; row < wiring.row_count(); ++row) {
      round += work_per_pair * wires[row] * wires[row] *
               std::min(1.0, 2.0 * reach / (wiring.width(row) + 1));
      whole = whole && wiring.width(row) < reach;
    }
    if (round > work) return std::max(reach / 2, shortest);
    if (whole) return reach;
  }
}

}  // namespace

Budget plan_budget(const Wiring& part, Cost cost, const Strategy& strategy,
                   std::int64_t total_wires) {
  const double wires = part.wire_count();
  const double crossings_per_wire = static_cast<double>(cost) / crossing_cost / wires;
  const double tangle = std::min(std::sqrt(1 + crossings_per_wire), 3.0);
  // Even a light search gets about a millisecond, which starting the program dwarfs.
  const double least_work = 8e5 * std::min(10 * strategy.effort, 1.0);
  const auto all_wires = static_cast<double>(total_wires);
  const double per_wire =
      std::max(strategy.effort * tangle * 5e4 * std::pow(all_wires, 0.7), least_work) / all_wires;
  const double work = std::min(per_wire * wires, 1e17);

  Budget budget;
  // Long runs of a small graph end in the same few optima, so it gets more and shorter ones.
  budget.runs = 2 * std::clamp(static_cast<Id>(std::cbrt(per_wire / 4000)), 1, 64);
  const double start_share = strategy.from_present ? 0 : 0.2;
  budget.start_work = static_cast<std::int64_t>(work * start_share / budget.runs);

  // Strips cut the arms that cross their borders, which is harmless only in a deep graph.
  constexpr Id rows_per_strip = 50;
  const Id strips = per_wire < 5000 && part.row_count() >= 4 * rows_per_strip
                        ? std::min(part.row_count() / rows_per_strip, 32)
                        : 1;
  constexpr double least_rounds = 2.5;
  const double annealing_work = work * (1 - start_share) / (strips > 1 ? 1 : budget.runs);
  budget.annealing = {.work = static_cast<std::int64_t>(annealing_work),
                      .temperature = 0.5,
                      .reach = affordable_reach(part, annealing_work / least_rounds),
                      .length_price = strategy.length_price,
                      .strips = strips,
                      .shows_progress = 2 * part.wire_count() > total_wires && budget.runs <= 2};
  budget.straightening_work = static_cast<std::int64_t>(
      work * (strips > 1 ? 0.15 : 0.05) + strategy.effort * 300 * std::min(wires, 2000.0));
  return budget;
}

}  // namespace sugi::search
