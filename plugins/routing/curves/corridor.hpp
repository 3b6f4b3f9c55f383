// What each connector must pass, and on which side.
//
// A connector keeps one edge gap further from an obstacle for each connector that the order puts
// between them. If connector A is left of B in a layer, every gate of A there is thus a gap left of
// B's. A taut path bends only at gates, so the distance from A to B has no local minimum below a
// gap in such a layer, and the two cross no more often than their order changes. Connectors can
// therefore be pulled taut one by one, in any order and on any thread.
#pragma once

#include <array>
#include <cstdint>
#include <sugi/plugin/context.hpp>
#include <sugi/routing/connectors.hpp>
#include <sugi/support/cluster_tree.hpp>

#include "curves/gap_tracks.hpp"
#include "curves/gate.hpp"
#include "curves/uprights.hpp"

namespace sugi::routing {

class Corridors {
 public:
  enum class Detail : std::uint8_t {
    /// Gates follow round outlines.
    outlines,
    /// Each node is a box, with headroom for arcs.
    boxes,
    /// The same, and the upright middles of long edges are single pieces.
    pieces,
  };

  /// Label dummies whose room is not kept count as plain ones. O(V + S log degree).
  Corridors(const Scene& scene, std::span<const Connector> connectors, const GapTracks& tracks,
            Detail detail, const Context& context);

  /// Adds the soft gates that leave room for the connectors in between, and keeps `gates` sorted
  /// from the top down. `own` are the connector's own gates, which may lead it aside, and `margin`
  /// is how much further it may swing out.
  void add_spacious_gates(const Connector& connector, std::span<const Gate> own,
                          std::vector<Gate>& gates, double margin = 0) const;
  /// Adds the firm gates that only keep the connector off the obstacles' own outlines.
  void add_tight_gates(const Connector& connector, std::span<const Gate> own,
                       std::vector<Gate>& gates) const;

  /// The innermost cluster that holds all of the connector.
  Id common_cluster(const Connector& connector) const;

 private:
  /// The side of an obstacle, in one half of a layer.
  struct Face {
    double x;
    /// Its far end from the centre line, and the height of its gate beyond that.
    double rim;
    double y = 0;
    /// How far the nearest connector stays from it. It shrinks where there is less room.
    double clearance = tuning::obstacle_gap;
    /// Where a connector would pass whose `Slot::packed` is 0.
    double base = 0;
    /// Half the width of an ellipse; 0 for a box.
    double radius = 0;
    /// What an arc keeps from it.
    double kept = tuning::arc_clearance;
    /// For a cluster's border.
    Id cluster = none;
    /// The next face behind it that it does not hide.
    Id next = none;
  };

  /// Where a segment meets a layer.
  struct Slot {
    /// The sum of the gaps between all slots to its left.
    double packed = 0;
    /// The nearest face to the left and to the right, of a vertex and of a cluster.
    std::array<Id, 2> face{none, none};
    std::array<Id, 2> border{none, none};
  };

  /// The lower or the upper halves of all layers.
  struct Half {
    std::vector<Slot> slots;
    std::vector<std::vector<Face>> faces;
  };

  class Builder;

  template <class Visit>
  void for_each_face(const Connector& connector, std::span<const Gate> own, double margin,
                     const Visit& visit) const;
  /// Holds the connector to its upright pieces, and to the room of a label that stands on it.
  void add_pins(const Connector& connector, std::vector<Gate>& gates) const;

  const Scene& scene_;
  const GapTracks& tracks_;
  Detail detail_;
  Uprights uprights_;
  ClusterTree tree_;
  Half below_;
  Half above_;
};

}  // namespace sugi::routing
