// Turns points, sizes and sides between the page, whose y runs down, and the layout frames of the
// four directions.
#pragma once

#include <array>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/routing/exits.hpp>
#include <sugi/support/geometry.hpp>
#include <sugi/support/page.hpp>

namespace sugi::nested {

inline constexpr std::array<Side, 4> four_sides{Side::top, Side::bottom, Side::left, Side::right};

/// The unit vector that points out of a box through this side, and 0 for `Side::any`.
inline Point normal(Side side) { return side == Side::any ? Point{} : outward(side); }

inline Side opposite(Side side) {
  constexpr std::array opposites{Side::any, Side::bottom, Side::top, Side::right, Side::left};
  return opposites[static_cast<int>(side)];
}

inline bool is_lateral(Side side) { return is_sideways(side); }

/// The coordinate that runs along a side, and the one that runs across it.
inline double& along(Side side, Point& point) { return is_lateral(side) ? point.y : point.x; }
inline double along(Side side, const Point& point) { return is_lateral(side) ? point.y : point.x; }
inline double& across(Side side, Point& point) { return is_lateral(side) ? point.x : point.y; }
inline double across(Side side, const Point& point) { return is_lateral(side) ? point.x : point.y; }

/// Where a side of the box lies, across it.
inline double border(const Box& box, Side side) {
  if (is_lateral(side)) return side == Side::left ? box.left : box.right;
  return side == Side::top ? box.top : box.bottom;
}

/// The point straight across from `point` on the line of that side.
inline Point onto(const Box& box, Side side, Point point) {
  across(side, point) = border(box, side);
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
  if (is_lateral(side)) return side == Side::left ? clusters::margin_left : clusters::margin_right;
  return side == Side::top ? clusters::margin_top : clusters::margin_bottom;
}

inline Point top_left(const Box& box) { return {box.left, box.top}; }
inline Point size_of(const Box& box) { return {box.width(), box.height()}; }
inline Box box_at(Point corner, Point size) {
  return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
}

/// The page is the frame of `Direction::down`.
inline constexpr Direction page = Direction::down;

/// Takes things from one frame to another, and shifts places by `shift` afterwards.
struct Turn {
  Direction from = page;
  Direction to = page;
  Point shift{};

  Point vector(Point p) const { return from_page(to_page(p, from), to); }
  Point place(Point p) const { return vector(p) + shift; }
  Point size(Point p) const {
    p = vector(p);
    return {std::abs(p.x), std::abs(p.y)};
  }
  Box box(const Box& given) const {
    Box turned;
    turned.add(place({given.left, given.top}));
    turned.add(place({given.right, given.bottom}));
    return turned;
  }
  Side side(Side given) const {
    for (const Side turned : four_sides)
      if (vector(normal(given)) == normal(turned)) return turned;
    return Side::any;
  }
  /// A signed offset along `given`, as one along `side(given)`.
  double offset(Side given, double value) const {
    return along(side(given), vector(is_lateral(given) ? Point{0, value} : Point{value, 0}));
  }
};

}  // namespace sugi::nested
