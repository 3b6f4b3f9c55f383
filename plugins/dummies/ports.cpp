// Gives a dummy to each port that faces sideways or away from its edges, so that their way round
// the node takes part in ordering and placement (Schulze, Spoenemann and von Hanxleden, 2014;
// Schelten, 2015). A north/south port's dummy is bound to its side of the node. A feedback edge's
// may stand anywhere, and an in-layer edge joins it to the port. O(V log V + E log E).
#include <algorithm>
#include <map>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>
#include <sugi/routing/orthogonal/edge_ends.hpp>

namespace sugi {
namespace {

enum class Ends : std::uint8_t { all, feedback };

struct PortDummy {
  Id node;
  Exit exit;
  /// The first end that passes it.
  Id end;
  /// Orders the dummies of a node: negative on its left, and larger further out.
  double lane;
};

// Moves the segments' ends from their nodes to the dummies, which have no rows yet.
std::vector<PortDummy> divert_segments(Graph& graph, Ends chosen) {
  const std::vector<EdgeEnd> ends = plan_edge_ends(graph, {});
  const auto freedom = graph.read(ports::freedom);
  const auto height = graph.read(nodes::height);
  const auto width = graph.read(nodes::width);
  const auto order = graph.read(vertices::order);
  const auto upper = graph.write(segments::upper);
  const auto lower = graph.write(segments::lower);
  const auto upper_offset = graph.write(segments::upper_offset);
  const auto lower_offset = graph.write(segments::lower_offset);
  const Id first_row = graph.rows(vertices::table);
  std::vector<PortDummy> dummies;
  std::map<std::pair<Id, Side>, Id> at_port;
  for (Id index = 0; index < std::ssize(ends); ++index) {
    const EdgeEnd& end = ends[index];
    if (end.segment == none || !end.detours() || end.dummy != none ||
        freedom[end.port] == PortFreedom::free ||
        (chosen == Ends::feedback && is_sideways(end.side())))
      continue;
    const auto [entry, fresh] =
        at_port.try_emplace({end.port, end.side()}, static_cast<Id>(dummies.size()));
    if (fresh) {
      const bool right = is_sideways(end.side()) ? end.side() == Side::right : end.exit.at.x >= 0;
      double way = 1 + way_round(end, width[end.node], height[end.node]);
      Exit exit = end.exit;
      // Such a port will follow its dummy, so the dummy may follow the edge.
      if (freedom[end.port] == PortFreedom::fixed_side && is_sideways(exit.side)) {
        way = right ? 1 + order[end.next] : first_row - order[end.next];
        exit.at.y = unset;
      }
      dummies.push_back({end.node, exit, index, right ? way : -way});
    }
    (end.toward == Side::bottom ? upper : lower)[end.segment] = first_row + entry->second;
    offset_at(end, upper_offset, lower_offset) = 0;
  }
  return dummies;
}

void add_rows(Graph& graph, std::span<const PortDummy> dummies) {
  Id vertex = graph.rows(vertices::table);
  Id flat = graph.rows(flats::table);
  graph.resize(vertices::table, vertex + std::ssize(dummies));
  graph.resize(flats::table, flat + std::ssize(dummies));
  const auto kind = graph.write(vertices::kind);
  const auto layer = graph.write(vertices::layer);
  const auto cluster = graph.write(vertices::cluster);
  const auto edge = graph.write(vertices::edge);
  const auto anchor = graph.write(vertices::anchor);
  const auto port_offset = graph.write(vertices::port_offset);
  const auto from = graph.write(flats::from);
  const auto to = graph.write(flats::to);
  const auto flat_edge = graph.write(flats::edge);
  const auto side = graph.write(flats::side);
  for (const PortDummy& dummy : dummies) {
    kind[vertex] = VertexKind::port;
    layer[vertex] = layer[dummy.node];
    cluster[vertex] = cluster[dummy.node];
    edge[vertex] = flat_edge[flat] = edge_of(dummy.end);
    anchor[vertex] = dummy.node;
    port_offset[vertex] = is_sideways(dummy.exit.side) ? dummy.exit.at.y : dummy.exit.at.x;
    from[flat] = is_head(dummy.end) ? vertex : dummy.node;
    to[flat] = is_head(dummy.end) ? dummy.node : vertex;
    side[flat++] = dummy.exit.side;
    ++vertex;
  }
}

// Puts each dummy beside its node, and leaves the rest of the order as it is.
void add_to_order(Graph& graph, std::span<const PortDummy> dummies) {
  const auto order = graph.write(vertices::order);
  const auto layer = graph.read(vertices::layer);
  const Id first_row = static_cast<Id>(order.size() - dummies.size());
  const auto place = [&](Id vertex) {
    if (vertex < first_row) return std::tuple(order[vertex], 0.0, vertex);
    const PortDummy& dummy = dummies[vertex - first_row];
    return std::tuple(order[dummy.node], dummy.lane, vertex);
  };
  Buckets layers(graph.rows(layers::table), layer);
  for (Id index = 0; index < layers.size(); ++index) std::ranges::sort(layers[index], {}, place);
  write_order(graph, layers);

  std::vector<std::pair<Id, Id>> wishes;
  for (Id vertex = first_row; const PortDummy& dummy : dummies) {
    if (dummy.exit.side == Side::left) wishes.emplace_back(vertex, dummy.node);
    if (dummy.exit.side == Side::right) wishes.emplace_back(dummy.node, vertex);
    ++vertex;
  }
  add_precedences(graph, wishes);
}

struct Ports {
  static constexpr ChoiceOption<Ends> ends{
      "ends", "all", "all feedback", "Which ports get dummies; before an ordering, use feedback"};
  static constexpr Descriptor descriptor{
      .name = "ports",
      .help = "Adds dummies for the north/south ports and feedback edges of orthogonal drawings",
      .needs = "proper",
      .gives = "port-dummies",
      .breaks = "placed",
      .honours = all_features};
  static constexpr auto options = list_options(ends);

  static void run(Graph& graph, const Context& context) {
    if (graph.rows(ports::table) == 0 ||
        graph.setting(settings::edge_style) != EdgeStyle::orthogonal)
      return;
    const std::vector<PortDummy> dummies = divert_segments(graph, context.get(ends));
    if (dummies.empty()) return;
    add_rows(graph, dummies);
    add_to_order(graph, dummies);
    // Moving a node to another layer would make all dummies anew, and lose these.
    std::ranges::fill(graph.write(nodes::layer_free), false);
  }
};

const ExportPhase<Ports> exported;

}  // namespace
}  // namespace sugi
