// Valid DOT that mixes the attributes of docs/dot-compatibility.md. The tables say which.
#include <algorithm>

#include "generated/dice.hpp"
#include "generated/sample.hpp"

namespace sugi::testing {
namespace {

struct Attribute {
  const char* name;
  double share;  // of the graphs that use it
  std::vector<const char*> values;
};

const std::vector<const char*> directions{"TB", "LR", "BT", "RL"};
const std::vector<const char*> labels{
    "x",
    "\"some words\"",
    "\"a label that is a good deal longer\"",
    R"("two\nlines")",
    R"("one\ltwo\rthree\nfour")",
    "\"\"",
    "<<b>bold</b><br/>text>",
    "<<table><tr><td>a</td><td>b</td></tr><tr><td colspan=\"2\">c</td></tr></table>>"};

const std::vector<Attribute> of_graphs{
    {"rankdir", 0.6, directions},
    {"splines",
     0.5,
     {"true", "spline", "false", "line", "polyline", "curved", "ortho", "ortho", "none"}},
    {"nodesep", 0.2, {"0.02", "0.1", "0.6", "1.5"}},
    {"ranksep", 0.2, {"0.02", "0.2", "1.2", "\"0.4 equally\"", "equally"}},
    {"label", 0.15, labels},
    {"labelloc", 0.15, {"t", "b"}},
    {"labeljust", 0.1, {"l", "r", "c"}},
    {"concentrate", 0.15, {"true"}},
    {"compound", 0.4, {"true"}},
    {"clusterrank", 0.05, {"local", "global", "none"}},
    {"newrank", 0.25, {"true"}},
    {"TBbalance", 0.08, {"min", "max"}},
    {"ordering", 0.1, {"out", "in"}},
    {"ratio", 0.12, {"0.5", "2", "fill", "expand", "auto", "compress"}},
    {"size", 0.15, {"\"3,3\"", "\"12,7\"", "\"6,9!\""}},
    {"page", 0.03, {"\"8,11\""}},
    {"rotate", 0.03, {"90"}},
    {"pack", 0.1, {"true", "0", "30"}},
    {"packmode",
     0.08,
     {"\"node\"", "clust", "\"graph\"", "array", "array_c2", "array_u", "array_tl3"}},
    {"mclimit", 0.05, {"0.01", "2"}},
    {"nslimit", 0.05, {"0", "1"}},
    {"nslimit1", 0.05, {"0", "1"}},
    {"searchsize", 0.02, {"5"}},
    {"remincross", 0.02, {"false"}},
    {"forcelabels", 0.02, {"false"}},
    {"showboxes", 0.02, {"0"}},
    {"keeporder", 0.15, {"true"}},
    {"aspect", 0.12, {"0.2", "1", "1.5", "4"}},
    {"pipeline", 0.02, {"fast"}},
    {"root", 0.05, {"n0"}}};

const std::vector<Attribute> of_clusters{{"label", 0.7, labels},
                                         {"labelloc", 0.3, {"t", "b"}},
                                         {"labeljust", 0.3, {"l", "r", "c"}},
                                         {"margin", 0.3, {"0", "2", "30"}},
                                         {"ordering", 0.1, {"out", "in"}},
                                         {"rank", 0.1, {"same", "min", "sink"}},
                                         {"sortv", 0.1, {"1", "2"}},
                                         {"style", 0.2, {"invis", "rounded", "filled"}}};

const std::vector<Attribute> of_nodes{{"width", 0.3, {"0.1", "1.5", "3"}},
                                      {"height", 0.3, {"0.1", "1", "2.5"}},
                                      {"xlabel", 0.2, labels},
                                      {"group", 0.2, {"g", "h"}},
                                      {"ordering", 0.1, {"out", "in"}},
                                      {"style", 0.2, {"invis", "filled"}},
                                      {"peripheries", 0.1, {"0", "2"}},
                                      {"sortv", 0.1, {"1", "2", "3"}},
                                      {"ring", 0.03, {"0", "1", "2"}}};

const std::vector<Attribute> of_plain_nodes{
    {"shape",
     0.5,
     {"box", "box", "circle", "diamond", "point", "plaintext", "triangle", "hexagon",
      "doublecircle", "cylinder"}},
    {"label", 0.4, labels}};

const std::vector<Attribute> of_edges{{"label", 0.35, labels},
                                      {"headlabel", 0.15, labels},
                                      {"taillabel", 0.15, labels},
                                      {"xlabel", 0.12, labels},
                                      {"labelangle", 0.08, {"-60", "0", "45"}},
                                      {"labeldistance", 0.08, {"0", "3"}},
                                      {"labelfloat", 0.08, {"true"}},
                                      {"minlen", 0.3, {"0", "0", "2", "4"}},
                                      {"weight", 0.25, {"0", "2", "100", "1048576"}},
                                      {"constraint", 0.25, {"false"}},
                                      {"style", 0.2, {"invis", "dashed"}},
                                      {"color", 0.1, {"red", "\"red:blue\""}},
                                      {"dir", 0.2, {"back", "both", "none"}},
                                      {"arrowsize", 0.1, {"0.5", "2"}},
                                      {"penwidth", 0.05, {"4"}},
                                      {"radius", 0.1, {"8"}},
                                      {"headclip", 0.1, {"false"}},
                                      {"tailclip", 0.1, {"false"}},
                                      {"samehead", 0.12, {"s", "t"}},
                                      {"sametail", 0.12, {"s", "t"}}};

// Each has the ports p0, p1 and p2.
const std::vector<const char*> records{
    R"(shape=record, label="<p0> a|<p1> b|<p2> c")",
    R"(shape=record, label="{<p0> top|{left|<p1> middle|right}|<p2> bottom}")",
    R"(shape=Mrecord, label="<p0>|{<p1> some words|<p2> b}")"};
const std::vector<const char*> tables{
    R"(shape=plain, label=<<table><tr><td port="p0">a</td></tr><tr><td port="p1">b</td></tr>)"
    R"(<tr><td port="p2">some words</td></tr></table>>)",
    R"(shape=none, label=<<table port="p0"><tr><td rowspan="2" port="p1">a</td><td>b</td></tr>)"
    R"(<tr><td port="p2">c</td></tr></table>>)",
    R"(label=<<table><tr><td port="p0">a</td><td port="p1">b</td><td port="p2">c</td></tr></table>>)"};

std::string node_name(int node) { return "n" + std::to_string(node); }
std::string cluster_name(int cluster) { return "cluster_" + std::to_string(cluster); }
Piece statement(const std::string& subject) { return {subject + " [", {}, ", ", "]"}; }
Piece subgraph(const std::string& head) { return {head + "{ ", {}, "; ", " }", true}; }

class Generator {
 public:
  explicit Generator(std::uint64_t seed) : dice_(seed) {}

