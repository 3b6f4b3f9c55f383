// Radial sifting (Bachmaier and Forster, 2006, section 4.4), toward both neighbouring rings.
//
// The vertex walks once round its ring each way, and each of its segments keeps a running count of
// its own crossings. Every place is thus reached twice, and each segment takes the cheaper way. Two
// that crossed each other could trade ways at no cost (their Lemma 2), so the parting needs no
// search. A ring takes O(S^2) for the S segments beside it, where the paper needs O(V^2 S).
#include "ring_sifter.hpp"

#include <algorithm>

namespace sugi::radial {
namespace {

// A hub that would have to compare more pairs of segments than this stays where it is.
constexpr std::size_t max_pairs = 10'000'000;

}  // namespace

Id RingSifter::passed_vertex(Id step, int direction) const {
  const auto size = static_cast<Id>(ring_.size());
  const Id at = embedding_.position(vertex_) + direction * step;
  return ring_[at < 0 ? at + size : at >= size ? at - size : at];
}

void RingSifter::list_passed(Toward way) {
  const Id ring = embedding_.ring_of(vertex_) + (way == Toward::inner ? -1 : 1);
  const auto period = std::ssize(embedding_.ring(ring));
  for (const int direction : {1, -1}) {
    Passed& passed = passed_[direction < 0 ? 1 : 0];
    passed.far.clear();
    passed.weight.clear();
    passed.first.assign(1, 0);
    for (Id step = 1; step <= steps_; ++step) {
      const Id other = passed_vertex(step, direction);
      const bool over_ray =
          (embedding_.position(other) - embedding_.position(vertex_)) * direction < 0;
      for (const Id segment : embedding_.segments(other, way)) {
        // Mirrored on the way back, so that both walks count alike.
        passed.far.push_back(direction * embedding_.far_position(segment, way) +
                             (over_ray ? period : 0));
        passed.weight.push_back(embedding_.weight(segment));
      }
      passed.first.push_back(static_cast<Id>(passed.far.size()));
    }
    work_ += steps_ + 2 * std::ssize(passed.far);
  }
}

void RingSifter::walk(Id segment, Toward way) {
  for (const int back : {0, 1}) {
    const Passed& passed = passed_[back];
    const std::int64_t own = (back == 0 ? 1 : -1) * embedding_.far_position(segment, way);
    change_[back].resize(steps_ + 1);
    std::int64_t change = 0;
    for (Id step = 1, at = 0; step <= steps_; ++step) {
      for (; at < passed.first[step]; ++at)
        change += passed.weight[at] * std::clamp<std::int64_t>(passed.far[at] - own, -1, 1);
      change_[back][step] = change;
    }
    work_ += steps_ + std::ssize(passed.far);
  }
}

RingSifter::Choice RingSifter::choose(Id slot) const {
  const int nearer = nearer_direction(slot);
  const auto change = [&](int direction) {
    return direction > 0 ? change_[0][slot] : change_[1][slots_ - slot];
  };
  if (steps_ == slots_ && change(-nearer) < change(nearer)) return {change(-nearer), -nearer};
  return {change(nearer), nearer};
}

void RingSifter::add_ring_edges() {
  const auto size = static_cast<Id>(ring_.size());
  const Id home = embedding_.position(vertex_);
  for (const int direction : {1, -1}) {
    std::int64_t change = 0;
    for (Id step = 1; step <= slots_; ++step) {
      const Id slot = direction > 0 ? step : slots_ - step;
      if (nearer_direction(slot) != direction) break;
      // Places count from home, the way of the walk. Those passed have moved back by one.
      const auto lengthening = [&](Id end, Id from, Id to) {
        const Id place = ((embedding_.position(end) - home) * direction + size) % size;
        if (place == 0 || place == step) return 0;
        const Id now = place < step ? place - 1 : place;
        return steps_between(now, to, size) - steps_between(now, from, size);
      };
      for (const Id end : neighbours_[vertex_]) change += lengthening(end, step - 1, step);
      for (const Id end : neighbours_[passed_vertex(step, direction)])
        change += lengthening(end, step, step - 1);
      total_[slot] += change;
      work_ += 2 + 4 * (std::ssize(neighbours_[vertex_]) +
                        std::ssize(neighbours_[passed_vertex(step, direction)]));
    }
  }
}

void RingSifter::move_to(Id slot) {
  const int direction = nearer_direction(slot);
  for (const Toward way : both_ways) {
    const auto segments = embedding_.segments(vertex_, way);
    if (segments.empty() || steps_ < slots_) continue;
    list_passed(way);
    for (const Id segment : segments) {
      walk(segment, way);
      if (choose(slot).direction != direction)
        embedding_.set_turns(segment, way, embedding_.turns(segment, way) + direction);
    }
  }
  for (Id left = direction > 0 ? slot : slots_ - slot; left > 0; --left)
    embedding_.swap_with_next(embedding_.ring_of(vertex_),
                              embedding_.position(direction > 0 ? vertex_ : passed_vertex(1, -1)));
}

std::int64_t RingSifter::sift(Id vertex) {
  vertex_ = vertex;
  ring_ = embedding_.ring(embedding_.ring_of(vertex));
  const auto others = static_cast<Id>(ring_.size()) - 1;
  if (others == 0) return 0;
  steps_ = others <= 2 * reach_ ? others : reach_;
  slots_ = others <= 2 * reach_ ? others : 2 * reach_ + 1;

  // The first slot and the last are both home, where segments may go once round either way.
  total_.assign(slots_ + 1, 0);
  for (const Toward way : both_ways) {
    const auto segments = embedding_.segments(vertex, way);
    if (segments.empty()) continue;
    list_passed(way);
    if (segments.size() * (passed_[0].far.size() + passed_[1].far.size()) > max_pairs) return 0;
    for (const Id segment : segments) {
      walk(segment, way);
      for (Id slot = 0; slot <= slots_; ++slot)
        total_[slot] += embedding_.weight(segment) * choose(slot).change;
    }
  }
  if (!neighbours_.items().empty()) add_ring_edges();

  const std::int64_t least = *std::min_element(total_.begin(), total_.end());
  Id tie = random_.below(std::count(total_.begin(), total_.end(), least));
  Id slot = 0;
  while (total_[slot] != least || tie-- > 0) ++slot;
  if (least < 0 || slot % slots_ != 0) move_to(slot);
  return -least;
}

}  // namespace sugi::radial
