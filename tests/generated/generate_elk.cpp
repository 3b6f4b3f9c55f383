// Valid ELK JSON that mixes the options of docs/elk-json.md. The tables say which.
#include <algorithm>
#include <array>

#include "generated/dice.hpp"
#include "generated/sample.hpp"

namespace sugi::testing {
namespace {

struct Option {
  const char* name;
  double share;  // of the diagrams that use it
  std::vector<const char*> values;
};

const std::vector<const char*> gaps{"1", "5", "15", "60"};
const std::vector<const char*> alignments{"DISTRIBUTED", "JUSTIFIED", "BEGIN", "CENTER", "END"};

const std::vector<Option> of_diagrams{
    {"layered.cycleBreaking.strategy", 0.15, {"GREEDY", "DEPTH_FIRST", "MODEL_ORDER"}},
    {"layered.layering.strategy", 0.15, {"LONGEST_PATH", "LONGEST_PATH_SOURCE", "COFFMAN_GRAHAM"}},
    {"layered.layering.coffmanGraham.layerBound", 0.2, {"1", "3"}},
    {"layered.crossingMinimization.strategy", 0.08, {"LAYER_SWEEP", "NONE"}},
    {"layered.considerModelOrder.strategy", 0.15, {"NODES_AND_EDGES"}},
    {"layered.nodePlacement.strategy", 0.2, {"SIMPLE", "BRANDES_KOEPF", "NETWORK_SIMPLEX"}},
    {"layered.nodePlacement.bk.fixedAlignment", 0.1, {"BALANCED"}},
    {"separateConnectedComponents", 0.2, {"true", "false"}},
    {"aspectRatio", 0.1, {"0.3", "4"}},
    {"spacing.componentComponent", 0.1, gaps},
    {"partitioning.activate", 0.15, {"true"}},
    {"algorithm", 0.5, {"layered"}},
    {"edgeRouting", 0.4, {"ORTHOGONAL", "POLYLINE", "SPLINES"}},
    {"hierarchyHandling", 0.3, {"INCLUDE_CHILDREN", "SEPARATE_CHILDREN"}},
    {"json.shapeCoords", 0.1, {"PARENT", "ROOT"}},
    {"json.edgeCoords", 0.15, {"CONTAINER", "ROOT"}}};

const std::vector<Option> of_parents{
    {"direction", 0.6, {"RIGHT", "DOWN", "LEFT", "UP"}},
    {"spacing.nodeNode", 0.2, gaps},
    {"layered.spacing.nodeNodeBetweenLayers", 0.2, gaps},
    {"spacing.edgeEdge", 0.1, gaps},
    {"layered.spacing.edgeEdgeBetweenLayers", 0.1, gaps},
    {"spacing.edgeNode", 0.1, gaps},
    {"layered.spacing.edgeNodeBetweenLayers", 0.1, gaps},
    {"layered.spacing.baseValue", 0.1, {"8", "40"}},
    {"spacing.portPort", 0.1, gaps},
    {"spacing.labelNode", 0.1, gaps},
    {"spacing.labelPort", 0.05, gaps},
    {"spacing.labelLabel", 0.05, gaps},
    {"layered.mergeEdges", 0.15, {"true"}},
    {"layered.crossingMinimization.forceNodeModelOrder", 0.15, {"true"}},
    {"padding", 0.25, {"0", "30", "[top=40,left=5,bottom=0,right=20]"}}};

const std::vector<Option> of_nodes{
    {"partitioning.partition", 0.6, {"0", "1", "2"}},
    {"insideSelfLoops.activate", 0.2, {"true"}},
    {"nodeSize.constraints",
     0.3,
     {"NODE_LABELS", "PORTS", "MINIMUM_SIZE", "NODE_LABELS PORTS PORT_LABELS"}},
    {"nodeSize.minimum", 0.2, {"(80, 50)", "(10, 200)"}},
    {"layered.layering.layerConstraint",
     0.2,
     {"FIRST", "FIRST_SEPARATE", "LAST", "LAST_SEPARATE", "NONE"}},
    {"portAlignment.default", 0.15, alignments},
    {"portAlignment.east", 0.05, alignments},
    {"portAlignment.north", 0.05, alignments},
    {"nodeLabels.padding", 0.05, {"0", "[top=2,left=9,bottom=2,right=9]"}},
    {"nodeLabels.placement",
     0.4,
     {"INSIDE H_CENTER V_TOP", "INSIDE H_LEFT V_BOTTOM", "OUTSIDE H_CENTER V_TOP",
      "OUTSIDE H_RIGHT V_CENTER", "OUTSIDE H_LEFT V_BOTTOM H_PRIORITY"}},
    {"portLabels.placement", 0.2, {"INSIDE", "OUTSIDE", "OUTSIDE NEXT_TO_PORT_IF_POSSIBLE"}}};

const std::vector<Option> of_ports{{"port.index", 0.3, {"0", "1", "2", "3"}},
                                   {"port.anchor", 0.1, {"(0, 0)"}},
                                   {"port.borderOffset", 0.15, {"-4", "3"}}};

const std::vector<Option> of_edges{{"insideSelfLoops.yo", 0.4, {"true"}},
                                   {"layered.priority.direction", 0.1, {"10"}},
                                   {"layered.priority.shortness", 0.1, {"10"}},
                                   {"layered.priority.straightness", 0.1, {"10"}}};

const std::vector<Option> of_edge_labels{{"edgeLabels.inline", 0.3, {"true"}},
                                         {"edgeLabels.placement", 0.6, {"CENTER", "TAIL", "HEAD"}}};

std::string quoted(const std::string& text) { return '"' + text + '"'; }
std::string member(const std::string& name, const std::string& value) {
  return quoted(name) + ": " + value;
}
Piece list(const std::string& name) { return {member(name, "["), {}, ",\n ", "]"}; }
Piece options() { return {member("layoutOptions", "{"), {}, ", ", "}"}; }

// `fixed` are the members that no shrinking takes out.
Piece element(const std::string& fixed) { return {"{" + fixed, {}, "", "}"}; }

void add_to(Piece& element, Piece part) {
  if (part.parts.empty()) return;
  part.open.insert(0, ", ");
  element.add(std::move(part));
}

class Generator {
 public:
  explicit Generator(std::uint64_t seed) : dice_(seed) {}

