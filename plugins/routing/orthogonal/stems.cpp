#include "orthogonal/stems.hpp"

#include <sugi/ordering/order.hpp>
#include <sugi/routing/orthogonal/loops.hpp>

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

// An ordering that ran after the dummies were made may have put a node, or another node's stub, in
// the way of a stub.
void drop_blocked_dummies(const Graph& graph, Stems& stems) {
  const auto kind = graph.read(vertices::kind);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const auto anchor = graph.read(vertices::anchor);
  std::vector<bool> has_stub(kind.size());
  for (const EdgeEnd& end : stems.ends)
    if (end.dummy != none) has_stub[end.dummy] = is_sideways(end.side());
  for (EdgeEnd& end : stems.ends) {
    if (end.dummy == none || !is_sideways(end.side())) continue;
    const auto [low, high] = std::minmax(order[end.dummy], order[end.node]);
    const auto between = stems.layers[layer[end.node]].subspan(low + 1, high - low - 1);
    if (std::ranges::any_of(between, [&](Id vertex) {
          return kind[vertex] == VertexKind::port ? has_stub[vertex] && anchor[vertex] != end.node
                                                  : kind[vertex] != VertexKind::dummy;
        }))
      end.dummy = none;
  }
}

struct Lane {
  Id node;
  bool right;
  double detour;
  Id terminal;
  double arrow;
};

std::vector<Lane> wanted_lanes(const Graph& graph, const Stems& stems) {
  const auto height = graph.read(nodes::height);
  const auto width = graph.read(nodes::width);
  const auto tail_arrow = graph.read(edges::tail_arrow);
  const auto head_arrow = graph.read(edges::head_arrow);
  std::vector<Lane> lanes;
  std::vector<bool> has_lane(stems.terminals.all.size());
  for (Id index = 0; index < std::ssize(stems.ends); ++index) {
    const EdgeEnd& end = stems.ends[index];
    if (end.node == none || !end.detours() || end.dummy != none) continue;
    const Id terminal = stems.terminals.of_end[index];
    if (has_lane[terminal]) continue;
    has_lane[terminal] = true;
    Lane lane{end.node, end.side() == Side::right,
              way_round(end, width[end.node], height[end.node]), terminal, 0};
    if (is_sideways(end.side()))
      lane.arrow = (is_head(index) ? head_arrow : tail_arrow)[edge_of(index)];
    else
      lane.right = end.segment != none ? end.exit.at.x >= 0 : stems.x[end.next] > stems.x[end.node];
    lanes.push_back(lane);
  }
  std::ranges::sort(lanes, {}, [](const Lane& lane) {
    return std::tie(lane.node, lane.right, lane.detour, lane.terminal);
  });
  return lanes;
}

// From the node's centre to halfway to its neighbour's room.
double room_beside(const Graph& graph, const Stems& stems, Id node, bool right) {
  const auto members = stems.layers[graph.read(vertices::layer)[node]];
  const Id next = graph.read(vertices::order)[node] + (right ? 1 : -1);
  double room = HUGE_VAL;
  if (next >= 0 && next < std::ssize(members)) {
    const double own = (right ? stems.extents.right : stems.extents.left)[node];
    const double other = (right ? stems.extents.left : stems.extents.right)[members[next]];
    room = (own + std::abs(stems.x[members[next]] - stems.x[node]) - other) / 2;
  }
  if (const Id cluster = graph.read(nodes::cluster)[node]; cluster > 0)
    room = std::min(room, std::abs(graph.read(right ? clusters::right : clusters::left)[cluster] -
                                   stems.x[node]));
  return room;
}

void place_lanes(const Graph& graph, Stems& stems, double track_gap) {
  const std::vector<Lane> lanes = wanted_lanes(graph, stems);
  const auto width = graph.read(nodes::width);
  for (auto first = lanes.begin(); first != lanes.end();) {
    const Id node = first->node;
    const bool right = first->right;
    const auto last = std::find_if(first, lanes.end(), [&](const Lane& lane) {
      return lane.node != node || lane.right != right;
    });
    double start = width[node] / 2;
    for (const Loop& loop : std::ranges::equal_range(stems.loops, node, {}, &Loop::node))
      start = std::max(start, right ? loop.box.right : -loop.box.left);
    const double nearest = std::max(track_gap, first->arrow + stem_clearance);
    const double wanted =
        nearest + (static_cast<double>(last - first) - (1 - beyond_lanes)) * track_gap;
    const double scale =
        std::clamp((room_beside(graph, stems, node, right) - start) / wanted, 0.01, 1.0);
    for (double distance = nearest; first != last; ++first, distance += track_gap)
      stems.lane[first->terminal] = stems.x[node] + (right ? 1 : -1) * (start + scale * distance);
  }
}

}  // namespace

Stems::Stems(const Graph& graph, double track_gap)
    : loops(plan_orthogonal_loops(graph)),
      flat_edges(plan_flat_edges(graph, loops)),
      ends(plan_edge_ends(graph, flat_edges)),
      terminals(plan_terminals(graph, ends, loops)),
      layers(vertices_in_order(graph)),
      extents(vertex_extents(graph)),
      x(graph.read(vertices::x).begin(), graph.read(vertices::x).end()),
      lane(terminals.all.size(), unset) {
  drop_blocked_dummies(graph, *this);
  place_lanes(graph, *this, track_gap);
  // Dummies that slide must keep clear of the lanes.
  for (std::size_t index = 0; index < lane.size(); ++index) {
    if (std::isnan(lane[index])) continue;
    const Id node = terminals.all[index].node;
    extents.left[node] = std::max(extents.left[node], x[node] - lane[index]);
    extents.right[node] = std::max(extents.right[node], lane[index] - x[node]);
  }
}

}  // namespace sugi::orthogonal
