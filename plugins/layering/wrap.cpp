// Splits wide layers into staggered rows, so that the drawing fits a page of a given shape at the
// largest scale. It tries ever smaller widths on a model that counts nodes and the edges that pass
// between them. O(E + V log V).
#include <algorithm>
#include <charconv>
#include <cmath>
#include <sugi/layering/dag.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <tuple>

namespace sugi::layering {
namespace {

constexpr double narrowing = 0.93;
constexpr int max_trials = 120;
// However many edges pass, nodes may fill this share of a row.
constexpr double least_share = 0.1;

/// Nodes that stay in one row: a rank set, or the ends of edges within a layer. Its first node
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
  /// Per piece, counted through all layers.
  std::vector<Id> row;
};

class Wrapper {
 public:
  explicit Wrapper(const Graph& graph)
      : layer_(graph.read(nodes::layer)),
        sets_(graph.node_count()),
        pieces_(layer_.size()),
        passing_(*std::max_element(layer_.begin(), layer_.end()) + 1),
        gap_(graph.setting(settings::node_gap)),
        layer_gap_(graph.setting(settings::layer_gap)) {
    join_pieces(graph);
    measure_pieces(graph);
    queue_pieces(graph);
  }

  Id piece_of(Id node) { return sets_.find(node); }

  Wrapping wrap(double limit) const {
    Wrapping result{.row = std::vector<Id>(pieces_.size())};
    Id row = 0;
    for (Id layer = 0; layer < queues_.size(); ++layer) {
      const auto queue = queues_[layer];
      Id passing = passing_[layer];
      for (const Id piece : queue) passing += pieces_[piece].from_above;
      auto next = queue.begin();
      do {
        double width = 0;
        double height = 0;
        Id leaving = 0;
        for (; next != queue.end(); ++next) {
          const Piece& piece = pieces_[*next];
          const double room = limit - gap_ * (passing - piece.from_above);
          if (!whole_ && width > 0 && width + piece.width > std::max(room, least_share * limit))
            break;
          width += piece.width;
          height = std::max(height, piece.height);
          passing -= piece.from_above;
          leaving += piece.to_below;
          result.row[*next] = row;
        }
        result.width = std::max(result.width, width + gap_ * passing);
        result.height += height + layer_gap_;
        passing += leaving;
        ++row;
      } while (next != queue.end());
    }
    return result;
  }

 private:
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

  /// Pieces that their edges pull up come first. Among equals, multiples of the golden ratio deal
  /// neighbours out to different rows, and keep a cluster's nodes together.
  void queue_pieces(const Graph& graph) {
    const auto cluster = graph.read(nodes::cluster);
    queues_ = Buckets(static_cast<Id>(passing_.size()), graph.node_count(),
                      [&](Id node) { return piece_of(node) == node ? layer_[node] : none; });
    // A piece that must be both first and last leaves its layer no way to split.
    whole_ = std::any_of(pieces_.begin(), pieces_.end(),
                         [](const Piece& p) { return p.first && p.last; });
    const auto key = [&](Id id) {
      const Piece& piece = pieces_[id];
      const auto dealt =
          static_cast<std::uint32_t>(cluster[id] > 0 ? cluster[id] : id) * 0x9e3779b9U;
      return std::tuple(piece.last - piece.first, piece.to_below - piece.from_above, dealt, id);
    };
    for (Id layer = 0; layer < queues_.size(); ++layer)
      std::sort(queues_[layer].begin(), queues_[layer].end(),
                [&](Id a, Id b) { return key(a) < key(b); });
  }

  std::span<const Id> layer_;
  DisjointSets sets_;
  std::vector<Piece> pieces_;
  /// The edges that pass each layer without ending in it.
  std::vector<Id> passing_;
  Buckets queues_;
  bool whole_ = false;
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
    double limit = best.width;
    for (int trial = 0; trial < max_trials; ++trial) {
      Wrapping next = wrapper.wrap(limit *= narrowing);
      if (ratio * next.height >= page(best)) break;
      if (page(next) < page(best)) best = std::move(next);
    }
    const auto layer = graph.write(nodes::layer);
    for (Id node = 0; node < std::ssize(layer); ++node)
      layer[node] = best.row[wrapper.piece_of(node)];
  }
};

const ExportPhase<Wrap> exported;

}  // namespace
}  // namespace sugi::layering
