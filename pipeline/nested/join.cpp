// Takes each scope's results to the outer graph, moves its drawing to where its parent put it, and
// joins the pieces of edges. O(rows).
#include <algorithm>
#include <span>
#include <sugi/model/nested_columns.hpp>
#include <sugi/routing/detour.hpp>
#include <vector>

#include "nested/columns.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

class Joiner {
 public:
  Joiner(const Scopes& scopes, Graph outer) : scopes_(scopes), outer_(outer), drawn_(outer) {}

  void join() {
    for (const Scope& scope : scopes_.all) {
      Turn turn{scope.direction, scopes_.all[0].direction};
      if (scope.parent != none) {
        const Box& node = scopes_.all[scope.parent].drawn.nodes[scope.node_in_parent];
        turn.shift = turns_[scope.parent].place(node.centre()) - turn.vector(scope.box.centre());
        place_border(scope, turn);
      }
      turns_.push_back(turn);
      place_contents(scope, turn);
    }
    for (Id edge = 0; edge < outer_.edge_count(); ++edge) join_edge(edge);
    drawn_.write(outer_);
    // As the chain has done in each scope, and as it does in a graph without any.
    if (!scopes_.at_ports)
      for (const Column<Id>& column : {edges::tail_port, edges::head_port})
        std::ranges::fill(outer_.write(column), none);
  }

 private:
  void place_border(const Scope& scope, const Turn& turn) {
    const Id cluster = scope.cluster();
    const Box box = drawn_.clusters[cluster] = turn.box(scope.box);
    if (const Id title = outer_.read(clusters::title)[cluster]; title != none)
      drawn_.labels[title] = turn.box(scope.title);
    const Id node = outer_.read(border_node)[cluster];
    if (node == none) return;
    const Point corner = Turn{page, turn.to}.place(top_left(Turn{turn.to, page}.box(box)));
    drawn_.nodes[node] = Box::around(corner, 0, 0);
    for (const Gate& gate : scope.gates)
      if (gate.port != none) drawn_.ports[gate.port] = turn.place(gate.at) - corner;
  }

  void place_contents(const Scope& scope, const Turn& turn) {
    for (std::size_t row = 0; row < scope.nodes.size(); ++row)
      if (scope.nodes[row] != none)
        drawn_.nodes[scope.nodes[row]] = turn.box(scope.drawn.nodes[row]);
    for (std::size_t row = 0; row < scope.labels.size(); ++row)
      drawn_.labels[scope.labels[row]] = turn.box(scope.drawn.labels[row]);
    for (std::size_t row = 1; row < scope.clusters.size(); ++row)
      drawn_.clusters[scope.clusters[row]] = turn.box(scope.drawn.clusters[row]);
    for (std::size_t row = 0; row < scope.ports.size(); ++row)
      drawn_.ports[scope.ports[row]] = turn.vector(scope.drawn.ports[row]);
    for (const auto [centre, radius] : scope.guides) {
      const Id guide = outer_.append(guides::table);
      outer_.write(guides::x)[guide] = turn.place(centre).x;
      outer_.write(guides::y)[guide] = turn.place(centre).y;
      outer_.write(guides::radius)[guide] = radius;
    }
  }

  /// A route that runs on into an inner scope, as into any node, is clipped to its border.
  void finish_end(const Scope& scope, const PieceEnd& end, Route& route) const {
    if (end.child == none) return;
    const Box inside = scope.drawn.nodes[scopes_.all[end.child].node_in_parent].grown(-1e-7);
    if (!inside.grown(-1e-3).holds(route.back())) return;
    clip_end(route, [&](Point point) { return inside.holds(point); });
  }

  /// Continues a route within the scope `outer`, round its nodes and those of the scopes down to
  /// `inner`.
  void lead_through(Id outer, Id inner, Route& route, Point to) const {
    std::vector<Box> nodes;
    for (Id index = inner; index != scopes_.all[outer].parent; index = scopes_.all[index].parent) {
      const Scope& scope = scopes_.all[index];
      for (const Box& node : std::span(scope.drawn.nodes).first(scope.nodes.size()))
        nodes.push_back(turns_[index].box(node));
    }
    const Box& bounds = drawn_.clusters[scopes_.all[outer].cluster()];
    routing::add_detour(route, to, {.boxes = nodes, .bounds = bounds});
  }

