// Unites the ends of connectors that meet their node as one. O(E log E).
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/lanes.hpp>
#include <sugi/routing/merging.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

/// The stretch over which edges turn into a common arrow.
constexpr double joining_reach = 9;
/// A shared point stays within this share of its node's side, where even an ellipse faces that way.
constexpr double widest_lean = 0.6;
/// Heads join only across a gap that has this much beside the two turns, for the arrowhead.
constexpr double arrow_room = 10;

/// An end of a connector.
struct Member {
  Id node;
  /// Members of a node with equal groups belong together.
  Id group;
  Id connector;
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
void share_point(const Scene& scene, std::span<Connector> connectors, std::span<const Member> group,
                 bool from_bottom, bool direct) {
  const Id node = group.front().node;
  const Box box = scene.exits.box(node);
  double lean = 0;
  for (const Member& member : group) {
    const Id next = end_vertices(scene, connectors[member.connector], member.at_top).second;
    const Point way = scene.centre(next) - scene.centre(node);
    lean += way.x / (std::max(length(way), 1.0) * static_cast<double>(group.size()));
  }
  const double x = lean * box.right * widest_lean;
  for (const Member& member : group) {
    Connector& connector = connectors[member.connector];
    Attachment& end = connector.end(member.at_top);
    end.free = false;
    end.offset = x;
    if (direct) {
      end.at = scene.centre(node) + Point{0, sign_of(from_bottom) * box.bottom};
      continue;
    }
    if (member.at_top != from_bottom) end.offset = std::copysign(box.right + first_lane, x);
    const Exit exit{{x, sign_of(from_bottom) * box.bottom}, half_of(from_bottom)};
    lead_out(scene, connector, member.at_top, exit, end.offset);
    end.lead.front() = scene.centre(node) + Point{x, 0};
    end.straight += box.bottom;
  }
}

/// All of a group but the middle one stop just before its arrowhead.
void share_arrow(const Scene& scene, std::span<Connector> connectors,
                 std::span<const Member> group) {
  const auto [node, look, leader, at_top] = group[group.size() / 2];
  const double arrow = arrow_at(scene, connectors[leader], at_top);
  const Point turn{scene.x[node],
                   scene.centre(node).y + sign_of(at_top) * (scene.exits.box(node).bottom + arrow +
                                                             2 + joining_reach)};
  const Point joint = turn - Point{0, sign_of(at_top) * joining_reach};
  for (const Member& member : group) {
    Attachment& end = connectors[member.connector].end(at_top);
    end.free = false;
    end.at = turn;
    end.lead = {joint};
    end.exact = member.connector != leader;
    if (member.connector == leader) {
      end.lead = {scene.centre(node)};
      end.straight = length(joint - scene.centre(node));
    } else {
      end.joins = leader;
    }
  }
}

/// The heads that `concentrate` may join get the group of their look, in their order at the node.
std::vector<Member> heads_in_order(const Scene& scene, std::span<const Connector> connectors,
                                   bool at_top) {
  const std::vector<Id> look = mergeable_looks(scene.graph);
  const auto same_head = scene.graph.read(edges::same_head);
  const double least_room = 2 * joining_reach + arrow_room;
  std::vector<Member> members;
  for (Id index = 0; index < std::ssize(connectors); ++index) {
    const Connector& connector = connectors[index];
    const Attachment& end = connector.end(at_top);
    if (end.node == none) continue;
    const Id next = end_vertices(scene, connector, at_top).second;
    const double next_reach = scene.is_node(next) ? scene.exits.box(next).bottom : 0;
    const double room = std::abs(scene.centre(next).y - scene.centre(end.node).y) - next_reach -
                        scene.exits.box(end.node).bottom;
    const bool joins = end.free && !connector.is_tail(at_top) && room >= least_room &&
                       same_head[connector.edge] == none;
    members.push_back({end.node, joins ? look[connector.edge] : none, index, at_top});
  }
  const auto key = [&](const Member& member) {
    return std::tuple(member.node,
                      scene.order[end_vertices(scene, connectors[member.connector], at_top).second],
                      member.connector);
  };
  std::sort(members.begin(), members.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  return members;
}

}  // namespace

void unite_ends(const Scene& scene, std::span<Connector> connectors, bool direct) {
  const auto same_tail = scene.graph.read(edges::same_tail);
  const auto same_head = scene.graph.read(edges::same_head);
  std::vector<Member> members;
  for (Id index = 0; index < std::ssize(connectors); ++index) {
    for (const bool at_top : {true, false}) {
      const Connector& connector = connectors[index];
      const bool is_tail = connector.is_tail(at_top);
      const Id group = (is_tail ? same_tail : same_head)[connector.edge];
      if (group != none && connector.end(at_top).free)
        members.push_back(
            {connector.end(at_top).node, 2 * group + (is_tail ? 1 : 0), index, at_top});
    }
  }
  std::stable_sort(members.begin(), members.end(), [](const Member& a, const Member& b) {
    return std::tie(a.node, a.group) < std::tie(b.node, b.group);
  });
  const std::vector<bool> round_tail = ends_going_round(scene.graph, true);
  const std::vector<bool> round_head = ends_going_round(scene.graph, false);
  for_each_group(members, [&](std::span<const Member> group) {
    const bool at_top = group.front().at_top;
    const Connector& first = connectors[group.front().connector];
    const bool round = (first.is_tail(at_top) ? round_tail : round_head)[first.edge];
    share_point(scene, connectors, group, at_top != round, direct);
  });

  if (direct || !scene.graph.setting(settings::concentrate)) return;
  for (const bool at_top : {true, false})
    for_each_group(heads_in_order(scene, connectors, at_top),
                   [&](auto group) { share_arrow(scene, connectors, group); });
}

}  // namespace sugi::routing
