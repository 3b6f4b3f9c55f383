#include "engine/features.hpp"

#include <algorithm>

#include "engine/plan.hpp"

namespace sugi::engine {
namespace {

// Gives every row the fill value, and tells whether any had another.
template <class T>
bool clear(Graph& graph, const Column<T>& column) {
  if (!graph.written(column)) return false;
  const auto fill = static_cast<T>(column.raw.fill);
  const auto values = graph.write(column);
  const bool used = std::ranges::any_of(values, [&](T value) { return value != fill; });
  std::ranges::fill(values, fill);
  return used;
}

template <class... Columns>
bool clear_all(Graph& graph, const Columns&... columns) {
  return (0 + ... + static_cast<int>(clear(graph, columns))) > 0;
}

void remove_titles(Graph& graph) {
  const auto kind = graph.read(labels::kind);
  std::vector<Id> kept;
  std::vector<Id> new_row(kind.size(), none);
  for (Id label = 0; label < std::ssize(kind); ++label) {
    if (kind[label] == LabelKind::cluster) continue;
    new_row[label] = static_cast<Id>(kept.size());
    kept.push_back(label);
  }
  graph.select_rows(labels::table, kept);
  for (Id& label : graph.write(edges::label))
    if (label != none) label = new_row[label];
}

// Returns their names.
std::string remove_clusters(Graph& graph) {
  constexpr Id most_named = 10;
  const Id count = graph.rows(clusters::table) - 1;
  Words names;
  for (Id cluster = 1; cluster <= std::min(count, most_named); ++cluster)
    names.push_back(graph.name(clusters::table, cluster));
  if (count > most_named) names.push_back(std::to_string(count - most_named) + " more");
  remove_titles(graph);
  clear_all(graph, nodes::cluster, edges::tail_cluster, edges::head_cluster, clusters::title);
  graph.resize(clusters::table, 1);
  return enumerate(names, "and");
}

// Phases derive rows of `precedences` from flat edges too, so those can turn up later.
// A ring has no left, so it loses nothing with them.
bool remove_precedences(Graph& graph, bool on_rings) {
  const bool derived = !on_rings && graph.rows(precedences::table) > 0;
  graph.resize(precedences::table, 0);
  return clear_all(graph, nodes::edge_order, nodes::pinned, settings::keep_input_order) || derived;
}

}  // namespace

void drop_unhonoured(Graph graph, const Entry& entry,
                     const std::function<void(const std::string&)>& warn) {
  if (only_adds(entry)) return;
  const auto lacks = [&](const char* feature) { return !has(entry.honours, feature); };
  const auto report = [&](const std::string& feature, const std::string& what) {
    warn(entry.name + " does not honour " + feature + "; the graph is laid out without " + what);
  };
  if (only_layers(entry)) {
    if (lacks("ranks") && clear_all(graph, nodes::rank_set, nodes::rank_kind))
      report("ranks", "its rank sets");
    return;
  }
  if (lacks("clusters") && graph.rows(clusters::table) > 1)
    report("clusters", remove_clusters(graph));
  if (lacks("ports") && clear_all(graph, edges::tail_port, edges::head_port))
    report("ports", "them");
  const bool on_rings = has(entry.gives, "radial-ordered");
  const bool orders = on_rings || has(entry.gives, "proper") || has(entry.gives, "ordered");
  if (orders && lacks("precedences") && remove_precedences(graph, on_rings))
    report("precedences", "its prescribed left-to-right order");
}

}  // namespace sugi::engine
