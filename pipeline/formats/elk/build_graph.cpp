// Fills a store from a Diagram. A compound node becomes an ordinary cluster if it joins its
// parent's layout, and otherwise a nested one. O(elements + edges x depth).
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/model/inline_labels.hpp>
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/support/buckets.hpp>

#include "formats/elk/hierarchy.hpp"

namespace sugi::formats::elk {
namespace {

/// Along the flow, and the least across it.
constexpr double terminal_size = 1;

class GraphBuilder {
 public:
  GraphBuilder(Diagram& diagram, GraphStore& store)
      : diagram_(diagram),
        store_(store),
        graph_(store.graph()),
        turn_{page, diagram.shapes[0].style.direction},
        joined_(joins_parent(diagram)) {}

  void build() {
    set_settings();
    add_inner_ports(diagram_, joined_);
    terminals_.resize(diagram_.ports.size());
    add_shapes();
    add_ports();
    add_sections();
    for (const Edge& edge : diagram_.edges)
      if (!edge.inside) add_edge(edge);
    if (diagram_.strategy.greedy_cycles && std::ranges::count(joined_, true) > 0)
      diagram_.strategy.uses.emplace_back("cycles/by-cluster");
  }

 private:
  void set_settings() {
    const Style& style = diagram_.shapes[0].style;
    graph_.write(settings::direction)[0] = style.direction;
    graph_.write(settings::edge_style)[0] = style.edges;
    graph_.write(settings::node_gap)[0] = style.node_gap;
    graph_.write(settings::layer_gap)[0] = style.layer_gap;
    graph_.write(settings::edge_gap)[0] = style.edge_gap;
    graph_.write(settings::edge_node_gap)[0] = style.edge_node_gap;
    graph_.write(settings::keep_input_order)[0] = style.keep_order;
    graph_.write(settings::stack_clusters)[0] = true;
    graph_.write(nested::frames_required)[0] = true;
    graph_.write(settings::favour)[0] =
        diagram_.strategy.balanced ? Favour::balance : Favour::straight_edges;
    graph_.write(settings::side_exits)[0] = false;
    graph_.write(settings::pack_aspect)[0] = diagram_.strategy.pack_aspect;
    graph_.write(settings::pack_gap)[0] = diagram_.strategy.pack_gap;
    store_.set_attribute(settings::table, 0, "pipeline", "dataflow");
    name(settings::table, 0, diagram_.shapes[0].json);
  }

  void name(Table table, Id row, const Json* element) {
    if (const Json* id = element != nullptr ? element->find("id") : nullptr)
      store_.set_name(table, row, id->text);
  }

  Id add_label(LabelKind kind, Id owner, Point size) {
    const Id label = graph_.append(labels::table);
    graph_.write(labels::kind)[label] = kind;
    graph_.write(labels::owner)[label] = owner;
    graph_.write(labels::width)[label] = turn_.size(size).x;
    graph_.write(labels::height)[label] = turn_.size(size).y;
    if (kind == LabelKind::edge) graph_.write(edges::label)[owner] = label;
    return label;
  }

  void add_node(Shape& shape, Id cluster, Point size) {
    const Id node = shape.node = graph_.append(nodes::table);
    graph_.write(nodes::cluster)[node] = cluster;
    graph_.write(nodes::width)[node] = turn_.size(size).x;
    graph_.write(nodes::height)[node] = turn_.size(size).y;
    graph_.write(nodes::visible)[node] = !shape.compound;
    name(nodes::table, node, shape.json);
    if (shape.partition != none) graph_.write(nodes::partition)[node] = shape.partition;
    if (shape.rank == RankKind::free) return;
    if (shape.parent != none && joined_[shape.parent]) {
      graph_.write(nodes::cluster_rank)[node] = shape.rank;
      return;
    }
    graph_.write(nodes::rank_set)[node] = node;
    graph_.write(nodes::rank_kind)[node] = shape.rank;
  }

  /// Between the border that the phases see and the contents.
  Insets inner_margins(const Shape& shape) const {
    const Insets strips = room_for_labels(diagram_, shape).first;
    const Box outer = shape.margin.around(shape.padding.around(strips.around({0, 0, 0, 0})));
    return {-outer.top, outer.bottom, -outer.left, outer.right};
  }

  void make_ordinary(const Shape& shape) {
    const Id cluster = shape.cluster;
    const Style& around = diagram_.shapes[shape.parent].style;
    Insets margins = inner_margins(shape);
    // The gap after a layer of terminals serves as padding.
    Insets padding = shape.padding;
    for (const Id row : shape.ports) {
      const Side side = diagram_.ports[row].side;
      const double saved = std::min(padding[side], shape.style.layer_gap);
      margins[side] -= saved;
      padding[side] = 0;
    }
    const std::array columns{clusters::margin_top, clusters::margin_bottom, clusters::margin_left,
                             clusters::margin_right};
    for (const Side side : four_sides)
      graph_.write(columns[static_cast<int>(turn_.side(side)) - 1])[cluster] = margins[side];
    const Point least = turn_.size(size_of(shape.margin.around(shape.box)));
    graph_.write(clusters::least_width)[cluster] = least.x;
    graph_.write(clusters::least_height)[cluster] = least.y;
    graph_.write(clusters::inner_node_gap)[cluster] = shape.style.node_gap;
    graph_.write(clusters::inner_layer_gap)[cluster] = shape.style.layer_gap;
    graph_.write(clusters::outer_gap)[cluster] = around.node_gap;
    if (shape.rank != RankKind::free) graph_.write(clusters::rank)[cluster] = shape.rank;
    if (shape.style.keep_order) graph_.write(clusters::keep_order)[cluster] = true;
  }

