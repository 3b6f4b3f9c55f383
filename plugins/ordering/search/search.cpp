// Barycenter sweeps over all layers at once.
#include <algorithm>
#include <sugi/algorithms/order.hpp>
#include <sugi/plugin.hpp>

namespace sugi {
namespace {

struct Search {
  static constexpr Descriptor descriptor{.name = "search",
                                         .help = "Orders the layers for few crossings",
                                         .needs = "proper",
                                         .gives = "ordered",
                                         .honours = all_features};

  static void run(Graph& graph, const Context& /*context*/) {
    const auto order = graph.read(vertices::order);
    for (int pass = 0; pass < 7; ++pass) {
      const bool down = pass % 2 == 0;
      const auto fixed = graph.read(down ? segments::upper : segments::lower);
      const Buckets arriving(graph.rows(vertices::table),
                             graph.read(down ? segments::lower : segments::upper));
      Buckets lists = vertices_in_order(graph);
      std::vector<double> keys(order.begin(), order.end());
      for (Id step = 0; step < lists.size(); ++step) {
        const auto members = lists[down ? step : lists.size() - 1 - step];
        double previous = 0;
        for (const Id vertex : members) {
          double sum = 0;
          for (const Id segment : arriving[vertex]) sum += keys[fixed[segment]];
          previous = keys[vertex] =
              arriving[vertex].empty() ? previous : sum / std::ssize(arriving[vertex]);
        }
        std::stable_sort(members.begin(), members.end(),
                         [&](Id a, Id b) { return keys[a] < keys[b]; });
        for (Id at = 0; at < std::ssize(members); ++at) keys[members[at]] = at;
      }
      order_by_keys(graph, keys);
    }
  }
};

const ExportPhase<Search> exported;

}  // namespace
}  // namespace sugi
