// Contracts rank sets and merges parallel edges, in O(V + E).
#include <algorithm>
#include <sugi/layering/dag.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>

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
int side_of(RankKind kind) { return kind >= RankKind::max ? 1 : kind >= RankKind::min ? -1 : 0; }

/// Per node, the side that its rank set asks for.
std::vector<int> extremes(const Graph& graph) {
  const auto rank_set = graph.read(nodes::rank_set);
  const auto kind = graph.read(nodes::rank_kind);
  std::vector<int> side(kind.size());
  for (Id node = 0; node < std::ssize(kind); ++node)
    if (rank_set[node] != none) side[node] = side_of(kind[node]);
  return side;
}

/// All that ask for the first layer are one set, and so are all that ask for the last.
DisjointSets rank_sets(const Graph& graph, std::span<const int> side) {
  const auto rank_set = graph.read(nodes::rank_set);
  const Id count = graph.node_count();
  DisjointSets sets(count);
  std::vector<Id> member(count + 2, none);
  for (Id node = 0; node < count; ++node) {
    if (rank_set[node] == none) continue;
    Id& known = member[side[node] == 0 ? rank_set[node] : count + (side[node] + 1) / 2];
    if (known != none) sets.unite(known, node);
    known = node;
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
  const auto yielded = graph.read(edges::yielded);
  std::vector<Arc> arcs;
  arcs.reserve(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || yielded[edge] || sets.find(tail[edge]) == sets.find(head[edge]))
      continue;
    Arc arc{tail[edge], head[edge], min_length[edge], weight[edge]};
    if (turned(edge, arc)) std::swap(arc.tail, arc.head);
    arcs.push_back(arc);
  }
  return arcs;
}

/// Adds the arcs that hold the set of this `extreme` beyond all others.
void hold_outermost(const Graph& graph, std::span<const int> side, int extreme, DisjointSets& sets,
                    std::vector<Arc>& arcs) {
  const auto kind = graph.read(nodes::rank_kind);
  const auto outer = extreme < 0 ? &Arc::tail : &Arc::head;
  const auto inner = extreme < 0 ? &Arc::head : &Arc::tail;
  Id member = none;
  std::int64_t gap = 0;
  for (Id node = 0; node < std::ssize(side); ++node) {
    if (side[node] != extreme) continue;
    member = node;
    if (kind[node] == RankKind::source || kind[node] == RankKind::sink) gap = 1;
  }
  if (member == none) return;

  std::vector<bool> held(side.size());
  for (Arc& arc : arcs) {
    if (side[arc.*inner] == extreme)
      throw std::invalid_argument("node " + graph.name(nodes::table, arc.*inner) +
                                  " asks for an outermost layer, but the edge between it and " +
                                  graph.name(nodes::table, arc.*outer) + " was not reversed");
    if (side[arc.*outer] == extreme) arc.min_length = std::max(arc.min_length, gap);
    held[sets.find(arc.*inner)] = true;
  }
  for (Id node = 0; node < std::ssize(side); ++node)
    if (sets.find(node) == node && side[node] != extreme && !held[node])
      arcs.emplace_back(Arc{node, node, gap, 0}).*outer = member;
}

}  // namespace

UnitGraph::UnitGraph(Parts parts) : Digraph(parts.size, parts.arcs), unit_(std::move(parts.unit)) {}

CyclicGraph::CyclicGraph(const Graph& graph) : UnitGraph(parts_of(graph)) {}

UnitGraph::Parts CyclicGraph::parts_of(const Graph& graph) {
  const auto side = extremes(graph);
  const auto cluster = graph.read(nodes::cluster);
  const auto cluster_rank = graph.read(nodes::cluster_rank);
  const auto priority = graph.read(edges::direction_priority);
  DisjointSets sets = rank_sets(graph, side);
  return {sets, graph.node_count(), constraint_arcs(graph, sets, [&](Id edge, Arc& arc) {
            arc.weight += priority[edge];
            const Id rise = side[arc.tail] - side[arc.head];
            if (rise != 0 || cluster[arc.tail] != cluster[arc.head]) return rise > 0;
            return side_of(cluster_rank[arc.tail]) > side_of(cluster_rank[arc.head]);
          })};
}

void CyclicGraph::write_reversed(Graph& graph, std::span<const Id> order) const {
  const auto position = positions_in(order);
  const auto side = extremes(graph);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto reversed = graph.write(edges::reversed);
  const auto place = [&](Id node) { return std::pair(side[node], position[unit(node)]); };
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    reversed[edge] = constraint[edge] && place(tail[edge]) > place(head[edge]);
}

Dag::Dag(const Graph& graph) : UnitGraph(parts_of(graph)) {}

UnitGraph::Parts Dag::parts_of(const Graph& graph) {
  const auto reversed = graph.read(edges::reversed);
  const auto side = extremes(graph);
  DisjointSets sets = rank_sets(graph, side);
  auto arcs = constraint_arcs(graph, sets, [&](Id edge, const Arc&) { return reversed[edge]; });
  for (const int extreme : {-1, 1}) hold_outermost(graph, side, extreme, sets, arcs);
  return {sets, graph.node_count(), std::move(arcs)};
}

void Dag::write_layers(Graph& graph, std::span<const std::int64_t> layer) const {
  std::vector<std::int64_t> of_node(graph.node_count());
  for (Id node = 0; node < std::ssize(of_node); ++node) of_node[node] = layer[unit(node)];
  write_node_layers(graph, of_node);
}

void write_node_layers(Graph& graph, std::span<const std::int64_t> layer) {
  const auto written = graph.write(nodes::layer);
  if (written.empty()) return;
  const auto [low, high] = std::minmax_element(layer.begin(), layer.end());
  if (const auto limit = graph.setting(settings::max_layers); *high - *low >= limit)
    throw std::length_error("more than " + std::to_string(limit) +
                            " layers, the limit on layers; raise it with --limit layers=N");
  for (Id node = 0; node < std::ssize(written); ++node)
    written[node] = static_cast<Id>(layer[node] - *low);
}

}  // namespace sugi
