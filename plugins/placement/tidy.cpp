#include "tidy.hpp"

#include <algorithm>
#include <sugi/support/disjoint_sets.hpp>
#include <vector>

#include "objective.hpp"
#include "tuning.hpp"

namespace sugi::placement {
namespace {

/// Per point, a point that names all that springs and clusters hold together with it.
std::vector<Id> find_parts(const Graph& graph, const PlacementFrame& frame, const Blocks& blocks,
                           const Linkage& linkage) {
  const auto left = [&](Id cluster) { return blocks.point[frame.left_border(cluster)]; };
  const auto parent = graph.read(clusters::parent);
  const auto cluster_of = graph.read(nodes::cluster);
  DisjointSets parts(linkage.size);
  for (const Linkage::Link& link : linkage.links)
    if (!link.strut && link.weight > weight::slack_edge) parts.unite(link.from, link.to);
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
    parts.unite(left(cluster), blocks.point[frame.right_border(cluster)]);
    if (parent[cluster] != 0) parts.unite(left(cluster), left(parent[cluster]));
  }
  for (Id node = 0; node < std::ssize(cluster_of); ++node)
    if (cluster_of[node] != 0) parts.unite(blocks.point[node], left(cluster_of[node]));
  std::vector<Id> names(linkage.size);
  for (Id point = 0; point < linkage.size; ++point) names[point] = parts.find(point);
  return names;
}

/// The same problem for whole parts, whose positions are their shifts from `x`.
Linkage between_parts(const Linkage& linkage, std::span<const Id> part, std::span<const double> x) {
  Linkage contracted{linkage.size, {}};
  for (const Linkage::Link& link : linkage.links)
    if (part[link.from] != part[link.to])
      contracted.links.push_back(
          {part[link.from], part[link.to], -link.slack(x), link.weight, link.strut});
  return contracted;
}

void shorten_slack_edges(const Linkage& linkage, std::span<const Id> part, std::span<double> x) {
  const Linkage contracted = between_parts(linkage, part, x);
  std::vector<double> shift(linkage.size, 0);
  const double budget = fixed_work + work_per_link * static_cast<double>(contracted.links.size());
  const Settled settled = settle(
      contracted, shift, [&](Id, std::int64_t work) { return static_cast<double>(work) < budget; });
  centre_bodies(contracted, settled.body, shift);
  for (Id point = 0; point < linkage.size; ++point) x[point] += shift[part[point]];
}

}  // namespace

void centre_bodies(const Linkage& linkage, std::span<const Id> bodies, std::span<double> x) {
  slide(linkage, x, bodies, linkage.size <= few_items ? sweeps_when_small : sweeps_when_large,
        [](Id, const Play& play) { return play.even; });
}

void gather_parts(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls,
                  const Blocks& blocks, Linkage& linkage, std::span<double> x) {
  const std::vector<Id> part = find_parts(graph, frame, blocks, linkage);
  if (add_slack_edges(graph, pulls, blocks, linkage)) shorten_slack_edges(linkage, part, x);

  // The largest part stays, and draws the others toward its top.
  std::vector<Id> size(linkage.size, 0);
  for (const Id name : part) ++size[name];
  const double goal = x[std::max_element(size.begin(), size.end()) - size.begin()];
  std::vector<double> to_go(linkage.size, 0);
  for (Id node = 0; node < graph.node_count(); ++node)
    to_go[part[blocks.point[node]]] = goal - x[part[blocks.point[node]]];
  if (std::ranges::all_of(to_go, [](double distance) { return distance == 0; })) return;
  slide(linkage, x, part, sweeps_when_large, [&](Id name, const Play& play) {
    const double step = std::clamp(to_go[name], play.least, play.most);
    to_go[name] -= step;
    return step;
  });
}

}  // namespace sugi::placement
