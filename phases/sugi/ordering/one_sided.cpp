// One-sided problems and their costs; see the header.
#include <algorithm>
#include <numeric>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/one_sided.hpp>

namespace sugi {
namespace {

/// Calls `crossed(i, weight)` with the weight of the links that start left of link i and cross it.
/// Mirrored, the same for those that start right of it.
template <bool mirrored, class Crossed>
void scan(std::span<const Link> links, Id to_width, const Crossed& crossed) {
  const auto count = static_cast<Id>(links.size());
  const auto index = [&](Id step) { return mirrored ? count - 1 - step : step; };
  // Numbered so that the links that cross lie at lower places.
  const auto place = [&](const Link& link) { return mirrored ? link.to : to_width - 1 - link.to; };
  Accumulator passed;
  passed.reset(to_width);
  Id added = 0;
  for (Id step = 0; step < count; ++step) {
    const Link& link = links[index(step)];
    // Links with the same start do not cross each other.
    for (; links[index(added)].from != link.from; ++added)
      passed.add(place(links[index(added)]), links[index(added)].weight);
    crossed(index(step), passed.before(place(link)));
  }
}

/// The crossings between the segments of `left` and `right` on one side.
PairCost side_cost(FixedLayer layer, Id left, Id right) {
  const auto ours = layer.positions(left);
  const auto theirs = layer.positions(right);
  const auto our_weights = layer.weights(left);
  const auto their_weights = layer.weights(right);
  const auto their_total =
      std::accumulate(their_weights.begin(), their_weights.end(), std::int64_t{0});
  PairCost cost;
  std::size_t below = 0;
  std::size_t up_to = 0;
  std::int64_t weight_below = 0;
  std::int64_t weight_up_to = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    while (below < theirs.size() && theirs[below] < ours[i]) weight_below += their_weights[below++];
    while (up_to < theirs.size() && theirs[up_to] <= ours[i])
      weight_up_to += their_weights[up_to++];
    cost.kept += our_weights[i] * weight_below;
    cost.swapped += our_weights[i] * (their_total - weight_up_to);
  }
  return cost;
}

std::int64_t cheaper_way(SortProblem problem, Id a, Id b) {
  const PairCost cost = pair_cost(problem, a, b);
  return std::min(cost.kept, cost.swapped);
}

}  // namespace

std::int64_t total_crossings(std::span<const Link> links, Id to_width) {
  std::int64_t total = 0;
  scan<false>(links, to_width, [&](Id i, std::int64_t sum) { total += links[i].weight * sum; });
  return total;
}

std::vector<std::int64_t> crossings_per_link(std::span<const Link> links, Id to_width) {
  std::vector<std::int64_t> crossings(links.size());
  const auto add = [&](Id i, std::int64_t sum) { crossings[i] += sum; };
  scan<false>(links, to_width, add);
  scan<true>(links, to_width, add);
  return crossings;
}

std::vector<Link> links_in_order(FixedLayer layer, std::span<const Id> order) {
  std::vector<Link> links;
  for (Id place = 0; place < std::ssize(order); ++place) {
    const auto positions = layer.positions(order[place]);
    const auto weights = layer.weights(order[place]);
    for (std::size_t i = 0; i < positions.size(); ++i)
      links.push_back({place, positions[i], weights[i]});
  }
  return links;
}

