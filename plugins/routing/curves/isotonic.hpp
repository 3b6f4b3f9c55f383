// Isotonic regression by pooling adjacent violators (Ayer and others, 1955). O(n).
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace sugi::routing {

struct Wish {
  double value;
  /// The least by which it must exceed the value before it.
  double gap = 0;
  double weight = 1;
};

/// Changes the values as little as possible, in weighted squares, so that they keep their gaps.
inline void keep_gaps(std::span<Wish> wishes) {
  struct Pool {
    double mean;
    double weight;
    std::size_t end;
  };
  std::vector<Pool> pools;
  double packed = 0;
  for (std::size_t at = 0; at < wishes.size(); ++at) {
    packed += wishes[at].gap;
    Pool pool{wishes[at].value - packed, wishes[at].weight, at + 1};
    for (; !pools.empty() && pools.back().mean > pool.mean; pools.pop_back()) {
      pool.weight += pools.back().weight;
      pool.mean += (pools.back().mean - pool.mean) * pools.back().weight / pool.weight;
    }
    pools.push_back(pool);
  }
  packed = 0;
  std::size_t at = 0;
  for (const Pool& pool : pools)
    for (; at < pool.end; ++at) wishes[at].value = pool.mean + (packed += wishes[at].gap);
}

/// The same, and between two limits. Values that do not fit there stand out at the low one.
inline void keep_gaps(std::span<Wish> wishes, double low, double high) {
  keep_gaps(wishes);
  for (std::size_t at = 0; at < wishes.size(); ++at)
    low = wishes[at].value = std::max(wishes[at].value, at == 0 ? low : low + wishes[at].gap);
  for (auto wish = wishes.rbegin(); wish != wishes.rend(); ++wish) {
    wish->value = std::min(wish->value, high);
    high = wish->value - wish->gap;
  }
}

}  // namespace sugi::routing
