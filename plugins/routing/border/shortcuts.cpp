// Terminals lie where the cluster's own flow starts and ends. If the outer graph flows another way,
// an edge looks better going straight out toward its next layer, and does so where nothing is in
// its way. So does one whose node has to share the terminals' layer. O(gates x nodes) in such a
// cluster.
#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <sugi/model/nested_columns.hpp>
#include <sugi/placement/titles.hpp>
#include <utility>
#include <vector>

#include "border/inside.hpp"
#include "border/tuning.hpp"

namespace sugi::routing::border {
namespace {

/// The edges that leave one node by one side. They run side by side, `pitch` apart.
struct Bundle {
  Id node;
  Side side;
  std::vector<Id> edges;
  double pitch;
  double centre = 0;
};

/// The place nearest the middle of the node's side from which the bundle meets nothing but the
/// node's own clusters, and keeps off what is `taken`.
std::optional<double> free_centre(const Inside& inside, const Bundle& bundle,
                                  std::vector<Interval> taken) {
  const Side side = bundle.side;
  const Box& from = inside.drawn.nodes[bundle.node];
  Box lane = from;
  push_out(lane, side, std::numeric_limits<double>::max());
  const auto avoid = [&](const Box& box) {
    if (&box == &from || !box.overlaps(lane)) return;
    const double low = along(side, top_left(box));
    taken.push_back({low - clearance, low + along(side, size_of(box)) + clearance});
  };
  std::ranges::for_each(std::span(inside.drawn.nodes).first(inside.node_count), avoid);
  std::ranges::for_each(inside.drawn.labels, avoid);
  for (const Box& cluster : std::span(inside.drawn.clusters).subspan(1))
    if (!cluster.holds(from)) avoid(cluster);
  const double middle = along(side, from.centre());
  const double breadth = bundle.pitch * static_cast<double>(bundle.edges.size() - 1);
  const double reach = std::max(usable_share * along(side, size_of(from)), breadth + 1) / 2;
  return nearest_free_centre(middle, breadth, {middle - reach, middle + reach}, std::move(taken));
}

/// Terminals come last, so the later of an edge's nodes is its terminal.
Gate& gate_of(const Graph& graph, Inside& inside, Id edge) {
  return inside.gate_at(std::max(graph.read(edges::tail)[edge], graph.read(edges::head)[edge]));
}

/// Where the edges that still run to a terminal pass this side.
std::vector<Interval> terminals_on(const Inside& inside, Side side) {
  std::vector<Interval> taken;
  for (const Gate& gate : inside.gates) {
    if (gate.terminal_side != side) continue;
    const double at = along(side, inside.drawn.nodes[gate.terminal].centre());
    taken.push_back({at - 2 * clearance, at + 2 * clearance});
  }
  return taken;
}

void draw_bundle(Graph& graph, Inside& inside, const Bundle& bundle) {
  const Box& box = inside.drawn.nodes[bundle.node];
  double place = bundle.centre - bundle.pitch * static_cast<double>(bundle.edges.size() - 1) / 2;
  for (const Id edge : bundle.edges) {
    const bool leaves = graph.read(edges::tail)[edge] == bundle.node;
    Point start = box.centre();
    along(bundle.side, start) = std::exchange(place, place + bundle.pitch);
    const Point exit = onto(box, bundle.side, start);
    gate_of(graph, inside, edge).lead = {exit};
    Route& route = inside.drawn.routes[edge];
    route = {leaves ? start : exit};
    extend(route, leaves ? exit : start);
    inside.drawn.junctions[edge].clear();
    graph.write(leaves ? edges::tail_exact : edges::head_exact)[edge] = false;
  }
}

/// Edges by their node and the side that they would leave by.
using Ways = std::map<std::pair<Id, Side>, std::vector<Id>>;

bool is_flat(const Graph& graph, Id edge) {
  const auto layer = graph.read(nodes::layer);
  return layer[graph.read(edges::tail)[edge]] == layer[graph.read(edges::head)[edge]];
}

Bundle bundle_of(const Inside& inside, const Ways::value_type& way) {
  const auto [node, side] = way.first;
  const double size = along(side, size_of(inside.drawn.nodes[node]));
  return {node, side, way.second, size / static_cast<double>(way.second.size() + 1)};
}

Ways candidates(const Graph& graph, Inside& inside) {
  const Turn inward{graph.setting(nested::border::outer_direction),
                    graph.setting(settings::direction)};
  std::vector<bool> labelled(graph.edge_count());
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t label = 0; label < kind.size(); ++label)
    if (kind[label] != LabelKind::node && kind[label] != LabelKind::cluster)
      labelled[owner[label]] = true;

  Ways found;
  for (const bool leaves : {true, false}) {
    const auto node = graph.read(leaves ? edges::tail : edges::head);
    const auto port = graph.read(leaves ? edges::tail_port : edges::head_port);
    const auto cluster = graph.read(leaves ? edges::tail_cluster : edges::head_cluster);
    const auto other = graph.read(leaves ? edges::head : edges::tail);
    for (Id edge = 0; edge < std::ssize(node); ++edge)
      if (inside.is_terminal(other[edge]) && !inside.is_terminal(node[edge]) &&
          inside.gate_at(other[edge]).freedom == PortFreedom::free && port[edge] == none &&
          cluster[edge] == none && !labelled[edge] && !inside.drawn.routes[edge].empty() &&
          (inward.from != inward.to || is_flat(graph, edge)))
        found[{node[edge], inward.side(leaves ? Side::bottom : Side::top)}].push_back(edge);
  }
  return found;
}

/// A flat edge whose way is blocked leaves by the end of the drawing at which its node stands.
Ways with_flat_edges_diverted(const Graph& graph, Inside& inside, const Ways& wished) {
  Ways ways;
  for (const auto& way : wished) {
    const auto [node, side] = way.first;
    const bool blocked = !free_centre(inside, bundle_of(inside, way), {});
    for (const Id edge : way.second)
      if (!blocked || is_flat(graph, edge))
        ways[{node, blocked ? gate_of(graph, inside, edge).terminal_side : side}].push_back(edge);
  }
  return ways;
}

}  // namespace

void take_shortcuts(Graph& graph, Inside& inside) {
  std::vector<Bundle> bundles;
  for (const auto& way : with_flat_edges_diverted(graph, inside, candidates(graph, inside))) {
    Bundle bundle = bundle_of(inside, way);
    const std::optional<double> centre = free_centre(inside, bundle, {});
    if (!centre) continue;
    bundle.centre = *centre;
    for (const Id edge : bundle.edges) {
      Gate& gate = gate_of(graph, inside, edge);
      gate.side = bundle.side;
      gate.terminal_side = Side::any;
    }
    bundles.push_back(std::move(bundle));
  }
  for (Bundle& bundle : bundles) {
    if (auto taken = terminals_on(inside, bundle.side); !taken.empty())
      bundle.centre = free_centre(inside, bundle, std::move(taken)).value_or(bundle.centre);
    draw_bundle(graph, inside, bundle);
  }
}

}  // namespace sugi::routing::border
