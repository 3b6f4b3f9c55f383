// What each of ELK's options means here.
#include "formats/elk/options.hpp"

namespace sugi::formats::elk {
namespace {

/// Sets `target` if the option is given. An enum's values follow the order of the option's words.
template <class Target, class Value>
void take(Target& target, const std::optional<Value>& value) {
  if (value) target = static_cast<Target>(*value);
}

template <class Value>
std::optional<Value> pick(std::optional<int> index, std::initializer_list<Value> values) {
  return index ? std::optional(values.begin()[*index]) : std::nullopt;
}

bool has(unsigned bits, unsigned place) { return (bits >> place & 1U) != 0; }

}  // namespace

void OptionReader::read_style(Style& style) {
  // These are only checked: every graph is drawn in layers, with its edges across the hierarchy.
  choice("algorithm", "layered");
  choice("hierarchyHandling", "INCLUDE_CHILDREN SEPARATE_CHILDREN");

  take(style.direction, choice("direction", "DOWN UP RIGHT LEFT"));
  take(style.edges, pick(choice("edgeRouting", "ORTHOGONAL POLYLINE SPLINES"),
                         {EdgeStyle::orthogonal, EdgeStyle::polyline, EdgeStyle::spline}));
  if (const auto base = number("layered.spacing.baseValue")) {
    style.node_gap = style.layer_gap = *base;
    style.edge_gap = style.edge_node_gap = *base / 2;
  }
  // One gap serves within layers and between them, so the greater wish wins.
  take(style.edge_gap,
       std::max(number("spacing.edgeEdge"), number("layered.spacing.edgeEdgeBetweenLayers")));
  take(style.edge_node_gap,
       std::max(number("spacing.edgeNode"), number("layered.spacing.edgeNodeBetweenLayers")));
  take(style.node_gap, number("spacing.nodeNode"));
  take(style.layer_gap, number("layered.spacing.nodeNodeBetweenLayers"));
  take(style.port_gap, number("spacing.portPort"));
  take(style.label_node_gap, number("spacing.labelNode"));
  take(style.label_port_gap, number("spacing.labelPort"));
  take(style.label_gap, number("spacing.labelLabel"));
  take(style.keep_order, choice("layered.crossingMinimization.forceNodeModelOrder", "false true"));
  take(style.merge_edges, choice("layered.mergeEdges", "false true"));
  take(style.root_shape_coordinates, choice("json.shapeCoords", "PARENT ROOT"));
  take(style.edge_origin, choice("json.edgeCoords", "CONTAINER PARENT ROOT"));
}

void OptionReader::read_size(Shape& shape) {
  const unsigned constraints =
      choices("nodeSize.constraints", "NODE_LABELS PORTS MINIMUM_SIZE").value_or(0);
  shape.fit_labels = has(constraints, 0);
  shape.fit_ports = has(constraints, 1);
  if (!has(constraints, 2)) return;
  const Point least = vector("nodeSize.minimum").value_or(Point{20, 20});
  shape.box.add(Point{std::max(least.x, 0.0), std::max(least.y, 0.0)});
}

std::optional<LabelPlace> OptionReader::label_place() {
  const auto bits = choices("nodeLabels.placement",
                            "H_LEFT H_RIGHT V_TOP V_BOTTOM OUTSIDE H_PRIORITY "
                            "H_CENTER V_CENTER INSIDE");
  if (!bits) return {};
  LabelPlace place{has(*bits, 1) - has(*bits, 0), has(*bits, 3) - has(*bits, 2)};
  if (!has(*bits, 4)) return place;
  if (place.column != 0 && (place.row == 0 || has(*bits, 5)))
    place.outside = place.column < 0 ? Side::left : Side::right;
  else if (place.row != 0)
    place.outside = place.row < 0 ? Side::top : Side::bottom;
  return place;
}

std::optional<LabelKind> OptionReader::label_kind() {
  return pick(choice("edgeLabels.placement", "CENTER TAIL HEAD"),
              {LabelKind::edge, LabelKind::tail, LabelKind::head});
}

PortFreedom OptionReader::read_shape(Shape& shape, std::optional<LabelPlace>& place) {
  open(*shape.json);
  read_style(shape.style);
  read_size(shape);
  read_insets("padding", shape.padding);
  read_insets("nodeLabels.padding", shape.label_padding);
  place = label_place();
  shape.port_labels_inside = has(choices("portLabels.placement", "INSIDE OUTSIDE").value_or(0), 0);
  take(shape.rank,
       pick(choice("layered.layering.layerConstraint",
                   "NONE FIRST FIRST_SEPARATE LAST LAST_SEPARATE"),
            {RankKind::free, RankKind::min, RankKind::source, RankKind::max, RankKind::sink}));
  constexpr std::array names{"portAlignment.default", "portAlignment.north", "portAlignment.south",
                             "portAlignment.west", "portAlignment.east"};
  for (std::size_t side = 0; side < names.size(); ++side) {
    shape.port_alignment[side] = shape.port_alignment[0];
    take(shape.port_alignment[side], choice(names[side], "DISTRIBUTED JUSTIFIED BEGIN CENTER END"));
  }
  return pick(choice("portConstraints", "FREE FIXED_SIDE FIXED_ORDER FIXED_RATIO FIXED_POS"),
              {PortFreedom::free, PortFreedom::fixed_side, PortFreedom::fixed_order,
               PortFreedom::fixed_position, PortFreedom::fixed_position})
      .value_or(PortFreedom::free);
}

void OptionReader::read_port(Port& port) {
  open(*port.json);
  take(port.side, pick(choice("port.side", "NORTH SOUTH WEST EAST"),
                       {Side::top, Side::bottom, Side::left, Side::right}));
  take(port.border_offset, number("port.borderOffset", true));
  port.index = number("port.index", true);
  port.anchor = vector("port.anchor");
}

void OptionReader::read_label(Label& label) {
  open(*label.json);
  if (const auto own = label_place()) label.place = own;
  take(label.kind, label_kind());
}

LabelKind OptionReader::read_edge(const Json& edge) {
  open(edge);
  return label_kind().value_or(LabelKind::edge);
}

}  // namespace sugi::formats::elk
