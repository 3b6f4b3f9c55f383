// Terminals lie where a scope's own flow starts and ends. If its parent flows another way, an edge
// looks better going straight out toward the parent's next layer, and does so where nothing is in
// its way. O(gates x nodes) in such a scope.
#include <map>

#include "nested/frame.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

/// Whether anything but the node's own clusters lies between the node and that side.
bool is_blocked(const Scope& scope, Id node, Side side) {
  const Box& from = scope.drawn.nodes[node];
  Box lane = from;
  push_out(lane, side, std::numeric_limits<double>::max());
  const auto blocks = [&](const Box& box) { return &box != &from && box.overlaps(lane); };
  const auto fences = [&](const Box& box) { return !box.holds(from) && box.overlaps(lane); };
  const auto solid = std::span(scope.drawn.nodes).first(scope.nodes.size());
  return std::any_of(solid.begin(), solid.end(), blocks) ||
         std::any_of(scope.drawn.labels.begin(), scope.drawn.labels.end(), blocks) ||
         std::any_of(scope.drawn.clusters.begin() + 1, scope.drawn.clusters.end(), fences);
}

/// The pieces that could take a shortcut, by their node and the side that they would leave by.
std::map<std::pair<Id, Side>, std::vector<Id>> candidates(const Scope& scope, const Graph& graph,
                                                          const Turn& inward) {
  std::vector<bool> labelled(scope.pieces.size());
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t label = 0; label < kind.size(); ++label)
    if (kind[label] != LabelKind::node && kind[label] != LabelKind::cluster)
      labelled[owner[label]] = true;

  std::map<std::pair<Id, Side>, std::vector<Id>> found;
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  for (Id row = 0; row < std::ssize(scope.pieces); ++row) {
    const Piece& piece = scope.pieces[row];
    const bool leaves = piece.head.at_own_gate();
    const PieceEnd& inner = leaves ? piece.tail : piece.head;
    const PieceEnd& gate = leaves ? piece.head : piece.tail;
    if (!gate.at_own_gate() || scope.gates[gate.gate].port != none || inner.node == none ||
        inner.port != none || inner.cluster != none || labelled[row] ||
        scope.drawn.routes[row].empty())
      continue;
    found[{leaves ? tail[row] : head[row], inward.side(leaves ? Side::bottom : Side::top)}]
        .push_back(row);
  }
  return found;
}

}  // namespace

void take_shortcuts(Scope& scope, Graph inner, Direction parent_direction) {
  if (scope.direction == parent_direction) return;
  for (const auto& [way, rows] : candidates(scope, inner, {parent_direction, scope.direction})) {
    const auto [node, side] = way;
    if (is_blocked(scope, node, side)) continue;
    const Box& box = scope.drawn.nodes[node];
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const Id row = rows[index];
      const bool leaves = scope.pieces[row].head.at_own_gate();
      Point start = box.centre();
      along(side, start) += along(side, size_of(box)) * ((index + 1.0) / (rows.size() + 1.0) - 0.5);
      Gate& gate = scope.gates[(leaves ? scope.pieces[row].head : scope.pieces[row].tail).gate];
      gate = {.side = side, .lead = {onto(box, side, start)}};
      Route& route = scope.drawn.routes[row];
      route = {leaves ? start : gate.lead[0]};
      extend(route, leaves ? gate.lead[0] : start);
      scope.drawn.junctions[row].clear();
      inner.write(leaves ? edges::tail_exact : edges::head_exact)[row] = false;
    }
  }
}

}  // namespace sugi::nested
