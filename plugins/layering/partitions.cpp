// Layers a graph anew so that each partition lies wholly before the next. Edges that run against
// the partitions are reversed. Each partition gets a node of its own for its first layer, which its
// members follow and those of the partition before precede; the network simplex does the rest.
#include <algorithm>
#include <sugi/layering/dag.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/plugin.hpp>
#include <vector>

#include "simplex.hpp"

namespace sugi::layering {
namespace {

/// Each unit's partition, renumbered without gaps, or `none`. A wish for the first or the last
/// layer overrules it.
std::vector<Id> partitions_of(const Graph& graph, const Dag& dag) {
  const auto given = graph.read(nodes::partition);
  const auto kind = graph.read(nodes::rank_kind);
  std::vector<Id> numbers(given.begin(), given.end());
  std::erase_if(numbers, [](Id number) { return number < 0; });
  if (numbers.empty()) return {};
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  std::vector<Id> partition(dag.size(), none);
  for (Id node = 0; node < std::ssize(given); ++node)
    if (given[node] >= 0)
      partition[dag.unit(node)] = std::ranges::lower_bound(numbers, given[node]) - numbers.begin();
  for (Id node = 0; node < std::ssize(given); ++node) {
    Id& own = partition[dag.unit(node)];
    if (own == none || kind[node] < RankKind::min) continue;
    own = kind[node] < RankKind::max ? 0 : static_cast<Id>(numbers.size()) - 1;
  }
  return partition;
}

/// A unit without a partition goes with the latest of its predecessors, so no edge into it turns.
void reverse_against(Graph& graph, const Dag& dag, std::vector<Id> partition) {
  std::vector<Id> order = topological_order(dag);
  for (const Id unit : order) {
    if (partition[unit] != none) continue;
    partition[unit] = 0;
    for (const Arc& arc : dag.into(unit))
      partition[unit] = std::max(partition[unit], partition[arc.tail]);
  }
  std::ranges::stable_sort(order, {}, [&](Id unit) { return partition[unit]; });
  CyclicGraph(graph).write_reversed(graph, order);
}

Digraph with_borders(const Dag& dag, std::span<const Id> partition) {
  const Id count = std::ranges::max(partition) + 1;
  const auto start_of = [&](Id number) { return dag.size() + number; };
  std::vector<Arc> arcs(dag.arcs().begin(), dag.arcs().end());
  for (Id number = 0; number < count; ++number)
    arcs.push_back({start_of(number), start_of(number + 1), 0, 0});
  for (Id unit = 0; unit < dag.size(); ++unit) {
    arcs.push_back({start_of(std::max(partition[unit], 0)), unit, 0, 0});
    if (partition[unit] != none) arcs.push_back({unit, start_of(partition[unit] + 1), 1, 0});
  }
  return {start_of(count) + 1, arcs};
}

struct Partitions {
  static constexpr Descriptor descriptor{
      .name = "partitions",
      .help = "Layers a graph with partitions anew, so that each lies wholly before the next",
      .needs = "layered",
      .gives = "acyclic layered",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    const Dag before(graph);
    const std::vector<Id> partition = partitions_of(graph, before);
    if (partition.empty()) return;
    reverse_against(graph, before, partition);
    const Dag dag(graph);
    dag.write_layers(graph, shortest_layers(with_borders(dag, partition), {},
                                            graph.setting(settings::layering_effort), context));
    std::ranges::fill(graph.write(nodes::layer_free), false);
  }
};

const ExportPhase<Partitions> exported;

}  // namespace
}  // namespace sugi::layering
