// Writes a Diagram's layout into its JSON. Nodes, ports and their labels are relative to their
// owner, and all of an edge to its container, unless the options json.shapeCoords and
// json.edgeCoords say otherwise. O(elements + points).
#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

/// The ends and bends of a route, with curves as short lines.
std::vector<Point> corners(const Route& route) {
  std::vector<Point> kept;
  for (const Point point : flatten(route, 0.25)) {
    if (!kept.empty() && length(point - kept.back()) < 1e-6) continue;
    if (kept.size() >= 2) {
      const Point before = kept.back() - kept[kept.size() - 2];
      const Point after = point - kept.back();
      if (std::abs(cross(before, after)) <= 1e-6 * length(before + after) && dot(before, after) > 0)
        kept.pop_back();
    }
    kept.push_back(point);
  }
  return kept;
}

class Filler {
 public:
  explicit Filler(Diagram& diagram) : diagram_(diagram), tree_(diagram.json) {}

  void fill() {
    for (const Shape& shape : diagram_.shapes) fill_shape(shape);
    for (const Edge& edge : diagram_.edges) fill_edge(edge);
  }

 private:
  Point corner(Id shape) const { return top_left(diagram_.shapes[shape].box); }

  void set_point(Json& object, Point point) {
    tree_.set_number(object, "x", point.x);
    tree_.set_number(object, "y", point.y);
  }

  void set_box(Json& object, const Box& box, Point shift) {
    set_point(object, top_left(box) + shift);
    tree_.set_number(object, "width", box.width());
    tree_.set_number(object, "height", box.height());
  }

  void set_points(Json& object, const char* key, std::span<const Point> points, Point origin) {
    if (points.empty()) return object.erase(key);
    Json& list = tree_.set(object, key, Json::Kind::array);
    for (const Point point : points)
      set_point(tree_.add(&list, Json::Kind::object), point - origin);
  }

  void copy_id(Json& object, const char* key, const Json& element) {
    if (const Json* id = element.find("id")) tree_.set(object, key, id->kind, id->text);
  }

  void fill_shape(const Shape& shape) {
    const Id parent = std::max(shape.parent, 0);
    const bool from_root = diagram_.shapes[parent].style.root_shape_coordinates;
    set_box(*shape.json, shape.box, corner(from_root ? 0 : parent) * -1);
    const bool parts_from_root = shape.style.root_shape_coordinates;
    const Point shift = parts_from_root ? top_left(shape.box) - corner(0) : Point{};
    for (const Label& label : shape.labels) set_box(*label.json, label.box, shift);
    for (const Id index : shape.ports) {
      const Port& port = diagram_.ports[index];
      if (port.json != nullptr) set_box(*port.json, port.box, shift);
      for (const Label& label : port.labels)
        set_box(*label.json, label.box, parts_from_root ? shift + top_left(port.box) : Point{});
    }
  }

  void fill_section(Json& json, const Section& section, bool splines, Point origin) {
    // Under SPLINES, ELK's bend points are the control points.
    const std::vector<Point> line = splines ? section.route : corners(section.route);
    set_point(tree_.set(json, "startPoint", Json::Kind::object), line.front() - origin);
    set_point(tree_.set(json, "endPoint", Json::Kind::object), line.back() - origin);
    set_points(json, "bendPoints",
               std::span(line).subspan(1, std::max<std::size_t>(line.size(), 2) - 2), origin);
    const auto element = [&](const Endpoint& end) -> const Json& {
      const Json* port = end.port == none ? nullptr : diagram_.ports[end.port].json;
      return port != nullptr ? *port : *diagram_.shapes[end.shape].json;
    };
    copy_id(json, "incomingShape", element(section.source));
    copy_id(json, "outgoingShape", element(section.target));
  }

  void fill_edge(const Edge& edge) {
    const std::array origins{edge.container, edge.holder, 0};
    const Point origin =
        corner(origins[static_cast<int>(diagram_.shapes[edge.holder].style.edge_origin)]);
    const bool splines = diagram_.shapes[edge.container].style.edges == EdgeStyle::spline;
    const Json* const id = edge.json->find("id");
    const std::string stem =
        id != nullptr ? id->text : "e" + std::to_string(&edge - diagram_.edges.data());
    // Sections of an earlier layout keep their ids and unknown fields.
    const auto given = edge.json->list("sections");
    const std::vector<Json*> old(given.begin(), given.end());
    Json& list = tree_.set(*edge.json, "sections", Json::Kind::array);
    std::vector<Point> junctions;
    for (const Section& section :
         std::span(diagram_.sections).subspan(edge.first_section, edge.section_count)) {
      if (section.route.empty()) continue;
      const std::size_t index = list.items.size();
      if (index < old.size() && old[index]->kind == Json::Kind::object) {
        list.items.push_back(old[index]);
        for (const char* key : {"incomingSections", "outgoingSections"}) old[index]->erase(key);
      } else {
        tree_.set(tree_.add(&list, Json::Kind::object), "id", Json::Kind::string,
                  stem + "_s" + std::to_string(index));
      }
      fill_section(*list.items.back(), section, splines, origin);
      junctions.insert(junctions.end(), section.junctions.begin(), section.junctions.end());
    }
    set_points(*edge.json, "junctionPoints", junctions, origin);
    for (const Label& label : edge.labels) set_box(*label.json, label.box, origin * -1);
    copy_id(*edge.json, "container", *diagram_.shapes[edge.container].json);
  }

  Diagram& diagram_;
  JsonTree& tree_;
};

}  // namespace

void fill_json(Diagram& diagram) { Filler(diagram).fill(); }

}  // namespace sugi::formats::elk
