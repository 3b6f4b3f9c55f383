// Finishes the inside of a nested cluster: draws the border round it, and continues the edges that
// end at terminals to their gates. See sugi/model/nested_columns.hpp. O(size of the drawing).
#include <algorithm>
#include <span>
#include <sugi/model/nested_columns.hpp>
#include <sugi/plugin.hpp>
#include <sugi/routing/detour.hpp>
#include <sugi/routing/rounding.hpp>
#include <vector>

#include "border/inside.hpp"

namespace sugi::routing::border {
namespace {

/// With round corners if the graph's edges are curves. A lead of no length is its one point.
Route draw_lead(const Graph& graph, std::span<const Point> corners) {
  Path path;
  for (const Point corner : corners)
    if (path.empty() || length(corner - path.back().at) > same_point) path.push_back({corner});
  if (path.size() == 1) return {path.front().at};
  const EdgeStyle style = graph.setting(settings::edge_style);
  if (style == EdgeStyle::spline || style == EdgeStyle::curved)
    for (std::size_t index = 1; index + 1 < path.size(); ++index)
      round_corner(path, index, track_gap(graph), track_gap(graph));
  return to_route(path);
}

void follow_leads(Graph& graph, Inside& inside, bool at_tail) {
  const auto node = graph.read(at_tail ? edges::tail : edges::head);
  const auto port = graph.read(at_tail ? edges::tail_port : edges::head_port);
  const auto exact = graph.write(at_tail ? edges::tail_exact : edges::head_exact);
  const Obstacles nodes{
      .boxes = std::span(inside.drawn.nodes).first(inside.node_count),
      .bounds = {graph.read(nested::border::left)[0], graph.read(nested::border::top)[0],
                 graph.read(nested::border::right)[0], graph.read(nested::border::bottom)[0]}};
  for (Id edge = 0; edge < std::ssize(node); ++edge) {
    Route& route = inside.drawn.routes[edge];
    if (!inside.is_terminal(node[edge]) || route.empty()) continue;
    const Route lead = draw_lead(graph, inside.gate_at(node[edge]).lead);
    const auto follow = [&](Route& toward) {
      // A chain that leaves out ports, such as one for rings, puts terminals among the nodes.
      if (port[edge] == none) return add_detour(toward, lead.back(), nodes);
      extend(toward, lead.front());
      toward.insert(toward.end(), lead.begin() + 1, lead.end());
    };
    at_tail ? at_start(route, follow) : follow(route);
    // A node without a size may lie on the border itself, and a route needs one piece.
    if (route.size() == 1) add_line(route, route.front());
    exact[edge] = true;
  }
}

/// Terminals go with their gates, so that each route still ends at its node.
void store_gates(Graph& graph, Inside& inside) {
  const auto side = graph.write(nested::gates::side);
  const auto port_side = graph.write(ports::side);
  std::vector<Point> places;
  for (const Gate& gate : inside.gates) {
    side[places.size()] = gate.side;
    places.push_back(gate.lead.back());
    if (gate.terminal == none) continue;
    Box& terminal = inside.drawn.nodes[gate.terminal];
    terminal = Box::around(places.back(), terminal.width(), terminal.height());
    inside.drawn.ports[gate.terminal_port] = {};
    port_side[gate.terminal_port] = opposite(gate.side);
  }
  write_points(graph, nested::gates::x, nested::gates::y, places);
}

struct Border {
  static constexpr Descriptor descriptor{
      .name = "border",
      .help = "Inside a nested cluster, draws its border and title, and leads edges out to it",
      .needs = "routed",
      .gives = "routed",
      .breaks = "placed",
      .honours = all_features,
      .serves = "nested"};

  static void run(Graph& graph, const Context& /*context*/) {
    if (graph.rows(nested::border::table) == 0) return;
    Inside inside(graph);
    take_shortcuts(graph, inside);
    enclose(graph, inside);
    for (const bool at_tail : {false, true}) follow_leads(graph, inside, at_tail);
    store_gates(graph, inside);
    inside.drawn.write(graph);
  }
};

const ExportPhase<Border> exported;

}  // namespace

Inside::Inside(const Graph& graph)
    : drawn(graph),
      node_count(static_cast<Id>(std::ranges::count(graph.read(nested::on_border), false))),
      gate_of_terminal(graph.node_count() - node_count) {
  const auto side = graph.read(nested::gates::side);
  const auto freedom = graph.read(nested::gates::freedom);
  const auto offset = graph.read(nested::gates::offset);
  const auto port = graph.read(nested::gates::terminal_port);
  const auto port_node = graph.read(ports::node);
  const auto port_side = graph.read(ports::side);
  for (Id row = 0; row < std::ssize(side); ++row) {
    Gate& gate = gates.emplace_back(Gate{side[row], freedom[row], offset[row]});
    if (port[row] == none) continue;
    gate.terminal_port = port[row];
    gate.terminal = port_node[port[row]];
    gate.terminal_side = opposite(port_side[port[row]]);
    gate.lead = {drawn.nodes[gate.terminal].centre() + drawn.ports[port[row]]};
    gate_of_terminal[gate.terminal - node_count] = row;
  }
}

}  // namespace sugi::routing::border
