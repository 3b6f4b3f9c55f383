#include "graphviz/reading/hint.hpp"

#include <cstdlib>
#include <stdexcept>

#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/names.hpp"
#include "graphviz/reading/parser.hpp"

namespace sugi::graphviz {
namespace {

// The numbers of a list such as "27,18".
std::vector<double> numbers_in(const char* text) {
  std::vector<double> numbers;
  for (char* end = nullptr;; text = end + 1) {
    const double number = std::strtod(text, &end);
    if (end == text || !std::isfinite(number)) break;
    numbers.push_back(number);
    if (*end != ',') break;
  }
  return numbers;
}

}  // namespace

Hint::Hint(const Settings& settings) {
  const Settings plain{.limits = settings.limits};
  Parser parser(plain, settings.hint, settings.hint_name);
  while (const OwnedGraph graph = parser.next()) {
    // Under -y the box starts with its larger y.
    const std::vector<double> box = numbers_in(attribute_of(graph.get(), "bb").c_str());
    const double upward = box.size() == 4 && box[1] > box[3] ? -1 : 1;
    const Property position(graph.get(), AGNODE, "pos");
    for (Agnode_t* node : nodes_of(graph.get()))
      if (const std::vector<double> p = numbers_in(position.text(node).c_str()); p.size() >= 2)
        places_.try_emplace(agnameof(node), Point{p[0], p[1] * upward});
  }
  if (places_.empty())
    throw std::runtime_error(settings.hint_name +
                             ": no node has a position; a hint is the output of -Tdot");
  restart_anonymous_names();
}

void Hint::apply(const Objects& objects, Graph graph) const {
  const auto x = graph.write(nodes::hint_x);
  const auto y = graph.write(nodes::hint_y);
  for (std::size_t row = 0; row < objects.nodes.size(); ++row) {
    const auto found = places_.find(agnameof(objects.nodes[row]));
    if (found == places_.end()) continue;
    const Point place = objects.frame.to_layout(found->second);
    x[row] = place.x;
    y[row] = place.y;
  }
}

}  // namespace sugi::graphviz
