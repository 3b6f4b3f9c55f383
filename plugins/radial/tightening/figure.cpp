#include "figure.hpp"

#include <sugi/model/radial.hpp>

namespace sugi::radial {

Figure::Figure(const Graph& graph) {
  const auto radii = graph.read(layers::radius);
  radius.assign(radii.begin(), radii.end());
  const auto angles = graph.read(vertices::angle).first(graph.node_count());
  angle.assign(angles.begin(), angles.end());
  const auto read_points = [&](const Column<double>& x_column, const Column<double>& y_column) {
    const auto x = graph.read(x_column);
    const auto y = graph.read(y_column);
    std::vector<Point> points(x.size());
    for (std::size_t row = 0; row < x.size(); ++row) points[row] = {x[row], y[row]};
    return points;
  };
  centre = read_points(nodes::x, nodes::y);
  labels = read_points(labels::x, labels::y);

  const std::vector<Point> controls = read_points(points::x, points::y);
  const auto first_point = graph.read(edges::first_point);
  const auto point_count = graph.read(edges::point_count);
  const auto first_segment = graph.read(edges::first_segment);
  const auto segment_count = graph.read(edges::segment_count);
  const auto turns = graph.read(segments::winding);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto layer = graph.read(vertices::layer);
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const auto route = std::span(controls).subspan(first_point[edge], point_count[edge]);
    routes.emplace_back(route.begin(), route.end());
    double outward = 0;
    for (const std::int32_t turn : turns.subspan(first_segment[edge], segment_count[edge]))
      outward += turn * full_turn;
    // An edge within a ring goes the short way round.
    const double apart = angle[head[edge]] - angle[tail[edge]];
    winding.push_back(segment_count[edge] == 0 ? std::remainder(apart, full_turn) - apart
                      : layer[tail[edge]] < layer[head[edge]] ? outward
                                                              : -outward);
  }
}

void Figure::write(Graph& graph) const {
  std::ranges::copy(radius, graph.write(layers::radius).begin());
  std::ranges::copy(angle, graph.write(vertices::angle).begin());
  std::ranges::transform(centre, graph.write(nodes::x).begin(), &Point::x);
  std::ranges::transform(centre, graph.write(nodes::y).begin(), &Point::y);
  std::ranges::transform(labels, graph.write(labels::x).begin(), &Point::x);
  std::ranges::transform(labels, graph.write(labels::y).begin(), &Point::y);
  for (const Id label : struck) graph.write(labels::x)[label] = unset;
}

}  // namespace sugi::radial
