#include "pipeline/graphviz/picture.hpp"

#include <xdot.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <stdexcept>

#include "graphviz/reading/attributes.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

using graphviz::attribute_of;

std::vector<double> numbers_in(std::string_view list) {
  std::string spaced(list);
  std::replace(spaced.begin(), spaced.end(), ',', ' ');
  std::istringstream words(spaced);
  std::vector<double> numbers;
  for (double number = 0; words >> number;) numbers.push_back(number);
  return numbers;
}

Box box_of(Agraph_t* graph) {
  const std::vector<double> box = numbers_in(attribute_of(graph, "bb"));
  return {box.at(0), box.at(1), box.at(2), box.at(3)};
}

// From the baseline to the height of a capital.
Box text_box(void* object, const char* attribute) {
  Box box;
  std::string operations(attribute_of(object, attribute));
  if (operations.empty()) return box;
  const std::unique_ptr<xdot, void (*)(xdot*)> parsed(parseXDot(operations.data()), freeXDot);
  for (std::size_t i = 0; i < static_cast<std::size_t>(parsed->cnt); ++i) {
    if (parsed->ops[i].kind != xd_text) continue;
    const xdot_text& text = parsed->ops[i].u.text;
    box.add(Box::around({text.x, text.y + 5}, text.width, 10));
  }
  return box;
}

Picture::Edge read_edge(Agedge_t* object) {
  Picture::Edge edge{agnameof(agtail(object)), agnameof(aghead(object))};
  std::vector<Point> controls;
  Point head_tip;
  std::istringstream words{std::string(attribute_of(object, "pos"))};
  for (std::string word; words >> word;) {
    const bool is_tip = word[0] == 's' || word[0] == 'e';
    const std::vector<double> numbers = numbers_in(word.substr(is_tip ? 2 : 0));
    const Point point{numbers.at(0), numbers.at(1)};
    if (!is_tip) controls.push_back(point);
    if (word[0] == 's') edge.path.push_back(point);
    if (word[0] == 'e') head_tip = point;
    if (is_tip) (word[0] == 's' ? edge.tail_arrow : edge.head_arrow) = true;
  }
  for (std::size_t i = 0; i + 3 < controls.size(); i += 3)
    for (int step = 0; step <= 40; ++step)
      edge.path.push_back(sugi::bezier(controls[i], controls[i + 1], controls[i + 2],
                                       controls[i + 3], step / 40.0));
  if (edge.head_arrow) edge.path.push_back(head_tip);
  for (const auto& [name, operations] :
       {std::pair{"label", "_ldraw_"}, {"headlabel", "_hldraw_"}, {"taillabel", "_tldraw_"}})
    if (const Box box = text_box(object, operations); !box.empty()) edge.labels[name] = box;
  return edge;
}

}  // namespace

bool Picture::Edge::touches(const Box& box) const {
  return std::any_of(path.begin(), path.end(), [&](Point p) { return box.holds(p); });
}

bool Picture::Edge::is_orthogonal() const {
  return std::adjacent_find(path.begin(), path.end(), [](Point a, Point b) {
           return std::min(std::abs(a.x - b.x), std::abs(a.y - b.y)) > 1e-4;
         }) == path.end();
}

const Picture::Edge& Picture::edge(const std::string& tail, const std::string& head) const {
  for (const Edge& candidate : edges)
    if (candidate.tail == tail && candidate.head == head) return candidate;
  throw std::runtime_error("no edge " + tail + " -> " + head);
}

Picture draw(const std::string& dot, std::vector<std::string> flags) {
  flags.insert(flags.end(), {"--check", "-Txdot"});
  const Outcome outcome = run_sugi(flags, dot);
  if (outcome.status != 0 || !outcome.err.empty())
    throw std::runtime_error("exit " + std::to_string(outcome.status) + ": " + outcome.err + dot);
  const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> root(agmemread(outcome.out.c_str()), agclose);
  Picture picture{box_of(root.get())};
  picture.titles[""] = text_box(root.get(), "_ldraw_");
  for (Agnode_t* node : graphviz::nodes_of(root.get())) {
    const std::vector<double> centre = numbers_in(attribute_of(node, "pos"));
    picture.nodes[agnameof(node)] = Box::around(
        {centre.at(0), centre.at(1)}, 72 * numbers_in(attribute_of(node, "width")).at(0),
        72 * numbers_in(attribute_of(node, "height")).at(0));
  }
  for (Agedge_t* edge : graphviz::edges_of(root.get())) picture.edges.push_back(read_edge(edge));
  for (Agraph_t* graph : graphviz::graphs_of(root.get())) {
    // A subgraph that is not drawn has no box but the one that it inherits.
    if (graph == root.get() || attribute_of(graph, "bb").empty() ||
        attribute_of(graph, "_draw_") == attribute_of(agparent(graph), "_draw_"))
      continue;
    picture.clusters[agnameof(graph)] = box_of(graph);
    picture.titles[agnameof(graph)] = text_box(graph, "_ldraw_");
  }
  return picture;
}

}  // namespace sugi::testing
