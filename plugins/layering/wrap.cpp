// Splits wide layers into several, so that the drawing fits a page of a given shape at the largest
// scale. Like nodes are dealt out in columns, with their edges in a bundle beside each. It tries
// ever smaller widths on a model that counts nodes and the edges that pass. O(E + V log V).
#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>
#include <sugi/layering/dag.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/page_columns.hpp>
#include <sugi/placement/spacing.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace sugi::layering {
namespace {

/// Each trial is this much narrower than the last; all of them cover a factor of 6,000.
constexpr double narrowing = 0.93;
constexpr int max_trials = 120;
/// However many edges pass, nodes may fill this share of a layer.
constexpr double least_share = 0.1;
/// Each new layer costs a dummy for every edge that passes it, and later phases pay for each. This
/// many may be added, and so many more per node and edge.
constexpr std::int64_t free_dummies = 10'000;
constexpr std::int64_t dummies_per_object = 3;

/// Nodes that stay in one layer: a rank set, or the ends of edges within a layer. Its first node
/// stands for it.
struct Piece {
  double width = 0;
  double height = 0;
  Id from_above = 0;
  Id to_below = 0;
  /// Whether its rank asks for the first layer, or for the last.
  bool first = false;
  bool last = false;
};

struct Wrapping {
  double width = 0;
  double height = 0;
  std::int64_t added_dummies = 0;
  /// Per piece.
  std::vector<Id> layer;
};

class Wrapper {
 public:
  explicit Wrapper(const Graph& graph)
      : layer_(graph.read(nodes::layer)),
        sets_(graph.node_count()),
        pieces_(layer_.size()),
        passing_(*std::max_element(layer_.begin(), layer_.end()) + 1),
        cluster_(graph.read(nodes::cluster)),
        gap_(graph.setting(settings::node_gap)),
        layer_gap_(graph.setting(settings::layer_gap)) {
    join_pieces(graph);
    measure_pieces(graph);
    queue_pieces(graph);
  }

  Id piece_of(Id node) { return sets_.find(node); }

  Wrapping wrap(double limit) const {
    Wrapping result{.layer = std::vector<Id>(pieces_.size())};
    const double edge_gap = bundle_gap * gap_;
    Id new_layer = 0;
    for (Id layer = 0; layer < queues_.size(); ++layer) {
      const auto queue = queues_[layer];
      Id passing = passing_[layer];
      Id leaving = passing;
      double total = 0;
      for (const Id piece : queue) {
        passing += pieces_[piece].from_above;
        leaving += pieces_[piece].to_below;
        total += pieces_[piece].width;
      }
      const double room =
          std::max(limit - edge_gap * std::max(passing, leaving), least_share * limit);
      const double share = whole_ ? total : total / std::max(1.0, std::ceil(total / room));
      result.added_dummies -= passing_[layer];
      double filled = 0;
      double goal = 0;
      auto next = queue.begin();
      do {
        const double start = filled;
        double height = 0;
        goal = std::max(goal, filled - share / 2) + share;
        for (leaving = 0; next != queue.end(); ++next) {
          const Piece& piece = pieces_[*next];
          if (filled > start && filled + piece.width / 2 > goal) break;
          filled += piece.width;
          height = std::max(height, piece.height);
          passing -= piece.from_above;
          leaving += piece.to_below;
          result.layer[*next] = new_layer;
        }
        result.width = std::max(result.width, filled - start + edge_gap * passing);
        result.height += height + layer_gap_;
        result.added_dummies += passing;
        passing += leaving;
        ++new_layer;
      } while (next != queue.end());
    }
    return result;
  }

  /// Like pieces exchange layers, so that in input order they read down one column after another.
  void deal_in_columns(std::span<Id> new_layer) const {
    std::vector<std::pair<Id, Id>> places;
    const auto all = queues_.items();
    for (auto first = all.begin(), last = first; first != all.end(); first = last) {
      last = std::find_if(first, all.end(), [&](Id piece) { return kind(piece) != kind(*first); });
      places.clear();
      for (auto piece = first; piece != last; ++piece) {
        const bool goes_on = !places.empty() && places.back().second == new_layer[*piece];
        places.emplace_back(goes_on ? places.back().first + 1 : 0, new_layer[*piece]);
      }
      std::ranges::sort(places);
      for (auto piece = first; piece != last; ++piece)
        new_layer[*piece] = places[piece - first].second;
    }
  }

 private:
  /// Pieces that their edges pull up come first, and those of a cluster stay together.
  std::tuple<Id, int, Id, Id> kind(Id id) const {
    const Piece& piece = pieces_[id];
    return {layer_[id], piece.last - piece.first, piece.to_below - piece.from_above, cluster_[id]};
  }

  void join_pieces(const Graph& graph) {
    const Dag dag(graph);
    std::vector<Id> member(dag.size(), none);
    for (Id node = 0; node < std::ssize(layer_); ++node) {
      if (member[dag.unit(node)] == none) member[dag.unit(node)] = node;
      sets_.unite(member[dag.unit(node)], node);
    }
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    for (Id edge = 0; edge < std::ssize(tail); ++edge)
      if (layer_[tail[edge]] == layer_[head[edge]]) sets_.unite(tail[edge], head[edge]);
  }

