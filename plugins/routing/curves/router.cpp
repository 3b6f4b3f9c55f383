// The router's steps, in order.
#include "curves/router.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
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

  void draw_curves() {
    const double size = bent_segments();
    airy_ = size <= tuning::most_airy_segments;
    hasty_ = size > tuning::most_careful_segments * options_.effort;
    if (size < tuning::most_bent_segments * options_.effort && !context_.expired())
      return draw_smooth_curves();
    start_with_gates();
    const Corridors corridors(scene_, connectors_, tracks_, false, context_);
    for (std::size_t index = 0; index < connectors_.size(); ++index)
      sketch(scene_, connectors_[index], curves_[index]);
    place_tips(scene_, connectors_, curves_);
    pull_taut(&corridors);
    align_junctions(true);
    bow_parallels(scene_, connectors_, curves_);
    avoid_titles(graph_, connectors_, curves_);
    pull_taut(&corridors);
    finish();
  }

 private:
  /// Draws the edges with no regard for labels, and again with room for those that found no place.
  void draw_smooth_curves() {
    scene_.room_kept.assign(graph_.edge_count(), false);
    for (int round = 1;; ++round) {
      start_with_gates();
      const Corridors corridors(scene_, connectors_, tracks_, true, context_);
      pull_taut(&corridors);
      settle_ends(&corridors);
      smooth(corridors);
      const std::vector<Misfit> misfits = finish(&corridors);
      std::vector<Id> cramped = edges_needing_room(misfits, round == 1);
      if (round == 1) crowded_nodes_ = nodes_needing_room(misfits);
      if (cramped.empty() && (round > 1 || crowded_nodes_.empty())) return;
      if (round + 1 >= tuning::most_label_rounds || is_spent(tuning::label_work_share))
        cramped = labelled_edges();
      make_label_rooms(scene_, connectors_, curves_, cramped);
      tracks_.update(context_);
    }
  }

  bool is_spent(double share) const {
    return static_cast<double>(work_) > share * tuning::most_work * options_.effort ||
           context_.expired();
  }

  bool lacks_room(const Connector& connector) const {
    return scene_.label[connector.edge] != none && !scene_.room_kept[connector.edge];
  }

  std::vector<Id> labelled_edges() const {
    std::vector<Id> edges;
    for (const Connector& connector : connectors_)
      if (lacks_room(connector)) edges.push_back(connector.edge);
    return edges;
  }

  /// Those whose labels are not clear. If `choosy`, also the bent ones whose labels are only in a
  /// poor place, as a bent edge loses nothing by bending otherwise.
  std::vector<Id> edges_needing_room(std::span<const Misfit> misfits, bool choosy) const {
    std::vector<Id> edges;
    if (misfits.empty()) return edges;
    std::vector<const Misfit*> of_label(graph_.rows(labels::table), nullptr);
    for (const Misfit& misfit : misfits) of_label[misfit.label] = &misfit;
    for (std::size_t index = 0; index < connectors_.size(); ++index) {
      if (!lacks_room(connectors_[index])) continue;
      const Misfit* misfit = of_label[scene_.label[connectors_[index].edge]];
      const bool bent = curves_[index].line().size() > 2 && connectors_[index].count > 2;
      if (misfit != nullptr && (!misfit->clear || (choosy && bent)))
        edges.push_back(connectors_[index].edge);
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

  /// Calls work(shaper, index) for each stale curve, on all threads.
  template <class Work>
  void for_each_stale(const Corridors* corridors, const Work& work) {
    std::vector<Id> stale;
    for (Id index = 0; index < std::ssize(curves_); ++index)
      if (std::exchange(curves_[index].stale, false)) stale.push_back(index);
    const auto count = static_cast<Id>(stale.size());
    context_.parallel_for((count + connectors_per_task - 1) / connectors_per_task, [&](Id task) {
      Shaper shaper(scene_, corridors);
      for (Id at = task * connectors_per_task;
           at < std::min(count, (task + 1) * connectors_per_task); ++at)
        work(shaper, stale[at]);
      work_ += shaper.work();
    });
  }

  void make_all_stale() {
    for (Curve& curve : curves_) curve.stale = true;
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
    place_tips(scene_, connectors_, curves_);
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
    make_all_stale();
    const std::int64_t earlier = work_.exchange(0);
    for (int round = 0;; ++round) {
      for_each_stale(&corridors, [&](Shaper& shaper, Id index) {
        if (round > 0) shaper.pull_taut(connectors_[index], curves_[index]);
        shaper.smooth(connectors_[index], curves_[index], options_.style, drawing_, hasty_);
        separation.note(index);
      });
      if (round == (hasty_ ? tuning::most_hasty_partings : tuning::most_partings) ||
          (round >= tuning::least_partings && is_spent(1)))
        break;
      align_junctions(round == 0);
      if (round == 0) avoid_titles(graph_, connectors_, curves_);
      separation.part();
      if (std::none_of(curves_.begin(), curves_.end(), std::mem_fn(&Curve::stale))) break;
    }
    work_ += earlier;
  }

  /// The routes of the taut paths, for the curves that are drawn otherwise and may change.
  std::vector<Route> taut_routes(double tolerance) {
    make_all_stale();
    // Branches end on the line that their trunk has now.
    for (const Connector& connector : connectors_)
      for (const Id trunk : {connector.top.joins, connector.bottom.joins})
        if (trunk != none) curves_[trunk].stale = false;
    std::vector<Route> routes(curves_.size());
    for_each_stale(nullptr, [&](Shaper& /*shaper*/, Id index) {
      Curve& curve = curves_[index];
      if (curve.line() == curve.taut) return;
      std::vector<Point> smooth = std::exchange(curve.smooth, {});
      routes[index] = route_of(scene_, connectors_[index], curve, tolerance);
      curve.smooth = std::move(smooth);
    });
    return routes;
  }

  /// Offers these curves a tense shape.
  void try_tense(const Corridors& corridors, std::span<const Id> tangled, double tolerance,
                 std::span<Route> routes) {
    for (const Id index : tangled) curves_[index].stale = true;
    std::vector<Curve> tense(curves_.size());
    std::vector<Route> tense_routes(curves_.size());
    for_each_stale(&corridors, [&](Shaper& shaper, Id index) {
      tense[index] = curves_[index];
      shaper.smooth_tensely(connectors_[index], tense[index], drawing_);
      tense_routes[index] = route_of(scene_, connectors_[index], tense[index], tolerance);
    });
    for (const Id index : choose_alternatives(scene_, connectors_, routes, tense_routes,
                                              tuning::sharpness_price, context_)) {
      curves_[index] = std::move(tense[index]);
      routes[index] = std::move(tense_routes[index]);
    }
  }

  /// In a bundle that is too tight to be parted, curves weave through each other where their taut
  /// paths do not. Such curves are offered a tense shape, and then the taut path itself.
  void untangle(const Corridors& corridors, double tolerance, std::span<Route> routes) {
    std::vector<Route> taut = taut_routes(tolerance);
    const auto better_taut = [&](double sharpness_price) {
      return choose_alternatives(scene_, connectors_, routes, taut, sharpness_price, context_);
    };
    if (!hasty_) {
      const std::vector<Id> tangled = better_taut(0);
      if (tangled.empty()) return;
      try_tense(corridors, tangled, tolerance, routes);
    }
    for (const Id index :
         better_taut(hasty_ ? tuning::hasty_sharpness_price : tuning::sharpness_price)) {
      curves_[index].smooth.clear();
      routes[index] = std::move(taut[index]);
    }
  }

  /// With `corridors`, the curves are smooth ones, and may still be reshaped.
  std::vector<Misfit> finish(const Corridors* corridors = nullptr) {
    const bool rounded = options_.style != EdgeStyle::polyline;
    const double tolerance =
        rounded ? std::clamp(graph_.setting(settings::node_gap) / 5, 0.1, 3.0) : 0;
    std::vector<Route> routes(connectors_.size());
    make_all_stale();
    for_each_stale(nullptr, [&](Shaper& /*shaper*/, Id index) {
      routes[index] = route_of(scene_, connectors_[index], curves_[index], tolerance);
    });
    // Under `curved`, a taut path would lose its bow.
    if (corridors != nullptr && rounded && options_.style != EdgeStyle::curved &&
        !context_.expired())
      untangle(*corridors, tolerance, routes);
    if (rounded && options_.style != EdgeStyle::line)
      keep_out_of_nodes(scene_, connectors_, curves_, routes);
    return finish_routing(graph_, scene_, connectors_, std::move(routes), rounded);
  }

  Graph& graph_;
  RouterOptions options_;
  const Context& context_;
  Scene scene_ = begin_routing(graph_);
  GapTracks tracks_{scene_, context_};
  Box drawing_;
  bool airy_ = false;
  bool hasty_ = false;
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
