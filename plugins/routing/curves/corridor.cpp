// Lists the gates of a connector, in O(1) for each face that it can reach.
#include "curves/corridor.hpp"

namespace sugi::routing {
namespace {

using namespace tuning;

/// Points on a quarter of an ellipse, from its side to its top, as cosine and sine.
constexpr std::array<Point, 3> coarse_quarter{{{1, 0.25}, {0.8, 0.8}, {0.25, 1}}};
constexpr std::array<Point, 5> fine_quarter{
    {{1, 0}, {0.93, 0.39}, {0.72, 0.72}, {0.39, 0.93}, {0, 1}}};
/// Along the side of a tall box, gates are this far apart, or at most so many.
constexpr double side_step = 40;
constexpr double most_side_steps = 4;
/// A track lifts a gate to at most this far from the connector's end, as one beyond holds nothing.
constexpr double short_of_end = 0.5;

}  // namespace

template <class Visit>
void Corridors::for_each_face(const Connector& connector, std::span<const Gate> own, double margin,
                              const Visit& visit) const {
  Box span;
  span.add(connector.top.at);
  span.add(connector.bottom.at);
  for (const Gate& gate : own) span.add(gate.at);
  for (Id segment = connector.first; segment < connector.last(); segment = uprights_.after(segment))
    span.add(Point{scene_.x[scene_.lower[segment]], 0});
  const Id top_cluster = scene_.cluster[scene_.upper[connector.first]];
  const Id bottom_cluster = scene_.cluster[scene_.lower[connector.last()]];
  const auto look = [&](const Half& half, Id segment, Id layer) {
    const Slot& slot = half.slots[segment];
    const std::vector<Face>& faces = half.faces[layer];
    for (const int index : {0, 1}) {
      const double side = index == 0 ? -1 : 1;
      const double limit = side * (index == 0 ? span.left : span.right) + margin;
      const bool at_top = &half == &below_;
      const auto in_reach = [&](Id face) {
        return face != none && side * (faces[face].base + slot.packed) < limit;
      };
      if (!in_reach(slot.face[index]) && !in_reach(slot.border[index])) continue;
      const double lift = tracks_.lift(segment, at_top, side);
      const auto show = [&](const Face& face) {
        const double sign = at_top ? 1 : -1;
        const double to_end = sign * (connector.end(!at_top).at.y - face.y);
        const double rise = std::max(0.0, std::min(lift, to_end - short_of_end));
        visit(face, Point{slot.packed, sign * rise}, side, layer);
      };
      for (Id face = slot.face[index]; in_reach(face); face = faces[face].next) show(faces[face]);
      int seen = 0;
      for (Id face = slot.border[index]; in_reach(face) && seen++ < most_borders;
           face = faces[face].next)
        if (!tree_.holds(faces[face].cluster, top_cluster) &&
            !tree_.holds(faces[face].cluster, bottom_cluster))
          show(faces[face]);
    }
  };
  for (Id segment = connector.first; segment <= connector.last();
       segment = uprights_.after(segment)) {
    const Id layer = scene_.layer[scene_.upper[segment]];
    if (!uprights_.holds(scene_.upper[segment])) look(below_, segment, layer);
    if (!uprights_.holds(scene_.lower[segment])) look(above_, segment, layer + 1);
  }
}

void Corridors::add_pins(const Connector& connector, std::vector<Gate>& gates) const {
  const bool on_edge = scene_.room_side[connector.edge] == 0;
  if (!on_edge && (detail_ != Detail::pieces || connector.count <= shortest_upright)) return;
  // Placement keeps at least this from a dummy, and a rim is further than this from its layer.
  const double leeway = std::min(scene_.graph.setting(settings::node_gap) / 3, least_clearance);
  std::vector<Gate> pins;
  for (Id segment = connector.first; segment <= connector.last();
       segment = uprights_.after(segment)) {
    const Id upper = scene_.upper[segment];
    const Id lower = scene_.lower[segment];
    // A piece's dummies may stand right beside other things, so it covers their whole layers.
    if (uprights_.holds(upper))
      add_pin(pins, {scene_.x[upper], scene_.rim_of(scene_.layer[upper], true)}, 0,
              {leeway, -leeway});
    if (uprights_.holds(lower))
      add_pin(pins, {scene_.x[lower], scene_.rim_of(scene_.layer[lower], false)}, 0,
              {leeway, leeway});
    if (on_edge && scene_.keeps_room(lower)) add_pin(pins, scene_.centre(lower), 1);
  }
  add_gates(gates, pins);
}

void Corridors::add_spacious_gates(const Connector& connector, std::span<const Gate> own,
                                   std::vector<Gate>& gates, double margin) const {
  for_each_face(connector, own, margin, [&](const Face& face, Point offset, double side, Id layer) {
    const Point corner = Point{face.base, face.y} + offset;
    // All connectors of a bundle have the leeway of the nearest, so their arcs are equal.
    const auto leeway = [&](double room) {
      return room - std::copysign(std::min(std::abs(room) / 2, face.kept), room);
    };
    const Point inward{side * leeway(face.clearance), leeway(face.rim - face.y)};
    if (face.radius == 0) return add_gate(gates, {corner, side, soft, 0, inward});
    const double middle = scene_.layer_y[layer];
    for (const Point on : coarse_quarter)
      add_gate(gates,
               {{corner.x + side * face.radius * (1 - on.x), middle + (corner.y - middle) * on.y},
                side,
                soft,
                0,
                {inward.x, inward.y * on.y}});
  });
  add_pins(connector, gates);
}

void Corridors::add_tight_gates(const Connector& connector, std::span<const Gate> own,
                                std::vector<Gate>& gates) const {
  for_each_face(connector, own, 2 * widest_bulge,
                [&](const Face& face, Point /*offset*/, double side, Id layer) {
                  const double clearance = std::clamp(face.clearance * cramped_share,
                                                      cramped_clearance, least_clearance);
                  const double middle = scene_.layer_y[layer];
                  const auto add = [&](double inset, double share) {
                    gates.push_back({{face.x + side * inset, middle + (face.rim - middle) * share},
                                     side,
                                     firm,
                                     clearance});
                  };
                  if (face.radius > 0) {
                    for (const Point on : fine_quarter) add(face.radius * (1 - on.x), on.y);
                    return;
                  }
                  // A cluster may lie just beyond a port, and the turn out of that must not dip
                  // into it.
                  const Attachment& end = connector.end(face.rim < middle);
                  if (const double inset = side * (end.at.x - face.x) - Exits::stub;
                      face.cluster != none && !end.lead.empty() && inset > 0 &&
                      std::abs(end.at.y - face.rim) < obstacle_gap)
                    add(inset, 1);
                  const int steps =
                      1 + static_cast<int>(
                              std::min(std::abs(face.rim - middle) / side_step, most_side_steps));
                  for (int step = face.rim > middle ? 0 : 1; step <= steps; ++step)
                    add(0, static_cast<double>(step) / steps);
                });
  add_pins(connector, gates);
}

Id Corridors::common_cluster(const Connector& connector) const {
  Id common = scene_.cluster[scene_.upper[connector.first]];
  for (Id segment = connector.first; segment <= connector.last() && common != 0; ++segment)
    common = tree_.common(common, scene_.cluster[scene_.lower[segment]]);
  return common;
}

}  // namespace sugi::routing
