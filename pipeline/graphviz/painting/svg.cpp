// Changes to Graphviz's SVG painter. It writes a font's name, a link and a style sheet without
// escaping them, and spends most of its time in printf for the coordinates of plain shapes.
#include <array>
#include <cmath>
#include <string>
#include <string_view>

#include "graphviz/painting/numbers.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock;

// Leaves "&" to the SvgFilter, which keeps entities: users who know of the fault write "&amp;".
std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (letter == '<')
      safe += "&lt;";
    else if (letter == '>')
      safe += "&gt;";
    else if (letter == '"')
      safe += "&quot;";
    else if (letter == '\'')
      safe += "&#39;";
    else
      safe += letter;
  }
  return safe;
}

void begin_job(GVJ_t* job) {
  Agraph_t* root = painted_graph;
  const std::string sheet(attribute_of(root, "stylesheet"));
  if (!sheet.empty()) set_attribute(root, "stylesheet", escaped(sheet));
  stock.begin_job(job);
  if (!sheet.empty()) set_attribute(root, "stylesheet", sheet);
}

void begin_anchor(GVJ_t* job, char* link, char* tooltip, char* target, char* id) {
  std::string safe_link = escaped(link != nullptr ? link : "");
  stock.begin_anchor(job, safe_link.data(), tooltip, target, id);
}

void textspan(GVJ_t* job, pointf place, textspan_t* span) {
  if (span->font->postscript_alias != nullptr) return stock.textspan(job, place, span);
  std::string name = escaped(span->font->name);
  textfont_t font = *span->font;
  font.name = name.data();
  textspan_t safe = *span;
  safe.font = &font;
  stock.textspan(job, place, &safe);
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

void append_number(std::string& text, double number) {
  append_fixed(text, std::abs(number) < svg_zero ? 0 : number);
}

void append_point(std::string& text, pointf p) {
  append_number(text, p.x);
  append_number(text += ',', -p.y);
}

void end_element(GVJ_t* job, std::string& text) {
  text += "\"/>\n";
  write_to(job, text);
}

void ellipse(GVJ_t* job, pointf* points, int filled) {
  if (!is_plain(*job->obj, filled)) return stock.ellipse(job, points, filled);
  std::string& text = begin_element("ellipse", *job->obj, filled, "cx");
  append_number(text, points[0].x);
  append_number(text += "\" cy=\"", -points[0].y);
  append_fixed(text += "\" rx=\"", points[1].x - points[0].x);
  append_fixed(text += "\" ry=\"", points[1].y - points[0].y);
  end_element(job, text);
}

void polygon(GVJ_t* job, pointf* points, PointCount count, int filled) {
  if (count == 0 || !is_plain(*job->obj, filled)) return stock.polygon(job, points, count, filled);
  std::string& text = begin_element("polygon", *job->obj, filled, "points");
  for (PointCount i = 0; i <= count; ++i) append_point(text += i > 0 ? " " : "", points[i % count]);
  end_element(job, text);
}

// Versions differ in the flags that they pass, of which the last is `filled`.
template <class... Flags>
void curve(GVJ_t* job, pointf* points, PointCount count, Flags... flags) {
  const int filled = std::array{flags...}.back();
  if (!is_plain(*job->obj, filled)) return stock.beziercurve(job, points, count, flags...);
  std::string& text = begin_element("path", *job->obj, filled, "d");
  for (PointCount i = 0; i < count; ++i)
    append_point(text += i == 0 ? 'M' : i == 1 ? 'C' : ' ', points[i]);
  end_element(job, text);
}

}  // namespace

gvrender_engine_t svg_painter(const gvrender_engine_t& stock_painter) {
  gvrender_engine_t painter = stock = stock_painter;
  painter.begin_job = begin_job;
  if (!svg_escapes_links) painter.begin_anchor = begin_anchor;
  painter.textspan = textspan;
  painter.ellipse = ellipse;
  painter.polygon = polygon;
  painter.beziercurve = curve;
  return painter;
}

}  // namespace sugi::graphviz
