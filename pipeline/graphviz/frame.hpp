// Converts between the layout frame and Graphviz's page, whose y runs up. Graphviz is never asked
// to rotate anything, so all of its sizes, ports and coordinates are those of the page.
#pragma once

#include <string_view>
#include <sugi/model/columns.hpp>
#include <sugi/support/geometry.hpp>
#include <sugi/support/page.hpp>

namespace sugi::graphviz {

/// The direction that a `rankdir` value names.
inline Direction direction_named(std::string_view rankdir) {
  if (rankdir == "LR") return Direction::right;
  if (rankdir == "RL") return Direction::left;
  return rankdir == "BT" ? Direction::up : Direction::down;
}

struct Frame {
  Direction direction = Direction::down;

  bool sideways() const { return direction == Direction::right || direction == Direction::left; }

  /// Turns a width and height either way.
  Point size(Point size) const { return sideways() ? Point{size.y, size.x} : size; }

  Point to_page(Point p) const {
    p = sugi::to_page(p, direction);
    return {p.x, -p.y};
  }

  Point to_layout(Point p) const { return from_page({p.x, -p.y}, direction); }

  /// `top` is then the smaller y, which is lower on the page.
  Box to_page(const Box& box) const {
    Box turned;
    turned.add(to_page(Point{box.left, box.top}));
    turned.add(to_page(Point{box.right, box.bottom}));
    return turned;
  }
};

}  // namespace sugi::graphviz
