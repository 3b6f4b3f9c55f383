// Gathers what holds a connector.
#include "curves/shaping.hpp"

#include <algorithm>
#include <limits>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/descent.hpp>
#include <utility>

namespace sugi::routing {
namespace {

using namespace tuning;

/// How far a hook may swing beyond its planned corners.
constexpr double hook_swing = 9;
/// Posts stand about this far apart along a node's side, where there are not too many.
constexpr double post_step = 30;
constexpr double most_more_posts = 6;
/// The share of its lane's distance from the node that a curve would like to keep.
constexpr double easy_lane_share = 0.75;
/// A lane with this much room beside it needs no limit there.
constexpr double far_swing = 200;
/// A lane looks past this many dummies for the node beside it.
constexpr Id most_passed_dummies = 12;
/// No arc gets as far as a gate that is this far from its taut path.
constexpr double deepest_cut = 20;
/// A clamp needs some length to have a direction.
constexpr double shortest_clamp = 1;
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

double reach_of(const Connector& connector, Point way) {
  const double reach = std::clamp(reach_share * length(way), shortest_reach, longest_reach);
  const auto faces_ahead = [](const Attachment& end) {
    return end.lead.size() == 1 && end.lane == Side::any;
  };
  if (!faces_ahead(connector.top) || !faces_ahead(connector.bottom)) return reach;
  return std::clamp(port_reach_share * way.y, shortest_port_reach, reach);
}

/// How far a lane may swing out: halfway to the next node or foreign cluster.
double room_beyond(const Scene& scene, const Attachment& end) {
  const Id step = end.lane == Side::left ? -1 : 1;
  const std::span<const Id> vertices = scene.in_order[scene.layer[end.node]];
  const auto reach = [&](Id vertex, double side) {
    if (!scene.is_node(vertex)) return 0.0;
    return side > 0 ? scene.solid[vertex].right : -scene.solid[vertex].left;
  };
  for (Id place = scene.order[end.node] + step; place >= 0 && place < std::ssize(vertices);
       place += step) {
    const Id other = vertices[place];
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

}  // namespace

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

bool Shaper::enters_obstacle(const Connector& connector, const Curve& curve) {
  spare_gates_.clear();
  corridors_->add_tight_gates(connector, curve.gates, spare_gates_);
  Descent descent(curve.taut);
  return std::any_of(spare_gates_.begin(), spare_gates_.end(), [&](const Gate& gate) {
    return gate.clearance > 0 && gate.at.y > connector.top.at.y &&
           gate.at.y < connector.bottom.at.y &&
           gate.side * (descent.x_at(gate.at.y) - gate.at.x) > 0;
  });
}

void Shaper::pull_taut(const Connector& connector, Curve& curve) {
  pull_through_gates(connector, curve);
  // A way round a title, a loop or an end label may lead into a node, and is then given up.
  const auto is_detour = [](const Gate& gate) { return gate.stiffness >= medium; };
  if (corridors_ != nullptr && std::any_of(curve.gates.begin(), curve.gates.end(), is_detour) &&
      enters_obstacle(connector, curve)) {
    std::erase_if(curve.gates, is_detour);
    pull_through_gates(connector, curve);
  }
  note_inner_gates(connector, curve);
}

void Shaper::pull_through_gates(const Connector& connector, Curve& curve) {
  gates_.clear();
  if (corridors_ != nullptr)
    corridors_->add_spacious_gates(connector, curve.gates, gates_,
                                   style_ == EdgeStyle::curved ? curved_height : 0);
  add_gates(gates_, curve.gates);
  curve.taut.assign(connector.top.lead.begin(), connector.top.lead.end());
  curve.taut.push_back(connector.top.at);
  funnel_.pull(connector.top.at, gates_, connector.bottom.at, curve.taut);
  curve.taut.insert(curve.taut.end(), connector.bottom.lead.rbegin(), connector.bottom.lead.rend());
}

void Shaper::note_inner_gates(const Connector& connector, Curve& curve) const {
  curve.inner_gates.clear();
  if (curve.taut.size() == 2 && style_ != EdgeStyle::curved) return;
  Descent descent(curve.taut);
  for (const Gate& gate : gates_) {
    // Soft gates without leeway only steer, and have nothing behind them.
    if (gate.stiffness < medium && gate.leeway == Point{}) continue;
    const Point* side = &curve.taut[descent.piece_at(gate.at.y)];
    const Point way = side[1] - side[0];
    const double off = cross(way, gate.at - side[0]);
    if (off * off > deepest_cut * deepest_cut * dot(way, way)) continue;
    const Point leeway = gate.leeway == Point{} ? Point{gate.side * blind_leeway, 0} : gate.leeway;
    add_gate(curve.inner_gates, {gate.at + leeway, gate.side});
  }
  // A lane turns in behind its own node.
  for (const bool at_top : {true, false}) {
    const Attachment& end = connector.end(at_top);
    if (end.lane == Side::any) continue;
    const Box box = scene_.exits.box(end.node).grown(arc_clearance);
    const double out = outward(end.lane).x;
    const Point corner{out * box.right, sign_of(at_top) * box.bottom};
    add_gate(curve.inner_gates, {scene_.centre(end.node) + corner, -out});
  }
}

void Shaper::sketch(const Connector& connector, Curve& curve) {
  if (connector.count <= 2) return pull_through_gates(connector, curve);
  // The first and the last segment are pulled as connectors of their own.
  Connector part = connector;
  part.count = 1;
  part.bottom = {.at = scene_.centre(scene_.lower[part.last()])};
  pull_through_gates(part, curve);
  spare_line_ = curve.taut;
  part.first = connector.last();
  part.top = {.at = scene_.centre(scene_.upper[part.first])};
  part.bottom = connector.bottom;
  pull_through_gates(part, curve);
  curve.taut.insert(curve.taut.begin(), spare_line_.begin(), spare_line_.end());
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
  Box outer = taut.grown(1);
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
  const int steps =
      2 + static_cast<int>(std::min(std::abs(exit + far) / post_step, most_more_posts));
  for (int step = 0; step <= steps; ++step) {
    const double y = centre.y + std::lerp(exit, -far, static_cast<double>(step) / steps);
    // The straight end of a sideways port is what keeps the curve off the node beside it.
    const bool by_port =
        end.lead.size() == 1 && std::abs(y - centre.y - exit) < first_lane + nesting;
    if (!by_port) {
      const Point side{centre.x + out * box.right, y};
      posts_.push_back({side, -out, firm, least_clearance});
      posts_.push_back({side, -out, soft, easy_lane_share * (first_lane + nesting)});
    }
    if (std::abs(limit - end.at.x) < far_swing && (step > 0 || end.lead.size() > 1))
      gates_.push_back({{limit, y}, out, medium});
  }
}

void Shaper::add_bow(const Connector& connector, const Curve& curve) {
  const std::span<const Point> start = pliant_part(connector, curve);
  const Point way = start.back() - start.front();
  const double side = connector.upward ? -1 : 1;
  gates_.push_back({start.front() + way * 0.5, -side, medium, bow_height(way)});
}

void Shaper::add_comfort_gates(const Connector& connector, const Curve& curve) {
  for (std::size_t at = 0, count = gates_.size(); at < count; ++at)
    if (const Gate gate = gates_[at]; gate.clearance == least_clearance)
      gates_.push_back({gate.at, gate.side, gentle, easy_clearance});
  spare_gates_.clear();
  corridors_->add_spacious_gates(connector, curve.gates, spare_gates_);
  gates_.insert(gates_.end(), spare_gates_.begin(), spare_gates_.end());
}

void Shaper::smooth(const Connector& connector, Curve& curve, const Box& drawing) {
  gates_.clear();
  corridors_->add_tight_gates(connector, curve.gates, gates_);
  gates_.insert(gates_.end(), curve.gates.begin(), curve.gates.end());
  gates_.insert(gates_.end(), curve.fenders.begin(), curve.fenders.end());
  const std::span<const Point> start = pliant_part(connector, curve);
  const bool resumes = curve.smooth.size() > 2 && curve.smooth.front() == start.front() &&
                       curve.smooth.back() == start.back();
  if (!resumes) curve.smooth.clear();
  if (may_be_straight(connector, curve)) {
    if (!resumes || style_ != EdgeStyle::curved) curve.smooth = {start.front(), start.back()};
    if (style_ != EdgeStyle::curved) return;
    add_bow(connector, curve);
  }
  const double size = length(start.back() - start.front());
  if (style_ == EdgeStyle::polyline || size < 4 * shortest_clamp) return;

  posts_.clear();
  for (const bool at_top : {true, false}) add_posts(connector.end(at_top), at_top);
  const std::size_t firm_count = gates_.size();
  add_comfort_gates(connector, curve);
  const Strip easy{start,
                   {grip_of(connector, curve, true), grip_of(connector, curve, false)},
                   gates_,
                   posts_,
                   bounds_of(connector, curve, drawing),
                   reach_of(connector, start.back() - start.front())};
  Strip calm = easy;
  calm.gates = easy.gates.first(firm_count);
  for (Grip& grip : calm.grips)
    grip.play += grip.play == arrow_lean ? calming_arrow_lean : calming_lean;

  if (resumes && elastica_.resume(curve.calmed ? calm : easy, curve.smooth)) return;
  curve.calmed = false;
  if (!elastica_.relax(easy, curve.smooth)) return curve.smooth.clear();
  const int inflections = count_inflections(curve.smooth);
  if (inflections == 0 || !posts_.empty()) return;
  spare_line_ = curve.smooth;
  curve.calmed =
      elastica_.resume(calm, spare_line_) && count_inflections(spare_line_) < inflections;
  if (curve.calmed) curve.smooth.swap(spare_line_);
}

}  // namespace sugi::routing
