// An arc is a conic that touches both sides of its corner at the ends of its legs. It is a circle
// if the legs are equal.
#include "curves/arcs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace sugi::routing {
namespace {

/// Sides shorter than this are not worth a piece of their own.
constexpr double negligible = 0.05;

struct Corner {
  Point at;
  /// The side that leaves it.
  Point heading;
  double size = 0;
  /// Of half its turn.
  double cosine = 1;
  double sine = 0;
  /// The legs of its arc.
  double before = 0;
  double after = 0;
};

/// A slight turn gets longer legs than a right angle, but leaves its path by less.
double wished_leg(double sine) {
  const double root = std::sqrt(std::numbers::sqrt2 * sine);
  return tuning::square_leg / (root * std::sqrt(root));
}

/// Two corners share the side between them so that their arcs are about equally wide.
void share_side(Corner& first, Corner& second) {
  if (first.after + second.before <= first.size) return;
  const double fair = first.size * first.sine / (first.sine + second.sine);
  first.after = std::min(first.after, std::max(fair, first.size - second.before));
  second.before = first.size - first.after;
}

/// Shortens the legs until the arc passes all gates on its inner side.
void fit_inside(Corner& corner, Point in, std::span<const Gate> gates) {
  const Point back = in * -corner.before;
  const Point ahead = corner.heading * corner.after;
  const double area = cross(back, ahead);
  if (std::abs(area) < 1e-9) return;
  const double top = corner.at.y + std::min({0.0, back.y, ahead.y});
  const double bottom = corner.at.y + std::max({0.0, back.y, ahead.y});
  double scale = 1;
  for (auto gate = std::ranges::partition_point(gates, [&](auto& one) { return one.at.y < top; });
       gate != gates.end() && gate->at.y <= bottom; ++gate) {
    // In units of the two legs, the arc is where u + v + 2 cosine sqrt(u v) is 1.
    const double u = cross(gate->at - corner.at, ahead) / area;
    const double v = cross(back, gate->at - corner.at) / area;
    if (u >= 0 && v >= 0) scale = std::min(scale, u + v + 2 * corner.cosine * std::sqrt(u * v));
  }
  corner.before *= scale;
  corner.after *= scale;
}

std::vector<Corner> plan_corners(std::span<const Point> points, PathEnd first, PathEnd last) {
  std::vector<Corner> path;
  path.reserve(points.size());
  for (std::size_t at = 0; at + 1 < points.size(); ++at) {
    const Point way = points[at + 1] - points[at];
    Corner corner{points[at], unit(way), length(way)};
    if (at > 0) {
      const double along = std::min(dot(path.back().heading, corner.heading), 1.0);
      corner.cosine = std::sqrt(std::max(1 + along, 0.0) / 2);
      corner.sine = std::sqrt((1 - along) / 2);
      if (corner.sine < 1e-6) {
        path.back().size += corner.size;
        continue;
      }
      corner.before = corner.after = at <= first.lead_corners ? first.lead_leg
                                     : points.size() - 1 - at <= last.lead_corners
                                         ? last.lead_leg
                                         : wished_leg(corner.sine);
    }
    path.push_back(corner);
  }
  if (path.size() == 1) return path;
  const auto spare = [](double size, PathEnd end) {
    return std::max(size - end.straight, size / 2);
  };
  path[1].before = std::min(path[1].before, spare(path[0].size, first));
  path.back().after = std::min(path.back().after, spare(path.back().size, last));
  for (std::size_t at = 1; at + 1 < path.size(); ++at) share_side(path[at], path[at + 1]);
  return path;
}

}  // namespace

Route route_with_arcs(std::span<const Point> corners, std::span<const Gate> gates, PathEnd first,
                      PathEnd last) {
  if (corners.size() == 2) return polyline_route(corners);
  std::vector<Corner> path = plan_corners(corners, first, last);
  Route route;
  route.reserve(6 * path.size() - 2);
  route.push_back(corners.front());
  for (std::size_t at = 1; at < path.size(); ++at) {
    Corner& corner = path[at];
    const double longest = tuning::most_leg_ratio * std::min(corner.before, corner.after);
    corner.before = std::min(corner.before, longest);
    corner.after = std::min(corner.after, longest);
    fit_inside(corner, path[at - 1].heading, gates);
    const Point entry = corner.at - path[at - 1].heading * corner.before;
    const Point exit = corner.at + corner.heading * corner.after;
    const double handle = 4 * corner.cosine / (3 + 3 * corner.cosine);
    if (length(entry - route.back()) > negligible) add_line(route, entry);
    if (length(exit - entry) > negligible)
      route.insert(route.end(),
                   {between(entry, corner.at, handle), between(exit, corner.at, handle), exit});
  }
  if (route.size() == 1 || length(corners.back() - route.back()) > negligible)
    add_line(route, corners.back());
  route.back() = corners.back();
  return route;
}

Route bowed_route(Point from, Point to, double height, std::span<const Gate> gates) {
  const Point way = to - from;
  const Point out = right_of(unit(way)) * std::copysign(1.0, height);
  double rise = std::abs(height);
  for (const Gate& gate : gates)
    if (const double t = dot(gate.at - from, way) / std::max(dot(way, way), 1e-9);
        t > 0 && t < 1 && gate.side * height > 0)
      rise = std::clamp(dot(gate.at - from, out) / (4 * t * (1 - t)), 0.0, rise);
  const Point handle = out * (4 * rise / 3);
  return {from, from + way * (1.0 / 3) + handle, to - way * (1.0 / 3) + handle, to};
}

}  // namespace sugi::routing
