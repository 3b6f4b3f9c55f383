#include "graphviz/painting/dot/dot_writer.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "graphviz/painting/painters.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// An attribute of nodes or edges that is declared in the graph, computed, or both.
struct Field {
  std::string name;
  const Agsym_t* declared = nullptr;
  const Computed* computed = nullptr;
};

std::vector<Field> fields_of(Agraph_t* graph, int kind, const std::vector<Computed>& computed) {
  std::map<std::string, Field> by_name;
  for (Agsym_t* symbol = nullptr; (symbol = agnxtattr(graph, kind, symbol)) != nullptr;)
    by_name[symbol->name].declared = symbol;
  for (const Computed& attribute : computed) by_name[attribute.name].computed = &attribute;
  std::vector<Field> fields;
  for (auto& [name, field] : by_name) {
    if (kind == AGEDGE && (name == TAILPORT_ID || name == HEADPORT_ID)) continue;
    field.name = agcanon(c_text(name.c_str()), 0);
    fields.push_back(field);
  }
  return fields;
}

// An anonymous subgraph that sets nothing only groups the ends of edges.
bool says_something(Agraph_t* subgraph) {
  if (agnameof(subgraph)[0] != '%') return true;
  const Agdatadict_t& own = *agdatadict(subgraph, 0);
  if (dtsize(own.dict.n) > 0 || dtsize(own.dict.e) > 0) return true;
  char** values = agattrrec(subgraph)->str;
  const int count = dtsize(agdatadict(agroot(subgraph), 0)->dict.g);
  return !std::equal(values, values + count, agattrrec(agparent(subgraph))->str);
}

class Writer {
 public:
  Writer(GVJ_t* job, Agraph_t* root, const ComputedAttributes& computed)
      : job_(job),
        root_(root),
        computed_(computed),
        root_node_fields_(fields_of(root, AGNODE, computed.of_nodes)),
        edge_fields_(fields_of(root, AGEDGE, computed.of_edges)),
        tail_port_(root, AGEDGE, TAILPORT_ID),
        head_port_(root, AGEDGE, HEADPORT_ID),
        nodes_(root->clos->seq[AGNODE] + 1),
        edges_(root->clos->seq[AGEDGE] + 1) {}

  void write() {
    struct Visit {
      Agraph_t* graph;
      Agraph_t* next_child;
      bool shown;
    };
    open(root_);
    for (std::vector<Visit> path{{root_, agfstsubg(root_), true}}; !path.empty();) {
      if (Agraph_t* child = path.back().next_child; child != nullptr) {
        path.back().next_child = agnxtsubg(child);
        path.push_back({child, agfstsubg(child), says_something(child)});
        if (path.back().shown) open(child);
        continue;
      }
      if (path.back().shown) close(path.back().graph);
      path.pop_back();
    }
    flush();
  }

 private:
  struct Progress {
    /// The last graph for which a subgraph was found to hold the object.
    const Agraph_t* left_to_subgraph_of = nullptr;
    bool attributes_written = false;
  };

  void flush() {
    write_to(job_, text_);
    text_.clear();
  }

  void new_line() {
    if (text_.size() > 1 << 16) flush();
    text_.append(depth_, '\t');
  }

  void open(Agraph_t* graph) {
    char* name = agnameof(graph);
    new_line();
    if (graph == root_) text_ += agisstrict(graph) != 0 ? "strict " : "";
    if (graph == root_) text_ += agisdirected(graph) != 0 ? "digraph " : "graph ";
    if (graph != root_ && name[0] != '%') text_ += "subgraph ";
    if (name[0] != '%') text_.append(agcanonStr(name)) += ' ';
    text_ += "{\n";
    ++depth_;
    const Agdatadict_t& own = *agdatadict(graph, 0);
    write_defaults("graph [", own.dict.g);
    write_defaults("node [", own.dict.n);
    write_defaults("edge [", own.dict.e);
  }

  void write_defaults(const char* opening, Dict_t* symbols) {
    Dict_t* inherited = dtview(symbols, nullptr);
    int count = 0;
    for (void* item = dtfirst(symbols); item != nullptr; item = dtnext(symbols, item)) {
      const auto& symbol = *static_cast<Agsym_t*>(item);
      if (symbol.defval[0] == '\0' && symbol.print == 0) {
        if (inherited == nullptr) continue;
        const auto& outer = *static_cast<Agsym_t*>(dtsearch(inherited, item));
        if (outer.defval[0] == '\0' && outer.print != 0) continue;
      }
      if (count++ > 0) text_ += ",\n";
      new_line();
      text_.append(count == 1 ? opening : "\t").append(agcanonStr(symbol.name)) += '=';
      text_ += agcanonStr(symbol.defval);
    }
    if (count > 1) text_.append("\n").append(depth_, '\t');
    if (count > 0) text_ += "];\n";
    if (inherited != nullptr) dtview(symbols, inherited);
  }

