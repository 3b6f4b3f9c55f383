// A title that may move takes the nearest free place in its strip. About O(points).
#include <sugi/routing/exits.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/routing/titles.hpp>

namespace sugi::routing {
namespace {

/// The part of a title's padding that edges may enter.
constexpr double padding = 3;
/// A title only moves for a line that comes this much further in at its ends, where padding is
/// wider.
constexpr double air_at_ends = 2;
/// How far beyond a cluster lines count as passing its title.
constexpr double strip_overhang = 50;

std::vector<Passage> passages_in(Occupancy& lines, const Box& strip, bool upright) {
  std::vector<Passage> pieces;
  for (const auto& [a, b, line] : lines.lines_within(strip))
    pieces.push_back({upright ? std::min(a.y, b.y) : std::min(a.x, b.x),
                      upright ? std::max(a.y, b.y) : std::max(a.x, b.x), line});
  std::sort(pieces.begin(), pieces.end(), [](auto& a, auto& b) { return a.line < b.line; });
  std::vector<Passage> passages;
  for (const Passage& piece : pieces) {
    if (passages.empty() || passages.back().line != piece.line) passages.push_back(piece);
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

}  // namespace

bool has_titles(const Graph& graph) {
  const auto title = graph.read(clusters::title);
  return std::any_of(title.begin(), title.end(), [](Id label) { return label != none; });
}

void slide_titles(Graph& graph, std::span<const std::vector<Point>> polylines,
                  const TitleVisitor& visit) {
  if (!has_titles(graph)) return;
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
  Occupancy lines(bounds.grown(strip_overhang), polylines.size());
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
    const Point inset = upright ? Point{1, air_at_ends} : Point{air_at_ends, 1};
    const auto is_hit = [&] {
      const Box letters{text().left + inset.x, text().top + inset.y, text().right - inset.x,
                        text().bottom - inset.y};
      return letters.empty() || !lines.lines_within(letters).empty();
    };
    // Placement only guessed where the edges would run, and the middle may be free after all.
    double& centre = (upright ? y : x)[label];
    const double placed = centre;
    if (std::isnan(align[cluster])) centre = upright ? frame.centre().y : frame.centre().x;
    if (!is_hit()) continue;
    centre = placed;
    if (!is_hit()) continue;
    const Box strip = upright ? Box{text().left, frame.top, text().right, frame.bottom}
                              : Box{frame.left - strip_overhang, text().top,
                                    frame.right + strip_overhang, text().bottom};
    const std::vector<Passage> passages = passages_in(lines, strip, upright);
    if (std::isnan(align[cluster])) {
      const double half = (upright ? text().height() : text().width()) / 2;
      centre =
          best_centre(passages, centre, half, (upright ? frame.top : frame.left) + half + padding,
                      (upright ? frame.bottom : frame.right) - half - padding);
    }
    if (!upright && visit) visit(text(), passages);
  }
}

}  // namespace sugi::routing
