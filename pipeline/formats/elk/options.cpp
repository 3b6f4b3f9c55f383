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

/// Places among the words of an option.
namespace word {
constexpr int balanced = 5;
constexpr int no_ordering = 2;
}  // namespace word

/// Keeps sums of weights far from overflow.
constexpr double highest_priority = 1e4;

std::int32_t priority(std::optional<double> given) {
  return static_cast<std::int32_t>(std::clamp(given.value_or(0), 0.0, highest_priority));
}

}  // namespace

void OptionReader::read_style(Style& style) {
  // These are only checked: sugi has nothing for their other values.
  choice("algorithm", "layered");
  choice("interactive", "false true*");
  choice("noLayout", "false true*");
  choice("layered.wrapping.strategy", "OFF SINGLE_EDGE* MULTI_EDGE*");

  take(style.include_children,
       pick(choice("hierarchyHandling", "INHERIT INCLUDE_CHILDREN SEPARATE_CHILDREN"),
            {true, false}));
  take(style.direction, pick(choice("direction", "UNDEFINED RIGHT LEFT DOWN UP"),
                             {Direction::right, Direction::left, Direction::down, Direction::up}));
  take(style.edges, pick(choice("edgeRouting", "UNDEFINED POLYLINE ORTHOGONAL SPLINES"),
                         {EdgeStyle::polyline, EdgeStyle::orthogonal, EdgeStyle::spline}));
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
  take(style.label_port_gap,
       std::max({number("spacing.labelPort"), number("spacing.labelPortHorizontal"),
                 number("spacing.labelPortVertical")}));
  take(style.label_gap, number("spacing.labelLabel"));
  take(style.keep_order, flag("layered.crossingMinimization.forceNodeModelOrder"));
  take(style.merge_edges, flag("layered.mergeEdges"));
  take(style.partitioned, flag("partitioning.activate"));
  take(style.root_shape_coordinates, choice("json.shapeCoords", "INHERIT PARENT ROOT"));
  take(style.edge_origin, choice("json.edgeCoords", "INHERIT CONTAINER PARENT ROOT"));
}

void OptionReader::read_size(Shape& shape) {
  const engine::Words constraints =
      choices("nodeSize.constraints", "PORTS PORT_LABELS NODE_LABELS MINIMUM_SIZE")
          .value_or(engine::Words());
  shape.fit_labels = engine::has(constraints, "NODE_LABELS");
  shape.fit_ports = engine::has(constraints, "PORTS");
  shape.fit_port_labels = engine::has(constraints, "PORT_LABELS");
  if (!engine::has(constraints, "MINIMUM_SIZE")) return;
  Point least = vector("nodeSize.minimum").value_or(Point{20, 20});
  // ELK forgets to turn this size back, and clients such as d2 send it turned to make up for that.
  const Direction flow = shape.style.direction;
  if (shape.compound && shape.parent != none && shape.style.include_children &&
      (flow == Direction::down || flow == Direction::up))
    std::swap(least.x, least.y);
  shape.box.add(Point{std::max(least.x, 0.0), std::max(least.y, 0.0)});
}

std::optional<LabelPlace> OptionReader::label_place() {
  const auto words =
      choices("nodeLabels.placement",
              "H_LEFT H_CENTER H_RIGHT V_TOP V_CENTER V_BOTTOM INSIDE OUTSIDE H_PRIORITY");
  if (!words || words->empty()) return {};
  const auto has = [&](std::string_view word) { return engine::has(*words, word); };
  LabelPlace place{has("H_RIGHT") - has("H_LEFT"), has("V_BOTTOM") - has("V_TOP")};
  if (!has("OUTSIDE")) return place;
  if (place.column != 0 && (place.row == 0 || has("H_PRIORITY")))
    place.outside = place.column < 0 ? Side::left : Side::right;
  else if (place.row != 0)
    place.outside = place.row < 0 ? Side::top : Side::bottom;
  return place;
}

void OptionReader::read_port_labels(Shape& shape) {
  const auto words = choices("portLabels.placement",
                             "OUTSIDE INSIDE NEXT_TO_PORT_IF_POSSIBLE ALWAYS_SAME_SIDE "
                             "ALWAYS_OTHER_SAME_SIDE SPACE_EFFICIENT");
  if (!words) return;
  const auto has = [&](std::string_view word) { return engine::has(*words, word); };
  shape.port_labels = {.placed = has("INSIDE") || has("OUTSIDE"),
                       .inside = has("INSIDE"),
                       .in_line_if_free = has("NEXT_TO_PORT_IF_POSSIBLE"),
                       .before = has("ALWAYS_OTHER_SAME_SIDE")};
}

void OptionReader::read_edge_label(Label& label) {
  take(label.kind, pick(choice("edgeLabels.placement", "CENTER HEAD TAIL"),
                        {LabelKind::edge, LabelKind::head, LabelKind::tail}));
  take(label.on_edge, flag("edgeLabels.inline"));
}

