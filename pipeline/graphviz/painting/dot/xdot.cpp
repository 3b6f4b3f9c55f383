// A painter for version 1.7 of the xdot format. It keeps the drawing operations in one buffer until
// they are written, where Graphviz's makes each list an interned attribute. O(size of the output).
#include "graphviz/painting/dot/xdot.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <numbers>

#include "graphviz/painting/dot/geometry_attributes.hpp"
#include "graphviz/painting/numbers.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// The operations that will be one attribute, and the state that they have set.
struct Operations {
  std::string text;
  double pen_width = 1;
  unsigned font_flags = 0;
};

struct Part {
  const char* attribute;
  emit_state_t state;
};
constexpr std::array node_parts{Part{"_draw_", EMIT_NDRAW}, Part{"_ldraw_", EMIT_NLABEL}};
constexpr std::array edge_parts{Part{"_draw_", EMIT_EDRAW},    Part{"_ldraw_", EMIT_ELABEL},
                                Part{"_tdraw_", EMIT_TDRAW},   Part{"_hdraw_", EMIT_HDRAW},
                                Part{"_tldraw_", EMIT_TLABEL}, Part{"_hldraw_", EMIT_HLABEL}};

struct Painting {
  std::array<Operations, EMIT_ELABEL + 1> open;
  /// The parts of finished objects, each with a NUL after it; and where each object's start.
  std::string finished;
  std::vector<std::size_t> node_start;
  std::vector<std::size_t> edge_start;
} painting;

Operations& operations_of(const GVJ_t* job) { return painting.open[job->obj->emit_state]; }

void add_number(std::string& text, double number, int decimals = 2) {
  append_fixed(text, number, decimals);
  text += ' ';
}

void add_point(std::string& text, pointf p) {
  add_number(text, p.x);
  add_number(text, shown_y(painted_graph, p.y));
}

void add_string(std::string& text, const char* operation, std::string_view value) {
  add_number(text += operation, static_cast<double>(value.size()));
  text.append("-").append(value) += ' ';
}

void add_colour(std::string& text, const char* operation, const gvcolor_t& colour) {
  std::string name = "#";
  append_hex(name, {colour.u.rgba, colour.u.rgba[3] == 0xFF ? 3U : 4U});
  add_string(text, operation, name);
}

// Graphviz keeps a style as its name and arguments, each with a NUL, and then an empty string.
void add_style(std::string& text, const char* style) {
  const std::string_view name = style;
  if (name == "filled" || name == "bold" || name == "setlinewidth") return;
  std::string call(name);
  for (const char* word = style + name.size() + 1; *word != '\0'; word += std::strlen(word) + 1)
    call.append(call.size() == name.size() ? "(" : ",").append(word);
  if (call.size() > name.size()) call += ')';
  add_string(text, "S ", call);
}

std::string gradient_of(const obj_state_t& object, bool radial, pointf* points, int count) {
  const auto angle = static_cast<float>(object.gradient_angle * std::numbers::pi / 180);
  std::array<pointf, 2> extent{};
  get_gradient_points(points, extent.data(), count, radial ? 0 : angle, radial ? 3 : 2);
  std::string text = radial ? "(" : "[";
  if (radial) {
    const double radius = static_cast<float>(extent[1].y);
    const double lean = angle == 0 ? 0 : radius / 4;
    add_point(text, {extent[0].x + lean * std::cos(angle), extent[0].y + lean * std::sin(angle)});
    add_number(text, radius / 4);
    add_point(text, extent[0]);
    add_number(text, radius);
  } else {
    for (const pointf end : extent) add_point(text, end);
  }
  const double split = object.gradient_frac;
  add_number(text += "2 ", split > 0 ? split : 0, 3);
  add_colour(text, "", object.fillcolor);
  add_number(text, split > 0 ? split : 1, 3);
  add_colour(text, "", object.stopcolor);
  text.back() = radial ? ')' : ']';
  return text;
}

// Sets the pen and the fill for a shape, and gives the text to add the shape to.
std::string& begin_shape(GVJ_t* job, pointf* points, int count, int filled) {
  const obj_state_t& object = *job->obj;
  Operations& operations = operations_of(job);
  std::string& text = operations.text;
  if (operations.pen_width != object.penwidth) {
    operations.pen_width = object.penwidth;
    std::string style = "setlinewidth(";
    append_fixed(style, object.penwidth, 3);
    add_string(text, "S ", style += ')');
  }
  for (char** style = object.rawstyle; style != nullptr && *style != nullptr; ++style)
    add_style(text, *style);
  add_colour(text, "c ", object.pencolor);
  if (filled == linear_gradient || filled == radial_gradient)
    add_string(text, "C ", gradient_of(object, filled == radial_gradient, points, count));
  else if (filled != 0)
    add_colour(text, "C ", object.fillcolor);
  return text;
}

