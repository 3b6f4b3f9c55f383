// Builds the graph that the chain sees for one scope. O(its rows).
#include <algorithm>
#include <map>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/page_columns.hpp>
#include <sugi/model/port_columns.hpp>
#include <utility>

#include "nested/columns.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

/// Next to nothing, but with a top and a bottom for its port.
constexpr double terminal_size = 1;

/// Passes each reference in a column through `change`.
template <class Change>
void redirect(Graph graph, const Column<Id>& column, const Change& change) {
  if (!graph.written(column)) return;
  for (Id& value : graph.write(column))
    if (value != none) value = change(value);
}

/// Gives the rows that share a number the first of those rows as their number.
void renumber(Graph graph, const Column<Id>& column) {
  if (!graph.written(column)) return;
  std::map<Id, Id> first_rows;
  const auto numbers = graph.write(column);
  for (Id row = 0; row < std::ssize(numbers); ++row)
    if (numbers[row] != none)
      numbers[row] = first_rows.try_emplace(numbers[row], row).first->second;
}

class Builder {
 public:
  Builder(const GraphStore& outer, Scopes& scopes, Id index, GraphStore& store)
      : outer_(outer),
        store_(store),
        scopes_(scopes),
        scope_(scopes.all[index]),
        graph_(store_.graph()),
        turn_{scopes.all[0].direction, scope_.direction} {}

  void build() {
    copy_settings();
    copy_nodes_and_ports();
    copy_clusters();
    copy_labels();
    for (const Id child : scope_.children) add_child(scopes_.all[child]);
    set_ranks();
    add_terminals(Side::top, RankKind::source);
    add_terminals(Side::bottom, RankKind::sink);
    copy_edges();
    leave_terminal_layer(graph_, scope_, Side::top);
    leave_terminal_layer(graph_, scope_, Side::bottom);
    if (scope_.parent != none) describe_border(outer_.graph(), scopes_, scope_, graph_);
    lend_texts();
  }

 private:
  void turn(const Column<double>& x, const Column<double>& y, Point (Turn::*how)(Point) const) {
    if (turn_.from == turn_.to) return;
    std::vector<Point> values = read_points(graph_, x, y);
    for (Point& value : values) value = (turn_.*how)(value);
    write_points(graph_, x, y, values);
  }

  template <class T>
  void override_setting(const Column<T>& setting, const Column<T>& own) {
    if (!outer_.graph().written(own)) return;
    const T value = outer_.graph().read(own)[scope_.cluster()];
    if (!std::isnan(static_cast<double>(value))) graph_.write(setting)[0] = value;
  }

  void copy_settings() {
    copy_in(outer_, graph_, settings::table, std::array{0});
    graph_.write(partial)[0] = true;
    graph_.write(settings::direction)[0] = scope_.direction;
    if (scope_.parent == none) return;
    // Only the whole drawing must fit the page.
    graph_.write(settings::max_width)[0] = unset;
    graph_.write(settings::ratio_rule)[0] = RatioRule::free;
    override_setting(settings::node_gap, clusters::inner_node_gap);
    override_setting(settings::layer_gap, clusters::inner_layer_gap);
    override_setting(settings::node_gap, node_gap);
    override_setting(settings::layer_gap, layer_gap);
    override_setting(settings::edge_gap, edge_gap);
    override_setting(settings::edge_node_gap, edge_node_gap);
    override_setting(settings::keep_input_order, keep_input_order);
    override_setting(settings::edge_style, edge_style);
    if (outer_.graph().read(clusters::keep_order)[scope_.cluster()])
      graph_.write(settings::keep_input_order)[0] = true;
  }

  void copy_nodes_and_ports() {
    copy_in(outer_, graph_, nodes::table, scope_.nodes);
    redirect(graph_, nodes::cluster, [&](Id cluster) { return scopes_.cluster_row[cluster]; });
    renumber(graph_, nodes::group);
    turn(nodes::width, nodes::height, &Turn::size);
    if (graph_.written(nodes::hint_x)) turn(nodes::hint_x, nodes::hint_y, &Turn::vector);

    copy_in(outer_, graph_, ports::table, scope_.ports);
    redirect(graph_, ports::node, [&](Id node) { return scopes_.node_row[node]; });
    turn(ports::x, ports::y, &Turn::vector);
    turn(ports::width, ports::height, &Turn::size);
    for (Side& side : graph_.write(ports::side)) side = turn_.side(side);
  }

  void copy_clusters() {
    copy_in(outer_, graph_, clusters::table, scope_.clusters);
    graph_.write(clusters::parent)[0] = none;
    graph_.write(clusters::nested)[0] = scope_.parent != none;
    redirect(graph_, clusters::parent, [&](Id cluster) { return scopes_.cluster_row[cluster]; });
    redirect(graph_, clusters::title, [&](Id label) { return scopes_.label_row[label]; });
    const auto side = graph_.write(clusters::title_side);
    const auto align = graph_.write(clusters::title_align);
    for (std::size_t cluster = 0; cluster < side.size(); ++cluster) {
      align[cluster] = turn_.offset(side[cluster], align[cluster]);
      side[cluster] = turn_.side(side[cluster]);
    }
    if (turn_.from == turn_.to || scope_.clusters.size() == 1) return;
    turn(clusters::least_width, clusters::least_height, &Turn::size);
    for (const Side given : four_sides) {
      const auto from = outer_.graph().read(margin_column(given));
      const auto to = graph_.write(margin_column(turn_.side(given)));
      for (std::size_t row = 0; row < to.size(); ++row) to[row] = from[scope_.clusters[row]];
    }
  }

