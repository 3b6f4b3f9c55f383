// Leaves in the store what a painter should show of a laid-out Diagram: true sizes, every label,
// and DOT attributes for the look of a data-flow diagram. O(elements + points).
#include "engine/words.hpp"
#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

constexpr const char* font = "Helvetica";

/// The layout has used the sizes that the input gave, so the font is chosen to fit them.
std::string font_size(std::string_view text, Point room) {
  constexpr double usual = 12;
  constexpr double line_height = 1.2;
  constexpr double letter_width = 0.55;
  const engine::Words lines = engine::split(text, '\n');
  double size = usual;
  for (const std::string& line : lines) {
    const auto letters = std::ranges::count_if(line, [](char c) { return (c & 0xc0) != 0x80; });
    if (room.x > 0) size = std::min(size, room.x / (letter_width * std::max(1.0, 1.0 * letters)));
    if (room.y > 0) size = std::min(size, room.y / (line_height * lines.size()));
  }
  return engine::number_text(std::max(1.0, std::floor(size * 2) / 2));
}

class Painting {
 public:
  Painting(const Diagram& diagram, GraphStore& store)
      : diagram_(diagram),
        store_(store),
        graph_(store.graph()),
        turn_{page, graph_.setting(settings::direction)},
        drawn_(graph_) {}

  void prepare() {
    add_inside_loops();
    drawn_.labels.clear();
    graph_.reset(labels::table, 0);
    std::ranges::fill(graph_.write(edges::label), none);
    std::ranges::fill(graph_.write(clusters::title), none);
    for (const Shape& shape : diagram_.shapes) add_shape(shape);
    for (const Edge& edge : diagram_.edges) add_edge(edge);
    drawn_.turn(turn_);
    drawn_.write(graph_);
  }

 private:
  void add_inside_loops() {
    graph_.resize(edges::table, std::ssize(diagram_.sections));
    drawn_.routes.resize(diagram_.sections.size());
    drawn_.junctions.resize(diagram_.sections.size());
    for (Id row = diagram_.outside_section_count(); row < std::ssize(diagram_.sections); ++row)
      graph_.write(edges::tail)[row] = graph_.write(edges::head)[row] =
          diagram_.shapes[diagram_.sections[row].source.shape].node;
  }

  void add_label(const Label& label, Point origin, LabelKind kind, Id owner) {
    const Json* const text = label.json->find("text");
    if (text == nullptr || text->text.empty()) return;
    const Id row = graph_.append(labels::table);
    graph_.write(labels::kind)[row] = kind;
    graph_.write(labels::owner)[row] = owner;
    drawn_.labels.push_back(box_at(origin + top_left(label.box), size_of(label.box)));
    store_.set_attribute(labels::table, row, "text", text->text);
    store_.set_attribute(labels::table, row, "fontname", font);
    store_.set_attribute(labels::table, row, "fontsize", font_size(text->text, size_of(label.box)));
  }

  void add_shape(const Shape& shape) {
    const Point corner = top_left(shape.box);
    for (const Label& label : shape.labels)
      add_label(label, corner, shape.node != none ? LabelKind::node : LabelKind::cluster,
                shape.node != none ? shape.node : shape.cluster);
    if (shape.compound) drawn_.clusters[shape.cluster] = shape.box;
    if (shape.node != none) add_node(shape);
    for (const Id row : shape.ports) add_port(shape, row);
  }

  void add_node(const Shape& shape) {
    const Point corner = top_left(shape.box);
    const Box box = drawn_.nodes[shape.node] = shape.compound ? box_at(corner, {}) : shape.box;
    store_.set_attribute(nodes::table, shape.node, "shape", "box");
    if (shape.compound) store_.set_attribute(nodes::table, shape.node, "style", "invis");
    if (shape.compound || !shape.labels.empty()) {
      store_.set_attribute(nodes::table, shape.node, "label", " ");
    } else {
      store_.set_attribute(nodes::table, shape.node, "fontname", font);
      store_.set_attribute(nodes::table, shape.node, "fontsize",
                           font_size(graph_.name(nodes::table, shape.node), size_of(box)));
    }
  }

  void add_port(const Shape& shape, Id row) {
    const Port& port = diagram_.ports[row];
    const Point corner = top_left(shape.box);
    const Id node = graph_.read(ports::node)[row];
    if (node != shape.node) {
      drawn_.nodes[node] = box_at(corner, {});
      store_.set_attribute(nodes::table, node, "shape", "box");
      store_.set_attribute(nodes::table, node, "style", "invis");
      store_.set_attribute(nodes::table, node, "label", " ");
    }
    const Point outer_edge = onto(port.box, port.side, port.box.centre());
    drawn_.ports[row] = corner + outer_edge - drawn_.nodes[node].centre();
    graph_.write(ports::width)[row] = turn_.size(size_of(port.box)).x;
    graph_.write(ports::height)[row] = turn_.size(size_of(port.box)).y;
    for (const Label& label : port.labels)
      add_label(label, corner + top_left(port.box), LabelKind::node, node);
  }

  /// DOT has no ports beside a node, so its edges pass through them to the node itself.
  void run_to_border(Route& route, const Endpoint& end) const {
    const Box& box = diagram_.shapes[end.shape].box;
    if (end.port != none && !route.empty() && !box.holds(route.back()))
      move_end(route, onto(box, diagram_.ports[end.port].side, route.back()));
  }

  void add_edge(const Edge& edge) {
    for (const Label& label : edge.labels) add_label(label, {}, label.kind, edge.first_section);
    for (Id row = edge.first_section; row < edge.first_section + edge.section_count; ++row) {
      const Section& section = diagram_.sections[row];
      Route& route = drawn_.routes[row] = section.route;
      run_to_border(route, section.target);
      at_start(route, [&](Route& reversed) { run_to_border(reversed, section.source); });
      drawn_.junctions[row] = section.junctions;
      graph_.write(edges::tail_exact)[row] = graph_.write(edges::head_exact)[row] = true;
      // ELK's spacing leaves no room for an arrowhead of dot's size.
      store_.set_attribute(edges::table, row, "arrowsize", "0.6");
      const auto border = [&](const Endpoint& end) { return diagram_.shapes[end.shape].cluster; };
      graph_.write(edges::tail_cluster)[row] = border(section.source);
      graph_.write(edges::head_cluster)[row] = border(section.target);
    }
  }

  const Diagram& diagram_;
  GraphStore& store_;
  Graph graph_;
  Turn turn_;
  Drawn drawn_;
};

}  // namespace

void prepare_painting(const Diagram& diagram, GraphStore& store) {
  Painting(diagram, store).prepare();
}

}  // namespace sugi::formats::elk
