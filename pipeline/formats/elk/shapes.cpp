// Works out what the layout needs to know of each node: its size, the sides and places of its
// ports, and the margins that ports and labels take. O(elements log elements).
#include <map>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

Side flow_side(const Diagram& diagram, const Shape& shape, Side in_layout) {
  return Turn{diagram.shapes[std::max(shape.parent, 0)].style.direction, page}.side(in_layout);
}

/// Notes from where edges meet each port. One with no side faces the way that most of them run.
void choose_sides(Diagram& diagram) {
  std::vector<Id> outflow(diagram.ports.size());
  for (Id row = 0; row < std::ssize(diagram.sections); ++row) {
    const auto meet = [&](const Endpoint& end, const Endpoint& other, Id outward) {
      if (end.port == none) return;
      const bool inside = row >= diagram.outside_section_count() || diagram.from_inside(end, other);
      outflow[end.port] += inside ? -outward : outward;
      (inside ? diagram.ports[end.port].used_inside : diagram.ports[end.port].used_outside) = true;
    };
    meet(diagram.sections[row].source, diagram.sections[row].target, 1);
    meet(diagram.sections[row].target, diagram.sections[row].source, -1);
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

/// The ports of one side, each in a slot that is as broad as the port, or as it and its labels.
class PortRow {
 public:
  PortRow(Diagram& diagram, const Shape& shape, Side side, const Insets& strips)
      : shape_(&shape), side_(side), ports_(ports_to_spread(diagram, shape, side)) {
    for (const Port* port : ports_)
      slots_.push_back(shape.fit_port_labels ? with_labels(*port, shape)
                                             : box_at({}, size_of(port->box)));
    // Ports that the layout sorts exchange their places, so each place must suit them all.
    if (shape.fit_port_labels && !ports_.empty() && ports_[0]->freedom >= PortFreedom::fixed_side) {
      Box any;
      for (const Box& slot : slots_) any.add(slot);
      std::ranges::fill(slots_, any);
    }
    for (const Box& slot : slots_) breadth_ += along(side, size_of(slot));
    // The corners belong to the labels of the top and the bottom.
    if (shape.fit_port_labels && is_sideways(side)) ends_ = {strips.top, strips.bottom};
  }

  Point least_size() const {
    Point least;
    if (!ports_.empty())
      along(side_, least) = ends_.first + ends_.second + breadth_ +
                            shape_->style.port_gap * (static_cast<double>(ports_.size()) + 1);
    return least;
  }

  void spread() const {
    const double count = static_cast<double>(ports_.size());
    const double length = along(side_, size_of(shape_->box)) - ends_.first - ends_.second;
    const double spare = length - breadth_;
    const PortAlignment alignment = shape_->port_alignment[static_cast<int>(side_)];
    double gap = spare / (count + 1);
    double start = gap;
    if (alignment == PortAlignment::justified && count > 1) {
      gap = spare / (count - 1);
      start = 0;
    } else if (alignment >= PortAlignment::begin && spare >= shape_->style.port_gap * (count - 1)) {
      gap = shape_->style.port_gap;
      start = (spare - gap * (count - 1)) * (static_cast<int>(alignment) - 2) / 2;
    }
    for (std::size_t index = 0; index < ports_.size(); ++index) {
      Port& port = *ports_[index];
      // Ports that do not fit overlap, but their edges stay apart.
      const double middle =
          spare < 0 ? length * (index + 1.0) / (count + 1)
                    : start + along(side_, size_of(port.box) * 0.5 - top_left(slots_[index]));
      set_on_border(port, *shape_,
                    ends_.first + middle + along(side_, port.meeting_point() - port.box.centre()));
      start += along(side_, size_of(slots_[index])) + gap;
    }
  }

 private:
  const Shape* shape_;
  Side side_;
  std::vector<Port*> ports_;
  std::vector<Box> slots_;
  double breadth_ = 0;
  /// What is kept free at the two ends of the side.
  std::pair<double, double> ends_{0, 0};
};

void arrange(Diagram& diagram, Shape& shape) {
  const Insets strips = port_label_strips(diagram, shape);
  if (shape.fit_labels || (shape.compound && !shape.labels.empty()))
    shape.box.add(room_for_labels(diagram, shape).second);
  if (shape.fit_port_labels) shape.box.add(size_of(strips.around({0, 0, 0, 0})));
  std::vector<PortRow> rows;
  for (const Side side : four_sides) {
    const PortRow& row = rows.emplace_back(diagram, shape, side, strips);
    if (shape.fit_ports || shape.fit_port_labels || shape.compound) shape.box.add(row.least_size());
  }
  for (const PortRow& row : rows) row.spread();
  for (const Id index : shape.ports) {
    Port& port = diagram.ports[index];
    if (!shape.compound || port.freedom != PortFreedom::fixed_position) continue;
    Point least;
    along(port.side, least) =
        std::max(0.0, along(port.side, top_left(port.box) + size_of(port.box)));
    shape.box.add(least);
  }
  // Fixed ports move to their side. A compound's border is yet to be found, so all follow it.
  for (const Id index : shape.ports)
    if (Port& port = diagram.ports[index];
        shape.compound || (port.freedom == PortFreedom::fixed_position && !port.floats))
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
/// edge gets a port, which keeps it in line with the node. An inside loop always needs ports.
void add_missing_ports(Diagram& diagram) {
  std::map<std::pair<Id, Side>, Id> merged;
  const auto give_port = [&](Endpoint& end, const Endpoint& other, Side in_layout, bool inside) {
    Shape& shape = diagram.shapes[end.shape];
    const Insets& margin = shape.margin;
    const bool grown = margin.top + margin.bottom + margin.left + margin.right > 0;
    if (end.port != none || !(grown || inside)) return;
    if (inside || diagram.from_inside(end, other))
      in_layout = opposite(in_layout);
    else if (end.shape == other.shape)
      in_layout = Side::right;
    const Side side = flow_side(diagram, shape, in_layout);
    end.port = static_cast<Id>(diagram.ports.size());
    if (shape.style.merge_edges && end.shape != other.shape)
      end.port = merged.try_emplace({end.shape, side}, end.port).first->second;
    if (end.port < std::ssize(diagram.ports)) return;
    diagram.ports.push_back({nullptr, end.shape, side});
    shape.ports.push_back(end.port);
  };
  for (Id row = 0; Section & section : diagram.sections) {
    const bool inside = row++ >= diagram.outside_section_count();
    give_port(section.source, section.target, Side::bottom, inside);
    give_port(section.target, section.source, Side::top, inside);
  }
}

}  // namespace

void set_on_border(Port& port, const Shape& shape, double offset) {
  const Point size = size_of(port.box);
  Point centre = onto(box_at({}, size_of(shape.box)), port.side, {}) +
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
