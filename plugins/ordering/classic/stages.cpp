// Runs the sweeps of Gansner, Koutsofios, North and Vo (1993) on one window after another. A sweep
// costs the window's segments; opening a cluster also costs the levels that it spans.
#include "classic/stages.hpp"

#include <algorithm>
#include <sugi/support/walk.hpp>
#include <utility>

#include "classic/moves.hpp"
#include "classic/starts.hpp"

namespace sugi::classic {
namespace {

// dot's numbers of sweeps: for each start, for the better one, and in a row without a gain.
constexpr int trial_sweeps = 4;
constexpr int most_sweeps = 24;
constexpr int idle_sweeps = 8;
// A sweep that leaves this share of the crossings has gained nothing.
constexpr double no_gain = 0.995;
// In steps of a sort or swap: a few seconds. dot itself would take minutes over such a graph.
constexpr double work_budget = 5e8;

class Stages {
 public:
  Stages(Levels& levels, const Effort& effort, const Context& context)
      : levels_(levels),
        moves_(levels, work_budget * effort.sweeps, context),
        most_sweeps_(std::max(1, static_cast<int>(most_sweeps * effort.sweeps))),
        idle_sweeps_(std::max(1, static_cast<int>(idle_sweeps * effort.sweeps))),
        marks_(levels.order.size()) {}

  ClusterPlaces run(bool whole_again) && {
    order_components();
    if (levels_.tree.size() == 1) return {};
    for (const Id flat : levels_.flats_across) levels_.attach_flat(flat);
    total_ = moves_.count(whole_levels(0, static_cast<Id>(levels_.order.size()) - 1));
    // Clusters are numbered so that each comes directly before those inside it.
    for (Id cluster = 1; cluster < levels_.tree.size(); ++cluster) order_cluster(cluster);
    if (whole_again) {
      // In this stage dot lets an edge within a level turn round, if it lies in a cluster.
      for (Vertex& vertex : std::span(levels_.vertices).first(levels_.node_count))
        if (vertex.scope != 0 && levels_.scopes[vertex.scope].prescribed == 0)
          vertex.stays_before.clear();
      moves_.confine_to_clusters();
      begin(whole_levels(0, static_cast<Id>(levels_.order.size()) - 1), 0);
      note_order();
      finish();
    }
    return cluster_places();
  }

 private:
  /// Where a cluster begins in a level.
  struct Mark {
    Id cluster;
    Id position;
  };

  Window whole_levels(Id first, Id last) const {
    Window window{first, {}};
    for (Id level = first; level <= last; ++level)
      window.ranges.push_back({0, static_cast<Id>(levels_.order[level].size())});
    return window;
  }

  // ---- The search within one window ----

  void begin(Window window, std::int64_t elsewhere) {
    window_ = std::move(window);
    elsewhere_ = elsewhere;
    best_ = std::numeric_limits<std::int64_t>::max();
  }

  /// A later order wins a tie.
  void note_order() {
    now_ = elsewhere_ + moves_.count(window_);
    if (now_ > best_) return;
    best_ = now_;
    best_order_.clear();
    for (Id level = window_.first_level; level <= window_.last_level(); ++level)
      std::ranges::copy(window_.of(levels_, level), std::back_inserter(best_order_));
  }

  void return_to_best() {
    now_ = best_;
    auto next = best_order_.begin();
    for (Id level = window_.first_level; level <= window_.last_level(); ++level)
      for (Id at = window_.at(level).begin; Id & member : window_.of(levels_, level))
        levels_.vertices[member = *next++].position = at++;
  }

  void sweep(int count) {
    for (int round = 0, idle = 0;
         round < count && idle < idle_sweeps_ && now_ > 0 && !moves_.spent(); ++round) {
      const bool sort_ties = round % 4 < 2;
      moves_.sort_levels(window_, round % 2 == 0 ? down : up, sort_ties);
      moves_.swap_neighbours(window_, !sort_ties);
      const auto before = static_cast<double>(best_);
      note_order();
      idle = static_cast<double>(now_) < no_gain * before ? 0 : idle + 1;
    }
  }

  void finish() {
    return_to_best();
    sweep(most_sweeps_);
    return_to_best();
    if (best_ > 0) moves_.swap_neighbours(window_, false);
  }

  // ---- The windows ----

  /// Joins up what stands directly in a scope.
  void attach_segments(Id scope) {
    for (const Id segment : levels_.scopes[scope].segments)
      for (const Way end : {up, down})
        levels_.attach(segment, end, levels_.shown_in(scope, levels_.segments[segment].real[end]));
  }

  std::vector<std::vector<Id>> components() const {
    std::vector<std::vector<Id>> neighbours(levels_.vertices.size());
    for (Id vertex = 0; vertex < std::ssize(neighbours); ++vertex)
      for (const Way way : {down, up})
        for (const Id segment : levels_.vertices[vertex].segments[way])
          neighbours[vertex].push_back(levels_.segments[segment].shown[way]);
    const Scope& root = levels_.scopes[0];
    const auto edges = std::span(root.flats).first(root.flats.size() - root.prescribed);
    for (const Id flat : edges)
      neighbours[levels_.flats[flat].from].push_back(levels_.flats[flat].to);
    for (const Id flat : edges)
      neighbours[levels_.flats[flat].to].push_back(levels_.flats[flat].from);
    std::vector<Id> starts(levels_.node_count);
    for (Id node = 0; node < levels_.node_count; ++node) starts[node] = levels_.shown_in(0, node);
    return connected_parts(neighbours, starts);
  }

