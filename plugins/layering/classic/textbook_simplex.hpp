// The network simplex for small graphs, with dot's choice among layerings of equal length.
#pragma once

#include "tight_tree.hpp"

namespace sugi::layering {

/// For a connected acyclic graph. Ties follow the order of the nodes and of `arcs`. Each pivot
/// costs O(V + E); `shortest_layers` is far faster on large graphs, and finds the same length.
Layers textbook_layers(Id size, std::span<const Arc> arcs);

}  // namespace sugi::layering
