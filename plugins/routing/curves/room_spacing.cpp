// Each dummy stands for the side of its curve that a label presses on. Its stiffness is the cost of
// its last move over the square of that move, which is iteratively reweighted least squares.
#include "curves/room_spacing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <sugi/routing/descent.hpp>
#include <utility>

namespace sugi::routing {
namespace {

using tuning::dummy_gap;

/// The most room that a curve gets, to each side, for passing a label at a slant.
constexpr double widest_slant = 25;
/// The move for which a stiffness is first guessed, and the least from which one is learnt.
constexpr double usual_move = 30;
constexpr double least_move = 3;
/// The least that the usual move costs, so that a curve with room to spare stays where it is.
constexpr double least_cost = 0.02;
/// Stiffnesses are learnt this often. Fewer rounds leave hooks, and more change little.
constexpr int most_rounds = 3;
/// In a run that is too short, curves still get this share of their air, to keep their order.
constexpr double least_air_share = 0.1;
/// A gate that moves by less changes no cost.
constexpr double same_place = 0.5;
constexpr double invisible_weight = 1e-3;

}  // namespace

RoomSpacer::RoomSpacer(const Scene& scene, std::span<const Connector> connectors,
                       std::span<const Curve> curves, const Corridors& corridors)
    : scene_(scene),
      paths_(scene, connectors, curves, corridors),
      first_x_(scene.x.size(), unset),
      passing_(scene.x.size()),
      versions_(connectors.size(), 0) {
  const auto visible = scene.graph.read(edges::visible);
  for (Id index = 0; index < std::ssize(connectors); ++index) {
    const Connector& connector = connectors[index];
    if (connector.count < 2) continue;
    paths_.pull(index, none, {}, trial_);
    Descent taut(trial_.path);
    Descent drawn(curves[index].line());
    for (Id segment = connector.first; segment < connector.last(); ++segment) {
      const Id dummy = scene.lower[segment];
      const double y = scene.centre(dummy).y;
      first_x_[dummy] = drawn.x_at(y);
      passing_[dummy] = {index, first_x_[dummy] - taut.x_at(y),
                         visible[connector.edge] ? 1 : invisible_weight};
    }
  }
  for (const Connector& connector : connectors)
    first_x_[scene.upper[connector.first]] = first_x_[scene.lower[connector.last()]] = unset;
}

const Trial& RoomSpacer::free_path(Id dummy) {
  Passing& own = passing_[dummy];
  if (std::exchange(own.version, versions_[own.connector]) != versions_[own.connector]) {
    paths_.pull(own.connector, scene_.layer[dummy], {}, own.free);
    own.tried.clear();
  }
  return own.free;
}

std::pair<double, double> RoomSpacer::span(Id dummy, double half_height) {
  const double y = scene_.centre(dummy).y;
  const auto [low, high] = Descent(free_path(dummy).path).span(y - half_height, y + half_height);
  return {low + passing_[dummy].bulge, high + passing_[dummy].bulge};
}

bool RoomSpacer::gather(std::span<const Id> dummies) {
  members_.clear();
  double tallest = -1;
  for (const Id dummy : dummies) {
    Member& member = members_.emplace_back(Member{dummy});
    if (!scene_.keeps_room(dummy)) continue;
    const Box box = scene_.label_box(dummy);
    member.reach = {std::max(0.0, scene_.x[dummy] - box.left),
                    std::max(0.0, box.right - scene_.x[dummy])};
    member.half_height = box.height() / 2;
    tallest = std::max(tallest, member.half_height);
  }
  if (tallest < 0) return false;
  const double y = scene_.layer_y[layer_];
  // Of the slant of the curve before, the part that lies to the right of its dummy.
  double overhang = 0;
  for (std::size_t at = 0; at < members_.size(); ++at) {
    Member& member = members_[at];
    const bool has_room = scene_.keeps_room(member.dummy);
    const double before = at > 0 ? members_[at - 1].reach[1] : 0;
    const double after = at + 1 < members_.size() ? members_[at + 1].reach[0] : 0;
    double pressed = before > 0 ? -1 : after > 0 ? 1 : 0;
    if (has_room) pressed = scene_.room_side[scene_.vertex_edge[member.dummy]];
    const Passing& own = passing_[member.dummy];
    const auto [low, high] = span(member.dummy, own.upright ? 0
                                                : has_room  ? member.half_height
                                                            : tallest);
    const double slant = std::min((high - low) / 2, widest_slant);
    member.wish = std::lerp(low, high, (1 + pressed) / 2);
    if (at > 0) {
      member.text = before + member.reach[0];
      member.air = dummy_gap + (member.text > 0 ? overhang + (1 + pressed) * slant : 0);
    }
    overhang = (1 - pressed) * slant;
    const double turn = usual_move / std::max(y - own.free.path.front().y, dummy_gap) +
                        usual_move / std::max(own.free.path.back().y - y, dummy_gap);
    member.stiffness = own.weight * turn * (1 + turn) / (usual_move * usual_move);
  }
  return true;
}

void RoomSpacer::note_gates(double side) {
  const double y = scene_.layer_y[layer_];
  double limit = unset;
  double half_height = 0;
  for (std::size_t step = 0; step < members_.size(); ++step) {
    Member& member = members_[side > 0 ? members_.size() - 1 - step : step];
    const double near = member.reach[side > 0 ? 1 : 0];
    const double far = member.reach[side > 0 ? 0 : 1];
    if (near > 0) {
      limit = member.x;
      half_height = member.half_height + tuning::label_clearance;
    }
    if (!std::isnan(limit))
      for (const double off : {-half_height, half_height})
        member.gates[member.gate_count++] = {{limit - passing_[member.dummy].bulge, y + off}, side};
    limit -= side * tuning::kept_share * dummy_gap;
    if (far > 0) {
      limit = member.x - side * (far + tuning::label_side_gap);
      half_height = member.half_height + tuning::label_clearance;
    }
  }
}

double RoomSpacer::rise_of(const Member& member) {
  Passing& own = passing_[member.dummy];
  const std::span<const Gate> gates = std::span(member.gates).first(member.gate_count);
  Descent free(own.free.path);
  if (std::ranges::none_of(gates, [&](const Gate& gate) {
        return gate.side * (free.x_at(gate.at.y) - gate.at.x) > same_place;
      }))
    return 0;
  if (std::ranges::equal(gates, own.tried, [](const Gate& gate, Point before) {
        return std::abs(gate.at.x - before.x) < same_place && gate.at.y == before.y;
      }))
    return own.rise;
  own.tried.clear();
  for (const Gate& gate : gates) own.tried.push_back(gate.at);
  paths_.pull(own.connector, layer_, gates, trial_);
  return own.rise = own.weight * std::max(0.0, trial_.cost - own.free.cost);
}

double RoomSpacer::measure() {
  for (Member& member : members_) member.gate_count = 0;
  for (const double side : {-1, 1}) note_gates(side);
  double total = 0;
  for (Member& member : members_) {
    const Passing& own = passing_[member.dummy];
    const double rise = rise_of(member);
    total += rise;
    if (const double move = std::abs(member.x - member.wish); move > least_move)
      member.stiffness =
          std::max(rise / (move * move), own.weight * least_cost / (usual_move * usual_move));
  }
  return total;
}

double RoomSpacer::space(const DummyRun& run, Id first, Id last) {
  layer_ = run.layer;
  if (!gather(std::span(run.dummies).subspan(first, last - first))) {
    best_ = members_;
    return 0;
  }
  const double low = run.low + first * dummy_gap + members_.front().reach[0];
  const double high = run.high - (run.size() - last) * dummy_gap - members_.back().reach[1];
  double spare = high - low;
  double air = 0;
  for (const Member& member : members_) {
    spare -= member.text;
    air += member.air;
  }
  const double share = std::clamp(spare / std::max(air, 1.0), least_air_share, 1.0);
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < most_rounds; ++round) {
    wishes_.clear();
    for (const Member& member : members_)
      wishes_.push_back({member.wish, member.text + share * member.air, member.stiffness});
    keep_gaps(wishes_, low, high);
    for (std::size_t at = 0; at < members_.size(); ++at) members_[at].x = wishes_[at].value;
    const double cost = measure();
    if (round > 0 && !(cost < least)) break;
    least = cost;
    best_ = members_;
    if (cost < least_cost) break;
  }
  return least;
}

void RoomSpacer::keep() {
  for (const Member& member : best_) {
    Passing& own = passing_[member.dummy];
    if (!paths_.keep(own.connector, layer_, std::span(member.gates).first(member.gate_count)))
      continue;
    // Its own free path does not depend on this layer's gates.
    if (own.version == versions_[own.connector]++) ++own.version;
  }
}

}  // namespace sugi::routing
