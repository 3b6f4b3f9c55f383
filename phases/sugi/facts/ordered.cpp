// The checker of `ordered`.
#include <sugi/facts/require.hpp>
#include <sugi/ordering/order.hpp>

namespace sugi {
namespace {

using namespace checks;

void check_clusters(const Graph& graph, const Buckets& lists) {
  const auto parent = graph.read(clusters::parent);
  const auto cluster_of = graph.read(vertices::cluster);
  struct Seen {
    Id layer = -2;
    Id start = 0;  // where it started in that layer
    Id end = 0;
    Id latest_child = none;  // in this layer, of those that were in the layer above too
    Id latest_child_start = 0;
  };
  std::vector<Seen> seen(parent.size());
  std::vector<Id> around;
  for (Id layer = 0; layer < lists.size(); ++layer) {
    seen[0].latest_child = none;
    for (Id at = 0; at < std::ssize(lists[layer]); ++at) {
      around.clear();
      for (Id cluster = cluster_of[lists[layer][at]]; cluster > 0; cluster = parent[cluster])
        around.push_back(cluster);
      for (auto cluster = around.rbegin(); cluster != around.rend(); ++cluster) {
        Seen& here = seen[*cluster];
        Seen& outer = seen[parent[*cluster]];
        if (here.layer == layer && here.end != at)
          broken(cluster_name(graph, *cluster) + " is split in layer " + std::to_string(layer));
        if (here.layer == layer - 1) {
          if (outer.latest_child != none && outer.latest_child_start > here.start)
            broken(cluster_name(graph, *cluster) + " changes sides with " +
                   cluster_name(graph, outer.latest_child));
          outer.latest_child = *cluster;
          outer.latest_child_start = here.start;
        }
        if (here.layer != layer) here = {layer, at};
        here.end = at + 1;
      }
    }
  }
}

void check_pins(const Graph& graph, const Buckets& lists) {
  const auto pinned = graph.read(nodes::pinned);
  const auto given = graph.read(nodes::given_order);
  for (Id layer = 0; layer < lists.size(); ++layer) {
    Id previous = none;
    for (const Id vertex : lists[layer]) {
      if (vertex >= std::ssize(pinned) || !pinned[vertex]) continue;
      if (previous != none && given[previous] > given[vertex])
        broken(node_name(graph, vertex) + " is pinned, but has moved");
      previous = vertex;
    }
  }
}

}  // namespace

void checks::check_permutations(const Graph& graph) {
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const Buckets lists(graph.rows(layers::table), layer);
  std::vector<bool> taken(layer.size(), false);
  for (Id vertex = 0; vertex < std::ssize(layer); ++vertex) {
    const Id start = lists.start(layer[vertex]);
    if (order[vertex] < 0 || order[vertex] >= std::ssize(lists[layer[vertex]]) ||
        taken[start + order[vertex]])
      broken(vertex_name(graph, vertex) + " has the order " + std::to_string(order[vertex]) +
             ", which is taken or outside its layer");
    taken[start + order[vertex]] = true;
  }
}

void check_ordered(const Graph& graph) {
  check_permutations(graph);
  const Buckets lists = vertices_in_order(graph);
  check_clusters(graph, lists);
  check_pins(graph, lists);
  const auto order = graph.read(vertices::order);
  const auto left = graph.read(precedences::left);
  const auto right = graph.read(precedences::right);
  for (std::size_t row = 0; row < left.size(); ++row)
    if (order[left[row]] > order[right[row]])
      broken(vertex_name(graph, left[row]) + " must stand left of " +
             vertex_name(graph, right[row]));
}

}  // namespace sugi
