// Leads the ends of strands to their ports, and unites those that meet their node as one.
// O(E log E).
#include <tuple>

#include "merging.hpp"
#include "strands.hpp"

namespace sugi::routing {
namespace {

/// How far sideways an edge may get between a cell and just beyond its node.
constexpr double cell_slack = 14;
/// The stretch over which edges turn into a common arrow.
constexpr double joining_reach = 9;

double sign_of(bool at_top) { return at_top ? 1 : -1; }
Side half_of(bool at_top) { return at_top ? Side::bottom : Side::top; }

/// The vertex that the strand's segments start from, and the next one along it.
std::pair<Id, Id> end_vertices(const Scene& scene, const Strand& strand, bool at_top) {
  if (at_top) return {scene.upper[strand.first], scene.lower[strand.first]};
  return {scene.lower[strand.last()], scene.upper[strand.last()]};
}

/// The y at this distance from the node's box, on the side that the strand leaves by.
double beyond_node(const Scene& scene, Id node, bool at_top, double distance) {
  const double reach = scene.exits.box(node).bottom + distance;
  return scene.within_reach(scene.layer[node], scene.centre(node).y + sign_of(at_top) * reach);
}

double arrow_at(const Scene& scene, const Strand& strand, bool at_top) {
  return scene.graph.read(strand.is_tail(at_top) ? edges::tail_arrow
                                                 : edges::head_arrow)[strand.edge];
}

/// `lane` is from the node's centre, and counts if the exit does not face the strand's way.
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

/// An end of a strand.
struct Member {
  Id node;
  /// Members of a node with equal groups belong together.
  Id group;
  Id strand;
  bool at_top;
};

/// Calls `visit` for each run of two or more members with one node and one group.
template <class Visit>
void for_each_group(std::span<const Member> members, const Visit& visit) {
  for (auto first = members.begin(); first != members.end();) {
    const auto last = std::find_if(first, members.end(), [&](const Member& member) {
      return member.node != first->node || member.group != first->group;
    });
    if (last - first > 1 && first->group != none) visit(std::span(first, last));
    first = last;
  }
}

/// The ends of a group take a common last stretch, so the host clips them all at one point.
void share_point(const Scene& scene, std::span<Strand> strands, std::span<const Member> group,
                 bool direct) {
  const Id node = group.front().node;
  const Box box = scene.exits.box(node);
  Point lean;
  for (const Member& member : group) {
    const Id next = end_vertices(scene, strands[member.strand], member.at_top).second;
    const Point way = scene.centre(next) - scene.centre(node);
    lean = lean + way * (1 / (std::max(length(way), 1.0) * static_cast<double>(group.size())));
  }
  const bool from_bottom = lean.y > 0;
  const double x = lean.x * box.right * 0.6;
  for (const Member& member : group) {
    Strand& strand = strands[member.strand];
    End& end = strand.end(member.at_top);
    end.free = false;
    end.offset = x;
    if (direct) {
      end.at = scene.centre(node) + Point{0, sign_of(from_bottom) * box.bottom};
      continue;
    }
    if (member.at_top != from_bottom) end.offset = std::copysign(box.right + first_lane, x);
    const Exit exit{{x, sign_of(from_bottom) * box.bottom}, half_of(from_bottom)};
    lead_out(scene, strand, member.at_top, exit, end.offset);
    end.lead.insert(end.lead.begin(), scene.centre(node) + Point{x, 0});
  }
}

/// All of a group but the middle one stop just before its arrowhead.
void share_arrow(const Scene& scene, std::span<Strand> strands, std::span<const Member> group) {
  const auto [node, look, leader, at_top] = group[group.size() / 2];
  const double arrow = arrow_at(scene, strands[leader], at_top);
  const Point turn{scene.x[node],
                   scene.centre(node).y + sign_of(at_top) * (scene.exits.box(node).bottom + arrow +
                                                             2 + joining_reach)};
  const Point joint = turn - Point{0, sign_of(at_top) * joining_reach};
  for (const Member& member : group) {
    End& end = strands[member.strand].end(at_top);
    end.free = false;
    end.at = turn;
    end.lead = {joint};
    end.exact = member.strand != leader;
    if (member.strand == leader)
      end.lead.insert(end.lead.begin(), scene.centre(node));
    else
      end.joins = leader;
  }
}

/// The heads that `concentrate` may join get the group of their look, in their order at the node.
std::vector<Member> heads_in_order(const Scene& scene, std::span<const Strand> strands,
                                   bool at_top) {
  const auto head_cluster = scene.graph.read(edges::head_cluster);
  const std::vector<Id> look = mergeable_looks(scene.graph);
  const double least_room = 2 * joining_reach + 10;
  std::vector<Member> members;
  for (Id index = 0; index < std::ssize(strands); ++index) {
    const Strand& strand = strands[index];
    const End& end = strand.end(at_top);
    if (end.node == none) continue;
    const Id next = end_vertices(scene, strand, at_top).second;
    const double next_reach = scene.is_node(next) ? scene.exits.box(next).bottom : 0;
    const double room = std::abs(scene.centre(next).y - scene.centre(end.node).y) - next_reach -
                        scene.exits.box(end.node).bottom;
    const bool joins = end.free && !strand.is_tail(at_top) && head_cluster[strand.edge] == none &&
                       room >= least_room;
    members.push_back({end.node, joins ? look[strand.edge] : none, index, at_top});
  }
  const auto key = [&](const Member& member) {
    return std::tuple(member.node,
                      scene.order[end_vertices(scene, strands[member.strand], at_top).second],
                      member.strand);
  };
  std::sort(members.begin(), members.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  return members;
}

}  // namespace

void attach_ports(const Scene& scene, std::span<Strand> strands, bool direct) {
  for (const bool at_top : {true, false}) attach_half(scene, strands, at_top, direct);
}

void unite_ends(const Scene& scene, std::span<Strand> strands, bool direct) {
  const auto same_tail = scene.graph.read(edges::same_tail);
  const auto same_head = scene.graph.read(edges::same_head);
  std::vector<Member> members;
  for (Id index = 0; index < std::ssize(strands); ++index) {
    for (const bool at_top : {true, false}) {
      const Strand& strand = strands[index];
      const bool is_tail = strand.is_tail(at_top);
      const Id group = (is_tail ? same_tail : same_head)[strand.edge];
      if (group != none && strand.end(at_top).free)
        members.push_back({strand.end(at_top).node, 2 * group + (is_tail ? 1 : 0), index, at_top});
    }
  }
  std::stable_sort(members.begin(), members.end(), [](const Member& a, const Member& b) {
    return std::tie(a.node, a.group) < std::tie(b.node, b.group);
  });
  for_each_group(members, [&](auto group) { share_point(scene, strands, group, direct); });

  if (direct || !scene.graph.setting(settings::concentrate)) return;
  for (const bool at_top : {true, false})
    for_each_group(heads_in_order(scene, strands, at_top),
                   [&](auto group) { share_arrow(scene, strands, group); });
}

}  // namespace sugi::routing
