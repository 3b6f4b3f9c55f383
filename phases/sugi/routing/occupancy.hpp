// What a drawing already holds, in a uniform grid, so that a query costs about as much as there is
// near it. To stay linear on any drawing, it forgets what would overfill a cell, and takes no more
// lines once they have crossed many times as many cells as it has.
#pragma once

#include <cstdint>
#include <sugi/model/column.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

/// The share [from, to] of the line from a to b that lies in a box; from > to if there is none.
struct Share {
  double from = 0;
  double to = 1;
};
Share share_within(Point a, Point b, const Box& box);

class Occupancy {
 public:
  struct Line {
    Point a;
    Point b;
    Id owner;
  };

  /// For about `count` things, most of them within `bounds`.
  Occupancy(const Box& bounds, std::size_t count);

  void add(const Box& box);
  void add(const Line& line);

  /// The area that `box` shares with the boxes, up to its own.
  double covered(const Box& box) const;
  /// The parts of the lines within `box`. The result lasts until the next call.
  const std::vector<Line>& lines_within(const Box& box);

 private:
  /// A linked list in `entries_`, from its newest item on.
  struct List {
    Id first = none;
    Id size = 0;
  };
  struct Entry {
    Id item;
    Id next;
  };
  struct Cell {
    List boxes;
    List lines;
  };

  void put(List& list, std::size_t item);
  Id column_of(double x) const;
  Id row_of(double y) const;

  Box bounds_;
  double cell_size_;
  Id columns_;
  Id rows_;
  std::vector<Cell> cells_;
  std::vector<Entry> entries_;
  std::vector<Box> boxes_;
  std::vector<Line> lines_;
  std::vector<Line> found_;
  std::vector<std::uint32_t> last_query_;
  std::uint32_t query_ = 0;
  std::int64_t steps_left_;
};

}  // namespace sugi
