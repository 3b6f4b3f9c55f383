// A graph cut into scopes: the whole graph and each nested cluster, less the nested clusters
// inside. Edges are cut into pieces at the borders, which they cross through gates. "Outer" rows
// are those of the uncut graph.
#pragma once

#include <sugi/model/store.hpp>
#include <sugi/routing/drawn.hpp>
#include <vector>

namespace sugi::nested {

/// A place on a scope's border.
struct Gate {
  Id port = none;         ///< the outer port, if it is one
  Side side = Side::any;  ///< in the scope's frame
  Id pieces_in = 0;       ///< the scope's pieces that start here
  Id pieces_out = 0;      ///< and that end here
  /// The tiny node in the first or last layer that stands for the gate while the chain runs.
  Id terminal = none;
  Id terminal_port = none;
  Id parent_port = none;  ///< its row in the parent's graph
  Point at{};             ///< once the scope has been laid out
};

/// Where a piece ends: at an outer node, at an inner scope, or else at a gate of its own scope.
struct PieceEnd {
  Id node = none;
  Id port = none;
  Id child = none;
  Id gate = none;  ///< of `child`, if there is one
  Id cluster = none;
  /// The outer node inside `child` to which the edge runs on, if it takes no gate.
  Id beyond = none;

  bool at_own_gate() const { return node == none && child == none; }
};

struct Piece {
  Id edge = none;
  PieceEnd tail;
  PieceEnd head;
  bool first = false;
  bool last = false;
  bool middle = false;  ///< in the scope that holds both ends; it has the edge's label
};

struct PieceRef {
  Id scope = none;
  Id piece = none;
};

struct Guide {
  Point centre;
  double radius;
};

/// The rows of its graph follow these lists. Terminals come after `nodes`, and ports for gates
/// after `ports`. A child stands among `nodes` where its first node would, as its `border_node` or
/// `none`.
struct Scope {
  Id parent = none;
  Direction direction{};
  std::vector<Id> nodes, ports, labels, clusters, children;
  std::vector<Piece> pieces;
  std::vector<Gate> gates;
  Id node_in_parent = none;
  /// The outer node inside it whose rank set it joins, and its own rows that have left theirs.
  Id ranked_as = none;
  std::vector<Id> unranked;

  // Once it has been laid out, in its own frame:
  Drawn drawn;
  Box box;
  Box title;
  std::vector<Guide> guides;

  Id cluster() const { return clusters.front(); }
};

struct Scopes {
  /// A parent comes before its children.
  std::vector<Scope> all;
  /// For each outer node, the scope in whose graph it stands.
  std::vector<Id> of_node;
  /// For each outer row, its row in the graph of its scope.
  std::vector<Id> node_row, port_row, label_row, cluster_row;
  /// For each outer label of an edge, the piece that has it.
  std::vector<Id> label_piece;
  /// For each outer edge, from tail to head.
  std::vector<std::vector<PieceRef>> pieces;
  /// Otherwise the pieces end anywhere on the nodes and scopes whose ports they have.
  bool at_ports = true;

  /// The innermost scope that is or holds both.
  Id common(Id a, Id b) const {
    while (a != b) (a > b ? a : b) = all[std::max(a, b)].parent;
    return a;
  }
  /// The child of `outer` that is or holds `inner`.
  Id child_toward(Id outer, Id inner) const {
    while (all[inner].parent != outer) inner = all[inner].parent;
    return inner;
  }
};

/// Without `gates`, which need a chain that honours ports, an edge to a node in an inner scope ends
/// at that scope, and the join leads it on round the other nodes.
Scopes cut_into_scopes(const Graph& outer, bool gates);

/// Fills `ranked_as` and `unranked`, and warns of each rank set that is not met as it was given.
void lift_rank_sets(const Graph& outer, Scopes& scopes);

/// Nodes that ask for a scope's first or last layer would share it with the terminals on that side.
/// If a piece joins the two, this puts those nodes in the next layer instead, where it can.
void leave_terminal_layer(Graph inner, const Scope& scope, Side side);

/// The graph that the chain sees for a scope. Its children must have been laid out.
GraphStore build_graph(const GraphStore& outer, Scopes& scopes, Id scope);

/// Fills the tables `border` and `gates` of an inner scope's graph.
void describe_border(const Graph& outer, const Scopes& scopes, const Scope& scope, Graph inner);

/// Reads the box, the title and the gates from them. False if no step has drawn the border.
bool take_border(Scope& scope, const Graph& inner);

/// Takes these columns, and all else that does not depend on where the scope will stand, to the
/// outer graph. The scope's own graph is then no longer needed.
void keep_results(const Scope& scope, const Graph& inner, std::span<const sugi_column> columns,
                  Graph outer);

/// Puts the scopes' drawings together in the outer graph.
void join_scopes(const Scopes& scopes, Graph outer);

}  // namespace sugi::nested
