#include "optimal/parts.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <sugi/ordering/one_sided.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

/// The most groups whose penalty digraph is held, at two bits a pair: 64 MB.
constexpr std::size_t digraph_limit = 16384;

/// Works out the penalties of some groups row by row, each in O(their segments).
class Rows {
 public:
  Rows(SortProblem problem, const Buckets& members, std::span<const Id> groups)
      : weights(groups.size()), row_(groups.size()) {
    for_each_side(problem, [&](FixedLayer layer) {
      Side& side = sides_.emplace_back();
      for (std::size_t index = 0; index < groups.size(); ++index) {
        const auto twins = members[groups[index]];
        for (const Id position : layer.positions(twins[0])) side.place.push_back(position);
        for (const std::int64_t weight : layer.weights(twins[0])) {
          side.weight.push_back(weight * std::ssize(twins));
          weights[index] += static_cast<double>(side.weight.back());
        }
        side.first.push_back(static_cast<Id>(side.place.size()));
      }
      std::vector<Id> used = side.place;
      std::sort(used.begin(), used.end());
      used.erase(std::unique(used.begin(), used.end()), used.end());
      for (Id& place : side.place)
        place = static_cast<Id>(std::lower_bound(used.begin(), used.end(), place) - used.begin());
      side.lean.resize(used.size());
    });
  }

  std::span<const std::int64_t> row(Id u) {
    std::fill(row_.begin(), row_.end(), 0);
    for (Side& side : sides_) {
      std::int64_t lean = 0;
      for (Id end = side.first[u]; end < side.first[u + 1]; ++end) lean += side.weight[end];
      for (Id place = 0, end = side.first[u]; place < std::ssize(side.lean); ++place) {
        std::int64_t here = 0;
        while (end < side.first[u + 1] && side.place[end] == place) here += side.weight[end++];
        side.lean[place] = lean - here;
        lean -= 2 * here;
      }
      for (std::size_t v = 0; v < row_.size(); ++v)
        for (Id end = side.first[v]; end < side.first[v + 1]; ++end)
          row_[v] += side.weight[end] * side.lean[side.place[end]];
    }
    return row_;
  }

  std::vector<double> weights;

 private:
  struct Side {
    std::vector<Id> first{0};
    std::vector<Id> place;
    std::vector<std::int64_t> weight;
    /// For the row's group: its weight to the right of each place, less that to the left.
    std::vector<std::int64_t> lean;
  };

  std::vector<Side> sides_;
  std::vector<std::int64_t> row_;
};

using Bits = std::vector<std::uint64_t>;

/// Appends what can be reached from `root` to `finished`, in postorder, and takes it from `unseen`.
void search(const std::vector<Bits>& arcs, Id root, Bits& unseen, std::vector<Id>& finished) {
  std::vector<std::pair<Id, std::size_t>> path;
  const auto enter = [&](Id vertex) {
    const std::uint64_t bit = std::uint64_t{1} << (vertex % 64);
    if ((unseen[vertex / 64] & bit) != 0) path.emplace_back(vertex, 0);
    unseen[vertex / 64] &= ~bit;
  };
  for (enter(root); !path.empty();) {
    auto& [vertex, word] = path.back();
    while (word < unseen.size() && (arcs[vertex][word] & unseen[word]) == 0) ++word;
    if (word < unseen.size()) {
      enter(static_cast<Id>(word) * 64 + std::countr_zero(arcs[vertex][word] & unseen[word]));
    } else {
      finished.push_back(vertex);
      path.pop_back();
    }
  }
}

std::strong_ordering compare_ends(SortProblem problem, Id a, Id b) {
  std::strong_ordering result = std::strong_ordering::equal;
  const auto compare = [&](std::span<const Id> x, std::span<const Id> y) {
    if (result == 0)
      result = std::lexicographical_compare_three_way(x.begin(), x.end(), y.begin(), y.end());
  };
  for_each_side(problem, [&](FixedLayer layer) {
    compare(layer.positions(a), layer.positions(b));
    compare(layer.weights(a), layer.weights(b));
  });
  return result;
}

double middle_position(std::span<const Neighbour> neighbours) {
  return (neighbours[(neighbours.size() - 1) / 2].position +
          neighbours[neighbours.size() / 2].position) /
         2;
}

/// Each vertex's place in the best of three orders: the given one, by barycenter and by median. It
/// matters for large parts, where no vertex moves further than a window.
std::vector<Id> starting_places(SortProblem problem) {
  std::vector<Id> best(problem.size());
  std::iota(best.begin(), best.end(), 0);
  std::int64_t least = order_cost(problem, best);
  std::vector<Id> other = best;
  for (const auto key_of : {barycenter, middle_position}) {
    sort_by_neighbours(problem, Ties::keep, other, key_of);
    if (const std::int64_t cost = order_cost(problem, other); cost < least) {
      least = cost;
      best.swap(other);
    }
  }
  for (Id place = 0; place < problem.size(); ++place) other[best[place]] = place;
  return other;
}

}  // namespace

