// The checkers of `radial-ordered` and `radial-placed`.
#include <sugi/facts/require.hpp>
#include <sugi/model/radial.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/routing/occupancy.hpp>

namespace sugi {
namespace {

using namespace checks;

void check_rings(const Graph& graph) {
  const Buckets rings = vertices_in_order(graph);
  const auto radius = graph.read(layers::radius);
  const auto angle = graph.read(vertices::angle);
  for (Id ring = 0; ring < rings.size(); ++ring) {
    const auto members = rings[ring];
    if (ring > 0 ? radius[ring] <= radius[ring - 1] : radius[ring] == 0 && members.size() > 1)
      broken("ring " + std::to_string(ring) + " is no larger than what lies inside it");
    for (std::size_t at = 1; at < members.size(); ++at)
      if (angle[members[at]] < angle[members[at - 1]] ||
          angle[members[at]] > angle[members[0]] + full_turn)
        broken("the angle of " + vertex_name(graph, members[at]) + " does not follow its order");
  }
}

/// The size of a box that lies within a node, as a share of the box round it. On rings, those outer
/// boxes may overlap at their corners.
double inscribed_share(Outline outline) {
  if (outline == Outline::ellipse) return 1 / std::numbers::sqrt2;
  return outline == Outline::diamond ? 0.5 : 1;
}

void check_nodes(const Graph& graph) {
  const auto radius = graph.read(layers::radius);
  const auto angle = graph.read(vertices::angle);
  const auto layer = graph.read(vertices::layer);
  const auto x = graph.read(nodes::x);
  const auto y = graph.read(nodes::y);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const auto outline = graph.read(nodes::outline);
  if (x.empty()) return;
  Occupancy taken(Box::around({}, 2 * radius.back(), 2 * radius.back()).grown(1), x.size());
  for (Id node = 0; node < std::ssize(x); ++node) {
    const Point centre{x[node], y[node]};
    const Point outward{std::cos(angle[node]), std::sin(angle[node])};
    if (length(centre - outward * radius[layer[node]]) > tolerance)
      broken(node_name(graph, node) + " is not at its angle on its ring");
    const double share = inscribed_share(outline[node]);
    const Box box =
        Box::around(centre, share * width[node], share * height[node]).grown(-tolerance);
    if (box.empty()) continue;
    if (taken.covered(box) > 0) broken(node_name(graph, node) + " overlaps another node");
    taken.add(box);
  }
}

}  // namespace

void check_radial_ordered(const Graph& graph) {
  check_permutations(graph);
  require_each(graph, segments::winding, "within the limit on windings", [](std::int32_t winding) {
    return winding >= -max_winding && winding <= max_winding;
  });
}

void check_radial_placed(const Graph& graph) {
  require_size(graph, layers::radius);
  for (const Column<double>& column : {vertices::angle, nodes::x, nodes::y})
    require_finite(graph, column);
  check_rings(graph);
  check_nodes(graph);
}

}  // namespace sugi
