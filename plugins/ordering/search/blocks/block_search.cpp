#include "search/blocks/block_search.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "search/blocks/block_mover.hpp"

namespace sugi::search {
namespace {

// Moves a batch of stars at once. All look at the order as it was before the batch, so the result
// does not depend on the threads.
class Batches {
 public:
  Batches(BlockOrder& order, const BlockBounds& bounds, const Context& context)
      : order_(order), bounds_(bounds), context_(context) {
    for (int thread = 0; thread < std::clamp(context.threads(), 1, most_block_threads); ++thread)
      workers_.push_back({BlockMover(order, bounds)});
  }

  /// Brings the middles that the order has left in a foreign cluster out of it.
  void move_strays() {
    std::vector<SlotRange> scratch;
    for (Id block = 0; block < order_.size(); ++block)
      if (const Id slot = order_[block].follows ? bounds_.nearest_allowed(block, scratch) : block;
          slot != block)
        moves_.push_back({slot, {block, 0, 0}, block});
    apply_mirrored();
  }

  /// Takes the centres by name, and returns the work done.
  std::int64_t move(std::span<const Id> names) {
    choose_centres(names);
    group_centres();
    std::atomic<std::size_t> next = 0;
    context_.parallel_for(static_cast<Id>(workers_.size()), [&](Id index) {
      Worker& worker = workers_[index];
      for (std::size_t at = next++; at < groups_.size(); at = next++)
        worker.work += worker.mover.find_moves(groups_[at], worker.moves);
    });
    std::int64_t work = 0;
    moves_.clear();
    for (Worker& worker : workers_) {
      moves_.insert(moves_.end(), worker.moves.begin(), worker.moves.end());
      worker.moves.clear();
      work += std::exchange(worker.work, 0);
    }
    apply_mirrored();
    return work + 4 * std::int64_t{order_.size()};
  }

  bool mirrored() const { return mirrored_; }

  /// Mirroring after each batch lets ties fall to either side in turn.
  void apply_mirrored() {
    std::ranges::sort(moves_);
    taken_.assign(order_.size(), false);
    for (const BlockMove& move : moves_) taken_[move.block] = true;
    from_.clear();
    auto move = moves_.begin();
    for (Id slot = 0; slot <= order_.size(); ++slot) {
      for (; move != moves_.end() && move->slot == slot; ++move) from_.push_back(move->block);
      if (slot < order_.size() && !taken_[slot]) from_.push_back(slot);
    }
    std::ranges::reverse(from_);
    const Id pieces =
        std::clamp(order_.vertex_count() / order_.size() / vertices_per_block_and_piece, 1,
                   static_cast<Id>(workers_.size())) +
        1;
    context_.parallel_for(pieces, [&](Id piece) { order_.rearrange_piece(from_, piece, pieces); });
    order_.take_rearranged();
    mirrored_ = !mirrored_;
    moves_.clear();
  }

 private:
  struct Worker {
    BlockMover mover;
    std::vector<BlockMove> moves{};
    std::int64_t work = 0;
  };

  // A centre whose neighbour moves in this batch waits for a later one.
  void choose_centres(std::span<const Id> names) {
    waiting_.insert(waiting_.end(), names.begin(), names.end());
    taken_.assign(order_.size(), false);
    centres_.clear();
    std::erase_if(waiting_, [&](Id name) {
      const Id centre = order_.named(name);
      if (taken_[centre]) return false;
      centres_.push_back(centre);
      taken_[centre] = true;
      bounds_.for_each_partner(centre, [&](Id partner) { taken_[partner] = true; });
      for (const Way way : {up, down})
        for (const OuterSegment& segment : order_.outer(centre, way)) {
          taken_[segment.to] = true;
          if (order_[segment.to].follows)
            for (const OuterSegment& beyond : order_.outer(segment.to, way))
              taken_[beyond.to] = true;
        }
      return true;
    });
  }

  void group_centres() {
    const auto layer_of = [&](Id centre) { return order_[centre].end[up]; };
    std::ranges::stable_sort(centres_, {}, layer_of);
    groups_.clear();
    for (std::size_t first = 0, last = 0; first < centres_.size(); first = last) {
      while (last < centres_.size() && last - first < stars_per_group &&
             layer_of(centres_[last]) == layer_of(centres_[first]))
        ++last;
      groups_.push_back(std::span(centres_).subspan(first, last - first));
    }
  }

  BlockOrder& order_;
  const BlockBounds& bounds_;
  const Context& context_;
  std::vector<Worker> workers_;
  std::vector<Id> waiting_, centres_, from_;
  std::vector<std::span<const Id>> groups_;  // of `centres_`, each in one layer
  std::vector<bool> taken_;
  std::vector<BlockMove> moves_;
  bool mirrored_ = false;
};

}  // namespace

bool suits_blocks(const Part& part) {
  return std::ranges::find(part.pinned_layer, true) == part.pinned_layer.end();
}

void search_blocks(Part& part, std::int64_t work, Random& random, const Context& context) {
  BlockOrder order(part);

  std::vector<Id> names;
  std::int64_t arms = 0;
  for (Id block = 0; block < order.size(); ++block) {
    // Borders and fillers have no outer segments.
    if (order[block].follows || order[block].degree() == 0) continue;
    names.push_back(order.name_of(block));
    arms += order[block].degree();
  }
  const auto degree = [&](Id name) { return order[order.named(name)].degree(); };
  const auto is_hub = [&](Id name) {
    return degree(name) * std::ssize(names) >= hub_factor * arms;
  };
  const auto may_go_on = [&] { return work > 0 && !context.expired(); };
  const BlockBounds bounds(part, order);
  Batches batches(order, bounds, context);
  if (part.clustered) batches.move_strays();
  for (Cost before = order.count_crossings(); may_go_on();) {
    random.shuffle(names);
    std::ranges::stable_partition(names, is_hub);
    for (auto first = names.begin(), last = first; first != names.end() && may_go_on();
         first = last) {
      for (std::int64_t room = arms / batches_per_round; last != names.end() && room >= 0; ++last)
        room -= degree(*last);
      work -= batches.move({first, last}) / block_steps_per_work;
    }
    const Cost after = order.count_crossings();
    if (after >= before - before / least_round_gain) break;
    before = after;
  }
  if (batches.mirrored()) batches.apply_mirrored();
  order.write_to(part);
}

}  // namespace sugi::search
