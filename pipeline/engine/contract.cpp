#include "engine/contract.hpp"

#include <algorithm>
#include <sugi/facts/facts.hpp>

namespace sugi::engine {
namespace {

constexpr std::array input_tables{settings::table, nodes::table, edges::table, clusters::table,
                                  labels::table};

std::int32_t as_int32(const Limit& limit) {
  return static_cast<std::int32_t>(std::min<std::int64_t>(limit.value, INT32_MAX));
}

std::vector<Id> copy_of(std::span<const Id> values) { return {values.begin(), values.end()}; }

void run_checker(void (*check)(const Graph&), const Graph& graph, const Fact& fact,
                 const std::string& culprit) try {
  check(graph);
} catch (const std::runtime_error& error) {
  throw Fault(culprit + " broke its contract: the graph is not " + std::string(fact.name) + ": " +
              error.what());
}

}  // namespace

void impose_limits(Graph graph, const Limits& limits) {
  graph.write(settings::max_layers).front() = as_int32(limits.layers);
  graph.write(settings::max_span).front() = as_int32(limits.span);
  limits.nodes.check(graph.node_count());
  limits.edges.check(graph.edge_count());
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto min_length = graph.read(edges::min_length);
  std::int64_t span = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || tail[edge] == head[edge]) continue;
    limits.layers.check(std::int64_t{min_length[edge]} + 1);
    span += min_length[edge];
  }
  limits.span.check(span);
}

void check_layer_limits(const Graph& graph, const Limits& limits) {
  const auto layer = graph.read(nodes::layer);
  if (layer.empty()) return;
  limits.layers.check(std::int64_t{std::ranges::max(layer)} + 1);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  std::int64_t span = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    span += std::abs(std::int64_t{layer[head[edge]]} - layer[tail[edge]]);
  limits.span.check(span);
}

void check_facts(const Graph& graph, const Words& facts, const std::string& culprit) {
  for (const Fact& fact : standard_facts()) {
    // The host reads the input columns whatever a phase says that it breaks.
    if (has(facts, fact.name) || fact.name == "valid")
      run_checker(fact.check, graph, fact, culprit);
  }
}

void check_strictly(const Graph& graph, const Entry& entry) {
  for (const Fact& fact : standard_facts())
    if (fact.check_strictly != nullptr && has(entry.gives, fact.name))
      run_checker(fact.check_strictly, graph, fact, entry.name);
}

Invariants::Invariants(const Graph& graph)
    : tails_(copy_of(graph.read(edges::tail))), heads_(copy_of(graph.read(edges::head))) {
  for (const Table table : input_tables) rows_.push_back(graph.rows(table));
  if (graph.setting(settings::layers_given)) given_layers_ = copy_of(graph.read(nodes::layer));
}

void Invariants::check(const Graph& graph, const std::string& culprit) const {
  const auto fail = [&](const std::string& what) {
    throw Fault(culprit + " broke its contract: it changed " + what);
  };
  for (std::size_t table = 0; table < rows_.size(); ++table)
    if (graph.rows(input_tables[table]) != rows_[table])
      fail(std::string("the number of rows in ") + input_tables[table].name);
  if (!std::ranges::equal(tails_, graph.read(edges::tail)) ||
      !std::ranges::equal(heads_, graph.read(edges::head)))
    fail("the ends of an edge");
  if (!given_layers_.empty() && !std::ranges::equal(given_layers_, graph.read(nodes::layer)))
    fail("layers that came with the input");
}

}  // namespace sugi::engine
