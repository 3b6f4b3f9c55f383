#include <algorithm>

#include "search/parts.hpp"

namespace sugi::search {
namespace {

std::vector<EdgeRule> edge_rules(const Graph& graph, const ClusterTree& tree) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto label = graph.read(edges::label);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto min_length = graph.read(edges::min_length);
  const auto weight = graph.read(edges::weight);
  const auto constraint = graph.read(edges::constraint);
  const auto cluster = graph.read(nodes::cluster);
  std::vector<EdgeRule> rules(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    EdgeRule& rule = rules[edge];
    rule.home = tree.common(cluster[tail[edge]], cluster[head[edge]]);
    rule.ends = {cluster[tail[edge]], cluster[head[edge]]};
    // A label inside a cluster would seem to belong to it.
    if (label[edge] != none || tail_cluster[edge] != none || head_cluster[edge] != none)
      rule.ends = {rule.home, rule.home};
    rule.min_layers = constraint[edge] ? std::max(min_length[edge], 1) : 1;
    rule.min_rows = label[edge] != none ? 2 : 1;
    rule.length_weight = constraint[edge] ? weight[edge] : 0;
  }
  return rules;
}

std::vector<bool> tied_clusters(const Graph& graph, const ClusterTree& tree) {
  const auto cluster = graph.read(vertices::cluster);
  const auto left = graph.read(precedences::left);
  const auto right = graph.read(precedences::right);
  std::vector<bool> tied(tree.size(), false);
  for (std::size_t row = 0; row < left.size(); ++row) {
    const Id common = tree.common(cluster[left[row]], cluster[right[row]]);
    for (const Id vertex : {left[row], right[row]})
      if (const Id child = tree.child_toward(common, cluster[vertex]); child != none)
        tied[child] = true;
  }
  return tied;
}

}  // namespace

Rules make_rules(const Graph& graph, Id spare_layers) {
  Rules rules{ClusterTree(graph)};
  rules.edges = edge_rules(graph, rules.tree);
  rules.tied = tied_clusters(graph, rules.tree);
  const double gap = graph.setting(settings::node_gap);
  for (const double width : graph.read(nodes::width))
    rules.node_room.push_back(static_cast<float>(width + gap));
  // The outermost rows are for arches alone.
  rules.margin = spare_layers + 1;
  Id next = 0;
  rules.node_layer.push_back(none);
  for (Id spare = 0; spare < spare_layers; ++spare) rules.node_layer.push_back(next++);
  for (const Id layer : graph.read(layers::node_layer))
    rules.node_layer.push_back(layer == none ? none : next++);
  for (Id spare = 0; spare < spare_layers; ++spare) rules.node_layer.push_back(next++);
  rules.node_layer.push_back(none);
  return rules;
}

}  // namespace sugi::search
