// Nodes take their turn by layer, so each sees where the earlier ones went.
#include "classic/balance.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace sugi::layering {
namespace {

using Counts = std::map<std::int64_t, Id>;

/// The earliest on a tie. The scan ends at the first empty layer, as none is emptier.
std::int64_t emptiest(Counts& counts, std::int64_t first, std::int64_t last) {
  constexpr std::int64_t longest_scan = 1000;
  std::int64_t best = first;
  for (auto at = first + 1; at <= std::min(last, first + longest_scan) && counts[best] > 0; ++at)
    if (counts[at] < counts[best]) best = at;
  return best;
}

}  // namespace

void balance_counts(const Digraph& graph, Balance balance, const std::vector<bool>& fixed,
                    Layers& layer) {
  if (balance == Balance::off) return;
  const auto [highest, lowest] = std::ranges::minmax(layer);
  Counts counts;
  for (Id node = 0; node < graph.size(); ++node) {
    if (balance == Balance::first && graph.into(node).empty() && !fixed[node])
      layer[node] = highest;
    if (balance == Balance::last && graph.out_of(node).empty() && !fixed[node])
      layer[node] = lowest;
    ++counts[layer[node]];
  }
  std::vector<Id> turns(graph.size());
  std::iota(turns.begin(), turns.end(), 0);
  std::ranges::stable_sort(
      turns, {}, [&](Id node) { return balance == Balance::last ? -layer[node] : layer[node]; });
  for (const Id node : turns) {
    std::int64_t first = highest;
    std::int64_t last = lowest;
    std::int64_t net_inflow = 0;
    for (const Arc& arc : graph.into(node)) {
      net_inflow += arc.weight;
      first = std::max(first, layer[arc.tail] + arc.min_length);
    }
    for (const Arc& arc : graph.out_of(node)) {
      net_inflow -= arc.weight;
      last = std::min(last, layer[arc.head] - arc.min_length);
    }
    if (net_inflow != 0 || fixed[node]) continue;
    const std::int64_t chosen = balance == Balance::first  ? first
                                : balance == Balance::last ? last
                                                           : emptiest(counts, first, last);
    --counts[layer[node]];
    ++counts[layer[node] = chosen];
  }
}

}  // namespace sugi::layering
