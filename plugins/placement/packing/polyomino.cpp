// Polyomino packing (Freivalds, Dogrusoz and Kikusts, 2001): from the largest part down, each takes
// the first free place on a spiral from the centre. Among many parts, one of about the size of the
// last goes on from where that stopped, which keeps the whole near O(cells).
#include "packing/polyomino.hpp"

#include <numeric>
#include <unordered_map>

namespace sugi::placement {
namespace {

/// Up to this many parts can afford a fine grid, and a search from the centre for each.
constexpr std::size_t few_parts = 30;
/// About the cells that a part covers then, and otherwise.
constexpr int fine_cells = 800;
constexpr int coarse_cells = 100;
/// Among many, the search starts again only for a part this much smaller, which may fit old gaps.
constexpr double restart_share = 0.8;

struct Cell {
  int x = 0;
  int y = 0;
};

/// The taken cells of an endless grid, in tiles of 8 by 8.
class Grid {
 public:
  bool taken(Cell cell) const {
    const auto tile = tiles_.find(key(cell));
    return tile != tiles_.end() && (tile->second & bit(cell)) != 0;
  }
  void take(Cell cell) { tiles_[key(cell)] |= bit(cell); }

 private:
  static std::int64_t key(Cell cell) { return (std::int64_t{cell.x >> 3} << 32) + (cell.y >> 3); }
  static std::uint64_t bit(Cell cell) {
    return std::uint64_t{1} << ((cell.x & 7) * 8 + (cell.y & 7));
  }

  std::unordered_map<std::int64_t, std::uint64_t> tiles_;
};

/// Walks square rings around the origin.
Cell next_on_spiral(Cell at) {
  if (at.x >= at.y && at.x <= -at.y) return {at.x + 1, at.y};
  if (at.x > at.y) return {at.x, at.y + 1};
  if (at.x > -at.y) return {at.x - 1, at.y};
  return {at.x, at.y - 1};
}

/// The side of a cell at which the parts' bounds cover about this many cells each.
double cell_size(std::span<const Part> parts, double margin, double cells_per_part) {
  double sides = 0;
  double area = 0;
  for (const Part& part : parts) {
    const Box box = part.bounds.grown(margin / 2);
    sides += box.width() + box.height();
    area += box.width() * box.height();
  }
  const double cells = (cells_per_part - 1) * static_cast<double>(parts.size());
  return std::max(1.0, (sides + std::sqrt(sides * sides + 4 * cells * area)) / (2 * cells));
}

/// The cells of a part, counted from the middle one of its bounds.
struct Polyomino {
  std::vector<Cell> cells;
  /// The corner of cell (0, 0), where the part now is.
  Point origin;
};

Polyomino cover(const Part& part, double margin, double size) {
  const Box bounds = part.bounds.grown(margin / 2);
  const auto cell_at = [&](double x, double y) {
    return Cell{static_cast<int>((x - bounds.left) / size),
                static_cast<int>((y - bounds.top) / size)};
  };
  const Cell corner = cell_at(bounds.right, bounds.bottom);
  const Cell middle{corner.x / 2, corner.y / 2};
  Polyomino shape{{}, {bounds.left + middle.x * size, bounds.top + middle.y * size}};
  std::vector<bool> covered(std::size_t{1} * (corner.x + 1) * (corner.y + 1), false);
  for (const Box& tight : part.boxes) {
    const Box box = tight.grown(margin / 2);
    const Cell low = cell_at(box.left, box.top);
    const Cell high = cell_at(box.right, box.bottom);
    for (int y = low.y; y <= high.y; ++y)
      for (int x = low.x; x <= high.x; ++x) {
        auto is_covered = covered[std::size_t{1} * y * (corner.x + 1) + x];
        if (!is_covered) shape.cells.push_back({x - middle.x, y - middle.y});
        is_covered = true;
      }
  }
  return shape;
}

/// Brings the cell that collides to the front, as it is likely to collide at the next place too.
bool fits(std::vector<Cell>& cells, Cell at, const Grid& grid) {
  const auto hit = std::find_if(cells.begin(), cells.end(), [&](Cell cell) {
    return grid.taken({at.x + cell.x, at.y + cell.y});
  });
  if (hit == cells.end()) return true;
  std::iter_swap(cells.begin(), hit);
  return false;
}

}  // namespace

std::vector<Point> pack_polyominoes(std::span<const Part> parts, double margin) {
  const bool few = parts.size() <= few_parts;
  const double size = cell_size(parts, margin, few ? fine_cells : coarse_cells);
  const auto girth = [&](Id part) {
    return parts[part].bounds.width() + parts[part].bounds.height();
  };
  std::vector<Id> order(parts.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return girth(a) > girth(b); });

  std::vector<Point> shifts(parts.size());
  Grid grid;
  Cell at;
  double girth_at_restart = girth(order.front());
  for (const Id part : order) {
    if (few || girth(part) < restart_share * girth_at_restart) {
      at = {};
      girth_at_restart = girth(part);
    }
    Polyomino shape = cover(parts[part], margin, size);
    while (!fits(shape.cells, at, grid)) at = next_on_spiral(at);
    for (const Cell cell : shape.cells) grid.take({at.x + cell.x, at.y + cell.y});
    shifts[part] = Point{at.x * size, at.y * size} - shape.origin;
  }
  return shifts;
}

}  // namespace sugi::placement
