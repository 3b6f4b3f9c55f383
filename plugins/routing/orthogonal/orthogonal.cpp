#include "orthogonal/orthogonal.hpp"

#include <sugi/model/diagram_columns.hpp>
#include <sugi/model/inline_labels.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/routing/label_placement.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/routing/titles.hpp>

#include "orthogonal/cluster_loops.hpp"
#include "orthogonal/corners.hpp"
#include "orthogonal/junctions.hpp"
#include "orthogonal/tracks.hpp"

namespace sugi::orthogonal {
namespace {

std::vector<std::optional<double>> fill_bands(Plans& plans, const Style& style) {
  const Id bands = static_cast<Id>(plans.straight.size()) * bands_per_channel;
  const Buckets in_band(bands, static_cast<Id>(plans.jogs.size()),
                        [&](Id jog) { return plans.jogs[jog].band; });
  std::vector<std::optional<double>> heights(bands);
  std::vector<Jog*> jogs;
  for (Id band = 0; band < bands; ++band) {
    jogs.clear();
    for (const Id jog : in_band[band]) jogs.push_back(&plans.jogs[jog]);
    if (!jogs.empty())
      heights[band] = assign_tracks(jogs, plans.straight[band / bands_per_channel], style);
  }
  return heights;
}

// The labels that have room of their own: those of loops, and those that a dummy carries.
void place_housed_labels(Graph& graph, const Stems& stems) {
  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  const auto put = [&](Id edge, Point centre) {
    x[label[edge]] = centre.x;
    y[label[edge]] = centre.y;
  };
  const auto node_y = graph.read(nodes::y);
  for (const Loop& loop : stems.loops)
    if (label[loop.edge] != none)
      put(loop.edge, Point{stems.x[loop.node], node_y[loop.node]} + loop.label);
  const auto kind = graph.read(vertices::kind);
  const auto edge = graph.read(vertices::edge);
  const auto layer = graph.read(vertices::layer);
  const auto layer_y = graph.read(layers::y);
  const auto on_edge = graph.read(labels::on_edge);
  const double side = label_side(graph);
  for (Id vertex = 0; vertex < std::ssize(kind); ++vertex) {
    if (kind[vertex] != VertexKind::label) continue;
    const Id text = label[edge[vertex]];
    const Point at{stems.x[vertex], layer_y[layer[vertex]]};
    put(edge[vertex], label_room(at, on_edge[text] ? 0 : side, width[text], height[text]).centre());
  }
}

struct Orthogonal {
  static constexpr RealOption track_gap{
      "track-gap", Style{}.track_gap, {1, 1000}, "Points between tracks, unless the graph says"};
  static constexpr FlagOption hyperedges{"hyperedges", Style{}.hyperedges,
                                         "Edges that share a port share a track"};
  static constexpr FlagOption side_exits{
      "side-exits", Style{}.side_exits,
      "An edge without a port may meet the side of a node, if that saves a bend"};
  static constexpr Descriptor descriptor{
      .name = "orthogonal",
      .help = "Draws right-angled edges on tracks between layers",
      .needs = "placed",
      .gives = "placed routed",
      .honours = all_features};
  static constexpr auto options = list_options(track_gap, hyperedges, side_exits);

  static void run(Graph& graph, const Context& context) {
    route(graph, {context.get(track_gap), context.get(hyperedges), context.get(side_exits)});
  }
};

const ExportPhase<Orthogonal> exported;

}  // namespace

void route(Graph& graph, const Style& asked) {
  Style style = asked;
  if (const double gap = graph.setting(settings::edge_gap); !std::isnan(gap))
    style.track_gap = std::max(gap, 1.0);

  Stems stems(graph, style.track_gap);
  straighten(graph, stems, style.track_gap);
  if (style.side_exits && graph.setting(settings::side_exits)) leave_by_sides(graph, stems);
  Plans plans = plan_edges(graph, stems);
  const std::vector<BandPlace> places =
      make_room(graph, stems, fill_bands(plans, style), style.track_gap);
  const std::vector<std::vector<Point>> corners = trace_corners(graph, stems, plans, places);

  std::vector<Route> routes(corners.size());
  for (std::size_t edge = 0; edge < corners.size(); ++edge)
    if (!corners[edge].empty()) routes[edge] = polyline_route(corners[edge]);
  routing::slide_titles(graph, corners);
  unplace_labels(graph);
  place_housed_labels(graph, stems);
  // This takes the places of labels away again where it takes their part of the route.
  cut_at_clusters(graph, routes);
  clear_cluster_loops(graph, routes, style.track_gap);
  write_routes(graph, routes);
  write_junctions(graph, stems.terminals, corners);
  place_labels(graph);
}

}  // namespace sugi::orthogonal
