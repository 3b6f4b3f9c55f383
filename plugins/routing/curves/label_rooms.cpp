// Each run of dummies in one cluster is sorted as its curves run, and spaced by isotonic
// regression.
#include "curves/label_rooms.hpp"

#include <algorithm>
#include <limits>
#include <sugi/routing/descent.hpp>
#include <tuple>

#include "curves/isotonic.hpp"

namespace sugi::routing {
namespace {

/// Between two dummies, or a label and what stands beyond it, unless placement left less.
constexpr double dummy_gap = 11;
/// The most room that a curve gets, to each side, for passing a label at a slant.
constexpr double widest_slant = 25;
constexpr int least_crowd = 3;
constexpr double unbounded = std::numeric_limits<float>::max();
/// A label changes to the unusual side of its edge only if that saves more work than this, which is
/// that of pushing the middle of a curve of 200 points aside by 40.
constexpr double gentle_push = 3e-3;

/// The x that a curve takes up as it passes a layer; `unset` for a vertex that must stay.
struct Passing {
  double low = unset;
  double high = unset;
  /// How hard it is to push aside.
  double stiffness = 1;

  double middle() const { return (low + high) / 2; }
  double slant() const { return std::min((high - low) / 2, widest_slant); }
};

class RoomMaker {
 public:
  RoomMaker(Scene& scene, std::span<Passing> passing, const std::vector<bool>& fresh)
      : scene_(scene), passing_(passing), fresh_(fresh), extents_(vertex_extents(scene.graph)) {}

  void arrange_layer(std::span<Id> row) {
    for (std::size_t first = 0, last = 0; first < row.size(); first = std::max(last, first + 1)) {
      const Id cluster = scene_.cluster[row[first]];
      bool has_room = false;
      for (last = first; last < row.size() && !std::isnan(passing_[row[last]].low) &&
                         scene_.cluster[row[last]] == cluster;
           ++last)
        has_room |= scene_.keeps_room(row[last]);
      if (!has_room) continue;
      const std::span<Id> run = row.subspan(first, last - first);
      const double low = bound(cluster, first > 0 ? row[first - 1] : none, -1);
      const double high = bound(cluster, last < row.size() ? row[last] : none, 1);
      std::stable_sort(run.begin(), run.end(),
                       [&](Id a, Id b) { return passing_[a].middle() < passing_[b].middle(); });
      for (std::size_t at = first; at < last; ++at) scene_.order[row[at]] = static_cast<Id>(at);
      choose_sides(run, low, high);
      unify_crowds(run);
      slide(run, low, high);
    }
  }

 private:
  /// How far a run in `cluster` may reach toward the vertex next to it on one side.
  double bound(Id cluster, Id neighbour, double side) const {
    const Box frame = scene_.cluster_box[cluster].grown(-label_gap);
    double limit = cluster == 0 ? unbounded : side > 0 ? frame.right : -frame.left;
    if (neighbour == none) return side * limit;
    // Another run may be about to slide toward this one, as far as their clusters' borders.
    if (std::isnan(passing_[neighbour].low))
      limit = std::min(limit, side * scene_.x[neighbour] - dummy_gap -
                                  (side > 0 ? extents_.left : extents_.right)[neighbour]);
    // A parent's row is lower than its children's, so this finds all borders in between.
    for (Id own = cluster, other = scene_.cluster[neighbour]; other != own;) {
      if (own > other) {
        own = parent_[own];
        continue;
      }
      const Box& box = scene_.cluster_box[other];
      limit = std::min(limit, (side > 0 ? box.left : -box.right) - dummy_gap);
      other = parent_[other];
    }
    return side * limit;
  }

  /// How far the dummy's room reaches from it to one side.
  double reach(Id vertex, double side) const {
    if (!scene_.keeps_room(vertex)) return 0;
    const Box box = scene_.label_box(vertex);
    return std::max(0.0, side * ((side > 0 ? box.right : box.left) - scene_.x[vertex]));
  }

  double text_width(Id vertex) const {
    return scene_.kind[vertex] == VertexKind::label ? scene_.label_box(vertex).width() : 0;
  }

  /// Among many labels side by side, a reader can only tell whose each is if all take one side.
  void unify_crowds(std::span<const Id> run) {
    for (std::size_t first = 0, last = 0; first < run.size(); first = last) {
      int kept = 0;
      int labels = 0;
      double reached = -unbounded;
      do {
        kept += scene_.keeps_room(run[last]) ? 1 : 0;
        labels += text_width(run[last]) > 0 ? 1 : 0;
        reached = std::max(reached + dummy_gap, passing_[run[last]].high) + text_width(run[last]);
        ++last;
      } while (last < run.size() && passing_[run[last]].low - text_width(run[last]) < reached);
      if (kept < least_crowd || 2 * kept < labels) continue;
      for (const Id vertex : run.subspan(first, last - first)) join_crowd(vertex);
    }
  }

  void join_crowd(Id vertex) {
    if (scene_.kind[vertex] != VertexKind::label) return;
    const Id edge = scene_.vertex_edge[vertex];
    scene_.room_kept[edge] = true;
    if (scene_.room_side[edge] != 0) scene_.room_side[edge] = scene_.side;
    // Along a long label, a curve has time to come upright, and needs no room for its slant.
    if (Passing& own = passing_[vertex]; scene_.label_box(vertex).height() > 2 * widest_slant)
      own.low = own.high = own.middle();
  }

