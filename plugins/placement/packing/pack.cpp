// Packs the unconnected parts of a finished drawing as Graphviz's attributes `pack`, `packmode` and
// `sortv` ask, and does nothing without them. About O(size of the drawing).
#include <charconv>
#include <numeric>
#include <optional>
#include <sugi/plugin.hpp>

#include "packing/parts.hpp"
#include "packing/polyomino.hpp"

namespace sugi::placement {
namespace {

/// Between parts, unless `pack` gives a number; as in dot.
constexpr double usual_margin = 8;

std::optional<int> leading_integer(std::string_view text) {
  int value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  return result.ec == std::errc() ? std::optional(value) : std::nullopt;
}

/// "array", then optionally "_" and flags, then optionally a count.
struct ArrayMode {
  explicit ArrayMode(std::string_view mode) {
    mode.remove_prefix(std::string_view("array").size());
    flags = mode.substr(0, mode.find_first_of("0123456789"));
    count = leading_integer(mode.substr(flags.size())).value_or(0);
  }

  bool has(char flag) const { return flags.find(flag) != std::string_view::npos; }
  /// The share of a cell's spare room that comes before the part.
  double lead(char low, char high) const { return has(low) ? 0 : has(high) ? 1 : 0.5; }

  std::string_view flags;
  /// Of columns, or with the flag c of rows; 0 for a square.
  Id count = 0;
};

/// A part's `sortv` is the least among its clusters, or failing that among its nodes.
std::vector<double> sort_values(const Graph& graph, const Parts& parts) {
  std::vector<double> values(parts.list.size(), 0);
  const auto read = [&](Table table, std::span<const Id> part_of) {
    std::vector<bool> seen(values.size(), false);
    for (Id row = 0; row < std::ssize(part_of); ++row) {
      const Id part = part_of[row];
      const auto value = leading_integer(graph.attribute(table, row, "sortv"));
      if (part == none || !value) continue;
      values[part] = seen[part] ? std::min<double>(values[part], *value) : *value;
      seen[part] = true;
    }
  };
  read(nodes::table, parts.of_node);
  read(clusters::table, parts.of_cluster);
  return values;
}

std::vector<Id> array_order(const Graph& graph, const Parts& parts, const ArrayMode& mode) {
  std::vector<double> keys(parts.list.size(), 0);
  if (mode.has('u'))
    keys = sort_values(graph, parts);
  else if (!mode.has('i'))
    std::transform(parts.list.begin(), parts.list.end(), keys.begin(), [](const Part& part) {
      return -std::round(part.bounds.width() + part.bounds.height());
    });
  std::vector<Id> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return keys[a] < keys[b]; });
  return order;
}

std::vector<Point> pack_array(const Graph& graph, const Parts& parts, const ArrayMode& mode,
                              double margin) {
  const std::vector<Id> order = array_order(graph, parts, mode);
  const Id count = static_cast<Id>(order.size());
  const Id run = mode.count > 0 ? mode.count : static_cast<Id>(std::ceil(std::sqrt(count)));
  const auto column = [&](Id at) { return mode.has('c') ? at / run : at % run; };
  const auto row = [&](Id at) { return mode.has('c') ? at % run : at / run; };
  // Where each column and row starts, once summed.
  std::vector<double> x(count + 1, 0);
  std::vector<double> y(count + 1, 0);
  for (Id at = 0; at < count; ++at) {
    const Box& box = parts.list[order[at]].bounds;
    x[column(at) + 1] = std::max(x[column(at) + 1], box.width() + margin);
    y[row(at) + 1] = std::max(y[row(at) + 1], box.height() + margin);
  }
  std::partial_sum(x.begin(), x.end(), x.begin());
  std::partial_sum(y.begin(), y.end(), y.begin());
  std::vector<Point> shifts(count);
  for (Id at = 0; at < count; ++at) {
    const Box& box = parts.list[order[at]].bounds;
    const Box cell{x[column(at)], y[row(at)], x[column(at) + 1] - margin, y[row(at) + 1] - margin};
    shifts[order[at]] = {cell.left - box.left + (cell.width() - box.width()) * mode.lead('l', 'r'),
                         cell.top - box.top + (cell.height() - box.height()) * mode.lead('t', 'b')};
  }
  return shifts;
}

struct Pack {
  static constexpr Descriptor descriptor{
      .name = "pack",
      .help = "Packs unconnected parts if the graph has the attribute pack or packmode",
      .needs = "routed",
      .gives = "routed",
      .breaks = "placed",
      .honours = all_features,
      .serves = "pack"};

  static void run(Graph& graph, const Context& context) {
    const std::string_view pack = graph.attribute(settings::table, 0, "pack");
    const std::string_view mode = graph.attribute(settings::table, 0, "packmode");
    const bool by_outline = mode == "node" || mode.starts_with("clust");
    const bool known = by_outline || mode == "graph" || mode.starts_with("array");
    if (!known && !mode.empty())
      context.warn("packmode \"" + std::string(mode) + "\" is not node, clust, graph or array");
    const int given_margin = leading_integer(pack).value_or(-1);
    if (!known && given_margin < 0 && !pack.starts_with('t') && !pack.starts_with('T')) return;
    const double margin = given_margin < 0 ? usual_margin : given_margin;

    Parts parts = find_parts(graph);
    if (parts.list.size() < 2) return;
    if (!by_outline)
      for (Part& part : parts.list) part.boxes = {part.bounds};
    // As in Graphviz, the margin lies between the cells of an array, but around each polyomino.
    move_parts(graph, parts,
               mode.starts_with("array") ? pack_array(graph, parts, ArrayMode(mode), margin)
                                         : pack_polyominoes(parts.list, 2 * margin));
  }
};

const ExportPhase<Pack> exported;

}  // namespace
}  // namespace sugi::placement
