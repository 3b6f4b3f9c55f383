#include "graphviz/painting/painters.hpp"

#include <span>
#include <string_view>
#include <utility>

#include "graphviz/installing/install.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t painter_for(const GVJ_t& job, Agraph_t* root, bool our_layout, int threads) {
  const std::string_view name = job.render.type;
  if (name == "cairo") return cairo_painter(*job.render.engine, threads);
  if constexpr (has_own_dot_painters)
    if (our_layout && (name == "dot" || name == "xdot")) return dot_painter(job, root);
  return *job.render.engine;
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

AdaptedPainter::AdaptedPainter(const GVJ_t& job, SvgStream* svg, Agraph_t* root, bool our_layout,
                               int threads)
    : table_(*job.render.engine), stock_(table_) {
  painted_graph = root;
  table_ = svg != nullptr ? svg_painter(stock_, *svg) : painter_for(job, root, our_layout, threads);
  if (our_layout && GD_n_cluster(root) > 0 && table_.ellipse != nullptr)
    plain_end_edge = std::exchange(table_.end_edge, end_edge_with_dots);
}

AdaptedPainter::~AdaptedPainter() { table_ = stock_; }

}  // namespace sugi::graphviz
