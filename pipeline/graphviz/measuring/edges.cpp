// The edges' columns, apart from ports and labels. O(E), times the depth of clusters for `lhead`.
#include <algorithm>
#include <array>
#include <unordered_set>

#include "graphviz/measuring/measure.hpp"
#include "graphviz/measuring/numbering.hpp"

namespace sugi::graphviz {
namespace {

// Keeps sums of weight times length far from overflow in 64 bits.
constexpr double heaviest = 1 << 20;

void read_lengths(const engine::Limits& limits, const Objects& objects, Graph& graph) {
  const Property given_length(objects.root, AGEDGE, "minlen");
  const Property given_weight(objects.root, AGEDGE, "weight");
  const Property given_constraint(objects.root, AGEDGE, "constraint");
  const auto min_length = graph.write(edges::min_length);
  const auto weight = graph.write(edges::weight);
  const auto constraint = graph.write(edges::constraint);
  const double longest = std::numeric_limits<std::int32_t>::max();
  for (std::size_t row = 0; row < objects.edges.size(); ++row) {
    Agedge_t* edge = objects.edges[row];
    min_length[row] = static_cast<Id>(std::clamp(given_length.number(edge, 1), 0.0, longest));
    weight[row] = static_cast<Id>(std::clamp(given_weight.number(edge, 1), 0.0, heaviest));
    constraint[row] = given_constraint.flag(edge, true);
    if (!constraint[row] || agtail(edge) == aghead(edge)) continue;
    try {
      limits.layers.check(std::int64_t{min_length[row]} + 1);
    } catch (const engine::LimitExceeded& error) {
      throw engine::LimitExceeded("the minlen of " + describe(edge) + " needs " + error.what());
    }
  }
}

// An edge with text of its own looks like no other, so that `concentrate` loses no label.
void read_looks(const Objects& objects, Graph& graph) {
  constexpr std::array names{"color",     "fillcolor", "style", "penwidth", "dir", "arrowhead",
                             "arrowtail", "arrowsize", "layer", "URL",      "href"};
  std::vector<Property> parts;
  parts.reserve(names.size());
  for (const char* name : names) parts.emplace_back(objects.root, AGEDGE, name);
  const auto look = graph.write(edges::look);
  std::unordered_map<std::string, Id> looks;
  for (Id row = 0; row < graph.edge_count(); ++row) {
    Agedge_t* edge = objects.edges[row];
    std::string key;
    for (const Property& part : parts) key.append(part.text(edge)).push_back('\0');
    const bool labelled = ED_label(edge) != nullptr || ED_xlabel(edge) != nullptr ||
                          ED_head_label(edge) != nullptr || ED_tail_label(edge) != nullptr;
    look[row] = labelled ? row : looks.try_emplace(key, row).first->second;
  }
}

void read_end_clusters(const Objects& objects, const std::string& end,
                       const Column<Id>& node_column, const Column<Id>& column, Graph& graph) {
  const Property named(objects.root, AGEDGE, ("l" + end).c_str());
  if (!named.declared()) return;
  std::vector<std::string> names;
  names.reserve(objects.clusters.size());
  for (Agraph_t* cluster : objects.clusters) names.emplace_back(agnameof(cluster));
  const std::unordered_set<std::string_view> known(names.begin() + 1, names.end());
  const auto node = graph.read(node_column);
  const auto cluster_of = graph.read(nodes::cluster);
  const auto parent = graph.read(clusters::parent);
  const auto end_cluster = graph.write(column);
  for (Id row = 0; row < graph.edge_count(); ++row) {
    const std::string_view name = named.text(objects.edges[row]);
    if (name.empty()) continue;
    Id cluster = cluster_of[node[row]];
    while (cluster != 0 && names[cluster] != name) cluster = parent[cluster];
    if (cluster != 0) {
      end_cluster[row] = cluster;
      continue;
    }
    std::string message = describe(objects.edges[row]) + ": ";
    if (known.contains(name))
      message.append(end).append(" not inside ").append(end).append(" cluster ").append(name);
    else
      message.append("cluster named ").append(name).append(" not found");
    warn(message);
  }
}

}  // namespace

void read_edges(const engine::Limits& limits, Objects& objects, Graph& graph) {
  read_lengths(limits, objects, graph);
  const Property style(objects.root, AGEDGE, "style");
  const auto tail = graph.write(edges::tail);
  const auto head = graph.write(edges::head);
  const auto visible = graph.write(edges::visible);
  const auto crossing_weight = graph.write(edges::crossing_weight);
  const auto tail_arrow = graph.write(edges::tail_arrow);
  const auto head_arrow = graph.write(edges::head_arrow);
  for (std::size_t row = 0; row < objects.edges.size(); ++row) {
    Agedge_t* edge = objects.edges[row];
    tail[row] = ND_id(agtail(edge));
    head[row] = ND_id(aghead(edge));
    visible[row] = style.text(edge).find("invis") == std::string_view::npos;
    crossing_weight[row] = visible[row] ? 1 : 0;
    const Arrows arrows = arrows_of(edge);
    tail_arrow[row] = arrow_length(edge, arrows.tail);
    head_arrow[row] = arrow_length(edge, arrows.head);
  }
  number_by(Property(objects.root, AGEDGE, "sametail"), objects.edges, graph, edges::same_tail);
  number_by(Property(objects.root, AGEDGE, "samehead"), objects.edges, graph, edges::same_head);
  if (graph.setting(settings::concentrate)) read_looks(objects, graph);
  if (flag_of(objects.root, "compound")) {
    read_end_clusters(objects, "tail", edges::tail, edges::tail_cluster, graph);
    read_end_clusters(objects, "head", edges::head, edges::head_cluster, graph);
  }
}

}  // namespace sugi::graphviz
