// Sorts a graph's rows into scopes and cuts its edges. O(rows + borders crossed).
#include <sugi/model/nested_columns.hpp>

#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

template <class T>
Id push(std::vector<T>& items, T item) {
  items.push_back(std::move(item));
  return static_cast<Id>(items.size()) - 1;
}

class Cutter {
 public:
  Cutter(const Graph& outer, bool gates)
      : outer_(outer),
        gates_(gates),
        cluster_of_(outer.read(nodes::cluster)),
        border_node_(outer.read(border_node)),
        nested_(outer.read(clusters::nested)) {}

  Scopes cut() {
    sort_clusters();
    sort_nodes_and_ports();
    cut_edges();
    sort_labels();
    return std::move(scopes_);
  }

 private:
  /// An end, and the scope that it lies in.
  struct Site {
    Id scope;
    PieceEnd end;
  };

  bool is_border(Id node) const { return border_node_[cluster_of_[node]] == node; }
  Id scope_of_node(Id node) const { return scope_of_[cluster_of_[node]]; }
  Id parent(Id scope) const { return scopes_.all[scope].parent; }

  void sort_clusters() {
    const auto parents = outer_.read(clusters::parent);
    const auto direction = outer_.read(clusters::direction);
    for (Id cluster = 0; cluster < std::ssize(parents); ++cluster) {
      Id scope = cluster == 0 ? none : scope_of_[parents[cluster]];
      if (cluster == 0 || nested_[cluster]) {
        if (scope != none) push(scopes_.all[scope].children, static_cast<Id>(scopes_.all.size()));
        const Direction flow =
            cluster == 0 ? outer_.setting(settings::direction) : direction[cluster];
        scope = push(scopes_.all, {.parent = scope, .direction = flow});
      }
      scope_of_.push_back(scope);
      scopes_.cluster_row.push_back(push(scopes_.all[scope].clusters, cluster));
    }
  }

  void sort_nodes_and_ports() {
    for (Id node = 0; node < std::ssize(cluster_of_); ++node) {
      const Id home = scope_of_node(node);
      for (Id at = home; at != 0 && scopes_.all[at].node_in_parent == none; at = parent(at))
        scopes_.all[at].node_in_parent =
            push(scopes_.all[parent(at)].nodes, border_node_[scopes_.all[at].cluster()]);
      scopes_.of_node.push_back(is_border(node) ? parent(home) : home);
      scopes_.node_row.push_back(is_border(node) ? scopes_.all[home].node_in_parent
                                                 : push(scopes_.all[home].nodes, node));
    }
    const auto owner = outer_.read(ports::node);
    const auto side = outer_.read(ports::side);
    for (Id port = 0; port < std::ssize(owner); ++port) {
      Scope& scope = scopes_.all[scope_of_node(owner[port])];
      const Turn turn{scopes_.all[0].direction, scope.direction};
      scopes_.port_row.push_back(is_border(owner[port])
                                     ? push(scope.gates, {port, turn.side(side[port])})
                                     : push(scope.ports, port));
    }
  }

  /// As seen from outside, if the edge ends on a border.
  Site site(Id node, Id port, Id cluster) const {
    const Id home = scope_of_node(node);
    if (is_border(node))
      return {parent(home), {.child = home, .gate = port == none ? none : scopes_.port_row[port]}};
    if (cluster == none || cluster == 0) return {home, {.node = node, .port = port}};
    const Id scope = scope_of_[cluster];
    if (nested_[cluster]) return {parent(scope), {.child = scope}};
    if (scope == home) return {home, {.node = node, .port = port, .cluster = cluster}};
    return {scope, {.child = scopes_.child_toward(scope, home), .cluster = cluster}};
  }

  /// An edge between a border and something within it meets the border from inside.
  void turn_inward(Site& at, const Site& other, Side side) {
    const Id child = at.end.child;
    if (child == none || at.end.cluster != none || scopes_.common(child, other.scope) != child)
      return;
    const Id gate =
        at.end.gate != none ? at.end.gate : push(scopes_.all[child].gates, {none, side});
    at = {child, {.gate = gate}};
  }

