#include "tidy.hpp"

#include <algorithm>
#include <sugi/support/disjoint_sets.hpp>

namespace sugi::placement {
namespace {

int sweeps_for(const Linkage& linkage) { return linkage.size < 5000 ? 12 : 3; }

std::vector<Id> names_of(DisjointSets& sets, Id size) {
  std::vector<Id> names(size);
  for (Id point = 0; point < size; ++point) names[point] = sets.find(point);
  return names;
}

}  // namespace

void centre_bodies(const Linkage& linkage, std::span<const Id> bodies, std::span<double> x) {
  slide(linkage, x, bodies, sweeps_for(linkage), [](Id, const Play& play) { return play.even; });
}

void gather_parts(const Graph& graph, const Rows& rows, const Blocks& blocks,
                  const Linkage& linkage, std::span<double> x) {
  const auto left = [&](Id cluster) { return blocks.point[rows.left_border(cluster)]; };
  const auto right = [&](Id cluster) { return blocks.point[rows.right_border(cluster)]; };
  const auto parent = graph.read(clusters::parent);
  DisjointSets parts(linkage.size);
  for (const Link& link : linkage.links)
    if (!link.strut) parts.unite(link.from, link.to);
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster)
    parts.unite(left(cluster), right(cluster));
  // Only a cluster that its title makes wide has any play around its contents.
  if (parent.size() > 1)
    slide(linkage, x, names_of(parts, linkage.size), sweeps_for(linkage),
          [](Id, const Play& play) { return play.middle(); });

  const auto cluster_of = graph.read(nodes::cluster);
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster)
    if (parent[cluster] != 0) parts.unite(left(cluster), left(parent[cluster]));
  for (Id node = 0; node < std::ssize(cluster_of); ++node)
    if (cluster_of[node] != 0) parts.unite(blocks.point[node], left(cluster_of[node]));
  const std::vector<Id> part = names_of(parts, linkage.size);

  // The largest part stays, and draws the others toward its top.
  std::vector<Id> size(linkage.size, 0);
  for (const Id name : part) ++size[name];
  const double goal = x[std::max_element(size.begin(), size.end()) - size.begin()];
  std::vector<double> to_go(linkage.size, 0);
  for (Id node = 0; node < std::ssize(cluster_of); ++node)
    to_go[part[blocks.point[node]]] = goal - x[part[blocks.point[node]]];
  if (std::ranges::all_of(to_go, [](double distance) { return distance == 0; })) return;
  slide(linkage, x, part, 3, [&](Id name, const Play& play) {
    const double step = std::clamp(to_go[name], play.least, play.most);
    to_go[name] -= step;
    return step;
  });
}

}  // namespace sugi::placement
