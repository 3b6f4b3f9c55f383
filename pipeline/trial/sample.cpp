#include "trial/sample.hpp"

#include <algorithm>
#include <array>
#include <sugi/plugin/random.hpp>

namespace sugi::trial {
namespace {

using engine::Words;

constexpr Id group_count = 6;

std::string bracketed(const Words& attributes) {
  return attributes.empty() ? "\n" : " [" + engine::join(attributes, ", ") + "]\n";
}

// Each of the choices, which are separated by spaces, is a list of alternatives separated by bars.
Words pick(Random& random, std::string_view choices, double chance) {
  Words picked;
  for (const std::string& choice : engine::split(choices)) {
    const Words alternatives = engine::split(choice, '|');
    if (random.chance(chance))
      picked.push_back(alternatives[random.below(std::ssize(alternatives))]);
  }
  return picked;
}

// The node's edges go to `heir`, or go with it if that is `none`.
Sample without_node(Sample sample, Id node, Id heir) {
  sample.nodes.erase(sample.nodes.begin() + node);
  for (Sample::Edge& edge : sample.edges) {
    for (Id* end : {&edge.tail, &edge.head}) {
      if (*end == node) *end = heir;
      if (*end > node) --*end;
    }
  }
  std::erase_if(sample.edges,
                [](const Sample::Edge& edge) { return edge.tail == none || edge.head == none; });
  return sample;
}

std::vector<Words*> attribute_lists(Sample& sample) {
  std::vector<Words*> lists{&sample.attributes};
  for (Sample::Node& node : sample.nodes) lists.push_back(&node.attributes);
  for (Sample::Edge& edge : sample.edges) lists.push_back(&edge.attributes);
  return lists;
}

// All that are one step simpler, the boldest steps first.
std::vector<Sample> simpler_than(Sample sample) {
  std::vector<Sample> simpler;
  simpler.reserve(2 * (sample.nodes.size() + sample.edges.size()));
  for (Id node = 0; node < std::ssize(sample.nodes); ++node)
    simpler.push_back(without_node(sample, node, none));
  for (std::size_t edge = 0; edge < sample.edges.size(); ++edge) {
    auto& edges = simpler.emplace_back(sample).edges;
    edges.erase(edges.begin() + edge);
  }
  for (std::size_t node = 0; node < sample.nodes.size(); ++node)
    if (sample.nodes[node].group != 0) simpler.emplace_back(sample).nodes[node].group = 0;
  for (Words* list : attribute_lists(sample)) {
    const Words whole = *list;
    for (const std::string& attribute : whole) {
      std::erase(*list, attribute);
      simpler.push_back(sample);
      *list = whole;
    }
  }
  for (const Sample::Edge& edge : sample.edges)
    if (edge.tail != edge.head) simpler.push_back(without_node(sample, edge.head, edge.tail));
  return simpler;
}

}  // namespace

std::string Sample::dot() const {
  std::string text = "digraph {\n";
  for (const std::string& attribute : attributes) text += "  " + attribute + "\n";
  std::array<std::string, group_count> members;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const std::string name = " n" + std::to_string(node);
    text += " " + name + bracketed(nodes[node].attributes);
    members.at(nodes[node].group) += name;
  }
  if (!members[3].empty()) members[1] += " subgraph cluster_inner {" + members[3] + " }";
  for (const auto& [group, opening] :
       {std::pair{1, "subgraph cluster_a { label=title"}, std::pair{2, "subgraph cluster_b {"},
        std::pair{4, "{ rank=same"}, std::pair{5, "{ rank=min"}})
    if (!members.at(group).empty()) text += "  " + (opening + members.at(group)) + " }\n";
  for (const Edge& edge : edges)
    text += "  n" + std::to_string(edge.tail) + " -> n" + std::to_string(edge.head) +
            bracketed(edge.attributes);
  return text + "}\n";
}

Sample make_sample(std::uint64_t seed, int number) {
  Random random(seed, number);
  const bool rich = number % 2 == 1;
  const bool orthogonal = number % 8 == 7;
  const Id node_count = number == 0 ? 0 : 1 + random.below(1 + number / 6);
  Sample sample;
  if (rich)
    sample.attributes = pick(random, "rankdir=LR|rankdir=BT ordering=out concentrate=true", 0.2);
  if (orthogonal) sample.attributes.emplace_back("splines=ortho");
  for (Id node = 0; node < node_count; ++node)
    sample.nodes.push_back({rich && random.chance(0.5) ? random.below(group_count) : 0,
                            pick(random, "shape=box|shape=point width=2 height=1.5", 0.15)});
  for (Id left = node_count == 0 ? 0 : random.below(2 * node_count + 1); left > 0; --left) {
    Sample::Edge edge{random.below(node_count), random.below(node_count),
                      pick(random, "minlen=2|minlen=3 weight=0|weight=5", 0.1)};
    // Most graphs that people draw have few cycles.
    if (edge.tail > edge.head && random.chance(0.7)) std::swap(edge.tail, edge.head);
    constexpr std::string_view extras =
        "label=text constraint=false tailport=s|tailport=e|tailport=n "
        "headport=n|headport=w|headport=se";
    for (const std::string& extra : pick(random, extras, (rich ? 0.1 : 0) + (orthogonal ? 0.1 : 0)))
      edge.attributes.push_back(extra);
    sample.edges.push_back(edge);
  }
  return sample;
}

Sample shrink(Sample sample, const std::function<bool(const Sample&)>& fails) {
  // The search goes on from where it last succeeded, and ends after a whole round without success.
  std::vector<Sample> simpler = simpler_than(sample);
  for (std::size_t at = 0, misses = 0; misses < simpler.size();) {
    at %= simpler.size();
    if (fails(simpler[at])) {
      sample = simpler[at];
      simpler = simpler_than(sample);
      misses = 0;
    } else {
      ++at;
      ++misses;
    }
  }
  return sample;
}

}  // namespace sugi::trial
