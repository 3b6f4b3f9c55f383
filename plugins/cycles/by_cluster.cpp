// Breaks cycles as if each cluster were one node of the cluster around it, so that afterwards all
// edges between two clusters run one way and a layering can stack them. The order of siblings is
// that of a depth-first search, improved by insertion. O(E depth + E log E).
#include <algorithm>
#include <numeric>
#include <sugi/layering/dag.hpp>
#include <sugi/layering/siblings.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/buckets.hpp>
#include <vector>

#include "insertion.hpp"

namespace sugi::cycles {
namespace {

std::vector<Id> order_siblings(const Graph& graph, const Siblings& siblings) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto weight = graph.read(edges::weight);
  const auto priority = graph.read(edges::direction_priority);
  std::vector<Arc> arcs;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || tail[edge] == head[edge]) continue;
    const auto [from, to] = siblings.around(tail[edge], head[edge]);
    arcs.push_back({from, to, 1, std::int64_t{std::max(weight[edge], 1)} + priority[edge]});
  }
  const Digraph items(siblings.size(), arcs);
  // The search enters each cycle from a source, if one leads there.
  std::vector<Id> all(items.size());
  std::iota(all.begin(), all.end(), 0);
  std::ranges::stable_partition(all, [&](Id item) { return items.into(item).empty(); });
  std::vector<Id> order = depth_first_order(items, all);
  improve_by_insertion(items, all, order);
  // No arc need run backward from one strong component to another.
  const std::vector<Id> component = strong_components(items);
  std::ranges::stable_sort(order, {}, [&](Id item) { return component[item]; });
  return order;
}

struct ByCluster {
  static constexpr Descriptor descriptor{
      .name = "by-cluster",
      .help = "Reverses few edges, such that all edges between two clusters run the same way",
      .gives = "acyclic",
      .honours = all_features};

  static void run(Graph& graph, const Context&) {
    const Siblings siblings(graph);
    const std::vector<Id> items = order_siblings(graph, siblings);
    const Buckets members(graph.rows(clusters::table), siblings.size(),
                          [&](Id at) { return siblings.parent(items[at]); });
    const CyclicGraph units(graph);
    std::vector<bool> listed(units.size());
    std::vector<Id> order;
    for (std::vector<Id> pending{siblings.item_of_cluster(0)}; !pending.empty();) {
      const Id item = pending.back();
      pending.pop_back();
      if (const Id cluster = siblings.cluster_of_item(item); cluster != none) {
        for (auto at = members[cluster].rbegin(); at != members[cluster].rend(); ++at)
          pending.push_back(items[*at]);
      } else if (!listed[units.unit(item)]) {
        listed[units.unit(item)] = true;
        order.push_back(units.unit(item));
      }
    }
    units.write_reversed(graph, order);
  }
};

const ExportPhase<ByCluster> exported;

}  // namespace
}  // namespace sugi::cycles
