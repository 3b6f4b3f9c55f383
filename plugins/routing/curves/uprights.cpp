// A piece is a run of plain dummies with one x.
#include "curves/uprights.hpp"

#include <algorithm>

#include "curves/tuning.hpp"

namespace sugi::routing {

Uprights::Uprights(const Scene& scene, std::span<const Connector> connectors) {
  // Trunks share their dummies, and branches may leave at any of them.
  if (scene.graph.setting(settings::concentrate)) return;
  const auto visible = scene.graph.read(edges::visible);
  for (const Connector& connector : connectors) {
    if (connector.count <= tuning::shortest_upright || !visible[connector.edge]) continue;
    for (Id first = connector.first, end = first; first < connector.last();
         first = std::max(end, first + 1)) {
      const double x = scene.x[scene.lower[first]];
      for (end = first; end < connector.last() && scene.x[scene.lower[end]] == x &&
                        !scene.keeps_room(scene.lower[end]);)
        ++end;
      if (end - first < tuning::shortest_upright) continue;
      held_.resize(scene.x.size(), 0);
      skipped_.resize(scene.lower.size(), 0);
      // The first and the last dummy stay free, for the edge to turn in.
      for (Id segment = first + 1; segment + 1 < end; ++segment) held_[scene.lower[segment]] = 1;
      skipped_[first + 1] = end - first - 3;
    }
  }
}

}  // namespace sugi::routing
