// The checkers of `acyclic` and `layered`.
#include <algorithm>
#include <sugi/facts/require.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/rank_kinds.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

using namespace checks;

// The first node of each node's rank set. All that ask for the first layer are one set, and so are
// all that ask for the last. A checker shares no code with the layerings that it checks.
std::vector<Id> leaders(const Graph& graph) {
  const auto set = graph.read(nodes::rank_set);
  const auto kind = graph.read(nodes::rank_kind);
  const auto count = static_cast<Id>(set.size());
  std::vector<Id> first_of_set(count + 2, none);
  std::vector<Id> leader(count);
  for (Id node = 0; node < count; ++node) {
    Id key = set[node];
    if (const int end = end_asked_by(kind[node]); key != none && end != 0)
      key = end > 0 ? count + 1 : count;
    if (key != none && first_of_set[key] == none) first_of_set[key] = node;
    leader[node] = key == none ? node : first_of_set[key];
  }
  return leader;
}

// The constraint edges between different rank sets, as arcs between leaders; `none` for the others.
struct Arcs {
  explicit Arcs(const Graph& graph) : leader(leaders(graph)) {
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const auto constraint = graph.read(edges::constraint);
    const auto reversed = graph.read(edges::reversed);
    const auto yielded = graph.read(edges::yielded);
    for (Id edge = 0; edge < std::ssize(tail); ++edge) {
      const bool counts =
          constraint[edge] && !yielded[edge] && leader[tail[edge]] != leader[head[edge]];
      from.push_back(counts ? leader[reversed[edge] ? head[edge] : tail[edge]] : none);
      to.push_back(counts ? leader[reversed[edge] ? tail[edge] : head[edge]] : none);
    }
  }

  std::vector<Id> leader, from, to;
};

}  // namespace

void check_acyclic(const Graph& graph) {
  const Arcs arcs(graph);
  const Id count = graph.node_count();
  const Buckets leaving(count, arcs.from);
  std::vector<Id> waiting(count, 0);
  for (const Id node : arcs.to)
    if (node != none) ++waiting[node];
  std::vector<Id> ready;
  for (Id node = 0; node < count; ++node)
    if (waiting[node] == 0) ready.push_back(node);
  for (std::size_t at = 0; at < ready.size(); ++at)
    for (const Id edge : leaving[ready[at]])
      if (--waiting[arcs.to[edge]] == 0) ready.push_back(arcs.to[edge]);
  for (Id node = 0; node < count; ++node)
    if (waiting[node] > 0) broken(node_name(graph, node) + " is on a cycle, or behind one");
}

void check_layered(const Graph& graph) {
  require_size(graph, nodes::layer);
  if (graph.setting(settings::layers_given)) return;
  const Arcs arcs(graph);
  const auto layer = graph.read(nodes::layer);
  const auto min_length = graph.read(edges::min_length);
  const auto set = graph.read(nodes::rank_set);
  const auto kind = graph.read(nodes::rank_kind);
  const Id last = layer.empty() ? 0 : *std::max_element(layer.begin(), layer.end());
  for (Id node = 0; node < std::ssize(layer); ++node) {
    if (layer[node] != layer[arcs.leader[node]])
      broken(node_name(graph, node) + " is not in the layer of " +
             node_name(graph, arcs.leader[node]) + ", whose rank it shares");
    if (const int end = end_asked_by(kind[node]);
        set[node] != none && end != 0 && layer[node] != (end > 0 ? last : 0))
      broken(node_name(graph, node) + " is not in the outermost layer that its rank asks for");
  }
  for (Id edge = 0; edge < std::ssize(min_length); ++edge)
    if (arcs.from[edge] != none && layer[arcs.to[edge]] - layer[arcs.from[edge]] < min_length[edge])
      broken(edge_name(graph, edge) + " spans " +
             std::to_string(layer[arcs.to[edge]] - layer[arcs.from[edge]]) + " layers, and needs " +
             std::to_string(min_length[edge]));
}

}  // namespace sugi
