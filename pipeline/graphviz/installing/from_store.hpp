// Makes a Graphviz graph for a laid-out graph that did not come from DOT. O(V + E).
#pragma once

#include "graphviz/objects.hpp"

namespace sugi::graphviz {

/// Adds the graph's nodes, edges and clusters to the empty `objects.root`, with their attributes.
void copy_objects(const Graph& graph, Objects& objects);

/// After graph_init: has Graphviz prepare their shapes and labels.
void size_objects(const Graph& graph, Objects& objects);

}  // namespace sugi::graphviz
