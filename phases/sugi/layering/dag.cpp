// Contracts rank sets and merges parallel edges, in O(V + E).
#include <algorithm>
#include <sugi/layering/dag.hpp>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/model/rank_kinds.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {

struct UnitGraph::Parts {
  /// Numbers the sets, and turns arcs between nodes into arcs between units.
  Parts(const Scopes& sets, std::vector<Arc> between_nodes) : unit(sets.unit.size()) {
    for (Id node = 0; node < std::ssize(unit); ++node)
      unit[node] = sets.unit[node] == node ? size++ : unit[sets.unit[node]];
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

/// Between nodes, for the constraints that join two sets. `turned(edge, arc)` picks the direction.
template <class Turned>
std::vector<Arc> constraint_arcs(const Graph& graph, const Scopes& sets, const Turned& turned) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto min_length = graph.read(edges::min_length);
  const auto weight = graph.read(edges::weight);
  const auto yielded = graph.read(edges::yielded);
  std::vector<Arc> arcs;
  arcs.reserve(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || yielded[edge] || sets.unit[tail[edge]] == sets.unit[head[edge]])
      continue;
    Arc arc{tail[edge], head[edge], min_length[edge], weight[edge]};
    if (turned(edge, arc)) std::swap(arc.tail, arc.head);
    arcs.push_back(arc);
  }
  return arcs;
}

/// Adds the arcs that hold the set of this `extreme` beyond all others.
void hold_outermost(const Graph& graph, const Scopes& sets, int extreme, std::vector<Arc>& arcs) {
  const std::vector<int>& side = sets.side;
  const auto kind = graph.read(nodes::rank_kind);
  const auto outer = extreme < 0 ? &Arc::tail : &Arc::head;
  const auto inner = extreme < 0 ? &Arc::head : &Arc::tail;
  Id member = none;
  std::int64_t gap = 0;
  for (Id node = 0; node < std::ssize(side); ++node) {
    if (side[node] != extreme) continue;
    member = node;
    if (asks_for_own_layer(kind[node])) gap = 1;
  }
  if (member == none) return;

  std::vector<bool> held(side.size());
  for (Arc& arc : arcs) {
    if (side[arc.*inner] == extreme)
      throw std::invalid_argument("node " + graph.name(nodes::table, arc.*inner) +
                                  " asks for an outermost layer, but the edge between it and " +
                                  graph.name(nodes::table, arc.*outer) + " was not reversed");
    if (side[arc.*outer] == extreme) arc.min_length = std::max(arc.min_length, gap);
    held[sets.unit[arc.*inner]] = true;
  }
  for (Id node = 0; node < std::ssize(side); ++node)
    if (sets.unit[node] == node && side[node] != extreme && !held[node])
      arcs.emplace_back(Arc{node, node, gap, 0}).*outer = member;
}

}  // namespace

UnitGraph::UnitGraph(Parts parts) : Digraph(parts.size, parts.arcs), unit_(std::move(parts.unit)) {}

CyclicGraph::CyclicGraph(const Graph& graph) : UnitGraph(parts_of(graph)) {}

UnitGraph::Parts CyclicGraph::parts_of(const Graph& graph) {
  const Scopes sets(graph, false);
  const auto cluster = graph.read(nodes::cluster);
  const auto cluster_rank = graph.read(nodes::cluster_rank);
  const auto priority = graph.read(edges::direction_priority);
  return {sets, constraint_arcs(graph, sets, [&](Id edge, Arc& arc) {
            arc.weight += priority[edge];
            const Id rise = sets.side[arc.tail] - sets.side[arc.head];
            if (rise != 0 || cluster[arc.tail] != cluster[arc.head]) return rise > 0;
            return end_asked_by(cluster_rank[arc.tail]) > end_asked_by(cluster_rank[arc.head]);
          })};
}

void CyclicGraph::write_reversed(Graph& graph, std::span<const Id> order) const {
  const auto position = positions_in(order);
  const std::vector<int> side = Scopes(graph, false).side;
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
  const Scopes sets(graph, false);
  auto arcs = constraint_arcs(graph, sets, [&](Id edge, const Arc&) { return reversed[edge]; });
  for (const int extreme : {-1, 1}) hold_outermost(graph, sets, extreme, arcs);
  return {sets, std::move(arcs)};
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
