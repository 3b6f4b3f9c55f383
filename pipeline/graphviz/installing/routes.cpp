// Clips each route to its nodes' shapes and gives it its arrowheads. O(points).
#include <algorithm>
#include <string_view>
#include <sugi/model/radial.hpp>

#include "graphviz/installing/clip.hpp"
#include "graphviz/installing/install.hpp"
#include "graphviz/installing/spline.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// An edge that stands for an opposite one shows that one's arrowheads too.
std::vector<Arrows> arrows_of(const Objects& objects, const Graph& graph) {
  std::vector<Arrows> arrows(objects.edges.size());
  for (std::size_t row = 0; row < arrows.size(); ++row)
    arrows[row] = graphviz::arrows_of(objects.edges[row]);
  const auto merged_into = graph.read(edges::merged_into);
  const auto tail = graph.read(edges::tail);
  for (std::size_t row = 0; row < arrows.size(); ++row) {
    const Id drawn = merged_into[row];
    if (drawn == none || tail[drawn] == tail[row]) continue;
    if (arrows[drawn].tail == 0) arrows[drawn].tail = arrows[row].head;
    if (arrows[drawn].head == 0) arrows[drawn].head = arrows[row].tail;
  }
  const auto tail_joined = graph.read(edges::tail_joined);
  const auto head_joined = graph.read(edges::head_joined);
  for (std::size_t row = 0; row < arrows.size(); ++row) {
    if (tail_joined[row]) arrows[row].tail = 0;
    if (head_joined[row]) arrows[row].head = 0;
  }
  return arrows;
}

// Graphviz paints round corners with this radius, or a third of the shorter side, but takes them
// for square when it says what is inside. 0 for any other node.
double corner_radius(Agnode_t* node) {
  constexpr double usual = 12;
  const std::string_view shape = ND_shape(node)->name;
  const bool boxed = shape == "box" || shape == "rect" || shape == "rectangle" || shape == "square";
  if (boxed && static_cast<const polygon_t*>(ND_shape_info(node))->peripheries != 1) return 0;
  if (shape != "Mrecord" &&
      !((boxed || shape == "record") &&
        attribute_of(node, "style").find("rounded") != std::string_view::npos))
    return 0;
  return std::min({usual, (ND_lw(node) + ND_rw(node)) / 3, ND_ht(node) / 3});
}

// An end that aims at a cell is clipped to the cell, and one without a port to the node.
void clip_to_node(Route& route, Agnode_t* node, const port& end, bool port_honoured) {
  const auto is_inside = ND_shape(node)->fns->insidefn;
  const bool port_dropped = end.defined != 0 && !port_honoured;
  // As in dot, an unclipped end stops just short, so that two arrowheads there stand apart.
  if (end.clip == 0 && !port_dropped)
    return clip_end(route, [tip = route.back()](Point p) { return length(p - tip) < 1; });
  if (is_inside == nullptr) return;
  inside_t shape{.s = {}};
  shape.s.n = node;
  shape.s.bp = port_honoured ? end.bp : nullptr;
  const Point centre = point_of(ND_coord(node));
  const double radius = corner_radius(node);
  clip_end(route, [&](Point p) {
    const Point into_corner{std::abs(p.x - centre.x) - ND_rw(node) + radius,
                            std::abs(p.y - centre.y) - ND_ht(node) / 2 + radius};
    if (radius > 0 && std::min(into_corner.x, into_corner.y) > 0 && length(into_corner) > radius)
      return false;
    return is_inside(&shape, pointf_of(p - centre)) != 0;
  });
}

// `ratio` may have pulled the two ends of a straight piece out of line.
void square_off(Route& route) {
  Route square{route.front()};
  for (std::size_t end = 3; end < route.size(); end += 3) {
    const Point from = route[end - 3];
    const Point to = route[end];
    const Point way{std::abs(to.x - from.x), std::abs(to.y - from.y)};
    const Point middle = between(from, to, 0.5);
    if (std::min(way.x, way.y) > 1e-3)
      for (const Point side : {from, to})
        add_line(square, way.x < way.y ? Point{side.x, middle.y} : Point{middle.x, side.y});
    add_line(square, to);
  }
  route = std::move(square);
}

void attach(Agedge_t* edge, Route& route, Arrows arrows) {
  const Point tail_tip = route.front();
  const Point head_tip = route.back();
  if (arrows.head != 0)
    make_room_for_arrow(route, arrow_length(edge, arrows.head), arrows.tail != 0 ? 0.45 : 0.9);
  if (arrows.tail != 0) {
    std::reverse(route.begin(), route.end());
    make_room_for_arrow(route, arrow_length(edge, arrows.tail), 0.9);
    std::reverse(route.begin(), route.end());
  }
  ::bezier& spline = set_route(edge, route);
  spline.sflag = arrows.tail;
  spline.eflag = arrows.head;
  spline.sp = pointf_of(tail_tip);
  spline.ep = pointf_of(head_tip);
}

}  // namespace

void install_routes(const Objects& objects, const Graph& graph, const Page& page) {
  const auto first_point = graph.read(edges::first_point);
  const auto point_count = graph.read(edges::point_count);
  const auto tail_exact = graph.read(edges::tail_exact);
  const auto head_exact = graph.read(edges::head_exact);
  const auto tail_joined = graph.read(edges::tail_joined);
  const auto head_joined = graph.read(edges::head_joined);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  const std::vector<Arrows> arrows = arrows_of(objects, graph);
  // Rings are not stretched, and have no right angles.
  const bool on_rings = graph.written(layers::radius) || graph.rows(guides::table) > 0;
  const bool stretched_squares = GD_drawing(objects.root)->ratio_kind != R_NONE && !on_rings &&
                                 graph.setting(settings::edge_style) == EdgeStyle::orthogonal;
  Route route;
  for (std::size_t row = 0; row < objects.edges.size(); ++row) {
    if (point_count[row] < 4) continue;
    Agedge_t* edge = objects.edges[row];
    route.clear();
    for (Id at = first_point[row] + point_count[row] - 1; at >= first_point[row]; --at)
      route.push_back(page(x[at], y[at]));
    if (stretched_squares) square_off(route);
    if (!tail_exact[row] && !tail_joined[row])
      clip_to_node(route, agtail(edge), ED_tail_port(edge), tail_port[row] != none);
    std::reverse(route.begin(), route.end());
    if (!head_exact[row] && !head_joined[row])
      clip_to_node(route, aghead(edge), ED_head_port(edge), head_port[row] != none);
    attach(edge, route, arrows[row]);
  }
}

}  // namespace sugi::graphviz
