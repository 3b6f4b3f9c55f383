// An ELK graph between its JSON and the columns. Everything is in the frame of the page.
//
// Phases see a shape grown by its margins, which hold its ports and outside labels, with the ports
// on that larger border. Afterwards it shrinks again, and routes are continued to the true ports.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <sugi/routing/drawn.hpp>
#include <vector>

#include "formats/elk/json.hpp"

namespace sugi::formats::elk {

/// No length in a diagram may exceed this, so that sums stay exact enough.
inline constexpr double greatest_length = 1e9;

struct Insets {
  double top = 0;
  double bottom = 0;
  double left = 0;
  double right = 0;

  double& operator[](Side side) {
    if (is_sideways(side)) return side == Side::left ? left : right;
    return side == Side::top ? top : bottom;
  }
  Box around(const Box& box) const {
    return {box.left - left, box.top - top, box.right + right, box.bottom + bottom};
  }
  Box within(const Box& box) const { return Insets{-top, -bottom, -left, -right}.around(box); }
};

/// Where a node's label goes. -1, 0 and 1 mean left or top, middle, and right or bottom.
struct LabelPlace {
  int column = 0;
  int row = 0;
  Side outside = Side::any;  ///< `any` is inside

  friend auto operator<=>(const LabelPlace&, const LabelPlace&) = default;
};

struct Label {
  Json* json = nullptr;
  /// From its node's or port's top left corner. That of an edge's label is absolute.
  Box box;
  /// Of a node's label, unless it stays where the input put it.
  std::optional<LabelPlace> place{};
  /// Of an edge's label.
  LabelKind kind = LabelKind::edge;
  bool on_edge = false;
};

/// Port i is row i of `ports`.
struct Port {
  Json* json = nullptr;  ///< null for one that is only there to carry an edge through a margin
  Id shape = none;
  Side side = Side::any;
  Box box{0, 0, 0, 0};  ///< from its node's top left corner
  PortFreedom freedom = PortFreedom::free;
  double border_offset = 0;
  /// Of fixed position and given no side, so it need not lie on the border.
  bool floats = false;
  std::optional<double> index{};
  std::optional<Point> anchor{};  ///< from its own top left corner
  std::vector<Label> labels{};
  /// Whether an edge meets it from outside its node, and from inside.
  bool used_outside = false;
  bool used_inside = false;

  /// Where edges meet it, from its node's corner: by default the middle of its outer or inner side.
  Point meeting_point(bool from_inside = false) const {
    if (anchor) return top_left(box) + *anchor;
    return box.centre() + normal(side) * (across(side, size_of(box)) * (from_inside ? -0.5 : 0.5));
  }
};

/// The options that hold for all within a node, unless a node further in sets its own.
struct Style {
  Direction direction = Direction::right;
  EdgeStyle edges = EdgeStyle::orthogonal;
  double node_gap = 20;
  double layer_gap = 20;
  double edge_gap = 10;
  double edge_node_gap = 10;
  double port_gap = 10;
  double label_node_gap = 5;
  double label_port_gap = 1;
  double label_gap = 0;
  bool include_children = false;
  bool keep_order = false;
  bool partitioned = false;
  bool merge_edges = false;
  bool root_shape_coordinates = false;
  enum class EdgeOrigin : std::uint8_t { container, parent, root } edge_origin{};
};

/// The options that hold for the whole diagram.
struct Strategy {
  /// As `Document::uses`.
  std::vector<std::string> uses;
  /// The order of `children` binds.
  bool keep_order = false;
  bool greedy_cycles = true;
  bool balanced = false;
  double pack_aspect = unset;
  double pack_gap = 20;
};

struct PortLabelPlace {
  /// Otherwise they stay where the input put them.
  bool placed = true;
  bool inside = false;
  /// Straight out from a port that has no edge there, rather than aside.
  bool in_line_if_free = false;
  /// Aside means above or to the left, rather than below or to the right.
  bool before = false;
};

enum class PortAlignment : std::uint8_t { distributed, justified, begin, center, end };

/// An ELK node. Shape 0 is the root, and a parent comes before its children.
struct Shape {
  Json* json = nullptr;
  Id parent = none;
  Id depth = 0;
  bool compound = false;
  /// Absolute once it has been laid out. Until then it lies at the origin, and a compound has its
  /// least size.
  Box box{0, 0, 0, 0};
  std::vector<Id> ports{};
  std::vector<Label> labels{};

