// Splits a graph into strongly connected components and joins their orders. O(V + E).
#include "components.hpp"

#include <cmath>
#include <sugi/support/buckets.hpp>

namespace sugi::cycles {
namespace {

// An edge that the hint shows is turned only if that spares this many new ones.
constexpr std::int64_t hint_factor = 64;

/// With the costs of reversal as weights, and the arcs of cycles turned the way that the hint
/// shows.
Digraph priced(const Graph& graph, const CyclicGraph& units) {
  std::vector<Arc> arcs(units.arcs().begin(), units.arcs().end());
  // Even an edge of weight 0 should point forward if it can.
  for (Arc& arc : arcs) arc.weight = 4 * arc.weight + 1;
  if (!graph.written(nodes::hint_y)) return {units.size(), arcs};

  const auto hint_y = graph.read(nodes::hint_y);
  std::vector<double> y(units.size(), unset);
  for (Id node = 0; node < std::ssize(hint_y); ++node)
    if (!std::isnan(hint_y[node])) y[units.unit(node)] = hint_y[node];
  const auto component = strong_components(units);
  for (Arc& arc : arcs) {
    const double drop = y[arc.head] - y[arc.tail];
    if (component[arc.tail] != component[arc.head] || !(std::abs(drop) > 1)) continue;
    if (drop < 0) std::swap(arc.tail, arc.head);
    arc.weight *= hint_factor;
  }
  return {units.size(), arcs};
}

std::vector<Id> sources(const Digraph& graph) {
  std::vector<Id> found;
  for (Id node = 0; node < graph.size(); ++node)
    if (graph.into(node).empty()) found.push_back(node);
  return found;
}

}  // namespace

void break_cycles(Graph& graph, OrderComponent order_component) {
  const CyclicGraph units(graph);
  const Digraph whole = priced(graph, units);
  const auto component = strong_components(whole);
  const Buckets members(whole.size(), component);
  const auto met = depth_first_order(whole, sources(whole));
  const Buckets members_as_met(whole.size(), whole.size(),
                               [&](Id at) { return component[met[at]]; });
  const auto position = positions_in(members.items());

  std::vector<Id> order;
  for (Id part = 0; part < members.size(); ++part) {
    const auto own = members[part];
    if (own.size() < 2) {
      order.insert(order.end(), own.begin(), own.end());
      continue;
    }
    const auto local = [&](Id unit) { return position[unit] - members.start(part); };
    std::vector<Arc> arcs;
    for (const Id unit : own)
      for (const Arc& arc : whole.out_of(unit))
        if (component[arc.head] == part)
          arcs.push_back({local(unit), local(arc.head), 1, arc.weight});
    Component piece{Digraph(static_cast<Id>(own.size()), arcs), {}};
    for (const Id at : members_as_met[part])
      if (whole.into(met[at]).size() > piece.graph.into(local(met[at])).size())
        piece.entries.push_back(local(met[at]));
    if (piece.entries.empty()) piece.entries.push_back(0);
    for (const Id node : order_component(piece)) order.push_back(own[node]);
  }
  units.write_reversed(graph, order);
}

}  // namespace sugi::cycles
