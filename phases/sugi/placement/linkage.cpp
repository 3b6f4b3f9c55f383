// A feasible start for a linkage, and moves among positions of equal cost.
#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <sugi/placement/linkage.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

using Link = Linkage::Link;

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The way that a body can go in one direction, up to where the cost changes its slope.
struct Way {
  double room = infinity;
  std::int64_t slope = 0;

  /// `ahead` is how far the body can go before the link has its own length.
  void add(const Link& link, double ahead, bool shortens) {
    if (ahead > 0) room = std::min(room, ahead);
    if (ahead <= 0 && link.strut && shortens) room = 0;
    slope += ahead > 0 ? -link.weight : link.weight;
  }
  double free() const { return slope > 0 ? 0 : room; }
};

/// `ends` are twice a link's index, plus one where the body holds its `to`.
Play play_of(const Linkage& linkage, std::span<const Id> ends, std::span<const double> x,
             std::span<const Id> body, std::span<const double> shift) {
  Way left;
  Way right;
  double pull = 0;
  double stiffness = 0;
  for (const Id end : ends) {
    const Link& link = linkage.links[end / 2];
    const bool holds_from = end % 2 == 0;
    const double slack = link.slack(x) + shift[body[link.to]] - shift[body[link.from]];
    const double ahead = holds_from ? slack : -slack;
    right.add(link, ahead, holds_from);
    left.add(link, -ahead, !holds_from);
    if (link.strut) continue;
    pull += ahead * static_cast<double>(link.weight);
    stiffness += static_cast<double>(link.weight);
  }
  return {-left.free(), right.free(), stiffness > 0 ? pull / stiffness : 0};
}

/// Each strut after those that end where it starts.
std::vector<Id> struts_in_order(const Linkage& linkage) {
  const auto& links = linkage.links;
  const Buckets struts_from(linkage.size, static_cast<Id>(links.size()),
                            [&](Id link) { return links[link].strut ? links[link].from : none; });
  std::vector<Id> waiting(linkage.size, 0);
  for (const Id link : struts_from.items()) ++waiting[links[link].to];
  std::vector<Id> order;
  order.reserve(struts_from.items().size());
  const auto release = [&](Id point) {
    for (const Id link : struts_from[point]) order.push_back(link);
  };
  for (Id point = 0; point < linkage.size; ++point)
    if (waiting[point] == 0) release(point);
  for (std::size_t next = 0; next < order.size();)  // which grows meanwhile
    if (const Id to = links[order[next++]].to; --waiting[to] == 0) release(to);
  if (order.size() != struts_from.items().size()) throw std::logic_error("struts form a cycle");
  return order;
}

}  // namespace

double Play::middle() const { return std::isfinite(most - least) ? (least + most) / 2 : 0; }

double Linkage::cost(std::span<const double> x) const {
  double sum = 0;
  for (const Link& link : links) sum += static_cast<double>(link.weight) * std::abs(link.slack(x));
  return sum;
}

double on_grid(double length) { return std::rint(length * 0x1p16) * 0x1p-16; }

void push_right(const Linkage& linkage, std::span<double> x) {
  for (const Id index : struts_in_order(linkage)) {
    const Link& link = linkage.links[index];
    x[link.to] = std::max(x[link.to], x[link.from] + link.length);
  }
}

void push_left(const Linkage& linkage, std::span<double> x) {
  const std::vector<Id> struts = struts_in_order(linkage);
  for (auto index = struts.rbegin(); index != struts.rend(); ++index) {
    const Link& link = linkage.links[*index];
    x[link.from] = std::min(x[link.from], x[link.to] - link.length);
  }
}

void spread(const Linkage& linkage, std::span<double> x) {
  std::vector<double> right(x.begin(), x.end());
  push_right(linkage, right);
  push_left(linkage, x);
  for (Id point = 0; point < linkage.size; ++point) x[point] = (x[point] + right[point]) / 2;
}

void slide(const Linkage& linkage, std::span<double> x, std::span<const Id> body, int sweeps,
           const std::function<double(Id, const Play&)>& wish) {
  const Buckets ends(linkage.size, static_cast<Id>(2 * linkage.links.size()), [&](Id end) {
    const Link& link = linkage.links[end / 2];
    if (body[link.from] == body[link.to]) return none;
    return body[end % 2 == 0 ? link.from : link.to];
  });
  std::vector<Id> bodies;
  for (Id point = 0; point < linkage.size; ++point)
    if (!ends[point].empty()) bodies.push_back(point);
  std::stable_sort(bodies.begin(), bodies.end(), [&](Id a, Id b) { return x[a] < x[b]; });

  constexpr double too_small_to_see = 0.01;
  std::vector<double> shift(linkage.size, 0);
  bool moved = true;
  for (int sweep = 0; sweep < sweeps && moved; ++sweep) {
    moved = false;
    for (const Id name : bodies) {
      const Play play = play_of(linkage, ends[name], x, body, shift);
      const double step = std::clamp(on_grid(wish(name, play)), play.least, play.most);
      shift[name] += step;
      moved = moved || std::abs(step) > too_small_to_see;
    }
    std::reverse(bodies.begin(), bodies.end());
  }
  for (Id point = 0; point < linkage.size; ++point) x[point] += shift[body[point]];
}

}  // namespace sugi
