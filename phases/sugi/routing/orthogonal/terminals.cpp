#include <map>
#include <sugi/routing/orthogonal/terminals.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

/// Ends that would stand closer than this share a terminal instead.
constexpr double closest_ends = 2.5;
/// A terminal slides no nearer than this to a box's corner.
constexpr double corner_room = 6;
constexpr double cell_step = 7;
constexpr Id sides = 4;
/// The share of its width within which a vertical line meets a round shape at a fair angle, and a
/// shape that is not known.
constexpr double round_share = 0.8;
constexpr double unknown_share = 0.55;
/// Of that, a terminal slides over only this much, as it looks stray further from the middle.
constexpr double sliding_share = 0.6;

using Rank = decltype(EdgeEnd::rank);

/// The ends at one terminal.
struct Bundle {
  std::vector<Id> ends;
  Point at;
  Rank rank;
};

double usable_share(Outline outline) {
  if (outline == Outline::box) return 1;
  return outline == Outline::other ? unknown_share : round_share;
}

class SidePlanner {
 public:
  SidePlanner(const Graph& graph, std::span<const EdgeEnd> ends, Terminals& terminals)
      : graph_(graph), ends_(ends), terminals_(&terminals) {}

  void plan(Id node, Side side, std::span<Id> ends, std::span<const Point> loop_ends) {
    node_ = node;
    side_ = side;
    std::ranges::sort(ends, {}, [&](Id end) { return ends_[end].rank; });
    const std::vector<Bundle> fixed = fixed_bundles(ends, loop_ends);
    const std::vector<Bundle> loose = loose_bundles(ends);
    const double half = width_[node] * usable_share(outline_[node]) / 2;
    const auto border = [&](std::ptrdiff_t gap) {
      if (gap == 0) return -half;
      return gap > std::ssize(fixed) ? half : std::clamp(fixed[gap - 1].at.x, -half, half);
    };
    std::vector<std::ptrdiff_t> roomy;
    for (std::ptrdiff_t gap = 0; gap <= std::ssize(fixed); ++gap)
      if (border(gap + 1) - border(gap) >= std::min(4 * closest_ends, half / (fixed.size() + 1.0)))
        roomy.push_back(gap);
    // A loose bundle goes after as many fixed ones as lead further left, or to the next gap that
    // has room.
    std::vector<Rank> ranks;
    ranks.reserve(fixed.size());
    for (const Bundle& bundle : fixed) ranks.push_back(bundle.rank);
    std::ranges::sort(ranks);
    const auto gap_of = [&](const Bundle& bundle) {
      const auto wanted = std::ranges::lower_bound(ranks, bundle.rank) - ranks.begin();
      return *std::lower_bound(roomy.begin(), roomy.end() - 1, wanted);
    };
    auto next = loose.begin();
    for (std::ptrdiff_t gap = 0; gap <= std::ssize(fixed); ++gap) {
      const auto first = next;
      while (next != loose.end() && gap_of(*next) == gap) ++next;
      spread({first, next}, border(gap), border(gap + 1));
      if (gap == std::ssize(fixed)) break;
      terminals_->all.push_back({node, side, fixed[gap].at, true});
      join_last(fixed[gap]);
    }
  }

 private:
  std::vector<Bundle> fixed_bundles(std::span<const Id> ends,
                                    std::span<const Point> loop_ends) const {
    std::map<std::pair<double, double>, Bundle> by_place;
    const auto bundle_at = [&](Point at) -> Bundle& {
      const Rank outermost{at.x < 0 ? -1 : sides, 0, 0, 0};
      return by_place.try_emplace({at.x, at.y}, Bundle{{}, at, outermost}).first->second;
    };
    for (const Point at : loop_ends) bundle_at(at);
    for (const Id end : ends) {
      if (ends_[end].exit.side == Side::any) continue;
      Bundle& bundle = bundle_at(ends_[end].exit.at);
      bundle.ends.push_back(end);
      if (!ends_[end].detours())
        bundle.rank = ends_[end].rank;
      else if (const Id dummy = ends_[end].dummy; dummy != none)
        bundle.rank = {order_[dummy] < order_[node_] ? -1 : sides, 0, 0, 0};
    }
    std::vector<Bundle> bundles;
    bundles.reserve(by_place.size());
    for (auto& [place, bundle] : by_place) bundles.push_back(std::move(bundle));
    stagger_cells(bundles);
    return bundles;
  }

  /// The edge of a cell that lies behind another port would hide that port's, so it steps aside.
  void stagger_cells(std::vector<Bundle>& bundles) const {
    const Point across = is_sideways(side_) ? Point{0, 1} : Point{1, 0};
    const auto place = [&](const Bundle& bundle) {
      return std::pair(dot(bundle.at, across), -dot(bundle.at, outward(side_)));
    };
    std::ranges::sort(bundles, {}, place);
    double line = unset;
    double depth = 0;
    for (Bundle& bundle : bundles) {
      depth = place(bundle).first == line ? depth + 1 : 0;
      line = place(bundle).first;
      if (bundle.ends.empty() || !ends_[bundle.ends[0]].exit.chosen) continue;
      const Id port = ends_[bundle.ends[0]].port;
      const double half = (is_sideways(side_) ? cell_height_ : cell_width_)[port] / 2;
      bundle.at = bundle.at + across * std::min(cell_step * depth, half * depth / (depth + 1));
    }
    std::ranges::stable_sort(bundles, {}, place);
  }

