// All is worked out for top ends, and mirrored for bottom ends by `sign_of`.
#include "curves/end_gates.hpp"

#include <algorithm>
#include <map>
#include <sugi/routing/attachments.hpp>
#include <utility>
#include <vector>

namespace sugi::routing {
namespace {

using namespace tuning;

/// Outer lanes leave their node's side up to this much later, so that they nest.
constexpr double deepest_nesting = 8;
/// Between a node and the nearest end label that has a connector beyond it: room for an arrowhead.
constexpr double first_label_depth = 15;
/// Between two such labels, for the connector that passes there.
constexpr double between_end_labels = 12;
/// With fewer ends, each label has its own outer side. With more, the columns outgrow their room.
constexpr std::size_t least_parted_ends = 3;
constexpr std::size_t most_parted_ends = 6;

void add_lane_gate(const Scene& scene, const Attachment& end, bool at_top, Curve& curve) {
  const Box box = scene.exits.box(end.node);
  const double nesting =
      std::clamp((std::abs(end.offset) - box.right - first_lane) / 2, 0.0, deepest_nesting);
  const double y =
      scene.centre(end.node).y + sign_of(at_top) * (box.bottom + vertical_clearance + nesting);
  add_gate(curve.gates,
           {{end.at.x, scene.within_reach(scene.layer[end.node], y)}, -outward(end.lane).x, soft});
}

void add_loop_gates(const Scene& scene, const Connector& connector, bool at_top, Curve& curve) {
  const Id node = connector.end(at_top).node;
  const double sign = sign_of(at_top);
  const double rim = scene.exits.box(node).bottom;
  const auto is_beyond = [&](Point corner) { return sign * corner.y > rim + 1; };
  Box all;
  for (const Loop& loop : scene.loops_of(node)) {
    // A loop with an end elsewhere, or inside the node, leaves no way round.
    if (!std::any_of(loop.corners.begin(), loop.corners.end(), is_beyond) ||
        std::min(sign * loop.corners.front().y, sign * loop.corners.back().y) < rim / 2)
      continue;
    all.add(loop.box);
  }
  if (all.empty()) return;
  const Point centre = scene.centre(node);
  const double toward = scene.x[end_vertices(scene, connector, at_top).second] - centre.x;
  const double out = toward < all.centre().x - 1 ? -1 : 1;
  const double x = centre.x + (out > 0 ? all.right : all.left) + out * least_clearance;
  const double y = centre.y + (at_top ? all.bottom : all.top);
  for (const double depth : {centre.y + sign * (rim + first_loop_reach), y})
    add_gate(curve.gates, {{x, scene.within_reach(scene.layer[node], depth)}, -out, medium});
}

void mark_crowded_ports(std::span<const Connector> connectors, bool at_top,
                        std::span<Curve> curves) {
  std::map<std::pair<double, double>, std::vector<std::size_t>> at_point;
  for (std::size_t index = 0; index < connectors.size(); ++index)
    if (const Attachment& end = connectors[index].end(at_top);
        end.exact && end.joins == none && !end.lead.empty())
      at_point[{end.lead[0].x, end.lead[0].y}].push_back(index);
  for (const auto& [point, sharing] : at_point) {
    for (const std::size_t index : sharing) {
      const Side lane = connectors[index].end(at_top).lane;
      const auto shares_side = [&](std::size_t other) {
        return other != index && connectors[other].end(at_top).lane == lane;
      };
      // Two hooks on one side must nest, which they would not if each swung freely.
      curves[index].rigid[at_top ? 0 : 1] =
          std::ssize(sharing) >= crowded_port ||
          (lane != Side::any && std::any_of(sharing.begin(), sharing.end(), shares_side));
    }
  }
}

/// A free end, and the size of its label, which is 0 if it has none.
struct LabelledEnd {
  Id connector;
  Point size;
};

/// `ends` are those of one side of a node, from the middle outward.
void stack_end_labels(const Scene& scene, Id node, bool at_top, double out,
                      std::span<const LabelledEnd> ends, std::span<Curve> curves) {
  const auto add = [&](Id connector, double x, double depth, double side) {
    const double y = sign_of(at_top) * (scene.exits.box(node).bottom + depth);
    add_gate(curves[connector].gates, {scene.centre(node) + Point{out * x, y}, side, medium});
  };
  double depth = first_label_depth;
  // The outermost label has all the room beyond its connector.
  for (std::size_t at = ends.size() - 1; at-- > 0;) {
    const auto [connector, size] = ends[at];
    if (size.x == 0) continue;
    const double inner = arrow_gap * (static_cast<double>(at) + 1);
    const double far = depth + size.y;
    add(connector, inner, far + label_gap, out);
    for (std::size_t other = at + 1; other < ends.size(); ++other) {
      const double apart = fan_gap * static_cast<double>(other - at);
      for (const double y : {depth - label_gap, far})
        add(ends[other].connector, inner + 2 * label_gap + size.x + apart, y, -out);
    }
    depth = far + between_end_labels;
  }
}

}  // namespace

void add_end_gates(const Scene& scene, std::span<const Connector> connectors,
                   std::span<Curve> curves) {
  for (const bool at_top : {true, false}) mark_crowded_ports(connectors, at_top, curves);
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    for (const bool at_top : {true, false}) {
      const Attachment& end = connectors[index].end(at_top);
      if (end.lane != Side::any) add_lane_gate(scene, end, at_top, curves[index]);
      if (end.free && !scene.loops.empty())
        add_loop_gates(scene, connectors[index], at_top, curves[index]);
    }
  }
}

void part_for_end_labels(const Scene& scene, std::span<const Connector> connectors,
                         std::span<const Id> nodes, std::span<Curve> curves) {
  if (nodes.empty()) return;
  const auto kind = scene.graph.read(labels::kind);
  const auto owner = scene.graph.read(labels::owner);
  std::map<std::pair<Id, LabelKind>, Point> sizes;
  for (Id label = 0; label < std::ssize(kind); ++label)
    if (kind[label] == LabelKind::head || kind[label] == LabelKind::tail)
      sizes[{owner[label], kind[label]}] = {scene.label_width[label], scene.label_height[label]};
  std::vector<LabelledEnd> ends;
  for (const bool at_top : {true, false}) {
    const Buckets at_node = connectors_at_nodes(scene, connectors, at_top);
    for (const Id node : nodes) {
      ends.clear();
      double depth = first_label_depth;
      for (const Id index : at_node[node]) {
        const Connector& connector = connectors[index];
        const LabelKind end = connector.is_tail(at_top) ? LabelKind::tail : LabelKind::head;
        if (!connector.end(at_top).free) continue;
        ends.push_back({index, sizes[{connector.edge, end}]});
        depth = std::max(depth, ends.back().size.y);
      }
      if (ends.size() < least_parted_ends || ends.size() > most_parted_ends ||
          depth > 2 * first_label_depth)
        continue;
      std::stable_sort(ends.begin(), ends.end(), [&](const LabelledEnd& a, const LabelledEnd& b) {
        return scene.order[end_vertices(scene, connectors[a.connector], at_top).second] <
               scene.order[end_vertices(scene, connectors[b.connector], at_top).second];
      });
      const std::size_t on_left = (ends.size() + (scene.side < 0 ? 1 : 0)) / 2;
      std::reverse(ends.begin(), ends.begin() + static_cast<std::ptrdiff_t>(on_left));
      stack_end_labels(scene, node, at_top, -1, std::span(ends).first(on_left), curves);
      stack_end_labels(scene, node, at_top, 1, std::span(ends).subspan(on_left), curves);
    }
  }
}

}  // namespace sugi::routing
