// A placement: each vertex moves toward the mean of its neighbours, round after round. It chooses
// only x. The frame makes room for clusters, titles, labels, loops and flat edges, and stacks the
// layers. O(rounds * n log n).
#include <span>
#include <sugi/placement/place.hpp>
#include <sugi/plugin.hpp>
#include <vector>

namespace {

struct Relaxed {
  static constexpr sugi::IntegerOption rounds{"rounds", 50, {0, 1000}, "How often vertices move"};
  static constexpr sugi::Descriptor descriptor{.name = "relaxed",
                                               .help = "Draws each vertex toward its neighbours",
                                               .needs = "ordered",
                                               .gives = "placed",
                                               .honours = sugi::all_features};
  static constexpr auto options = sugi::list_options(rounds);

  static void run(sugi::Graph& graph, const sugi::Context& context) {
    const auto upper = graph.read(sugi::segments::upper);
    const auto lower = graph.read(sugi::segments::lower);
    const auto upper_port = graph.read(sugi::segments::upper_offset);
    const auto lower_port = graph.read(sugi::segments::lower_offset);
    sugi::place(graph, [&](const sugi::PlacementFrame& frame, std::span<double> x) {
      for (int round = 0; round < context.get(rounds) && !context.expired(); ++round) {
        frame.separate(x);
        std::vector<double> pull(x.size(), 0);
        std::vector<int> count(x.size(), 1);
        for (std::size_t s = 0; s < upper.size(); ++s) {
          const double slant = x[lower[s]] + lower_port[s] - x[upper[s]] - upper_port[s];
          pull[upper[s]] += slant;
          pull[lower[s]] -= slant;
          ++count[upper[s]];
          ++count[lower[s]];
        }
        for (sugi::Id v = 0; v < frame.vertex_count(); ++v) x[v] += pull[v] / count[v];
      }
    });
  }
};

const sugi::ExportPhase<Relaxed> exported;

}  // namespace
