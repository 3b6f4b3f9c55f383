// Leads the ends of connectors to their ports. O(E log E).
#include <sugi/model/cell_columns.hpp>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/lanes.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

/// The width of an arrowhead, and some air.
constexpr double arrow_gap = 9;
constexpr double least_arrow_gap = 6;
/// An end without an arrowhead may start to turn almost at once.
constexpr double shortest_straight = 2;

/// The y at this distance from the node's box, on the side that the connector leaves by.
double beyond_node(const Scene& scene, Id node, bool at_top, double distance) {
  const double reach = scene.exits.box(node).bottom + distance;
  return scene.within_reach(scene.layer[node], scene.centre(node).y + sign_of(at_top) * reach);
}

/// For segments that start at a dummy elsewhere in the node's layer: the way over the layer to it.
void lead_over(const Scene& scene, Attachment& end, bool at_top, const Exit& exit, Id vertex) {
  const Point centre = scene.centre(end.node);
  const double lane =
      (exit.side == Side::left ? -1 : 1) * (scene.exits.box(end.node).right + first_lane);
  end.lead = scene.exits.way_out(end.node, exit, half_of(!at_top), lane);
  for (Point& corner : end.lead) corner = corner + centre;
  const Id layer = scene.layer[vertex];
  const double band = scene.graph.read(at_top ? layers::top : layers::bottom)[layer];
  end.at = {scene.x[vertex], scene.within_reach(layer, band - sign_of(at_top) * Exits::stub)};
  end.lead.push_back({end.lead.back().x, end.at.y});
}

/// A connector that passes beside its node.
struct Lane {
  Side side;
  /// Along the node's outline, from the exit to the corner that the connector passes last.
  double detour;
  /// Rises with how far out the connector's next vertex stands.
  Id order;
  Id connector;
  Exit exit;
};

/// The longer the detour, the further out the lane.
void nest_lanes(const Scene& scene, std::span<Connector> connectors, bool at_top,
                std::vector<Lane>& lanes) {
  const auto key = [](const Lane& lane) {
    return std::tuple(lane.side, lane.detour, lane.order, outward(lane.side).x * lane.connector);
  };
  std::sort(lanes.begin(), lanes.end(),
            [&](const Lane& a, const Lane& b) { return key(a) < key(b); });
  const auto on_left = static_cast<Id>(std::count_if(
      lanes.begin(), lanes.end(), [](const Lane& lane) { return lane.side == Side::left; }));
  const auto count = static_cast<Id>(lanes.size());
  for (Id at = 0; at < count; ++at) {
    const Lane& lane = lanes[at];
    Attachment& end = connectors[lane.connector].end(at_top);
    const double distance = at < on_left ? lane_distance(at, on_left, at_top)
                                         : lane_distance(at - on_left, count - on_left, at_top);
    end.offset = outward(lane.side).x * (scene.exits.box(end.node).right + distance);
    lead_out(scene, connectors[lane.connector], at_top, lane.exit, end.offset);
  }
}

double detour_of(const Box& node, const Exit& exit, Side side, bool at_top) {
  if (is_sideways(exit.side)) return node.bottom - sign_of(at_top) * exit.at.y;
  return node.height() + node.right - outward(side).x * exit.at.x;
}

/// An end at the side of a cell that faces its connector's way.
struct CellEnd {
  Id port;
  /// Of the connector's next vertex, and of its end there.
  Id order;
  double far_x;
  Id connector;
  Exit exit;
};

/// The arrowheads at a cell stand side by side if they fit, and otherwise become one.
void share_cells(const Scene& scene, std::span<Connector> connectors, bool at_top,
                 std::vector<CellEnd>& ends) {
  std::sort(ends.begin(), ends.end(), [](const CellEnd& a, const CellEnd& b) {
    return std::tie(a.port, a.order, a.far_x, a.connector) <
           std::tie(b.port, b.order, b.far_x, b.connector);
  });
  for (auto first = ends.begin(), last = first; first != ends.end(); first = last) {
    last = std::find_if(first, ends.end(), [&](auto& end) { return end.port != first->port; });
    const auto count = static_cast<double>(last - first);
    double gap = std::min(arrow_gap, scene.graph.read(ports::width)[first->port] / count);
    if (gap < least_arrow_gap || scene.graph.read(ports::enclosed)[first->port] ||
        std::none_of(
            first, last,
            [&](const CellEnd& end) {
              return arrow_at(scene, connectors[end.connector], at_top) > 0;
            }))
      gap = 0;
    for (auto end = first; end != last; ++end) {
      end->exit.at.x += gap * (static_cast<double>(end - first) - (count - 1) / 2);
      connectors[end->connector].end(at_top).offset = end->exit.at.x;
      lead_out(scene, connectors[end->connector], at_top, end->exit, 0);
    }
  }
}