  /// For the ports of a joined compound on one side, in the frame of its own direction.
  void add_terminals(const Shape& shape, Side side) {
    for (const Id row : shape.ports) {
      const Port& port = diagram_.ports[row];
      if (Turn{page, shape.style.direction}.side(port.side) != side) continue;
      const Box room = with_labels(port, shape);
      const double middle = along(port.side, port.anchor.value_or(size_of(port.box) * 0.5));
      const double before = middle - along(port.side, top_left(room));
      const double reach = std::max(before, along(port.side, size_of(room)) - before);
      const Id node = terminals_[row].node = graph_.append(nodes::table);
      graph_.write(nodes::cluster)[node] = shape.cluster;
      Point size{terminal_size, terminal_size};
      along(port.side, size) = std::max(2 * reach, terminal_size);
      graph_.write(nodes::width)[node] = turn_.size(size).x;
      graph_.write(nodes::height)[node] = turn_.size(size).y;
      graph_.write(nodes::visible)[node] = false;
      graph_.write(nodes::cluster_rank)[node] =
          side == Side::top ? RankKind::source : RankKind::sink;
      name(nodes::table, node, port.json);
    }
  }

  void make_nested(Shape& shape) {
    const Id cluster = shape.cluster;
    add_node(shape, cluster, {});
    graph_.write(nested::border_node)[cluster] = shape.node;
    graph_.write(clusters::nested)[cluster] = true;
    graph_.write(clusters::direction)[cluster] = shape.style.direction;
    graph_.write(nested::node_gap)[cluster] = shape.style.node_gap;
    graph_.write(nested::layer_gap)[cluster] = shape.style.layer_gap;
    graph_.write(nested::edge_gap)[cluster] = shape.style.edge_gap;
    graph_.write(nested::edge_node_gap)[cluster] = shape.style.edge_node_gap;
    graph_.write(nested::keep_input_order)[cluster] = shape.style.keep_order;
    graph_.write(nested::edge_style)[cluster] = shape.style.edges;
    const Box least = shape.margin.around(shape.box);
    graph_.write(nested::min_width)[cluster] = least.width();
    graph_.write(nested::min_height)[cluster] = least.height();

    const Insets margins = inner_margins(shape);
    graph_.write(nested::padding_top)[cluster] = margins.top;
    graph_.write(nested::padding_bottom)[cluster] = margins.bottom;
    graph_.write(nested::padding_left)[cluster] = margins.left;
    graph_.write(nested::padding_right)[cluster] = margins.right;
  }

  /// Depth first, so that the rows of nodes and clusters alike follow the order of `children`.
  void add_shapes() {
    const Id count = static_cast<Id>(diagram_.shapes.size());
    const Buckets children(count, count, [&](Id shape) { return diagram_.shapes[shape].parent; });
    for (std::vector<Id> pending{0}; !pending.empty();) {
      const Id index = pending.back();
      pending.pop_back();
      // The complement of a shape stands for its end.
      if (index < 0) {
        add_terminals(diagram_.shapes[~index], Side::bottom);
        continue;
      }
      add_shape(index);
      if (joined_[index]) {
        add_terminals(diagram_.shapes[index], Side::top);
        pending.push_back(~index);
      }
      pending.insert(pending.end(), children[index].rbegin(), children[index].rend());
    }
  }

  bool root_has_border() const {
    return !diagram_.shapes[0].ports.empty() ||
           std::ranges::any_of(diagram_.sections, [](const Section& section) {
             return section.source.shape == 0 || section.target.shape == 0;
           });
  }

  void add_shape(Id index) {
    Shape& shape = diagram_.shapes[index];
    const Id around = index == 0 ? 0 : diagram_.shapes[shape.parent].cluster;
    if (index > 0 && shape.partition == none && joined_[shape.parent])
      shape.partition = diagram_.shapes[shape.parent].partition;
    if (!shape.compound) return add_node(shape, around, size_of(shape.margin.around(shape.box)));
    shape.cluster = index == 0 && !root_has_border() ? 0 : graph_.append(clusters::table);
    if (shape.cluster == 0) return;
    graph_.write(clusters::parent)[shape.cluster] = around;
    name(clusters::table, shape.cluster, shape.json);
    if (joined_[index])
      make_ordinary(shape);
    else
      make_nested(shape);
  }

