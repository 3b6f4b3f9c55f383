// The upright middles of long edges, each taken as one piece (after Eiglsperger, Siebenhaller and
// Kaufmann, 2005). Such a piece stays where placement put it, so it needs no gates of its own, and
// is an obstacle to the others. Finding them reads each dummy's x once.
#pragma once

#include <cstdint>
#include <sugi/routing/connectors.hpp>
#include <vector>

namespace sugi::routing {

class Uprights {
 public:
  /// Has none.
  Uprights() = default;
  Uprights(const Scene& scene, std::span<const Connector> connectors);

  /// Whether the vertex is a dummy of an upright piece.
  bool holds(Id vertex) const { return !held_.empty() && held_[vertex] != 0; }

  /// The next segment of an edge that is not inside an upright piece.
  Id after(Id segment) const {
    return skipped_.empty() ? segment + 1 : segment + 1 + skipped_[segment];
  }

 private:
  std::vector<std::uint8_t> held_;
  /// Per segment, the length of the piece that starts at its lower end.
  std::vector<Id> skipped_;
};

}  // namespace sugi::routing
