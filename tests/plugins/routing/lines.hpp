// Measures polylines, in slow and obvious ways.
#pragma once

#include <algorithm>
#include <limits>
#include <sugi/routing/occupancy.hpp>
#include <vector>

namespace sugi::testing {

using Line = std::vector<Point>;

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
