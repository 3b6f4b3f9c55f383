// The papers' graph classes; see the header.
#include "support/paper_graphs.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/geometry.hpp>
#include <sugi/testing/builder.hpp>

namespace sugi::testing {
namespace {

std::vector<Id> layers_of_widths(const std::vector<Id>& widths) {
  std::vector<Id> layers;
  for (Id layer = 0; const Id width : widths) layers.insert(layers.end(), width, layer++);
  return layers;
}

/// Prim's algorithm from point 0: (parent, child) pairs, each after the one that reaches its
/// parent.
std::vector<std::pair<Id, Id>> spanning_tree(const std::vector<Point>& points) {
  std::vector<std::pair<Id, Id>> tree;
  for (Id point = 1; point < std::ssize(points); ++point) tree.emplace_back(0, point);
  const auto shorter = [&](std::pair<Id, Id> a, std::pair<Id, Id> b) {
    return length(points[a.first] - points[a.second]) < length(points[b.first] - points[b.second]);
  };
  for (auto next = tree.begin(); next != tree.end(); ++next) {
    std::iter_swap(next, std::min_element(next, tree.end(), shorter));
    for (auto rest = next + 1; rest != tree.end(); ++rest)
      *rest = std::min(*rest, {next->second, rest->second}, shorter);
  }
  return tree;
}

}  // namespace

GraphStore layered_nodes(const std::vector<Id>& layers, std::uint64_t seed) {
  GraphStore store = make_graph(static_cast<Id>(layers.size()));
  store.graph().write(settings::layers_given)[0] = true;
  std::copy(layers.begin(), layers.end(), store.graph().write(nodes::layer).begin());
  shuffle_given_order(store.graph(), seed);
  return store;
}

void shuffle_given_order(Graph graph, std::uint64_t seed) {
  const auto layer = graph.read(nodes::layer);
  const auto given_order = graph.write(nodes::given_order);
  Buckets rows(*std::max_element(layer.begin(), layer.end()) + 1, layer);
  Random random(seed, 1);
  for (Id row = 0; row < rows.size(); ++row) {
    random.shuffle(rows[row]);
    for (Id place = 0; const Id node : rows[row]) given_order[node] = place++;
  }
}

GraphStore gupta_dag(std::uint64_t seed, const std::vector<Id>& widths, Id edge_count) {
  const std::vector<Id> layers = layers_of_widths(widths);
  const Buckets rows(static_cast<Id>(widths.size()), layers);
  GraphStore store = layered_nodes(layers, seed);
  Random random(seed);
  std::set<std::pair<Id, Id>> taken;
  const auto add_edge_into = [&](Id head) {
    const auto upper = rows[layers[head] - 1];
    const Id tail = upper[random.below(std::ssize(upper))];
    if (taken.emplace(tail, head).second) add_edge(store.graph(), tail, head);
  };
  const auto node_count = static_cast<Id>(layers.size());
  for (Id head = widths[0]; head < node_count; ++head) add_edge_into(head);
  while (std::ssize(taken) < edge_count)
    add_edge_into(widths[0] + random.below(node_count - widths[0]));
  return store;
}

GraphStore gupta_dag(std::uint64_t seed, Id node_count, Id layer_count, double density) {
  std::vector<Id> widths(layer_count);
  for (Id node = 0; node < node_count; ++node) ++widths[node % layer_count];
  return gupta_dag(seed, widths, static_cast<Id>(density * node_count));
}

GraphStore gupta_tree(std::uint64_t seed, Id node_count, Id layer_count, double aspect_ratio) {
  Random random(seed);
  std::vector<Point> points(node_count);
  for (Point& point : points) point = {aspect_ratio * random.real(), random.real()};
  const auto tree = spanning_tree(points);
  std::vector<Id> depth(node_count);
  std::vector<Id> layers(node_count);
  const Id period = 2 * (layer_count - 1);
  for (const auto& [parent, child] : tree) {
    depth[child] = depth[parent] + 1;
    layers[child] = std::min(depth[child] % period, period - depth[child] % period);
  }
  GraphStore store = layered_nodes(layers, seed);
  for (auto [tail, head] : tree) {
    if (layers[tail] > layers[head]) std::swap(tail, head);
    add_edge(store.graph(), tail, head);
  }
  return store;
}

GraphStore jeffries_graph(std::uint64_t seed, Id size, double density, int heaviest) {
  GraphStore store = layered_nodes(layers_of_widths({size, size}), seed);
  Graph graph = store.graph();
  std::fill_n(graph.write(nodes::pinned).begin(), size, true);
  std::vector<Id> pairs(static_cast<std::size_t>(size) * size);
  std::iota(pairs.begin(), pairs.end(), 0);
  Random random(seed);
  random.shuffle(pairs);
  pairs.resize(static_cast<std::size_t>(density * size * size + 1e-9));
  for (const Id pair : pairs) {
    const Id edge = add_edge(graph, pair / size, size + pair % size);
    graph.write(edges::crossing_weight)[edge] = 1 + random.below(heaviest);
  }
  return store;
}

double excess_over_bound(const Graph& graph) {
  const auto bound = static_cast<double>(pairwise_lower_bound(one_sided_problem(graph)->view()));
  return 100 * (static_cast<double>(count_crossings(graph).weighted) / bound - 1);
}

}  // namespace sugi::testing
