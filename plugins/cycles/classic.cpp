// Reverses the back edges of a depth-first search in input order (Gansner, Koutsofios, North and
// Vo, 1993), within each scope. Cycles that run through several scopes are cut afterwards, at soft
// edges, for the layerings that keep those too. O(V + E log E).
#include "classic.hpp"

#include <algorithm>
#include <set>
#include <sugi/layering/dag.hpp>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <vector>

namespace sugi::cycles {
namespace {

using Pair = std::pair<Id, Id>;

/// What dot searches: the units, then a node for each cluster, then one for each soft edge, with an
/// arc to either end. Soft edges close no cycle, but they decide where the search enters one.
struct Searched {
  Searched(const Graph& graph, const Scopes& scopes) {
    const ClusterTree tree(graph);
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const auto constraint = graph.read(edges::constraint);
    const Id first_block = graph.node_count();
    const auto item_in = [&](Id scope, Id node) {
      const Id child = tree.child_toward(scope, scopes.scope[node]);
      return child == none ? scopes.unit[node] : first_block + child;
    };
    size = first_block + tree.size();
    std::set<Pair> known;
    const auto sorted = edges_by_ends(graph);
    for (const bool turned : {false, true})
      for (const Id edge : sorted) {
        const Id scope = tree.common(scopes.scope[tail[edge]], scopes.scope[head[edge]]);
        Id from = item_in(scope, tail[edge]);
        Id to = item_in(scope, head[edge]);
        const bool hard = std::max(from, to) < first_block;
        if (!constraint[edge] || from == to) continue;
        if (turned != (hard && scopes.side[from] > scopes.side[to])) continue;
        if (turned) std::swap(from, to);
        if (!hard) {
          arcs.push_back({size, from});
          arcs.push_back({size++, to});
        } else if (known.emplace(from, to).second) {
          arcs.push_back({from, to});
        }
      }
    std::vector<bool> listed(tree.size());
    for (Id node = 0; node < first_block; ++node) {
      starts.push_back(node);
      for (Id around = scopes.scope[node]; around > 0 && !listed[around];
           around = tree.parent(around)) {
        listed[around] = true;
        starts.push_back(first_block + around);
      }
    }
  }

  Id size = 0;
  std::vector<Arc> arcs;
  /// In input order.
  std::vector<Id> starts;
};

/// The hard arcs as (before, after) pairs without a cycle. Which edge of a tangle points backward
/// depends on the order of the turns, and in dot a back edge hands its turn to its tail's last arc.
std::vector<Pair> without_cycles(const Searched& searched, Id unit_count) {
  const auto& [size, arcs, starts] = searched;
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
  for (const auto& part : parts_as_walked(size, arcs, starts))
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
  for (Id unit = 0; unit < unit_count; ++unit)
    for (const Id head : heads[unit]) pairs.emplace_back(unit, head);
  return pairs;
}

}  // namespace

void cut_as_dot(Graph& graph) {
  const CyclicGraph units(graph);
  const Scopes scopes(graph, clusters_can_be_rigid(graph));
  // Under `newrank` dot has a plain search, which is the one that soft edges get here.
  const bool plain = graph.setting(settings::global_ranks);
  std::vector<Pair> binding;
  if (!plain) binding = without_cycles(Searched(graph, scopes), graph.node_count());
  const Id size = graph.node_count();
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  std::vector<Arc> arcs;
  arcs.reserve(binding.size() + tail.size());
  for (const auto& [before, after] : binding) arcs.push_back({before, after});
  std::set<Pair> known;
  for (const Id edge : edges_by_ends(graph)) {
    Arc arc{scopes.unit[tail[edge]], scopes.unit[head[edge]]};
    if (!constraint[edge] || (!plain && scopes.scope[arc.tail] == scopes.scope[arc.head])) continue;
    const auto outermost = [&](Id unit) { return scopes.scope[unit] == 0 ? scopes.side[unit] : 0; };
    if (outermost(arc.tail) > outermost(arc.head)) std::swap(arc.tail, arc.head);
    // Of two opposite edges, the first sets the direction.
    if (known.insert(std::minmax(arc.tail, arc.head)).second) arcs.push_back(arc);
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
