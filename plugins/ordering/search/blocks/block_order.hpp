// A part as one total order of blocks (Bachmaier, Brandenburg, Brunner and Huebner, 2011). A block
// is a single vertex, a cluster's border, or the whole middle of a long edge, which then crosses no
// other middle. Its segments are *inner* ones; the *outer* segments join blocks, at most two for
// each edge.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/part.hpp"

namespace sugi::search {

struct Block {
  /// Its first and last layer, by `Way`.
  std::array<Id, 2> end{};
  /// Of its inner segments.
  std::int32_t weight = 0;
  /// It moves with the vertex at either end, and is the centre of no move itself.
  bool follows = false;
  /// Its outer segments, as in `Vertex`.
  std::array<Id, 3> first{};

  Id degree() const { return first[2] - first[up]; }
};

struct OuterSegment {
  Id to;
  std::int32_t weight;
};

/// An outer segment by both its blocks, indexed by `Way`.
struct BlockPair {
  std::array<Id, 2> end;
  std::int32_t weight;
};

/// Blocks are numbered from left to right, so each change of the order numbers them anew.
class BlockOrder {
 public:
  /// The part must have no pinned layer. Its order is kept, except for middles that cross another
  /// or a border, which may land in any cluster.
  explicit BlockOrder(const Part& part);

  Id size() const { return static_cast<Id>(blocks_.size()); }
  Id layer_count() const { return static_cast<Id>(layer_start_.size()) - 1; }
  const Block& operator[](Id block) const { return blocks_[block]; }
  std::span<const OuterSegment> outer(Id block, Way way) const {
    return {outer_.data() + blocks_[block].first[way],
            outer_.data() + blocks_[block].first[way + 1]};
  }
  /// The blocks in or through a layer, from left to right.
  std::span<const Id> in_layer(Id layer) const {
    return {members_.data() + layer_start_[layer], members_.data() + layer_start_[layer + 1]};
  }
  /// The outer segments between two layers, by layer and then from left to right at the top.
  std::span<const BlockPair> outer_between(Id top, Id bottom) const {
    return {pairs_.data() + outer_above_[top], pairs_.data() + outer_above_[bottom]};
  }
  /// A number that the block keeps, and the block that has such a number.
  Id name_of(Id block) const { return name_[block]; }
  Id named(Id name) const { return named_[name]; }
  Id top_vertex(Id block) const { return top_vertex_[name_[block]]; }

  /// Makes block i the old block `from[i]`. O(outer segments), and one store for each vertex.
  void rearrange(std::span<const Id> from);
  /// The same in pieces, which may run at once: call this with each `piece` below `pieces`, which
  /// must be at least 2, and then `take_rearranged`.
  void rearrange_piece(std::span<const Id> from, Id piece, Id pieces);
  void take_rearranged();
  Id vertex_count() const { return layer_start_.back(); }
  /// The weighted crossings, leaving out those between the ports of one vertex. O(B log B).
  Cost count_crossings() const;
  void write_to(Part& part) const;

 private:
  void renumber_segments(std::span<const Id> from);
  void list_members(std::span<const Id> from, Id first_layer, Id end_layer);

  std::vector<Block> blocks_, new_blocks_;
  std::vector<OuterSegment> outer_, new_outer_;
  std::vector<Id> name_, named_;
  std::vector<Id> top_vertex_;  // by name
  std::vector<Id> members_, layer_start_;
  std::vector<BlockPair> pairs_;
  std::vector<Id> outer_above_;  // by layer
};

}  // namespace sugi::search
