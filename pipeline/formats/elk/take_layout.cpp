// Carries the layout from the store to the Diagram: shapes shed their margins, and routes go on to
// the true ports. O(elements + points).
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>
#include <sugi/routing/detour.hpp>
#include <vector>

#include "formats/elk/hierarchy.hpp"

namespace sugi::formats::elk {
namespace {

/// Coordinates this close differ by rounding alone.
constexpr double in_line = 1e-3;

void take_shape(Diagram& diagram, Shape& shape, const Drawn& drawn, const Graph& graph,
                const Turn& turn) {
  const auto sides = graph.read(ports::side);
  const auto owner = graph.read(ports::node);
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
  const auto moves = [&](Id row) {
    return shape.compound || diagram.ports[row].freedom != PortFreedom::fixed_position;
  };
  const auto offset = [&](Id row) {
    return along(turn.side(sides[row]),
                 drawn.nodes[owner[row]].centre() + drawn.ports[row] - top_left(shape.box));
  };
  // Where a phase has spread a side's ports over the margins too, they close up onto the shape.
  const Box own = box_at({}, size_of(shape.box));
  const Box grown = shape.margin.around(own);
  std::array<bool, 5> overflows{};
  for (const Id row : shape.ports) {
    const Side side = turn.side(sides[row]);
    const double beyond = std::max(-offset(row), offset(row) - along(side, size_of(own)));
    if (moves(row) && !diagram.ports[row].anchor && beyond > in_line)
      overflows[static_cast<int>(side)] = along(side, size_of(grown)) > 0;
  }
  for (const Id row : shape.ports) {
    if (!moves(row)) continue;
    Port& port = diagram.ports[row];
    const Side side = port.side = turn.side(sides[row]);
    double at = offset(row);
    if (overflows[static_cast<int>(side)])
      at = (at - along(side, top_left(grown))) / along(side, size_of(grown)) *
           along(side, size_of(own));
    set_on_border(port, shape, at);
  }
  place_labels(diagram, shape);
}

/// Not every router heeds `edgeRouting`, so the route itself must say.
bool is_right_angled(const Route& route) {
  for (std::size_t first = 0; first + 3 < route.size(); first += 3) {
    Box piece;
    for (const Point point : std::span(route).subspan(first, 4)) piece.add(point);
    if (std::min(piece.width(), piece.height()) > in_line) return false;
  }
  return true;
}

/// Moves the last stretch of a right-angled route along `side` until it points at `target`. A route
/// of one stretch takes a step in its middle.
void aim_at(Route& route, Side side, Point target) {
  std::vector<Point> corners;
  for (std::size_t at = 0; at < route.size(); at += 3) corners.push_back(route[at]);
  const double now = along(side, corners.back());
  auto stretch = std::find_if(corners.rbegin(), corners.rend(), [&](Point corner) {
                   return std::abs(along(side, corner) - now) > in_line;
                 }).base();
  if (stretch == corners.begin()) {
    const Point middle = between(corners.front(), corners.back(), 0.5);
    corners = {corners.front(), middle, middle, corners.back()};
    stretch = corners.begin() + 2;
  }
  for (; stretch != corners.end(); ++stretch) along(side, *stretch) = along(side, target);
  route = polyline_route(corners);
}

/// For a route that has met its node anywhere, because the chain has left out the ports.
void go_round_to(const Diagram& diagram, const Port& port, Route& route) {
  const Shape& shape = diagram.shapes[port.shape];
  const Box node = shape.margin.around(shape.box);
  const Style& style = diagram.shapes[shape.parent].style;
  routing::Obstacles obstacles{.boxes = {&node, 1}};
  obstacles.clearance = std::min({obstacles.clearance, style.node_gap / 2, style.layer_gap / 2});
  const Box ring = node.grown(obstacles.clearance);
  clip_end(route, [&](Point point) { return ring.holds(point); });
  const Point target = top_left(shape.box) + port.meeting_point();
  routing::add_detour(route, onto(ring, port.side, target), obstacles);
  extend(route, target);
}

/// The same from within a compound node.
void go_through_to(const Diagram& diagram, const Port& port, Route& route) {
  std::vector<Box> children;
  for (const Shape& shape : diagram.shapes)
    if (shape.parent == port.shape) children.push_back(shape.box);
  const Box& compound = diagram.shapes[port.shape].box;
  routing::add_detour(route, top_left(compound) + port.meeting_point(true),
                      {.boxes = children, .bounds = compound.grown(in_line)});
}

void finish_end(const Diagram& diagram, const Endpoint& end, const Endpoint& other, bool at_port,
                Route& route) {
  const Shape& shape = diagram.shapes[end.shape];
  const bool inside = diagram.from_inside(end, other);
  const Box core = (end.port == none ? shape.box : shape.margin.around(shape.box)).grown(-1e-7);
  if (!inside && core.grown(-1e-3).holds(route.back()))
    clip_end(route, [&](Point point) { return core.holds(point); });
  if (end.port == none) return;
  const Port& port = diagram.ports[end.port];
  if (!at_port) return (inside ? go_through_to : go_round_to)(diagram, port, route);
  const Point target = top_left(shape.box) + port.meeting_point(inside);
  Point aside;
  along(port.side, aside) = along(port.side, target - route.back());
  if (length(aside) > in_line && is_right_angled(route)) {
    aim_at(route, port.side, target);
  } else if (is_joined(shape) && route.size() > 1) {
    // A slanting route crosses the border beside its terminal.
    for (Point& point : std::span(route).last(2)) point = point + aside;
  }
  move_end(route, target);
}

/// From the inner side of one port to that of the other: straight, round a corner, or in a step or
/// a U-turn that keeps within the node.
Route route_inside(const Diagram& diagram, const Section& section) {
  const Box& node = diagram.shapes[section.source.shape].box;
  const Port& source = diagram.ports[section.source.port];
  const Port& target = diagram.ports[section.target.port];
  const Point from = top_left(node) + source.meeting_point(true);
  const Point to = top_left(node) + target.meeting_point(true);
  Point first = from;
  Point second = to;
  if (is_sideways(source.side) != is_sideways(target.side)) {
    across(source.side, first) = across(source.side, to);
    return polyline_route(std::vector{from, first, to});
  }
  // Wider U-turns reach further in, so that they nest.
  const double depth = std::min(across(source.side, size_of(node)), length(to - from)) / 2;
  const Point turn = source.side != target.side
                         ? node.centre()
                         : onto(node, source.side, from) - normal(source.side) * depth;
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
  const Route& route = diagram.sections[edge.first_section].route;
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

void take_edge_labels(Diagram& diagram, const Graph& graph, const Drawn& drawn) {
  std::map<std::pair<Id, LabelKind>, Box> stacks;
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t row = 0; row < kind.size(); ++row)
    stacks[{owner[row], kind[row]}] = drawn.labels[row];
  for (Edge& edge : diagram.edges)
    for (Label& label : edge.labels) {
      const auto [stack, unseen] = stacks.try_emplace({edge.first_section, label.kind});
      if (unseen) stack->second = stack_on_route(diagram, edge, label);
      take_from_stack(stack->second, label, 0, diagram.shapes[edge.container].style.label_gap);
    }
}

}  // namespace

void take_layout(Diagram& diagram, const Graph& graph) {
  const Turn turn{graph.setting(settings::direction), page};
  Drawn drawn(graph);
  drawn.turn(turn);
  for (Shape& shape : diagram.shapes) take_shape(diagram, shape, drawn, graph, turn);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  for (Id row = 0; row < std::ssize(diagram.sections); ++row) {
    Section& section = diagram.sections[row];
    if (row >= diagram.outside_section_count()) {
      section.route = route_inside(diagram, section);
      continue;
    }
    section.route = std::move(drawn.routes[row]);
    section.junctions = std::move(drawn.junctions[row]);
    if (section.route.empty()) continue;
    finish_end(diagram, section.target, section.source, head_port[row] != none, section.route);
    at_start(section.route, [&](Route& route) {
      finish_end(diagram, section.source, section.target, tail_port[row] != none, route);
    });
  }
  take_edge_labels(diagram, graph, drawn);
}

}  // namespace sugi::formats::elk
