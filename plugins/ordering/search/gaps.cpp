#include "search/gaps.hpp"

#include <algorithm>
#include <cstring>

namespace sugi::search {
namespace {

using Lanes [[gnu::vector_size(32)]] = GapCost;
constexpr Id lane_count = sizeof(Lanes) / sizeof(GapCost);

// With c(i, j) the weight crossed between gaps i and j, lane j holds the least
// start(k) + c(k, j) - c(i, j) over k >= i, as i moves left. Adds the result for the first i to
// `cost`, for `Groups * lane_count` gaps from `gap` on.
template <int Groups>
[[gnu::always_inline]] inline void pass_block(std::span<const GapStepper::Pass> passes, Id gap,
                                              GapCost* cost) {
  std::array<Lanes, Groups> least;
  std::array<Lanes, Groups> gaps;
#pragma GCC unroll 4
  for (int group = 0; group < Groups; ++group) {
    least[group] = Lanes{} + barred;
    gaps[group] = Lanes{0, 1, 2, 3, 4, 5, 6, 7} + (gap + group * lane_count);
  }
  for (const GapStepper::Pass& pass : passes) {
    const Lanes start = Lanes{} + pass.start;
    const Lanes weight = Lanes{} + pass.weight;
#pragma GCC unroll 4
    for (int group = 0; group < Groups; ++group) {
      const Lanes moved = least[group] + (gaps[group] > pass.position ? -weight : weight);
      least[group] = moved < start ? moved : start;
    }
  }
#pragma GCC unroll 4
  for (int group = 0; group < Groups; ++group) {
    Lanes sum;
    std::memcpy(&sum, cost + group * lane_count, sizeof sum);
    sum += least[group];
    sum = sum < barred ? sum : barred;
    std::memcpy(cost + group * lane_count, &sum, sizeof sum);
  }
}

#if defined(__x86_64__)
[[gnu::target_clones("avx2", "default")]]
#endif
void pass_all(std::span<const GapStepper::Pass> passes, Id first_gap, Id count, GapCost* cost) {
  Id at = 0;
  for (; count - at > 2 * lane_count; at += 4 * lane_count)
    pass_block<4>(passes, first_gap + at, cost + at);
  if (at < count) pass_block<2>(passes, first_gap + at, cost + at);
}

}  // namespace

Id cost_to_end(const Wiring& wiring, Band band, Way way, End end, GapCost* cost) {
  const Id* members = wiring.rows[band.row].data() + band.first;
  const Id* position = wiring.position.data();
  const Id count = band.size();
  GapCost running = 0;
  GapCost on_the_left = 0;
  Id work = count;
  cost[0] = 0;
  for (Id at = 1; at < count; ++at) {
    const auto links = wiring.links_of(members[at - 1], way);
    for (const Link& link : links) {
      const End other = port_end(position[link.to], link.port);
      const GapCost left = other < end ? link.weight : 0;
      on_the_left += left;
      running += (other > end ? link.weight : 0) - left;
    }
    work += static_cast<Id>(links.size());
    cost[at] = running;
  }
  for (Id at = 0; at < count; ++at) cost[at] += on_the_left;
  return work;
}

Id GapStepper::step(const Wiring& wiring, Band from, const GapCost* from_cost, Band to,
                    GapCost* to_cost) {
  const Way way = to.row > from.row ? down : up;
  const Id work = cost_to_end(wiring, to, opposite(way), gap_end(from.first), to_cost);
  const std::vector<Id>& members = wiring.rows[from.row];
  passes_.clear();
  passes_.push_back({0, 0, from_cost[from.size() - 1]});
  for (Id gap = from.last - 1; gap >= from.first; --gap) {
    for (const Link& link : wiring.links_of(members[gap], way))
      passes_.push_back({wiring.position[link.to], link.weight, barred});
    passes_.back().start = std::min(passes_.back().start, from_cost[gap - from.first]);
  }
  pass_all(passes_, to.first, to.size(), to_cost);
  return work + static_cast<Id>(passes_.size()) * (2 + to.size() / 32);
}

}  // namespace sugi::search
