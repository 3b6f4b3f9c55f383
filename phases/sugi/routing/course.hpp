// The visible part of an edge, as a polyline that is measured along its length. A query is
// O(log points).
#pragma once

#include <sugi/model/columns.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

class Course {
 public:
  /// Of at least two points.
  explicit Course(std::vector<Point> line) : line_(std::move(line)), reached_{0} {
    for (std::size_t i = 1; i < line_.size(); ++i)
      reached_.push_back(reached_.back() + length(line_[i] - line_[i - 1]));
  }

  double total() const { return reached_.back(); }

  Point at(double distance) const {
    const std::size_t i = piece_at(distance);
    const double size = reached_[i + 1] - reached_[i];
    return size > 0 ? between(line_[i], line_[i + 1], (distance - reached_[i]) / size) : line_[i];
  }

  /// A unit vector.
  Point heading(double distance) const {
    const std::size_t i = piece_at(distance);
    const double size = reached_[i + 1] - reached_[i];
    return size > 0 ? (line_[i + 1] - line_[i]) * (1 / size) : Point{0, 1};
  }

 private:
  std::size_t piece_at(double distance) const {
    return std::upper_bound(reached_.begin() + 1, reached_.end() - 1, distance) - reached_.begin() -
           1;
  }

  std::vector<Point> line_;
  std::vector<double> reached_;
};

/// Drops the start of a line as far as it lies in a node.
inline void trim_start(std::vector<Point>& line, const Box& node, Outline outline) {
  const auto inside = [&](Point point) {
    const Point off = point - node.centre();
    const Point unit{2 * off.x / node.width(), 2 * off.y / node.height()};
    if (outline == Outline::diamond) return std::abs(unit.x) + std::abs(unit.y) < 1;
    return outline == Outline::ellipse ? dot(unit, unit) < 1 : node.grown(-0.01).holds(point);
  };
  const auto outside = std::find_if_not(line.begin(), line.end(), inside);
  if (outside == line.begin() || outside == line.end()) return;
  Point in = outside[-1];
  Point out = *outside;
  while (length(out - in) > 0.1) {
    const Point middle = between(in, out, 0.5);
    if (middle == in || middle == out) break;
    (inside(middle) ? in : out) = middle;
  }
  outside[-1] = in;
  line.erase(line.begin(), outside - 1);
}

}  // namespace sugi
