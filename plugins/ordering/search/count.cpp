#include "search/count.hpp"

#include <algorithm>

namespace sugi::search {

Cost Counter::count(const Wiring& wiring) {
  Cost total = 0;
  for (Id row = 0; row + 1 < wiring.row_count(); ++row) total += count_below(wiring, row);
  return total;
}

Cost Counter::count_below(const Wiring& wiring, Id row) {
  // Each port of the lower row has a slot.
  Id slots = wiring.width(row + 1);
  if (wiring.ported) {
    first_slot_.clear();
    slots = 0;
    for (const Id vertex : wiring.rows[row + 1]) {
      first_slot_.push_back(slots);
      slots += wiring.vertices[vertex].ported ? wiring.vertices[vertex].degree(up) + 1 : 1;
    }
  }
  // Slots are mirrored, so that `before` sums the wires that end further right.
  const auto slot = [&](const Link& link) {
    const Id at = wiring.position[link.to];
    return slots - 1 - (wiring.ported ? first_slot_[at] + link.port : at);
  };
  sums_.reset(slots);
  Cost total = 0;
  Id rightmost = slots;
  const auto add_fan = [&](std::span<const Link> fan) {
    for (const Link& link : fan)
      if (slot(link) > rightmost) total += link.weight * sums_.before(slot(link));
    for (const Link& link : fan) {
      sums_.add(slot(link), link.weight);
      rightmost = std::min(rightmost, slot(link));
    }
  };
  for (const Id vertex : wiring.rows[row]) {
    std::span<const Link> links = wiring.links_of(vertex, down);
    while (!links.empty()) {
      std::size_t fan = links.size();
      if (wiring.vertices[vertex].ported)
        for (fan = 1; fan < links.size() &&
                      wiring.links[links[fan].twin].port == wiring.links[links[0].twin].port;)
          ++fan;
      add_fan(links.first(fan));
      links = links.subspan(fan);
    }
  }
  return total;
}

void mark_crossed(const Wiring& wiring, std::vector<std::uint8_t>& crossed) {
  crossed.assign(wiring.vertices.size(), 0);
  // From either end of a row, a wire is crossed if an earlier vertex has reached further.
  const auto scan = [&](auto first, const auto& last, Id sign) {
    Id furthest = std::numeric_limits<Id>::min();
    for (; first != last; ++first) {
      const Id before = furthest;
      for (const Link& link : wiring.links_of(*first, down)) {
        const Id reach = sign * wiring.position[link.to];
        if (reach < before) crossed[*first] = crossed[link.to] = 1;
        furthest = std::max(furthest, reach);
      }
    }
  };
  for (const std::vector<Id>& row : wiring.rows) {
    scan(row.begin(), row.end(), 1);
    scan(row.rbegin(), row.rend(), -1);
  }
}

}  // namespace sugi::search