  Sample sample() {
    const int nodes = dice_.chance(0.06) ? 15 + dice_.below(25) : 1 + dice_.below(12);
    for (int node = 1; node <= nodes; ++node) {
      const int parent = dice_.uses("hierarchy", 0.5) ? dice_.below(std::min(node, 4)) : 0;
      parent_.push_back(parent);
    }
    for (int node = 0; node <= nodes; ++node)
      port_count_.push_back(
          node > 0 && dice_.uses("ports", 0.6) && dice_.chance(0.6) ? 1 + dice_.below(4) : 0);
    edges_.assign(parent_.size(), list("edges"));
    for (int edge = dice_.below(2 * nodes + 2); edge > 0; --edge) add_edge(edge);
    Sample sample{node(0), {}, "", {"elk"}};
    if (dice_.chance(0.3)) sample.formats.push_back(dice_.one_of({"svg", "svg", "dot", "xdot"}));
    return sample;
  }

 private:
  void decorate(Piece& piece, const std::vector<Option>& table, bool of_root = false) {
    for (const auto& [name, share, values] : table)
      if (of_root ? dice_.chance(share) : dice_.gives(name, share))
        piece.add(
            member(std::string("elk.") + name, quoted(values[dice_.below(std::ssize(values))])));
  }

  static std::string sized(int width, int height) {
    return member("width", std::to_string(width)) + ", " + member("height", std::to_string(height));
  }

  Piece labels(const std::string& owner, const std::vector<Option>& table = {}) {
    Piece all = list("labels");
    while (dice_.gives(owner + " labels", 0.4)) {
      Piece settings = options();
      decorate(settings, table);
      add_to(all.add(element(member("text", quoted("t")) + ", " + sized(5 + dice_.below(70), 14))),
             settings);
    }
    return all;
  }

