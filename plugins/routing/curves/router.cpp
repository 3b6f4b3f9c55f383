// The router's steps, in order.
#include "curves/router.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/frame.hpp>
#include <utility>
#include <vector>

#include "curves/clearing.hpp"
#include "curves/end_gates.hpp"
#include "curves/label_rooms.hpp"
#include "curves/separation.hpp"
#include "curves/shaping.hpp"
#include "curves/tips.hpp"
#include "curves/title_detours.hpp"
#include "curves/tracing.hpp"
#include "curves/untangling.hpp"

namespace sugi::routing {
namespace {

constexpr Id connectors_per_task = 64;
/// A junction follows its trunk if that has moved further than this.
constexpr double junction_slack = 0.3;
/// How far the taut path of a branch follows the trunk.
constexpr double junction_lead = 14;

class Router {
 public:
  Router(Graph& graph, const RouterOptions& options, const Context& context)
      : graph_(graph), options_(options), context_(context) {
    tracks_.widen_gaps(graph, scene_, options.growth);
    for (Id node = 0; node < graph.node_count(); ++node)
      drawing_.add(Box::around(scene_.centre(node) + scene_.solid[node].centre(),
                               scene_.solid[node].width(), scene_.solid[node].height()));
    for (const Box& box : scene_.cluster_box) drawing_.add(box);
  }

  void draw_lines() {
    start(true);
    pull_taut(nullptr);
    settle_ends(nullptr);
    finish();
  }

  /// Draws the edges with no regard for labels, and again with room for those that found no place.
  void draw_curves() {
    const double size =
        context_.expired() ? std::numeric_limits<double>::infinity() : bent_segments();
    airy_ = graph_.edge_count() <= tuning::most_airy_edges;
    detail_ = size < tuning::most_relaxed_segments * options_.effort ? Detail::outlines
              : size < tuning::most_free_segments * options_.effort  ? Detail::boxes
                                                                     : Detail::pieces;
    scene_.room_kept.assign(graph_.edge_count(), detail_ == Detail::pieces);
    for (int round = 1;; ++round) {
      start_with_gates();
      const Corridors corridors(scene_, connectors_, tracks_, detail_, context_);
      shape(corridors);
      const std::vector<Misfit> misfits = finish();
      if (detail_ == Detail::pieces || !make_room(corridors, misfits, round)) return;
    }
  }

 private:
  using Detail = Corridors::Detail;

  void shape(const Corridors& corridors) {
    if (detail_ == Detail::pieces) {
      for_each_stale(&corridors, [&](Shaper& shaper, Id index) {
        shaper.sketch(connectors_[index], curves_[index]);
      });
      for (Curve& curve : curves_) curve.stale = true;
    } else {
      pull_taut(&corridors);
    }
    settle_ends(&corridors);
    if (detail_ == Detail::outlines) return smooth(corridors);
    align_junctions(true);
    avoid_titles(graph_, connectors_, curves_);
    pull_taut(&corridors);
  }

  /// Returns whether the edges have to be drawn again.
  bool make_room(const Corridors& corridors, std::span<const Misfit> misfits, int round) {
    if (round == 1) crowded_nodes_ = nodes_needing_room(misfits);
    const bool parting = round == 1 && !crowded_nodes_.empty();
    std::vector<RoomRequest> requests = edges_needing_room(misfits, round == 1);
    if (requests.empty() && !parting) return false;
    if (round + 1 >= tuning::most_label_rounds || is_spent(tuning::label_work_share))
      requests = labelled_edges();
    if (!rooms_)
      rooms_.emplace(scene_, connectors_, curves_, corridors,
                     tuning::most_trial_work * options_.effort);
    if (!rooms_->add(connectors_, requests)) return parting;
    tracks_.update(context_);
    return true;
  }

  bool is_spent(double share) const {
    return static_cast<double>(work_) > share * tuning::most_work * options_.effort ||
           context_.expired();
  }

  bool lacks_room(const Connector& connector) const {
    return scene_.label[connector.edge] != none && !scene_.room_kept[connector.edge];
  }

  std::vector<RoomRequest> labelled_edges() const {
    std::vector<RoomRequest> requests;
    for (Id index = 0; index < std::ssize(connectors_); ++index)
      if (lacks_room(connectors_[index])) requests.push_back({index});
    return requests;
  }

