#include "search/budget.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "search/blocks/block_search.hpp"

namespace sugi::search {

namespace {

// What a round of moves costs at each reach.
class RoundCosts {
 public:
  explicit RoundCosts(const Part& part) : part_(part), segments_(part.layers.size(), 0) {
    for (const Vertex& vertex : part.vertices) segments_[vertex.layer] += vertex.degree(down);
    for (Id layer = 0; layer < part.layer_count(); ++layer)
      widest_ = std::max(widest_, part.width(layer));
  }

  double at(Id reach) const {
    double work = 0;
    for (Id layer = 0; layer < part_.layer_count(); ++layer)
      work += work_per_segment_pair * segments_[layer] * segments_[layer] *
              std::min(1.0, 2.0 * reach / (part_.width(layer) + 1));
    return work;
  }

  double over_whole_layers() const { return at(widest_); }

  Id longest_reach(double work) const {
    for (Id reach = shortest_reach;; reach *= 2) {
      if (at(reach) > work) return std::max(reach / 2, shortest_reach);
      if (widest_ < reach) return reach;
    }
  }

 private:
  const Part& part_;
  std::vector<double> segments_;  // below each layer
  Id widest_ = 0;
};

// The share of the segments that join two dummies.
double inner_share_of(const Part& part) {
  const auto is_inner = [&](const Vertex& vertex) {
    return vertex.role == Role::dummy &&
           part.vertices[part.halves[vertex.first[down]].to].role == Role::dummy;
  };
  return static_cast<double>(std::ranges::count_if(part.vertices, is_inner)) / part.segment_count();
}

// Blocks pay nothing for the middles of long edges, so the work does not grow with them either.
Budget plan_blocks(const Part& part, double work, double inner_share, const RoundCosts& rounds,
                   const Strategy& strategy) {
  const double size = part.segment_count();
  work *= std::pow(1 - inner_share, work_exponent);
  const double rest = work * share_after_blocks;
  const bool anneals = rest >= least_work_after_blocks * size;
  const bool long_edges = inner_share > long_edges_inner_share;
  const double share = anneals || long_edges ? block_share : 1 - start_share;
  Budget budget{.best_start_only = true, .block_work = static_cast<std::int64_t>(work * share) + 1};
  budget.start_work = static_cast<std::int64_t>(work * start_share / budget.runs);
  // Starts are counted segment by segment, which pays there only if they alone see the ports.
  if (!anneals && long_edges && !part.ported) budget.runs = 0;
  if (!anneals) return budget;
  budget.annealing = {.work = static_cast<std::int64_t>(rest),
                      .reach = rounds.longest_reach(rest / least_rounds),
                      .length_price = strategy.length_price,
                      .shows_progress = 2 * part.segment_count() > strategy.total_segments};
  budget.straightening_work = static_cast<std::int64_t>(work * straightening_share);
  return budget;
}

}  // namespace

Budget plan_budget(const Part& part, Cost cost, const Strategy& strategy) {
  const double size = part.segment_count();
  const auto total_size = static_cast<double>(strategy.total_segments);
  const double crossings_per_segment = static_cast<double>(cost) / crossing_cost / size;
  const double tangle = std::min(std::sqrt(1 + crossings_per_segment), most_tangle_factor);
  const double per_segment =
      std::max(strategy.effort * tangle * work_scale * std::pow(total_size, work_exponent),
               least_work * std::min(strategy.effort / least_full_effort, 1.0)) /
      total_size;
  const double work = std::min(per_segment * size, 1e17);

  const RoundCosts rounds(part);
  if (!strategy.from_present && part.inversion_price == 0 && suits_blocks(part) &&
      work < most_rounds_before_blocks * rounds.over_whole_layers())
    if (const double inner_share = inner_share_of(part);
        inner_share > long_edges_inner_share || crossings_per_segment >= least_tangle_for_blocks)
      return plan_blocks(part, work, inner_share, rounds, strategy);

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
  budget.best_start_only = in_strips;
  const double annealing_work = (work - for_starts) / (in_strips ? 1 : budget.runs);
  budget.annealing = {
      .work = static_cast<std::int64_t>(annealing_work),
      .reach = rounds.longest_reach(annealing_work / least_rounds),
      .length_price = strategy.length_price,
      .strips = in_strips ? std::min(part.layer_count() / layers_per_strip, most_strips) : 1,
      .shows_progress = 2 * size > total_size && budget.runs <= 2};
  budget.straightening_work = static_cast<std::int64_t>(
      work * (in_strips ? strip_straightening_share : straightening_share) +
      strategy.effort * straightening_work_per_segment * std::min<double>(size, small_part));
  return budget;
}

}  // namespace sugi::search
