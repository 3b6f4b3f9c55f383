#include "orthogonal/tracks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <sugi/support/buckets.hpp>

#include "orthogonal/nets.hpp"
#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

/// The weight of a constraint, which is never given up.
constexpr std::int64_t binding = std::int64_t{1} << 32U;

struct Preference {
  Id upper;
  Id lower;
  std::int64_t weight;
};

std::int64_t stems_within(const std::vector<double>& stems, const Net& net) {
  return std::ranges::lower_bound(stems, net.right) - std::ranges::upper_bound(stems, net.left);
}

std::int64_t crossings(const Net& upper, const Net& lower) {
  return stems_within(lower.up, upper) + stems_within(upper.down, lower);
}

enum class Heading : std::uint8_t { u_turn, rightward, leftward };

// Nets with two stems that stand in this order have no crossing that another order would avoid.
std::pair<Heading, double> natural_rank(const Net& net) {
  if (net.down.empty()) return {Heading::u_turn, net.right - net.left};
  if (net.up.front() + net.up.back() < net.down.front() + net.down.back())
    return {Heading::rightward, -net.up.front()};
  return {Heading::leftward, net.up.back()};
}

std::vector<Preference> preferences(const std::vector<Net>& nets) {
  std::vector<Id> sorted(nets.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, {}, [&](Id net) { return std::pair(nets[net].left, net); });
  std::vector<Preference> result;
  std::int64_t budget = pairs_per_net * std::ssize(nets);
  for (auto a = sorted.begin(); a != sorted.end() && budget > 0; ++a)
    for (auto b = a + 1; b != sorted.end() && nets[*b].left <= nets[*a].right; ++b, --budget) {
      const std::int64_t gain = crossings(nets[*b], nets[*a]) - crossings(nets[*a], nets[*b]);
      if (gain != 0) result.push_back({gain > 0 ? *a : *b, gain > 0 ? *b : *a, std::abs(gain)});
    }
  if (budget > 0) return result;

  result.clear();
  std::ranges::sort(sorted, {}, [&](Id net) { return std::pair(natural_rank(nets[net]), net); });
  for (std::size_t at = 1; at < sorted.size(); ++at)
    if (natural_rank(nets[sorted[at - 1]]).first == natural_rank(nets[sorted[at]]).first)
      result.push_back({sorted[at - 1], sorted[at], 1});
  return result;
}

/// Orders nets from the top down, a track at a time.
class LeftEdge {
 public:
  LeftEdge(const Nets& nets, double gap)
      : nets_(&nets.all), gap_(gap), wishes_(preferences(nets.all)), owed_(nets.all.size()) {
    for (const auto& [upper, lower] : nets.above) wishes_.push_back({upper, lower, binding});
    const Id count = static_cast<Id>(owed_.size());
    below_ = Buckets(count, static_cast<Id>(wishes_.size()),
                     [&](Id wish) { return wishes_[wish].upper; });
    for (const Preference& wish : wishes_) owed_[wish.lower] += wish.weight;
    for (Id net = 0; net < count; ++net)
      if (owed_[net] == 0) release(net);
  }

  std::vector<Id> order() {
    std::vector<Id> order;
    while (order.size() < owed_.size()) {
      if (ready_.empty()) release(cheapest());
      const std::size_t first = order.size();
      for (auto next = ready_.begin(); next != ready_.end();) {
        order.push_back(next->second);
        ready_.erase(next);
        next = ready_.lower_bound({(*nets_)[order.back()].right + gap_, 0});
      }
      for (const Id net : std::span(order).subspan(first))
        for (const Id index : below_[net]) grant(wishes_[index]);
    }
    return order;
  }

 private:
  void release(Id net) {
    owed_[net] = 0;
    ready_.emplace((*nets_)[net].left, net);
  }

  void grant(const Preference& wish) {
    if (owed_[wish.lower] == 0) return;
    owed_[wish.lower] -= wish.weight;
    if (owed_[wish.lower] == 0) release(wish.lower);
  }

  /// Of the nets that wait, one on a cycle that costs the fewest crossings if it goes next.
  Id cheapest() {
    while (owed_[unplaced_] == 0) ++unplaced_;
    if (above_.size() == 0)
      above_ = Buckets(below_.size(), static_cast<Id>(wishes_.size()),
                       [&](Id wish) { return wishes_[wish].lower; });
    // Walks up until a net repeats, along constraints where there are any, so that the cycle has
    // a net without one.
    std::map<Id, std::size_t> step_of;
    std::vector<Id> walk;
    Id net = unplaced_;
    while (step_of.try_emplace(net, walk.size()).second) {
      walk.push_back(net);
      const auto weight = [&](Id wish) {
        return owed_[wishes_[wish].upper] > 0 ? wishes_[wish].weight : 0;
      };
      net = wishes_[std::ranges::max(above_[net], {}, weight)].upper;
    }
    return std::ranges::min(std::span(walk).subspan(step_of[net]), {},
                            [&](Id member) { return owed_[member]; });
  }

  const std::vector<Net>* nets_;
  double gap_;
  std::vector<Preference> wishes_;
  Buckets below_;
  Buckets above_;
  /// The weight of the wishes that a net still waits for; 0 once it is ready.
  std::vector<std::int64_t> owed_;
  /// No net before this one still waits.
  Id unplaced_ = 0;
  std::set<std::pair<double, Id>> ready_;
};

// Drops the nets one after another onto a skyline.
std::vector<double> stack(const std::vector<Net>& nets, const std::vector<Id>& order, double gap) {
  std::vector<double> level(nets.size());
  std::map<double, double> skyline{{-HUGE_VAL, 0}};
  const auto cut = [&](double x) {
    return skyline.try_emplace(x, std::prev(skyline.upper_bound(x))->second).first;
  };
  for (const Id net : order) {
    const auto first = cut(nets[net].left - gap / 2);
    const auto end = cut(nets[net].right + gap / 2);
    for (auto at = first; at != end; ++at) level[net] = std::max(level[net], at->second);
    skyline.erase(std::next(first), end);
    first->second = level[net] + nets[net].depth + gap;
  }
  return level;
}

}  // namespace

double assign_tracks(std::span<Jog* const> jogs, std::span<const double> straight,
                     const Style& style) {
  const Nets nets = gather_nets(jogs, straight, style.hyperedges);
  std::vector<Id> order = LeftEdge(nets, style.track_gap).order();
  std::vector<double> level = stack(nets.all, order, style.track_gap);
  double height = 0;
  for (const Id net : order) height = std::max(height, level[net] + nets.all[net].depth);
  if (kind_of(jogs.front()->band) == BandKind::middle) {
    // Midway between its highest and its lowest place, a net without neighbours is centred.
    std::ranges::reverse(order);
    const std::vector<double> from_below = stack(nets.all, order, style.track_gap);
    for (const Id net : order) level[net] = (level[net] + height - from_below[net]) / 2;
  }
  for (std::size_t at = 0; at < jogs.size(); ++at) {
    const Net& net = nets.all[nets.of_jog[at]];
    jogs[at]->level = level[nets.of_jog[at]];
    jogs[at]->dogleg = net.dogleg;
    if (net.lower_half != none) jogs[at]->second_level = level[net.lower_half];
  }
  return height;
}

}  // namespace sugi::orthogonal