  PieceRef add_piece(Id index, const Piece& piece) {
    Scope& scope = scopes_.all[index];
    if (piece.tail.at_own_gate()) ++scope.gates[piece.tail.gate].pieces_in;
    if (piece.head.at_own_gate()) ++scope.gates[piece.head.gate].pieces_out;
    return {index, push(scope.pieces, piece)};
  }

  /// Leads an end out through gates on this side, until it is in the scope `goal`.
  std::vector<PieceRef> climb(Id edge, Site& at, Id goal, Side side) {
    std::vector<PieceRef> pieces;
    if (!gates_ && at.scope != goal && at.end.node != none)
      at = {goal, {.child = scopes_.child_toward(goal, at.scope), .beyond = at.end.node}};
    while (at.scope != goal) {
      const PieceEnd gate{.gate = push(scopes_.all[at.scope].gates, {none, side})};
      pieces.push_back(add_piece(
          at.scope, side == Side::bottom ? Piece{edge, at.end, gate} : Piece{edge, gate, at.end}));
      at = {parent(at.scope), {.child = at.scope, .gate = gate.gate}};
    }
    return pieces;
  }

  void cut_edges() {
    const auto tail = outer_.read(edges::tail);
    const auto head = outer_.read(edges::head);
    const auto tail_port = outer_.read(edges::tail_port);
    const auto head_port = outer_.read(edges::head_port);
    const auto tail_cluster = outer_.read(edges::tail_cluster);
    const auto head_cluster = outer_.read(edges::head_cluster);
    for (Id edge = 0; edge < std::ssize(tail); ++edge) {
      Site from = site(tail[edge], tail_port[edge], tail_cluster[edge]);
      Site to = site(head[edge], head_port[edge], head_cluster[edge]);
      turn_inward(from, to, Side::top);
      turn_inward(to, from, Side::bottom);
      const Id shared = scopes_.common(from.scope, to.scope);
      std::vector<PieceRef> pieces = climb(edge, from, shared, Side::bottom);
      const std::vector<PieceRef> down = climb(edge, to, shared, Side::top);
      pieces.push_back(add_piece(shared, {edge, from.end, to.end, false, false, true}));
      middle_.push_back(pieces.back());
      pieces.insert(pieces.end(), down.rbegin(), down.rend());
      scopes_.all[pieces.front().scope].pieces[pieces.front().piece].first = true;
      scopes_.all[pieces.back().scope].pieces[pieces.back().piece].last = true;
      scopes_.pieces.push_back(std::move(pieces));
    }
  }

  /// The title of a nested cluster is drawn with its border, and so lies in no scope.
  PieceRef label_home(LabelKind kind, Id owner) const {
    switch (kind) {
      case LabelKind::node: return {is_border(owner) ? none : scope_of_node(owner)};
      case LabelKind::cluster: return {owner > 0 && nested_[owner] ? none : scope_of_[owner]};
      case LabelKind::tail: return scopes_.pieces[owner].front();
      case LabelKind::head: return scopes_.pieces[owner].back();
      default: return middle_[owner];
    }
  }

  void sort_labels() {
    const auto kind = outer_.read(labels::kind);
    const auto owner = outer_.read(labels::owner);
    for (Id label = 0; label < std::ssize(kind); ++label) {
      const PieceRef home = label_home(kind[label], owner[label]);
      scopes_.label_piece.push_back(home.piece);
      scopes_.label_row.push_back(home.scope == none ? none
                                                     : push(scopes_.all[home.scope].labels, label));
    }
  }

  Graph outer_;
  bool gates_;
  std::span<const Id> cluster_of_;
  std::span<const Id> border_node_;
  std::span<const bool> nested_;
  std::vector<Id> scope_of_;  ///< by cluster
  std::vector<PieceRef> middle_;
  Scopes scopes_;
};

}  // namespace

Scopes cut_into_scopes(const Graph& outer, bool gates) { return Cutter(outer, gates).cut(); }

}  // namespace sugi::nested
