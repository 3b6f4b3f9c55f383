// Works out what the layout needs to know of each node: its size, the sides and places of its
// ports, and the margins that ports and labels take. O(elements log elements).
#include <map>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

Side flow_side(const Diagram& diagram, const Shape& shape, Side in_layout) {
  return Turn{diagram.shapes[std::max(shape.parent, 0)].style.direction, page}.side(in_layout);
}

/// A port with no side of its own faces the way that most of its edges run.
void choose_sides(Diagram& diagram) {
  std::vector<Id> outflow(diagram.ports.size());
  for (const Link& link : diagram.links) {
    if (link.source.port != none)
      outflow[link.source.port] += diagram.from_inside(link.source, link.target) ? -1 : 1;
    if (link.target.port != none)
      outflow[link.target.port] += diagram.from_inside(link.target, link.source) ? 1 : -1;
  }
  for (std::size_t index = 0; index < outflow.size(); ++index)
    if (Port& port = diagram.ports[index]; port.side == Side::any)
      port.side = flow_side(diagram, diagram.shapes[port.shape],
                            outflow[index] > 0 ? Side::bottom : Side::top);
}

/// From left to right or from top to bottom. ELK's indices run clockwise.
std::vector<Port*> ports_to_spread(Diagram& diagram, const Shape& shape, Side side) {
  std::vector<Port*> ports;
  for (const Id index : shape.ports)
    if (Port& port = diagram.ports[index];
        port.side == side && port.freedom != PortFreedom::fixed_position)
      ports.push_back(&port);
  const auto rank = [](const Port* port) { return port->index.value_or(greatest_length); };
  std::stable_sort(ports.begin(), ports.end(),
                   [&](const Port* a, const Port* b) { return rank(a) < rank(b); });
  if ((side == Side::left || side == Side::bottom) && !ports.empty() &&
      ports.front()->freedom == PortFreedom::fixed_order)
    std::reverse(ports.begin(), ports.end());
  return ports;
}

double total_breadth(const std::vector<Port*>& ports) {
  double total = 0;
  for (const Port* port : ports) total += along(port->side, size_of(port->box));
  return total;
}

void spread(const std::vector<Port*>& ports, const Shape& shape, Side side) {
  const double count = static_cast<double>(ports.size());
  const double length = along(side, size_of(shape.box));
  const double spare = length - total_breadth(ports);
  const PortAlignment alignment = shape.port_alignment[static_cast<int>(side)];
  double gap = spare / (count + 1);
  double start = gap;
  if (alignment == PortAlignment::justified && count > 1) {
    gap = spare / (count - 1);
    start = 0;
  } else if (alignment >= PortAlignment::begin && spare >= shape.style.port_gap * (count - 1)) {
    gap = shape.style.port_gap;
    start = (spare - gap * (count - 1)) * (static_cast<int>(alignment) - 2) / 2;
  }
  for (std::size_t index = 0; index < ports.size(); ++index) {
    Port& port = *ports[index];
    const double breadth = along(side, size_of(port.box));
    // Ports that do not fit overlap, but their edges stay apart.
    const double middle = spare < 0 ? length * (index + 1.0) / (count + 1) : start + breadth / 2;
    set_on_border(port, shape, middle + along(side, port.meeting_point() - port.box.centre()));
    start += breadth + gap;
  }
}

void arrange(Diagram& diagram, Shape& shape) {
  if (shape.fit_labels || (shape.compound && !shape.labels.empty()))
    shape.box.add(room_for_labels(shape).second);
  std::array<std::vector<Port*>, four_sides.size()> ports;
  for (std::size_t side = 0; side < ports.size(); ++side) {
    ports[side] = ports_to_spread(diagram, shape, four_sides[side]);
    if (ports[side].empty() || !(shape.fit_ports || shape.compound)) continue;
    Point least;
    along(four_sides[side], least) =
        total_breadth(ports[side]) + shape.style.port_gap * (ports[side].size() + 1.0);
    shape.box.add(least);
  }
  for (std::size_t side = 0; side < ports.size(); ++side)
    spread(ports[side], shape, four_sides[side]);
  for (const Id index : shape.ports) {
    Port& port = diagram.ports[index];
    if (!shape.compound || port.freedom != PortFreedom::fixed_position) continue;
    Point least;
    along(port.side, least) =
        std::max(0.0, along(port.side, top_left(port.box) + size_of(port.box)));
    shape.box.add(least);
  }
  // A compound's border is yet to be found, so even its fixed ports follow it.
  for (const Id index : shape.ports)
    if (Port& port = diagram.ports[index]; shape.compound)
      set_on_border(port, shape, along(port.side, port.meeting_point()));
  place_labels(diagram, shape);

  Box all = shape.box;
  for (const Label& label : shape.labels) all.add(label.box);
  for (const Id index : shape.ports) {
    const Port& port = diagram.ports[index];
    all.add(port.box);
    all.add(port.meeting_point());
    for (const Label& label : port.labels)
      all.add(box_at(top_left(port.box) + top_left(label.box), size_of(label.box)));
  }
  shape.margin = {-all.top, all.bottom - shape.box.bottom, -all.left, all.right - shape.box.right};
}

/// A router may end an edge anywhere on the grown border. Where that is not the node's own, the
/// edge gets a port, which keeps it in line with the node.
void add_missing_ports(Diagram& diagram) {
  std::map<std::pair<Id, Side>, Id> merged;
  const auto give_port = [&](LinkEnd& end, const LinkEnd& other, Side in_layout) {
    Shape& shape = diagram.shapes[end.shape];
    const Insets& margin = shape.margin;
    if (end.port != none || margin.top + margin.bottom + margin.left + margin.right == 0) return;
    if (diagram.from_inside(end, other)) in_layout = nested::opposite(in_layout);
    const Side side = flow_side(diagram, shape, end.shape == other.shape ? Side::right : in_layout);
    end.port = static_cast<Id>(diagram.ports.size());
    if (shape.style.merge_edges && end.shape != other.shape)
      end.port = merged.try_emplace({end.shape, side}, end.port).first->second;
    if (end.port < std::ssize(diagram.ports)) return;
    diagram.ports.push_back({nullptr, end.shape, side});
    shape.ports.push_back(end.port);
  };
  for (Link& link : diagram.links) {
    give_port(link.source, link.target, Side::bottom);
    give_port(link.target, link.source, Side::top);
  }
}

}  // namespace

void set_on_border(Port& port, const Shape& shape, double offset) {
  const Point size = size_of(port.box);
  Point centre = nested::onto(box_at({}, size_of(shape.box)), port.side, {}) +
                 normal(port.side) * (port.border_offset + across(port.side, size) / 2);
  along(port.side, centre) = offset - along(port.side, port.meeting_point() - port.box.centre());
  port.box = Box::around(centre, size.x, size.y);
}

void arrange_shapes(Diagram& diagram) {
  choose_sides(diagram);
  for (Shape& shape : diagram.shapes) arrange(diagram, shape);
  add_missing_ports(diagram);
  for (Shape& shape : diagram.shapes)
    if (!shape.ports.empty() && diagram.ports[shape.ports.back()].json == nullptr)
      arrange(diagram, shape);
}

}  // namespace sugi::formats::elk
