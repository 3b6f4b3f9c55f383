// Routes as chains of cubic Bezier pieces: what every router needs to build, cut and store them.
// Each function is linear in the points that it is given.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

/// 3k + 1 control points, or none.
using Route = std::vector<Point>;

/// Continues a route straight to `to`, or starts it there.
void add_line(Route& route, Point to);

/// Straight pieces through the corners, of which there is at least one.
Route polyline_route(std::span<const Point> corners);

/// A polyline that strays at most about `tolerance` from the route.
std::vector<Point> flatten(std::span<const Point> route, double tolerance);

/// The borders of the clusters of a placed graph. That of the root is empty.
std::vector<Box> cluster_frames(const Graph& graph);

/// Cuts the routes, one per edge and from tail to head, at the borders of `edges::tail_cluster` and
/// `edges::head_cluster`, and marks those ends exact. If the cluster holds both ends, the route
/// becomes one from the other end to the border. Labels that lose their place become `unset`.
void cut_at_clusters(Graph& graph, std::span<Route> routes);

/// Fills `points` anew with one route per edge, from tail to head.
void write_routes(Graph& graph, std::span<const Route> routes);

}  // namespace sugi
