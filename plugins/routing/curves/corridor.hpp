// What each strand must pass, and on which side.
//
// A strand keeps one edge gap further from an obstacle for each strand that the order puts between
// them. If strand A is left of B in a layer, every gate of A there is thus a gap left of B's. A
// taut path bends only at gates, so the distance from A to B has no local minimum below a gap in
// such a layer, and the two cross no more often than their order changes. Strands can therefore be
// pulled taut one by one, in any order and on any thread.
#pragma once

#include <array>
#include <sugi/plugin/context.hpp>
#include <sugi/support/cluster_tree.hpp>

#include "curves/nesting.hpp"
#include "curves/strands.hpp"

namespace sugi::routing {

inline constexpr double obstacle_gap = 14;

class Corridors {
 public:
  /// Unless `with_labels`, label dummies count as plain ones. O(V + S log degree).
  Corridors(const Scene& scene, std::span<const Strand> strands, const Nesting& nesting,
            bool with_labels, const Context& context);

  /// The gates that leave room for the strands in between, from the top down.
  void spacious_gates(const Strand& strand, std::vector<Gate>& gates) const;
  /// Gates that only keep the strand off the obstacles' own outlines. Where it must stay as it is,
  /// gates lie infinitely far on the wrong side.
  void tight_gates(const Strand& strand, std::vector<Gate>& gates) const;

 private:
  /// The side of an obstacle, in one half of a layer.
  struct Face {
    double x;
    /// Its far end from the centre line, and the height of its gate beyond that.
    double rim;
    double y = 0;
    /// How far the nearest strand stays from it. It shrinks where there is less room.
    double clearance = obstacle_gap;
    /// Where a strand would pass whose `Slot::packed` is 0.
    double base = 0;
    /// Half the width of an ellipse; 0 for a box.
    double radius = 0;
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
  void for_each_face(const Strand& strand, double margin, const Visit& visit) const;
  void add_own_gates(const Strand& strand, std::vector<Gate>& gates) const;

  const Scene& scene_;
  const Nesting& nesting_;
  ClusterTree tree_;
  bool with_labels_;
  Half below_;
  Half above_;
};

}  // namespace sugi::routing
