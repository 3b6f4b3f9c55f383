// The shape that a springy strip takes when it is pulled taut between gates: the curve with the
// least bending energy plus length, which is an elastica under tension. The strip is a polyline
// whose points move along their normals, so that a Gauss-Newton step is one pentadiagonal system.
// Gates are one-sided springs. O(points + gates) per step, with a dozen points per corner.
#pragma once

#include <array>
#include <cstdint>
#include <numbers>
#include <span>
#include <vector>

#include "curves/gate.hpp"

namespace sugi::routing {

/// How an end of the strip is held.
struct Grip {
  /// A unit vector from the end into the curve, and the angle by which the curve may lean from it.
  Point heading{0, 1};
  double play = std::numbers::pi;
  /// If not 0, the strip is clamped: it follows the first side of its start for this long.
  double straight = 0;
  /// It turns round at this end, which it must do more tightly than elsewhere.
  bool hooks = false;
};

struct Strip {
  /// From the top down, but for hooks at its ends, and about on the right side of all gates.
  std::span<const Point> start;
  std::array<Grip, 2> grips;
  /// Each holds the strip where that passes the gate's height.
  std::span<const Gate> gates;
  /// Each holds the strip wherever that is nearest, also in a hook.
  std::span<const Gate> posts;
  /// The strip stays inside.
  Box bounds;
  /// The length over which a bend fades out.
  double reach = 0;
};

/// Keeps its memory from one strip to the next.
class Elastica {
 public:
  /// Sets `line` to the shape, with the ends of the start. False if it could not be brought to the
  /// right side of its firm gates.
  bool relax(const Strip& strip, std::vector<Point>& line);
  /// The same, but quicker, from a `line` that an earlier call gave for the same ends.
  bool resume(const Strip& strip, std::vector<Point>& line);

  /// About the number of points moved so far.
  std::int64_t work() const { return work_; }

 private:
  /// Pushes back while `excess + a * move[at] + b * move[at + 1]` is positive.
  struct Spring {
    std::size_t at;
    double a;
    double b;
    double excess;
    double stiffness;
    bool active = false;
  };
  /// A row of the symmetric system, from its diagonal on, and its right-hand side.
  struct Row {
    std::array<double, 3> band{};
    double force = 0;
  };
  struct Piece {
    Point heading;
    double size;
    /// The piece turns by `turn_first * move[at] + turn_last * move[at + 1]`, toward its right.
    double turn_first;
    double turn_last;
  };

  void sample(const Strip& strip);
  void add_side(Point to, double step);
  void note_spacing();
  bool settle(const Strip& strip, std::vector<Point>& line);
  void measure();
  void add_energy(const Strip& strip);
  /// Returns by how much the gate is missed.
  double add_gate_spring(const Gate& gate, std::size_t at);
  /// Returns the most by which a firm gate is missed.
  double add_gate_springs(const Strip& strip);
  void add_limit_springs(const Strip& strip);
  void solve();
  /// Moves the points, and returns the longest move that they asked for.
  double advance();
  void respace();

  std::vector<Point> points_;
  /// The points from `first_` to `last_` lie between the straight ends; those two do not move.
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  /// Per point, its share of the length between those two.
  std::vector<double> share_;
  /// The least sine of the fall of a piece that is not in a hook.
  double least_fall_ = 0;
  std::vector<Point> normal_;
  std::vector<Piece> pieces_;
  std::vector<Row> energy_;
  std::vector<Row> system_;
  std::vector<Spring> springs_;
  std::vector<double> move_;
  std::vector<Point> spare_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::routing
