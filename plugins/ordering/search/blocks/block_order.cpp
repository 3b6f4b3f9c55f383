#include "search/blocks/block_order.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/digraph.hpp>
#include <utility>

namespace sugi::search {
namespace {

// Dummies; and the nodes of chains and at their loose ends, unless clusters tell them where to be.
bool follows(const Part& part, const Vertex& vertex) {
  return !vertex.held && vertex.degree(up) <= 1 && vertex.degree(down) <= 1 &&
         (!part.clustered || vertex.role == Role::dummy);
}

void drop_cycles(Id count, std::vector<std::pair<Id, Id>>& pairs) {
  std::vector<Arc> arcs;
  arcs.reserve(pairs.size());
  for (const auto& [left, right] : pairs) arcs.push_back({left, right});
  const std::vector<Id> component = strong_components(Digraph(count, arcs));
  std::erase_if(pairs,
                [&](const auto& pair) { return component[pair.first] == component[pair.second]; });
}

// Keeps the order of all that clusters and precedences bind. Of these only borders span layers, and
// they do not cross, so the pairs form no cycle.
void add_bound_pairs(const Part& part, std::span<const Id> block_of,
                     std::vector<std::pair<Id, Id>>& pairs) {
  if (!part.clustered && part.precedences.empty()) return;
  for (const std::vector<Id>& layer : part.layers) {
    Id left = none;
    for (const Id id : layer) {
      const Vertex& vertex = part.vertices[id];
      if (!vertex.held && (!part.clustered || vertex.role == Role::dummy)) continue;
      if (left != none) pairs.emplace_back(left, block_of[id]);
      left = block_of[id];
    }
  }
}

}  // namespace

BlockOrder::BlockOrder(const Part& part)
    : layer_start_(1, 0), outer_above_(part.layers.size() + 1, 0) {
  std::vector<Id> block_of(part.vertices.size(), none);
  std::vector<Id> bottom_vertex;
  std::vector<Id> latest_left;
  std::vector<double> place;  // as a share of the layers' widths; it orders blocks that never meet
  std::vector<std::pair<Id, Id>> arcs;
  for (Id layer = 0; layer < part.layer_count(); ++layer) {
    layer_start_.push_back(layer_start_.back() + part.width(layer));
    Id left = none;
    for (const Id id : part.layers[layer]) {
      const Vertex& vertex = part.vertices[id];
      if ((follows(part, vertex) || vertex.border()) && vertex.degree(up) == 1)
        if (const HalfSegment& above = part.halves[vertex.first[up]];
            blocks_[block_of[above.to]].follows || vertex.border()) {
          block_of[id] = block_of[above.to];
          blocks_[block_of[id]].weight = std::max(blocks_[block_of[id]].weight, above.weight);
        }
      if (block_of[id] == none) {
        block_of[id] = size();
        blocks_.push_back({.end = {layer, layer}, .follows = follows(part, vertex)});
        top_vertex_.push_back(id);
        bottom_vertex.push_back(id);
        place.push_back(0);
        latest_left.push_back(none);
      }
      blocks_[block_of[id]].end[down] = layer;
      bottom_vertex[block_of[id]] = id;
      place[block_of[id]] += (part.position[id] + 0.5) / part.width(layer);
      if (left != none && std::exchange(latest_left[block_of[id]], left) != left)
        arcs.emplace_back(left, block_of[id]);
      left = block_of[id];
    }
  }
  for (Id block = 0; block < size(); ++block) {
    Block& made = blocks_[block];
    place[block] /= made.end[down] - made.end[up] + 1;
    for (const Way way : {up, down}) {
      made.first[way] = static_cast<Id>(outer_.size());
      for (const HalfSegment& half :
           part.halves_of(way == up ? top_vertex_[block] : bottom_vertex[block], way))
        outer_.push_back({block_of[half.to], half.weight});
    }
    made.first[2] = static_cast<Id>(outer_.size());
    outer_above_[made.end[down] + 1] += made.first[2] - made.first[down];
  }
  std::partial_sum(outer_above_.begin(), outer_above_.end(), outer_above_.begin());
  members_.resize(layer_start_.back());
  name_.resize(size());
  std::iota(name_.begin(), name_.end(), 0);

  pairs_.resize(outer_above_.back());
  drop_cycles(size(), arcs);
  add_bound_pairs(part, block_of, arcs);
  rearrange(sort_under_arcs(place, arcs));
}

void BlockOrder::rearrange(std::span<const Id> from) {
  for (const Id piece : {0, 1}) rearrange_piece(from, piece, 2);
  take_rearranged();
}

// The first piece is the segments, and the others are runs of layers with equally many vertices.
void BlockOrder::rearrange_piece(std::span<const Id> from, Id piece, Id pieces) {
  if (piece == 0) return renumber_segments(from);
  const auto layer_at = [&](std::int64_t run) {
    return static_cast<Id>(
        std::ranges::lower_bound(layer_start_, vertex_count() * run / (pieces - 1)) -
        layer_start_.begin());
  };
  list_members(from, layer_at(piece - 1), layer_at(piece));
}

void BlockOrder::take_rearranged() {
  blocks_.swap(new_blocks_);
  outer_.swap(new_outer_);
}

void BlockOrder::renumber_segments(std::span<const Id> from) {
  const std::vector<Id> renumbered = positions_in(from);
  const std::vector<Id> old_name = name_;
  new_blocks_.resize(from.size());
  new_outer_.resize(outer_.size());
  named_.resize(from.size());
  std::vector<Id> next_pair = outer_above_;
  Id next_outer = 0;
  for (Id block = 0; block < size(); ++block) {
    Block& moved = new_blocks_[block] = blocks_[from[block]];
    name_[block] = old_name[from[block]];
    named_[name_[block]] = block;
    const Id shift = next_outer - moved.first[up];
    for (Id at = moved.first[up]; at < moved.first[2]; ++at) {
      const auto [to, weight] = outer_[at];
      new_outer_[next_outer++] = {renumbered[to], weight};
      if (at >= moved.first[down])
        pairs_[next_pair[moved.end[down]]++] = {{block, renumbered[to]}, weight};
    }
    for (Id& first : moved.first) first += shift;
  }
}

void BlockOrder::list_members(std::span<const Id> from, Id first_layer, Id end_layer) {
  std::vector<Id> next_member = layer_start_;
  for (Id block = 0; block < size(); ++block) {
    const auto [top, bottom] = blocks_[from[block]].end;
    for (Id layer = std::max(top, first_layer), end = std::min(bottom + 1, end_layer); layer < end;
         ++layer)
      members_[next_member[layer]++] = block;
  }
}

Cost BlockOrder::count_crossings() const {
  // The inner segments below the present layer, and the lower ends of the outer ones met so far.
  Accumulator inner;
  Accumulator met;
  inner.reset(size());
  met.reset(size());

  const Buckets starting(layer_count(), size(), [&](Id block) { return blocks_[block].end[up]; });
  const Buckets ending(layer_count(), size(), [&](Id block) { return blocks_[block].end[down]; });
  Cost total = 0;
  for (Id layer = 0; layer < layer_count(); ++layer) {
    for (const Id block : starting[layer]) inner.add(block, blocks_[block].weight);
    for (const Id block : ending[layer]) inner.add(block, -blocks_[block].weight);
    for (const Id block : ending[layer]) {
      for (const auto [to, weight] : outer(block, down))
        total += weight *
                 (std::abs(inner.before(to) - inner.before(block)) + met.before(size() - 1 - to));
      for (const auto [to, weight] : outer(block, down)) met.add(size() - 1 - to, weight);
    }
    for (const auto& [end, weight] : outer_between(layer, layer + 1))
      met.add(size() - 1 - end[down], -weight);
  }
  return total;
}

void BlockOrder::write_to(Part& part) const {
  std::vector<Id> vertex_of(size());
  for (Id layer = 0; layer < part.layer_count(); ++layer) {
    std::ranges::transform(in_layer(layer), part.layers[layer].begin(), [&](Id block) {
      return vertex_of[block] = blocks_[block].end[up] == layer
                                    ? top_vertex(block)
                                    : part.halves_of(vertex_of[block], down).front().to;
    });
    part.renumber(layer);
    part.update_clusters(layer, 0, part.width(layer));
  }
}

}  // namespace sugi::search
