// Placement by Brandes and Koepf (2001) alone, with clusters drawn tight. Near-linear time.
#include <numeric>
#include <sugi/plugin.hpp>

#include "alignment.hpp"
#include "place.hpp"

namespace sugi::placement {
namespace {

/// Packing leaves borders as far out as their neighbours allow. This draws them in, and centres a
/// cluster that its title makes wide on its contents.
void tighten_borders(const Rows& rows, std::span<double> x) {
  Blocks items(rows.item_count());
  items.count = rows.item_count();
  std::iota(items.point.begin(), items.point.end(), 0);
  const Linkage linkage = rows.struts(items);
  constexpr int sweeps = 4;
  slide(linkage, x, items.point, sweeps, [&](Id item, const Play& play) {
    if (rows.is_vertex(item)) return 0.0;
    return item == rows.left_border(rows.cluster_of_border(item)) ? play.most : play.least;
  });
  for (Id item = rows.left_border(0); item < rows.item_count(); ++item)
    items.point[item] = rows.left_border(rows.cluster_of_border(item));
  slide(linkage, x, items.point, sweeps,
        [&](Id item, const Play& play) { return rows.is_vertex(item) ? 0 : play.middle(); });
}

struct BrandesKoepf {
  static constexpr Descriptor descriptor{
      .name = "brandes-koepf",
      .help = "Straight long edges and centred nodes in linear time, at the price of width",
      .needs = "ordered",
      .gives = "placed",
      .honours = all_features};
  static constexpr auto options = list_options(edge_gap);

  static void run(Graph& graph, const Context& context) {
    place(graph, context, [&](const Rows& rows, std::span<const double>) {
      std::vector<double> x = align_and_pack(graph, context, rows, find_stretches(graph, rows));
      if (graph.rows(clusters::table) > 1) tighten_borders(rows, x);
      return x;
    });
  }
};

const ExportPhase<BrandesKoepf> exported;

}  // namespace
}  // namespace sugi::placement
