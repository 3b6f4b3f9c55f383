#include "search/rules.hpp"

#include <algorithm>
#include <numeric>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/inline_labels.hpp>
#include <sugi/support/digraph.hpp>
#include <sugi/support/disjoint_sets.hpp>

#include "search/far_ports.hpp"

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
  const auto visible = graph.read(edges::visible);
  const auto yielded = graph.read(edges::yielded);
  const auto on_edge = graph.read(labels::on_edge);
  const std::vector<std::array<bool, 2>> far_port = find_far_ports(graph);
  std::vector<EdgeRule> rules(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    EdgeRule& rule = rules[edge];
    rule.home = tree.common(cluster[tail[edge]], cluster[head[edge]]);
    rule.ends = {cluster[tail[edge]], cluster[head[edge]]};
    // A label inside a cluster would seem to belong to it.
    if ((label[edge] != none && !on_edge[label[edge]]) || tail_cluster[edge] != none ||
        head_cluster[edge] != none)
      rule.ends = {rule.home, rule.home};
    rule.far_port = far_port[edge];
    rule.visible = visible[edge];
    rule.min_node_layers = constraint[edge] && !yielded[edge] ? std::max(min_length[edge], 1) : 1;
    rule.min_layers = label[edge] != none ? 2 : 1;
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

// Dummies are made anew after a move between layers, which port dummies and the precedences of
// fillers would not survive.
bool can_be_made_proper_again(const Graph& graph) {
  const auto kind = graph.read(vertices::kind);
  const auto is_filler = [&](Id vertex) { return kind[vertex] == VertexKind::filler; };
  return std::ranges::find(kind, VertexKind::port) == kind.end() &&
         std::ranges::none_of(graph.read(precedences::left), is_filler) &&
         std::ranges::none_of(graph.read(precedences::right), is_filler);
}

}  // namespace

std::vector<Id> part_of_vertices(const Graph& graph, const ClusterTree& tree) {
  const Id count = graph.rows(vertices::table);
  DisjointSets sets(count + tree.size());
  const auto join = [&](const Column<Id>& from, const Column<Id>& to) {
    const auto a = graph.read(from);
    const auto b = graph.read(to);
    for (std::size_t row = 0; row < a.size(); ++row) sets.unite(a[row], b[row]);
  };
  join(segments::upper, segments::lower);
  join(flats::from, flats::to);
  join(precedences::left, precedences::right);
  const auto cluster = graph.read(vertices::cluster);
  for (Id vertex = 0; vertex < count; ++vertex)
    if (cluster[vertex] > 0) sets.unite(vertex, count + cluster[vertex]);
  for (Id inner = 1; inner < tree.size(); ++inner)
    if (tree.parent(inner) > 0) sets.unite(count + inner, count + tree.parent(inner));
  // Parts cannot stand side by side where a pinned layer interleaves them.
  const auto pinned = graph.read(nodes::pinned);
  const bool whole = std::find(pinned.begin(), pinned.end(), true) != pinned.end();

  std::vector<Id> part(count);
  Id part_count = 0;
  for (Id vertex = 0; vertex < count; ++vertex) {
    const Id leader = whole ? 0 : sets.find(vertex);
    part[vertex] = leader == vertex ? part_count++ : part[leader];
  }
  return part;
}

Id count_parts(std::span<const Id> part) { return part.empty() ? 0 : std::ranges::max(part) + 1; }

void number_parts_as_they_stand(const Buckets& layers, std::span<Id> part) {
  std::vector<Arc> left_of;
  for (Id layer = 0; layer < layers.size(); ++layer)
    for (std::size_t at = 1; at < layers[layer].size(); ++at)
      if (const Arc arc{part[layers[layer][at - 1]], part[layers[layer][at]]}; arc.tail != arc.head)
        left_of.push_back(arc);
  const std::vector<Id> number = strong_components(Digraph(count_parts(part), left_of));
  for (Id& own : part) own = number[own];
}

double mean_layer_pitch(const Graph& graph) {
  const auto layer = graph.read(nodes::layer);
  const auto height = graph.read(nodes::height);
  if (layer.empty()) return 0;
  std::vector<double> tallest(std::ranges::max(layer) + 1, 0);
  for (std::size_t node = 0; node < layer.size(); ++node)
    tallest[layer[node]] = std::max(tallest[layer[node]], height[node]);
  return std::accumulate(tallest.begin(), tallest.end(), 0.0) /
             static_cast<double>(tallest.size()) +
         graph.setting(settings::layer_gap);
}

std::vector<bool> mobile_nodes(const Graph& graph) {
  const auto layer_free = graph.read(nodes::layer_free);
  const auto rank_set = graph.read(nodes::rank_set);
  const auto rank_kind = graph.read(nodes::rank_kind);
  const auto edge_order = graph.read(nodes::edge_order);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto segment_count = graph.read(edges::segment_count);
  const bool outermost_taken = std::any_of(rank_kind.begin(), rank_kind.end(),
                                           [](RankKind kind) { return kind >= RankKind::min; });
  const bool all_stay = outermost_taken || graph.setting(settings::layers_given) ||
                        graph.setting(settings::keep_input_order) ||
                        !can_be_made_proper_again(graph);
  std::vector<bool> mobile(rank_set.size());
  for (Id node = 0; node < std::ssize(mobile); ++node)
    mobile[node] = !all_stay && layer_free[node] && rank_set[node] == none;
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    if (tail[edge] != head[edge] &&
        (segment_count[edge] == 0 || edge_order[tail[edge]] == EdgeOrder::out ||
         edge_order[head[edge]] == EdgeOrder::in))
      mobile[tail[edge]] = mobile[head[edge]] = false;
  return mobile;
}

Rules make_rules(const Graph& graph, Id spare_layers) {
  Rules rules{ClusterTree(graph)};
  rules.edges = edge_rules(graph, rules.tree);
  rules.any_far_port = std::ranges::any_of(
      rules.edges, [](const EdgeRule& rule) { return rule.far_port[up] || rule.far_port[down]; });
  rules.tied = tied_clusters(graph, rules.tree);
  const double gap = graph.setting(settings::node_gap);
  for (const double width : graph.read(nodes::width))
    rules.node_room.push_back(static_cast<float>(width + gap));
  rules.layer_pitch = std::max(mean_layer_pitch(graph), 1.0);
  // The outermost layers are for arches alone.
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
