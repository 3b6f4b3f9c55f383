// What holds for every drawing of a DOT graph, judged from its output alone.
#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "engine/words.hpp"
#include "generated/body.hpp"
#include "generated/dot_output.hpp"
#include "generated/sample.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::testing {
namespace {

using engine::has;

std::string name_of(void* object) { return graphviz::describe(object); }

Body body_of(Agnode_t* node) {
  const std::string shape = value(node, "shape");
  const Box box = box_of(node);
  if (has({"box", "record", "plain", "plaintext", "none"}, shape)) return {box};
  if (shape == "triangle")
    return {Box::around(box.centre(), box.width() / 2, box.height() / 2), Body::Form::diamond};
  return {box, has({"diamond", "hexagon"}, shape) ? Body::Form::diamond : Body::Form::ellipse};
}

bool is_visible(void* object) { return value(object, "style") != "invis"; }
bool holds(Agraph_t* graph, Agnode_t* node) { return agsubnode(graph, node, 0) != nullptr; }

bool lies_within(Agraph_t* graph, Agraph_t* outer) {
  while (graph != nullptr && graph != outer) graph = agparent(graph);
  return graph != nullptr;
}

// Only a picture shows the circles of the rings, which come before all nodes.
std::vector<Box> rings_in(const std::string& svg) {
  std::vector<Box> rings;
  for (std::size_t circle = svg.find("<ellipse"); circle < svg.find("class=\"node\"");
       circle = svg.find("<ellipse", circle + 1)) {
    const auto number = [&](const std::string& name) {
      return std::strtod(&svg[svg.find(name + "=\"", circle) + name.size() + 2], nullptr);
    };
    rings.push_back(Box::around({number("cx"), -number("cy")}, 2 * number("rx"), 2 * number("ry")));
  }
  return rings;
}

class Checker {
 public:
  Checker(Agraph_t* root, const Result& result, bool on_rings)
      : root_(root),
        nodes_(graphviz::nodes_of(root)),
        warnings_(result.warnings),
        on_rings_(on_rings) {
    for (Agnode_t* node : nodes_) bodies_[node] = body_of(node);
    // A subgraph that is not drawn has only the box that it inherits.
    for (Agraph_t* graph : graphviz::graphs_of(root))
      if (graph != root && !value(graph, "bb").empty() &&
          value(graph, "bb") != value(agparent(graph), "bb"))
        clusters_.push_back(graph);
    if (!on_rings) return;
    for (const Box& ring : rings_in(result.svg)) {
      Agraph_t* frame = root;
      for (Agraph_t* cluster : clusters_)
        if (box_of(cluster).grown(slack).holds(ring)) frame = cluster;
      centres_[frame] = ring.centre();
    }
  }

  void check_nodes() const {
    const Box page = box_of(root_).grown(slack);
    for (Agnode_t* node : nodes_) {
      const Body& body = bodies_.at(node);
      if (!page.holds(body.box)) fail(node, "lies outside", root_);
      for (Agnode_t* other : nodes_)
        if (other != node && body.overlaps(bodies_.at(other))) fail(node, "overlaps", other);
      for (Agraph_t* cluster : clusters_) {
        const Box box = box_of(cluster);
        if (holds(cluster, node) && !box.grown(slack).holds(body.box))
          fail(node, "sticks out of", cluster);
        if (!holds(cluster, node) && body.overlaps({box})) fail(node, "intrudes on", cluster);
      }
    }
  }

  void check_edges() const {
    const std::string style = value(root_, "splines");
    if (style == "none") return;
    const bool merges = is_on("concentrate");
    for (Agedge_t* edge : graphviz::edges_of(root_)) {
      const std::vector<Point> line = line_of(edge);
      if (!is_visible(edge) || (line.empty() && merges)) continue;
      require(!line.empty(), name_of(edge) + " is not drawn");
      if (!merges && value(edge, "ltail").empty()) check_end(edge, agtail(edge), line.front());
      if (!merges && value(edge, "lhead").empty()) check_end(edge, aghead(edge), line.back());
      if (style == "line" || style == "false") continue;
      for (Agnode_t* node : nodes_)
        if (node != agtail(edge) && node != aghead(edge) && is_visible(node) &&
            bodies_.at(node).is_cut_by(line))
          fail(edge, "runs through", node);
    }
  }

  void check_rank_sets() const {
    if (warnings_.find("rank") != std::string::npos) return;
    std::vector<Agraph_t*> sets;
    for (Agraph_t* graph : graphviz::graphs_of(root_))
      if (!value(graph, "rank").empty() && agnnodes(graph) > 0 &&
          (is_on("newrank") || !is_cluster(graph)))
        sets.push_back(graph);
    for (Agraph_t* set : sets) {
      const std::vector<Agnode_t*> members = graphviz::nodes_of(set);
      Agraph_t* frame = frame_of(members);
      for (Agnode_t* node : members)
        if (std::abs(depth(node, frame) - depth(members[0], frame)) > slack)
          fail(node, "is not in the layer of its rank set's", members[0]);
      if (value(set, "rank") != "same") check_outermost(set, sets);
    }
  }

 private:
  [[noreturn]] static void fail(void* subject, const std::string& verb, void* object) {
    throw std::runtime_error(name_of(subject) + " " + verb + " " + name_of(object));
  }

