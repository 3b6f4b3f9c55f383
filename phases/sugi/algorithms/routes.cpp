// Building, cutting and storing routes. Pieces are divided by de Casteljau's construction.
#include <sugi/algorithms/routes.hpp>

namespace sugi {
namespace {

constexpr int most_steps = 32;

Point point_on(const Point* piece, double t) {
  return bezier(piece[0], piece[1], piece[2], piece[3], t);
}

/// Drops what comes after parameter t of the piece that starts at `first`.
void truncate(Route& route, std::size_t first, double t) {
  Point* piece = &route[first];
  const Point end = point_on(piece, t);
  const Point near = between(piece[0], piece[1], t);
  piece[2] = between(near, between(piece[1], piece[2], t), t);
  piece[1] = near;
  piece[3] = end;
  route.resize(first + 4);
}

/// Ends the route where it first enters the box. False if it starts inside or never enters.
bool end_at(Route& route, const Box& box) {
  if (route.empty() || box.holds(route.front())) return false;
  for (std::size_t first = 0; first + 3 < route.size(); first += 3) {
    for (int step = 1; step <= most_steps; ++step) {
      double inside = static_cast<double>(step) / most_steps;
      if (!box.holds(point_on(&route[first], inside))) continue;
      double outside = inside - 1.0 / most_steps;
      for (int round = 0; round < 24; ++round) {
        const double middle = (inside + outside) / 2;
        (box.holds(point_on(&route[first], middle)) ? inside : outside) = middle;
      }
      truncate(route, first, inside);
      return true;
    }
  }
  return false;
}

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
    for (int step = 1; step < steps; ++step) line.push_back(point_on(piece, step / steps));
    line.push_back(piece[3]);
  }
  return line;
}

void cut_at_clusters(Graph& graph, std::span<Route> routes) {
  const auto left = graph.read(clusters::left);
  const auto top = graph.read(clusters::top);
  const auto right = graph.read(clusters::right);
  const auto bottom = graph.read(clusters::bottom);
  for (const bool at_tail : {false, true}) {
    const auto cluster_of = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
    const auto exact = graph.write(at_tail ? edges::tail_exact : edges::head_exact);
    for (Id edge = 0; edge < std::ssize(routes); ++edge) {
      const Id cluster = cluster_of[edge];
      if (cluster <= 0) continue;
      Route& route = routes[edge];
      if (at_tail) std::reverse(route.begin(), route.end());
      if (end_at(route, {left[cluster], top[cluster], right[cluster], bottom[cluster]}))
        exact[edge] = true;
      if (at_tail) std::reverse(route.begin(), route.end());
    }
  }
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
