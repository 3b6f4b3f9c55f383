#include "search/blocks/block_mover.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <utility>

#include "search/scans.hpp"

namespace sugi::search {
namespace {

constexpr Id word_bits = 64;

GapCost sign(Id difference) {
  return static_cast<GapCost>(difference > 0) - static_cast<GapCost>(difference < 0);
}

void mark(std::vector<std::uint64_t>& marks, Id block) {
  const auto at = static_cast<std::uint32_t>(block);
  marks[at / word_bits] |= std::uint64_t{1} << (at % word_bits);
}

std::size_t first_least(std::span<const Cost> costs) {
  Cost least = costs.front();
  for (const Cost cost : costs) least = std::min(least, cost);
  return std::ranges::find(costs, least) - costs.begin();
}

}  // namespace

BlockMover::BlockMover(const BlockOrder& order, const BlockBounds& bounds)
    : order_(order),
      bounds_(bounds),
      own_(order.size()),
      position_(order.size()),
      middle_steps_(order.size()),
      end_steps_(order.size()),
      barrier_steps_(bounds.any() ? order.size() : 0),
      middle_marks_(order.size() / word_bits + 1),
      end_marks_(middle_marks_),
      in_next_layer_(middle_marks_) {}

std::int64_t BlockMover::find_moves(std::span<const Id> centres, std::vector<BlockMove>& moves) {
  const Id layer = order_[centres.front()].end[up];
  const auto members = order_.in_layer(layer);
  for (Id at = 0; at < std::ssize(members); ++at) position_[members[at]] = at;
  work_ = std::ssize(members);
  for (const Way way : {up, down})
    if (std::ranges::any_of(centres, [&](Id centre) { return !order_.outer(centre, way).empty(); }))
      list_passes(layer, way);
  for (const Id centre : centres) move_star(centre, moves);
  return work_;
}

void BlockMover::move_star(Id centre, std::vector<BlockMove>& moves) {
  const auto members = order_.in_layer(order_[centre].end[up]);
  totals_.assign(members.size() + 1, 0);
  mark_star(centre, true);
  for (const Way way : {up, down}) lift(centre, way);
  const auto size = [](const Fan& fan) { return std::ssize(fan.arms) * fan.gaps; };
  if (size(fans_[up]) + size(fans_[down]) <= most_block_star_gaps) {
    for (const Way way : {up, down}) {
      cost_short_arms(centre, way);
      cost_long_arms(centre, way);
    }
    if (bounds_.any()) bar_centre(centre);
    const auto gap = static_cast<Id>(first_least(totals_));
    for (const Way way : {up, down}) trace(centre, way, gap, moves);
    moves.push_back({gap == 0 ? 0 : members[gap - 1] + 1, {centre, 0, 0}, centre});
  }
  for (Fan& fan : fans_)
    for (const auto& [pass, weight] : fan.lifted) fan.passes[pass].weight = weight;
  mark_star(centre, false);
}

void BlockMover::bar_centre(Id centre) {
  bounds_.list_barred(centre, barred_);
  changes_.assign(totals_.size() + 1, 0);
  for (const auto [left, right] : barred_) {
    ++changes_[left == none ? 0 : position_[left] + 1];
    --changes_[right == order_.size() ? std::ssize(totals_) : position_[right] + 1];
  }
  Cost barriers = 0;
  for (std::size_t gap = 0; gap < totals_.size(); ++gap) {
    barriers += changes_[gap];
    if (barriers > 0) totals_[gap] = std::numeric_limits<Cost>::max();
  }
  work_ += 4 * std::ssize(barred_) + std::ssize(totals_);
}

// An arm along very many outer segments moves only with its busier end, whose arms share the cost.
bool BlockMover::takes_along(Id centre, Way way, Id block) const {
  if (!order_[block].follows) return false;
  const auto beyond = order_.outer(block, way);
  return beyond.empty() ||
         std::ssize(order_.outer_between(order_[block].end[up], order_[block].end[down])) <=
             outer_segments_per_gap * std::ssize(totals_) ||
         order_.outer(centre, way).size() >= order_.outer(beyond.front().to, opposite(way)).size();
}

// The star's own segments weigh nothing while it moves.
void BlockMover::mark_star(Id centre, bool own) {
  own_[centre] = own ? 1 : 0;
  for (const Way way : {up, down})
    for (const OuterSegment& segment : order_.outer(centre, way))
      if (takes_along(centre, way, segment.to)) own_[segment.to] = own_[centre];
}

// A block without segments toward the layer still parts two gaps, so it has a pass of no weight.
void BlockMover::list_passes(Id layer, Way way) {
  Fan& fan = fans_[way];
  const Id next = layer + step(way);
  const auto members = order_.in_layer(next);
  fan.gaps = static_cast<Id>(members.size()) + 1;
  fan.passes.resize(members.size() +
                    order_.outer_between(std::min(layer, next), std::max(layer, next)).size());
  fan.first_pass.resize(fan.gaps);
  Id count = 0;
  for (Id near = 0; near < std::ssize(members); ++near) {
    const Id block = members[near];
    fan.first_pass[near] = count;
    if (order_[block].end[opposite(way)] != next) {
      fan.passes[count++] = {near, position_[block], 0, order_[block].weight};
      continue;
    }
    const auto outer = order_.outer(block, opposite(way));
    if (outer.empty()) fan.passes[count++] = {near, 0, 0, 0};
    for (const auto [to, weight] : outer) fan.passes[count++] = {near, position_[to], 0, weight};
  }
  fan.first_pass.back() = count;
  fan.passes.resize(count);
  work_ += 3 * count;
}

// Lists the long arms, and takes the weight from the centre's passes.
void BlockMover::lift(Id centre, Way way) {
  Fan& fan = fans_[way];
  fan.arms.clear();
  fan.lifted.clear();
  if (order_.outer(centre, way).empty()) return;
  const Id layer = order_[centre].end[up];
  const auto next = order_.in_layer(layer + step(way));
  for (const auto [block, weight] : order_.outer(centre, way)) {
    const auto near = std::ranges::lower_bound(next, block) - next.begin();
    for (Id at = fan.first_pass[near]; at < fan.first_pass[near + 1]; ++at)
      if (Pass& pass = fan.passes[at]; pass.far == position_[centre] && pass.weight != 0)
        fan.lifted.emplace_back(at, std::exchange(pass.weight, 0));
    if (own_[block] == 0) continue;
    const auto beyond = order_.outer(block, way);
    fan.arms.push_back({block, std::abs(order_[block].end[way] - layer),
                        beyond.empty() ? none : beyond.front().to, weight});
  }
  std::ranges::sort(fan.arms, {}, [](const Arm& arm) { return std::pair(arm.length, arm.block); });
}

// As the centre passes a segment's far end, it crosses that segment with the arms that end left of
// it, and no longer with those that end right of it.
void BlockMover::cost_short_arms(Id centre, Way way) {
  const Fan& fan = fans_[way];
  if (fan.arms.size() == order_.outer(centre, way).size()) return;
  const auto next = order_.in_layer(order_[centre].end[up] + step(way));
  short_weight_.assign(fan.gaps, 0);
  for (const auto [block, weight] : order_.outer(centre, way))
    if (own_[block] == 0)
      short_weight_[std::ranges::lower_bound(next, block) - next.begin() + 1] += weight;
  std::partial_sum(short_weight_.begin(), short_weight_.end(), short_weight_.begin());
  changes_.assign(totals_.size(), 0);
  const Cost all = short_weight_.back();
  for (const Pass& pass : fan.passes)
    changes_[pass.far + 1] +=
        pass.weight * (short_weight_[pass.near] - (all - short_weight_[pass.near + 1]));
  Cost running = 0;
  for (std::size_t gap = 0; gap < totals_.size(); ++gap) totals_[gap] += running += changes_[gap];
  work_ += std::ssize(fan.passes) + std::ssize(totals_);
}

// A block crosses an outer segment between these layers if it stands between that segment's ends.
void BlockMover::add_middle_steps(Id top, Id bottom) {
  const auto pairs = order_.outer_between(top, bottom);
  for (const auto [end, weight] : pairs) {
    if ((own_[end[up]] | own_[end[down]]) != 0) continue;
    const GapCost rise = sign(end[down] - end[up]) * weight;
    middle_steps_[end[up]] += rise;
    middle_steps_[end[down]] -= rise;
    mark(middle_marks_, end[up]);
    mark(middle_marks_, end[down]);
  }
  work_ += 2 * std::ssize(pairs);
}

// The segment from a block that ends in this layer to `far` crosses those that lead right of `far`
// once the block has passed them, and until then those that lead left of it.
void BlockMover::add_end_steps(Id layer, Way way, Id far) {
  const auto members = order_.in_layer(layer);
  // The members rise and no mark is set yet, so each word is built in a register.
  std::uint64_t bits = 0;
  std::uint32_t word = 0;
  for (const Id block : members) {
    const GapCost passes_on =
        static_cast<GapCost>(order_[block].end[way] != layer) & (own_[block] ^ 1);
    end_steps_[block] = passes_on * sign(block - far) * order_[block].weight;
    const auto at = static_cast<std::uint32_t>(block);
    bits &= -static_cast<std::uint64_t>(std::exchange(word, at / word_bits) == at / word_bits);
    end_marks_[word] = bits |= std::uint64_t{1} << (at % word_bits);
  }
  const Id top = way == down ? layer : layer - 1;
  const auto pairs = order_.outer_between(top, top + 1);
  for (const auto& [end, weight] : pairs)
    if (const Id block = end[opposite(way)]; own_[block] == 0)
      end_steps_[block] += sign(end[way] - far) * weight;
  work_ += 2 * std::ssize(members) + std::ssize(pairs);
}

// Returns how many ranges bar the first slot.
GapCost BlockMover::add_barrier_steps(Id block) {
  bounds_.list_barred(block, barred_);
  GapCost at_first = 0;
  const auto add = [&](Id end, GapCost change) {
    if (end == none) at_first += change;
    if (end == none || end == order_.size()) return;
    barrier_steps_[end] += change;
    mark(end_marks_, end);
  };
  for (const auto [left, right] : barred_) {
    add(left, 1);
    add(right, -1);
  }
  work_ += 4 * std::ssize(barred_);
  return at_first;
}

// Sums the steps from left to right, and keeps the least sum in each gap of the next layer.
template <bool Bound>
void BlockMover::choose_slots(GapCost barriers, Id* slots, GapCost* costs) {
  const GapCost* middle_steps = middle_steps_.data();
  GapCost* end_steps = end_steps_.data();
  GapCost running = 0;
  GapCost least = barriers > 0 ? barred : 0;
  Id slot = 0;
  Id gap = 0;
  std::int64_t steps = 0;
  for (Id word = 0; word < std::ssize(middle_marks_); ++word) {
    const std::uint64_t in_layer = in_next_layer_[word];
    for (std::uint64_t left = middle_marks_[word] | in_layer | std::exchange(end_marks_[word], 0);
         left != 0; left &= left - 1, ++steps) {
      const int bit = std::countr_zero(left);
      const Id block = word * word_bits + bit;
      running += middle_steps[block] + std::exchange(end_steps[block], 0);
      if constexpr (Bound) barriers += std::exchange(barrier_steps_[block], 0);
      const GapCost cost = Bound && barriers > 0 ? barred : running;
      costs[gap] = least;
      slots[gap] = slot;
      const auto next_gap = static_cast<Id>((in_layer >> bit) & 1U);
      gap += next_gap;
      const Id take = -(next_gap | static_cast<Id>(cost < least));
      least ^= (least ^ cost) & take;
      slot ^= (slot ^ (block + 1)) & take;
    }
  }
  costs[gap] = least;
  slots[gap] = slot;
  work_ += steps + std::ssize(middle_marks_);
}

void BlockMover::cost_long_arms(Id centre, Way way) {
  Fan& fan = fans_[way];
  if (fan.arms.empty()) return;
  const Id layer = order_[centre].end[up];
  const auto centre_gaps = static_cast<Id>(totals_.size());
  fan.slots.resize(std::max(fan.slots.size(), fan.arms.size() * fan.gaps));
  fan.costs.resize(fan.slots.size());
  for (const Id block : order_.in_layer(layer + step(way))) mark(in_next_layer_, block);
  from_left_.assign(centre_gaps + gap_padding, 0);
  for (const Pass& pass : fan.passes) from_left_[pass.far + 1] += pass.weight;
  std::partial_sum(from_left_.begin(), from_left_.end(), from_left_.begin());

  Id length = 1;
  for (std::size_t first = 0; const Arm& arm : fan.arms) {
    const auto [top, bottom] =
        std::minmax({layer + length * step(way), layer + arm.length * step(way)});
    add_middle_steps(top, bottom);
    length = arm.length;
    if (arm.far != none) add_end_steps(layer + length * step(way), way, arm.far);
    if (bounds_.any())
      choose_slots<true>(add_barrier_steps(arm.block), &fan.slots[first], &fan.costs[first]);
    else
      choose_slots<false>(0, &fan.slots[first], &fan.costs[first]);
    column_ = from_left_;
    work_ += solver_.lower(fan.passes, std::span(fan.costs).subspan(first, fan.gaps), 0,
                           std::span(column_).first(centre_gaps));
    add_weighted(std::span(column_).first(centre_gaps), arm.weight, totals_.data());
    first += fan.gaps;
  }
  for (Id word = 0; word < std::ssize(middle_marks_); ++word)
    for (std::uint64_t left = std::exchange(middle_marks_[word], 0); left != 0; left &= left - 1)
      middle_steps_[word * word_bits + std::countr_zero(left)] = 0;
  std::ranges::fill(in_next_layer_, 0);
}

void BlockMover::trace(Id centre, Way way, Id gap, std::vector<BlockMove>& moves) {
  const Fan& fan = fans_[way];
  if (fan.arms.empty()) return;
  column_.assign(fan.gaps, 0);
  GapCost running = 0;
  for (const Pass& pass : fan.passes)
    column_[pass.near + 1] = running += pass.far < gap ? -pass.weight : pass.weight;
  for (std::size_t first = 0; const Arm& arm : fan.arms) {
    const Id slot = fan.slots[first + first_least_sum(column_, fan.costs.data() + first)];
    // The arms that leave the slot first stand outermost.
    const Id outward = arm.far < slot ? arm.length : std::numeric_limits<Id>::max() - arm.length;
    moves.push_back({slot, {centre, outward, arm.far}, arm.block});
    first += fan.gaps;
    work_ += fan.gaps;
  }
}

}  // namespace sugi::search
