// Rounds the planned corners of loops and flat edges.
#include <sugi/routing/in_layer.hpp>
#include <sugi/routing/rounding.hpp>

namespace sugi::routing {
namespace {

constexpr double small_radius = 12;
constexpr double longest_leg = 90;
/// The corners of a loop that has others inside it.
constexpr double loop_radius = 18;
/// How far from its node a loop has reached its full width, if it goes round a label.
constexpr double flare_depth = 13;
/// How many vertices beside an end an arc looks at to see how early it may turn.
constexpr Id most_neighbours = 12;
/// A loop that is taller than its node has flared out this far short of its tip.
constexpr double short_of_tip = 8;
/// A lone loop swells like a drop: its neck and its belly, as shares of its planned opening.
constexpr double drop_neck = 0.6;
constexpr double drop_belly = 1.7;
/// The share of a node's height within which a level edge surely meets a known outline, and any.
constexpr double level_share = 0.7;
constexpr double level_share_of_any = 0.4;
/// An arc that rises this far above what it clears leans out to its node's corner.
constexpr double leaning_rise = 14;

Path path_through(std::span<const Point> corners, Point origin) {
  Path path;
  for (const Point corner : corners)
    if (path.empty() || path.back().at != origin + corner) path.push_back({origin + corner});
  if (path.size() == 1) path.push_back(path.front());
  return path;
}

void round_all(Path& path, double radius) {
  for (std::size_t at = 1; at + 1 < path.size(); ++at) round_corner(path, at, radius, radius);
}

Path loop_path(const Scene& scene, const Loop& loop, bool ported, bool rounded) {
  std::vector<Point> corners = loop.corners;
  // The plan is right-angled; a curve flares out of its port or its small node instead.
  if (corners.size() == 8) {
    const Point out = corners[3] - corners[2];
    const Point rise = out * (flare_depth / std::max(length(out), flare_depth));
    if (length(out) < 2 * first_loop_reach)
      corners = {corners[0], corners[3], corners[4], corners[7]};
    else
      corners = {corners[0], corners[2] + rise, corners[3],
                 corners[4], corners[5] + rise, corners[7]};
  }
  if (corners.size() == 6 && corners[0] == Point{} && corners[5] == Point{})
    corners[1].x = corners[4].x =
        std::copysign(std::min(scene.exits.box(loop.node).right + first_loop_reach,
                               std::abs(corners[2].x) - short_of_tip),
                      corners[2].x);
  const bool plain = !ported && corners.size() == 4 && corners[0].x == 0 &&
                     corners[0].y == -corners[3].y && corners[0].y == corners[1].y;
  if (const double reach = std::abs(corners[1].x) - first_loop_reach;
      plain && rounded && scene.loops_of(loop.node).size() == 1) {
    const double neck = std::copysign(std::max(reach - loop_radius / 2, 1.0), corners[1].x);
    const double half = corners[3].y;
    corners = {{0, -drop_neck * half},
               {neck, -drop_neck * half},
               {corners[1].x, -drop_belly * half},
               {corners[1].x, drop_belly * half},
               {neck, drop_neck * half},
               {0, drop_neck * half}};
  }
  Path path = path_through(corners, scene.centre(loop.node));
  const bool innermost = &loop == scene.loops_of(loop.node).data();
  if (rounded)
    round_all(path, corners.size() == 4 && !plain && (innermost || corners[0] == corners[3])
                        ? longest_leg
                        : loop_radius);
  return path;
}

Path straight_path(const Scene& scene, const FlatEdge& flat, bool ported, bool rounded) {
  const Point left = scene.centre(flat.left);
  const Point right = scene.centre(flat.right);
  const Box left_box = scene.exits.box(flat.left);
  const Box right_box = scene.exits.box(flat.right);
  Point from = left + flat.left_exit.at;
  Point to = right + flat.right_exit.at;
  if (!ported && std::abs(flat.level) < level_share * std::min(left_box.bottom, right_box.bottom) &&
      (scene.outline[flat.left] != Outline::other ||
       std::abs(flat.level) < level_share_of_any * left_box.bottom) &&
      (scene.outline[flat.right] != Outline::other ||
       std::abs(flat.level) < level_share_of_any * right_box.bottom))
    return {{from + Point{0, flat.level}}, {to + Point{0, flat.level}}};
  if (flat.level == 0 && std::abs(from.y - to.y) < 1) return {{from}, {to}};

  const double start = left.x + left_box.right;
  const double end = right.x + right_box.left;
  const double inset = ported ? (end - start) / 3 : std::min((end - start) / 4, 4.0);
  Path path{
      {from}, {{start + inset, from.y + flat.level}}, {{end - inset, to.y + flat.level}}, {to}};
  if (rounded) round_all(path, ported ? longest_leg : 2 * small_radius);
  return path;
}

/// The distance from x to the first vertex beside `node` that an arc at `height` must mind.
double room_to_turn(const Scene& scene, Id node, int step, double x, double start, double sign) {
  const std::span<const Id> members = scene.in_order[scene.layer[node]];
  Id place = scene.order[node] + step;
  for (Id seen = 0; place >= 0 && place < std::ssize(members); place += step, ++seen) {
    const Id vertex = members[place];
    if (seen == most_neighbours) return std::abs(scene.x[vertex] - x);
    Box box;
    if (scene.is_node(vertex)) {
      box.add(scene.centre(vertex) + Point{scene.solid[vertex].left, scene.solid[vertex].top});
      box.add(scene.centre(vertex) + Point{scene.solid[vertex].right, scene.solid[vertex].bottom});
    } else if (scene.kind[vertex] == VertexKind::label) {
      box = scene.label_box(vertex);
    }
    if (!box.empty() && sign * ((sign > 0 ? box.bottom : box.top) - start) > -vertical_clearance)
      return std::max(0.0, step * ((step > 0 ? box.left : box.right) - x));
  }
  return longest_leg;
}

/// The corners of an arc from one of its nodes to its level. `step` points to the other node.
std::vector<Point> arc_end(const Scene& scene, const FlatEdge& flat, Id node, const Exit& exit,
                           int step) {
  const Box box = scene.exits.box(node);
  const double way = is_sideways(exit.side) ? outward(exit.side).x : step;
  std::vector<Point> corners =
      scene.exits.way_out(node, exit, flat.side, way * (box.right + first_lane));
  // Higher arcs rise more steeply, so that those of one node nest.
  const double lean =
      exit.side == Side::any ? box.right * leaning_rise / (std::abs(flat.level) - flat.cleared) : 0;
  corners.push_back({corners.back().x + step * lean, flat.level});
  for (Point& corner : corners) corner = corner + scene.centre(node);
  return corners;
}

Path arc_path(const Scene& scene, const FlatEdge& flat, bool rounded) {
  std::vector<Point> corners = arc_end(scene, flat, flat.left, flat.left_exit, 1);
  const std::vector<Point> back = arc_end(scene, flat, flat.right, flat.right_exit, -1);
  const std::size_t top = corners.size() - 1;
  corners.insert(corners.end(), back.rbegin(), back.rend());
  Path path;
  for (const Point corner : corners) path.push_back({corner});
  if (!rounded) return path;
  round_all(path, small_radius);
  const double span = std::max(1.0, std::abs(path[top + 1].at.x - path[top].at.x));
  const double sign = outward(flat.side).y;
  const auto leg = [&](Id node, int step, std::size_t at, double rising_share) {
    double room = room_to_turn(scene, node, step, path[at].at.x, path[at - step].at.y, sign);
    // From a port that faces away, the arc has to pass its own node first.
    if (const double behind = step * (scene.x[node] - path[at].at.x) - scene.exits.box(node).right;
        behind > 0)
      room = std::min(room, behind);
    // Three quarters along its leg, a parabola has all but reached its level.
    const double reach = flat.cleared > 2 * scene.exits.box(node).bottom ? room + vertical_clearance
                                                                         : 2 * room + small_radius;
    // With legs a and b, it clears the point (x, y) from its corner if sqrt(x/a) + sqrt(y/b) >= 1.
    const double rise = std::abs(path[at].at.y - path[at - step].at.y) * rising_share;
    const double lack = 1 - std::sqrt((std::abs(flat.level) - flat.cleared) / std::max(rise, 1.0));
    const double clear = lack > 0 ? room / (lack * lack) : longest_leg;
    return std::min(0.5, std::min({longest_leg, reach, clear}) / span);
  };
  path[top].before = top == 1 ? 1 : 0.5;
  path[top + 1].after = top + 3 == path.size() ? 1 : 0.5;
  path[top].after = leg(flat.left, 1, top, path[top].before);
  path[top + 1].before = leg(flat.right, -1, top + 1, path[top + 1].after);
  return path;
}

}  // namespace

Point arc_aim(const Scene& scene, const FlatEdge& flat, Id node) {
  return arc_end(scene, flat, node, {}, node == flat.left ? 1 : -1).back() - scene.centre(node);
}

void route_within_layers(Graph& graph, const Scene& scene, bool rounded, std::span<Route> routes) {
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto tail_exact = graph.write(edges::tail_exact);
  const auto head_exact = graph.write(edges::head_exact);
  const auto label_x = graph.write(labels::x);
  const auto label_y = graph.write(labels::y);
  const auto is_exact = [&](Id port) {
    return scene.exits.at_port(port, Side::top, Side::top).side != Side::any;
  };
  const auto ported = [&](Id edge) { return tail_port[edge] != none || head_port[edge] != none; };
  const auto finish = [&](Id edge, const Path& path) {
    routes[edge] = to_route(path);
    tail_exact[edge] = is_exact(tail_port[edge]);
    head_exact[edge] = is_exact(head_port[edge]);
  };
  for (const Loop& loop : scene.loops) {
    finish(loop.edge, loop_path(scene, loop, ported(loop.edge), rounded));
    if (const Id label = scene.label[loop.edge]; label != none) {
      label_x[label] = scene.centre(loop.node).x + loop.label.x;
      label_y[label] = scene.centre(loop.node).y + loop.label.y;
    }
  }
  for (const FlatEdge& flat : scene.flat_edges) {
    finish(flat.edge, flat.side == Side::any
                          ? straight_path(scene, flat, ported(flat.edge), rounded)
                          : arc_path(scene, flat, rounded));
    if (tail[flat.edge] != flat.left)
      std::reverse(routes[flat.edge].begin(), routes[flat.edge].end());
  }
}

}  // namespace sugi::routing