// An empty step leaves the choice to the preset.
Strategy OptionReader::read_strategy(const Shape& root) {
  open(*root.json);
  Strategy strategy;
  const auto use = [&](std::optional<int> chosen, std::initializer_list<std::string> steps) {
    if (chosen && !steps.begin()[*chosen].empty()) strategy.uses.push_back(steps.begin()[*chosen]);
  };
  use(choice("layered.cycleBreaking.strategy",
             "GREEDY DEPTH_FIRST INTERACTIVE* MODEL_ORDER GREEDY_MODEL_ORDER SCC_CONNECTIVITY* "
             "SCC_NODE_TYPE* DFS_NODE_ORDER BFS_NODE_ORDER*"),
      {"", "cycles/depth-first", "cycles/input-order", "", "cycles/depth-first"});
  strategy.greedy_cycles = strategy.uses.empty();
  const double bound = std::ceil(number("layered.layering.coffmanGraham.layerBound").value_or(1e9));
  use(choice("layered.layering.strategy",
             "NETWORK_SIMPLEX LONGEST_PATH LONGEST_PATH_SOURCE COFFMAN_GRAHAM INTERACTIVE* "
             "STRETCH_WIDTH MIN_WIDTH BF_MODEL_ORDER* DF_MODEL_ORDER*"),
      {"", "layering/longest-path: {from: sinks}", "layering/longest-path",
       "layering/coffman-graham: {width: " + engine::number_text(bound) + "}",
       "layering/coffman-graham", "layering/coffman-graham"});
  const bool balanced = choice("layered.nodePlacement.bk.fixedAlignment",
                               "NONE LEFTUP RIGHTUP LEFTDOWN RIGHTDOWN BALANCED") == word::balanced;
  strategy.balanced = balanced || !flag("layered.nodePlacement.favorStraightEdges").value_or(true);
  use(choice("layered.nodePlacement.strategy",
             "SIMPLE INTERACTIVE* LINEAR_SEGMENTS BRANDES_KOEPF NETWORK_SIMPLEX"),
      {"placement/brandes-koepf", "placement/brandes-koepf", "", ""});

  strategy.keep_order =
      choice("layered.crossingMinimization.strategy",
             "LAYER_SWEEP MEDIAN_LAYER_SWEEP INTERACTIVE* NONE") == word::no_ordering;
  // Left to itself, the search follows the order of the edges.
  use(choice("layered.considerModelOrder.strategy",
             "NONE NODES_AND_EDGES PREFER_EDGES PREFER_NODES"),
      {"", "ordering/expect-input", "", "ordering/expect-input"});
  // ELK packs nothing when it lays a hierarchy out as one graph.
  if (const double aspect = number("aspectRatio").value_or(0);
      flag("separateConnectedComponents").value_or(!root.style.include_children))
    strategy.pack_aspect = aspect > 0 ? aspect : 1.6;
  take(strategy.pack_gap, number("spacing.componentComponent"));
  return strategy;
}

PortFreedom OptionReader::read_shape(Shape& shape, std::optional<LabelPlace>& place) {
  open(*shape.json);
  if (const auto partition = number("partitioning.partition"); partition && shape.style.partitioned)
    shape.partition = static_cast<Id>(*partition);
  read_style(shape.style);
  read_size(shape);
  read_insets("padding", shape.padding);
  read_insets("nodeLabels.padding", shape.label_padding);
  place = label_place();
  read_port_labels(shape);
  take(shape.inside_loops, flag("insideSelfLoops.activate"));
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
  return pick(choice("portConstraints",
                     "UNDEFINED FREE FIXED_SIDE FIXED_ORDER FIXED_RATIO FIXED_POS"),
              {PortFreedom::free, PortFreedom::fixed_side, PortFreedom::fixed_order,
               PortFreedom::fixed_position, PortFreedom::fixed_position})
      .value_or(PortFreedom::free);
}

void OptionReader::read_port(Port& port) {
  open(*port.json);
  take(port.side, pick(choice("port.side", "UNDEFINED NORTH EAST SOUTH WEST"),
                       {Side::top, Side::right, Side::bottom, Side::left}));
  take(port.border_offset, number("port.borderOffset", true));
  port.index = number("port.index", true);
  port.anchor = vector("port.anchor");
}

void OptionReader::read_label(Label& label) {
  open(*label.json);
  if (const auto own = label_place()) label.place = own;
  read_edge_label(label);
}

Label OptionReader::read_edge(Edge& edge) {
  open(*edge.json);
  take(edge.inside, flag("insideSelfLoops.yo"));
  edge.direction_priority = priority(number("layered.priority.direction", true));
  edge.weight = std::max({1, priority(number("layered.priority.shortness", true)),
                          priority(number("layered.priority.straightness", true))});
  Label defaults;
  read_edge_label(defaults);
  return defaults;
}

}  // namespace sugi::formats::elk
