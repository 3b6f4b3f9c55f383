#include "shared_ends.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <sugi/model/radial.hpp>
#include <sugi/routing/clipping.hpp>
#include <sugi/routing/merging.hpp>
#include <sugi/routing/occupancy.hpp>
#include <tuple>

#include "shape.hpp"

namespace sugi::radial {
namespace {

/// The widest fan, in radians, whose edges can turn into one line without winding round the node.
constexpr double widest_asked_fan = 2.8;
/// `concentrate` only allows it, so there the turn must be slight.
constexpr double widest_allowed_fan = 0.9;
/// A fan is measured this many points from its node, where its edges have yet to turn.
constexpr double fan_distance = 60;
/// In points: the common line is this much longer than its arrowhead, and an edge starts to turn
/// toward it this far out, and further by as much as it must move sideways.
constexpr double shaft = 2;
constexpr double turning_room = 16;
/// The share of a turn's chord that its control points lie out, which makes it nearly an arc.
constexpr double arm_share = 0.4;
constexpr int samples_per_turn = 16;

Point centre_of(const Graph& graph, Id node) {
  return {graph.read(nodes::x)[node], graph.read(nodes::y)[node]};
}

/// The route toward the node, up to this distance from it; its start alone if that is nearer.
Route cut(const Graph& graph, Route route, Id node, bool at_tail, double distance) {
  if (at_tail) std::ranges::reverse(route);
  const Shape shape = node_shape(graph, node);
  const Point centre = centre_of(graph, node);
  const auto near = [&](Point at) { return shape.distance(at - centre).value < distance; };
  if (near(route.front())) return {route.front()};
  clip_end(route, near);
  return route;
}

/// Sorts by angle, starting after the widest gap.
void unroll(std::vector<Arrival>& ends) {
  std::ranges::stable_sort(ends, {}, &Arrival::angle);
  std::size_t start = 0;
  double widest = ends.front().angle + full_turn - ends.back().angle;
  for (std::size_t at = 1; at < ends.size(); ++at)
    if (const double gap = ends[at].angle - ends[at - 1].angle; gap > widest)
      std::tie(start, widest) = std::pair(at, gap);
  for (std::size_t at = 0; at < start; ++at) ends[at].angle += full_turn;
  std::ranges::stable_sort(ends, {}, &Arrival::angle);
}

class EndSharer {
 public:
  EndSharer(const Graph& graph, std::span<Route> routes) : graph_(graph), routes_(routes) {
    Box bounds;
    for (Id node = 0; node < std::ssize(x_); ++node) bounds.add(box(node));
    nodes_.emplace(bounds, x_.size());
    for (Id node = 0; node < std::ssize(x_); ++node) nodes_->add(box(node));
  }

  /// Returns whether all its ends now share one line.
  bool share(const Fan& fan) {
    Point sum;
    for (const Arrival& end : fan.ends) {
      const Point way =
          cut(graph_, routes_[end.edge], fan.node, end.at_tail, shaft).back() - centre(fan.node);
      sum = sum + way * (1 / std::max(length(way), 1.0));
    }
    const double middle = std::atan2(sum.y, sum.x);
    bool all = true;
    for (const Arrival& end : fan.ends) all = lead_in(fan.node, end, middle) && all;
    return all;
  }

 private:
  Point centre(Id node) const { return {x_[node], y_[node]}; }
  Box box(Id node) const {
    return Box::around(centre(node), graph_.read(nodes::width)[node],
                       graph_.read(nodes::height)[node]);
  }

  /// False if a node is in the way.
  bool lead_in(Id node, const Arrival& end, double angle) {
    const Shape shape = node_shape(graph_, node);
    const Point outward{std::cos(angle), std::sin(angle)};
    const double arrow = graph_.read(end.at_tail ? edges::tail_arrow : edges::head_arrow)[end.edge];
    const Point joint = centre(node) + outward * (shape.reach_toward(outward) + arrow + shaft);
    const auto cut_at = [&](double distance) {
      return cut(graph_, routes_[end.edge], node, end.at_tail, distance);
    };
    const double sideways = length(cut_at(arrow + shaft).back() - joint);
    Route route = cut_at(arrow + shaft + turning_room + sideways);
    if (graph_.setting(settings::edge_style) == EdgeStyle::line) {
      route.resize(1);
      add_line(route, joint);
    } else {
      const Point from = route.back();
      const double arm = arm_share * length(joint - from);
      const Point heading = route.size() > 1 ? from - route.end()[-2] : joint - from;
      route.insert(route.end(), {from + heading * (arm / std::max(length(heading), 1e-9)),
                                 joint + outward * arm, joint});
      if (meets_node(std::span(route).last(4), node, end)) return false;
    }
    add_line(route, centre(node));
    if (end.at_tail) std::ranges::reverse(route);
    routes_[end.edge] = std::move(route);
    return true;
  }

