#include "finish.hpp"

#include <sugi/model/radial.hpp>
#include <sugi/routing/label_placement.hpp>

#include "shared_ends.hpp"

namespace sugi::radial {
namespace {

void write_guides(Graph& graph) {
  const auto radius = graph.read(layers::radius);
  const auto node_layer = graph.read(layers::node_layer);
  for (Id ring = 0; ring < std::ssize(radius); ++ring) {
    if (radius[ring] == 0 || node_layer[ring] == none) continue;
    const Id guide = graph.append(guides::table);
    graph.write(guides::radius)[guide] = radius[ring];
  }
}

}  // namespace

void finish_routes(Graph& graph, std::span<Route> routes, bool with_guides,
                   const Context& context) {
  if (const std::vector<Id> nodes = share_ends(graph, routes); !nodes.empty())
    context.warn(
        "samehead or sametail is not fully met at " + graph.name(nodes::table, nodes[0]) +
        ": on rings, only edges that come from one side of a node can meet it at one point");
  write_routes(graph, routes);
  place_labels(graph);
  graph.reset(guides::table, 0);
  if (with_guides) write_guides(graph);
}

}  // namespace sugi::radial
