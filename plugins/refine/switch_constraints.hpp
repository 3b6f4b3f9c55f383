// Which neighbours may change places. O(log precedences) a question.
#pragma once

#include <algorithm>
#include <sugi/ordering/counting/north_south.hpp>

namespace sugi {

class SwitchConstraints {
 public:
  SwitchConstraints(const Graph& graph, const NorthSouthCounter& stubs)
      : stubs_(&stubs),
        kind_(graph.read(vertices::kind)),
        cluster_(graph.read(vertices::cluster)),
        pinned_(graph.rows(layers::table)) {
    const auto left = graph.read(precedences::left);
    const auto right = graph.read(precedences::right);
    for (std::size_t row = 0; row < left.size(); ++row)
      precedences_.emplace_back(left[row], right[row]);
    std::ranges::sort(precedences_);
    const auto pinned = graph.read(nodes::pinned);
    const auto layer = graph.read(vertices::layer);
    for (std::size_t node = 0; node < pinned.size(); ++node)
      if (pinned[node]) pinned_[layer[node]] = true;
  }

  bool pinned(Id layer) const { return pinned_[layer]; }

  bool allow(Id left, Id right) const {
    return cluster_[left] == cluster_[right] && !splits_unit(left, right) &&
           !std::ranges::binary_search(precedences_, std::pair(left, right));
  }

 private:
  /// Only edges may pass between a node and the dummies of its stubs.
  bool splits_unit(Id left, Id right) const {
    const Id a = stubs_->unit(left);
    const Id b = stubs_->unit(right);
    if (a == b) return a == left || a == right;
    if (a != none && b != none) return true;
    const VertexKind stranger = kind_[a == none ? left : right];
    return stranger != VertexKind::dummy && stranger != VertexKind::port;
  }

  const NorthSouthCounter* stubs_;
  std::span<const VertexKind> kind_;
  std::span<const Id> cluster_;
  std::vector<bool> pinned_;
  std::vector<std::pair<Id, Id>> precedences_;
};

}  // namespace sugi
