#include "pulls.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/page_columns.hpp>
#include <sugi/placement/linkage.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <tuple>

#include "label_sides.hpp"
#include "tuning.hpp"

namespace sugi::placement {
namespace {

/// Per node, its place from the top in its group, or `none` if that group cannot be one line.
std::vector<Id> line_up_groups(const Graph& graph, std::vector<std::pair<Id, Id>>& pairs) {
  const auto group = graph.read(nodes::group);
  const auto layer = graph.read(vertices::layer);
  std::vector<Id> members;
  for (Id node = 0; node < std::ssize(group); ++node)
    if (group[node] != none) members.push_back(node);
  std::ranges::sort(members, {},
                    [&](Id node) { return std::tuple(group[node], layer[node], node); });
  std::vector<Id> place(group.size(), none);
  for (auto first = members.begin(), last = first; first != members.end(); first = last) {
    last =
        std::find_if(first, members.end(), [&](Id node) { return group[node] != group[*first]; });
    if (std::adjacent_find(first, last, [&](Id a, Id b) { return layer[a] == layer[b]; }) != last)
      continue;
    for (auto at = first; at != last; ++at) {
      place[*at] = static_cast<Id>(at - first);
      if (at != first) pairs.emplace_back(at[-1], *at);
    }
  }
  return place;
}

/// Per layer of nodes, how many half steps it lies below the first.
std::vector<Id> half_steps(const Graph& graph) {
  const auto layer = graph.read(nodes::layer);
  const auto is_half = graph.read(nodes::half_step);
  std::vector<Id> steps(graph.rows(layers::table), 2);
  for (Id node = 0; node < std::ssize(layer); ++node)
    if (is_half[node]) steps[layer[node]] = 1;
  std::partial_sum(steps.begin(), steps.end(), steps.begin());
  return steps;
}

std::vector<Bond> find_bonds(const Graph& graph, std::span<const std::int64_t> pull) {
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  const auto layer = graph.read(nodes::layer);
  const auto cluster = graph.read(nodes::cluster);
  const ClusterTree tree(graph);
  const std::vector<Id> steps = half_steps(graph);
  std::vector<Bond> single;
  for (Id edge = 0; edge < std::ssize(pull); ++edge) {
    if (pull[edge] == 0 || count[edge] == 0) continue;
    const Id last = first[edge] + count[edge] - 1;
    const Id a = upper[first[edge]];
    const Id b = lower[last];
    if (std::max(a, b) < std::ssize(layer))
      single.push_back({a, b, edge, on_grid(upper_offset[first[edge]] - lower_offset[last]),
                        pull[edge], tree.depth(tree.common(cluster[a], cluster[b])),
                        steps[layer[b]] - steps[layer[a]] <= 2});
  }
  std::ranges::sort(
      single, {}, [](const Bond& it) { return std::tuple(it.upper, it.lower, it.step, it.edge); });
  std::vector<Bond> bonds;
  for (const Bond& bond : single) {
    if (bonds.empty() || bonds.back().upper != bond.upper || bonds.back().lower != bond.lower) {
      bonds.push_back(bond);
      continue;
    }
    // Between the steps of parallel edges, it takes the one nearest to 0.
    bonds.back().step = std::clamp(0.0, bonds.back().step, bond.step);
    bonds.back().pull = std::max(bonds.back().pull, bond.pull);
    bonds.back().is_single = false;
  }
  return bonds;
}

}  // namespace

Pulls::Pulls(const Graph& graph, const PlacementFrame& frame)
    : passing(passing_offsets(graph, frame)) {
  const auto given = graph.read(edges::weight);
  const auto constraint = graph.read(edges::constraint);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto group = graph.read(nodes::group);
  const std::vector<Id> place = line_up_groups(graph, in_group);
  of_edge.reserve(given.size());
  for (Id edge = 0; edge < std::ssize(given); ++edge) {
    const Id a = tail[edge];
    const Id b = head[edge];
    // An edge that skips a node of its group must go round it, and would pull the line apart.
    const bool along_group =
        group[a] != none && group[a] == group[b] && std::abs(place[a] - place[b]) <= 1;
    of_edge.push_back(std::min<std::int64_t>(constraint[edge] ? given[edge] : 0, heaviest_edge) *
                      (along_group ? group_factor : 1));
  }
  bonds = find_bonds(graph, of_edge);
  // Keeping long edges straight takes the very width that is short.
  if (std::isfinite(graph.setting(settings::max_width)))
    std::erase_if(bonds, [](const Bond& bond) { return !bond.is_short; });
}

bool Pulls::is_forest(Id node_count) const {
  const auto each_once = [&](Id Bond::* end) {
    std::vector<Id> seen(node_count, 0);
    return std::ranges::all_of(bonds, [&](const Bond& bond) { return ++seen[bond.*end] == 1; });
  };
  return each_once(&Bond::upper) || each_once(&Bond::lower);
}

}  // namespace sugi::placement
