#include "curves/clearing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sugi/routing/detour.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/rounding.hpp>
#include <sugi/routing/sides.hpp>
#include <utility>
#include <vector>

#include "curves/tracing.hpp"

namespace sugi::routing {
namespace {

/// Curves stray from their corridors by less than this, so wider gaps need no guard.
constexpr double tight_gap = 8;
/// An edge may reach this far into a node, where the node's outline still covers it.
constexpr double hidden_depth = 0.3;
/// How closely polylines stand for routes; well below `hidden_depth`.
constexpr double fine = 0.1;
/// The legs that a corner's parabola is tried with.
constexpr std::array<double, 4> corner_legs{12, 6, 3, 1.5};
/// Kept from nodes on a detour: half the least gap that DOT allows between them.
constexpr double detour_clearance = 0.7;

bool has_tight_gap(const Scene& scene) {
  if (scene.graph.setting(settings::node_gap) < tight_gap) return true;
  for (std::size_t layer = 1; layer < scene.band.size(); ++layer)
    if (scene.band[layer].top - scene.band[layer - 1].bottom < tight_gap) return true;
  return false;
}

class NodeFinder {
 public:
  explicit NodeFinder(const Scene& scene) : scene_(scene), nodes_(scene.in_order.size()) {
    for (Id layer = 0; layer < scene.in_order.size(); ++layer)
      for (const Id vertex : scene.in_order[layer])
        if (scene.is_node(vertex)) nodes_[layer].push_back(vertex);
  }

  /// Whether the route cuts into a node at which the connector does not end.
  bool cuts_node(const Route& route, const Connector& connector) const {
    const std::vector<Point> line = flatten(route, fine);
    for (std::size_t at = 1; at < line.size(); ++at) {
      Box reach;
      reach.add(line[at - 1]);
      reach.add(line[at]);
      auto band = std::ranges::lower_bound(scene_.band, reach.top, {}, &Box::bottom);
      for (; band != scene_.band.end() && band->top < reach.bottom; ++band) {
        const std::vector<Id>& nodes = nodes_[band - scene_.band.begin()];
        auto node = std::ranges::lower_bound(nodes, reach.left, {},
                                             [&](Id other) { return core(other).right; });
        for (; node != nodes.end() && core(*node).left < reach.right; ++node)
          if (*node != connector.top.node && *node != connector.bottom.node &&
              cuts(*node, line[at - 1], line[at]))
            return true;
      }
    }
    return false;
  }

 private:
  Box core(Id node) const {
    const Box box = scene_.exits.box(node);
    return Box::around(scene_.centre(node), std::max(box.width() - 2 * hidden_depth, 0.0),
                       std::max(box.height() - 2 * hidden_depth, 0.0));
  }

  bool cuts(Id node, Point from, Point to) const {
    const Box box = core(node);
    const Share share = share_within(from, to, box);
    if (share.from > share.to || box.width() * box.height() == 0) return false;
    const Outline outline = scene_.outline[node];
    if (outline != Outline::ellipse && outline != Outline::diamond) return true;
    const auto scaled = [&](Point way) {
      return Point{2 * way.x / box.width(), 2 * way.y / box.height()};
    };
    const Point start = scaled(from - box.centre());
    const Point way = scaled(to - from);
    const auto point_at = [&](double part, double whole) {
      return start + way * (whole == 0 ? 0 : std::clamp(part / whole, 0.0, 1.0));
    };
    if (outline == Outline::ellipse) return length(point_at(-dot(start, way), dot(way, way))) < 1;
    // A line is deepest in a diamond where it comes nearest to one of the axes.
    const auto inside = [](Point point) { return std::abs(point.x) + std::abs(point.y) < 1; };
    return inside(point_at(-start.x, way.x)) || inside(point_at(-start.y, way.y));
  }

  const Scene& scene_;
  /// Per layer, from left to right.
  std::vector<std::vector<Id>> nodes_;
};

Route rounded_where_clear(const Route& sharp, const Connector& connector,
                          const NodeFinder& finder) {
  Path path;
  for (std::size_t at = 0; at < sharp.size(); at += 3) path.push_back({sharp[at]});
  for (std::size_t at = 1; at + 1 < path.size(); ++at) {
    for (const double leg : corner_legs) {
      Path corner{{path[at - 1].at}, {path[at].at}, {path[at + 1].at}};
      round_corner(corner, 1, leg, leg);
      if (finder.cuts_node(to_route(corner), connector)) continue;
      round_corner(path, at, leg, leg);
      break;
    }
  }
  return to_route(path);
}

/// For a taut path that has been crowded into a node, by a label or by the edges beside it.
Route led_round_nodes(const Route& sharp, const Scene& scene, const Connector& connector,
                      double clearance) {
  std::vector<Box> boxes;
  std::vector<Box> foreign;
  const Id last_layer = scene.layer[scene.lower[connector.last()]];
  for (Id layer = scene.layer[scene.upper[connector.first]]; layer <= last_layer; ++layer)
    for (const Id vertex : scene.in_order[layer]) {
      if (!scene.is_node(vertex)) continue;
      const Box box = scene.exits.box(vertex);
      boxes.push_back(Box::around(scene.centre(vertex), box.width(), box.height()));
      if (vertex != connector.top.node && vertex != connector.bottom.node)
        foreign.push_back(boxes.back());
    }
  Route route{sharp.front()};
  for (std::size_t at = 3; at < sharp.size(); at += 3) {
    Point corner = sharp[at];
    const auto covering =
        std::ranges::find_if(foreign, [&](const Box& box) { return box.holds(corner); });
    if (covering != foreign.end() && at + 1 < sharp.size())
      corner = onto(covering->grown(clearance), nearest_side(*covering, corner), corner);
    add_detour(route, corner, {boxes, clearance});
  }
  return route;
}

}  // namespace

void keep_out_of_nodes(const Scene& scene, std::span<const Connector> connectors,
                       std::span<const Curve> curves, bool rounded, std::span<Route> routes) {
  if (!has_tight_gap(scene)) return;
  const NodeFinder finder(scene);
  // A detour rounds its corners within its clearance.
  const double clearance = rounded ? detour_clearance : 0;
  Tracer tracer(scene, EdgeStyle::polyline);
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    const Connector& connector = connectors[index];
    if (!finder.cuts_node(routes[index], connector)) continue;
    const Route sharp = tracer.taut_route(connector, curves[index]);
    if (!finder.cuts_node(sharp, connector))
      routes[index] = rounded ? rounded_where_clear(sharp, connector, finder) : sharp;
    else if (Route route = led_round_nodes(sharp, scene, connector, clearance);
             !finder.cuts_node(route, connector))
      routes[index] = std::move(route);
  }
}

}  // namespace sugi::routing