  bool meets_node(std::span<const Point> turn, Id node, const Arrival& end) const {
    const Shape shape = node_shape(graph_, node);
    const Box near = box(node).grown(1);
    const Box far = box(graph_.read(end.at_tail ? edges::head : edges::tail)[end.edge]).grown(1);
    for (int sample = 1; sample <= samples_per_turn; ++sample) {
      const Point at = bezier(turn[0], turn[1], turn[2], turn[3], 1.0 * sample / samples_per_turn);
      if (near.holds(at) ? shape.distance(at - centre(node)).value < 0
                         : !far.holds(at) && nodes_->covered(Box::around(at, 2, 2)) > 0)
        return true;
    }
    return false;
  }

  const Graph& graph_;
  std::span<Route> routes_;
  std::span<const double> x_ = graph_.read(nodes::x);
  std::span<const double> y_ = graph_.read(nodes::y);
  std::optional<Occupancy> nodes_;
};

enum class Reason : std::uint8_t { same_tail, same_head, concentrate };
/// By node, reason and the number that the ends share.
using Groups = std::map<std::tuple<Id, Reason, Id>, std::vector<Arrival>>;

Groups find_groups(const Graph& graph, std::span<const Route> routes) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto same_tail = graph.read(edges::same_tail);
  const auto same_head = graph.read(edges::same_head);
  const std::vector<Id> look = graph.setting(settings::concentrate)
                                   ? routing::mergeable_looks(graph)
                                   : std::vector<Id>(tail.size(), none);
  Groups groups;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (routes[edge].empty() || tail[edge] == head[edge]) continue;
    if (same_tail[edge] != none)
      groups[{tail[edge], Reason::same_tail, same_tail[edge]}].push_back({edge, true, 0});
    if (same_head[edge] != none)
      groups[{head[edge], Reason::same_head, same_head[edge]}].push_back({edge, false, 0});
    else if (look[edge] != none)
      groups[{head[edge], Reason::concentrate, look[edge]}].push_back({edge, false, 0});
  }
  std::erase_if(groups, [](const auto& group) { return group.second.size() < 2; });
  return groups;
}

}  // namespace

std::vector<Fan> find_fans(const Graph& graph, std::span<const Route> routes) {
  std::vector<Fan> fans;
  for (auto& [key, ends] : find_groups(graph, routes)) {
    const auto [node, reason, number] = key;
    for (Arrival& end : ends) {
      const Point way = cut(graph, routes[end.edge], node, end.at_tail, fan_distance).back() -
                        centre_of(graph, node);
      end.angle = std::atan2(way.y, way.x);
    }
    unroll(ends);
    const bool asked = reason != Reason::concentrate;
    const double widest = asked ? widest_asked_fan : widest_allowed_fan;
    const bool incomplete = asked && ends.back().angle - ends.front().angle > widest;
    for (auto first = ends.begin(); first != ends.end();) {
      const auto last =
          std::ranges::upper_bound(first, ends.end(), first->angle + widest, {}, &Arrival::angle);
      fans.push_back({node, {first, last}, incomplete, asked});
      first = last;
    }
  }
  return fans;
}

std::vector<Id> share_ends(const Graph& graph, std::span<Route> routes) {
  std::vector<Id> failed;
  const std::vector<Fan> fans = find_fans(graph, routes);
  if (fans.empty()) return failed;
  EndSharer sharer(graph, routes);
  for (const Fan& fan : fans) {
    const bool shared = fan.ends.size() == 1 || sharer.share(fan);
    if (fan.incomplete || (fan.asked && !shared)) failed.push_back(fan.node);
  }
  return failed;
}

}  // namespace sugi::radial
