// Places the labels of nodes and ports as ELK does. Labels that ask for one place are stacked.
#include <map>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

void add_to_stack(Point& stack, const Label& label, double gap) {
  stack = {std::max(stack.x, label.box.width()),
           stack.y + (stack.y > 0 ? gap : 0) + label.box.height()};
}

std::map<LabelPlace, Point> stack_sizes(const Shape& shape) {
  std::map<LabelPlace, Point> sizes;
  for (const Label& label : shape.labels)
    if (label.place) add_to_stack(sizes[*label.place], label, shape.style.label_gap);
  return sizes;
}

/// Where a length starts that lies at the low end, the middle or the high end of a range.
double aligned(double low, double high, double length, int place) {
  return low + (high - low - length) * (place + 1) / 2;
}

/// Moves a box straight out until it lies `gap` beyond that side of `other`.
Box beyond(const Box& box, const Box& other, Side side, double gap) {
  const Point centre =
      onto(other, side, box.centre()) + normal(side) * (gap + across(side, size_of(box)) / 2);
  return Box::around(centre, box.width(), box.height());
}

Side label_direction(const Port& port, const Shape& shape) {
  return shape.port_labels.inside ? opposite(port.side) : port.side;
}

/// The room of a port's labels, from its corner.
Box port_label_stack(const Port& port, const Shape& shape) {
  const PortLabelPlace& place = shape.port_labels;
  Box stack;
  if (!place.placed) {
    for (const Label& label : port.labels) stack.add(label.box);
    return stack;
  }
  Point size;
  for (const Label& label : port.labels) add_to_stack(size, label, shape.style.label_gap);
  const Box own = box_at({}, size_of(port.box));
  const double gap = shape.style.label_port_gap;
  stack = beyond(Box::around(own.centre(), size.x, size.y), own, label_direction(port, shape), gap);
  // The labels stand aside where an edge may pass.
  const bool used = place.inside ? port.used_inside : port.used_outside;
  if (!used && (place.in_line_if_free || (place.inside && !shape.compound))) return stack;
  const Side after = is_sideways(port.side) ? Side::bottom : Side::right;
  return beyond(stack, own, place.before ? opposite(after) : after, gap);
}

void place_port_labels(Port& port, const Shape& shape) {
  if (!shape.port_labels.placed) return;
  Box stack = port_label_stack(port, shape);
  const int column = label_direction(port, shape) == Side::left ? 1 : -1;
  for (Label& label : port.labels) take_from_stack(stack, label, column, shape.style.label_gap);
}

}  // namespace

void take_from_stack(Box& stack, Label& label, int column, double gap) {
  label.box = box_at({aligned(stack.left, stack.right, label.box.width(), column), stack.top},
                     size_of(label.box));
  stack.top = label.box.bottom + gap;
}

Box with_labels(const Port& port, const Shape& shape) {
  Box all = box_at({}, size_of(port.box));
  if (!port.labels.empty()) all.add(port_label_stack(port, shape));
  return all;
}

Insets port_label_strips(const Diagram& diagram, const Shape& shape) {
  Insets strips;
  if (!shape.port_labels.inside) return strips;
  for (const Id index : shape.ports) {
    const Port& port = diagram.ports[index];
    if (port.labels.empty()) continue;
    const double depth = across(port.side, size_of(port_label_stack(port, shape))) +
                         2 * shape.style.label_port_gap - port.border_offset;
    strips[port.side] = std::max(strips[port.side], depth);
  }
  return strips;
}

void place_labels(Diagram& diagram, Shape& shape) {
  const Box own = box_at({}, size_of(shape.box));
  Box with_ports = own;
  for (const Id port : shape.ports) {
    place_port_labels(diagram.ports[port], shape);
    with_ports.add(diagram.ports[port].box);
  }
  const bool fitted = shape.fit_port_labels || shape.compound;
  const Box inner =
      shape.label_padding.within(fitted ? port_label_strips(diagram, shape).within(own) : own);
  std::map<LabelPlace, Box> stacks;
  for (const auto& [place, size] : stack_sizes(shape)) {
    const Box room = place.outside == Side::any ? inner : own;
    const Box stack = box_at({aligned(room.left, room.right, size.x, place.column),
                              aligned(room.top, room.bottom, size.y, place.row)},
                             size);
    stacks[place] = place.outside == Side::any
                        ? stack
                        : beyond(stack, with_ports, place.outside, shape.style.label_node_gap);
  }
  for (Label& label : shape.labels)
    if (label.place)
      take_from_stack(stacks[*label.place], label, label.place->column, shape.style.label_gap);
}

std::pair<Insets, Point> room_for_labels(const Diagram& diagram, const Shape& shape) {
  std::array<double, 3> widths{};
  std::array<double, 3> heights{};
  Insets strips;
  Point outside;
  for (const auto& [place, size] : stack_sizes(shape)) {
    if (place.outside != Side::any) {
      double& room = along(place.outside, outside);
      room = std::max(room, along(place.outside, size));
      continue;
    }
    widths[place.column + 1] = std::max(widths[place.column + 1], size.x);
    heights[place.row + 1] = std::max(heights[place.row + 1], size.y);
    if (place.row == 0 && place.column < 0) strips.left = size.x + shape.label_padding.left;
    if (place.row == 0 && place.column > 0) strips.right = size.x + shape.label_padding.right;
  }
  if (heights[0] > 0) strips.top = heights[0] + shape.label_padding.top;
  if (heights[2] > 0) strips.bottom = heights[2] + shape.label_padding.bottom;
  // A label in the middle stays there, so it needs as much room on one side as on the other.
  const auto total = [](const std::array<double, 3>& cells) {
    return cells[1] > 0 ? cells[1] + 2 * std::max(cells[0], cells[2]) : cells[0] + cells[2];
  };
  Box inside = shape.label_padding.around(box_at({}, {total(widths), total(heights)}));
  if (shape.fit_port_labels || shape.compound) {
    Insets of_ports = port_label_strips(diagram, shape);
    inside = of_ports.around(inside);
    for (const Side side : four_sides) strips[side] += of_ports[side];
  }
  return {strips, {std::max(outside.x, inside.width()), std::max(outside.y, inside.height())}};
}

std::optional<Point> label_stack(const Diagram& diagram, const Edge& edge, LabelKind kind) {
  std::optional<Point> size;
  for (const Label& label : edge.labels)
    if (label.kind == kind)
      add_to_stack(size ? *size : size.emplace(), label,
                   diagram.shapes[edge.container].style.label_gap);
  return size && size->x > 0 && size->y > 0 ? size : std::nullopt;
}

}  // namespace sugi::formats::elk
