// Terminals lie where a scope's own flow starts and ends. If its parent flows another way, an edge
// looks better going straight out toward the parent's next layer, and does so where nothing is in
// its way. O(gates x nodes) in such a scope.
#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <sugi/placement/titles.hpp>
#include <utility>
#include <vector>

#include "nested/frame.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

/// Between a shortcut and what it passes.
constexpr double clearance = 6;
/// Shortcuts leave from this middle share of a node's side, where even an ellipse faces that way.
constexpr double usable_share = 0.7;

/// The pieces that leave one node by one side. They run side by side, `pitch` apart.
struct Bundle {
  Id node;
  Side side;
  std::vector<Id> rows;
  double pitch;
  double centre = 0;
};

/// The place nearest the middle of the node's side from which the bundle meets nothing but the
/// node's own clusters, and keeps off what is `taken`.
std::optional<double> free_centre(const Scope& scope, const Bundle& bundle,
                                  std::vector<Interval> taken) {
  const Side side = bundle.side;
  const Box& from = scope.drawn.nodes[bundle.node];
  Box lane = from;
  push_out(lane, side, std::numeric_limits<double>::max());
  const auto avoid = [&](const Box& box) {
    if (&box == &from || !box.overlaps(lane)) return;
    const double low = along(side, top_left(box));
    taken.push_back({low - clearance, low + along(side, size_of(box)) + clearance});
  };
  std::ranges::for_each(std::span(scope.drawn.nodes).first(scope.nodes.size()), avoid);
  std::ranges::for_each(scope.drawn.labels, avoid);
  for (const Box& cluster : std::span(scope.drawn.clusters).subspan(1))
    if (!cluster.holds(from)) avoid(cluster);
  const double middle = along(side, from.centre());
  const double breadth = bundle.pitch * static_cast<double>(bundle.rows.size() - 1);
  const double reach = std::max(usable_share * along(side, size_of(from)), breadth + 1) / 2;
  return nearest_free_centre(middle, breadth, {middle - reach, middle + reach}, std::move(taken));
}

Gate& gate_of(Scope& scope, Id row) {
  const Piece& piece = scope.pieces[row];
  return scope.gates[(piece.head.at_own_gate() ? piece.head : piece.tail).gate];
}

/// Where the edges that still run to a terminal pass this side.
std::vector<Interval> terminals_on(const Scope& scope, Side side) {
  std::vector<Interval> taken;
  for (const Gate& gate : scope.gates) {
    if (gate.terminal == none || gate.terminal_side != side) continue;
    const double at = along(side, scope.drawn.nodes[gate.terminal].centre());
    taken.push_back({at - 2 * clearance, at + 2 * clearance});
  }
  return taken;
}

void draw_bundle(Scope& scope, Graph& inner, const Bundle& bundle) {
  const Box& box = scope.drawn.nodes[bundle.node];
  double place = bundle.centre - bundle.pitch * static_cast<double>(bundle.rows.size() - 1) / 2;
  for (const Id row : bundle.rows) {
    const bool leaves = scope.pieces[row].head.at_own_gate();
    Point start = box.centre();
    along(bundle.side, start) = std::exchange(place, place + bundle.pitch);
    const Point exit = onto(box, bundle.side, start);
    gate_of(scope, row).lead = {exit};
    Route& route = scope.drawn.routes[row];
    route = {leaves ? start : exit};
    extend(route, leaves ? exit : start);
    scope.drawn.junctions[row].clear();
    inner.write(leaves ? edges::tail_exact : edges::head_exact)[row] = false;
  }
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
  std::vector<Bundle> bundles;
  for (const auto& [way, rows] : candidates(scope, inner, {parent_direction, scope.direction})) {
    const auto [node, side] = way;
    const double size = along(side, size_of(scope.drawn.nodes[node]));
    Bundle bundle{node, side, rows, size / static_cast<double>(rows.size() + 1)};
    const std::optional<double> centre = free_centre(scope, bundle, {});
    if (!centre) continue;
    bundle.centre = *centre;
    for (const Id row : rows) gate_of(scope, row) = {.side = side};
    bundles.push_back(std::move(bundle));
  }
  for (Bundle& bundle : bundles) {
    if (auto taken = terminals_on(scope, bundle.side); !taken.empty())
      bundle.centre = free_centre(scope, bundle, std::move(taken)).value_or(bundle.centre);
    draw_bundle(scope, inner, bundle);
  }
}

}  // namespace sugi::nested
