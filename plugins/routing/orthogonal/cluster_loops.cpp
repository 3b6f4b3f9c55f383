#include "orthogonal/cluster_loops.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/routing/cluster_ends.hpp>
#include <utility>
#include <vector>

namespace sugi::orthogonal {
namespace {

Box bounds_of(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

/// The shortest way up or down for the loop of `edge`, between `top` and `bottom`.
double clearing_shift(std::span<const Route> routes, Id edge, double top, double bottom,
                      double gap) {
  const Box loop = bounds_of(routes[edge]);
  // The ranges of shifts that other routes rule out.
  std::vector<std::pair<double, double>> barred;
  for (Id other = 0; other < std::ssize(routes); ++other)
    for (std::size_t at = 0; other != edge && at + 3 < routes[other].size(); at += 3)
      if (const Box piece = bounds_of(std::span(routes[other]).subspan(at, 4));
          piece.left < loop.right && piece.right > loop.left && piece.width() > piece.height())
        barred.emplace_back(piece.top - gap - loop.bottom, piece.bottom + gap - loop.top);
  double down = 0;
  std::ranges::sort(barred);
  for (const auto& [low, high] : barred)
    if (low < down && down < high) down = high;
  double up = 0;
  std::ranges::sort(barred, {}, [](const auto& range) { return -range.second; });
  for (const auto& [low, high] : barred)
    if (low < up && up < high) up = low;
  const bool fits_down = loop.bottom + down < bottom;
  if (loop.top + up > top && (!fits_down || -up < down)) return up;
  return fits_down ? down : 0;
}

}  // namespace

void clear_cluster_loops(const Graph& graph, std::span<Route> routes, double gap) {
  const std::vector<Id> beside = clusters_beside_edges(graph);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto top = graph.read(clusters::top);
  const auto bottom = graph.read(clusters::bottom);
  for (Id edge = 0; edge < std::ssize(routes); ++edge) {
    const Id cluster = beside[edge];
    if (cluster == none || tail_cluster[edge] != head_cluster[edge]) continue;
    const double shift = clearing_shift(routes, edge, top[cluster], bottom[cluster], gap);
    for (Point& point : routes[edge]) point.y += shift;
  }
}

}  // namespace sugi::orthogonal
