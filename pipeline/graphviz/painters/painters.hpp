// Changes to Graphviz's painters, made by replacing entries in their tables of functions.
#pragma once

#include "graphviz/library.hpp"

namespace sugi::graphviz {

/// The graph that is being painted, which a job does not know until after it has begun.
inline Agraph_t* painted_graph = nullptr;

/// Adapts the painter that the job has selected, unless that has been done.
void adapt_painter(const GVJ_t& job);

/// Escapes the values that Graphviz writes into SVG as they are.
void adapt_svg(gvrender_engine_t& painter);

}  // namespace sugi::graphviz
