// A router: draws every edge upright through the layers, with an S-curve in each gap, as flow
// diagrams do. The frame sees to ports, loops, flat edges, clusters and labels. O(V + S).
#include <span>
#include <sugi/plugin.hpp>
#include <sugi/routing/frame.hpp>

namespace {

struct SCurves {
  static constexpr sugi::RealOption swing{
      "swing", 0.5, {0, 1}, "How long a curve stays upright; 0 draws straight pieces"};
  static constexpr sugi::Descriptor descriptor{.name = "s-curves",
                                               .help = "Upright edges with an S-curve in each gap",
                                               .needs = "placed",
                                               .gives = "routed",
                                               .honours = sugi::all_features};
  static constexpr auto options = sugi::list_options(swing);

  static void run(sugi::Graph& graph, const sugi::Context& context) {
    const double share = context.get(swing);
    sugi::routing::route_through_waypoints(graph, [share](std::span<const sugi::Point> waypoints) {
      // A route is its first point, and then three control points for each cubic Bezier piece.
      sugi::Route route{waypoints.front()};
      for (const sugi::Point to : waypoints.subspan(1)) {
        const sugi::Point from = route.back();
        const sugi::Point handle{0, share * (to.y - from.y)};
        route.insert(route.end(), {from + handle, to - handle, to});
      }
      return route;
    });
  }
};

const sugi::ExportPhase<SCurves> exported;

}  // namespace
