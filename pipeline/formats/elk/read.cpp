// Reads ELK's JSON into a Diagram, breadth first. O(file + edges x depth).
#include <unordered_map>

#include "engine/words.hpp"
#include "formats/elk/options.hpp"
#include "formats/messages.hpp"

namespace sugi::formats::elk {
namespace {

class DiagramReader {
 public:
  explicit DiagramReader(const Source& source) : source_(source), options_(source) {}

  Diagram read() {
    diagram_.json = parse_json(source_);
    Json& root = diagram_.json.root();
    if (root.kind != Json::Kind::object)
      fail(root, "an ELK graph is a JSON object with \"id\", \"children\" and \"edges\"");
    diagram_.shapes.push_back({&root});
    for (Id shape = 0; shape < std::ssize(diagram_.shapes); ++shape) read_shape(shape);
    for (Id shape = 0; shape < std::ssize(diagram_.shapes); ++shape)
      for (Json* edge : elements(*diagram_.shapes[shape].json, "edges")) read_edge(*edge, shape);
    add_inside_sections();
    diagram_.strategy = options_.read_strategy(diagram_.shapes[0]);
    diagram_.shapes[0].style.keep_order |= diagram_.strategy.keep_order;
    return std::move(diagram_);
  }

 private:
  [[noreturn]] void fail(const Json& at, const std::string& cause) const {
    fail_at(source_, at.line, cause);
  }

  std::span<Json* const> array(const Json& owner, const char* name) const {
    if (const Json* found = owner.find(name); found != nullptr && found->kind != Json::Kind::array)
      fail(*found, quoted(name) + " must be an array");
    return owner.list(name);
  }

  std::span<Json* const> elements(const Json& owner, const char* name) const {
    for (const Json* item : array(owner, name)) {
      if (item->kind != Json::Kind::object)
        fail(*item, "each item of " + quoted(name) + " must be an object");
      check_options(*item);
    }
    return owner.list(name);
  }

  void check_options(const Json& element) const {
    for (const char* name : {"layoutOptions", "properties"})
      if (const Json* found = element.find(name);
          found != nullptr && found->kind != Json::Kind::object)
        fail(*found, quoted(name) + " must be an object");
  }

  const std::string& as_id(const Json& value) const {
    if (value.kind != Json::Kind::string && value.kind != Json::Kind::number)
      fail(value, "an id must be a string or a number");
    return value.text;
  }

  const std::string& id_of(const Json& element, const char* kind) const {
    const Json* const id = element.find("id");
    if (id == nullptr) fail(element, std::string("this ") + kind + " has no \"id\"");
    return as_id(*id);
  }

  double number(const Json& element, const char* name) const {
    const Json* const found = element.find(name);
    if (found == nullptr) return 0;
    const auto value = engine::parse_number(found->text);
    if (!value || std::abs(*value) > greatest_length)
      fail(*found,
           quoted(name) + " must be a number from -10^9 to 10^9, not " + quoted(found->text));
    return *value;
  }

  /// Clients give a size of -1 to what they have not measured.
  Box box_of(const Json& element) const {
    return box_at(
        {number(element, "x"), number(element, "y")},
        {std::max(number(element, "width"), 0.0), std::max(number(element, "height"), 0.0)});
  }

  std::vector<Label> read_labels(const Json& owner, const Label& defaults) {
    std::vector<Label> labels;
    for (Json* json : elements(owner, "labels")) {
      labels.push_back({json, box_of(*json), defaults.place, defaults.kind, defaults.on_edge});
      options_.read_label(labels.back());
    }
    return labels;
  }

  void read_shape(Id index) {
    Shape& shape = diagram_.shapes[index];
    const Json& json = *shape.json;
    if (index == 0) check_options(json);
    if (index > 0 || json.find("id") != nullptr) shape_ids_[id_of(json, "node")] = index;
    const auto children = elements(json, "children");
    shape.compound = index == 0 || !children.empty();
    if (const Box given = box_of(json); !shape.compound) shape.box = box_at({}, size_of(given));

    Label defaults;
    const PortFreedom freedom = options_.read_shape(shape, defaults.place);
    shape.labels = read_labels(json, defaults);
    for (Label& label : shape.labels)
      if (!label.place && label.json->find("x") == nullptr && label.json->find("y") == nullptr)
        label.place = shape.compound ? LabelPlace{-1, -1} : LabelPlace{};
    for (Json* port : elements(json, "ports")) read_port(*port, index, freedom);

    source_.limits.nodes.check(std::ssize(diagram_.shapes) - 1 + std::ssize(children));
    const Shape inherited{.parent = index, .depth = shape.depth + 1, .style = shape.style};
    for (Json* child : children) diagram_.shapes.emplace_back(inherited).json = child;
  }

