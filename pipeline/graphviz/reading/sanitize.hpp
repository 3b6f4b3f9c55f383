// Mends attribute values on which Graphviz would crash, hang or draw nonsense. O(V + E).
#pragma once

#include <vector>

#include "engine/limits.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Drops, with a warning, numbers that are not finite or far beyond any drawing. Throws if a
/// label nests deeper than the limit, or has a table too large to size.
void sanitize(Agraph_t* root, const engine::Limits& limits);

/// The part of that which looks at the labels of one kind of object.
void check_labels(Agraph_t* root, int kind, const std::vector<void*>& objects,
                  const engine::Limit& nesting);

}  // namespace sugi::graphviz
