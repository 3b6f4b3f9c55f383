#include "orthogonal/nets.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <tuple>

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

void sort_unique(std::vector<double>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

void measure(Net& net) {
  sort_unique(net.up);
  sort_unique(net.down);
  net.left = std::min(net.up.front(), net.down.empty() ? HUGE_VAL : net.down.front());
  net.right = std::max(net.up.back(), net.down.empty() ? -HUGE_VAL : net.down.back());
}

/// A stem is its x, whether it runs down, and whether the edges come in by it.
using Stem = std::tuple<double, bool, bool>;

/// The stem by which the edge comes in, and the one by which it goes on.
std::pair<Stem, Stem> stems_of(const Jog& jog) {
  const Stem from(jog.from, false, jog.forward);
  const Stem to(jog.to, kind_of(jog.band) == BandKind::middle, !jog.forward);
  return jog.forward ? std::pair(from, to) : std::pair(to, from);
}

// Where each of several stems leads to each of several others, one track for all of them claims no
// connection that is not there. Maps the stems of such a group to one of them.
std::map<Stem, Stem> complete_groups(std::span<Jog* const> jogs, std::span<const double> straight,
                                     const std::map<Stem, Id>& users) {
  std::map<Stem, Id> number;
  const auto number_of = [&](const Stem& stem) {
    return number.try_emplace(stem, static_cast<Id>(number.size())).first->second;
  };
  std::set<std::pair<Id, Id>> pairs;
  const auto add = [&](const std::pair<Stem, Stem>& stems) {
    const Id source = number_of(stems.first);
    pairs.emplace(source, number_of(stems.second));
  };
  for (const Jog* jog : jogs) add(stems_of(*jog));
  // An edge counts as straight if its two stems are in line, though their x may differ slightly.
  const auto used_near = [&](const Stem& stem) -> std::optional<Stem> {
    const auto [x, down, in] = stem;
    for (auto at = users.lower_bound({x - in_line, false, false});
         at != users.end() && std::get<0>(at->first) < x + in_line; ++at)
      if (at->first == Stem(std::get<0>(at->first), down, in)) return at->first;
    return std::nullopt;
  };
  for (const double x : straight)
    for (const bool forward : {true, false}) {
      const auto [source, target] = stems_of({jogs.front()->band, x, x, forward});
      if (const auto from = used_near(source), to = used_near(target); from || to)
        add({from.value_or(source), to.value_or(target)});
    }

  DisjointSets groups(static_cast<Id>(number.size()));
  for (const auto& [source, target] : pairs) groups.unite(source, target);
  struct Tally {
    std::int64_t sources = 0, targets = 0, pairs = 0;
    Stem leader;
  };
  std::vector<Tally> tallies(number.size());
  for (const auto& [source, target] : pairs) ++tallies[groups.find(source)].pairs;
  for (const auto& [stem, index] : number) {
    Tally& tally = tallies[groups.find(index)];
    ++(std::get<2>(stem) ? tally.sources : tally.targets);
    tally.leader = stem;
  }
  std::map<Stem, Stem> leaders;
  for (const auto& [stem, index] : number)
    if (const Tally& tally = tallies[groups.find(index)];
        std::min(tally.sources, tally.targets) > 1 && tally.pairs == tally.sources * tally.targets)
      leaders.emplace(stem, tally.leader);
  return leaders;
}

// A jog joins the net of its complete group, or else of whichever of its stems more jogs share.
Nets group(std::span<Jog* const> jogs, std::span<const double> straight, bool hyperedges) {
  const bool u_turns = kind_of(jogs.front()->band) != BandKind::middle;
  std::map<Stem, Id> users;
  for (const Jog* jog : jogs) {
    ++users[stems_of(*jog).first];
    ++users[stems_of(*jog).second];
  }
  const bool any_shared = hyperedges && users.size() < 2 * jogs.size();
  const auto leaders =
      any_shared && !u_turns ? complete_groups(jogs, straight, users) : std::map<Stem, Stem>();
  Nets nets;
  std::map<Stem, Id> net_at;
  for (const Jog* jog : jogs) {
    const auto [source, target] = stems_of(*jog);
    Stem shared = users[target] > users[source] ? target : source;
    if (const auto leader = leaders.find(shared); leader != leaders.end()) shared = leader->second;
    Id index = static_cast<Id>(nets.all.size());
    if (hyperedges && jog->label_height == 0)
      index = net_at.try_emplace(shared, index).first->second;
    if (index == std::ssize(nets.all)) nets.all.emplace_back();
    nets.of_jog.push_back(index);
    Net& net = nets.all[index];
    net.up.push_back(jog->from);
    (u_turns ? net.up : net.down).push_back(jog->to);
  }
  for (Net& net : nets.all) measure(net);
  for (std::size_t at = 0; at < jogs.size(); ++at) {
    if (jogs[at]->label_height == 0) continue;
    Net& net = nets.all[nets.of_jog[at]];
    const double middle = (net.left + net.right) / 2;
    net.left = std::min(net.left, middle - jogs[at]->label_width / 2);
    net.right = std::max(net.right, middle + jogs[at]->label_width / 2);
    net.depth = jogs[at]->label_height;
  }
  return nets;
}

// Where a stem from above and one from below are in line, the first must turn off first.
void find_constraints(Nets& nets) {
  struct Pin {
    double x;
    bool down;
    Id net;
  };
  std::vector<Pin> pins;
  for (Id net = 0; net < std::ssize(nets.all); ++net) {
    for (const double x : nets.all[net].up) pins.push_back({x, false, net});
    for (const double x : nets.all[net].down) pins.push_back({x, true, net});
  }
  std::ranges::sort(pins, {}, [](const Pin& pin) { return std::tie(pin.x, pin.down, pin.net); });
  std::span<const Pin> before;
  for (std::size_t first = 0, end = 0; first < pins.size(); first = end) {
    while (end < pins.size() && pins[end].x == pins[first].x && pins[end].down == pins[first].down)
      ++end;
    const std::span<const Pin> stem(&pins[first], end - first);
    if (!before.empty() && before[0].down != stem[0].down &&
        stem[0].x - before[0].x < stem_clearance)
      for (const Pin& upper : stem[0].down ? before : stem)
        for (const Pin& lower : stem[0].down ? stem : before)
          if (upper.net != lower.net) nets.above.emplace_back(upper.net, lower.net);
    before = stem;
  }
}

// Nets whose removal leaves the constraints without a cycle: the targets of the back edges of a
// depth-first search.
std::vector<bool> nets_on_cycles(const Nets& nets) {
  const Id count = static_cast<Id>(nets.all.size());
  const Buckets below(count, static_cast<Id>(nets.above.size()),
                      [&](Id pair) { return nets.above[pair].first; });
  std::vector<bool> chosen(count);
  std::vector<bool> open(count);
  std::vector<Id> next(count, none);
  std::vector<Id> path;
  const auto enter = [&](Id net) {
    next[net] = 0;
    open[net] = true;
    path.push_back(net);
  };
  for (Id root = 0; root < count; ++root) {
    if (next[root] == none) enter(root);
    while (!path.empty()) {
      const Id net = path.back();
      if (next[net] == std::ssize(below[net])) {
        open[net] = false;
        path.pop_back();
        continue;
      }
      const Id lower = nets.above[below[net][next[net]++]].second;
      if (open[lower]) chosen[lower] = true;
      if (next[lower] == none) enter(lower);
    }
  }
  return chosen;
}

// The middle of the widest gap between stems near the middle of the net.
double free_column(const Net& net, std::set<double>& stems) {
  auto at = stems.upper_bound((net.left + net.right) / 2);
  if (at == stems.end()) --at;
  for (int step = 0; step < gaps_tried / 2 && *at > net.left; ++step) --at;
  double best = net.left;
  double widest = -1;
  for (int step = 0; step < gaps_tried && *at < net.right; ++step) {
    const double low = *at++;
    if (*at - low <= widest) continue;
    widest = *at - low;
    best = (low + *at) / 2;
  }
  stems.insert(best);
  return best;
}

// The upper half of a split net only has to lie above others and the lower half only below, so
// neither is on a cycle.
void add_doglegs(Nets& nets, std::span<const double> straight) {
  const std::vector<bool> chosen = nets_on_cycles(nets);
  if (std::ranges::find(chosen, true) == chosen.end()) return;
  std::set<double> stems(straight.begin(), straight.end());
  for (const Net& net : nets.all) {
    stems.insert(net.up.begin(), net.up.end());
    stems.insert(net.down.begin(), net.down.end());
  }
  const std::size_t given = nets.above.size();
  for (Id index = 0; index < std::ssize(chosen); ++index) {
    if (!chosen[index]) continue;
    Net& upper = nets.all[index];
    upper.dogleg = free_column(upper, stems);
    upper.lower_half = static_cast<Id>(nets.all.size());
    Net lower{.up = {upper.dogleg}, .down = std::move(upper.down)};
    upper.down = {upper.dogleg};
    measure(upper);
    measure(lower);
    nets.above.emplace_back(index, upper.lower_half);
    nets.all.push_back(std::move(lower));
  }
  for (auto& [upper, lower] : std::span(nets.above).first(given))
    if (chosen[lower]) lower = nets.all[lower].lower_half;
}

}  // namespace

Nets gather_nets(std::span<Jog* const> jogs, std::span<const double> straight, bool hyperedges) {
  Nets nets = group(jogs, straight, hyperedges);
  find_constraints(nets);
  add_doglegs(nets, straight);
  return nets;
}

}  // namespace sugi::orthogonal
