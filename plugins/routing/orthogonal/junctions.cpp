// Seen from their terminal, the routes form a tree. Sorted by the turns that they take, each parts
// from the next at one of its branch points, and every branch point is found so.
#include "orthogonal/junctions.hpp"

#include <map>
#include <sugi/support/buckets.hpp>

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

/// Walks a polyline from one of its ends.
class Walker {
 public:
  Walker(std::span<const Point> corners, bool backward) : corners_(corners), backward_(backward) {}

  Point start() const { return corner(0); }
  Point target() const { return corner(next_); }

  /// 0 at the end of the route, else one of four numbers for the way on from `here`.
  int heading(Point here) {
    while (next_ < corners_.size() && length(target() - here) < together) ++next_;
    if (next_ == corners_.size()) return 0;
    const Point way = target() - here;
    if (std::abs(way.x) > std::abs(way.y)) return way.x < 0 ? 1 : 2;
    return way.y < 0 ? 3 : 4;
  }

 private:
  Point corner(std::size_t index) const {
    return corners_[backward_ ? corners_.size() - 1 - index : index];
  }

  std::span<const Point> corners_;
  bool backward_;
  std::size_t next_ = 0;
};

struct Parting {
  Point at;
  int first_heading;
  int second_heading;
};

Parting part(Walker first, Walker second) {
  for (Point here = first.start();;) {
    const Parting parting{here, first.heading(here), second.heading(here)};
    if (parting.first_heading != parting.second_heading || parting.first_heading == 0)
      return parting;
    const bool first_turns = length(first.target() - here) <= length(second.target() - here);
    here = first_turns ? first.target() : second.target();
  }
}

}  // namespace

void write_junctions(Graph& graph, const Terminals& terminals,
                     std::span<const std::vector<Point>> corners) {
  Buckets ends_at(static_cast<Id>(terminals.all.size()), terminals.of_end);
  const auto walker = [&](Id end) { return Walker(corners[edge_of(end)], is_head(end)); };
  std::map<std::pair<double, double>, Id> edge_at;
  for (Id terminal = 0; terminal < ends_at.size(); ++terminal) {
    const std::span<Id> ends = ends_at[terminal];
    if (ends.size() < 2) continue;
    std::ranges::stable_sort(ends, [&](Id a, Id b) {
      const Parting parting = part(walker(a), walker(b));
      return parting.first_heading < parting.second_heading;
    });
    for (std::size_t at = 1; at < ends.size(); ++at)
      if (const Parting parting = part(walker(ends[at - 1]), walker(ends[at]));
          parting.first_heading != 0 && parting.second_heading != 0 &&
          parting.at != walker(ends[at - 1]).start())
        edge_at.try_emplace({parting.at.x, parting.at.y}, edge_of(ends[at]));
  }
  graph.reset(junctions::table, std::ssize(edge_at));
  const auto edge = graph.write(junctions::edge);
  const auto x = graph.write(junctions::x);
  const auto y = graph.write(junctions::y);
  for (Id row = 0; const auto& [at, owner] : edge_at) {
    std::tie(x[row], y[row]) = at;
    edge[row++] = owner;
  }
}

}  // namespace sugi::orthogonal
