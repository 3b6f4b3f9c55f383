// Shrinks a routed radial drawing until the real outlines of its nodes, its labels and its edges
// bear on each other. It treats them as elastic things under pressure, and lowers their energy in
// steps too small for an edge to pass over a node, so the embedding stays. A round that ends with
// an overlap is not kept. The work is bounded by a constant, so a large drawing is left as it is.
#include <algorithm>
#include <optional>
#include <string>
#include <sugi/plugin.hpp>

#include "elastic_figure.hpp"
#include "minimise.hpp"
#include "routing/finish.hpp"
#include "tuning.hpp"

namespace sugi::radial {
namespace {

/// A sample, with the pairs that it is in, costs about this much work in each step.
constexpr double work_per_sample = 8;

class Tightener {
 public:
  Tightener(const Graph& graph, const Context& context, bool spread, double work)
      : graph_(graph), context_(context), spread_(spread), work_left_(work) {}

  /// The last figure without a fault, if there is one.
  std::optional<Figure> run() {
    Figure figure(graph_);
    std::optional<Figure> sound;
    bool mended = true;
    for (int round = 0; round < (mended ? 1 : 2) * tuning::rounds && can_afford(figure); ++round) {
      mended = relax(figure, round == 0);
      if (mended)
        sound = figure;
      else
        stiffness_ *= tuning::stiffening;
    }
    return sound;
  }

 private:
  bool can_afford(const Figure& figure) const {
    const double size = count_samples(graph_, figure) + graph_.node_count();
    return !context_.expired() && 2 * size * work_per_sample * tuning::steps_per_round < work_left_;
  }

  /// Returns whether the result is without a fault.
  bool relax(Figure& figure, bool first) {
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
    int steps = 0;
    minimise(energy, elastic.variables(), tuning::max_move,
             [&] { return ++steps <= tuning::steps_per_round && contacts.work() < work_left_; });
    std::vector<double> gradient(elastic.variables().size());
    const double reached = energy(elastic.variables(), gradient);
    work_left_ -= contacts.work();
    figure = elastic.figure();
    context_.debug("energy " + std::to_string(reached) + ", radius " +
                   std::to_string(figure.radius.back()) + ", overlaps " +
                   std::to_string(contacts.overlaps()) + ", touches " +
                   std::to_string(contacts.touches()));
    // Straight lines have no way round the nodes.
    const bool straight = graph_.setting(settings::edge_style) == EdgeStyle::line;
    return contacts.overlaps() == 0 && (straight || contacts.touches() == 0) &&
           std::ranges::is_sorted(figure.radius);
  }

  const Graph& graph_;
  const Context& context_;
  bool spread_;
  double work_left_;
  double stiffness_ = tuning::stiffness;
  std::vector<IdPair> crossing_;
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
