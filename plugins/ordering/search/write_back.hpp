// Writes the parts' orders into the graph, side by side. If nodes have changed rows, the graph gets
// their new layers and is made proper again. O(size log width).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

void write_back(Graph& graph, const Rules& rules, std::span<const Wiring> parts);

}  // namespace sugi::search
