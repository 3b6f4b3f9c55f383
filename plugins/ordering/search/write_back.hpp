// Writes the parts' orders into the graph, side by side. If nodes have changed layers, the graph
// gets their new layers and is made proper again. O(size log width).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/part.hpp"

namespace sugi::search {

void write_back(Graph& graph, const Rules& rules, std::span<const Part> parts);

}  // namespace sugi::search
