// Mends attribute values on which Graphviz would crash, hang or draw nonsense. O(V + E).
#pragma once

#include "engine/limits.hpp"
#include "graphviz/library.hpp"

namespace sugi::graphviz {

/// Drops, with a warning, numbers that are not finite or far beyond any drawing. Throws if the
/// fields of a record or the elements of an HTML label nest deeper than the limit.
void sanitize(Agraph_t* root, const engine::Limits& limits);

}  // namespace sugi::graphviz
