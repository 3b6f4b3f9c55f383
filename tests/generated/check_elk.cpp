// What holds for every drawing of an ELK diagram, judged from the output of -Telk alone.
#include <cstdlib>
#include <map>

#include "formats/elk/json.hpp"
#include "generated/body.hpp"
#include "generated/sample.hpp"

namespace sugi::testing {
namespace {

using formats::elk::Json;

std::string text_of(const Json& json, const char* name) {
  const Json* found = json.find(name);
  return found == nullptr ? "" : found->text;
}

double number_of(const Json& json, const char* name) {
  const std::string text = text_of(json, name);
  const double number = std::strtod(text.c_str(), nullptr);
  if (text.empty() || !(std::abs(number) < 1e6))
    throw std::runtime_error(text_of(json, "id") + " has no sound " + name);
  return number;
}

Point point_of(const Json& json) { return {number_of(json, "x"), number_of(json, "y")}; }

class Checker {
 public:
  explicit Checker(const Json& root) : options_(root.find("layoutOptions")) { read(root, {}, ""); }

  void check_nodes() const {
    for (const auto& [id, node] : nodes_) {
      if (!node.parent.empty() && !boxes_.at(node.parent).grown(slack).holds(boxes_.at(id)))
        fail(id, "sticks out of", node.parent);
      for (const auto& [other, sibling] : nodes_)
        if (other != id && sibling.parent == node.parent &&
            Body{boxes_.at(id)}.overlaps({boxes_.at(other)}))
          fail(id, "overlaps", other);
    }
  }

  void check_edges(bool in_layers) const {
    for (const Json* edge : edges_) {
      const std::string id = text_of(*edge, "id");
      require(!edge->list("sections").empty(), id + " is not drawn");
      const Box& container = boxes_.at(text_of(*edge, "container"));
      const Point origin =
          option("elk.json.edgeCoords") == "ROOT" ? Point{} : Point{container.left, container.top};
      for (const Json* section : edge->list("sections"))
        check_section(id, *section, origin, in_layers);
    }
  }

 private:
  struct Node {
    std::string parent;
    bool is_leaf;
  };

  [[noreturn]] static void fail(const std::string& subject, const char* verb,
                                const std::string& object) {
    throw std::runtime_error(subject + " " + verb + " " + object);
  }

  std::string option(const char* name) const {
    return options_ == nullptr ? "" : text_of(*options_, name);
  }

  Point read_box(const Json& json, Point origin, const std::string& node) {
    const Point corner =
        point_of(json) + (option("elk.json.shapeCoords") == "ROOT" ? Point{} : origin);
    const std::string id = text_of(json, "id");
    boxes_[id] = {corner.x, corner.y, corner.x + number_of(json, "width"),
                  corner.y + number_of(json, "height")};
    node_of_[id] = node;
    return corner;
  }

  void read(const Json& json, Point origin, const std::string& parent) {
    const std::string id = text_of(json, "id");
    const Point corner = read_box(json, origin, id);
    nodes_[id] = {parent, json.list("children").empty()};
    for (const Json* port : json.list("ports")) read_box(*port, corner, id);
    for (const Json* child : json.list("children")) read(*child, corner, id);
    for (const Json* edge : json.list("edges")) edges_.push_back(edge);
  }

  void check_section(const std::string& id, const Json& section, Point origin,
                     bool in_layers) const {
    std::vector<Point> line{origin + point_of(*section.find("startPoint"))};
    for (const Json* bend : section.list("bendPoints")) line.push_back(origin + point_of(*bend));
    line.push_back(origin + point_of(*section.find("endPoint")));
    const std::string source = text_of(section, "incomingShape");
    const std::string target = text_of(section, "outgoingShape");
    if (!boxes_.at(source).grown(slack).holds(line.front())) fail(id, "misses", source);
    if (!boxes_.at(target).grown(slack).holds(line.back())) fail(id, "misses", target);

    const std::string routing = option("elk.edgeRouting");
    if (routing == "SPLINES") {
      require(line.size() % 3 == 1, id + " has no 3k + 1 control points");
      line = flatten(line);
    } else if (routing != "POLYLINE" && in_layers) {
      for (std::size_t at = 1; at < line.size(); ++at) {
        const Point step = line[at] - line[at - 1];
        if (std::min(std::abs(step.x), std::abs(step.y)) > 0.01)
          fail(id, "slants on its way to", target);
      }
    }
    for (const auto& [name, node] : nodes_)
      if (node.is_leaf && name != node_of_.at(source) && name != node_of_.at(target) &&
          Body{boxes_.at(name)}.is_cut_by(line))
        fail(id, "runs through", name);
  }

  const Json* options_;
  std::map<std::string, Node> nodes_;
  std::map<std::string, Box> boxes_;  // of nodes and ports
  std::map<std::string, std::string> node_of_;
  std::vector<const Json*> edges_;
};

}  // namespace

void check_elk(const Sample& sample, const Result& result) {
  const formats::elk::JsonTree tree = formats::elk::parse_json({"output", result.output, {}});
  const Checker checker(tree.root());
  checker.check_nodes();
  // Rings have no right angles.
  checker.check_edges(sample.preset != "radial");
}

}  // namespace sugi::testing
