// Measures a routed graph from its geometry, in slow and obvious ways.
#pragma once

#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>

#include "support/chain.hpp"

namespace sugi::testing {

inline void draw(GraphStore& store, const std::string& router = "routing/splines",
                 int threads = 1) {
  run_chain(store,
            "cycles/greedy, layering/network-simplex, dummies/insert, ordering/sweep, "
            "routing/concentrate, placement/min-length, " +
                router,
            {.threads = threads});
}

inline Route route_of(const Graph& graph, Id edge) {
  const auto x = graph.read(points::x).subspan(graph.read(edges::first_point)[edge]);
  const auto y = graph.read(points::y).subspan(graph.read(edges::first_point)[edge]);
  Route route(graph.read(edges::point_count)[edge]);
  for (std::size_t at = 0; at < route.size(); ++at) route[at] = {x[at], y[at]};
  return route;
}

using Line = std::vector<Point>;

inline Line line_of(const Graph& graph, Id edge) { return flatten(route_of(graph, edge), 0.1); }

inline Box node_box(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

inline Box label_box(const Graph& graph, Id label) {
  return Box::around({graph.read(labels::x)[label], graph.read(labels::y)[label]},
                     graph.read(labels::width)[label], graph.read(labels::height)[label]);
}

inline Box cluster_box(const Graph& graph, Id cluster) {
  return {graph.read(clusters::left)[cluster], graph.read(clusters::top)[cluster],
          graph.read(clusters::right)[cluster], graph.read(clusters::bottom)[cluster]};
}

inline bool touches(const Line& line, const Box& box) {
  for (std::size_t at = 1; at < line.size() && !box.empty(); ++at)
    if (const Share share = share_within(line[at - 1], line[at], box); share.from <= share.to)
      return true;
  return false;
}

inline double distance(Point point, const Line& line) {
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Point along = line[at] - line[at - 1];
    const double t =
        std::clamp(dot(point - line[at - 1], along) / std::max(dot(along, along), 1e-9), 0.0, 1.0);
    least = std::min(least, length(line[at - 1] + along * t - point));
  }
  return least;
}

inline std::vector<Point> crossings_of(const Line& one, const Line& other) {
  std::vector<Point> found;
  for (std::size_t i = 1; i < one.size(); ++i) {
    const Point a = one[i - 1];
    const Point b = one[i];
    for (std::size_t j = 1; j < other.size(); ++j) {
      const Point c = other[j - 1];
      const Point d = other[j];
      if (std::max(a.y, b.y) < std::min(c.y, d.y) || std::min(a.y, b.y) > std::max(c.y, d.y))
        continue;
      const double side_a = cross(d - c, a - c);
      const double side_b = cross(d - c, b - c);
      if ((side_a > 0) != (side_b > 0) && (cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0))
        found.push_back(between(a, b, side_a / (side_a - side_b)));
    }
  }
  return found;
}

}  // namespace sugi::testing
