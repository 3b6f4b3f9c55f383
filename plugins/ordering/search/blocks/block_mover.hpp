// The star move of star.hpp for blocks. An arm is one outer segment, or a block between two, so its
// cheapest route takes two steps however long the edge is, and can afford to look everywhere. The
// mover changes nothing: it says where the star should go, so that many may look at once.
//
// *Slot* s lies left of block s in the total order, and a *gap* is a stretch of slots between two
// neighbours in one layer.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/blocks/block_bounds.hpp"
#include "search/passes.hpp"

namespace sugi::search {

struct BlockMove {
  Id slot;
  /// Blocks for one slot stand in the order of these, so that the arms of a star do not cross.
  std::array<Id, 3> rank;
  Id block;

  auto operator<=>(const BlockMove&) const = default;
};

class BlockMover {
 public:
  BlockMover(const BlockOrder& order, const BlockBounds& bounds);

  /// Appends the best slots for each of these centres, which share a layer, and for the blocks that
  /// follow them. Among equals it takes the leftmost. Returns the work done.
  std::int64_t find_moves(std::span<const Id> centres, std::vector<BlockMove>& moves);

 private:
  struct Arm {
    Id block;
    Id length;  // in layers
    Id far;     // the block at its other end, or `none`
    std::int32_t weight;
  };
  // What lies on one side of the centre.
  struct Fan {
    std::vector<Pass> passes;                    // from the next layer to the centre's
    std::vector<Id> first_pass;                  // by position in the next layer
    std::vector<std::pair<Id, GapCost>> lifted;  // the star's passes, with their weights
    std::vector<Arm> arms;                       // the shortest first
    // For each arm and each gap of the next layer: the best slot, and the cost beyond that layer.
    std::vector<Id> slots;
    std::vector<GapCost> costs;
    Id gaps = 0;
  };

  bool takes_along(Id centre, Way way, Id block) const;
  void mark_star(Id centre, bool own);
  void move_star(Id centre, std::vector<BlockMove>& moves);
  void list_passes(Id layer, Way way);

  void lift(Id centre, Way way);
  void add_end_steps(Id layer, Way way, Id far);
  void cost_short_arms(Id centre, Way way);
  void cost_long_arms(Id centre, Way way);
  void add_middle_steps(Id top, Id bottom);
  template <bool Bound>
  void choose_slots(GapCost barriers, Id* slots, GapCost* costs);
  GapCost add_barrier_steps(Id block);
  void bar_centre(Id centre);
  void trace(Id centre, Way way, Id gap, std::vector<BlockMove>& moves);

  const BlockOrder& order_;
  const BlockBounds& bounds_;
  std::array<Fan, 2> fans_;
  std::vector<std::uint8_t> own_;  // by block
  std::vector<Id> position_;       // by block, in the centre's layer
  std::vector<Cost> totals_;       // by gap of the centre's layer
  // How an arm's cost changes as its block passes each other one: along the layers that it has in
  // common with shorter arms, and at its far end. Bits mark the blocks that matter.
  std::vector<GapCost> middle_steps_, end_steps_;
  std::vector<GapCost> barrier_steps_;  // the same for the number of barred ranges that it is in
  std::vector<SlotRange> barred_;
  std::vector<std::uint64_t> middle_marks_, end_marks_, in_next_layer_;
  std::vector<GapCost> from_left_, column_;
  std::vector<Cost> short_weight_, changes_;
  PassSolver solver_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::search
