#include "search/budget.hpp"

#include <algorithm>
#include <cmath>

namespace sugi::search {

namespace {

// The longest reach at which a round of moves costs about `work`.
Id affordable_reach(const Part& part, double work) {
  // Each segment is routed from both its ends, at some work per segment in its band.
  constexpr double work_per_pair = 16;

  std::vector<double> segments(part.layers.size(), 0);
  for (const Vertex& vertex : part.vertices) segments[vertex.layer] += vertex.degree(down);
  for (Id reach = shortest_reach;; reach *= 2) {
    double round = 0;
    bool whole = true;
    for (Id layer = 0; layer < part.layer_count(); ++layer) {
      round += work_per_pair * segments[layer] * segments[layer] *
               std::min(1.0, 2.0 * reach / (part.width(layer) + 1));
      whole = whole && part.width(layer) < reach;
    }
    if (round > work) return std::max(reach / 2, shortest_reach);
    if (whole) return reach;
  }
}

}  // namespace

Budget plan_budget(const Part& part, Cost cost, const Strategy& strategy) {
  const double size = part.segment_count();
  const auto total_size = static_cast<double>(strategy.total_segments);
  const double crossings_per_segment = static_cast<double>(cost) / crossing_cost / size;
  const double tangle = std::min(std::sqrt(1 + crossings_per_segment), most_tangle_factor);
  const double per_segment =
      std::max(strategy.effort * tangle * work_scale * std::pow(total_size, work_exponent),
               least_work * std::min(10 * strategy.effort, 1.0)) /
      total_size;
  const double work = std::min(per_segment * size, 1e17);

  Budget budget;
  budget.runs = 2 * std::clamp(static_cast<Id>(std::cbrt(per_segment / work_per_segment_and_run)),
                               1, most_run_pairs);
  // The smallest change may lie next to the present order, or beyond a swap of whole clusters.
  budget.keeps_a_start =
      part.inversion_price > 0 && cost < half_price_crossings * 4 * crossing_cost;
  if (budget.keeps_a_start) budget.runs += 2;
  const double for_starts = strategy.from_present ? 0 : work * start_share;
  budget.start_work = static_cast<std::int64_t>(for_starts / budget.runs);

  const bool in_strips = per_segment < most_work_per_segment_in_strips &&
                         part.layer_count() >= least_strips * layers_per_strip;
  const double annealing_work = (work - for_starts) / (in_strips ? 1 : budget.runs);
  budget.annealing = {
      .work = static_cast<std::int64_t>(annealing_work),
      .reach = affordable_reach(part, annealing_work / least_rounds),
      .length_price = strategy.length_price,
      .strips = in_strips ? std::min(part.layer_count() / layers_per_strip, most_strips) : 1,
      .shows_progress = 2 * size > total_size && budget.runs <= 2};
  budget.straightening_work = static_cast<std::int64_t>(
      work * (in_strips ? strip_straightening_share : straightening_share) +
      strategy.effort * straightening_work_per_segment * std::min<double>(size, small_part));
  return budget;
}

}  // namespace sugi::search
