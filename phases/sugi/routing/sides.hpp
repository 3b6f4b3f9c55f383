// The four sides of a box, so that code can be written once for all of them.
#pragma once

#include <algorithm>
#include <array>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/routing/exits.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi {

inline constexpr std::array<Side, 4> four_sides{Side::top, Side::bottom, Side::left, Side::right};

/// The unit vector that points out of a box through this side, and 0 for `Side::any`.
inline Point normal(Side side) { return side == Side::any ? Point{} : outward(side); }

inline Side opposite(Side side) {
  constexpr std::array opposites{Side::any, Side::bottom, Side::top, Side::right, Side::left};
  return opposites[static_cast<int>(side)];
}

/// The coordinate that runs along a side, and the one that runs across it.
inline double& along(Side side, Point& point) { return is_sideways(side) ? point.y : point.x; }
inline double along(Side side, const Point& point) { return is_sideways(side) ? point.y : point.x; }
inline double& across(Side side, Point& point) { return is_sideways(side) ? point.x : point.y; }
inline double across(Side side, const Point& point) {
  return is_sideways(side) ? point.x : point.y;
}

/// Where a side of the box lies, across it.
inline double side_line(const Box& box, Side side) {
  if (is_sideways(side)) return side == Side::left ? box.left : box.right;
  return side == Side::top ? box.top : box.bottom;
}

/// The point straight across from `point` on the line of that side.
inline Point onto(const Box& box, Side side, Point point) {
  across(side, point) = side_line(box, side);
  return point;
}

inline Side nearest_side(const Box& box, Point point) {
  const auto outside = [&](Side side) { return dot(point - onto(box, side, point), normal(side)); };
  return *std::max_element(four_sides.begin(), four_sides.end(),
                           [&](Side a, Side b) { return outside(a) < outside(b); });
}

inline void push_out(Box& box, Side side, double distance) {
  if (side == Side::top) box.top -= distance;
  if (side == Side::bottom) box.bottom += distance;
  if (side == Side::left) box.left -= distance;
  if (side == Side::right) box.right += distance;
}

inline const Column<double>& margin_column(Side side) {
  if (is_sideways(side)) return side == Side::left ? clusters::margin_left : clusters::margin_right;
  return side == Side::top ? clusters::margin_top : clusters::margin_bottom;
}

inline Point top_left(const Box& box) { return {box.left, box.top}; }
inline Point size_of(const Box& box) { return {box.width(), box.height()}; }
inline Box box_at(Point corner, Point size) {
  return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
}

}  // namespace sugi
