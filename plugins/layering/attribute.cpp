// Layers by a number that each node carries, such as a centrality. O(V log V + E).
#include <algorithm>
#include <charconv>
#include <cmath>
#include <sugi/model/nested_columns.hpp>
#include <sugi/plugin.hpp>

#include "imposed.hpp"

namespace sugi::layering {
namespace {

/// Signed so that the first layer has the lowest; infinite for a node that has none.
std::vector<double> read_values(const Graph& graph, const AttributeRule& rule) {
  std::vector<double> values(graph.node_count(), std::numeric_limits<double>::infinity());
  for (Id node = 0; node < std::ssize(values); ++node) {
    const std::string text(graph.attribute(nodes::table, node, rule.attribute.c_str()));
    if (text.empty()) continue;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, values[node]).ptr != end || !std::isfinite(values[node]))
      throw std::invalid_argument("node " + graph.name(nodes::table, node) + " has " +
                                  rule.attribute + "=\"" + text + "\", which is not a number");
    if (rule.highest_first) values[node] = -values[node];
  }
  return values;
}

struct Attribute {
  enum class First : std::uint8_t { lowest, highest };
  static constexpr TextOption name{"name", "ring", "The node attribute that holds the number"};
  static constexpr ChoiceOption<First> first{"first", "lowest", "lowest highest",
                                             "The values of the first layer, or innermost ring"};
  static constexpr IntegerOption ranges{
      "ranges", 0, {0, 1e6}, "Group the values into this many equal ranges; 0 keeps them apart"};
  static constexpr Descriptor descriptor{.name = "attribute",
                                         .help = "Layers nodes by a numeric attribute",
                                         .gives = "acyclic layered"};
  static constexpr auto options = list_options(name, first, ranges);

  static void run(Graph& graph, const Context& context) {
    const AttributeRule rule{std::string(context.get(name)), context.get(first) == First::highest,
                             static_cast<Id>(context.get(ranges))};
    if (const auto layer = attribute_layers(graph, rule))
      impose_layers(graph, *layer);
    else if (graph.setting(nested::partial))
      impose_layers(graph, std::vector<Id>(graph.node_count()));
    else if (graph.node_count() > 0)
      throw std::invalid_argument("no node has the attribute " + rule.attribute +
                                  "; set it, or name another with the option `name`");
  }
};

const ExportPhase<Attribute> exported;

}  // namespace

std::optional<std::vector<Id>> attribute_layers(const Graph& graph, const AttributeRule& rule) {
  std::vector<double> values = read_values(graph, rule);
  std::vector<double> steps;
  std::copy_if(values.begin(), values.end(), std::back_inserter(steps),
               [](double value) { return std::isfinite(value); });
  if (steps.empty()) return std::nullopt;
  std::sort(steps.begin(), steps.end());
  // Halved, so that the difference of any two is finite.
  const double low = steps.front() / 2;
  if (const double extent = steps.back() / 2 - low; rule.ranges > 0 && extent > 0)
    for (std::vector<double>* list : {&values, &steps})
      for (double& value : *list)
        if (std::isfinite(value))
          value = std::min(std::floor((value / 2 - low) / extent * rule.ranges), rule.ranges - 1.0);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());

  std::vector<Id> layer(values.size());
  std::transform(values.begin(), values.end(), layer.begin(), [&](double value) {
    return static_cast<Id>(std::lower_bound(steps.begin(), steps.end(), value) - steps.begin());
  });
  return layer;
}

}  // namespace sugi::layering
