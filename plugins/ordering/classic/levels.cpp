// Builds the classic ordering's graph. The order of every list matters, as it settles ties: edges
// come by tail and then by head, as they do in dot. O(V + E log E + total span).
#include "classic/levels.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/support/buckets.hpp>
#include <tuple>
#include <utility>

namespace sugi::classic {
namespace {

// What it costs to cross a closed cluster, or an edge within a `group`, in plain crossings.
constexpr std::int64_t heavy_crossing = 1000;
// Keeps sums of products of weights within 64 bits.
constexpr std::int64_t heaviest = 30'000;

std::vector<Id> number_levels(const Graph& graph) {
  const auto node_layer = graph.read(layers::node_layer);
  const auto layer = graph.read(vertices::layer);
  const auto half_step = graph.read(nodes::half_step);
  const bool labelled =
      std::ranges::any_of(graph.read(edges::label), [](Id label) { return label != none; });
  std::vector<bool> close(node_layer.size());
  for (Id node = 0; node < std::ssize(half_step); ++node)
    if (half_step[node]) close[layer[node]] = true;
  std::vector<Id> level(node_layer.size());
  for (std::size_t at = 1; at < level.size(); ++at) {
    const bool whole_step = node_layer[at] != none && node_layer[at - 1] != none && !close[at];
    level[at] = level[at - 1] + (labelled && whole_step ? 2 : 1);
  }
  return level;
}

class Builder {
 public:
  Builder(const Graph& graph, Levels& levels)
      : graph_(graph),
        levels_(levels),
        tail_(graph.read(edges::tail)),
        head_(graph.read(edges::head)),
        tail_port_(graph.read(edges::tail_port)),
        head_port_(graph.read(edges::head_port)),
        label_(graph.read(edges::label)),
        constraint_(graph.read(edges::constraint)),
        group_(graph.read(nodes::group)),
        first_segment_(tail_.size(), none) {}

  void build() {
    add_nodes();
    add_proxies();
    const auto sorted = edges_by_ends(graph_);
    const auto ends_of = [&](Id edge) { return std::pair(tail_[edge], head_[edge]); };
    Id previous = none;
    for (const Id edge : sorted) {
      if (level(tail_[edge]) == level(head_[edge])) {
        if (tail_[edge] != head_[edge]) add_flat_edge(edge);
      } else if (first_segment_[edge] == none) {
        Id twin = previous != none && are_twins(previous, edge) ? previous : none;
        if (twin == none && level(tail_[edge]) > level(head_[edge]) &&
            scope(tail_[edge]) == scope(head_[edge]))
          twin = opposite_twin(edge, std::ranges::equal_range(
                                         sorted, std::pair(head_[edge], tail_[edge]), {}, ends_of));
        twin == none ? add_chain(edge) : share_chain(edge, twin);
      }
      previous = edge;
    }
    for (const EdgeOrder which : {EdgeOrder::out, EdgeOrder::in}) prescribe(which);
  }

 private:
  Id level(Id vertex) const { return levels_.vertices[vertex].level; }
  Id scope(Id vertex) const { return levels_.vertices[vertex].scope; }

  Id add_vertex(Id at, Id in_scope, Id proxy_of = none) {
    levels_.vertices.push_back({.level = at, .scope = in_scope, .proxy_of = proxy_of});
    return static_cast<Id>(levels_.vertices.size()) - 1;
  }

  void add_segment(Id in_scope, Id upper, Id lower, std::int64_t weight) {
    levels_.scopes[in_scope].segments.push_back(static_cast<Id>(levels_.segments.size()));
    levels_.segments.push_back({.real = {upper, lower}, .weight = weight});
  }

  void add_nodes() {
    const auto layer = graph_.read(vertices::layer);
    const auto cluster = graph_.read(nodes::cluster);
    for (Id node = 0; node < std::ssize(cluster); ++node)
      levels_.scopes[cluster[node]].nodes.push_back(
          add_vertex(levels_.level_of_layer[layer[node]], cluster[node]));
  }

  void add_proxies() {
    const auto first = graph_.read(clusters::first_layer);
    const auto last = graph_.read(clusters::last_layer);
    for (Id cluster = 1; cluster < levels_.tree.size(); ++cluster) {
      const Id parent = levels_.tree.parent(cluster);
      levels_.scopes[parent].children.push_back(cluster);
      Scope& own = levels_.scopes[cluster];
      own.first_level = levels_.level_of_layer[first[cluster]];
      for (Id at = own.first_level; at <= levels_.level_of_layer[last[cluster]]; ++at) {
        const Id proxy = add_vertex(at, parent, cluster);
        if (!own.proxies.empty()) add_segment(parent, own.proxies.back(), proxy, heavy_crossing);
        own.proxies.push_back(proxy);
      }
    }
  }

  bool are_twins(Id a, Id b) const {
    const auto ends = [&](Id edge) {
      return std::tuple(tail_[edge], head_[edge], tail_port_[edge], head_port_[edge]);
    };
    return ends(a) == ends(b) && label_[a] == none && label_[b] == none;
  }

  /// An edge that points up looks for its twin among those that join its ends downward.
  Id opposite_twin(Id edge, std::span<const Id> downward) {
    for (const Id other : downward) {
      if (first_segment_[other] == none) add_chain(other);
      if (label_[edge] == none && label_[other] == none && tail_port_[edge] == tail_port_[other] &&
          head_port_[edge] == head_port_[other])
        return other;
    }
    return none;
  }

