// Placement by Brandes and Koepf (2001) alone, with clusters drawn tight. Near-linear time.
#include <algorithm>
#include <sugi/plugin.hpp>

#include "alignment.hpp"
#include "tuning.hpp"

namespace sugi::placement {
namespace {

struct BrandesKoepf {
  static constexpr Descriptor descriptor{
      .name = "brandes-koepf",
      .help = "Straight long edges and centred nodes in linear time, at the price of width",
      .needs = "ordered",
      .gives = "placed",
      .honours = all_features};
  static constexpr auto options = list_options(edge_gap);

  static void run(Graph& graph, const Context& context) {
    const auto choose = [&](const PlacementFrame& frame, std::span<double> x) {
      std::ranges::copy(align_and_pack(graph, context, frame, find_stretches(graph, frame)),
                        x.begin());
      // Packing leaves borders as far out as their neighbours allow.
      if (frame.cluster_count() > 1) frame.separate(x);
    };
    place_items(graph, choose, context.get(edge_gap));
  }
};

const ExportPhase<BrandesKoepf> exported;

}  // namespace
}  // namespace sugi::placement
