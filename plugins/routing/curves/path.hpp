// Paths that run down through the layers: pulled taut between gates, and rounded at their corners.
#pragma once

#include <sugi/routing/routes.hpp>

namespace sugi::routing {

/// A point that a path must pass on one side.
struct Gate {
  Point at;
  /// 1 if the point stays to the right of the path, -1 if to the left.
  double side;
};

/// Keeps gates sorted from the top down; quick if the new one belongs near the end.
inline void add_gate(std::vector<Gate>& gates, const Gate& gate) {
  gates.push_back(gate);
  std::size_t at = gates.size() - 1;
  for (; at > 0 && gates[at - 1].at.y > gate.at.y; --at) gates[at] = gates[at - 1];
  gates[at] = gate;
}

/// A corner of a polygon, which a parabola cuts off.
struct Corner {
  Point at;
  /// The shares of the two sides that the parabola replaces.
  double before = 0;
  double after = 0;
};
using Path = std::vector<Corner>;

/// Finds shortest paths, and keeps its memory between them.
class Funnel {
 public:
  /// Appends the corners after `from`, up to `to`. Gates not strictly between them are left out.
  void pull(Point from, std::span<const Gate> gates, Point to, Path& path);

 private:
  struct Chain {
    std::vector<Point> points;
    std::size_t first = 0;
  };
  void pass(const Gate& gate, Path& path);

  Point apex_;
  Chain left_;
  Chain right_;
};

/// How far gates lie above and below what they guard. Any corner may be rounded this far.
inline constexpr double vertical_clearance = 5;

/// Rounds corner `index` so little that the path stays within `tolerance` of the polygon sideways,
/// or within `vertical_clearance` of it in y. Paths further apart than that keep their order.
/// With a tolerance of 0 the corner stays sharp.
void round_tightly(Path& path, std::size_t index, double tolerance);

/// Rounds a corner by the same distance along both sides, if they are long enough.
void round_by(Path& path, std::size_t index, double radius);

Route to_route(const Path& path);

/// Gives the x of a path at any y. The path must never rise.
class Trace {
 public:
  /// Follows the stretch from corner `first` to corner `last`, and is quick if y only grows.
  void follow(const Path& path, std::size_t first, std::size_t last);
  double x_at(double y);

 private:
  struct Parabola {
    Point from;
    Point control;
    Point to;
  };
  std::vector<Parabola> pieces_;
  std::size_t current_ = 0;
};

}  // namespace sugi::routing
