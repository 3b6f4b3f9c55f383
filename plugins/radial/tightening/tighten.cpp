// Shrinks a routed radial drawing until the real outlines of its nodes, its labels and its edges
// bear on each other. It treats them as elastic things under pressure, and lowers their energy in
// steps too small for an edge to pass over a node, so the embedding stays. A round that ends with
// an overlap is not kept. The work is bounded by a constant, so a large drawing is left as it is.
#include <algorithm>
#include <limits>
#include <optional>
#include <string>
#include <sugi/plugin.hpp>
#include <utility>

#include "elastic_figure.hpp"
#include "minimise.hpp"
#include "routing/finish.hpp"
#include "tuning.hpp"

namespace sugi::radial {
namespace {

struct Round {
  /// Nothing overlaps, and no edge touches a node.
  bool sound;
  double energy;
};

class Tightener {
 public:
  Tightener(const Graph& graph, const Context& context, bool spread, double work)
      : graph_(graph), context_(context), spread_(spread), work_left_(work) {}

  /// The last figure without a fault, if there is one.
  std::optional<Figure> run() && {
    try {
      run_rounds();
    } catch (const TooCrowded&) {
      context_.info("the drawing is too crowded to tighten further");
    }
    return std::move(sound_);
  }

 private:
  void run_rounds() {
    Figure figure(graph_);
    if (!can_afford(figure, tuning::least_rounds)) return;
    double last = std::numeric_limits<double>::infinity();
    for (int number = 0; number < tuning::max_rounds && can_afford(figure, 1); ++number) {
      const Round round = relax(figure, number == 0);
      if (round.sound) sound_ = figure;
      if (!round.sound && stiffness_ < tuning::max_stiffness) {
        stiffness_ = std::min(stiffness_ * tuning::stiffening, tuning::max_stiffness);
        last = std::numeric_limits<double>::infinity();
      } else if (round.energy > (1 - tuning::least_gain) * std::exchange(last, round.energy)) {
        break;
      }
    }
  }

  bool can_afford(const Figure& figure, int rounds) const {
    const double size = count_samples(graph_, figure) + graph_.node_count();
    return !context_.expired() &&
           rounds * size * tuning::work_per_sample * tuning::steps_per_round < work_left_;
  }

  Round relax(Figure& figure, bool first) {
    ElasticFigure elastic(graph_, figure, spread_);
    const auto point_count = static_cast<Id>(elastic.points().size());
    if (first) {
      crossing_ = Contacts(elastic.scene(), point_count, {}, 0).crossing_edges(elastic.points());
      Random random = context_.random();
      for (double& variable : elastic.variables())
        variable += tuning::jitter * (random.real() - 0.5);
    }
    Contacts contacts(elastic.scene(), point_count, crossing_, stiffness_);
    const Objective energy = [&](std::span<const double> at, std::span<double> gradient) {
      return elastic.evaluate(at, gradient, contacts);
    };
    std::vector<double> gradient(elastic.variables().size());
    int steps = 0;
    minimise(energy, elastic.variables(), tuning::max_move,
             [&] { return ++steps <= tuning::steps_per_round && contacts.work() < work_left_; });
    const double reached = energy(elastic.variables(), gradient);
    work_left_ -= contacts.work();
    figure = elastic.figure(contacts);
    context_.debug("energy " + std::to_string(reached) + ", radius " +
                   std::to_string(figure.radius.back()) + ", overlaps " +
                   std::to_string(contacts.overlaps()) + ", touches " +
                   std::to_string(contacts.touches()));
    // Straight lines have no way round the nodes.
    const bool straight = graph_.setting(settings::edge_style) == EdgeStyle::line;
    const bool clear = contacts.overlaps() == 0 && (straight || contacts.touches() == 0);
    return {clear && std::ranges::is_sorted(figure.radius), reached};
  }

  const Graph& graph_;
  const Context& context_;
  bool spread_;
  double work_left_;
  double stiffness_ = tuning::stiffness;
  std::vector<IdPair> crossing_;
  std::optional<Figure> sound_;
};

struct Tighten {
  static constexpr FlagOption spread{"spread", true, "Push the nodes of a ring toward even angles"};
  static constexpr RealOption effort{
      "effort", 1, {0, 1e6}, "A factor on the work, and so on the size that it takes on"};
  static constexpr Descriptor descriptor{
      .name = "tighten",
      .help = "Shrinks the rings to the real outlines of nodes, and smooths the edges",
      .needs = "radial-placed routed",
      .gives = "routed",
      .breaks = "radial-placed"};
  static constexpr auto options = list_options(spread, effort);

  static void run(Graph& graph, const Context& context) {
    if (graph.node_count() < 2) return;
    const double work =
        tuning::work * context.get(effort) * graph.setting(settings::placement_effort);
    std::optional<Figure> figure = Tightener(graph, context, context.get(spread), work).run();
    if (!figure) return;
    figure->write(graph);
    // A label that its author has placed follows the end of its edge.
    const auto angle = graph.read(labels::angle);
    const auto distance = graph.read(labels::distance);
    const auto x = graph.write(labels::x);
    for (std::size_t label = 0; label < x.size(); ++label)
      if (!std::isnan(angle[label]) || !std::isnan(distance[label])) x[label] = unset;
    finish_routes(graph, figure->routes, graph.rows(guides::table) > 0, context);
  }
};

const ExportPhase<Tighten> exported;

}  // namespace
}  // namespace sugi::radial
