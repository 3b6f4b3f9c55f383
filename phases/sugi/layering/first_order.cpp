// Turns the user's wishes about left and right into precedences, the strongest first, and sets the
// order that orderings start from.
#include <algorithm>
#include <cmath>
#include <sugi/layering/proper.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

using Wishes = std::vector<std::pair<Id, Id>>;

// The vertices next to a node follow the order of the edges that lead to them.
void wish_edge_orders(const Graph& graph, EdgeOrder which, Wishes& wishes) {
  if (!graph.written(nodes::edge_order)) return;
  const auto edge_order = graph.read(nodes::edge_order);
  const auto end = graph.read(which == EdgeOrder::out ? edges::tail : edges::head);
  const auto other = graph.read(which == EdgeOrder::out ? edges::head : edges::tail);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto layer = graph.read(vertices::layer);
  // Per node, its latest neighbour in the layer above, its own and the one below.
  std::vector<Id> latest(3 * edge_order.size(), none);
  for (Id edge = 0; edge < std::ssize(end); ++edge) {
    const Id node = end[edge];
    if (edge_order[node] != which || other[edge] == node) continue;
    Id next = other[edge];
    if (count[edge] > 0)
      next = upper[first[edge]] == node ? lower[first[edge]] : upper[first[edge] + count[edge] - 1];
    Id& previous = latest[3 * node + 1 + layer[next] - layer[node]];
    if (previous != none) wishes.emplace_back(previous, next);
    previous = next;
  }
}

// As in dot, a flat edge that carries weight points to the right.
void wish_flat_edges(const Graph& graph, Wishes& wishes) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto weight = graph.read(edges::weight);
  const auto constraint = graph.read(edges::constraint);
  const auto cluster = graph.read(nodes::cluster);
  for (const Id edge : graph.read(flats::edge))
    if (constraint[edge] && weight[edge] > 0 && cluster[tail[edge]] == cluster[head[edge]])
      wishes.emplace_back(tail[edge], head[edge]);
}

void wish_cluster_order(const Graph& graph, Wishes& wishes) {
  const ClusterTree tree(graph);
  const auto cluster = graph.read(vertices::cluster);
  const auto layer = graph.read(vertices::layer);
  Buckets lists(graph.rows(layers::table), static_cast<Id>(layer.size()),
                [&](Id vertex) { return cluster[vertex] > 0 ? layer[vertex] : none; });
  // Per cluster, a vertex of its latest child in this layer.
  std::vector<Id> latest(tree.size(), none);
  std::vector<std::pair<Id, Id>> present;
  for (Id at = 0; at < lists.size(); ++at) {
    present.clear();
    for (const Id vertex : lists[at])
      for (Id inner = cluster[vertex]; inner > 0; inner = tree.parent(inner))
        present.emplace_back(inner, vertex);
    std::sort(present.begin(), present.end());
    for (std::size_t index = 0; index < present.size(); ++index) {
      const auto [inner, vertex] = present[index];
      if (index > 0 && present[index - 1].first == inner) continue;
      Id& previous = latest[tree.parent(inner)];
      if (previous != none && layer[previous] == at) wishes.emplace_back(previous, vertex);
      previous = vertex;
    }
  }
}

// Nodes by hint, given order or row; dummies midway between their edge's ends.
std::vector<double> input_keys(const Graph& graph) {
  const auto hint = graph.read(nodes::hint_x);
  const auto given = graph.read(nodes::given_order);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto edge = graph.read(vertices::edge);
  const auto cluster = graph.read(vertices::cluster);
  std::vector<double> keys(edge.size());
  std::vector<double> cluster_key(graph.rows(clusters::table), 0);
  const bool by_row = graph.setting(settings::keep_input_order);
  for (Id node = 0; node < std::ssize(hint); ++node) {
    keys[node] = given[node] != none ? given[node] : node;
    if (!by_row && !std::isnan(hint[node])) keys[node] = hint[node];
    cluster_key[cluster[node]] = keys[node];
  }
  for (Id vertex = graph.node_count(); vertex < std::ssize(edge); ++vertex)
    keys[vertex] = edge[vertex] == none ? cluster_key[cluster[vertex]]
                                        : (keys[tail[edge[vertex]]] + keys[head[edge[vertex]]]) / 2;
  return keys;
}

// Makes the present order binding for all nodes, or for those with a hint.
void hold_order(Graph& graph, bool all_nodes) {
  const auto hint = graph.read(nodes::hint_x);
  const Buckets lists = vertices_in_order(graph);
  Wishes wishes;
  for (Id layer = 0; layer < lists.size(); ++layer) {
    Id previous = none;
    for (const Id vertex : lists[layer]) {
      if (vertex >= std::ssize(hint) || (!all_nodes && std::isnan(hint[vertex]))) continue;
      if (previous != none) wishes.emplace_back(previous, vertex);
      previous = vertex;
    }
  }
  add_precedences(graph, wishes);
}

}  // namespace

void set_first_order(Graph& graph) {
  const bool keep = graph.setting(settings::keep_input_order);
  Wishes wishes;
  wish_edge_orders(graph, EdgeOrder::out, wishes);
  wish_edge_orders(graph, EdgeOrder::in, wishes);
  if (keep) wish_cluster_order(graph, wishes);
  if (!keep) wish_flat_edges(graph, wishes);
  graph.resize(precedences::table, 0);
  add_precedences(graph, wishes);
  order_by_keys(graph, input_keys(graph));
  if (keep || graph.written(nodes::hint_x)) hold_order(graph, keep);
}

}  // namespace sugi