  void copy_labels() {
    copy_in(outer_, graph_, labels::table, scope_.labels);
    turn(labels::width, labels::height, &Turn::size);
    const auto kind = graph_.read(labels::kind);
    const auto owner = graph_.write(labels::owner);
    for (std::size_t row = 0; row < owner.size(); ++row)
      owner[row] = kind[row] == LabelKind::node      ? scopes_.node_row[owner[row]]
                   : kind[row] == LabelKind::cluster ? scopes_.cluster_row[owner[row]]
                                                     : scopes_.label_piece[scope_.labels[row]];
  }

  void set_size(Id node, Point size) {
    graph_.write(nodes::width)[node] = size.x;
    graph_.write(nodes::height)[node] = size.y;
  }

  Id add_port(Id node, Side side, Point offset) {
    const Id port = graph_.append(ports::table);
    graph_.write(ports::node)[port] = node;
    graph_.write(ports::side)[port] = side;
    graph_.write(ports::x)[port] = offset.x;
    graph_.write(ports::y)[port] = offset.y;
    return port;
  }

  void set_rank(Id node, Id set, RankKind kind) {
    graph_.write(nodes::rank_set)[node] = set;
    graph_.write(nodes::rank_kind)[node] = kind;
  }

  void set_ranks() {
    for (const Id node : scope_.unranked) set_rank(node, none, RankKind::free);
    renumber(graph_, nodes::rank_set);
    if (scope_.parent == none || !graph_.written(nodes::cluster_rank)) return;
    // The cluster's first and last layers are now those of the graph.
    const auto cluster = graph_.read(nodes::cluster);
    const auto wish = graph_.write(nodes::cluster_rank);
    const auto set = graph_.write(nodes::rank_set);
    const auto kind = graph_.write(nodes::rank_kind);
    for (Id node = 0; node < std::ssize(wish); ++node) {
      if (cluster[node] != 0 || wish[node] == RankKind::free) continue;
      if (set[node] == none) set[node] = node;
      kind[set[node]] = std::exchange(wish[node], RankKind::free);
    }
    for (Id node = 0; node < std::ssize(set); ++node)
      if (set[node] != none) kind[node] = kind[set[node]];
  }

  void add_child(Scope& child) {
    const Graph outer = outer_.graph();
    const Turn turn{child.direction, scope_.direction};
    const Id node = child.node_in_parent;
    set_size(node, turn.size(size_of(child.box)));
    store_.set_name(nodes::table, node, outer.name(clusters::table, child.cluster()));
    graph_.write(nodes::cluster)[node] =
        scopes_.cluster_row[outer.read(clusters::parent)[child.cluster()]];
    if (child.ranked_as != none)
      set_rank(node, outer.read(nodes::rank_set)[child.ranked_as],
               outer.read(nodes::rank_kind)[child.ranked_as]);
    for (Gate& gate : child.gates)
      gate.parent_port =
          add_port(node, turn.side(gate.side), turn.vector(gate.at - child.box.centre()));
  }

  bool is_fixed(const Gate& gate, PortFreedom at_least) const {
    return gate.port != none && outer_.graph().read(ports::freedom)[gate.port] <= at_least;
  }

  /// A gate on the left or right is reached round a corner. One that has its place anyway needs a
  /// terminal only if a piece ends there.
  Side terminal_side(const Gate& gate) const {
    const bool used = gate.pieces_in + gate.pieces_out > 0;
    if (!used && (is_sideways(gate.side) || is_fixed(gate, PortFreedom::fixed_position)))
      return Side::any;
    if (!is_sideways(gate.side)) return gate.side;
    return gate.pieces_in >= gate.pieces_out ? Side::top : Side::bottom;
  }

  void add_terminals(Side side, RankKind kind) {
    const Graph outer = outer_.graph();
    std::vector<std::pair<double, Id>> wished;
    bool ordered = false;
    for (Gate& gate : scope_.gates) {
      if (terminal_side(gate) != side) continue;
      gate.terminal = graph_.append(nodes::table);
      set_size(gate.terminal, {terminal_size, terminal_size});
      graph_.write(on_border)[gate.terminal] = true;
      gate.terminal_port =
          add_port(gate.terminal, opposite(side), normal(side) * (-terminal_size / 2));
      double x = normal(gate.side).x * std::numeric_limits<double>::max();
      if (gate.port != none && !is_sideways(gate.side))
        x = turn_.vector({outer.read(ports::x)[gate.port], outer.read(ports::y)[gate.port]}).x;
      wished.emplace_back(x, gate.terminal);
      ordered = ordered || is_fixed(gate, PortFreedom::fixed_order);
      set_rank(gate.terminal, wished.front().second, kind);
    }
    if (ordered) pin(wished, kind);
  }

