// Walks that give a first order, and the place of edges within a level in it. Each is linear.
#include "classic/starts.hpp"

#include <algorithm>
#include <sugi/support/walk.hpp>
#include <unordered_set>

namespace sugi::classic {
namespace {

/// The binding flats that start at each vertex of one level of a window, by index in that level.
std::vector<std::vector<Id>> binding_flats(const Levels& levels, std::span<const Id> members) {
  std::vector<std::vector<Id>> lists(members.size());
  for (std::size_t at = 0; at < members.size(); ++at)
    for (const Id flat : levels.vertices[members[at]].flats_out)
      if (levels.flats[flat].binding) lists[at].push_back(flat);
  return lists;
}

bool has_flats(const Levels& levels, std::span<const Id> members) {
  return std::ranges::any_of(members,
                             [&](Id vertex) { return !levels.vertices[vertex].flats_out.empty(); });
}

void turn(Levels& levels, Id flat) {
  Flat& turned = levels.flats[flat];
  std::erase(levels.vertices[turned.from].flats_out, flat);
  std::erase(levels.vertices[turned.to].flats_in, flat);
  std::swap(turned.from, turned.to);
  levels.attach_flat(flat);
}

/// The reverse postorder of a walk along the binding flats, so that each tail precedes its head.
void sort_along_flats(Levels& levels, std::span<Id> members, Id offset) {
  const bool backward = levels.runs_backward(members.front());
  const auto lists = binding_flats(levels, members);
  const auto count = static_cast<Id>(members.size());
  const auto head_of = [&](Id flat) {
    return levels.vertices[levels.flats[flat].to].position - offset;
  };
  std::vector<bool> entered(count);
  for (const auto& list : lists)
    for (const Id flat : list) entered[head_of(flat)] = true;
  std::vector<bool> met(count);
  std::vector<Id> heads_first;
  const auto follow = [&](Id /*from*/, Id flat) {
    if (met[head_of(flat)]) return none;
    met[head_of(flat)] = true;
    return head_of(flat);
  };
  for (Id step = 0; step < count; ++step)
    if (const Id at = backward ? step : count - 1 - step; !entered[at])
      walk_depth_first(lists, at, follow, [&](Id left) { heads_first.push_back(members[left]); });
  if (!backward) std::ranges::reverse(heads_first);
  for (Id at = 0; at < count; ++at)
    levels.vertices[members[at] = heads_first[at]].position = offset + at;
}

}  // namespace

std::vector<std::vector<Id>> walk_levels(const Levels& levels, std::span<const Id> members, Way way,
                                         Id first_level, Id level_count) {
  std::vector<std::vector<Id>> order(level_count);
  std::vector<Id> queue;
  std::unordered_set<Id> queued;
  std::unordered_set<Id> clusters_met;
  const auto offer = [&](Id vertex) {
    if (queued.insert(vertex).second) queue.push_back(vertex);
  };
  const auto place = [&](Id vertex) {
    order[levels.vertices[vertex].level - first_level].push_back(vertex);
    for (const Id segment : levels.vertices[vertex].segments[way])
      offer(levels.segments[segment].shown[way]);
  };
  std::size_t next = 0;
  for (const Id start : members) {
    if (levels.vertices[start].segments[opposite(way)].empty()) offer(start);
    while (next < queue.size()) {
      const Id vertex = queue[next++];
      if (const Id cluster = levels.vertices[vertex].proxy_of; cluster == none)
        place(vertex);
      else if (clusters_met.insert(cluster).second)
        std::ranges::for_each(levels.scopes[cluster].proxies, place);
    }
  }
  if (levels.runs_backward(members.front())) std::ranges::for_each(order, std::ranges::reverse);
  return order;
}

void bind_flats(Levels& levels, const Window& window) {
  enum class State : std::uint8_t { unseen, on_path, done };
  for (Id level = window.first_level; level <= window.last_level(); ++level) {
    const auto members = window.of(levels, level);
    if (!has_flats(levels, members)) continue;
    const auto lists = binding_flats(levels, members);
    const bool backward = levels.runs_backward(members.front());
    std::vector<State> state(members.size(), State::unseen);
    const auto follow = [&](Id /*from*/, Id id) {
      const Flat& flat = levels.flats[id];
      const Id head = levels.vertices[flat.to].position - window.at(level).begin;
      if (state[head] == State::on_path) turn(levels, id);
      levels.vertices[backward ? flat.to : flat.from].stays_before.push_back(backward ? flat.from
                                                                                      : flat.to);
      if (state[head] != State::unseen) return none;
      state[head] = State::on_path;
      return head;
    };
    for (Id root = 0; root < std::ssize(members); ++root) {
      if (state[root] != State::unseen) continue;
      state[root] = State::on_path;
      walk_depth_first(lists, root, follow, [&](Id left) { state[left] = State::done; });
    }
  }
}

void align_flats(Levels& levels, const Window& window) {
  for (Id level = window.first_level; level <= window.last_level(); ++level) {
    const auto members = window.of(levels, level);
    if (!has_flats(levels, members)) continue;
    sort_along_flats(levels, members, window.at(level).begin);
    std::vector<Id> backward;
    for (const Id vertex : members)
      for (const Id flat : levels.vertices[vertex].flats_out) {
        const Id lead =
            levels.vertices[levels.flats[flat].to].position - levels.vertices[vertex].position;
        if (levels.runs_backward(vertex) ? lead > 0 : lead < 0) backward.push_back(flat);
      }
    for (const Id flat : backward) turn(levels, flat);
  }
}

}  // namespace sugi::classic
