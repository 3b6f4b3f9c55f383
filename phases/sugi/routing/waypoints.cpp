// The waypoints of a connector: it passes each layer upright, at its dummy, and so only moves
// sideways in the gaps between layers, which are empty. O(S + E log E).
#include <algorithm>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/frame.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

/// Between the ends at a node, if it is wide enough.
constexpr double end_gap = 12;
/// The share of a node's width that they may take. Of a shape that is not known, only the middle is
/// sure to be inside.
constexpr double known_share = 0.75;
constexpr double unknown_share = 0.35;

/// Sets the free ends side by side, in the order of their next vertices.
void line_up_ends(const Scene& scene, std::span<Connector> connectors, bool at_top) {
  Buckets at_node = connectors_at_nodes(scene, connectors, at_top);
  for (Id node = 0; node < at_node.size(); ++node) {
    const std::span<Id> list = at_node[node];
    const auto key = [&](Id index) {
      return std::tuple(scene.order[end_vertices(scene, connectors[index], at_top).second], index);
    };
    std::sort(list.begin(), list.end(), [&](Id a, Id b) { return key(a) < key(b); });
    const double usable = scene.outline[node] == Outline::other ? unknown_share : known_share;
    const auto count = static_cast<double>(list.size());
    const double gap = std::min(end_gap, usable * scene.exits.box(node).width() / count);
    for (double place = (1 - count) / 2; const Id index : list) {
      if (Attachment& end = connectors[index].end(at_top); end.free) end.at.x += gap * place;
      place += 1;
    }
  }
}

void add_waypoint(std::vector<Point>& waypoints, Point point) {
  // An upright run is one piece, however many layers it passes.
  const std::size_t size = waypoints.size();
  if (size >= 2 && waypoints[size - 2].x == point.x && waypoints.back().x == point.x &&
      (point.y - waypoints.back().y) * (waypoints.back().y - waypoints[size - 2].y) >= 0)
    waypoints.pop_back();
  if (waypoints.empty() || waypoints.back() != point) waypoints.push_back(point);
}

void list_waypoints(const Scene& scene, const Connector& connector, std::vector<Point>& waypoints) {
  const auto& [edge, first, count, upward, top, bottom] = connector;
  waypoints.clear();
  for (const Point corner : top.lead) add_waypoint(waypoints, corner);
  add_waypoint(waypoints, top.at);
  Id layer = scene.layer[scene.upper[first]];
  double x = top.at.x;
  for (Id segment = first; segment <= connector.last(); ++segment) {
    add_waypoint(waypoints, {x, std::max(scene.rim_of(layer, true), top.at.y)});
    x = segment == connector.last() ? bottom.at.x : scene.x[scene.lower[segment]];
    add_waypoint(waypoints, {x, std::min(scene.rim_of(++layer, false), bottom.at.y)});
  }
  add_waypoint(waypoints, bottom.at);
  for (auto corner = bottom.lead.rbegin(); corner != bottom.lead.rend(); ++corner)
    add_waypoint(waypoints, *corner);
  if (waypoints.size() == 1) waypoints.push_back(waypoints.front());
}

}  // namespace

void route_through_waypoints(Graph& graph, const JoinWaypoints& join, bool rounded) {
  const Scene scene = begin_routing(graph);
  std::vector<Connector> connectors = make_connectors(scene, false);
  for (const bool at_top : {true, false}) line_up_ends(scene, connectors, at_top);
  std::vector<Route> routes;
  std::vector<Point> waypoints;
  for (const Connector& connector : connectors) {
    list_waypoints(scene, connector, waypoints);
    routes.push_back(join(waypoints));
  }
  finish_routing(graph, scene, connectors, std::move(routes), rounded);
}

}  // namespace sugi::routing
