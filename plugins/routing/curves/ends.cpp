// Leads the ends of strands to their ports. O(E log E).
#include "curves/ends.hpp"

#include <tuple>

namespace sugi::routing {
namespace {

/// How far sideways an edge may get between a cell and just beyond its node.
constexpr double cell_slack = 14;

/// The y at this distance from the node's box, on the side that the strand leaves by.
double beyond_node(const Scene& scene, Id node, bool at_top, double distance) {
  const double reach = scene.exits.box(node).bottom + distance;
  return scene.within_reach(scene.layer[node], scene.centre(node).y + sign_of(at_top) * reach);
}

/// For segments that start at a dummy elsewhere in the node's layer: the way over the layer to it.
void lead_over(const Scene& scene, End& end, bool at_top, const Exit& exit, Id vertex) {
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

/// A strand that passes beside its node.
struct Lane {
  Side side;
  /// Along the node's outline, from the exit to the corner that the strand passes last.
  double detour;
  /// Rises with how far out the strand's next vertex stands.
  Id order;
  Id strand;
  Exit exit;
};

/// The longer the detour, the further out the lane.
void nest_lanes(const Scene& scene, std::span<Strand> strands, bool at_top,
                std::vector<Lane>& lanes) {
  const auto key = [](const Lane& lane) {
    return std::tuple(lane.side, lane.detour, lane.order, outward(lane.side).x * lane.strand);
  };
  std::sort(lanes.begin(), lanes.end(),
            [&](const Lane& a, const Lane& b) { return key(a) < key(b); });
  const auto on_left = static_cast<Id>(std::count_if(
      lanes.begin(), lanes.end(), [](const Lane& lane) { return lane.side == Side::left; }));
  const auto count = static_cast<Id>(lanes.size());
  for (Id at = 0; at < count; ++at) {
    const Lane& lane = lanes[at];
    End& end = strands[lane.strand].end(at_top);
    const double distance = at < on_left ? lane_distance(at, on_left, at_top)
                                         : lane_distance(at - on_left, count - on_left, at_top);
    end.offset = outward(lane.side).x * (scene.exits.box(end.node).right + distance);
    lead_out(scene, strands[lane.strand], at_top, lane.exit, end.offset);
  }
}

double detour_of(const Box& node, const Exit& exit, Side side, bool at_top) {
  if (is_sideways(exit.side)) return node.bottom - sign_of(at_top) * exit.at.y;
  return node.height() + node.right - outward(side).x * exit.at.x;
}

void attach_half(const Scene& scene, std::span<Strand> strands, bool at_top, bool direct) {
  const auto tail_port = scene.graph.read(edges::tail_port);
  const auto head_port = scene.graph.read(edges::head_port);
  const auto offsets = scene.graph.read(at_top ? segments::upper_offset : segments::lower_offset);
  const Buckets at_node = strands_at_nodes(scene, strands, at_top);
  std::vector<Lane> lanes;
  for (Id node = 0; node < at_node.size(); ++node) {
    lanes.clear();
    for (const Id index : at_node[node]) {
      Strand& strand = strands[index];
      End& end = strand.end(at_top);
      const Id port = (strand.is_tail(at_top) ? tail_port : head_port)[strand.edge];
      const auto [vertex, next] = end_vertices(scene, strand, at_top);
      if (port == none && vertex == node) continue;
      const Side toward = scene.x[next] < scene.x[node] - 1 ? Side::left : Side::right;
      const Exit exit = scene.exits.at_port(port, half_of(at_top), toward);
      const bool facing = exit.side == Side::any || exit.side == half_of(at_top);
      end.free = false;
      end.exact = exit.side != Side::any;
      end.offset = vertex == node ? exit.at.x : 0;
      if (direct) {
        end.at = scene.centre(node) + exit.at;
      } else if (vertex != node) {
        if (scene.kind[vertex] == VertexKind::port && !facing)
          lead_out(scene, strand, at_top, exit, scene.x[vertex] - scene.x[node]);
        else
          lead_over(scene, end, at_top, exit, vertex);
      } else if (facing) {
        lead_out(scene, strand, at_top, exit, 0);
      } else {
        const double given = offsets[at_top ? strand.first : strand.last()];
        const Side side = scene.exits.lane_side(node, exit, half_of(at_top), given, toward);
        lanes.push_back({side, detour_of(scene.exits.box(node), exit, side, at_top),
                         side == Side::left ? -scene.order[next] : scene.order[next], index, exit});
      }
    }
    nest_lanes(scene, strands, at_top, lanes);
  }
}

}  // namespace

void lead_out(const Scene& scene, Strand& strand, bool at_top, const Exit& exit, double lane) {
  End& end = strand.end(at_top);
  const Point centre = scene.centre(end.node);
  const Box box = scene.exits.box(end.node);
  end.lead = scene.exits.way_out(end.node, exit, half_of(at_top), lane);
  for (Point& corner : end.lead) corner = corner + centre;
  end.at = end.lead.back();
  if (exit.side == Side::any) {
    end.lead.pop_back();
  } else if (exit.side != half_of(at_top)) {
    end.lead.pop_back();
    // Edges from one port fan out before they turn.
    if (!is_sideways(exit.side))
      end.lead[1].x -=
          std::copysign(std::max(0.0, std::abs(lane) - box.right - first_lane) / 2, lane);
    const double nesting = std::clamp((std::abs(lane) - box.right - first_lane) / 2, 0.0, 8.0);
    const double y = beyond_node(scene, end.node, at_top, vertical_clearance + nesting);
    const double side = lane > 0 ? -1 : 1;
    strand.gates.push_back({{end.at.x, y}, side});
    // Curves may leave the lane, but not cut the node.
    for (const double share : {-1, 0, 1})
      strand.gates.push_back(
          {centre + Point{-side * (box.right + first_lane / 3), share * (box.bottom + 1)}, side});
  } else if (exit.chosen) {
    end.lead.pop_back();
    strand.pin({end.at.x, beyond_node(scene, end.node, at_top, vertical_clearance)}, cell_slack);
  } else {
    end.at.y = beyond_node(scene, end.node, at_top,
                           std::max(Exits::stub, arrow_at(scene, strand, at_top) + 4));
  }
}

void attach_ports(const Scene& scene, std::span<Strand> strands, bool direct) {
  for (const bool at_top : {true, false}) attach_half(scene, strands, at_top, direct);
}

}  // namespace sugi::routing
