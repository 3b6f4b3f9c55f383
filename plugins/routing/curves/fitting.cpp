// The ends and headings of a piece are given, so only the lengths of its two handles are free.
#include "curves/fitting.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "curves/gate.hpp"

namespace sugi::routing {
namespace {

using Piece = std::array<Point, 4>;

/// Fitting and finding the points' places on the piece take turns this often.
constexpr int most_fits = 4;
/// Misses, in tolerances, that no turn will mend, and that the turns after the second will not.
constexpr double hopeless = 20;
constexpr double doubtful = 3;
/// As shares of the piece's length. Shorter handles make a corner, and longer ones a loop.
constexpr double shortest_handle = 0.12;
constexpr double longest_handle = 0.7;
constexpr double longest_side = 80;

class Fitter {
 public:
  Fitter(std::span<const Point> line, Point first_heading, Point last_heading, double tolerance)
      : tolerance_(tolerance),
        line_(line),
        heading_(line.size()),
        reached_(line.size(), 0.0),
        place_(line.size()) {
    for (std::size_t at = 1; at < line.size(); ++at)
      reached_[at] = reached_[at - 1] + std::max(length(line[at] - line[at - 1]), 1e-6);
    // The shorter side says more about the heading at a point.
    for (std::size_t at = 1; at + 1 < line.size(); ++at) {
      const double ratio = (reached_[at + 1] - reached_[at]) / (reached_[at] - reached_[at - 1]);
      heading_[at] =
          unit((line[at] - line[at - 1]) * ratio + (line[at + 1] - line[at]) * (1 / ratio));
    }
    heading_.front() = first_heading;
    heading_.back() = last_heading;
  }

  /// Sets `piece` for the points from `first` to `last`. Returns the point at which to split it, or
  /// `last` if it is near enough.
  std::size_t fit(std::size_t first, std::size_t last, Piece& piece) {
    const double size = reached_[last] - reached_[first];
    for (std::size_t at = first; at <= last; ++at)
      place_[at] = (reached_[at] - reached_[first]) / size;
    std::size_t worst = last;
    for (int round = 0; round < most_fits; ++round) {
      piece = least_squares(first, last, size);
      double most = tolerance_;
      worst = last;
      for (std::size_t at = first + 1; at < last; ++at) {
        const double miss = project(piece, at);
        if (miss <= most) continue;
        most = miss;
        worst = at;
      }
      if (worst == last) break;
      // A piece that is far off says little about where to split, and even parts take least time.
      const std::size_t margin = (last - first) / 3;
      if (most > hopeless * tolerance_) return std::clamp(worst, first + margin, last - margin);
      if (round > 0 && most > doubtful * tolerance_) break;
    }
    return worst;
  }

 private:
  /// Only misses across the curve count in full, as points may slide along it.
  Piece least_squares(std::size_t first, std::size_t last, double size) const {
    constexpr double along_weight = 0.05;
    // A slight pull toward even handles decides where the points do not.
    constexpr double pull = 1e-4;
    double aa = pull;
    double ab = 0;
    double bb = pull;
    double a_miss = pull * size / 3;
    double b_miss = pull * size / 3;
    for (std::size_t at = first + 1; at < last; ++at) {
      const double t = place_[at];
      const Point a = heading_[first] * (3 * t * (1 - t) * (1 - t));
      const Point b = heading_[last] * (-3 * t * t * (1 - t));
      const Point miss =
          line_[at] - bezier(line_[first], line_[first], line_[last], line_[last], t);
      const auto product = [way = heading_[at]](Point u, Point v) {
        return cross(way, u) * cross(way, v) + along_weight * dot(way, u) * dot(way, v);
      };
      aa += product(a, a);
      ab += product(a, b);
      bb += product(b, b);
      a_miss += product(a, miss);
      b_miss += product(b, miss);
    }
    const auto handle = [&](double numerator) {
      return std::clamp(numerator / (aa * bb - ab * ab), shortest_handle * size,
                        longest_handle * size);
    };
    return {line_[first], line_[first] + heading_[first] * handle(a_miss * bb - b_miss * ab),
            line_[last] - heading_[last] * handle(b_miss * aa - a_miss * ab), line_[last]};
  }

  /// Moves a point's place on the piece toward the nearest, and returns its distance from there.
  double project(const Piece& piece, std::size_t at) {
    double& t = place_[at];
    const auto miss = [&] { return line_[at] - bezier(piece[0], piece[1], piece[2], piece[3], t); };
    const Point speed = between(between(piece[1] - piece[0], piece[2] - piece[1], t),
                                between(piece[2] - piece[1], piece[3] - piece[2], t), t) *
                        3;
    t = std::clamp(t + dot(miss(), speed) / std::max(dot(speed, speed), 1e-9), 0.0, 1.0);
    return length(miss());
  }

  double tolerance_;
  std::span<const Point> line_;
  std::vector<Point> heading_;
  std::vector<double> reached_;
  /// Per point, its parameter on the piece that is being fitted.
  std::vector<double> place_;
};

}  // namespace

void fit_pieces(std::span<const Point> line, Point first_heading, Point last_heading,
                double tolerance, Route& route) {
  // A piece is only held at the points, so a long side gets one more.
  std::vector<Point> dense{line.front()};
  for (const Point point : line.subspan(1)) {
    if (length(point - dense.back()) > longest_side)
      dense.push_back(between(dense.back(), point, 0.5));
    dense.push_back(point);
  }
  line = dense;
  Fitter fitter(line, first_heading, last_heading, tolerance);
  std::vector<std::size_t> ends{line.size() - 1};
  Piece piece;
  for (std::size_t first = 0; !ends.empty();) {
    const std::size_t last = ends.back();
    if (const std::size_t split = fitter.fit(first, last, piece); split != last) {
      ends.push_back(split);
      continue;
    }
    route.insert(route.end(), piece.begin() + 1, piece.end());
    first = last;
    ends.pop_back();
  }
}

}  // namespace sugi::routing
