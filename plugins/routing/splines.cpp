// Routes each edge through its dummies. O(S) for S segments.
#include <sugi/algorithms/label_placement.hpp>
#include <sugi/algorithms/routes.hpp>
#include <sugi/plugin.hpp>

namespace sugi {
namespace {

struct Splines {
  static constexpr Descriptor descriptor{.name = "splines",
                                         .help = "Draws edges in the graph's own style",
                                         .needs = "placed",
                                         .gives = "routed",
                                         .honours = all_features};

  static void run(Graph& graph, const Context& /*context*/) {
    const auto x = graph.read(vertices::x);
    const auto layer = graph.read(vertices::layer);
    const auto y = graph.read(layers::y);
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const auto first = graph.read(edges::first_segment);
    const auto count = graph.read(edges::segment_count);
    const auto upper = graph.read(segments::upper);
    const auto at = [&](Id vertex) { return Point{x[vertex], y[layer[vertex]]}; };
    std::vector<Route> routes(tail.size());
    for (Id edge = 0; edge < std::ssize(tail); ++edge) {
      const bool upward = layer[tail[edge]] > layer[head[edge]];
      std::vector<Point> corners{at(upward ? head[edge] : tail[edge])};
      for (Id i = 1; i < count[edge]; ++i) corners.push_back(at(upper[first[edge] + i]));
      if (tail[edge] == head[edge]) corners.push_back(corners[0] + Point{60, 0});
      corners.push_back(at(upward ? tail[edge] : head[edge]));
      if (upward) std::reverse(corners.begin(), corners.end());
      routes[edge] = polyline_route(corners);
    }
    cut_at_clusters(graph, routes);
    write_routes(graph, routes);
    unplace_labels(graph);
    place_labels(graph);
  }
};
const ExportPhase<Splines> exported;

}  // namespace
}  // namespace sugi
