// The router's steps, in order.
#include "curves/router.hpp"

#include <algorithm>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/frame.hpp>
#include <utility>
#include <vector>

#include "curves/label_rooms.hpp"
#include "curves/separation.hpp"
#include "curves/shaping.hpp"
#include "curves/tips.hpp"
#include "curves/title_detours.hpp"

namespace sugi::routing {
namespace {

constexpr Id connectors_per_task = 128;
/// How far a trunk may stray from a junction.
constexpr double junction_slack = 2;

class Router {
 public:
  Router(Graph& graph, const RouterOptions& options, const Context& context)
      : graph_(graph), options_(options), context_(context) {
    tracks_.widen_gaps(graph, scene_, options.growth);
    for (Id node = 0; node < graph.node_count(); ++node)
      drawing_.add(Box::around(scene_.centre(node) + scene_.solid[node].centre(),
                               scene_.solid[node].width(), scene_.solid[node].height()));
    for (const Box& box : scene_.cluster_box) drawing_.add(box);
    scene_.room_kept.assign(graph.edge_count(), false);
  }

  void draw_lines() {
    start(true);
    pull_taut(nullptr);
    settle_ends(nullptr);
    finish();
  }

  /// Draws the edges with no regard for labels, and again with room for those that found no place.
  void draw_curves() {
    for (int round = 1;; ++round) {
      const Corridors corridors = start_in_corridors();
      std::vector<Id> cramped;
      if (round == 1) smooths_ = has_time_to_smooth();
      if (smooths_ || round > 1 || labelled_edges().empty()) {
        settle_ends(&corridors);
        if (smooths_) smooth(corridors);
        cramped = finish();
        if (cramped.empty()) return;
      }
      if (!smooths_ || round + 1 >= tuning::most_label_rounds || context_.expired())
        cramped = labelled_edges();
      if (cramped.empty()) return;
      make_label_rooms(scene_, connectors_, curves_, cramped);
      tracks_.update(context_);
    }
  }

 private:
  /// Those whose labels have no room kept yet.
  std::vector<Id> labelled_edges() const {
    std::vector<Id> edges;
    for (const Connector& connector : connectors_)
      if (scene_.label[connector.edge] != none && !scene_.room_kept[connector.edge])
        edges.push_back(connector.edge);
    return edges;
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
    });
  }

  void make_all_stale() {
    for (Curve& curve : curves_) curve.stale = true;
  }

  void start(bool direct) {
    connectors_ = make_connectors(scene_, direct);
    curves_.assign(connectors_.size(), Curve{});
  }

  Corridors start_in_corridors() {
    start(false);
    for (std::size_t index = 0; index < connectors_.size(); ++index) {
      const Connector& connector = connectors_[index];
      add_lane_gates(scene_, connector, curves_[index]);
      for (const Attachment* end : {&connector.top, &connector.bottom})
        if (end->node == none)
          add_pin(curves_[end->joins].gates, end->lead.front(), junction_slack);
    }
    Corridors corridors(scene_, connectors_, tracks_, context_);
    pull_taut(&corridors);
    return corridors;
  }

  void pull_taut(const Corridors* corridors) {
    for_each_stale(corridors, [&](Shaper& shaper, Id index) {
      shaper.pull_taut(connectors_[index], curves_[index]);
    });
  }

  void settle_ends(const Corridors* corridors) {
    align_junctions();
    place_tips(scene_, connectors_, curves_);
    pull_taut(corridors);
    bow_parallels(scene_, connectors_, curves_);
    if (corridors != nullptr && (!smooths_ || options_.style == EdgeStyle::polyline))
      avoid_titles(graph_, connectors_, curves_);
    pull_taut(corridors);
  }

  /// Lets the connectors that join trunks arrive along the lines that those have now.
  void align_junctions() {
    for (std::size_t index = 0; index < connectors_.size(); ++index) {
      for (Attachment* end : {&connectors_[index].top, &connectors_[index].bottom}) {
        if (end->node != none || end->lead.empty()) continue;
        Descent trunk(curves_[end->joins].line());
        for (Point* point : {&end->at, &end->lead.front()}) point->x = trunk.x_at(point->y);
        curves_[index].stale = true;
      }
    }
  }

  bool has_time_to_smooth() const {
    double bent = 0;
    for (std::size_t index = 0; index < connectors_.size(); ++index)
      bent += curves_[index].taut.size() > 2 ? connectors_[index].count
                                             : 0.25 * connectors_[index].count;
    return bent <= tuning::most_bent_segments * options_.effort && options_.effort > 0;
  }

  void smooth(const Corridors& corridors) {
    Separation separation(scene_, connectors_, curves_);
    const auto shape = [&](Shaper& shaper, Id index) {
      shaper.smooth(connectors_[index], curves_[index], options_.style, drawing_);
      separation.note(index);
    };
    make_all_stale();
    for_each_stale(&corridors, shape);
    align_junctions();
    avoid_titles(graph_, connectors_, curves_);
    for_each_stale(&corridors, [&](Shaper& shaper, Id index) {
      shaper.pull_taut(connectors_[index], curves_[index]);
      shape(shaper, index);
    });
    for (int round = 0; round < tuning::most_partings && !context_.expired() && separation.part();
         ++round)
      for_each_stale(&corridors, shape);
  }

  std::vector<Id> finish() {
    const bool rounded = options_.style != EdgeStyle::polyline;
    const double tolerance =
        rounded ? std::clamp(graph_.setting(settings::node_gap) / 5, 0.1, 3.0) : 0;
    std::vector<Route> routes(connectors_.size());
    make_all_stale();
    for_each_stale(nullptr, [&](Shaper& /*shaper*/, Id index) {
      routes[index] = route_of(scene_, connectors_[index], curves_[index], tolerance);
    });
    return finish_routing(graph_, scene_, connectors_, std::move(routes), rounded);
  }

  Graph& graph_;
  RouterOptions options_;
  const Context& context_;
  Scene scene_ = begin_routing(graph_);
  GapTracks tracks_{scene_, context_};
  Box drawing_;
  bool smooths_ = false;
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
