// All rooms start where placement put their labels. Each in turn is then taken out, and put back at
// the best of its places.
#include "curves/label_rooms.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

namespace sugi::routing {
namespace {

using namespace tuning;

constexpr double infinite = std::numeric_limits<double>::infinity();
/// A place is judged by this many curves to each side of it.
constexpr Id judged_curves = 6;
constexpr int least_crowd = 3;
/// Along a label that is longer than this, a curve has time to come upright.
constexpr double long_label = 50;

}  // namespace

LabelRooms::LabelRooms(Scene& scene, std::span<const Connector> connectors,
                       std::span<const Curve> curves, const Corridors& corridors, double budget)
    : scene_(scene),
      budget_(budget),
      kind_(scene.kind.begin(), scene.kind.end()),
      spacer_(scene, connectors, curves, corridors),
      runs_(find_dummy_runs(scene, spacer_.first_x())),
      seats_(scene.x.size()),
      crowd_depth_(scene.x.size(), 0) {
  scene.kind = kind_;
  for (Id run = 0; run < std::ssize(runs_); ++run)
    for (Id at = 0; const Id dummy : runs_[run].dummies) seats_[dummy] = {run, at++};
}

double LabelRooms::text_width(Id dummy) const {
  return kind_[dummy] == VertexKind::label ? scene_.label_box(dummy).width() : 0;
}

bool LabelRooms::has_room(const DummyRun& run) const {
  return std::ranges::any_of(run.dummies, [&](Id dummy) { return scene_.keeps_room(dummy); });
}

// Among many labels side by side, a reader can only tell whose each is if all take one side.
void LabelRooms::unify_crowds(const DummyRun& run, std::vector<RoomRequest>& requests) {
  const std::span<const Id> dummies = run.dummies;
  const double half_height = scene_.band[run.layer].height() / 2;
  for (std::size_t first = 0, last = 0; first < dummies.size(); first = last) {
    int kept = 0;
    int labels = 0;
    for (double reached = -infinite; last < dummies.size(); ++last) {
      const Id dummy = dummies[last];
      const auto [low, high] = spacer_.span(dummy, half_height);
      if (last > first && low - text_width(dummy) >= reached) break;
      kept += scene_.keeps_room(dummy) ? 1 : 0;
      labels += text_width(dummy) > 0 ? 1 : 0;
      reached = std::max(reached + dummy_gap, high) + text_width(dummy);
    }
    if (kept < least_crowd || 2 * kept < labels) continue;
    for (std::size_t at = first; at < last; ++at) {
      const Id dummy = dummies[at];
      if (kind_[dummy] != VertexKind::label) continue;
      Passing& passing = spacer_.passing(dummy);
      if (!scene_.keeps_room(dummy)) requests.push_back({passing.connector});
      scene_.room_kept[scene_.vertex_edge[dummy]] = true;
      passing.upright = scene_.label_box(dummy).height() > long_label;
      crowd_depth_[dummy] = static_cast<Id>(scene_.side > 0 ? at - first : last - 1 - at);
    }
  }
}

bool LabelRooms::can_hold(Id dummy, Id edge) const {
  if (seats_[dummy].run == none || kind_[dummy] != VertexKind::dummy ||
      scene_.vertex_edge[dummy] != edge)
    return false;
  const DummyRun& run = runs_[seats_[dummy].run];
  const Id label = scene_.label[edge];
  if (scene_.label_height[label] > scene_.band[run.layer].height() + coincidence) return false;
  double needed = scene_.label_width[label] + label_gap - dummy_gap;
  for (const Id other : run.dummies)
    needed += dummy_gap + (text_width(other) > 0 ? text_width(other) + label_gap : 0);
  return needed <= run.high - run.low;
}

Id LabelRooms::twin_of(Id dummy, double side) {
  const auto [run, at] = seats_[dummy];
  const Id next = at + (side > 0 ? 1 : -1);
  if (next < 0 || next >= std::ssize(runs_[run].dummies)) return none;
  const Id twin = runs_[run].dummies[next];
  const Connector& one = connectors_[spacer_.passing(dummy).connector];
  const Connector& other = connectors_[spacer_.passing(twin).connector];
  for (const bool at_top : {true, false})
    if (!one.end(at_top).free || !other.end(at_top).free || one.end(at_top).node == none ||
        one.end(at_top).node != other.end(at_top).node)
      return none;
  return one.count == 2 && kind_[twin] != VertexKind::label ? twin : none;
}

void LabelRooms::swap_twins(const Place& place) {
  if (place.twin == none) return;
  std::vector<Id>& dummies = runs_[seats_[place.dummy].run].dummies;
  std::swap(dummies[seats_[place.dummy].at], dummies[seats_[place.twin].at]);
  std::swap(seats_[place.dummy], seats_[place.twin]);
  std::swap(spacer_.passing(place.dummy).bulge, spacer_.passing(place.twin).bulge);
}

void LabelRooms::put(const Place& place) {
  swap_twins(place);
  kind_[place.dummy] = VertexKind::label;
  scene_.room_side[scene_.vertex_edge[place.dummy]] = place.side;
}

void LabelRooms::take_back(const Place& place) {
  kind_[place.dummy] = VertexKind::dummy;
  swap_twins(place);
}

double LabelRooms::space_round(Seat seat) {
  const DummyRun& run = runs_[seat.run];
  return spacer_.space(run, std::max(0, seat.at - judged_curves),
                       std::min(run.size(), seat.at + judged_curves + 1));
}

void LabelRooms::try_dummy(Id dummy, double price, Offer& best) {
  const Seat seat = seats_[dummy];
  const double without = space_round(seat);
  // The first place that is tried shows where paths would be without the room.
  if (best.cost == infinite) spacer_.keep();
  const auto offer = [&](const Place& place, double extra) {
    if (price + extra >= best.cost) return;
    put(place);
    const double cost = price + extra + space_round(seat) - without;
    take_back(place);
    if (cost < best.cost) best = {place, cost};
  };
  if (best.place.side == 0) return offer({dummy, 0}, 0);
  const double flipping = flipping_price + crowded_flipping_price * crowd_depth_[dummy];
  offer({dummy, scene_.side}, 0);
  offer({dummy, -scene_.side}, flipping);
  for (const double side : {-1, 1})
    if (const Id twin = twin_of(dummy, side); twin != none)
      offer({dummy, side, twin}, swapping_price + (side == scene_.side ? 0 : flipping));
}

void LabelRooms::move_room(const RoomRequest& request) {
  const Connector& connector = connectors_[request.connector];
  const auto dummies = scene_.lower.subspan(connector.first, connector.count - 1);
  const auto found =
      std::ranges::find(dummies, VertexKind::label, [&](Id at) { return kind_[at]; });
  if (found == dummies.end() || seats_[*found].run == none) return;
  const Id home = *found;
  Offer best{{home, scene_.room_side[connector.edge]}, infinite};
  take_back(best.place);
  try_dummy(home, 0, best);
  const bool roaming = static_cast<double>(spacer_.work()) < budget_;
  for (int layers = 1; roaming && layers <= furthest_move; ++layers)
    for (const std::int64_t at :
         {found - dummies.begin() - layers, found - dummies.begin() + layers})
      if (moving_price * layers < best.cost && at >= 0 && at < std::ssize(dummies) &&
          can_hold(dummies[at], connector.edge))
        try_dummy(dummies[at], moving_price * layers, best);
  if (request.optional && crowd_depth_[home] == 0 && best.cost > optional_room_price) {
    kind_[home] = VertexKind::label;
    scene_.room_kept[connector.edge] = false;
    return;
  }
  const Seat seat = seats_[best.place.dummy];
  put(best.place);
  space_round(seat);
  spacer_.keep();
}

bool LabelRooms::add(std::span<const Connector> connectors, std::span<const RoomRequest> requests) {
  connectors_ = connectors;
  for (const RoomRequest& request : requests)
    scene_.room_kept[connectors[request.connector].edge] = true;
  std::vector<RoomRequest> open(requests.begin(), requests.end());
  const auto space_all = [&](const auto& then) {
    for (const DummyRun& run : runs_) {
      if (!has_room(run)) continue;
      spacer_.space(run, 0, run.size());
      spacer_.keep();
      then(run);
    }
  };
  for (const DummyRun& run : runs_)
    if (has_room(run)) unify_crowds(run, open);
  space_all([](const DummyRun& /*run*/) {});
  for (const RoomRequest& request : open) move_room(request);
  space_all([&](const DummyRun& run) {
    for (Id at = 0; at < run.size(); ++at) {
      const Id dummy = run.dummies[at];
      scene_.x[dummy] = spacer_.x(at);
      scene_.order[dummy] = run.first + at;
      scene_.in_order[run.layer][run.first + at] = dummy;
    }
  });
  return std::ranges::any_of(open, [&](const RoomRequest& request) {
    return scene_.room_kept[connectors[request.connector].edge];
  });
}

}  // namespace sugi::routing
