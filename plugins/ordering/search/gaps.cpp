#include "search/gaps.hpp"

#include <algorithm>
#include <numeric>

namespace sugi::search {

void GapCosts::forget() {
  used_ = 0;
  whole_rows_.clear();
  work_ = 0;
}

GapCosts::Wires GapCosts::wires(Band band, Way way) {
  constexpr std::size_t remembered = 64;
  if (whole(band))
    for (const auto& [known_way, known] : whole_rows_)
      if (known.band.row == band.row && known_way == way) return known;
  const Id* members = wiring_.rows[band.row].data() + band.first;
  const Id* position = wiring_.position.data();
  Id used = used_;
  for (Id near = 0; near < band.size() - 1; ++near) {
    const auto links = wiring_.links_of(members[near], way);
    if (passes_.size() <= used + links.size()) passes_.resize(2 * (used + links.size()) + 64);
    // A vertex without links still parts two gaps.
    passes_[used] = {near, 0, 0, 0};
    used += links.empty() ? 1 : 0;
    for (const Link& link : links)
      passes_[used++] = {near, position[link.to], link.port, link.weight};
  }
  const Wires found{band, used_, used - used_};
  used_ = used;
  work_ += 3 * found.count;
  if (whole(band) && whole_rows_.size() < remembered) whole_rows_.emplace_back(way, found);
  return found;
}

void GapCosts::to_end(const Wires& wires, End end, GapCost* cost) {
  GapCost running = 0;
  GapCost on_the_left = 0;
  cost[0] = 0;
  for (const Pass& pass : std::span(passes_).subspan(wires.first, wires.count)) {
    const End other = port_end(pass.far, pass.port);
    const GapCost left = -static_cast<GapCost>(other < end) & pass.weight;
    on_the_left += left;
    running += (-static_cast<GapCost>(other > end) & pass.weight) - left;
    cost[pass.near + 1] = running;
  }
  for (Id at = 0, count = wires.band.size(); at < count; ++at) cost[at] += on_the_left;
  work_ += wires.count + wires.band.size() / 2;
}

void GapCosts::to_end(Band band, Way way, End end, GapCost* cost) {
  const Id used = used_;
  to_end(wires(band, way), end, cost);
  if (!whole(band)) used_ = used;
}

void GapCosts::step(const Wires& from, const GapCost* from_cost, Band to, GapCost* to_cost) {
  // First the costs from the leftmost gap, which the solver lowers.
  if (whole(from.band) && whole(to)) {
    std::fill_n(to_cost, to.size() + 1, 0);
    for (const Pass& pass : std::span(passes_).subspan(from.first, from.count))
      to_cost[pass.far + 1] += pass.weight;
    std::partial_sum(to_cost, to_cost + to.size(), to_cost);
    work_ += from.count + to.size() / 2;
  } else {
    to_end(to, to.row > from.band.row ? up : down, gap_end(from.band.first), to_cost);
  }
  work_ += solver_.lower(std::span(passes_).subspan(from.first, from.count),
                         {from_cost, from_cost + from.band.size()}, to.first,
                         {to_cost, to_cost + to.size()});
}

}  // namespace sugi::search
