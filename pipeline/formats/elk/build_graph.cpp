// Fills a store from a Diagram. A compound node becomes a nested cluster, or an ordinary one if
// edges cross its border and it needs no more than those give: ordering then sees both sides of the
// border at once. O(elements + edges x depth).
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/port_columns.hpp>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

class GraphBuilder {
 public:
  GraphBuilder(Diagram& diagram, GraphStore& store)
      : diagram_(diagram),
        store_(store),
        graph_(store.graph()),
        turn_{page, diagram.shapes[0].style.direction},
        crossed_(diagram.shapes.size()),
        is_end_(diagram.shapes.size()) {}

  void build() {
    survey_links();
    set_settings();
    for (Id shape = 0; shape < std::ssize(diagram_.shapes); ++shape) add_shape(shape);
    add_ports();
    add_links();
    for (const Edge& edge : diagram_.edges)
      for (const LabelKind kind : {LabelKind::edge, LabelKind::tail, LabelKind::head})
        if (const auto size = label_stack(diagram_, edge, kind))
          add_label(kind, edge.first_link, *size);
  }

 private:
  void survey_links() {
    for (const Link& link : diagram_.links) {
      const Id common = diagram_.common(link.source.shape, link.target.shape);
      for (const Id end : {link.source.shape, link.target.shape}) {
        is_end_[end] = true;
        for (Id shape = end; shape != common; shape = diagram_.shapes[shape].parent)
          crossed_[shape] = true;
      }
    }
  }

  void set_settings() {
    const Style& style = diagram_.shapes[0].style;
    graph_.write(settings::direction)[0] = style.direction;
    graph_.write(settings::edge_style)[0] = style.edges;
    graph_.write(settings::node_gap)[0] = style.node_gap;
    graph_.write(settings::layer_gap)[0] = style.layer_gap;
    graph_.write(settings::edge_gap)[0] = style.edge_gap;
    graph_.write(settings::edge_node_gap)[0] = style.edge_node_gap;
    graph_.write(settings::keep_input_order)[0] = style.keep_order;
    if (style.edges == EdgeStyle::orthogonal)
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
    if (shape.rank == RankKind::free) return;
    graph_.write(nodes::rank_set)[node] = node;
    graph_.write(nodes::rank_kind)[node] = shape.rank;
  }

  bool suits_ordinary_cluster(Id index) const {
    const Shape& shape = diagram_.shapes[index];
    const auto is_title = [&](const Label& label) {
      return label.place && label.place == shape.labels[0].place && label.place->row < 0 &&
             label.place->outside == Side::any;
    };
    const Point least = shape.labels.empty() ? Point{} : room_for_labels(shape).second;
    return crossed_[index] && !is_end_[index] && shape.ports.empty() &&
           shape.rank == RankKind::free && size_of(shape.box) == least &&
           shape.style == diagram_.shapes[shape.parent].style &&
           std::all_of(shape.labels.begin(), shape.labels.end(), is_title);
  }

  void make_ordinary(const Shape& shape) {
    const Insets& padding = shape.padding;
    const double margin = std::max({padding.bottom, padding.left, padding.right});
    graph_.write(clusters::margin)[shape.cluster] = margin;
    const auto [strips, least] = room_for_labels(shape);
    const double strip = strips.top + std::max(0.0, padding.top - margin);
    if (strip == 0) return;
    graph_.write(clusters::title)[shape.cluster] =
        add_label(LabelKind::cluster, shape.cluster, {least.x, strip});
    graph_.write(clusters::title_side)[shape.cluster] = turn_.side(Side::top);
    graph_.write(clusters::title_align)[shape.cluster] =
        turn_.offset(Side::top, shape.labels.empty() ? 0 : shape.labels[0].place->column);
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

    Insets strips = room_for_labels(shape).first;
    for (const Id index : shape.ports) {
      const Port& port = diagram_.ports[index];
      for (const Label& label : port.labels)
        if (shape.port_labels_inside)
          strips[port.side] = std::max(strips[port.side], across(port.side, size_of(label.box)));
    }
    const Box outer = shape.margin.around(shape.padding.around(strips.around({0, 0, 0, 0})));
    graph_.write(nested::padding_top)[cluster] = -outer.top;
    graph_.write(nested::padding_bottom)[cluster] = outer.bottom;
    graph_.write(nested::padding_left)[cluster] = -outer.left;
    graph_.write(nested::padding_right)[cluster] = outer.right;
  }

  void add_shape(Id index) {
    Shape& shape = diagram_.shapes[index];
    const Id around = index == 0 ? 0 : diagram_.shapes[shape.parent].cluster;
    if (!shape.compound) return add_node(shape, around, size_of(shape.margin.around(shape.box)));
    // The root needs a border of its own only if something lies on it.
    shape.cluster =
        index == 0 && shape.ports.empty() && !is_end_[0] ? 0 : graph_.append(clusters::table);
    if (shape.cluster == 0) return;
    graph_.write(clusters::parent)[shape.cluster] = around;
    name(clusters::table, shape.cluster, shape.json);
    if (suits_ordinary_cluster(index))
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
      offsets.push_back(turn_.vector(nested::onto(grown, port.side, port.meeting_point()) -
                                     (shape.compound ? top_left(grown) : grown.centre())));
      node[row] = shape.node;
      side[row] = turn_.side(port.side);
      freedom[row] = std::min(port.freedom, PortFreedom::fixed_side);
      // A plain node's ports have been spread in their order, and stay there.
      if (!shape.compound && port.freedom == PortFreedom::fixed_order)
        freedom[row] = PortFreedom::fixed_position;
      name(ports::table, row, port.json);
    }
    nested::write_points(graph_, ports::x, ports::y, offsets);
  }

  void set_ends(LinkEnd Link::* which, const Column<Id>& node_column, const Column<Id>& port_column,
                const Column<Id>& same_column, Id same) {
    const auto node = graph_.write(node_column);
    const auto port = graph_.write(port_column);
    for (std::size_t row = 0; row < node.size(); ++row) {
      const LinkEnd& end = diagram_.links[row].*which;
      node[row] = diagram_.shapes[end.shape].node;
      port[row] = end.port;
      if (end.port == none && diagram_.shapes[end.shape].style.merge_edges)
        graph_.write(same_column)[row] = same;
    }
  }

  void add_links() {
    graph_.resize(edges::table, std::ssize(diagram_.links));
    set_ends(&Link::source, edges::tail, edges::tail_port, edges::same_tail, 0);
    set_ends(&Link::target, edges::head, edges::head_port, edges::same_head, 1);
  }

  Diagram& diagram_;
  GraphStore& store_;
  Graph graph_;
  Turn turn_;
  std::vector<bool> crossed_;  ///< by shape: an edge runs between its inside and its outside
  std::vector<bool> is_end_;
};

}  // namespace

void build_graph(Diagram& diagram, GraphStore& store) { GraphBuilder(diagram, store).build(); }

}  // namespace sugi::formats::elk