void OwnedSortProblem::Arrays::fill(Id free_count, Id width, std::span<const Link> links) {
  raw.width = width;
  first.assign(free_count + 2, 0);
  for (const Link& link : links) ++first[link.to + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  position.resize(links.size());
  weight.resize(links.size());
  for (const Link& link : links) {
    const Id at = first[link.to + 1]++;
    position[at] = link.from;
    weight[at] = link.weight;
  }
}

const sugi_fixed_layer* OwnedSortProblem::Arrays::lend() {
  raw = {raw.width, first.data(), position.data(), weight.data()};
  return &raw;
}

void OwnedSortProblem::set_fixed(Id free_count, Id width, std::span<const Link> links) {
  raw_.free_count = free_count;
  fixed_.fill(free_count, width, links);
  two_sided_ = false;
}

void OwnedSortProblem::set_opposite(Id width, std::span<const Link> links) {
  opposite_.fill(raw_.free_count, width, links);
  two_sided_ = true;
}

SortProblem OwnedSortProblem::view(std::uint64_t seed) {
  raw_ = {sizeof(sugi_sort_problem), raw_.free_count, seed, fixed_.lend(),
          two_sided_ ? opposite_.lend() : nullptr};
  return SortProblem(&raw_);
}

std::optional<OwnedSortProblem> one_sided_problem(const Graph& graph) {
  if (graph.rows(layers::table) != 2) return std::nullopt;
  const auto layer = graph.read(vertices::layer);
  const auto pinned = graph.read(nodes::pinned);
  bool is_pinned[2] = {false, false};
  for (Id node = 0; node < graph.node_count(); ++node) is_pinned[layer[node]] |= pinned[node];
  if (is_pinned[0] == is_pinned[1]) return std::nullopt;

  const bool downward = is_pinned[0];
  const auto fixed_end = graph.read(downward ? segments::upper : segments::lower);
  const auto free_end = graph.read(downward ? segments::lower : segments::upper);
  const auto offset = graph.read(downward ? segments::upper_offset : segments::lower_offset);
  const auto edge = graph.read(segments::edge);
  const auto weight = graph.read(edges::crossing_weight);
  const auto order = graph.read(vertices::order);
  const auto place = [&](const Link& link) {
    return std::pair(order[fixed_end[link.id]], offset[link.id]);
  };
  std::vector<Link> links;
  links.reserve(edge.size());
  for (Id segment = 0; segment < std::ssize(edge); ++segment)
    links.push_back({0, order[free_end[segment]], weight[edge[segment]], segment});
  std::sort(links.begin(), links.end(),
            [&](const Link& a, const Link& b) { return place(a) < place(b); });
  for (std::size_t i = 1; i < links.size(); ++i)
    links[i].from = links[i - 1].from + (place(links[i]) == place(links[i - 1]) ? 0 : 1);

  OwnedSortProblem problem;
  problem.set_fixed(static_cast<Id>(std::count(layer.begin(), layer.end(), downward ? 1 : 0)),
                    links.empty() ? 0 : links.back().from + 1, links);
  return problem;
}

PairCost pair_cost(SortProblem problem, Id left, Id right) {
  PairCost total;
  for_each_side(problem, [&](FixedLayer layer) {
    const PairCost cost = side_cost(layer, left, right);
    total.kept += cost.kept;
    total.swapped += cost.swapped;
  });
  return total;
}

CrossingMatrix::CrossingMatrix(SortProblem problem, Id stored_limit)
    : problem_(problem), size_(problem.size()) {
  if (size_ > stored_limit) return;
  costs_.resize(std::int64_t{size_} * size_);
  for (Id left = 0; left < size_; ++left)
    for (Id right = left + 1; right < size_; ++right) {
      const PairCost cost = pair_cost(problem, left, right);
      costs_[std::int64_t{left} * size_ + right] = cost.kept;
      costs_[std::int64_t{right} * size_ + left] = cost.swapped;
    }
}

std::vector<std::int64_t> move_changes(const CrossingMatrix& costs, std::span<const Id> order,
                                       Id from) {
  std::vector<std::int64_t> change(order.size());
  for (Id to = from - 1; to >= 0; --to)
    change[to] = change[to + 1] + costs.swap_change(order[to], order[from]);
  for (Id to = from + 1; to < std::ssize(order); ++to)
    change[to] = change[to - 1] + costs.swap_change(order[from], order[to]);
  return change;
}

void move_to(std::span<Id> order, Id from, Id to) {
  const auto at = [&](Id place) { return order.begin() + place; };
  if (from < to)
    std::rotate(at(from), at(from + 1), at(to + 1));
  else
    std::rotate(at(to), at(from), at(from + 1));
}

std::int64_t order_cost(SortProblem problem, std::span<const Id> order) {
  std::int64_t cost = 0;
  for_each_side(problem, [&](FixedLayer layer) {
    cost += total_crossings(links_in_order(layer, order), layer.width());
  });
  return cost;
}

std::int64_t pairwise_lower_bound(SortProblem problem) {
  std::int64_t bound = 0;
  if (problem.opposite()) {
    for (Id a = 0; a < problem.size(); ++a)
      for (Id b = a + 1; b < problem.size(); ++b) bound += cheaper_way(problem, a, b);
    return bound;
  }
  const FixedLayer fixed = problem.fixed();
  std::vector<std::pair<Id, Id>> by_start;
  for (Id vertex = 0; vertex < problem.size(); ++vertex)
    if (!fixed.positions(vertex).empty())
      by_start.emplace_back(fixed.positions(vertex).front(), vertex);
  std::sort(by_start.begin(), by_start.end());
  for (auto a = by_start.begin(); a != by_start.end(); ++a) {
    const Id end = fixed.positions(a->second).back();
    for (auto b = a + 1; b != by_start.end() && b->first < end; ++b)
      bound += cheaper_way(problem, a->second, b->second);
  }
  return bound;
}

}  // namespace sugi
