#include "search/make_parts.hpp"

#include <algorithm>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/order.hpp>

#include "search/passes.hpp"
#include "search/rules.hpp"
#include "search/twins.hpp"

namespace sugi::search {
namespace {

Role role_of(VertexKind kind) {
  if (kind == VertexKind::node || kind == VertexKind::port) return Role::node;
  return kind == VertexKind::filler ? Role::filler : Role::dummy;
}

class Builder {
 public:
  Builder(const Graph& graph, const Rules& rules, const PartOptions& options)
      : graph_(graph),
        rules_(rules),
        expected_(options.expected),
        mobile_(options.move_nodes ? mobile_nodes(graph)
                                   : std::vector<bool>(graph.node_count(), false)) {
    const Buckets lists = vertices_in_order(graph);
    std::vector<Id> part = part_of_vertices(graph, rules.tree);
    if (expected_) number_parts_as_they_stand(lists, part);
    const Id count = count_parts(part);
    if (options.move_nodes && options.keep_patterns) {
      const std::vector<bool> in_pattern = completely_connected_twins(graph);
      for (std::size_t node = 0; node < mobile_.size(); ++node)
        mobile_[node] = mobile_[node] && !in_pattern[node];
    }
    for (const auto ends : {left_, right_})
      for (const Id vertex : ends) in_precedence_[vertex] = true;
    in_order_.assign(lists.items().begin(), lists.items().end());
    members_ =
        Buckets(count, static_cast<Id>(part.size()), [&](Id at) { return part[in_order_[at]]; });
    const auto by_part = [&](std::span<const Id> end) {
      return Buckets(count, static_cast<Id>(end.size()), [&](Id row) { return part[end[row]]; });
    };
    segments_ = by_part(upper_);
    flats_ = by_part(flat_from_);
    precedences_ = by_part(left_);
  }

  Id part_count() const { return members_.size(); }

  Part build(Id index) {
    Part part;
    part.rules = &rules_;
    added_.clear();
    const auto members = members_[index];
    part.first_layer = layer_[in_order_[members.front()]];
    part.layers.resize(layer_[in_order_[members.back()]] - part.first_layer + 1 +
                       2 * rules_.margin);
    part.pinned_layer.assign(part.layers.size(), false);
    part.vertices.reserve(members.size());
    for (std::size_t at = 0; at < members.size(); ++at) {
      const Id vertex = in_order_[members[at]];
      add_member(part, vertex);
      if (at + 1 == members.size() || layer_[in_order_[members[at + 1]]] != layer_[vertex])
        enter(part, layer_[vertex] - part.first_layer + rules_.margin, 0);
    }
    for (const Id flat : flats_[index]) add_arches(part, flat);
    for (const Id row : precedences_[index])
      part.precedences.emplace_back(local_[left_[row]], local_[right_[row]]);
    hold(part);
    connect(part, index);
    part.position.resize(part.vertices.size());
    for (Id layer = 0; layer < part.layer_count(); ++layer) part.renumber(layer);

    return part;
  }

 private:
  struct Segment {
    Id upper;
    Id lower;
    std::int32_t weight;
    Id edge = none;
    std::array<double, 2> offset{};  // at its upper and lower end
  };

  static Id add(Part& part, Id layer, Role role, Id origin, Id cluster) {
    part.layers[layer].push_back(static_cast<Id>(part.vertices.size()));
    part.vertices.push_back(
        {.layer = layer, .home_layer = layer, .origin = origin, .cluster = cluster, .role = role});
    return part.layers[layer].back();
  }

  void add_border(Part& part, Id layer, Role role, Id cluster) {
    const Id border = add(part, layer, role, cluster,
                          role == Role::left_border ? cluster : rules_.tree.parent(cluster));
    Id& above = border_above_[2 * cluster + (role == Role::left_border ? 0 : 1)];
    if (above != none) added_.push_back({above, border, light_weight});
    above = border;
    part.clustered = true;
  }

  // Closes and opens borders at the end of the layer until it is inside `cluster`.
  void enter(Part& part, Id layer, Id cluster) {
    Id open = part.cluster_at(layer, part.width(layer));
    const Id common = rules_.tree.common(open, cluster);
    for (; open != common; open = rules_.tree.parent(open))
      add_border(part, layer, Role::right_border, open);
    entered_.clear();
    for (Id inner = cluster; inner != common; inner = rules_.tree.parent(inner))
      entered_.push_back(inner);
    for (auto inner = entered_.rbegin(); inner != entered_.rend(); ++inner)
      add_border(part, layer, Role::left_border, *inner);
  }

