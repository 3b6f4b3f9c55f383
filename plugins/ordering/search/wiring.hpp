// The search's own form of one connected part of a proper graph: flat arrays that moves can change
// in place. Everything that the order should care about is a wire between two rows, so that one
// crossing count covers it: a cluster's borders are two chains of wires, and a flat edge is an arch
// through the row above and a lighter one through the row below.
#pragma once

#include <array>
#include <span>
#include <sugi/support/buckets.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <vector>

namespace sugi::search {

/// A crossing costs the product of its wires' weights.
using Cost = std::int64_t;
inline constexpr std::int32_t edge_weight = 2;
inline constexpr Cost crossing_cost = Cost{edge_weight} * edge_weight;

/// Indexes the two sides of a vertex.
enum Way : std::uint8_t { up = 0, down = 1 };
inline Way opposite(Way way) { return way == up ? down : up; }
inline Id step(Way way) { return way == up ? -1 : 1; }

/// One end of a wire.
struct Link {
  Id to;
  std::int32_t weight;
  Id twin;  ///< the other end
  Id port;  ///< the rank of the wire's port among those on that side of `to`
};

enum class Role : std::uint8_t { node, dummy, arch, left_border, right_border };

struct Vertex {
  /// Its links are first[up] .. first[down] - 1 and first[down] .. first[2] - 1, by rising port.
  std::array<Id, 3> first{};
  Id row = 0;
  Id home_row = 0;  ///< where the layering put it
  /// The graph's vertex; for a border, the cluster.
  Id origin = none;
  /// The cluster that the gap to its right lies in.
  Id cluster = 0;
  Role role = Role::node;
  bool held = false;    ///< by a precedence, or in a pinned layer
  bool mobile = false;  ///< may change rows
  bool ported = false;  ///< has two different ports on one side

  Id degree(Way way) const { return first[way + 1] - first[way]; }
  bool border() const { return role >= Role::left_border; }
};

/// What a move must respect about an edge.
struct EdgeRule {
  /// Its dummies lie in `home`, or between that and the cluster of either end.
  Id home = 0;
  std::array<Id, 2> ends{};
  std::int32_t min_layers = 1;
  std::int32_t min_rows = 1;
  std::int32_t length_weight = 1;
};

/// What all parts and runs share.
struct Rules {
  ClusterTree tree;
  std::vector<EdgeRule> edges;
  /// Rows are the graph's layers, with `margin` more above and below. Per row, its number among the
  /// rows that may hold nodes, or `none`.
  Id margin = 1;
  std::vector<Id> node_layer;
  /// Per cluster, whether a precedence ties it to a sibling.
  std::vector<bool> tied;
  /// Per node, its width and the gap beside it.
  std::vector<float> node_room;
};

struct Wiring {
  const Rules* rules = nullptr;
  Id first_row = 0;  ///< rows[0] in the numbering of `Rules`
  std::vector<std::vector<Id>> rows;
  std::vector<Id> position;
  std::vector<Vertex> vertices;
  std::vector<Link> links;
  std::vector<Id> edge_of_link;  ///< `none` for arches and borders
  std::vector<Id> spare;         ///< dummies that stand in no row
  std::vector<bool> pinned_row;
  std::vector<std::pair<Id, Id>> precedences;
  Buckets precedences_at;  ///< per vertex: 2 * index, plus 1 where it is the right one
  bool clustered = false;
  bool ported = false;
  /// The weighted length that moves between rows have added, and whether there was any such move.
  Cost stretch = 0;
  bool relayered = false;

  Id row_count() const { return static_cast<Id>(rows.size()); }
  Id width(Id row) const { return static_cast<Id>(rows[row].size()); }
  Id wire_count() const { return static_cast<Id>(links.size() / 2 - spare.size()); }
  Id node_layer(Id row) const { return rules->node_layer[first_row + row]; }

  std::span<const Link> links_of(Id vertex, Way way) const {
    const Vertex& at = vertices[vertex];
    return {links.data() + at.first[way], links.data() + at.first[way + 1]};
  }

  /// The cluster of the gap left of position `gap`.
  Id cluster_at(Id row, Id gap) const {
    return gap == 0 ? 0 : vertices[rows[row][gap - 1]].cluster;
  }

  void renumber(Id row) {
    Id at = 0;
    for (const Id vertex : rows[row]) position[vertex] = at++;
  }
};

}  // namespace sugi::search
