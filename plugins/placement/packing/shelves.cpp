// Packs the unconnected parts of a finished drawing on shelves, tallest first (next-fit decreasing
// height). Of several shelf widths, the one wins whose drawing fits the smallest page of the wished
// shape. O(size of the drawing + parts log parts).
#include <algorithm>
#include <cmath>
#include <numeric>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/plugin.hpp>
#include <vector>

#include "packing/parts.hpp"

namespace sugi::placement {
namespace {

/// The widths that are tried run from this share of the ideal one upward, in equal ratios. Gaps
/// on the shelves make the best one wider than the ideal, seldom twice as wide.
constexpr double narrowest = 0.8;
constexpr double widening = 1.06;
constexpr int widths_tried = 16;

struct Shelving {
  std::vector<Point> shifts;
  Box bounds;
};

Shelving shelve(std::span<const Part> parts, std::span<const Id> order, double width, double gap) {
  Shelving result{std::vector<Point>(parts.size()), {}};
  Point next;
  for (const Id part : order) {
    const Box& box = parts[part].bounds;
    if (next.x > 0 && next.x + box.width() > width) next = {0, result.bounds.bottom + gap};
    result.shifts[part] = next - Point{box.left, box.top};
    result.bounds.add(Box{next.x, next.y, next.x + box.width(), next.y + box.height()});
    next.x += box.width() + gap;
  }
  return result;
}

struct Shelves {
  static constexpr Descriptor descriptor{
      .name = "shelves",
      .help = "Packs unconnected parts in rows, toward the aspect ratio that a diagram asks for",
      .needs = "routed",
      .gives = "routed",
      .breaks = "placed",
      .honours = all_features};

  /// Partitions and ranks tie the layers of one part to those of another.
  static bool layers_matter(const Graph& graph) {
    const auto is_set = [](Id number) { return number != none; };
    return std::ranges::any_of(graph.read(nodes::partition), is_set) ||
           std::ranges::any_of(graph.read(nodes::rank_set), is_set);
  }

  static void run(Graph& graph, const Context&) {
    const double aspect = graph.setting(settings::pack_aspect);
    if (!(aspect > 0) || layers_matter(graph)) return;
    const Parts parts = find_parts(graph);
    if (parts.list.size() < 2) return;

    const double gap = graph.setting(settings::pack_gap);
    double area = 0;
    double widest = 0;
    for (const Part& part : parts.list) {
      area += (part.bounds.width() + gap) * (part.bounds.height() + gap);
      widest = std::max(widest, part.bounds.width());
    }
    std::vector<Id> order(parts.list.size());
    std::iota(order.begin(), order.end(), 0);
    if (!graph.setting(settings::keep_input_order))
      std::ranges::stable_sort(
          order, {}, [&](Id part) { return -std::round(parts.list[part].bounds.height()); });

    const auto page_height = [&](const Shelving& shelving) {
      return std::max(shelving.bounds.width() / aspect, shelving.bounds.height());
    };
    Shelving best;
    double width = std::max(widest, narrowest * std::sqrt(area * aspect));
    for (int tried = 0; tried < widths_tried; ++tried, width *= widening)
      if (Shelving next = shelve(parts.list, order, width, gap);
          tried == 0 || page_height(next) < page_height(best))
        best = std::move(next);
    move_parts(graph, parts, best.shifts);
  }
};

const ExportPhase<Shelves> exported;

}  // namespace
}  // namespace sugi::placement
