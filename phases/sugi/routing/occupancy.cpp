// A uniform grid of boxes and lines. Lines are clipped by Liang and Barsky's method (1984).
#include <sugi/routing/occupancy.hpp>

namespace sugi {
namespace {

constexpr double smallest_cell = 32;
constexpr Id most_per_cell = 512;
constexpr std::int64_t least_steps = 2'000'000;
constexpr std::int64_t steps_per_cell = 32;

double cell_size_for(const Box& bounds, std::size_t count) {
  const double cells = static_cast<double>(count) + 1;
  return std::max({smallest_cell, std::sqrt(bounds.width() * bounds.height() / cells),
                   bounds.width() / cells, bounds.height() / cells});
}

void narrow(Share& share, double start, double end, double low, double high) {
  if (start == end) {
    if (start < low || start > high) share = {1, 0};
    return;
  }
  const double a = (low - start) / (end - start);
  const double b = (high - start) / (end - start);
  share = {std::max(share.from, std::min(a, b)), std::min(share.to, std::max(a, b))};
}

}  // namespace

Share share_within(Point a, Point b, const Box& box) {
  Share share;
  narrow(share, a.x, b.x, box.left, box.right);
  narrow(share, a.y, b.y, box.top, box.bottom);
  return share;
}

Occupancy::Occupancy(const Box& bounds, std::size_t count)
    : bounds_(bounds.empty() ? Box{0, 0, 0, 0} : bounds),
      cell_size_(cell_size_for(bounds_, count)),
      columns_(static_cast<Id>(bounds_.width() / cell_size_) + 1),
      rows_(static_cast<Id>(bounds_.height() / cell_size_) + 1),
      cells_(static_cast<std::size_t>(columns_) * rows_),
      steps_left_(least_steps + steps_per_cell * std::ssize(cells_)) {}

Id Occupancy::column_of(double x) const {
  return static_cast<Id>(std::clamp((x - bounds_.left) / cell_size_, 0.0, columns_ - 1.0));
}

Id Occupancy::row_of(double y) const {
  return static_cast<Id>(std::clamp((y - bounds_.top) / cell_size_, 0.0, rows_ - 1.0));
}

void Occupancy::put(List& list, std::size_t item) {
  if (list.size == most_per_cell) return;
  entries_.push_back({static_cast<Id>(item), list.first});
  list = {static_cast<Id>(entries_.size() - 1), list.size + 1};
}

void Occupancy::add(const Box& box) {
  for (Id row = row_of(box.top); row <= row_of(box.bottom); ++row)
    for (Id column = column_of(box.left); column <= column_of(box.right); ++column)
      put(cells_[row * columns_ + column].boxes, boxes_.size());
  boxes_.push_back(box);
}

void Occupancy::add(const Line& line) {
  if (steps_left_ < 0) return;
  const auto [upper, lower] =
      line.a.y < line.b.y ? std::pair(line.a, line.b) : std::pair(line.b, line.a);
  const Id last_row = row_of(lower.y);
  double enters = upper.x;
  for (Id row = row_of(upper.y); row <= last_row; ++row) {
    const double floor = bounds_.top + (row + 1) * cell_size_;
    const double leaves = row == last_row
                              ? lower.x
                              : between(upper, lower, (floor - upper.y) / (lower.y - upper.y)).x;
    const Id last_column = column_of(std::max(enters, leaves));
    for (Id column = column_of(std::min(enters, leaves)); column <= last_column;
         ++column, --steps_left_)
      put(cells_[row * columns_ + column].lines, lines_.size());
    enters = leaves;
  }
  lines_.push_back(line);
  last_query_.push_back(0);
}

double Occupancy::covered(const Box& box) const {
  const double whole = box.width() * box.height();
  double area = 0;
  for (Id row = row_of(box.top); row <= row_of(box.bottom); ++row) {
    for (Id column = column_of(box.left); column <= column_of(box.right); ++column) {
      for (Id at = cells_[row * columns_ + column].boxes.first; at != none;
           at = entries_[at].next) {
        const Box& other = boxes_[entries_[at].item];
        const Box shared{std::max(box.left, other.left), std::max(box.top, other.top),
                         std::min(box.right, other.right), std::min(box.bottom, other.bottom)};
        // Only the cell that holds the corner counts an overlap that spans several.
        if (!shared.empty() && row_of(shared.top) == row && column_of(shared.left) == column)
          area += shared.width() * shared.height();
        if (area >= whole) return whole;
      }
    }
  }
  return area;
}

const std::vector<Occupancy::Line>& Occupancy::lines_within(const Box& box) {
  found_.clear();
  ++query_;
  for (Id row = row_of(box.top); row <= row_of(box.bottom); ++row) {
    for (Id column = column_of(box.left); column <= column_of(box.right); ++column) {
      for (Id at = cells_[row * columns_ + column].lines.first; at != none;
           at = entries_[at].next) {
        const Id index = entries_[at].item;
        if (last_query_[index] == query_) continue;
        last_query_[index] = query_;
        const auto& [a, b, owner] = lines_[index];
        if (std::max(a.y, b.y) < box.top || std::min(a.y, b.y) > box.bottom ||
            std::max(a.x, b.x) < box.left || std::min(a.x, b.x) > box.right)
          continue;
        if (const Share share = share_within(a, b, box); share.from <= share.to)
          found_.push_back({between(a, b, share.from), between(a, b, share.to), owner});
      }
    }
  }
  return found_;
}

}  // namespace sugi
