// Resolves ports to points and sides.
#include <sugi/model/cell_columns.hpp>
#include <sugi/routing/exits.hpp>

namespace sugi {
namespace {

/// A table's cells lie inside its border, its spacing and the node's margin.
constexpr double widest_frame = 15;
/// Within the padding of the cells in line with an enclosed one, yet clearly not at its neighbour.
constexpr double corner_inset = 3;
/// No `lane_distance` is greater, so no two hooks share a height.
constexpr double furthest_lane = first_lane + 39;

}  // namespace

Exits::Exits(const Graph& graph)
    : node_width_(graph.read(nodes::width)),
      node_height_(graph.read(nodes::height)),
      node_(graph.read(ports::node)),
      x_(graph.read(ports::x)),
      y_(graph.read(ports::y)),
      width_(graph.read(ports::width)),
      height_(graph.read(ports::height)),
      side_(graph.read(ports::side)),
      enclosed_(graph.read(ports::enclosed)) {}

Exit Exits::at_port(Id port, Side wanted, Side fallback) const {
  if (port == none) return {};
  const Point centre{x_[port], y_[port]};
  if (side_[port] != Side::any || (width_[port] == 0 && height_[port] == 0))
    return {centre, side_[port]};

  const auto middle_of = [&](Side side) {
    return centre + outward(side) * ((is_sideways(side) ? width_ : height_)[port] / 2);
  };
  const auto depth = [&](Side side) {
    const double border = (is_sideways(side) ? node_width_ : node_height_)[node_[port]] / 2;
    return std::max(widest_frame, border - dot(middle_of(side), outward(side)));
  };
  Side best = wanted;
  for (const Side side : {fallback, Side::right, Side::left, Side::bottom, Side::top})
    if (depth(side) < depth(best) - 1) best = side;
  if (!enclosed_[port]) return {middle_of(best), best, true};
  Side aside = is_sideways(wanted) != is_sideways(best) ? wanted : fallback;
  if (is_sideways(aside) == is_sideways(best))
    aside = is_sideways(best) ? Side::bottom : Side::right;
  const double shift = (is_sideways(aside) ? width_ : height_)[port] / 2 - corner_inset;
  return {middle_of(best) + outward(aside) * std::max(shift, 0.0), best, true};
}

Side Exits::lane_side(Id node, const Exit& exit, Side half, double offset, Side toward) const {
  if (exit.side == Side::any || exit.side == half) return Side::any;
  if (is_sideways(exit.side)) return exit.side;
  if (std::abs(offset) <= node_width_[node] / 2) return toward;
  return offset < 0 ? Side::left : Side::right;
}

std::vector<Point> Exits::way_out(Id node, const Exit& exit, Side half, double lane) const {
  if (exit.side == Side::any || exit.side == half) return {exit.at};
  if (is_sideways(exit.side)) return {exit.at, {lane, exit.at.y}};
  // Outer lanes turn further out, so that they nest.
  const double beyond = std::clamp(std::abs(lane) - node_width_[node] / 2, 0.0, furthest_lane);
  const double y = outward(exit.side).y * (node_height_[node] / 2 + stub + beyond / 2);
  return {exit.at, {exit.at.x, y}, {lane, y}};
}

}  // namespace sugi
