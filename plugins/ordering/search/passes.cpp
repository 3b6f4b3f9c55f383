#include "search/passes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "search/lanes.hpp"

namespace sugi::search {
namespace {

// Up to this many gaps, updating all of h in vector registers beats keeping its differences.
constexpr Id max_vector_gaps = 128;

// The gaps inside a vertex's fan of segments are no place to start.
GapCost start_left_of(std::span<const Pass> passes, std::size_t at,
                      std::span<const GapCost> start) {
  return at == 0 || passes[at - 1].near != passes[at].near ? start[passes[at].near] : barred;
}

template <int Groups>
[[gnu::always_inline]] inline void lower_block(std::span<const Pass> passes,
                                               std::span<const GapCost> start, Id gap,
                                               GapCost* cost) {
  std::array<Lanes, Groups> least;
  std::array<Lanes, Groups> gaps;
#pragma GCC unroll 4
  for (int group = 0; group < Groups; ++group) {
    least[group] = Lanes{} + start.back();
    gaps[group] = Lanes{0, 1, 2, 3, 4, 5, 6, 7} + (gap + group * lane_count);
  }
  for (std::size_t at = passes.size(); at-- > 0;) {
    const Lanes cap = Lanes{} + start_left_of(passes, at, start);
    const Lanes weight = Lanes{} + passes[at].weight;
#pragma GCC unroll 4
    for (int group = 0; group < Groups; ++group) {
      const Lanes moved = least[group] + (gaps[group] > passes[at].far ? -weight : weight);
      least[group] = moved < cap ? moved : cap;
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

SUGI_FOR_EACH_PROCESSOR void lower_in_lanes(std::span<const Pass> passes,
                                            std::span<const GapCost> start, Id first_gap,
                                            std::span<GapCost> cost) {
  const auto count = static_cast<Id>(cost.size());
  Id at = 0;
  for (; count - at > 2 * lane_count; at += 4 * lane_count)
    lower_block<4>(passes, start, first_gap + at, cost.data() + at);
  if (at < count) lower_block<2>(passes, start, first_gap + at, cost.data() + at);
}

}  // namespace

Id PassSolver::lower(std::span<const Pass> passes, std::span<const GapCost> start, Id first_gap,
                     std::span<GapCost> cost) {
  const auto count = static_cast<Id>(cost.size());
  if (count <= max_vector_gaps) {
    lower_in_lanes(passes, start, first_gap, cost);
    return static_cast<Id>(passes.size()) * (1 + count / 32);
  }
  lower_by_drops(passes, start, first_gap, cost);
  return 4 * static_cast<Id>(passes.size()) + count;
}

// h never rises with j, so it is its first value and its drops. A pass adds one drop, and a cap
// eats the leftmost ones, which a bit set finds.
void PassSolver::lower_by_drops(std::span<const Pass> passes, std::span<const GapCost> start,
                                Id first_gap, std::span<GapCost> cost) {
  const auto count = static_cast<Id>(cost.size());
  // A bottomless drop after the last gap ends every cap.
  drop_.assign(count + 1, 0);
  dropping_.assign(count / 64 + 1, 0);
  dropping_.back() = std::uint64_t{1} << (count % 64);
  GapCost first = start.back();
  Id word = count / 64;  // no drop lies in an earlier one
  for (std::size_t at = passes.size(); at-- > 0;) {
    const Pass& pass = passes[at];
    const Id from = pass.far + 1 - first_gap;
    first += from > 0 ? pass.weight : -pass.weight;
    if (from > 0 && from < count) {
      drop_[from] += 2 * pass.weight;
      dropping_[from / 64] |= std::uint64_t{1} << (from % 64);
      word = std::min(word, from / 64);
    }
    GapCost excess = first - start_left_of(passes, at, start);
    if (excess <= 0) continue;
    first -= excess;
    while (true) {
      while (dropping_[word] == 0) ++word;
      const Id gap = 64 * word + std::countr_zero(dropping_[word]);
      if (gap == count) break;
      const GapCost eaten = std::min(excess, drop_[gap]);
      drop_[gap] -= eaten;
      excess -= eaten;
      if (drop_[gap] == 0) dropping_[word] &= dropping_[word] - 1;
      if (excess == 0) break;
    }
  }
  for (Id gap = 0; gap < count; ++gap) {
    first -= drop_[gap];
    cost[gap] = std::min(cost[gap] + first, barred);
  }
}

}  // namespace sugi::search
