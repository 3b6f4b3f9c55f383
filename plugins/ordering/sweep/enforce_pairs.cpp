// Repairs an order that violates required pairs; see the header.
#include "sweep/enforce_pairs.hpp"

#include <algorithm>
#include <queue>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>

namespace sugi::sweep {
namespace {

using Pairs = std::span<const std::pair<Id, Id>>;

/// The topological order that always takes the ready item with the lowest place.
std::vector<Id> closest_topological(Pairs pairs, std::span<const Id> order,
                                    std::span<const Id> place) {
  const auto count = static_cast<Id>(order.size());
  const Buckets leaving(count, static_cast<Id>(pairs.size()), [&](Id i) { return pairs[i].first; });
  std::vector<Id> waiting(count, 0);
  for (const auto& pair : pairs) ++waiting[pair.second];
  std::priority_queue<Id, std::vector<Id>, std::greater<>> ready;
  for (const Id item : order)
    if (waiting[item] == 0) ready.push(place[item]);
  std::vector<Id> sorted;
  while (!ready.empty()) {
    sorted.push_back(order[ready.top()]);
    ready.pop();
    for (const Id i : leaving[sorted.back()])
      if (--waiting[pairs[i].second] == 0) ready.push(place[pairs[i].second]);
  }
  return sorted;
}

class Blocks {
 public:
  Blocks(Pairs pairs, std::span<const Id> place)
      : sets_(static_cast<Id>(place.size())), blocks_(place.size()) {
    for (std::size_t item = 0; item < place.size(); ++item) blocks_[item].place_sum = place[item];
    for (const auto& [left, right] : pairs) blocks_[right].before.push_back(left);
  }

  /// Whether the block of `a` stands strictly left of that of `b`.
  bool left_of(Id a, Id b) {
    const Block& first = blocks_[sets_.find(a)];
    const Block& second = blocks_[sets_.find(b)];
    return first.place_sum * second.size < second.place_sum * first.size;
  }

  /// Merges until all that must precede the item's block stand left of it. Taking the rightmost of
  /// them first leaves no block that would have to stand between the two.
  void settle(Id item) {
    while (true) {
      const Id own = sets_.find(item);
      auto& before = blocks_[own].before;
      std::erase_if(before, [&](Id other) { return sets_.find(other) == own; });
      const auto rightmost =
          std::max_element(before.begin(), before.end(), [&](Id a, Id b) { return left_of(a, b); });
      if (rightmost == before.end() || left_of(*rightmost, own)) return;
      merge(own, sets_.find(*rightmost));
    }
  }

 private:
  struct Block {
    std::int64_t place_sum = 0;
    std::int64_t size = 1;
    std::vector<Id> before;
  };

  void merge(Id a, Id b) {
    sets_.unite(a, b);
    Block& kept = blocks_[std::min(a, b)];
    const Block gone = std::move(blocks_[std::max(a, b)]);
    kept.place_sum += gone.place_sum;
    kept.size += gone.size;
    kept.before.insert(kept.before.end(), gone.before.begin(), gone.before.end());
  }

  DisjointSets sets_;
  std::vector<Block> blocks_;
};

}  // namespace

void enforce_pairs(Pairs pairs, std::span<Id> order) {
  if (pairs.empty()) return;
  std::vector<Id> place(order.size());
  for (Id at = 0; const Id item : order) place[item] = at++;
  if (std::all_of(pairs.begin(), pairs.end(),
                  [&](const auto& pair) { return place[pair.first] < place[pair.second]; }))
    return;

  std::vector<Id> sorted = closest_topological(pairs, order, place);
  Blocks blocks(pairs, place);
  for (const Id item : sorted) blocks.settle(item);
  // Stable, so that the pairs inside a block hold.
  std::stable_sort(sorted.begin(), sorted.end(), [&](Id a, Id b) { return blocks.left_of(a, b); });
  std::copy(sorted.begin(), sorted.end(), order.begin());
}

}  // namespace sugi::sweep
