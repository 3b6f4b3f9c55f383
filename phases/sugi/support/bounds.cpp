#include <cmath>
#include <span>
#include <sugi/placement/spacing.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/bounds.hpp>

namespace sugi {
namespace {

constexpr int steps_per_piece = 16;

void add_boxes(Box& bounds, std::span<const double> x, std::span<const double> y,
               std::span<const double> width, std::span<const double> height, double scale = 1) {
  for (std::size_t row = 0; row < x.size(); ++row)
    if (std::isfinite(x[row] + y[row]))
      bounds.add(Box::around({x[row], y[row]}, width[row] * scale, height[row] * scale));
}

void add_routes(Box& bounds, const Graph& graph) {
  const auto first_point = graph.read(edges::first_point);
  const auto point_count = graph.read(edges::point_count);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    for (Id at = first_point[edge]; at + 3 < first_point[edge] + point_count[edge]; at += 3) {
      const auto control = [&](Id index) { return Point{x[at + index], y[at + index]}; };
      bounds.add(control(0));
      bounds.add(control(3));
      if (bounds.holds(control(1)) && bounds.holds(control(2))) continue;
      for (int step = 1; step < steps_per_piece; ++step)
        bounds.add(bezier(control(0), control(1), control(2), control(3),
                          static_cast<double>(step) / steps_per_piece));
    }
  }
}

void add_ports(Box& bounds, const Graph& graph) {
  const auto node = graph.read(ports::node);
  const auto x = graph.read(ports::x);
  const auto y = graph.read(ports::y);
  const auto node_x = graph.read(nodes::x);
  const auto node_y = graph.read(nodes::y);
  for (std::size_t row = 0; row < node.size(); ++row)
    bounds.add(Point{node_x[node[row]] + x[row], node_y[node[row]] + y[row]});
}

}  // namespace

Box drawing_bounds(const Graph& graph) {
  Box bounds;
  add_boxes(bounds, graph.read(nodes::x), graph.read(nodes::y), graph.read(nodes::width),
            graph.read(nodes::height));
  add_boxes(bounds, graph.read(labels::x), graph.read(labels::y), graph.read(labels::width),
            graph.read(labels::height));
  add_boxes(bounds, graph.read(guides::x), graph.read(guides::y), graph.read(guides::radius),
            graph.read(guides::radius), 2);
  for (const Box& box : cluster_frames(graph)) bounds.add(box.grown(cluster_gap));
  add_ports(bounds, graph);
  add_routes(bounds, graph);
  return bounds;
}

}  // namespace sugi
