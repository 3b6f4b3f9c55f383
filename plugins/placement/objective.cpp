// O(vertices + segments).
#include "objective.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/model/page_columns.hpp>

#include "tuning.hpp"

namespace sugi::placement {
namespace {

/// Adds a spring of `weight_of(edge, between_dummies)` for each segment and flat edge.
template <class WeightOf>
void add_edges(const Graph& graph, const Pulls& pulls, const Blocks& blocks, Linkage& linkage,
               const WeightOf& weight_of) {
  const Id node_count = graph.node_count();
  const auto add = [&](Id a, Id b, double length, std::int64_t stiffness) {
    if (stiffness > 0)
      linkage.links.push_back({blocks.point[a], blocks.point[b], on_grid(length), stiffness});
  };
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto edge = graph.read(segments::edge);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  for (Id segment = 0; segment < std::ssize(upper); ++segment) {
    const Id a = upper[segment];
    const Id b = lower[segment];
    if (blocks.point[a] != blocks.point[b])
      add(a, b, upper_offset[segment] + pulls.passing[a] - lower_offset[segment] - pulls.passing[b],
          weight_of(edge[segment], a >= node_count && b >= node_count));
  }
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto flat_edge = graph.read(flats::edge);
  for (Id flat = 0; flat < std::ssize(from); ++flat)
    add(from[flat], to[flat], 0, weight_of(flat_edge[flat], false));
}

void add_widths(const Graph& graph, const PlacementFrame& frame, const Blocks& blocks,
                double compactness, Linkage& linkage) {
  const auto add = [&](Id left, Id right, double length, std::int64_t stiffness, bool strut) {
    linkage.links.push_back(
        {blocks.point[left], blocks.point[right], on_grid(length), stiffness, strut});
  };
  const Id left = frame.left_border(0);
  const Id right = frame.right_border(0);
  for (Id layer = 0; layer < frame.layer_count(); ++layer)
    if (const auto items = frame.layer(layer); !items.empty()) {
      add(left, items.front(), frame.left(items.front()), 0, true);
      add(items.back(), right, frame.right(items.back()), 0, true);
    }
  double inner_segments = 0;
  for (const Id count : graph.read(edges::segment_count)) inner_segments += std::max(count - 2, 0);
  const double price = compactness * (1 + inner_segments / segments_per_compactness);
  add(left, right, 0, std::llround(price * weight::plain), true);
  if (const double most = graph.setting(settings::max_width); std::isfinite(most)) {
    // Up to that width the strut and the spring cancel; beyond it they add up.
    add(left, right, 0, weight::excess_width, true);
    add(left, right, most, weight::excess_width, false);
  }
  for (Id cluster = 1; cluster < frame.cluster_count(); ++cluster)
    add(frame.left_border(cluster), frame.right_border(cluster), 0, weight::cluster_width, true);
}

}  // namespace

Linkage weighted_length(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls,
                        const Blocks& blocks, double compactness) {
  Linkage linkage = frame.struts(blocks);
  add_widths(graph, frame, blocks, compactness, linkage);
  add_edges(graph, pulls, blocks, linkage, [&](Id edge, bool between_dummies) {
    const std::int64_t pull = pulls.of_edge[edge];
    if (!between_dummies) return pull * weight::plain;
    return pull == 0 ? weight::slack_edge : pull * weight::between_dummies;
  });
  for (const auto& [upper, lower] : pulls.in_group)
    linkage.links.push_back({blocks.point[upper], blocks.point[lower], 0, weight::loose_group});
  const Id origin = linkage.size++;
  const auto hint = graph.read(nodes::hint_x);
  for (Id node = 0; node < std::ssize(hint); ++node)
    if (std::isfinite(hint[node]))
      linkage.links.push_back({origin, blocks.point[node], on_grid(hint[node]), weight::hint});
  return linkage;
}

bool add_slack_edges(const Graph& graph, const Pulls& pulls, const Blocks& blocks,
                     Linkage& linkage) {
  if (std::ranges::find(pulls.of_edge, 0) == pulls.of_edge.end()) return false;
  add_edges(graph, pulls, blocks, linkage, [&](Id edge, bool between_dummies) {
    return pulls.of_edge[edge] == 0 && !between_dummies ? weight::slack_edge : 0;
  });
  return true;
}

}  // namespace sugi::placement
