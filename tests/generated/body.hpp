// The geometry that the checks of both languages share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi::testing {

/// In points. Outputs round their numbers, and an edge may graze a node.
inline constexpr double slack = 1;

inline void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

/// A figure that lies within a node's shape.
struct Body {
  enum class Form : std::uint8_t { box, ellipse, diamond };

  Box box;
  Form form = Form::box;

  bool holds_deeply(Point point) const {
    const Box core = box.grown(-slack);
    if (core.width() <= 0 || core.height() <= 0 || !core.holds(point)) return false;
    const double x = 2 * std::abs(point.x - core.centre().x) / core.width();
    const double y = 2 * std::abs(point.y - core.centre().y) / core.height();
    return form == Form::box || (form == Form::ellipse ? x * x + y * y : x + y) < 1;
  }

  bool is_cut_by(const std::vector<Point>& line) const {
    for (std::size_t at = 1; at < line.size(); ++at) {
      Box reach;
      reach.add(line[at - 1]);
      reach.add(line[at]);
      if (!reach.overlaps(box)) continue;
      const int steps = 1 + static_cast<int>(length(line[at] - line[at - 1]) / slack);
      for (int step = 0; step <= steps; ++step)
        if (holds_deeply(between(line[at - 1], line[at], 1.0 * step / steps))) return true;
    }
    return false;
  }

  bool overlaps(const Body& other) const {
    const Box shared{std::max(box.left, other.box.left), std::max(box.top, other.box.top),
                     std::min(box.right, other.box.right), std::min(box.bottom, other.box.bottom)};
    return !shared.empty() && holds_deeply(shared.centre()) && other.holds_deeply(shared.centre());
  }
};

/// Points along the cubic Bezier pieces with these controls.
inline std::vector<Point> flatten(const std::vector<Point>& controls) {
  constexpr int steps = 24;
  std::vector<Point> line;
  for (std::size_t at = 0; at + 3 < controls.size(); at += 3)
    for (int step = 0; step <= steps; ++step)
      line.push_back(bezier(controls[at], controls[at + 1], controls[at + 2], controls[at + 3],
                            1.0 * step / steps));
  return line;
}

}  // namespace sugi::testing