  /// Those whose labels are not clear. If `choosy`, also the bent ones whose labels are only in a
  /// poor place, as a bent edge loses nothing by bending otherwise.
  std::vector<RoomRequest> edges_needing_room(std::span<const Misfit> misfits, bool choosy) const {
    std::vector<RoomRequest> edges;
    if (misfits.empty()) return edges;
    std::vector<const Misfit*> of_label(graph_.rows(labels::table), nullptr);
    for (const Misfit& misfit : misfits) of_label[misfit.label] = &misfit;
    for (std::size_t index = 0; index < connectors_.size(); ++index) {
      if (!lacks_room(connectors_[index])) continue;
      const Misfit* misfit = of_label[scene_.label[connectors_[index].edge]];
      const bool bent = curves_[index].line().size() > 2 && connectors_[index].count > 2;
      if (misfit != nullptr && (!misfit->clear || (choosy && bent)))
        edges.push_back({static_cast<Id>(index), misfit->clear});
    }
    return edges;
  }

  /// Those with an end label that is not clear, unless the user put it there.
  std::vector<Id> nodes_needing_room(std::span<const Misfit> misfits) const {
    const auto kind = graph_.read(labels::kind);
    const auto owner = graph_.read(labels::owner);
    const auto angle = graph_.read(labels::angle);
    std::vector<Id> nodes;
    for (const auto [label, clear] : misfits)
      if (!clear && std::isnan(angle[label]) &&
          (kind[label] == LabelKind::head || kind[label] == LabelKind::tail))
        nodes.push_back(
            graph_.read(kind[label] == LabelKind::head ? edges::head : edges::tail)[owner[label]]);
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
  }

  /// Calls work(first, last) for a few of the numbers below `count` at a time, on all threads.
  template <class Work>
  void in_batches(Id count, const Work& work) const {
    context_.parallel_for((count + connectors_per_task - 1) / connectors_per_task, [&](Id task) {
      work(task * connectors_per_task, std::min(count, (task + 1) * connectors_per_task));
    });
  }

  /// Calls work(shaper, index) for each stale curve, on all threads.
  template <class Work>
  void for_each_stale(const Corridors* corridors, const Work& work) {
    std::vector<Id> stale;
    for (Id index = 0; index < std::ssize(curves_); ++index)
      if (std::exchange(curves_[index].stale, false)) stale.push_back(index);
    in_batches(static_cast<Id>(stale.size()), [&](Id first, Id last) {
      Shaper shaper(scene_, corridors, options_.style);
      for (Id at = first; at < last; ++at) work(shaper, stale[at]);
      work_ += shaper.work();
    });
  }

  void start(bool direct) {
    connectors_ = make_connectors(scene_, direct);
    curves_.assign(connectors_.size(), Curve{});
  }

  void start_with_gates() {
    start(false);
    add_end_gates(scene_, connectors_, curves_);
    part_for_end_labels(scene_, connectors_, crowded_nodes_, curves_);
  }

  void pull_taut(const Corridors* corridors) {
    for_each_stale(corridors, [&](Shaper& shaper, Id index) {
      shaper.pull_taut(connectors_[index], curves_[index]);
    });
  }

  void settle_ends(const Corridors* corridors) {
    align_junctions(true);
    place_tips(scene_, connectors_, curves_,
               corridors != nullptr && options_.style != EdgeStyle::polyline, context_);
    pull_taut(corridors);
    bow_parallels(scene_, connectors_, curves_);
    pull_taut(corridors);
  }

  /// Lets the connectors that join trunks arrive along the lines that those have now.
  void align_junctions(bool first) {
    for (std::size_t index = 0; index < connectors_.size(); ++index) {
      for (Attachment* end : {&connectors_[index].top, &connectors_[index].bottom}) {
        if (end->node != none || end->lead.empty()) continue;
        Descent trunk(curves_[end->joins].line());
        Point& junction = end->lead.front();
        const Point before = junction;
        junction.x = trunk.x_at(junction.y);
        // The branch leaves along the trunk's tangent.
        const double step = end->at.y > junction.y ? 2 : -2;
        end->at = junction +
                  unit(Point{trunk.x_at(junction.y + step) - junction.x, step}) * junction_lead;
        curves_[index].stale |= first || std::abs(junction.x - before.x) > junction_slack;
      }
    }
  }