  void lead_beyond(const PieceEnd& end, Route& route) const {
    if (end.beyond != none)
      lead_through(end.child, scopes_.of_node[end.beyond], route,
                   drawn_.nodes[end.beyond].centre());
  }

  void join_edge(Id edge) {
    Route& joined = drawn_.routes[edge];
    Id last = none;
    for (const auto [index, row] : scopes_.pieces[edge]) {
      const Scope& scope = scopes_.all[index];
      const Piece& piece = scope.pieces[row];
      Route route = scope.drawn.routes[row];
      if (route.empty()) continue;
      finish_end(scope, piece.head, route);
      at_start(route, [&](Route& reversed) { finish_end(scope, piece.tail, reversed); });
      for (Point& point : route) point = turns_[index].place(point);
      lead_beyond(piece.head, route);
      at_start(route, [&](Route& reversed) { lead_beyond(piece.tail, reversed); });
      if (const Id inner = std::max(last, index); last != none && !scopes_.at_ports)
        lead_through(inner, inner, joined, route.front());
      last = index;
      extend(joined, route.front());
      joined.insert(joined.end(), route.begin() + 1, route.end());
      for (const Point junction : scope.drawn.junctions[row])
        drawn_.junctions[edge].push_back(turns_[index].place(junction));
    }
  }

  const Scopes& scopes_;
  Graph outer_;
  Drawn drawn_;
  std::vector<Turn> turns_;  ///< from each scope's frame to the outer one
};

void keep_ends(const Scope& scope, const Graph& inner, Graph outer, bool at_tail) {
  const Column<bool>& exact_column = at_tail ? edges::tail_exact : edges::head_exact;
  const Column<bool>& joined_column = at_tail ? edges::tail_joined : edges::head_joined;
  const auto inner_exact = inner.read(exact_column);
  const auto inner_joined = inner.read(joined_column);
  const auto exact = outer.write(exact_column);
  const auto joined = outer.write(joined_column);
  for (std::size_t row = 0; row < scope.pieces.size(); ++row) {
    const Piece& piece = scope.pieces[row];
    if (!(at_tail ? piece.first : piece.last)) continue;
    const PieceEnd& end = at_tail ? piece.tail : piece.head;
    exact[piece.edge] = end.beyond == none && (end.node == none || inner_exact[row]);
    joined[piece.edge] = inner_joined[row];
  }
}

}  // namespace

void keep_results(const Scope& scope, const Graph& inner, std::span<const sugi_column> columns,
                  Graph outer) {
  // An edge gets the values of its middle piece. The join overwrites the geometry among them.
  std::vector<Id> edges;
  edges.reserve(scope.pieces.size());
  for (const Piece& piece : scope.pieces) edges.push_back(piece.middle ? piece.edge : none);
  if (scope.parent == none) copy_out(inner, columns, outer, settings::table, std::array{0});
  copy_out(inner, columns, outer, nodes::table, scope.nodes);
  copy_out(inner, columns, outer, edges::table, edges);
  copy_out(inner, columns, outer, ports::table, scope.ports);
  copy_out(inner, columns, outer, labels::table, scope.labels);
  copy_out(inner, columns, outer, clusters::table, scope.clusters);

  for (const bool at_tail : {true, false}) keep_ends(scope, inner, outer, at_tail);
  const auto twin = inner.read(edges::merged_into);
  const auto merged_into = outer.write(edges::merged_into);
  for (std::size_t row = 0; row < twin.size(); ++row)
    if (twin[row] != none) merged_into[scope.pieces[row].edge] = scope.pieces[twin[row]].edge;

  const Turn turn{scope.direction, outer.setting(settings::direction)};
  const auto inner_side = inner.read(ports::side);
  const auto side = outer.write(ports::side);
  for (std::size_t row = 0; row < scope.ports.size(); ++row)
    side[scope.ports[row]] = turn.side(inner_side[row]);
}

void join_scopes(const Scopes& scopes, Graph outer) { Joiner(scopes, outer).join(); }

}  // namespace sugi::nested
