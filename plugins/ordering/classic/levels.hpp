// The graph that the classic ordering works on. It differs from the proper graph as dot's does:
// parallel edges share their dummies, a graph with edge labels has a level between any two layers,
// and a cluster is a path of proxies until it is opened. Under `rankdir=LR` and `RL` it is the
// mirror image of the layout frame.
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <vector>

namespace sugi::classic {

/// Indexes the two ends of a segment, and a vertex's two lists of segments.
enum Way : std::uint8_t { up, down };
inline Way opposite(Way way) { return way == up ? down : up; }

/// A place in a level is worth this much in a sort key; a port's bearing adds a part of it.
inline constexpr std::int64_t key_scale = 256;

struct PortPlace {
  double x = 0;
  /// Anticlockwise from the top of the node, in `key_scale` parts of a turn.
  std::int64_t bearing = 0;
};

struct Segment {
  /// The vertices at its ends, and those that stand for them while their clusters are closed.
  std::array<Id, 2> real{};
  std::array<Id, 2> shown{};
  std::array<PortPlace, 2> port{};
  /// A crossing costs the product of two.
  std::int64_t weight = 1;
};

/// An edge within a level, or a pair of vertices whose order a node's `ordering` prescribes.
struct Flat {
  Id from = none;
  Id to = none;
  /// `from` must stand before `to`.
  bool binding = false;
};

struct Vertex {
  Id level = none;
  /// The cluster that it stands directly in.
  Id scope = 0;
  /// The closed cluster that it stands for.
  Id proxy_of = none;
  Id position = 0;
  /// What it was last sorted by; negative if it keeps its place.
  std::int64_t key = 0;
  std::array<std::vector<Id>, 2> segments;
  /// Those that end here, and those that start here.
  std::vector<Id> flats_in;
  std::vector<Id> flats_out;
  /// The vertices that it may not pass on its way to a higher position.
  std::vector<Id> stays_before;
};

struct Scope {
  Id first_level = 0;
  /// One for each level that the cluster spans.
  std::vector<Id> proxies;
  /// What appears when it is opened: its nodes and its children's proxies, their edges' segments,
  /// and the flats among them. The last `prescribed` flats are no edges.
  std::vector<Id> nodes;
  std::vector<Id> children;
  std::vector<Id> segments;
  std::vector<Id> flats;
  std::size_t prescribed = 0;
};

struct Levels {
  /// For a proper graph. Vertex i is node i.
  explicit Levels(const Graph& graph);

  Id position_of(Id segment, Way end) const {
    return vertices[segments[segment].shown[end]].position;
  }
  /// The position of a segment's end, and then that of its port. A proxy has no ports.
  std::pair<Id, double> place_of(Id segment, Way end) const {
    const Segment& own = segments[segment];
    return {position_of(segment, end), own.shown[end] == own.real[end] ? own.port[end].x : 0};
  }
  /// Whether walks and flats run toward lower positions here. dot turns them so that they run down
  /// the page in a sideways drawing, but only outside clusters.
  bool runs_backward(Id vertex) const { return mirrored && vertices[vertex].scope == 0; }
  /// The vertex itself, or the proxy of the cluster around it that stands directly in `scope`.
  Id shown_in(Id scope, Id vertex) const;
  void attach(Id segment, Way end, Id vertex);
  void attach_flat(Id flat);
  /// Sets the positions of a level's vertices, from index `first` on.
  void renumber(Id level, Id first = 0);

  ClusterTree tree;
  Id node_count;
  bool mirrored;
  bool has_ports;
  /// Per row of `layers`.
  std::vector<Id> level_of_layer;
  /// Per edge: the vertex below its top end, which the others of its chain follow in number.
  std::vector<Id> first_dummy;
  std::vector<Vertex> vertices;
  std::vector<Segment> segments;
  std::vector<Flat> flats;
  /// The flats whose ends are in different clusters. They bind nothing.
  std::vector<Id> flats_across;
  std::vector<Scope> scopes;
  /// The present order.
  std::vector<std::vector<Id>> order;
};

/// The part of the order that one search may change: a range of positions in some levels.
struct Window {
  struct Range {
    Id begin = 0;
    Id end = 0;
  };

  Id last_level() const { return first_level + static_cast<Id>(ranges.size()) - 1; }
  /// Empty outside the window.
  Range at(Id level) const {
    return level < first_level || level > last_level() ? Range{} : ranges[level - first_level];
  }
  std::span<Id> of(Levels& levels, Id level) const {
    const Range range = at(level);
    if (range.begin == range.end) return {};
    return std::span(levels.order[level]).subspan(range.begin, range.end - range.begin);
  }

  Id first_level = 0;
  std::vector<Range> ranges;
};

}  // namespace sugi::classic
