// A run ends at a vertex that must stay, and at a cluster's border.
#include "curves/dummy_runs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace sugi::routing {

using tuning::dummy_gap;

std::vector<DummyRun> find_dummy_runs(const Scene& scene, std::span<const double> passing) {
  const Extents extents = vertex_extents(scene.graph);
  const auto parent = scene.graph.read(clusters::parent);
  // How far a run in `cluster` may reach toward the vertex next to it on one side.
  const auto bound = [&](Id cluster, Id neighbour, double side) {
    const Box frame = scene.cluster_box[cluster].grown(-label_gap);
    double limit = side > 0 ? frame.right : -frame.left;
    if (cluster == 0) limit = std::numeric_limits<float>::max();
    if (neighbour == none) return side * limit;
    // Another run may slide toward this one, as far as their clusters' borders.
    if (std::isnan(passing[neighbour]))
      limit = std::min(limit, side * scene.x[neighbour] - dummy_gap -
                                  (side > 0 ? extents.left : extents.right)[neighbour]);
    // A parent's row is lower than its children's, so this finds all borders in between.
    for (Id own = cluster, other = scene.cluster[neighbour]; other != own;) {
      if (own > other) {
        own = parent[own];
        continue;
      }
      const Box& box = scene.cluster_box[other];
      limit = std::min(limit, (side > 0 ? box.left : -box.right) - dummy_gap);
      other = parent[other];
    }
    return side * limit;
  };
  std::vector<DummyRun> runs;
  for (Id layer = 0; layer < scene.in_order.size(); ++layer) {
    const std::span<const Id> vertices = scene.in_order[layer];
    const auto count = static_cast<Id>(vertices.size());
    for (Id first = 0, last = 0; first < count; first = std::max(last, first + 1)) {
      const Id cluster = scene.cluster[vertices[first]];
      last = first;
      while (last < count && !std::isnan(passing[vertices[last]]) &&
             scene.cluster[vertices[last]] == cluster)
        ++last;
      if (last == first) continue;
      std::vector<Id> dummies(vertices.begin() + first, vertices.begin() + last);
      std::ranges::sort(dummies, {},
                        [&](Id at) { return std::pair(passing[at], scene.order[at]); });
      runs.push_back({layer, first, std::move(dummies),
                      bound(cluster, first > 0 ? vertices[first - 1] : none, -1),
                      bound(cluster, last < count ? vertices[last] : none, 1)});
    }
  }
  return runs;
}

}  // namespace sugi::routing
