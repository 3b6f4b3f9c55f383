#include "graphviz/painters/painters.hpp"

#include <set>
#include <string_view>

#include "graphviz/fonts/measurer.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock_cairo;

// cairo paints glyphs that measuring would have left in the span, had it not come from the cache.
void paint_with_glyphs(GVJ_t* job, pointf place, textspan_t* span) {
  textspan_t shaped = *span;
  shaped.layout = nullptr;
  const bool has_width = shape_span(shaped);
  if (shaped.layout == nullptr) return;
  if (has_width) stock_cairo.textspan(job, place, &shaped);
  shaped.free_layout(shaped.layout);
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