  Style style{};
  Insets padding{12, 12, 12, 12};
  Insets label_padding{5, 5, 5, 5};
  std::array<PortAlignment, 5> port_alignment{};  ///< by side
  RankKind rank = RankKind::free;
  bool fit_labels = false;
  bool fit_ports = false;
  bool fit_port_labels = false;
  PortLabelPlace port_labels{};
  bool inside_loops = false;
  Id partition = none;

  Insets margin{};
  Id node = none;     ///< in the store; the border node of a nested cluster
  Id cluster = none;  ///< in the store, if it is compound
};

struct Endpoint {
  Id shape = none;
  Id port = none;
};

/// One pair of a source and a target: a row of `edges`, and a section of an ELK edge.
struct Section {
  Endpoint source;
  Endpoint target;
  Route route{};
  std::vector<Point> junctions{};
};

struct Edge {
  Json* json = nullptr;
  Id holder = 0;     ///< the shape in whose "edges" it stands
  Id container = 0;  ///< the innermost shape that holds its ends
  Id first_section = 0;
  Id section_count = 0;
  std::vector<Label> labels{};
  /// A loop that runs through its node.
  bool inside = false;
  std::int32_t weight = 1;
  std::int32_t direction_priority = 0;
};

struct Diagram {
  /// The innermost shape that is or holds both.
  Id common(Id a, Id b) const {
    while (a != b) (a > b ? a : b) = shapes[std::max(a, b)].parent;
    return a;
  }
  /// The shape that an edge between the two runs in.
  Id container(Id a, Id b) const { return a == b ? std::max(shapes[a].parent, 0) : common(a, b); }
  /// Whether a section meets the border of the shape at this end from within.
  bool from_inside(const Endpoint& end, const Endpoint& other) const {
    return end.shape != other.shape && common(end.shape, other.shape) == end.shape;
  }

  Id outside_section_count() const {
    return static_cast<Id>(sections.size()) - inside_section_count;
  }

  JsonTree json;
  std::vector<Shape> shapes;
  std::vector<Port> ports;
  std::vector<Edge> edges;
  std::vector<Section> sections;
  /// The last sections are those of inside loops, which the phases never see.
  Id inside_section_count = 0;
  Strategy strategy;
};

/// Parses and checks the text, and warns of the options that it ignores.
Diagram read_diagram(const Source& source);

/// Gives ports their sides, and shapes their sizes, margins and the places of ports and labels.
void arrange_shapes(Diagram& diagram);
/// Puts a port on its side of the shape, with its meeting point this far along.
void set_on_border(Port& port, const Shape& shape, double offset);
/// For the present size of the shape and the present sides of its ports.
void place_labels(Diagram& diagram, Shape& shape);
/// Moves a label to the top of what is left of its stack, which then shrinks.
void take_from_stack(Box& stack, Label& label, int column, double gap);
/// The strips that the inside labels of a shape and its ports take along its sides, and the least
/// size that holds them.
std::pair<Insets, Point> room_for_labels(const Diagram& diagram, const Shape& shape);
/// The strips of its ports' labels alone.
Insets port_label_strips(const Diagram& diagram, const Shape& shape);
/// What a port and its labels cover, from the port's corner.
Box with_labels(const Port& port, const Shape& shape);

/// By shape: whether it is a compound node that is laid out as one graph with its parent.
std::vector<bool> joins_parent(const Diagram& diagram);
/// By shape: the plain nodes in it that stand in for it as the source and as the target of an edge.
struct StandIns {
  Id source = none;
  Id target = none;
};
std::vector<StandIns> stand_ins(const Diagram& diagram);

void build_graph(Diagram& diagram, GraphStore& store);
/// The size of an edge's labels of one kind, one above the other; nothing if they have none.
std::optional<Point> label_stack(const Diagram& diagram, const Edge& edge, LabelKind kind);

/// The graph is the one from `build_graph`, now routed.
void take_layout(Diagram& diagram, const Graph& graph);
/// Sets the store's geometry, labels and DOT attributes to those of a laid-out diagram.
void prepare_painting(const Diagram& diagram, GraphStore& store);

/// The diagram of a routed graph that came from another format.
Diagram describe(const Graph& graph);
/// Continues each route that stops on another edge to its node.
void complete_joined_routes(const Graph& graph, std::vector<Route>& routes);

/// Writes the layout into the JSON, in ELK's relative coordinates.
void fill_json(Diagram& diagram);

}  // namespace sugi::formats::elk
