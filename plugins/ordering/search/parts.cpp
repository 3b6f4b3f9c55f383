#include "search/parts.hpp"

#include <algorithm>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/order.hpp>

#include "search/rules.hpp"

namespace sugi::search {
namespace {

constexpr std::int32_t border_weight = 1;
// Keeps the sum of weights between two rows, and so every step of a route, within 32 bits.
constexpr std::int32_t max_crossing_weight = 1000;

class Builder {
 public:
  Builder(const Graph& graph, const Rules& rules, bool move_nodes)
      : graph_(graph),
        rules_(rules),
        mobile_(move_nodes ? mobile_nodes(graph) : std::vector<bool>(graph.node_count(), false)) {
    Id count = 0;
    const std::vector<Id> part = part_of_vertices(graph, rules.tree, count);
    const Buckets lists = vertices_in_order(graph);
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

  Wiring build(Id part) {
    Wiring wiring;
    wiring.rules = &rules_;
    wires_.clear();
    const auto members = members_[part];
    wiring.first_row = layer_[in_order_[members.front()]];
    wiring.rows.resize(layer_[in_order_[members.back()]] - wiring.first_row + 1 +
                       2 * rules_.margin);
    wiring.pinned_row.assign(wiring.rows.size(), false);
    wiring.vertices.reserve(members.size());
    for (std::size_t at = 0; at < members.size(); ++at) {
      const Id vertex = in_order_[members[at]];
      add_member(wiring, vertex);
      if (at + 1 == members.size() || layer_[in_order_[members[at + 1]]] != layer_[vertex])
        enter(wiring, layer_[vertex] - wiring.first_row + rules_.margin, 0);
    }
    for (const Id flat : flats_[part]) add_arches(wiring, flat);
    for (const Id row : precedences_[part])
      wiring.precedences.emplace_back(local_[left_[row]], local_[right_[row]]);
    hold(wiring);
    link(wiring, part);
    wiring.position.resize(wiring.vertices.size());
    for (Id row = 0; row < wiring.row_count(); ++row) wiring.renumber(row);
    return wiring;
  }

 private:
  struct Wire {
    Id upper;
    Id lower;
    std::int32_t weight;
    Id edge = none;
    std::array<double, 2> offset{};  // at its upper and lower end
  };

  static Id add(Wiring& wiring, Id row, Role role, Id origin, Id cluster) {
    wiring.rows[row].push_back(static_cast<Id>(wiring.vertices.size()));
    wiring.vertices.push_back(
        {.row = row, .home_row = row, .origin = origin, .cluster = cluster, .role = role});
    return wiring.rows[row].back();
  }

  void add_border(Wiring& wiring, Id row, Role role, Id cluster) {
    const Id border = add(wiring, row, role, cluster,
                          role == Role::left_border ? cluster : rules_.tree.parent(cluster));
    Id& above = border_above_[2 * cluster + (role == Role::left_border ? 0 : 1)];
    if (above != none) wires_.push_back({above, border, border_weight});
    above = border;
    wiring.clustered = true;
  }

  // Closes and opens borders at the end of the row until it is inside `cluster`.
  void enter(Wiring& wiring, Id row, Id cluster) {
    Id open = wiring.cluster_at(row, wiring.width(row));
    const Id common = rules_.tree.common(open, cluster);
    for (; open != common; open = rules_.tree.parent(open))
      add_border(wiring, row, Role::right_border, open);
    while (open != cluster)
      add_border(wiring, row, Role::left_border, open = rules_.tree.child_toward(open, cluster));
  }

  void add_member(Wiring& wiring, Id vertex) {
    const Id row = layer_[vertex] - wiring.first_row + rules_.margin;
    if (rules_.tree.size() > 1) enter(wiring, row, cluster_[vertex]);
    if (kind_[vertex] == VertexKind::filler) return;
    const bool node = kind_[vertex] == VertexKind::node;
    local_[vertex] =
        add(wiring, row, node || kind_[vertex] == VertexKind::port ? Role::node : Role::dummy,
            vertex, cluster_[vertex]);
    wiring.vertices.back().mobile = node && mobile_[vertex];
    if (node && pinned_[vertex]) wiring.pinned_row[row] = true;
  }

  std::int32_t weight_of(Id edge) const {
    // Invisible edges count a little, since people draw them to steer the layout.
    return std::max(1, std::min(crossing_weight_[edge], max_crossing_weight) * edge_weight);
  }

  void add_arches(Wiring& wiring, Id flat) {
    const std::array ends{local_[flat_from_[flat]], local_[flat_to_[flat]]};
    const Id row = wiring.vertices[ends[0]].row;
    if (const Side side = flat_side_[flat]; side == Side::top || side == Side::bottom) {
      const Id dummy = std::max(flat_from_[flat], flat_to_[flat]);
      const Id apex = add(wiring, side == Side::top ? row - 1 : row + 1, Role::arch, none, 0);
      for (const Id end : {flat_from_[flat], flat_to_[flat]}) {
        const double offset = end == dummy ? 0 : port_offset_[dummy];
        const std::int32_t weight = weight_of(flat_edge_[flat]);
        wires_.push_back(side == Side::top ? Wire{apex, local_[end], weight, none, {0, offset}}
                                           : Wire{local_[end], apex, weight, none, {offset, 0}});
      }
      return;
    }
    const Id above = add(wiring, row - 1, Role::arch, none, 0);
    const Id below = add(wiring, row + 1, Role::arch, none, 0);
    for (const Id end : ends) {
      wires_.push_back({above, end, weight_of(flat_edge_[flat])});
      wires_.push_back({end, below, 1});
    }
  }

  static void hold(Wiring& wiring) {
    const auto end_of = [&](Id end) {
      return end % 2 == 0 ? wiring.precedences[end / 2].first : wiring.precedences[end / 2].second;
    };
    const auto ends = static_cast<Id>(2 * wiring.precedences.size());
    if (ends > 0)
      wiring.precedences_at = Buckets(static_cast<Id>(wiring.vertices.size()), ends, end_of);
    for (Id end = 0; end < ends; ++end) wiring.vertices[end_of(end)].held = true;
    for (Vertex& vertex : wiring.vertices) {
      vertex.held = vertex.held || wiring.pinned_row[vertex.row];
      vertex.mobile = vertex.mobile && !vertex.held;
    }
  }

  Wire segment_wire(Id segment) const {
    Wire wire{local_[upper_[segment]], local_[lower_[segment]], weight_of(edge_[segment]),
              edge_[segment]};
    if (!upper_offset_.empty()) wire.offset = {upper_offset_[segment], lower_offset_[segment]};
    return wire;
  }

  void link(Wiring& wiring, Id part) {
    const auto for_each_wire = [&](const auto& visit) {
      for (const Id segment : segments_[part]) visit(segment_wire(segment));
      for (const Wire& wire : wires_) visit(wire);
    };
    // Index 2 * vertex + way first counts the links on that side, then points at the next free one.
    std::vector<Id> next(2 * wiring.vertices.size(), 0);
    for_each_wire(
        [&](const Wire& wire) { ++next[2 * wire.upper + down], ++next[2 * wire.lower + up]; });
    Id total = 0;
    for (Id vertex = 0; vertex < std::ssize(wiring.vertices); ++vertex) {
      wiring.vertices[vertex].first = {total, total + next[2 * vertex],
                                       total + next[2 * vertex] + next[2 * vertex + 1]};
      total = wiring.vertices[vertex].first[2];
      for (const Way way : {up, down}) next[2 * vertex + way] = wiring.vertices[vertex].first[way];
    }
    wiring.links.resize(total);
    wiring.edge_of_link.resize(total);
    std::vector<double> offset(upper_offset_.empty() ? 0 : total);
    for_each_wire([&](const Wire& wire) {
      const Id downward = next[2 * wire.upper + down]++;
      const Id upward = next[2 * wire.lower + up]++;
      wiring.links[downward] = {wire.lower, wire.weight, upward, 0};
      wiring.links[upward] = {wire.upper, wire.weight, downward, 0};
      wiring.edge_of_link[downward] = wiring.edge_of_link[upward] = wire.edge;
      if (offset.empty()) return;
      offset[downward] = wire.offset[0];
      offset[upward] = wire.offset[1];
    });
    if (offset.empty()) return;
    for (Vertex& vertex : wiring.vertices)
      for (const Way way : {up, down})
        if (vertex.degree(way) > 1) rank_ports(wiring, vertex, way, offset);
  }

  static void rank_ports(Wiring& wiring, Vertex& vertex, Way way, std::span<const double> offset) {
    struct End {
      double offset;
      Link link;
      Id edge;
    };
    std::vector<End> ends;
    for (Id at = vertex.first[way]; at < vertex.first[way + 1]; ++at)
      ends.push_back({offset[at], wiring.links[at], wiring.edge_of_link[at]});
    std::stable_sort(ends.begin(), ends.end(),
                     [](const End& a, const End& b) { return a.offset < b.offset; });
    Id rank = 0;
    for (Id index = 0; index < std::ssize(ends); ++index) {
      if (index > 0 && ends[index - 1].offset != ends[index].offset) ++rank;
      const Id at = vertex.first[way] + index;
      wiring.links[at] = ends[index].link;
      wiring.edge_of_link[at] = ends[index].edge;
      wiring.links[ends[index].link.twin].twin = at;
      wiring.links[ends[index].link.twin].port = rank;
    }
    if (rank > 0) vertex.ported = wiring.ported = true;
  }

  std::span<const double> offsets(const Column<double>& column) const {
    const bool any =
        graph_.written(segments::upper_offset) || graph_.written(segments::lower_offset);
    return any ? graph_.read(column) : std::span<const double>();
  }

  const Graph& graph_;
  const Rules& rules_;
  std::vector<bool> mobile_;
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
  std::vector<Id> border_above_ = std::vector<Id>(2 * rules_.tree.size(), none);
  std::vector<Wire> wires_;  // of borders and arches
};

}  // namespace

std::vector<Wiring> make_parts(const Graph& graph, const Rules& rules, bool move_nodes) {
  Builder builder(graph, rules, move_nodes);
  std::vector<Wiring> parts;
  parts.reserve(builder.part_count());
  for (Id part = 0; part < builder.part_count(); ++part) parts.push_back(builder.build(part));
  return parts;
}

}  // namespace sugi::search
