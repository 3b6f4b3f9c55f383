// Moves the nodes that are free to move at no cost, as dot does.
#pragma once

#include "tight_tree.hpp"

namespace sugi::layering {

/// Where they go: nowhere, to the layer with the fewest nodes, or as far up or down as they can.
enum class Balance : std::uint8_t { off, even, first, last };

/// `fixed` nodes stay. O(V log V + E), and a bounded scan of layers for
/// each node that moves.
void balance_counts(const Digraph& graph, Balance balance, const std::vector<bool>& fixed,
                    Layers& layer);

}  // namespace sugi::layering