  Sample sample() {
    const int nodes = dice_.chance(0.06) ? 15 + dice_.below(30) : 1 + dice_.below(14);
    const int clusters = dice_.chance(0.6) ? 1 + dice_.below(5) : 0;
    for (int cluster = 1; cluster <= clusters; ++cluster)
      parent_.push_back(dice_.chance(0.5) ? 0 : dice_.below(cluster));
    for (int cluster = 0; cluster <= clusters; ++cluster) add_scope(cluster);
    for (int node = 0; node < nodes; ++node) add_node(node);
    for (int cluster = 0; cluster <= clusters; ++cluster) add_rank_sets(cluster);
    for (int cluster = clusters; cluster > 0; --cluster) {
      std::vector<Piece>& outer = scopes_[parent_[cluster]].parts;
      outer.insert(outer.end() - (dice_.chance(0.5) || outer.empty() ? 0 : 1), scopes_[cluster]);
    }
    for (int edges = dice_.below(2 * nodes + 2); edges > 0; --edges) add_edge();
    Sample sample{scopes_[0], hint(), "", {"dot", "svg"}};
    if (dice_.chance(0.15))
      sample.formats.push_back(dice_.one_of({"xdot", "plain", "json", "elk", "ord", "cmapx"}));
    return sample;
  }

 private:
  std::string pick(const std::vector<const char*>& values) {
    return values[dice_.below(std::ssize(values))];
  }

  void decorate(Piece& piece, const std::string& kind, const std::vector<Attribute>& attributes) {
    for (const auto& [name, share, values] : attributes)
      if (kind == "graph" ? dice_.chance(share) : dice_.gives(kind + name, share))
        piece.add(name + ("=" + pick(values)));
  }

  int any_node() { return dice_.below(std::ssize(home_)); }

  void add_scope(int cluster) {
    if (cluster > 0) {
      Piece& scope = scopes_.emplace_back(subgraph("subgraph " + cluster_name(cluster) + " "));
      decorate(scope, "cluster", of_clusters);
      if (turns_clusters_ && dice_.chance(0.6)) scope.add("rankdir=" + pick(directions));
      return;
    }
    const std::string kind = directed_ ? "digraph" : "graph";
    Piece& root = scopes_.emplace_back(
        Piece{(dice_.chance(0.05) ? "strict " : "") + kind + " {\n  ", {}, "\n  ", "\n}\n"});
    decorate(root, "graph", of_graphs);
    if (turns_clusters_) root.add("clusterdir=true");
    if (joins_clusters_) root.add("clusteredges=true");
  }

