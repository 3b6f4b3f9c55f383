#include "graphviz/painting/painters.hpp"

#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "graphviz/fonts/pango.hpp"
#include "graphviz/installing/install.hpp"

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

// Graphviz would go on to paint without a surface, and crash.
void begin_page_or_fail(GVJ_t* job) {
  stock_cairo.begin_page(job);
  if (job->context == nullptr)
    throw std::runtime_error("no memory for a picture of " + std::to_string(job->width) + " x " +
                             std::to_string(job->height) + " pixels; lower size or dpi");
}

gvrender_engine_t painter_for(const GVJ_t& job, Agraph_t* root, bool our_layout) {
  gvrender_engine_t painter = *job.render.engine;
  const std::string_view name = job.render.type;
  if (name == "svg") return svg_painter(painter);
  if (name == "cairo") {
    stock_cairo = painter;
    painter.textspan = paint_with_glyphs;
    painter.begin_page = begin_page_or_fail;
  }
  if constexpr (has_own_dot_painters)
    if (our_layout && (name == "dot" || name == "xdot")) return dot_painter(job, root);
  return painter;
}

void (*plain_end_edge)(GVJ_t*) = nullptr;

// Junction dots lie in the background, where a filled cluster would hide them.
void end_edge_with_dots(GVJ_t* job) {
  Agedge_t* edge = job->obj->u.e;
  if (const Ppolyline_t& places = ED_path(edge); places.pn > 0) {
    JunctionDot dot = junction_dot(edge);
    gvrender_set_pencolor(job, dot.colour.data());
    gvrender_set_fillcolor(job, dot.colour.data());
    for (const pointf centre : std::span(places.ps, places.pn))
      paint_filled_circle(job, centre, dot.radius);
  }
  if (plain_end_edge != nullptr) plain_end_edge(job);
}

}  // namespace

AdaptedPainter::AdaptedPainter(const GVJ_t& job, Agraph_t* root, bool our_layout)
    : table_(*job.render.engine), stock_(table_) {
  painted_graph = root;
  table_ = painter_for(job, root, our_layout);
  if (our_layout && GD_n_cluster(root) > 0 && table_.ellipse != nullptr)
    plain_end_edge = std::exchange(table_.end_edge, end_edge_with_dots);
}

AdaptedPainter::~AdaptedPainter() { table_ = stock_; }

}  // namespace sugi::graphviz
