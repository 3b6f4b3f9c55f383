// Where an edge leaves its node, and how it gets from there to the side of the layer that it runs
// on. All points are relative to the node's centre. O(1) per query.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

struct Exit {
  Point at;
  /// With `Side::any` the edge has no port to speak of: it aims at `at` and is clipped by the node.
  Side side = Side::any;
  /// The router chose the side, of a cell.
  bool chosen = false;
};

/// The unit vector that points out of a side.
inline Point outward(Side side) {
  if (side == Side::top || side == Side::bottom) return {0, side == Side::top ? -1.0 : 1.0};
  return {side == Side::left ? -1.0 : 1.0, 0};
}

inline bool is_sideways(Side side) { return side == Side::left || side == Side::right; }

/// Leaves room for an arrowhead.
inline constexpr double first_lane = 12;

/// How far from its node's side runs the lane of this rank, counted from the inside, among `count`.
/// Those of upward edges fall between the others.
inline double lane_distance(Id rank, Id count, bool downward) {
  const double step = std::min(6.0, 36.0 / std::max(count - 1, 1));
  return first_lane + step * (rank + (downward ? 0 : 0.5));
}

class Exits {
 public:
  /// How far an edge runs straight out of a port.
  static constexpr double stub = 9;

  explicit Exits(const Graph& graph);

  Box box(Id node) const { return Box::around({}, node_width_[node], node_height_[node]); }

  /// A cell is left by `wanted` if that side of it lies on the node's border, else by `fallback`
  /// if that does, else by the side that is nearest to the border. An enclosed cell is left near a
  /// corner, so that the edge passes beside the text of the others.
  Exit at_port(Id port, Side wanted, Side fallback) const;

  /// The side on which an edge that runs toward `half` passes its node, or `Side::any` if it need
  /// not. `offset` is its segment's, and `toward` decides if that does not.
  Side lane_side(Id node, const Exit& exit, Side half, double offset, Side toward) const;

  /// The corners from `exit` to a point from which the edge is free to go straight toward `half`,
  /// which is the top or the bottom. If it has to pass beside the node, it does so at x = `lane`.
  std::vector<Point> way_out(Id node, const Exit& exit, Side half, double lane) const;

 private:
  std::span<const double> node_width_;
  std::span<const double> node_height_;
  std::span<const Id> node_;
  std::span<const double> x_;
  std::span<const double> y_;
  std::span<const double> width_;
  std::span<const double> height_;
  std::span<const Side> side_;
  std::span<const bool> enclosed_;
};

}  // namespace sugi
