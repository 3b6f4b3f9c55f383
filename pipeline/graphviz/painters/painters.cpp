#include "graphviz/painters/painters.hpp"

#include <set>
#include <string_view>

#include "graphviz/fonts/pango.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock_cairo;

// cairo paints glyphs that measuring would have left in the span, had it not come from the cache.
void paint_with_glyphs(GVJ_t* job, pointf place, textspan_t* span) {
  const ShapedText shaped(*span->font, span->str);
  if (!shaped.has_glyphs()) return;
  textspan_t painted = *span;
  painted.layout = shaped.span().layout;
  painted.yoffset_layout = shaped.span().yoffset_layout;
  stock_cairo.textspan(job, place, &painted);
}

}  // namespace

void adapt_painter(const GVJ_t& job) {
  static std::set<gvrender_engine_t*> adapted;
  if (job.render.engine == nullptr || !adapted.insert(job.render.engine).second) return;
  gvrender_engine_t& painter = *job.render.engine;
  const std::string_view name = job.render.type;
  if (name == "svg") adapt_svg(painter);
  if (name == "cairo") {
    stock_cairo = painter;
    painter.textspan = paint_with_glyphs;
  }
}

}  // namespace sugi::graphviz
