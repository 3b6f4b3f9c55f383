// Orders a part whose edges are long, in work that follows its nodes and edges and not their span.
#pragma once

#include <sugi/plugin/context.hpp>

#include "search/part.hpp"

namespace sugi::search {

/// Blocks know no pinned layers.
bool suits_blocks(const Part& part);

/// Improves a swept order by rounds of moves, until `work` is spent or a round gains little. Takes
/// no notice of ports.
void search_blocks(Part& part, std::int64_t work, Random& random, const Context& context);

}  // namespace sugi::search
