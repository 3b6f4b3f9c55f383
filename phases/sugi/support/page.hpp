// Turns points between the layout frame and a page whose y runs down.
#pragma once

#include <sugi/model/columns.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi {

inline Point to_page(Point p, Direction direction) {
  if (direction == Direction::down) return p;
  if (direction == Direction::up) return {p.x, -p.y};
  return {direction == Direction::right ? p.y : -p.y, p.x};
}

inline Point from_page(Point p, Direction direction) {
  return direction == Direction::left ? Point{p.y, -p.x} : to_page(p, direction);
}

}  // namespace sugi
