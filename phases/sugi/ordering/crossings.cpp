#include <algorithm>
#include <sugi/ordering/crossings.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

// A segment by the ranks of its ends among the distinct ends in their layers.
struct Wire {
  Id segment;
  Id upper = 0;
  Id lower = 0;
};

// Sorts the wires by one end and numbers the distinct ends. Returns how many there are.
Id rank_ends(std::vector<Wire>& wires, Id Wire::* rank, std::span<const Id> vertex,
             std::span<const Id> order, std::span<const double> offset) {
  const auto key = [&](const Wire& wire) {
    return std::pair(order[vertex[wire.segment]], offset.empty() ? 0 : offset[wire.segment]);
  };
  std::stable_sort(wires.begin(), wires.end(),
                   [&](const Wire& a, const Wire& b) { return key(a) < key(b); });
  Id count = 0;
  for (std::size_t at = 0; at < wires.size(); ++at) {
    if (at == 0 || key(wires[at - 1]) != key(wires[at])) ++count;
    wires[at].*rank = count - 1;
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
  std::vector<Wire> wires;
  Accumulator counts;
  Accumulator weights;
  for (Id gap = 0; gap < gaps.size(); ++gap) {
    wires.clear();
    for (const Id segment : gaps[gap]) wires.push_back({segment});
    const Id width = rank_ends(wires, &Wire::lower, lower, order, lower_offset);
    rank_ends(wires, &Wire::upper, upper, order, upper_offset);
    // Positions are mirrored, so that `before` sums the wires that end further right.
    counts.reset(width);
    weights.reset(width);
    for (const Wire& wire : wires) {
      const Id at = width - 1 - wire.lower;
      const Id owner = edge[wire.segment];
      total.plain += counts.before(at);
      on_edge[owner] += counts.before(at);
      total.weighted += weights.before(at) * weight[owner];
      counts.add(at, 1);
      weights.add(at, weight[owner]);
    }
    counts.reset(width);
    for (auto wire = wires.rbegin(); wire != wires.rend(); ++wire) {
      on_edge[edge[wire->segment]] += counts.before(wire->lower);
      counts.add(wire->lower, 1);
    }
  }
  for (const std::int64_t count : on_edge) total.bottleneck = std::max(total.bottleneck, count);
  return total;
}

}  // namespace sugi