  /// The work of parting a curve from its neighbour on one side, or from `limit`, to fit its label.
  double push_cost(std::span<const Id> run, std::size_t at, double side, double limit) const {
    const Passing& own = passing_[run[at]];
    double stiffness = own.stiffness;
    if (side > 0 ? at + 1 < run.size() : at > 0) {
      const Id next = run[side > 0 ? at + 1 : at - 1];
      const bool settled = side < 0 || !fresh_[scene_.vertex_edge[next]];
      limit = (side > 0 ? passing_[next].low : passing_[next].high) -
              side * (settled ? reach(next, -side) : 0);
      stiffness = 1 / (1 / stiffness + 1 / passing_[next].stiffness);
    }
    const double room = side * (limit - (side > 0 ? own.high : own.low));
    const double lack = std::max(0.0, scene_.label_box(run[at]).width() + dummy_gap - room);
    return stiffness * lack * lack;
  }

  void choose_sides(std::span<const Id> run, double low, double high) {
    for (std::size_t at = 0; at < run.size(); ++at) {
      const Id edge = scene_.vertex_edge[run[at]];
      if (!scene_.keeps_room(run[at]) || !fresh_[edge] || scene_.room_side[edge] == 0) continue;
      const double own = push_cost(run, at, scene_.side, scene_.side > 0 ? high : low);
      const double other = push_cost(run, at, -scene_.side, scene_.side > 0 ? low : high);
      scene_.room_side[edge] = other + gentle_push < own ? -scene_.side : scene_.side;
    }
  }

  /// The side of the curve on which a label is nearest: its own, or else a neighbour's.
  double pressed_side(std::span<const Id> run, std::size_t at) const {
    if (scene_.keeps_room(run[at])) return scene_.room_side[scene_.vertex_edge[run[at]]];
    if (at > 0 && reach(run[at - 1], 1) > 0) return -1;
    return at + 1 < run.size() && reach(run[at + 1], -1) > 0 ? 1 : 0;
  }

  /// Each dummy stands for the side of its curve that a label presses on.
  void slide(std::span<const Id> run, double low, double high) {
    low += reach(run.front(), -1);
    high -= reach(run.back(), 1);
    wishes_.clear();
    air_.clear();
    double spare = high - low;
    double all_air = 0;
    for (std::size_t at = 0; at < run.size(); ++at) {
      const Passing& here = passing_[run[at]];
      const double side = pressed_side(run, at);
      const double text = at == 0 ? 0 : reach(run[at - 1], 1) + reach(run[at], -1);
      double air = at == 0 ? 0 : dummy_gap;
      if (text > 0)
        air += (1 + side) * here.slant() +
               (1 - pressed_side(run, at - 1)) * passing_[run[at - 1]].slant();
      // Squared, so that a short edge hardly moves for a long one.
      wishes_.push_back({side > 0   ? here.high
                         : side < 0 ? here.low
                                    : here.middle(),
                         text, here.stiffness * here.stiffness});
      air_.push_back(air);
      spare -= text;
      all_air += air;
    }
    const double share = std::clamp(spare / std::max(all_air, 1.0), 0.1, 1.0);
    for (std::size_t at = 0; at < run.size(); ++at) wishes_[at].gap += share * air_[at];
    keep_gaps(wishes_, low, high);
    for (std::size_t at = 0; at < run.size(); ++at) scene_.x[run[at]] = wishes_[at].value;
  }

  Scene& scene_;
  std::span<Passing> passing_;
  const std::vector<bool>& fresh_;
  Extents extents_;
  std::span<const Id> parent_ = scene_.graph.read(clusters::parent);
  std::vector<Wish> wishes_;
  std::vector<double> air_;
};

}  // namespace

void make_label_rooms(Scene& scene, std::span<const Connector> connectors,
                      std::span<const Curve> curves, std::span<const Id> cramped) {
  std::vector<bool> fresh(scene.room_kept.size(), false);
  for (const Id edge : cramped) scene.room_kept[edge] = fresh[edge] = true;
  std::vector<double> half_height(scene.in_order.size(), 0.0);
  for (Id vertex = 0; vertex < std::ssize(scene.x); ++vertex)
    if (double& half = half_height[scene.layer[vertex]]; scene.keeps_room(vertex))
      half = std::max(half, scene.label_box(vertex).height() / 2);

  const auto visible = scene.graph.read(edges::visible);
  std::vector<Passing> passing(scene.x.size());
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    const Connector& connector = connectors[index];
    Descent descent(curves[index].line());
    for (Id segment = connector.first; segment < connector.last(); ++segment) {
      const Id vertex = scene.lower[segment];
      const double y = scene.centre(vertex).y;
      const double half = scene.keeps_room(vertex) ? scene.label_box(vertex).height() / 2
                                                   : half_height[scene.layer[vertex]];
      std::tie(passing[vertex].low, passing[vertex].high) = descent.span(y - half, y + half);
      // As for a beam on two supports. Nobody minds how an invisible edge bends.
      const double above = std::max(y - descent.top(), dummy_gap);
      const double below = std::max(descent.bottom() - y, dummy_gap);
      passing[vertex].stiffness =
          (visible[connector.edge] ? 1 : 1e-3) * (above + below) / std::pow(above * below, 2);
    }
  }
  for (const Connector& connector : connectors)
    passing[scene.upper[connector.first]] = passing[scene.lower[connector.last()]] = {};
  RoomMaker maker(scene, passing, fresh);
  for (Id layer = 0; layer < scene.in_order.size(); ++layer)
    if (half_height[layer] > 0) maker.arrange_layer(scene.in_order[layer]);
}

}  // namespace sugi::routing
