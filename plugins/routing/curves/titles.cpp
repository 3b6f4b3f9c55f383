// Keeps edges off cluster titles. A title that may move takes the nearest free place in its strip.
// If there is none, the strands that come down through it go round. About O(S).
#include "curves/titles.hpp"

#include <sugi/routing/occupancy.hpp>

namespace sugi::routing {
namespace {

/// The part of a title's padding that edges may enter.
constexpr double padding = 3;
constexpr double nesting_gap = 5;
/// A longer way round does more harm than a line through the text.
constexpr double longest_detour = 70;
/// Strands this near to a title get gates, so that rounding them does not move them into it.
constexpr double guarded_distance = 50;

/// The stretch of a strip that a strand takes up.
struct Passage {
  double low;
  double high;
  Id strand;

  double middle() const { return (low + high) / 2; }
};

std::vector<Passage> passages_in(Occupancy& lines, const Box& strip, bool upright) {
  std::vector<Passage> pieces;
  for (const auto& [a, b, strand] : lines.lines_within(strip))
    pieces.push_back({upright ? std::min(a.y, b.y) : std::min(a.x, b.x),
                      upright ? std::max(a.y, b.y) : std::max(a.x, b.x), strand});
  std::sort(pieces.begin(), pieces.end(), [](auto& a, auto& b) { return a.strand < b.strand; });
  std::vector<Passage> passages;
  for (const Passage& piece : pieces) {
    if (passages.empty() || passages.back().strand != piece.strand) passages.push_back(piece);
    passages.back().low = std::min(passages.back().low, piece.low);
    passages.back().high = std::max(passages.back().high, piece.high);
  }
  std::stable_sort(passages.begin(), passages.end(),
                   [](auto& a, auto& b) { return a.middle() < b.middle(); });
  return passages;
}

/// How far the passages would have to move to clear a title, all together.
double displacement(std::span<const Passage> passages, double centre, double half) {
  double sum = 0;
  for (const Passage& passage : passages)
    sum += std::max(0.0, std::min(passage.high - (centre - half), centre + half - passage.low));
  return sum;
}

/// The centre in [low, high] that is least in the way, and then nearest to `preferred`.
double best_centre(std::span<const Passage> passages, double preferred, double half, double low,
                   double high) {
  // Beyond this many, the strip is too busy for any place to be much better.
  constexpr std::size_t most_passages = 200;
  double best = preferred;
  double least = displacement(passages, preferred, half);
  if (least == 0 || low >= high || passages.size() > most_passages) return best;
  for (const Passage& passage : passages) {
    for (const double beside : {passage.low - half - padding, passage.high + half + padding}) {
      const double centre = std::clamp(beside, low, high);
      const double cost =
          displacement(passages, centre, half) + std::abs(centre - preferred) * 1e-3;
      if (cost < least) {
        least = cost;
        best = centre;
      }
    }
  }
  return best;
}

/// Gives gates to the strands on one side of a title, nested from the nearest outward.
void lead_round(const Box& title, std::span<const Passage> passages, double side,
                std::span<Strand> strands, std::vector<bool>& changed) {
  const double outside = side > 0 ? title.left - nesting_gap : title.right + nesting_gap;
  double x = outside;
  for (std::size_t step = 0; step < passages.size(); ++step) {
    const Passage& passage = passages[side > 0 ? passages.size() - 1 - step : step];
    if (side * (title.centre().x - passage.middle()) < (side > 0 ? 1e-9 : 0)) continue;
    const double intrusion = side * ((side > 0 ? passage.high : passage.low) - x);
    if (intrusion > longest_detour || intrusion < -guarded_distance) continue;
    // The nearest strand is left alone if it misses the text, however narrowly.
    const bool misses = x == outside && intrusion <= nesting_gap;
    for (const double y : {title.top, title.bottom})
      strands[passage.strand].gates.push_back(
          {{misses ? x + side * std::max(intrusion, 0.0) : x, y}, side});
    if (misses || intrusion <= 0) continue;
    changed[passage.strand] = true;
    x -= side * nesting_gap;
  }
}

bool has_titles(const Graph& graph) {
  const auto title = graph.read(clusters::title);
  return std::any_of(title.begin(), title.end(), [](Id label) { return label != none; });
}

/// Slides each title, and calls visit(text, passages) for those at the top or the bottom.
template <class Visit>
void slide_each(Graph& graph, std::span<const std::vector<Point>> polylines, const Visit& visit) {
  const auto title = graph.read(clusters::title);
  const auto title_side = graph.read(clusters::title_side);
  const auto align = graph.read(clusters::title_align);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  const std::vector<Box> frames = cluster_frames(graph);

  Box bounds;
  for (const Box& frame : frames) bounds.add(frame);
  Occupancy lines(bounds.grown(guarded_distance), polylines.size());
  for (Id index = 0; index < std::ssize(polylines); ++index)
    for (std::size_t at = 1; at < polylines[index].size(); ++at)
      lines.add({polylines[index][at - 1], polylines[index][at], index});

  for (Id cluster = 1; cluster < std::ssize(title); ++cluster) {
    const Id label = title[cluster];
    if (label == none || std::isnan(x[label])) continue;
    const Box& frame = frames[cluster];
    const auto text = [&] {
      return Box::around({x[label], y[label]}, width[label], height[label]).grown(-padding);
    };
    if (text().empty()) continue;
    const bool upright = is_sideways(title_side[cluster]);
    const Box strip = upright ? Box{text().left, frame.top, text().right, frame.bottom}
                              : Box{frame.left - guarded_distance, text().top,
                                    frame.right + guarded_distance, text().bottom};
    const std::vector<Passage> passages = passages_in(lines, strip, upright);
    if (std::isnan(align[cluster])) {
      const double half = (upright ? text().height() : text().width()) / 2;
      double& centre = (upright ? y : x)[label];
      centre =
          best_centre(passages, centre, half, (upright ? frame.top : frame.left) + half + padding,
                      (upright ? frame.bottom : frame.right) - half - padding);
    }
    if (!upright) visit(text(), passages);
  }
}

}  // namespace

void slide_titles(Graph& graph, std::span<const std::vector<Point>> lines) {
  if (has_titles(graph)) slide_each(graph, lines, [](const Box&, std::span<const Passage>) {});
}

void avoid_titles(Graph& graph, std::span<Strand> strands, std::vector<bool>& changed) {
  if (!has_titles(graph)) return;
  const auto visible = graph.read(edges::visible);
  std::vector<std::vector<Point>> lines(strands.size());
  for (std::size_t index = 0; index < strands.size(); ++index)
    if (visible[strands[index].edge])
      for (const Corner& corner : strands[index].path) lines[index].push_back(corner.at);
  slide_each(graph, lines, [&](const Box& text, std::span<const Passage> passages) {
    for (const double side : {-1, 1}) lead_round(text, passages, side, strands, changed);
  });
}

}  // namespace sugi::routing