  void add_ports() {
    graph_.resize(ports::table, std::ssize(diagram_.ports));
    const auto node = graph_.write(ports::node);
    const auto side = graph_.write(ports::side);
    const auto freedom = graph_.write(ports::freedom);
    std::vector<Point> offsets;
    for (Id row = 0; row < std::ssize(diagram_.ports); ++row) {
      const Port& port = diagram_.ports[row];
      const Shape& shape = diagram_.shapes[port.shape];
      const Box grown = shape.margin.around(shape.box);
      offsets.push_back(turn_.vector(onto(grown, port.side, port.meeting_point()) -
                                     (shape.compound ? top_left(grown) : grown.centre())));
      node[row] = shape.node;
      side[row] = turn_.side(port.side);
      freedom[row] = std::min(port.freedom, PortFreedom::fixed_side);
      // A plain node's ports have been spread in their order, and stay there.
      if (!shape.compound && port.freedom == PortFreedom::fixed_order)
        freedom[row] = PortFreedom::fixed_position;
      name(ports::table, row, port.json);
    }
    write_points(graph_, ports::x, ports::y, offsets);
    for (Id row = 0; row < std::ssize(diagram_.ports); ++row) {
      Terminal& terminal = terminals_[row];
      if (terminal.node == none) continue;
      const Side outward = turn_.side(diagram_.ports[row].side);
      terminal.inner_port = graph_.append(ports::table);
      fix_port(row, terminal.node, outward);
      fix_port(terminal.inner_port, terminal.node, opposite(outward));
    }
  }

  void fix_port(Id row, Id terminal, Side side) {
    graph_.write(ports::node)[row] = terminal;
    graph_.write(ports::side)[row] = side;
    graph_.write(ports::freedom)[row] = PortFreedom::fixed_position;
    graph_.write(ports::x)[row] = normal(side).x * terminal_size / 2;
    graph_.write(ports::y)[row] = normal(side).y * terminal_size / 2;
  }

  struct EndColumns {
    Column<Id> node, port, cluster, same;
  };

  void set_ends(Endpoint Section::* which, const EndColumns& columns,
                std::span<const StandIns> stand_ins) {
    const bool source = which == &Section::source;
    const auto node = graph_.write(columns.node);
    const auto port = graph_.write(columns.port);
    for (std::size_t row = 0; row < node.size(); ++row) {
      const Endpoint& end = diagram_.sections[row].*which;
      const Shape& shape = diagram_.shapes[end.shape];
      node[row] = shape.node;
      port[row] = end.port;
      const Endpoint& other =
          source ? diagram_.sections[row].target : diagram_.sections[row].source;
      if (joined_[end.shape] && end.port != none) {
        node[row] = terminals_[end.port].node;
        if (diagram_.from_inside(end, other))
          port[row] = terminals_[end.port].inner_port;
        else
          graph_.write(columns.cluster)[row] = shape.cluster;
      } else if (joined_[end.shape]) {
        // A loop of one node that names the cluster at both ends is a loop of the cluster.
        const StandIns& inner = stand_ins[end.shape];
        const bool loop = end.shape == other.shape;
        node[row] = diagram_.shapes[source || loop ? inner.source : inner.target].node;
        graph_.write(columns.cluster)[row] = shape.cluster;
      } else if (end.port == none && shape.style.merge_edges) {
        graph_.write(columns.same)[row] = source ? 0 : 1;
      }
    }
  }

  void add_sections() {
    graph_.resize(edges::table, diagram_.outside_section_count());
    const std::vector<StandIns> inner = stand_ins(diagram_);
    set_ends(&Section::source,
             {edges::tail, edges::tail_port, edges::tail_cluster, edges::same_tail}, inner);
    set_ends(&Section::target,
             {edges::head, edges::head_port, edges::head_cluster, edges::same_head}, inner);
  }

  void add_edge(const Edge& edge) {
    for (Id row = edge.first_section; row < edge.first_section + edge.section_count; ++row) {
      if (edge.weight != 1) graph_.write(edges::weight)[row] = edge.weight;
      if (edge.direction_priority != 0)
        graph_.write(edges::direction_priority)[row] = edge.direction_priority;
    }
    if (edge.labels.empty()) return;
    for (const LabelKind kind : {LabelKind::edge, LabelKind::tail, LabelKind::head}) {
      const auto size = label_stack(diagram_, edge, kind);
      if (!size) continue;
      const Id row = add_label(kind, edge.first_section, *size);
      const auto beside = [&](const Label& label) { return label.kind == kind && !label.on_edge; };
      if (kind == LabelKind::edge && std::ranges::none_of(edge.labels, beside))
        graph_.write(labels::on_edge)[row] = true;
    }
  }

  Diagram& diagram_;
  GraphStore& store_;
  Graph graph_;
  Turn turn_;
  std::vector<bool> joined_;
  /// By port, for those of joined compounds. The port's own row faces out of the compound.
  struct Terminal {
    Id node = none;
    Id inner_port = none;
  };
  std::vector<Terminal> terminals_;
};

}  // namespace

void build_graph(Diagram& diagram, GraphStore& store) { GraphBuilder(diagram, store).build(); }

}  // namespace sugi::formats::elk