  void add_member(Part& part, Id vertex) {
    const Id layer = layer_[vertex] - part.first_layer + rules_.margin;
    if (rules_.tree.size() > 1) enter(part, layer, cluster_[vertex]);
    if (kind_[vertex] == VertexKind::filler && !in_precedence_[vertex]) return;
    const bool node = kind_[vertex] == VertexKind::node;
    local_[vertex] = add(part, layer, role_of(kind_[vertex]), vertex, cluster_[vertex]);
    part.vertices.back().mobile = node && mobile_[vertex];
    if (node && pinned_[vertex]) part.pinned_layer[layer] = true;
  }

  std::int32_t weight_of(Id edge) const {
    if (crossing_weight_[edge] > 0)
      return std::min(crossing_weight_[edge], heaviest_) * edge_weight;
    // Invisible edges always count a little, since people draw them to steer the layout.
    return expected_ && !rules_.edges[edge].visible ? edge_weight : light_weight;
  }

  void add_arches(Part& part, Id flat) {
    const std::array ends{local_[flat_from_[flat]], local_[flat_to_[flat]]};
    const Id layer = part.vertices[ends[0]].layer;
    const Id edge = flat_edge_[flat];
    const std::int32_t weight = weight_of(edge);
    if (const Side side = flat_side_[flat]; side == Side::top || side == Side::bottom) {
      const Id dummy = std::max(flat_from_[flat], flat_to_[flat]);
      const Id apex = add(part, side == Side::top ? layer - 1 : layer + 1, Role::arch, none, 0);
      for (const Id end : {flat_from_[flat], flat_to_[flat]}) {
        const double offset = end == dummy ? 0 : port_offset_[dummy];
        added_.push_back(side == Side::top ? Segment{apex, local_[end], weight, edge, {0, offset}}
                                           : Segment{local_[end], apex, weight, edge, {offset, 0}});
      }
      return;
    }
    part.flat_edges.push_back({ends, weight, edge});
    const Id above = add(part, layer - 1, Role::arch, none, 0);
    const Id below = add(part, layer + 1, Role::arch, none, 0);
    for (const Id end : ends) {
      added_.push_back({above, end, weight});
      added_.push_back({end, below, light_weight});
    }
  }

  static void hold(Part& part) {
    const auto end_of = [&](Id end) {
      return end % 2 == 0 ? part.precedences[end / 2].first : part.precedences[end / 2].second;
    };
    const auto ends = static_cast<Id>(2 * part.precedences.size());
    if (ends > 0)
      part.precedences_at = Buckets(static_cast<Id>(part.vertices.size()), ends, end_of);
    for (Id end = 0; end < ends; ++end) part.vertices[end_of(end)].held = true;
    for (Vertex& vertex : part.vertices) {
      vertex.held = vertex.held || part.pinned_layer[vertex.layer];
      vertex.mobile = vertex.mobile && !vertex.held;
    }
  }

  Segment graph_segment(Id row) const {
    Segment segment{local_[upper_[row]], local_[lower_[row]], weight_of(edge_[row]), edge_[row]};
    if (!upper_offset_.empty()) segment.offset = {upper_offset_[row], lower_offset_[row]};
    return segment;
  }

  void connect(Part& part, Id index) {
    const auto for_each_segment = [&](const auto& visit) {
      for (const Id segment : segments_[index]) visit(graph_segment(segment));
      for (const Segment& segment : added_) visit(segment);
    };
    // Index 2 * vertex + way first counts the segments on that side, then points at the next free
    // half.
    std::vector<Id> next(2 * part.vertices.size(), 0);
    for_each_segment([&](const Segment& segment) {
      ++next[2 * segment.upper + down], ++next[2 * segment.lower + up];
    });
    Id total = 0;
    for (Id vertex = 0; vertex < std::ssize(part.vertices); ++vertex) {
      part.vertices[vertex].first = {total, total + next[2 * vertex],
                                     total + next[2 * vertex] + next[2 * vertex + 1]};
      total = part.vertices[vertex].first[2];
      for (const Way way : {up, down}) next[2 * vertex + way] = part.vertices[vertex].first[way];
    }
    part.halves.resize(total);
    part.edge_of_half.resize(total);
    std::vector<double> offset(upper_offset_.empty() ? 0 : total);
    for_each_segment([&](const Segment& segment) {
      const Id downward = next[2 * segment.upper + down]++;
      const Id upward = next[2 * segment.lower + up]++;
      part.halves[downward] = {segment.lower, segment.weight, upward, 0};
      part.halves[upward] = {segment.upper, segment.weight, downward, 0};
      part.edge_of_half[downward] = part.edge_of_half[upward] = segment.edge;
      if (offset.empty()) return;
      offset[downward] = segment.offset[0];
      offset[upward] = segment.offset[1];
    });
    if (offset.empty()) return;
    for (Vertex& vertex : part.vertices)
      for (const Way way : {up, down})
        if (vertex.degree(way) > 1) rank_ports(part, vertex, way, offset);
  }

