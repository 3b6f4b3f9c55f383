// Graphviz writes a font's name, a link and a style sheet into SVG without escaping them.
#include <string>

#include "graphviz/attributes.hpp"
#include "graphviz/painters/painters.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock;

// Leaves entities alone, as users who know of the fault write "&amp;" in their links.
std::string escaped(const char* text) { return xml_url_string(c_text(text)); }

void begin_job(GVJ_t* job) {
  Agraph_t* root = painted_graph;
  const std::string sheet(attribute_of(root, "stylesheet"));
  if (!sheet.empty()) set_attribute(root, "stylesheet", escaped(sheet.c_str()));
  stock.begin_job(job);
  if (!sheet.empty()) set_attribute(root, "stylesheet", sheet);
}

void begin_anchor(GVJ_t* job, char* link, char* tooltip, char* target, char* id) {
  std::string safe_link = escaped(link);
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

}  // namespace

void adapt_svg(gvrender_engine_t& painter) {
  stock = painter;
  painter.begin_job = begin_job;
  painter.begin_anchor = begin_anchor;
  painter.textspan = textspan;
}

}  // namespace sugi::graphviz