  void pin(std::vector<std::pair<double, Id>>& terminals, RankKind kind) {
    // A layer is pinned as a whole, so no other node may ask for it.
    const RankKind weaker = kind == RankKind::source ? RankKind::min : RankKind::max;
    for (RankKind& other : graph_.write(nodes::rank_kind).first(terminals.front().second))
      if (other == kind || other == weaker) other = RankKind::same;
    std::sort(terminals.begin(), terminals.end());
    for (Id order = 0; order < std::ssize(terminals); ++order) {
      graph_.write(nodes::given_order)[terminals[order].second] = order;
      graph_.write(nodes::pinned)[terminals[order].second] = true;
    }
  }

  std::pair<Id, Id> node_and_port(const PieceEnd& end) const {
    if (end.node != none)
      return {scopes_.node_row[end.node], end.port == none ? none : scopes_.port_row[end.port]};
    if (end.child == none)
      return {scope_.gates[end.gate].terminal, scope_.gates[end.gate].terminal_port};
    const Scope& child = scopes_.all[end.child];
    return {child.node_in_parent, end.gate == none ? none : child.gates[end.gate].parent_port};
  }

  struct EndColumns {
    Column<Id> node, port, cluster, same;
    Column<double> arrow;
  };

  void set_ends(const EndColumns& columns, PieceEnd Piece::* which, bool Piece::* outermost) {
    const auto node = graph_.write(columns.node);
    const auto port = graph_.write(columns.port);
    const auto cluster = graph_.write(columns.cluster);
    const auto same = graph_.write(columns.same);
    const auto arrow = graph_.write(columns.arrow);
    for (std::size_t row = 0; row < node.size(); ++row) {
      const PieceEnd& end = scope_.pieces[row].*which;
      std::tie(node[row], port[row]) = node_and_port(end);
      cluster[row] = end.cluster == none ? none : scopes_.cluster_row[end.cluster];
      if (end.node == none) same[row] = none;
      if (!(scope_.pieces[row].*outermost)) arrow[row] = 0;
    }
  }

  void copy_edges() {
    for (const Piece& piece : scope_.pieces) edges_.push_back(piece.edge);
    copy_in(outer_, graph_, edges::table, edges_);
    set_ends(
        {edges::tail, edges::tail_port, edges::tail_cluster, edges::same_tail, edges::tail_arrow},
        &Piece::tail, &Piece::first);
    set_ends(
        {edges::head, edges::head_port, edges::head_cluster, edges::same_head, edges::head_arrow},
        &Piece::head, &Piece::last);
    const auto label = graph_.write(edges::label);
    const auto min_length = graph_.write(edges::min_length);
    const auto constraint = graph_.write(edges::constraint);
    const auto look = graph_.write(edges::look);
    const bool turned =
        scope_.parent != none && scopes_.all[scope_.parent].direction != scope_.direction;
    Id unused_look = look.empty() ? 0 : *std::max_element(look.begin(), look.end());
    for (std::size_t row = 0; row < label.size(); ++row) {
      const Piece& piece = scope_.pieces[row];
      if (label[row] != none) label[row] = piece.middle ? scopes_.label_row[label[row]] : none;
      // Each piece of a cut edge needs a route of its own.
      if (!piece.first || !piece.last) look[row] = ++unused_look;
      if (piece.middle) continue;
      min_length[row] = 1;
      constraint[row] = true;
      // Where the parent flows another way, the piece will likely leave by another side than that
      // of its terminal, so it should not pull its node there.
      if (turned) graph_.write(edges::weight)[row] = 0;
    }
  }

  void lend_texts() {
    const std::map<std::string, std::vector<Id>, std::less<>> outer_rows{
        {settings::table.name, {0}},         {nodes::table.name, scope_.nodes},
        {edges::table.name, edges_},         {ports::table.name, scope_.ports},
        {labels::table.name, scope_.labels}, {clusters::table.name, scope_.clusters}};
    store_.set_text_source(
        [outer_rows, raw = outer_.graph().raw()](std::string_view table, Id row,
                                                 const char* attribute) -> const char* {
          const auto found = outer_rows.find(table);
          if (found == outer_rows.end() || row >= std::ssize(found->second)) return nullptr;
          const char* const name = found->first.c_str();
          return attribute != nullptr ? raw->attribute(raw, name, found->second[row], attribute)
                                      : raw->name(raw, name, found->second[row]);
        });
  }

  const GraphStore& outer_;
  GraphStore& store_;
  Scopes& scopes_;
  Scope& scope_;
  Graph graph_;
  Turn turn_;
  std::vector<Id> edges_;  ///< the outer edge of each piece
};

}  // namespace

GraphStore build_graph(const GraphStore& outer, Scopes& scopes, Id scope) {
  GraphStore store;
  Builder(outer, scopes, scope, store).build();
  return store;
}

}  // namespace sugi::nested
