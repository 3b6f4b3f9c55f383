#include "ratio_ends.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/routing/drawn.hpp>
#include <sugi/routing/occupancy.hpp>
#include <vector>

namespace sugi::placement {
namespace {

/// An end that has moved less than this, in points, bends its route too little to matter.
constexpr double slight_shift = 1;
/// The size of the squares by which a route is probed.
constexpr double probe_size = 2;

bool meets_node(const Route& route, const Occupancy& nodes, const Box& tail, const Box& head) {
  const std::vector<Point> line = flatten(route, probe_size / 2);
  for (std::size_t at = 1; at < line.size(); ++at) {
    // Very long lines are probed more sparsely.
    const double steps = std::min(std::ceil(length(line[at] - line[at - 1]) / probe_size), 1e4);
    for (int step = 0; step < steps; ++step) {
      const Box probe =
          Box::around(between(line[at - 1], line[at], step / steps), probe_size, probe_size);
      if (!probe.overlaps(tail) && !probe.overlaps(head) && nodes.covered(probe) > 0) return true;
    }
  }
  return false;
}

/// Takes the end of a route to `x` over its last `gap` of height. False if it does not come
/// straight from another layer, as a hook or a flat edge does not.
bool step_aside(Route& route, double x, double gap, bool orthogonal) {
  const Point end = route.back();
  const double rise = end.y - route.front().y;
  if (std::abs(rise) <= same_point || std::ranges::any_of(route, [&](Point point) {
        return (point.y - end.y) * rise > same_point;
      }))
    return false;
  const double reach = std::min(gap, std::abs(rise) / 2);
  clip_end(route, [&](Point point) { return std::abs(point.y - end.y) < reach; });
  const Point from = route.back();
  const Point first{from.x, (from.y + end.y) / 2};
  const Point second{x, first.y};
  if (orthogonal)
    for (const Point corner : {first, second, Point{x, end.y}}) add_line(route, corner);
  else
    route.insert(route.end(), {first, second, {x, end.y}});
  return true;
}

}  // namespace

void keep_pinned_ends_off_nodes(Graph& graph, std::span<const double> stretched_x) {
  Drawn drawn(graph);
  Box bounds;
  for (const Box& box : drawn.nodes) bounds.add(box);
  Occupancy nodes(bounds, drawn.nodes.size());
  for (const Box& box : drawn.nodes) nodes.add(box);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto first_point = graph.read(edges::first_point);
  const double gap = graph.setting(settings::layer_gap);
  const bool orthogonal = graph.setting(settings::edge_style) == EdgeStyle::orthogonal;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    Route& pinned = drawn.routes[edge];
    Route route = pinned;
    for (std::size_t at = 0; at < route.size(); ++at)
      route[at].x = stretched_x[first_point[edge] + at];
    const auto is_clear = [&](const Route& it) {
      return !meets_node(it, nodes, drawn.nodes[tail[edge]], drawn.nodes[head[edge]]);
    };
    if (route.empty() ||
        std::max(length(route.front() - pinned.front()), length(route.back() - pinned.back())) <
            slight_shift ||
        is_clear(pinned))
      continue;
    bool stepped = step_aside(route, pinned.back().x, gap, orthogonal);
    at_start(route, [&](Route& reversed) {
      stepped = stepped && step_aside(reversed, pinned.front().x, gap, orthogonal);
    });
    if (stepped && is_clear(route)) pinned = route;
  }
  write_routes(graph, drawn.routes);
}

}  // namespace sugi::placement
