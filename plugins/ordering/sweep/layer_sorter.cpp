// Builds a sorter's problems; see the header.
#include "sweep/layer_sorter.hpp"

#include <algorithm>

namespace sugi::sweep {
namespace {

/// The links into a layer from one side, to be cut into those of clusters.
class SideLinks {
 public:
  SideLinks() = default;
  explicit SideLinks(Links links) : all_(std::move(links)) {}

  /// Those that end at these items, with the items for their ends.
  const Links& into(std::span<const Id> bounds) {
    const auto item_count = static_cast<Id>(bounds.size()) - 1;
    if (all_.list.empty() || item_count == all_.to_width) return all_;
    if (by_place_.size() == 0)
      by_place_ = Buckets(all_.to_width, static_cast<Id>(all_.list.size()),
                          [&](Id link) { return all_.list[link].to; });
    part_.list.clear();
    part_.from_width = all_.from_width;
    for (Id item = 0; item < item_count; ++item)
      for (Id place = bounds[item]; place < bounds[item + 1]; ++place)
        for (const Id link : by_place_[place])
          part_.list.push_back({all_.list[link].from, item, all_.list[link].weight, link});
    std::sort(part_.list.begin(), part_.list.end(),
              [](const Link& a, const Link& b) { return a.id < b.id; });
    return part_;
  }

 private:
  Links all_;
  Buckets by_place_;
  Links part_;
};

}  // namespace

void LayerSorter::sort(Id layer, Toward fixed, bool two_sided, Follow follow) {
  Arrangement& arrangement = run_.arrangement;
  if (arrangement[layer].size() < 2 || run_.constraints.pinned(layer)) return;
  SideLinks near_side;
  SideLinks far_side;
  // Past the deadline there is nothing to sort, but the layer must still follow its neighbour.
  if (!context_.expired()) {
    near_side = SideLinks(arrangement.links_into(layer, fixed));
    if (two_sided) far_side = SideLinks(arrangement.links_into(layer, reverse(fixed)));
  }
  const auto ask_sorter = [&](std::span<const Id> bounds, std::span<Id> order) {
    const Links& near_links = near_side.into(bounds);
    const Links& far_links = far_side.into(bounds);
    if (near_links.list.empty() && far_links.list.empty()) return;
    fill_problem(problem_, static_cast<Id>(order.size()), near_links, far_links);
    sorter_.sort(problem_.view(run_.random.next()), order);
  };
  run_.constraints.rearrange(arrangement, layer, follow, ask_sorter);
}

}  // namespace sugi::sweep
