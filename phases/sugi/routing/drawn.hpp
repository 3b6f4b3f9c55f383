// The geometry of a laid-out graph as points, boxes and routes rather than columns, for
// code that works on a finished drawing. Reading and writing are O(size of the drawing).
#pragma once

#include <algorithm>
#include <span>
#include <sugi/routing/clipping.hpp>
#include <sugi/routing/turn.hpp>
#include <vector>

namespace sugi {

/// Points this close are one.
inline constexpr double same_point = 1e-6;

/// Two columns of one table, read as points.
std::vector<Point> read_points(const Graph& graph, const Column<double>& x,
                               const Column<double>& y);
void write_points(Graph graph, const Column<double>& x, const Column<double>& y,
                  std::span<const Point> values);

struct Drawn {
  Drawn() = default;
  /// Takes the columns as they are, so before the layout every row is there but not yet in place.
  explicit Drawn(const Graph& graph);

  /// Changes every place and offset.
  void turn(const Turn& turn);
  /// Holds the labels, the routes, all clusters but the root, and the first `node_count` nodes.
  Box bounds(std::size_t node_count) const;
  /// Writes all of it to a graph with as many nodes, ports, labels, clusters and edges.
  void write(Graph graph) const;

  std::vector<Box> nodes;
  std::vector<Box> labels;
  std::vector<Box> clusters;
  std::vector<Point> ports;  ///< from the node's centre
  std::vector<Route> routes;
  std::vector<std::vector<Point>> junctions;  ///< by edge
};

/// Adds a straight piece, unless the route ends there already.
void extend(Route& route, Point to);
/// Lengthens or shortens the straight end of a route, or else adds a piece.
void move_end(Route& route, Point to);

/// Applies a change for the end of a route to its start.
template <class Change>
void at_start(Route& route, const Change& change) {
  std::reverse(route.begin(), route.end());
  change(route);
  std::reverse(route.begin(), route.end());
}

}  // namespace sugi
