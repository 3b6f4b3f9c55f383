// Orthogonal routing of a placed graph: edges run straight through layers, and sideways on tracks
// between them (Sander, 2004). O(S log S) for S segments.
#pragma once

#include <sugi/plugin.hpp>

namespace sugi::orthogonal {

struct Style {
  double track_gap = 8;    ///< between neighbouring tracks
  bool hyperedges = true;  ///< edges that share a port share a track
  bool side_exits = true;  ///< edges without a port may meet a node's side
};

/// Gives `routed`: writes every route, junction and label, and moves layers apart where the tracks
/// need room.
void route(Graph& graph, const Style& style = {});

}  // namespace sugi::orthogonal
