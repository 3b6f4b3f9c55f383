// Finds the edges that `concentrate` may draw as one, by sorting them.
#include <algorithm>
#include <sugi/routing/merging.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

/// The looks of the visible edges that have no text, not counting labels in the middle if
/// `labels_allowed`.
std::vector<Id> plain_looks(const Graph& graph, bool labels_allowed) {
  const auto given = graph.read(edges::look);
  const auto visible = graph.read(edges::visible);
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  std::vector<Id> looks(given.size());
  for (Id edge = 0; edge < std::ssize(looks); ++edge)
    looks[edge] = visible[edge] ? given[edge] : none;
  for (Id label = 0; label < std::ssize(kind); ++label)
    if (kind[label] != LabelKind::node && kind[label] != LabelKind::cluster &&
        !(labels_allowed && kind[label] == LabelKind::edge))
      looks[owner[label]] = none;
  return looks;
}

}  // namespace

void merge_parallel_edges(Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto same_tail = graph.read(edges::same_tail);
  const auto same_head = graph.read(edges::same_head);
  const std::vector<Id> look = plain_looks(graph, false);
  const auto key = [&](Id edge) {
    const std::tuple from(tail[edge], tail_port[edge], tail_cluster[edge], same_tail[edge]);
    const std::tuple to(head[edge], head_port[edge], head_cluster[edge], same_head[edge]);
    return std::tuple(std::min(from, to), std::max(from, to), look[edge]);
  };
  std::vector<Id> sorted;
  for (Id edge = 0; edge < std::ssize(look); ++edge)
    if (look[edge] != none && tail[edge] != head[edge]) sorted.push_back(edge);
  std::stable_sort(sorted.begin(), sorted.end(), [&](Id a, Id b) { return key(a) < key(b); });

  const auto merged_into = graph.write(edges::merged_into);
  std::fill(merged_into.begin(), merged_into.end(), none);
  Id drawn = none;
  for (const Id edge : sorted) {
    if (drawn != none && key(drawn) == key(edge))
      merged_into[edge] = drawn;
    else
      drawn = edge;
  }
}

std::vector<Id> mergeable_looks(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto merged_into = graph.read(edges::merged_into);
  const bool directed = graph.setting(settings::directed);
  std::vector<Id> looks = plain_looks(graph, true);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  for (Id edge = 0; edge < std::ssize(looks); ++edge) {
    if (tail_cluster[edge] != none || head_cluster[edge] != none) looks[edge] = none;
    if (directed && merged_into[edge] != none && tail[edge] != tail[merged_into[edge]])
      looks[merged_into[edge]] = none;
  }
  return looks;
}

}  // namespace sugi::routing
