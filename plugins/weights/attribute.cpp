// Takes the edges' crossing weights from an attribute, so that every later ordering minimises
// weighted crossings and --stats reports them. O(E).
#include <algorithm>
#include <charconv>
#include <cmath>
#include <sugi/plugin.hpp>

namespace sugi::weights {
namespace {

/// Keeps the sum of ten thousand million products of two weights within 64 bits.
constexpr std::int32_t heaviest = 30'000;

/// NaN unless the whole text, but for spaces around it, is a number.
double parse_number(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t+"), text.size()));
  text = text.substr(0, text.find_last_not_of(" \t") + 1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? value : unset;
}

[[noreturn]] void refuse(const Graph& graph, Id edge, const std::string& attribute,
                         const std::string& cause) {
  const std::string text(graph.attribute(edges::table, edge, attribute.c_str()));
  throw std::invalid_argument("edge " + graph.edge_name(edge) + ": " + attribute + "=\"" + text +
                              "\" " + cause);
}

struct Attribute {
  static constexpr TextOption name{"name", "weight",
                                   "The edge attribute; an edge without it counts as 1"};
  static constexpr RealOption scale{
      "scale", 1, {1e-12, heaviest}, "Values are multiplied by this and rounded to whole numbers"};
  static constexpr auto options = list_options(name, scale);
  static constexpr Descriptor descriptor{
      .name = "attribute",
      .help = "Makes a crossing cost the product of an attribute of its two edges",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    const std::string attribute(context.get(name));
    const double factor = context.get(scale);
    const auto visible = graph.read(edges::visible);
    const auto weight = graph.write(edges::crossing_weight);
    for (Id edge = 0; edge < graph.edge_count(); ++edge) {
      const std::string_view text = graph.attribute(edges::table, edge, attribute.c_str());
      const double value = (text.empty() ? 1 : parse_number(text)) * factor;
      if (std::isnan(value) || value < 0)
        refuse(graph, edge, attribute, "is not a number of at least 0");
      if (value > heaviest)
        refuse(graph, edge, attribute,
               "gives a weight above " + std::to_string(heaviest) + "; lower the option scale");
      // Rounding must not make an edge free to cross.
      const double whole = value > 0 ? std::max(std::round(value), 1.0) : 0;
      weight[edge] = visible[edge] ? static_cast<std::int32_t>(whole) : 0;
    }
  }
};

const ExportPhase<Attribute> exported;

}  // namespace
}  // namespace sugi::weights
