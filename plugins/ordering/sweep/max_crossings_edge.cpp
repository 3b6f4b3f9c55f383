// The maximum-crossings-edge heuristic (MEC) of Stallmann and Gupta, for the bottleneck: a pass
// takes the edges by falling load and sifts each of their vertices once. The load of a long edge is
// that of all its segments. A move costs O(S + width x degree) for the S segments at its layer.
#include <sugi/ordering/bottleneck.hpp>
#include <sugi/plugin.hpp>

#include "sweep/ranking.hpp"
#include "sweep/runs.hpp"

namespace sugi::sweep {
namespace {

class EdgePass {
 public:
  explicit EdgePass(Run& run)
      : run_(run),
        graph_(run.arrangement.graph()),
        loads_(run.arrangement.edge_loads()),
        ranking_(loads_),
        sifted_(graph_.vertex_count(), false) {}

  /// Returns whether another pass could change anything.
  bool make(const Context& context) {
    const Buckets segments_of(graph_.edge_count, graph_.edge);
    for (Id edge = ranking_.take(); edge != none; edge = ranking_.take())
      for (const Id segment : segments_of[edge])
        for (const Fan& fan : graph_.fan) {
          if (!run_.may_work(context)) return false;
          sift_once(fan.far_end[segment]);
        }
    return moved_;
  }

 private:
  void sift_once(Id vertex) {
    if (sifted_[vertex]) return;
    sifted_[vertex] = true;
    Arrangement& arrangement = run_.arrangement;
    const std::vector<Id> places = run_.constraints.places_for(arrangement, vertex);
    if (places.size() == 1) return;
    std::array<Links, 2> links;
    for (const Toward way : both_ways) {
      links[way] = arrangement.links_into(graph_.layer[vertex], way);
      for (Link& link : links[way].list) link.id = graph_.edge[link.id];
      // Sifting passes over the layer up to three times.
      run_.work += 3 * (std::ssize(links[way].list) + links[way].to_width);
    }
    LoadedLayer layer(links[above].to_width, links[above].list, links[below].list, loads_);
    const Id target = layer.sift(arrangement.place(vertex), places);
    moved_ = moved_ || target != arrangement.place(vertex);
    arrangement.move(vertex, target);
    for (const Links& side : links)
      for (const Link& link : side.list) ranking_.set(link.id, loads_[link.id]);
  }

  Run& run_;
  const SweepGraph& graph_;
  std::vector<std::int64_t> loads_;
  Ranking ranking_;
  std::vector<bool> sifted_;
  bool moved_ = false;
};

struct MaxCrossingsEdge {
  static constexpr auto start = option::start("given");
  static constexpr auto objective = option::objective("bottleneck");
  static constexpr auto options =
      list_options(start, objective, option::restarts, option::forgiveness, option::reset,
                   option::passes, option::work);
  static constexpr Descriptor descriptor{
      .name = "max-crossings-edge",
      .help = "Sifts the vertices of the most crossed edges, to lower the bottleneck (MEC)",
      .needs = "proper",
      .gives = "ordered",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    order_by_passes(graph, context, [&](Run& run) { return EdgePass(run).make(context); });
  }
};

const ExportPhase<MaxCrossingsEdge> exported;

}  // namespace
}  // namespace sugi::sweep
