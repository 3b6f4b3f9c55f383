#include "orthogonal/nets.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <sugi/support/buckets.hpp>
#include <tuple>

namespace sugi::orthogonal {
namespace {

/// Stems closer than this look like one line.
constexpr double stem_clearance = 4;
/// How many gaps between stems a dogleg chooses from.
constexpr int gaps_tried = 24;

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

// A link joins the net of whichever of its stems more links share.
Nets group(std::span<Link* const> links, bool hyperedges) {
  const bool u_turns = kind_of(links.front()->band) != BandKind::middle;
  // A stem is its x, whether it runs down, and whether the edges come in by it.
  using Stem = std::tuple<double, bool, bool>;
  const auto stems = [&](const Link& link) {
    return std::pair(Stem(link.from, false, link.forward), Stem(link.to, !u_turns, !link.forward));
  };
  std::map<Stem, Id> users;
  for (const Link* link : links) {
    ++users[stems(*link).first];
    ++users[stems(*link).second];
  }
  Nets nets;
  std::map<Stem, Id> net_at;
  for (const Link* link : links) {
    auto [source, target] = stems(*link);
    if (!link->forward) std::swap(source, target);
    Id index = static_cast<Id>(nets.all.size());
    if (hyperedges && link->label_height == 0)
      index =
          net_at.try_emplace(users[target] > users[source] ? target : source, index).first->second;
    if (index == std::ssize(nets.all)) nets.all.emplace_back();
    nets.of_link.push_back(index);
    Net& net = nets.all[index];
    net.up.push_back(link->from);
    (u_turns ? net.up : net.down).push_back(link->to);
  }
  for (Net& net : nets.all) measure(net);
  for (std::size_t at = 0; at < links.size(); ++at) {
    if (links[at]->label_height == 0) continue;
    Net& net = nets.all[nets.of_link[at]];
    const double middle = (net.left + net.right) / 2;
    net.left = std::min(net.left, middle - links[at]->label_width / 2);
    net.right = std::max(net.right, middle + links[at]->label_width / 2);
    net.depth = links[at]->label_height;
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

Nets gather_nets(std::span<Link* const> links, std::span<const double> straight, bool hyperedges) {
  Nets nets = group(links, hyperedges);
  find_constraints(nets);
  add_doglegs(nets, straight);
  return nets;
}

}  // namespace sugi::orthogonal
