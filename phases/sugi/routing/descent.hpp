// Reads a polyline that runs down through the layers as a function of y.
#pragma once

#include <algorithm>
#include <span>
#include <sugi/support/geometry.hpp>
#include <utility>

namespace sugi::routing {

/// The part of a line from its highest point to its lowest, which leaves out the hooks at ports
/// that face away. Making one is O(points), and a query is O(1) if it is near the one before.
class Descent {
 public:
  /// Of at least two points.
  explicit Descent(std::span<const Point> line) : line_(line), last_(line.size() - 1) {
    constexpr double level = 0.01;
    while (first_ + 1 < last_ && line[first_ + 1].y < line[first_].y + level) ++first_;
    while (last_ - 1 > first_ && line[last_ - 1].y > line[last_].y - level) --last_;
    current_ = first_;
  }

  double top() const { return line_[first_].y; }
  double bottom() const { return line_[last_].y; }

  /// The first point of the piece at this height, or of the nearest one.
  std::size_t piece_at(double y) {
    while (current_ > first_ && y < line_[current_].y) --current_;
    while (current_ + 1 < last_ && y > line_[current_ + 1].y) ++current_;
    return current_;
  }

  double x_at(double y) {
    const Point* piece = &line_[piece_at(y)];
    const double share = (y - piece[0].y) / std::max(piece[1].y - piece[0].y, 1e-9);
    return piece[0].x + (piece[1].x - piece[0].x) * std::clamp(share, 0.0, 1.0);
  }

  /// The least and the greatest x between two heights.
  std::pair<double, double> span(double from, double to) {
    double low = x_at(from);
    double high = low;
    const auto add = [&](double x) {
      low = std::min(low, x);
      high = std::max(high, x);
    };
    for (std::size_t at = current_ + 1; at < last_ && line_[at].y < to; ++at) add(line_[at].x);
    add(x_at(to));
    return {low, high};
  }

 private:
  std::span<const Point> line_;
  std::size_t first_ = 0;
  std::size_t last_;
  std::size_t current_ = 0;
};

}  // namespace sugi::routing
