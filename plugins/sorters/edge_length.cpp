// Gupta's edge-length keys: a vertex's place plus the signed lengths of its segments, optionally
// each times its crossings, sorted from left to right or from the middle outward. O(S log S).
#include <numeric>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

/// The last goes to the middle, and those before it to its right and left in turn.
void fold_from_middle(std::span<Id> order) {
  const std::vector<Id> falling(order.rbegin(), order.rend());
  const auto middle = (std::ssize(order) - 1) / 2;
  for (Id rank = 0; rank < std::ssize(order); ++rank)
    order[rank % 2 == 1 ? middle + (rank + 1) / 2 : middle - rank / 2] = falling[rank];
}

class EdgeLength {
 public:
  static constexpr FlagOption weighted{"weighted", false,
                                       "Multiply each edge's length by its crossings"};
  static constexpr FlagOption middle{"middle", false,
                                     "Put the largest key in the middle and the smallest outside"};
  static constexpr auto options = list_options(weighted, middle, ties_option);
  static constexpr Descriptor descriptor{
      .name = "edge-length", .help = "By the place plus the signed lengths of the edges (Gupta)"};

  explicit EdgeLength(const Context& context)
      : weighted_(context.get(weighted)),
        middle_(context.get(middle)),
        ties_(context.get(ties_option)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    std::iota(order.begin(), order.end(), 0);
    std::vector<Key> keys(order.size());
    for (const Id place : order) keys[place].value = place;
    for_each_side(problem, [&](FixedLayer layer) {
      const std::vector<Link> links = links_in_order(layer, order);
      const auto factor = weighted_ ? crossings_per_link(links, layer.width())
                                    : std::vector<std::int64_t>(links.size(), 1);
      for (std::size_t i = 0; const Link& link : links)
        keys[link.from].value +=
            static_cast<double>(factor[i++]) * link.weight * (link.to - link.from);
    });
    sort_by_keys(keys, ties_, problem.seed(), order);
    if (middle_) fold_from_middle(order);
  }

 private:
  bool weighted_;
  bool middle_;
  Ties ties_;
};

const ExportSorter<EdgeLength> exported;

}  // namespace
}  // namespace sugi::sorters
