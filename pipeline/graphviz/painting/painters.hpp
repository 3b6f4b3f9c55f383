// Changes to Graphviz's painters, made by replacing entries in their tables of functions.
#pragma once

#include <cstdio>
#include <string_view>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

class SvgStream;

/// The graph that is being painted, which a job does not know until after it has begun.
inline Agraph_t* painted_graph = nullptr;

/// While it lives, the painter that the job has selected has our changes.
class AdaptedPainter {
 public:
  /// `svg` is null unless the job paints SVG.
  AdaptedPainter(const GVJ_t& job, SvgStream* svg, Agraph_t* root, bool our_layout, int threads);
  AdaptedPainter(const AdaptedPainter&) = delete;
  AdaptedPainter& operator=(const AdaptedPainter&) = delete;
  ~AdaptedPainter();

 private:
  gvrender_engine_t& table_;
  gvrender_engine_t stock_;
};

gvrender_engine_t svg_painter(const gvrender_engine_t& stock_painter, SvgStream& output);
gvrender_engine_t cairo_painter(const gvrender_engine_t& stock_painter, int threads);
/// Ours for -Tdot, -Tcanon and -Txdot, if it covers the graph. Only with `has_own_dot_painters`.
gvrender_engine_t dot_painter(const GVJ_t& job, Agraph_t* root);

/// Every job of ours but SVG's writes to a file, and uncompressed.
inline void write_to(GVJ_t* job, std::string_view bytes) {
  std::fwrite(bytes.data(), 1, bytes.size(), job->output_file);
}

}  // namespace sugi::graphviz