  /// Ends share a terminal if the input asks for it, or if they go on through one dummy.
  std::vector<Bundle> loose_bundles(std::span<const Id> ends) const {
    std::vector<Bundle> bundles;
    std::map<std::tuple<bool, Id, Id, Id>, std::size_t> shared;
    for (const Id end : ends) {
      const EdgeEnd& own = ends_[end];
      if (own.exit.side != Side::any) continue;
      const Id same = (is_head(end) ? same_head_ : same_tail_)[edge_of(end)];
      std::size_t index = bundles.size();
      if (same != none || own.port != none || concentrate_)
        index =
            shared.try_emplace({is_head(end), same, own.port, look_of(end)}, index).first->second;
      else if (own.next >= node_count_ && index > 0 &&
               ends_[bundles.back().ends.back()].next == own.next)
        --index;
      if (index == bundles.size()) bundles.push_back({{}, {}, own.rank});
      bundles[index].ends.push_back(end);
    }
    return bundles;
  }

  Id look_of(Id end) const { return concentrate_ ? look_[edge_of(end)] : 0; }

  /// Evenly between two points. If that is too tight, neighbours that run the same way merge.
  void spread(std::span<const Bundle> bundles, double low, double high) {
    const std::size_t first = terminals_->all.size();
    const double places = std::max(1.0, std::floor((high - low) / closest_ends) - 1);
    const auto place = [&](std::size_t index) {
      return std::floor(static_cast<double>(index) * places / static_cast<double>(bundles.size()));
    };
    for (std::size_t index = 0; index < bundles.size(); ++index) {
      if (index == 0 || place(index) != place(index - 1) ||
          is_head(bundles[index].ends[0]) != is_head(bundles[index - 1].ends[0]))
        terminals_->all.push_back({node_, side_, {}, false});
      join_last(bundles[index]);
    }
    const auto added = std::span(terminals_->all).subspan(first);
    const double step = (high - low) / (static_cast<double>(added.size()) + 1);
    for (double x = low; Terminal & terminal : added) {
      terminal.at.x = x += step;
      terminal.reach = reach(added.size() == 1);
    }
  }

  /// An edge that is alone on the side of a pointed shape belongs at its tip.
  double reach(bool alone) const {
    const double half = width_[node_] / 2;
    if (outline_[node_] == Outline::box) return std::max(0.0, half - corner_room);
    if (alone && outline_[node_] != Outline::ellipse) return 0;
    return sliding_share * half * usable_share(outline_[node_]);
  }

  void join_last(const Bundle& bundle) {
    for (const Id end : bundle.ends)
      terminals_->of_end[end] = static_cast<Id>(terminals_->all.size()) - 1;
    terminals_->all.back().ends += static_cast<Id>(bundle.ends.size());
  }

  const Graph& graph_;
  std::span<const EdgeEnd> ends_;
  Terminals* terminals_;
  Id node_count_ = graph_.node_count();
  bool concentrate_ = graph_.setting(settings::concentrate);
  std::span<const double> width_ = graph_.read(nodes::width);
  std::span<const Outline> outline_ = graph_.read(nodes::outline);
  std::span<const double> cell_width_ = graph_.read(ports::width);
  std::span<const double> cell_height_ = graph_.read(ports::height);
  std::span<const Id> same_tail_ = graph_.read(edges::same_tail);
  std::span<const Id> same_head_ = graph_.read(edges::same_head);
  std::span<const Id> look_ = graph_.read(edges::look);
  std::span<const Id> order_ = graph_.read(vertices::order);
  Id node_ = none;
  Side side_ = Side::any;
};

Id side_key(Id node, Side side) { return node * sides + static_cast<Id>(side) - 1; }

}  // namespace

Terminals plan_terminals(const Graph& graph, std::span<const EdgeEnd> ends,
                         std::span<const Loop> loops) {
  std::map<Id, std::vector<Point>> loop_ends;
  for (const Loop& loop : loops)
    for (const auto& [at, next] : {std::pair(loop.corners.front(), loop.corners[1]),
                                   std::pair(loop.corners.back(), loop.corners.end()[-2])})
      if (at.x == next.x)
        loop_ends[side_key(loop.node, next.y < at.y ? Side::top : Side::bottom)].push_back(at);

  Buckets on_side(graph.node_count() * sides, static_cast<Id>(ends.size()), [&](Id end) {
    return ends[end].node == none ? none : side_key(ends[end].node, ends[end].side());
  });
  Terminals terminals{{}, std::vector<Id>(ends.size(), none)};
  SidePlanner planner(graph, ends, terminals);
  for (Id key = 0; key < on_side.size(); ++key) {
    if (on_side[key].empty()) continue;
    const auto taken = loop_ends.find(key);
    planner.plan(key / sides, static_cast<Side>(key % sides + 1), on_side[key],
                 taken == loop_ends.end() ? std::span<const Point>() : taken->second);
  }
  return terminals;
}

}  // namespace sugi