  static std::string node_name(int node) { return "n" + std::to_string(node); }
  static std::string port_name(int node, int port) {
    return node_name(node) + "p" + std::to_string(port);
  }

  Piece port(int node, int index, int width, int height) {
    const int size = dice_.chance(0.2) ? 0 : 6;
    const int side = dice_.below(4);
    const bool upright = side % 2 == 1;
    const int along = dice_.below(std::max((upright ? height : width) - size, 1));
    const int across = side == 0 || side == 3 ? -size : upright ? width : height;
    Piece piece = element(member("id", quoted(port_name(node, index))) + ", " + sized(size, size) +
                          ", " + member("x", std::to_string(upright ? across : along)) + ", " +
                          member("y", std::to_string(upright ? along : across)));
    Piece settings = options();
    if (dice_.chance(0.7))
      settings.add(
          member("elk.port.side", quoted(std::array{"NORTH", "EAST", "SOUTH", "WEST"}[side])));
    decorate(settings, of_ports);
    add_to(piece, settings);
    add_to(piece, labels("port"));
    return piece;
  }

  Piece node(int self) {
    const bool has_size = self > 0 && !dice_.gives("nodes without size", 0.1);
    const int width = has_size ? 10 + dice_.below(90) : 0;
    const int height = has_size ? 10 + dice_.below(60) : 0;
    Piece piece = element(member("id", quoted(node_name(self))) +
                          (has_size ? ", " + sized(width, height) : ""));
    Piece children = list("children");
    for (int child = self + 1; child < std::ssize(parent_); ++child)
      if (parent_[child] == self) children.add(node(child));
    Piece ports = list("ports");
    for (int index = 0; index < port_count_[self]; ++index)
      ports.add(port(self, index, width, height));

    Piece settings = options();
    decorate(settings, self == 0 ? of_diagrams : of_nodes, self == 0);
    if (!children.parts.empty()) decorate(settings, of_parents, self == 0);
    if (!ports.parts.empty() && dice_.chance(0.7))
      settings.add(member(
          "elk.portConstraints",
          quoted(dice_.one_of({"FREE", "FIXED_SIDE", "FIXED_ORDER", "FIXED_RATIO", "FIXED_POS"}))));
    add_to(piece, settings);
    if (self > 0) add_to(piece, labels("node"));
    add_to(piece, ports);
    add_to(piece, children);
    add_to(piece, edges_[self]);
    return piece;
  }

  int any_node() { return 1 + dice_.below(std::ssize(parent_) - 1); }

  // Most edges join siblings.
  int partner_of(int node) {
    if (dice_.gives("loops", 0.2)) return node;
    int other = any_node();
    const bool anywhere = dice_.gives("edges across the hierarchy", 0.7);
    while (!anywhere && parent_[other] != parent_[node]) other = any_node();
    return other;
  }

  std::string edge_end(int node) {
    return quoted(port_count_[node] > 0 && dice_.chance(0.8)
                      ? port_name(node, dice_.below(port_count_[node]))
                      : node_name(node));
  }

  void add_edge(int number) {
    const int source = any_node();
    const std::string sources = edge_end(source);
    std::string targets = edge_end(partner_of(source));
    if (dice_.gives("hyperedges", 0.15)) targets += ", " + edge_end(partner_of(source));
    Piece edge = element(member("id", quoted("e" + std::to_string(number))) + ", " +
                         member("sources", "[" + sources + "]") + ", " +
                         member("targets", "[" + targets + "]"));
    Piece settings = options();
    decorate(settings, of_edges);
    add_to(edge, settings);
    add_to(edge, labels("edge", of_edge_labels));
    edges_[dice_.chance(0.5) ? 0 : parent_[source]].add(edge);
  }

  Dice dice_;
  std::vector<int> parent_{0};  // by node; 0 is the diagram
  std::vector<int> port_count_;
  std::vector<Piece> edges_;  // by the node that lists them
};

}  // namespace

Sample generate_elk(std::uint64_t seed) { return Generator(seed).sample(); }

}  // namespace sugi::testing
