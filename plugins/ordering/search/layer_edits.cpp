#include "search/layer_edits.hpp"

#include <algorithm>
#include <tuple>

namespace sugi::search {

void LayerEdits::apply(Part& part) {
  std::sort(edits_.begin(), edits_.end(), [](const Edit& a, const Edit& b) {
    return std::tie(a.layer, a.gap, a.sequence) < std::tie(b.layer, b.gap, b.sequence);
  });
  for (std::size_t first = 0, last = 0; first < edits_.size(); first = last) {
    while (last < edits_.size() && edits_[last].layer == edits_[first].layer) ++last;
    apply_to_layer(part, std::span(edits_).subspan(first, last - first));
  }
  edits_.clear();
}

void LayerEdits::apply_to_layer(Part& part, std::span<const Edit> edits) {
  std::vector<Id>& members = part.layers[edits.front().layer];
  const Id first = edits.front().gap;
  Id next = first;
  stretch_.clear();
  for (const Edit& edit : edits) {
    while (next < edit.gap) stretch_.push_back(members[next++]);
    if (edit.vertex == none)
      ++next;
    else
      stretch_.push_back(edit.vertex);
  }
  const Id growth = static_cast<Id>(stretch_.size()) - (next - first);
  if (growth > 0) members.insert(members.begin() + next, growth, none);
  if (growth < 0) members.erase(members.begin() + next + growth, members.begin() + next);
  std::copy(stretch_.begin(), stretch_.end(), members.begin() + first);
  const Id last = growth == 0 ? next : static_cast<Id>(members.size());
  for (Id at = first; at < last; ++at) part.position[members[at]] = at;
  part.update_clusters(edits.front().layer, first, next + growth);
}

}  // namespace sugi::search
