// Orders each layering by barycenters, with clusters kept whole. O(S log S) for S segments.
#include "classic/estimate.hpp"

#include <algorithm>
#include <sugi/layering/proper.hpp>
#include <sugi/layering/steering.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/order.hpp>
#include <vector>

namespace sugi::layering {
namespace {

constexpr int sweeps = 6;
// So few sweeps leave crossings even where a search finds none. Fewer than this say nothing.
constexpr std::int64_t tangled = 20;
// The share of the crossings that the second layering must stay under; well beyond the noise.
constexpr double clearly_fewer = 0.8;

std::int64_t estimate_crossings(Graph& graph) {
  make_proper(graph);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const auto count = static_cast<Id>(layer.size());
  std::int64_t fewest = count_crossings(graph).plain;
  for (int sweep = 0; sweep < sweeps && fewest > 0; ++sweep) {
    const bool downward = sweep % 2 == 0;
    const auto from = graph.read(downward ? segments::upper : segments::lower);
    const Buckets reaching(count, graph.read(downward ? segments::lower : segments::upper));
    const Buckets lists = vertices_in_order(graph);
    std::vector<double> keys(count);
    for (Id step = 0; step < lists.size(); ++step) {
      const auto members = lists[downward ? step : lists.size() - 1 - step];
      for (const Id vertex : members) {
        double sum = 0;
        for (const Id segment : reaching[vertex]) sum += keys[from[segment]];
        keys[vertex] = reaching[vertex].empty()
                           ? (order[vertex] + 0.5) / static_cast<double>(members.size())
                           : sum / static_cast<double>(reaching[vertex].size());
      }
    }
    order_by_keys(graph, keys);
    fewest = std::min(fewest, count_crossings(graph).plain);
  }
  return fewest;
}

/// What a layering writes, so that it can be put back.
class Snapshot {
 public:
  explicit Snapshot(const Graph& graph)
      : layer_(copy_of(graph.read(nodes::layer))),
        half_step_(copy_of(graph.read(nodes::half_step))),
        reversed_(copy_of(graph.read(edges::reversed))),
        yielded_(copy_of(graph.read(edges::yielded))) {}

  void restore(Graph& graph) const {
    std::ranges::copy(layer_, graph.write(nodes::layer).begin());
    std::ranges::copy(half_step_, graph.write(nodes::half_step).begin());
    std::ranges::copy(reversed_, graph.write(edges::reversed).begin());
    std::ranges::copy(yielded_, graph.write(edges::yielded).begin());
  }

 private:
  template <class T>
  static std::vector<T> copy_of(std::span<const T> values) {
    return {values.begin(), values.end()};
  }

  std::vector<Id> layer_;
  std::vector<bool> half_step_, reversed_, yielded_;
};

}  // namespace

void keep_first_unless_second_untangles(Graph& graph, const std::function<void()>& first,
                                        const std::function<void()>& second) {
  const Snapshot before(graph);
  first();
  if (steers_layout(graph)) return;
  const std::int64_t crossings = estimate_crossings(graph);
  if (crossings < tangled) return;
  const Snapshot after_first(graph);
  before.restore(graph);
  second();
  if (static_cast<double>(estimate_crossings(graph)) >
      clearly_fewer * static_cast<double>(crossings))
    after_first.restore(graph);
}

}  // namespace sugi::layering
