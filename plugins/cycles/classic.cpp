// Reverses the back edges of a depth-first search in input order (Gansner, Koutsofios, North and
// Vo, 1993), within each scope. Cycles that run through several scopes are cut afterwards, at soft
// edges, for the layerings that keep those too. O(V + E log E).
#include "classic.hpp"

#include <algorithm>
#include <set>
#include <sugi/layering/dag.hpp>
#include <sugi/layering/scopes.hpp>
#include <sugi/ordering/order.hpp>
#include <vector>

namespace sugi::cycles {
namespace {

using Pair = std::pair<Id, Id>;

/// One arc for each pair of units that hard edges join, turned to suit first and last layers.
std::vector<Arc> hard_arcs(const Graph& graph, const Scopes& scopes) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto sorted = edges_by_ends(graph);
  std::vector<Arc> arcs;
  std::set<Pair> known;
  for (const bool turned : {false, true})
    for (const Id edge : sorted) {
      Id from = scopes.unit[tail[edge]];
      Id to = scopes.unit[head[edge]];
      if (!constraint[edge] || from == to || scopes.scope[from] != scopes.scope[to]) continue;
      if (turned != (scopes.side[from] > scopes.side[to])) continue;
      if (turned) std::swap(from, to);
      if (known.emplace(from, to).second) arcs.push_back({from, to});
    }
  return arcs;
}

/// The arcs as (before, after) pairs without a cycle. Which edge of a tangle points backward
/// depends on the order of the turns, and in dot a back edge hands its turn to its tail's last arc.
std::vector<Pair> without_cycles(Id size, std::span<const Arc> arcs) {
  enum class State : std::uint8_t { unseen, on_path, done };
  std::vector<std::vector<Id>> heads(size);
  std::set<Pair> known;
  for (const Arc& arc : arcs) {
    heads[arc.tail].push_back(arc.head);
    known.emplace(arc.tail, arc.head);
  }
  std::vector<State> state(size, State::unseen);
  std::vector<std::pair<Id, std::size_t>> path;
  const auto enter = [&](Id unit) {
    if (state[unit] != State::unseen) return;
    state[unit] = State::on_path;
    path.emplace_back(unit, 0);
  };
  for (const auto& part : parts_as_walked(size, arcs))
    for (const Id root : part)
      for (enter(root); !path.empty();) {
        const auto [unit, turn] = path.back();
        if (turn == heads[unit].size()) {
          state[unit] = State::done;
          path.pop_back();
        } else if (const Id head = heads[unit][turn]; state[head] == State::on_path) {
          heads[unit][turn] = heads[unit].back();
          heads[unit].pop_back();
          if (known.emplace(head, unit).second) heads[head].push_back(unit);
        } else {
          ++path.back().second;
          enter(head);
        }
      }
  std::vector<Pair> pairs;
  for (Id unit = 0; unit < size; ++unit)
    for (const Id head : heads[unit]) pairs.emplace_back(unit, head);
  return pairs;
}

}  // namespace

void cut_as_dot(Graph& graph) {
  const CyclicGraph units(graph);
  const Scopes scopes(graph, clusters_can_be_rigid(graph));
  // Scopes join sets that ask for the same end of a cluster, which `units` keeps apart.
  auto binding = without_cycles(graph.node_count(), hard_arcs(graph, scopes));
  const Id size = graph.node_count();
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  std::vector<Arc> arcs;
  for (const auto& [before, after] : binding) arcs.push_back({before, after});
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    Arc arc{scopes.unit[tail[edge]], scopes.unit[head[edge]]};
    if (!constraint[edge] || scopes.scope[arc.tail] == scopes.scope[arc.head]) continue;
    const auto outermost = [&](Id unit) { return scopes.scope[unit] == 0 ? scopes.side[unit] : 0; };
    if (outermost(arc.tail) > outermost(arc.head)) std::swap(arc.tail, arc.head);
    arcs.push_back(arc);
  }
  const Digraph whole(size, arcs);
  const auto component = strong_components(whole);
  for (const Arc& arc : arcs)
    if (component[arc.tail] != component[arc.head]) binding.emplace_back(arc.tail, arc.head);

  const auto met = positions_in(depth_first_order(whole));
  const auto position =
      positions_in(sort_under_arcs(std::vector<double>(met.begin(), met.end()), binding));
  std::vector<double> keys(units.size());
  for (Id node = 0; node < size; ++node) keys[units.unit(node)] = position[scopes.unit[node]];
  units.write_reversed(graph, sort_under_arcs(keys, {}));
}

}  // namespace sugi::cycles
