// The search's own form of one connected part of a proper graph: flat arrays that moves can change
// in place. Everything that the order should care about is a segment between two layers, so that
// one crossing count covers it: a cluster's borders are two chains of segments, and a flat edge is
// an arch through the layer above and a lighter one through the layer below.
#pragma once

#include <array>
#include <span>
#include <sugi/support/buckets.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <vector>

#include "search/tuning.hpp"

namespace sugi::search {

/// Indexes the two sides of a vertex.
enum Way : std::uint8_t { up = 0, down = 1 };
inline Way opposite(Way way) { return way == up ? down : up; }
inline Id step(Way way) { return way == up ? -1 : 1; }

/// One end of a segment.
struct HalfSegment {
  Id to;
  std::int32_t weight;
  Id twin;  ///< the other end
  Id port;  ///< the rank of the segment's port among those on that side of `to`
};

/// A filler is a vertex here only if a precedence names it; the borders stand for the others.
enum class Role : std::uint8_t { node, dummy, filler, arch, left_border, right_border };

struct Vertex {
  /// Its half-segments are first[up] .. first[down] - 1 and first[down] .. first[2] - 1, by rising
  /// port.
  std::array<Id, 3> first{};
  Id layer = 0;
  Id home_layer = 0;  ///< where the layering put it
  /// The graph's vertex; for a border, the cluster.
  Id origin = none;
  /// The cluster that the gap to its right lies in.
  Id cluster = 0;
  Role role = Role::node;
  bool held = false;    ///< by a precedence, or in a pinned layer
  bool mobile = false;  ///< may change layers
  bool ported = false;  ///< has two different ports on one side

  Id degree(Way way) const { return first[way + 1] - first[way]; }
  bool border() const { return role >= Role::left_border; }
  /// Whether a reader would notice that it has changed places with another such vertex.
  bool landmark() const {
    return (role == Role::node || role == Role::left_border) && layer == home_layer;
  }
};

/// What a move must respect about an edge.
struct EdgeRule {
  /// Its dummies lie in `home`, or between that and the cluster of either end.
  Id home = 0;
  std::array<Id, 2> ends{};
  std::int32_t min_node_layers = 1;
  std::int32_t min_layers = 1;
  std::int32_t length_weight = 1;
  bool visible = true;
  /// At its upper and lower node; see far_ports.hpp.
  std::array<bool, 2> far_port{};
};

/// What all parts and runs share.
struct Rules {
  ClusterTree tree;
  std::vector<EdgeRule> edges;
  bool any_far_port = false;
  /// Layers are the graph's layers, with `margin` more above and below. Per layer, its number among
  /// the layers that may hold nodes, or `none`.
  Id margin = 1;
  std::vector<Id> node_layer;
  /// Per cluster, whether a precedence ties it to a sibling.
  std::vector<bool> tied;
  /// Per node, its width and the gap beside it.
  std::vector<float> node_room;
  /// How far apart the layers of nodes will be, on average.
  double layer_pitch = usual_layer_pitch;
};

/// An edge within a layer that runs straight between neighbours, and otherwise arches over the top.
struct FlatEdge {
  std::array<Id, 2> ends;
  std::int32_t weight;
  Id edge;
};

struct Part {
  const Rules* rules = nullptr;
  Id first_layer = 0;  ///< layers[0] in the numbering of `Rules`
  std::vector<std::vector<Id>> layers;
  std::vector<Id> position;
  /// Within a layer, their numbers rise in the order that the part came with.
  std::vector<Vertex> vertices;
  std::vector<HalfSegment> halves;
  std::vector<Id> edge_of_half;  ///< `none` for borders, and the arches of `flat_edges`
  std::vector<FlatEdge> flat_edges;
  std::vector<Id> spare;                     ///< dummies that stand in no layer
  std::vector<std::pair<Id, Way>> lanes_at;  ///< the sides of nodes where lanes have a choice
  std::vector<bool> pinned_layer;
  std::vector<std::pair<Id, Id>> precedences;
  Buckets precedences_at;  ///< per vertex: 2 * index, plus 1 where it is the right one
  bool clustered = false;
  bool ported = false;
  /// The weighted length that moves between layers have added, and whether there was any such move.
  Cost stretch = 0;
  bool relayered = false;
  /// What each pair of landmarks costs that stands otherwise than it came.
  Cost inversion_price = 0;

  Id layer_count() const { return static_cast<Id>(layers.size()); }
  Id width(Id layer) const { return static_cast<Id>(layers[layer].size()); }
  Id segment_count() const { return static_cast<Id>(halves.size() / 2 - spare.size()); }
  Id node_layer(Id layer) const { return rules->node_layer[first_layer + layer]; }

  std::span<const HalfSegment> halves_of(Id vertex, Way way) const {
    const Vertex& at = vertices[vertex];
    return {halves.data() + at.first[way], halves.data() + at.first[way + 1]};
  }

  /// The cluster of the gap left of position `gap`.
  Id cluster_at(Id layer, Id gap) const {
    return gap == 0 ? 0 : vertices[layers[layer][gap - 1]].cluster;
  }

  /// For the vertices at positions first .. end - 1, which may have passed a border.
  void update_clusters(Id layer, Id first, Id end) {
    for (Id at = first; clustered && at < end; ++at)
      if (Vertex& vertex = vertices[layers[layer][at]]; !vertex.border())
        vertex.cluster = cluster_at(layer, at);
  }

  void renumber(Id layer) {
    Id at = 0;
    for (const Id vertex : layers[layer]) position[vertex] = at++;
  }
};

}  // namespace sugi::search