  static void rank_ports(Part& part, Vertex& vertex, Way way, std::span<const double> offset) {
    struct AtPort {
      double offset;
      HalfSegment half;
      Id edge;
    };
    std::vector<AtPort> ends;
    for (Id at = vertex.first[way]; at < vertex.first[way + 1]; ++at)
      ends.push_back({offset[at], part.halves[at], part.edge_of_half[at]});
    std::stable_sort(ends.begin(), ends.end(),
                     [](const AtPort& a, const AtPort& b) { return a.offset < b.offset; });
    Id rank = 0;
    for (Id index = 0; index < std::ssize(ends); ++index) {
      if (index > 0 && ends[index - 1].offset != ends[index].offset) ++rank;
      const Id at = vertex.first[way] + index;
      part.halves[at] = ends[index].half;
      part.edge_of_half[at] = ends[index].edge;
      part.halves[ends[index].half.twin].twin = at;
      part.halves[ends[index].half.twin].port = rank;
    }
    if (rank > 0) vertex.ported = part.ported = true;
  }

  std::span<const double> offsets(const Column<double>& column) const {
    const bool any =
        graph_.written(segments::upper_offset) || graph_.written(segments::lower_offset);
    return any ? graph_.read(column) : std::span<const double>();
  }

  const Graph& graph_;
  const Rules& rules_;
  bool expected_;
  std::vector<bool> mobile_;
  // Each edge may have a segment between the same two layers.
  std::int32_t heaviest_ =
      std::clamp(barred / 4 / edge_weight / (graph_.edge_count() + 1), 1, max_crossing_weight);
  std::span<const VertexKind> kind_ = graph_.read(vertices::kind);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> cluster_ = graph_.read(vertices::cluster);
  std::span<const bool> pinned_ = graph_.read(nodes::pinned);
  std::span<const Id> upper_ = graph_.read(segments::upper);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const Id> edge_ = graph_.read(segments::edge);
  std::span<const double> upper_offset_ = offsets(segments::upper_offset);
  std::span<const double> lower_offset_ = offsets(segments::lower_offset);
  std::span<const std::int32_t> crossing_weight_ = graph_.read(edges::crossing_weight);
  std::span<const Id> flat_from_ = graph_.read(flats::from);
  std::span<const Id> flat_to_ = graph_.read(flats::to);
  std::span<const Side> flat_side_ = graph_.read(flats::side);
  std::span<const double> port_offset_ = graph_.read(vertices::port_offset);
  std::span<const Id> flat_edge_ = graph_.read(flats::edge);
  std::span<const Id> left_ = graph_.read(precedences::left);
  std::span<const Id> right_ = graph_.read(precedences::right);
  std::vector<Id> in_order_;  // all vertices, by layer and order
  Buckets members_;           // per part, indexes into in_order_
  Buckets segments_, flats_, precedences_;
  std::vector<Id> local_ = std::vector<Id>(layer_.size(), none);
  std::vector<bool> in_precedence_ = std::vector<bool>(layer_.size(), false);
  std::vector<Id> border_above_ = std::vector<Id>(2 * rules_.tree.size(), none);
  std::vector<Id> entered_;
  std::vector<Segment> added_;  // of borders and arches
};

}  // namespace

std::vector<Part> make_parts(const Graph& graph, const Rules& rules, const PartOptions& options) {
  Builder builder(graph, rules, options);
  std::vector<Part> parts;
  parts.reserve(builder.part_count());
  for (Id part = 0; part < builder.part_count(); ++part) parts.push_back(builder.build(part));
  return parts;
}

}  // namespace sugi::search
