#include "greedy_switch/decider.hpp"

#include <algorithm>

namespace sugi::greedy_switch {
namespace {

/// Merging lists up to this long is faster than looking their entry up.
constexpr Id short_lists = 16;
/// The full matrix of such a layer takes 800 MB.
constexpr std::int64_t widest_full_matrix = 10'000;

}  // namespace

Decider::Decider(const Graph& graph, LayerOrder& order, Method method)
    : order_(&order),
      method_(method),
      in_layer_(graph, order),
      north_south_(graph, order),
      above_(order),
      below_(order),
      row_(order.vertex_count()) {}

void Decider::enter(Id layer, Fixed fixed) {
  layer_ = layer;
  fixed_ = fixed;
  if (fixed.above) above_.prepare(layer, Side::top);
  if (fixed.below) below_.prepare(layer, Side::bottom);
  for (const Id vertex : order_->layer(layer)) row_[vertex] = order_->position(vertex);
  if (!known_entries_.empty()) known_entries_ = {};
  if (method_ != Method::matrix) return;

  const std::int64_t width = std::ssize(order_->layer(layer));
  if (width > widest_full_matrix)
    throw std::runtime_error("a layer of " + std::to_string(width) +
                             " vertices is too wide for the full matrix; use on-demand");
  full_matrix_.assign(width * width, 0);
  for (Id left = 0; left < width; ++left)
    for (Id right = left + 1; right < width; ++right) {
      const PairCrossings entry = compute(left, right);
      full_matrix_[left * width + right] = entry.kept;
      full_matrix_[right * width + left] = entry.switched;
    }
}

PairCrossings Decider::compute(Id left_row, Id right_row) const {
  PairCrossings entry;
  if (fixed_.above) entry += above_.count(left_row, right_row);
  if (fixed_.below) entry += below_.count(left_row, right_row);
  return entry;
}

PairCrossings Decider::between_layers(Id left, Id right) {
  const std::int64_t width = std::ssize(order_->layer(layer_));
  const Id a = row_[left];
  const Id b = row_[right];
  if (method_ == Method::matrix) return {full_matrix_[a * width + b], full_matrix_[b * width + a]};
  const Id length = (fixed_.above ? above_.degree(a) + above_.degree(b) : 0) +
                    (fixed_.below ? below_.degree(a) + below_.degree(b) : 0);
  if (length <= short_lists) return compute(a, b);
  const auto [low, high] = std::minmax(a, b);
  const auto [entry, fresh] = known_entries_.try_emplace(low * width + high);
  if (fresh) entry->second = compute(low, high);
  return a < b ? entry->second : PairCrossings{entry->second.switched, entry->second.kept};
}

// These depend on the rest of the layer, so they have no place in the matrix.
PairCrossings Decider::within_layer(Id left, Id right) const {
  PairCrossings crossings = in_layer_.count(left, right);
  if (north_south_.unit(left) != none || north_south_.unit(right) != none)
    crossings += north_south_.count(left, right);
  return crossings;
}

Gain Decider::recount(Id position) {
  Gain gain;
  for (const int sign : {1, -1}) {
    const std::int64_t between = (fixed_.above ? between_layer_crossings(*order_, layer_ - 1) : 0) +
                                 (fixed_.below ? between_layer_crossings(*order_, layer_) : 0);
    gain.between_layers += sign * between;
    gain.total += sign * (between + in_layer_.count(layer_) + north_south_.count(layer_));
    order_->switch_neighbours(layer_, position);
  }
  return gain;
}

Gain Decider::gain(Id position) {
  if (method_ == Method::recount) return recount(position);
  const auto pair = order_->layer(layer_).subspan(position, 2);
  const std::int64_t between = between_layers(pair[0], pair[1]).gain();
  return {between, between + within_layer(pair[0], pair[1]).gain()};
}

bool Decider::tangled(Id position) {
  const auto pair = order_->layer(layer_).subspan(position, 2);
  return between_layers(pair[0], pair[1]).kept > 0 || within_layer(pair[0], pair[1]).kept > 0;
}

}  // namespace sugi::greedy_switch
