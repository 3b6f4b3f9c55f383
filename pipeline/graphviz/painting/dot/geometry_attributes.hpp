// The attributes in which -Tdot gives a layout: `pos`, `bb`, `lp` and so on.
#pragma once

#include "graphviz/painting/dot/dot_writer.hpp"

namespace sugi::graphviz {

/// A y as output shows it, which -y turns upside down.
inline double shown_y(Agraph_t* root, double y) {
  return Y_invert != 0 ? GD_bb(root).LL.y + GD_bb(root).UR.y - y : y;
}

/// Sets those of the graph and its clusters, and gives those of nodes and edges.
ComputedAttributes geometry_attributes(Agraph_t* root);

}  // namespace sugi::graphviz
