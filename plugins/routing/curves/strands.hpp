// A strand is the part of an edge between layers that is drawn for it: all of it, unless it joins a
// trunk that another edge draws.
#pragma once

#include "curves/path.hpp"
#include "curves/scene.hpp"

namespace sugi::routing {

struct End {
  /// `none` at a junction of trunks.
  Id node = none;
  /// Where the part that is pulled taut begins.
  Point at;
  /// The corners before `at`, from the very end: a port's stub, or the way round the node.
  std::vector<Point> lead;
  /// From the vertex's x, where the end stands among the others of its vertex.
  double offset = 0;
  /// The router may aim it anywhere within its node.
  bool free = false;
  bool exact = false;
  /// The strand on which this one ends.
  Id joins = none;
};

struct Strand {
  Id edge = none;
  /// Its rows in `segments`.
  Id first = 0;
  Id count = 0;
  /// The edge's tail is at the bottom.
  bool upward = false;
  End top;
  End bottom;
  /// Gates of its own, beside those of the corridor.
  std::vector<Gate> gates;
  /// From the top down, with both leads.
  Path path;

  End& end(bool at_top) { return at_top ? top : bottom; }
  const End& end(bool at_top) const { return at_top ? top : bottom; }
  Id last() const { return first + count - 1; }
  bool is_tail(bool at_top) const { return at_top != upward; }
  /// The corners in `path` between which it never rises.
  std::size_t first_falling() const { return top.lead.empty() ? 0 : top.lead.size() - 1; }
  std::size_t last_falling() const {
    return path.size() - std::max<std::size_t>(bottom.lead.size(), 1);
  }
  void trace(Trace& onto) const { onto.follow(path, first_falling(), last_falling()); }
  /// Makes the path pass through a point.
  void pin(Point at, double slack = 0) {
    gates.push_back({{at.x - slack, at.y}, -1});
    gates.push_back({{at.x + slack, at.y}, 1});
  }
};

/// In the order of their edges, without paths, and with all ends at the centres of their vertices.
std::vector<Strand> make_strands(const Scene& scene);

/// For each node, the strands whose top ends, or bottom ends, are there.
Buckets strands_at_nodes(const Scene& scene, std::span<const Strand> strands, bool at_top);

/// Lets the strands that join others arrive along the paths that those have now, and marks them.
void align_junctions(std::span<Strand> strands, std::vector<bool>& changed);

/// Lays the ends that join other strands onto their finished paths.
void close_junctions(std::span<Strand> strands);

}  // namespace sugi::routing
