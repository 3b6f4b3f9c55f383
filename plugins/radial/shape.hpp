// The outline of a node or label as a box with round corners, whose distances have a closed form.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi::radial {

/// The distance from a shape, below 0 inside it, and the unit vector in which that grows.
struct Distance {
  double value;
  Point direction;
};

/// Every point within `rounding` of a box round the origin that reaches to `core`.
struct Shape {
  Point core;
  double rounding = 0;

  static Shape box(double width, double height) { return {{width / 2, height / 2}}; }
  /// An ellipse or diamond lies within the box whose short sides are half circles.
  static Shape of(double width, double height, Outline outline) {
    if (outline != Outline::ellipse && outline != Outline::diamond) return box(width, height);
    const double rounding = std::min(width, height) / 2;
    return {{width / 2 - rounding, height / 2 - rounding}, rounding};
  }

  /// Where the centre of `other` cannot be.
  Shape operator+(const Shape& other) const {
    return {core + other.core, rounding + other.rounding};
  }
  Point half_size() const { return core + Point{rounding, rounding}; }
  /// The radius of the circle round it.
  double reach() const { return length(core) + rounding; }
  /// From the centre to the outline, along a unit vector.
  double reach_toward(Point way) const {
    const Point size = half_size();
    const Point unit{std::abs(way.x), std::abs(way.y)};
    if (unit.y * size.x < unit.x * core.y) return size.x / unit.x;
    if (unit.x * size.y < unit.y * core.x) return size.y / unit.y;
    const double off = cross(unit, core);
    return dot(unit, core) + std::sqrt(std::max(0.0, rounding * rounding - off * off));
  }

  Distance distance(Point to) const {
    const Point sign{std::copysign(1.0, to.x), std::copysign(1.0, to.y)};
    const Point beyond{std::abs(to.x) - core.x, std::abs(to.y) - core.y};
    if (beyond.x > 0 && beyond.y > 0) {
      const double size = std::max(length(beyond), std::numeric_limits<double>::min());
      return {size - rounding, {sign.x * beyond.x / size, sign.y * beyond.y / size}};
    }
    return beyond.x > beyond.y ? Distance{beyond.x - rounding, {sign.x, 0}}
                               : Distance{beyond.y - rounding, {0, sign.y}};
  }
};

inline Shape node_shape(const Graph& graph, Id node) {
  return Shape::of(graph.read(nodes::width)[node], graph.read(nodes::height)[node],
                   graph.read(nodes::outline)[node]);
}

}  // namespace sugi::radial