  std::int64_t weight_of(Id edge) const {
    if (!constraint_[edge]) return 0;
    return group_[tail_[edge]] != none && group_[tail_[edge]] == group_[head_[edge]]
               ? heavy_crossing
               : 1;
  }

  PortPlace place_of(Id port) const {
    if (port == none) return {};
    const double x = graph_.read(ports::x)[port] * (levels_.mirrored ? -1 : 1);
    const double y = graph_.read(ports::y)[port];
    if (x == 0 && y == 0) return {0, key_scale / 2};
    const double turn = std::atan2(-y, x) / (2 * std::numbers::pi) + 0.75;
    return {x, static_cast<std::int64_t>((turn - std::floor(turn)) * key_scale)};
  }

  void add_chain(Id edge) {
    const bool downward = level(tail_[edge]) < level(head_[edge]);
    const Id top = downward ? tail_[edge] : head_[edge];
    const Id bottom = downward ? head_[edge] : tail_[edge];
    const Id home = levels_.tree.common(scope(top), scope(bottom));
    first_segment_[edge] = static_cast<Id>(levels_.segments.size());
    levels_.first_dummy[edge] = static_cast<Id>(levels_.vertices.size());
    for (Id above = top; above != bottom;) {
      const Id below =
          level(above) + 1 == level(bottom) ? bottom : add_vertex(level(above) + 1, home);
      add_segment(home, std::exchange(above, below), below, weight_of(edge));
    }
    levels_.segments[first_segment_[edge]].port[up] =
        place_of((downward ? tail_port_ : head_port_)[edge]);
    levels_.segments.back().port[down] = place_of((downward ? head_port_ : tail_port_)[edge]);
  }

  Id span_of(Id edge) const { return std::abs(level(tail_[edge]) - level(head_[edge])); }

  void share_chain(Id edge, Id twin) {
    first_segment_[edge] = first_segment_[twin];
    levels_.first_dummy[edge] = levels_.first_dummy[twin];
    for (Segment& segment :
         std::span(levels_.segments).subspan(first_segment_[edge], span_of(edge)))
      segment.weight = std::min(segment.weight + weight_of(edge), heaviest);
  }

  void add_flat(const Flat& flat) {
    const bool across = scope(flat.from) != scope(flat.to);
    (across ? levels_.flats_across : levels_.scopes[scope(flat.from)].flats)
        .push_back(static_cast<Id>(levels_.flats.size()));
    levels_.flats.push_back({flat.from, flat.to, flat.binding && !across});
  }

  void add_flat_edge(Id edge) {
    add_flat({tail_[edge], head_[edge], constraint_[edge] && graph_.read(edges::weight)[edge] > 0});
  }

  /// `out` orders the chains below a node and `in` those above it, whichever way they point.
  void prescribe(EdgeOrder which) {
    if (!graph_.written(nodes::edge_order)) return;
    const auto edge_order = graph_.read(nodes::edge_order);
    const Way way = which == EdgeOrder::out ? down : up;
    std::vector<Id> latest(edge_order.size(), none);
    std::vector<bool> seen(levels_.segments.size());
    for (Id edge = 0; edge < std::ssize(tail_); ++edge) {
      if (first_segment_[edge] == none || seen[first_segment_[edge]]) continue;
      seen[first_segment_[edge]] = true;
      const Segment& segment =
          levels_.segments[first_segment_[edge] + (way == down ? 0 : span_of(edge) - 1)];
      const Id node = segment.real[opposite(way)];
      const Id next = segment.real[way];
      if (edge_order[node] != which) continue;
      const Id previous = std::exchange(latest[node], next);
      if (previous == none || previous == next || scope(previous) != scope(next)) continue;
      add_flat({previous, next, true});
      ++levels_.scopes[scope(next)].prescribed;
    }
  }

  const Graph& graph_;
  Levels& levels_;
  std::span<const Id> tail_, head_, tail_port_, head_port_, label_;
  std::span<const bool> constraint_;
  std::span<const Id> group_;
  std::vector<Id> first_segment_;
};

}  // namespace

Levels::Levels(const Graph& graph)
    : tree(graph),
      node_count(graph.node_count()),
      mirrored(graph.setting(settings::direction) == Direction::right ||
               graph.setting(settings::direction) == Direction::left),
      has_ports(graph.rows(ports::table) > 0),
      level_of_layer(number_levels(graph)),
      first_dummy(graph.edge_count(), none),
      scopes(tree.size()),
      order(level_of_layer.empty() ? 0 : level_of_layer.back() + 1) {
  Builder(graph, *this).build();
}

Id Levels::shown_in(Id scope, Id vertex) const {
  const Id child = tree.child_toward(scope, vertices[vertex].scope);
  if (child == none) return vertex;
  return scopes[child].proxies[vertices[vertex].level - scopes[child].first_level];
}

void Levels::attach(Id segment, Way end, Id vertex) {
  segments[segment].shown[end] = vertex;
  vertices[vertex].segments[opposite(end)].push_back(segment);
}

void Levels::attach_flat(Id flat) {
  vertices[flats[flat].from].flats_out.push_back(flat);
  vertices[flats[flat].to].flats_in.push_back(flat);
}

void Levels::renumber(Id level, Id first) {
  for (Id at = first; at < std::ssize(order[level]); ++at) vertices[order[level][at]].position = at;
}

}  // namespace sugi::classic
