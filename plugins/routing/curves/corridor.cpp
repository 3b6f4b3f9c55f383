// Lists the gates of a strand, in O(1) for each face that it can reach.
#include "curves/corridor.hpp"

namespace sugi::routing {
namespace {

/// How many borders deep a strand looks to each side for clusters to keep out of.
constexpr int most_borders = 6;
/// How far a strand may stray from its label, beyond what its slope needs.
constexpr double label_slack = 10;
constexpr double tight_clearance = 4.5;
/// How far beyond its dummies a strand may bulge.
constexpr double widest_bulge = 120;

}  // namespace

template <class Visit>
void Corridors::for_each_face(const Strand& strand, double margin, const Visit& visit) const {
  Box span;
  span.add(strand.top.at);
  span.add(strand.bottom.at);
  for (const Gate& gate : strand.gates) span.add(gate.at);
  for (Id segment = strand.first; segment < strand.last(); ++segment)
    span.add(Point{scene_.x[scene_.lower[segment]], 0});
  const Id top_cluster = scene_.cluster[scene_.upper[strand.first]];
  const Id bottom_cluster = scene_.cluster[scene_.lower[strand.last()]];
  const auto look = [&](const Half& half, Id segment, Id layer) {
    const Slot& slot = half.slots[segment];
    const std::vector<Face>& faces = half.faces[layer];
    for (const int index : {0, 1}) {
      const double side = index == 0 ? -1 : 1;
      const double limit = side * (index == 0 ? span.left : span.right) + margin;
      const bool at_top = &half == &below_;
      const double lift = nesting_.lift(segment, at_top, side);
      const Point offset{slot.packed, at_top ? lift : -lift};
      const auto in_reach = [&](Id face) {
        return face != none && side * (faces[face].base + slot.packed) < limit;
      };
      for (Id face = slot.face[index]; in_reach(face); face = faces[face].next)
        visit(faces[face], offset, side, layer);
      int seen = 0;
      for (Id face = slot.border[index]; in_reach(face) && seen++ < most_borders;
           face = faces[face].next)
        if (!tree_.holds(faces[face].cluster, top_cluster) &&
            !tree_.holds(faces[face].cluster, bottom_cluster))
          visit(faces[face], offset, side, layer);
    }
  };
  Id layer = scene_.layer[scene_.upper[strand.first]];
  for (Id segment = strand.first; segment <= strand.last(); ++segment) {
    look(below_, segment, layer);
    look(above_, segment, ++layer);
  }
}

void Corridors::add_own_gates(const Strand& strand, std::vector<Gate>& gates) const {
  for (const Gate& gate : strand.gates) add_gate(gates, gate);
  if (!with_labels_ || scene_.label[strand.edge] == none) return;
  for (Id segment = strand.first; segment < strand.last(); ++segment) {
    const Id vertex = scene_.lower[segment];
    if (scene_.kind[vertex] != VertexKind::label) continue;
    const double slack = label_slack + scene_.label_box(vertex).height();
    add_gate(gates, {scene_.centre(vertex) - Point{scene_.side * slack, 0}, -scene_.side});
  }
}

void Corridors::spacious_gates(const Strand& strand, std::vector<Gate>& gates) const {
  gates.clear();
  for_each_face(strand, 0, [&](const Face& face, Point offset, double side, Id /*layer*/) {
    add_gate(gates, {Point{face.base, face.y} + offset, side});
  });
  add_own_gates(strand, gates);
}

void Corridors::tight_gates(const Strand& strand, std::vector<Gate>& gates) const {
  gates.clear();
  for_each_face(
      strand, widest_bulge, [&](const Face& face, Point /*offset*/, double side, Id layer) {
        const double x = face.x - side * std::min(face.clearance / 2, tight_clearance);
        const double middle = scene_.layer_y[layer];
        const double depth = (face.y + face.rim) / 2 - middle;
        if (face.radius > 0) {
          // The cosines and sines of 0, 25, 45, 65 and 90 degrees.
          for (const Point unit : {Point{1, 0}, {0.91, 0.42}, {0.71, 0.71}, {0.42, 0.91}, {0, 1}})
            add_gate(gates,
                     {{x + side * face.radius * (1 - unit.x), middle + depth * unit.y}, side});
          return;
        }
        const int steps = static_cast<int>(std::min(std::abs(depth) / 16, 12.0)) + 1;
        for (int step = 0; step <= steps; ++step)
          add_gate(gates, {{x, middle + (face.rim - middle) * step / steps}, side});
        add_gate(gates, {{x, face.y}, side});
      });
  for (Id segment = strand.first; segment <= strand.last(); ++segment) {
    if (!nesting_.is_tight(segment)) continue;
    const Id layer = scene_.layer[scene_.upper[segment]];
    for (const double share : {0.35, 0.65})
      for (const double side : {-1, 1})
        add_gate(gates,
                 {{-side * std::numeric_limits<double>::infinity(),
                   std::lerp(scene_.framed[layer].bottom, scene_.framed[layer + 1].top, share)},
                  side});
  }
  add_own_gates(strand, gates);
}

}  // namespace sugi::routing
