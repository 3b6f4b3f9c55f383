// Describes a routed graph from another format as an ELK diagram. Clusters become compound nodes,
// and each point where edges meet a port becomes a port of size 0. O(rows log rows + points).
#include <map>
#include <unordered_set>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

constexpr double root_padding = 12;

bool within_outline(Outline outline, const Box& box, Point point) {
  const double x = std::abs(point.x - box.centre().x) / (box.width() / 2);
  const double y = std::abs(point.y - box.centre().y) / (box.height() / 2);
  if (outline == Outline::ellipse) return x * x + y * y < 1;
  return (outline == Outline::diamond ? x + y : std::max(x, y)) < 1;
}

/// A DOT label without its escapes.
std::string plain_text(std::string_view label, const std::string& name) {
  if (label.empty()) return name;
  std::string text;
  for (std::size_t at = 0; at < label.size(); ++at) {
    const bool escaped = label[at] == '\\' && at + 1 < label.size();
    const char c = label[escaped ? ++at : at];
    if (escaped && c == 'N')
      text += name;
    else
      text += escaped && (c == 'n' || c == 'l' || c == 'r') ? '\n' : c;
  }
  return text;
}

class Describer {
 public:
  explicit Describer(const Graph& graph)
      : graph_(graph),
        tree_(diagram_.json),
        turn_{graph.setting(settings::direction), page},
        drawn_(graph),
        cluster_count_(graph.rows(clusters::table)) {
    complete_joined_routes(graph, drawn_.routes);
    drawn_.turn(turn_);
  }

  Diagram describe() {
    // Nodes get first choice of ids.
    std::vector<std::string> names(graph_.node_count());
    for (Id node = 0; node < std::ssize(names); ++node)
      names[node] = fresh_id(graph_.name(nodes::table, node));
    add_root();
    for (Id cluster = 1; cluster < cluster_count_; ++cluster)
      add_shape(graph_.read(clusters::parent)[cluster],
                fresh_id(graph_.name(clusters::table, cluster)), drawn_.clusters[cluster]);
    for (Id node = 0; node < std::ssize(names); ++node) {
      Shape& shape = add_shape(graph_.read(nodes::cluster)[node], names[node], drawn_.nodes[node]);
      add_label(*shape.json, shape.labels, box_at({}, size_of(shape.box)),
                plain_text(graph_.attribute(nodes::table, node, "label"), names[node]));
    }
    for (Id edge = 0; edge < graph_.edge_count(); ++edge) add_edge(edge);
    for (Id label = 0; label < std::ssize(drawn_.labels); ++label) add_outside_label(label);
    return std::move(diagram_);
  }

 private:
  std::string fresh_id(std::string id) {
    while (!ids_.insert(id).second) id.append("_").append(std::to_string(ids_.size()));
    return id;
  }

  Json& add_element(Json& owner, const char* list, const std::string& id) {
    Json& element = tree_.add(&tree_.member(owner, list, Json::Kind::array), Json::Kind::object);
    tree_.set(element, "id", Json::Kind::string, id);
    return element;
  }

  void set_option(Json& element, const char* name, const char* value) {
    tree_.set(tree_.member(element, "layoutOptions", Json::Kind::object), name, Json::Kind::string,
              value);
  }

  void add_root() {
    Json& root = tree_.add(nullptr, Json::Kind::object);
    tree_.set(root, "id", Json::Kind::string, fresh_id("root"));
    const EdgeStyle style = graph_.setting(settings::edge_style);
    const bool splines = style == EdgeStyle::spline || style == EdgeStyle::curved;
    constexpr std::array directions{"DOWN", "UP", "RIGHT", "LEFT"};
    set_option(root, "elk.direction", directions[static_cast<int>(turn_.from)]);
    set_option(root, "elk.edgeRouting",
               splines                          ? "SPLINES"
               : style == EdgeStyle::orthogonal ? "ORTHOGONAL"
                                                : "POLYLINE");
    for (const char* list : {"children", "edges"}) tree_.set(root, list, Json::Kind::array);
    const Box contents = drawn_.bounds(drawn_.nodes.size());
    diagram_.shapes.push_back(
        {.json = &root,
         .box = contents.empty() ? Box{0, 0, 0, 0} : contents.grown(root_padding),
         .style = {.edges = splines ? EdgeStyle::spline : EdgeStyle::polyline}});
  }

  /// Shape i is cluster i, and the nodes follow.
  Shape& add_shape(Id parent, const std::string& id, const Box& box) {
    Json& json = add_element(*diagram_.shapes[parent].json, "children", id);
    return diagram_.shapes.emplace_back(
        Shape{.json = &json, .parent = parent, .box = box, .style = diagram_.shapes[0].style});
  }

