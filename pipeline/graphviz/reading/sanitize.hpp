// Mends attribute values on which Graphviz would crash, hang or draw nonsense. O(V + E).
#pragma once

#include <vector>

#include "engine/limits.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Drops, with a warning, numbers that are not finite or far beyond any drawing. Throws if a
/// label nests deeper than the limit, or has a table too large to size. Spells out short colours.
void sanitize(Agraph_t* root, const engine::Limits& limits);

/// Graphviz would parse the attribute `postaction` as more of the graph, past all limits and
/// checks. This empties it, with a warning.
void drop_postaction(Agraph_t* root);

// Parts of `sanitize`.

/// Turns #rgb and #rgba into #rrggbb and #rrggbbaa, in attributes and in HTML labels.
void spell_out_colours(Agraph_t* root, int kind, const std::vector<Agraph_t*>& graphs,
                       const std::vector<void*>& objects);
void check_labels(Agraph_t* root, int kind, const std::vector<void*>& objects,
                  const engine::Limit& nesting);

}  // namespace sugi::graphviz
