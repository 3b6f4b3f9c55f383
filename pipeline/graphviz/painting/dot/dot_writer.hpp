// Writes a graph as DOT, in the bytes that cgraph's writer would give. That one looks for each node
// and edge in every subgraph, and needs all values interned first. This is O(size of the output).
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// An attribute whose values are made as they are written.
struct Computed {
  const char* name;
  /// Appends the object's value. If there is none, the object's own is written.
  std::function<void(void* object, std::string& value)> append;
};

struct ComputedAttributes {
  std::vector<Computed> of_nodes;
  std::vector<Computed> of_edges;
};

void write_dot(GVJ_t* job, Agraph_t* root, const ComputedAttributes& computed);

}  // namespace sugi::graphviz
