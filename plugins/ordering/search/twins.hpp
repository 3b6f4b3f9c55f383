// Nodes with the same neighbours are *twins*. O(V log V + E).
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi::search {

/// The twins of completely connected layers, as in a picture of a neural network. Their crossings
/// are the picture's pattern, and no move can get rid of them all.
std::vector<bool> completely_connected_twins(const Graph& graph);

}  // namespace sugi::search
