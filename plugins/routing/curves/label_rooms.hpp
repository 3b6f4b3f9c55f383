// Makes room for the labels that have found none beside their edges. A room may lie at any dummy of
// its edge and on either side, and goes where it bends the edges least. O(V log V + S), and at most
// a few hundred trial paths for each label.
#pragma once

#include <span>
#include <vector>

#include "curves/room_spacing.hpp"

namespace sugi::routing {

struct RoomRequest {
  Id connector;
  /// Its label has a clear place already, so it gets a room only if that bends next to nothing.
  bool optional = false;
};

class LabelRooms {
 public:
  /// From a drawing that keeps no rooms. From now on, the scene's `kind` is a copy that this object
  /// owns, and has `VertexKind::label` where the rooms are. Once trial paths have passed
  /// `budget` gates, rooms stay in their labels' layers.
  LabelRooms(Scene& scene, std::span<const Connector> connectors, std::span<const Curve> curves,
             const Corridors& corridors, double budget);

  /// Keeps these rooms too, and slides the dummies round all kept rooms along their layers, as near
  /// to where the curves run as the rooms allow. Returns whether any request was granted.
  bool add(std::span<const Connector> connectors, std::span<const RoomRequest> requests);

 private:
  /// A dummy's run, and its place there.
  struct Seat {
    Id run = none;
    Id at = 0;
  };
  /// Where a room may be.
  struct Place {
    Id dummy;
    double side;
    /// It first changes places with this dummy, of a parallel edge.
    Id twin = none;
  };
  struct Offer {
    Place place;
    double cost;
  };

  double text_width(Id dummy) const;
  bool has_room(const DummyRun& run) const;
  /// Adds requests for the labels that join a crowd.
  void unify_crowds(const DummyRun& run, std::vector<RoomRequest>& requests);
  /// Whether a dummy has space for its edge's label, besides that for all labels in its run.
  bool can_hold(Id dummy, Id edge) const;
  /// The neighbour on one side, if the two are the only dummies of edges with the same ends.
  Id twin_of(Id dummy, double side);
  void swap_twins(const Place& place);
  void put(const Place& place);
  void take_back(const Place& place);
  /// The cost of the rooms near a seat.
  double space_round(Seat seat);
  /// Improves `best` by the places at one dummy.
  void try_dummy(Id dummy, double price, Offer& best);
  void move_room(const RoomRequest& request);

  Scene& scene_;
  double budget_;
  std::span<const Connector> connectors_;
  std::vector<VertexKind> kind_;
  RoomSpacer spacer_;
  std::vector<DummyRun> runs_;
  std::vector<Seat> seats_;
  /// Per dummy in a crowd, how many of the crowd's curves lie on its unusual side.
  std::vector<Id> crowd_depth_;
};

}  // namespace sugi::routing
