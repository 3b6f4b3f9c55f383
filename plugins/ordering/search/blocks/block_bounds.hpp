// Where clusters and precedences let a block stand. Borders are blocks that never move, so all of
// this is said by ranges of slots, and holds in a mirrored order too.
#pragma once

#include <vector>

#include "search/blocks/block_order.hpp"

namespace sugi::search {

/// The slots between two blocks. `none` and the number of blocks stand for the ends of the order.
struct SlotRange {
  Id left;
  Id right;
};

class BlockBounds {
 public:
  /// The order may be rearranged afterwards.
  BlockBounds(const Part& part, const BlockOrder& order);

  bool any() const { return part_.clustered || !part_.precedences.empty(); }

  /// Where the block may not stand. The ranges may overlap, and end at blocks that share a layer
  /// with it. Linear in the clusters of its layers.
  void list_barred(Id block, std::vector<SlotRange>& barred) const;
  /// The slot nearest to the block that is not barred, which is its own if it may stay.
  Id nearest_allowed(Id block, std::vector<SlotRange>& scratch) const;

  /// Calls `visit` with each block that a precedence ties to this one.
  template <class Visit>
  void for_each_partner(Id block, const Visit& visit) const {
    const Id vertex = order_.top_vertex(block);
    if (!part_.vertices[vertex].held) return;
    for (const Id end : part_.precedences_at[vertex]) {
      const auto& [left, right] = part_.precedences[end / 2];
      visit(order_.named(name_of_vertex_[end % 2 == 0 ? right : left]));
    }
  }

 private:
  struct Cluster {
    Id row;
    Id first_layer;
    std::array<Id, 2> border_names;
  };

  const Part& part_;
  const BlockOrder& order_;
  std::vector<Id> name_of_vertex_;  // for the top vertices of blocks
  std::vector<Cluster> clusters_;   // by first layer
  std::vector<std::vector<Id>> in_layer_;
};

}  // namespace sugi::search