  void measure_pieces(const Graph& graph) {
    const auto width = graph.read(nodes::width);
    const auto height = graph.read(nodes::height);
    const auto kind = graph.read(nodes::rank_kind);
    for (Id node = 0; node < std::ssize(layer_); ++node) {
      Piece& piece = pieces_[piece_of(node)];
      piece.width += width[node] + gap_;
      piece.height = std::max(piece.height, height[node]);
      if (kind[node] >= RankKind::min)
        (kind[node] >= RankKind::max ? piece.last : piece.first) = true;
    }
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    for (Id edge = 0; edge < std::ssize(tail); ++edge) {
      const auto [upper, lower] =
          std::minmax(tail[edge], head[edge], [&](Id a, Id b) { return layer_[a] < layer_[b]; });
      if (layer_[upper] == layer_[lower]) continue;
      ++pieces_[piece_of(upper)].to_below;
      ++pieces_[piece_of(lower)].from_above;
      ++passing_[layer_[upper] + 1];
      --passing_[layer_[lower]];
    }
    std::partial_sum(passing_.begin(), passing_.end(), passing_.begin());
  }

  void queue_pieces(const Graph& graph) {
    queues_ = Buckets(static_cast<Id>(passing_.size()), graph.node_count(),
                      [&](Id node) { return piece_of(node) == node ? layer_[node] : none; });
    // A piece that must be both first and last leaves its layer no way to split.
    whole_ = std::any_of(pieces_.begin(), pieces_.end(),
                         [](const Piece& p) { return p.first && p.last; });
    for (Id layer = 0; layer < queues_.size(); ++layer)
      std::ranges::stable_sort(queues_[layer], {}, [&](Id piece) { return kind(piece); });
  }

  std::span<const Id> layer_;
  DisjointSets sets_;
  std::vector<Piece> pieces_;
  /// The edges that pass each layer without ending in it.
  std::vector<Id> passing_;
  Buckets queues_;
  bool whole_ = false;
  std::span<const Id> cluster_;
  double gap_;
  double layer_gap_;
};

/// The wanted width over height in the layout frame; 0 if there is none.
double wanted_aspect(const Graph& graph, double option, const Context& context) {
  double aspect = option;
  const std::string_view text = graph.attribute(settings::table, 0, "aspect");
  if (aspect == 0 && !text.empty()) {
    std::from_chars(text.data(), text.data() + text.size(), aspect);
    if (!(aspect > 0 && std::isfinite(aspect))) {
      context.warn("aspect=\"" + std::string(text) + "\" is not a positive number, and is ignored");
      return 0;
    }
  }
  return aspect > 0 && graph.setting(settings::direction) >= Direction::right ? 1 / aspect : aspect;
}

struct Wrap {
  static constexpr RealOption aspect{
      "aspect", 0, {0, 1000}, "The page's width over its height; 0 reads the attribute `aspect`"};
  static constexpr Descriptor descriptor{
      .name = "wrap",
      .help = "Splits wide layers toward an aspect ratio, if the graph asks for one",
      .needs = "acyclic layered",
      .gives = "layered",
      .honours = all_features,
      .serves = "aspect"};
  static constexpr auto options = list_options(aspect);

  static void run(Graph& graph, const Context& context) {
    const double ratio = wanted_aspect(graph, context.get(aspect), context);
    if (ratio == 0 || graph.node_count() == 0) return;
    Wrapper wrapper(graph);
    const auto page = [&](const Wrapping& w) { return std::max(w.width, ratio * w.height); };
    Wrapping best = wrapper.wrap(std::numeric_limits<double>::infinity());
    const double unwrapped = page(best);
    const std::int64_t most_dummies =
        free_dummies + dummies_per_object * (std::int64_t{graph.node_count()} + graph.edge_count());
    double limit = best.width;
    for (int trial = 0; trial < max_trials; ++trial) {
      Wrapping next = wrapper.wrap(limit *= narrowing);
      if (ratio * next.height >= page(best) || next.added_dummies > most_dummies) break;
      if (page(next) < page(best)) best = std::move(next);
    }
    if (page(best) == unwrapped) return;

    wrapper.deal_in_columns(best.layer);
    const auto layer = graph.write(nodes::layer);
    for (Id node = 0; node < std::ssize(layer); ++node)
      layer[node] = best.layer[wrapper.piece_of(node)];
    // An ordering that moved nodes to shorten their edges would undo all this.
    std::ranges::fill(graph.write(nodes::layer_free), false);
    std::ranges::fill(graph.write(nodes::half_step), false);
    double& max_width = graph.write(settings::max_width)[0];
    max_width = std::fmin(max_width, page(best));
  }
};

const ExportPhase<Wrap> exported;

}  // namespace
}  // namespace sugi::layering
