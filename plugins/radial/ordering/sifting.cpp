// Radial sifting over all rings, from the present embedding and from fresh barycenter starts, until
// a few rounds in a row gain nothing. Work is bounded by a constant plus a multiple of the size.
#include <algorithm>
#include <cmath>
#include <sugi/plugin.hpp>

#include "cartesian_sweep.hpp"
#include "detour.hpp"
#include "ring_sifter.hpp"
#include "starts.hpp"

namespace sugi::radial {
namespace {

// In comparisons of segments.
constexpr double base_work = 2e7;
constexpr double work_per_segment = 2000;
// What a round costs for each segment and each place that it looks at.
constexpr double work_per_place = 16;
// What the barycenter sweeps and the judging of a start cost for each segment.
constexpr double work_per_start = 500;
// Added to a count, so that the last few crossings are not avoided at any length.
constexpr double few_crossings = 4;
constexpr Id least_reach = 4;
// Starts run in groups of this size, whatever the number of threads.
constexpr Id group_size = 2;
// A start should have the work for this many rounds, as the first few gain the most.
constexpr int least_rounds = 6;

struct Search {
  const Buckets& neighbours;
  const Context& context;
  bool keep_first;
  std::int64_t patience;
  Id reach;
  double budget;

  /// Returns the work that it took.
  std::int64_t sift(RadialEmbedding& embedding, Random& random) const {
    RingSifter sifter(embedding, neighbours, reach, random);
    std::vector<Id> members;
    const Id first = keep_first ? 1 : 0;
    const Id last = embedding.ring_count() - 1;
    bool outward = true;
    for (std::int64_t idle = 0; idle < patience; ++idle, outward = !outward)
      for (Id step = first; step <= last; ++step) {
        const auto ring = embedding.ring(outward ? step : last + first - step);
        members.assign(ring.begin(), ring.end());
        for (const Id vertex : members) {
          if (sifter.sift(vertex) > 0) idle = -1;
          if (static_cast<double>(sifter.work()) > budget) return sifter.work();
        }
        if (context.expired()) return sifter.work();
      }
    return sifter.work();
  }
};

struct Sifting {
  static constexpr IntegerOption restarts{
      "restarts", 31, {0, 1e6}, "The most fresh starts, besides the present embedding"};
  static constexpr IntegerOption patience{
      "patience", 4, {1, 1000}, "Rounds without a gain that end a start"};
  static constexpr RealOption effort{"effort", 1, {0, 1e6}, "A factor on the work of all starts"};
  static constexpr RealOption length_weight{
      "length-weight",
      0.3,
      {0, 10},
      "In choosing among starts, how many percent more crossings are worth 1% shorter edges"};
  static constexpr Descriptor descriptor{
      .name = "sifting",
      .help = "Moves each vertex round its ring to the place with the fewest crossings",
      .needs = "proper",
      .gives = "radial-ordered",
      .breaks = "ordered"};
  static constexpr auto options =
      list_options(restarts, patience, effort, length_weight, keep_first);

  static void run(Graph& graph, const Context& context) {
    const RadialEmbedding given(graph);
    const Buckets neighbours = ring_neighbours(graph);
    const double size = graph.rows(segments::table) + graph.rows(flats::table) + 1;
    double budget = context.get(effort) * graph.setting(settings::ordering_effort) *
                    (base_work + work_per_segment * size);
    const double reach = std::clamp<double>(
        budget / group_size / least_rounds / work_per_place / size, least_reach, 1e8);
    const Search search{neighbours,
                        context,
                        context.get(keep_first),
                        context.get(patience),
                        static_cast<Id>(reach),
                        budget / group_size};

    const auto cost_of = [&, power = context.get(length_weight)](const RadialEmbedding& embedding) {
      return (static_cast<double>(embedding_cost(embedding, neighbours)) + few_crossings) *
             std::pow(estimate_detour(embedding, context) + embedding.ring_count(), power);
    };
    RadialEmbedding best = given;
    double least = cost_of(best);
    bool clean = embedding_cost(best, neighbours) == 0;
    const std::int64_t starts = context.get(restarts) + 1;
    for (Id first = 0; first < starts && !clean && budget > 0 && !context.expired();
         first += group_size) {
      std::vector<RadialEmbedding> found(std::min<std::int64_t>(group_size, starts - first), given);
      std::array<std::int64_t, group_size> work{};
      std::array<double, group_size> cost{};
      context.parallel_for(static_cast<Id>(found.size()), [&](Id index) {
        Random random = context.random(first + index);
        if (first + index > 0) {
          set_start(found[index], neighbours, first + index, search.keep_first, random);
          cartesian_sweeps(found[index], neighbours, {.keep_first = search.keep_first}, context);
        }
        work[index] = search.sift(found[index], random);
        cost[index] = cost_of(found[index]);
      });
      for (std::size_t index = 0; index < found.size(); ++index) {
        budget -= static_cast<double>(work[index]) + work_per_start * size;
        if (cost[index] < least) {
          least = cost[index];
          best = std::move(found[index]);
          clean = embedding_cost(best, neighbours) == 0;
        }
      }
    }
    best.write(graph);
    context.report("crossings", static_cast<double>(best.crossings()));
  }
};

const ExportPhase<Sifting> exported;

}  // namespace
}  // namespace sugi::radial