void attach_half(const Scene& scene, std::span<Connector> connectors, bool at_top, bool direct,
                 std::span<const std::array<Side, 2>> far_sides) {
  const auto tail_port = scene.graph.read(edges::tail_port);
  const auto head_port = scene.graph.read(edges::head_port);
  const auto offsets = scene.graph.read(at_top ? segments::upper_offset : segments::lower_offset);
  const Buckets at_node = connectors_at_nodes(scene, connectors, at_top);
  const auto far_offsets =
      scene.graph.read(at_top ? segments::lower_offset : segments::upper_offset);
  const auto visible = scene.graph.read(edges::visible);
  std::vector<Lane> lanes;
  std::vector<CellEnd> at_cells;
  for (Id node = 0; node < at_node.size(); ++node) {
    lanes.clear();
    at_cells.clear();
    for (const Id index : at_node[node]) {
      Connector& connector = connectors[index];
      Attachment& end = connector.end(at_top);
      const Id port = (connector.is_tail(at_top) ? tail_port : head_port)[connector.edge];
      const auto [vertex, next] = end_vertices(scene, connector, at_top);
      if (port == none && vertex == node) continue;
      const Id segment = at_top ? connector.first : connector.last();
      Side toward = port == none ? Side::any : far_sides[connector.edge][at_top ? 0 : 1];
      if (toward == Side::any)
        toward = scene.x[next] < scene.x[node] - 1 ? Side::left : Side::right;
      const Exit exit = scene.exits.at_port(port, half_of(at_top), toward);
      const bool facing = exit.side == Side::any || exit.side == half_of(at_top);
      end.free = false;
      end.exact = exit.side != Side::any;
      end.offset = vertex == node ? exit.at.x : 0;
      if (direct) {
        end.at = scene.centre(node) + exit.at;
      } else if (vertex != node) {
        if (scene.kind[vertex] == VertexKind::port && !facing)
          lead_out(scene, connector, at_top, exit, scene.x[vertex] - scene.x[node]);
        else
          lead_over(scene, end, at_top, exit, vertex);
      } else if (facing && exit.chosen && visible[connector.edge]) {
        at_cells.push_back({port, scene.order[next], far_offsets[segment], index, exit});
      } else if (facing) {
        lead_out(scene, connector, at_top, exit, 0);
      } else {
        const Side side =
            scene.exits.lane_side(node, exit, half_of(at_top), offsets[segment], toward);
        lanes.push_back({side, detour_of(scene.exits.box(node), exit, side, at_top),
                         side == Side::left ? -scene.order[next] : scene.order[next], index, exit});
      }
    }
    nest_lanes(scene, connectors, at_top, lanes);
    share_cells(scene, connectors, at_top, at_cells);
  }
}

}  // namespace

void lead_out(const Scene& scene, Connector& connector, bool at_top, const Exit& exit,
              double lane) {
  Attachment& end = connector.end(at_top);
  const Point centre = scene.centre(end.node);
  const Box box = scene.exits.box(end.node);
  end.lead = scene.exits.way_out(end.node, exit, half_of(at_top), lane);
  for (Point& corner : end.lead) corner = corner + centre;
  end.at = end.lead.back();
  if (exit.side == Side::any) return end.lead.pop_back();

  const double arrow = arrow_at(scene, connector, at_top);
  const double depth =
      (is_sideways(exit.side) ? box.right : box.bottom) - dot(exit.at, outward(exit.side));
  // At a compass point, all that lies between the port and the node's box is empty.
  end.straight = std::max(exit.chosen ? depth : 0, arrow + shortest_straight);
  if (exit.side == half_of(at_top)) {
    end.at.y = beyond_node(scene, end.node, at_top, std::max(Exits::stub, arrow + 4));
    return;
  }
  end.lead.pop_back();
  end.lane = lane < 0 ? Side::left : Side::right;
}

void attach_ports(const Scene& scene, std::span<Connector> connectors, bool direct) {
  const std::vector<std::array<Side, 2>> far_sides = far_port_sides(scene.graph);
  for (const bool at_top : {true, false}) attach_half(scene, connectors, at_top, direct, far_sides);
}

}  // namespace sugi::routing