void paint_points(GVJ_t* job, const char* operation, pointf* points, int count, int filled) {
  std::string& text = begin_shape(job, points, count, filled);
  add_number(text += operation, count);
  for (int i = 0; i < count; ++i) add_point(text, points[i]);
}

void paint_ellipse(GVJ_t* job, pointf* centre_and_corner, int filled) {
  std::string& text = begin_shape(job, centre_and_corner, 2, filled);
  add_point(text += filled != 0 ? "E " : "e ", centre_and_corner[0]);
  add_number(text, centre_and_corner[1].x - centre_and_corner[0].x);
  add_number(text, centre_and_corner[1].y - centre_and_corner[0].y);
}

void paint_text(GVJ_t* job, pointf place, textspan_t* span) {
  Operations& operations = operations_of(job);
  std::string& text = operations.text;
  add_number(text += "F ", span->font->size);
  add_string(text, "", span->font->name);
  add_colour(text, "c ", job->obj->pencolor);
  if (operations.font_flags != span->font->flags) {
    operations.font_flags = span->font->flags;
    add_number(text += "t ", operations.font_flags);
  }
  add_point(text += "T ", {place.x, place.y + span->yoffset_centerline});
  text += span->just == 'l' ? "-1 " : span->just == 'r' ? "1 " : "0 ";
  add_number(text, span->size.x);
  add_string(text, "", span->str);
}

void restart(Operations& operations) {
  operations.text.clear();
  operations.pen_width = 1;
  operations.font_flags = 0;
}

void finish_object(std::size_t& start, std::span<const Part> parts) {
  start = painting.finished.size();
  for (const Part& part : parts) {
    painting.finished.append(painting.open[part.state].text) += '\0';
    restart(painting.open[part.state]);
  }
}

void finish_graph(Agraph_t* graph, emit_state_t shapes, emit_state_t label) {
  if (graph != painted_graph || !painting.open[shapes].text.empty())
    set_attribute(graph, "_draw_", painting.open[shapes].text);
  if (GD_label(graph) != nullptr) set_attribute(graph, "_ldraw_", painting.open[label].text);
  restart(painting.open[shapes]);
  restart(painting.open[label]);
}

void offer_parts(std::span<const Part> parts, const std::vector<std::size_t>& start,
                 std::vector<Computed>& attributes) {
  for (std::size_t index = 0; index < parts.size(); ++index) {
    attributes.push_back({parts[index].attribute, [&start, index](void* object, std::string& text) {
                            const char* part = &painting.finished[start[AGSEQ(object)]];
                            for (std::size_t i = 0; i < index; ++i) part += std::strlen(part) + 1;
                            text += part;
                          }});
  }
}

void begin_graph(GVJ_t* /*job*/) {
  // Objects that are never painted start at this row of empty parts.
  painting.finished.assign(edge_parts.size(), '\0');
  painting.node_start.resize(painted_graph->clos->seq[AGNODE] + 1);
  painting.edge_start.resize(painted_graph->clos->seq[AGEDGE] + 1);
}

void end_graph(GVJ_t* job) {
  finish_graph(painted_graph, EMIT_GDRAW, EMIT_GLABEL);
  set_attribute(painted_graph, "xdotversion", "1.7");
  ComputedAttributes attributes = geometry_attributes(painted_graph);
  offer_parts(node_parts, painting.node_start, attributes.of_nodes);
  offer_parts(edge_parts, painting.edge_start, attributes.of_edges);
  write_dot(job, painted_graph, attributes);
  painting = {};
}

}  // namespace

gvrender_engine_t xdot_painter() {
  return {
      .begin_graph = begin_graph,
      .end_graph = end_graph,
      .end_cluster = [](GVJ_t* job) { finish_graph(job->obj->u.sg, EMIT_CDRAW, EMIT_CLABEL); },
      .end_node =
          [](GVJ_t* job) { finish_object(painting.node_start[AGSEQ(job->obj->u.n)], node_parts); },
      .end_edge =
          [](GVJ_t* job) { finish_object(painting.edge_start[AGSEQ(job->obj->u.e)], edge_parts); },
      .textspan = paint_text,
      .ellipse = paint_ellipse,
      .polygon =
          [](GVJ_t* job, pointf* points, int count, int filled) {
            paint_points(job, filled != 0 ? "P " : "p ", points, count, filled);
          },
      .beziercurve =
          [](GVJ_t* job, pointf* points, int count, int, int, int filled) {
            paint_points(job, filled != 0 ? "b " : "B ", points, count, filled);
          },
      .polyline = [](GVJ_t* job, pointf* points,
                     int count) { paint_points(job, "L ", points, count, 0); }};
}

}  // namespace sugi::graphviz
