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
                    : shape.padding.around(room_for_labels(shape).first.around(contents));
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

void take_edge_labels(Diagram& diagram, const Graph& graph, const nested::Drawn& drawn) {
  std::map<std::pair<Id, LabelKind>, Box> stacks;
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t row = 0; row < kind.size(); ++row)
    stacks[{owner[row], kind[row]}] = drawn.labels[row];
  for (Edge& edge : diagram.edges)
    for (Label& label : edge.labels)
      take_from_stack(stacks[{edge.first_link, label.kind}], label, 0,
                      diagram.shapes[edge.container].style.label_gap);
}

}  // namespace

void take_layout(Diagram& diagram, const Graph& graph) {
  const Turn turn{graph.setting(settings::direction), page};
  nested::Drawn drawn(graph);
  drawn.turn(turn);
  for (Shape& shape : diagram.shapes)
    take_shape(diagram, shape, drawn, graph.read(ports::side), turn);
  for (std::size_t row = 0; row < diagram.links.size(); ++row) {
    Link& link = diagram.links[row];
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
