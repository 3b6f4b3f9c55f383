#include "search/mover.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "search/allowed.hpp"
#include "search/scans.hpp"

namespace sugi::search {
namespace {

constexpr Cost impossible = std::numeric_limits<Cost>::max() / 2;
// Odds are listed for costs that differ by this much.
constexpr Cost odds_step = crossing_cost / 16;

GapCost* room_in(std::vector<GapCost>& costs, Id first, Id count) {
  if (std::ssize(costs) < first + count + gap_padding)
    costs.resize(2 * (first + count) + gap_padding);
  return costs.data() + first;
}

Band around(const Part& part, Id vertex, Id reach) {
  const Id layer = part.vertices[vertex].layer;
  const Id last =
      std::min(std::max(part.position[vertex] + reach, 2 * reach - 1), part.width(layer));
  return {layer, std::max(last - 2 * reach + 1, 0), last};
}

// Adds to each gap the price of the inversions that the vertex would make there, in units of
// `weight`, less an amount that all gaps share.
template <class Number>
void add_inversions(const Part& part, Id vertex, Band band, Cost weight, Number* cost) {
  if (part.inversion_price == 0 || !part.vertices[vertex].landmark()) return;
  const auto others = std::span(part.layers[band.layer]).subspan(band.first, band.size() - 1);
  Cost inversions = std::ranges::count_if(
      others, [&](Id other) { return other < vertex && part.vertices[other].landmark(); });
  for (std::size_t gap = 0;; ++gap) {
    cost[gap] += static_cast<Number>(inversions * part.inversion_price / weight);
    if (gap == others.size()) break;
    if (others[gap] != vertex && part.vertices[others[gap]].landmark())
      inversions += others[gap] < vertex ? -1 : 1;
  }
}

}  // namespace

Mover::Mover(Part& part, const MoveSettings& settings, Random random, Sketch* sketch)
    : part_(part), settings_(settings), random_(random), sketch_(sketch) {
  const double ratio =
      settings.temperature > 0 ? std::exp(-odds_step / (settings.temperature * crossing_cost)) : 0;
  for (std::uint32_t odds = best_odds; odds > 0; odds = static_cast<std::uint32_t>(odds * ratio))
    odds_.push_back(odds);
}

std::pair<Id, Id> Mover::layer_range(const Star& star) const {
  const Id layer = part_.vertices[star.centre].layer;
  if (!part_.vertices[star.centre].mobile || !settings_.change_layers) return {layer, layer};
  Cost pull = 0;
  for (const Arm& arm : star.arms) {
    if (arm.node_layer == none) return {layer, layer};
    pull += step(arm.way) * part_.rules->edges[part_.edge_of_half[arm.half]].length_weight;
  }
  if (pull != 0 && settings_.length_price < 0) return {layer, layer};

  // Costs in different layers compare only if they are exact, so those layers must be seen whole.
  const auto narrow = [&](Id at) { return part_.width(at) < 2 * settings_.reach; };
  const auto leaves_room = [&](Id at) {
    return std::all_of(star.arms.begin(), star.arms.end(), [&](const Arm& arm) {
      const EdgeRule& rule = part_.rules->edges[part_.edge_of_half[arm.half]];
      return (arm.node_layer - at) * step(arm.way) >= rule.min_layers &&
             (part_.node_layer(arm.node_layer) - part_.node_layer(at)) * step(arm.way) >=
                 rule.min_node_layers;
    });
  };
  std::array range{layer, layer};
  if (!narrow(layer - 1) || !narrow(layer) || !narrow(layer + 1)) return {layer, layer};
  for (const Way way : {up, down})
    for (Id at = layer + step(way), changes = 0;
         at > 0 && at + 1 < part_.layer_count() && changes < most_layer_change; at += step(way)) {
      if (!narrow(at + step(way))) break;
      if (part_.node_layer(at) == none) continue;
      if (!leaves_room(at)) break;
      range[way] = at;
      ++changes;
    }
  return {range[up], range[down]};
}

std::int64_t Mover::move(Star& star, std::int64_t limit) {
  gap_costs_.forget();
  work_ = work_per_move;
  stops_.clear();
  costs_used_ = 0;
  std::tie(top_, bottom_) = layer_range(star);
  star.lift(part_);
  const auto work = [&] { return work_ + gap_costs_.work(); };
  for (auto arm = star.arms.begin(); arm != star.arms.end() && work() <= limit; ++arm)
    cost_arm(star, *arm);
  const Spot spot = work() <= limit ? choose_spot(star) : Spot{none, none};
  if (spot.layer != none) {
    // One rule for ties keeps the arms from crossing each other.
    const double lean = random_.real();
    for (const Arm& arm : star.arms) trace_arm(star, arm, spot, lean);
  }
  star.lower(part_);
  if (spot.layer != none) put_back(star, spot);
  return work();
}

Band Mover::centre_band(const Star& star, Id layer) const {
  if (top_ < bottom_) return {layer, 0, part_.width(layer)};
  return around(part_, star.centre, centre_reach_factor * settings_.reach);
}

Band Mover::band_at(const Star& star, const Arm& arm, Id layer) const {
  const Id distance = std::abs(layer - part_.vertices[star.centre].layer);
  if (top_ < bottom_ ? layer >= top_ - 1 && layer <= bottom_ + 1 : distance == 0)
    return centre_band(star, layer);
  return around(part_, star.vertex_at(arm, distance), settings_.reach);
}

// The stop's costs, less the gaps where the arm's vertex may not stand, and with its inversions.
const GapCost* Mover::allowed_costs(const Star& star, const Arm& arm, const Stop& stop) {
  if (!part_.clustered && part_.inversion_price == 0) return costs_.data() + stop.first_cost;
  GapCost* cost = room_in(allowed_, 0, stop.band.size());
  std::copy_n(costs_.data() + stop.first_cost, stop.band.size(), cost);
  const Id vertex =
      star.vertex_at(arm, (stop.band.layer - part_.vertices[star.centre].layer) * step(arm.way));
  if (vertex != none) add_inversions(part_, vertex, stop.band, arm.weight, cost);
  if (vertex != none)
    bar_for_vertex(part_, vertex, stop.band, cost);
  else
    bar_for_edge(part_, part_.edge_of_half[arm.half], stop.band, cost);
  work_ += stop.band.size();
  return cost;
}

void Mover::cost_arm(const Star& star, Arm& arm) {
  arm.first_stop = static_cast<Id>(stops_.size());
  const Id inward = -step(arm.way);
  const Id last_layer = arm.way == down ? top_ : bottom_;
  if (arm.tied) stops_.push_back({{arm.end_layer, 0, 0}, 0});
  for (Id layer = arm.end_layer + (arm.tied ? inward : 0); layer != last_layer + inward;
       layer += inward) {
    const Band band = band_at(star, arm, layer);
    GapCost* cost = room_in(costs_, costs_used_, band.size());
    if (layer == arm.end_layer)
      std::fill_n(cost, band.size(), 0);
    else if (arm.tied && layer == arm.end_layer + inward)
      gap_costs_.to_end(band, arm.way, arm.end, cost);
    else
      gap_costs_.step(
          stops_.back().inward = gap_costs_.segments(stops_.back().band, opposite(arm.way)),
          allowed_costs(star, arm, stops_.back()), band, cost);
    stops_.push_back({band, costs_used_});
    costs_used_ += band.size();
    work_ += work_per_costed_layer;
  }
}

Cost Mover::added_length(const Star& star, Id layer) const {
  const Id old_layer = part_.vertices[star.centre].layer;
  if (layer == old_layer) return 0;
  Cost pull = 0;
  for (const Arm& arm : star.arms)
    pull += step(arm.way) * part_.rules->edges[part_.edge_of_half[arm.half]].length_weight;
  return pull * (part_.node_layer(old_layer) - part_.node_layer(layer));
}

// Appends the cost of standing in each gap of the layer's band to `totals_`.
void Mover::total_layer(const Star& star, Id layer) {
  const Band band = centre_band(star, layer);
  const Id count = band.size();
  choices_.push_back(band);
  totals_.resize(totals_.size() + count, added_length(star, layer) * settings_.length_price);
  Cost* total = totals_.data() + totals_.size() - count;
  add_inversions(part_, star.centre, band, 1, total);
  GapCost* worst = room_in(column_, 0, count);
  std::fill_n(worst, count, 0);
  bar_for_vertex(part_, star.centre, band, worst);
  for (const Arm& arm : star.arms) {
    const GapCost* cost = costs_.data() + stops_[stop_index(arm, layer)].first_cost;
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
    const Cost steps = (total - least + odds_step - 1) / odds_step;
    return steps < std::ssize(odds_) ? odds_[steps] : 0;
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
  for (Id layer = top_; layer <= bottom_; ++layer)
    if (top_ == bottom_ || part_.node_layer(layer) != none) total_layer(star, layer);
  const Cost least = *std::min_element(totals_.begin(), totals_.end());
  if (least == impossible) return {none, none};
  if (sketch_ != nullptr) return straightest(star, least);
  auto index = static_cast<Id>(draw(least));
  auto band = choices_.begin();
  for (; index >= band->size(); ++band) index -= band->size();
  return {band->layer, band->first + index};
}

// Follows the cheapest route outwards. Among equals it takes the gap nearest to a straight line in
// the sketch, or else to `lean` times the layer's width.
void Mover::trace_arm(const Star& star, const Arm& arm, Spot centre, double lean) {
  const Id outward = step(arm.way);
  Id gap = centre.gap;
  for (Id layer = centre.layer + outward; layer != arm.end_layer + (arm.tied ? 0 : outward);
       layer += outward) {
    Stop& stop = stops_[stop_index(arm, layer)];
    GapCost* column = room_in(column_, 0, stop.band.size());
    gap_costs_.to_end(stop.inward, gap_slot(gap), column);
    work_ += work_per_traced_layer + stop.band.size();
    const GapCost* beyond = allowed_costs(star, arm, stop);
    const Id aim = sketch_ != nullptr
                       ? sketch_->gap_at(part_, layer, straight_x(arm, centre.layer, layer))
                       : static_cast<Id>(lean * (part_.width(layer) + 1));
    gap = stop.gap = stop.band.first + nearest_least_sum({column, column + stop.band.size()},
                                                         beyond, aim - stop.band.first);
  }
}

// Arms that share a gap stand in the order in which they part.
bool Mover::left_of(const Arm& a, const Arm& b, Id centre_layer) const {
  if (a.way != b.way) return a.way < b.way;
  const auto end_in = [&](const Arm& arm, Id layer) {
    return arm.tied && layer == arm.end_layer ? arm.end
                                              : gap_slot(stops_[stop_index(arm, layer)].gap);
  };
  for (Id layer = centre_layer + step(a.way);; layer += step(a.way)) {
    if (end_in(a, layer) != end_in(b, layer)) return end_in(a, layer) < end_in(b, layer);
    if (layer == a.end_layer || layer == b.end_layer)
      return std::pair(layer != a.end_layer, a.half) < std::pair(layer != b.end_layer, b.half);
  }
}

void Mover::put_back(Star& star, Spot spot) {
  const Id old_layer = part_.vertices[star.centre].layer;
  edits_.remove(part_, star.centre);
  for (const Id vertex : star.vertices) edits_.remove(part_, vertex);
  if (spot.layer != old_layer) {
    part_.stretch += added_length(star, spot.layer);
    star.refit(part_, spot.layer);
  }
  std::erase_if(star.arms, [](const Arm& arm) { return arm.count == 0; });
  std::sort(star.arms.begin(), star.arms.end(),
            [&](const Arm& a, const Arm& b) { return left_of(a, b, spot.layer); });
  if (sketch_ != nullptr) update_sketch(star, spot);
  edits_.insert(star.centre, spot.layer, spot.gap);
  for (const Arm& arm : star.arms)
    for (Id distance = 1; distance <= arm.count; ++distance) {
      const Id layer = spot.layer + distance * step(arm.way);
      edits_.insert(star.vertex_at(arm, distance), layer, stops_[stop_index(arm, layer)].gap);
    }
  edits_.apply(part_);
}

}  // namespace sugi::search
