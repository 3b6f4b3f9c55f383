// Reads the command's ELK output back into absolute geometry, and checks what holds for any
// drawing.
#pragma once

#include <gtest/gtest.h>

#include <map>
#include <sugi/support/geometry.hpp>

#include "formats/elk/json.hpp"
#include "support/program.hpp"

namespace sugi::testing {

class ElkDrawing {
 public:
  using Json = formats::elk::Json;

  explicit ElkDrawing(const std::string& input, const std::string& from = "elk",
                      std::vector<std::string> flags = {}) {
    flags.insert(flags.end(), {"--check", "--from", from, "-Telk"});
    outcome = run_sugi(flags, input);
    if (outcome.status != 0) throw std::runtime_error(outcome.err);
    tree = formats::elk::parse_json({"output", outcome.out, {}});
    read_shape(tree.root(), {}, "");
    for (const auto& [id, edge] : edges) read_edge(id, *edge);
  }

  /// Children lie within their parent and apart, and edges run from their source to their target
  /// and through no node.
  void expect_sound(bool orthogonal = true) const {
    for (const auto& [id, parent] : parents) {
      const Box core = boxes.at(id).grown(-slack);
      EXPECT_TRUE(parent.empty() || boxes.at(parent).holds(core)) << id;
      for (const auto& [other, others_parent] : parents)
        EXPECT_FALSE(other != id && others_parent == parent && core.overlaps(boxes.at(other)))
            << id;
    }
    for (const auto& [id, edge] : edges) {
      const std::vector<Point>& line = lines.at(id);
      expect_on_border(line.front(), edge->list("sources")[0]->text);
      expect_on_border(line.back(), edge->list("targets")[0]->text);
      for (std::size_t at = 1; orthogonal && at < line.size(); ++at)
        expect_clear_stretch(line[at - 1], line[at], id);
    }
  }

  Outcome outcome;
  formats::elk::JsonTree tree;
  /// By id: of nodes, ports and labels.
  std::map<std::string, Box> boxes;
  /// By the edge's id: its first section.
  std::map<std::string, std::vector<Point>> lines;
  std::map<std::string, const Json*> edges;

 private:
  static constexpr double slack = 0.01;

  static Point point_of(const Json& json) {
    return {std::stod(json.find("x")->text), std::stod(json.find("y")->text)};
  }

  Point read_box(const Json& json, Point origin) {
    const Point corner = origin + point_of(json);
    if (const Json* id = json.find("id"))
      boxes[id->text] = {corner.x, corner.y, corner.x + std::stod(json.find("width")->text),
                         corner.y + std::stod(json.find("height")->text)};
    for (const char* list : {"labels", "ports"})
      for (const Json* part : json.list(list)) read_box(*part, corner);
    return corner;
  }

  void read_shape(const Json& json, Point origin, const std::string& parent) {
    const Point corner = read_box(json, origin);
    const std::string& id = json.find("id")->text;
    parents[id] = parent;
    if (json.list("children").empty()) leaves.push_back(id);
    for (const Json* child : json.list("children")) read_shape(*child, corner, id);
    for (const Json* edge : json.list("edges")) edges[edge->find("id")->text] = edge;
  }

  void read_edge(const std::string& id, const Json& edge) {
    const Box& container = boxes.at(edge.find("container")->text);
    const Point origin{container.left, container.top};
    const Json& section = *edge.list("sections")[0];
    lines[id] = {origin + point_of(*section.find("startPoint"))};
    for (const Json* bend : section.list("bendPoints"))
      lines[id].push_back(origin + point_of(*bend));
    lines[id].push_back(origin + point_of(*section.find("endPoint")));
    for (const Json* label : edge.list("labels")) read_box(*label, origin);
  }

  void expect_on_border(Point point, const std::string& id) const {
    EXPECT_TRUE(boxes.at(id).grown(slack).holds(point) && !boxes.at(id).grown(-slack).holds(point))
        << point.x << ", " << point.y << " misses " << id;
  }

  void expect_clear_stretch(Point from, Point to, const std::string& edge) const {
    Box stretch;
    stretch.add(from);
    stretch.add(to);
    EXPECT_LT(std::min(stretch.width(), stretch.height()), slack) << edge << " slants";
    for (const std::string& leaf : leaves)
      EXPECT_FALSE(boxes.at(leaf).grown(-slack).overlaps(stretch)) << edge << " cuts " << leaf;
  }

  std::map<std::string, std::string> parents;
  std::vector<std::string> leaves;
};

}  // namespace sugi::testing
