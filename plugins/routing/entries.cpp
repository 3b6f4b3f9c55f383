// The router's three entries, which differ in the style that they draw.
#include <algorithm>
#include <sugi/plugin.hpp>

#include "curves/router.hpp"
#include "orthogonal/orthogonal.hpp"

namespace sugi::routing {
namespace {

constexpr RealOption growth{
    "growth", 0.1, {0, 10}, "Share by which layers may move apart where shallow edges crowd"};

// Only the orthogonal router can follow the dummies that dummies/ports adds for splines=ortho.
void route_in_style(Graph& graph, const RouterOptions& options, const Context& context) {
  const auto kind = graph.read(vertices::kind);
  if (std::find(kind.begin(), kind.end(), VertexKind::port) == kind.end())
    return route_edges(graph, options, context);
  context.warn(
      "edges are drawn orthogonally, as dummies/ports prepared them for splines=ortho; remove "
      "either to get this router's style");
  orthogonal::route(graph);
}

struct Splines {
  static constexpr RealOption effort{
      "effort",
      1,
      {0, 1000},
      "Factor on the size of drawing whose curves are smoothed; 0 only rounds corners"};
  static constexpr Descriptor descriptor{
      .name = "splines",
      .help = "Smooth curves that keep the order, or the style that the splines attribute asks for",
      .needs = "placed",
      .gives = "placed routed",
      .honours = all_features};
  static constexpr auto options = list_options(effort, growth);

  static void run(Graph& graph, const Context& context) {
    const EdgeStyle style = graph.setting(settings::edge_style);
    if (style == EdgeStyle::orthogonal) return orthogonal::route(graph);
    route_edges(graph,
                {style, context.get(effort), style == EdgeStyle::line ? 0 : context.get(growth)},
                context);
  }
};

struct Polyline {
  static constexpr Descriptor descriptor{.name = "polyline",
                                         .help = "The shortest straight pieces that keep the order",
                                         .needs = "placed",
                                         .gives = "placed routed",
                                         .honours = all_features};

  static constexpr auto options = list_options(growth);

  static void run(Graph& graph, const Context& context) {
    route_in_style(graph, {EdgeStyle::polyline, 1, context.get(growth)}, context);
  }
};

struct Straight {
  static constexpr Descriptor descriptor{.name = "straight",
                                         .help = "A line from end to end, whatever is in the way",
                                         .needs = "placed",
                                         .gives = "placed routed",
                                         .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    route_in_style(graph, {EdgeStyle::line}, context);
  }
};

const ExportPhase<Splines> exported_splines;
const ExportPhase<Polyline> exported_polyline;
const ExportPhase<Straight> exported_straight;

}  // namespace
}  // namespace sugi::routing