  Json& add_label(Json& owner, std::vector<Label>& labels, const Box& box, std::string_view text) {
    Json& json = tree_.add(&tree_.member(owner, "labels", Json::Kind::array), Json::Kind::object);
    tree_.set(json, "text", Json::Kind::string, std::string(text));
    labels.push_back({&json, box});
    return json;
  }

  void add_outside_label(Id row) {
    if (std::isnan(graph_.read(labels::x)[row])) return;
    const LabelKind kind = graph_.read(labels::kind)[row];
    const Id owner = graph_.read(labels::owner)[row];
    const std::string_view text = graph_.attribute(labels::table, row, "text");
    const Box& box = drawn_.labels[row];
    if (kind == LabelKind::node || kind == LabelKind::cluster) {
      Shape& shape = diagram_.shapes[kind == LabelKind::node ? cluster_count_ + owner : owner];
      add_label(*shape.json, shape.labels,
                box_at(top_left(box) - top_left(shape.box), size_of(box)), text);
      return;
    }
    Json& json = add_label(*diagram_.edges[owner].json, diagram_.edges[owner].labels, box, text);
    if (kind == LabelKind::tail || kind == LabelKind::head)
      set_option(json, "elk.edgeLabels.placement", kind == LabelKind::tail ? "TAIL" : "HEAD");
  }

  Id port_at(Id index, Id row, Point point) {
    const auto [entry, fresh] =
        ports_.try_emplace({row, point.x, point.y}, static_cast<Id>(diagram_.ports.size()));
    if (!fresh) return entry->second;
    Shape& shape = diagram_.shapes[index];
    set_option(*shape.json, "elk.portConstraints", "FIXED_POS");
    Json& json =
        add_element(*shape.json, "ports",
                    fresh_id(shape.json->find("id")->text + ":" + graph_.name(ports::table, row)));
    const Side given = turn_.side(graph_.read(ports::side)[row]);
    const Side side = given != Side::any ? given : nearest_side(shape.box, point);
    constexpr std::array sides{"", "NORTH", "SOUTH", "WEST", "EAST"};
    set_option(json, "elk.port.side", sides[static_cast<int>(side)]);
    diagram_.ports.push_back({&json, index, side, box_at(point - top_left(shape.box), {})});
    shape.ports.push_back(entry->second);
    return entry->second;
  }

  /// Also cuts the route, which runs toward that end, at the node's outline.
  Endpoint describe_end(Id edge, bool at_tail, Route& route) {
    if (const Id cluster = graph_.read(at_tail ? edges::tail_cluster : edges::head_cluster)[edge];
        cluster > 0)
      return {cluster};
    const Id node = graph_.read(at_tail ? edges::tail : edges::head)[edge];
    const Outline outline = graph_.read(nodes::outline)[node];
    if (!graph_.read(at_tail ? edges::tail_exact : edges::head_exact)[edge] ||
        graph_.read(at_tail ? edges::tail_joined : edges::head_joined)[edge])
      clip_end(route,
               [&](Point point) { return within_outline(outline, drawn_.nodes[node], point); });
    const Id shape = cluster_count_ + node;
    const Id port = graph_.read(at_tail ? edges::tail_port : edges::head_port)[edge];
    return {shape, port == none || route.empty() ? none : port_at(shape, port, route.back())};
  }

  void add_edge(Id row) {
    Section section{.route = drawn_.routes[row], .junctions = drawn_.junctions[row]};
    if (const Id twin = graph_.read(edges::merged_into)[row]; twin != none) {
      section.route = drawn_.routes[twin];
      if (graph_.read(edges::tail)[twin] != graph_.read(edges::tail)[row])
        std::reverse(section.route.begin(), section.route.end());
    }
    section.target = describe_end(row, false, section.route);
    at_start(section.route, [&](Route& route) { section.source = describe_end(row, true, route); });

    const Id container = diagram_.container(section.source.shape, section.target.shape);
    Json& json =
        add_element(*diagram_.shapes[container].json, "edges", fresh_id("e" + std::to_string(row)));
    for (const auto& [key, end] :
         {std::pair("sources", section.source), {"targets", section.target}}) {
      const Json* element =
          end.port != none ? diagram_.ports[end.port].json : diagram_.shapes[end.shape].json;
      tree_.add(&tree_.set(json, key, Json::Kind::array), Json::Kind::string, {},
                element->find("id")->text);
    }
    diagram_.edges.push_back({&json, container, container, row, 1});
    diagram_.sections.push_back(std::move(section));
  }

  Graph graph_;
  Diagram diagram_;
  JsonTree& tree_;
  Turn turn_;
  Drawn drawn_;
  Id cluster_count_;
  std::unordered_set<std::string> ids_;
  std::map<std::tuple<Id, double, double>, Id> ports_;
};

}  // namespace

Diagram describe(const Graph& graph) { return Describer(graph).describe(); }

}  // namespace sugi::formats::elk