  // A node is written just before its first edge, so that reading the output keeps their order.
  void close(Agraph_t* graph) {
    if (omits_subgraph_defaults) {
      local_node_fields_ = fields_of(graph, AGNODE, computed_.of_nodes);
      edge_fields_ = fields_of(graph, AGEDGE, computed_.of_edges);
    }
    for (Agraph_t* child = agfstsubg(graph); child != nullptr; child = agnxtsubg(child))
      if (says_something(child)) leave_to(child);
    for (Agnode_t* node : nodes_of(graph)) {
      offer(graph, node, node);
      const Agnode_t* last = node;
      for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
        if (aghead(edge) != last && offer(graph, aghead(edge), node)) last = aghead(edge);
        if (edges_[AGSEQ(edge)].left_to_subgraph_of != graph) write_edge(edge);
      }
    }
    --depth_;
    new_line();
    text_ += "}\n";
  }

  void leave_to(Agraph_t* child) {
    for (Agnode_t* node : nodes_of(child)) {
      nodes_[AGSEQ(node)].left_to_subgraph_of = agparent(child);
      for (Agedge_t* edge = agfstout(child, node); edge != nullptr; edge = agnxtout(child, edge))
        edges_[AGSEQ(edge)].left_to_subgraph_of = agparent(child);
    }
  }

  // Writes the node if its turn has come when the edges of `current` are written.
  bool offer(Agraph_t* graph, Agnode_t* node, Agnode_t* current) {
    Progress& progress = nodes_[AGSEQ(node)];
    if (progress.left_to_subgraph_of == graph || AGSEQ(node) < AGSEQ(current)) return false;
    // Edges into a node are sorted by their tails.
    Agedge_t* first_in = agfstin(graph, node);
    if (first_in != nullptr && AGSEQ(agtail(first_in)) < AGSEQ(current)) return false;
    collect(node, root_node_fields_);
    if (list_.empty() && (first_in != nullptr || agfstout(graph, node) != nullptr)) return false;
    if (omits_subgraph_defaults && graph != root_) collect(node, local_node_fields_);
    new_line();
    text_ += agcanonStr(agnameof(node));
    if (std::exchange(progress.attributes_written, true)) list_.clear();
    end_statement();
    return true;
  }

  void write_end(Agnode_t* node, Value port) {
    text_ += agcanonStr(agnameof(node));
    if (port.empty()) return;
    text_ += ':';
    const std::size_t colon = port.find(':');
    if (colon == std::string_view::npos || aghtmlstr(port.c_str()) != 0) {
      text_ += agcanonStr(port.c_str());
      return;
    }
    text_.append(agcanon(std::string(port.substr(0, colon)).data(), 0)) += ':';
    text_ += agcanon(port.c_str() + colon + 1, 0);
  }

  void write_edge(Agedge_t* edge) {
    new_line();
    write_end(agtail(edge), tail_port_.text(edge));
    text_ += agisdirected(root_) != 0 ? " -> " : " -- ";
    write_end(aghead(edge), head_port_.text(edge));
    list_.clear();
    if (!std::exchange(edges_[AGSEQ(edge)].attributes_written, true)) collect(edge, edge_fields_);
    if (char* key = agnameof(edge); key != nullptr && key[0] != '\0')
      list_.insert(0, "key=" + std::string(agcanonStr(key)) + (list_.empty() ? "" : separator()));
    end_statement();
  }

  std::string separator() const { return ",\n" + std::string(depth_ + 1, '\t'); }

  // Lists the object's attributes that differ from the defaults.
  void collect(void* object, const std::vector<Field>& fields) {
    list_.clear();
    char** values = agattrrec(object)->str;
    for (const Field& field : fields) {
      value_.clear();
      if (field.computed != nullptr) field.computed->append(object, value_);
      const Agsym_t* declared = field.declared;
      const bool is_default = value_.empty()
                                  ? declared == nullptr || values[declared->id] == declared->defval
                                  : declared != nullptr && value_ == declared->defval;
      if (is_default) continue;
      if (!list_.empty()) list_ += separator();
      list_.append(field.name) += '=';
      list_ += value_.empty() ? agcanonStr(values[declared->id]) : agcanon(value_.data(), 0);
    }
  }

  void end_statement() {
    if (!list_.empty()) text_.append("\t[").append(list_) += ']';
    text_ += ";\n";
  }

  GVJ_t* job_;
  Agraph_t* root_;
  const ComputedAttributes& computed_;
  std::vector<Field> root_node_fields_;
  /// With the defaults of the subgraph that is being written, in a version that goes by those.
  std::vector<Field> local_node_fields_;
  std::vector<Field> edge_fields_;
  Property tail_port_;
  Property head_port_;
  /// By cgraph's sequence numbers.
  std::vector<Progress> nodes_;
  std::vector<Progress> edges_;
  std::size_t depth_ = 0;
  std::string text_;
  std::string list_;
  std::string value_;
};

}  // namespace

void write_dot(GVJ_t* job, Agraph_t* root, const ComputedAttributes& computed) {
  Writer(job, root, computed).write();
}

}  // namespace sugi::graphviz
