// Turns points, sizes and sides between the page, whose y runs down, and the layout frames of the
// four directions.
#pragma once

#include <cmath>
#include <sugi/routing/sides.hpp>
#include <sugi/support/page.hpp>

namespace sugi {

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
    return along(side(given), vector(is_sideways(given) ? Point{0, value} : Point{value, 0}));
  }
};

}  // namespace sugi
