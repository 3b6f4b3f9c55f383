#include "few_bends.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "stretches.hpp"
#include "tuning.hpp"

namespace sugi::placement {
namespace {

/// Segments that are vertical together: the same two vertices, and the same step between them.
struct Candidate {
  Id upper;
  Id lower;
  double step;
  double worth;
};

/// `candidates` are by rising upper and falling lower order, so that no two of one vertex rise.
std::vector<Id> heaviest_chain(std::span<const Candidate> candidates, std::span<const Id> order) {
  std::vector<Id> previous(candidates.size(), none);
  std::vector<double> total(candidates.size());
  // The best chain that ends at each lower order, kept only while totals rise with the order.
  std::map<Id, Id> ending_at;
  for (Id index = 0; index < std::ssize(candidates); ++index) {
    const Id position = order[candidates[index].lower];
    auto next = ending_at.lower_bound(position);
    if (next != ending_at.begin()) previous[index] = std::prev(next)->second;
    total[index] = candidates[index].worth + (previous[index] == none ? 0 : total[previous[index]]);
    while (next != ending_at.end() && total[next->second] < total[index])
      next = ending_at.erase(next);
    ending_at.try_emplace(next, position, index);
  }
  std::vector<Id> chain;
  for (Id index = ending_at.empty() ? none : ending_at.rbegin()->second; index != none;
       index = previous[index])
    chain.push_back(index);
  return chain;
}

}  // namespace

void stiffen_segments(const Graph& graph, const PlacementFrame& frame, const Blocks& blocks,
                      std::span<const double> x, Linkage& linkage) {
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto edge = graph.read(segments::edge);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const auto given = graph.read(edges::weight);
  const Stretches lanes = find_stretches(graph, frame);
  std::vector<std::vector<Candidate>> gaps(frame.layer_count());
  for (Id segment = 0; segment < std::ssize(upper); ++segment) {
    const Id a = upper[segment];
    const Id b = lower[segment];
    if (given[edge[segment]] == 0 || lanes.lane_below[a] != lanes.lane_above[b]) continue;
    const double step = on_grid(upper_offset[segment] - lower_offset[segment]);
    const double slant = std::abs(x[blocks.point[b]] - x[blocks.point[a]] - step);
    gaps[layer[a]].push_back({a, b, step, given[edge[segment]] / (1 + slant / half_worth_slant)});
  }
  for (std::vector<Candidate>& gap : gaps) {
    const auto key = [&](const Candidate& it) {
      return std::tuple(order[it.upper], -order[it.lower], it.step);
    };
    std::ranges::stable_sort(gap, {}, key);
    std::vector<Candidate> merged;
    for (const Candidate& candidate : gap)
      if (!merged.empty() && key(merged.back()) == key(candidate))
        merged.back().worth += candidate.worth;
      else
        merged.push_back(candidate);
    for (const Id index : heaviest_chain(merged, order))
      if (const Candidate& it = merged[index]; blocks.point[it.upper] != blocks.point[it.lower])
        linkage.links.push_back(
            {blocks.point[it.upper], blocks.point[it.lower], it.step, weight::orthogonal, false});
  }
}

}  // namespace sugi::placement
