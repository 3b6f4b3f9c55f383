// Carries the layout from the store to the Diagram: shapes shed their margins, and routes go on to
// the true ports. O(elements + points).
#include <map>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

void take_shape(Diagram& diagram, Shape& shape, const nested::Drawn& drawn,
                std::span<const Side> sides, const Turn& turn) {
  const bool is_whole = shape.cluster == 0;
  if (is_whole) {
    const Box contents = drawn.bounds(drawn.nodes.size());
    const Point least = size_of(shape.box);
    shape.box = contents.empty()
                    ? Box{0, 0, 0, 0}
                    : shape.padding.around(room_for_labels(diagram, shape).first.around(contents));
    shape.box.add(top_left(shape.box) + least);
  } else {
    shape.box = shape.margin.within(shape.compound ? drawn.clusters[shape.cluster]
                                                   : drawn.nodes[shape.node]);
  }
  for (const Id row : shape.ports) {
    Port& port = diagram.ports[row];
    if (!shape.compound && port.freedom == PortFreedom::fixed_position) continue;
    port.side = turn.side(sides[row]);
    const Point at = drawn.nodes[shape.node].centre() + drawn.ports[row] - top_left(shape.box);
    set_on_border(port, shape, along(port.side, at));
  }
  place_labels(diagram, shape);
}

void finish_end(const Diagram& diagram, const LinkEnd& end, const LinkEnd& other, Route& route) {
  const Shape& shape = diagram.shapes[end.shape];
  const bool inside = diagram.from_inside(end, other);
  const Box core = (end.port == none ? shape.box : shape.margin.around(shape.box)).grown(-1e-7);
  if (!inside && core.grown(-1e-3).holds(route.back()))
    clip_end(route, [&](Point point) { return core.holds(point); });
  if (end.port != none)
    nested::move_end(route, top_left(shape.box) + diagram.ports[end.port].meeting_point(inside));
}

/// From the inner side of one port to that of the other: straight, round a corner, or in a step or
/// a U-turn that keeps within the node.
Route route_inside(const Diagram& diagram, const Link& link) {
  const Box& node = diagram.shapes[link.source.shape].box;
  const Port& source = diagram.ports[link.source.port];
  const Port& target = diagram.ports[link.target.port];
  const Point from = top_left(node) + source.meeting_point(true);
  const Point to = top_left(node) + target.meeting_point(true);
  Point first = from;
  Point second = to;
  if (is_lateral(source.side) != is_lateral(target.side)) {
    across(source.side, first) = across(source.side, to);
    return polyline_route(std::vector{from, first, to});
  }
  // Wider U-turns reach further in, so that they nest.
  const double depth = std::min(across(source.side, size_of(node)), length(to - from)) / 2;
  const Point turn = source.side != target.side
                         ? node.centre()
                         : nested::onto(node, source.side, from) - normal(source.side) * depth;
  across(source.side, first) = across(source.side, second) = across(source.side, turn);
  return polyline_route(first == second ? std::vector{from, to}
                                        : std::vector{from, first, second, to});
}

Point middle_of(const Route& route) {
  const std::vector<Point> line = flatten(route, 0.25);
  double left = 0;
  for (std::size_t at = 1; at < line.size(); ++at) left += length(line[at] - line[at - 1]) / 2;
  for (std::size_t at = 1; at < line.size(); ++at) {
    const double step = length(line[at] - line[at - 1]);
    if (step > 0 && step >= left) return between(line[at - 1], line[at], left / step);
    left -= step;
  }
  return route.front();
}

/// For labels that the layout never saw: those without a size, and those of inside loops.
Box stack_on_route(const Diagram& diagram, const Edge& edge, const Label& label) {
  const Route& route = diagram.links[edge.first_link].route;
  const Point size = label_stack(diagram, edge, label.kind).value_or(Point{});
  if (route.empty()) return box_at({}, size);
  Point at = middle_of(route);
  if (label.kind != LabelKind::edge) {
    const Point end = label.kind == LabelKind::tail ? route.front() : route.back();
    at = end + Point{std::copysign(size.x / 2, at.x - end.x), 0};
  }
  if (!label.on_edge) at.y -= size.y / 2;
  return Box::around(at, size.x, size.y);
}

void take_edge_labels(Diagram& diagram, const Graph& graph, const nested::Drawn& drawn) {
  std::map<std::pair<Id, LabelKind>, Box> stacks;
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t row = 0; row < kind.size(); ++row)
    stacks[{owner[row], kind[row]}] = drawn.labels[row];
  for (Edge& edge : diagram.edges)
    for (Label& label : edge.labels) {
      const auto [stack, unseen] = stacks.try_emplace({edge.first_link, label.kind});
      if (unseen) stack->second = stack_on_route(diagram, edge, label);
      take_from_stack(stack->second, label, 0, diagram.shapes[edge.container].style.label_gap);
    }
}

}  // namespace

void take_layout(Diagram& diagram, const Graph& graph) {
  const Turn turn{graph.setting(settings::direction), page};
  nested::Drawn drawn(graph);
  drawn.turn(turn);
  for (Shape& shape : diagram.shapes)
    take_shape(diagram, shape, drawn, graph.read(ports::side), turn);
  for (Id row = 0; row < std::ssize(diagram.links); ++row) {
    Link& link = diagram.links[row];
    if (row >= diagram.outside_link_count()) {
      link.route = route_inside(diagram, link);
      continue;
    }
    link.route = std::move(drawn.routes[row]);
    link.junctions = std::move(drawn.junctions[row]);
    if (link.route.empty()) continue;
    finish_end(diagram, link.target, link.source, link.route);
    nested::at_start(link.route,
                     [&](Route& route) { finish_end(diagram, link.source, link.target, route); });
  }
  take_edge_labels(diagram, graph, drawn);
}

}  // namespace sugi::formats::elk
