// A connector is the part of an edge between layers that is drawn for it: all of it, unless it
// joins a trunk that another edge draws. Connectors run from the top down, whichever way their
// edges point.
#pragma once

#include <sugi/routing/scene.hpp>
#include <vector>

namespace sugi::routing {

/// How a connector meets its node.
struct Attachment {
  /// `none` at a junction of trunks.
  Id node = none;
  /// From here the connector is free to head for its other end.
  Point at;
  /// The corners before `at`, from the very end: a port's stub, or the way round the node.
  std::vector<Point> lead;
  /// How far from the very end the connector should run straight along its lead.
  double straight = 0;
  /// From the vertex's x, where the end stands among the others of its vertex.
  double offset = 0;
  /// The side on which it passes its node, at `offset`, on its way from a port that faces away.
  Side lane = Side::any;
  /// The router may aim it anywhere within its node.
  bool free = false;
  /// The host need not clip it to the node.
  bool exact = false;
  /// The connector on which this one ends.
  Id joins = none;
};

struct Connector {
  Id edge = none;
  /// Its rows in `segments`.
  Id first = 0;
  Id count = 0;
  /// The edge's tail is at the bottom.
  bool upward = false;
  Attachment top;
  Attachment bottom;

  Attachment& end(bool at_top) { return at_top ? top : bottom; }
  const Attachment& end(bool at_top) const { return at_top ? top : bottom; }
  Id last() const { return first + count - 1; }
  bool is_tail(bool at_top) const { return at_top != upward; }
};

/// In the order of their edges. If `direct`, no end has a lead: they start at their ports, whatever
/// is in the way. O(E log E), and O(S log S) under `concentrate`.
std::vector<Connector> make_connectors(const Scene& scene, bool direct);

/// For each node, the connectors whose top ends, or bottom ends, are there.
Buckets connectors_at_nodes(const Scene& scene, std::span<const Connector> connectors, bool at_top);

}  // namespace sugi::routing
