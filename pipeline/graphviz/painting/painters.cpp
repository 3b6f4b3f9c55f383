#include "graphviz/painting/painters.hpp"

#include <array>
#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "graphviz/fonts/pango.hpp"
#include "graphviz/installing/install.hpp"
#include "graphviz/painting/geometry_attributes.hpp"
#include "graphviz/reading/attributes.hpp"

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

// Our DOT writer covers what our own layouts can hold, with the default settings of the format.
bool suits_our_writer(Agraph_t* root) {
  return attribute_of(root, "linelength").empty() && !Property(root, AGNODE, "vertices").declared();
}

// Graphviz's image plugins write straight into its own xdot painter.
bool suits_our_xdot(Agraph_t* root) {
  const std::string_view version = attribute_of(root, "xdotversion");
  return GD_has_images(root) == 0 && (version.empty() || version == "1.7");
}

gvrender_engine_t painter_for(const GVJ_t& job, Agraph_t* root, bool our_layout) {
  gvrender_engine_t painter = *job.render.engine;
  const std::string_view name = job.render.type;
  const std::string_view device = job.device.type;
  if (name == "svg") return svg_painter(painter);
  if (name == "cairo") {
    stock_cairo = painter;
    painter.textspan = paint_with_glyphs;
    painter.begin_page = begin_page_or_fail;
  }
  if (!our_layout || !suits_our_writer(root)) return painter;
  if (device == "xdot:xdot" && suits_our_xdot(root)) return xdot_painter();
  if (device == "canon:dot")
    return {.end_graph = [](GVJ_t* self) { write_dot(self, painted_graph, {}); }};
  if (device == "dot:dot" || device == "gv:dot")
    return {.end_graph = [](GVJ_t* self) {
      write_dot(self, painted_graph, geometry_attributes(painted_graph));
    }};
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
    for (const pointf centre : std::span(places.ps, places.pn)) {
      std::array<pointf, 2> ellipse{centre, {centre.x + dot.radius, centre.y + dot.radius}};
      gvrender_ellipse(job, ellipse.data(), 2, 1);
    }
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