  /// About how many segments belong to edges that will not be straight.
  double bent_segments() const {
    double bent = 0;
    // An edge with a label has two segments even between neighbouring layers.
    for (const std::int32_t count : graph_.read(edges::segment_count))
      bent += count > 2 ? count : tuning::short_edge_share * count;
    return bent;
  }

  void smooth(const Corridors& corridors) {
    Separation separation(scene_, connectors_, curves_, airy_ ? tuning::airy : tuning::dense);
    for (Curve& curve : curves_) curve.stale = true;
    const std::int64_t earlier = work_.exchange(0);
    for (int round = 0;; ++round) {
      for_each_stale(&corridors, [&](Shaper& shaper, Id index) {
        if (round > 0) shaper.pull_taut(connectors_[index], curves_[index]);
        shaper.smooth(connectors_[index], curves_[index], drawing_);
        separation.note(index);
      });
      if (round == tuning::most_partings || (round >= tuning::least_partings && is_spent(1))) break;
      align_junctions(round == 0);
      if (round == 0) avoid_titles(graph_, connectors_, curves_);
      separation.part();
      if (std::none_of(curves_.begin(), curves_.end(), std::mem_fn(&Curve::stale))) break;
    }
    work_ += earlier;
  }

  /// Sets each route to trace(tracer, index), on all threads.
  template <class Trace>
  std::vector<Route> trace_all(const Trace& trace) const {
    std::vector<Route> routes(curves_.size());
    in_batches(static_cast<Id>(routes.size()), [&](Id first, Id last) {
      Tracer tracer(scene_, options_.style);
      for (Id index = first; index < last; ++index) routes[index] = trace(tracer, index);
    });
    return routes;
  }

  /// In a bundle that is too tight to be parted, curves weave through each other where their taut
  /// paths do not. Such curves give way to those.
  void untangle(std::span<Route> routes) {
    std::vector<bool> may_change(curves_.size());
    for (std::size_t index = 0; index < curves_.size(); ++index)
      may_change[index] = curves_[index].line() != curves_[index].taut;
    // Branches end on the line that their trunk has now.
    for (const Connector& connector : connectors_)
      for (const Id trunk : {connector.top.joins, connector.bottom.joins})
        if (trunk != none) may_change[trunk] = false;
    if (std::ranges::find(may_change, true) == may_change.end()) return;
    std::vector<Route> taut = trace_all([&](Tracer& tracer, Id index) {
      return may_change[index] ? tracer.taut_route(connectors_[index], curves_[index]) : Route{};
    });
    for (const Id index : choose_alternatives(scene_, connectors_, routes, taut, context_)) {
      curves_[index].smooth.clear();
      routes[index] = std::move(taut[index]);
    }
  }

  std::vector<Misfit> finish() {
    const bool rounded = options_.style != EdgeStyle::polyline;
    std::vector<Route> routes = trace_all(
        [&](Tracer& tracer, Id index) { return tracer.route(connectors_[index], curves_[index]); });
    if (detail_ == Detail::outlines && rounded && options_.style != EdgeStyle::curved &&
        !context_.expired())
      untangle(routes);
    if (options_.style != EdgeStyle::line)
      keep_out_of_nodes(scene_, connectors_, curves_, rounded, routes);
    return finish_routing(graph_, scene_, connectors_, std::move(routes), rounded);
  }

  Graph& graph_;
  RouterOptions options_;
  const Context& context_;
  Scene scene_ = begin_routing(graph_);
  GapTracks tracks_{scene_, context_};
  std::optional<LabelRooms> rooms_;
  Box drawing_;
  bool airy_ = false;
  Detail detail_ = Detail::boxes;
  std::atomic<std::int64_t> work_ = 0;
  /// Those whose connectors are parted for the labels at their ends.
  std::vector<Id> crowded_nodes_;
  std::vector<Connector> connectors_;
  std::vector<Curve> curves_;
};

}  // namespace

void route_edges(Graph& graph, const RouterOptions& options, const Context& context) {
  Router router(graph, options, context);
  if (options.style == EdgeStyle::line)
    router.draw_lines();
  else
    router.draw_curves();
}

}  // namespace sugi::routing
