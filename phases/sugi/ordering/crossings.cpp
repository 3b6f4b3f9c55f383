#include <algorithm>
#include <sugi/ordering/crossings.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

// A segment by the ranks of its ends among the distinct ends in their layers.
struct RankedSegment {
  Id segment;
  Id upper = 0;
  Id lower = 0;
};

// Sorts the segments by one end and numbers the distinct ends. Returns how many there are.
Id rank_ends(std::vector<RankedSegment>& ranked, Id RankedSegment::* rank,
             std::span<const Id> vertex, std::span<const Id> order,
             std::span<const double> offset) {
  const auto key = [&](const RankedSegment& piece) {
    return std::pair(order[vertex[piece.segment]], offset.empty() ? 0 : offset[piece.segment]);
  };
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](const RankedSegment& a, const RankedSegment& b) { return key(a) < key(b); });
  Id count = 0;
  for (std::size_t at = 0; at < ranked.size(); ++at) {
    if (at == 0 || key(ranked[at - 1]) != key(ranked[at])) ++count;
    ranked[at].*rank = count - 1;
  }
  return count;
}

}  // namespace

Crossings count_crossings(const Graph& graph) {
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto edge = graph.read(segments::edge);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const auto weight = graph.read(edges::crossing_weight);
  const auto offsets = [&](const Column<double>& column) {
    return graph.written(column) ? graph.read(column) : std::span<const double>();
  };
  const auto upper_offset = offsets(segments::upper_offset);
  const auto lower_offset = offsets(segments::lower_offset);
  const Buckets gaps(graph.rows(layers::table), static_cast<Id>(upper.size()), [&](Id segment) {
    return weight[edge[segment]] > 0 ? layer[upper[segment]] : none;
  });

  Crossings total;
  std::vector<std::int64_t> on_edge(weight.size(), 0);
  std::vector<RankedSegment> ranked;
  Accumulator counts;
  Accumulator weights;
  for (Id gap = 0; gap < gaps.size(); ++gap) {
    ranked.clear();
    for (const Id segment : gaps[gap]) ranked.push_back({segment});
    const Id width = rank_ends(ranked, &RankedSegment::lower, lower, order, lower_offset);
    rank_ends(ranked, &RankedSegment::upper, upper, order, upper_offset);
    // Positions are mirrored, so that `before` sums the segments that end further right.
    counts.reset(width);
    weights.reset(width);
    for (const RankedSegment& piece : ranked) {
      const Id at = width - 1 - piece.lower;
      const Id owner = edge[piece.segment];
      total.plain += counts.before(at);
      on_edge[owner] += counts.before(at);
      total.weighted += weights.before(at) * weight[owner];
      counts.add(at, 1);
      weights.add(at, weight[owner]);
    }
    counts.reset(width);
    for (auto piece = ranked.rbegin(); piece != ranked.rend(); ++piece) {
      on_edge[edge[piece->segment]] += counts.before(piece->lower);
      counts.add(piece->lower, 1);
    }
  }
  for (const std::int64_t count : on_edge) total.bottleneck = std::max(total.bottleneck, count);
  return total;
}

}  // namespace sugi
