// Reads DOT attributes by dot's rules, and walks a graph's objects.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// A value that cgraph owns.
class Value : public std::string_view {
 public:
  explicit Value(char* text) : text_(text != nullptr ? text : c_text("")) {
    std::string_view::operator=(text_);
  }

  char* c_str() const { return text_; }

 private:
  char* text_;
};

/// One attribute of graphs, nodes or edges, looked up once.
class Property {
 public:
  /// `kind` is AGRAPH, AGNODE or AGEDGE.
  Property(Agraph_t* root, int kind, const char* name)
      : symbol_(agattr(root, kind, c_text(name), nullptr)) {}

  /// False if no object has the attribute.
  bool declared() const { return symbol_ != nullptr; }

  Value text(void* object) const { return Value(declared() ? agxget(object, symbol_) : nullptr); }
  bool flag(void* object, bool otherwise) const;
  /// The finite number that the text starts with.
  double number(void* object, double otherwise) const;

  void set(void* object, const char* value) const {
    if (declared()) agxset(object, symbol_, c_text(value));
  }
  void set_html(void* object, const std::string& html) const {
    if (declared()) graphviz::set_html(object, symbol_, html);
  }

 private:
  Agsym_t* symbol_;
};

/// For attributes that are read once.
Value attribute_of(void* object, const char* name);
bool flag_of(void* object, const char* name);
void set_attribute(void* object, const char* name, const std::string& value);

/// By its name or its attribute `cluster`.
bool is_a_cluster(Agraph_t* subgraph);

/// "node a", "edge a -> b" or "graph g", for messages.
std::string describe(void* object);
/// Reports through Graphviz, so that the message reaches whichever program hosts the layout.
void warn(const std::string& message);

/// Each in input order.
std::vector<Agnode_t*> nodes_of(Agraph_t* graph);
std::vector<Agedge_t*> edges_of(Agraph_t* graph);
/// The graph and all subgraphs below it; each comes directly before its descendants.
std::vector<Agraph_t*> graphs_of(Agraph_t* root);

}  // namespace sugi::graphviz
