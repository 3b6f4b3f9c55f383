// Layers by distance from a root, by breadth-first search. The centre of a part is taken as the
// middle of a long shortest path, which two more searches find. O(V + E).
#include <algorithm>
#include <sugi/model/nested_columns.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/buckets.hpp>

#include "imposed.hpp"

namespace sugi::layering {
namespace {

class Search {
 public:
  explicit Search(const Graph& graph)
      : directed_(graph.setting(settings::directed)),
        tail_(graph.read(edges::tail)),
        head_(graph.read(edges::head)),
        ends_(graph.node_count(), 2 * graph.edge_count(), [&](Id end) { return node_at(end); }),
        distance_(graph.node_count(), none),
        previous_(graph.node_count(), none) {}

  std::vector<Id> distances(std::span<const Id> roots) && {
    spread(roots);
    for (Id node = 0; node < ends_.size(); ++node) {
      if (distance_[node] != none) continue;
      spread({&node, 1});
      restart_at(natural_root());
    }
    return std::move(distance_);
  }

 private:
  Id node_at(Id end) const { return end % 2 == 0 ? tail_[end / 2] : head_[end / 2]; }

  void spread(std::span<const Id> roots) {
    reached_.assign(roots.begin(), roots.end());
    for (const Id root : roots) distance_[root] = 0;
    for (std::size_t at = 0; at < reached_.size(); ++at)
      for (const Id end : ends_[reached_[at]]) {
        const Id next = node_at(end ^ 1);
        if (distance_[next] != none) continue;
        distance_[next] = distance_[reached_[at]] + 1;
        previous_[next] = reached_[at];
        reached_.push_back(next);
      }
  }

  void restart_at(Id root) {
    for (const Id node : reached_) distance_[node] = none;
    spread({&root, 1});
  }

  /// Of the part that the last search reached.
  Id natural_root() {
    const auto is_source = [&](Id node) {
      return std::none_of(ends_[node].begin(), ends_[node].end(),
                          [&](Id end) { return end % 2 == 1 && node_at(end ^ 1) != node; });
    };
    if (directed_ && std::count_if(reached_.begin(), reached_.end(), is_source) == 1)
      return *std::find_if(reached_.begin(), reached_.end(), is_source);
    restart_at(reached_.back());
    Id centre = reached_.back();
    for (Id steps = distance_[centre] / 2; steps > 0; --steps) centre = previous_[centre];
    return centre;
  }

  bool directed_;
  std::span<const Id> tail_;
  std::span<const Id> head_;
  /// End 2e is the tail of edge e, and 2e + 1 its head.
  Buckets ends_;
  std::vector<Id> distance_;
  std::vector<Id> previous_;
  std::vector<Id> reached_;
};

struct Distance {
  static constexpr TextOption root{
      "root", "", "The name of the first layer's node; empty reads the attribute `root`"};
  static constexpr Descriptor descriptor{.name = "distance",
                                         .help = "Layers nodes by their distance from a root",
                                         .gives = "acyclic layered"};
  static constexpr auto options = list_options(root);

  static void run(Graph& graph, const Context& context) {
    impose_layers(graph, root_distances(graph, named_roots(graph, context.get(root))));
  }
};

const ExportPhase<Distance> exported;

}  // namespace

std::vector<Id> named_roots(const Graph& graph, std::string_view name) {
  const bool marks_count = name.empty();
  if (name.empty()) name = graph.attribute(settings::table, 0, "root");
  std::vector<Id> roots;
  bool found = name.empty();
  for (Id node = 0, count = graph.node_count(); node < count; ++node) {
    const bool named = !name.empty() && graph.name(nodes::table, node) == name;
    const std::string_view mark = marks_count ? graph.attribute(nodes::table, node, "root") : "";
    found |= named;
    // DOT's true is "true", "yes" or a number other than 0.
    if (named || mark.find_first_of("tTyY123456789") == 0) roots.push_back(node);
  }
  if (!found && !graph.setting(nested::partial))
    throw std::invalid_argument("the root \"" + std::string(name) + "\" is no node of the graph");
  return roots;
}

std::vector<Id> root_distances(const Graph& graph, std::span<const Id> roots) {
  return Search(graph).distances(roots);
}

}  // namespace sugi::layering
