// The weighted median and the transposition of Gansner, Koutsofios, North and Vo (1993). What a
// reader sees of them is mostly how they break ties, so the sort exchanges neighbours in passes, as
// dot's does, in O(width^2) for a level. A level too wide for that gets an ordinary sort.
#include "classic/moves.hpp"

#include <algorithm>
#include <utility>

namespace sugi::classic {
namespace {

constexpr std::int64_t no_key = -1;
// Nobody has arranged a wider level by hand.
constexpr std::size_t widest_bubble = 250;

std::int64_t weighted_median(std::span<const std::int64_t> sorted) {
  if (sorted.empty()) return no_key;
  const std::int64_t right = sorted[sorted.size() / 2];
  if (sorted.size() % 2 == 1) return right;
  const std::int64_t left = sorted[sorted.size() / 2 - 1];
  const std::int64_t left_spread = left - sorted.front();
  const std::int64_t right_spread = sorted.back() - right;
  if (left_spread == right_spread) return (left + right) / 2;
  return (left * right_spread + right * left_spread) / (left_spread + right_spread);
}

}  // namespace

bool Moves::must_stay(const Vertex& left, Id right) const {
  return (confined_ && left.scope != levels_.vertices[right].scope) ||
         std::ranges::find(left.stays_before, right) != left.stays_before.end();
}

void Moves::exchange(Id& left, Id& right) {
  std::swap(levels_.vertices[left].position, levels_.vertices[right].position);
  std::swap(left, right);
}

/// All the segments between a vertex and one proxy count as one.
std::int64_t Moves::median_key(const Vertex& vertex, Way toward) {
  places_.clear();
  merged_.clear();
  for (const Id id : vertex.segments[toward]) {
    const Segment& segment = levels_.segments[id];
    if (segment.weight == 0) continue;
    const Vertex& other = levels_.vertices[segment.shown[toward]];
    if (vertex.proxy_of != none || other.proxy_of != none) {
      if (std::ranges::find(merged_, other.position) != merged_.end()) continue;
      merged_.push_back(other.position);
    }
    places_.push_back(key_scale * other.position +
                      (other.proxy_of == none ? segment.port[toward].bearing : 0));
  }
  work_ += 1 + std::ssize(places_);
  std::ranges::sort(places_);
  return weighted_median(places_);
}

/// A vertex with no segments takes a key next to that of a vertex that a flat joins it to.
bool Moves::follow_flat_neighbour(Vertex& vertex) const {
  const bool follows = !vertex.flats_in.empty();
  const Vertex* nearest = nullptr;
  for (const Id id : follows ? vertex.flats_in : vertex.flats_out) {
    const Vertex& other = levels_.vertices[follows ? levels_.flats[id].from : levels_.flats[id].to];
    if (nearest == nullptr ||
        (follows ? other.position > nearest->position : other.position < nearest->position))
      nearest = &other;
  }
  if (nearest == nullptr || nearest->key < (follows ? 0 : 1)) return false;
  vertex.key = nearest->key + (follows ? 1 : -1);
  return true;
}

/// One pass from the left, in which each vertex with a key meets the next that has one.
bool Moves::bubble(std::span<Id> members, bool exchange_ties) {
  bool changed = false;
  Id* carried = nullptr;
  // Once a pass is beyond a cluster without a key, it takes no further cluster for a partner.
  bool beyond_cluster = false;
  for (Id& member : members) {
    const Vertex& vertex = levels_.vertices[member];
    const bool clustered = confined_ || vertex.proxy_of != none;
    if (carried != nullptr) {
      if (beyond_cluster && clustered) continue;
      const Vertex& left = levels_.vertices[*carried];
      if (!must_stay(left, member)) {
        if (vertex.key < 0) {
          beyond_cluster = beyond_cluster || clustered;
          continue;
        }
        if (left.key > vertex.key || (exchange_ties && left.key == vertex.key)) {
          exchange(*carried, member);
          changed = true;
        }
      }
    }
    carried = levels_.vertices[member].key >= 0 ? &member : nullptr;
    beyond_cluster = false;
  }
  work_ += std::ssize(members);
  return changed;
}

/// Sorts each run of vertices that no rule separates.
void Moves::sort_wide(std::span<Id> members) {
  std::vector<Id*> slots;
  std::vector<Id> run;
  const auto finish_run = [&] {
    std::ranges::stable_sort(run, {}, [&](Id vertex) { return levels_.vertices[vertex].key; });
    for (std::size_t at = 0; at < run.size(); ++at) *slots[at] = run[at];
    slots.clear();
    run.clear();
  };
  const Id first = levels_.vertices[members.front()].position;
  Id scope = none;
  for (Id& member : members) {
    const Vertex& vertex = levels_.vertices[member];
    if (std::exchange(scope, vertex.scope) != vertex.scope) finish_run();
    if (vertex.key < 0 || !vertex.flats_in.empty() || !vertex.flats_out.empty()) continue;
    slots.push_back(&member);
    run.push_back(member);
  }
  finish_run();
  for (Id at = first; const Id member : members) levels_.vertices[member].position = at++;
}

void Moves::sort_levels(const Window& window, Way way, bool exchange_ties) {
  const Id last = static_cast<Id>(levels_.order.size()) - 1;
  for (Id step = 0; step < std::ssize(window.ranges); ++step) {
    const Id level = way == down ? window.first_level + step : window.last_level() - step;
    if (level == (way == down ? 0 : last)) continue;
    auto members = window.of(levels_, level);
    for (const Id id : members)
      levels_.vertices[id].key = median_key(levels_.vertices[id], opposite(way));
    bool any_adrift = false;
    for (const Id id : members)
      if (Vertex& vertex = levels_.vertices[id];
          vertex.segments[up].empty() && vertex.segments[down].empty())
        any_adrift = !follow_flat_neighbour(vertex) || any_adrift;
    if (members.size() > widest_bubble) {
      sort_wide(members);
      continue;
    }
    for (auto passes = members.size(); passes > 0 && bubble(members, exchange_ties); --passes)
      if (!any_adrift && !exchange_ties) members = members.first(members.size() - 1);
  }
}

void Moves::swap_neighbours(const Window& window, bool exchange_ties) {
  // Per level of the window, with one more at each end.
  std::vector<bool> stirred(window.ranges.size() + 2, true);
  for (bool gained = true; gained && !spent();) {
    gained = false;
    for (Id step = 0; step < std::ssize(window.ranges); ++step) {
      if (!stirred[step + 1]) continue;
      stirred[step + 1] = false;
      const auto members = window.of(levels_, window.first_level + step);
      for (std::size_t at = 1; at < members.size(); ++at) {
        const Vertex& left = levels_.vertices[members[at - 1]];
        if (must_stay(left, members[at])) continue;
        work_ += 2 * std::ssize(left.segments[up]) + 2 * std::ssize(left.segments[down]);
        const auto [now, swapped] = counter_.between(members[at - 1], members[at]);
        if (swapped > now || (swapped == now && (!exchange_ties || now == 0))) continue;
        exchange(members[at - 1], members[at]);
        gained = gained || swapped < now;
        stirred[step] = stirred[step + 1] = stirred[step + 2] = true;
      }
    }
  }
}

}  // namespace sugi::classic
