// Contracts rank sets and merges parallel edges, in O(V + E).
#include <algorithm>
#include <sugi/algorithms/buckets.hpp>
#include <sugi/algorithms/dag.hpp>
#include <sugi/algorithms/disjoint_sets.hpp>

namespace sugi {

struct UnitGraph::Parts {
  /// Numbers the sets, and turns arcs between nodes into arcs between units.
  Parts(DisjointSets& sets, Id node_count, std::vector<Arc> between_nodes) : unit(node_count) {
    for (Id node = 0; node < node_count; ++node)
      unit[node] = sets.find(node) == node ? size++ : unit[sets.find(node)];
    const Buckets by_tail(size, static_cast<Id>(between_nodes.size()),
                          [&](Id arc) { return unit[between_nodes[arc].tail]; });
    std::vector<Id> last_into(size, none);
    for (const Id index : by_tail.items()) {
      Arc& arc = between_nodes[index];
      arc.tail = unit[arc.tail];
      arc.head = unit[arc.head];
      if (arc.tail == arc.head) continue;
      if (Id& twin = last_into[arc.head]; twin != none && arcs[twin].tail == arc.tail) {
        arcs[twin].min_length = std::max(arcs[twin].min_length, arc.min_length);
        arcs[twin].weight += arc.weight;
      } else {
        twin = static_cast<Id>(arcs.size());
        arcs.push_back(arc);
      }
    }
  }

  Id size = 0;
  std::vector<Id> unit;
  std::vector<Arc> arcs;
};

namespace {

/// -1 for the first layer, 1 for the last, otherwise 0.
int pull(RankKind kind) {
  if (kind == RankKind::min || kind == RankKind::source) return -1;
  return kind == RankKind::max || kind == RankKind::sink ? 1 : 0;
}

DisjointSets rank_sets(const Graph& graph) {
  const auto rank_set = graph.read(nodes::rank_set);
  DisjointSets sets(graph.node_count());
  std::vector<Id> member(rank_set.size(), none);
  for (Id node = 0; node < std::ssize(rank_set); ++node) {
    if (rank_set[node] == none) continue;
    if (member[rank_set[node]] != none) sets.unite(member[rank_set[node]], node);
    member[rank_set[node]] = node;
  }
  return sets;
}

/// Between nodes, for the constraints that join two sets. `turned(edge, arc)` picks the direction.
template <class Turned>
std::vector<Arc> constraint_arcs(const Graph& graph, DisjointSets& sets, const Turned& turned) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto min_length = graph.read(edges::min_length);
  const auto weight = graph.read(edges::weight);
  std::vector<Arc> arcs;
  arcs.reserve(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || sets.find(tail[edge]) == sets.find(head[edge])) continue;
    Arc arc{tail[edge], head[edge], min_length[edge], weight[edge]};
    if (turned(edge, arc)) std::swap(arc.tail, arc.head);
    arcs.push_back(arc);
  }
  return arcs;
}

/// Unites the rank sets that ask for the first layer (`side` -1) or the last (1), and adds the arcs
/// that hold them there. A set with an arc from beyond stays out, as it would close a cycle.
void anchor_extreme(const Graph& graph, int side, DisjointSets& sets, std::vector<Arc>& arcs) {
  const auto kind = graph.read(nodes::rank_kind);
  const auto outer = side < 0 ? &Arc::tail : &Arc::head;
  const auto inner = side < 0 ? &Arc::head : &Arc::tail;
  if (std::none_of(kind.begin(), kind.end(), [&](RankKind k) { return pull(k) == side; })) return;

  std::vector<bool> covered(kind.size());
  for (const Arc& arc : arcs) covered[sets.find(arc.*inner)] = true;
  Id extreme = none;
  std::int64_t gap = 0;
  for (Id node = 0; node < std::ssize(kind); ++node) {
    if (pull(kind[node]) != side || covered[sets.find(node)]) continue;
    if (extreme == none) extreme = node;
    sets.unite(extreme, node);
    if (kind[node] == RankKind::source || kind[node] == RankKind::sink) gap = 1;
  }
  if (extreme == none) return;

  for (Arc& arc : arcs)
    if (sets.find(arc.*outer) == sets.find(extreme)) arc.min_length = std::max(arc.min_length, gap);
  for (Id node = 0; node < std::ssize(kind); ++node) {
    if (sets.find(node) != node || node == sets.find(extreme) || covered[node]) continue;
    Arc& arc = arcs.emplace_back(Arc{node, node, gap, 0});
    arc.*outer = extreme;
  }
}

}  // namespace

UnitGraph::UnitGraph(Parts parts) : Digraph(parts.size, parts.arcs), unit_(std::move(parts.unit)) {}

CyclicGraph::CyclicGraph(const Graph& graph) : UnitGraph(parts_of(graph)) {}

UnitGraph::Parts CyclicGraph::parts_of(const Graph& graph) {
  const auto kind = graph.read(nodes::rank_kind);
  DisjointSets sets = rank_sets(graph);
  return {sets, graph.node_count(), constraint_arcs(graph, sets, [&](Id, const Arc& arc) {
            return pull(kind[arc.tail]) > pull(kind[arc.head]);
          })};
}

void CyclicGraph::write_reversed(Graph& graph, std::span<const Id> order) const {
  const auto position = positions_in(order);
  const auto kind = graph.read(nodes::rank_kind);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto reversed = graph.write(edges::reversed);
  const auto place = [&](Id node) { return std::pair(pull(kind[node]), position[unit(node)]); };
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    reversed[edge] = constraint[edge] && place(tail[edge]) > place(head[edge]);
}

Dag::Dag(const Graph& graph) : UnitGraph(parts_of(graph)) {}

UnitGraph::Parts Dag::parts_of(const Graph& graph) {
  const auto reversed = graph.read(edges::reversed);
  DisjointSets sets = rank_sets(graph);
  auto arcs = constraint_arcs(graph, sets, [&](Id edge, const Arc&) { return reversed[edge]; });
  anchor_extreme(graph, -1, sets, arcs);
  anchor_extreme(graph, 1, sets, arcs);
  return {sets, graph.node_count(), std::move(arcs)};
}

void Dag::write_layers(Graph& graph, std::span<const std::int64_t> layer) const {
  const auto written = graph.write(nodes::layer);
  if (written.empty()) return;
  const auto [low, high] = std::minmax_element(layer.begin(), layer.begin() + size());
  if (const auto limit = graph.setting(settings::max_layers); *high - *low >= limit)
    throw std::length_error("the graph needs " + std::to_string(*high - *low + 1) +
                            " layers, which exceeds the limit of " + std::to_string(limit) +
                            " layers");
  for (Id node = 0; node < std::ssize(written); ++node)
    written[node] = static_cast<Id>(layer[unit(node)] - *low);
}

}  // namespace sugi
