#include "graphviz/reading/sanitize.hpp"

#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <unordered_set>

#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// The bounds on the size of each number in an attribute. Graphviz itself raises negative sizes to
// its minimum, and 0 means "not set".
struct Range {
  const char* attribute;
  double most;
  double least = 0;
};

// Graphviz holds points in an int in places, which 100,000 inches still fit.
constexpr double inches = 1e5;
constexpr std::array graph_ranges{
    Range{"nodesep", inches}, Range{"ranksep", inches},    Range{"margin", inches},
    Range{"pad", inches},     Range{"size", inches},       Range{"page", inches, 0.5},
    Range{"quantum", inches}, Range{"ratio", 1e3, 1e-3},   Range{"dpi", 1e5, 1},
    Range{"fontsize", 1e4},   Range{"resolution", 1e5, 1}, Range{"penwidth", 1e4},
    Range{"viewport", 1e7},   Range{"peripheries", 1e3}};
constexpr std::array node_ranges{
    Range{"width", inches},    Range{"height", inches},   Range{"margin", inches},
    Range{"fontsize", 1e4},    Range{"penwidth", 1e4},    Range{"sides", 1e3},
    Range{"peripheries", 1e3}, Range{"skew", 1e3},        Range{"distortion", 1e3},
    Range{"orientation", 1e6}, Range{"samplepoints", 1e4}};
constexpr std::array edge_ranges{Range{"fontsize", 1e4},      Range{"labelfontsize", 1e4},
                                 Range{"penwidth", 1e4},      Range{"arrowsize", 1e4},
                                 Range{"labeldistance", 1e4}, Range{"labelangle", 1e6}};

bool in_range(const char* numbers, const Range& range) {
  for (char* end = nullptr;; numbers = end + 1) {
    const double size = std::abs(std::strtod(numbers, &end));
    if (!(size <= range.most) || (size > 0 && size < range.least)) return false;
    if (end == numbers || *end != ',') return true;
  }
}

template <class Object, class Ranges>
void drop_wild_numbers(Agraph_t* root, int kind, const std::vector<Object*>& objects,
                       const Ranges& ranges) {
  for (const Range& range : ranges) {
    const Property property(root, kind, range.attribute);
    if (!property.declared()) continue;
    std::unordered_set<std::string> reported;
    for (Object* object : objects) {
      const Value value = property.text(object);
      if (value.empty() || in_range(value.c_str(), range)) continue;
      if (reported.emplace(value).second)
        warn(std::string(range.attribute) + "=\"" + std::string(value) + "\" in " +
             describe(object) + " is out of range - ignored");
      // Graphviz reads an empty ranksep as 0.
      property.set(object, std::strcmp(range.attribute, "ranksep") == 0 ? "0.5" : "");
    }
  }
}

}  // namespace

void sanitize(Agraph_t* root, const engine::Limits& limits) {
  const std::vector<Agraph_t*> graphs = graphs_of(root);
  const auto check = [&](int kind, const auto& objects, const auto& ranges) {
    const std::vector<void*> untyped(objects.begin(), objects.end());
    drop_wild_numbers(root, kind, objects, ranges);
    check_labels(root, kind, untyped, limits.nesting);
    spell_out_colours(root, kind, graphs, untyped);
  };
  check(AGRAPH, graphs, graph_ranges);
  check(AGNODE, nodes_of(root), node_ranges);
  check(AGEDGE, edges_of(root), edge_ranges);
}

void drop_postaction(Agraph_t* root) {
  if (attribute_of(root, "postaction").empty()) return;
  warn("the attribute postaction is ignored; put its statements in the graph");
  set_attribute(root, "postaction", "");
}

}  // namespace sugi::graphviz
