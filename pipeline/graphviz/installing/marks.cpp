// Marks that are no DOT object, as xdot operations in the graph's `_background`.
#include <xdot.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <sugi/support/buckets.hpp>
#include <utility>

#include "graphviz/installing/install.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

class Marks {
 public:
  void colours(std::string_view pen, std::string_view fill) {
    text_ += "c ";
    add_string(pen);
    text_ += "C ";
    add_string(fill);
  }
  void colour(std::string_view name) { colours(name, name); }

  void add_string(std::string_view words) {
    text_.append(std::to_string(words.size())).append(" -").append(words) += ' ';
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

// Also leaves them in each edge's ED_path, which only other engines use otherwise.
void add_junctions(const Objects& objects, const Graph& graph, const Page& page, Marks& marks) {
  const Buckets of_edge(graph.edge_count(), graph.read(junctions::edge));
  const auto x = graph.read(junctions::x);
  const auto y = graph.read(junctions::y);
  const auto visible = graph.read(edges::visible);
  for (Id row = 0; row < of_edge.size(); ++row) {
    if (of_edge[row].empty() || !visible[row]) continue;
    Agedge_t* edge = objects.edges[row];
    Ppolyline_t& places = ED_path(edge);
    places.ps = static_cast<pointf*>(std::calloc(of_edge[row].size(), sizeof(pointf)));
    if (places.ps == nullptr) throw std::bad_alloc();
    const JunctionDot dot = junction_dot(edge);
    marks.colour(dot.colour);
    for (const Id junction : of_edge[row]) {
      const Point place = page(x[junction], y[junction]);
      places.ps[places.pn++] = pointf_of(place);
      marks.add("E", {place, {dot.radius, dot.radius}});
    }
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
    marks.colours("black", "#d8d8d8");
    marks.add("P 4", {page(box.left, box.top), page(box.right, box.top),
                      page(box.right, box.bottom), page(box.left, box.bottom)});
  }
}

void add_labels(const Objects& objects, const Graph& graph, const Page& page, Marks& marks) {
  const auto x = graph.read(labels::x);
  const auto y = graph.read(labels::y);
  for (Id row = 0; row < std::min(std::ssize(x), std::ssize(objects.labels)); ++row) {
    if (objects.labels[row] != nullptr || !std::isfinite(x[row] + y[row])) continue;
    const std::string_view font = graph.attribute(labels::table, row, "fontname");
    const std::string fontsize(graph.attribute(labels::table, row, "fontsize"));
    const double given = std::strtod(fontsize.c_str(), nullptr);
    const double size = given > 0 ? given : 14;
    marks.colour("black");
    marks.add(("F " + std::to_string(size)).c_str(), {});
    marks.add_string(font.empty() ? "Times-Roman" : font);
    std::string_view rest = graph.attribute(labels::table, row, "text");
    // Graphviz's line spacing, and how far below a line's middle it takes its text to stand.
    const double line_height = 1.1 * size;
    Point place = page(x[row], y[row]);
    place.y += line_height * static_cast<double>(std::count(rest.begin(), rest.end(), '\n')) / 2 -
               0.45 * size;
    for (; !rest.empty(); place.y -= line_height) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
      if (line.empty()) continue;
      marks.add("T", {place});
      marks.add("0 0", {});  // centred, and of a width that Graphviz will measure
      marks.add_string(line);
    }
  }
}

}  // namespace

JunctionDot junction_dot(Agedge_t* edge) {
  const std::string_view colours = attribute_of(edge, "color");
  const std::string_view first = colours.substr(0, colours.find_first_of(":;"));
  return {std::string(first.empty() ? "black" : first),
          1 + std::max(0.0, Property(agroot(edge), AGEDGE, "penwidth").number(edge, 1))};
}

void install_marks(const Objects& objects, const Graph& graph, const Page& page) {
  Marks marks;
  add_guides(graph, page, marks);
  add_junctions(objects, graph, page, marks);
  if (objects.port_names.empty()) add_port_boxes(graph, page, marks);
  add_labels(objects, graph, page, marks);
  if (marks.text().empty() && GD_drawing(objects.root)->xdots == nullptr) return;
  // The attribute is put back, or an output that is read again would keep these marks. Graphviz
  // needs a font before any text, and takes `_draw_` where there is no background.
  const std::string own(attribute_of(objects.root, "_background"));
  const std::string drawn(attribute_of(objects.root, own.empty() ? "_draw_" : "_background"));
  set_attribute(objects.root, "_background", "F 14 11 -Times-Roman " + drawn + " " + marks.text());
  void* old = std::exchange(GD_drawing(objects.root)->xdots, init_xdot(objects.root));
  if (old != nullptr) freeXDot(static_cast<xdot*>(old));
  set_attribute(objects.root, "_background", own);
  // The painters need the extent of each operation, and crash on text that this has not measured.
  xdotBB(objects.root);
}

}  // namespace sugi::graphviz
