// Moves each scope's drawing to where its parent put it, and joins the pieces of edges. O(rows).
#include <sugi/model/nested_columns.hpp>

#include "nested/columns.hpp"
#include "nested/frame.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

class Joiner {
 public:
  Joiner(const Scopes& scopes, Graph outer) : scopes_(scopes), outer_(outer), drawn_(outer) {}

  void join() {
    for (const Scope& scope : scopes_.all) {
      copy_results(scope);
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
  }

 private:
  /// What follows overwrites the geometry among them. An edge has the values of its middle piece.
  void copy_results(const Scope& scope) {
    const auto copy = [&](Table table, std::span<const Id> rows) {
      copy_out(scope.store.graph(), scope.results, outer_, table, rows);
    };
    std::vector<Id> edges;
    edges.reserve(scope.pieces.size());
    for (const Piece& piece : scope.pieces) edges.push_back(piece.middle ? piece.edge : none);
    if (scope.parent == none) copy(settings::table, std::array{0});
    copy(nodes::table, scope.nodes);
    copy(edges::table, edges);
    copy(ports::table, scope.ports);
    copy(labels::table, scope.labels);
    copy(clusters::table, scope.clusters);
  }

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
      if (gate.port != none) drawn_.ports[gate.port] = turn.place(gate.lead.back()) - corner;
  }

  void place_contents(const Scope& scope, const Turn& turn) {
    const Graph inner = scope.store.graph();
    for (std::size_t row = 0; row < scope.nodes.size(); ++row)
      if (scope.nodes[row] != none)
        drawn_.nodes[scope.nodes[row]] = turn.box(scope.drawn.nodes[row]);
    for (std::size_t row = 0; row < scope.labels.size(); ++row)
      drawn_.labels[scope.labels[row]] = turn.box(scope.drawn.labels[row]);
    for (std::size_t row = 1; row < scope.clusters.size(); ++row)
      drawn_.clusters[scope.clusters[row]] = turn.box(scope.drawn.clusters[row]);
    const auto inner_side = inner.read(ports::side);
    const auto side = outer_.write(ports::side);
    for (std::size_t row = 0; row < scope.ports.size(); ++row) {
      drawn_.ports[scope.ports[row]] = turn.vector(scope.drawn.ports[row]);
      side[scope.ports[row]] = turn.side(inner_side[row]);
    }
    const auto centres = read_points(inner, guides::x, guides::y);
    for (std::size_t row = 0; row < centres.size(); ++row) {
      const Id guide = outer_.append(guides::table);
      outer_.write(guides::x)[guide] = turn.place(centres[row]).x;
      outer_.write(guides::y)[guide] = turn.place(centres[row]).y;
      outer_.write(guides::radius)[guide] = inner.read(guides::radius)[row];
    }
  }

  /// Makes a route that is not at an outer node stop exactly on the border where it ends.
  void finish_end(const Scope& scope, const PieceEnd& end, Route& route) const {
    if (end.at_own_gate()) {
      for (const Point corner : scope.gates[end.gate].lead) extend(route, corner);
    } else if (end.child != none) {
      const Box inside = scope.drawn.nodes[scopes_.all[end.child].node_in_parent].grown(-1e-7);
      if (!inside.grown(-1e-3).holds(route.back())) return;
      clip_end(route, [&](Point point) { return inside.holds(point); });
    }
  }

  void copy_end(const Graph& inner, Id row, Id edge, const PieceEnd& end, const Column<bool>& exact,
                const Column<bool>& joined) {
    outer_.write(exact)[edge] = end.node == none || inner.read(exact)[row];
    outer_.write(joined)[edge] = inner.read(joined)[row];
  }

  void join_edge(Id edge) {
    Route& joined = drawn_.routes[edge];
    for (const auto [index, row] : scopes_.pieces[edge]) {
      const Scope& scope = scopes_.all[index];
      const Piece& piece = scope.pieces[row];
      const Graph inner = scope.store.graph();
      if (piece.first)
        copy_end(inner, row, edge, piece.tail, edges::tail_exact, edges::tail_joined);
      if (piece.last) copy_end(inner, row, edge, piece.head, edges::head_exact, edges::head_joined);
      if (const Id twin = inner.read(edges::merged_into)[row]; twin != none)
        outer_.write(edges::merged_into)[edge] = scope.pieces[twin].edge;

      Route route = scope.drawn.routes[row];
      if (route.empty()) continue;
      finish_end(scope, piece.head, route);
      at_start(route, [&](Route& reversed) { finish_end(scope, piece.tail, reversed); });
      for (Point& point : route) point = turns_[index].place(point);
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

}  // namespace

void join_scopes(const Scopes& scopes, Graph outer) { Joiner(scopes, outer).join(); }

}  // namespace sugi::nested
