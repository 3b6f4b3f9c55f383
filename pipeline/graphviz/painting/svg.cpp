// Changes to Graphviz's SVG painter. It writes a link and a style sheet without
// escaping them, and spends most of its time in printf for the coordinates of plain shapes.
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "graphviz/painting/numbers.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/painting/svg_stream.hpp"
#include "graphviz/painting/svg_text.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock;
SvgStream* stream = nullptr;
std::optional<SvgText> lines;

void begin_job(GVJ_t* job) {
  Agraph_t* root = painted_graph;
  const std::string sheet(attribute_of(root, "stylesheet"));
  if (!sheet.empty()) set_attribute(root, "stylesheet", escaped_value(sheet));
  stock.begin_job(job);
  if (!sheet.empty()) set_attribute(root, "stylesheet", sheet);
}

void begin_anchor(GVJ_t* job, char* link, char* tooltip, char* target, char* id) {
  std::string safe_link = escaped_value(link != nullptr ? link : "");
  stock.begin_anchor(job, safe_link.data(), tooltip, target, id);
}

void end_node(GVJ_t* job) {
  stock.end_node(job);
  stream->pass_on_if_full();
}

void end_edge(GVJ_t* job) {
  stock.end_edge(job);
  stream->pass_on_if_full();
}

// One record or table may be most of the drawing.
void textspan(GVJ_t* job, pointf place, textspan_t* span) {
  lines->paint(job, place, span);
  stream->pass_on_if_full();
}

bool is_opaque(const gvcolor_t& colour) {
  if (colour.type != COLOR_STRING) return colour.u.rgba[3] == 0xFF;
  return !svg_hides_transparent || std::string_view(colour.u.string) != "transparent";
}

// Gradients, opacity, paths that carry text and pens of nearly normal width are left to Graphviz.
bool is_plain(const obj_state_t& object, int filled) {
  const double off_normal = std::abs(object.penwidth - PENWIDTH_NORMAL);
  return (off_normal == 0 || off_normal > 0.01) && is_opaque(object.pencolor) &&
         object.labeledgealigned == 0 &&
         (filled == 0 || (filled == 1 && is_opaque(object.fillcolor)));
}

void append_colour(std::string& text, const gvcolor_t& colour) {
  if (colour.type == COLOR_STRING)
    text += colour.u.string;
  else
    append_hex(text += '#', {colour.u.rgba, 3});
}

// Gives the element as far as the value of its next attribute.
std::string& begin_element(const char* name, const obj_state_t& object, int filled,
                           const char* next_attribute) {
  static std::string text;
  text.assign("<").append(name).append(" fill=\"");
  if (filled != 0) append_colour(text, object.fillcolor);
  text += filled != 0 ? "\" stroke=\"" : "none\" stroke=\"";
  append_colour(text, object.pencolor);
  if (object.penwidth != PENWIDTH_NORMAL)
    append_fixed(text += "\" stroke-width=\"", object.penwidth);
  if (object.pen == PEN_DASHED) text += "\" stroke-dasharray=\"5,2";
  if (object.pen == PEN_DOTTED) text += "\" stroke-dasharray=\"1,5";
  return text.append("\" ").append(next_attribute).append("=\"");
}

constexpr std::string_view element_end = "\"/>\n";

void ellipse(GVJ_t* job, pointf* points, int filled) {
  if (!is_plain(*job->obj, filled)) return stock.ellipse(job, points, filled);
  std::string& text = begin_element("ellipse", *job->obj, filled, "cx");
  append_coordinate(text, points[0].x);
  append_coordinate(text += "\" cy=\"", -points[0].y);
  append_fixed(text += "\" rx=\"", points[1].x - points[0].x);
  append_fixed(text += "\" ry=\"", points[1].y - points[0].y);
  stream->write(text += element_end);
}

void polygon(GVJ_t* job, pointf* points, PointCount count, int filled) {
  if (count == 0 || !is_plain(*job->obj, filled)) return stock.polygon(job, points, count, filled);
  stream->write(begin_element("polygon", *job->obj, filled, "points"));
  stream->write(std::span(points, count), SvgStream::Notation::list);
  stream->write(" ");
  stream->write(std::span(points, 1), SvgStream::Notation::list);
  stream->write(element_end);
}

void polyline(GVJ_t* job, pointf* points, PointCount count) {
  if (count == 0 || !is_plain(*job->obj, 0)) return stock.polyline(job, points, count);
  stream->write(begin_element("polyline", *job->obj, 0, "points"));
  stream->write(std::span(points, count), SvgStream::Notation::list);
  if (svg_pads_polylines) stream->write(" ");
  stream->write(element_end);
}

// Versions differ in the flags that they pass, of which the last is `filled`.
template <class... Flags>
void curve(GVJ_t* job, pointf* points, PointCount count, Flags... flags) {
  const int filled = std::array{flags...}.back();
  if (!is_plain(*job->obj, filled)) return stock.beziercurve(job, points, count, flags...);
  stream->write(begin_element("path", *job->obj, filled, "d"));
  stream->write(std::span(points, count), SvgStream::Notation::path);
  stream->write(element_end);
}

}  // namespace

gvrender_engine_t svg_painter(const gvrender_engine_t& stock_painter, SvgStream& output) {
  gvrender_engine_t painter = stock = stock_painter;
  stream = &output;
  lines.emplace(output, stock.textspan);
  painter.begin_job = begin_job;
  if (!svg_escapes_links) painter.begin_anchor = begin_anchor;
  painter.end_node = end_node;
  painter.end_edge = end_edge;
  painter.textspan = textspan;
  painter.ellipse = ellipse;
  painter.polygon = polygon;
  painter.polyline = polyline;
  painter.beziercurve = curve;
  return painter;
}

}  // namespace sugi::graphviz
