#include "graphviz/reading/attributes.hpp"

#include <strings.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace sugi::graphviz {
namespace {

bool truth_of(const char* text, bool otherwise) {
  if (text[0] >= '0' && text[0] <= '9') return std::strtol(text, nullptr, 10) != 0;
  if (strcasecmp(text, "true") == 0 || strcasecmp(text, "yes") == 0) return true;
  return otherwise && strcasecmp(text, "false") != 0 && strcasecmp(text, "no") != 0;
}

}  // namespace

bool Property::flag(void* object, bool otherwise) const {
  return truth_of(text(object).c_str(), otherwise);
}

double Property::number(void* object, double otherwise) const {
  const Value given = text(object);
  if (given.empty()) return otherwise;
  char* end = nullptr;
  const double value = std::strtod(given.c_str(), &end);
  return end != given.c_str() && std::isfinite(value) ? value : otherwise;
}

Value attribute_of(void* object, const char* name) { return Value(agget(object, c_text(name))); }

bool flag_of(void* object, const char* name) {
  return truth_of(attribute_of(object, name).c_str(), false);
}

void set_attribute(void* object, const char* name, const std::string& value) {
  const int kind = std::min<int>(agobjkind(object), AGEDGE);  // an edge has two kinds, out and in
  Agsym_t* symbol = agattr(agroot(object), kind, c_text(name), nullptr);
  if (symbol == nullptr) symbol = agattr(agroot(object), kind, c_text(name), c_text(""));
  agxset(object, symbol, c_text(value.c_str()));
}

bool is_a_cluster(Agraph_t* subgraph) {
  constexpr std::string_view prefix = "cluster";
  return strncasecmp(agnameof(subgraph), prefix.data(), prefix.size()) == 0 ||
         flag_of(subgraph, "cluster");
}

std::string describe(void* object) {
  if (AGTYPE(object) == AGNODE) return std::string("node ") + agnameof(object);
  if (AGTYPE(object) == AGRAPH) {
    const std::string name = agnameof(object);
    return name.starts_with('%') ? "the graph" : "graph " + name;
  }
  auto* edge = static_cast<Agedge_t*>(object);
  return std::string("edge ") + agnameof(agtail(edge)) +
         (agisdirected(agroot(edge)) != 0 ? " -> " : " -- ") + agnameof(aghead(edge));
}

// cgraph garbles a message of more than 1024 bytes.
void warn(const std::string& message) { agerr(AGWARN, "%.1000s\n", message.c_str()); }

std::vector<Agnode_t*> nodes_of(Agraph_t* graph) {
  std::vector<Agnode_t*> nodes;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node))
    nodes.push_back(node);
  return nodes;
}

std::vector<Agedge_t*> edges_of(Agraph_t* graph) {
  // cgraph numbers the edges of a graph as they are made.
  std::vector<Agedge_t*> edges(graph->clos->seq[AGEDGE] + 1);
  for (Agnode_t* node : nodes_of(graph))
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge))
      edges[AGSEQ(edge)] = edge;
  std::erase(edges, nullptr);
  return edges;
}

std::vector<Agraph_t*> graphs_of(Agraph_t* root) {
  std::vector<Agraph_t*> graphs;
  std::vector<Agraph_t*> waiting{root};
  while (!waiting.empty()) {
    graphs.push_back(waiting.back());
    waiting.pop_back();
    const auto first_child = static_cast<std::ptrdiff_t>(waiting.size());
    for (Agraph_t* child = agfstsubg(graphs.back()); child != nullptr; child = agnxtsubg(child))
      waiting.push_back(child);
    std::sort(waiting.begin() + first_child, waiting.end(),
              [](Agraph_t* a, Agraph_t* b) { return AGSEQ(a) > AGSEQ(b); });
  }
  return graphs;
}

}  // namespace sugi::graphviz