  void order_component(std::span<const Id> members) {
    const auto level_of = [&](Id vertex) { return levels_.vertices[vertex].level; };
    const auto [top, bottom] = std::ranges::minmax(members, {}, level_of);
    const Id first = level_of(top);
    const Id last = level_of(bottom);
    for (const Way way : {down, up}) {
      auto walked = walk_levels(levels_, members, way, first, last - first + 1);
      for (Id level = first; level <= last; ++level) {
        levels_.order[level] = std::move(walked[level - first]);
        levels_.renumber(level);
      }
      if (way == down) begin(whole_levels(first, last), 0);
      moves_.swap_neighbours(window_, false);
      if (way == down) bind_flats(levels_, window_);
      align_flats(levels_, window_);
      note_order();
      sweep(std::min(trial_sweeps, most_sweeps_));
      if (now_ == 0) return;
    }
    finish();
  }

  void order_components() {
    attach_segments(0);
    for (const Id flat : levels_.scopes[0].flats) levels_.attach_flat(flat);
    std::vector<std::vector<Id>> joined(levels_.order.size());
    for (const auto& members : components()) {
      order_component(members);
      for (Id level = window_.first_level; level <= window_.last_level(); ++level)
        std::ranges::copy(std::exchange(levels_.order[level], {}),
                          std::back_inserter(joined[level]));
    }
    levels_.order = std::move(joined);
    for (Id level = 0; level < std::ssize(levels_.order); ++level) levels_.renumber(level);
  }

  /// Puts a cluster's contents in the place of its proxies. Their first order knows nothing of the
  /// edges that leave it, and starts from the last node.
  Window open(Id cluster) {
    const Scope& scope = levels_.scopes[cluster];
    attach_segments(cluster);
    for (const Id flat : scope.flats) levels_.attach_flat(flat);
    std::vector<Id> members;
    for (const Id child : scope.children)
      std::ranges::copy(levels_.scopes[child].proxies, std::back_inserter(members));
    members.insert(members.end(), scope.nodes.begin(), scope.nodes.end());
    std::ranges::reverse(members);
    const auto walked = walk_levels(levels_, members, down, scope.first_level,
                                    static_cast<Id>(scope.proxies.size()));

    Window window{scope.first_level, {}};
    for (const Id id : scope.proxies) {
      const Vertex& proxy = levels_.vertices[id];
      const auto& inside = walked[proxy.level - scope.first_level];
      const Id at = proxy.position;
      const auto count = static_cast<Id>(inside.size());
      auto& order = levels_.order[proxy.level];
      order.insert(order.erase(order.begin() + at), inside.begin(), inside.end());
      levels_.renumber(proxy.level, at);
      window.ranges.push_back({at, at + count});
      auto& marks = marks_[proxy.level];
      const auto later = std::ranges::upper_bound(marks, at, {}, &Mark::position);
      for (Mark& mark : std::span(later, marks.end())) mark.position += count - 1;
      marks.insert(later, {cluster, at});
      for (const Way end : {up, down})
        for (const Id segment : proxy.segments[opposite(end)])
          if (const Id real = levels_.segments[segment].real[end]; real != id)
            levels_.attach(segment, end, levels_.shown_in(cluster, real));
    }
    return window;
  }

  void order_cluster(Id cluster) {
    const Scope& scope = levels_.scopes[cluster];
    const Id first = scope.first_level;
    const Id last = first + static_cast<Id>(scope.proxies.size()) - 1;
    // Crossings elsewhere decide only whether a sweep counts as a gain, and whether any is made.
    const auto around = [&] {
      return moves_.spent() ? 0 : moves_.count(whole_levels(first, last));
    };
    total_ -= around();
    Window window = open(cluster);
    bind_flats(levels_, window);
    align_flats(levels_, window);
    total_ += around();
    const std::int64_t elsewhere = total_ - moves_.count(window);
    begin(std::move(window), elsewhere);
    note_order();
    finish();
    total_ = elsewhere + moves_.count(window_);
  }

  ClusterPlaces cluster_places() const {
    ClusterPlaces places;
    for (Id level = 0; level < std::ssize(marks_); ++level) {
      const auto count = static_cast<double>(marks_[level].size());
      for (double rank = 1; const Mark& mark : marks_[level])
        places[{level, mark.cluster}] = mark.position - 0.5 + rank++ / (2 * count + 2);
    }
    return places;
  }

  Levels& levels_;
  Moves moves_;
  int most_sweeps_;
  int idle_sweeps_;
  /// Per level, by rising position.
  std::vector<std::vector<Mark>> marks_;
  /// Crossings in the whole graph, between the searches of two clusters.
  std::int64_t total_ = 0;
  /// The present search. Its counts include `elsewhere_`, the crossings that it cannot change.
  Window window_;
  std::int64_t elsewhere_ = 0;
  std::int64_t now_ = 0;
  std::int64_t best_ = 0;
  std::vector<Id> best_order_;
};

}  // namespace

ClusterPlaces order_levels(Levels& levels, const Effort& effort, const Context& context) {
  return Stages(levels, effort, context).run(effort.whole_again);
}

}  // namespace sugi::classic
