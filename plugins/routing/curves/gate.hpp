// What holds a curve in place.
#pragma once

#include <cmath>
#include <sugi/support/geometry.hpp>
#include <vector>

#include "curves/tuning.hpp"

namespace sugi::routing {

/// A point that a curve must pass on one side.
struct Gate {
  Point at;
  /// 1 if the point stays to the right of a curve that runs down, -1 if to the left.
  double side;
  double stiffness = tuning::firm;
  /// How far from the point the curve stays. A taut path ignores it.
  double clearance = 0;
};

/// Keeps gates sorted from the top down; quick if the new one belongs near the end.
inline void add_gate(std::vector<Gate>& gates, const Gate& gate) {
  gates.push_back(gate);
  std::size_t at = gates.size() - 1;
  for (; at > 0 && gates[at - 1].at.y > gate.at.y; --at) gates[at] = gates[at - 1];
  gates[at] = gate;
}

/// Makes a curve pass through a point, give or take `slack`.
inline void add_pin(std::vector<Gate>& gates, Point at, double slack = 0) {
  for (const double side : {-1, 1}) add_gate(gates, {{at.x + side * slack, at.y}, side});
}

/// The unit vector along `way`, or straight down if that has no length.
inline Point unit(Point way) {
  const double size = length(way);
  return size > 1e-9 ? way * (1 / size) : Point{0, 1};
}

/// The angle from one unit vector to another, positive toward the side that gates call 1.
inline double turn_between(Point from, Point to) {
  // Snell's approximation is good to a hundredth up to 65 degrees, and most turns are far smaller.
  const double cosine = dot(from, to);
  return cosine > 0.4 ? 3 * cross(to, from) / (2 + cosine) : std::atan2(cross(to, from), cosine);
}

/// The normal that points to the side that gates call 1.
inline Point right_of(Point heading) { return {heading.y, -heading.x}; }

}  // namespace sugi::routing
