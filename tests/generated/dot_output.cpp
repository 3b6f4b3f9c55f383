#include "generated/dot_output.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "engine/words.hpp"
#include "generated/body.hpp"

namespace sugi::testing {
namespace {

std::vector<double> numbers_in(const std::string& list, std::size_t count, void* owner) {
  std::vector<double> numbers;
  for (const std::string& word : engine::split(list, ','))
    numbers.push_back(std::strtod(word.c_str(), nullptr));
  if (numbers.size() != count ||
      !std::ranges::all_of(numbers, [](double n) { return std::abs(n) < 1e6; }))
    throw std::runtime_error(graphviz::describe(owner) + " has no sound position");
  return numbers;
}

Point point_in(const std::string& text, void* owner) {
  const std::vector<double> numbers = numbers_in(text, 2, owner);
  return {numbers[0], numbers[1]};
}

int crossings_of(const std::vector<Point>& one, const std::vector<Point>& other) {
  // Edges that share a port lie on each other for about the length of an arrowhead.
  const auto is_near_an_end = [&](Point point) {
    return std::min(length(point - one.front()), length(point - one.back())) < 14;
  };
  const auto parts = [](Point from, Point to, Point a, Point b) {
    return (cross(to - from, a - from) > 0) != (cross(to - from, b - from) > 0);
  };
  Box reach;
  for (const Point point : other) reach.add(point);
  int count = 0;
  for (std::size_t i = 1; i < one.size(); ++i) {
    Box step;
    step.add(one[i - 1]);
    step.add(one[i]);
    if (!reach.grown(slack).overlaps(step) || is_near_an_end(one[i - 1]) || is_near_an_end(one[i]))
      continue;
    for (std::size_t j = 1; j < other.size(); ++j)
      if (parts(one[i - 1], one[i], other[j - 1], other[j]) &&
          parts(other[j - 1], other[j], one[i - 1], one[i]))
        ++count;
  }
  return count;
}

}  // namespace

graphviz::OwnedGraph read_output(const std::string& text) {
  graphviz::OwnedGraph root(agmemread(text.c_str()));
  require(root != nullptr, "the output is not DOT");
  return root;
}

std::string value(void* object, const char* name) {
  return std::string(graphviz::attribute_of(object, name));
}

Box box_of(Agraph_t* graph) {
  const std::vector<double> box = numbers_in(value(graph, "bb"), 4, graph);
  return {box[0], box[1], box[2], box[3]};
}

Box box_of(Agnode_t* node) {
  const Point size = point_in(value(node, "width") + "," + value(node, "height"), node) * 72;
  return Box::around(point_in(value(node, "pos"), node), size.x, size.y);
}

std::vector<Point> line_of(Agedge_t* edge) {
  std::vector<Point> controls;
  std::map<char, Point> tips;
  for (const std::string& word : engine::split(value(edge, "pos"))) {
    if (word[0] == 's' || word[0] == 'e')
      tips[word[0]] = point_in(word.substr(2), edge);
    else
      controls.push_back(point_in(word, edge));
  }
  std::vector<Point> line = flatten(controls);
  if (tips.contains('s')) line.insert(line.begin(), tips['s']);
  if (tips.contains('e')) line.push_back(tips['e']);
  return line;
}

int drawn_crossings(Agraph_t* root) {
  std::vector<std::vector<Point>> lines;
  int count = 0;
  for (Agedge_t* edge : graphviz::edges_of(root)) {
    std::vector<Point> line = line_of(edge);
    for (const std::vector<Point>& earlier : lines) count += crossings_of(line, earlier);
    lines.push_back(std::move(line));
  }
  return count;
}

}  // namespace sugi::testing
