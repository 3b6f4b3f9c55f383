// The weights follow Gansner, Koutsofios, North and Vo (1993): the more dummies a segment has, the
// more it wants to be vertical. O(vertices + segments).
#include "objective.hpp"

#include <cmath>
#include <sugi/model/page_columns.hpp>

namespace sugi::placement {
namespace {

/// The weight of a plain edge; the others are in proportion to it.
constexpr std::int64_t unit = 4;
constexpr std::int64_t between_dummies = 4;
constexpr std::int64_t within_group = 100;
constexpr std::int64_t hint_weight = 2 * unit;
constexpr std::int64_t excess_width_weight = 500 * unit;
constexpr std::int64_t cluster_weight = 3 * unit;
/// Keeps the sum of all forces within 64 bits.
constexpr std::int64_t heaviest_edge = 1'000'000;

class Springs {
 public:
  Springs(const Graph& graph, const Blocks& blocks, Linkage& linkage)
      : graph_(graph), blocks_(blocks), links_(linkage.links) {
    const auto weight = graph.read(edges::weight);
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const auto group = graph.read(nodes::group);
    for (Id edge = 0; edge < std::ssize(weight); ++edge) {
      const bool grouped = group[tail[edge]] != none && group[tail[edge]] == group[head[edge]];
      weight_.push_back(std::min<std::int64_t>(weight[edge], heaviest_edge) *
                        (grouped ? within_group : 1));
    }
  }

  void add_segments() {
    const auto upper = graph_.read(segments::upper);
    const auto lower = graph_.read(segments::lower);
    const auto edge = graph_.read(segments::edge);
    const auto upper_offset = graph_.read(segments::upper_offset);
    const auto lower_offset = graph_.read(segments::lower_offset);
    const Id node_count = graph_.node_count();
    const auto cluster = graph_.read(vertices::cluster);
    std::vector<Id> down(node_count, 0);
    std::vector<Id> up(node_count, 0);
    for (Id segment = 0; segment < std::ssize(upper); ++segment) {
      if (upper[segment] < node_count) ++down[upper[segment]];
      if (lower[segment] < node_count) ++up[lower[segment]];
    }
    // The little extra wins ties for chains and clusters, which would else lean slightly.
    const auto factor = [&](Id a, Id b) -> std::int64_t {
      if (a >= node_count && b >= node_count) return between_dummies * unit;
      if (a >= node_count || b >= node_count) return unit;
      const bool chain = down[a] == 1 && up[b] == 1;
      return unit + (chain || (cluster[a] != 0 && cluster[a] == cluster[b]) ? 1 : 0);
    };
    for (Id segment = 0; segment < std::ssize(upper); ++segment) {
      const Id a = upper[segment];
      const Id b = lower[segment];
      if (blocks_.point[a] == blocks_.point[b]) continue;
      add(a, b, upper_offset[segment] - lower_offset[segment],
          weight_[edge[segment]] * factor(a, b));
    }
  }

  void add_flats() {
    const auto from = graph_.read(flats::from);
    const auto to = graph_.read(flats::to);
    const auto edge = graph_.read(flats::edge);
    for (Id flat = 0; flat < std::ssize(from); ++flat)
      add(from[flat], to[flat], 0, weight_[edge[flat]] * unit);
  }

  void add_hints(Id origin) {
    const auto hint = graph_.read(nodes::hint_x);
    for (Id node = 0; node < std::ssize(hint); ++node)
      if (std::isfinite(hint[node]))
        links_.push_back({origin, blocks_.point[node], on_grid(hint[node]), hint_weight, false});
  }

 private:
  void add(Id a, Id b, double length, std::int64_t weight) {
    if (weight > 0)
      links_.push_back({blocks_.point[a], blocks_.point[b], on_grid(length), weight, false});
  }

  const Graph& graph_;
  const Blocks& blocks_;
  std::vector<Link>& links_;
  std::vector<std::int64_t> weight_;
};

}  // namespace

Linkage weighted_length(const Graph& graph, const Rows& rows, const Blocks& blocks,
                        double compactness) {
  Linkage linkage = rows.struts(blocks);
  const auto strut = [&](Id left, Id right, double length, std::int64_t weight) {
    const Link link{blocks.point[left], blocks.point[right], on_grid(length), weight, true};
    linkage.links.push_back(link);
  };
  for (Id layer = 0; layer < rows.layer_count(); ++layer)
    if (const auto row = rows[layer]; !row.empty()) {
      strut(rows.left_border(0), row.front(), rows.left(row.front()), 0);
      strut(row.back(), rows.right_border(0), rows.right(row.back()), 0);
    }
  strut(rows.left_border(0), rows.right_border(0), 0, std::llround(compactness * unit));
  if (const double most = graph.setting(settings::max_width); std::isfinite(most)) {
    // Up to that width the strut and the spring cancel; beyond it they add up.
    strut(rows.left_border(0), rows.right_border(0), 0, excess_width_weight);
    linkage.links.push_back({blocks.point[rows.left_border(0)], blocks.point[rows.right_border(0)],
                             on_grid(most), excess_width_weight, false});
  }
  for (Id cluster = 1; cluster < graph.rows(clusters::table); ++cluster)
    strut(rows.left_border(cluster), rows.right_border(cluster), 0, cluster_weight);

  Springs springs(graph, blocks, linkage);
  springs.add_segments();
  springs.add_flats();
  springs.add_hints(linkage.size++);
  return linkage;
}

}  // namespace sugi::placement
