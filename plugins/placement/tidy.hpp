// Of the many placements of equal length, finds the one that looks best.
#pragma once

#include "rows.hpp"

namespace sugi::placement {

/// Centres each body among its neighbours, as far as that adds no length.
void centre_bodies(const Linkage& linkage, std::span<const Id> bodies, std::span<double> x);

/// Centres clusters on their contents, and gathers the parts that no edge joins.
void gather_parts(const Graph& graph, const Rows& rows, const Blocks& blocks,
                  const Linkage& linkage, std::span<double> x);

}  // namespace sugi::placement
