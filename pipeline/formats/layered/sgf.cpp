// Reads Stallmann's simple graph format: "t NAME NODES EDGES LAYERS", then "n ID LAYER POSITION"
// and "e TAIL HEAD" lines. O(file log file).
#include <algorithm>
#include <map>

#include "formats/layered/given_layers.hpp"
#include "formats/layered/layered.hpp"
#include "formats/messages.hpp"

namespace sugi::formats {
namespace {

constexpr const char* header_form = "t NAME NODES EDGES LAYERS";

class SgfReader {
 public:
  explicit SgfReader(const Source& source) : source_(source), records_(source) {}

  void read(GraphStore& store) {
    read_header(store);
    while (records_.next()) {
      const std::string_view kind = records_.words()[0];
      if (kind == "n")
        read_node(store);
      else if (kind == "e")
        read_edge();
      else if (kind == "t")
        records_.fail("a second header");
      else
        records_.fail("a line must start with c, n or e, not " + quoted(kind));
    }
    const std::vector<std::pair<Id, Id>> ends = find_ends();
    check_complete(std::ssize(rows_), node_count_, "nodes");
    check_complete(std::ssize(edges_), edge_count_, "edges");
    set_edges(store.graph(), ends);
    set_nodes(store.graph());
  }

 private:
  struct Edge {
    std::int64_t tail, head, line;
  };

  void read_header(GraphStore& store) {
    if (!records_.next() || records_.words()[0] != "t")
      records_.fail(std::string("the file must start with \"") + header_form + "\"");
    // Older files give the name alone.
    if (records_.words().size() != 2) {
      records_.expect(5, header_form);
      node_count_ = records_.number(2, "the number of nodes");
      edge_count_ = records_.number(3, "the number of edges");
      layer_count_ = records_.number(4, "the number of layers");
      source_.limits.nodes.check(node_count_);
      source_.limits.edges.check(edge_count_);
    }
    store.set_name(settings::table, 0, std::string(records_.words()[1]));
  }

  static std::string promised(std::int64_t count, const char* things) {
    return "the " + std::to_string(count) + " " + things + " that the header gives";
  }

  void check_complete(std::int64_t found, std::int64_t count, const char* things) const {
    if (found < count)
      records_.fail("the file ends after " + std::to_string(found) + " of " +
                    promised(count, things));
  }

  void read_node(GraphStore& store) {
    records_.expect(4, "n ID LAYER POSITION");
    const std::int64_t id = records_.number(1, "a node's id");
    const std::int64_t layer = records_.number(2, "a layer");
    const std::int64_t position = records_.number(3, "a position");
    const Id row = static_cast<Id>(rows_.size());
    if (!rows_.emplace(id, row).second)
      records_.fail("node " + std::to_string(id) + " is declared twice");
    if (row == node_count_) records_.fail("more than " + promised(node_count_, "nodes"));
    if (layer_count_ != unknown && layer >= layer_count_)
      records_.fail("layer " + std::to_string(layer) + " lies beyond " +
                    promised(layer_count_, "layers") + ", which count from 0");
    source_.limits.nodes.check(row + 1);
    source_.limits.layers.check(layer + 1);
    if (layer >= std::numeric_limits<Id>::max()) records_.fail("too many layers");
    if (!places_.emplace(std::pair(static_cast<Id>(layer), position), row).second)
      records_.fail("position " + std::to_string(position) + " of layer " + std::to_string(layer) +
                    " is taken");
    store.set_name(nodes::table, row, std::to_string(id));
  }

  void read_edge() {
    records_.expect(3, "e TAIL HEAD");
    if (std::ssize(edges_) == edge_count_)
      records_.fail("more than " + promised(edge_count_, "edges"));
    source_.limits.edges.check(std::ssize(edges_) + 1);
    edges_.push_back(
        {records_.number(1, "a node's id"), records_.number(2, "a node's id"), records_.line()});
  }

  std::vector<std::pair<Id, Id>> find_ends() const {
    const auto row_of = [&](std::int64_t id, std::int64_t line) {
      const auto found = rows_.find(id);
      if (found == rows_.end())
        fail_at(source_, line, "node " + std::to_string(id) + " is not declared by an n line");
      return found->second;
    };
    std::vector<std::pair<Id, Id>> ends;
    for (const Edge& edge : edges_) {
      const Id tail = row_of(edge.tail, edge.line);
      ends.emplace_back(tail, row_of(edge.head, edge.line));
    }
    return ends;
  }

  void set_nodes(Graph graph) const {
    graph.resize(nodes::table, std::ssize(rows_));
    std::ranges::fill(graph.write(nodes::outline), Outline::ellipse);
    const auto layer = graph.write(nodes::layer);
    const auto order = graph.write(nodes::given_order);
    Id previous = none;
    for (const auto& [place, row] : places_) {
      layer[row] = place.first;
      order[row] = previous != none && layer[previous] == layer[row] ? order[previous] + 1 : 0;
      previous = row;
    }
    fix_layers(graph, source_.limits);
  }

  static constexpr std::int64_t unknown = -1;

  const Source& source_;
  Records records_;
  std::int64_t node_count_ = unknown;
  std::int64_t edge_count_ = unknown;
  std::int64_t layer_count_ = unknown;
  std::map<std::int64_t, Id> rows_;                   ///< by id
  std::map<std::pair<Id, std::int64_t>, Id> places_;  ///< by layer and position
  std::vector<Edge> edges_;
};

}  // namespace

std::unique_ptr<Document> read_sgf(const Source& source) {
  auto document = std::make_unique<Document>();
  SgfReader(source).read(document->store);
  return document;
}

}  // namespace sugi::formats