  void add_node(int node) {
    const int home = home_.emplace_back(dice_.below(std::ssize(parent_)));
    Piece piece = statement(node_name(node));
    const bool record = dice_.gives("records", 0.3);
    has_cells_.push_back(record || dice_.gives("tables", 0.25));
    if (has_cells_.back())
      piece.add(pick(record ? records : tables));
    else
      decorate(piece, "node", of_plain_nodes);
    decorate(piece, "node", of_nodes);
    scopes_[home].add(piece);
    if (dice_.gives("nodes in two clusters", 0.05))
      scopes_[dice_.below(std::ssize(parent_))].add(node_name(node));
  }

  // Those of the graph may name the nodes of any cluster.
  void add_rank_sets(int cluster) {
    if (!dice_.uses(cluster == 0 ? "ranks" : "ranks in clusters", 0.35)) return;
    std::vector<int> members;
    for (int node = 0; node < std::ssize(home_); ++node)
      if (cluster == 0 || home_[node] == cluster || parent_[home_[node]] == cluster)
        members.push_back(node);
    dice_.shuffle(members);
    for (int sets = dice_.below(4); sets > 0 && !members.empty(); --sets) {
      Piece set = subgraph("");
      set.unwraps = false;
      set.add("rank=" + dice_.one_of({"same", "same", "same", "min", "max", "source", "sink"}));
      for (int size = 1 + dice_.below(3); size > 0 && !members.empty(); --size) {
        set.add(node_name(members.back()));
        members.pop_back();
      }
      scopes_[cluster].add(set);
    }
  }

  std::string edge_end(int node) {
    if (joins_clusters_ && home_[node] > 0 && dice_.chance(0.25)) return cluster_name(home_[node]);
    return node_name(node);
  }

  void add_end_attributes(Piece& edge, const std::string& end, int node) {
    std::string port = has_cells_[node] && dice_.chance(0.7) ? "p" + dice_.number(0, 2) : "";
    if (dice_.gives("compass", 0.3))
      port += (port.empty() ? "" : ":") +
              dice_.one_of({"n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"});
    if (!port.empty()) edge.add(end + "port=\"" + port + "\"");
    if (home_[node] == 0 || !dice_.gives("cluster ends", 0.5)) return;
    const int outer = parent_[home_[node]];
    edge.add("l" + end + "=" + cluster_name(outer > 0 && dice_.chance(0.3) ? outer : home_[node]));
  }

  void add_edge() {
    if (!dice_.gives("parallel edges", 0.3)) {
      tail_ = any_node();
      head_ = dice_.gives("loops", 0.25) ? tail_ : any_node();
    }
    if ((tail_ > head_) == dice_.chance(dice_.uses("cycles", 0.5) ? 0.7 : 1))
      std::swap(tail_, head_);
    const std::string tail = edge_end(tail_);
    const std::string head = edge_end(head_);
    Piece edge = statement(tail + (directed_ ? " -> " : " -- ") + head);
    if (tail == node_name(tail_)) add_end_attributes(edge, "tail", tail_);
    if (head == node_name(head_)) add_end_attributes(edge, "head", head_);
    decorate(edge, "edge", of_edges);
    scopes_[0].add(edge);
  }

  // Places on a grid, as if from a drawing of a graph that has since changed beyond recognition.
  Piece hint() {
    Piece places{"digraph { ", {}, "; ", " }\n"};
    for (int node = 0; dice_.uses("hint", 0.12) && node < std::ssize(home_); ++node) {
      if (dice_.chance(0.2)) continue;
      const int x = 72 * dice_.below(6);
      const int y = 72 * dice_.below(6);
      places.add(node_name(node) + " [pos=\"" + std::to_string(x) + "," + std::to_string(y) +
                 "\"]");
    }
    return places;
  }

  Dice dice_;
  bool directed_ = dice_.chance(0.9);
  bool turns_clusters_ = dice_.chance(0.25);
  bool joins_clusters_ = dice_.chance(0.15);
  std::vector<int> parent_{0};  // by cluster; 0 is the graph
  std::vector<Piece> scopes_;
  std::vector<int> home_;  // by node: its cluster
  std::vector<bool> has_cells_;
  int tail_ = 0;  // of the last edge
  int head_ = 0;
};

}  // namespace

Sample generate_dot(std::uint64_t seed) { return Generator(seed).sample(); }

}  // namespace sugi::testing