Parts::Parts(SortProblem problem, Budget& budget)
    : problem_(problem), start_(starting_places(problem)) {
  merge_twins();
  order_.resize(members_.size());
  std::iota(order_.begin(), order_.end(), 0);
  if (problem.opposite()) {
    split_block(order_, budget);
    return;
  }
  // Where one group's segments all end before another's, their order is settled.
  const auto range = [&](Id group) {
    const auto positions = problem.fixed().positions(members_[group][0]);
    return positions.empty() ? std::pair(none, none) : std::pair(positions[0], positions.back());
  };
  std::stable_sort(order_.begin(), order_.end(), [&](Id a, Id b) { return range(a) < range(b); });
  for (std::size_t begin = 0, end = 0; begin < order_.size(); begin = end) {
    Id reach = range(order_[end++]).second;
    for (; end < order_.size() && range(order_[end]).first < reach; ++end)
      reach = std::max(reach, range(order_[end]).second);
    split_block(std::span(order_).subspan(begin, end - begin), budget);
  }
}

void Parts::merge_twins() {
  std::vector<Id> sorted(problem_.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(),
            [&](Id a, Id b) { return compare_ends(problem_, a, b) < 0; });
  std::vector<Id> group_of(sorted.size());
  Id count = 0;
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    if (at == 0 || compare_ends(problem_, sorted[at - 1], sorted[at]) != 0) ++count;
    group_of[sorted[at]] = count - 1;
  }
  members_ = Buckets(count, group_of);
}

// Kosaraju's two searches, which give the components in an order that every arc follows.
void Parts::split_block(std::span<Id> block, Budget& budget) {
  const Id size = static_cast<Id>(block.size());
  if (size < 2) return;
  std::sort(block.begin(), block.end(),
            [&](Id a, Id b) { return start_[members_[a][0]] < start_[members_[b][0]]; });

  const std::int64_t row_steps = steps_per_row(block);
  if (block.size() > digraph_limit || row_steps * size > budget.left() / 3)
    return parts_.push_back(block);
  Rows rows(problem_, members_, block);
  const std::size_t words = (size + 63) / 64;
  std::vector<Bits> out(size, Bits(words));
  std::vector<Bits> in = out;
  for (Id u = 0; u < size; ++u) {
    if (budget.exhausted()) return parts_.push_back(block);
    budget.spend(row_steps);
    const auto row = rows.row(u);
    for (Id v = 0; v < size; ++v) {
      out[u][v / 64] |= std::uint64_t{row[v] < 0} << (v % 64);
      in[u][v / 64] |= std::uint64_t{row[v] > 0} << (v % 64);
    }
  }
  std::vector<Id> finished;
  Bits unseen(words, ~std::uint64_t{0});
  for (Id root = size - 1; root >= 0; --root) search(out, root, unseen, finished);
  std::vector<Id> order;
  unseen.assign(words, ~std::uint64_t{0});
  for (auto root = finished.rbegin(); root != finished.rend(); ++root) {
    const auto begin = std::ssize(order);
    search(in, *root, unseen, order);
    std::sort(order.begin() + begin, order.end());
    if (std::ssize(order) - begin > 1) parts_.push_back(block.subspan(begin, order.size() - begin));
  }
  permute(block, order);
}

std::int64_t Parts::steps_per_row(std::span<const Id> groups) const {
  std::int64_t steps = 0;
  for_each_side(problem_, [&](FixedLayer layer) {
    for (const Id group : groups) steps += 3 + 2 * std::ssize(layer.positions(members_[group][0]));
  });
  return steps;
}

Penalties Parts::penalties(std::span<const Id> groups, Budget& budget) const {
  Rows rows(problem_, members_, groups);
  Penalties result{static_cast<Id>(groups.size()), {}, rows.weights};
  budget.spend(steps_per_row(groups) * result.size);
  result.values.reserve(groups.size() * groups.size());
  constexpr std::int64_t greatest = std::numeric_limits<std::int32_t>::max();
  std::int64_t divisor = 1;
  for (Id u = 0; u < result.size; ++u) {
    const auto row = rows.row(u);
    const auto [least, most] = std::ranges::minmax(row);
    if (std::max(-least, most) / divisor > greatest) {
      divisor = 2 * (std::max(-least, most) / greatest + 1);
      result.values.clear();
      result.rounded = true;
      u = none;
    } else if (divisor == 1) {
      result.values.insert(result.values.end(), row.begin(), row.end());
    } else {
      for (const std::int64_t value : row)
        result.values.push_back(static_cast<Id>(value / divisor));
    }
  }
  return result;
}

void Parts::write(std::span<Id> order) const {
  std::vector<Id> found;
  for (const Id group : order_)
    found.insert(found.end(), members_[group].begin(), members_[group].end());
  std::iota(order.begin(), order.end(), 0);
  if (order_cost(problem_, found) < order_cost(problem_, order))
    std::copy(found.begin(), found.end(), order.begin());
}

void permute(std::span<Id> groups, std::span<const Id> order) {
  const std::vector<Id> before(groups.begin(), groups.end());
  for (std::size_t at = 0; at < order.size(); ++at) groups[at] = before[order[at]];
}

}  // namespace sugi::sorters