  bool is_on(const char* name) const { return value(root_, name) == "true"; }

  // Rings draw only the clusters that have rings of their own, but rank their nodes by all.
  bool is_cluster(Agraph_t* graph) const {
    if (!on_rings_) return std::ranges::count(clusters_, graph) > 0;
    return std::string_view(agnameof(graph)).starts_with("cluster") &&
           has({"", "local"}, value(root_, "clusterrank"));
  }

  static void check_end(Agedge_t* edge, Agnode_t* node, Point tip) {
    constexpr double reach = 5;  // a port may stand just outside its node
    if (!box_of(node).grown(reach).holds(tip)) fail(edge, "misses", node);
  }

  static Point downward(Agraph_t* frame) {
    const std::string direction = value(frame, "rankdir");
    if (direction == "LR" || direction == "RL") return {direction == "LR" ? 1.0 : -1.0, 0};
    return {0, direction == "BT" ? 1.0 : -1.0};
  }

  double depth(Agnode_t* node, Agraph_t* frame) const {
    const Point place = bodies_.at(node).box.centre();
    if (!on_rings_) return dot(place, downward(frame));
    return centres_.contains(frame) ? length(place - centres_.at(frame)) : 0;
  }

  // The innermost cluster with a direction of its own that holds all of the nodes, or the graph.
  Agraph_t* frame_of(const std::vector<Agnode_t*>& nodes) const {
    Agraph_t* frame = root_;
    for (Agraph_t* cluster : clusters_)
      if (is_on("clusterdir") && !value(cluster, "rankdir").empty() &&
          downward(cluster) != downward(frame) &&
          std::ranges::all_of(nodes, [&](Agnode_t* node) { return holds(cluster, node); }))
        frame = cluster;
    return frame;
  }

  // The nodes that have their layers in common with this one. `pack` moves each part on its own,
  // and a part is what edges, clusters and rank sets hold together. It also packs within a cluster
  // that has a direction of its own, unless an edge crosses the border.
  std::set<Agnode_t*> part_of(Agnode_t* node, const std::vector<Agraph_t*>& sets) const {
    if (on_rings_ || (value(root_, "pack").empty() && value(root_, "packmode").empty()))
      return {nodes_.begin(), nodes_.end()};
    std::vector<std::vector<Agnode_t*>> ties;
    Agraph_t* frame = frame_of({node});
    for (Agedge_t* edge : graphviz::edges_of(root_)) {
      ties.push_back({agtail(edge), aghead(edge)});
      if (holds(frame, agtail(edge)) != holds(frame, aghead(edge)))
        ties.push_back(graphviz::nodes_of(frame));
    }
    for (const auto& graphs : {clusters_, sets})
      for (Agraph_t* graph : graphs)
        if (!lies_within(frame, graph)) ties.push_back(graphviz::nodes_of(graph));
    std::set part{node};
    for (std::size_t known = 0; known < part.size();) {
      known = part.size();
      for (const std::vector<Agnode_t*>& tie : ties)
        if (std::ranges::any_of(tie, [&](Agnode_t* tied) { return part.contains(tied); }))
          part.insert(tie.begin(), tie.end());
    }
    return part;
  }

  // Sets that share a node may ask for the impossible.
  void check_outermost(Agraph_t* set, const std::vector<Agraph_t*>& sets) const {
    std::map<Agnode_t*, Agraph_t*> set_of;
    for (Agraph_t* any : sets)
      for (Agnode_t* node : graphviz::nodes_of(any))
        if (!set_of.emplace(node, any).second) return;
    const auto at_top = [](Agraph_t* of) { return has({"min", "source"}, value(of, "rank")); };
    Agraph_t* scope = agparent(set);
    while (scope != root_ && (is_on("newrank") || !is_cluster(scope))) scope = agparent(scope);
    Agraph_t* frame = frame_of(graphviz::nodes_of(set));
    const double inward = at_top(set) ? 1 : -1;
    const bool alone = has({"source", "sink"}, value(set, "rank"));
    Agnode_t* member = agfstnode(set);
    const std::set<Agnode_t*> part = part_of(member, sets);
    for (Agnode_t* node : graphviz::nodes_of(scope)) {
      if (frame_of({node}) != frame || !part.contains(node)) continue;
      const double gap = inward * (depth(node, frame) - depth(member, frame));
      if (gap < -slack) fail(node, "stands beyond the outermost", member);
      if (alone && gap < slack && !set_of.contains(node)) fail(node, "shares the layer of", member);
    }
  }

  Agraph_t* root_;
  std::vector<Agnode_t*> nodes_;
  std::string warnings_;
  bool on_rings_;
  std::map<Agraph_t*, Point> centres_;  // by frame, unless its one node is all that it has
  std::map<Agnode_t*, Body> bodies_;
  std::vector<Agraph_t*> clusters_;  // outer ones first
};

}  // namespace

void check_dot(const Sample& sample, const Result& result) {
  const graphviz::OwnedGraph root = read_output(result.output);
  const bool on_rings = sample.preset == "radial";
  const Checker checker(root.get(), result, on_rings);
  checker.check_nodes();
  checker.check_edges();
  // Shrinking may have taken away the picture that shows the rings.
  if (!on_rings || !result.svg.empty()) checker.check_rank_sets();
}

}  // namespace sugi::testing
