#include "search/mover.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "search/allowed.hpp"

namespace sugi::search {
namespace {

constexpr Cost impossible = std::numeric_limits<Cost>::max() / 2;
// The centre looks further than its arms, as its band costs linear time where the arms are short.
constexpr Id centre_reach_factor = 2;
constexpr Id max_row_change = 2;

GapCost* room_in(std::vector<GapCost>& costs, Id first, Id count) {
  if (std::ssize(costs) < first + count + gap_padding)
    costs.resize(2 * (first + count) + gap_padding);
  return costs.data() + first;
}

Band around(const Wiring& wiring, Id vertex, Id reach) {
  const Id row = wiring.vertices[vertex].row;
  const Id last =
      std::min(std::max(wiring.position[vertex] + reach, 2 * reach - 1), wiring.width(row));
  return {row, std::max(last - 2 * reach + 1, 0), last};
}

}  // namespace

Mover::Mover(Wiring& wiring, const MoveSettings& settings, Random random, Sketch* sketch)
    : wiring_(wiring), settings_(settings), random_(random), sketch_(sketch) {
  const double ratio =
      settings.temperature > 0 ? std::exp(-1 / (settings.temperature * crossing_cost)) : 0;
  for (auto odds = 4096U; odds > 0; odds = static_cast<std::uint32_t>(odds * ratio))
    odds_.push_back(odds);
}

std::pair<Id, Id> Mover::row_range(const Star& star) const {
  const Id row = wiring_.vertices[star.centre].row;
  if (!wiring_.vertices[star.centre].mobile || !settings_.change_rows) return {row, row};
  Cost pull = 0;
  for (const Arm& arm : star.arms) {
    if (arm.node_row == none) return {row, row};
    pull += step(arm.way) * wiring_.rules->edges[wiring_.edge_of_link[arm.link]].length_weight;
  }
  if (pull != 0 && settings_.length_price < 0) return {row, row};

  // Costs in different rows compare only if they are exact, so those rows must be seen whole.
  const auto narrow = [&](Id at) { return wiring_.width(at) < 2 * settings_.reach; };
  const auto leaves_room = [&](Id at) {
    return std::all_of(star.arms.begin(), star.arms.end(), [&](const Arm& arm) {
      const EdgeRule& rule = wiring_.rules->edges[wiring_.edge_of_link[arm.link]];
      return (arm.node_row - at) * step(arm.way) >= rule.min_rows &&
             (wiring_.node_layer(arm.node_row) - wiring_.node_layer(at)) * step(arm.way) >=
                 rule.min_layers;
    });
  };
  std::array range{row, row};
  if (!narrow(row - 1) || !narrow(row) || !narrow(row + 1)) return {row, row};
  for (const Way way : {up, down})
    for (Id at = row + step(way), changes = 0;
         at > 0 && at + 1 < wiring_.row_count() && changes < max_row_change; at += step(way)) {
      if (!narrow(at + step(way))) break;
      if (wiring_.node_layer(at) == none) continue;
      if (!leaves_room(at)) break;
      range[way] = at;
      ++changes;
    }
  return {range[up], range[down]};
}

std::int64_t Mover::move(Star& star, std::int64_t limit) {
  gap_costs_.forget();
  work_ = 20;
  stops_.clear();
  costs_used_ = 0;
  std::tie(top_, bottom_) = row_range(star);
  star.lift(wiring_);
  const auto work = [&] { return work_ + gap_costs_.work(); };
  for (auto arm = star.arms.begin(); arm != star.arms.end() && work() <= limit; ++arm)
    cost_arm(star, *arm);
  const Spot spot = work() <= limit ? choose_spot(star) : Spot{none, none};
  if (spot.row != none) {
    // One rule for ties keeps the arms from crossing each other.
    const double lean = random_.real();
    for (const Arm& arm : star.arms) trace_arm(star, arm, spot, lean);
  }
  star.lower(wiring_);
  if (spot.row != none) put_back(star, spot);
  return work();
}

Band Mover::centre_band(const Star& star, Id row) const {
  if (top_ < bottom_) return {row, 0, wiring_.width(row)};
  return around(wiring_, star.centre, centre_reach_factor * settings_.reach);
}

Band Mover::band_at(const Star& star, const Arm& arm, Id row) const {
  const Id distance = std::abs(row - wiring_.vertices[star.centre].row);
  if (top_ < bottom_ ? row >= top_ - 1 && row <= bottom_ + 1 : distance == 0)
    return centre_band(star, row);
  return around(wiring_, star.vertex_at(arm, distance), settings_.reach);
}

// The stop's costs, less the gaps where the arm's vertex may not stand.
const GapCost* Mover::allowed_costs(const Star& star, const Arm& arm, const Stop& stop) {
  if (!wiring_.clustered) return costs_.data() + stop.first_cost;
  GapCost* cost = room_in(allowed_, 0, stop.band.size());
  std::copy_n(costs_.data() + stop.first_cost, stop.band.size(), cost);
  const Id vertex =
      star.vertex_at(arm, (stop.band.row - wiring_.vertices[star.centre].row) * step(arm.way));
  if (vertex != none)
    bar_for_vertex(wiring_, vertex, stop.band, cost);
  else
    bar_for_edge(wiring_, wiring_.edge_of_link[arm.link], stop.band, cost);
  work_ += stop.band.size();
  return cost;
}

void Mover::cost_arm(const Star& star, Arm& arm) {
  arm.first_stop = static_cast<Id>(stops_.size());
  const Id inward = -step(arm.way);
  const Id last_row = arm.way == down ? top_ : bottom_;
  if (arm.tied) stops_.push_back({{arm.end_row, 0, 0}, 0});
  for (Id row = arm.end_row + (arm.tied ? inward : 0); row != last_row + inward; row += inward) {
    const Band band = band_at(star, arm, row);
    GapCost* cost = room_in(costs_, costs_used_, band.size());
    if (row == arm.end_row)
      std::fill_n(cost, band.size(), 0);
    else if (arm.tied && row == arm.end_row + inward)
      gap_costs_.to_end(band, arm.way, arm.end, cost);
    else
      gap_costs_.step(
          stops_.back().inward = gap_costs_.wires(stops_.back().band, opposite(arm.way)),
          allowed_costs(star, arm, stops_.back()), band, cost);
    stops_.push_back({band, costs_used_});
    costs_used_ += band.size();
    work_ += 20;
  }
}

Cost Mover::added_length(const Star& star, Id row) const {
  const Id old_row = wiring_.vertices[star.centre].row;
  if (row == old_row) return 0;
  Cost pull = 0;
  for (const Arm& arm : star.arms)
    pull += step(arm.way) * wiring_.rules->edges[wiring_.edge_of_link[arm.link]].length_weight;
  return pull * (wiring_.node_layer(old_row) - wiring_.node_layer(row));
}

// Appends the cost of standing in each gap of the row's band to `totals_`.
void Mover::total_row(const Star& star, Id row) {
  const Band band = centre_band(star, row);
  const Id count = band.size();
  choices_.push_back(band);
  totals_.resize(totals_.size() + count, added_length(star, row) * settings_.length_price);
  Cost* total = totals_.data() + totals_.size() - count;
  GapCost* worst = room_in(column_, 0, count);
  std::fill_n(worst, count, 0);
  bar_for_vertex(wiring_, star.centre, band, worst);
  for (const Arm& arm : star.arms) {
    const GapCost* cost = costs_.data() + stops_[stop_index(arm, row)].first_cost;
    for (Id at = 0; at < count; ++at) {
      total[at] += Cost{arm.weight} * cost[at];
      worst[at] = std::max(worst[at], cost[at]);
    }
  }
  for (Id at = 0; at < count; ++at)
    if (worst[at] >= barred / 2) total[at] = impossible;
  work_ += count * (2 + std::ssize(star.arms) / 2);
}

// An index into `totals_`, by the Boltzmann distribution.
std::size_t Mover::draw(Cost least) {
  const auto odds = [&](Cost total) {
    return total - least < std::ssize(odds_) ? odds_[total - least] : 0;
  };
  std::uint64_t sum = 0;
  for (const Cost total : totals_) sum += odds(total);
  std::uint64_t left = random_.next() % sum;
  std::size_t at = 0;
  for (; left >= odds(totals_[at]); ++at) left -= odds(totals_[at]);
  return at;
}

Mover::Spot Mover::choose_spot(const Star& star) {
  totals_.clear();
  choices_.clear();
  for (Id row = top_; row <= bottom_; ++row)
    if (top_ == bottom_ || wiring_.node_layer(row) != none) total_row(star, row);
  const Cost least = *std::min_element(totals_.begin(), totals_.end());
  if (least == impossible) return {none, none};
  if (sketch_ != nullptr) return straightest(star, least);
  auto index = static_cast<Id>(draw(least));
  auto band = choices_.begin();
  for (; index >= band->size(); ++band) index -= band->size();
  return {band->row, band->first + index};
}

// Follows the cheapest route outwards. Among equals it takes the gap nearest to a straight line in
// the sketch, or else to `lean` times the row's width.
void Mover::trace_arm(const Star& star, const Arm& arm, Spot centre, double lean) {
  const Id outward = step(arm.way);
  Id gap = centre.gap;
  for (Id row = centre.row + outward; row != arm.end_row + (arm.tied ? 0 : outward);
       row += outward) {
    Stop& stop = stops_[stop_index(arm, row)];
    GapCost* column = room_in(column_, 0, stop.band.size());
    gap_costs_.to_end(stop.inward, gap_end(gap), column);
    work_ += 40 + stop.band.size();
    const GapCost* beyond = allowed_costs(star, arm, stop);
    const Id aim = sketch_ != nullptr
                       ? sketch_->gap_at(wiring_, row, straight_x(arm, centre.row, row))
                       : static_cast<Id>(lean * (wiring_.width(row) + 1));
    const Id target = aim - stop.band.first;
    // The cost, then the distance from the target, then the side of it.
    std::int64_t best = impossible;
    for (Id at = 0, count = stop.band.size(); at < count; ++at)
      best = std::min(best, (std::int64_t{column[at] + beyond[at]} << 32U) +
                                2 * std::abs(at - target) + (at > target ? 1 : 0));
    const auto distance = static_cast<Id>(best & 0xffffffff);
    gap = stop.gap = stop.band.first + target + (distance % 2 == 1 ? distance / 2 : -distance / 2);
  }
}

// Arms that share a gap stand in the order in which they part.
bool Mover::left_of(const Arm& a, const Arm& b, Id centre_row) const {
  if (a.way != b.way) return a.way < b.way;
  const auto end_in = [&](const Arm& arm, Id row) {
    return arm.tied && row == arm.end_row ? arm.end : gap_end(stops_[stop_index(arm, row)].gap);
  };
  for (Id row = centre_row + step(a.way);; row += step(a.way)) {
    if (end_in(a, row) != end_in(b, row)) return end_in(a, row) < end_in(b, row);
    if (row == a.end_row || row == b.end_row)
      return std::pair(row != a.end_row, a.link) < std::pair(row != b.end_row, b.link);
  }
}

void Mover::put_back(Star& star, Spot spot) {
  const Id old_row = wiring_.vertices[star.centre].row;
  edits_.remove(wiring_, star.centre);
  for (const Id vertex : star.vertices) edits_.remove(wiring_, vertex);
  if (spot.row != old_row) {
    wiring_.stretch += added_length(star, spot.row);
    star.refit(wiring_, spot.row);
  }
  std::erase_if(star.arms, [](const Arm& arm) { return arm.count == 0; });
  std::sort(star.arms.begin(), star.arms.end(),
            [&](const Arm& a, const Arm& b) { return left_of(a, b, spot.row); });
  if (sketch_ != nullptr) update_sketch(star, spot);
  edits_.insert(star.centre, spot.row, spot.gap);
  for (const Arm& arm : star.arms)
    for (Id distance = 1; distance <= arm.count; ++distance) {
      const Id row = spot.row + distance * step(arm.way);
      edits_.insert(star.vertex_at(arm, distance), row, stops_[stop_index(arm, row)].gap);
    }
  edits_.apply(wiring_);
}

}  // namespace sugi::search
