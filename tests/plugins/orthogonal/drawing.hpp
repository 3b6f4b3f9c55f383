// The geometry of an orthogonal drawing, and chains that make one.
#pragma once

#include <sugi/support/geometry.hpp>
#include <vector>

#include "diagrams.hpp"

namespace sugi::testing {

inline const std::string to_routed = ", placement/min-length, routing/orthogonal";
inline const std::string quick_order = ", ordering/search: {effort: 0.02}";
inline const std::string bare_chain = to_proper + quick_order + to_routed;
inline const std::string port_chain =
    to_proper + ", dummies/ports: {ends: feedback}" + quick_order +
    ", routing/concentrate, dummies/ports, refine/greedy-switch, ports/sort" + to_routed;
/// The ordering may put other nodes between a node and its north/south dummies.
inline const std::string dummies_first_chain =
    to_proper + ", dummies/ports" + quick_order + ", ports/sort" + to_routed;

inline Box node_box(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

inline std::vector<Point> corners(const Graph& graph, Id edge) {
  const Id first = graph.read(edges::first_point)[edge];
  const auto x = graph.read(points::x).subspan(first, graph.read(edges::point_count)[edge]);
  const auto y = graph.read(points::y).subspan(first);
  std::vector<Point> line;
  for (std::size_t at = 0; at < x.size(); at += 3) line.push_back({x[at], y[at]});
  return line;
}

/// A straight piece of a visible edge.
struct Stretch {
  Id edge;
  Box box;
};

inline std::vector<Stretch> stretches(const Graph& graph) {
  std::vector<Stretch> all;
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    if (!graph.read(edges::visible)[edge]) continue;
    const std::vector<Point> line = corners(graph, edge);
    for (std::size_t at = 1; at < line.size(); ++at) {
      all.push_back({edge, {}});
      all.back().box.add(line[at - 1]);
      all.back().box.add(line[at]);
    }
  }
  return all;
}

/// How far two stretches run on one line.
inline double shared_length(const Stretch& a, const Stretch& b) {
  const double across = std::min(a.box.right, b.box.right) - std::max(a.box.left, b.box.left);
  const double down = std::min(a.box.bottom, b.box.bottom) - std::max(a.box.top, b.box.top);
  return std::min(across, down) > -0.1 ? std::max(across, down) : 0;
}

/// Leaves out what the nodes hide.
inline int drawn_crossings(const Graph& graph) {
  const std::vector<Stretch> all = stretches(graph);
  int crossings = 0;
  for (const Stretch& a : all)
    for (const Stretch& b : all) {
      if (a.edge >= b.edge || !a.box.overlaps(b.box)) continue;
      const Point at{std::max(a.box.left, b.box.left), std::max(a.box.top, b.box.top)};
      bool hidden = false;
      for (Id node = 0; node < graph.node_count(); ++node)
        hidden |= node_box(graph, node).holds(at);
      crossings += hidden ? 0 : 1;
    }
  return crossings;
}

}  // namespace sugi::testing