  void read_port(Json& json, Id shape, PortFreedom freedom) {
    const Id index = static_cast<Id>(diagram_.ports.size());
    port_ids_[id_of(json, "port")] = index;
    Port port{&json, shape, Side::any, box_of(json), freedom};
    options_.read_port(port);
    port.labels = read_labels(json, {});
    if (freedom == PortFreedom::fixed_position) {
      const Box node = box_at({}, size_of(box_of(*diagram_.shapes[shape].json)));
      port.floats = port.side == Side::any;
      if (port.floats) port.side = nearest_side(node, port.box.centre());
    }
    diagram_.ports.push_back(std::move(port));
    diagram_.shapes[shape].ports.push_back(index);
  }

  Endpoint find_end(const Json& reference) const {
    const std::string& id = as_id(reference);
    if (const auto shape = shape_ids_.find(id); shape != shape_ids_.end()) return {shape->second};
    const auto port = port_ids_.find(id);
    if (port == port_ids_.end()) fail(reference, "no node or port has the id " + quoted(id));
    return {diagram_.ports[port->second].shape, port->second};
  }

  /// From "sources", or else from the older "source" and "sourcePort"; likewise for targets.
  std::vector<Endpoint> read_ends(const Json& edge, const std::string& role) const {
    std::vector<Endpoint> ends;
    for (const Json* reference : array(edge, (role + "s").c_str()))
      ends.push_back(find_end(*reference));
    if (!ends.empty()) return ends;
    const Json* const node = edge.find(role);
    if (node == nullptr) fail(edge, "this edge has no " + quoted(role + "s"));
    const Endpoint end = find_end(*node);
    const Json* const wanted = edge.find(role + "Port");
    if (wanted == nullptr) return {end};
    for (const Id port : diagram_.shapes[end.shape].ports)
      if (diagram_.ports[port].json->find("id")->text == as_id(*wanted)) return {{end.shape, port}};
    fail(*wanted, "node " + quoted(node->text) + " has no port " + quoted(wanted->text));
  }

  void read_edge(Json& json, Id holder) {
    const std::vector<Endpoint> sources = read_ends(json, "source");
    const std::vector<Endpoint> targets = read_ends(json, "target");
    const std::int64_t count = std::ssize(sources) * std::ssize(targets);
    source_.limits.edges.check(std::ssize(diagram_.sections) + std::ssize(inside_sections_) +
                               count);
    Edge edge{&json, holder, none, 0, static_cast<Id>(count)};
    edge.labels = read_labels(json, options_.read_edge(edge));
    const Id node = sources[0].shape;
    edge.inside = edge.inside && count == 1 && targets[0].shape == node &&
                  diagram_.shapes[node].inside_loops && !diagram_.shapes[node].compound;
    std::vector<Section>& sections = edge.inside ? inside_sections_ : diagram_.sections;
    edge.first_section = static_cast<Id>(sections.size());
    for (const Endpoint& source : sources) {
      for (const Endpoint& target : targets) {
        if (source.shape == 0 && target.shape == 0)
          fail(json, "an edge cannot run from the root to the root");
        const Id container = diagram_.container(source.shape, target.shape);
        edge.container =
            edge.container == none ? container : diagram_.common(edge.container, container);
        // Each border that an edge crosses costs it a layer or more.
        borders_crossed_ += diagram_.shapes[source.shape].depth +
                            diagram_.shapes[target.shape].depth -
                            2 * diagram_.shapes[container].depth - 1;
        source_.limits.span.check(borders_crossed_);
        sections.push_back({source, target});
      }
    }
    diagram_.edges.push_back(std::move(edge));
  }

  void add_inside_sections() {
    for (Edge& edge : diagram_.edges)
      if (edge.inside) edge.first_section += static_cast<Id>(diagram_.sections.size());
    diagram_.sections.insert(diagram_.sections.end(), inside_sections_.begin(),
                             inside_sections_.end());
    diagram_.inside_section_count = static_cast<Id>(inside_sections_.size());
  }

  const Source& source_;
  OptionReader options_;
  Diagram diagram_;
  std::vector<Section> inside_sections_;
  /// As in ELK, the last element with an id is the one that edges mean.
  std::unordered_map<std::string_view, Id> shape_ids_;
  std::unordered_map<std::string_view, Id> port_ids_;
  std::int64_t borders_crossed_ = 0;
};

}  // namespace

Diagram read_diagram(const Source& source) { return DiagramReader(source).read(); }

}  // namespace sugi::formats::elk
