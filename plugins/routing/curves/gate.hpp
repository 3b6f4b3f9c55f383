// What holds a curve in place.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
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
  /// From the point to where an arc may cut, which is most of the way to the obstacle.
  Point leeway;
};

/// Keeps gates sorted from the top down; quick if the new one belongs near the end.
inline void add_gate(std::vector<Gate>& gates, const Gate& gate) {
  std::size_t at = gates.size();
  gates.push_back(gate);
  if (at == 0 || gates[at - 1].at.y <= gate.at.y) return;
  for (; at > 0 && gates[at - 1].at.y > gate.at.y; --at) gates[at] = gates[at - 1];
  gates[at] = gate;
}

/// The same for several, which are sorted themselves. O(gates), wherever they belong.
inline void add_gates(std::vector<Gate>& gates, std::span<const Gate> more) {
  std::size_t old = gates.size();
  gates.resize(old + more.size());
  for (std::size_t left = more.size(); left > 0; --left) {
    for (; old > 0 && gates[old - 1].at.y > more[left - 1].at.y; --old)
      gates[old + left - 1] = gates[old - 1];
    gates[old + left - 1] = more[left - 1];
  }
}

/// Makes a curve pass through a point, give or take `slack`. An arc may cut by `leeway` to the
/// right, or by its mirror image to the left.
inline void add_pin(std::vector<Gate>& gates, Point at, double slack = 0,
                    Point leeway = {tuning::blind_leeway, 0}) {
  for (const double side : {-1, 1})
    add_gate(
        gates,
        {.at = {at.x + side * slack, at.y}, .side = side, .leeway = {side * leeway.x, leeway.y}});
}

/// The unit vector along `way`, or straight down if that has no length.
inline Point unit(Point way) {
  const double size = length(way);
  return size > 1e-9 ? way * (1 / size) : Point{0, 1};
}

/// The angle from one unit vector to another, positive toward the side that gates call 1.
inline double turn_between(Point from, Point to) {
  // Snell's approximation is good to a hundredth up to 65 degrees, and most turns are far smaller.
  constexpr double least_cosine = 0.4;
  const double cosine = dot(from, to);
  return cosine > least_cosine ? 3 * cross(to, from) / (2 + cosine)
                               : std::atan2(cross(to, from), cosine);
}

/// The normal that points to the side that gates call 1.
inline Point right_of(Point heading) { return {heading.y, -heading.x}; }

/// Under `splines=curved`, how far an edge bows out that could run straight along `way`.
inline double bow_height(Point way) {
  return std::min(tuning::curved_share * length(way), tuning::curved_height);
}

}  // namespace sugi::routing
