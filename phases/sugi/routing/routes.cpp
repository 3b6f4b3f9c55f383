// Building, flattening and storing routes.
#include <sugi/routing/routes.hpp>

namespace sugi {
namespace {

constexpr int most_steps = 32;

}  // namespace

void add_line(Route& route, Point to) {
  if (route.empty()) return route.push_back(to);
  const Point from = route.back();
  route.insert(route.end(), {between(from, to, 1.0 / 3), between(from, to, 2.0 / 3), to});
}

Route polyline_route(std::span<const Point> corners) {
  Route route;
  for (const Point corner : corners)
    if (route.empty() || corner != route.back()) add_line(route, corner);
  if (route.size() == 1) add_line(route, corners.back());
  return route;
}

std::vector<Point> flatten(std::span<const Point> route, double tolerance) {
  if (route.empty()) return {};
  std::vector<Point> line{route.front()};
  for (std::size_t first = 0; first + 3 < route.size(); first += 3) {
    const Point* piece = &route[first];
    // n chords stray by at most 3/4 of the largest second difference over n squared.
    const double bend = std::max(length(piece[0] - piece[1] * 2 + piece[2]),
                                 length(piece[1] - piece[2] * 2 + piece[3]));
    const double steps =
        std::min<double>(most_steps, std::ceil(std::sqrt(0.75 * bend / tolerance)));
    for (int step = 1; step < steps; ++step)
      line.push_back(bezier(piece[0], piece[1], piece[2], piece[3], step / steps));
    line.push_back(piece[3]);
  }
  return line;
}

void write_routes(Graph& graph, std::span<const Route> routes) {
  std::int64_t total = 0;
  for (const Route& route : routes) total += std::ssize(route);
  graph.reset(points::table, total);
  const auto x = graph.write(points::x);
  const auto y = graph.write(points::y);
  const auto first = graph.write(edges::first_point);
  const auto count = graph.write(edges::point_count);
  Id row = 0;
  for (Id edge = 0; edge < std::ssize(routes); ++edge) {
    first[edge] = row;
    count[edge] = static_cast<Id>(routes[edge].size());
    for (const Point point : routes[edge]) {
      x[row] = point.x;
      y[row++] = point.y;
    }
  }
}

}  // namespace sugi
