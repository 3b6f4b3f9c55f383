// Gathers what holds a connector, and turns its line into a route.
#include "curves/shaping.hpp"

#include <algorithm>
#include <limits>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/rounding.hpp>
#include <utility>

#include "curves/fitting.hpp"
#include "curves/tips.hpp"

namespace sugi::routing {
namespace {

using namespace tuning;

/// How far a hook may swing beyond its planned corners.
constexpr double hook_swing = 9;
/// A lane with this much room beside it needs no limit there.
constexpr double far_swing = 200;
/// A lane looks past this many dummies for the node beside it.
constexpr Id most_passed_dummies = 12;
/// The legs of the parabola at a corner of a lead, where the taut path is drawn.
constexpr double lead_rounding = 12;
/// A clamp needs some length to have a direction.
constexpr double shortest_clamp = 1;
constexpr double hasty_coarseness = 1.6;
/// Distances below this are rounding errors.
constexpr double coincidence = 0.05;
/// An end counts as on a straight line if it is off by less than this angle.
constexpr double aligned = 2.5 * degree;

bool is_clamped(const Attachment& end) { return !end.lead.empty(); }

/// The part of the taut path that may bend.
std::span<const Point> pliant_part(const Connector& connector, const Curve& curve) {
  const std::span<const Point> part =
      std::span(curve.taut).subspan(curve.rigid[0] ? connector.top.lead.size() : 0);
  return part.first(part.size() - (curve.rigid[1] ? connector.bottom.lead.size() : 0));
}

Grip grip_of(const Connector& connector, const Curve& curve, bool at_top) {
  const Attachment& end = connector.end(at_top);
  if (curve.rigid[at_top ? 0 : 1]) return {.hooks = end.lane != Side::any};
  if (!is_clamped(end)) return {curve.tip(at_top).normal, curve.tip(at_top).play};
  const Point heading = unit((end.lead.size() > 1 ? end.lead[1] : end.at) - end.lead[0]);
  return {heading, aligned, std::max(end.straight, shortest_clamp),
          end.lead.size() > 1 && heading.y * sign_of(at_top) < 0.5};
}

/// How far a lane may swing out: halfway to the next node or foreign cluster.
double room_beyond(const Scene& scene, const Attachment& end) {
  const Id step = end.lane == Side::left ? -1 : 1;
  const std::span<const Id> row = scene.in_order[scene.layer[end.node]];
  const auto reach = [&](Id vertex, double side) {
    if (!scene.is_node(vertex)) return 0.0;
    return side > 0 ? scene.solid[vertex].right : -scene.solid[vertex].left;
  };
  for (Id place = scene.order[end.node] + step; place >= 0 && place < std::ssize(row);
       place += step) {
    const Id other = row[place];
    if (scene.kind[other] == VertexKind::dummy && scene.cluster[other] == scene.cluster[end.node] &&
        std::abs(place - scene.order[end.node]) < most_passed_dummies)
      continue;
    double beyond = step * scene.x[other] - reach(other, -step);
    // A parent's row is lower than its children's, so this finds all borders in between.
    const auto parent = scene.graph.read(clusters::parent);
    for (Id own = scene.cluster[end.node], foreign = scene.cluster[other]; own != foreign;) {
      const Box& box = scene.cluster_box[foreign];
      if (foreign > own) beyond = std::min(beyond, step > 0 ? box.left : -box.right);
      (foreign > own ? foreign : own) = parent[std::max(own, foreign)];
    }
    const double free = beyond - step * scene.x[end.node] - reach(end.node, step);
    return std::max(free / 2, 1.0);
  }
  return std::numeric_limits<float>::max();
}

/// How often the line turns the other way than before, by more than a slight bend.
int count_inflections(std::span<const Point> line) {
  int inflections = 0;
  double direction = 0;
  // The turn since the heading was furthest in `direction`.
  double back = 0;
  Point in = unit(line[1] - line[0]);
  for (std::size_t at = 1; at + 1 < line.size(); ++at) {
    const Point out = unit(line[at + 1] - line[at]);
    back += turn_between(std::exchange(in, out), out);
    if (back * direction > 0) back = 0;
    if (std::abs(back) < slight_bend) continue;
    inflections += direction != 0 ? 1 : 0;
    direction = std::exchange(back, 0);
  }
  return inflections;
}

Route rounded_route(std::span<const Point> corners, double tolerance) {
  Path path;
  path.reserve(corners.size());
  for (const Point corner : corners) path.push_back({corner});
  for (std::size_t at = 1; tolerance > 0 && at + 1 < path.size(); ++at) {
    const Point in = corners[at] - corners[at - 1];
    const Point out = corners[at + 1] - corners[at];
    if (std::min(in.y, out.y) < 0.05) {
      round_corner(path, at, lead_rounding, lead_rounding);
      continue;
    }
    // Paths keep their order if each stays within the tolerance sideways, or is only rounded within
    // the clearance of its gates.
    const double turn = std::max(std::abs(out.x / out.y - in.x / in.y), 1e-3);
    const double reach = std::max(vertical_clearance, 4 * tolerance / turn);
    round_corner(path, at, reach / in.y * length(in), reach / out.y * length(out));
  }
  return to_route(path);
}

}  // namespace

void Shaper::pull_taut(const Connector& connector, Curve& curve) {
  pull_through_gates(connector, curve);
  // A way round a title, a loop or an end label may lead into a node, and is then given up.
  const auto is_detour = [](const Gate& gate) { return gate.stiffness >= medium; };
  if (corridors_ == nullptr || std::none_of(curve.gates.begin(), curve.gates.end(), is_detour))
    return;
  gates_.clear();
  corridors_->add_tight_gates(connector, curve.gates, gates_);
  Descent descent(curve.taut);
  if (std::none_of(gates_.begin(), gates_.end(), [&](const Gate& gate) {
        return gate.clearance > 0 && gate.at.y > connector.top.at.y &&
               gate.at.y < connector.bottom.at.y &&
               gate.side * (descent.x_at(gate.at.y) - gate.at.x) > 0;
      }))
    return;
  std::erase_if(curve.gates, is_detour);
  pull_through_gates(connector, curve);
}

void Shaper::pull_through_gates(const Connector& connector, Curve& curve) {
  gates_.clear();
  if (corridors_ != nullptr) corridors_->add_spacious_gates(connector, curve.gates, gates_);
  for (const Gate& gate : curve.gates) add_gate(gates_, gate);
  curve.taut.assign(connector.top.lead.begin(), connector.top.lead.end());
  curve.taut.push_back(connector.top.at);
  funnel_.pull(connector.top.at, gates_, connector.bottom.at, curve.taut);
  curve.taut.insert(curve.taut.end(), connector.bottom.lead.rbegin(), connector.bottom.lead.rend());
}

bool Shaper::may_be_straight(const Connector& connector, const Curve& curve) const {
  const Point from = pliant_part(connector, curve).front();
  const Point way = pliant_part(connector, curve).back() - from;
  const Point heading = unit(way);
  for (const bool at_top : {true, false}) {
    const Grip grip = grip_of(connector, curve, at_top);
    if (connector.end(at_top).lane != Side::any ||
        (grip.play < std::numbers::pi &&
         dot(grip.heading, heading) * sign_of(at_top) < std::cos(grip.play + 1e-3)))
      return false;
  }
  return std::none_of(gates_.begin(), gates_.end(), [&](const Gate& gate) {
    const double along = dot(gate.at - from, heading);
    const bool level = gate.at.y > from.y && gate.at.y < from.y + way.y;
    const double room = gate.side * dot(gate.at - from, right_of(heading));
    const bool beside = along > 0 && along < dot(way, heading);
    return beside ? room < gate.clearance - coincidence : level && room < 0;
  });
}

Box Shaper::bounds_of(const Connector& connector, const Curve& curve, const Box& drawing) const {
  Box taut;
  for (const Point corner : curve.taut) taut.add(corner);
  const Id cluster = corridors_->common_cluster(connector);
  Box outer = taut.grown(widest_overhang / 2);
  outer.add(cluster == 0 ? drawing.grown(widest_overhang)
                         : scene_.cluster_box[cluster].grown(-least_clearance));
  if (cluster == 0) outer.add(taut.grown(widest_overhang));
  const auto swing = [&](bool at_top) {
    const Id layer = scene_.layer[end_vertices(scene_, connector, at_top).first];
    const double y = at_top ? taut.top : taut.bottom;
    return std::max(1.0,
                    std::abs(scene_.within_reach(layer, y - sign_of(at_top) * hook_swing) - y));
  };
  return {std::max(taut.left - widest_bulge, outer.left), taut.top - swing(true),
          std::min(taut.right + widest_bulge, outer.right), taut.bottom + swing(false)};
}

void Shaper::add_posts(const Attachment& end, bool at_top) {
  if (end.lane == Side::any) return;
  const Point centre = scene_.centre(end.node);
  const Box box = scene_.exits.box(end.node);
  const double out = outward(end.lane).x;
  const double far = -sign_of(at_top) * box.bottom;
  const double exit = end.lead.size() > 1 ? far : end.lead[0].y - centre.y;
  const double nesting = std::max(0.0, std::abs(end.at.x - centre.x) - box.right - first_lane);
  const double limit = end.at.x + out * room_beyond(scene_, end);
  const int steps = 2 + static_cast<int>(std::min(std::abs(exit + far) / 30, 6.0));
  for (int step = 0; step <= steps; ++step) {
    const double y = centre.y + std::lerp(exit, -far, static_cast<double>(step) / steps);
    // The straight end of a sideways port is what keeps the curve off the node beside it.
    const bool by_port =
        end.lead.size() == 1 && std::abs(y - centre.y - exit) < first_lane + nesting;
    if (!by_port) {
      const Point side{centre.x + out * box.right, y};
      posts_.push_back({side, -out, firm, least_clearance});
      posts_.push_back({side, -out, soft, first_lane * 0.75 + nesting * 0.75});
    }
    if (std::abs(limit - end.at.x) < far_swing && (step > 0 || end.lead.size() > 1))
      gates_.push_back({{limit, y}, out, medium});
  }
}

void Shaper::add_bow(const Connector& connector, const Curve& curve) {
  const std::span<const Point> start = pliant_part(connector, curve);
  const Point way = start.back() - start.front();
  const double side = connector.upward ? -1 : 1;
  const double height = std::min(curved_share * length(way), curved_height);
  gates_.push_back({start.front() + way * 0.5, -side, medium, height});
}

void Shaper::add_comfort_gates(const Connector& connector, const Curve& curve) {
  for (std::size_t at = 0, count = gates_.size(); at < count; ++at)
    if (const Gate gate = gates_[at]; gate.clearance == least_clearance)
      gates_.push_back({gate.at, gate.side, gentle, easy_clearance});
  spacious_.clear();
  corridors_->add_spacious_gates(connector, curve.gates, spacious_);
  gates_.insert(gates_.end(), spacious_.begin(), spacious_.end());
}

void Shaper::smooth(const Connector& connector, Curve& curve, EdgeStyle style, const Box& drawing,
                    bool hasty) {
  gates_.clear();
  corridors_->add_tight_gates(connector, curve.gates, gates_);
  gates_.insert(gates_.end(), curve.gates.begin(), curve.gates.end());
  gates_.insert(gates_.end(), curve.fenders.begin(), curve.fenders.end());
  const std::span<const Point> start = pliant_part(connector, curve);
  const bool resumes = curve.smooth.size() > 2 && curve.smooth.front() == start.front() &&
                       curve.smooth.back() == start.back();
  if (!resumes) curve.smooth.clear();
  if (may_be_straight(connector, curve)) {
    if (!resumes || style != EdgeStyle::curved) curve.smooth = {start.front(), start.back()};
    if (style != EdgeStyle::curved) return;
    add_bow(connector, curve);
  }
  const double size = length(start.back() - start.front());
  if (style == EdgeStyle::polyline || size < 4 * shortest_clamp) return;

  posts_.clear();
  for (const bool at_top : {true, false}) add_posts(connector.end(at_top), at_top);
  const std::size_t firm_count = gates_.size();
  if (!hasty) add_comfort_gates(connector, curve);
  const Strip easy{start,
                   {grip_of(connector, curve, true), grip_of(connector, curve, false)},
                   gates_,
                   posts_,
                   bounds_of(connector, curve, drawing),
                   std::clamp(reach_share * size, shortest_reach, longest_reach),
                   hasty ? hasty_coarseness : 1};
  Strip calm = easy;
  calm.gates = easy.gates.first(firm_count);
  for (Grip& grip : calm.grips) grip.play += calming_lean;

  if (resumes && elastica_.resume(curve.calmed ? calm : easy, curve.smooth)) return;
  curve.calmed = false;
  if (!elastica_.relax(easy, curve.smooth)) return curve.smooth.clear();
  const int inflections = count_inflections(curve.smooth);
  if (inflections == 0 || hasty || !posts_.empty()) return;
  calmer_ = curve.smooth;
  curve.calmed = elastica_.resume(calm, calmer_) && count_inflections(calmer_) < inflections;
  if (curve.calmed) curve.smooth.swap(calmer_);
}

void Shaper::smooth_tensely(const Connector& connector, Curve& curve, const Box& drawing) {
  curve.tense = true;
  curve.smooth.clear();
  const std::span<const Point> start = pliant_part(connector, curve);
  if (length(start.back() - start.front()) < 4 * shortest_clamp) return;
  gates_.clear();
  corridors_->add_spacious_gates(connector, curve.gates, gates_);
  gates_.insert(gates_.end(), curve.gates.begin(), curve.gates.end());
  for (Gate& gate : gates_) gate.stiffness = std::max(gate.stiffness, medium);
  corridors_->add_tight_gates(connector, curve.gates, gates_);
  posts_.clear();
  for (const bool at_top : {true, false}) add_posts(connector.end(at_top), at_top);
  const Strip strip{start,
                    {grip_of(connector, curve, true), grip_of(connector, curve, false)},
                    gates_,
                    posts_,
                    bounds_of(connector, curve, drawing),
                    tense_reach};
  if (!elastica_.relax(strip, curve.smooth)) curve.smooth.clear();
}

void sketch(const Scene& scene, const Connector& connector, Curve& curve) {
  curve.taut.assign(connector.top.lead.begin(), connector.top.lead.end());
  curve.taut.push_back(connector.top.at);
  if (connector.count > 1)
    for (const bool at_top : {true, false})
      curve.taut.push_back(scene.centre(end_vertices(scene, connector, at_top).second));
  curve.taut.push_back(connector.bottom.at);
  curve.taut.insert(curve.taut.end(), connector.bottom.lead.rbegin(), connector.bottom.lead.rend());
}

Route route_of(const Scene& scene, const Connector& connector, const Curve& curve,
               double tolerance) {
  std::vector<Point> line = curve.line();
  const bool fitted = curve.smooth.size() > 2;
  for (const bool at_top : {true, false}) {
    if (!curve.tip(at_top).on_outline) continue;
    const Point tip = at_top ? line.front() : line.back();
    const Point heading = unit(tip - (at_top ? line[1] : line.end()[-2]));
    const Point within = point_within(scene, connector.end(at_top).node, tip, heading);
    if (!fitted && std::abs(cross(within - tip, heading)) < coincidence)
      (at_top ? line.front() : line.back()) = within;
    else
      line.insert(at_top ? line.begin() : line.end(), within);
  }
  if (!fitted && !curve.smooth.empty()) {
    if (curve.rigid[0])
      line.insert(line.begin(), connector.top.lead.begin(), connector.top.lead.end());
    if (curve.rigid[1])
      line.insert(line.end(), connector.bottom.lead.rbegin(), connector.bottom.lead.rend());
  }
  if (!fitted) return rounded_route(line, tolerance);

  // The first and the last side of the line may belong to a lead, which is not fitted.
  const auto lead_route = [&](bool at_top, Point end, Point next) {
    const Attachment& attachment = connector.end(at_top);
    if (!is_clamped(attachment)) return Route{end};
    Path path;
    if (curve.rigid[at_top ? 0 : 1])
      for (const Point corner : attachment.lead) path.push_back({corner});
    path.insert(path.end(), {{end}, {next}});
    for (std::size_t at = 1; at + 1 < path.size(); ++at)
      round_corner(path, at, lead_rounding, lead_rounding);
    return to_route(path);
  };
  Route route = lead_route(true, line[0], line[1]);
  const Route last = lead_route(false, line.back(), line.end()[-2]);
  std::span<const Point> bent = std::span(line).subspan(route.size() > 1 ? 1 : 0);
  if (last.size() > 1) bent = bent.first(bent.size() - 1);
  if (bent.size() > 1)
    fit_pieces(bent, unit(line[1] - line[0]), unit(line.back() - line.end()[-2]),
               curve.tense ? tense_fit_tolerance : fit_tolerance, route);
  route.insert(route.end(), last.rbegin() + 1, last.rend());
  return route;
}

}  // namespace sugi::routing
