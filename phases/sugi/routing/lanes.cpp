// A lane on the left crosses the node's segments that lead further left, and likewise on the right.
#include <algorithm>
#include <cmath>
#include <map>
#include <sugi/model/unclipped_ends.hpp>
#include <sugi/routing/lanes.hpp>
#include <sugi/support/buckets.hpp>
#include <utility>

namespace sugi {
namespace {

/// Per edge, how many more crossings one end has on the left than on the right; `unset` if that end
/// has no choice.
std::vector<double> excess_on_left(const Graph& graph, bool at_top) {
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto visible = graph.read(edges::visible);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto here = graph.read(at_top ? segments::upper : segments::lower);
  const auto there = graph.read(at_top ? segments::lower : segments::upper);
  const auto offset = graph.read(at_top ? segments::upper_offset : segments::lower_offset);
  const auto order = graph.read(vertices::order);
  const auto side = graph.read(ports::side);
  const auto segment = [&](Id edge) { return first[edge] + (at_top ? 0 : count[edge] - 1); };
  const Id node_count = graph.node_count();
  const Buckets at_node(node_count, graph.edge_count(), [&](Id edge) {
    return count[edge] > 0 && here[segment(edge)] < node_count ? here[segment(edge)] : none;
  });

  std::vector<double> excess(tail.size(), unset);
  std::vector<Id> others;
  std::vector<Id> choosing;
  for (Id node = 0; node < node_count; ++node) {
    others.clear();
    choosing.clear();
    for (const Id edge : at_node[node]) {
      const Id port = (tail[edge] == node ? tail_port : head_port)[edge];
      if (port != none && side[port] == (at_top ? Side::top : Side::bottom) &&
          offset[segment(edge)] == 0)
        choosing.push_back(edge);
      else if (visible[edge])
        others.push_back(order[there[segment(edge)]]);
    }
    if (!choosing.empty()) std::sort(others.begin(), others.end());
    for (const Id edge : choosing) {
      const auto [low, high] =
          std::equal_range(others.begin(), others.end(), order[there[segment(edge)]]);
      excess[edge] = static_cast<double>((low - others.begin()) - (others.end() - high));
    }
  }
  return excess;
}

Side better_side(double excess) {
  return excess > 0 ? Side::right : excess < 0 ? Side::left : Side::any;
}

}  // namespace

std::vector<std::array<Side, 2>> far_port_sides(const Graph& graph) {
  if (graph.rows(ports::table) == 0) return {};
  const std::vector<double> upper = excess_on_left(graph, true);
  const std::vector<double> lower = excess_on_left(graph, false);
  const auto count = graph.read(edges::segment_count);
  std::vector<std::array<Side, 2>> sides(count.size());
  for (std::size_t edge = 0; edge < sides.size(); ++edge) {
    sides[edge] = {better_side(upper[edge]), better_side(lower[edge])};
    if (const double both = upper[edge] + lower[edge]; count[edge] == 1 && !std::isnan(both))
      sides[edge].fill(both < 0 ? Side::left : Side::right);
  }
  return sides;
}

std::vector<bool> ends_going_round(const Graph& graph, bool at_tail) {
  const auto same = graph.read(at_tail ? edges::same_tail : edges::same_head);
  if (std::ranges::count(same, none) == std::ssize(same)) return {};
  const auto here = graph.read(at_tail ? edges::tail : edges::head);
  const auto there = graph.read(at_tail ? edges::head : edges::tail);
  const auto port = graph.read(at_tail ? edges::tail_port : edges::head_port);
  const auto unclipped = graph.read(at_tail ? edges::tail_unclipped : edges::head_unclipped);
  const auto layer = graph.read(vertices::layer);
  // 1 for an end that follows the flow, -1 for one against it, and 0 if it shares no point.
  const auto vote = [&](Id edge) {
    const Id span = layer[there[edge]] - layer[here[edge]];
    if (same[edge] == none || port[edge] != none || unclipped[edge] || span == 0) return 0;
    return (span > 0) == at_tail ? 1 : -1;
  };
  std::map<std::pair<Id, Id>, Id> votes;
  for (Id edge = 0; edge < std::ssize(same); ++edge)
    if (vote(edge) != 0) votes[{here[edge], same[edge]}] += vote(edge);
  std::vector<bool> round(same.size());
  for (Id edge = 0; edge < std::ssize(same); ++edge)
    round[edge] = vote(edge) != 0 && (vote(edge) > 0) != (votes[{here[edge], same[edge]}] >= 0);
  return round;
}

}  // namespace sugi
