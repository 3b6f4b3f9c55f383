// Iterated local search for linear ordering. A kick disorders a
// window of the order; sifting, which takes ties at random, repairs it; a worse window is put back.
// Nothing outside the window is touched, so a kick costs the same in a part of any size.
#include <algorithm>
#include <numeric>

#include "optimal/solvers.hpp"
#include "optimal/tuning.hpp"

namespace sugi::sorters {
namespace {

class Search {
 public:
  Search(const Penalties& penalties, std::vector<Id>& order, Random& random, Budget& budget)
      : penalties_(penalties),
        order_(order),
        place_(order.size()),
        random_(random),
        budget_(budget) {
    note_places(0, penalties.size);
    const double mean =
        std::accumulate(penalties.weights.begin(), penalties.weights.end(), 0.0) / penalties.size;
    for (const double weight : penalties.weights)
      typical_.push_back(static_cast<std::int64_t>(std::min(weight * mean + 1, 1e12)));
  }

  void run(std::int64_t patience) {
    const Id size = penalties_.size;
    while (sift_window(0, size, far) < 0) {
    }
    std::int64_t since_sweep = 0;
    for (std::int64_t failures = 0; failures < patience * size && !budget_.exhausted();) {
      const Id width = random_width();
      const Id begin = std::clamp(random_.below(size + width) - width, 0, size - width);
      failures = kick(begin, begin + width) ? 0 : failures + 1;
      since_sweep += width;
      if (since_sweep < tuning::covers_per_sweep * size) continue;
      since_sweep = 0;
      if (sift_window(0, size, far) < 0) failures = 0;
    }
  }

 private:
  /// A scan stops once it has lost as much as passing this many groups the wrong way would.
  static constexpr int near = 8;
  static constexpr int far = 128;

  /// Each doubling is as likely as the next.
  Id random_width() {
    Id width = tuning::narrowest_window;
    for (int doublings = random_.below(tuning::window_doublings); doublings > 0; --doublings)
      width *= 2;
    return std::min(width + random_.below(width), penalties_.size);
  }

  void note_places(Id begin, Id end) {
    for (Id at = begin; at < end; ++at) place_[order_[at]] = at;
  }

  void move(Id from, Id to) {
    const Id group = order_[from];
    for (const Id step = to > from ? 1 : -1; from != to; from += step)
      place_[order_[from] = order_[from + step]] = from;
    place_[order_[to] = group] = to;
  }

  /// Moves a group to a best place in the window, and returns the change in cost.
  std::int64_t sift(Id group, Id begin, Id end, int reach) {
    const std::int32_t* const row = penalties_.row(group);
    const Id* const order = order_.data();
    const Id from = place_[group];
    const std::int64_t hopeless = reach * typical_[group];
    std::int64_t best = 0;
    Id to = from;
    Id ties = 1;
    const auto consider = [&](std::int64_t change, Id at) {
      if (change < best) ties = 0;
      best = change;
      if (random_.below(++ties) == 0) to = at;
    };
    Id left = from - 1;
    for (std::int64_t change = 0; left >= begin && change <= hopeless; --left)
      if (change += row[order[left]]; change <= best) [[unlikely]]
        consider(change, left);
    Id right = from + 1;
    for (std::int64_t change = 0; right < end && change <= hopeless; ++right)
      if (change -= row[order[right]]; change <= best) [[unlikely]]
        consider(change, right);
    budget_.spend(right - left + 2 * std::abs(to - from) + 60);
    move(from, to);
    return best;
  }

  std::int64_t sift_window(Id begin, Id end, int reach) {
    turns_.assign(order_.begin() + begin, order_.begin() + end);
    random_.shuffle(turns_);
    std::int64_t change = 0;
    for (const Id group : turns_)
      if (!budget_.exhausted()) change += sift(group, begin, end, reach);
    return change;
  }

  /// Swaps two neighbouring runs, and returns the change in cost.
  std::int64_t swap_runs(Id begin, Id middle, Id end) {
    std::int64_t change = 0;
    for (Id left = begin; left < middle; ++left) {
      const std::int32_t* const row = penalties_.row(order_[left]);
      for (Id right = middle; right < end; ++right) change -= row[order_[right]];
    }
    budget_.spend((middle - begin) * (end - middle));
    std::rotate(order_.begin() + begin, order_.begin() + middle, order_.begin() + end);
    note_places(begin, end);
    return change;
  }

  /// True if the window ends up better.
  bool kick(Id begin, Id end) {
    saved_.assign(order_.begin() + begin, order_.begin() + end);
    const Id width = end - begin;
    std::int64_t change = 0;
    if (random_.chance(0.5)) {
      change = swap_runs(begin, begin + 1 + random_.below(width - 1), end);
    } else {
      for (Id moves = 2 + random_.below(1 + width / 3); moves > 0; --moves) {
        const Id a = begin + random_.below(width);
        const Id b = begin + random_.below(width);
        change += a <= b ? swap_runs(a, a + 1, b + 1) : swap_runs(b, a, a + 1);
      }
    }
    for (int idle = 0; idle < 2 && (idle == 0 || change > 0);) {
      const std::int64_t gain = sift_window(begin, end, near);
      change += gain;
      idle = gain < 0 ? 0 : idle + 1;
    }
    if (change <= 0) return change < 0;
    std::copy(saved_.begin(), saved_.end(), order_.begin() + begin);
    note_places(begin, end);
    return false;
  }

  const Penalties& penalties_;
  std::vector<Id>& order_;
  std::vector<Id> place_;
  /// For each group, about the most that passing an average one can cost.
  std::vector<std::int64_t> typical_;
  std::vector<Id> turns_;
  std::vector<Id> saved_;
  Random& random_;
  Budget& budget_;
};

}  // namespace

void search_locally(const Penalties& penalties, std::vector<Id>& order, std::int64_t patience,
                    Random& random, Budget& budget) {
  Search(penalties, order, random, budget).run(patience);
}

}  // namespace sugi::sorters
