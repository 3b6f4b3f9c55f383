// The search's move: lift a vertex out together with its *arms*, and put all back at the best
// place. An arm follows a segment through dummies and through nodes that merely pass it on, so
// whole long edges, chains and leaves move with the vertex. Each arm's cheapest route to every gap
// comes from a shortest path over the gaps of the layers; the vertex goes where the sum is least,
// which may be in another layer. This is sifting where the arms are short, and a move of a whole
// long edge where they are not.
#pragma once

#include "search/gaps.hpp"

namespace sugi::search {

struct MoveSettings {
  /// Arms look this many gaps to either side of where they are.
  Id reach = shortest_reach;
  /// In crossings: the place is drawn from the Boltzmann distribution.
  double temperature = 0;
  bool change_layers = true;
  /// What one more layer on an edge of weight 1 costs; negative if the total length must stay.
  Cost length_price = -1;
  /// Vertices outside these layers stay where they are, and only the layers next to them are read.
  Id first_layer = 0;
  Id last_layer = std::numeric_limits<Id>::max();
};

struct Arm {
  Id half;  ///< at the centre
  Way way;
  /// Its moving vertices, outwards, are Star::vertices[first .. first + count - 1].
  Id first;
  Id count;
  /// The vertex that it ends at, which is the last moving one unless `tied`, and its layer.
  Id end_vertex;
  Id end_layer;
  bool tied;
  Slot end;
  /// The layer of the first node along it, or `none` if it ends before one.
  Id node_layer;
  std::int32_t weight = 0;  ///< set by `Star::lift`
  Id first_stop = 0;        ///< for `Mover`
};

struct Star {
  Id centre = none;
  std::vector<Arm> arms;
  std::vector<Id> vertices;

  /// Arms pass through nodes only if `through_nodes`.
  void gather(const Part& part, Id vertex, const MoveSettings& settings, bool through_nodes);
  /// The arm's moving vertex that is `distance` layers from the centre, or `none`.
  Id vertex_at(const Arm& arm, Id distance) const {
    return distance >= 1 && distance <= arm.count ? vertices[arm.first + distance - 1] : none;
  }
  /// Lifting gives the star's segments no weight, so that routes take no notice of them.
  void lift(Part& part);
  void lower(Part& part) const;
  /// Adds or removes dummies next to the centre so that it can stand in `layer`, and lists the
  /// arms' vertices anew. The layers themselves are the caller's to change.
  void refit(Part& part, Id layer);

 private:
  std::vector<std::pair<Id, std::int32_t>> weights_;
  std::vector<Id> refitted_;
};

}  // namespace sugi::search
