#include "job/stats.hpp"

#include <algorithm>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/ordering/radial_embedding.hpp>

#include "engine/json.hpp"

namespace sugi::job {
namespace {

using engine::JsonObject;

double rounded(double value, double parts) { return std::round(value * parts) / parts; }

// Along one axis of the layout frame, of the nodes and the routes.
double extent(const Graph& graph, const Column<double>& centre, const Column<double>& size,
              const Column<double>& point) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  const auto cover = [&](double middle, double length) {
    low = std::min(low, middle - length / 2);
    high = std::max(high, middle + length / 2);
  };
  const auto centres = graph.read(centre);
  const auto sizes = graph.read(size);
  for (std::size_t node = 0; node < centres.size(); ++node) cover(centres[node], sizes[node]);
  for (const double at : graph.read(point)) cover(at, 0);
  return rounded(std::max(high - low, 0.0), 100);
}

std::string figures_json(const engine::Figures& figures) {
  JsonObject json;
  for (const auto& [name, value] : figures) json.number(name, value);
  return json.str();
}

std::string phase_json(const engine::PhaseReport& phase) {
  JsonObject json;
  json.text("name", phase.name).number("seconds", rounded(phase.seconds, 1e6));
  if (!phase.figures.empty()) json.json("figures", figures_json(phase.figures));
  JsonObject sorters;
  for (const auto& [name, figures] : phase.sorters) sorters.json(name, figures_json(figures));
  if (!phase.sorters.empty()) json.json("sorters", sorters.str());
  return json.str();
}

}  // namespace

std::optional<Crossings> crossings_of(const Graph& graph, const engine::Words& facts) {
  if (engine::has(facts, "ordered")) return count_crossings(graph);
  if (engine::has(facts, "radial-ordered")) return count_radial_crossings(graph);
  return std::nullopt;
}

void Stats::add_run(const Graph& graph, const engine::Words& facts) {
  const auto layer = graph.read(nodes::layer);
  if (!layer.empty()) layers_ = std::max<std::int64_t>(layers_, std::ranges::max(layer) + 1);
  dummies_ += std::max(0, graph.rows(vertices::table) - graph.node_count());
  const std::optional<Crossings> counted = crossings_of(graph, facts);
  if (!counted) return;
  const Crossings before = crossings_.value_or(Crossings{});
  crossings_ = {before.plain + counted->plain, before.weighted + counted->weighted,
                std::max(before.bottleneck, counted->bottleneck)};
  if (auto problem = one_sided_problem(graph)) lower_bound_ = pairwise_lower_bound(problem->view());
}

std::string Stats::json(const Graph& graph, const Context& context) const {
  JsonObject json;
  json.text("input", context.input).text("pipeline", context.pipeline);
  json.number("nodes", graph.node_count()).number("edges", graph.edge_count());
  json.number("clusters", graph.rows(clusters::table) - 1);
  json.number("layers", layers_).number("dummies", dummies_);
  if (context.placed) {
    const double along = extent(graph, nodes::x, nodes::width, points::x);
    const double across = extent(graph, nodes::y, nodes::height, points::y);
    const Direction direction = graph.setting(settings::direction);
    const bool turned = direction == Direction::right || direction == Direction::left;
    json.number("width", turned ? across : along).number("height", turned ? along : across);
  }
  if (crossings_) {
    json.number("crossings", crossings_->plain).number("weighted_crossings", crossings_->weighted);
    json.number("bottleneck_crossings", crossings_->bottleneck);
  }
  if (lower_bound_) json.number("lower_bound", *lower_bound_);
  double seconds = 0;
  engine::Words phases;
  for (const engine::PhaseReport& phase : context.phases) {
    seconds += phase.seconds;
    phases.push_back(phase_json(phase));
  }
  json.flag("time_limit_reached", context.time_limit_reached);
  json.number("seconds", rounded(seconds, 1e6));
  return json.json("phases", engine::json_array(phases)).str();
}

}  // namespace sugi::job
