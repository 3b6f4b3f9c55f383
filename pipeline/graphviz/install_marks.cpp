// Marks that are no DOT object, as xdot operations in the graph's `_background`.
#include <xdot.h>

#include <array>
#include <cstdio>

#include "graphviz/attributes.hpp"
#include "graphviz/install.hpp"

namespace sugi::graphviz {
namespace {

class Marks {
 public:
  void colour(std::string_view name) {
    for (const char* operation : {"c ", "C "})
      text_.append(operation).append(std::to_string(name.size())).append(" -").append(name) += ' ';
  }

  void add(const char* operation, std::initializer_list<Point> points) {
    text_ += operation;
    for (const Point p : points) {
      std::array<char, 64> numbers{};
      std::snprintf(numbers.data(), numbers.size(), " %.2f %.2f", p.x, p.y);
      text_ += numbers.data();
    }
    text_ += ' ';
  }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

void add_guides(const Graph& graph, const Page& page, Marks& marks) {
  const auto x = graph.read(guides::x);
  const auto y = graph.read(guides::y);
  const auto radius = graph.read(guides::radius);
  if (!x.empty()) marks.colour("#e0e0e0");
  for (std::size_t row = 0; row < x.size(); ++row)
    marks.add("e", {page(x[row], y[row]), {radius[row], radius[row]}});
}

void add_junctions(const Objects& objects, const Graph& graph, const Page& page, Marks& marks) {
  const Property colour(objects.root, AGEDGE, "color");
  const Property pen_width(objects.root, AGEDGE, "penwidth");
  const auto edge = graph.read(junctions::edge);
  const auto x = graph.read(junctions::x);
  const auto y = graph.read(junctions::y);
  const auto visible = graph.read(edges::visible);
  for (std::size_t row = 0; row < edge.size(); ++row) {
    if (!visible[edge[row]]) continue;
    const std::string_view colours = colour.text(objects.edges[edge[row]]);
    const std::string_view first = colours.substr(0, colours.find_first_of(":;"));
    const double radius = 1 + pen_width.number(objects.edges[edge[row]], 1);
    marks.colour(first.empty() ? "black" : first);
    marks.add("E", {page(x[row], y[row]), {radius, radius}});
  }
}

// Such a port's position is the middle of its outer side.
void add_port_boxes(const Graph& graph, const Page& page, Marks& marks) {
  constexpr std::array<Point, 5> outward{{{0, 0}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}}};
  const auto node = graph.read(ports::node);
  const auto side = graph.read(ports::side);
  const auto x = graph.read(ports::x);
  const auto y = graph.read(ports::y);
  const auto width = graph.read(ports::width);
  const auto height = graph.read(ports::height);
  const auto node_x = graph.read(nodes::x);
  const auto node_y = graph.read(nodes::y);
  for (std::size_t row = 0; row < node.size(); ++row) {
    if (side[row] == Side::any || width[row] <= 0) continue;
    const Point out = outward[static_cast<std::size_t>(side[row])];
    const Box box = Box::around({node_x[node[row]] + x[row] - out.x * width[row] / 2,
                                 node_y[node[row]] + y[row] - out.y * height[row] / 2},
                                width[row], height[row]);
    marks.colour("black");
    marks.add("P 4", {page(box.left, box.top), page(box.right, box.top),
                      page(box.right, box.bottom), page(box.left, box.bottom)});
  }
}

}  // namespace

void install_marks(const Objects& objects, const Graph& graph, const Page& page) {
  Marks marks;
  add_guides(graph, page, marks);
  add_junctions(objects, graph, page, marks);
  if (objects.port_names.empty()) add_port_boxes(graph, page, marks);
  if (marks.text().empty()) return;
  std::string background(attribute_of(objects.root, "_background"));
  if (!background.empty()) background += ' ';
  set_attribute(objects.root, "_background", background + marks.text());
  void*& parsed = GD_drawing(objects.root)->xdots;
  freeXDot(static_cast<xdot*>(parsed));
  parsed = init_xdot(objects.root);
}

}  // namespace sugi::graphviz
