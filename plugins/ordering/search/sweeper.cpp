#include "search/sweeper.hpp"

#include <algorithm>

namespace sugi::search {
namespace {

constexpr float unmet = -1;

bool bound(const Wiring& wiring) { return wiring.clustered || !wiring.precedences.empty(); }

// Ports spread over less than one position.
float end_of(const Wiring& wiring, const Link& link) {
  const auto position = static_cast<float>(wiring.position[link.to]);
  return link.port == 0
             ? position
             : position + static_cast<float>(link.port) / static_cast<float>(link.port + 4);
}

}  // namespace

// Follows links that go `way` first; the others wait until those are exhausted.
void Sweeper::walk(const Wiring& wiring, Id root, Way way, Random* random) {
  later_.assign(1, root);
  while (!later_.empty()) {
    stack_.assign(1, later_.back());
    later_.pop_back();
    while (!stack_.empty()) {
      const Id vertex = stack_.back();
      stack_.pop_back();
      if (keys_[vertex] != unmet) continue;
      std::vector<Id>& row = met_[wiring.vertices[vertex].row];
      keys_[vertex] = static_cast<float>(row.size());
      row.push_back(vertex);
      const std::size_t before = stack_.size();
      const auto links = wiring.links_of(vertex, way);
      for (auto link = links.rbegin(); link != links.rend(); ++link) stack_.push_back(link->to);
      if (random == nullptr) continue;
      if (!wiring.vertices[vertex].ported) random->shuffle(std::span(stack_).subspan(before));
      for (const Link& link : wiring.links_of(vertex, opposite(way)))
        if (keys_[link.to] == unmet) later_.push_back(link.to);
    }
  }
}

void Sweeper::start(Wiring& wiring, Way way, Random* random) {
  keys_.assign(wiring.vertices.size(), unmet);
  met_.resize(wiring.rows.size());
  for (std::vector<Id>& row : met_) row.clear();
  std::vector<Id> roots;
  for (const std::vector<Id>& row : wiring.rows)
    for (const Id vertex : row)
      if (wiring.vertices[vertex].degree(opposite(way)) == 0) roots.push_back(vertex);
  const auto rank = [&](Id vertex) {
    return std::pair(wiring.vertices[vertex].role, wiring.vertices[vertex].origin);
  };
  std::stable_sort(roots.begin(), roots.end(), [&](Id a, Id b) { return rank(a) < rank(b); });
  if (random != nullptr) random->shuffle(roots);
  for (const Id root : roots) walk(wiring, root, way, random);

  for (Id index = 0; index < wiring.row_count(); ++index) {
    const Id row = way == down ? index : wiring.row_count() - 1 - index;
    if (wiring.pinned_row[row]) continue;
    if (bound(wiring)) {
      regrouper_.sort(wiring, row, opposite(way), keys_);
    } else {
      wiring.rows[row] = met_[row];
      wiring.renumber(row);
    }
  }
}

void Sweeper::sweep(Wiring& wiring, Way way, bool by_median) {
  for (Id index = 1; index < wiring.row_count(); ++index) {
    const Id row = way == down ? index : wiring.row_count() - 1 - index;
    if (wiring.pinned_row[row] || wiring.width(row) < 2) continue;
    if (bound(wiring))
      sort_bound_row(wiring, row, opposite(way), by_median);
    else
      sort_free_row(wiring, row, opposite(way), by_median);
  }
}

float Sweeper::key_of(const Wiring& wiring, std::span<const Link> links, bool by_median) {
  if (by_median && links.size() > 2) {
    ends_.clear();
    for (const Link& link : links) ends_.push_back(end_of(wiring, link));
    const auto middle = ends_.begin() + std::ssize(ends_) / 2;
    std::nth_element(ends_.begin(), middle, ends_.end());
    return ends_.size() % 2 == 1 ? *middle
                                 : (*middle + *std::max_element(ends_.begin(), middle)) / 2;
  }
  double sum = 0;
  double weight = 0;
  for (const Link& link : links) {
    sum += static_cast<double>(end_of(wiring, link)) * link.weight;
    weight += link.weight;
  }
  return static_cast<float>(sum / weight);
}

// Vertices without links to the fixed row keep their positions.
void Sweeper::sort_free_row(Wiring& wiring, Id row, Way fixed, bool by_median) {
  passing_.clear();
  others_.clear();
  std::vector<Id>& members = wiring.rows[row];
  for (const Id source : wiring.rows[row + step(fixed)]) {
    const auto links = wiring.links_of(source, opposite(fixed));
    for (const Link& link : links) {
      const Vertex& target = wiring.vertices[link.to];
      if (link.twin != target.first[fixed]) continue;
      if (links.size() == 1 && target.degree(fixed) == 1)
        passing_.push_back(
            {static_cast<float>(wiring.position[source]), wiring.position[link.to], link.to});
      else
        others_.push_back({key_of(wiring, wiring.links_of(link.to, fixed), by_median),
                           wiring.position[link.to], link.to});
    }
  }
  std::sort(others_.begin(), others_.end());
  merged_.resize(passing_.size() + others_.size());
  std::merge(passing_.begin(), passing_.end(), others_.begin(), others_.end(), merged_.begin());
  auto next = merged_.begin();
  for (Id& vertex : members)
    if (wiring.vertices[vertex].degree(fixed) > 0) vertex = (next++)->vertex;
  wiring.renumber(row);
}

// Vertices without links to the fixed row follow their left neighbour.
void Sweeper::sort_bound_row(Wiring& wiring, Id row, Way fixed, bool by_median) {
  keys_.resize(wiring.vertices.size());
  const std::vector<Id>& members = wiring.rows[row];
  float previous = 0;
  for (const Id vertex : members) {
    const auto links = wiring.links_of(vertex, fixed);
    previous = keys_[vertex] = links.empty() ? previous : key_of(wiring, links, by_median);
  }
  regrouper_.sort(wiring, row, fixed, keys_);
}

}  // namespace sugi::search
