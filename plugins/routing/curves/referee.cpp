// A trial is held first against the tight gates, which is cheap, and then against the traffic.
#include "curves/referee.hpp"

namespace sugi::routing {
namespace {

/// Run over rise, beyond which levels are too far apart to tell neighbours' courses.
constexpr double steepest_sampled = 7;

}  // namespace

void Referee::select(Id index) {
  held_back_ = false;
  index_ = index;
  strand_ = &strands_[index];
  corridors_.tight_gates(*strand_, gates_);
  // A gate that the path misses already only keeps it from getting worse.
  strand_->trace(trace_);
  for (Gate& gate : gates_) {
    const double x = trace_.x_at(gate.at.y);
    double play = 0;
    if (std::isinf(gate.at.x)) {
      // Only a path that really is shallow must stay, to within a fraction of a point in y.
      const double slope = std::abs(trace_.x_at(gate.at.y + 1) - x);
      play = slope < steepest_sampled ? std::numeric_limits<double>::max() : 4 + slope / 5;
    }
    gate.at.x = gate.side * std::max(gate.side * gate.at.x, gate.side * x + play);
  }
  work_ += 4 * std::ssize(gates_);
}

bool Referee::accept(Path& trial, std::size_t first, std::size_t last) {
  miss_ = {};
  const std::size_t lowest = strand_->last_falling() + trial.size() - strand_->path.size();
  first = std::max(first, strand_->first_falling());
  last = std::min(last, lowest);
  for (std::size_t at = first; at < last; ++at)
    if (trial[at + 1].at.y < trial[at].at.y) return false;
  trace_.follow(trial, first, last);
  const double from_y = first == strand_->first_falling()
                            ? trial[first].at.y
                            : between(trial[first].at, trial[first - 1].at, trial[first].before).y;
  const double to_y = last == lowest
                          ? trial[last].at.y
                          : between(trial[last].at, trial[last + 1].at, trial[last].after).y;
  work_ += 20 + std::ssize(trial);
  auto gate = std::partition_point(gates_.begin(), gates_.end(),
                                   [&](const Gate& other) { return other.at.y <= from_y; });
  for (; gate != gates_.end() && gate->at.y < to_y; ++gate, ++work_) {
    const double over = gate->side * (trace_.x_at(gate->at.y) - gate->at.x);
    if (over > std::max(0.05, std::abs(miss_.x))) miss_ = {-gate->side * over, gate->at.y};
  }
  if (miss_.x != 0) return false;
  if (!traffic_.try_move(index_, trace_, from_y, to_y)) {
    held_back_ = true;
    return false;
  }
  ++changes_;
  strand_->path.swap(trial);
  return true;
}

}  // namespace sugi::routing
